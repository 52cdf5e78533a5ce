"""Refinement: load the routes, correct the costs, move some vehicles, and keep that if the loader agrees."""

from collections.abc import Callable, Sequence
from concurrent.futures import Future, ThreadPoolExecutor, wait
from dataclasses import dataclass

import numpy as np

from sumo_bisos._support.arrays import Ragged
from sumo_bisos._support.errors import SimulationError
from sumo_bisos._support.progress import log_progress
from sumo_bisos._support.threads import ThreadTeam
from sumo_bisos.assignment.dynamic.calibration import Evidence, LearnedModel
from sumo_bisos.assignment.dynamic.candidates import Candidate
from sumo_bisos.assignment.dynamic.delays import charged_delays
from sumo_bisos.assignment.dynamic.step import timed_step
from sumo_bisos.assignment.guidance.detour_cap import DetourCap
from sumo_bisos.costs.junction import JunctionModel
from sumo_bisos.loading.loader import Loader, Loading
from sumo_bisos.scenario.demand import VehicleDemand
from sumo_bisos.scenario.legs import split_routes

FIRST_SEED = 1000  # validation uses small seeds, so it never meets these
SEEDS_PER_STEP = 2
FINAL_FROM_RUNS = 8  # with this many runs, the last two are kept for a choice on a new seed
REJECTIONS_IN_A_ROW = 3
# The share of the guided vehicles that one step may move.
FIRST_STEP, LARGEST_STEP, STEP_GROWTH, STEP_SHRINKING = 0.15, 0.3, 1.5, 0.5
# A step is made in parts, between which opposing flows and timing follow the vehicles that have moved.
PARTS_OF_STEP = 6
FORECAST_PARTS = 0.06 * 0.92 ** np.arange(20)  # the shares for the routes that are made before any run
LOOKED_AT = 6  # vehicles drawn for each one that a part may move, but at least a third of all
LEAST_GAIN_S = 3.0  # a vehicle is not moved for less
LEAST_EXPECTED_GAIN = 0.002  # nor is a step that promises less worth simulating
OTHER_ROUTES_WEIGHT = 0.5  # of their runs in the model, beside those of the best routes
STOP_POLL_S = 0.1


@dataclass(frozen=True)
class Refinement:
    chosen: Candidate
    candidates: list[Candidate]
    runs: int
    searches: int
    input_failure: SimulationError | None


@dataclass(frozen=True)
class RefinementParams:
    most_runs: int  # loadings
    seed: int = 0
    slice_s: float = 900.0
    threads: int = 1


