"""The user's own costs and limits, of which SUMO knows nothing."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from sumo_bisos._support.arrays import Floats, Longs, sums
from sumo_bisos.scenario.fleet import VehicleType


class EdgeValues(NamedTuple):
    """Seconds for some edges in some periods. An edge's periods do not overlap."""

    edge: Longs = np.zeros(0, np.int64)
    begin_s: Floats = np.zeros(0)
    end_s: Floats = np.zeros(0)
    value_s: Floats = np.zeros(0)

    def mean_s(self, least_s: Floats, sorted_times_s: Floats) -> Floats:
        """Return by edge the mean over these times. `least_s` holds where no greater value does."""
        held = np.searchsorted(sorted_times_s, self.end_s) - np.searchsorted(sorted_times_s, self.begin_s)
        more_s = np.maximum(self.value_s - least_s[self.edge], 0.0)
        return least_s + sums(self.edge, more_s * held / max(len(sorted_times_s), 1), len(least_s))


class OwnCosts(NamedTuple):
    travel_times: EdgeValues = EdgeValues()  # as measured
    tolls: EdgeValues = EdgeValues()
    edge_limits: Mapping[str, Floats] = {}  # by parameter and edge: the most that a vehicle may have

    def barred_edges(self, kind: VehicleType) -> frozenset[int]:
        return frozenset(
            edge
            for key, text in kind.parameters
            if key in self.edge_limits
            for edge in np.flatnonzero(self.edge_limits[key] < float(text)).tolist()
        )
