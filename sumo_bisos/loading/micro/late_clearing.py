"""Vehicles that are still inside a junction when the cross street gets green.

Those who turn off the cross street drive in to wait for a gap. One who waits in the way of a late vehicle
stops it in SUMO, and may then be barred by it, which locks the junction. The loader lets the late one
pass, and charges for the risk.
"""

from sumo_bisos._support.kernels import inline_kernel, inner_kernel
from sumo_bisos.loading.micro.external_costs import charge_lock_risk
from sumo_bisos.loading.micro.junctions import HALF_LANE_M
from sumo_bisos.loading.micro.tables import CROSSING, DIVERGING, MERGING, YELLOW, Layout, Record, Traffic

# Seconds of harm for each second in which a turner could come to wait in the way, and in which one does. At
# one junction in Berlin, SUMO locks about once for 15 seconds of the latter, and a lock costs some 30,000 s.
# The turner behind which a vehicle was held pays the larger figure too.
EXPOSED_RISK_S, BARRED_RISK_S = 150.0, 500.0
CLEARING_MPS = 6.0  # a faster vehicle is gone before anyone can start into its way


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
                charge_lock_risk(traffic, vehicle.at, BARRED_RISK_S)
                charge_lock_risk(traffic, turner.at, BARRED_RISK_S)
    if is_exposed and connection.wait_m == 0 and vehicle.speed_mps < CLEARING_MPS:
        charge_lock_risk(traffic, vehicle.at, EXPOSED_RISK_S)
        for at in range(connection.first_conflict, connection.last_conflict):
            other = network.segments[network.conflicts[at].other]
            if network.conflicts[at].kind == DIVERGING and other.wait_m > 0 and other.head >= 0:
                charge_lock_risk(traffic, traffic.vehicles[other.head].at, BARRED_RISK_S)


@inline_kernel
def _is_in_the_way(vehicle: Record, conflict: Record, other: Record, front_m: float) -> bool:
    """Return whether a car whose front is this far along the other connection would bar the vehicle."""
    own_m, other_m = conflict.own_m - vehicle.position_m, conflict.other_m - front_m
    if conflict.kind == CROSSING:
        return own_m > 0 and -vehicle.length_m - HALF_LANE_M < other_m < HALF_LANE_M
    is_ahead = other_m < own_m + vehicle.length_m
    return conflict.kind == MERGING and is_ahead and front_m > other.wait_m - vehicle.length_m
