"""Routes of edges as the passages of one loading."""

import numpy as np

from sumo_bisos._support.arrays import Bools, Floats, Ints, Longs, Ragged
from sumo_bisos._support.kernels import kernel, lean_kernel
from sumo_bisos.loading.micro.links import Links
from sumo_bisos.loading.micro.tables import Layout, Table


def lay_out(links: Links, routes: Ragged, vehicle: Longs, record: np.dtype) -> tuple[Longs, Table]:
    """Return where each vehicle's passages begin, and the passages."""
    first = _count(links.is_first, routes, vehicle)
    passages = np.zeros(first[-1], record)
    _fill(links.is_first, links.of_edge, routes, vehicle, passages)
    return first, passages


@kernel
def _count(is_first: Bools, routes: Ragged, vehicle: Longs) -> Longs:
    first = np.zeros(len(vehicle) + 1, np.int64)
    for row, who in enumerate(vehicle):
        count = 1
        for at in range(routes.first[who] + 1, routes.first[who + 1]):
            count += is_first[routes.values[at]]
        first[row + 1] = first[row] + count
    return first


@lean_kernel
def _fill(is_first: Bools, link_of: Ints, routes: Ragged, vehicle: Longs, passages: Table) -> None:
    count = 0
    for who in vehicle:
        for at in range(routes.first[who], routes.first[who + 1]):
            if is_first[routes.values[at]] or at == routes.first[who]:
                passage = passages[count]
                passage.link, passage.lane = link_of[routes.values[at]], -1
                passage.passed_s = passage.queued_s = np.nan
                count += 1


@lean_kernel
def place_choices(links: Table, passages: Table) -> int:
    """Give each passage room for a choice on each lane of its link, and return how many those are."""
    choices = 0
    for passage in passages:
        passage.first_choice = choices
        choices += links[passage.link].lanes
    return choices


@kernel
def free_time_left_s(network: Layout, vehicles: Table, passages: Table) -> Floats:
    """Return for each vehicle how long the rest of its route takes at the speed limits."""
    left_s = np.zeros(len(vehicles))
    for row, vehicle in enumerate(vehicles):
        is_on_lane = vehicle.segment >= 0 and network.segments[vehicle.segment].is_lane
        for at in range(vehicle.at, vehicle.last + 1):
            lane = network.segments[network.links[passages[at].link].first_lane]
            from_m = vehicle.position_m if at == vehicle.at and is_on_lane else 0.0
            to_m = vehicle.arrival_m if at == vehicle.last else lane.length_m
            left_s[row] += max(to_m - from_m, 0.0) / min(lane.limit_mps, vehicle.max_speed_mps)
    return left_s
