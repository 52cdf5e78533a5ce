<routes>
    <flow id="car" from="in" to="out" begin="0" end="1800" number="1200" departLane="best" departSpeed="max"/>
</routes>
