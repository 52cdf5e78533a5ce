"""The second half of a step: vehicles take their gaps and move, stop, arrive or are teleported."""

from sumo_bisos._support.branchless import either
from sumo_bisos._support.kernels import inner_kernel, narrow_kernel
from sumo_bisos.loading.micro.external_costs import CRAWLING_MPS, note_hindrance, note_passage, note_queueing
from sumo_bisos.loading.micro.following import braking_m, draw
from sumo_bisos.loading.micro.junctions import closing_passage
from sumo_bisos.loading.micro.lane_choice import find_next_stop, is_open, way_on
from sumo_bisos.loading.micro.locks import note_interlocking, note_late_clearing
from sumo_bisos.loading.micro.occupancy import last_on, note_entry, put_on, take_off
from sumo_bisos.loading.micro.tables import FAR_M, HALTING_MPS, RED, Layout, Record, Traffic

DRIVES_ON, ARRIVES, PARKS = range(3)
STOP_TOLERANCE_M = 0.5


@narrow_kernel
def move(network: Layout, traffic: Traffic, who: int, now: int) -> int:
    """Move a vehicle by its planned speed. Return whether it drives on, arrives or parks."""
    vehicle = traffic.vehicles[who]
    speed_mps = vehicle.planned_mps
    if vehicle.gate >= 0 and vehicle.waiting_mps < speed_mps:
        closing = closing_passage(network, traffic, vehicle, now)
        if closing >= 0:
            speed_mps, gate = vehicle.waiting_mps, network.segments[vehicle.gate]
            note_queueing(network, traffic, vehicle, gate.source, now)
            if speed_mps < CRAWLING_MPS:
                note_hindrance(network, traffic, vehicle, gate, closing)
                note_interlocking(network, traffic, vehicle, gate, closing, now)
    dawdled_mps = speed_mps - vehicle.sigma * min(speed_mps, vehicle.accel_mps2) * draw(vehicle)
    speed_mps = max(dawdled_mps, min(speed_mps, vehicle.speed_mps - vehicle.decel_mps2))
    segment, stands = network.segments[vehicle.segment], max(speed_mps, vehicle.speed_mps) < HALTING_MPS
    vehicle.moved_at = either(speed_mps >= HALTING_MPS, now, vehicle.moved_at)
    speed_mps = either(stands, 0.0, speed_mps)
    vehicle.speed_mps, vehicle.braking_m = speed_mps, braking_m(vehicle, speed_mps)
    vehicle.position_m += speed_mps
    vehicle.odometer_m += speed_mps
    line_m = either((segment.is_lane == 0) & (vehicle.came_from < 0), segment.wait_m, FAR_M)
    if vehicle.position_m > min(segment.length_m, line_m):
        segment = _advance(network, traffic, who, now)
    if vehicle.at == vehicle.stop_at and segment.is_lane:
        return _stop_if_there(network, traffic, vehicle, now)
    if (vehicle.at == vehicle.last) & (vehicle.position_m >= vehicle.arrival_m) & (segment.is_lane != 0):
        take_off(segment, traffic.vehicles, vehicle)
        return ARRIVES
    if segment.sign == RED and segment.is_signalled:
        note_late_clearing(network, traffic, vehicle)
    return DRIVES_ON


@narrow_kernel
def _advance(network: Layout, traffic: Traffic, who: int, now: int) -> Record:
    """Carry a vehicle on to the segment that its front has reached, and return that."""
    vehicle = traffic.vehicles[who]
    while True:
        segment = network.segments[vehicle.segment]
        if not segment.is_lane and vehicle.came_from < 0 and vehicle.position_m > segment.wait_m:
            vehicle.committed_s = now - (vehicle.position_m - segment.wait_m) / max(
                vehicle.speed_mps, HALTING_MPS
            )
            note_passage(network, traffic, vehicle, segment)
        if vehicle.position_m <= segment.length_m:
            return segment
        onward = way_on(traffic, vehicle.at, segment) if segment.is_lane else segment.target
        if onward < 0:
            vehicle.position_m = segment.length_m
            return segment
        if vehicle.position_m - vehicle.length_m - vehicle.speed_mps < segment.detector_m < FAR_M:
            segment.detected_at = now
        take_off(segment, traffic.vehicles, vehicle)
        vehicle.position_m -= segment.length_m
        segment.left_by, segment.left_at_m = who, vehicle.odometer_m - vehicle.position_m
        put_on(network, traffic, who, onward)
        if segment.is_lane:
            vehicle.at, vehicle.came_from = vehicle.at + 1, -1
        else:
            note_entry(traffic, vehicle.at, now)
            vehicle.jam_m = -1.0


@inner_kernel
def _stop_if_there(network: Layout, traffic: Traffic, vehicle: Record, now: int) -> int:
    stop = traffic.stops[vehicle.stop]
    if vehicle.speed_mps >= HALTING_MPS or vehicle.position_m < min(
        stop.start_m, stop.end_m - STOP_TOLERANCE_M
    ):
        return DRIVES_ON
    vehicle.speed_mps, vehicle.cause = 0.0, -1
    vehicle.resume_step = vehicle.moved_at = int(max(now + stop.duration_s, stop.until_s))
    vehicle.stop += 1
    find_next_stop(network, traffic, vehicle)
    if not stop.parks:
        return DRIVES_ON
    lane = network.segments[vehicle.segment]
    vehicle.depart_lane, vehicle.depart_m, vehicle.depart_mps = lane.number, vehicle.position_m, 0.0
    vehicle.entry = stop.edge
    take_off(lane, traffic.vehicles, vehicle)
    return PARKS


@inner_kernel
def teleport(network: Layout, traffic: Traffic, who: int, now: int) -> None:
    """Lift a vehicle to the next link of its route that has room, or else to its destination."""
    segments, vehicle = network.segments, traffic.vehicles[who]
    segment = segments[vehicle.segment]
    take_off(segment, traffic.vehicles, vehicle)
    vehicle.odometer_m += 2 * vehicle.length_m  # its back is gone too
    for at in range(vehicle.at + segment.is_lane, vehicle.last + 1):
        passage = traffic.passages[at]
        note_entry(traffic, at, now)
        if passage.lane < 0:
            passage.passed_s = now
        link = network.links[passage.link]
        for where in range(link.first_lane, link.first_lane + link.lanes):
            position_m = min(vehicle.length_m, segments[where].length_m)
            if (
                is_open(segments[where], vehicle)
                and last_on(segments[where], traffic.vehicles)[1] > position_m + vehicle.min_gap_m
            ):
                vehicle.at, vehicle.position_m, vehicle.moved_at, vehicle.cause = at, position_m, now, -1
                put_on(network, traffic, who, where)
                if 0 <= vehicle.stop_at <= at:
                    find_next_stop(network, traffic, vehicle)
                return
    traffic.arrived_s[who] = now
