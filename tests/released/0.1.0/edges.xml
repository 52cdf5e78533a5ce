<?xml version="1.0" encoding="UTF-8"?>
<meandata>
    <interval id="before" begin="0.00" end="300.00">
        <edge id="in" flow="1488.000" saturation="1.012" traveltime="30.940" marginalCost="118.476" toll="87.535"/>
        <edge id="long" flow="12.000" saturation="0.008" traveltime="135.512" marginalCost="135.516" toll="0.004"/>
        <edge id="out" flow="1488.000" saturation="0.000" traveltime="21.390" marginalCost="21.390" toll="0.000"/>
        <edge id="short" flow="1476.000" saturation="1.012" traveltime="119.467" marginalCost="207.714" toll="88.247"/>
    </interval>
    <interval id="after" begin="0.00" end="300.00">
        <edge id="in" flow="1488.000" saturation="0.823" traveltime="23.128" marginalCost="31.623" toll="8.495"/>
        <edge id="long" flow="288.000" saturation="0.198" traveltime="135.629" marginalCost="135.781" toll="0.151"/>
        <edge id="out" flow="1488.000" saturation="0.000" traveltime="21.390" marginalCost="21.390" toll="0.000"/>
        <edge id="short" flow="1200.000" saturation="0.823" traveltime="111.965" marginalCost="122.462" toll="10.497"/>
    </interval>
</meandata>
