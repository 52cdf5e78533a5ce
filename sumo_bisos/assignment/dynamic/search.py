"""Dynamic BISOS on the lean loader: many small steps, each kept unless common seeds speak against it."""

from collections.abc import Callable, Iterator, Sequence
from statistics import fmean
from typing import NamedTuple

import numpy as np

from sumo_bisos._support.arrays import Ragged
from sumo_bisos._support.threads import ThreadTeam
from sumo_bisos.assignment.dynamic.calibration import Calibration
from sumo_bisos.assignment.dynamic.candidates import score_s
from sumo_bisos.assignment.dynamic.prices import PriceEstimate
from sumo_bisos.assignment.dynamic.step import Stepper
from sumo_bisos.assignment.guidance.detour_cap import DetourCap
from sumo_bisos.assignment.traps import Traps
from sumo_bisos.costs.junction import JunctionModel
from sumo_bisos.loading.lean.loader import EXACT, LeanLoader, LeanLoading, Variation
from sumo_bisos.scenario.demand import VehicleDemand

LOADS_PER_STEP = 2  # whatever the number of threads, so that the result does not depend on it
STEPS_PER_SEED = 5
VARIATION = Variation(demand=0.01, departure_s=0.5, friction=0.03)
# A step gains less than one loading differs from the next, so only a loss of more than this share refutes it.
TOLERANCE = 0.03
# Smaller steps need finer prices: each keeps all of the earlier ones but this times the root of its share.
FORGETTING = 1.5
SHRINKING, GROWTH, SMALLEST = 0.6, 1.25, 0.3  # of the planned step, after one is refuted or kept


class Schedule(NamedTuple):
    steps: int
    # The share of the vehicles that a step may move falls from the first to the last.
    first_share: float
    last_share: float


class Progress(NamedTuple):
    routes: Ragged  # the best so far, by leg
    journey_s: float  # their mean in the loader, on the varied scenario


class DynamicSearch:
    def __init__(
        self, model: JunctionModel, demand: VehicleDemand, loader: LeanLoader, traps: Traps,
        cap: DetourCap | None, seed: int, slice_s: float, workers: ThreadTeam,
    ) -> None:  # fmt: skip
        self._network, self._demand, self._loader = model.network, demand, loader
        self._traps, self._cap = traps, cap
        self._rng, self._workers = np.random.default_rng(seed), workers
        self.calibration = Calibration(model, demand.depart_s, loader, workers)
        self._estimate = PriceEstimate(model, demand, slice_s, self.calibration.unexplained_s)
        self._stepper = Stepper(demand, self._estimate, traps, cap, self._rng, workers)
        self._guided_legs = np.flatnonzero(demand.guided[demand.legs.vehicle])
        self._loads = 0

    @property
    def loads(self) -> int:
        return self._loads + self.calibration.loads

    @property
    def searches(self) -> int:
        return self._stepper.searches

    def journey_s(self, routes: Ragged) -> float:
        """Return the loader's forecast of the mean journey."""
        return fmean(each.journey_s.mean() for each in self._load(routes, self._new_seeds(), EXACT))

    def admissible(self, routes: Ragged, every_loop: bool = False) -> Ragged:
        """Return the routes within the cap on detours, and without traps or else `every_loop` not needed."""
        routes = self._traps.cleared(
            routes, self._demand.guided, self._estimate.prices, self._workers, every_loop
        )
        return self._cap.enforce(routes) if self._cap else routes

    def improve(self, routes: Ragged, schedule: Schedule, stop: Callable[[], bool]) -> Iterator[Progress]:
        """Yield the best routes after each step."""
        size, shares = 1.0, np.geomspace(schedule.first_share, schedule.last_share, schedule.steps)
        for step, share in enumerate(shares):
            if stop():
                return
            memory = 1 - FORGETTING * share**0.5
            if step % STEPS_PER_SEED == 0:  # so that no luck of the best routes lasts
                seeds = self._new_seeds()
                best_s, journey_s = self._learn(routes, seeds, memory)
            unseen = self._estimate.unseen.copy()
            trial = self._stepper.step(routes, size * share)
            if trial is not routes:
                moved = self._estimate.unseen - unseen
                trial_s, trial_journey_s = self._learn(trial, seeds, memory)
                if trial_s <= best_s * (1 + TOLERANCE) or not len(self._guided_legs):
                    routes, best_s, journey_s, size = trial, trial_s, trial_journey_s, min(size * GROWTH, 1.0)
                else:  # those who are not guided do not ask whether their move serves all
                    routes, size = (
                        trial.replacing(self._guided_legs, routes, self._guided_legs),
                        max(size * SHRINKING, SMALLEST),
                    )
                    self._estimate.unseen -= moved
            yield Progress(routes, journey_s)

    def _learn(self, routes: Ragged, seeds: Sequence[int], memory: float) -> tuple[float, float]:
        """Load the routes and update the prices. Return their score and their mean journey."""
        loadings = self._load(routes, seeds, VARIATION)
        self._estimate.update(routes, loadings, memory)
        return fmean(map(score_s, loadings)), fmean(each.journey_s.mean() for each in loadings)

    def _load(self, routes: Ragged, seeds: Sequence[int], variation: Variation) -> list[LeanLoading]:
        edges = self._network.edges_of(self._demand.legs.joined(routes))
        self._loads += len(seeds)
        return self._workers.map(lambda _, seed: self._loader.load(edges, seed, variation), seeds)

    def _new_seeds(self) -> list[int]:
        return list(self._rng.integers(2**31, size=LOADS_PER_STEP))
