"""The dynamic search with SUMO, whose runs calibrate the lean loader and judge what the search finds."""

import time
from collections.abc import Callable
from concurrent.futures import CancelledError
from contextlib import closing, suppress
from dataclasses import dataclass
from statistics import fmean

from sumo_bisos._support.arrays import Ragged
from sumo_bisos._support.progress import Pace, about, log_progress
from sumo_bisos.assignment.dynamic.search import COMMON_SEEDS, DynamicSearch, Iteration
from sumo_bisos.assignment.dynamic.windows import Window
from sumo_bisos.costs.junction import JunctionModel
from sumo_bisos.loading.loader import Loader
from sumo_bisos.refinement.budget import (
    FIRST_SEARCH,
    LATER_SEARCH,
    RUNS_PER_ROUND,
    Budget,
    Schedule,
    rounds_of,
)
from sumo_bisos.refinement.candidates import Candidate
from sumo_bisos.refinement.judge import Judge, Wanted
from sumo_bisos.scenario.demand import VehicleDemand

FIRST_SEED = 1000  # validation uses small seeds, so it never meets these
# SUMO has nothing more to teach a loader that was this near on every seed, if none had a teleport. A loader
# flatters the routes that it has chosen by 1 to 2%, and a seed strays by as much again.
FORECAST_MET, EQUILIBRIUM_FORECAST_MET = 0.04, 0.06
MISLEADING_ERROR = 0.1  # an uncalibrated loader that was this far off needs a whole search again
FAILURES_IN_A_ROW = 2
FORECAST_FROM_STEPS = 10  # with fewer, a forecast that no run will check is not worth its loadings
REPORTS_PER_SEARCH = 8


@dataclass(frozen=True)
class Refinement:
    plan: Budget
    chosen: Candidate
    candidates: list[Candidate]  # that SUMO ran
    runs: int
    loads: int
    vehicle_s: float
    loading_s: float
    searches: int
    windows: list[Window]
    iterations: list[Iteration]
    input_failure: BaseException | None


