"""What a recorded run shows of roads and turns, on a list of edges that several runs share."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from sumo_bisos._support.arrays import Floats, Longs, Ragged, offsets, sums
from sumo_bisos.simulator.outcome import Run


class RoadTraffic(NamedTuple):
    """By edge and period, or by edge alone for the whole run."""

    vehicles: Floats  # that came onto it
    present: Floats  # those, and the ones that were still on it from before
    time_loss_s: Floats  # of all of them together

    @property
    def whole_run(self) -> "RoadTraffic":
        vehicles = self.vehicles.sum(axis=1)
        return RoadTraffic(vehicles, vehicles, self.time_loss_s.sum(axis=1))

    @property
    def delay_s(self) -> Floats:
        """What each vehicle that was on the road lost there."""
        return self.time_loss_s / np.maximum(self.present, 1)


class TurnTraffic(NamedTuple):
    from_edge: Longs
    to_edge: Longs
    vehicles: Longs
    mean_time_s: Floats  # on the edge before it


def road_traffic(run: Run, edge_index: Mapping[str, int], slice_begin_s: Floats) -> RoadTraffic:
    tables = np.zeros((3, len(edge_index) + 1, len(slice_begin_s)))  # the last row takes what is no road
    slices = np.searchsorted(slice_begin_s, run.slice_begin_s)
    tables[:, _edges(run, edge_index)[:, None], slices] = (
        run.edge_vehicles,
        run.edge_left,
        run.edge_time_loss_s,
    )
    came, left, time_loss_s = tables[:, :-1]
    stayed = np.maximum(np.cumsum(came - left, axis=1) - (came - left), 0)
    return RoadTraffic(came, came + stayed, time_loss_s)


def driven_edges(run: Run, edge_index: Mapping[str, int]) -> Ragged:
    """Return by vehicle the edges of its route."""
    edges = _edges(run, edge_index)[run.route_edges]
    return Ragged(offsets(edges >= 0)[run.route_first], edges[edges >= 0].astype(np.int32))


def turn_traffic(run: Run, edge_index: Mapping[str, int]) -> TurnTraffic:
    """Count the turns that were made, which leaves out the rest of an unfinished route."""
    routes = Ragged(run.route_first, run.route_edges)
    edges, vehicle, count = _edges(run, edge_index)[run.route_edges], routes.owners(), len(edge_index)
    is_first = np.diff(vehicle, prepend=-1) > 0
    came_s = np.where(is_first, (run.depart_s + run.wait_s)[vehicle], np.roll(run.route_exit_s, 1))
    made = np.flatnonzero(
        ~is_first[1:] & (run.route_exit_s[:-1] >= 0) & (np.minimum(edges[:-1], edges[1:]) >= 0)
    )
    turns, which, vehicles = np.unique(
        edges[made] * count + edges[made + 1], return_inverse=True, return_counts=True
    )
    time_s = sums(which, (run.route_exit_s - came_s)[made], len(turns))
    return TurnTraffic(turns // count, turns % count, vehicles, time_s / vehicles)


def _edges(run: Run, edge_index: Mapping[str, int]) -> Longs:
    return np.array([edge_index.get(name, -1) for name in run.edge_ids], np.int64)
