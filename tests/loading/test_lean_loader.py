"""Each mechanism of the lean loader, held against SUMO on one junction."""

from concurrent.futures import CancelledError, ThreadPoolExecutor

import numpy as np
import pytest
import toy_roads
from junctions import built, crossing, flow, prepared

from sumo_bisos import OptimizeOptions, optimize
from sumo_bisos.loading.lean import AT_FIRST, Variation
from sumo_bisos.loading.micro import stepping
from sumo_bisos.simulator.install import sumo_version

BUS_STOP = '<busStop id="b" lane="wc_0" startPos="130" endPos="150"/>'
SPEED_SIGN = '<variableSpeedSign id="v" lanes="ce_0"><step time="300" speed="5"/></variableSpeedSign>'
CLOSURE = """<rerouter id="r" edges="nc"><interval begin="200" end="9999">
<closingLaneReroute id="wc_1" disallow="all"/></interval></rerouter>"""
TYPES = """<vTypeDistribution id="mix"><vType id="car" probability="0.7" tau="1.4" length="4"/>
<vType id="lorry" vClass="trailer" probability="0.3"/></vTypeDistribution>"""
LIGHT, ACTUATED = (
    {"kind": "traffic_light"},
    {"kind": "traffic_light", "options": ["--tls.default-type", "actuated"]},
)
BOTH_MODELS = pytest.mark.parametrize("is_coarse", [False, True], ids=["fine", "coarse"])


def buses(stop):
    return f'<flow id="bus" begin="0" end="900" period="90" line="1"><route edges="wc ce"/>{stop}</flow>'


# The traffic, the junction, and the share by which each stream's mean journey may differ from SUMO's.
MECHANISMS = {
    "free flow and turning": (flow("we", 200) + flow("es", 100) + flow("nw", 100), {}, 0.05),
    "fixed signal": (flow("we", 500) + flow("ns", 300), LIGHT, 0.05),
    "fixed signal over capacity": (flow("we", 1300), LIGHT, 0.1),
    "actuated signal": (flow("we", 700) + flow("ns", 300), ACTUATED, 0.1),
    "left turn that waits inside": (flow("wn", 200) + flow("we", 300) + flow("ew", 500), LIGHT, 0.2),
    "crossing a major road": (flow("we", 500) + flow("ew", 500) + flow("ns", 500), {}, 0.2),
    "merging": (flow("we", 900) + flow("se", 700), {}, 0.2),
    "left turn off a major road": (flow("wn", 400) + flow("we", 400) + flow("ew", 800), {}, 0.2),
    "right before left": (
        flow("we", 400) + flow("sn", 400) + flow("ew", 300),
        {"kind": "right_before_left"},
        0.15,
    ),
    "stop sign": (flow("we", 300) + flow("ns", 400), {"kind": "priority_stop"}, 0.2),
    "all-way stop": (flow("we", 400) + flow("ns", 400), {"kind": "allway_stop"}, 0.2),
    "lane changes": (
        flow("wn", 250, 'departLane="0"') + flow("ws", 400, 'departLane="2"') + flow("we", 800),
        LIGHT | {"lanes": 3},
        0.1,
    ),
    "entering at rest": (flow("we", 2500, 'departSpeed="0"'), {}, 0.1),
    "entering at the lane's speed": (flow("we", 2500), {}, 0.15),
    "entering and arriving on the way": (flow("we", 300, 'departPos="random" arrivalPos="-200"'), {}, 0.05),
    "vehicle types": (TYPES + flow("we", 800, 'type="mix"'), LIGHT, 0.15),
    "a bus stop on the lane": (
        flow("we", 600) + buses('<stop busStop="b" duration="30"/>'),
        {"additional": BUS_STOP},
        0.1,
    ),
    "overtaking a bus": (
        flow("we", 900) + buses('<stop busStop="b" duration="30"/>'),
        {"additional": BUS_STOP, "lanes": 2},
        0.1,
    ),
    "a stop off the lane": (
        flow("we", 600) + buses('<stop edge="wc" endPos="99" duration="60" parking="true"/>'),
        {},
        0.1,
    ),
    "spillback into the junction": (
        flow("we", 900) + flow("ns", 400) + buses('<stop edge="ce" endPos="50" duration="60"/>'),
        {},
        0.2,
    ),
    "a speed sign": (flow("we", 400), {"additional": SPEED_SIGN}, 0.05),
    "a lane that closes": (flow("we", 1500), LIGHT | {"additional": CLOSURE, "lanes": 2}, 0.2),
    "no lanes inside junctions": (
        flow("we", 500) + flow("ns", 300),
        LIGHT | {"options": ["--no-internal-links"]},
        0.1,
    ),
}


def journeys_by_stream(loader, town, seeds):
    stream = np.array([name.partition(".")[0] for name in town.fleet.ids])
    loadings = [loader.load(town.edges, seed) for seed in seeds]
    vehicle = np.concatenate([each.vehicle for each in loadings])
    journey_s = np.concatenate([each.arrived_s for each in loadings]) - town.fleet.depart_s[vehicle]
    return {str(name): float(journey_s[stream[vehicle] == name].mean()) for name in set(stream)}


