"""The dynamic search with SUMO, whose runs calibrate the lean loader and judge what the search finds."""

import time
from collections.abc import Callable, Sequence
from concurrent.futures import CancelledError
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from statistics import fmean

import numpy as np

from sumo_bisos._support.arrays import Ragged
from sumo_bisos._support.errors import SimulationError
from sumo_bisos._support.progress import about, log_progress
from sumo_bisos._support.threads import side_by_side
from sumo_bisos.assignment.dynamic.candidates import Candidate
from sumo_bisos.assignment.dynamic.plan import FIRST_SEARCH, LATER_SEARCH, RUNS_PER_ROUND, Plan, Schedule
from sumo_bisos.assignment.dynamic.search import DynamicSearch, Iteration
from sumo_bisos.assignment.dynamic.windows import Window
from sumo_bisos.costs.junction import JunctionModel
from sumo_bisos.loading.loader import Loader, Loading
from sumo_bisos.scenario.demand import VehicleDemand
from sumo_bisos.scenario.legs import split_routes

FIRST_SEED = 1000  # validation uses small seeds, so it never meets these
# SUMO has nothing more to teach a loader that was this near on every seed, if none had a teleport.
FORECAST_MET, EQUILIBRIUM_FORECAST_MET = 0.03, 0.06
FAILURES_IN_A_ROW = 2
FORECAST_FROM_STEPS = 10  # with fewer, a forecast that no run will check is not worth its loadings
REPORTS_PER_SEARCH = 8


@dataclass(frozen=True)
class Refinement:
    plan: Plan
    chosen: Candidate
    candidates: list[Candidate]  # that SUMO ran
    runs: int
    loads: int
    vehicle_s: float
    loading_s: float
    searches: int
    windows: list[Window]
    iterations: list[Iteration]
    input_failure: SimulationError | None


