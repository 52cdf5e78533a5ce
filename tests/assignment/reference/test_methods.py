import itertools
from dataclasses import replace

import numpy as np
import pytest

from sumo_bisos import InputError
from sumo_bisos._support.arrays import Ragged
from sumo_bisos.assignment.interface import Params
from sumo_bisos.assignment.methods import method_named
from sumo_bisos.assignment.problem import Assignment, Demand, Problem, arc_flows
from sumo_bisos.costs.terms import make_costs, make_curves, total_time
from sumo_bisos.formats.tntp import read_tntp
from sumo_bisos.routing import Router
from sumo_bisos.scenario.graph import build_graph

EXACT = ("frank-wolfe", "biconjugate", "partan", "hybrid")
ALL = (*EXACT, "frank-wolfe-integer", "incremental", "bisos-paper")


def solve(problem, method, stop=lambda _: False, start=None, threads=1, **params):
    if method == "biconjugate":
        method, params = "frank-wolfe", params | {"biconjugate": True}
    solution = method_named(method)(problem, Router(problem.graph, threads), Params(**params), stop, start)
    assert_sound(problem, solution)
    return solution


def assert_sound(problem, solution):
    graph, demand, found = problem.graph, problem.demand, solution.assignment
    assert np.bincount(found.pair, found.vehicles, len(demand.vehicles)).tolist() == demand.vehicles.tolist()
    for route, pair in enumerate(found.pair):
        arcs = found.arcs.row(route)
        assert [demand.origin[pair], *graph.head[arcs]] == [*graph.tail[arcs], demand.destination[pair]]
    total = total_time(problem.costs, arc_flows(problem, found))
    assert solution.final.total_cost == pytest.approx(total) and np.isfinite(total)
    assert solution.final == solution.history[-1]


def network(links, trips, selfish=False):
    """Links are (tail, head, free time, capacity, rise, power), and trips (origin, destination, vehicles)."""
    tail, head, free, capacity, rise, power = np.array(links, float).T
    graph, order = build_graph(int(max(*tail, *head)) + 1, tail.astype(int), head.astype(int))
    uses = np.arange(len(order)), order, np.ones(len(order))
    costs = make_costs(free[None, order], np.ones(1), uses, make_curves(capacity, rise, power))
    origin, destination, vehicles = np.array(trips, np.int32).reshape(-1, 3).T.copy()
    kind, own_way = np.zeros_like(origin), np.full(len(origin), selfish)
    return Problem(graph, costs, Demand(origin, destination, kind, vehicles.astype(np.int64), own_way))


def pigou(selfish=False):
    """10 + x / 10 beside 20. Of 100 vehicles, 50 take the first at the optimum, and all at equilibrium."""
    return network([(0, 1, 10, 10, 1, 1), (0, 1, 20, 10, 0, 1)], [(0, 1, 100)], selfish)


def braess(selfish):
    """Braess's own figures: 83 each at the optimum, and 92 at equilibrium."""
    links = [(0, 1, 0, 1, 10, 1), (0, 2, 50, 1, 1, 1), (1, 3, 50, 1, 1, 1), (2, 3, 0, 1, 10, 1)]
    return network([*links, (1, 2, 10, 1, 1, 1)], [(0, 3, 6)], selfish)


def tangle(seed):
    """Two classes, a forbidden arc, terms that arcs share, queues, fixed traffic, and fractional volumes."""
    rng = np.random.default_rng(seed)
    graph, _ = build_graph(4, np.array([0, 0, 0, 1, 1, 2]), np.array([1, 2, 3, 2, 3, 3]))
    free = rng.uniform(1, 4, (2, 6))
    free[1, 2] = np.inf
    uses = np.tile(np.arange(6), 2), np.append(np.arange(6), rng.integers(6, 8, 6)), rng.uniform(0.5, 1, 12)
    curves = make_curves(
        rng.uniform(1, 3, 8), rng.uniform(0, 2, 8), rng.choice([1, 2, 4], 8), rng.random(8), 1
    )
    costs = make_costs(free, np.array([1, 1.7]), uses, curves)._replace(
        fixed_load=rng.random(8), fixed_time=3.0, fixed_cost=3.0
    )
    columns = ([0, 0, 1, 2, 0], [3, 3, 3, 2, 2], [0, 1, 0, 0, 0])
    vehicles = np.array([3, 2, 2, 1, 0])
    demand = Demand(*np.array(columns, np.int32), vehicles, np.zeros(5, bool))
    return Problem(graph, costs, demand, vehicles + rng.uniform(0.1, 0.45, 5))


