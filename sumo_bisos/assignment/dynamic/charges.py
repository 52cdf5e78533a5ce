"""What an edge costs at some times beyond its queues: speed signs, closures, tolls and measured times."""

from collections import defaultdict
from typing import NamedTuple

import numpy as np

from sumo_bisos._support.arrays import Floats, Ints, Longs, Ragged, offsets
from sumo_bisos._support.kernels import inline_kernel, kernel
from sumo_bisos.costs.junction import DAWDLE_MPS, JunctionModel
from sumo_bisos.scenario.changes import periods
from sumo_bisos.scenario.classes import alone_s
from sumo_bisos.scenario.roads import ALL_CLASSES

CLOSED_S = 1e6  # the price of meeting a closure
# A vehicle keeps off an edge that closes within this share of its time so far, plus a margin, after it comes.
LATENESS, MARGIN_S = 0.5, 40.0
CHARGE = np.dtype(
    [("begin_s", "f8"), ("end_s", "f8"), ("delay_s", "f8"), ("cost_s", "f8"), ("remains", "i8")]
)


class Charges(NamedTuple):
    first: Longs  # by arc's edge, plus 1
    rows: np.ndarray  # of CHARGE; a delay takes time, and a cost does not
    arc_edge: Ints
    needs: Longs  # by class


def no_charges() -> Charges:
    return Charges(np.zeros(0, np.int64), np.zeros(0, CHARGE), np.zeros(0, np.int32), np.zeros(0, np.int64))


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


@inline_kernel
def charged(
    charges: Charges, arc: int, vehicle_class: int, start_s: float, time_s: float
) -> tuple[float, float, bool]:
    """Return the delay and the cost at an arc, and whether a vehicle that set off at `start_s` may find it
    closed.

    SUMO refuses or reroutes one that sets off while a road on its route is closed, however far ahead.
    """
    delay_s, cost_s, is_closed = 0.0, 0.0, False
    if len(charges.rows):
        edge, needs = charges.arc_edge[arc] + 1, charges.needs[vehicle_class]
        for at in range(charges.first[edge], charges.first[edge + 1]):
            row = charges.rows[at]
            if row.remains & needs != needs:
                is_closed |= (
                    start_s < row.end_s and time_s + LATENESS * (time_s - start_s) + MARGIN_S >= row.begin_s
                )
            elif row.begin_s <= time_s < row.end_s:
                delay_s, cost_s = delay_s + row.delay_s, cost_s + row.cost_s
    return delay_s, cost_s, is_closed


@kernel
def total_cost_s(
    charges: Charges, driving_s: Floats, arcs: Ragged, vehicle_class: Ints, depart_s: Floats, vehicles: Longs
) -> float:
    """Return the costs that these vehicles pay, at the times of empty roads."""
    total_s = 0.0
    for who in vehicles[: len(vehicles) * (len(charges.rows) > 0)]:
        time_s = depart_s[who]
        for arc in arcs.values[arcs.first[who] : arcs.first[who + 1]]:
            delay_s, cost_s, _ = charged(charges, arc, vehicle_class[who], depart_s[who], time_s)
            time_s, total_s = time_s + driving_s[vehicle_class[who], arc] + delay_s, total_s + cost_s
    return total_s
