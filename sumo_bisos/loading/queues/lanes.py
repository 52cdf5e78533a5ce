"""Joining and leaving a queue, and the drive along a link that lies between the two."""

import numpy as np

from sumo_bisos._support.kernels import inline_kernel
from sumo_bisos.loading.micro.following import desired_mps
from sumo_bisos.loading.micro.lane_choice import is_open
from sumo_bisos.loading.micro.tables import (
    ALL_WAY_STOP,
    FAR_M,
    MINOR,
    STOP_SIGN,
    Layout,
    Record,
)
from sumo_bisos.loading.queues.tables import CALENDAR_S, QueueState

WAVE_MPS = 7.5  # at which a start travels back along a queue: one car for each reaction time
MOVING_PLACES = 3  # even the shortest lane takes so many while it flows, since they are partly before it
SPREADING_S_PER_M = 0.1  # between lanes that are equally quick, a driver prefers the emptier one


@inline_kernel
def schedule(traffic: QueueState, queue: Record, where: int, now: int) -> None:
    queue.due_s = max(traffic.vehicles[queue.head].ready_s, queue.open_s)
    second = int(min(max(queue.due_s, now + 1), now + CALENDAR_S - 1))
    traffic.calendar[second & (CALENDAR_S - 1), where >> 6] |= np.uint64(1) << np.uint64(where & 63)


@inline_kernel
def join(network: Layout, traffic: QueueState, who: int, where: int, may_overtake: bool, now: int) -> None:
    """Put a vehicle at the back of a queue, or if it may overtake, before all who are ready later."""
    vehicles, queue = traffic.vehicles, network.segments[where]
    vehicle, ahead, behind = vehicles[who], queue.tail, np.int32(-1)
    if may_overtake and ahead >= 0 and vehicles[ahead].ready_s > vehicle.ready_s:
        ahead, behind = np.int32(-1), queue.head
        while vehicles[behind].ready_s <= vehicle.ready_s:
            ahead, behind = behind, vehicles[behind].behind
    vehicle.segment, vehicle.behind = where, behind
    queue.taken_m += vehicle.spacing_m
    if behind < 0:
        queue.tail = who
    if ahead >= 0:
        vehicles[ahead].behind = who
    else:
        queue.head = who
        schedule(traffic, queue, where, now)


@inline_kernel
def leave(queue: Record, vehicle: Record, time_s: float) -> None:
    queue.head, queue.is_held = vehicle.behind, False
    queue.taken_m -= vehicle.spacing_m
    if queue.head < 0:
        queue.tail, queue.taken_m, queue.due_s = -1, 0.0, FAR_M * FAR_M
    queue.freed_m, queue.freed_s = _still_freed_m(queue, time_s) + vehicle.spacing_m, time_s
    vehicle.segment = -1


@inline_kernel
def _still_freed_m(lane: Record, time_s: float) -> float:
    return lane.freed_m * np.exp(min(lane.freed_s - time_s, 0.0) * WAVE_MPS / (lane.length_m + 1))


@inline_kernel
def _has_room(lane: Record, vehicle: Record, before_m: float, time_s: float) -> bool:
    room_m = lane.length_m + before_m - vehicle.spacing_m / 2 - lane.taken_m
    if lane.head < 0 or room_m > lane.freed_m:
        return True
    if not lane.is_held and lane.taken_m < (MOVING_PLACES - 0.5) * vehicle.spacing_m:
        return True
    return room_m > 0 and room_m > _still_freed_m(lane, time_s)


@inline_kernel
def choose_lane(
    network: Layout, traffic: QueueState, vehicle: Record, at: int, before_m: float, time_s: float
) -> tuple[int, int, bool]:
    """Return the best lane of a passage's link, the connection off it or -1, and whether the lane has room.

    A vehicle changes lanes as it comes onto a link. `before_m` of the junction count as a part of the lane.
    """
    segments, link = network.segments, network.links[traffic.passages[at].link]
    onward = traffic.passages[at + 1].link if at < vehicle.last else -1
    best, best_way, least_s, has_room = -1, -1, FAR_M * FAR_M, False
    for where in range(link.first_lane, link.first_lane + link.lanes):
        lane, way = segments[where], -1
        for out in range(lane.first_out, lane.last_out):
            if traffic.leads_to[out] == onward and (way < 0 or not is_open(segments[way], vehicle)):
                way = out
        fits = is_open(lane, vehicle) and _has_room(lane, vehicle, before_m, time_s)
        later_s = SPREADING_S_PER_M * lane.taken_m + (not fits) * FAR_M
        if link.lanes > 1:
            if lane.tail >= 0:
                free_s = time_s + lane.length_m / desired_mps(vehicle, lane)
                later_s += max(traffic.vehicles[lane.tail].ready_s - free_s, 0.0)
            is_barred = not (is_open(lane, vehicle) and (way < 0 or is_open(segments[way], vehicle)))
            later_s += FAR_M * (2 * is_barred + 4 * (way < 0 <= onward))
        if later_s < least_s:
            best, best_way, least_s, has_room = where, way, later_s, fits
    return best, best_way, has_room


@inline_kernel
def is_shut_in(network: Layout, queue: Record, vehicle: Record) -> bool:
    """Return whether all lanes of a vehicle's link have closed under it, which leaves it no way on."""
    if is_open(queue, vehicle) or not queue.is_lane:
        return False
    link, open_lanes = network.links[queue.link], 0
    for where in range(link.first_lane, link.first_lane + link.lanes):
        open_lanes += is_open(network.segments[where], vehicle)
    return open_lanes == 0


@inline_kernel
def cruising_mps(vehicle: Record, segment: Record) -> float:
    top_mps = desired_mps(vehicle, segment)
    return max(top_mps - vehicle.dawdle_mps, top_mps / 2)


@inline_kernel
def lost_s(top_mps: float, low_mps: float, rate_mps2: float) -> float:
    """Return what a change between two speeds loses against the higher one."""
    return max(top_mps - low_mps, 0.0) ** 2 / (2 * rate_mps2 * top_mps)


@inline_kernel
def line_mps(vehicle: Record, connection: Record) -> float:
    """Return the speed at which a lone vehicle comes onto a connection, if it sees no red light."""
    top_mps = cruising_mps(vehicle, connection)
    if STOP_SIGN <= connection.sign <= ALL_WAY_STOP:
        return 0.0
    if MINOR <= connection.sign < STOP_SIGN:  # it must be able to stop until it sees the major road
        return min(top_mps, np.sqrt(vehicle.decel_mps2 * connection.visibility_m))
    return top_mps
