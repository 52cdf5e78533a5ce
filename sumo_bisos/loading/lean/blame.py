"""Which lane's queue holds each vehicle up, and what each passage therefore costs the others."""

import numpy as np

from sumo_bisos._support.arrays import Longs
from sumo_bisos._support.kernels import inline_kernel, kernel, lean_kernel
from sumo_bisos.loading.lean.lane_choice import PLANNED_EDGES
from sumo_bisos.loading.lean.tables import Network, Record, Table, Traffic

CRAWLING_MPS = 3.0  # a slower leader passes its cause on to whom it holds up
# Those who reach the back of a queue this soon after a vehicle has left its head still feel that vehicle.
FELT_S = 2.0


@inline_kernel
def blame(network: Network, traffic: Traffic, vehicle: Record, lane: int, now: int) -> None:
    """Note that the vehicle is in the queue that ends at this lane's stop line."""
    if lane != vehicle.cause and lane >= 0:
        if lane != vehicle.earlier_cause:
            _count_if_bystander(network.segments[lane], traffic.passages, vehicle)
        vehicle.earlier_cause, vehicle.cause, vehicle.held_since = vehicle.cause, lane, now


@lean_kernel
def _count_if_bystander(lane: Record, passages: Table, vehicle: Record) -> None:
    for at in range(vehicle.at, min(vehicle.last, vehicle.at + PLANNED_EDGES)):
        if passages[at].edge == lane.edge:
            return
    lane.bystanders += 1


@inline_kernel
def note_hindrance(traffic: Traffic, held: int, by: int) -> None:
    """Note that one passage waits a second for another."""
    log = traffic.hindrances
    if log[0] + 2 < len(log):
        log[log[0] + 1], log[log[0] + 2] = held, by
        log[0] += 2


@inline_kernel
def note_passage(network: Network, passage: Record, vehicle: Record, lane: int, time_s: float) -> None:
    passage.passed_s, passage.lane = time_s, lane
    passage.bystanders, network.segments[lane].bystanders = network.segments[lane].bystanders, 0
    if vehicle.cause == lane:
        passage.queued_s, vehicle.cause = vehicle.held_since, -1


@kernel
def add_harm(passages: Table, latest_first: Longs, hindrances: np.ndarray, lanes: int) -> None:
    """Add to each passage the delay that it gives to others.

    Without it, each later vehicle in its queue would take the turn of the one before, so together they would
    gain the time until that queue has cleared. Each bystander would gain one mean turn. And for each second
    that it made another stream wait, all who are in that stream's queue would gain a second.
    """
    following = np.full(lanes, -1)
    cleared_s, users, bystanders = np.zeros(lanes), np.zeros(lanes), np.zeros(lanes)
    affected = np.ones(len(passages))
    for at in latest_first:
        passage = passages[at]
        lane = passage.lane
        if following[lane] >= 0 and passages[following[lane]].queued_s <= passage.passed_s + FELT_S:
            users[lane] += 1
            bystanders[lane] += passages[following[lane]].bystanders
            passage.harm_s += (cleared_s[lane] - passage.passed_s) * (1 + bystanders[lane] / users[lane])
            affected[at] += users[lane] + bystanders[lane]
        else:
            cleared_s[lane], users[lane], bystanders[lane] = passage.passed_s, 0, 0
        following[lane] = at
    for at in range(1, hindrances[0], 2):
        passages[hindrances[at + 1]].harm_s += affected[hindrances[at]]
