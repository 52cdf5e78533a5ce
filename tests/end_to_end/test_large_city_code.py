"""What only large cities set off, forced on a small one: merged chains, the hierarchy, passes in parts."""

import csv
from itertools import pairwise, product

import numpy as np
import pytest
from input_forms import drive, drives_the_same, generated, optimized, promises, scenario

import sumo_bisos
from sumo_bisos._support import threads as threads_module
from sumo_bisos.assignment import chains
from sumo_bisos.assignment.bisos import flows
from sumo_bisos.routing import hierarchy, router

SIDE, ROADS_PER_STREET = 4, 3


def as_if_large(monkeypatch):
    for module, name, value in [
        (chains, "FEWEST_NODES", 0),
        (router, "FEWEST_NODES", 0),
        (router, "ARCS_PER_PAIR", -1),
        (hierarchy, "SMALLEST_SUBTREE", 4),
        (hierarchy, "MOST_HEIGHT_PER_ROOT", 1000),
        (threads_module, "VALUES_PER_TASK", 500),
        (flows, "ARCS_PER_COMPARISON", 300),
    ]:
        monkeypatch.setattr(module, name, value)


@pytest.fixture(scope="module")
def net(tmp_path_factory):
    """An uneven grid of junctions A0 to D3. The street from A0 to B0 has the edges A0B0.0 to A0B0.2."""
    rng, folder = np.random.default_rng(0), tmp_path_factory.mktemp("net")
    cells = list(product(range(SIDE), repeat=2))
    name = {(x, y): f"{'ABCD'[x]}{y}" for x, y in cells}
    place = {name[cell]: 300.0 * np.array(cell) + rng.uniform(-40, 40, 2) for cell in cells}
    edges = []
    for x, y in cells:
        for other in filter(name.get, [(x + 1, y), (x, y + 1)]):
            a, b = name[x, y], name[other]
            way = [a, *(f"{a}{b}m{at}" for at in range(1, ROADS_PER_STREET)), b]
            place |= dict(zip(way, np.linspace(place[a], place[b], len(way)), strict=True))
            for nodes in way, way[::-1]:
                edges += [
                    f'<edge id="{nodes[0]}{nodes[-1]}.{at}" from="{start}" to="{end}"/>'
                    for at, (start, end) in enumerate(pairwise(nodes))
                ]
    nodes = [f'<node id="{node}" x="{x}" y="{y}"/>' for node, (x, y) in place.items()]
    (folder / "n.xml").write_text(f"<nodes>{''.join(nodes)}</nodes>")
    (folder / "e.xml").write_text(f"<edges>{''.join(edges)}</edges>")
    return generated("-n", folder / "n.xml", "-e", folder / "e.xml", "--no-turnarounds", program="netconvert")


@pytest.fixture
def rush(net, tmp_path):
    ends = [("A0B0.1", "C3D3.1"), ("A1B1.0", "D2D3.2"), ("A2B2.2", "C1D1.0"), ("B0B1.1", "C2C3.1")]
    flows = [f'<flow id="f{a}" end="900" number="260" from="{a}" to="{b}"/>' for a, b in ends]
    line = '<flow id="bus" line="1" end="900" number="9"><route edges="B1C1.1 B1C1.2 C1C2.0"/></flow>'
    return scenario(tmp_path, "".join(flows) + line, net=net)


