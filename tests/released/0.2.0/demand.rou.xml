<routes>
    <route id="direct" edges="in short out"/>
    <flow id="car" route="direct" begin="0" end="120" number="120" departLane="best" departSpeed="max"/>
    <trip id="-2+3" depart="121" from="in" to="out"/>
    <trip id="=sum" depart="124" from="in" to="out"/>
    <trip id="@home" depart="127" from="in" to="out"/>
    <vehicle id="bus" line="7" depart="130"><route edges="in long out"/></vehicle>
</routes>
