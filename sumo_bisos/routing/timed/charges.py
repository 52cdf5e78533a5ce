"""What an edge costs at some times beyond its queues: speed signs, closures, tolls and measured times."""

from typing import NamedTuple

import numpy as np

from sumo_bisos._support.arrays import Floats, Ints, Longs, Ragged
from sumo_bisos._support.kernels import inline_kernel, kernel

CLOSED_S = 1e6  # the price of meeting a closure
# A vehicle keeps off an edge that closes within this share of its time so far, plus a margin, after it comes.
LATENESS, MARGIN_S = 0.5, 40.0
EVERY_ARC = -1  # onto the edge, where a row does not name one
NO_CLASS = -1


class Charge(NamedTuple):
    begin_s: float
    end_s: float
    delay_s: float = 0.0  # takes time, where a cost does not
    cost_s: float = 0.0
    measured_s: float = 0.0
    closed_to: int = NO_CLASS
    arc: int = EVERY_ARC


CHARGE = np.dtype(list(Charge.__annotations__.items()))


class Charges(NamedTuple):
    first: Longs  # by arc's edge, plus 1
    rows: np.ndarray  # of CHARGE
    arc_edge: Ints
    alone_s: Floats  # by class and edge; what a measured time has beyond this is a cost
    preference_s: Floats  # by class and arc, or empty


def no_charges() -> Charges:
    none_s = np.zeros((0, 0))
    return Charges(np.zeros(0, np.int64), np.zeros(0, CHARGE), np.zeros(0, np.int32), none_s, none_s)


@inline_kernel
def preference_s(charges: Charges, arc: int, vehicle_class: int) -> float:
    """It steers the choice of routes. Unlike a cost, it is no part of the score that a loading gets."""
    return charges.preference_s[vehicle_class, arc] if len(charges.preference_s) else 0.0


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
        edge = charges.arc_edge[arc] + 1
        for at in range(charges.first[edge], charges.first[edge + 1]):
            row = charges.rows[at]
            if row.closed_to == vehicle_class:
                is_closed |= (
                    start_s < row.end_s and time_s + LATENESS * (time_s - start_s) + MARGIN_S >= row.begin_s
                )
            elif row.begin_s <= time_s < row.end_s and (row.arc == EVERY_ARC or row.arc == arc):
                delay_s, cost_s = delay_s + row.delay_s, cost_s + row.cost_s
                if row.measured_s > 0:
                    cost_s += max(row.measured_s - charges.alone_s[vehicle_class, edge - 1], 0.0)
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
