<additional>
    <variableSpeedSign id="sign" lanes="out_0" file="sign.xml"/>
    <edgeData id="counts" file="counts.xml"/>
</additional>
