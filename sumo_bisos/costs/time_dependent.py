"""Costs that depend on the time of day: every term has its own load and curve in each time slice.

A vehicle that reaches a term between the middles of two slices counts in both, by its nearness to each.
"""

from typing import NamedTuple

import numpy as np

from sumo_bisos._support.arrays import Floats, Ints, Ragged
from sumo_bisos._support.kernels import kernel, lean_kernel
from sumo_bisos.costs.signal_timing import BINS, SHIFT, SPREAD, SPREADS_S, TIMING_DELAY, Lights
from sumo_bisos.costs.terms import Costs

DEPARTURE_SPREAD_S = 1.5
SPEED_DEVIATION = 0.09  # SUMO's default speedDev is 0.1, and platoons even it out a little
# A red light fixes a vehicle's place in the cycle but not which cycle, which matters once the length differs.
OTHER_CYCLE_FACTOR = 2.0


class Slices(NamedTuple):
    begin_s: float
    length_s: float
    number: int


class TimedCosts(NamedTuple):
    costs: Costs  # its curves are those of all terms in the first slice, then in the second, and so on
    slices: Slices
    wait_s: Floats  # (slices, arcs): expected time beyond the free time; it only moves the clock
    surcharge_s: Floats  # (slices, arcs): harm that a vehicle does and that no term holds
    lights: Lights
    jitter_s: Floats  # by arc: how much its queue varies
    driving_s: Floats  # by arc


@lean_kernel
def between(slices: Slices, time_s: float) -> tuple[int, float]:
    """Return the slice whose middle comes before this time, and the weight of the slice after it."""
    position = min(max((time_s - slices.begin_s) / slices.length_s - 0.5, 0.0), slices.number - 1.0)
    early = min(int(position), slices.number - 2)
    return early, position - early


@lean_kernel
def advance(
    timed: TimedCosts, arc: int, class_index: int, clock_s: float, spread_s: float, cycle_s: float
) -> tuple[float, float, float, float]:
    """Take a vehicle over an arc, given when it comes, how surely, and the cycle of its last signal.

    Return how much longer than average its light keeps it, and these three after the arc.
    """
    early, late = between(timed.slices, clock_s)
    wait_s = (1 - late) * timed.wait_s[early, arc] + late * timed.wait_s[early + 1, arc]
    spread_s = np.sqrt(spread_s * spread_s + timed.jitter_s[arc] * timed.jitter_s[arc])
    timing_delay_s, light = 0.0, timed.lights.of_arc[arc]
    if light >= 0:
        if cycle_s > 0 and cycle_s != timed.lights.cycle_s[light]:
            spread_s *= OTHER_CYCLE_FACTOR
        cycle_s = timed.lights.cycle_s[light]
        place = min(int((clock_s - timed.lights.offset_s[light]) / cycle_s % 1.0 * BINS), BINS - 1)
        level = 0
        while level < len(SPREADS_S) - 1 and SPREADS_S[level] * SPREADS_S[level + 1] < spread_s * spread_s:
            level += 1
        timing_delay_s = timed.lights.table[light, level, place, TIMING_DELAY]
        wait_s += timed.lights.table[light, level, place, SHIFT]
        spread_s = timed.lights.table[light, level, place, SPREAD]
    if timed.costs.free_time[class_index, arc] < np.inf:
        clock_s += timed.costs.free_time[class_index, arc]
    return timing_delay_s, clock_s + wait_s, spread_s + SPEED_DEVIATION * timed.driving_s[arc], cycle_s


@lean_kernel
def drive(
    timed: TimedCosts,
    load: Floats,
    route: Ints,
    class_index: int,
    clock_s: float,
    vehicles: float,
    timing_delay_s: Floats,
) -> float:
    """Add vehicles of class `class_index` to the loads, of shape (slices, terms). Return when they arrive.

    How much longer than average each arc's signal keeps them goes to `timing_delay_s`.
    """
    costs, spread_s, cycle_s = timed.costs, DEPARTURE_SPREAD_S, 0.0
    for at in range(len(route)):
        arc = route[at]
        early, late = between(timed.slices, clock_s)
        for use in range(costs.first_use[arc], costs.first_use[arc + 1]):
            amount = vehicles * costs.weight[class_index] * costs.share[use]
            load[early, costs.used[use]] += (1 - late) * amount
            load[early + 1, costs.used[use]] += late * amount
        timing_delay_s[at], clock_s, spread_s, cycle_s = advance(
            timed, arc, class_index, clock_s, spread_s, cycle_s
        )
    return clock_s


class Schedule(NamedTuple):
    """By leg."""

    vehicle_class: Ints
    depart_s: Floats  # NaN for a leg that follows the one before
    pause_s: Floats  # before such a leg
    vehicles: Floats  # 1, or 0 for a leg that loads no road


@kernel
def drive_all(timed: TimedCosts, load: Floats, routes: Ragged, schedule: Schedule) -> tuple[Floats, Floats]:
    """Add all legs to the loads. Return when each starts, and the timing delay at each arc of the routes."""
    start_s, timing_delay_s, clock_s = np.empty(len(schedule.depart_s)), np.empty(len(routes.values)), 0.0
    for leg in range(len(start_s)):
        follows = np.isnan(schedule.depart_s[leg])
        start_s[leg] = clock_s + schedule.pause_s[leg] if follows else schedule.depart_s[leg]
        low, high, class_index = routes.first[leg], routes.first[leg + 1], schedule.vehicle_class[leg]
        clock_s = drive(
            timed,
            load,
            routes.values[low:high],
            class_index,
            start_s[leg],
            schedule.vehicles[leg],
            timing_delay_s[low:high],
        )
    return start_s, timing_delay_s
