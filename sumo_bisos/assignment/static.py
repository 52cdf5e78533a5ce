"""Static assignment of single vehicles, with the cost model and the routes brought into agreement."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from sumo_bisos._support.arrays import Floats, Ragged
from sumo_bisos.assignment.aggregation import assignment_of, gather, hand_out, merged
from sumo_bisos.assignment.bisos import search as bisos
from sumo_bisos.assignment.bisos.path_flows import as_assignment
from sumo_bisos.assignment.chains import Chains
from sumo_bisos.assignment.interface import Method, Params, Progress, Solution, Stop
from sumo_bisos.assignment.problem import NOBODY, Assignment, Problem, arc_flows
from sumo_bisos.costs.model import CostModel
from sumo_bisos.costs.terms import Costs, total_cost, with_fixed_flow
from sumo_bisos.routing.router import Router
from sumo_bisos.scenario.demand import VehicleDemand
from sumo_bisos.scenario.graph import Graph

# Opposing flows and lane choice follow the routes for at most this many short solves, and are then held.
CALIBRATIONS, CALIBRATION_GAP = 7, 0.01
SETTLED = 0.005  # they are held sooner once following them changes the total by less than this
# The weight of the newest flows when the model is set again. At 1, routes would swing to and fro.
DAMPING = 0.5


class LegPairs:
    """Translates between routes by leg, and the pairs on the merged graph that a method sees."""

    def __init__(self, demand: VehicleDemand, chains: Chains) -> None:
        legs, self.legs, self.chains = demand.legs, demand.movable_legs, chains
        self.demand, self.pair = gather(
            legs.origin[self.legs],
            legs.destination[self.legs],
            demand.leg_class[self.legs],
            demand.selfish[legs.vehicle[self.legs]],
        )

    def problem(self, graph: Graph, costs: Costs) -> Problem:
        """Return the problem on the merged graph, given the whole graph and its costs."""
        return self.chains.problem(Problem(graph, costs, self.demand))

    def assignment(self, routes: Ragged) -> Assignment:
        """Return the movable legs on their rows of `routes`, in merged arcs."""
        pair = np.full(routes.rows, -1, np.int32)
        pair[self.legs] = self.pair
        return assignment_of(pair, self.chains.merged_routes(routes))

    def routes(self, assignment: Assignment, earlier: Ragged) -> Ragged:
        """Return the routes of all legs, with as few as possible changed from `earlier`."""
        if len(self.legs) == 0:
            return earlier
        seats = hand_out(
            assignment, self.pair, lambda legs: self.chains.merged_routes(earlier.take(self.legs[legs]))
        )
        return earlier.replacing(self.legs, self.chains.whole_routes(assignment.arcs.take(seats)))


class StaticOptimum(NamedTuple):
    routes: Ragged  # by leg
    costs: Costs  # on the whole graph, as they were held in the end
    solution: Solution  # its figures alone


def assign_vehicles(
    model: CostModel,
    demand: VehicleDemand,
    pairs: LegPairs,
    router: Router,
    start: Ragged,
    method: Method,
    params: Params,
    stop: Stop,
) -> StaticOptimum:
    """Improve the routes of the movable legs. `router` searches the merged graph."""
    costs, solution = _solve(model, demand, pairs, router, start, method, params, stop)
    return StaticOptimum(pairs.routes(solution.assignment, start), costs, solution.without_routes())


def _solve(
    model: CostModel,
    demand: VehicleDemand,
    pairs: LegPairs,
    router: Router,
    routes: Ragged,
    method: Method,
    params: Params,
    stop: Stop,
) -> tuple[Costs, Solution]:
    graph = model.network.graph
    fixed_flow = demand.flow(model.free_time, routes, demand.driving & ~demand.movable)
    peaking = demand.peaking(model.network, routes) if model.depends_on_flow else None
    held = demand.flow(model.free_time, routes) if model.depends_on_flow else fixed_flow

    def costs_around(flow: Floats) -> Costs:
        return with_fixed_flow(model.costs(flow, demand.period_s, demand.scale, peaking), fixed_flow)

    costs = costs_around(held)
    if not demand.movable.any():
        total = total_cost(costs, np.zeros_like(held))
        return costs, Solution(NOBODY, Progress(0.0, 0, 0, total, total))
    earlier = merged([pairs.assignment(routes)]) if params.warm and method is not bisos.solve else None
    if not model.depends_on_flow and method is not bisos.solve:
        return costs, method(pairs.problem(graph, costs), router, params, stop, earlier)

    search = bisos.Search(pairs.problem(graph, costs), router, params, stop, pairs.assignment(routes))
    if is_calibrated := model.depends_on_flow and not params.warm:
        search.ease_overload()
    search.relieve_congested_links()
    if is_calibrated:
        for turn in range(CALIBRATIONS):
            if search.stopped:
                break
            solved = turn > 0 and search.close_gap(max(CALIBRATION_GAP, params.gap), most_rounds=1)
            before = search.traffic.total
            flow: Floats = arc_flows(search.traffic.problem, as_assignment(search.traffic.paths))
            held += (DAMPING if turn else 1) * (fixed_flow + pairs.chains.whole_flow(flow) - held)
            costs = costs_around(held)
            search.change_costs(pairs.problem(graph, costs), flow)
            if solved and abs(search.traffic.total - before) < SETTLED * before:
                break
    if method is bisos.solve or search.stopped:
        return costs, search.finish()

    # Every method meets the same model, and starts in its own way.
    spent = search.history[-1]

    def overall(progress: Progress) -> Progress:
        return progress._replace(
            seconds=spent.seconds + progress.seconds,
            route_computations=spent.route_computations + progress.route_computations,
            searches=spent.searches + progress.searches,
        )

    solution = method(
        search.traffic.problem, router, params, lambda progress: stop(overall(progress)), earlier
    )
    history = [overall(progress) for progress in solution.history]
    return costs, replace(solution, final=overall(solution.final), history=history)
