"""What the head of a queue does when its time has come: wait, or go on to the next queue."""

import numpy as np

from sumo_bisos._support.kernels import inline_kernel, inner_kernel
from sumo_bisos.loading.micro.external_costs import MOST_COUNTED, note_queueing
from sumo_bisos.loading.micro.tables import FAR_M, MAJOR, YELLOW, Layout, Record
from sumo_bisos.loading.queues.lanes import (
    choose_lane,
    cruising_mps,
    is_shut_in,
    join,
    leave,
    line_mps,
    lost_s,
    schedule,
)
from sumo_bisos.loading.queues.tables import QueueState
from sumo_bisos.loading.queues.yielding import gap_s, note_hindrance

STARTING_S = 0.46  # that a standing queue adds to each headway
SLOWEST_LINE_MPS = 4.0  # at which a queue crosses its line, even at a stop sign
MOST_TRIES = 100  # in one second, since a very short wait can be lost in rounding
DETECTOR_LEAD_S = 2.0  # before its line, at which a vehicle passes the detector of a signal
NOTICED_S = 0.5  # a shorter wait is nobody's fault
# Before a full lane a driver looks again after a second, plus this share of the wait so far, or at last after
# so many seconds.
LOOKING_SHARE, LONGEST_LOOK_S = 0.1, 4.0


@inline_kernel
def serve(network: Layout, traffic: QueueState, where: int, teleport_s: float, now: int) -> int:
    """Let all leave a queue who can in this second. Return how many of them were teleported."""
    queue, teleports, tries = network.segments[where], 0, 0
    while queue.head >= 0:
        who = np.int64(queue.head)
        vehicle = traffic.vehicles[who]
        time_s = max(vehicle.ready_s, queue.open_s)
        tries += 1
        if time_s >= now + 1 or tries > MOST_TRIES:
            schedule(traffic, queue, where, now)
            break
        if queue.is_outside:
            _try_to_enter(network, traffic, who, queue, time_s, now)
        elif vehicle.at == vehicle.last:
            leave(queue, vehicle, time_s)
            traffic.arrived_s[who], queue.open_s = time_s, time_s + vehicle.tau_s
        elif queue.is_held and 0 < teleport_s < time_s - queue.held_s:
            leave(queue, vehicle, time_s)
            _teleport(network, traffic, who, time_s, now)
            teleports += 1
        else:
            _try_to_cross(network, traffic, who, where, time_s, now)
    return teleports


@inline_kernel
def _hold(queue: Record, time_s: float, until_s: float, cause: int) -> None:
    if not queue.is_held:
        queue.is_held, queue.held_s = True, time_s
    queue.open_s, queue.cause = until_s, cause


@inline_kernel
def _wait_for_room(network: Layout, queue: Record, full: int, time_s: float, now: int) -> None:
    cause, waited_s = network.segments[full].cause, (time_s - queue.held_s) * queue.is_held
    _hold(
        queue, time_s, now + min(1 + LOOKING_SHARE * waited_s, LONGEST_LOOK_S), cause if cause >= 0 else full
    )


@inline_kernel
def _try_to_enter(
    network: Layout, traffic: QueueState, who: int, queue: Record, time_s: float, now: int
) -> None:
    vehicle = traffic.vehicles[who]
    lane, way, has_room = choose_lane(network, traffic, vehicle, vehicle.at, 0.0, time_s)
    if not has_room:
        _wait_for_room(network, queue, lane, time_s, now)
        return
    if time_s > vehicle.ready_s + NOTICED_S:
        note_queueing(network, traffic, vehicle, queue.cause, int(vehicle.ready_s))
    else:
        queue.cause = -1
    top_mps = min(cruising_mps(vehicle, network.segments[lane]), vehicle.line_mps)
    leave(queue, vehicle, time_s)
    headway_s = np.ceil(vehicle.tau_s + vehicle.spacing_m / max(top_mps, SLOWEST_LINE_MPS))
    queue.open_s = time_s + headway_s / network.links[queue.link].lanes
    if not vehicle.has_entered:
        vehicle.has_entered = True
        _note_entry(traffic, vehicle.at, time_s, time_s)
    _drive_link(network, traffic, who, lane, way, time_s, top_mps, now)