@pytest.mark.parametrize(("routes", "junction", "tolerance"), MECHANISMS.values(), ids=MECHANISMS)
def test_each_stream_takes_as_long_as_in_sumo(tmp_path, request, routes, junction, tolerance):
    config = crossing(tmp_path, routes, **junction)
    town, coarse = prepared(config), prepared(config, is_coarse=True)
    expected = journeys_by_stream(town.sumo, town, range(3))
    assert journeys_by_stream(town.lean, town, range(20)) == pytest.approx(expected, rel=tolerance)
    if "spillback" not in request.node.name:  # the coarse model has a bus stop at the end of its lane
        assert journeys_by_stream(coarse.lean, town, range(20)) == pytest.approx(
            expected, rel=tolerance + 0.1
        )


@BOTH_MODELS
def test_nobody_drives_off_a_road_that_closes_under_them(tmp_path, is_coarse):
    if sumo_version().startswith("1.28"):
        pytest.skip("SUMO 1.28 lets them drive off")
    closure = """<rerouter id="r" edges="nc"><interval begin="200" end="400">
    <closingReroute id="wc" disallow="all"/></interval></rerouter>"""
    routes = '<flow id="we" begin="150" end="199" period="4"><route edges="wc ce"/></flow>'
    town = prepared(crossing(tmp_path, routes, lanes=2, additional=closure), is_coarse)
    expected = journeys_by_stream(town.sumo, town, range(3))
    assert expected["we"] > 100  # against 47 s on an open road
    assert journeys_by_stream(town.lean, town, range(9)) == pytest.approx(expected, rel=0.15)


def test_a_lane_drop_carries_what_it_does_in_sumo(tmp_path):
    nodes = [f'<node id="{name}" x="{300 * at}" y="0"/>' for at, name in enumerate("wce")]
    edges = ['<edge id="wc" from="w" to="c" numLanes="2"/>', '<edge id="ce" from="c" to="e"/>']
    town = prepared(built(tmp_path, nodes, edges, flow("we", 2600, 'departLane="free" departSpeed="max"')))
    expected = journeys_by_stream(town.sumo, town, range(3))
    assert journeys_by_stream(town.lean, town, range(9)) == pytest.approx(expected, rel=0.3)


@BOTH_MODELS
def test_a_seed_gives_the_same_loading_on_any_thread(tmp_path, is_coarse):
    routes, junction, _ = MECHANISMS["lane changes"]
    town = prepared(crossing(tmp_path, routes, **junction), is_coarse)
    with ThreadPoolExecutor(3) as pool:
        one, same, other = pool.map(
            lambda seed: town.lean.drive(town.edges, seed, Variation(0.1, 0.1)), (1, 1, 2)
        )
    assert np.array_equal(one.passed_s, same.passed_s) and np.array_equal(one.external_s, same.external_s)
    assert one.journey_s.mean() != other.journey_s.mean()
    assert len(one.vehicle) == pytest.approx(1.1 * len(town.fleet), rel=0.05)
    town.lean.cancel()
    with pytest.raises(CancelledError):
        town.lean.load(None, 1)


@pytest.mark.parametrize(("teleport_s", "is_coarse"), [(-1, False), (100, False), (100, True)])
def test_a_blocked_road_ends_in_gridlock_or_teleports_as_in_sumo(tmp_path, teleport_s, is_coarse):
    never_green = """<tlLogic id="c" type="static" programID="red" offset="0">
    <phase duration="99" state="rrrrrrrrrrrrrrrr"/></tlLogic>"""
    options = {"time-to-teleport": teleport_s}
    routes = flow("we", 3600, end_s=12 if teleport_s < 0 else 5)
    town = prepared(
        crossing(tmp_path, routes, additional=never_green, sumo_options=options, **LIGHT), is_coarse
    )
    lean, sumo = town.lean.load(None, 1), town.sumo.load(None, 1)
    assert (lean.gridlock, lean.teleports, lean.unserved) == (sumo.gridlock, sumo.teleports, sumo.unserved)
    assert lean.journey_s.mean() == pytest.approx(sumo.journey_s.mean(), rel=0.1)


def street(folder, routes, lengths_m, kinds, side_road_at=None, is_coarse=False):
    """Edges e0, e1, ... in a row. `kinds` are the types of some of the nodes between them."""
    nodes = [
        f'<node id="{at}" x="{x}" y="0" type="{kinds.get(at, "priority")}"/>'
        for at, x in enumerate(np.cumsum([0, *lengths_m]))
    ]
    edges = [f'<edge id="e{at}" from="{at}" to="{at + 1}" priority="2"/>' for at in range(len(lengths_m))]
    if side_road_at:
        nodes.append(f'<node id="s" x="{sum(lengths_m[:side_road_at])}" y="-300"/>')
        edges.append(f'<edge id="side" from="s" to="{side_road_at}" priority="1"/>')
    return prepared(built(folder, nodes, edges, routes), is_coarse)