class Refiner:
    def __init__(
        self, model: JunctionModel, demand: VehicleDemand, search: DynamicSearch, sumo: Loader, given: Ragged,
        plan: Budget, seed: int, threads: int, stop: Callable[[], bool],
    ) -> None:  # fmt: skip
        """`given` are the routes that stand for the input.

        Once `stop` is true, the best routes that SUMO has run stand; without runs, the search's best.
        """
        self._demand, self._search, self._plan, self._stop = demand, search, plan, stop
        self._judge = Judge(model, demand, search, sumo, given, plan.period, threads, stop, self._report)
        first = FIRST_SEED + RUNS_PER_ROUND * (seed % 10**6)
        self._seeds = range(first, first + RUNS_PER_ROUND)
        self._elected = 0  # of the judge's candidates, so many have been held against the best
        self._searched_s = 0.0  # in the plan's seconds
        self._pace = Pace(time.perf_counter())

    def refine(self, static: Ragged, earlier: Ragged | None) -> Refinement:
        """`earlier` are the routes of a warm start."""
        self._best, search, judge = Candidate("static", static), self._search, self._judge
        start = search.admissible(static if earlier is None else earlier, every_loop=earlier is None)
        schedule = FIRST_SEARCH if earlier is None else LATER_SEARCH
        with suppress(CancelledError), closing(judge):
            if self._plan.runs:
                # A wrong loader would undo a warm start, and with few runs no second search could mend that.
                self._confirm(
                    start, schedule, calibrates_first=earlier is not None or self._plan.searches == 1
                )
            else:
                self._best = Candidate("dynamic", start)
                del start  # a large city needs the room
                self._improve(self._best, schedule)
        judge.take_in_finished()
        self._elect()
        return Refinement(
            self._plan, self._best, judge.candidates, judge.runs, search.loads, search.vehicle_s,
            search.loading_s, search.searches, search.windows, search.iterations, judge.input_failure,
        )  # fmt: skip

    def _confirm(self, start: Ragged, schedule: Schedule, calibrates_first: bool) -> None:
        """Search and let SUMO judge, until it has nothing more to teach or no runs are left."""
        judge, most_runs, first_seed = self._judge, self._plan.runs, self._seeds[0]
        opening = [self._best, Candidate("input", None)][max(3 - most_runs, 0) :]
        beside, seeds = [(each, first_seed) for each in opening], self._seeds[:1]
        if calibrates_first:
            judge.run(beside)
            self._elect()
            beside, seeds = [], self._seeds
        elif self._search.seeks_equilibrium:  # to which the static routes are no rival
            beside = beside[1:]
        failures = rounds = 0
        while failures < FAILURES_IN_A_ROW and judge.runs < most_runs:
            rounds += 1
            candidate = Candidate(f"dynamic {rounds}", start)
            with judge.running(beside):
                self._search.calibration.fit(self._stop)
                self._improve(candidate, schedule, is_alone=not beside)
            assert candidate.routes is not None
            candidate.moved = int(self._demand.changed(start, candidate.routes).sum())
            if self._search.seeks_equilibrium:  # which need not be faster than anything
                self._best = candidate
                if rounds == self._plan.searches > 1:  # so its last run decides nothing, and one will do
                    most_runs = judge.runs + 1
            judge.run([(candidate, seed) for seed in seeds[: most_runs - judge.runs - len(beside)]])
            self._elect()
            failures = 0 if candidate.accepted else failures + 1
            if (candidate.accepted or not candidate.moved) and self._was_foreseen(candidate):
                break
            is_misled = len(seeds) == 1 and self._largest_error(candidate) > MISLEADING_ERROR
            start, schedule = candidate.routes, FIRST_SEARCH if is_misled else LATER_SEARCH
            seeds, beside = self._seeds, self._runs_owed_to_best()

    def _runs_owed_to_best(self) -> Wanted:
        """Return the runs that would let the next candidate be held against the best on all its seeds."""
        best = self._best
        owed = [(best, seed) for seed in self._seeds if seed not in best.score_s]
        is_affordable = self._judge.runs + len(owed) + len(self._seeds) <= self._plan.runs
        return owed if is_affordable and best.is_as_run and not self._search.seeks_equilibrium else []

    def _elect(self) -> None:
        """Let each newly run candidate take the place of the best one, if it did better on common seeds."""
        for each in self._judge.candidates[self._elected :]:
            best = self._best
            if each is best:
                each.accepted = not (self._search.seeks_equilibrium and each.name == "static")
            elif not self._search.seeks_equilibrium and each.beats(best):
                best.accepted &= each.name != "input"
                self._best, each.accepted = each, True
        self._elected = len(self._judge.candidates)

    def _was_foreseen(self, candidate: Candidate) -> bool:
        """An optimum must be as forecast on every seed. An equilibrium varies more, so its mean counts."""
        assert candidate.forecast_s is not None and candidate.routes is not None
        if self._search.seeks_equilibrium:
            error = candidate.forecast_s / fmean(candidate.journey_s.values()) - 1
            return abs(error) < EQUILIBRIUM_FORECAST_MET
        is_warned = any(candidate.teleports.values()) or self._search.takes_new_locking_turn(candidate.routes)
        return self._largest_error(candidate) < FORECAST_MET and not is_warned

    def _largest_error(self, candidate: Candidate) -> float:
        assert candidate.forecast_s is not None
        return max(abs(candidate.forecast_s / each - 1) for each in candidate.journey_s.values())

    def _improve(self, candidate: Candidate, schedule: Schedule, is_alone: bool = True) -> None:
        """A search that is not alone leaves the second core to SUMO."""
        plan, before_s, reports = self._plan, self._searched_s, 0
        assert candidate.routes is not None
        steps = self._search.improve(
            candidate.routes, schedule, plan.most_steps, COMMON_SEEDS if is_alone else 1
        )
        for step, progress in enumerate(steps, 1):
            self._judge.raise_failure()
            candidate.routes = progress.routes
            self._searched_s = before_s + progress.done * plan.search_s(schedule)
            self._pace.mark(time.perf_counter(), self._share_done)
            if round(progress.done * REPORTS_PER_SEARCH, 6) >= reports + 1:
                reports, latest = int(progress.done * REPORTS_PER_SEARCH + 1e-6), progress.latest
                window = f", {latest.window}" * (len(self._search.windows) > 1)
                gap = "" if latest.relative_gap is None else f", gap {latest.relative_gap:.1%}"
                self._report(
                    f"{candidate.name}{window}, step {step}: {latest.journey_s:.1f} s in the loader{gap}"
                )
        if plan.runs or plan.most_steps >= FORECAST_FROM_STEPS:
            candidate.forecast_s = self._search.journey_s(self._judge.edges_run(candidate.routes))

    @property
    def _share_done(self) -> float:
        done_s = self._searched_s + rounds_of(self._judge.runs) * self._plan.run_s
        return min(done_s / self._plan.budget_s, 1.0)

    def _report(self, news: str) -> None:
        """Say what happened, the best mean that SUMO has shown, and how long the rest will take at most."""
        judge, parts, share = self._judge, [news], self._share_done
        self._pace.mark(time.perf_counter(), share)
        if judge.candidates:
            best_s = min(fmean(each.journey_s.values()) for each in judge.candidates)
            parts.append(f"best in SUMO {best_s:.1f} s")
        if (left_s := self._pace.left_s()) is not None:
            parts.append(f"up to {about(left_s)} left")
        log_progress("refine", "; ".join(parts), share)
