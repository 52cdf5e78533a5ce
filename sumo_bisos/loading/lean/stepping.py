"""The loader's clock."""

import numpy as np

from sumo_bisos._support.arrays import Bools, Floats, Ints
from sumo_bisos._support.kernels import kernel, lean_kernel
from sumo_bisos.loading.lean.insertion import insert_waiting, line_up
from sumo_bisos.loading.lean.lane_changing import change_lanes
from sumo_bisos.loading.lean.lane_choice import find_next_stop
from sumo_bisos.loading.lean.moving import ARRIVES, PARKS, move, teleport
from sumo_bisos.loading.lean.planning import plan_speeds
from sumo_bisos.loading.lean.signals import start_signals, switch_signals
from sumo_bisos.loading.lean.tables import Network, Signals, Traffic

LOOK_EVERY_S = 10  # for vehicles to teleport, and for gridlock
# Gridlock: for this long, this share of at least so many vehicles has stood for a minute or more.
GRIDLOCK_S, STANDING_SHARE, LEAST_VEHICLES = 600, 0.7, 10


@kernel
def drive_all(
    network: Network,
    signals: Signals,
    traffic: Traffic,
    teleport_s: float,
    horizon_s: float,
    cancelled: Bools,
) -> tuple[Floats, int, int, bool]:
    """Drive the vehicles, which are in order of departure.

    Return when each arrived, the time of the end, the teleports, and whether it ended in gridlock.
    """
    arrived_s, lists = np.full(len(traffic.vehicles), np.nan), np.empty((3, len(traffic.vehicles)), np.int32)
    end_s, teleports, gridlock = _run(
        network, signals, traffic, teleport_s, horizon_s, cancelled, arrived_s, lists[0], lists[1], lists[2]
    )
    return arrived_s, end_s, teleports, gridlock


@lean_kernel
def _run(
    network: Network, signals: Signals, traffic: Traffic, teleport_s: float, horizon_s: float, cancelled:
    Bools, arrived_s: Floats, moving: Ints, parked: Ints, entries: Ints,
) -> tuple[int, int, bool]:  # fmt: skip
    vehicles = traffic.vehicles
    now = flowed_at = vehicles[0].depart_step
    due = arrived = teleports = parked_count = entry_count = 0
    start_signals(signals, network.segments, now)
    while arrived < len(vehicles) and now < horizon_s and not cancelled[0]:
        switch_signals(signals, network.segments, now)
        count, gone = _step(network, traffic, moving, parked, parked_count, arrived_s, now)
        parked_count, arrived = count, arrived + gone
        if now % LOOK_EVERY_S == 0:
            lifted, gone, is_flowing = _free_stuck(network, traffic, teleport_s, arrived_s, now)
            teleports, arrived, flowed_at = (
                teleports + lifted,
                arrived + gone,
                now if is_flowing else flowed_at,
            )
            if now - flowed_at >= GRIDLOCK_S:
                return now, teleports, True
        while due < len(vehicles) and vehicles[due].depart_step <= now:
            find_next_stop(network, traffic, vehicles[due])
            entry_count = _wait_to_enter(network, traffic, due, entries, entry_count)
            due += 1
        for at in range(parked_count - 1, -1, -1):
            if vehicles[parked[at]].resume_step <= now:
                entry_count = _wait_to_enter(network, traffic, parked[at], entries, entry_count)
                parked_count -= 1
                parked[at] = parked[parked_count]
        for at in range(entry_count - 1, -1, -1):
            insert_waiting(network, traffic, network.edges[entries[at]], now)
            if not network.edges[entries[at]].waiting:
                entry_count -= 1
                entries[at] = entries[entry_count]
        now += 1
    return now, teleports, False


@lean_kernel
def _step(
    network: Network,
    traffic: Traffic,
    moving: Ints,
    parked: Ints,
    parked_count: int,
    arrived_s: Floats,
    now: int,
) -> tuple[int, int]:
    """Move all who are on the road. Return how many are now parked, and how many arrived."""
    arrived = 0
    for at in range(plan_speeds(network, traffic, moving, now)):
        outcome = move(network, traffic, moving[at], now)
        if outcome == ARRIVES:
            arrived_s[moving[at]] = now
            arrived += 1
        elif outcome == PARKS:
            parked[parked_count] = moving[at]
            parked_count += 1
    change_lanes(network, traffic, now)
    return parked_count, arrived


@lean_kernel
def _wait_to_enter(network: Network, traffic: Traffic, who: int, entries: Ints, count: int) -> int:
    edge = traffic.passages[traffic.vehicles[who].at].edge
    line_up(network.edges[edge], traffic, who)
    entries[count] = edge
    return count + (network.edges[edge].waiting == 1)


@lean_kernel
def _free_stuck(
    network: Network, traffic: Traffic, teleport_s: float, arrived_s: Floats, now: int
) -> tuple[int, int, bool]:
    """Teleport those who have stood too long. Return their number, how many of them arrived, and whether
    traffic flows.
    """
    lifted = arrived = running = standing = 0
    for index in range(1, traffic.active[0] + 1):
        head = who = network.segments[traffic.active[index]].head
        while who >= 0:
            running += 1
            standing += now - traffic.vehicles[who].moved_at > 60
            who = traffic.vehicles[who].behind
        if head >= 0 and 0 < teleport_s < now - traffic.vehicles[head].moved_at:
            teleport(network, traffic, head, arrived_s, now)
            lifted += 1
            arrived += traffic.vehicles[head].segment < 0
    return lifted, arrived, standing < max(LEAST_VEHICLES, STANDING_SHARE * running)
