"""The dynamic search with SUMO, whose runs calibrate the lean loader and judge what the search finds."""

import time
from collections.abc import Callable, Sequence
from concurrent.futures import Future, ThreadPoolExecutor, wait
from dataclasses import dataclass
from statistics import fmean

import numpy as np

from sumo_bisos._support.arrays import Ragged
from sumo_bisos._support.errors import SimulationError
from sumo_bisos._support.progress import log_progress
from sumo_bisos.assignment.dynamic.candidates import Candidate
from sumo_bisos.assignment.dynamic.search import DynamicSearch, Schedule
from sumo_bisos.costs.junction import JunctionModel
from sumo_bisos.loading.loader import Loader, Loading
from sumo_bisos.scenario.demand import VehicleDemand
from sumo_bisos.scenario.legs import split_routes

FIRST_SEED = 1000  # validation uses small seeds, so it never meets these
SEEDS_PER_ROUND = 2
FIRST_SEARCH, LATER_SEARCH, SEARCH_ALONE = (
    Schedule(40, 0.08, 0.01),
    Schedule(25, 0.03, 0.005),
    Schedule(60, 0.08, 0.005),
)
FORECAST_MET = 0.03  # SUMO has nothing more to teach a loader that was this near
FAILURES_IN_A_ROW = 2
STEPS_PER_RUN = 45  # how long a SUMO run is expected to take, until one has been timed
STOP_POLL_S = 0.1


@dataclass(frozen=True)
class Refinement:
    chosen: Candidate
    candidates: list[Candidate]  # that SUMO ran
    runs: int
    loads: int
    searches: int
    input_failure: SimulationError | None


