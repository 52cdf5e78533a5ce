"""A left turn across heavy traffic, which a right turn and a U-turn can replace."""

import re
import shutil
from collections import Counter

import pytest
from junctions import built, flow
from toy_roads import plain_mean_s

from sumo_bisos import OptimizeOptions, optimize
from sumo_bisos.assignment.traps import RESERVE, SEARCH_SHARE, WINDOW_S

LEFT = flow("wn", 400, end_s=1200) + flow("ew", 1200, end_s=1200)


def town(folder, stub_m, routes=LEFT):
    places = {"w": (-300, 0), "e": (300, 0), "n": (0, 300), "s": (0, -stub_m - 7)}
    nodes = ['<node id="c" x="0" y="0" type="traffic_light"/>']
    nodes += [f'<node id="{name}" x="{x}" y="{y}"/>' for name, (x, y) in places.items()]
    edges = [
        f'<edge id="{a}{b}" from="{a}" to="{b}"/>' for arm in places for a, b in ((arm, "c"), ("c", arm))
    ]
    return built(folder, nodes, edges, routes)


def loops_by_window(config, **options):
    result = optimize(config, OptimizeOptions(refine=0, **options), output_dir=config.parent / "out")
    text = (result.directory / "optimized.rou.xml").read_text()
    departs_s = re.findall(r'depart="([\d.]+)"[^<]*<route edges="[^"]* cs sc ', text)
    assert len(departs_s) <= result.summary["routes_with_loops"]["after"]
    assert not options.get("no_loops") or len(departs_s) == result.summary["routes_with_loops"]["after"]
    return Counter(float(each) // WINDOW_S for each in departs_s)


@pytest.mark.parametrize("dynamic", [False, True])
def test_a_short_loop_is_closed_and_a_longer_one_is_rationed(tmp_path, dynamic):
    assert not loops_by_window(town(tmp_path / "short", 20), dynamic=dynamic)
    config = town(tmp_path / "long", 120)
    limit = 2 * (240 / 7.5 - RESERVE) * (SEARCH_SHARE if dynamic else 1)
    assert 0 < max(loops_by_window(config, dynamic=dynamic).values()) <= limit
    assert plain_mean_s(tmp_path / "long/out/optimized.sumocfg", 1) < plain_mean_s(config, 1)
    assert not loops_by_window(config, dynamic=dynamic, no_loops=True)


def test_a_trip_that_needs_a_loop_keeps_it(tmp_path):
    trips = "".join(f'<trip id="{n}" depart="{n}" from="wc" to="cn"/>' for n in range(9))
    config = town(tmp_path, 20, trips)
    net = tmp_path / "own.net.xml"
    net.write_text(
        re.sub(r'(<connection from="wc" to="c[new]")', r'\1 disallow="passenger"', net.read_text())
    )
    assert loops_by_window(config, no_loops=True, dynamic=True).total() == 9


def test_the_default_beats_the_input_on_a_grid_with_dead_ends(tmp_path, shared):
    config = shutil.copytree(shared / "cases/dead-end-u-turns", tmp_path / "in") / "s.sumocfg"
    result = optimize(config, output_dir=tmp_path / "out")
    assert plain_mean_s(result.directory / "optimized.sumocfg", 1) < plain_mean_s(config, 1)


def test_caution_does_not_make_light_traffic_slower_than_the_input(tmp_path):
    """Each trip turns on a road that is too short for it. The safe way leads to the end of a long arm."""
    trips = "".join(f'<trip id="{n}" depart="{60 * n}" from="cs" to="cw"/>' for n in range(10))
    nodes = {"w": (-300, 0), "c": (0, 0), "s": (0, -20), "far": (0, -300), "e": (300, -20)}
    roads = ("w", "c"), ("c", "s"), ("s", "far"), ("s", "e")
    edges = [f'<edge id="{a}{b}" from="{a}" to="{b}"/>' for road in roads for a, b in (road, road[::-1])]
    places = [f'<node id="{name}" x="{x}" y="{y}"/>' for name, (x, y) in nodes.items()]
    config = built(tmp_path, places, edges, trips)
    static = optimize(config, OptimizeOptions(refine=0), output_dir=tmp_path / "static")
    assert len(static.route("0")) > 3, "the rule on tight turns must apply"
    assert optimize(config, output_dir=tmp_path / "out").route("0") == ["cs", "sc", "cw"]


@pytest.mark.parametrize("dynamic", [False, True])
def test_a_tight_turn_is_left_for_a_way_round_once_the_nearest_loop_is_full(tmp_path, dynamic):
    """The loop to `far` takes two of these trips at most. The way through `e` is longer, but no loop."""
    trips = "".join(f'<trip id="{n}" depart="{5 * n}" from="cs" to="cw"/>' for n in range(10))
    nodes = {"w": (-300, 0), "c": (0, 0), "s": (0, -20), "far": (0, -84), "e": (300, -20)}
    roads = [way for road in [("w", "c"), ("c", "s"), ("s", "far")] for way in (road, road[::-1])]
    edges = [f'<edge id="{a}{b}" from="{a}" to="{b}"/>' for a, b in [*roads, ("s", "e"), ("e", "c")]]
    places = [f'<node id="{name}" x="{x}" y="{y}"/>' for name, (x, y) in nodes.items()]
    options = OptimizeOptions(refine=0, dynamic=dynamic)
    result = optimize(built(tmp_path, places, edges, trips), options, output_dir=tmp_path / "out")
    second_edges = Counter(result.route(str(n))[1] for n in range(10))
    assert second_edges["sc"] == 0
    assert second_edges["se"] >= 8


@pytest.mark.parametrize("dynamic", [False, True])
def test_a_loop_that_a_trip_needs_does_not_tie_it_to_its_other_traps(tmp_path, dynamic):
    """`wx` is reached only by turning at the end of `wy`, a closed loop. The tight turn is a choice."""
    trips = "".join(f'<trip id="{n}" depart="{5 * n}" from="cs" to="wx"/>' for n in range(10))
    nodes = {"w": (-300, 0), "c": (0, 0), "s": (0, -20), "e": (300, -20), "x": (-300, 99), "y": (-330, 0)}
    roads = "cw", "cs", "sc", "se", "ec", "wx", "wy", "yw"
    edges = [f'<edge id="{a}{b}" from="{a}" to="{b}"/>' for a, b in roads]
    places = [f'<node id="{name}" x="{x}" y="{y}"/>' for name, (x, y) in nodes.items()]
    config, net = built(tmp_path, places, edges, trips), tmp_path / "own.net.xml"
    net.write_text(re.sub(r'(<connection from="cw" to="wx")', r'\1 disallow="passenger"', net.read_text()))
    result = optimize(config, OptimizeOptions(refine=0, dynamic=dynamic), output_dir=tmp_path / "out")
    assert {" ".join(result.route(str(n))) for n in range(10)} == {"cs se ec cw wy yw wx"}
