"""The dynamic search with SUMO, whose runs correct the lean loader and judge what the search finds."""

from concurrent.futures import CancelledError
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import count
from statistics import fmean
from typing import NamedTuple

import numpy as np

from sumo_bisos._support.arrays import Floats, Ragged
from sumo_bisos._support.errors import SimulationError
from sumo_bisos.assignment.dynamic.day import Day, new_day, search_day
from sumo_bisos.assignment.dynamic.moves import admissible
from sumo_bisos.assignment.dynamic.parameters import MoveParams, Schedule, SearchParams
from sumo_bisos.assignment.dynamic.problem import DynamicProblem, Horizon
from sumo_bisos.costs.junction import JunctionModel
from sumo_bisos.loading.loader import Loader
from sumo_bisos.refinement.budget import RUNS_PER_ROUND, Budget
from sumo_bisos.refinement.candidates import Candidate
from sumo_bisos.refinement.judge import Judge, Observation
from sumo_bisos.refinement.lessons import Lessons
from sumo_bisos.refinement.progress import RefinementLog
from sumo_bisos.refinement.standings import Standings
from sumo_bisos.routing.timed.prices import Prices
from sumo_bisos.scenario.routes import fingerprints

FIRST_SEED = 1000  # validation uses small seeds, so it never meets these
# SUMO has nothing more to teach a loader that was this near, if no run stood still. A loader flatters the
# routes that it has chosen by 1 to 2%, and the mean of two seeds strays by as much again.
FORECAST_MET = 0.04


class Starts(NamedTuple):
    """Routes by leg."""

    static: Ragged
    given: Ragged  # the input's, with the fastest on empty roads for its trips
    earlier: Ragged | None  # of a warm start


@dataclass(frozen=True)
class Refinement:
    budget: Budget
    chosen: Candidate
    candidates: list[Candidate]  # that SUMO has run
    input_routes: Ragged  # as SUMO drove them in its first run, or else the given ones
    input_failure: SimulationError | None
    runs: int
    day: Day
    lock_risk_s: Floats  # by movement, as SUMO's runs have shown it
    friction: Floats  # by lane, as the loader was last calibrated

    @property
    def routes(self) -> Ragged:
        return self.input_routes if self.chosen.routes is None else self.chosen.routes

    @property
    def relative_gap(self) -> float | None:
        """The last gap of an equilibrium, in the window in which that is largest."""
        last = {step.begin_s: step.relative_gap for step in self.day.steps if step.relative_gap is not None}
        return max(last.values(), default=None)

    @property
    def prices_of_optimum(self) -> list[Prices]:
        """By window. There are none to steer by if the input has won, or from the coarse model."""
        is_optimum = self.day.steps and self.relative_gap is None and self.chosen.routes is not None
        return [
            each.prices for each in self.day.estimates.values() if is_optimum and not self.budget.is_coarse
        ]

    @property
    def input(self) -> Candidate | None:
        return next((each for each in self.candidates if each.routes is None), None)