class Refiner:
    def __init__(
        self,
        model: JunctionModel,
        demand: VehicleDemand,
        static: Ragged,
        loader: Loader,
        params: RefinementParams,
        stop: Callable[[], bool],
        cap: DetourCap | None = None,
    ) -> None:
        """`static` are the routes to start from, by leg. Once `stop` is true, the best so far stand."""
        self._model, self._demand, self._static = model, demand, static
        self._loader, self._stop, self._cap, self._most_runs = loader, stop, cap, params.most_runs
        self._learned = LearnedModel(model, demand, static, params.slice_s)
        self._legs = np.flatnonzero(demand.guided[demand.legs.vehicle])
        self._rng, self._workers = np.random.default_rng(params.seed), ThreadTeam(params.threads)
        first = FIRST_SEED + (SEEDS_PER_STEP + 1) * (params.seed % 10**6)
        *self._seeds, self._final_seed = range(first, first + SEEDS_PER_STEP + 1)
        self._best = Candidate("static", static)
        self._candidates: list[Candidate] = []
        self._evidence: list[tuple[Candidate, int, Evidence]] = []
        self._runs = self._searches = 0
        self._input_failure: SimulationError | None = None

    def refine(self, earlier: Ragged | None = None) -> Refinement:
        """`earlier` are the routes of a warm start."""
        if self._open(earlier) and self._improve():
            self._choose()
        return Refinement(self._best, self._candidates, self._runs, self._searches, self._input_failure)

    def _open(self, earlier: Ragged | None) -> bool:
        """Start from the best of the static routes, the input, and a forecast or the earlier routes."""
        if earlier is None:
            third, expected_s = self._moved("forecast", FORECAST_PARTS)
        else:
            third, expected_s = Candidate("warm start", self._admissible(earlier)), np.inf
        wanted = [(self._best, self._seeds[0]), (Candidate("input", None), self._seeds[0])]
        wanted += [(third, seed) for seed in self._seeds if expected_s > 0]
        done = self._try(wanted[: self._most_runs])
        if done:
            self._best = min(self._candidates, key=lambda each: each.score_s[self._seeds[0]])
            self._best.accepted = True
        return done

    def _improve(self) -> bool:
        share, rejections, steps = FIRST_STEP, 0, 0
        for_steps = self._most_runs - 2 * (self._most_runs >= FINAL_FROM_RUNS)
        while self._runs < for_steps and rejections < REJECTIONS_IN_A_ROW:
            best, steps = self._best, steps + 1
            assert best.routes is not None
            if best.gridlocks:  # small steps do not undo that, and its journey times are no yardstick
                share, least_s = LARGEST_STEP, 0.0
            else:
                least_s = LEAST_EXPECTED_GAIN * min(best.journey_s.values()) * len(self._legs)
            self._learned.fit(best.routes, self._weighted_evidence())
            candidate, expected_s = self._moved(f"step {steps}", [share / PARTS_OF_STEP] * PARTS_OF_STEP)
            if expected_s <= least_s:
                break
            if not self._try([(candidate, seed) for seed in self._seeds[: for_steps - self._runs]]):
                return False
            candidate.accepted = candidate.ratio_to(best) < 1
            if candidate.accepted:
                self._best, share, rejections = candidate, min(share * STEP_GROWTH, LARGEST_STEP), 0
            else:
                share = STEP_SHRINKING * min(share, candidate.moved / len(self._legs))
                rejections += 1
        return True

    def _choose(self) -> None:
        """Let the two best meet on a new seed, since the best so far may only have been lucky."""
        others = [each for each in self._candidates if each is not self._best]
        if not others or self._runs + 2 > self._most_runs:
            return
        rival = min(others, key=lambda each: each.ratio_to(self._best))
        if self._best.clearly_beats(rival):
            return
        if self._try([(self._best, self._final_seed), (rival, self._final_seed)], learn=False):
            self._best = rival if rival.ratio_to(self._best) < 1 else self._best

    def _moved(self, name: str, shares: Sequence[float] | np.ndarray) -> tuple[Candidate, float]:
        """Return the best routes with these shares of the vehicles moved, and the gain that is expected."""
        learned, legs, stop = self._learned, self._legs, self._stop
        routes = start = self._best.routes
        assert routes is not None and start is not None
        expected_s = 0.0
        for share in shares:
            most = max(1, round(share * len(legs)))
            drawn = np.sort(self._rng.permutation(legs)[: max(LOOKED_AT * most, len(legs) // 3)])
            routes, searches, gain_s = timed_step(
                self._model.network.graph, learned.costs(routes), learned.schedule, routes, drawn, most,
                LEAST_GAIN_S, self._rng, self._workers, stop,
            )  # fmt: skip
            self._searches += searches
            expected_s += gain_s
            if stop():
                break
        routes = self._admissible(routes)
        return Candidate(name, routes, int(self._demand.changed(start, routes).sum())), expected_s

    def _admissible(self, routes: Ragged) -> Ragged:
        return self._cap.enforce(routes) if self._cap else routes

    def _try(self, wanted: list[tuple[Candidate, int]], learn: bool = True) -> bool:
        """Load the candidates on their seeds. Return False if stopped first.

        The input is left out if the loader fails on it, as SUMO does when a given route meets a closed road.
        """
        futures = self._load(wanted)
        if futures is None:
            return False
        self._runs += len(futures)
        for (candidate, seed), future in zip(wanted, futures, strict=True):
            if candidate.routes is None and isinstance(error := future.exception(), SimulationError):
                self._input_failure = error
                continue
            loading = future.result()
            candidate.record(seed, loading)
            if candidate not in self._candidates:
                self._candidates.append(candidate)
            if candidate.routes is None:
                candidate.routes = self._admissible(self._driven(loading))
            if learn:
                delays = charged_delays(self._model, self._demand, loading)
                self._evidence.append((candidate, seed, self._learned.evidence(candidate.routes, delays)))
            outcome = "gridlock" if loading.gridlock else f"{candidate.journey_s[seed]:.1f} s"
            log_progress("refine", f"{candidate.name}, seed {seed}: {outcome}", self._runs / self._most_runs)
        return True

    def _load(self, wanted: list[tuple[Candidate, int]]) -> list[Future[Loading]] | None:
        """Return the finished loadings, made side by side, or None if stopped first."""
        network, legs = self._model.network, self._demand.legs
        with ThreadPoolExecutor(self._workers.threads) as pool:
            futures = [
                pool.submit(
                    self._loader.load, each.routes and network.edges_of(legs.joined(each.routes)), seed
                )
                for each, seed in wanted
            ]
            try:
                while not self._stop():
                    if not wait(futures, STOP_POLL_S).not_done:
                        return futures
            finally:
                if not all(future.done() for future in futures):
                    self._loader.cancel()
        return None

    def _driven(self, loading: Loading) -> Ragged:
        """Return the static routes, with the guided vehicles as they drove in this loading."""
        demand = self._demand
        rows = np.flatnonzero(np.append(demand.guided, False)[loading.vehicle])
        edges = Ragged.empty(len(demand.guided)).replacing(loading.vehicle[rows], loading.edges, rows)
        routes, fits = split_routes(self._model.network, demand.legs, edges)
        fits &= np.isfinite(demand.vehicle_sums(self._model.free_time, routes, finite=False))
        legs = np.flatnonzero(fits[demand.legs.vehicle])
        return self._static.replacing(legs, routes, legs)

    def _weighted_evidence(self) -> list[tuple[float, Evidence]]:
        """The runs of the best routes count fully, and others the less the worse they were."""
        best_s = self._best.mean_score_s
        return [
            (
                1.0
                if each is self._best
                else OTHER_ROUTES_WEIGHT * min(best_s / each.score_s[seed], 1.0) ** 3,
                run,
            )
            for each, seed, run in self._evidence
        ]