def brute_force(problem):
    graph, demand = problem.graph, problem.demand

    def paths(node, goal):
        arcs = range(graph.first_out[node], graph.first_out[node + 1])
        return (
            [[]] if node == goal else [[arc, *rest] for arc in arcs for rest in paths(graph.head[arc], goal)]
        )

    choices = [
        itertools.combinations_with_replacement(paths(origin, goal), vehicles)
        for origin, goal, vehicles in zip(demand.origin, demand.destination, demand.vehicles, strict=True)
    ]
    pair = np.repeat(np.arange(len(choices), dtype=np.int32), demand.vehicles)
    options = (Ragged.of(itertools.chain(*choice)) for choice in itertools.product(*choices))
    flows = (arc_flows(problem, Assignment(pair, np.ones(len(pair), np.int64), arcs)) for arcs in options)
    return min(total_time(problem.costs, flow) for flow in flows)


@pytest.fixture(scope="module")
def anaheim(shared):
    return read_tntp(shared / "tntp/Anaheim/Anaheim_net.tntp").problem


@pytest.mark.parametrize("method", [*EXACT, "frank-wolfe-integer"])
@pytest.mark.parametrize(("selfish", "total"), [(False, 50 * 15 + 50 * 20), (True, 100 * 20)])
def test_two_roads(method, selfish, total):
    assert solve(pigou(selfish), method, gap=1e-9).final.total_cost == pytest.approx(total)


@pytest.mark.parametrize(("selfish", "total"), [(False, 60 * 16 + 40 * 20), (True, 100 * 20)])
def test_incremental_loads_a_road_while_it_is_the_cheaper_one(selfish, total):
    final = solve(pigou(selfish), "incremental", step_size=20).final
    assert (final.total_cost, final.route_computations) == (pytest.approx(total), 80)


@pytest.mark.parametrize("method", EXACT)
@pytest.mark.parametrize(("selfish", "each"), [(False, 83), (True, 92)])
def test_braess(method, selfish, each):
    solution = solve(braess(selfish), method, gap=1e-4)
    assert solution.fractional.total_cost == pytest.approx(6 * each, rel=1e-3)
    assert solution.final.total_cost == pytest.approx(6 * each)


@pytest.mark.parametrize("seed", range(4))
def test_the_bound_holds_for_the_whole_vehicles(seed):
    problem = tangle(seed)
    best = brute_force(problem)
    for method in ALL:
        solution = solve(problem, method, threshold=0, step_size=1)
        assert solution.final.lower_bound <= best + 1e-9 <= solution.final.total_cost + 2e-9
        if method in EXACT:
            assert solution.final.lower_bound > 0.8 * best
            assert solution.final.total_cost < 1.1 * best
            assert solution.fractional.total_cost == pytest.approx(
                total_time(problem.costs, solution.fractional.flow)
            )


@pytest.mark.parametrize("method", ALL)
def test_a_stop_at_once_still_gives_whole_routes_and_a_bound(method):
    problem, seen = tangle(0), []
    solution = solve(problem, method, lambda progress: seen.append(progress) or True, gap=0)
    assert 1 <= len(seen) <= 6
    assert solution.final.lower_bound <= brute_force(problem)


@pytest.mark.parametrize("method", ALL)
@pytest.mark.parametrize("trips", [[], [(1, 1, 4)]])
def test_nobody_to_route(method, trips):
    assert solve(network([(0, 1, 1, 1, 1, 4)], trips), method).final.total_cost == 0


@pytest.mark.parametrize("method", ALL)
def test_what_only_the_default_method_can_do_is_refused(method):
    problem = tangle(0)
    with pytest.raises(InputError, match="--max-detour"):
        solve(problem, method, max_detour=1.2)
    with pytest.raises(InputError, match="cannot mix"):
        solve(replace(problem, demand=problem.demand._replace(selfish=np.arange(5) < 2)), method)