class Refiner:
    def __init__(
        self,
        model: JunctionModel,
        problem: DynamicProblem,
        sumo: Loader,
        starts: Starts,
        budget: Budget,
        seed: int,
    ) -> None:
        self._problem, self._starts, self._budget = problem, starts, budget
        self._judge = Judge(model.network, problem.demand, sumo, starts.given, budget.period, problem.threads)
        self._standings = Standings(model, problem, starts.given)
        self._lessons = Lessons(model)
        self._rng, self._log = np.random.default_rng(seed), RefinementLog(budget)
        self._first_seed = FIRST_SEED + RUNS_PER_ROUND * (seed % 10**6)
        # An equilibrium need not be faster than anything, so one run of it will do.
        self._runs_each = RUNS_PER_ROUND if problem.policy.has_objective else 1

    def refine(self, slice_s: float) -> Refinement:
        """Once the problem's `stop` is true, the best that SUMO has run stands, or else the latest routes."""
        starts, budget, judge = self._starts, self._budget, self._judge
        self._log.announce()
        is_warm = starts.earlier is not None
        self._day = new_day(self._problem, starts.static, slice_s)
        schedule = Schedule().resumed(FORECAST_MET) if is_warm else Schedule()
        if not budget.runs:
            self._day = replace(self._day, routes=self._first_routes())
            return self._result(self._search("dynamic", schedule))
        try:
            with suppress(CancelledError):
                self._start_runs(Candidate("input", None), min(self._runs_each, budget.runs // 2))
                judge.leave_a_thread(self._problem.stop)
                self._day = replace(self._day, routes=self._first_routes())
                # A wrong loader would undo a warm start, and with few runs no second search could mend that.
                if is_warm or budget.searches == 1:
                    self._take_in(judge.collect(self._problem.stop))
                self._search_and_run(schedule)
                self._hold_against_input()
        finally:
            last_runs = judge.close()
        self._take_in(last_runs)
        return self._result(self._standings.chosen or Candidate("static", starts.static))

    def _result(self, chosen: Candidate) -> Refinement:
        return Refinement(
            self._budget,
            chosen,
            list(self._standings.candidates.values()),
            self._standings.input_routes,
            self._judge.input_failure,
            self._judge.runs,
            self._day,
            self._lessons.lock_risk_s,
            self._problem.loader.friction,
        )

    def _first_routes(self) -> Ragged:
        """A search finds the optimum that is near its start, so it takes the start that loads better."""
        problem, starts = self._problem, self._starts
        if starts.earlier is not None:
            return admissible(problem, starts.earlier)
        static = admissible(problem, starts.static, every_loop=True)
        if problem.policy.has_objective:
            given = admissible(problem, starts.given, every_loop=True)
            with suppress(CancelledError):
                return min(static, given, key=problem.loaded_score_s)
        return static

    def _search_and_run(self, schedule: Schedule) -> None:
        """Search and let SUMO run the routes, until it has nothing more to teach."""
        failures = 0  # the latest searches in a row that did not find the best routes
        has_locked = False
        for number in count(1):
            self._problem = self._lessons.applied_to(self._problem)
            # While SUMO runs the input, it has the second core.
            loads_per_step = 1 if self._judge.is_busy else SearchParams.loads_per_step
            known = self._lessons.locked_rounds
            found = self._search(f"dynamic {number}", schedule, loads_per_step)
            if number > 1 and not (found.moved or has_locked):
                return  # SUMO has just run these very routes, on the same seeds
            candidate = self._run(found)
            error = abs(candidate.forecast_error or 0)
            has_locked = self._problem.policy.has_objective and self._lessons.locked_rounds > known
            is_wrong = error >= FORECAST_MET
            failures = 0 if candidate is self._standings.best else failures + 1
            if number < self._budget.searches and not failures:
                goes_on = is_wrong or has_locked
            else:  # one lock can hide the next, so one search that fails does not end it
                goes_on = is_wrong and has_locked and failures < 2
            if not (goes_on and self._runs_left):
                return
            schedule = Schedule().resumed(max(error, FORECAST_MET))

    def _hold_against_input(self) -> None:
        """Give more seeds to what chance leaves open. If the search's routes lose, try the static ones."""
        standings, untried = self._standings, [self._starts.static]
        while (best := standings.best) and (rival := standings.rival) and self._runs_left >= RUNS_PER_ROUND:
            if standings.differs_from_input(best) and best.may_yet_beat(rival):
                self._start_runs(rival, 1)
                self._start_runs(best, 1)
                self._take_in(self._judge.collect(self._problem.stop))
            elif standings.chosen is rival and untried:
                static = Candidate("static", admissible(self._problem, untried.pop()))
                if standings.differs_from_input(static):
                    self._run(static)
            else:
                return

    def _search(
        self, name: str, schedule: Schedule, loads_per_step: int = SearchParams.loads_per_step
    ) -> Candidate:
        problem, budget = self._problem, self._budget
        before = fingerprints(problem.demand.legs.joined(self._day.routes))
        moves = MoveParams(searched_share=budget.searched_share)
        params = SearchParams(schedule, moves, loads_per_step=loads_per_step)
        self._log.begin_search(name, budget.search_s(schedule), len(self._day.estimates) > 1)
        self._day = search_day(problem, self._day, params, budget.most_steps, self._rng, self._log.step)
        routes, forecast_s = self._day.routes, None
        if budget.runs or not budget.is_coarse:
            with suppress(CancelledError):
                seeds = self._rng.integers(2**31, size=RUNS_PER_ROUND).tolist()
                loadings = problem.load(self._judge.part_run(routes), seeds, Horizon())
                forecast_s = fmean(each.journey_s.mean() for each in loadings)
        moved = np.count_nonzero(before != fingerprints(problem.demand.legs.joined(routes)))
        return Candidate(name, routes, int(moved), forecast_s)

    @property
    def _runs_left(self) -> int:
        return self._budget.runs - self._judge.runs

    def _run(self, candidate: Candidate) -> Candidate:
        """Return the candidate with the scores of a round of runs."""
        if self._problem.stop():
            raise CancelledError
        self._start_runs(candidate, min(self._runs_each, self._runs_left), self._standings.most_vehicle_s)
        self._take_in(self._judge.collect(self._problem.stop))
        return self._standings.candidates[candidate.name]

    def _start_runs(self, candidate: Candidate, runs: int, most_vehicle_s: float = np.inf) -> None:
        """A lock comes by chance, so each one brings new seeds, on which its remedy must hold."""
        first = self._first_seed + len(candidate.scores) + RUNS_PER_ROUND * self._lessons.locked_rounds
        self._judge.start(candidate, range(first, first + runs), most_vehicle_s)

    def _take_in(self, runs: list[Observation]) -> None:
        self._log.runs([self._standings.record(run) for run in runs])
        self._lessons = self._lessons.with_runs(runs, self._problem)
