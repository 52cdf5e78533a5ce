<?xml version="1.0" encoding="UTF-8"?>
<meandata>
    <interval id="before" begin="0.00" end="300.00">
        <edge id="in" flow="1488.000" saturation="1.012" traveltime="30.940" marginalCost="118.476" toll="87.535"/>
        <edge id="long" flow="12.000" saturation="0.008" traveltime="131.743" marginalCost="131.747" toll="0.004"/>
        <edge id="out" flow="1488.000" saturation="0.000" traveltime="21.390" marginalCost="21.390" toll="0.000"/>
        <edge id="short" flow="1476.000" saturation="1.012" traveltime="115.762" marginalCost="204.009" toll="88.247"/>
    </interval>
    <interval id="after" begin="0.00" end="300.00">
        <edge id="in" flow="1488.000" saturation="0.593" traveltime="21.957" marginalCost="23.218" toll="1.261"/>
        <edge id="long" flow="624.000" saturation="0.428" traveltime="132.107" marginalCost="132.746" toll="0.639"/>
        <edge id="out" flow="1488.000" saturation="0.000" traveltime="21.390" marginalCost="21.390" toll="0.000"/>
        <edge id="short" flow="864.000" saturation="0.593" traveltime="106.844" marginalCost="108.555" toll="1.711"/>
    </interval>
</meandata>
