import numpy as np
import pytest
from tiny_problems import brute_force_optimum, random_problem

from sumo_bisos.assignment.bisos import search as bisos
from sumo_bisos.assignment.cheapest import lower_bound
from sumo_bisos.assignment.interface import Params
from sumo_bisos.assignment.problem import arc_flows
from sumo_bisos.costs.terms import total_time
from sumo_bisos.routing import Router


def solve(problem, stop=lambda _: False, threads=1, **params):
    return bisos.solve(problem, Router(problem.graph, threads), Params(**params), stop)


def assert_whole(problem, solution):
    """Every vehicle has one connected route, and the total that was tracked is that of these routes."""
    graph, demand, routes = problem.graph, problem.demand, solution.assignment
    assert np.bincount(routes.pair, routes.vehicles, len(demand.origin)).tolist() == demand.vehicles.tolist()
    for path, pair in enumerate(routes.pair):
        arcs = routes.arcs.row(path)
        assert [demand.origin[pair], *graph.head[arcs]] == [*graph.tail[arcs], demand.destination[pair]]
    assert solution.final.total_cost == pytest.approx(total_time(problem.costs, arc_flows(problem, routes)))


@pytest.mark.parametrize("seed", range(25))
def test_the_bound_and_the_result_enclose_the_optimum_of_brute_force(seed):
    problem = random_problem(seed)
    optimum, solution = brute_force_optimum(problem), solve(problem, gap=0)
    assert 0 < solution.final.lower_bound <= optimum * (1 + 1e-12)
    assert optimum * (1 - 1e-12) <= solution.final.total_cost <= optimum * 1.05
    any_load = np.random.default_rng(seed).uniform(0, 4, len(problem.costs.curves))
    assert lower_bound(problem, Router(problem.graph), any_load) <= optimum


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize("most", [2, 60])
def test_the_total_never_rises_and_routes_stay_whole(seed, most):
    problem = random_problem(seed, side=7, pairs=80, most=most)
    solution = solve(problem)
    assert_whole(problem, solution)
    totals = np.array([progress.total_cost for progress in solution.history])
    assert (np.diff(totals) <= 1e-9 * totals[0]).all()
    assert totals[-1] < 0.9 * totals[0]


@pytest.mark.parametrize("steps", [1, 2, 9])
def test_a_stop_at_any_step_leaves_whole_routes_and_a_true_bound(steps):
    problem = random_problem(1, side=7, pairs=80, most=60)
    calls = iter(range(1, 1000))
    solution = solve(problem, lambda _: next(calls) >= steps)
    assert len(solution.history) <= steps + 1
    assert_whole(problem, solution)
    assert solution.final.lower_bound <= solve(problem).final.total_cost


def test_threads_do_not_change_the_routes_but_the_seed_does():
    problem = random_problem(2, side=30, pairs=4000, most=2)
    one, three, other = (
        arc_flows(problem, solve(problem, threads=threads, seed=seed, gap=0.05).assignment)
        for threads, seed in ((1, 0), (3, 0), (1, 1))
    )
    assert np.array_equal(one, three)
    assert not np.array_equal(one, other)


def test_the_step_size_limits_what_one_link_gives():
    problem = random_problem(3, pairs=1, most=900)
    effort = np.diff([progress.route_computations for progress in solve(problem, step_size=1).history])
    assert 0 < effort.max() <= len(problem.costs.curves)


def test_an_overloaded_start_with_softened_prices_keeps_a_true_bound_and_finds_the_same_optimum():
    problem = random_problem(3, side=7, pairs=80, most=200)
    search = bisos.Search(problem, Router(problem.graph), Params(), lambda _: False, None)
    assert search.traffic.is_overloaded
    search.ease_overload()
    search.relieve_congested_links()
    eased, usual = search.finish(), solve(problem)
    assert_whole(problem, eased)
    assert eased.final.route_computations != usual.final.route_computations
    assert max(each.lower_bound for each in eased.history) <= usual.final.total_cost
    assert eased.final.total_cost == pytest.approx(usual.final.total_cost, rel=0.002)

    stopped = bisos.Search(problem, Router(problem.graph), Params(), lambda at: at.searches > 500, None)
    stopped.ease_overload()
    assert 0 < stopped.finish().final.lower_bound <= usual.final.total_cost


def test_an_overloaded_solve_ends_with_the_first_step_that_meets_the_gap():
    problem, ended_on_a_step = random_problem(3, side=7, pairs=80, most=200), False
    for gap in np.geomspace(0.003, 0.1, 12):
        search = bisos.Search(problem, Router(problem.graph), Params(gap=gap), lambda _: False, None)
        search.ease_overload()
        *earlier, last = search.finish().history
        assert last.total_cost <= (1 + gap) * last.lower_bound
        assert all(each.total_cost > (1 + gap) * each.lower_bound for each in earlier)
        ended_on_a_step |= last.route_computations > earlier[-1].route_computations
    assert ended_on_a_step
