<?xml version="1.0" encoding="UTF-8"?>
<meandata>
    <interval id="tolled" begin="0.00" end="1000000000.00">
        <edge id="in" traveltime="31.623" toll="8.495"/>
        <edge id="long" traveltime="135.781" toll="0.151"/>
        <edge id="out" traveltime="21.390" toll="0.000"/>
        <edge id="short" traveltime="122.462" toll="10.497"/>
    </interval>
</meandata>
