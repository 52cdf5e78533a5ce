"""Every pair's cheapest route at given prices, and the lower bound that follows from them."""

import numpy as np

from sumo_bisos._support.arrays import Floats, Ints, Ragged
from sumo_bisos.assignment.problem import Assignment, Problem
from sumo_bisos.costs.terms import arc_marginals, term_delays
from sumo_bisos.routing import Router


def priced_routes(
    router: Router, prices: Floats, origin: Ints, destination: Ints, vehicle_class: Ints
) -> tuple[Floats, Ragged]:
    """Return the price and the arcs of a cheapest route for each trip. `prices` has shape (classes, arcs)."""
    price, parts = np.empty(len(origin)), []
    for each in np.unique(vehicle_class):
        in_class = vehicle_class == each
        price[in_class], routes = router.customize(prices[each]).paths(
            origin[in_class], destination[in_class]
        )
        parts.append(routes)
    if len(parts) == 1:
        return price, parts[0]
    return price, Ragged.stack(parts).take(np.argsort(np.argsort(vehicle_class, kind="stable")))


def cheapest_routes(problem: Problem, router: Router, prices: Floats, pairs: Ints) -> Ragged:
    """Return the arcs of a cheapest route for each of `pairs`."""
    demand = problem.demand
    return priced_routes(
        router, prices, demand.origin[pairs], demand.destination[pairs], demand.vehicle_class[pairs]
    )[1]


def cheapest_costs(problem: Problem, router: Router, prices: Floats, pairs: Ints) -> Floats:
    """Return for each of `pairs` the price of its cheapest route, never too high."""
    demand = problem.demand
    vehicle_class = demand.vehicle_class[pairs]
    cost = np.empty(len(pairs))
    for each in np.unique(vehicle_class):
        in_class = vehicle_class == each
        metric = router.customize(prices[each])
        cost[in_class] = metric.distances(demand.origin[pairs[in_class]], demand.destination[pairs[in_class]])
    return cost


def driven_pairs(problem: Problem) -> Ints:
    """Return the pairs that have at least one whole vehicle."""
    return np.flatnonzero(problem.demand.vehicles).astype(np.int32)


def free_flow_assignment(problem: Problem, router: Router) -> Assignment:
    """Return everybody on the cheapest route through an empty network."""
    pairs = driven_pairs(problem)
    routes = cheapest_routes(problem, router, problem.costs.free_cost, pairs)
    return Assignment(pairs, problem.demand.vehicles[pairs], routes)


def lower_bound(problem: Problem, router: Router, load: Floats) -> float:
    """Return a total cost that no assignment undercuts.

    Each convex term lies above its tangent at `load`, and the sum of the tangents is least with everybody
    on a route of least marginal cost. That holds for any `load`, also one that no routes produce; the
    nearer it is to the optimum's, the higher the bound.
    """
    pairs = driven_pairs(problem)
    cheapest = cheapest_costs(problem, router, arc_marginals(problem.costs, load), pairs)
    return tangent_bound(problem, load, pairs, cheapest)


def tangent_bound(problem: Problem, load: Floats, pairs: Ints, cheapest: Floats) -> float:
    """Return `lower_bound`, given the least marginal cost of each driven pair at `load`."""
    costs = problem.costs
    delay, marginal = term_delays(costs.curves, load)
    tangents = (load * delay + marginal * (costs.fixed_load - load)).sum()
    return float(costs.fixed_cost + tangents + (cheapest * problem.demand.vehicles[pairs]).sum())
