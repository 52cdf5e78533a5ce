"""The scenario's speed signs and closures, and the user's own costs, as charges by edge and time."""

from collections import defaultdict

import numpy as np

from sumo_bisos._support.arrays import offsets
from sumo_bisos.costs.junction import DAWDLE_MPS, JunctionModel
from sumo_bisos.routing.timed.charges import CHARGE, Charge, Charges
from sumo_bisos.scenario.changes import RoadChanges, in_turn, periods
from sumo_bisos.scenario.classes import alone_s, driving_times, preference_costs_s

Row = tuple[int, Charge]  # with its edge


def charges_of(model: JunctionModel, changes: RoadChanges) -> Charges:
    network, classes, roads = model.network, model.classes, model.network.roads
    rows = [
        (each.place, Charge(each.begin_s, each.end_s, closed_to=at))
        for each in changes.closed_edges(roads)
        for at, kind in enumerate(classes.types)
        if kind.must_avoid(each)
    ]
    tolls, times = classes.own.tolls, classes.own.travel_times
    rows += [
        (edge, Charge(begin_s, end_s, cost_s=toll_s))
        for edge, from_edge, begin_s, end_s, toll_s in zip(*tolls, strict=True)
        if toll_s and from_edge < 0
    ]
    turns = np.flatnonzero((tolls.from_edge >= 0) & (tolls.value_s > 0))
    arcs, which = network.arcs_of_movements(tolls.movements(network)[turns].astype(np.int32))
    rows += [
        (tolls.edge[at], Charge(tolls.begin_s[at], tolls.end_s[at], cost_s=tolls.value_s[at], arc=arc))
        for arc, at in zip(arcs, turns[which], strict=True)
    ]
    rows += [
        (edge, Charge(begin_s, end_s, measured_s=measured_s))
        for edge, _, begin_s, end_s, measured_s in zip(*times, strict=True)
    ]
    rows += _signs(model, changes) + _signs_in_junctions(model, changes)
    rows.sort(key=lambda row: row[0])
    first = offsets(
        np.bincount(np.array([edge + 1 for edge, _ in rows], np.int64), minlength=roads.edges + 1)
    )
    kinds = classes.types if len(times.edge) else []
    own_s = np.array([driving_times(network, kind, roads, DAWDLE_MPS)[0] for kind in kinds], ndmin=2)
    preference_s = preference_costs_s(network, classes)
    return Charges(first, np.array([row for _, row in rows], CHARGE), network.arc_edge, own_s, preference_s)


def _signs(model: JunctionModel, changes: RoadChanges) -> list[Row]:
    """Return what the commonest vehicles lose on an edge while its fastest lane has another limit."""
    roads, kind, by_edge, rows = model.network.roads, model.classes.commonest, defaultdict(list), []
    for limit in in_turn(changes.limits):
        by_edge[int(roads.lane_edge[limit.place])].append(limit)
    for edge, limits in by_edge.items():
        lanes = range(roads.edge_first_lane[edge], roads.edge_first_lane[edge + 1])
        lanes_open = [
            lane for lane in lanes if int(roads.lane_allows[lane]) & kind.needs == kind.needs
        ] or list(lanes)
        for begin_s, end_s in periods(limits):
            now = {each.place: each.speed_mps for each in limits if each.begin_s <= begin_s < each.end_s}
            limit_mps = max(now.get(lane, roads.lane_speed_mps[lane]) for lane in lanes_open)
            delay_s = (
                alone_s(kind, model.network.edge_length_m[edge], limit_mps, DAWDLE_MPS)
                - model.driving_s[edge]
            )
            rows.append((edge, Charge(begin_s, end_s, float(delay_s))))
    return rows


def _signs_in_junctions(model: JunctionModel, changes: RoadChanges) -> list[Row]:
    """Return what the commonest vehicles lose in a turn while its fastest connection has another limit."""
    network, kind, by_movement, rows = model.network, model.classes.commonest, defaultdict(list), []
    roads = network.roads
    for limit in changes.junction_limits:
        by_movement[network.connection_movement[limit.place]].append(limit)
    for movement, limits in by_movement.items():
        ways = np.flatnonzero(network.connection_movement == movement)
        length_m, usual_mps = roads.connection_length_m[ways], roads.connection_speed_mps[ways]
        usual_s = alone_s(kind, length_m, usual_mps, DAWDLE_MPS).min()
        for begin_s, end_s in periods(limits):
            now = {each.place: each.speed_mps for each in limits if each.begin_s <= begin_s < each.end_s}
            limit_mps = np.array(list(map(now.get, ways.tolist(), usual_mps)))
            delay_s = float(alone_s(kind, length_m, limit_mps, DAWDLE_MPS).min() - usual_s)
            rows += [
                (int(network.movement_to[movement]), Charge(begin_s, end_s, delay_s, arc=arc))
                for arc in np.flatnonzero(network.arc_movement == movement).tolist()
            ]
    return rows
