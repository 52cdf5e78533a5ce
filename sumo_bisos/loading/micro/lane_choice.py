"""Which lanes and connections carry a vehicle along its route."""

from sumo_bisos._support.branchless import either
from sumo_bisos._support.kernels import inner_kernel, narrow_kernel
from sumo_bisos._support.prefetch import prefetch
from sumo_bisos.loading.micro.occupancy import prefetch_record
from sumo_bisos.loading.micro.tables import CACHE_LINE, CHOICE, FAR_M, UNKNOWN, Layout, Record, Table, Traffic

# SUMO's drivers plan their lanes this far ahead.
PLANNED_M, PLANNED_LINKS = 3000, 8
FURTHEST_M = 30_000  # that a choice can hold
CHOICES_PER_LINE = CACHE_LINE // CHOICE.itemsize
NO_LANE = 1000  # more changes than any link needs
ROUNDABOUT_SEEN_M = 300.0


@narrow_kernel
def choice_at(traffic: Traffic, at: int, lane: Record) -> Record:
    return traffic.choices[traffic.passages[at].first_choice + lane.number]


@narrow_kernel
def way_on(traffic: Traffic, at: int, lane: Record) -> int:
    """Return the connection that carries a passage on from this lane, or -1."""
    return choice_at(traffic, at, lane).way


@narrow_kernel
def is_open(segment: Record, vehicle: Record) -> bool:
    return segment.allows & vehicle.needs == vehicle.needs


@inner_kernel
def find_next_stop(network: Layout, traffic: Traffic, vehicle: Record) -> None:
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


@narrow_kernel
def _plan_link(network: Layout, traffic: Traffic, vehicle: Record, at: int, stop_lane: int) -> None:
    segments, passage = network.segments, traffic.passages[at]
    link, furthest_m = network.links[passage.link], 0
    for number in range(link.lanes):
        lane, choice = segments[link.first_lane + number], traffic.choices[passage.first_choice + number]
        choice.way, choice.reach_m, best = -1, 0, -FAR_M
        if not (
            is_open(lane, vehicle)
            or (at == vehicle.at and _is_on_or_before(segments, vehicle, link.first_lane + number))
        ):
            continue
        onward_m = PLANNED_M if at == vehicle.last else 0
        for out in range(lane.first_out, lane.last_out if at < vehicle.last else 0):
            across = segments[out]
            if (
                across.link == traffic.passages[at + 1].link
                and is_open(across, vehicle)
                and is_open(segments[across.target], vehicle)
            ):
                onward = choice_at(traffic, at + 1, across)
                if onward.reach_m - 0.01 * abs(onward.offset) > best:
                    best = onward.reach_m - 0.01 * abs(onward.offset)
                    choice.way, onward_m = out, min(onward.reach_m, PLANNED_M)
        if not is_open(lane, vehicle):
            choice.way = -1
        reach_m = lane.length_m + onward_m
        if at == vehicle.stop_at:
            stop_lane = number if stop_lane < 0 else stop_lane
            reach_m = lane.length_m + PLANNED_M if number == stop_lane else vehicle.stop_m
        choice.reach_m = min(int(reach_m) + 1, FURTHEST_M)
        furthest_m = max(furthest_m, choice.reach_m)
    if link.lanes == 1:
        traffic.choices[passage.first_choice].offset = 0
        return
    right = left = NO_LANE  # the changes to the nearest best lane on either side
    for number in range(link.lanes):
        choice = traffic.choices[passage.first_choice + number]
        right = 0 if choice.reach_m >= furthest_m else right + 1
        choice.offset = -right
    for number in range(link.lanes - 1, -1, -1):
        choice = traffic.choices[passage.first_choice + number]
        left = 0 if choice.offset == 0 else left + 1
        choice.offset = left if left < -choice.offset else choice.offset


@narrow_kernel
def _is_on_or_before(segments: Table, vehicle: Record, lane: int) -> bool:
    """A vehicle on a lane that closes under it keeps its plan, and finds no way on at the lane's end."""
    if vehicle.segment < 0:
        return False
    return vehicle.segment == lane or (
        segments[vehicle.segment].is_lane == 0 and segments[vehicle.segment].target == lane
    )


@narrow_kernel
def survey_ahead(network: Layout, traffic: Traffic, vehicle: Record) -> None:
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


@narrow_kernel
def recall_way(network: Layout, traffic: Traffic, vehicle: Record) -> None:
    """Copy what a vehicle asks in every step from its route, which lies far off in memory.

    The cache is told to fetch what the vehicle will meet next.
    """
    if vehicle.lanes_off != UNKNOWN:
        return
    segment = network.segments[vehicle.segment]
    choice, at = choice_at(traffic, vehicle.at, segment), vehicle.at + segment.is_lane
    vehicle.lanes_off, vehicle.second_way = choice.offset, -1
    vehicle.way = either(segment.is_lane != 0, choice.way, vehicle.segment)
    if vehicle.way >= 0:
        connection = network.segments[vehicle.way]
        vehicle.second_way = way_on(traffic, at, connection)
        prefetch_record(network.segments, connection.target)
        prefetch_record(network.segments, vehicle.second_way)
        prefetch(traffic.passages, at + 2)
        prefetch(traffic.choices, traffic.passages[at].first_choice + CHOICES_PER_LINE)