@inline_kernel
def _try_to_cross(
    network: Layout, traffic: QueueState, who: int, where: int, time_s: float, now: int
) -> None:
    segments, vehicle = network.segments, traffic.vehicles[who]
    queue = segments[where]
    if vehicle.way < 0 or is_shut_in(network, queue, vehicle):  # it waits to be teleported
        _wait_for_room(network, queue, where, time_s, now)
        return
    gate, inside = segments[vehicle.way], segments[max(queue.turned_into, 0)]
    is_barred = queue.turned_into >= 0 and inside.taken_m > inside.wait_m
    if queue.is_lane and (gate.sign >= YELLOW or is_barred):
        _hold(queue, time_s, now + 1.0, where)
        return
    lane, way, has_room = choose_lane(network, traffic, vehicle, vehicle.at + 1, gate.length_m, time_s)
    if not has_room:
        _wait_for_room(network, queue, lane, time_s, now)
        return
    free_s = time_s
    if gate.last_major > gate.first_major and (gate.sign != MAJOR or not queue.is_lane):
        free_s, closing = gap_s(
            network, traffic, vehicle, gate, time_s, (time_s - queue.held_s) * queue.is_held
        )
        if queue.is_lane and gate.wait_m > 0 and (gate.head >= 0 or gate.open_s > time_s):
            free_s = max(free_s, gate.open_s, time_s + NOTICED_S)  # it follows another who turns
        if free_s > time_s and not (queue.is_lane and gate.taken_m < gate.wait_m):
            blocks_lane = queue.is_lane or segments[gate.source].is_held
            if closing >= 0:
                note_hindrance(traffic, vehicle, closing, int(free_s) - int(time_s), blocks_lane)
            _hold(queue, time_s, free_s, gate.source)
            return
    speed_mps = _leave_line(network, traffic, vehicle, where, time_s)
    queue.turned_into = vehicle.way if free_s > time_s else -1
    if free_s > time_s:
        vehicle.ready_s = time_s
        join(network, traffic, who, np.int64(vehicle.way), False, now)
        return
    vehicle.at, vehicle.position_m = vehicle.at + 1, 0.0
    top_mps = cruising_mps(vehicle, gate)
    lag_s = lost_s(top_mps, speed_mps, vehicle.accel_mps2)
    _note_passage(network, traffic, vehicle, gate, time_s, lag_s)
    gate.cleared_s = time_s + lag_s / 2 + (gate.length_m / 2 + vehicle.spacing_m) / top_mps
    gate.open_s = queue.open_s
    entered_s = time_s + lag_s + gate.length_m / top_mps
    _note_entry(traffic, vehicle.at, time_s + lag_s, entered_s)
    _drive_link(network, traffic, who, lane, way, entered_s, top_mps, now)


@inline_kernel
def _leave_line(network: Layout, traffic: QueueState, vehicle: Record, where: int, time_s: float) -> float:
    """Take the head off its queue, keep the next one a headway behind it, and return the head's speed."""
    queue, waited_s, speed_mps = network.segments[where], time_s - vehicle.ready_s, vehicle.line_mps
    if waited_s > NOTICED_S:
        own = where if queue.is_lane else queue.source
        note_queueing(
            network, traffic, vehicle, queue.cause if queue.cause >= 0 else own, int(vehicle.ready_s)
        )
        speed_mps = max(speed_mps - vehicle.decel_mps2 * waited_s * (queue.cause >= 0), 0.0)
    else:
        queue.cause = -1
    leave(queue, vehicle, time_s)
    queue.open_s = (
        time_s
        + vehicle.tau_s * queue.headway_factor
        + vehicle.spacing_m / max(vehicle.line_mps, SLOWEST_LINE_MPS)
        + STARTING_S * (queue.cause >= 0)
    )
    next_s = max(traffic.vehicles[queue.head].ready_s, queue.open_s) if queue.head >= 0 else time_s
    queue.detected_at = int((next_s if next_s < time_s + queue.max_gap_s else time_s) - DETECTOR_LEAD_S + 1)
    return speed_mps