def test_places_inside_chains_are_kept(net, tmp_path, monkeypatch):
    as_if_large(monkeypatch)
    routes = """
    <trip id="plain" depart="0" from="A0B0.1" to="C3D3.0"/>
    <trip id="short" depart="1" from="B1C1.0" to="B1C1.1"/>
    <trip id="back" depart="2" from="C2D2.2" to="C2D2.1"/>
    <trip id="loop" depart="3" from="B2C2.1" to="B2C2.1" departPos="60" arrivalPos="10"/>
    <trip id="via" depart="4" from="A1B1.0" via="B3A3.1" to="C1D1.1"/>
    <trip id="stop" depart="5" from="A2B2.0" to="C0D0.2"><stop edge="D2D1.1" duration="3"/></trip>
    <trip id="zones" depart="6" fromTaz="west" toTaz="east"/>
    <trip id="triggered" depart="triggered" from="B0B1.1" to="C2C3.1"/>
    <vehicle id="given" depart="7"><route edges="B0C0.1 B0C0.2 C0C1.0 C0C1.1"/></vehicle>
    <vehicle id="bus" line="1" depart="8"><route edges="D3C3.2 C3C2.0 C3C2.1"/></vehicle>
    <person id="p" depart="9"><ride from="B0B1.1" to="C2C3.1" lines="triggered"/></person>"""
    zones = '<taz id="west" edges="A1A2.1"/><taz id="east" edges="D1D0.1"/>'
    config = scenario(tmp_path, routes, zones, net=net)
    after, summary = drives_the_same(config)
    assert summary["optimized"] == 9  # all but the bus
    assert after["short"].edges == ["B1C1.0", "B1C1.1"]
    assert "B3A3.1" in after["via"].edges
    assert len(after["loop"].edges) == 4 * ROADS_PER_STREET + 1
    assert len(after["back"].edges) == 4 * ROADS_PER_STREET
    assert after["bus"].edges == drive(config)["bus"].edges


@pytest.mark.parametrize(
    "options",
    [{}, {"cost": "bpr"}, {"compliance": 0.5, "cost": "bpr"}, {"method": "frank-wolfe", "cost": "bpr"}],
    ids=str,
)
def test_the_total_is_that_of_the_plain_code(rush, monkeypatch, options):
    plain = optimized(rush, **options).summary
    as_if_large(monkeypatch)
    large = optimized(rush, **options).summary
    assert large["total_travel_time_before"] == pytest.approx(plain["total_travel_time_before"])
    assert large["total_travel_time"] < 0.95 * large["total_travel_time_before"]
    assert large["total_travel_time"] == pytest.approx(plain["total_travel_time"], rel=0.01)
    # The solver's total on the merged graph, and that of the written routes on the whole one.
    assert large["static"]["total_travel_time"] == pytest.approx(large["total_travel_time"])


def test_a_warm_start_from_the_optimum_moves_few(rush, monkeypatch):
    as_if_large(monkeypatch)
    earlier = optimized(rush, cost="bpr").directory.rename(rush.parent / "earlier")
    warm = optimized(rush, cost="bpr", warm_start=earlier).summary
    assert warm["moved_from_warm_start"] < 0.05 * warm["rerouted"]


def test_a_cap_on_detours_holds(rush, monkeypatch):
    def widest_spread(result):
        with open(result.directory / "vehicles.csv") as file:
            rows = [row for row in csv.DictReader(file) if row["id"].startswith("f")]
        times = {}
        for row in rows:
            times.setdefault(row["id"].rpartition(".")[0], []).append(float(row["model_time_s"]))
        return max(max(each) / min(each) for each in times.values())

    as_if_large(monkeypatch)
    assert widest_spread(optimized(rush, cost="bpr")) > 1.04
    capped = optimized(rush, cost="bpr", max_detour=1.02)
    assert capped.summary["max_detour"]["not_held"] == 0
    assert widest_spread(capped) <= 1.021


def test_refined_routes_drive(rush, monkeypatch):
    as_if_large(monkeypatch)
    options = sumo_bisos.OptimizeOptions(refine=4, max_detour=1.3)
    result = sumo_bisos.optimize(rush, options, output_dir=rush.parent / "out")
    assert result.summary["simulations"] > 1
    assert promises(drive(result.directory / "optimized.sumocfg")) == promises(drive(rush))


@pytest.mark.parametrize("cost", ["bpr", "junction"])
def test_threads_change_no_file(rush, monkeypatch, cost):
    def files(threads):
        options = sumo_bisos.OptimizeOptions(refine=0, cost=cost, threads=threads)
        folder = sumo_bisos.optimize(rush, options, output_dir=rush.parent / "out").directory
        return {file.name: file.read_bytes() for file in folder.iterdir() if file.suffix != ".json"}

    as_if_large(monkeypatch)
    assert files(1) == files(2) == files(5)
