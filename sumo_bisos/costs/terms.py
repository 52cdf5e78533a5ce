"""Total travel time as a linear part plus a sum of convex terms.

A term is something that vehicles queue for: a link, a lane, a turning movement. With load `x` (vehicles
in the period) and saturation `s = x / capacity`, it delays each unit of load by

    rise * s**power + queue * (s - 1 + sqrt((s - 1)**2 + spread * s))

The first part is the BPR curve or a signal's growing uniform delay; the second is Akcelik's overflow
queue. The delay never falls, and `x * delay` is convex for `power >= 0` and `spread <= 4`.
"""

from typing import Any, NamedTuple

import numpy as np
from numba import njit
from numpy.typing import NDArray

from sumo_bisos._support.arrays import Floats, Ints, Longs, lean_kernel, offsets

# Columns of `Costs.curves`.
CAPACITY, RISE, POWER, QUEUE, SPREAD = range(5)


class Costs(NamedTuple):
    """A cost model over a graph's arcs, for one or more classes of vehicles."""

    free_time: Floats  # (classes, arcs): time on an empty network; infinite where the class may not drive
    weight: Floats  # (classes,): the load of one vehicle
    first_use: Longs  # arc a loads the terms used[first_use[a]:first_use[a + 1]] ...
    used: Ints
    share: Floats  # ... each by this much for a unit of load
    curves: Floats  # (terms, 5)
    fixed_load: Floats  # (terms,): traffic that no route choice changes
    fixed_time: float  # its time on an empty network


def make_curves(capacity: Any, rise: Any, power: Any, queue: Any = 0.0, spread: Any = 0.0) -> Floats:
    """Return the table of terms from its columns, each an array or one number for all."""
    return np.column_stack(np.broadcast_arrays(capacity, rise, power, queue, spread)).astype(np.float64)


def make_costs(
    free_time: Floats,
    weight: Floats,
    uses: tuple[NDArray[Any], NDArray[Any], Floats],
    curves: Floats,
) -> Costs:
    """Return a model without fixed traffic. `uses` lists (arc, term, share) in any order."""
    arc, term, share = uses
    order = np.argsort(arc, kind="stable")
    return Costs(
        np.ascontiguousarray(free_time, np.float64),
        np.asarray(weight, np.float64),
        offsets(np.bincount(arc, minlength=free_time.shape[1])),
        term[order].astype(np.int32),
        share[order].astype(np.float64),
        curves,
        np.zeros(len(curves)),
        0.0,
    )


@lean_kernel
def delay_and_slope(curves: Floats, term: int, load: float) -> tuple[float, float]:
    """Return the delay at this load, and load times its derivative: the delay given to the others."""
    s = max(load, 0.0) / curves[term, CAPACITY]
    power = curves[term, POWER]
    if power == 4.0:
        delay = curves[term, RISE] * (s * s) * (s * s)
    elif power == 2.0:
        delay = curves[term, RISE] * s * s
    else:
        delay = curves[term, RISE] * s**power
    slope = power * delay
    queue = curves[term, QUEUE]
    if queue > 0.0:
        spread = curves[term, SPREAD]
        root = max(np.sqrt((s - 1.0) * (s - 1.0) + spread * s), 1e-12)
        delay += queue * (s - 1.0 + root)
        slope += queue * s * (1.0 + (s - 1.0 + 0.5 * spread) / root)
    return delay, slope


@njit(cache=True, nogil=True)
def term_delays(curves: Floats, load: Floats) -> tuple[Floats, Floats]:
    """Return each term's delay and its marginal cost, the derivative of `load * delay`."""
    delay, marginal = np.empty(len(load)), np.empty(len(load))
    for term in range(len(load)):
        delay[term], slope = delay_and_slope(curves, term, load[term])
        marginal[term] = delay[term] + slope
    return delay, marginal


@njit(cache=True, nogil=True)
def sum_over_uses(costs: Costs, per_term: Floats) -> Floats:
    """Return for each arc the sum of a value over its terms, weighted by share."""
    total = np.zeros(len(costs.first_use) - 1)
    for arc in range(len(total)):
        for use in range(costs.first_use[arc], costs.first_use[arc + 1]):
            total[arc] += costs.share[use] * per_term[costs.used[use]]
    return total


def term_loads(costs: Costs, flow: Floats) -> Floats:
    """Return the load on each term, fixed traffic included. `flow` has shape (classes, arcs)."""
    per_use = np.repeat((costs.weight[:, None] * flow).sum(axis=0), np.diff(costs.first_use)) * costs.share
    return costs.fixed_load + np.bincount(costs.used, per_use, len(costs.curves))


def free_time_of(costs: Costs, flow: Floats) -> float:
    """Return the time that all traffic would take on an empty network."""
    driven = flow > 0
    return costs.fixed_time + float((costs.free_time[driven] * flow[driven]).sum())


def with_fixed_flow(costs: Costs, flow: Floats) -> Costs:
    """Return the model with this much more fixed traffic."""
    return costs._replace(fixed_load=term_loads(costs, flow), fixed_time=free_time_of(costs, flow))


def total_time(costs: Costs, flow: Floats) -> float:
    """Return the total travel time of all traffic."""
    load = term_loads(costs, flow)
    return free_time_of(costs, flow) + float((load * term_delays(costs.curves, load)[0]).sum())


def arc_times(costs: Costs, load: Floats) -> Floats:
    """Return, by class and arc, a vehicle's part of the total travel time."""
    return costs.free_time + np.outer(costs.weight, sum_over_uses(costs, term_delays(costs.curves, load)[0]))


def arc_marginals(costs: Costs, load: Floats) -> Floats:
    """Return, by class and arc, the derivative of the total travel time."""
    return costs.free_time + np.outer(costs.weight, sum_over_uses(costs, term_delays(costs.curves, load)[1]))
