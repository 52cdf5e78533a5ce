"""Which lanes and connections carry a vehicle along its route."""

from sumo_bisos._support.kernels import inline_kernel, inner_kernel
from sumo_bisos.loading.lean.tables import FAR_M, UNKNOWN, Network, Record, Table, Traffic

# SUMO's drivers plan their lanes this far ahead.
PLANNED_M, PLANNED_LINKS = 3000, 8
FURTHEST_M = 30_000  # that a choice can hold
ROUNDABOUT_SEEN_M = 300.0


@inline_kernel
def choice_at(traffic: Traffic, at: int, lane: Record) -> Record:
    return traffic.choices[traffic.passages[at].first_choice + lane.number]


@inline_kernel
def way_on(traffic: Traffic, at: int, lane: Record) -> int:
    """Return the connection that carries a passage on from this lane, or -1."""
    out = choice_at(traffic, at, lane).out
    return lane.first_out + out if out >= 0 else -1


@inline_kernel
def is_open(segment: Record, vehicle: Record) -> bool:
    return segment.allows & vehicle.needs == vehicle.needs


@inner_kernel
def find_next_stop(network: Network, traffic: Traffic, vehicle: Record) -> None:
    """Find the vehicle's next stop on its route, and plan the lanes that lead there and on to its end."""
    vehicle.stop_at, vehicle.lanes_off, stop_lane = -1, UNKNOWN, -1
    while vehicle.stop < vehicle.last_stop and vehicle.stop_at < 0:
        stop = traffic.stops[vehicle.stop]
        for at in range(vehicle.at + (stop.end_m + 0.5 < vehicle.position_m), vehicle.last + 1):
            if traffic.passages[at].link == stop.link:
                vehicle.stop_at, vehicle.stop_m, stop_lane = at, stop.end_m, stop.lane
                break
        vehicle.stop += vehicle.stop_at < 0
    for at in range(vehicle.last, vehicle.at - 1, -1):
        _plan_link(network, traffic, vehicle, at, stop_lane)


@inline_kernel
def _plan_link(network: Network, traffic: Traffic, vehicle: Record, at: int, stop_lane: int) -> None:
    segments, passage = network.segments, traffic.passages[at]
    link, furthest_m = network.links[passage.link], 0
    for number in range(link.lanes):
        lane, choice = segments[link.first_lane + number], traffic.choices[passage.first_choice + number]
        choice.out, choice.reach_m, best = -1, 0, -FAR_M
        if not (
            is_open(lane, vehicle)
            or (at == vehicle.at and _is_on_or_before(segments, vehicle, link.first_lane + number))
        ):
            continue
        onward_m = PLANNED_M if at == vehicle.last else 0
        for out in range(lane.first_out, lane.last_out if at < vehicle.last else 0):
            target = segments[segments[out].target]
            if (
                target.link == traffic.passages[at + 1].link
                and is_open(segments[out], vehicle)
                and is_open(target, vehicle)
            ):
                onward = choice_at(traffic, at + 1, target)
                if onward.reach_m - 0.01 * abs(onward.offset) > best:
                    best = onward.reach_m - 0.01 * abs(onward.offset)
                    choice.out, onward_m = out - lane.first_out, min(onward.reach_m, PLANNED_M)
        reach_m = lane.length_m + onward_m
        if at == vehicle.stop_at:
            stop_lane = number if stop_lane < 0 else stop_lane
            reach_m = lane.length_m + PLANNED_M if number == stop_lane else vehicle.stop_m
        choice.reach_m = min(int(reach_m) + 1, FURTHEST_M)
        furthest_m = max(furthest_m, choice.reach_m)
    for number in range(link.lanes):
        offset = link.lanes
        for other in range(link.lanes):
            is_best = traffic.choices[passage.first_choice + other].reach_m >= furthest_m
            if is_best and abs(other - number) < abs(offset):
                offset = other - number
        traffic.choices[passage.first_choice + number].offset = offset


@inline_kernel
def _is_on_or_before(segments: Table, vehicle: Record, lane: int) -> bool:
    """A vehicle drives on to the end of a lane that closes under it."""
    if vehicle.segment < 0:
        return False
    return vehicle.segment == lane or (
        segments[vehicle.segment].is_lane == 0 and segments[vehicle.segment].target == lane
    )


@inline_kernel
def survey_ahead(network: Network, traffic: Traffic, vehicle: Record) -> None:
    """Note the length of all vehicles on the best lanes of the next links, and the way round a roundabout.

    That way counts only where it passes an exit and has a second lane.
    """
    segments, where = network.segments, vehicle.segment
    vehicle.jam_m, circle_m, junctions, seen_m = 0.0, 0.0, 0, 0.0
    for at in range(vehicle.at, min(vehicle.last, vehicle.at + PLANNED_LINKS - 1)):
        where += choice_at(traffic, at, segments[where]).offset
        lane, connection = segments[where], way_on(traffic, at, segments[where])
        if connection < 0:
            break
        if network.links[lane.link].is_roundabout and lane.lanes > 1 and seen_m < ROUNDABOUT_SEEN_M:
            circle_m, junctions = circle_m + lane.length_m + segments[connection].length_m, junctions + 1
        seen_m += lane.length_m
        where = segments[connection].target
        vehicle.jam_m += segments[where].taken_m
    vehicle.circle_m = circle_m * (junctions > 1)


@inline_kernel
def recall_way(network: Network, traffic: Traffic, vehicle: Record) -> None:
    """Copy what a vehicle asks in every step from its route, which lies far off in memory."""
    if vehicle.lanes_off != UNKNOWN:
        return
    segment = network.segments[vehicle.segment]
    vehicle.lanes_off = choice_at(traffic, vehicle.at, segment).offset
    at, vehicle.second_way = vehicle.at + segment.is_lane, -1
    vehicle.way = way_on(traffic, vehicle.at, segment) if segment.is_lane else vehicle.segment
    if vehicle.way >= 0:
        vehicle.second_way = way_on(traffic, at, network.segments[network.segments[vehicle.way].target])
