<?xml version="1.0" encoding="UTF-8"?>
<routes>
    <route id="direct" edges="in short out"/>
    <vehicle id="car.0" depart="0.00" departLane="best" departSpeed="max">
        <route edges="in short out"/>
        <param key="has.rerouting.device" value="true"/>
        <param key="device.rerouting.period" value="60"/>
    </vehicle>
    <vehicle id="car.1" depart="1.00" departLane="best" departSpeed="max">
        <route edges="in short out"/>
        <param key="has.rerouting.device" value="true"/>
        <param key="device.rerouting.period" value="60"/>
    </vehicle>
    <vehicle id="car.2" depart="2.00" departLane="best" departSpeed="max">
        <route edges="in short out"/>
        <param key="has.rerouting.device" value="true"/>
        <param key="device.rerouting.period" value="60"/>
    </vehicle>
    <vehicle id="car.3" depart="3.00" departLane="best" departSpeed="max">
        <route edges="in short out"/>
        <param key="has.rerouting.device" value="true"/>
        <param key="device.rerouting.period" value="60"/>
    </vehicle>
    <vehicle id="car.4" depart="4.00" departLane="best" departSpeed="max">
        <route edges="in short out"/>
        <param key="has.rerouting.device" value="true"/>
        <param key="device.rerouting.period" value="60"/>
    </vehicle>
    <vehicle id="car.5" depart="5.00" departLane="best" departSpeed="max">
        <route edges="in short out"/>
        <param key="has.rerouting.device" value="true"/>
        <param key="device.rerouting.period" value="60"/>
    </vehicle>
    <vehicle id="car.6" depart="6.00" departLane="best" departSpeed="max">
        <route edges="in short out"/>
        <param key="has.rerouting.device" value="true"/>
        <param key="device.rerouting.period" value="60"/>
    </vehicle>
    <vehicle id="car.7" depart="7.00" departLane="best" departSpeed="max">
        <route edges="in short out"/>
        <param key="has.rerouting.device" value="true"/>
        <param key="device.rerouting.period" value="60"/>
    </vehicle>
    <vehicle id="car.8" depart="8.00" departLane="best" departSpeed="max">
        <route edges="in short out"/>
        <param key="has.rerouting.device" value="true"/>
        <param key="device.rerouting.period" value="60"/>
    </vehicle>
    <vehicle id="car.9" depart="9.00" departLane="best" departSpeed="max">
        <route edges="in short out"/>
        <param key="has.rerouting.device" value="true"/>
        <param key="device.rerouting.period" value="60"/>
    </vehicle>
    <vehicle id="car.10" depart="10.00" departLane="best" departSpeed="max">
        <route edges="in short out"/>
        <param key="has.rerouting.device" value="true"/>
        <param key="device.rerouting.period" value="60"/>
    </vehicle>
    <vehicle id="car.11" depart="11.00" departLane="best" departSpeed="max">
        <route edges="in short out"/>
        <param key="has.rerouting.device" value="true"/>
        <param key="device.rerouting.period" value="60"/>
    </vehicle>
    <vehicle id="car.12" depart="12.00" departLane="best" departSpeed="max">
        <route edges="in short out"/>
        <param key="has.rerouting.device" value="true"/>
        <param key="device.rerouting.period" value="60"/>
    </vehicle>
    <vehicle id="car.13" depart="13.00" departLane="best" departSpeed="max">
        <route edges="in short out"/>
        <param key="has.rerouting.device" value="true"/>
        <param key="device.rerouting.period" value="60"/>
    </vehicle>
    <vehicle id="car.14" depart="14.00" departLane="best" departSpeed="max">
        <route edges="in short out"/>
        <param key="has.rerouting.device" value="true"/>
        <param key="device.rerouting.period" value="60"/>
    </vehicle>
    <vehicle id="car.15" depart="15.00" departLane="best" departSpeed="max">
        <route edges="in short out"/>
        <param key="has.rerouting.device" value="true"/>
        <param key="device.rerouting.period" value="60"/>
    </vehicle>
    <vehicle id="car.16" depart="16.00" departLane="best" departSpeed="max">
        <route edges="in short out"/>
        <param key="has.rerouting.device" value="true"/>
        <param key="device.rerouting.period" value="60"/>
    </vehicle>
    <vehicle id="car.17" depart="17.00" departLane="best" departSpeed="max">
        <route edges="in short out"/>
        <param key="has.rerouting.device" value="true"/>
        <param key="device.rerouting.period" value="60"/>
    </vehicle>
    <vehicle id="car.18" depart="18.00" departLane="best" departSpeed="max">
        <route edges="in short out"/>
        <param key="has.rerouting.device" value="true"/>
        <param key="device.rerouting.period" value="60"/>
    </vehicle>
    <vehicle id="car.19" depart="19.00" departLane="best" departSpeed="max">
        <route edges="in short out"/>
        <param key="has.rerouting.device" value="true"/>
        <param key="device.rerouting.period" value="60"/>
    </vehicle>
    <vehicle id="car.20" depart="20.00" departLane="best" departSpeed="max">
        <route edges="in short out"/>
        <param key="has.rerouting.device" value="true"/>
        <param key="device.rerouting.period" value="60"/>
    </vehicle>
    <vehicle id="car.21" depart="21.00" departLane="best" departSpeed="max">
        <route edges="in short out"/>
        <param key="has.rerouting.device" value="true"/>
        <param key="device.rerouting.period" value="60"/>
    </vehicle>
    <vehicle id="car.22" depart="22.00" departLane="best" departSpeed="max">
        <route edges="in short out"/>
        <param key="has.rerouting.device" value="true"/>
        <param key="device.rerouting.period" value="60"/>
    </vehicle>
    <vehicle id="car.23" depart="23.00" departLane="best" departSpeed="max">
        <route edges="in short out"/>
        <param key="has.rerouting.device" value="true"/>
        <param key="device.rerouting.period" value="60"/>
    </vehicle>
    <vehicle id="car.24" depart="24.00" departLane="best" departSpeed="max">
        <route edges="in short out"/>
        <param key="has.rerouting.device" value="true"/>
        <param key="device.rerouting.period" value="60"/>
    </vehicle>
    <vehicle id="car.25" depart="25.00" departLane="best" departSpeed="max">
        <route edges="in short out"/>
        <param key="has.rerouting.device" value="true"/>
        <param key="device.rerouting.period" value="60"/>
    </vehicle>
    <vehicle id="car.26" depart="26.00" departLane="best" departSpeed="max">
        <route edges="in short out"/>
        <param key="has.rerouting.device" value="true"/>
        <param key="device.rerouting.period" value="60"/>
    </vehicle>
    <vehicle id="car.27" depart="27.00" departLane="best" departSpeed="max">
        <route edges="in short out"/>
        <param key="has.rerouting.device" value="true"/>
        <param key="device.rerouting.period" value="60"/>
    </vehicle>
    <vehicle id="car.28" depart="28.00" departLane="best" departSpeed="max">
        <route edges="in short out"/>
        <param key="has.rerouting.device" value="true"/>
        <param key="device.rerouting.period" value="60"/>
    </vehicle>
    <vehicle id="car.29" depart="29.00" departLane="best" departSpeed="max">
        <route edges="in short out"/>
        <param key="has.rerouting.device" value="true"/>
        <param key="device.rerouting.period" value="60"/>
    </vehicle>
    <vehicle id="car.30" depart="30.00" departLane="best" departSpeed="max">
        <route edges="in short out"/>
        <param key="has.rerouting.device" value="true"/>
        <param key="device.rerouting.period" value="60"/>
    </vehicle>
    <vehicle id="car.31" depart="31.00" departLane="best" departSpeed="max">
        <route edges="in short out"/>
        <param key="has.rerouting.device" value="true"/>
        <param key="device.rerouting.period" value="60"/>
    </vehicle>
    <vehicle id="car.32" depart="32.00" departLane="best" departSpeed="max">
        <route edges="in short out"/>
        <param key="has.rerouting.device" value="true"/>
        <param key="device.rerouting.period" value="60"/>
    </vehicle>
    <vehicle id="car.33" depart="33.00" departLane="best" departSpeed="max">
        <route edges="in short out"/>
        <param key="has.rerouting.device" value="true"/>
        <param key="device.rerouting.period" value="60"/>
    </vehicle>
    <vehicle id="car.34" depart="34.00" departLane="best" departSpeed="max">
        <route edges="in short out"/>
        <param key="has.rerouting.device" value="true"/>
        <param key="device.rerouting.period" value="60"/>
    </vehicle>
    <vehicle id="car.35" depart="35.00" departLane="best" departSpeed="max">
        <route edges="in short out"/>
        <param key="has.rerouting.device" value="true"/>
        <param key="device.rerouting.period" value="60"/>
    </vehicle>
    <vehicle id="car.36" depart="36.00" departLane="best" departSpeed="max">
        <route edges="in short out"/>
        <param key="has.rerouting.device" value="true"/>
        <param key="device.rerouting.period" value="60"/>
    </vehicle>
    <vehicle id="car.37" depart="37.00" departLane="best" departSpeed="max">
        <route edges="in short out"/>
        <param key="has.rerouting.device" value="true"/>
        <param key="device.rerouting.period" value="60"/>
    </vehicle>
    <vehicle id="car.38" depart="38.00" departLane="best" departSpeed="max">
        <route edges="in short out"/>
        <param key="has.rerouting.device" value="true"/>
        <param key="device.rerouting.period" value="60"/>
    </vehicle>
    <vehicle id="car.39" depart="39.00" departLane="best" departSpeed="max">
        <route edges="in short out"/>
        <param key="has.rerouting.device" value="true"/>
        <param key="device.rerouting.period" value="60"/>
    </vehicle>
    <vehicle id="car.40" depart="40.00" departLane="best" departSpeed="max">
        <route edges="in short out"/>
        <param key="has.rerouting.device" value="true"/>
        <param key="device.rerouting.period" value="60"/>
    </vehicle>
    <vehicle id="car.41" depart="41.00" departLane="best" departSpeed="max">
        <route edges="in short out"/>
        <param key="has.rerouting.device" value="true"/>
        <param key="device.rerouting.period" value="60"/>
    </vehicle>
    <vehicle id="car.42" depart="42.00" departLane="best" departSpeed="max">
        <route edges="in short out"/>
        <param key="has.rerouting.device" value="true"/>
        <param key="device.rerouting.period" value="60"/>
    </vehicle>
    <vehicle id="car.43" depart="43.00" departLane="best" departSpeed="max">
        <route edges="in short out"/>
        <param key="has.rerouting.device" value="true"/>
        <param key="device.rerouting.period" value="60"/>
    </vehicle>
    <vehicle id="car.44" depart="44.00" departLane="best" departSpeed="max">
        <route edges="in short out"/>
        <param key="has.rerouting.device" value="true"/>
        <param key="device.rerouting.period" value="60"/>
    </vehicle>
    <vehicle id="car.45" depart="45.00" departLane="best" departSpeed="max">
        <route edges="in short out"/>
        <param key="has.rerouting.device" value="true"/>
        <param key="device.rerouting.period" value="60"/>
    </vehicle>
    <vehicle id="car.46" depart="46.00" departLane="best" departSpeed="max">
        <route edges="in short out"/>
        <param key="has.rerouting.device" value="true"/>
        <param key="device.rerouting.period" value="60"/>
    </vehicle>
    <vehicle id="car.47" depart="47.00" departLane="best" departSpeed="max">
        <route edges="in short out"/>
        <param key="has.rerouting.device" value="true"/>
        <param key="device.rerouting.period" value="60"/>
    </vehicle>
    <vehicle id="car.48" depart="48.00" departLane="best" departSpeed="max">
        <route edges="in short out"/>
        <param key="has.rerouting.device" value="true"/>
        <param key="device.rerouting.period" value="60"/>
    </vehicle>
    <vehicle id="car.49" depart="49.00" departLane="best" departSpeed="max">
        <route edges="in short out"/>
        <param key="has.rerouting.device" value="true"/>
        <param key="device.rerouting.period" value="60"/>
    </vehicle>
    <vehicle id="car.50" depart="50.00" departLane="best" departSpeed="max">
        <route edges="in short out"/>
        <param key="has.rerouting.device" value="true"/>
        <param key="device.rerouting.period" value="60"/>
    </vehicle>
    <vehicle id="car.51" depart="51.00" departLane="best" departSpeed="max">
        <route edges="in short out"/>
        <param key="has.rerouting.device" value="true"/>
        <param key="device.rerouting.period" value="60"/>
    </vehicle>
    <vehicle id="car.52" depart="52.00" departLane="best" departSpeed="max">
        <route edges="in short out"/>
        <param key="has.rerouting.device" value="true"/>
        <param key="device.rerouting.period" value="60"/>
    </vehicle>
    <vehicle id="car.53" depart="53.00" departLane="best" departSpeed="max">
        <route edges="in short out"/>
        <param key="has.rerouting.device" value="true"/>
        <param key="device.rerouting.period" value="60"/>
    </vehicle>
    <vehicle id="car.54" depart="54.00" departLane="best" departSpeed="max">
        <route edges="in short out"/>
        <param key="has.rerouting.device" value="true"/>
        <param key="device.rerouting.period" value="60"/>
    </vehicle>
    <vehicle id="car.55" depart="55.00" departLane="best" departSpeed="max">
        <route edges="in short out"/>
        <param key="has.rerouting.device" value="true"/>
        <param key="device.rerouting.period" value="60"/>
    </vehicle>
    <vehicle id="car.56" depart="56.00" departLane="best" departSpeed="max">
        <route edges="in short out"/>
        <param key="has.rerouting.device" value="true"/>
        <param key="device.rerouting.period" value="60"/>
    </vehicle>
    <vehicle id="car.57" depart="57.00" departLane="best" departSpeed="max">
        <route edges="in short out"/>
        <param key="has.rerouting.device" value="true"/>
        <param key="device.rerouting.period" value="60"/>
    </vehicle>
    <vehicle id="car.58" depart="58.00" departLane="best" departSpeed="max">
        <route edges="in short out"/>
        <param key="has.rerouting.device" value="true"/>
        <param key="device.rerouting.period" value="60"/>
    </vehicle>
    <vehicle id="car.59" depart="59.00" departLane="best" departSpeed="max">
        <route edges="in short out"/>
        <param key="has.rerouting.device" value="true"/>
        <param key="device.rerouting.period" value="60"/>
    </vehicle>
    <vehicle id="car.60" depart="60.00" departLane="best" departSpeed="max">
        <route edges="in short out"/>
        <param key="has.rerouting.device" value="true"/>
        <param key="device.rerouting.period" value="60"/>
    </vehicle>
    <vehicle id="car.61" depart="61.00" departLane="best" departSpeed="max">
        <route edges="in short out"/>
        <param key="has.rerouting.device" value="true"/>
        <param key="device.rerouting.period" value="60"/>
    </vehicle>
    <vehicle id="car.62" depart="62.00" departLane="best" departSpeed="max">
        <route edges="in short out"/>
        <param key="has.rerouting.device" value="true"/>
        <param key="device.rerouting.period" value="60"/>
    </vehicle>
    <vehicle id="car.63" depart="63.00" departLane="best" departSpeed="max">
        <route edges="in short out"/>
        <param key="has.rerouting.device" value="true"/>
        <param key="device.rerouting.period" value="60"/>
    </vehicle>
    <vehicle id="car.64" depart="64.00" departLane="best" departSpeed="max">
        <route edges="in short out"/>
        <param key="has.rerouting.device" value="true"/>
        <param key="device.rerouting.period" value="60"/>
    </vehicle>
    <vehicle id="car.65" depart="65.00" departLane="best" departSpeed="max">
        <route edges="in short out"/>
        <param key="has.rerouting.device" value="true"/>
        <param key="device.rerouting.period" value="60"/>
    </vehicle>
    <vehicle id="car.66" depart="66.00" departLane="best" departSpeed="max">
        <route edges="in short out"/>
        <param key="has.rerouting.device" value="true"/>
        <param key="device.rerouting.period" value="60"/>
    </vehicle>
    <vehicle id="car.67" depart="67.00" departLane="best" departSpeed="max">
        <route edges="in short out"/>
        <param key="has.rerouting.device" value="true"/>
        <param key="device.rerouting.period" value="60"/>
    </vehicle>
    <vehicle id="car.68" depart="68.00" departLane="best" departSpeed="max">
        <route edges="in short out"/>
        <param key="has.rerouting.device" value="true"/>
        <param key="device.rerouting.period" value="60"/>
    </vehicle>
    <vehicle id="car.69" depart="69.00" departLane="best" departSpeed="max">
        <route edges="in short out"/>
        <param key="has.rerouting.device" value="true"/>
        <param key="device.rerouting.period" value="60"/>
    </vehicle>
    <vehicle id="car.70" depart="70.00" departLane="best" departSpeed="max">
        <route edges="in short out"/>
        <param key="has.rerouting.device" value="true"/>
        <param key="device.rerouting.period" value="60"/>
    </vehicle>
    <vehicle id="car.71" depart="71.00" departLane="best" departSpeed="max">
        <route edges="in short out"/>
        <param key="has.rerouting.device" value="true"/>
        <param key="device.rerouting.period" value="60"/>
    </vehicle>
    <vehicle id="car.72" depart="72.00" departLane="best" departSpeed="max">
        <route edges="in short out"/>
        <param key="has.rerouting.device" value="true"/>
        <param key="device.rerouting.period" value="60"/>
    </vehicle>
    <vehicle id="car.73" depart="73.00" departLane="best" departSpeed="max">
        <route edges="in short out"/>
        <param key="has.rerouting.device" value="true"/>
        <param key="device.rerouting.period" value="60"/>
    </vehicle>
    <vehicle id="car.74" depart="74.00" departLane="best" departSpeed="max">
        <route edges="in short out"/>
        <param key="has.rerouting.device" value="true"/>
        <param key="device.rerouting.period" value="60"/>
    </vehicle>
    <vehicle id="car.75" depart="75.00" departLane="best" departSpeed="max">
        <route edges="in short out"/>
        <param key="has.rerouting.device" value="true"/>
        <param key="device.rerouting.period" value="60"/>
    </vehicle>
    <vehicle id="car.76" depart="76.00" departLane="best" departSpeed="max">
        <route edges="in short out"/>
        <param key="has.rerouting.device" value="true"/>
        <param key="device.rerouting.period" value="60"/>
    </vehicle>
    <vehicle id="car.77" depart="77.00" departLane="best" departSpeed="max">
        <route edges="in short out"/>
        <param key="has.rerouting.device" value="true"/>
        <param key="device.rerouting.period" value="60"/>
    </vehicle>
    <vehicle id="car.78" depart="78.00" departLane="best" departSpeed="max">
        <route edges="in short out"/>
        <param key="has.rerouting.device" value="true"/>
        <param key="device.rerouting.period" value="60"/>
    </vehicle>
    <vehicle id="car.79" depart="79.00" departLane="best" departSpeed="max">
        <route edges="in short out"/>
        <param key="has.rerouting.device" value="true"/>
        <param key="device.rerouting.period" value="60"/>
    </vehicle>
    <vehicle id="car.80" depart="80.00" departLane="best" departSpeed="max">
        <route edges="in short out"/>
        <param key="has.rerouting.device" value="true"/>
        <param key="device.rerouting.period" value="60"/>
    </vehicle>
    <vehicle id="car.81" depart="81.00" departLane="best" departSpeed="max">
        <route edges="in short out"/>
        <param key="has.rerouting.device" value="true"/>
        <param key="device.rerouting.period" value="60"/>
    </vehicle>
    <vehicle id="car.82" depart="82.00" departLane="best" departSpeed="max">
        <route edges="in short out"/>
        <param key="has.rerouting.device" value="true"/>
        <param key="device.rerouting.period" value="60"/>
    </vehicle>
    <vehicle id="car.83" depart="83.00" departLane="best" departSpeed="max">
        <route edges="in short out"/>
        <param key="has.rerouting.device" value="true"/>
        <param key="device.rerouting.period" value="60"/>
    </vehicle>
    <vehicle id="car.84" depart="84.00" departLane="best" departSpeed="max">
        <route edges="in short out"/>
        <param key="has.rerouting.device" value="true"/>
        <param key="device.rerouting.period" value="60"/>
    </vehicle>
    <vehicle id="car.85" depart="85.00" departLane="best" departSpeed="max">
        <route edges="in short out"/>
        <param key="has.rerouting.device" value="true"/>
        <param key="device.rerouting.period" value="60"/>
    </vehicle>
    <vehicle id="car.86" depart="86.00" departLane="best" departSpeed="max">
        <route edges="in short out"/>
        <param key="has.rerouting.device" value="true"/>
        <param key="device.rerouting.period" value="60"/>
    </vehicle>
    <vehicle id="car.87" depart="87.00" departLane="best" departSpeed="max">
        <route edges="in short out"/>
        <param key="has.rerouting.device" value="true"/>
        <param key="device.rerouting.period" value="60"/>
    </vehicle>
    <vehicle id="car.88" depart="88.00" departLane="best" departSpeed="max">
        <route edges="in short out"/>
        <param key="has.rerouting.device" value="true"/>
        <param key="device.rerouting.period" value="60"/>
    </vehicle>
    <vehicle id="car.89" depart="89.00" departLane="best" departSpeed="max">
        <route edges="in short out"/>
        <param key="has.rerouting.device" value="true"/>
        <param key="device.rerouting.period" value="60"/>
    </vehicle>
    <vehicle id="car.90" depart="90.00" departLane="best" departSpeed="max">
        <route edges="in short out"/>
        <param key="has.rerouting.device" value="true"/>
        <param key="device.rerouting.period" value="60"/>
    </vehicle>
    <vehicle id="car.91" depart="91.00" departLane="best" departSpeed="max">
        <route edges="in short out"/>
        <param key="has.rerouting.device" value="true"/>
        <param key="device.rerouting.period" value="60"/>
    </vehicle>
    <vehicle id="car.92" depart="92.00" departLane="best" departSpeed="max">
        <route edges="in short out"/>
        <param key="has.rerouting.device" value="true"/>
        <param key="device.rerouting.period" value="60"/>
    </vehicle>
    <vehicle id="car.93" depart="93.00" departLane="best" departSpeed="max">
        <route edges="in short out"/>
        <param key="has.rerouting.device" value="true"/>
        <param key="device.rerouting.period" value="60"/>
    </vehicle>
    <vehicle id="car.94" depart="94.00" departLane="best" departSpeed="max">
        <route edges="in short out"/>
        <param key="has.rerouting.device" value="true"/>
        <param key="device.rerouting.period" value="60"/>
    </vehicle>
    <vehicle id="car.95" depart="95.00" departLane="best" departSpeed="max">
        <route edges="in short out"/>
        <param key="has.rerouting.device" value="true"/>
        <param key="device.rerouting.period" value="60"/>
    </vehicle>
    <vehicle id="car.96" depart="96.00" departLane="best" departSpeed="max">
        <route edges="in short out"/>
        <param key="has.rerouting.device" value="true"/>
        <param key="device.rerouting.period" value="60"/>
    </vehicle>
    <vehicle id="car.97" depart="97.00" departLane="best" departSpeed="max">
        <route edges="in short out"/>
        <param key="has.rerouting.device" value="true"/>
        <param key="device.rerouting.period" value="60"/>
    </vehicle>
    <vehicle id="car.98" depart="98.00" departLane="best" departSpeed="max">
        <route edges="in short out"/>
        <param key="has.rerouting.device" value="true"/>
        <param key="device.rerouting.period" value="60"/>
    </vehicle>
    <vehicle id="car.99" depart="99.00" departLane="best" departSpeed="max">
        <route edges="in short out"/>
        <param key="has.rerouting.device" value="true"/>
        <param key="device.rerouting.period" value="60"/>
    </vehicle>
    <vehicle id="car.100" depart="100.00" departLane="best" departSpeed="max">
        <route edges="in short out"/>
        <param key="has.rerouting.device" value="true"/>
        <param key="device.rerouting.period" value="60"/>
    </vehicle>
    <vehicle id="car.101" depart="101.00" departLane="best" departSpeed="max">
        <route edges="in short out"/>
        <param key="has.rerouting.device" value="true"/>
        <param key="device.rerouting.period" value="60"/>
    </vehicle>
    <vehicle id="car.102" depart="102.00" departLane="best" departSpeed="max">
        <route edges="in short out"/>
        <param key="has.rerouting.device" value="true"/>
        <param key="device.rerouting.period" value="60"/>
    </vehicle>
    <vehicle id="car.103" depart="103.00" departLane="best" departSpeed="max">
        <route edges="in short out"/>
        <param key="has.rerouting.device" value="true"/>
        <param key="device.rerouting.period" value="60"/>
    </vehicle>
    <vehicle id="car.104" depart="104.00" departLane="best" departSpeed="max">
        <route edges="in short out"/>
        <param key="has.rerouting.device" value="true"/>
        <param key="device.rerouting.period" value="60"/>
    </vehicle>
    <vehicle id="car.105" depart="105.00" departLane="best" departSpeed="max">
        <route edges="in short out"/>
        <param key="has.rerouting.device" value="true"/>
        <param key="device.rerouting.period" value="60"/>
    </vehicle>
    <vehicle id="car.106" depart="106.00" departLane="best" departSpeed="max">
        <route edges="in short out"/>
        <param key="has.rerouting.device" value="true"/>
        <param key="device.rerouting.period" value="60"/>
    </vehicle>
    <vehicle id="car.107" depart="107.00" departLane="best" departSpeed="max">
        <route edges="in short out"/>
        <param key="has.rerouting.device" value="true"/>
        <param key="device.rerouting.period" value="60"/>
    </vehicle>
    <vehicle id="car.108" depart="108.00" departLane="best" departSpeed="max">
        <route edges="in short out"/>
        <param key="has.rerouting.device" value="true"/>
        <param key="device.rerouting.period" value="60"/>
    </vehicle>
    <vehicle id="car.109" depart="109.00" departLane="best" departSpeed="max">
        <route edges="in short out"/>
        <param key="has.rerouting.device" value="true"/>
        <param key="device.rerouting.period" value="60"/>
    </vehicle>
    <vehicle id="car.110" depart="110.00" departLane="best" departSpeed="max">
        <route edges="in short out"/>
        <param key="has.rerouting.device" value="true"/>
        <param key="device.rerouting.period" value="60"/>
    </vehicle>
    <vehicle id="car.111" depart="111.00" departLane="best" departSpeed="max">
        <route edges="in short out"/>
        <param key="has.rerouting.device" value="true"/>
        <param key="device.rerouting.period" value="60"/>
    </vehicle>
    <vehicle id="car.112" depart="112.00" departLane="best" departSpeed="max">
        <route edges="in short out"/>
        <param key="has.rerouting.device" value="true"/>
        <param key="device.rerouting.period" value="60"/>
    </vehicle>
    <vehicle id="car.113" depart="113.00" departLane="best" departSpeed="max">
        <route edges="in short out"/>
        <param key="has.rerouting.device" value="true"/>
        <param key="device.rerouting.period" value="60"/>
    </vehicle>
    <vehicle id="car.114" depart="114.00" departLane="best" departSpeed="max">
        <route edges="in short out"/>
        <param key="has.rerouting.device" value="true"/>
        <param key="device.rerouting.period" value="60"/>
    </vehicle>
    <vehicle id="car.115" depart="115.00" departLane="best" departSpeed="max">
        <route edges="in short out"/>
        <param key="has.rerouting.device" value="true"/>
        <param key="device.rerouting.period" value="60"/>
    </vehicle>
    <vehicle id="car.116" depart="116.00" departLane="best" departSpeed="max">
        <route edges="in short out"/>
        <param key="has.rerouting.device" value="true"/>
        <param key="device.rerouting.period" value="60"/>
    </vehicle>
    <vehicle id="car.117" depart="117.00" departLane="best" departSpeed="max">
        <route edges="in short out"/>
        <param key="has.rerouting.device" value="true"/>
        <param key="device.rerouting.period" value="60"/>
    </vehicle>
    <vehicle id="car.118" depart="118.00" departLane="best" departSpeed="max">
        <route edges="in short out"/>
        <param key="has.rerouting.device" value="true"/>
        <param key="device.rerouting.period" value="60"/>
    </vehicle>
    <vehicle id="car.119" depart="119.00" departLane="best" departSpeed="max">
        <route edges="in short out"/>
        <param key="has.rerouting.device" value="true"/>
        <param key="device.rerouting.period" value="60"/>
    </vehicle>
    <trip id="-2+3" depart="121" from="in" to="out">
        <param key="has.rerouting.device" value="true"/>
        <param key="device.rerouting.period" value="60"/>
    </trip>
    <trip id="=sum" depart="124" from="in" to="out">
        <param key="has.rerouting.device" value="true"/>
        <param key="device.rerouting.period" value="60"/>
    </trip>
    <trip id="@home" depart="127" from="in" to="out">
        <param key="has.rerouting.device" value="true"/>
        <param key="device.rerouting.period" value="60"/>
    </trip>
    <vehicle id="bus" line="7" depart="130">
        <route edges="in long out"/>
    </vehicle>
</routes>
