"""The loader's clock."""

from typing import NamedTuple

import numpy as np

from sumo_bisos._support.arrays import Bools, Ints
from sumo_bisos._support.kernels import inner_kernel, lean_kernel
from sumo_bisos._support.prefetch import LOOK_AHEAD, prefetch
from sumo_bisos.loading.micro.insertion import insert_waiting, line_up
from sumo_bisos.loading.micro.lane_changing import change_lanes, may_change
from sumo_bisos.loading.micro.lane_choice import find_next_stop
from sumo_bisos.loading.micro.moving import ARRIVES, DRIVES_ON, PARKS, move, teleport
from sumo_bisos.loading.micro.occupancy import CACHED_SEGMENTS, next_in_use, prefetch_record, put_on
from sumo_bisos.loading.micro.planning import plan_speeds
from sumo_bisos.loading.micro.road_changes import apply_changes
from sumo_bisos.loading.micro.signals import skip_empty_time, switch_signals
from sumo_bisos.loading.micro.tables import (
    CHANGE,
    CHOICE,
    CONFLICT,
    DETECTOR,
    LINE,
    LINK,
    PASSAGE,
    PHASE,
    SEGMENT,
    SIGNAL,
    STOP,
    VEHICLE,
    Layout,
    Signals,
    Traffic,
)

LOOK_EVERY_S = 10  # for vehicles to teleport, and for gridlock
# Gridlock: for this long, this share of at least so many vehicles has stood for a minute or more.
GRIDLOCK_S, STANDING_SHARE, LEAST_VEHICLES = 600, 0.7, 10


class Clock(NamedTuple):
    begin_s: int
    until_s: float
    teleport_s: float
    carried: int  # the first so many vehicles come from a saved state


@lean_kernel
def drive(
    network: Layout, signals: Signals, traffic: Traffic, clock: Clock, lists: Ints, cancelled: Bools
) -> tuple[int, int, bool]:
    """Drive the vehicles, which are in order of departure. `lists` is room for three lists of them.

    Return the time of the end, the teleports, and whether it ended in gridlock.
    """
    vehicles, moving, parked, entries = traffic.vehicles, lists[0], lists[1], lists[2]
    now = flowed_at = clock.begin_s
    due, parked_count = clock.carried, _resume(network, traffic, clock.carried, parked)
    arrived = teleports = entry_count = changed = 0
    while arrived < len(vehicles) and now < clock.until_s and not cancelled[0]:
        if arrived == due:
            now = flowed_at = skip_empty_time(signals, now, vehicles[due].depart_step)
        if changed < len(network.changes) and network.changes[changed].time_s <= now:
            changed = apply_changes(network, traffic, changed, due, now)
        switch_signals(signals, network.segments, now)
        count, gone = _step(network, traffic, moving, parked, parked_count, now)
        parked_count, arrived = count, arrived + gone
        if now % LOOK_EVERY_S == 0:
            lifted, gone, is_flowing = _free_stuck(network, traffic, clock.teleport_s, now)
            teleports, arrived = teleports + lifted, arrived + gone
            flowed_at = now if is_flowing else flowed_at
            if now - flowed_at >= GRIDLOCK_S:
                return now, teleports, True
        for at in range(parked_count - 1, -1, -1):
            if vehicles[parked[at]].resume_step <= now:
                entry_count = _wait_to_enter(traffic, parked[at], entries, entry_count)
                parked_count -= 1
                parked[at] = parked[parked_count]
        while due < len(vehicles) and vehicles[due].depart_step <= now:
            find_next_stop(network, traffic, vehicles[due])
            entry_count = _wait_to_enter(traffic, due, entries, entry_count)
            due += 1
        for at in range(entry_count - 1, -1, -1):
            insert_waiting(network, traffic, traffic.lines[entries[at]], now)
            if not traffic.lines[entries[at]].waiting:
                entry_count -= 1
                entries[at] = entries[entry_count]
        now += 1
    return now, teleports, False


