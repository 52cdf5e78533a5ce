"""Two ways in which SUMO locks a junction. Few loadings would show one, so the loader charges for the risk.

Late clearing: a vehicle is still inside when the cross street gets green, and one who turns off that street
drives into its way to wait for a gap. Each may then bar the other.

Interlocking: at each end of a short street a vehicle waits to turn, and the queue behind each fills the
street and reaches across the other's way.
"""

import numpy as np

from sumo_bisos._support.arrays import Longs
from sumo_bisos._support.kernels import inline_kernel, inner_kernel, narrow_kernel
from sumo_bisos.loading.micro.junctions import HALF_LANE_M
from sumo_bisos.loading.micro.tables import CROSSING, DIVERGING, MERGING, YELLOW, Layout, Record, Traffic
from sumo_bisos.scenario.roads import Roads

# Seconds of external cost for each second in which a turner could come to wait in the way, and in which one
# does. At one junction in Berlin, SUMO locks about once for 15 seconds of the latter, and a lock costs some
# 30,000 s. The turner behind which a vehicle was held pays the larger figure too.
EXPOSED_RISK_S, BARRED_RISK_S = 150.0, 500.0
CLEARING_MPS = 6.0  # a faster vehicle is gone before anyone can start into its way

# Seconds of external cost for a second in which both directions are full. In Bologna, SUMO locks about once
# for each such second, and a lock costs some 200,000 s. In Ingolstadt, locks are rarer and cost far less.
INTERLOCKING_RISK_S = 200_000.0
HALVING_M = 15.0  # a street counts as half full with this much room left, which one platoon takes up
MEMORY_S = 30.0  # waits this far apart still count, since SUMO's vehicles come earlier or later


@narrow_kernel
def _charge(traffic: Traffic, passage: int, risk_s: float) -> None:
    traffic.passages[passage].external_s += risk_s
    traffic.lock_risk_s[0] += risk_s


@inner_kernel
def note_late_clearing(network: Layout, traffic: Traffic, vehicle: Record) -> None:
    """Charge a vehicle whose signal has turned red behind it, and the turners that held it or now bar it."""
    connection, is_exposed = network.segments[vehicle.segment], False
    for at in range(connection.first_conflict, connection.last_conflict):
        conflict = network.conflicts[at]
        other = network.segments[conflict.other]
        if other.wait_m == 0 or other.sign >= YELLOW or not other.is_signalled:
            continue
        is_exposed |= _is_in_the_way(vehicle, conflict, other, other.wait_m)
        if other.head >= 0:
            turner = traffic.vehicles[other.head]
            if turner.position_m <= other.wait_m and _is_in_the_way(
                vehicle, conflict, other, turner.position_m
            ):
                _charge(traffic, vehicle.at, BARRED_RISK_S)
                _charge(traffic, turner.at, BARRED_RISK_S)
    if is_exposed and connection.wait_m == 0 and vehicle.speed_mps < CLEARING_MPS:
        _charge(traffic, vehicle.at, EXPOSED_RISK_S)
        for at in range(connection.first_conflict, connection.last_conflict):
            other = network.segments[network.conflicts[at].other]
            if network.conflicts[at].kind == DIVERGING and other.wait_m > 0 and other.head >= 0:
                _charge(traffic, traffic.vehicles[other.head].at, BARRED_RISK_S)


@inline_kernel
def _is_in_the_way(vehicle: Record, conflict: Record, other: Record, front_m: float) -> bool:
    """Return whether a car whose front is this far along the other connection would bar the vehicle."""
    own_m, other_m = conflict.own_m - vehicle.position_m, conflict.other_m - front_m
    if conflict.kind == CROSSING:
        return own_m > 0 and -vehicle.length_m - HALF_LANE_M < other_m < HALF_LANE_M
    is_ahead = other_m < own_m + vehicle.length_m
    return conflict.kind == MERGING and is_ahead and front_m > other.wait_m - vehicle.length_m


def opposite_links(roads: Roads) -> Longs:
    """Return by link the shortest that joins the same two junctions in the other direction, or -1."""
    start, end = roads.edge_from.astype(np.int64), roads.edge_to.astype(np.int64)
    junctions = len(roads.junction_xy_m)
    key, wanted = start * junctions + end, end * junctions + start
    order = np.lexsort((roads.lane_length_m[roads.edge_first_lane[:-1]], key))
    found = order[np.minimum(np.searchsorted(key, wanted, sorter=order), len(key) - 1)]
    return np.where((key[found] == wanted) & (start != end), found, -1)


@inner_kernel
def note_interlocking(
    network: Layout, traffic: Traffic, vehicle: Record, turn: Record, by: int, now: int
) -> None:
    """Charge a vehicle that waits a second for passage `by`, if that leads onto the street that it leaves."""
    lane = network.segments[turn.source]
    link = network.links[lane.link]
    if link.opposite != traffic.passages[by].link:
        return
    own, opposite = (
        network.segments[link.first_lane],
        network.segments[network.links[link.opposite].first_lane],
    )
    fullness = 0.5 ** (max(lane.room_m, 0.0) / HALVING_M)
    own.full_share, own.full_at = _full_share(own, now) + fullness / MEMORY_S, now
    passage = min(vehicle.at + network.segments[vehicle.segment].is_lane, vehicle.last)
    _charge(traffic, passage, INTERLOCKING_RISK_S * fullness * _full_share(opposite, now))


@inline_kernel
def _full_share(lane: Record, now: int) -> float:
    return lane.full_share * np.exp(min(lane.full_at - now, 0) / MEMORY_S)
