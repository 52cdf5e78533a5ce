"""Parallel tangents: each Frank-Wolfe step is followed by a search along the line from the point before."""

import numpy as np

from sumo_bisos.assignment.interface import Params, Solution, Stop
from sumo_bisos.assignment.problem import Assignment, Problem
from sumo_bisos.assignment.reference.convergence import ConvergenceTracker
from sumo_bisos.assignment.reference.convex import Point, descend, toward
from sumo_bisos.routing import Router

# A longer step would magnify rounding errors in the flows.
LONGEST_STEP = 100.0


class Partan:
    def __init__(self, tracker: ConvergenceTracker) -> None:
        self._tracker = tracker
        self._previous: Point | None = None

    def __call__(self, point: Point, auxiliary: Point) -> Point:
        step, reached = toward(self._tracker, point, auxiliary)
        previous, self._previous = self._previous, point
        if previous is None or step == 0:
            return reached
        # The line runs on beyond the point reached until an auxiliary flow's weight would turn negative.
        loss = previous.weights - reached.weights[: len(previous.weights)]
        longest = np.min(previous.weights[loss > 0] / loss[loss > 0], initial=LONGEST_STEP)
        step, beyond = toward(self._tracker, previous, reached, float(longest))
        return beyond if step else reached


def solve(
    problem: Problem, router: Router, params: Params, stop: Stop, start: Assignment | None = None
) -> Solution:
    tracker = ConvergenceTracker(problem, router, params, stop)
    return descend(tracker, start, Partan(tracker))
