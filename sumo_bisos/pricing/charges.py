"""The scenario's speed signs and closures, and the user's own costs, as charges by edge and time."""

from collections import defaultdict

import numpy as np

from sumo_bisos._support.arrays import offsets
from sumo_bisos.costs.junction import DAWDLE_MPS, JunctionModel
from sumo_bisos.routing.timed.charges import CHARGE, Charges
from sumo_bisos.scenario.changes import periods
from sumo_bisos.scenario.classes import alone_s
from sumo_bisos.scenario.roads import ALL_CLASSES


def charges_of(model: JunctionModel) -> Charges:
    network, classes, roads = model.network, model.classes, model.network.roads
    rows = [
        (edge, (begin_s, end_s, 0.0, 0.0, remains))
        for edge, begin_s, end_s, remains, _ in classes.changes.closed_edges(roads)
    ]
    for values, usual_s in (
        (classes.own.tolls, np.zeros(roads.edges)),
        (classes.own.travel_times, model.driving_s),
    ):
        columns = values.edge.tolist(), values.begin_s, values.end_s, values.value_s - usual_s[values.edge]
        rows += [
            (edge, (begin_s, end_s, 0.0, cost_s, ALL_CLASSES))
            for edge, begin_s, end_s, cost_s in zip(*columns, strict=True)
            if cost_s
        ]
    rows += _signs(model)
    rows.sort(key=lambda row: row[0])
    first = offsets(
        np.bincount(np.array([edge + 1 for edge, _ in rows], np.int64), minlength=roads.edges + 1)
    )
    needs = np.array([kind.needs for kind in classes.types], np.int64)
    return Charges(first, np.array([row for _, row in rows], CHARGE), network.arc_edge, needs)


def _signs(model: JunctionModel) -> list[tuple[int, tuple[float, float, float, float, int]]]:
    """Return what the commonest vehicles lose on an edge while its fastest lane has another limit."""
    roads, kind, by_edge, rows = model.network.roads, model.classes.commonest, defaultdict(list), []
    for limit in model.classes.changes.limits_in_turn():
        by_edge[int(roads.lane_edge[limit.lane])].append(limit)
    for edge, limits in by_edge.items():
        lanes = range(roads.edge_first_lane[edge], roads.edge_first_lane[edge + 1])
        lanes_open = [
            lane for lane in lanes if int(roads.lane_allows[lane]) & kind.needs == kind.needs
        ] or list(lanes)
        for begin_s, end_s in periods(limits):
            now = {each.lane: each.speed_mps for each in limits if each.begin_s <= begin_s < each.end_s}
            limit_mps = max(now.get(lane, roads.lane_speed_mps[lane]) for lane in lanes_open)
            delay_s = (
                alone_s(kind, model.network.edge_length_m[edge], limit_mps, DAWDLE_MPS)
                - model.driving_s[edge]
            )
            rows.append((edge, (begin_s, end_s, float(delay_s), 0.0, ALL_CLASSES)))
    return rows
