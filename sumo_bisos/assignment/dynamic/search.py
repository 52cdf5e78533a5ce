"""Refinement: simulate, correct the cost model, move some vehicles, and keep that only if SUMO agrees."""

import tempfile
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from sumo_bisos._support.arrays import Ragged
from sumo_bisos._support.errors import SimulationError
from sumo_bisos._support.threads import ThreadTeam
from sumo_bisos.assignment.city import City
from sumo_bisos.assignment.dynamic.calibration import Evidence, LearnedModel
from sumo_bisos.assignment.dynamic.candidates import Candidate, Trials, Writer
from sumo_bisos.assignment.dynamic.delays import charged_delays
from sumo_bisos.assignment.dynamic.step import timed_step
from sumo_bisos.costs.junction import JunctionModel
from sumo_bisos.simulator.run import Simulator
from sumo_bisos.simulator.traces import Traces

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


@dataclass(frozen=True)
class Refinement:
    chosen: Candidate
    candidates: list[Candidate]
    runs: int
    searches: int
    input_failure: SimulationError | None


@dataclass(frozen=True)
class Means:
    """What refinement needs from its caller."""

    write: Writer
    driven: Callable[[Traces], Ragged]  # the routes by leg that keep the guided vehicles as they drove
    mend: Callable[[Ragged], Ragged]  # makes routes admissible
    halt: Callable[[], bool]
    tell: Callable[[str, float], None]


class Refiner:
    def __init__(
        self,
        city: City,
        static: Ragged,
        means: Means,
        most_runs: int,
        seed: int,
        slice_s: float,
        threads: int,
    ) -> None:
        self._city, self._means, self._most_runs = city, means, most_runs
        model = city.model
        if not isinstance(model, JunctionModel):
            model = JunctionModel(city.network, city.classes, city.fleet.closed)
        self._learned = LearnedModel(city, model, static, slice_s)
        self._index = {name: vehicle for vehicle, name in enumerate(city.fleet.ids)}
        self._legs = np.flatnonzero((city.movable & ~city.selfish)[city.legs.vehicle])
        self._rng, self._workers = np.random.default_rng(seed), ThreadTeam(threads)
        first = FIRST_SEED + (SEEDS_PER_STEP + 1) * (seed % 10**6)
        *self._seeds, self._final_seed = range(first, first + SEEDS_PER_STEP + 1)
        self._best = Candidate("static", static)
        self._candidates: list[Candidate] = []
        self._evidence: list[tuple[Candidate, int, Evidence]] = []
        self._searches = 0

    def refine(self, earlier: Ragged | None = None) -> Refinement:
        """`earlier` are the routes of a warm start."""
        with (
            tempfile.TemporaryDirectory(prefix="sumo-bisos-") as scratch,
            Simulator(self._workers.threads) as simulator,
        ):
            means = self._means
            self._trials = Trials(self._city, means.write, simulator, Path(scratch, "try"), means.halt)
            if self._open(earlier) and self._improve():
                self._choose()
        trials = self._trials
        return Refinement(self._best, self._candidates, trials.runs, self._searches, trials.input_failure)

    def _open(self, earlier: Ragged | None) -> bool:
        """Start from the best of the static routes, the input, and a forecast or the earlier routes."""
        if earlier is None:
            third, expected_s = self._moved("forecast", FORECAST_PARTS)
        else:
            third, expected_s = Candidate("warm start", self._means.mend(earlier)), np.inf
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
        while self._trials.runs < for_steps and rejections < REJECTIONS_IN_A_ROW:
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
            if not self._try([(candidate, seed) for seed in self._seeds[: for_steps - self._trials.runs]]):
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
        if not others or self._trials.runs + 2 > self._most_runs:
            return
        rival = min(others, key=lambda each: each.ratio_to(self._best))
        if self._best.clearly_beats(rival):
            return
        if self._try([(self._best, self._final_seed), (rival, self._final_seed)], learn=False):
            self._best = rival if rival.ratio_to(self._best) < 1 else self._best

    def _moved(self, name: str, shares: Sequence[float] | np.ndarray) -> tuple[Candidate, float]:
        """Return the best routes with these shares of the vehicles moved, and the gain that is expected."""
        learned, legs, halt = self._learned, self._legs, self._means.halt
        routes = start = self._best.routes
        assert routes is not None and start is not None
        expected_s = 0.0
        for share in shares:
            most = max(1, round(share * len(legs)))
            drawn = np.sort(self._rng.permutation(legs)[: max(LOOKED_AT * most, len(legs) // 3)])
            routes, searches, gain_s = timed_step(
                self._city.network.graph, learned.costs(routes), learned.schedule, routes, drawn, most,
                LEAST_GAIN_S, self._rng, self._workers, halt,
            )  # fmt: skip
            self._searches += searches
            expected_s += gain_s
            if halt():
                break
        routes = self._means.mend(routes)
        return Candidate(name, routes, int(self._city.changed(start, routes).sum())), expected_s

    def _try(self, wanted: list[tuple[Candidate, int]], learn: bool = True) -> bool:
        """Simulate the candidates on their seeds. Return False if halted first."""
        runs = self._trials.run(wanted, learn)
        if runs is None:
            return False
        for candidate, seed, run in runs:
            if candidate not in self._candidates:
                self._candidates.append(candidate)
            if candidate.routes is None:
                candidate.routes = self._means.mend(self._means.driven(run.extra))
            if learn:
                delays = charged_delays(self._city, self._learned.model, run, run.extra, self._index)
                self._evidence.append((candidate, seed, self._learned.evidence(candidate.routes, delays)))
            outcome = "gridlock" if run.gridlock else f"{run.mean_journey_s:.1f} s"
            self._means.tell(f"{candidate.name}, seed {seed}: {outcome}", self._trials.runs / self._most_runs)
        return True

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
