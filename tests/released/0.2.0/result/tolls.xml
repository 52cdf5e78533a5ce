<?xml version="1.0" encoding="UTF-8"?>
<meandata>
    <interval id="tolled" begin="0.00" end="1000000000.00">
        <edge id="in" traveltime="23.218" toll="1.261"/>
        <edge id="long" traveltime="132.746" toll="0.639"/>
        <edge id="out" traveltime="21.390" toll="0.000"/>
        <edge id="short" traveltime="108.555" toll="1.711"/>
    </interval>
</meandata>
