<?xml version="1.0" encoding="UTF-8"?>

<net version="1.20" junctionCornerDetail="5" limitTurnSpeed="5.50" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:noNamespaceSchemaLocation="http://sumo.dlr.de/xsd/net_file.xsd">

    <location netOffset="400.00,1100.00" convBoundary="0.00,0.00,2600.00,2200.00" origBoundary="-400.00,-1100.00,2200.00,1100.00" projParameter="!"/>

    <edge id="AB" from="A" to="B" priority="-1" length="100.00">
        <lane id="AB_0" index="0" speed="10.00" length="100.00" shape="1398.40,1138.31 1398.40,1051.50"/>
    </edge>
    <edge id="AT" from="A" to="T" priority="-1" length="2900.00" shape="1400.00,1150.00 1550.00,1250.00 1550.00,2200.00 2250.00,2200.00 2250.00,1250.00 2400.00,1100.00">
        <lane id="AT_0" index="0" speed="20.00" length="2900.00" shape="1405.99,1148.22 1554.80,1247.43 1554.80,2195.20 2245.20,2195.20 2245.20,1248.01 2391.34,1101.87"/>
        <lane id="AT_1" index="1" speed="20.00" length="2900.00" shape="1404.22,1150.89 1551.60,1249.14 1551.60,2198.40 2248.40,2198.40 2248.40,1249.34 2393.60,1104.13"/>
    </edge>
    <edge id="BT" from="B" to="T" priority="-1" length="1000.00">
        <lane id="BT_0" index="0" speed="10.00" length="1000.00" shape="1408.70,1048.83 2389.81,1097.89"/>
    </edge>
    <edge id="SA" from="S" to="A" priority="-1" length="1000.00">
        <lane id="SA_0" index="0" speed="10.00" length="1000.00" shape="404.63,1098.63 1392.73,1148.03"/>
    </edge>
    <edge id="SB" from="S" to="B" priority="-1" length="2900.00" shape="400.00,1100.00 550.00,950.00 550.00,0.00 1250.00,0.00 1250.00,950.00 1400.00,1050.00">
        <lane id="SB_0" index="0" speed="20.00" length="2900.00" shape="400.83,1092.38 545.20,948.01 545.20,-4.80 1254.80,-4.80 1254.80,947.43 1398.21,1043.04"/>
        <lane id="SB_1" index="1" speed="20.00" length="2900.00" shape="403.09,1094.65 548.40,949.34 548.40,-1.60 1251.60,-1.60 1251.60,949.14 1396.44,1045.70"/>
    </edge>
    <edge id="in" from="start" to="S" priority="-1" length="400.00">
        <lane id="in_0" index="0" speed="10.00" length="400.00" shape="0.00,1095.20 395.69,1095.20"/>
        <lane id="in_1" index="1" speed="10.00" length="400.00" shape="0.00,1098.40 395.69,1098.40"/>
    </edge>
    <edge id="out" from="T" to="end" priority="-1" length="200.00">
        <lane id="out_0" index="0" speed="10.00" length="200.00" shape="2401.66,1095.20 2600.00,1095.20"/>
        <lane id="out_1" index="1" speed="10.00" length="200.00" shape="2401.66,1098.40 2600.00,1098.40"/>
    </edge>

    <junction id="A" type="priority" x="1400.00" y="1150.00" incLanes="SA_0" intLanes="" shape="1403.33,1152.22 1406.88,1146.89 1404.78,1145.38 1403.06,1143.90 1401.72,1142.45 1400.76,1141.04 1400.19,1139.66 1400.00,1138.31 1396.80,1138.31 1396.69,1140.85 1396.36,1142.91 1395.80,1144.50 1395.02,1145.62 1394.03,1146.27 1392.80,1146.44 1392.65,1149.63 1395.02,1149.71 1396.84,1149.75 1398.33,1149.89 1399.75,1150.25 1401.33,1150.99">
        <request index="0" response="00" foes="00"/>
        <request index="1" response="00" foes="00"/>
    </junction>
    <junction id="B" type="zipper" x="1400.00" y="1050.00" incLanes="AB_0 SB_0 SB_1" intLanes="" shape="1396.80,1051.50 1400.00,1051.50 1400.96,1050.71 1402.15,1050.48 1403.83,1050.36 1405.98,1050.34 1408.62,1050.43 1408.78,1047.23 1406.45,1046.94 1404.83,1046.37 1403.59,1045.53 1402.43,1044.45 1401.04,1043.17 1399.10,1041.71 1395.55,1047.03 1396.25,1047.90 1396.49,1048.57 1396.66,1049.39 1396.77,1050.37">
        <request index="0" response="10" foes="10"/>
        <request index="1" response="01" foes="01"/>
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

    <connection from="AB" to="BT" fromLane="0" toLane="0" dir="l" state="Z"/>
    <connection from="AT" to="out" fromLane="0" toLane="1" dir="l" state="M"/>
    <connection from="BT" to="out" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from="SA" to="AB" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from="SA" to="AT" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from="SB" to="BT" fromLane="0" toLane="0" dir="s" state="Z"/>
    <connection from="in" to="SB" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from="in" to="SA" fromLane="1" toLane="0" dir="s" state="M"/>

</net>
