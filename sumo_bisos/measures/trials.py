"""The runs in SUMO by which a measure is judged, and what they must show."""

from collections.abc import Mapping
from concurrent.futures import Future
from enum import StrEnum
from statistics import fmean
from typing import NamedTuple, Protocol

import numpy as np
from scipy.special import stdtrit

from sumo_bisos._support.arrays import Ragged
from sumo_bisos.loading.loader import Loading
from sumo_bisos.measures.measure import Measures
from sumo_bisos.refinement.candidates import NEGLIGIBLE_GAIN
from sumo_bisos.refinement.chance import SIGNIFICANCE


class Drivers(StrEnum):
    NAVIGATING = "navigation"
    ANOTHER_DAY = "navigation on another day"
    SETTLED = "settled drivers"


class Trial(NamedTuple):
    drivers: Drivers
    seed: int  # of SUMO, and of the other day


class Simulator(Protocol):
    def start(self, measures: Measures, trial: Trial, routes: Ragged) -> Future[Loading]:
        """Run the scenario under measures. Settled drivers keep these routes, by leg.

        Those with navigation set off as in the input, and on these routes where a measure forbids that.
        """
        ...


class Evidence(NamedTuple):
    """By trial: the logarithm of the mean journey with a measure over that without it."""

    changes: Mapping[Trial, float]

    def gain(self, drivers: Drivers | None = None) -> float:
        """Return the share of the journey that it saves, for these drivers or for all."""
        own = (change for trial, change in self.changes.items() if drivers in (None, trial.drivers))
        return float(1 - np.exp(fmean(own)))

    @property
    def is_promising(self) -> bool:
        gains_for_all = all(self.gain(trial.drivers) > 0 for trial in self.changes)
        return gains_for_all and self.gain() > NEGLIGIBLE_GAIN

    @property
    def is_beyond_chance(self) -> bool:
        """By Student's test, or by the sign test, which a single run that locks cannot upset."""
        changes = np.array(list(self.changes.values()))
        error = changes.std(ddof=1) / np.sqrt(len(changes))
        all_gain = (changes < 0).all() and 0.5 ** len(changes) <= SIGNIFICANCE
        return bool(all_gain or changes.mean() + stdtrit(len(changes) - 1, 1 - SIGNIFICANCE) * error < 0)
