"""Right of way: gaps in the major stream, vehicles inside the junction, and keeping it clear."""

import numpy as np

from sumo_bisos._support.kernels import narrow_kernel
from sumo_bisos.loading.micro.external_costs import CRAWLING_MPS
from sumo_bisos.loading.micro.following import desired_mps, following_mps, stopping_mps, travel_s
from sumo_bisos.loading.micro.lane_choice import recall_way, way_on
from sumo_bisos.loading.micro.occupancy import overhang
from sumo_bisos.loading.micro.tables import (
    ALL_WAY_STOP,
    CROSSING,
    DIVERGING,
    FAR_M,
    HALTING_MPS,
    MAJOR,
    MERGING,
    YELLOW,
    Layout,
    Record,
    Traffic,
)

HALF_LANE_M = 1.6
# A vehicle announces itself the first of these times before a junction, if someone who must yield to it has
# looked there within the second.
ANNOUNCED_S, WATCH_S = 8.0, 4
EXPECTED_COURTESY_S = 30.0  # in SUMO, a fully impatient driver expects one who can brake this much later


@narrow_kernel
def watch_majors(network: Layout, connection: Record, now: int) -> None:
    """Have those to whom a connection yields announce themselves in the next steps. Nobody else does."""
    if connection.watching_until <= now:
        if connection.watching_until < now:
            connection.watching_from = now + 1
        connection.watching_until = now + WATCH_S
        for at in range(connection.first_major, connection.last_major):
            major = network.segments[network.majors[at]]
            major.watched_until = network.segments[major.source].watched_until = now + WATCH_S


@narrow_kernel
def announce(connection: Record, who: int, passage: int, due_s: float, distance_m: float, now: int) -> None:
    if connection.due_at != now or due_s < connection.due_s:
        connection.due_at, connection.due_vehicle, connection.due_passage = now, who, passage
        connection.due_s, connection.due_m = due_s, distance_m


@narrow_kernel
def closing_passage(network: Layout, traffic: Traffic, vehicle: Record, now: int) -> int:
    """Return the passage of a vehicle that leaves too small a gap at this vehicle's gate, or -1."""
    gate = network.segments[vehicle.gate]
    impatience = min((now - 1 - vehicle.moved_at) / gate.patience_s, 1.0)
    for at in range(gate.first_major, gate.last_major):
        major = network.segments[network.majors[at]]
        is_wary = impatience > 0 and major.target == gate.target
        if major.due_at != now and not (
            is_wary and _announce_from_afar(network, traffic, network.majors[at], now)
        ):
            continue
        other, due_s = traffic.vehicles[major.due_vehicle], major.due_s
        if gate.sign == ALL_WAY_STOP and (vehicle.moved_at, vehicle.at) < (other.moved_at, other.at):
            continue
        if impatience > 0 and int(due_s) > int(vehicle.due_s):
            # The longer the wait has been, the harder the other is expected to brake. A driver merges only
            # if the other would then be the slower one.
            mean_mps = major.due_m / (due_s + 1)
            braked_square = mean_mps * (
                mean_mps - 2 * other.decel_mps2 * impatience * (due_s - vehicle.due_s)
            )
            if braked_square <= 0:
                due_s += impatience * EXPECTED_COURTESY_S
            elif is_wary and braked_square >= vehicle.leaving_mps**2:
                return major.due_passage
        if due_s <= vehicle.clear_s + gate.margin_s:
            return major.due_passage
    return -1


@narrow_kernel
def _announce_from_afar(network: Layout, traffic: Traffic, connection: int, now: int) -> bool:
    """Announce a connection's next vehicle, however far back on its lane. Return whether there is one."""
    across = network.segments[connection]
    lane = network.segments[across.source]
    who = lane.head if across.sign < YELLOW else -1
    while who >= 0:
        vehicle = traffic.vehicles[who]
        distance_m = lane.length_m - vehicle.position_m
        if vehicle.speed_mps < CRAWLING_MPS:
            break
        if (
            way_on(traffic, vehicle.at, lane) == connection
            and distance_m > ANNOUNCED_S * vehicle.planned_mps / 2
        ):
            due_s = travel_s(vehicle, distance_m, vehicle.speed_mps, desired_mps(vehicle, across))
            announce(across, who, vehicle.at + 1, due_s, distance_m, now)
            return True
        who = vehicle.behind
    return False


