"""The search as other commands call it: from a snapshot, for some vehicles, with earlier prices."""

from dataclasses import replace

import numpy as np
import pytest
from fork import COMMUTERS, fork
from junctions import prepared

from sumo_bisos.assignment.dynamic.parameters import Schedule, SearchParams
from sumo_bisos.assignment.dynamic.problem import Horizon
from sumo_bisos.assignment.dynamic.search import Start, search
from sumo_bisos.pricing.estimate import PriceEstimate


@pytest.fixture(scope="module")
def town(tmp_path_factory):
    return prepared(fork(tmp_path_factory.mktemp("fork"), COMMUTERS))


def searched(problem, start, steps=20):
    return search(problem, start, SearchParams(Schedule().within(steps)), np.random.default_rng(0))


def test_from_a_snapshot_only_the_named_vehicles_move_and_sumo_gains(town):
    problem, demand = town.problem(), town.demand
    traffic = problem.load(town.routes, [1], Horizon(until_s=300))[0].end
    legs = demand.movable_legs[demand.depart_s[demand.legs.vehicle[demand.movable_legs]] >= 300]
    found = searched(
        problem, Start(town.routes, legs, PriceEstimate(problem.turns, 300, 2000), Horizon(traffic))
    )
    moved = demand.changed(town.routes, found.routes)
    assert moved.sum() > 20 and demand.depart_s[moved].min() >= 300
    edges = town.model.network.edges_of(demand.legs.joined(found.routes))
    before_s, after_s = (town.sumo.load(each, 1).journey_s.mean() for each in (town.edges, edges))
    assert after_s < 0.95 * before_s


def test_it_returns_its_prices_and_leaves_those_that_it_was_given(town):
    problem = town.problem()
    start = Start(town.routes, town.demand.movable_legs, PriceEstimate(problem.turns, 0, 2000))
    first = searched(problem, start, steps=2)
    prices = first.estimate.prices.by_cell.copy()
    assert prices.max() > 30 > start.estimate.prices.by_cell.max()  # behind a bus that stands for 45 s
    resumed = start._replace(routes=first.routes, estimate=first.estimate)
    once, again = searched(problem, resumed), searched(problem, resumed)
    assert np.array_equal(first.estimate.prices.by_cell, prices)
    assert np.array_equal(once.routes.values, again.routes.values)


def test_the_objective_counts_what_the_prices_add_for_risks(town):
    problem = town.problem()
    loading = problem.load(town.routes, [1], Horizon())[0]
    on_short = town.model.network.arc_edge == town.roads.edge_index["short2"]
    risky = replace(problem, turns=problem.turns._replace(surcharge_s=7.0 * on_short))
    assert risky.score_s(town.routes, loading) == pytest.approx(loading.journey_s.mean() + 7)


def test_the_objective_of_a_window_counts_the_risks_of_its_own_vehicles_alone(town):
    problem = town.problem()
    loading = problem.load(town.routes, [1], Horizon(until_s=100))[0]
    assert len(loading.vehicle) < len(town.demand.depart_s) / 2
    on_short = town.model.network.arc_edge == town.roads.edge_index["short2"]
    risky = problem.with_surcharge(7.0 * on_short)
    assert risky.score_s(town.routes, loading) == pytest.approx(loading.journey_s.mean() + 7)


def test_a_search_ends_once_it_has_settled_and_not_while_it_gains(town, tmp_path):
    def steps(scene):
        problem = scene.problem()
        start = Start(scene.routes, scene.demand.movable_legs, PriceEstimate(problem.turns, 0, 2000))
        return searched(problem, start, steps=40).steps

    quiet = prepared(fork(tmp_path, '<flow id="car" from="in" to="out" begin="0" end="900" period="90"/>'))
    assert len(steps(quiet)) == 3
    busy = steps(town)
    assert len(busy) > 10 and busy[-1].journey_s < 0.95 * busy[2].journey_s
