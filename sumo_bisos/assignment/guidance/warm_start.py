"""Earlier routes fitted to today's demand."""

import numpy as np

from sumo_bisos._support.arrays import Ragged
from sumo_bisos.assignment.cheapest import cheapest_routes
from sumo_bisos.assignment.problem import Assignment, Problem, arc_flows
from sumo_bisos.costs.terms import arc_costs, arc_marginals, term_loads
from sumo_bisos.routing import Router


def refit(problem: Problem, router: Router, earlier: Assignment) -> Assignment:
    """Share each pair's vehicles among its earlier routes as before. New pairs take their cheapest route."""
    wanted = problem.demand.vehicles
    order = np.argsort(earlier.pair, kind="stable")
    order = order[earlier.vehicles[order] > 0]
    pair, vehicles = earlier.pair[order], earlier.vehicles[order]
    had = np.bincount(pair, vehicles, len(wanted)).astype(np.int64)
    so_far = np.cumsum(vehicles) - (np.cumsum(had) - had)[pair]

    def rounded(count: np.ndarray) -> np.ndarray:
        return (2 * count * wanted[pair] + had[pair]) // (2 * had[pair])

    fitted = Assignment(pair, rounded(so_far) - rounded(so_far - vehicles), earlier.arcs.take(order))
    new = np.flatnonzero((had == 0) & (wanted > 0)).astype(np.int32)
    pricing = arc_costs if problem.demand.selfish.all() else arc_marginals
    prices = pricing(problem.costs, term_loads(problem.costs, arc_flows(problem, fitted)))
    return Assignment(
        np.append(pair, new),
        np.append(fitted.vehicles, wanted[new]),
        Ragged.stack([fitted.arcs, cheapest_routes(problem, router, prices, new)]),
    )
