"""Routes can be driven without a SUMO run to correct them."""

import pytest
from fork import refined
from input_forms import generated, scenario
from toy_roads import plain_mean_s, plain_trips

NODES = {
    "a": (0, 0),
    "b": (300, 0),
    "m": (400, 0),
    "c": (500, 0),
    "r": (300, -200),
    "l": (500, 200),
    "z": (800, 0),
}


def network(folder, edges, connections=""):
    rows = "".join(f'<node id="{name}" x="{x}" y="{y}"/>' for name, (x, y) in NODES.items())
    files = {"n": f"<nodes>{rows}</nodes>", "e": f"<edges>{edges}</edges>"}
    files["x"] = f"<connections>{connections}</connections>"
    for flag, text in files.items():
        (folder / f"{flag}.xml").write_text(text)
    words = [word for flag in files for word in (f"-{flag}", folder / f"{flag}.xml")]
    return generated(*words, "--no-turnarounds", program="netconvert")


def lined(folder):
    """The side road enters the right lane, and two edges later the left turn leaves from the left one."""
    solid = '<lane index="0" changeLeft="authority"/>'
    edges = f"""<edge id="side" from="r" to="b"/><edge id="round" from="b" to="a" shape="300,0 150,80 0,0"/>
    <edge id="main" from="a" to="b" numLanes="2"/><edge id="first" from="b" to="m" numLanes="2">{solid}</edge>
    <edge id="second" from="m" to="c" numLanes="2">{solid}</edge>
    <edge id="left" from="c" to="l"/><edge id="on" from="c" to="z"/>"""
    joins = ["side first 0 0", "side round 0 0", "round main 0 1", "main first 0 0", "main first 1 1"]
    joins += ["first second 0 0", "first second 1 1", "second on 0 0", "second left 1 0"]
    row = '<connection from="{}" to="{}" fromLane="{}" toLane="{}"/>'
    return network(folder, edges, "".join(row.format(*each.split()) for each in joins))


@pytest.mark.parametrize("dynamic", [False, True])
def test_a_turn_beyond_a_solid_line_is_reached_by_the_way_round(tmp_path, dynamic):
    trips = (
        '<trip id="turns" depart="0" from="side" to="left"/><trip id="on" depart="9" from="side" to="on"/>'
    )
    trips += '<trip id="stays" depart="20" from="side" to="second"/>'
    result = refined(scenario(tmp_path, trips, net=lined(tmp_path)), refine=0, dynamic=dynamic)
    assert result.route("turns") == ["side", "round", "main", "first", "second", "left"]
    assert result.route("on") == ["side", "first", "second", "on"]
    assert result.route("stays") == ["side", "first", "second"]
    assert float(plain_trips(result.directory / "optimized.sumocfg", 1)["turns"].get("waitingTime")) < 10


@pytest.mark.parametrize("options", [{"refine": 0}, {"refine": 0, "dynamic": True}, {}, {"seed": 7}])
def test_two_streams_do_not_meet_on_a_single_track_that_has_a_bypass(tmp_path, options):
    both = '<edge id="{0}{1}" from="{0}" to="{1}" {2}/><edge id="{1}{0}" from="{1}" to="{0}" {2}/>'
    edges = "".join(both.format(*pair, "") for pair in ("ab", "cz", "br", "rc"))
    net = network(tmp_path, edges + both.format(*"bc", 'spreadType="center" bidi="true"'))
    flow = '<flow id="{0}" from="{0}" to="{1}" end="500" number="80"/>'
    config = scenario(tmp_path, flow.format("ab", "cz") + flow.format("zc", "ba"), net=net)
    result = refined(config, **options)
    assert 'bidi="cb"' in net
    assert plain_mean_s(result.directory / "optimized.sumocfg", 1) < 0.6 * plain_mean_s(config, 1)
