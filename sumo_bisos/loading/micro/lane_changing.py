"""Changing lanes: to keep to the route, to get on faster, and to keep right.

The motives and their thresholds are those of SUMO's model, as Erdmann describes it in "SUMO's Lane-Changing
Model" (2015).
"""

import numpy as np

from sumo_bisos._support.arrays import Ints
from sumo_bisos._support.branchless import either
from sumo_bisos._support.kernels import narrow_kernel
from sumo_bisos._support.prefetch import LOOK_AHEAD, prefetch
from sumo_bisos.loading.micro.following import desired_mps, following_mps, is_safe_gap
from sumo_bisos.loading.micro.lane_choice import choice_at, is_open, recall_way, survey_ahead, way_on
from sumo_bisos.loading.micro.occupancy import (
    CACHED_SEGMENTS,
    follower_of,
    overhang,
    prefetch_record,
    put_on,
    take_off,
)
from sumo_bisos.loading.micro.tables import FAR_M, HALTING_MPS, Layout, Record, Traffic

LOOK_AHEAD_S = 10.0  # for each change to the right that the route needs; twice that to the left
LEFT_URGE, RIGHT_URGE = 0.2, 2.0  # the relative gain in speed, summed over seconds, that is worth a change
KEEP_RIGHT_S = 5.0
FALLING_BACK_MPS2 = 2.0
# Changes that the route does not need are weighed only this often, when moving and when standing.
MOVING_PERIOD, STANDING_PERIOD = 2, 8
SWAP_AFTER_S = 3  # two who stand side by side and need each other's lane then trade places


@narrow_kernel
def may_change(network: Layout, traffic: Traffic, who: int, now: int) -> bool:
    """Return whether a vehicle on the road has a change to weigh in this step."""
    vehicle = traffic.vehicles[who]
    segment = network.segments[vehicle.segment]
    recall_way(network, traffic, vehicle)
    has_reason = (vehicle.lanes_off != 0) | ((segment.is_lane != 0) & _is_due(vehicle, who, now))
    return has_reason & ((segment.lanes > 1) | (segment.has_beside != 0)) & (vehicle.resume_step <= now)


@narrow_kernel
def _is_due(vehicle: Record, who: int, now: int) -> bool:
    return (now + who) & ((MOVING_PERIOD if vehicle.speed_mps > 0 else STANDING_PERIOD) - 1) == 0


