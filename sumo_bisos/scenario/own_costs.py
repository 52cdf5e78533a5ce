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

    def mean_s(self, otherwise_s: Floats, sorted_times_s: Floats) -> Floats:
        """Return by edge the mean over these times, with `otherwise_s` outside its periods."""
        held = np.searchsorted(sorted_times_s, self.end_s) - np.searchsorted(sorted_times_s, self.begin_s)
        known = np.isfinite(otherwise_s[self.edge])
        change_s = (held / max(len(sorted_times_s), 1))[known] * (
            self.value_s[known] - otherwise_s[self.edge[known]]
        )
        return np.maximum(otherwise_s + sums(self.edge[known], change_s, len(otherwise_s)), 0.0)


class OwnCosts(NamedTuple):
    travel_times: EdgeValues = EdgeValues()  # as measured
    tolls: EdgeValues = EdgeValues()
    edge_limits: Mapping[str, Floats] = {}  # by parameter and edge: the most that a vehicle may have

    def barred_edges(self, kind: VehicleType) -> frozenset[int]:
        own = dict(kind.parameters)
        return frozenset(
            edge
            for key, most in self.edge_limits.items()
            for edge in np.flatnonzero(most < own.get(key, 0.0)).tolist()
        )
