"""Dynamic BISOS: load the routes, price the turns, move a share of the vehicles, and keep that or undo it."""

from collections.abc import Callable
from concurrent.futures import CancelledError
from contextlib import suppress
from typing import NamedTuple

import numpy as np

from sumo_bisos._support.arrays import Longs, Ragged
from sumo_bisos.assignment.dynamic.moves import around_closures, move_share, relative_gap
from sumo_bisos.assignment.dynamic.parameters import SearchParams
from sumo_bisos.assignment.dynamic.problem import DynamicProblem, Horizon
from sumo_bisos.pricing.estimate import PriceEstimate


class Start(NamedTuple):
    """What a search begins with. It changes none of this."""

    routes: Ragged  # arcs, by leg
    legs: Longs  # those that may move, in order; with a leg, all of its vehicle's
    estimate: PriceEstimate  # new, or as an earlier search returned it
    horizon: Horizon = Horizon()


class Step(NamedTuple):
    begin_s: float  # of the prices
    journey_s: float  # the mean in the loader, on the varied scenario
    relative_gap: float | None  # of an equilibrium
    searches: int


class Load(NamedTuple):
    """What is kept of a loading once it has been priced."""

    score_s: float
    journey_s: float
    vehicle_s: float  # the time that all spent under way, which measures its work
    seconds: float


class SearchResult(NamedTuple):
    routes: Ragged
    estimate: PriceEstimate  # with the `prices` that the routes meet
    steps: list[Step]
    loads: list[Load]


def search(
    problem: DynamicProblem,
    start: Start,
    params: SearchParams,
    rng: np.random.Generator,
    report: Callable[[Step], None] = lambda _: None,
) -> SearchResult:
    """Improve the routes step by step. If the problem's `stop` cuts that short, return the latest."""
    routes, legs, policy = start.routes, start.legs, problem.policy
    guided = legs[problem.demand.guided[problem.demand.legs.vehicle[legs]]]
    estimate = start.estimate.continued(problem.turns)
    steps: list[Step] = []
    loads: list[Load] = []
    scores_s: list[float] = []  # of the start, and of each step's trial
    nearest_gap, nearest = np.inf, None  # to an equilibrium, about which the later steps may swing

    def load_and_price(routes: Ragged, seeds: list[int], share: float) -> Load:
        loadings = problem.load(routes, seeds, start.horizon, params.variation)
        estimate.update(problem.demand, routes, loadings, memory=max(1 - policy.forgetting * share, 0.0))
        for each in loadings:
            loads.append(
                Load(problem.score_s(routes, each), each.journey_s.mean(), each.vehicle_s, each.seconds)
            )
        return Load(*np.mean(loads[-len(seeds) :], axis=0))

    with suppress(CancelledError):
        for number, planned in enumerate(params.schedule.shares):
            share = policy.share(planned, steps[-1].relative_gap if steps else None)
            if number % params.steps_per_seed == 0:
                seeds = rng.integers(2**31, size=params.loads_per_step).tolist()
                current = load_and_price(routes, seeds, share)
                scores_s = scores_s or [current.score_s]

            move = move_share(problem, routes, legs, estimate, share, params.moves, rng)
            trial = current
            if move.routes is not routes:
                estimate.expect(move.by_cell)
                trial = load_and_price(move.routes, seeds, share)
                if policy.keeps(trial.score_s, current.score_s):
                    routes, current = move.routes, trial
                else:  # the unguided do not ask whether their move serves all
                    routes = move.routes.replacing(guided, routes, guided)
            scores_s.append(trial.score_s)

            gap = None if policy.has_objective else relative_gap(problem, routes, legs, estimate.prices, rng)
            steps.append(Step(estimate.prices.begin_s, current.journey_s, gap, move.searches))
            report(steps[-1])
            if gap is not None and gap < nearest_gap:
                nearest_gap, nearest = gap, (routes, steps[-1]._replace(searches=0))
            if policy.has_settled(scores_s, [each.relative_gap for each in steps]):
                break
    if nearest and nearest[0] is not routes:
        routes, steps = nearest[0], [*steps, nearest[1]]
    return SearchResult(around_closures(problem, routes, legs, estimate.prices), estimate, steps, loads)
