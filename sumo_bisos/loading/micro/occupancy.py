"""Who is on each segment, as a list from its head, the foremost vehicle, to its tail."""

import numpy as np
from numba.cpython.unsafe.numbers import trailing_zeros

from sumo_bisos._support.branchless import either
from sumo_bisos._support.kernels import inner_kernel, narrow_kernel
from sumo_bisos._support.prefetch import LOOK_AHEAD, prefetch, prefetch_beyond
from sumo_bisos.loading.micro.tables import FAR_M, UNKNOWN, Layout, Record, Table, Traffic

CACHED_SEGMENTS = 1000  # in use at once; so many stay in a core's cache


@narrow_kernel
def put_on(network: Layout, traffic: Traffic, who: int, where: int) -> None:
    vehicles, segment = traffic.vehicles, network.segments[where]
    vehicle, ahead, behind = vehicles[who], segment.tail, -1
    while ahead >= 0 and vehicles[ahead].position_m < vehicle.position_m:
        ahead, behind = vehicles[ahead].ahead, ahead
    vehicle.segment, vehicle.ahead, vehicle.behind = where, ahead, behind
    vehicle.lanes_off = UNKNOWN
    if ahead < 0:
        segment.head = who
    else:
        vehicles[ahead].behind = who
    if behind < 0:
        segment.tail = who
    else:
        vehicles[behind].ahead = who
    segment.taken_m += vehicle.length_m + vehicle.min_gap_m
    segment.room_m -= vehicle.length_m + vehicle.min_gap_m
    if not segment.is_listed:
        segment.is_listed = True
        traffic.active[0] += 1
        traffic.active[traffic.active[0]] = where
        count_as_foe(network, segment, 1)


@narrow_kernel
def count_as_foe(network: Layout, segment: Record, change: int) -> None:
    """Tell the connections that meet this one that it has come into use, or gone out of it."""
    for at in range(segment.first_conflict, segment.last_conflict):
        network.segments[network.conflicts[at].other].foes += change


@narrow_kernel
def take_off(segment: Record, vehicles: Table, vehicle: Record) -> None:
    if vehicle.ahead < 0:
        segment.head = vehicle.behind
    else:
        vehicles[vehicle.ahead].behind = vehicle.behind
    if vehicle.behind < 0:
        segment.tail = vehicle.ahead
    else:
        vehicles[vehicle.behind].ahead = vehicle.ahead
    segment.taken_m -= vehicle.length_m + vehicle.min_gap_m
    segment.room_m += either(segment.has_standing != 0, 0.0, vehicle.length_m + vehicle.min_gap_m)
    vehicle.segment = -1


@narrow_kernel
def overhang(segment: Record, vehicles: Table) -> float:
    """Return where the back of the vehicle that left last is, or a far place once that is clear of it."""
    vehicle = vehicles[max(segment.left_by, 0)]
    beyond_m = vehicle.odometer_m - segment.left_at_m - vehicle.length_m
    is_on = (segment.left_by >= 0) & (beyond_m < 0) & (vehicle.segment >= 0)
    segment.left_by = either(is_on, segment.left_by, -1)
    return either(is_on, segment.length_m + beyond_m, FAR_M)


@narrow_kernel
def last_on(segment: Record, vehicles: Table) -> tuple[int, float]:
    """Return the hindmost vehicle that is at least partly on a segment, or -1, and where its back is."""
    if segment.tail >= 0:
        return segment.tail, vehicles[segment.tail].position_m - vehicles[segment.tail].length_m
    back_m = overhang(segment, vehicles)
    return segment.left_by, back_m


@narrow_kernel
def follower_of(lane: Record, vehicles: Table, rear: int, now: int) -> tuple[np.int64, float]:
    """Return `rear` if it exists, or else who is about to come onto the lane or -1; and its position."""
    if rear >= 0:
        return np.int64(rear), vehicles[rear].position_m
    if lane.approached_at == now and vehicles[lane.approacher].segment >= 0:
        position_m = vehicles[lane.approacher].odometer_m - lane.entry_m
        if position_m <= 0:
            return np.int64(lane.approacher), position_m
    return np.int64(-1), -FAR_M


@narrow_kernel
def prefetch_record(table: Table, index: int) -> None:
    prefetch(table, np.int64(index))
    prefetch_beyond(table, np.int64(index), 64)
    prefetch_beyond(table, np.int64(index), 128)


@narrow_kernel
def next_in_use(network: Layout, traffic: Traffic, index: int) -> Record:
    """Return an entry of `active`, and have the cache fetch what later ones will need."""
    active, segments = traffic.active, network.segments
    if active[0] > CACHED_SEGMENTS and index + 2 * LOOK_AHEAD <= active[0]:
        prefetch_record(segments, active[index + 2 * LOOK_AHEAD])
        prefetch_record(traffic.vehicles, segments[active[index + LOOK_AHEAD]].head)
    return segments[active[index]]


@narrow_kernel
def note_entry(traffic: Traffic, at: int, now: int) -> None:
    if len(traffic.entered_s):
        traffic.entered_s[at] = now


@inner_kernel
def put_in_order(traffic: Traffic) -> None:
    """Sort the segments in use, so that a pass over them runs straight through memory."""
    active, marks, count = traffic.active, traffic.marks, 0
    for index in range(1, active[0] + 1):
        marks[active[index] >> 5] |= 1 << (active[index] & 31)
    for word in range(len(marks)):
        bits, marks[word] = marks[word], 0
        while bits:
            count += 1
            active[count] = 32 * word + trailing_zeros(bits)
            bits &= bits - 1
