"""What steers the dynamic search. `tools/ablate_search.py` shows what each figure is worth."""

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from sumo_bisos._support.arrays import Floats
from sumo_bisos.loading.lean import Variation


@dataclass(frozen=True)
class Schedule:
    """The share of the vehicles that a step may move falls from the first step to the last."""

    steps: int = 40
    first_share: float = 0.08
    last_share: float = 0.005

    @property
    def shares(self) -> Floats:
        return np.geomspace(self.first_share, self.last_share, self.steps)

    def within(self, steps: int) -> "Schedule":
        """Return the schedule for a search that has time for so many steps. Fewer steps are larger."""
        growth = (self.steps / max(steps, 1)) ** (1 / 3)
        return Schedule(steps, growth * self.first_share, growth**2 * self.last_share)

    def resumed(self, error: float) -> "Schedule":
        """Return a schedule half as long, for routes found on a loader that was off by this share."""
        first_share = min(max(error, self.last_share), self.first_share)
        return replace(self, steps=self.steps // 2, first_share=first_share)


class MoveParams(NamedTuple):
    """Who is moved in a step."""

    searched_per_move: int = 8  # vehicles for which a route is sought, for each that may move
    searched_share: float = 1.0  # but no more than this share of them, where searches are slow
    least_gain_s: float = 1.0  # nobody is troubled for less
    most_rise: float = 0.6  # the share by which moves may raise a price before a loading shows them


@dataclass(frozen=True)
class SearchParams:
    schedule: Schedule = Schedule()
    moves: MoveParams = MoveParams()
    # The loadings stray from the scenario, so that the routes keep a margin.
    variation: Variation = Variation(demand=0.01, friction=0.03)
    loads_per_step: int = 2  # whatever the number of threads, so that the result does not depend on that
    steps_per_seed: int = 5  # then new seeds are drawn, so that routes are not fitted to one
