"""The paper's proposal: BISOS gives the start for an exact method, here bi-conjugate Frank-Wolfe."""

from dataclasses import replace

from sumo_bisos.assignment.bisos import search as bisos
from sumo_bisos.assignment.interface import Params, Solution, Stop
from sumo_bisos.assignment.problem import Assignment, Problem
from sumo_bisos.assignment.reference.convergence import ConvergenceTracker
from sumo_bisos.assignment.reference.convex import descend
from sumo_bisos.assignment.reference.frank_wolfe import Biconjugate
from sumo_bisos.routing import Router


def solve(
    problem: Problem, router: Router, params: Params, stop: Stop, start: Assignment | None = None
) -> Solution:
    tracker = ConvergenceTracker(problem, router, params, stop)
    first = bisos.solve(problem, router, params, tracker.should_stop, start)
    tracker.history += first.history
    tracker.route_computations, tracker.bound = first.final.route_computations, first.final.lower_bound
    exact = descend(tracker, first.assignment, Biconjugate(tracker))

    # Rounding can lose what the exact method has gained.
    kept = exact.final._replace(total_cost=first.final.total_cost)
    if tracker.selfish:
        kept = kept._replace(lower_bound=first.final.lower_bound)
    if kept.gap >= exact.final.gap:
        return exact
    return replace(exact, assignment=first.assignment, final=kept, history=[*exact.history[:-1], kept])
