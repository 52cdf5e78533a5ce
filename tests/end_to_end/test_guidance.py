"""Compliance, detours, tolls and warm starts on public networks, checked from the written files alone."""

import csv
from itertools import pairwise

import numpy as np
import pytest
from fork import COMMUTERS, fork, mean_s, refined
from scipy.sparse import csr_array
from scipy.sparse.csgraph import dijkstra

from sumo_bisos import OptimizeOptions, optimize

# Total travel time at the system optimum and at the user equilibrium, by Algorithm B.
REFERENCE = {"SiouxFalls": (7_194_256, 7_480_215), "Anaheim": (1_395_015, 1_419_913)}


@pytest.fixture
def solved(shared, tmp_path):
    def run(name, into="out", **options):
        net = shared / "tntp" / name / f"{name}_net.tntp"
        return optimize(net, OptimizeOptions(**options), output_dir=tmp_path / into)

    return run


def table(result, name):
    with open(result.directory / name) as file:
        return list(csv.DictReader(file))


class SiouxFalls:
    """The network, read and priced without the package."""

    def __init__(self, shared):
        text = (shared / "tntp/SiouxFalls/SiouxFalls_net.tntp").read_text()
        rows = [line.split()[:7] for line in text.splitlines() if line.strip()[:1].isdigit()]
        tail, head, self.capacity, _, self.free, self.b, self.power = np.array(rows, float).T
        self.ends = tail.astype(int), head.astype(int)
        self.link = {ends: at for at, ends in enumerate(zip(*self.ends, strict=True))}

    def times(self, flow):
        return self.free * (1 + self.b * (flow / self.capacity) ** self.power)

    def search(self, weights):
        return dijkstra(csr_array((weights, self.ends), (25, 25)), return_predecessors=True)

    def routes(self, result):
        for row in table(result, "routes.csv"):
            nodes = list(map(int, row["nodes"].split()))
            yield nodes[0], nodes[-1], int(row["vehicles"]), [self.link[step] for step in pairwise(nodes)]


@pytest.mark.parametrize("name", REFERENCE)
def test_compliance_runs_from_the_equilibrium_to_the_optimum(solved, name):
    optimum, equilibrium = REFERENCE[name]
    none, half, full = (solved(name, compliance=share).summary["total_travel_time"] for share in (0, 0.5, 1))
    assert none == pytest.approx(equilibrium, rel=0.005)
    assert full == pytest.approx(optimum, rel=0.005)
    assert full < half < none


def test_held_vehicles_stay_on_their_free_flow_routes(solved):
    summary = solved("SiouxFalls", compliance=0.2, hold_unguided=True).summary
    assert summary["vehicles"] == 360_600
    assert 0 < summary["rerouted"] <= summary["guided"] == 72_120


@pytest.mark.parametrize("cap", [1.05, 1.2])
def test_an_independent_search_finds_the_cap_held(shared, solved, cap):
    network = SiouxFalls(shared)

    def longest_detour(result):
        routes, flow = list(network.routes(result)), np.zeros(76)
        for _, _, vehicles, links in routes:
            flow[links] += vehicles
        times = network.times(flow)
        fastest = network.search(times)[0]
        return max(times[links].sum() / fastest[origin, end] for origin, end, _, links in routes if links)

    assert longest_detour(solved("SiouxFalls")) > 1.3
    capped = solved("SiouxFalls", max_detour=cap)
    assert longest_detour(capped) <= cap + 1e-9
    assert capped.summary["max_detour"]["not_held"] == 0
    assert capped.summary["total_travel_time"] < REFERENCE["SiouxFalls"][1]


def test_selfish_drivers_who_pay_the_tolls_reach_the_optimum(shared, solved):
    network, result = SiouxFalls(shared), solved("SiouxFalls")
    toll = np.array([float(row["toll"]) for row in table(result, "links.csv")])
    trips = np.zeros((25, 25))
    for origin, end, vehicles, _ in network.routes(result):
        trips[origin, end] += vehicles
    flow = np.zeros(76)
    for turn in range(1, 600):  # the method of successive averages, from an empty network
        before, loaded = network.search(network.times(flow) + toll)[1], np.zeros(76)
        for origin, node in np.argwhere(trips).tolist():
            vehicles = trips[origin, node]
            while node != origin:
                loaded[network.link[before[origin, node], node]] += vehicles
                node = before[origin, node]
        flow += (loaded - flow) * 2 / (turn + 1)
    assert flow @ network.times(flow) == pytest.approx(REFERENCE["SiouxFalls"][0], rel=0.005)


@pytest.mark.parametrize("name", REFERENCE)
def test_a_warm_start_needs_a_quarter_of_the_routes(solved, name):
    earlier = solved(name, "earlier")
    cold = solved(name, "cold", scale=1.05).summary
    warm = solved(name, "warm", scale=1.05, warm_start=earlier.directory).summary
    assert warm["gap"] <= 0.001
    assert warm["vehicles"] == cold["vehicles"]
    assert warm["moved_from_warm_start"] <= warm["route_computations"] <= cold["route_computations"] / 4


def test_a_warm_start_in_sumo_keeps_most_routes(bundled, tmp_path):
    def run(into, **options):
        settings = OptimizeOptions(refine=0, **options)
        return optimize(bundled / "city/scenario.sumocfg", settings, output_dir=tmp_path / into).summary

    run("earlier")
    cold, warm = run("cold", scale=1.05), run("warm", scale=1.05, warm_start=tmp_path / "earlier")
    assert warm["gap"] <= 0.01
    assert warm["route_computations"] <= cold["route_computations"] / 4
    assert warm["moved_from_warm_start"] < 0.1 * warm["vehicles"] < cold["rerouted"]


def test_a_warm_start_on_another_day_keeps_what_the_search_has_found(tmp_path):
    earlier = refined(fork(tmp_path / "earlier", COMMUTERS), refine=0, dynamic=True)
    today = fork(tmp_path / "today", COMMUTERS.replace('id="car"', 'id="other"').replace('"300"', '"310"'))
    warm, static = refined(today, "warm", refine=0, warm_start=earlier.directory), refined(today, refine=0)
    assert warm.summary["simulations"] == 0
    assert mean_s(warm) < min(1.1 * mean_s(earlier), 0.9 * mean_s(static))