def stream(name, start, end, vehicles_per_hour, children=""):
    rate = f'end="900" probability="{vehicles_per_hour / 3600}"'
    return f'<flow id="{name}" from="{start}" to="{end}" {rate}>{children}</flow>'


@BOTH_MODELS
def test_edges_that_meet_nobody_are_one_link_and_keep_their_places(tmp_path, is_coarse):
    stop = '<stop edge="e2" endPos="50" duration="20" parking="true"/>'
    routes = (
        stream("all", "e0", "e4", 400)
        + stream("inner", "e1", "e2", 100)
        + stream("bus", "e1", "e4", 60, stop)
    )
    town = street(tmp_path, routes, [100, 150, 100, 80, 200], {4: "traffic_light"}, is_coarse=is_coarse)
    assert np.unique(town.lean.links.of_edge, return_counts=True)[1].tolist() == [4, 1]
    expected = journeys_by_stream(town.sumo, town, range(3))
    assert journeys_by_stream(town.lean, town, range(9)) == pytest.approx(
        expected, rel=0.07 + 0.1 * is_coarse
    )
    outline = town.lean.links.outline(town.model.network.arc_edge, town.demand.legs.joined(town.routes))
    assert {len(each) for each in map(outline.row, range(outline.rows))} == {2}
    assert np.array_equal(town.lean.drive(outline, 1).arrived_s, town.lean.drive(town.edges, 1).arrived_s)


@BOTH_MODELS
def test_the_queue_at_a_light_holds_up_those_who_turn_off_before_it(tmp_path, is_coarse):
    nodes = [
        f'<node id="{name}" x="{x}" y="{y}"/>' for name, x, y in [("w", 0, 0), ("c", 300, 0), ("s", 300, -99)]
    ]
    nodes += ['<node id="l" x="380" y="0" type="traffic_light"/>', '<node id="e" x="600" y="0"/>']
    edges = [f'<edge id="{a}{b}" from="{a}" to="{b}"/>' for a, b in ("wc", "cs", "cl", "le")]
    light = """<tlLogic id="l" type="static" programID="short" offset="0">
    <phase duration="20" state="G"/><phase duration="3" state="y"/>
    <phase duration="67" state="r"/></tlLogic>"""
    routes = stream("on", "wc", "le", 650) + stream("off", "wc", "cs", 200)
    town = prepared(built(tmp_path, nodes, edges, routes, additional=light), is_coarse)
    expected = journeys_by_stream(town.sumo, town, range(3))
    assert expected["off"] > 100  # against 35 s on empty roads
    assert journeys_by_stream(town.lean, town, range(9)) == pytest.approx(expected, rel=0.2)


def test_a_light_just_behind_a_junction_starves_no_side_road(tmp_path):
    """Nobody keeps the junction clear for the red light alone."""
    routes = stream("main", "e0", "e3", 500) + stream("side", "side", "e3", 250)
    town = street(tmp_path, routes, [300, 6, 1, 200], {3: "traffic_light"}, side_road_at=1)
    expected = journeys_by_stream(town.sumo, town, range(3))
    assert journeys_by_stream(town.lean, town, range(9)) == pytest.approx(expected, rel=0.15)


@pytest.mark.parametrize(
    "case", ["fixed signal over capacity", "actuated signal", "a stop off the lane", "lane changes"]
)
@BOTH_MODELS
def test_going_on_from_saved_states_gives_what_one_loading_does(tmp_path, case, is_coarse):
    town = prepared(crossing(tmp_path, MECHANISMS[case][0], **MECHANISMS[case][1]), is_coarse)
    whole_s, pieces_s = [], []
    for seed in range(12):
        whole_s.append(town.lean.drive(town.edges, seed).journey_s.mean())
        state, arrived = AT_FIRST, {}
        for until_s in *range(70, 1000, 70), np.inf:
            piece = town.lean.drive(town.edges, seed + len(arrived), start=state, until_s=until_s)
            state, done = piece.end, np.isfinite(piece.arrived_s)
            assert not arrived.keys() & set(piece.vehicle)
            arrived.update(zip(piece.vehicle[done], piece.journey_s[done], strict=True))
        assert len(arrived) == len(town.fleet)
        pieces_s.append(np.mean(list(arrived.values())))
    assert np.mean(pieces_s) == pytest.approx(np.mean(whole_s), rel=0.03)


def test_the_kernel_that_is_compiled_ahead_is_the_one_that_loads(tmp_path):
    optimize(
        toy_roads.scenario(tmp_path), OptimizeOptions(refine=0, dynamic=True), output_dir=tmp_path / "out"
    )
    stepping.drive_nobody()
    assert len(stepping.drive.signatures) == 1
