"""How much work the dynamic stage takes on, and on what.

The plan counts in the seconds that vehicles spend under way, and converts them at fixed rates. So it is the
same on every machine, and its times hold for about two cores. The benchmarks in `tools/` show the real ones.
"""

from typing import NamedTuple

import numpy as np

from sumo_bisos._support.arrays import Floats
from sumo_bisos.assignment.dynamic.windows import GRID_S, Window

PACE = 1.4  # a journey's time over its time on empty roads
# The seconds that it takes to drive one vehicle for a second: in SUMO, times the cube root of the network's
# lanes; and in the loader, which slows down by as much again for each so many vehicles on the road.
SUMO_S, LOADER_S, CACHED_VEHICLES = 0.9e-6, 1.3e-7, 50_000
# A step's two loads run side by side. Its searches follow, and it has its part in the closing contest.
STEP_OVER_LOAD = 1.9

DEFAULT_RUNS, PARTIAL_RUNS, RUNS_PER_ROUND = 6, 4, 2
WHOLE_RUN_S = 150.0  # SUMO runs the whole scenario if that takes no longer
# Otherwise it runs the busiest period: for about the first of these times, and at most the second. A period
# must be some journeys long, since it starts on empty roads.
PARTIAL_RUN_S, LONGEST_PARTIAL_RUN_S, PERIOD_JOURNEYS = 80.0, 300.0, 2.0
SEARCH_S = 150.0
# The loader takes its coarse model if the fine one leaves fewer steps than this, each longer than this.
FEWEST_FINE_STEPS, LONG_STEP_S = 5, 15.0
COARSE_SEARCH_S, COARSE_STEP_S = 400.0, 1.4e-6  # the latter for each arc of a route
SUMO_SHARE, USED_SHARE = 0.5, 0.8  # of a time limit


def rounds_of(runs: int) -> int:
    return -(-runs // RUNS_PER_ROUND)


class Schedule(NamedTuple):
    steps: int
    # The share of the vehicles that a step may move falls from the first to the last.
    first_share: float
    last_share: float

    def shares(self, steps: int) -> Floats:
        """Return the share of each step, if there is time for so many. Fewer steps are larger."""
        growth = (self.steps / max(steps, 1)) ** 0.35
        return np.geomspace(growth * self.first_share, growth**2 * self.last_share, steps)


FIRST_SEARCH, LATER_SEARCH = Schedule(40, 0.08, 0.005), Schedule(20, 0.03, 0.005)


class Budget(NamedTuple):
    runs: int  # of SUMO, at most
    period: Window | None  # the departures that SUMO runs, unless it runs all
    run_s: float
    step_s: float  # over the whole scenario
    most_steps: float  # of one search, on average over the windows
    is_coarse: bool  # whether the loader has queues for lanes

    @property
    def searches(self) -> int:
        return max(rounds_of(self.runs) - 1, 1)

    def search_s(self, schedule: Schedule) -> float:
        return (min(schedule.steps, self.most_steps) + 1) * self.step_s

    @property
    def budget_s(self) -> float:
        searching_s = self.search_s(FIRST_SEARCH) + (self.searches - 1) * self.search_s(LATER_SEARCH)
        return searching_s + rounds_of(self.runs) * self.run_s


def make_budget(
    depart_s: Floats,
    free_time_s: Floats,
    arcs: int,
    scale: float,
    lanes: int,
    runs: int | None,
    limit_s: float,
) -> Budget:
    """Plan for vehicles with these times on empty roads, and so many arcs on their routes together.

    `runs` are whole runs, or None to choose them.
    """
    order = np.argsort(depart_s)
    depart_s, journey_s = depart_s[order], PACE * free_time_s[order]
    sumo_s = SUMO_S * lanes ** (1 / 3) * scale * journey_s
    on_the_road = scale * journey_s.sum() / (np.ptp(depart_s) + journey_s.mean() + 1)
    step_s = STEP_OVER_LOAD * LOADER_S * (1 + on_the_road / CACHED_VEHICLES) * scale * journey_s.sum() + 1e-3
    period, limit_s = None, USED_SHARE * limit_s
    if runs is None:
        runs, period = _affordable_runs(depart_s, sumo_s, float(journey_s.mean()), SUMO_SHARE * limit_s)
    run_s = float(sumo_s[period.holds(depart_s)].sum() if period else sumo_s.sum())
    left_s = max(limit_s - rounds_of(runs) * run_s, (1 - SUMO_SHARE) * limit_s)

    def plan_for(step_s: float, search_s: float, is_coarse: bool) -> Budget:
        plan = Budget(runs, period, run_s, float(step_s), 1.0, is_coarse)
        most_steps = min(search_s / step_s, left_s / plan.searches / step_s - 1)
        return plan._replace(most_steps=float(max(most_steps, 1)))

    fine, coarse = (
        plan_for(step_s, SEARCH_S, False),
        plan_for(COARSE_STEP_S * scale * arcs + 1e-3, COARSE_SEARCH_S, True),
    )
    is_too_slow = fine.most_steps < FEWEST_FINE_STEPS and step_s > max(LONG_STEP_S, coarse.step_s)
    return coarse if is_too_slow else fine


def _affordable_runs(
    depart_s: Floats, sumo_s: Floats, journey_s: float, limit_s: float
) -> tuple[int, Window | None]:
    for runs in DEFAULT_RUNS, PARTIAL_RUNS:
        if sumo_s.sum() <= min(WHOLE_RUN_S, limit_s * RUNS_PER_ROUND / runs):
            return runs, None
    limit_s *= RUNS_PER_ROUND / PARTIAL_RUNS
    marks_s = np.arange(depart_s[0] // GRID_S, depart_s[-1] // GRID_S + 2) * GRID_S
    spent_s = np.append(0.0, np.cumsum(sumo_s))[np.searchsorted(depart_s, marks_s)]
    chosen, most_s = None, min(LONGEST_PARTIAL_RUN_S, limit_s)
    for length in range(min(int(PERIOD_JOURNEYS * journey_s / GRID_S) + 1, len(marks_s) - 1), len(marks_s)):
        costs_s = spent_s[length:] - spent_s[:-length]
        if costs_s.max() > most_s:
            break
        chosen = Window(*marks_s[costs_s.argmax() + np.array([0, length])].tolist())
        most_s = min(PARTIAL_RUN_S, limit_s)
    if chosen is None:
        return 0, None
    return PARTIAL_RUNS, None if chosen.holds(depart_s).all() else chosen
