"""Costs that depend on the time of day: every term has its own load and curve in each time slice.

A vehicle that reaches a term between the middles of two slices counts in both, by its nearness to each.
"""

from typing import NamedTuple

import numpy as np
from numba import njit

from sumo_bisos.model.arrays import Floats, Ints, Ragged
from sumo_bisos.model.costs import Costs


class Slices(NamedTuple):
    begin_s: float
    length_s: float
    number: int


class TimedCosts(NamedTuple):
    costs: Costs  # its curves are those of all terms in the first slice, then in the second, and so on
    slices: Slices
    wait_s: Floats  # (slices, arcs): expected time beyond the free time; it only moves the clock
    surcharge_s: Floats  # (slices, arcs): harm that a vehicle does and that no term holds


@njit(cache=True, nogil=True)
def between(slices: Slices, time_s: float) -> tuple[int, float]:
    """Return the slice whose middle comes before this time, and the weight of the slice after it."""
    position = min(max((time_s - slices.begin_s) / slices.length_s - 0.5, 0.0), slices.number - 1.0)
    early = min(int(position), slices.number - 2)
    return early, position - early


@njit(cache=True, nogil=True)
def drive(timed: TimedCosts, load: Floats, route: Ints, own: int, clock_s: float, vehicles: float) -> float:
    """Add vehicles of class `own` to the loads, of shape (slices, terms). Return when they arrive."""
    costs = timed.costs
    for arc in route:
        early, late = between(timed.slices, clock_s)
        for use in range(costs.first_use[arc], costs.first_use[arc + 1]):
            amount = vehicles * costs.weight[own] * costs.share[use]
            load[early, costs.used[use]] += (1 - late) * amount
            load[early + 1, costs.used[use]] += late * amount
        if costs.free_time[own, arc] < np.inf:
            clock_s += costs.free_time[own, arc]
        clock_s += (1 - late) * timed.wait_s[early, arc] + late * timed.wait_s[early + 1, arc]
    return clock_s


class Schedule(NamedTuple):
    """By leg."""

    vehicle_class: Ints
    depart_s: Floats  # NaN for a leg that follows the one before
    pause_s: Floats  # before such a leg
    vehicles: Floats  # 1, or 0 for a leg that loads no road


@njit(cache=True, nogil=True)
def drive_all(timed: TimedCosts, load: Floats, routes: Ragged, schedule: Schedule) -> Floats:
    """Add all legs to the loads. Return when each starts."""
    start_s, clock_s = np.empty(len(schedule.depart_s)), 0.0
    for leg in range(len(start_s)):
        follows = np.isnan(schedule.depart_s[leg])
        start_s[leg] = clock_s + schedule.pause_s[leg] if follows else schedule.depart_s[leg]
        route = routes.values[routes.first[leg] : routes.first[leg + 1]]
        clock_s = drive(timed, load, route, schedule.vehicle_class[leg], start_s[leg], schedule.vehicles[leg])
    return start_s
