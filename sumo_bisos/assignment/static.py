"""The static solve of a city: the cost model and the routes are brought into agreement, then solved."""

from dataclasses import replace

import numpy as np

from sumo_bisos._support.arrays import Floats, Ints, Ragged
from sumo_bisos.assignment.aggregation import merged
from sumo_bisos.assignment.bisos import search as bisos
from sumo_bisos.assignment.bisos.path_flows import as_assignment
from sumo_bisos.assignment.city import City
from sumo_bisos.assignment.guidance.detours import detours
from sumo_bisos.assignment.interface import Method, Params, Progress, Solution, Stop
from sumo_bisos.assignment.problem import NOBODY, Assignment, Problem, arc_flows
from sumo_bisos.costs.terms import total_cost
from sumo_bisos.routing import Router

# Opposing flows and lane choice follow the routes for at most this many short solves, and are then held.
CALIBRATIONS, CALIBRATION_GAP = 7, 0.01
SETTLED = 0.005  # they are held sooner once following them changes the total by less than this
# The weight of the newest flows when the model is set again. At 1, routes would swing to and fro.
DAMPING = 0.5


def solve_city(
    city: City, router: Router, routes: Ragged, method: Method, params: Params, stop: Stop
) -> tuple[Problem, Solution]:
    """Improve the routes of the movable legs.

    Return the problem on the whole graph, and its solution in merged arcs.
    """
    chains = city.chains
    fixed_flow = city.flow(routes, city.driving & ~city.movable)
    peaking = city.peaking(routes) if city.model.depends_on_flow else None
    held = city.flow(routes, city.driving) if city.model.depends_on_flow else fixed_flow
    problem = city.problem(held, fixed_flow, peaking)
    if not city.movable.any():
        total = total_cost(problem.costs, np.zeros_like(held))
        return problem, Solution(NOBODY, Progress(0.0, 0, 0, total, total))
    earlier = merged([city.assignment(routes)]) if params.warm and method is not bisos.solve else None
    if not city.model.depends_on_flow and method is not bisos.solve:
        return problem, method(chains.problem(problem), router, params, stop, earlier)

    search = bisos.Search(chains.problem(problem), router, params, stop, city.assignment(routes))
    search.relieve_congested_links()
    if city.model.depends_on_flow and not params.warm:
        for turn in range(CALIBRATIONS):
            if search.stopped:
                break
            solved = turn > 0 and search.close_gap(max(CALIBRATION_GAP, params.gap), most_rounds=1)
            before = search.traffic.total
            flow: Floats = arc_flows(search.traffic.problem, as_assignment(search.traffic.paths))
            held += (DAMPING if turn else 1) * (fixed_flow + chains.whole_flow(flow) - held)
            problem = city.problem(held, fixed_flow, peaking)
            search.change_costs(chains.problem(problem), flow)
            if solved and abs(search.traffic.total - before) < SETTLED * before:
                break
    if method is bisos.solve or search.stopped:
        return problem, search.finish()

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
    return problem, replace(solution, final=overall(solution.final), history=history)


def held_to_cap(city: City, problem: Problem, router: Router, routes: Ragged, params: Params) -> Ragged:
    """Return the routes with the guided vehicles that are over the cap on detours moved to faster ones."""
    search = bisos.Search(
        city.chains.problem(problem), router, params, lambda _: False, city.assignment(routes)
    )
    search.cap_detours(solves=0)
    return city.routes(as_assignment(search.traffic.paths), routes)


def over_cap(city: City, problem: Problem, router: Router, routes: Ragged, cap: float) -> Ints:
    """Return the guided vehicles with a leg that takes over `cap` times as long as its fastest route."""
    own = city.movable_legs
    by_leg = Assignment(
        city.pairs[1], np.ones(len(own), np.int64), city.chains.merged_routes(routes.take(own))
    )
    vehicles = np.unique(city.legs.vehicle[own[detours(city.chains.problem(problem), router, by_leg) > cap]])
    return vehicles[~city.selfish[vehicles]]
