"""Which lane's queue holds each vehicle up, and what each passage therefore costs the others."""

import numpy as np

from sumo_bisos._support.arrays import Ints
from sumo_bisos._support.branchless import either
from sumo_bisos._support.kernels import inner_kernel, kernel, narrow_kernel
from sumo_bisos.loading.micro.following import desired_mps
from sumo_bisos.loading.micro.lane_choice import PLANNED_LINKS, way_on
from sumo_bisos.loading.micro.tables import YELLOW, Layout, Record, Table, Traffic

CRAWLING_MPS = 3.0  # a slower leader passes its cause on to whom it holds up
# Those who reach the back of a queue this soon after a vehicle has left its head still feel that vehicle.
FELT_S = 2.0
NEIGHBOURS = 10  # a turn is long or short against those of this many behind it
HEADWAY_S = 2.0  # of a queue that clears unhindered
# Whether a queue lasts ten minutes or a whole hour is largely chance, and all who pass it share that chance.
# So damped harm counts a queue's time beyond the first of these only by its logarithm. Who takes the lane for
# longer than the others is far surer, and is damped only from the second on.
QUEUE_KNEE_S, BLOCKING_KNEE_S = 150.0, 2000.0
MOST_COUNTED = 2**15 - 1  # that a passage can hold


@narrow_kernel
def note_queueing(network: Layout, traffic: Traffic, vehicle: Record, lane: int, now: int) -> None:
    """Note that the vehicle is in the queue that ends at this lane's stop line."""
    if either(lane >= 0, lane, vehicle.cause) != vehicle.cause:
        since = vehicle.earlier_since
        if lane != vehicle.earlier_cause:
            since = now - vehicle.entry_wait_s
            _count_if_bystander(network.segments[lane], traffic.passages, vehicle)
        vehicle.earlier_cause, vehicle.earlier_since = vehicle.cause, vehicle.held_since
        vehicle.cause, vehicle.held_since = lane, since


@inner_kernel
def _count_if_bystander(lane: Record, passages: Table, vehicle: Record) -> None:
    for at in range(vehicle.at, min(vehicle.last, vehicle.at + PLANNED_LINKS)):
        if passages[at].link == lane.link:
            return
    lane.bystanders += 1


@narrow_kernel
def note_hindrance(network: Layout, traffic: Traffic, vehicle: Record, connection: Record, by: int) -> None:
    """Note that a vehicle waits a second at a connection for another passage, and so may block its lane."""
    lane, is_on_lane = network.segments[connection.source], network.segments[vehicle.segment].is_lane
    if not is_on_lane and (lane.head < 0 or not _is_blocked(network, traffic, lane)):
        traffic.passages[by].external_s += 1
        return
    held, log = min(vehicle.at + is_on_lane, vehicle.last), traffic.hindrances
    traffic.passages[held].blocking_s += traffic.passages[held].blocking_s < MOST_COUNTED
    if log[0] + 2 < len(log):
        log[log[0] + 1], log[log[0] + 2] = held, by
        log[0] += 2


@narrow_kernel
def _is_blocked(network: Layout, traffic: Traffic, lane: Record) -> bool:
    head = traffic.vehicles[lane.head]
    onward = way_on(traffic, head.at, lane)
    return head.speed_mps < 1 and onward >= 0 and network.segments[onward].sign < YELLOW


@narrow_kernel
def note_passage(network: Layout, traffic: Traffic, vehicle: Record, connection: Record) -> None:
    passage = traffic.passages[vehicle.at]
    vehicle.entry_wait_s = 0
    traffic.passed[0] += 1
    traffic.passed[traffic.passed[0]] = vehicle.at
    lane, top_mps = connection.source, desired_mps(vehicle, network.segments[connection.target])
    passage.passed_s, passage.lane = vehicle.committed_s, lane
    vehicle.came_from = lane
    passage.lag_s = max(top_mps - vehicle.speed_mps, 0.0) ** 2 / (2 * vehicle.accel_mps2 * top_mps)
    passage.bystanders, network.segments[lane].bystanders = (
        min(network.segments[lane].bystanders, MOST_COUNTED),
        0,
    )
    if vehicle.cause == lane:
        passage.queued_s, vehicle.cause = vehicle.held_since, -1


@narrow_kernel
def _counted_s(queue_s: float, knee_s: float, is_damped: bool) -> float:
    return knee_s * np.log1p(queue_s / knee_s) if is_damped else queue_s


@kernel
def add_external_costs(
    passages: Table, passed: Ints, hindrances: Ints, worth: np.ndarray, lanes: int, is_damped: bool
) -> None:
    """Add to each passage the delay that it gives to others.

    `worth` is room for a number each, and may be the passages' own `queued_s`.

    Without it, each later vehicle in its queue would take the turn of the one before, so together they would
    gain the time until that queue has cleared, and each bystander one mean turn. That holds for a passage
    that takes its lane for an average time. It gives the worth of a second of that lane, at which a passage
    pays for its own seconds there, and for those that it makes another stream wait.
    """
    joined_s, cleared_s = np.full(lanes, np.inf), np.zeros(lanes)
    users, bystanders, turn_s = np.zeros(lanes), np.zeros(lanes), np.zeros(lanes)  # behind, in the same queue
    for at in passed[passed[0] : 0 : -1]:
        passage = passages[at]
        lane, own_s, queued_s = passage.lane, HEADWAY_S + passage.blocking_s, passage.queued_s
        worth[at] = 0
        if joined_s[lane] <= passage.passed_s + FELT_S:
            turn_s[lane] += (own_s - turn_s[lane]) / min(users[lane] + 1, NEIGHBOURS)
            queue_s, held = max(cleared_s[lane] - passage.passed_s, 0.0), 1 + bystanders[lane] / users[lane]
            worth[at] = held * _counted_s(queue_s, BLOCKING_KNEE_S, is_damped) / turn_s[lane]
            average_s = held * _counted_s(queue_s, QUEUE_KNEE_S, is_damped)
            passage.external_s += max(average_s + worth[at] * (own_s - turn_s[lane]), 0.0)
        else:
            cleared_s[lane], users[lane], bystanders[lane], turn_s[lane] = passage.passed_s, 0, 0, own_s
        users[lane] += 1
        bystanders[lane] += passage.bystanders
        if queued_s < joined_s[lane]:
            joined_s[lane] = queued_s
    for at in range(1, hindrances[0], 2):
        held = hindrances[at]
        passages[hindrances[at + 1]].external_s += 1 + (worth[held] if passages[held].lane >= 0 else 0)