@inline_kernel
def _note_passage(
    network: Layout, traffic: QueueState, vehicle: Record, gate: Record, time_s: float, lag_s: float
) -> None:
    passage, lane = traffic.passages[vehicle.at], network.segments[gate.source]
    traffic.passed[0] += 1
    traffic.passed[traffic.passed[0]] = gate.passed_by = vehicle.at
    gate.detected_at = int(time_s)
    passage.lane, passage.bystanders, lane.bystanders = gate.source, min(lane.bystanders, MOST_COUNTED), 0
    if vehicle.cause == gate.source:
        passage.queued_s, vehicle.cause = vehicle.held_since + lag_s, -1


@inline_kernel
def _note_entry(traffic: QueueState, at: int, passed_s: float, entered_s: float) -> None:
    traffic.passages[at].passed_s = passed_s
    if len(traffic.entered_s):
        traffic.entered_s[at] = entered_s


@inline_kernel
def _drive_link(
    network: Layout,
    traffic: QueueState,
    who: int,
    where: int,
    way: int,
    time_s: float,
    speed_mps: float,
    now: int,
) -> None:
    """Take a vehicle that comes onto a lane at this time and speed to its line, its parking or its end."""
    vehicle, lane = traffic.vehicles[who], network.segments[where]
    from_m, is_last = vehicle.position_m, vehicle.at == vehicle.last
    to_m = max(vehicle.arrival_m if is_last else lane.length_m, from_m)
    top_mps = min(
        cruising_mps(vehicle, lane), np.sqrt(speed_mps**2 + 2 * vehicle.accel_mps2 * (to_m - from_m))
    )
    time_s += lost_s(top_mps, speed_mps, vehicle.accel_mps2)
    while vehicle.stop < vehicle.last_stop and traffic.stops[vehicle.stop].link == lane.link:
        stop = traffic.stops[vehicle.stop]
        if stop.end_m + 0.5 < from_m:
            break
        time_s += max(stop.end_m - from_m, 0.0) / top_mps + lost_s(top_mps, 0.0, vehicle.decel_mps2)
        time_s = max(time_s + stop.duration_s, stop.until_s) + lost_s(top_mps, 0.0, vehicle.accel_mps2)
        from_m, vehicle.stop = stop.end_m, vehicle.stop + 1
        if stop.parks:
            vehicle.ready_s, vehicle.position_m, vehicle.line_mps = time_s, from_m, FAR_M
            join(network, traffic, who, len(traffic.leads_to) + lane.link, True, now)
            return
    vehicle.ready_s, vehicle.way = time_s + max(to_m - from_m, 0.0) / top_mps, way
    if way >= 0:
        vehicle.line_mps = min(top_mps, line_mps(vehicle, network.segments[way]))
        vehicle.ready_s += lost_s(top_mps, vehicle.line_mps, vehicle.decel_mps2)
    if (
        is_last and lane.taken_m + vehicle.spacing_m <= lane.length_m - to_m
    ):  # the queue does not reach back so far
        traffic.arrived_s[who] = vehicle.ready_s
    else:
        join(network, traffic, who, where, vehicle.position_m > vehicle.spacing_m, now)


@inner_kernel
def _teleport(network: Layout, traffic: QueueState, who: int, time_s: float, now: int) -> None:
    """Lift a vehicle to the next link of its route that has room, or else to its destination."""
    vehicle = traffic.vehicles[who]
    vehicle.position_m, vehicle.cause = 0.0, -1
    while vehicle.at < vehicle.last:
        vehicle.at += 1
        _note_entry(traffic, vehicle.at, time_s, time_s)
        lane, way, has_room = choose_lane(network, traffic, vehicle, vehicle.at, 0.0, time_s)
        if has_room:
            _drive_link(
                network, traffic, who, lane, way, time_s, cruising_mps(vehicle, network.segments[lane]), now
            )
            return
        while (
            vehicle.stop < vehicle.last_stop
            and traffic.stops[vehicle.stop].link == network.segments[lane].link
        ):
            vehicle.stop += 1
    traffic.arrived_s[who] = time_s
