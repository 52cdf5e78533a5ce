"""The static solve of a city: the cost model and the routes are brought into agreement, then solved."""

from dataclasses import replace

from sumo_bisos.model.arrays import Floats, Ragged
from sumo_bisos.model.problem import Problem, arc_flows
from sumo_bisos.routing import Router
from sumo_bisos.solvers import bisos
from sumo_bisos.solvers.bundles import as_assignment
from sumo_bisos.solvers.city import City
from sumo_bisos.solvers.interface import Method, Params, Progress, Solution, Stop

# Opposing flows and lane choice follow the routes through rough solves to these gaps, and are then held.
CALIBRATION_GAPS = (0.2, 0.05, 0.03, 0.02)
# The weight of the newest flows when the model is set again. At 1, routes would swing to and fro.
DAMPING = 0.6


def solve_city(
    city: City, router: Router, routes: Ragged, method: Method, params: Params, stop: Stop
) -> tuple[Problem, Solution]:
    """Improve the routes of the movable legs. Return the problem that was solved, and its solution."""
    fixed_flow = city.flow(routes, city.driving & ~city.movable)
    peaking = city.peaking(routes) if city.model.depends_on_flow else None
    held = city.flow(routes, city.driving)
    problem = city.problem(held, fixed_flow, peaking)
    if not city.model.depends_on_flow and method is not bisos.solve:
        return problem, method(problem, router, params, stop)

    search = bisos.begin(problem, router, params, stop, city.assignment(routes))
    if city.model.depends_on_flow and not params.warm:
        for turn, gap in enumerate(CALIBRATION_GAPS):
            if search.stopped:
                break
            search.close_gap(max(gap, params.gap))
            flow: Floats = arc_flows(problem, as_assignment(search.traffic.bundles))
            held += (DAMPING if turn else 1) * (fixed_flow + flow - held)
            problem = city.problem(held, fixed_flow, peaking)
            search.change_costs(problem, flow)
    if method is bisos.solve or search.stopped:
        return problem, bisos.finish(search)

    # Every method meets the same model, and starts in its own way.
    spent = search.history[-1]

    def overall(progress: Progress) -> Progress:
        return progress._replace(
            seconds=spent.seconds + progress.seconds,
            route_computations=spent.route_computations + progress.route_computations,
            searches=spent.searches + progress.searches,
        )

    solution = method(problem, router, params, lambda progress: stop(overall(progress)))
    history = [overall(progress) for progress in solution.history]
    return problem, replace(solution, final=overall(solution.final), history=history)
