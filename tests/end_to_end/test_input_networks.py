"""Each form of network, and random ones: every route is connected and permitted, and nobody is lost."""

import random
import re
from itertools import pairwise

import pytest
import sumolib
from input_forms import GRID, drive, drives_the_same, generated, optimized, scenario, with_lanes
from lxml import etree

SIGNALS = ("--default.junctions.type", "traffic_light")
JUNCTION_TYPES = (
    "priority_stop",
    "allway_stop",
    "right_before_left",
    "left_before_right",
    "zipper",
    "unregulated",
    "traffic_light_unregulated",
    "traffic_light_right_on_red",
)
NETWORKS = {
    "sidewalks, crossings and cycle lanes": (
        "--sidewalks.guess",
        "--crossings.guess",
        "--bikelanes.guess",
        "--bikelanes.guess.min-speed",
        "1",
        *SIGNALS,
    ),
    "left-hand": ("--lefthand", *SIGNALS),
    "no internal lanes": ("--no-internal-links", *SIGNALS),
    "turning lanes": ("--turn-lanes", "1", "--no-turnarounds"),
    "joined signals": (*SIGNALS, "--tls.join", "--tls.join-dist", "210"),
    **{kind: (*SIGNALS, "--tls.default-type", kind) for kind in ("actuated", "delay_based", "NEMA")},
    **{kind: ("--default.junctions.type", kind) for kind in JUNCTION_TYPES},
}
FLOWS = """<flow id="a" begin="0" end="60" number="8" from="A0B0" to="C3D3"/>
<flow id="b" begin="0" end="60" number="8" from="D1C1" to="B2A2"/>"""


def plain(folder, nodes, edges, connections="", *options):
    files = []
    for flag, root, text in (
        ("-n", "nodes", nodes),
        ("-e", "edges", edges),
        ("-x", "connections", connections),
    ):
        (folder / f"{root}.xml").write_text(f"<{root}>{text}</{root}>")
        files += flag, folder / f"{root}.xml"
    return generated(*files, *options, program="netconvert")


def nodes_at(**places):
    return "".join(f'<node id="{name}" x="{x}" y="{y}"/>' for name, (x, y) in places.items())


def edges_between(names, attributes=""):
    return "".join(
        f'<edge id="{name}" from="{name[0]}" to="{name[1]}" {attributes}/>' for name in names.split()
    )


@pytest.mark.parametrize("form", NETWORKS)
def test_generated_network(tmp_path, form):
    routes = FLOWS
    if "cycle" in form:
        routes += '<trip id="bike" type="DEFAULT_BIKETYPE" depart="1" from="A0B0" to="C1D1"/>'
        routes += '<person id="p" depart="2"><walk from="A1B1" to="C1C2"/></person>'
    _, summary = drives_the_same(scenario(tmp_path, routes, net=generated(*GRID, *NETWORKS[form])))
    assert summary["optimized"] == summary["vehicles"] >= 16


def test_an_old_network(tmp_path):
    net = re.sub(
        r'<net version="[^"]*"[^>]*>', '<net version="0.13">', generated(*GRID, "--no-internal-links")
    )
    drives_the_same(scenario(tmp_path, FLOWS, net=net))


def test_a_second_program_for_a_signal(tmp_path):
    net = generated(*GRID, *SIGNALS)
    program = etree.fromstring(net.encode()).find("tlLogic[@id='B1']")
    program.set("programID", "evening")
    program[0].set("duration", "9")
    drives_the_same(scenario(tmp_path, FLOWS, etree.tostring(program, encoding="unicode"), net=net))


def test_a_bus_road_serves_buses_only(tmp_path):
    routes = """<vType id="bus" vClass="bus"/><trip id="car" depart="0" from="A1B1" to="C1D1"/>
        <trip id="bus" type="bus" depart="1" from="A1B1" to="C1D1"/>"""
    after, _ = drives_the_same(
        scenario(tmp_path, routes, net=with_lanes(generated(*GRID), "B1C1", allow="bus"))
    )
    assert "B1C1" in after["bus"].edges and "B1C1" not in after["car"].edges


def test_a_connection_that_bans_trucks(tmp_path):
    nodes = nodes_at(a=(0, 0), b=(100, 0), c=(200, 0), d=(300, 0), e=(150, 200))
    turns = '<connection from="ab" to="bc" fromLane="0" toLane="0" disallow="truck"/>'
    turns += '<connection from="ab" to="be" fromLane="0" toLane="0"/>'
    net = plain(tmp_path, nodes, edges_between("ab bc cd be ec"), turns)
    routes = """<vType id="truck" vClass="truck"/><trip id="car" depart="0" from="ab" to="cd"/>
        <trip id="truck" type="truck" depart="1" from="ab" to="cd"/>"""
    after, _ = drives_the_same(scenario(tmp_path, routes, net=net))
    assert (after["car"].edges, after["truck"].edges) == (["ab", "bc", "cd"], ["ab", "be", "ec", "cd"])


