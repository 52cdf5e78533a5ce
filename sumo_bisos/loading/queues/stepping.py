"""The coarse model's clock. Each second it looks at the queues that are due, in their order in memory."""

import numpy as np
from numba.cpython.unsafe.numbers import trailing_zeros

from sumo_bisos._support.arrays import Bools, Ints
from sumo_bisos._support.kernels import inline_kernel, lean_kernel
from sumo_bisos._support.prefetch import LOOK_AHEAD, prefetch, prefetch_beyond
from sumo_bisos.loading.micro.road_changes import make_changes
from sumo_bisos.loading.micro.signals import skip_empty_time, switch_signals
from sumo_bisos.loading.micro.stepping import Clock
from sumo_bisos.loading.micro.tables import Layout, Signals, Table
from sumo_bisos.loading.queues.lanes import join
from sumo_bisos.loading.queues.serving import serve
from sumo_bisos.loading.queues.tables import CALENDAR_S, QueueState


@lean_kernel
def drive(
    network: Layout, signals: Signals, traffic: QueueState, clock: Clock, due: Ints, cancelled: Bools
) -> tuple[int, int]:
    """Drive the vehicles, which are in order of departure. Return the time of the end, and the teleports."""
    vehicles, outside, now = traffic.vehicles, len(traffic.leads_to), clock.begin_s
    departed, arrived, changed, teleports = clock.carried, 0, 0, 0
    for who in range(clock.carried):
        where = np.int64(vehicles[who].segment)
        if vehicles[who].ready_s < now:  # it was held up, and the one before it has only just left
            queue = network.segments[where]
            queue.open_s, queue.cause = now + 1, -1 if queue.is_outside else queue.source
        join(network, traffic, who, where, True, now - 1)
    while arrived < len(vehicles) and now < clock.until_s and not cancelled[0]:
        if arrived == departed:
            now = skip_empty_time(signals, now, vehicles[departed].ready_s)
        changed = make_changes(network, changed, now)[0]
        switch_signals(signals, network.segments, now)
        while departed < len(vehicles) and vehicles[departed].ready_s < now + 1:
            join(
                network,
                traffic,
                departed,
                outside + traffic.passages[vehicles[departed].at].link,
                True,
                now - 1,
            )
            departed += 1
        count = _take_due(traffic, due, now)
        for at in range(count):
            _prefetch_later(network, traffic, due, at, count)
            teleports += serve(network, traffic, np.int64(due[at]), clock.teleport_s, now)
        while arrived < departed and vehicles[arrived].segment < 0:
            arrived += 1
        now += 1
    return now, teleports


@inline_kernel
def _take_due(traffic: QueueState, due: Ints, now: int) -> int:
    second, count = now & (CALENDAR_S - 1), 0
    for word in range(traffic.calendar.shape[1]):
        bits, traffic.calendar[second, word] = traffic.calendar[second, word], 0
        while bits:
            due[count] = 64 * word + np.int64(trailing_zeros(bits))
            bits, count = bits & (bits - np.uint64(1)), count + 1
    return count


@inline_kernel
def _prefetch_later(network: Layout, traffic: QueueState, due: Ints, at: int, count: int) -> None:
    """Have the cache fetch what later queues will need, each part once the one that names it has come."""
    segments, vehicles = network.segments, traffic.vehicles
    if at + 2 * LOOK_AHEAD >= count:
        return
    _prefetch_pair(segments, due[at + 2 * LOOK_AHEAD])
    _prefetch_pair(vehicles, segments[due[at + 3 * LOOK_AHEAD // 2]].head)
    vehicle = vehicles[max(segments[due[at + LOOK_AHEAD]].head, 0)]
    _prefetch_pair(segments, vehicle.way)
    _prefetch_pair(traffic.passages, vehicle.at + 1)
    prefetch(vehicles, np.int64(vehicle.behind))
    vehicle = vehicles[max(segments[due[at + LOOK_AHEAD // 2]].head, 0)]
    link = network.links[traffic.passages[min(vehicle.at + 1, vehicle.last)].link]
    for lane in range(link.first_lane, link.first_lane + link.lanes):
        _prefetch_pair(segments, lane)


@inline_kernel
def _prefetch_pair(table: Table, index: int) -> None:
    prefetch(table, np.int64(index))
    prefetch_beyond(table, np.int64(index), 64)
