"""How much work the dynamic stage takes on, and on what.

The budget counts the seconds that vehicles would spend on empty roads, and converts them at fixed rates. So
it is the same on every machine, and its times hold for about two cores. `tools/benchmark_cities.py` and
`tools/benchmark_metropolis.py` show the real ones.
"""

from typing import NamedTuple

import numpy as np

from sumo_bisos._support.arrays import Floats
from sumo_bisos.assignment.dynamic.parameters import Schedule
from sumo_bisos.assignment.dynamic.windows import CONGESTED_PACE, GRID_S, Window

# The seconds that it takes to drive one vehicle for a second: in SUMO, times the cube root of the network's
# lanes; and in a step of the search. A step on the coarse model takes the third for each arc of a route.
SUMO_S, FINE_STEP_S, COARSE_STEP_S = 0.9e-6, 2.5e-7, 1.4e-6
# Seeking a route takes about as long as loading the square of its arcs in vehicle-seconds, over this.
SEARCH_SPEED = 4.0
PROPOSED_SHARE = 0.25  # of the legs get a proposal in the time of a coarse load

RUNS_PER_ROUND = 2  # the fewest that show how much chance does
USUAL_ROUNDS = 3  # the input and two searches
MOST_ROUNDS = 10  # further ones are made only where the runs lock or disagree
# A search may take this long, and so may a run of the whole scenario. The loader takes its coarse model if
# the fine one would then make fewer steps than this.
STAGE_S, FEWEST_STEPS = 150.0, 5
LIMIT_SHARE = 0.4  # of a time limit goes to SUMO at most, and twice that to SUMO and the search together


class Workload(NamedTuple):
    depart_s: Floats  # by vehicle
    free_time_s: Floats  # likewise: its journey on empty roads
    arcs: int  # of all routes together
    scale: float  # the vehicles that SUMO makes of each one
    lanes: int


class Budget(NamedTuple):
    runs: int  # of SUMO, at most
    usual_rounds: int  # of those runs, unless they lock or disagree
    period: Window | None  # the departures that SUMO runs, unless it runs all
    run_s: float
    step_s: float = 0.0  # over the whole scenario
    most_steps: float = 1.0  # of one search, on average over the windows
    searched_share: float = 1.0  # of the legs, in one step
    is_coarse: bool = False  # whether the loader has queues for lanes

    @property
    def searches(self) -> int:
        return max(self.usual_rounds - 1, 1)

    def search_s(self, schedule: Schedule) -> float:
        return (min(schedule.steps, self.most_steps) + 1) * self.step_s

    @property
    def total_s(self) -> float:
        later_s = (self.searches - 1) * self.search_s(Schedule().resumed(0))
        return self.search_s(Schedule()) + later_s + self.usual_rounds * self.run_s


def rounds_of(runs: int) -> int:
    return -(-runs // RUNS_PER_ROUND)


def make_budget(work: Workload, runs: int | None, limit_s: float) -> Budget:
    """`runs` are runs of the whole scenario, or None to choose them."""
    journey_s = CONGESTED_PACE * work.free_time_s
    sumo_s = SUMO_S * work.lanes ** (1 / 3) * work.scale * journey_s
    if runs is None:
        budget = _affordable_runs(work.depart_s, sumo_s, float(journey_s.mean()), LIMIT_SHARE * limit_s)
    else:
        budget = Budget(runs, rounds_of(runs), None, float(sumo_s.sum()))

    step_s = FINE_STEP_S * work.scale * float(journey_s.sum()) + 1e-3
    searched_share = SEARCH_SPEED * journey_s.mean() / ((work.arcs / len(journey_s)) ** 2 + 1)
    if is_coarse := step_s * FEWEST_STEPS > STAGE_S:
        step_s, searched_share = COARSE_STEP_S * work.scale * work.arcs + 1e-3, PROPOSED_SHARE
    left_s = max(2 * LIMIT_SHARE * limit_s - budget.usual_rounds * budget.run_s, LIMIT_SHARE * limit_s)
    most_steps = min(max(STAGE_S / step_s, FEWEST_STEPS), left_s / budget.searches / step_s - 1)
    return budget._replace(
        step_s=step_s, most_steps=max(most_steps, 1.0), searched_share=searched_share, is_coarse=is_coarse
    )


def _affordable_runs(depart_s: Floats, sumo_s: Floats, journey_s: float, limit_s: float) -> Budget:
    """SUMO runs the whole scenario if it can, and otherwise twice the input and the routes of one search."""
    whole_s, limit_s = float(sumo_s.sum()), min(limit_s, (USUAL_ROUNDS + 1) * STAGE_S)
    if whole_s <= min(STAGE_S, limit_s / 2):
        rounds = int(min(limit_s / (whole_s + 1e-3), MOST_ROUNDS))
        return Budget(rounds * RUNS_PER_ROUND, min(rounds, USUAL_ROUNDS), None, whole_s)
    # A period starts on empty roads, so it must last for two journeys. It is longer where that is cheap.
    marks_s = np.arange(depart_s.min() // GRID_S, depart_s.max() // GRID_S + 2) * GRID_S
    spent_s = np.append(0.0, np.cumsum(np.histogram(depart_s, marks_s, weights=sumo_s)[0]))
    budget, most_s = Budget(0, 0, None, whole_s), limit_s / 2
    for length in range(min(int(2 * journey_s / GRID_S) + 1, len(marks_s) - 1), len(marks_s)):
        costs_s = spent_s[length:] - spent_s[:-length]
        if costs_s.max() > most_s:
            break
        period = Window(*marks_s[costs_s.argmax() + np.array([0, length])].tolist())
        is_whole = period.holds(depart_s).all()
        budget = Budget(2 * RUNS_PER_ROUND, 2, None if is_whole else period, float(costs_s.max()))
        most_s = min(STAGE_S, limit_s) / 2
    return budget