class Refiner:
    def __init__(
        self, model: JunctionModel, demand: VehicleDemand, search: DynamicSearch, sumo: Loader, plan: Plan,
        seed: int, threads: int, stop: Callable[[], bool],
    ) -> None:  # fmt: skip
        """Once `stop` is true, the best routes that SUMO has run stand; without runs, the search's best."""
        self._model, self._demand, self._search, self._sumo = model, demand, search, sumo
        self._plan, self._threads, self._stop = plan, threads, stop
        first = FIRST_SEED + RUNS_PER_ROUND * (seed % 10**6)
        self._seeds = range(first, first + RUNS_PER_ROUND)
        self._candidates: list[Candidate] = []
        self._input_failure: SimulationError | None = None
        self._runs = 0
        self._started_s, self._done_s = time.perf_counter(), 0.0  # the latter in the plan's seconds

    def refine(self, static: Ragged, given: Ragged, earlier: Ragged | None) -> Refinement:
        """`given` are the routes that stand for the input, and `earlier` those of a warm start."""
        self._given, self._best, search = given, Candidate("static", static), self._search
        start = search.admissible(static if earlier is None else earlier, every_loop=earlier is None)
        schedule = FIRST_SEARCH if earlier is None else LATER_SEARCH
        with suppress(CancelledError):
            if self._plan.runs:
                self._confirm(start, schedule)
            else:
                self._best = Candidate("dynamic", start)
                del start  # a large city needs the room
                self._improve(self._best, schedule)
        return Refinement(
            self._plan, self._best, self._candidates, self._runs, search.loads, search.vehicle_s,
            search.loading_s, search.searches, search.windows, search.iterations, self._input_failure,
        )  # fmt: skip

    def _confirm(self, start: Ragged, schedule: Schedule) -> None:
        most_runs = self._plan.runs
        opening = [self._best, Candidate("input", None)][max(3 - most_runs, 0) :]
        self._run([(each, self._seeds[0]) for each in opening])
        if self._candidates and not self._search.seeks_equilibrium:
            best = min(self._candidates, key=lambda each: each.score_s[self._seeds[0]])
            self._best = best if best.score_s[self._seeds[0]] < np.inf else self._best
            self._best.accepted = True
        failures = rounds = 0
        while failures < FAILURES_IN_A_ROW and self._runs < most_runs:
            rounds += 1
            self._search.calibration.fit(self._stop)
            candidate = Candidate(f"dynamic {rounds}", start)
            self._improve(candidate, schedule)
            assert candidate.routes is not None
            candidate.moved = int(self._demand.changed(start, candidate.routes).sum())
            if self._search.seeks_equilibrium:  # which need not be faster than anything
                self._best = candidate
            self._run([(candidate, seed) for seed in self._seeds[: most_runs - self._runs]])
            candidate.accepted = (
                candidate is self._best or not self._best.score_s or candidate.ratio_to(self._best) < 1
            )
            self._best, failures = (candidate, 0) if candidate.accepted else (self._best, failures + 1)
            if (candidate.accepted or not candidate.moved) and self._was_foreseen(candidate):
                break
            start, schedule = candidate.routes, LATER_SEARCH

    def _was_foreseen(self, candidate: Candidate) -> bool:
        """An optimum must be as forecast on every seed. An equilibrium varies more, so its mean counts."""
        assert candidate.forecast_s is not None
        journeys_s = list(candidate.journey_s.values())
        if self._search.seeks_equilibrium:
            return abs(candidate.forecast_s / fmean(journeys_s) - 1) < EQUILIBRIUM_FORECAST_MET
        errors = [abs(candidate.forecast_s / each - 1) for each in journeys_s]
        return max(errors) < FORECAST_MET and not any(candidate.teleports.values())

    def _improve(self, candidate: Candidate, schedule: Schedule) -> None:
        plan, before_s, reports = self._plan, self._done_s, 0
        assert candidate.routes is not None
        for step, progress in enumerate(self._search.improve(candidate.routes, schedule, plan.most_steps), 1):
            candidate.routes, self._done_s = (
                progress.routes,
                before_s + progress.done * plan.search_s(schedule),
            )
            if round(progress.done * REPORTS_PER_SEARCH, 6) >= reports + 1:
                reports, latest = int(progress.done * REPORTS_PER_SEARCH + 1e-6), progress.latest
                window = f", {latest.window}" * (len(self._search.windows) > 1)
                gap = "" if latest.relative_gap is None else f", gap {latest.relative_gap:.1%}"
                self._report(
                    f"{candidate.name}{window}, step {step}: {latest.journey_s:.1f} s in the loader{gap}"
                )
        if plan.runs or plan.most_steps >= FORECAST_FROM_STEPS:
            candidate.forecast_s = self._search.journey_s(self._in_period(self._edges(candidate.routes)))

    def _report(self, news: str) -> None:
        """Say what happened, the best mean that SUMO has shown, and how long the rest will take at most."""
        parts, share = [news], min(self._done_s / self._plan.budget_s, 1.0)
        if self._candidates:
            parts.append(
                f"best in SUMO {min(fmean(each.journey_s.values()) for each in self._candidates):.1f} s"
            )
        if share:
            parts.append(f"up to {about((time.perf_counter() - self._started_s) * (1 / share - 1))} left")
        log_progress("refine", "; ".join(parts), share)

    def _run(self, wanted: Sequence[tuple[Candidate, int]]) -> None:
        """Run the candidates in SUMO on their seeds, side by side.

        The input is left out if SUMO fails on it, as it does when a given route meets a closed road.
        """
        tasks = [
            partial(self._sumo.load, each.routes and self._edges(each.routes), seed) for each, seed in wanted
        ]
        futures = side_by_side(tasks, self._threads, self._stop, self._sumo.cancel)
        self._runs, self._done_s = self._runs + len(futures), self._done_s + bool(futures) * self._plan.run_s
        for (candidate, seed), future in zip(wanted, futures, strict=True):
            if candidate.routes is None and isinstance(error := future.exception(), SimulationError):
                self._input_failure = error
                continue
            run = future.result()
            driven = candidate.routes or self._driven(run)
            candidate.record(seed, run, self._search.cost_s(driven, run.vehicle[run.vehicle >= 0]))
            if candidate not in self._candidates:
                self._candidates.append(candidate)
            if candidate.routes is None:
                self._adopt_input(candidate, driven, seed)
            self._search.learn_locks(run)
            self._search.calibration.observe(self._in_period(self._edges(driven)), run)
            self._report(
                f"{candidate.name}, seed {seed}: "
                + ("gridlock" if run.gridlock else f"{candidate.journey_s[seed]:.1f} s")
            )

    def _adopt_input(self, candidate: Candidate, driven: Ragged, seed: int) -> None:
        """Give the input the routes that SUMO drove, as far as admissible. A detour adds to its score."""
        search, demand = self._search, self._demand
        barred = np.flatnonzero((~search.may_drive(driven) & demand.movable)[demand.legs.vehicle])
        candidate.routes = search.admissible(driven.replacing(barred, self._given, barred), are_given=True)
        candidate.moved = int(demand.changed(driven, candidate.routes).sum())
        candidate.is_as_run = not (candidate.moved or demand.changed(self._given, driven).any())
        if len(barred) and self._model.classes.own.edge_limits:
            candidate.score_s[seed] = np.inf
        elif candidate.moved:
            longer_s = search.free_time_s(candidate.routes) - search.free_time_s(driven)
            candidate.score_s[seed] += max(longer_s, 0.0) / demand.driving.sum()

    def _edges(self, routes: Ragged) -> Ragged:
        return self._model.network.edges_of(self._demand.legs.joined(routes))

    def _in_period(self, edges: Ragged) -> Ragged:
        """Return the routes of the vehicles that SUMO runs, and empty rows for the others."""
        if self._plan.period is None:
            return edges
        others = np.flatnonzero(~self._plan.period.holds(self._demand.depart_s))
        return edges.replacing(others, Ragged.empty(len(others)))

    def _driven(self, run: Loading) -> Ragged:
        """Return the given routes, with the movable vehicles as they drove in this run."""
        demand = self._demand
        rows = np.flatnonzero(np.append(demand.movable, False)[run.vehicle])
        edges = Ragged.empty(len(demand.movable)).replacing(run.vehicle[rows], run.edges, rows)
        routes, fits = split_routes(self._model.network, demand.legs, edges)
        legs = np.flatnonzero(fits[demand.legs.vehicle])
        return self._given.replacing(legs, routes, legs)