def test_a_roundabout(tmp_path):
    nodes = nodes_at(a=(30, 0), b=(0, 30), c=(-30, 0), d=(0, -30), E=(200, 0), N=(0, 200), W=(-200, 0))
    edges = (
        edges_between("ab bc cd da Ea aE Nb bN Wc cW") + '<roundabout nodes="a b c d" edges="ab bc cd da"/>'
    )
    routes = '<flow id="f" begin="0" end="30" number="5" from="Nb" to="aE"/>'
    after, _ = drives_the_same(scenario(tmp_path, routes, net=plain(tmp_path, nodes, edges)))
    assert after["f.0"].edges == ["Nb", "bc", "cd", "da", "aE"]


def test_trains_a_level_crossing_and_a_reversal(tmp_path):
    nodes = nodes_at(a=(-900, 0), b=(-500, 0), c=(500, 0), d=(900, 0), n=(0, 200), s=(0, -200))
    nodes += '<node id="x" x="0" y="0" type="rail_crossing"/>'
    edges = edges_between("ab bx xc cd dc cx xb ba", 'allow="rail" spreadType="center"') + edges_between(
        "nx xs"
    )
    routes = """<trip id="train" type="DEFAULT_RAILTYPE" depart="0" from="ab" to="cd"/>
        <flow id="f" begin="0" end="90" number="6" from="nx" to="xs"/>
        <trip id="back" type="DEFAULT_RAILTYPE" depart="300" from="ab" to="ba"/>"""
    _, summary = drives_the_same(scenario(tmp_path, routes, net=plain(tmp_path, nodes, edges)))
    assert summary["kept"] == {"rail": 2}


def random_scenario(folder, seed):
    """Return a random network with restricted roads, and trips that sumolib can route on it."""
    draw = random.Random(seed)
    options = ["--rand", "--rand.iterations", draw.randint(15, 40), "--seed", seed, "--random-priority"]
    options += ["--random-lanenumber", "-L", 2, "--rand.bidi-probability", 0.8, "--rand.max-distance", 200]
    options += draw.sample(["--tls.guess", "--no-turnarounds", "--lefthand", "--no-internal-links"], 2)
    text = generated(*options)
    names = re.findall(r'<edge id="([^:"]+)"', text)
    for name in draw.sample(names, len(names) // 8):
        text = with_lanes(text, name, disallow=draw.choice(["truck", "passenger", "bicycle truck"]))
    net = sumolib.net.readNet(str(scenario(folder, "", net=text).with_name("town.net.xml")))
    classes = "passenger", "truck", "bicycle"
    rows, wanted = [f'<vType id="{name}" vClass="{name}"/>' for name in classes], {}
    for depart in range(60):
        kind, places = draw.choice(classes), draw.sample(names, draw.choice([2, 2, 3]))
        edges = [net.getEdge(place) for place in places]
        legs = [net.getShortestPath(a, b, vClass=kind)[0] for a, b in pairwise(edges)]
        if all(legs) and all(edge.allows(kind) for edge in edges):
            number = draw.randint(1, 8)
            via = f'via="{places[1]}"' if len(places) == 3 else ""
            ends = f'from="{places[0]}" to="{places[-1]}" {via}'
            rows.append(
                f'<flow id="f{depart}" type="{kind}" begin="{depart}" number="{number}" period="5" {ends}/>'
            )
            wanted |= {f"f{depart}.{index}": (kind, places) for index in range(number)}
    return scenario(folder, "\n".join(rows), net=text), net, wanted


@pytest.mark.parametrize("seed", range(8))
def test_properties_on_a_random_scenario(tmp_path, seed):
    config, net, wanted = random_scenario(tmp_path, seed)
    result = optimized(config, seed=seed, **({"cost": "bpr", "capacity": 600} if seed % 2 else {}))
    vehicles = etree.parse(result.directory / "optimized.rou.xml").findall("vehicle")
    assert sorted(vehicle.get("id") for vehicle in vehicles) == sorted(wanted) != []
    departs = [float(vehicle.get("depart")) for vehicle in vehicles]
    assert departs == sorted(departs)
    for vehicle in vehicles:
        kind, places = wanted[vehicle.get("id")]
        names = vehicle.find("route").get("edges").split()
        assert (names[0], names[-1]) == (places[0], places[-1]) and set(places) <= set(names)
        for here, there in pairwise(map(net.getEdge, names)):
            assert there in here.getAllowedOutgoing(kind)
    summary = result.summary
    assert (
        0
        < summary["lower_bound"]
        <= summary["total_travel_time"]
        <= summary["total_travel_time_before"] * (1 + 1e-9)
    )
    if summary["parameters"]["cost"] == "bpr":  # the junction model changes as opposing flows do
        totals = [row["total_travel_time"] for row in summary["history"]]
        assert all(later <= earlier * (1 + 1e-9) for earlier, later in pairwise(totals))
    assert set(drive(result.directory / "optimized.sumocfg", "--time-to-teleport", 30)) == set(wanted)
