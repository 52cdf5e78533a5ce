"""Total cost as a linear part plus a sum of convex terms.

What a route costs is its travel time plus its tolls, which are anything that is charged without taking time,
in the unit of time. Solvers minimise cost, and clocks and reported travel times use time alone.

A term is something that vehicles queue for: a link, a lane, a turning movement. With load `x` (vehicles
in the period) and saturation `s = x / capacity`, it delays each unit of load by

    rise * s**power + queue * (s - 1 + sqrt((s - 1)**2 + spread * s))

The first part is the BPR curve or a signal's growing uniform delay; the second is Akcelik's overflow
queue. The delay never falls, and `x * delay` is convex for `power >= 0` and `spread <= 4`.
"""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from sumo_bisos._support.arrays import Floats, Ints, Longs, offsets
from sumo_bisos._support.kernels import inner_kernel, kernel

# Columns of `Costs.curves`.
CAPACITY, RISE, POWER, QUEUE, SPREAD = range(5)


class Costs(NamedTuple):
    """A cost model over a graph's arcs, for one or more classes of vehicles."""

    free_time: Floats  # (classes, arcs): time on an empty network; infinite where the class may not drive
    free_cost: Floats  # the same with tolls
    weight: Floats  # (classes,): the load of one vehicle
    first_use: Longs  # arc a loads the terms used[first_use[a]:first_use[a + 1]] ...
    used: Ints
    share: Floats  # ... each by this much for a unit of load
    curves: Floats  # (terms, 5)
    fixed_load: Floats  # (terms,): traffic that no route choice changes
    fixed_time: float  # its time on an empty network
    fixed_cost: float


def make_curves(capacity: Any, rise: Any, power: Any, queue: Any = 0.0, spread: Any = 0.0) -> Floats:
    """Return the table of terms from its columns, each an array or one number for all."""
    return np.column_stack(np.broadcast_arrays(capacity, rise, power, queue, spread)).astype(np.float64)


def make_costs(
    free_time: Floats,
    weight: Floats,
    uses: tuple[NDArray[Any], NDArray[Any], Floats],
    curves: Floats,
    toll: Floats | None = None,  # by arc, or by class and arc
) -> Costs:
    """Return a model without fixed traffic. `uses` lists (arc, term, share) in any order."""
    arc, term, share = uses
    order = np.argsort(arc, kind="stable")
    free_time = np.ascontiguousarray(free_time, np.float64)
    return Costs(
        free_time,
        free_time if toll is None else free_time + toll,
        np.asarray(weight, np.float64),
        offsets(np.bincount(arc, minlength=free_time.shape[1])),
        term[order].astype(np.int32),
        share[order].astype(np.float64),
        curves,
        np.zeros(len(curves)),
        0.0,
        0.0,
    )


@inner_kernel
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


@kernel
def term_delays(curves: Floats, load: Floats) -> tuple[Floats, Floats]:
    """Return each term's delay and its marginal cost, the derivative of `load * delay`."""
    delay, marginal = np.empty(len(load)), np.empty(len(load))
    for term in range(len(load)):
        delay[term], slope = delay_and_slope(curves, term, load[term])
        marginal[term] = delay[term] + slope
    return delay, marginal


@kernel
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


def flow_sum(per_arc: Floats, flow: Floats) -> float:
    """Return the sum of values times flows. A forbidden arc has an infinite value, and no flow."""
    used = flow != 0
    return float((per_arc[used] * flow[used]).sum())


def free_cost_of(costs: Costs, flow: Floats) -> float:
    """Return what all traffic would cost on an empty network."""
    return costs.fixed_cost + flow_sum(costs.free_cost, flow)


def with_fixed_flow(costs: Costs, flow: Floats) -> Costs:
    """Return the model with this much more fixed traffic."""
    return costs._replace(
        fixed_load=term_loads(costs, flow),
        fixed_time=costs.fixed_time + flow_sum(costs.free_time, flow),
        fixed_cost=free_cost_of(costs, flow),
    )


def without_fixed_flow(costs: Costs) -> Costs:
    return costs._replace(fixed_load=np.zeros_like(costs.fixed_load), fixed_time=0.0, fixed_cost=0.0)


def _total_delay(costs: Costs, flow: Floats) -> float:
    load = term_loads(costs, flow)
    return float((load * term_delays(costs.curves, load)[0]).sum())


def total_time(costs: Costs, flow: Floats) -> float:
    """Return the total travel time of all traffic."""
    return costs.fixed_time + flow_sum(costs.free_time, flow) + _total_delay(costs, flow)


def total_cost(costs: Costs, flow: Floats) -> float:
    """Return the total travel time of all traffic, plus its tolls."""
    return free_cost_of(costs, flow) + _total_delay(costs, flow)


def on_arcs(costs: Costs, per_term: Floats) -> Floats:
    """Return, by class and arc, a vehicle's part of a value for each unit of load on each term."""
    return np.outer(costs.weight, sum_over_uses(costs, per_term))


def arc_times(costs: Costs, load: Floats) -> Floats:
    """Return, by class and arc, a vehicle's part of the total travel time."""
    return costs.free_time + on_arcs(costs, term_delays(costs.curves, load)[0])


def arc_costs(costs: Costs, load: Floats) -> Floats:
    """Return, by class and arc, a vehicle's part of the total cost: what a selfish one chooses by."""
    return costs.free_cost + on_arcs(costs, term_delays(costs.curves, load)[0])


def arc_marginals(costs: Costs, load: Floats) -> Floats:
    """Return, by class and arc, the derivative of the total cost."""
    return costs.free_cost + on_arcs(costs, term_delays(costs.curves, load)[1])
