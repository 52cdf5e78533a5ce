"""Refinement: simulate, correct the cost model, move some vehicles, and keep that only if SUMO agrees."""

import os
import tempfile
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from sumo_bisos.model.arrays import Ragged
from sumo_bisos.model.junction import JunctionModel
from sumo_bisos.routing.workers import Workers
from sumo_bisos.simulation.outcome import Run
from sumo_bisos.simulation.refine_delays import charged_delays
from sumo_bisos.simulation.refine_model import Evidence, LearnedModel
from sumo_bisos.simulation.refine_traces import Traces
from sumo_bisos.simulation.refine_trials import Candidate, Trials, Writer
from sumo_bisos.simulation.run import Simulator
from sumo_bisos.solvers.city import City
from sumo_bisos.solvers.timed_step import timed_step

def E(n, d): return float(os.environ.get(n, d))
FIRST_SEED = 1000  # validation uses small seeds, so it never meets these
SEEDS_PER_STEP = 2
FINAL_FROM_RUNS = 8  # with this many runs, the last two are kept for a choice on a new seed
# The share of the guided vehicles that one step may move.
FIRST_STEP, LARGEST_STEP, STEP_GROWTH, STEP_SHRINKING = E("S0", 0.12), 0.3, 1.5, 0.6
LEAST_GAIN_S = E("LG", 3.0)  # a vehicle is not moved for less
LEAST_EXPECTED_GAIN = 0.002  # nor is a step that promises less worth simulating
REJECTIONS_IN_A_ROW = int(E("RR", 4))


@dataclass(frozen=True)
class Refinement:
    chosen: Candidate
    candidates: list[Candidate]  # the static routes first, then the input's
    runs: int
    searches: int


@dataclass(frozen=True)
class Means:
    """What refinement needs from its caller."""

    write: Writer
    driven: Callable[[Traces], Ragged]  # the routes by leg that keep the guided vehicles as they drove
    mend: Callable[[Ragged], Ragged]  # makes routes admissible
    halt: Callable[[], bool]
    tell: Callable[[str, float], None]


class Refiner:
    def __init__(self, city: City, means: Means, most_runs: int, seed: int, slice_s: float, threads: int) -> None:
        self._city, self._means, self._most_runs = city, means, most_runs
        model = city.model
        self._model = model if isinstance(model, JunctionModel) else JunctionModel(city.network, city.classes, city.fleet.closed)
        self._slice_s = slice_s
        self._evidence: list[tuple[Candidate, int, Evidence]] = []
        self._index = {name: vehicle for vehicle, name in enumerate(city.fleet.ids)}
        self._legs = np.flatnonzero((city.movable & ~city.selfish)[city.legs.vehicle])
        self._rng, self._workers = np.random.default_rng(seed), Workers(threads)
        first = FIRST_SEED + (SEEDS_PER_STEP + 1) * (seed % 10**6)
        *self._seeds, self._final_seed = range(first, first + SEEDS_PER_STEP + 1)
        self._candidates: list[Candidate] = []
        self._searches = 0

    def refine(self, static: Ragged) -> Refinement:
        self._best = Candidate("static", static)
        self._learned = LearnedModel(self._city, self._model, static, self._slice_s)
        with tempfile.TemporaryDirectory(prefix="sumo-bisos-") as scratch, Simulator(self._workers.threads) as simulator:
            self._trials = Trials(self._city, self._means.write, simulator, Path(scratch, "try"), self._means.halt)
            if self._open() and self._improve():
                self._choose()
        return Refinement(self._best, self._candidates, self._trials.runs, self._searches)

    def _try(self, wanted: list[tuple[Candidate, int]], learn: bool = True) -> bool:
        runs = self._trials.run(wanted, learn)
        if runs is None:
            return False
        self._candidates += [each for each in dict(wanted) if each not in self._candidates]
        for (candidate, seed), run in zip(wanted, runs, strict=True):
            if candidate.routes is None:
                candidate.routes = self._means.mend(self._means.driven(run.extra))
            if learn:
                delays = charged_delays(self._city, self._model, run, run.extra, self._index)
                self._evidence.append((candidate, seed, self._learned.evidence(candidate.routes, delays)))
            text = f"run {self._trials.runs}, {candidate.name}: " + ("gridlock" if run.gridlock else f"{run.mean_journey_s:.1f} s")
            self._means.tell(text + f" tele {run.teleports} moved {candidate.moved}", self._trials.runs / self._most_runs)
        return True

    def _weighted_evidence(self) -> list[tuple[float, Evidence]]:
        """The runs of the best routes count fully, and others the less the worse they were."""
        best = self._best
        return [
            (1.0 if each is best else E("OW", 0.5) * min(best.mean_score_s / each.score_s[seed], 1.0) ** 3, evidence)
            for each, seed, evidence in self._evidence
        ]

    def _open(self) -> bool:
        """Simulate the static routes and the input, and start from the better."""
        both = [self._best, Candidate("input", None)][: self._most_runs]
        if not self._try([(each, self._seeds[0]) for each in both]):
            return False
        self._best = min(both, key=lambda each: each.mean_score_s)
        self._best.accepted = True
        return True

    def _improve(self) -> bool:
        share, rejections = FIRST_STEP, 0
        for_steps = self._most_runs - 2 * (self._most_runs >= FINAL_FROM_RUNS)
        while self._trials.runs < for_steps and rejections < REJECTIONS_IN_A_ROW:
            candidate = self._step(share)
            if candidate is None:
                break
            if not self._try([(candidate, seed) for seed in self._seeds[: for_steps - self._trials.runs]]):
                return False
            candidate.accepted = candidate.ratio_to(self._best) < 1 + E("TOL", 0)
            if candidate.accepted:
                self._best, share, rejections = candidate, min(share * STEP_GROWTH, LARGEST_STEP), 0
            else:
                share, rejections = STEP_SHRINKING * min(share, candidate.moved / len(self._legs)), rejections + 1
        return True

    def _step(self, share: float) -> Candidate | None:
        routes, learned = self._best.routes, self._learned
        assert routes is not None
        most = max(1, round(share * len(self._legs)))
        routes, moved, expected_s = timed_step(
            self._city.network.graph, learned.costs(routes, self._weighted_evidence()), learned.schedule, routes, self._legs, most,
            LEAST_GAIN_S, self._rng, self._workers, self._means.halt,
        )  # fmt: skip
        self._searches += len(self._legs) + moved
        if os.environ.get("V"): print(f"    expect {expected_s / len(self._legs):.1f} trust {learned.trust:.2f}")
        if expected_s < LEAST_EXPECTED_GAIN * min(self._best.journey_s.values()) * len(self._legs):
            return None
        return Candidate(f"step {len(self._candidates) - 1}", self._means.mend(routes), moved)

    def _choose(self) -> None:
        """Let the two best meet on a new seed, since the best so far may only have been lucky."""
        others = [each for each in self._candidates if each is not self._best]
        if not others or self._trials.runs + 2 > self._most_runs:
            return
        rival = min(others, key=lambda each: each.ratio_to(self._best))
        if self._try([(self._best, self._final_seed), (rival, self._final_seed)], learn=False):
            self._best = rival if rival.ratio_to(self._best) < 1 else self._best
