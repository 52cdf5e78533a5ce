"""The first half of a step: each driver looks ahead and chooses a speed."""

import numpy as np

from sumo_bisos._support.arrays import Ints
from sumo_bisos._support.branchless import either
from sumo_bisos._support.kernels import narrow_kernel
from sumo_bisos._support.prefetch import LOOK_AHEAD
from sumo_bisos.loading.micro.external_costs import CRAWLING_MPS, note_hindrance, note_queueing
from sumo_bisos.loading.micro.following import (
    desired_mps,
    draw,
    following_mps,
    slowing_mps,
    stopping_mps,
    travel_s,
)
from sumo_bisos.loading.micro.junctions import (
    ANNOUNCED_S,
    announce,
    full_lane_behind,
    speed_after,
    speed_among_foes,
    watch_majors,
)
from sumo_bisos.loading.micro.lane_changing import may_change
from sumo_bisos.loading.micro.lane_choice import recall_way, way_on
from sumo_bisos.loading.micro.occupancy import (
    CACHED_SEGMENTS,
    count_as_foe,
    last_on,
    next_in_use,
    overhang,
    prefetch_record,
    put_in_order,
)
from sumo_bisos.loading.micro.tables import (
    ALL_WAY_STOP,
    EQUAL,
    FAR_M,
    HALTING_MPS,
    MAJOR,
    RED,
    STOP_SIGN,
    YELLOW,
    Layout,
    Record,
    Traffic,
)

# SUMO's drivers stop this far before a red light, and before a line at which they yield.
BEFORE_RED_M, BEFORE_LINE_M = 1.0, 0.1
BLOCKED_AFTER_S = 5  # a driver claims the right of way until a vehicle has stood in it for this long
# Two who have blocked each other for this long squeeze past. The loader's coarse geometry would otherwise
# lock junctions that SUMO does not, and a loading that locks tells the search nothing.
SQUEEZING_AFTER_S = 60
ORDER_EVERY_S = 2
HESITATION = 0.1  # the chance in a step that a driver who waits under right-before-left waves another on


@narrow_kernel
def plan_speeds(network: Layout, traffic: Traffic, moving: Ints, now: int) -> int:
    """List the vehicles that may move in `moving`, and return how many they are.

    One that stands in a queue is listed only if it may change lanes, and then by its complement.
    """
    segments, vehicles, active = network.segments, traffic.vehicles, traffic.active
    kept = count = 0
    if active[0] > CACHED_SEGMENTS and now % ORDER_EVERY_S == 0:
        put_in_order(traffic)
    for index in range(1, active[0] + 1):
        _prefetch_way(network, traffic, index)
        segment = segments[active[index]]
        back_m = overhang(segment, vehicles)
        if max(segment.head, segment.left_by) < 0:
            count_as_foe(network, segment, -1)
            segment.is_listed = segment.has_standing = False
            segment.room_m, segment.taken_m = segment.length_m, 0.0
            continue
        kept += 1
        active[kept] = active[index]
        count = _plan_segment(network, traffic, active[index], back_m, moving, count, now)
    active[0] = kept
    return count


