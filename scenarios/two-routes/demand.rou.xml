<routes>
    <flow id="car" from="in" to="out" begin="0" end="3600" number="2000" departLane="best" departSpeed="max"/>
</routes>