@pytest.mark.parametrize("method", [*EXACT, "frank-wolfe-integer", "bisos-paper"])
def test_a_start_at_the_optimum_is_kept_without_routing_anybody(method):
    start = Assignment(np.zeros(2, np.int32), np.array([50, 50]), Ragged.of([[0], [1]]))
    final = solve(pigou(), method, start=start, warm=True).final
    assert (final.total_cost, final.route_computations) == (1750, 0)


@pytest.mark.parametrize("method", ALL)
def test_routes_do_not_depend_on_threads(anaheim, method):
    one, two = (solve(anaheim, method, threads=threads, step_size=2000) for threads in (1, 2))
    np.testing.assert_equal(one.assignment, two.assignment)


@pytest.mark.parametrize("method", ["biconjugate", "partan", "hybrid"])
@pytest.mark.parametrize(("selfish", "published"), [(False, 1_395_015), (True, 1_419_913)])
def test_anaheim_matches_algorithm_b_and_rounds_well(anaheim, method, selfish, published):
    problem = replace(anaheim, demand=anaheim.demand._replace(selfish=anaheim.demand.selfish | selfish))
    solution = solve(problem, method, gap=1e-6 if selfish else 5e-5)
    assert solution.fractional.total_cost == pytest.approx(published, rel=1e-4)
    assert solution.final.gap < 1e-4


def test_better_directions_need_fewer_iterations(shared):
    problem = read_tntp(shared / "tntp/SiouxFalls/SiouxFalls_net.tntp").problem
    plain, partan, conjugate = (solve(problem, method) for method in ("frank-wolfe", "partan", "biconjugate"))
    assert plain.final.route_computations == (len(plain.history) - 2) * 360_600
    assert len(plain.history) > 2 * len(partan.history) > 2 * len(conjugate.history)


class TestAlgorithmOne:
    def test_it_moves_sigma_vehicles_at_a_time_until_a_step_loses(self):
        """20 and 40 leave the first road for a gain, and 60 would not. The second iteration gains nothing."""
        solution = solve(pigou(), "bisos-paper", step_size=20, gap=0)
        steps = dict((row.route_computations, row.total_cost) for row in solution.history)
        assert steps == pytest.approx({0: 2000, 20: 1840, 40: 1760, 60: 1760, 80: 1760})

    def test_a_link_is_left_after_the_limit_of_failed_attempts(self):
        final = solve(pigou(), "bisos-paper", step_size=20, failed_attempts=3, gap=0).final
        assert (final.route_computations, final.total_cost) == (20 * (2 + 3 + 3), pytest.approx(1760))

    def test_it_leaves_links_at_or_below_the_threshold_alone(self):
        final = solve(pigou(), "bisos-paper", step_size=5, threshold=8, gap=0).final
        assert (final.route_computations, final.total_cost) == (20, pytest.approx(80 * 18 + 20 * 20))

    def test_it_takes_the_most_congested_link_first(self):
        """The second pair's road is the more saturated, but the first has the larger congestion factor."""
        links = [(0, 1, 10, 5, 20, 1), (0, 1, 11, 99, 0, 1), (2, 3, 10, 2, 1, 1), (2, 3, 11, 99, 0, 1)]
        history = solve(network(links, [(0, 1, 10), (2, 3, 10)]), "bisos-paper", step_size=1).history
        assert history[0].total_cost - history[1].total_cost == pytest.approx(500 - 9 * 46 - 11)

    def test_it_sees_other_links_at_free_flow_weights(self):
        """The second road looks best though it is all but closed, so the third, at 12, is never found."""
        links = [(0, 1, 10, 10, 10, 1), (0, 1, 11, 1, 1000, 1), (0, 1, 12, 99, 0, 1)]
        assert solve(network(links, [(0, 1, 20)]), "bisos-paper").final.total_cost == 20 * 30

    def test_the_total_never_rises(self, anaheim):
        totals = [row.total_cost for row in solve(anaheim, "bisos-paper", step_size=100).history]
        assert np.diff(totals).max() < 1e-6 and totals[-1] < 1.02 * 1_395_015