@narrow_kernel
def _prefetch_way(network: Layout, traffic: Traffic, index: int) -> None:
    """Have the cache fetch the next segments in use, and their first vehicles' way on."""
    next_in_use(network, traffic, index)
    active = traffic.active
    if active[0] > CACHED_SEGMENTS and index + LOOK_AHEAD <= active[0]:
        head = network.segments[active[index + LOOK_AHEAD // 2]].head
        if head >= 0:
            prefetch_record(network.segments, traffic.vehicles[head].way)


@narrow_kernel
def _plan_segment(
    network: Layout, traffic: Traffic, where: int, back_m: float, moving: Ints, count: int, now: int
) -> int:
    """`back_m` is the segment's overhang."""
    vehicles, segment = traffic.vehicles, network.segments[where]
    who, leader, own_lane = segment.head, segment.left_by, where if segment.is_lane else segment.source
    room_m, ahead_m, has_standing = segment.length_m, 0.0, False
    while who >= 0:
        vehicle = vehicles[who]
        prefetch_record(vehicles, vehicle.behind)
        gap_m = back_m - vehicle.position_m - vehicle.min_gap_m
        back_m = vehicle.position_m - vehicle.length_m
        if back_m - vehicle.speed_mps < segment.detector_m <= vehicle.position_m:
            segment.detected_at = now
        is_standing, needed_m = vehicle.speed_mps < HALTING_MPS, vehicle.length_m + vehicle.min_gap_m
        room_m = either(is_standing, back_m, room_m - needed_m)
        has_standing |= is_standing
        front = vehicles[max(leader, 0)]  # without a leader, the gap is so long that anyone will do
        if (
            (vehicle.speed_mps == 0)
            & (gap_m < HALTING_MPS)
            & (vehicle.ahead >= 0)
            & (front.speed_mps < CRAWLING_MPS)
        ):
            note_queueing(network, traffic, vehicle, front.cause, now)
            moving[count] = ~who
            count += may_change(network, traffic, np.int64(who), now)
        elif vehicle.resume_step <= now:
            top_mps = min(
                vehicle.speed_mps + vehicle.accel_mps2,
                max(desired_mps(vehicle, segment), vehicle.speed_mps - vehicle.decel_mps2),
            )
            speed_mps = min(top_mps, vehicle.courtesy_mps)
            cause = either(speed_mps < top_mps, own_lane, -1)
            reaction_s = vehicle.tau_s * segment.headway_factor
            sight_m = top_mps * (2 + top_mps * vehicle.per_decel / 2) + vehicle.min_gap_m
            speed_mps, cause = _behind(vehicle, gap_m, front, reaction_s, own_lane, speed_mps, cause)
            if vehicle.at == vehicle.stop_at and segment.is_lane:
                speed_mps = min(speed_mps, stopping_mps(vehicle, vehicle.stop_m - vehicle.position_m, 1.0))
            vehicle.gate, vehicle.courtesy_mps = -1, FAR_M
            reach_m = max(sight_m, _announced_m(segment, top_mps, now))
            if (segment.length_m - vehicle.position_m < reach_m) | (segment.is_lane == 0):
                speed_mps, cause = _look_ahead(network, traffic, who, speed_mps, cause, sight_m, ahead_m, now)
            note_queueing(
                network, traffic, vehicle, either(speed_mps < 0.7 * segment.limit_mps, cause, -1), now
            )
            vehicle.planned_mps = speed_mps
            moving[count] = who
            count += 1
        ahead_m += vehicle.length_m + vehicle.min_gap_m
        leader, who = who, vehicle.behind
    segment.room_m, segment.has_standing = room_m, has_standing
    return count


@narrow_kernel
def _announced_m(lane: Record, speed_mps: float, now: int) -> float:
    """Return how far before a lane's end a vehicle announces itself."""
    return either(lane.watched_until >= now, ANNOUNCED_S * speed_mps, 0.0)


@narrow_kernel
def _behind(
    vehicle: Record, gap_m: float, leader: Record, reaction_s: float, lane: int, speed_mps: float, cause: int
) -> tuple[float, int]:
    """Return this speed and its cause, or those that the leader sets if it holds the vehicle up."""
    safe_mps = following_mps(vehicle, gap_m, leader, reaction_s)
    return min(speed_mps, safe_mps), either(safe_mps < speed_mps, _passed_on(vehicle, leader, lane), cause)


@narrow_kernel
def _passed_on(vehicle: Record, leader: Record, own_lane: int) -> int:
    """Return the cause that a vehicle takes from the leader that holds it up, or -1 to keep its own."""
    own = either(vehicle.cause < 0, own_lane, -1)
    return either((leader.speed_mps < CRAWLING_MPS) & (leader.cause >= 0), leader.cause, own)


@narrow_kernel
def _look_ahead(
    network: Layout,
    traffic: Traffic,
    who: int,
    speed_mps: float,
    cause: int,
    sight_m: float,
    ahead_m: float,
    now: int,
) -> tuple[float, int]:
    """Follow the route beyond the vehicle's segment. Return the speed that this allows, and its cause."""
    segments, vehicles = network.segments, traffic.vehicles
    vehicle = vehicles[who]
    where, at, decel = vehicle.segment, vehicle.at, vehicle.decel_mps2
    start_m = -vehicle.position_m  # how far off the start of `where` is
    seeks_leader, is_first = vehicle.ahead < 0, True
    recall_way(network, traffic, vehicle)
    second_at = at + segments[where].is_lane
    while True:
        segment = segments[where]
        if segment.is_lane:
            lane, start_m = where, start_m + segment.length_m
            reach_m = either(is_first, FAR_M, max(sight_m, _announced_m(segment, speed_mps, now)))
            if (at == vehicle.last) | (start_m > reach_m):
                break
            recalled = either(at < second_at, vehicle.way, vehicle.second_way)
            where = recalled if at <= second_at else way_on(traffic, at, segment)
            if where >= 0:
                watch_majors(network, segments[where], now)
            closed_by, short_m = _closed_by(network, traffic, vehicle, lane, where, at, start_m, ahead_m)
            if closed_by >= 0:
                safe_mps = stopping_mps(vehicle, start_m - short_m, 1.0)
                return (safe_mps, closed_by) if safe_mps < speed_mps else (speed_mps, cause)
            at += 1
        else:
            lane, wanted_mps = segment.source, speed_mps
            if start_m < sight_m and segment.foes:
                safe_mps, foe = speed_among_foes(network, traffic, vehicle, segment, -start_m, speed_mps)
                if foe >= 0 and max(vehicle.moved_at, vehicles[foe].moved_at) < now - SQUEEZING_AFTER_S:
                    vehicle.squeezing_m = vehicle.odometer_m + segment.length_m + start_m
                if foe >= 0 and vehicle.odometer_m >= vehicle.squeezing_m:
                    speed_mps, cause = safe_mps, _passed_on(vehicle, vehicles[foe], lane)
                    if vehicles[foe].moved_at < now - BLOCKED_AFTER_S or vehicles[foe].came_from == lane:
                        wanted_mps = speed_mps
                    is_other_stream = (
                        vehicles[foe].speed_mps > CRAWLING_MPS and vehicles[foe].came_from != lane
                    )
                    if speed_mps < 1 and is_other_stream and vehicle.ahead < 0:
                        note_hindrance(network, traffic, vehicle, segment, vehicles[foe].at)
            if start_m <= 0 <= start_m + segment.wait_m:
                watch_majors(network, segment, now)
            if start_m + segment.wait_m >= 0 and (segment.sign != MAJOR or segment.watched_until >= now):
                safe_mps = _approach(traffic, who, where, segment, at, start_m, wanted_mps, now)
                if safe_mps < FAR_M:
                    return (safe_mps, lane) if safe_mps < speed_mps else (speed_mps, cause)
            where, start_m, is_first = segment.target, start_m + segment.length_m, False
            target = segments[where]
            if start_m < sight_m and (
                target.approached_at != now
                or start_m < target.entry_m - vehicles[target.approacher].odometer_m
            ):
                target.approached_at, target.approacher, target.entry_m = (
                    now,
                    who,
                    vehicle.odometer_m + start_m,
                )
            if at == vehicle.stop_at:
                speed_mps = min(speed_mps, stopping_mps(vehicle, start_m + vehicle.stop_m, 1.0))
        segment = segments[where]
        speed_mps = min(speed_mps, slowing_mps(start_m, desired_mps(vehicle, segment), decel))
        if segment.asked_at == now and segment.asker != who:
            asker = vehicles[segment.asker]
            gap_m = start_m + asker.position_m - asker.length_m - vehicle.min_gap_m - HALTING_MPS
            safe_mps = following_mps(vehicle, gap_m, asker, vehicle.tau_s)
            if gap_m > -HALTING_MPS and vehicle.speed_mps - decel <= safe_mps < speed_mps:
                speed_mps, cause = safe_mps, _passed_on(vehicle, asker, lane)
        if segment.is_listed and start_m < sight_m + vehicle.length_m:
            leader, back_m = last_on(segment, vehicles)
            if leader >= 0 and leader != who and (seeks_leader or vehicles[leader].speed_mps < speed_mps):
                if segment.is_lane and back_m < 0 and segments[vehicle.segment].is_lane:
                    back_m = 0.0  # its back lies on a connection, and is met there
                reaction_s = vehicle.tau_s * segments[lane].headway_factor
                gap_m = start_m + back_m - vehicle.min_gap_m
                speed_mps, cause = _behind(
                    vehicle, gap_m, vehicles[leader], reaction_s, lane, speed_mps, cause
                )
                seeks_leader = False
    return speed_mps, cause


@narrow_kernel
def _closed_by(
    network: Layout,
    traffic: Traffic,
    vehicle: Record,
    lane: int,
    where: int,
    at: int,
    distance_m: float,
    ahead_m: float,
) -> tuple[int, float]:
    """Return the lane whose queue keeps a vehicle from entering a connection, or -1, and how far short it
    stops.
    """
    if where < 0:
        return lane, BEFORE_LINE_M
    connection, can_stop = network.segments[where], distance_m >= vehicle.braking_m
    if connection.sign == RED or (connection.sign == YELLOW and can_stop):
        return lane, min(BEFORE_RED_M, max(distance_m - vehicle.braking_m, BEFORE_LINE_M))
    if connection.meets_oncoming and can_stop:
        oncoming = network.segments[network.links[network.links[connection.link].opposite].first_lane]
        if oncoming.tail >= 0 and oncoming.link != network.segments[lane].link:
            if vehicle.speed_mps < 1 and vehicle.ahead < 0:
                note_hindrance(network, traffic, vehicle, connection, traffic.vehicles[oncoming.tail].at)
            return lane, BEFORE_RED_M
    if connection.keeps_clear and can_stop:
        full = full_lane_behind(network, traffic, vehicle, where, at + 1, ahead_m)
        if full >= 0:
            last = network.segments[full].tail
            cause = traffic.vehicles[last].cause if last >= 0 else -1
            return cause if cause >= 0 else full, BEFORE_RED_M if connection.sign == MAJOR else BEFORE_LINE_M
    return -1, 0.0


@narrow_kernel
def _approach(
    traffic: Traffic,
    who: int,
    where: int,
    connection: Record,
    at: int,
    start_m: float,
    speed_mps: float,
    now: int,
) -> float:
    """Announce the vehicle at a connection. Return the speed at which it can stop if it must, or else FAR_M.

    A vehicle that is near enough to see the major stream gets its `gate`, which opens or not when it moves.
    """
    vehicle, sign = traffic.vehicles[who], connection.sign
    gate_m = start_m + connection.wait_m
    yields = (
        sign != MAJOR
        and gate_m >= vehicle.braking_m
        and (sign < YELLOW or connection.last_major > connection.first_major)
    )
    if vehicle.gate >= 0:  # it counts on no junction beyond the one at which it must yield
        return stopping_mps(vehicle, gate_m - BEFORE_LINE_M, 1.0) if yields else FAR_M
    is_watched = connection.watched_until >= now
    if not (yields or is_watched):
        return FAR_M
    limit_mps, is_standing = desired_mps(vehicle, connection), vehicle.moved_at < now - 1
    must_stop = STOP_SIGN <= sign <= ALL_WAY_STOP and not is_standing
    is_blind = yields and (gate_m > connection.visibility_m or must_stop or connection.watching_from > now)
    if is_blind and is_watched:
        looking_mps = stopping_mps(vehicle, connection.visibility_m, 1.0)
        limit_mps = speed_after(vehicle, looking_mps, connection.visibility_m, limit_mps)
    line_m = start_m if start_m >= 0 else gate_m
    if (
        is_watched
        and speed_mps > HALTING_MPS
        and not (sign == EQUAL and vehicle.moved_at < now - 3 and draw(vehicle) < HESITATION)
        and (connection.due_at != now or line_m < connection.due_s * max(speed_mps, limit_mps))
    ):
        due_s = travel_s(vehicle, line_m, speed_mps, speed_after(vehicle, speed_mps, line_m, limit_mps))
        announce(connection, who, at, due_s, line_m, now)
    if not yields:
        return FAR_M
    waiting_mps = stopping_mps(vehicle, gate_m - BEFORE_LINE_M, 1.0)
    if is_blind:
        return waiting_mps
    arriving_mps, across_m = (
        speed_after(vehicle, speed_mps, gate_m, limit_mps),
        connection.length_m - connection.wait_m,
    )
    vehicle.leaving_mps = speed_after(vehicle, arriving_mps, across_m, limit_mps)
    mean_mps = (arriving_mps + vehicle.leaving_mps) / 2
    vehicle.gate, vehicle.waiting_mps = where, waiting_mps
    vehicle.due_s = travel_s(vehicle, gate_m, speed_mps, arriving_mps)
    vehicle.clear_s = vehicle.due_s + (across_m + vehicle.length_m) / max(mean_mps, HALTING_MPS)
    return FAR_M
