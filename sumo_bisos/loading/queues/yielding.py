"""Right of way between queues."""

import numpy as np

from sumo_bisos._support.kernels import inline_kernel
from sumo_bisos.loading.micro.external_costs import MOST_COUNTED
from sumo_bisos.loading.micro.tables import ALL_WAY_STOP, MAJOR, YELLOW, Layout, Record
from sumo_bisos.loading.queues.tables import QueueState

CLEARING_S = (
    1.0  # that a vehicle of the major stream takes at least, from its line until it is out of the way
)
# A gap must be so much longer if the major vehicle will follow, and for a turn across oncoming traffic.
MERGING_S, ONCOMING_S = 1.6, 1.0
ROUNDING_S = 0.1  # a shorter wait is none
FOLLOWING_S = 1.5  # the least headway of the major stream


@inline_kernel
def gap_s(
    network: Layout, traffic: QueueState, vehicle: Record, gate: Record, time_s: float, waited_s: float
) -> tuple[float, int]:
    """Return the time before which the major stream leaves no gap, and the passage that closes it or -1."""
    segments, vehicles = network.segments, traffic.vehicles
    across_m = gate.length_m - gate.wait_m + vehicle.spacing_m
    start_mps, accel = vehicle.line_mps * (waited_s == 0), vehicle.accel_mps2
    needed_s = (np.sqrt(start_mps**2 + 2 * accel * across_m) - start_mps) / accel + gate.margin_s
    needed_s += ONCOMING_S * (gate.wait_m > 0)
    patience, onward = 1 - waited_s / gate.patience_s, traffic.leads_to[vehicle.way]
    free_s, closing = time_s, -1
    for at in range(gate.first_major, gate.last_major):
        where = network.majors[at]
        major = segments[where]
        if major.cleared_s > free_s + ROUNDING_S:
            free_s, closing = major.cleared_s, major.passed_by
        until_s = time_s + patience * (needed_s + MERGING_S * (traffic.leads_to[where] == onward))
        lane = segments[major.source]
        who, due_s = lane.head, lane.due_s
        if major.sign >= YELLOW or gate.sign == ALL_WAY_STOP or due_s >= until_s:
            continue
        if lane.is_held and not (lane.cause == major.source and segments[vehicles[who].way].sign == MAJOR):
            continue  # it waits too, and not for a light that has just turned green
        while due_s < until_s:
            if vehicles[who].way == where and due_s + CLEARING_S > free_s + ROUNDING_S:
                free_s, closing = due_s + CLEARING_S, vehicles[who].at + 1
                break
            who = vehicles[who].behind
            due_s = until_s if who < 0 else max(vehicles[who].ready_s, due_s + FOLLOWING_S)
    return free_s, closing


@inline_kernel
def note_hindrance(traffic: QueueState, vehicle: Record, by: int, seconds: int, blocks_lane: bool) -> None:
    """Note that a vehicle waits so long for another passage."""
    held, log = traffic.passages[vehicle.at + 1], traffic.hindrances
    if not blocks_lane:
        traffic.passages[by].external_s += seconds
        return
    held.blocking_s = min(held.blocking_s + seconds, MOST_COUNTED)
    for _ in range(min(seconds, (len(log) - log[0] - 1) // 2)):
        log[log[0] + 1], log[log[0] + 2] = vehicle.at + 1, by
        log[0] += 2
