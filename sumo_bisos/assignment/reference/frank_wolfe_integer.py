"""The convex combination method with whole vehicles: the step's share of them takes the cheapest route."""

import numpy as np

from sumo_bisos._support.arrays import Ragged
from sumo_bisos.assignment.cheapest import driven_pairs, free_flow_assignment
from sumo_bisos.assignment.interface import Params, Solution, Stop
from sumo_bisos.assignment.problem import Assignment, Problem, arc_flows
from sumo_bisos.assignment.reference.convergence import ConvergenceTracker
from sumo_bisos.assignment.reference.line_search import Line
from sumo_bisos.assignment.reference.rounding import as_shares, as_whole, merged_shares
from sumo_bisos.costs.terms import flow_sum, term_loads, total_cost
from sumo_bisos.routing import Router

# The method ends when this many roundings of one step have all lost.
FAILED_ATTEMPTS = 10


def solve(
    problem: Problem, router: Router, params: Params, stop: Stop, start: Assignment | None = None
) -> Solution:
    tracker, rng = ConvergenceTracker(problem, router, params, stop), np.random.default_rng(params.seed)
    assignment = start or free_flow_assignment(problem, router)
    pairs = driven_pairs(problem)
    while True:
        flow = arc_flows(problem, assignment)
        load = term_loads(problem.costs, flow)
        prices, price = tracker.arc_prices(load), np.zeros(len(problem.demand.vehicles))
        found = list(tracker.cheapest_batches(prices, pairs, price))
        batches = np.concatenate([pairs[:0], *(batch for batch, _ in found)])
        auxiliary = Assignment(
            batches, problem.demand.vehicles[batches], Ragged.stack([arcs for _, arcs in found])
        )
        del found
        total = total_cost(problem.costs, flow)
        tracker.learn_bound(total - flow_sum(prices, flow), price)
        if tracker.is_done(total, tracker.bound):
            break
        tracker.route_computations += tracker.travellers
        step = Line(tracker, load, arc_flows(problem, auxiliary) - flow).best_step()
        for _ in range(params.failed_attempts or FAILED_ATTEMPTS):
            # Rounding at random keeps the mean. Rounding to the nearest would never move a lone vehicle.
            leaving = np.floor(step * assignment.vehicles + rng.random(len(assignment.pair))).astype(np.int64)
            leaving = np.minimum(leaving, assignment.vehicles)
            arriving = np.bincount(assignment.pair, leaving, len(problem.demand.vehicles))[batches]
            parts = (
                assignment._replace(vehicles=assignment.vehicles - leaving),
                auxiliary._replace(vehicles=arriving.astype(np.int64)),
            )
            if Line(
                tracker, load, arc_flows(problem, parts[0]) + arc_flows(problem, parts[1]) - flow
            ).gains():
                assignment = as_whole(merged_shares(map(as_shares, parts)))
                break
        else:
            tracker.is_done(total, tracker.bound)
            break
    return Solution(assignment, tracker.history[-1], tracker.history)