@narrow_kernel
def speed_among_foes(
    network: Layout,
    traffic: Traffic,
    vehicle: Record,
    connection: Record,
    position_m: float,
    speed_mps: float,
) -> tuple[float, int]:
    """Return the speed that those inside the junction allow, and the one who sets it or -1.

    `position_m` is on the connection, and negative before it.
    """
    vehicles, limiting = traffic.vehicles, -1
    for at in range(connection.first_conflict, connection.last_conflict):
        conflict = network.conflicts[at]
        other = network.segments[conflict.other]
        if not other.is_listed:
            continue
        who, is_leaving = other.tail, False
        while not is_leaving:
            if who >= 0:
                back_m = vehicles[who].position_m - vehicles[who].length_m
            else:
                back_m, is_leaving = overhang(other, vehicles), True
                who = other.left_by
                if who < 0:
                    break
            allowed_mps = _speed_beside(
                vehicle, connection, position_m, conflict, vehicles[who], other, back_m
            )
            if allowed_mps < speed_mps:
                speed_mps, limiting = allowed_mps, who
            who = vehicles[who].ahead
    return speed_mps, limiting


@narrow_kernel
def _speed_beside(
    vehicle: Record,
    connection: Record,
    position_m: float,
    conflict: Record,
    foe: Record,
    other: Record,
    back_m: float,
) -> float:
    front_m = back_m + foe.length_m
    if conflict.kind == DIVERGING:
        if front_m <= position_m or back_m > conflict.other_m:
            return FAR_M
        return following_mps(vehicle, back_m - position_m - vehicle.min_gap_m, foe, vehicle.tau_s)
    reach_m = HALF_LANE_M * (conflict.kind == CROSSING)
    own_m, other_m = conflict.own_m - reach_m - position_m, conflict.other_m + reach_m - back_m
    if own_m < 0 or other_m < 0:
        return FAR_M
    if front_m <= other.wait_m:  # it waits inside for a gap
        is_held = conflict.yields and position_m <= 0 and connection.wait_m == 0
        is_held &= not (other.is_signalled and other.sign < YELLOW)
        return stopping_mps(vehicle, -position_m - 0.1, 1.0) if is_held else FAR_M
    gap_m, has_committed = own_m - vehicle.min_gap_m - other_m, position_m > connection.wait_m
    if conflict.kind == MERGING:
        if has_committed and other_m - foe.length_m >= own_m:
            return FAR_M
        if gap_m >= 0:
            return following_mps(vehicle, gap_m, foe, vehicle.tau_s)
        free_m = (
            own_m - vehicle.min_gap_m - foe.length_m
            if has_committed
            else connection.wait_m - position_m - 0.1
        )
        return stopping_mps(vehicle, free_m, 1.0)
    is_in_the_way = front_m > conflict.other_m - reach_m
    if not is_in_the_way and (
        foe.speed_mps < HALTING_MPS or (has_committed and vehicle.committed_s <= foe.committed_s)
    ):
        return FAR_M
    free_m = own_m - vehicle.min_gap_m
    if conflict.yields and connection.sign != MAJOR and not has_committed:
        free_m = connection.wait_m - position_m - 0.1
    allowed_mps = stopping_mps(vehicle, free_m, 1.0)
    return max(allowed_mps, following_mps(vehicle, gap_m, foe, vehicle.tau_s)) if gap_m > 0 else allowed_mps


@narrow_kernel
def full_lane_behind(
    network: Layout, traffic: Traffic, vehicle: Record, connection: int, at: int, ahead_m: float
) -> int:
    """Return the lane for lack of room on which a vehicle would stand inside the junction, or -1.

    `at` is the vehicle's passage over the connection, and `ahead_m` the room that those before it need.
    """
    segments, room_m = network.segments, -ahead_m - vehicle.length_m - vehicle.min_gap_m
    while True:
        across = segments[connection]
        lane = segments[across.target]
        room_m += lane.room_m + (-across.taken_m if across.keeps_clear else across.room_m)
        if room_m >= 0:
            return -1
        if lane.has_standing or (lane.tail >= 0 and _may_have_to_wait(network, traffic, lane)):
            return across.target
        connection = way_on(traffic, at, lane)
        if connection < 0 or segments[connection].sign >= YELLOW:  # SUMO's drivers look no further
            return -1
        if segments[connection].has_standing:
            return across.target
        if lane.length_m > vehicle.length_m + vehicle.braking_m + 2 * vehicle.speed_mps:
            return -1
        at += 1


@narrow_kernel
def speed_after(vehicle: Record, speed_mps: float, distance_m: float, limit_mps: float) -> float:
    return min(limit_mps, np.sqrt(speed_mps**2 + 2 * vehicle.accel_mps2 * distance_m))


@narrow_kernel
def _may_have_to_wait(network: Layout, traffic: Traffic, lane: Record) -> bool:
    """Return whether the last vehicle on a lane lacks a free way off it."""
    last = traffic.vehicles[lane.tail]
    recall_way(network, traffic, last)
    connection = last.way
    is_slowing = last.planned_mps < last.speed_mps or last.speed_mps < CRAWLING_MPS
    return last.at < last.last and (
        connection < 0 or network.segments[connection].sign != MAJOR or is_slowing
    )
