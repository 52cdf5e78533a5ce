"""A cap on detours: no guided vehicle pays more than a multiple of what its cheapest route costs."""

import numpy as np

from sumo_bisos._support.arrays import Floats
from sumo_bisos.assignment.cheapest import cheapest_routes
from sumo_bisos.assignment.problem import Assignment, Problem, arc_flows
from sumo_bisos.costs.terms import arc_costs, term_loads
from sumo_bisos.routing import Router
from sumo_bisos.scenario.routes import route_sums


def detours(problem: Problem, router: Router, assignment: Assignment) -> Floats:
    """Return by path its cost over that of the cheapest route, under the assignment's traffic."""
    prices = arc_costs(problem.costs, term_loads(problem.costs, arc_flows(problem, assignment)))
    vehicle_class = problem.demand.vehicle_class
    pairs, position = np.unique(assignment.pair, return_inverse=True)
    fastest = route_sums(prices, cheapest_routes(problem, router, prices, pairs), vehicle_class[pairs])[
        position
    ]
    taken = route_sums(prices, assignment.arcs, vehicle_class[assignment.pair])
    return np.where(assignment.vehicles > 0, (taken + 1e-12) / (fastest + 1e-12), 1.0)
