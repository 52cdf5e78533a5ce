<?xml version="1.0" encoding="UTF-8"?>
<additional>
    <variableSpeedSign id="sign" lanes="out_0" file="/tmp/study/sign.xml"/>
    <edgeData id="counts" file="navigation.counts.xml"/>
</additional>
