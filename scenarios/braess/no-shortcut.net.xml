<?xml version="1.0" encoding="UTF-8"?>

<net version="1.20" junctionCornerDetail="5" limitTurnSpeed="5.50" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:noNamespaceSchemaLocation="http://sumo.dlr.de/xsd/net_file.xsd">

    <location netOffset="400.00,1100.00" convBoundary="0.00,0.00,2600.00,2200.00" origBoundary="-400.00,-1100.00,2200.00,1100.00" projParameter="!"/>

    <edge id="AT" from="A" to="T" priority="-1" length="2900.00" shape="1400.00,1150.00 1550.00,1250.00 1550.00,2200.00 2250.00,2200.00 2250.00,1250.00 2400.00,1100.00">
        <lane id="AT_0" index="0" speed="20.00" length="2900.00" shape="1403.91,1146.84 1554.80,1247.43 1554.80,2195.20 2245.20,2195.20 2245.20,1248.01 2391.34,1101.87"/>
        <lane id="AT_1" index="1" speed="20.00" length="2900.00" shape="1402.14,1149.50 1551.60,1249.14 1551.60,2198.40 2248.40,2198.40 2248.40,1249.34 2393.60,1104.13"/>
    </edge>
    <edge id="BT" from="B" to="T" priority="-1" length="1000.00">
        <lane id="BT_0" index="0" speed="10.00" length="1000.00" shape="1408.70,1048.83 2389.81,1097.89"/>
    </edge>
    <edge id="SA" from="S" to="A" priority="-1" length="1000.00">
        <lane id="SA_0" index="0" speed="10.00" length="1000.00" shape="404.63,1098.63 1398.58,1148.33"/>
    </edge>
    <edge id="SB" from="S" to="B" priority="-1" length="2900.00" shape="400.00,1100.00 550.00,950.00 550.00,0.00 1250.00,0.00 1250.00,950.00 1400.00,1050.00">
        <lane id="SB_0" index="0" speed="20.00" length="2900.00" shape="400.83,1092.38 545.20,948.01 545.20,-4.80 1254.80,-4.80 1254.80,947.43 1405.14,1047.66"/>
        <lane id="SB_1" index="1" speed="20.00" length="2900.00" shape="403.09,1094.65 548.40,949.34 548.40,-1.60 1251.60,-1.60 1251.60,949.14 1403.37,1050.32"/>
    </edge>
    <edge id="in" from="start" to="S" priority="-1" length="400.00">
        <lane id="in_0" index="0" speed="10.00" length="400.00" shape="0.00,1095.20 395.69,1095.20"/>
        <lane id="in_1" index="1" speed="10.00" length="400.00" shape="0.00,1098.40 395.69,1098.40"/>
    </edge>
    <edge id="out" from="T" to="end" priority="-1" length="200.00">
        <lane id="out_0" index="0" speed="10.00" length="200.00" shape="2401.66,1095.20 2600.00,1095.20"/>
        <lane id="out_1" index="1" speed="10.00" length="200.00" shape="2401.66,1098.40 2600.00,1098.40"/>
    </edge>

    <junction id="A" type="priority" x="1400.00" y="1150.00" incLanes="SA_0" intLanes="" shape="1401.25,1150.83 1404.80,1145.51 1402.74,1145.09 1401.93,1145.53 1401.06,1146.10 1400.02,1146.57 1398.66,1146.73 1398.50,1149.93 1399.59,1150.01 1399.97,1150.10 1400.32,1150.26 1400.73,1150.49">
        <request index="0" response="0" foes="0"/>
    </junction>
    <junction id="B" type="zipper" x="1400.00" y="1050.00" incLanes="SB_0 SB_1" intLanes="" shape="1408.62,1050.43 1408.78,1047.23 1407.69,1047.15 1407.31,1047.06 1406.96,1046.90 1406.55,1046.67 1406.03,1046.33 1402.48,1051.65 1404.53,1052.07 1405.35,1051.63 1406.21,1051.06 1407.26,1050.59">
        <request index="0" response="0" foes="0"/>
    </junction>
    <junction id="S" type="priority" x="400.00" y="1100.00" incLanes="in_0 in_1" intLanes="" shape="404.55,1100.23 404.71,1097.03 403.92,1096.86 403.76,1096.68 403.76,1096.44 403.91,1096.14 404.22,1095.78 399.70,1091.25 398.21,1092.56 397.52,1093.01 396.87,1093.34 396.26,1093.53 395.69,1093.60 395.69,1100.00">
        <request index="0" response="00" foes="00"/>
        <request index="1" response="00" foes="00"/>
    </junction>
    <junction id="T" type="priority" x="2400.00" y="1100.00" incLanes="BT_0 AT_0 AT_1" intLanes="" shape="2401.66,1100.00 2401.66,1093.60 2399.11,1093.82 2397.26,1094.36 2395.77,1095.06 2394.28,1095.73 2392.43,1096.20 2389.89,1096.29 2389.73,1099.49 2390.51,1099.66 2390.67,1099.84 2390.68,1100.08 2390.52,1100.38 2390.21,1100.74 2394.73,1105.27 2396.93,1102.53 2397.72,1101.48 2398.61,1100.68 2399.85,1100.18">
        <request index="0" response="00" foes="00"/>
        <request index="1" response="00" foes="00"/>
    </junction>
    <junction id="end" type="dead_end" x="2600.00" y="1100.00" incLanes="out_0 out_1" intLanes="" shape="2600.00,1093.60 2600.00,1100.00"/>
    <junction id="start" type="dead_end" x="0.00" y="1100.00" incLanes="" intLanes="" shape="0.00,1100.00 0.00,1093.60"/>

    <connection from="AT" to="out" fromLane="0" toLane="1" dir="l" state="M"/>
    <connection from="BT" to="out" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from="SA" to="AT" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from="SB" to="BT" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from="in" to="SB" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from="in" to="SA" fromLane="1" toLane="0" dir="s" state="M"/>

</net>