def drive_nobody() -> None:
    """Compile `drive` for the types that a loading has."""
    ints, floats = np.zeros(0, np.int32), np.zeros(0)
    segments, links, conflicts, changes, programs, phases, vehicles, passages, choices, stops, lines = (
        np.zeros(0, record)
        for record in (SEGMENT, LINK, CONFLICT, CHANGE, SIGNAL, PHASE, VEHICLE, PASSAGE, CHOICE, STOP, LINE)
    )
    lists = np.zeros(0, np.int64), floats, floats, floats, ints, ints, ints
    drive(
        Layout(segments, links, conflicts, changes, ints),
        Signals(programs, phases, ints, np.zeros(0, np.uint8), np.zeros(0, DETECTOR)),
        Traffic(vehicles, passages, choices, stops, lines, *lists),
        Clock(0, 0.0, 0.0, 0),
        np.zeros((3, 1), np.int32),
        np.zeros(1, np.bool_),
    )


@inner_kernel
def _resume(network: Layout, traffic: Traffic, carried: int, parked: Ints) -> int:
    """Put the vehicles of a saved state where they were. Return how many are off the road."""
    count = 0
    for who in range(carried - 1, -1, -1):
        find_next_stop(network, traffic, traffic.vehicles[who])
        if traffic.vehicles[who].segment >= 0:
            put_on(network, traffic, who, np.int64(traffic.vehicles[who].segment))
        else:
            parked[count] = who
            count += 1
    return count


@inner_kernel
def _step(
    network: Layout, traffic: Traffic, moving: Ints, parked: Ints, parked_count: int, now: int
) -> tuple[int, int]:
    """Move all who are on the road. Return how many are now parked, and how many arrived."""
    arrived = changing = 0
    count = plan_speeds(network, traffic, moving, now)
    for at in range(count):
        if count > CACHED_SEGMENTS and at + 2 * LOOK_AHEAD < count:
            prefetch_record(traffic.vehicles, moving[at + 2 * LOOK_AHEAD])
            soon = traffic.vehicles[max(moving[at + LOOK_AHEAD], 0)]
            prefetch_record(network.segments, soon.segment)
            prefetch(traffic.passages, soon.at)
        who = np.int64(moving[at])
        outcome = DRIVES_ON if who < 0 else move(network, traffic, who, now)
        if outcome == ARRIVES:
            traffic.arrived_s[who] = now
            arrived += 1
        elif outcome == PARKS:
            parked[parked_count] = who
            parked_count += 1
        else:
            moving[changing] = max(who, ~who)
            changing += int(who < 0 or may_change(network, traffic, who, now))
    change_lanes(network, traffic, moving, changing, now)
    return parked_count, arrived


@inner_kernel
def _wait_to_enter(traffic: Traffic, who: int, entries: Ints, count: int) -> int:
    entries[count] = edge = traffic.vehicles[who].entry
    line_up(traffic.lines[edge], traffic, who)
    return count + (traffic.lines[edge].waiting == 1)


@inner_kernel
def _free_stuck(network: Layout, traffic: Traffic, teleport_s: float, now: int) -> tuple[int, int, bool]:
    """Teleport those who have stood too long. Return their number, how many of them arrived, and whether
    traffic flows.
    """
    lifted = arrived = running = standing = 0
    for index in range(1, traffic.active[0] + 1):
        head = who = next_in_use(network, traffic, index).head
        while who >= 0:
            running += 1
            standing += now - traffic.vehicles[who].moved_at > 60
            who = traffic.vehicles[who].behind
        if head >= 0 and 0 < teleport_s < now - traffic.vehicles[head].moved_at:
            teleport(network, traffic, head, now)
            lifted += 1
            arrived += traffic.vehicles[head].segment < 0
    return lifted, arrived, standing < max(LEAST_VEHICLES, STANDING_SHARE * running)
