"""Entering the network. Those who are due wait in a line for their first edge."""

from sumo_bisos._support.kernels import inner_kernel, narrow_kernel
from sumo_bisos.loading.micro.external_costs import CRAWLING_MPS, note_queueing
from sumo_bisos.loading.micro.following import (
    braking_m,
    desired_mps,
    draw,
    following_mps,
    is_safe_gap,
    stopping_mps,
)
from sumo_bisos.loading.micro.lane_choice import choice_at, is_open, way_on
from sumo_bisos.loading.micro.occupancy import follower_of, last_on, note_entry, overhang, put_on
from sumo_bisos.loading.micro.tables import (
    AVERAGE_SPEED,
    BEST_LANE,
    FAR_M,
    FIRST_LANE,
    LAST_SPEED,
    MAJOR,
    MAX_SPEED,
    RANDOM_LANE,
    Layout,
    Record,
    Traffic,
)

MOST_LANES = 62  # that one integer tells apart


@inner_kernel
def line_up(line: Record, traffic: Traffic, who: int) -> None:
    traffic.vehicles[who].next_waiting = traffic.vehicles[who].depart_lanes = -1
    if line.waiting:
        traffic.vehicles[line.last_waiting].next_waiting = who
    else:
        line.first_waiting = who
    line.last_waiting = who
    line.waiting += 1


@inner_kernel
def insert_waiting(network: Layout, traffic: Traffic, line: Record, now: int) -> None:
    """Let in whoever finds room. One who does not holds up those behind who want the same lane."""
    vehicles, untried = traffic.vehicles, 0
    link = network.links[traffic.passages[vehicles[line.first_waiting].at].link]
    for number in range(min(link.lanes, MOST_LANES)):
        untried |= 1 << number
    before, who = -1, line.first_waiting
    while who >= 0 and untried:
        vehicle = vehicles[who]
        where = _depart_lane(network, traffic, vehicle, link) if vehicle.depart_lanes & untried else -1
        bit = 1 << (where - link.first_lane) % MOST_LANES
        if where >= 0 and untried & bit and _enters(network, traffic, who, where, line.waiting, now):
            line.waiting -= 1
            if before < 0:
                line.first_waiting = vehicle.next_waiting
            else:
                vehicles[before].next_waiting = vehicle.next_waiting
            if vehicle.next_waiting < 0:
                line.last_waiting = before
        else:
            before, untried = who, untried & ~bit if where >= 0 else untried
        who = vehicle.next_waiting


@narrow_kernel
def _enters(network: Layout, traffic: Traffic, who: int, where: int, waiting: int, now: int) -> bool:
    vehicle = traffic.vehicles[who]
    vehicle.entry_wait_s = now - vehicle.resume_step
    obstacle = _obstacle(network, traffic, vehicle, network.segments[where], now)
    if obstacle < 0:
        put_on(network, traffic, who, where)
        vehicle.moved_at = now
        if vehicle.odometer_m == 0:
            note_entry(traffic, vehicle.at, now)
            traffic.passages[vehicle.at].passed_s = now
    elif traffic.vehicles[obstacle].speed_mps < CRAWLING_MPS:
        note_queueing(network, traffic, vehicle, traffic.vehicles[obstacle].cause, now)
    else:
        traffic.passages[traffic.vehicles[obstacle].at].external_s += waiting / max(
            network.segments[where].lanes, 1
        )
    return obstacle < 0


@narrow_kernel
def _depart_lane(network: Layout, traffic: Traffic, vehicle: Record, link: Record) -> int:
    """Return the lane that a vehicle tries now, and note all that it might try."""
    best, best_merit, vehicle.depart_lanes = link.first_lane, -FAR_M, 0
    for number in range(link.lanes):
        lane = network.segments[link.first_lane + number]
        if vehicle.depart_lane >= 0:
            is_wanted = number == min(vehicle.depart_lane, link.lanes - 1)
        else:
            is_wanted = is_open(lane, vehicle) and not (
                vehicle.depart_lane == BEST_LANE and choice_at(traffic, vehicle.at, lane).offset
            )
        if is_wanted and not (vehicle.depart_lane == FIRST_LANE and vehicle.depart_lanes):
            vehicle.depart_lanes |= 1 << number % MOST_LANES
            merit = (
                draw(vehicle) if vehicle.depart_lane == RANDOM_LANE else last_on(lane, traffic.vehicles)[1]
            )
            if merit > best_merit:
                best, best_merit = link.first_lane + number, merit
    vehicle.depart_lanes |= 1 << (best - link.first_lane) % MOST_LANES
    return best


@narrow_kernel
def _obstacle(network: Layout, traffic: Traffic, vehicle: Record, lane: Record, now: int) -> int:
    """Set the position and the speed at which a vehicle would enter. Return who is in its way, or -1."""
    vehicles = traffic.vehicles
    vehicle.position_m = min(vehicle.depart_m, lane.length_m)
    front, rear = lane.tail, -1
    while front >= 0 and vehicles[front].position_m < vehicle.position_m:
        front, rear = vehicles[front].ahead, front
    if front >= 0:
        back_m = vehicles[front].position_m - vehicles[front].length_m
    else:
        back_m = overhang(lane, vehicles)
        front = lane.left_by
    gap_m = back_m - vehicle.position_m - vehicle.min_gap_m
    if gap_m < 0:
        return front
    speed_mps, may_slow = _depart_speed(traffic, vehicle, lane)
    onward = way_on(traffic, vehicle.at, lane)
    if vehicle.at < vehicle.last and (onward < 0 or network.segments[onward].sign != MAJOR):
        speed_mps = min(speed_mps, stopping_mps(vehicle, lane.length_m - vehicle.position_m, 1.0))
    if front >= 0:
        safe_mps = following_mps(vehicle, gap_m, vehicles[front], vehicle.tau_s)
        if safe_mps < speed_mps and not may_slow:
            return front
        speed_mps = min(speed_mps, safe_mps)
    vehicle.speed_mps, vehicle.braking_m = speed_mps, braking_m(vehicle, speed_mps)
    rear, rear_m = follower_of(lane, vehicles, rear, now)
    if rear >= 0 and not is_safe_gap(
        vehicles[rear], vehicle.position_m - vehicle.length_m - rear_m - vehicles[rear].min_gap_m, vehicle
    ):
        return rear
    return -1


@narrow_kernel
def _depart_speed(traffic: Traffic, vehicle: Record, lane: Record) -> tuple[float, bool]:
    """Return the speed at which a vehicle wants to enter, and whether a lower one will do."""
    top_mps = desired_mps(vehicle, lane)
    if vehicle.depart_mps >= 0:
        return min(vehicle.depart_mps, top_mps), False
    if vehicle.depart_mps not in (AVERAGE_SPEED, LAST_SPEED):
        return top_mps, vehicle.depart_mps == MAX_SPEED
    total_mps, count, who = 0.0, 0, lane.tail
    while who >= 0 and not (count and vehicle.depart_mps == LAST_SPEED):
        total_mps, count, who = (
            total_mps + traffic.vehicles[who].speed_mps,
            count + 1,
            traffic.vehicles[who].ahead,
        )
    return min(top_mps, total_mps / count if count else lane.limit_mps), count == 0
