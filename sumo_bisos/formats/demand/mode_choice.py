"""Whether SUMO is sure to have a person drive a whole trip.

A person who may take a car may also walk, from the start or from a place where the car can be left. SUMO
picks the fastest way on empty roads, at speeds that it draws for each person and car. So the car is certain
only where the slowest drive beats the fastest walk from each of those places.
"""

from collections.abc import Mapping
from functools import cache, cached_property
from typing import Any, NamedTuple

import numpy as np

from sumo_bisos._support.arrays import Floats
from sumo_bisos.formats.demand.itineraries.places import Places, Spot
from sumo_bisos.formats.demand.values import number
from sumo_bisos.formats.sumocfg import split_list
from sumo_bisos.scenario.fleet import Driver, VehicleType
from sumo_bisos.scenario.roads import class_mask

_DEVIATIONS = 3.0  # of the speed factor, that a person or a car may draw
_LEAST_SPEED_FACTOR = 0.2  # SUMO's cut-off
_MINOR_PENALTY_S = 1.5  # that SUMO's router adds to a turn without right of way
_TRANSFERS = {"parkingAreas": "parkingArea", "ptStops": "busStop"}  # by SUMO's word for them


class _Drives(NamedTuple):
    """Times that a type needs at most."""

    edge_s: Floats
    turns: Any  # a sparse matrix, from an edge back to those that lead onto it, with the time on them
    to_hub_s: Floats  # by edge: from its start to that of one edge in the network's core
    from_hub_s: Floats


class ModeChoice:
    def __init__(self, places: Places, options: Mapping[str, str]) -> None:
        self._places, self._roads = places, places.roads
        self._length_m = self._roads.lane_length_m[self._roads.edge_first_lane[:-1]]
        self._walk_factor = number(options, "persontrip.walkfactor", 0.75)
        self._transfers = split_list(options.get("persontrip.transfer.car-walk", "parkingAreas"))
        has_own_weights = any(name.startswith("weight") for name in options)
        self._is_foreseeable = _TRANSFERS.keys() >= set(self._transfers) and not has_own_weights
        self._drives = cache(self._drives_of)

    def walking_mps(self, kind: VehicleType, given: Mapping[str, str]) -> float:
        """Return the most that SUMO's router may reckon with. `given` is by the person and the trip."""
        fastest_mps = max(
            each.max_speed_mps * max(1, number(given, "speedFactor", _factor(each, _DEVIATIONS)))
            for each in kind.drivers
        )
        return fastest_mps * number(given, "walkFactor", self._walk_factor, positive=True)

    def surely_drives(self, start: Spot, end: Spot, car: VehicleType, walking_mps: float) -> bool:
        """There must be a road from `start` to `end`."""
        from scipy.sparse.csgraph import dijkstra

        if start.edge == end.edge or not self._is_foreseeable:
            return False
        on_foot = np.vstack([start, self._car_parks[self._car_parks[:, 0] != end.edge]])
        edge, position_m = on_foot[:, 0].astype(np.int64), on_foot[:, 1]
        drives = self._drives(car.drivers)
        # The way by the hub settles long trips without a search of the whole network.
        drive_s = drives.to_hub_s[edge] + drives.from_hub_s[end.edge] + drives.edge_s[end.edge]
        walk_s = self._walks_m(edge, position_m, end, drive_s.max() * walking_mps) / walking_mps
        in_doubt = np.isfinite(walk_s) & (walk_s <= drive_s)
        edge, walk_s = edge[in_doubt], walk_s[in_doubt] - drives.edge_s[end.edge]
        return not len(edge) or any(
            (
                dijkstra(drives.turns, indices=end.edge, limit=share * max(0, walk_s.max()))[edge] < walk_s
            ).all()
            for share in (0.25, 1.0)  # the smaller search mostly does
        )

    @cached_property
    def _car_parks(self) -> Floats:
        """The places from which a driver may walk on, each as an edge and any position on it."""
        edges = {edge for word in self._transfers for edge in self._places.edges_with(_TRANSFERS[word])}
        return np.array([(edge, np.nan) for edge in edges]).reshape(-1, 2)

    def _walks_m(self, edge: Any, position_m: Floats, end: Spot, limit_m: float) -> Floats:
        """Return the least way on foot from each place, with junctions as points. Beyond the limit: inf."""
        from scipy.sparse.csgraph import dijkstra

        roads, length_m = self._roads, self._length_m
        corners = roads.edge_from[end.edge], roads.edge_to[end.edge]
        last_m = np.nan_to_num([[end.position_m], [length_m[end.edge] - end.position_m]])
        junction_m = dijkstra(self._footways, indices=corners, limit=limit_m)
        back_m = junction_m[:, roads.edge_from[edge]] + np.nan_to_num(position_m)
        ahead_m = junction_m[:, roads.edge_to[edge]] + np.nan_to_num(length_m[edge] - position_m)
        return (np.minimum(back_m, ahead_m) + last_m).min(axis=0)

    @cached_property
    def _footways(self) -> Any:
        roads = self._roads
        edge = roads.lane_edge[roads.lane_allows & np.uint64(class_mask("pedestrian")) != 0]
        ends = roads.edge_from[edge], roads.edge_to[edge]
        length_m = np.tile(self._length_m[edge], 2)
        return _graph(np.append(*ends), np.append(*ends[::-1]), length_m, len(roads.junction_ids))

    def _drives_of(self, drivers: tuple[Driver, ...]) -> _Drives:
        from scipy.sparse.csgraph import connected_components, dijkstra

        roads, needs = self._roads, np.bitwise_or.reduce([np.uint64(each.needs) for each in drivers])
        factor = min(_factor(each, -_DEVIATIONS) for each in drivers)
        top_mps = min(each.max_speed_mps for each in drivers) * min(1, factor)
        limit_mps = np.minimum.reduceat(
            roads.speeds_for(int(needs), roads.lane_speed_mps), roads.edge_first_lane[:-1]
        )
        edge_s = self._length_m / np.clip(limit_mps * factor, 1e-3, top_mps)
        inside_s = roads.connection_length_m / np.clip(roads.connection_speed_mps * factor, 1e-3, top_mps)
        allowed = roads.connection_allows & needs == needs
        tail, head = (roads.lane_edge[lane[allowed]] for lane in (roads.connection_from, roads.connection_to))
        turns = _graph(head, tail, edge_s[tail] + inside_s[allowed] + _MINOR_PENALTY_S, roads.edges)
        component = connected_components(turns, connection="strong")[1]
        hub = int(np.argmax(component == np.bincount(component).argmax()))
        return _Drives(edge_s, turns, dijkstra(turns, indices=hub), dijkstra(turns.T, indices=hub))


def _factor(driver: Driver, deviations: float) -> float:
    return max(_LEAST_SPEED_FACTOR, driver.speed_factor + deviations * driver.speed_deviation)


def _graph(tail: Any, head: Any, cost: Floats, nodes: int) -> Any:
    """Return a sparse matrix with the cheapest of each set of parallel arcs."""
    from scipy.sparse import csr_array

    order = np.argsort(cost)
    arcs = order[np.unique((tail * np.int64(nodes) + head)[order], return_index=True)[1]]
    return csr_array((cost[arcs] + 1e-9, (tail[arcs], head[arcs])), shape=(nodes, nodes))
