"""The search over a whole day: window by window, each from the traffic that the one before has left."""

from collections.abc import Callable, Mapping
from concurrent.futures import CancelledError
from contextlib import suppress
from dataclasses import dataclass, field, replace

import numpy as np

from sumo_bisos._support.arrays import Floats, Ragged
from sumo_bisos.assignment.dynamic.parameters import SearchParams
from sumo_bisos.assignment.dynamic.problem import DynamicProblem, Horizon
from sumo_bisos.assignment.dynamic.search import Load, Start, Step, search
from sumo_bisos.assignment.dynamic.windows import TAIL_S, Window, cut_into_windows, share_out
from sumo_bisos.loading.lean import AT_FIRST, Passages, State
from sumo_bisos.pricing.estimate import PriceEstimate


@dataclass(frozen=True)
class Day:
    """Routes for all departures, with the prices of each window and the work that has gone into them."""

    routes: Ragged
    estimates: Mapping[Window, PriceEstimate]
    steps: list[Step] = field(default_factory=list)
    loads: list[Load] = field(default_factory=list)


def new_day(problem: DynamicProblem, routes: Ragged, slice_s: float) -> Day:
    demand = problem.demand
    windows = cut_into_windows(demand.depart_s[demand.driving])
    return Day(
        routes,
        {each: PriceEstimate(problem.turns, each.begin_s, each.end_s + TAIL_S, slice_s) for each in windows},
    )


def search_day(
    problem: DynamicProblem,
    day: Day,
    params: SearchParams,
    most_steps: float,
    rng: np.random.Generator,
    report: Callable[[Step, Window, float], None] = lambda *_: None,
) -> Day:
    """Give the windows `most_steps` on average. Report each step, with the share of the work that is done."""
    demand, windows, traffic = problem.demand, list(day.estimates), AT_FIRST
    depart_s = demand.depart_s[demand.legs.vehicle[demand.movable_legs]]
    with suppress(CancelledError):
        work_s, external_s = _survey(problem, day.routes, windows, rng)
        steps = np.rint(share_out(most_steps, work_s, external_s, params.schedule.steps)).astype(int)
        shares_done = np.split(np.cumsum(work_s.repeat(steps)) / (steps @ work_s), np.cumsum(steps)[:-1])
        for window, window_steps, shares in zip(windows, steps.tolist(), shares_done, strict=True):
            is_last, done = window == windows[-1], iter(shares)
            legs = demand.movable_legs[window.holds(depart_s)]
            if len(legs):
                horizon = Horizon(traffic, np.inf if is_last else window.end_s + TAIL_S)
                found = search(
                    problem,
                    Start(day.routes, legs, day.estimates[window], horizon),
                    replace(params, schedule=params.schedule.within(window_steps)),
                    rng,
                    lambda step, window=window, done=done: report(step, window, next(done)),  # type: ignore[misc]
                )
                estimates = {**day.estimates, window: found.estimate}
                day = Day(found.routes, estimates, day.steps + found.steps, day.loads + found.loads)
            if not is_last:
                traffic = _advance(problem, day.routes, traffic, window, rng).end
    return day


def _survey(
    problem: DynamicProblem, routes: Ragged, windows: list[Window], rng: np.random.Generator
) -> Floats:
    """Return by window the time that vehicles spend under way, and their external costs."""
    if len(windows) == 1:
        return np.ones((2, 1))
    traffic, rows = AT_FIRST, []
    for window in windows:
        loading = _advance(problem, routes, traffic, window, rng)
        traffic, with_tail = loading.end, 1 + TAIL_S / (window.end_s - window.begin_s)
        rows.append((with_tail * loading.vehicle_s, with_tail * loading.external_s.sum(dtype=np.float64)))
    return np.array(rows).T


def _advance(
    problem: DynamicProblem, routes: Ragged, traffic: State, window: Window, rng: np.random.Generator
) -> Passages:
    return problem.load(routes, [int(rng.integers(2**31))], Horizon(traffic, window.end_s))[0]
