"""Incremental assignment: vehicles are loaded in portions, each at the prices that the earlier ones leave."""

from collections.abc import Iterator

import numpy as np

from sumo_bisos.assignment.cheapest import cheapest_routes
from sumo_bisos.assignment.interface import Params, Solution, Stop
from sumo_bisos.assignment.problem import Assignment, Problem, arc_flows
from sumo_bisos.assignment.reference.convergence import ConvergenceTracker
from sumo_bisos.assignment.reference.rounding import Shares, as_shares, as_whole, merged_shares
from sumo_bisos.costs.terms import term_loads, total_cost
from sumo_bisos.routing import Router

PORTIONS = 20


def solve(
    problem: Problem, router: Router, params: Params, stop: Stop, start: Assignment | None = None
) -> Solution:
    """The method begins on an empty network, so it has no use for `start`."""
    tracker = ConvergenceTracker(problem, router, params, stop)
    return tracker.solution(as_whole(merged_shares(_portions(tracker))))


def _portions(tracker: ConvergenceTracker) -> Iterator[Shares]:
    problem, params = tracker.problem, tracker.params
    demand, costs = problem.demand, problem.costs
    portions = max(-(-int(demand.vehicles.sum()) // params.step_size), 1) if params.step_size else PORTIONS
    offset = np.random.default_rng(params.seed).random(len(demand.vehicles))
    loaded, flow = np.zeros_like(demand.vehicles), np.zeros_like(costs.free_cost)
    for turn in range(1, portions + 1):
        is_last = turn == portions or tracker.stopped
        due = np.minimum(turn / portions * demand.vehicles + offset, demand.vehicles).astype(np.int64)
        vehicles = (demand.vehicles if is_last else due) - loaded
        loaded += vehicles
        pairs = np.flatnonzero(vehicles).astype(np.int32)
        routes = cheapest_routes(problem, tracker.router, tracker.arc_prices(term_loads(costs, flow)), pairs)
        portion = Assignment(pairs, vehicles[pairs], routes)
        if turn > 1:
            tracker.route_computations += int(portion.vehicles[routes.lengths > 0].sum())
        yield as_shares(portion)
        if is_last:
            return
        flow += arc_flows(problem, portion)
        tracker.should_stop(tracker.progress(total_cost(costs, flow), 0.0))  # a part's total is no history