class Refiner:
    def __init__(
        self, model: JunctionModel, demand: VehicleDemand, search: DynamicSearch, sumo: Loader, most_runs:
        int, seed: int, threads: int, stop: Callable[[], bool],
    ) -> None:  # fmt: skip
        """Once `stop` is true, the best routes that SUMO has run stand; without runs, the search's best."""
        self._model, self._demand, self._search, self._sumo = model, demand, search, sumo
        self._most_runs, self._threads, self._stop = most_runs, threads, stop
        first = FIRST_SEED + SEEDS_PER_ROUND * (seed % 10**6)
        self._seeds = range(first, first + SEEDS_PER_ROUND)
        self._candidates: list[Candidate] = []
        self._input_failure: SimulationError | None = None
        self._runs = self._steps = 0
        self._started_s, self._stepping_s, self._running_s = time.perf_counter(), 0.0, 0.0

    def refine(self, static: Ragged, given: Ragged, earlier: Ragged | None) -> Refinement:
        """`given` are the routes that stand for the input, and `earlier` those of a warm start."""
        self._static, self._given = static, given
        start = self._search.admissible(static if earlier is None else earlier, every_loop=earlier is None)
        if self._most_runs:
            chosen = self._confirmed(start, FIRST_SEARCH if earlier is None else LATER_SEARCH)
        else:
            chosen = self._improved("dynamic", start, SEARCH_ALONE if earlier is None else LATER_SEARCH)
        return Refinement(
            chosen,
            self._candidates,
            self._runs,
            self._search.loads,
            self._search.searches,
            self._input_failure,
        )

    def _confirmed(self, start: Ragged, schedule: Schedule) -> Candidate:
        best = Candidate("static", self._static)
        opening = [best, Candidate("input", None)][max(3 - self._most_runs, 0) :]
        if self._run([(each, self._seeds[0]) for each in opening]) and self._candidates:
            best = min(self._candidates, key=lambda each: each.score_s[self._seeds[0]])
            best.accepted = True
        failures = rounds = 0
        while self._runs < self._most_runs and failures < FAILURES_IN_A_ROW and not self._stop():
            rounds += 1
            self._search.calibration.fit(self._stop)
            candidate = self._improved(f"dynamic {rounds}", start, schedule)
            if not self._run([(candidate, seed) for seed in self._seeds[: self._most_runs - self._runs]]):
                break
            candidate.accepted = not best.score_s or candidate.ratio_to(best) < 1
            best, failures = (candidate, 0) if candidate.accepted else (best, failures + 1)
            assert candidate.routes is not None and candidate.forecast_s is not None
            if abs(candidate.forecast_s / fmean(candidate.score_s.values()) - 1) < FORECAST_MET:
                break
            start, schedule = candidate.routes, LATER_SEARCH
        return best

    def _improved(self, name: str, start: Ragged, schedule: Schedule) -> Candidate:
        routes, began_s = start, time.perf_counter()
        for done, progress in enumerate(self._search.improve(start, schedule, self._stop), 1):
            routes, now_s = progress.routes, time.perf_counter()
            self._steps, self._stepping_s, began_s = (
                self._steps + 1,
                self._stepping_s + now_s - began_s,
                now_s,
            )
            if done % 5 == 0:
                self._report(
                    f"{name}, step {done}: {progress.journey_s:.1f} s in the loader", schedule.steps - done
                )
        forecast_s = None if self._stop() else self._search.journey_s(routes)
        return Candidate(name, routes, int(self._demand.changed(start, routes).sum()), forecast_s=forecast_s)

    def _report(self, news: str, steps_left: int) -> None:
        """Say what happened, the best mean that SUMO has shown, and how long the rest will take at most."""
        parts, share = [news], None
        if self._candidates:
            parts.append(
                f"best in SUMO {min(fmean(each.journey_s.values()) for each in self._candidates):.1f} s"
            )
        if self._steps:
            step_s, runs_left = self._stepping_s / self._steps, self._most_runs - self._runs
            run_s = self._running_s / self._runs if self._runs else STEPS_PER_RUN * step_s / SEEDS_PER_ROUND
            later_rounds = max(-(-runs_left // SEEDS_PER_ROUND) - (steps_left > 0), 0)
            left_s = runs_left * run_s + (steps_left + later_rounds * LATER_SEARCH.steps) * step_s
            share = 1 - left_s / (left_s + time.perf_counter() - self._started_s)
            parts.append(
                f"up to about {left_s:.0f} s left"
                if left_s < 120
                else f"up to about {left_s / 60:.0f} min left"
            )
        log_progress("refine", "; ".join(parts), share)

    def _run(self, wanted: Sequence[tuple[Candidate, int]]) -> bool:
        """Run the candidates in SUMO on their seeds. Return False if stopped first.

        The input is left out if SUMO fails on it, as it does when a given route meets a closed road.
        """
        began_s, futures = time.perf_counter(), self._simulate(wanted)
        if futures is None:
            return False
        self._runs, self._running_s = (
            self._runs + len(futures),
            self._running_s + time.perf_counter() - began_s,
        )
        for (candidate, seed), future in zip(wanted, futures, strict=True):
            if candidate.routes is None and isinstance(error := future.exception(), SimulationError):
                self._input_failure = error
                continue
            run = future.result()
            candidate.record(seed, run)
            if candidate not in self._candidates:
                self._candidates.append(candidate)
            driven = candidate.routes or self._driven(run)
            if candidate.routes is None:
                candidate.routes = self._search.admissible(driven)
                candidate.is_as_run = not self._demand.changed(self._given, candidate.routes).any()
            self._search.calibration.observe(self._edges(driven), run)
            self._report(
                f"{candidate.name}, seed {seed}: "
                + ("gridlock" if run.gridlock else f"{candidate.journey_s[seed]:.1f} s"),
                0,
            )
        return True

    def _simulate(self, wanted: Sequence[tuple[Candidate, int]]) -> list[Future[Loading]] | None:
        """Return the finished runs, made side by side, or None if stopped first."""
        if self._stop():
            return None
        with ThreadPoolExecutor(self._threads) as pool:
            futures = [
                pool.submit(self._sumo.load, each.routes and self._edges(each.routes), seed)
                for each, seed in wanted
            ]
            try:
                while not self._stop():
                    if not wait(futures, STOP_POLL_S).not_done:
                        return futures
            finally:
                if not all(future.done() for future in futures):
                    self._sumo.cancel()
        return None

    def _edges(self, routes: Ragged) -> Ragged:
        return self._model.network.edges_of(self._demand.legs.joined(routes))

    def _driven(self, run: Loading) -> Ragged:
        """Return the given routes, with the movable vehicles as they drove in this run."""
        demand = self._demand
        rows = np.flatnonzero(np.append(demand.movable, False)[run.vehicle])
        edges = Ragged.empty(len(demand.movable)).replacing(run.vehicle[rows], run.edges, rows)
        routes, fits = split_routes(self._model.network, demand.legs, edges)
        fits &= np.isfinite(demand.vehicle_sums(self._model.free_time, routes, finite=False))
        legs = np.flatnonzero(fits[demand.legs.vehicle])
        return self._given.replacing(legs, routes, legs)
