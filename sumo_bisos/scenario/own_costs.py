"""The user's own costs and limits, of which SUMO knows nothing."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from sumo_bisos._support.arrays import Floats, Longs, Ragged, sums
from sumo_bisos.scenario.fleet import VehicleType
from sumo_bisos.scenario.road_graph import RoadGraph


class EdgeValues(NamedTuple):
    """Seconds for some edges or turns in some periods. The periods of one do not overlap."""

    edge: Longs = np.zeros(0, np.int64)
    from_edge: Longs = np.zeros(0, np.int64)  # of the turn onto it; or -1 for the edge, however it is entered
    begin_s: Floats = np.zeros(0)
    end_s: Floats = np.zeros(0)
    value_s: Floats = np.zeros(0)

    def mean_s(self, least_s: Floats, sorted_times_s: Floats) -> Floats:
        """Return by edge the mean over these times. `least_s` holds where no greater value does."""
        more_s = np.maximum(self.value_s - least_s[self.edge], 0.0) * (self.from_edge < 0)
        return least_s + sums(self.edge, more_s * self._share(sorted_times_s), len(least_s))

    def turn_mean_s(self, network: RoadGraph, sorted_times_s: Floats) -> Floats:
        """Return by movement the mean over these times."""
        values_s = self.value_s * self._share(sorted_times_s)
        return sums(self.movements(network) + 1, values_s, len(network.movement_from) + 1)[1:]

    def movements(self, network: RoadGraph) -> Longs:
        """Return by row its turn, or -1."""
        pairs = np.column_stack([self.from_edge, self.edge]).astype(np.int32)
        found = network.movements_along(Ragged(2 * np.arange(len(pairs) + 1), pairs.ravel()))[::2]
        return np.where(self.from_edge < 0, -1, found)

    def _share(self, sorted_times_s: Floats) -> Floats:
        held = np.searchsorted(sorted_times_s, self.end_s) - np.searchsorted(sorted_times_s, self.begin_s)
        return held / max(len(sorted_times_s), 1)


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
