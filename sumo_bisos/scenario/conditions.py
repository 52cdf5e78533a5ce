"""The static model has no clock. So vehicles are grouped by the state in which they find the roads."""

from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import dijkstra

from sumo_bisos._support.arrays import Bools, Floats, Longs
from sumo_bisos.scenario.changes import Closure
from sumo_bisos.scenario.fleet import Fleet
from sumo_bisos.scenario.own_costs import OwnCosts
from sumo_bisos.scenario.road_graph import RoadGraph

MOST_PERIODS, MOST_GROUPS = 6, 12  # each group costs the static solve a search of its own
# A vehicle avoids a closure if it could get there in this many times the time on empty roads, plus a margin.
LATEST_PACE, MARGIN_S = 3.0, 60.0


class Conditions(NamedTuple):
    """What one group finds."""

    sorted_times_s: Floats  # its departures, over which limits and costs are averaged
    closures: tuple[Closure, ...]  # of edges, that it might meet


def group_by_conditions(
    network: RoadGraph, fleet: Fleet, own: OwnCosts, kept: Bools
) -> tuple[Longs, list[Conditions]]:
    """Return each vehicle's group. Those whose route is not ours to choose avoid no closure."""
    closures, period = fleet.changes.closed_edges(network.roads), _periods(fleet, own)
    meets = np.array([_may_meet(network, fleet, each) & ~kept for each in closures], np.bool_).reshape(
        len(closures), len(fleet)
    )
    group = _numbered(period, *meets)
    if group.max(initial=0) >= MOST_GROUPS:
        rank = np.arange(len(fleet)) * (MOST_GROUPS - 1) // len(fleet)  # the fleet is in order of departure
        group = _numbered(np.where(kept, -1, rank))
    return group, [
        Conditions(
            fleet.depart_s[group == each],
            tuple(closure for closure, met in zip(closures, meets, strict=True) if met[group == each].any()),
        )
        for each in range(group.max(initial=0) + 1)
    ]


def _numbered(*columns: np.ndarray) -> Longs:
    """Return a number for each distinct row."""
    number = np.zeros(len(columns[0]), np.int64)
    for column in columns:
        values = np.unique(column, return_inverse=True)[1]
        number = np.unique(number * (values.max(initial=0) + 1) + values, return_inverse=True)[1]
    return number


def _periods(fleet: Fleet, own: OwnCosts) -> Longs:
    """Return by vehicle between which changes of limits and costs it departs; of many, in which part."""
    limits = fleet.changes.limits + fleet.changes.junction_limits
    limits_s = [time_s for each in limits for time_s in (each.begin_s, each.end_s)]
    values_s = [times_s for each in (own.travel_times, own.tolls) for times_s in (each.begin_s, each.end_s)]
    period = _numbered(
        np.searchsorted(np.unique(np.concatenate([limits_s, *values_s])), fleet.depart_s, "right")
    )
    if period.max(initial=0) < MOST_PERIODS:
        return period
    return np.searchsorted(period, period) * MOST_PERIODS // len(period)


def _may_meet(network: RoadGraph, fleet: Fleet, closure: Closure) -> Bools:
    """SUMO refuses or reroutes one that sets off while any road on its route is closed."""
    roads, graph, places = network.roads, network.graph, fleet.waypoints
    lane_s = roads.lane_length_m / np.maximum(roads.lane_speed_mps, 1.0)
    on_edge_s = np.where(np.arange(roads.edges) == closure.place, 0.0, lane_s[roads.edge_first_lane[:-1]])
    matrix = csr_array(
        (network.by_arc(on_edge_s, np.ones(len(network.movement_from))), graph.head, graph.first_out),
        (graph.nodes,) * 2,
    )
    direct = np.flatnonzero((places.lengths == 2) & (fleet.dwell_s == 0))
    away_s = dijkstra(matrix.T, indices=closure.place)
    reach_s = np.full(len(fleet), np.inf)
    reach_s[direct] = away_s[network.departure_node[places.values[places.first[direct]]]]
    is_meant = np.array([kind.must_avoid(closure) for kind in fleet.types])[fleet.type_index]
    may_come_late = fleet.depart_s + LATEST_PACE * reach_s + MARGIN_S >= closure.begin_s
    return is_meant & (fleet.depart_s < closure.end_s) & may_come_late
