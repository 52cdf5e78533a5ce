"""The merged graph against the whole one."""

import numpy as np
import pytest

from sumo_bisos._support import threads as threads_module
from sumo_bisos._support.arrays import Ragged
from sumo_bisos.assignment import chains as chains_module
from sumo_bisos.assignment.chains import merge_chains
from sumo_bisos.assignment.problem import Demand, Problem
from sumo_bisos.costs.terms import make_costs, make_curves, total_time
from sumo_bisos.routing import Router
from sumo_bisos.scenario.graph import build_graph
from sumo_bisos.scenario.routes import count_flows


@pytest.fixture(autouse=True)
def _at_any_size(monkeypatch):
    monkeypatch.setattr(chains_module, "FEWEST_NODES", 0)
    monkeypatch.setattr(threads_module, "VALUES_PER_TASK", 50)


def graph_of(nodes, arcs):
    return build_graph(nodes, *np.array(arcs).T)[0]


def ways(graph, chains):
    """Return the nodes along each merged arc."""
    rows = map(chains.parts.row, range(chains.graph.arcs))
    return sorted([int(graph.tail[row[0]]), *graph.head[row].tolist()] for row in rows)


def test_two_ways_round_become_two_arcs():
    graph = graph_of(6, [(0, 1), (1, 2), (2, 5), (0, 3), (3, 4), (4, 5)])
    assert ways(graph, merge_chains(graph, np.array([0, 5]))) == [[0, 1, 2, 5], [0, 3, 4, 5]]


def test_a_chain_is_cut_where_a_route_ends():
    graph = graph_of(5, [(0, 1), (1, 2), (2, 3), (3, 4)])
    assert ways(graph, merge_chains(graph, np.array([0, 4]))) == [[0, 1, 2, 3, 4]]
    assert ways(graph, merge_chains(graph, np.array([0, 2, 4]))) == [[0, 1, 2], [2, 3, 4]]


def test_a_way_into_a_ring_without_exit_ends():
    graph = graph_of(4, [(0, 1), (1, 2), (2, 3), (3, 1)])
    assert ways(graph, merge_chains(graph, np.array([0]))) == [[0, 1], [1, 2, 3, 1]]


def test_a_small_graph_is_left_whole(monkeypatch):
    monkeypatch.setattr(chains_module, "FEWEST_NODES", 6)
    assert not merge_chains(graph_of(5, [(0, 1), (1, 2), (2, 3), (3, 4)]), np.array([0, 4])).merges


def stringy_problem(rng, nodes=120, pairs=60):
    """Most nodes have one way on. There are loops, parallel arcs, dead ends and arcs forbidden to a class."""
    tail = np.append(np.arange(nodes - 5), rng.integers(nodes, size=nodes // 2))
    head = np.where(rng.random(len(tail)) < 0.6, (tail + 1) % nodes, rng.integers(nodes, size=len(tail)))
    graph = build_graph(nodes, tail, head)[0]
    arcs, terms = graph.arcs, 70
    free_time = np.where(rng.random((2, arcs)) < 0.02, np.inf, rng.uniform(1, 9, (2, arcs)))
    uses = rng.integers(arcs, size=2 * arcs), rng.integers(terms, size=2 * arcs), rng.random(2 * arcs)
    costs = make_costs(free_time, np.array([1.0, 2.5]), uses, make_curves(rng.uniform(2, 9, terms), 1, 2))
    origin, destination = rng.choice(rng.integers(nodes, size=20), (2, pairs)).astype(np.int32)
    own = rng.integers(2, size=pairs).astype(np.int32)
    return Problem(graph, costs, Demand(origin, destination, own, rng.integers(1, 5, pairs), own < 0))


def fastest(problem, own):
    metric = Router(problem.graph).customize(problem.costs.free_time[own])
    return metric.paths(problem.demand.origin, problem.demand.destination)


def rows(routes):
    return [routes.row(row).tolist() for row in range(routes.rows)]


@pytest.mark.parametrize("seed", range(20))
def test_merging_keeps_routes_flows_and_the_total(seed):
    whole = stringy_problem(np.random.default_rng(seed))
    demand, own = whole.demand, np.full(60, seed % 2, np.int32)
    chains = merge_chains(whole.graph, np.append(demand.origin, demand.destination))
    merged = chains.problem(whole)
    assert merged.graph.nodes < 0.9 * whole.graph.nodes

    (distances, routes), (merged_distances, merged_routes) = fastest(whole, own[0]), fastest(merged, own[0])
    assert len(routes.values) > len(merged_routes.values) > 0
    np.testing.assert_allclose(merged_distances, distances)
    with threads_module.passes_on(3):
        assert rows(chains.whole_routes(merged_routes)) == rows(routes)
        assert rows(chains.merged_routes(routes)) == rows(merged_routes)
        merged_flow = count_flows(merged.costs.free_time.shape, merged_routes, own, demand.vehicles)

    flow = np.zeros_like(whole.costs.free_time)
    np.add.at(flow[own[0]], routes.values, demand.vehicles[routes.owners()])
    assert np.array_equal(chains.whole_flow(merged_flow), flow)
    assert total_time(merged.costs, merged_flow) == pytest.approx(total_time(whole.costs, flow))


def test_a_route_that_begins_inside_a_chain_does_not_spoil_its_neighbours():
    chains = merge_chains(graph_of(5, [(0, 1), (1, 2), (2, 3), (3, 4)]), np.array([0, 2, 4]))
    assert rows(chains.merged_routes(Ragged.of([[0, 1], [1], [], [2, 3], [3]]))) == [[0], [], [], [1], []]