@narrow_kernel
def change_lanes(network: Layout, traffic: Traffic, drivers: Ints, count: int, now: int) -> None:
    vehicles = traffic.vehicles
    for at in range(count):
        if count > CACHED_SEGMENTS and at + 2 * LOOK_AHEAD < count:
            prefetch_record(vehicles, drivers[at + 2 * LOOK_AHEAD])
            soon, sooner = vehicles[drivers[at + LOOK_AHEAD]], vehicles[drivers[at + LOOK_AHEAD // 2]]
            prefetch(traffic.passages, soon.at)
            prefetch_record(network.segments, soon.segment)
            prefetch(traffic.choices, traffic.passages[sooner.at].first_choice)
        who = np.int64(drivers[at])
        vehicle = vehicles[who]
        if vehicle.changed_at != now:
            segment = network.segments[vehicle.segment]
            choice = choice_at(traffic, vehicle.at, segment)
            if segment.is_lane:
                _consider(network, traffic, who, segment, choice, _is_due(vehicle, who, now), now)
            else:
                _change_inside_junction(network, traffic, who, segment, choice, now)


@narrow_kernel
def _change_inside_junction(
    network: Layout, traffic: Traffic, who: int, connection: Record, choice: Record, now: int
) -> None:
    """Let a vehicle whose lane is about to end change to the connection beside its own."""
    vehicle, where = traffic.vehicles[who], connection.left if choice.offset > 0 else connection.right
    if (
        choice.reach_m < LOOK_AHEAD_S * vehicle.recent_mps
        and where >= 0
        and is_open(network.segments[where], vehicle)
        and (vehicle.circle_m < choice.reach_m or choice.way < 0)
    ):
        _change_or_ask(network, traffic, who, where - vehicle.segment, now)


@narrow_kernel
def _consider(
    network: Layout, traffic: Traffic, who: int, lane: Record, choice: Record, is_due: bool, now: int
) -> None:
    vehicle = traffic.vehicles[who]
    if is_due:
        vehicle.recent_mps = max(vehicle.speed_mps, 0.8 * vehicle.recent_mps + 0.2 * vehicle.speed_mps)
    if vehicle.jam_m < 0:
        survey_ahead(network, traffic, vehicle)
    if vehicle.circle_m > 0:
        if is_due or choice.way < 0:
            _spread_for_roundabout(network, traffic, who, lane, choice, now)
        return
    need_m = max(vehicle.recent_mps, vehicle.speed_mps) * LOOK_AHEAD_S
    spare_m = 2 * (vehicle.length_m + vehicle.min_gap_m)
    if choice.offset != 0:
        side = 1 if choice.offset > 0 else -1
        best = network.segments[vehicle.segment + choice.offset]
        jam_m = vehicle.jam_m + min(best.taken_m, lane.length_m - vehicle.position_m)
        if choice.reach_m - vehicle.position_m - jam_m < abs(choice.offset) * (
            need_m * (1 + (side > 0)) + spare_m
        ):
            _change_or_ask(network, traffic, who, side, now)
            return
    if not is_due:
        return
    here_mps = _prospect_mps(traffic, vehicle, lane, vehicle.ahead)
    for side in (-1, 1):
        if not 0 <= lane.number + side < lane.lanes:
            continue
        other = network.segments[vehicle.segment + side]
        if side > 0 and vehicle.urge <= 0 and here_mps >= desired_mps(vehicle, other):
            continue
        beside = choice_at(traffic, vehicle.at, other)
        if abs(beside.offset) > abs(choice.offset):
            left_m = (
                beside.reach_m
                - vehicle.position_m
                - vehicle.jam_m
                - min(max(lane.taken_m, other.taken_m), lane.length_m - vehicle.position_m)
            )
            if left_m < (abs(choice.offset) + 2) * (need_m * (1 + (side > 0)) + spare_m):
                continue
        if beside.reach_m == 0 or not is_open(other, vehicle):
            continue
        front, rear = _neighbours(traffic, other, vehicle.position_m)
        if _is_tempted(
            traffic, vehicle, here_mps, other, front, side, beside.reach_m - vehicle.position_m
        ) and _has_gap(traffic, vehicle, other, front, rear, now):
            _change(network, traffic, who, side, now)
            return


@narrow_kernel
def _spread_for_roundabout(
    network: Layout, traffic: Traffic, who: int, lane: Record, choice: Record, now: int
) -> None:
    """Take the emptier lane, and in doubt the inner one. The exit's lane is sought only just before it."""
    vehicle = traffic.vehicles[who]
    if choice.way < 0 and choice.offset != 0:
        _change_or_ask(network, traffic, who, 1 if choice.offset > 0 else -1, now)
        return
    own_m = lane.taken_m - vehicle.length_m - vehicle.min_gap_m
    for side in (1, -1):
        if 0 <= lane.number + side < lane.lanes:
            other = network.segments[vehicle.segment + side]
            if other.taken_m < own_m + side and way_on(traffic, vehicle.at, other) >= 0:
                front, rear = _neighbours(traffic, other, vehicle.position_m)
                if _has_gap(traffic, vehicle, other, front, rear, now):
                    _change(network, traffic, who, side, now)
                    return


@narrow_kernel
def _neighbours(traffic: Traffic, lane: Record, position_m: float) -> tuple[np.int64, np.int64]:
    """Return the vehicles on a lane just before and just behind this position, or -1."""
    front, rear = lane.tail, -1
    while front >= 0 and traffic.vehicles[front].position_m <= position_m:
        front, rear = traffic.vehicles[front].ahead, front
    return np.int64(front), np.int64(rear)


@narrow_kernel
def _gap_m(vehicle: Record, leader: Record) -> float:
    return leader.position_m - leader.length_m - vehicle.position_m - vehicle.min_gap_m


@narrow_kernel
def _prospect_mps(traffic: Traffic, vehicle: Record, lane: Record, leader: int) -> float:
    ahead = traffic.vehicles[max(leader, 0)]
    gap_m = either(leader >= 0, _gap_m(vehicle, ahead), FAR_M)
    return min(desired_mps(vehicle, lane), following_mps(vehicle, gap_m, ahead, vehicle.tau_s))


@narrow_kernel
def _is_tempted(
    traffic: Traffic, vehicle: Record, here_mps: float, other: Record, front: int, side: int, reach_m: float
) -> bool:
    """Update the driver's wish for the lane beside it, and return whether that is strong enough."""
    there_mps = _prospect_mps(traffic, vehicle, other, front)
    gain = (there_mps - here_mps) / max(there_mps, 10.0)
    towards = np.float32(side)
    fading = either(towards * vehicle.urge > 0, either(gain < 0, 0.25, 0.64), 1.0)
    vehicle.urge = either(gain > 0, vehicle.urge + towards * MOVING_PERIOD * gain, fading * vehicle.urge)
    if side < 0 and there_mps > here_mps - 5 / 3.6:
        top_mps, wanted_s = desired_mps(vehicle, other), 7 * max(vehicle.speed_mps, 1.0)
        free_s = min(wanted_s, reach_m / top_mps)
        if front >= 0 and traffic.vehicles[front].speed_mps < top_mps:
            ahead = traffic.vehicles[front]
            free_m = _gap_m(vehicle, ahead) + ahead.braking_m - vehicle.braking_m - top_mps * vehicle.tau_s
            free_s = min(free_s, max(free_m, 0.0) / (top_mps - ahead.speed_mps))
        vehicle.keep_right += MOVING_PERIOD * free_s / wanted_s
        if vehicle.keep_right > KEEP_RIGHT_S:
            return True
    is_urgent = (gain > 0) & (towards * vehicle.urge > (LEFT_URGE if side > 0 else RIGHT_URGE))
    return is_urgent and reach_m > 2 * LOOK_AHEAD_S * vehicle.speed_mps


@narrow_kernel
def _has_gap(traffic: Traffic, vehicle: Record, lane: Record, front: int, rear: int, now: int) -> bool:
    vehicles = traffic.vehicles
    if front >= 0:
        if not is_safe_gap(vehicle, _gap_m(vehicle, vehicles[front]), vehicles[front]):
            return False
    elif overhang(lane, vehicles) < FAR_M and not is_safe_gap(
        vehicle, overhang(lane, vehicles) - vehicle.position_m - vehicle.min_gap_m, vehicles[lane.left_by]
    ):
        return False
    rear, rear_m = follower_of(lane, vehicles, rear, now)
    return rear < 0 or is_safe_gap(
        vehicles[rear], vehicle.position_m - vehicle.length_m - rear_m - vehicles[rear].min_gap_m, vehicle
    )


@narrow_kernel
def _change(network: Layout, traffic: Traffic, who: int, side: int, now: int) -> None:
    vehicle = traffic.vehicles[who]
    where = vehicle.segment
    take_off(network.segments[where], traffic.vehicles, vehicle)
    put_on(network, traffic, who, where + side)
    vehicle.changed_at, vehicle.urge, vehicle.keep_right = now, 0.0, 0.0
    if vehicle.cause == where:
        vehicle.cause = where + side


@narrow_kernel
def _change_or_ask(network: Layout, traffic: Traffic, who: int, side: int, now: int) -> None:
    """Make a change that the route needs, or else fall back and have a follower leave room."""
    vehicles = traffic.vehicles
    vehicle = vehicles[who]
    other = network.segments[vehicle.segment + side]
    front, rear = _neighbours(traffic, other, vehicle.position_m)
    if _has_gap(traffic, vehicle, other, front, rear, now):
        _change(network, traffic, who, side, now)
        return
    if vehicle.moved_at < now - SWAP_AFTER_S:
        for partner in (front, rear):
            if (
                partner >= 0
                and vehicles[partner].moved_at < now - SWAP_AFTER_S
                and side * choice_at(traffic, vehicles[partner].at, other).offset < 0
                and max(_gap_m(vehicle, vehicles[partner]), _gap_m(vehicles[partner], vehicle)) < 1
            ):
                _change(network, traffic, who, side, now)
                _change(network, traffic, partner, -side, now)
                return
    if front >= 0 and not _can_overtake(traffic, vehicle, vehicles[front], network.segments[vehicle.segment]):
        _fall_behind(vehicle, _gap_m(vehicle, vehicles[front]), vehicles[front])
    while rear >= 0:
        follower = vehicles[rear]
        gap_m = _gap_m(follower, vehicle)
        if (
            gap_m
            + vehicle.speed_mps
            - follower.speed_mps
            + follower.decel_mps2 * (follower.speed_mps > HALTING_MPS)
            >= 0
            and gap_m + vehicle.braking_m + vehicle.speed_mps >= follower.braking_m
        ):
            _fall_behind(follower, gap_m - HALTING_MPS, vehicle)
            return
        rear = follower.behind
    other.asked_at, other.asker = now + 1, who


@narrow_kernel
def _can_overtake(traffic: Traffic, vehicle: Record, leader: Record, lane: Record) -> bool:
    faster_mps = vehicle.speed_mps - leader.speed_mps
    passing_m = leader.position_m - vehicle.position_m + vehicle.length_m + leader.min_gap_m
    left_m = (
        choice_at(traffic, vehicle.at, lane).reach_m - vehicle.position_m - vehicle.jam_m - vehicle.braking_m
    )
    return faster_mps > 0 and passing_m * vehicle.speed_mps < faster_mps * left_m


@narrow_kernel
def _fall_behind(vehicle: Record, gap_m: float, leader: Record) -> None:
    speed_mps = max(
        following_mps(vehicle, gap_m, leader, vehicle.tau_s), vehicle.speed_mps - FALLING_BACK_MPS2
    )
    vehicle.courtesy_mps = min(vehicle.courtesy_mps, speed_mps)
