"""Parallel tangents: each Frank-Wolfe step is followed by a search along the line from the point before."""

import numpy as np

from sumo_bisos.assignment.interface import Params, Solution, Stop
from sumo_bisos.assignment.problem import Assignment, Problem
from sumo_bisos.assignment.reference.convergence import Ledger
from sumo_bisos.assignment.reference.convex import Point, descend, toward
from sumo_bisos.routing import Router

# A longer step would magnify rounding errors in the flows.
LONGEST_STEP = 100.0


class Partan:
    def __init__(self, ledger: Ledger) -> None:
        self._ledger = ledger
        self._previous: Point | None = None

    def __call__(self, point: Point, corner: Point) -> Point:
        step, reached = toward(self._ledger, point, corner)
        previous, self._previous = self._previous, point
        if previous is None or step == 0:
            return reached
        # The line may run on beyond the point reached until a corner's weight would turn negative.
        loss = previous.weights - reached.weights[: len(previous.weights)]
        longest = np.min(previous.weights[loss > 0] / loss[loss > 0], initial=LONGEST_STEP)
        step, beyond = toward(self._ledger, previous, reached, float(longest))
        return beyond if step else reached


def solve(
    problem: Problem, router: Router, params: Params, stop: Stop, start: Assignment | None = None
) -> Solution:
    ledger = Ledger(problem, router, params, stop)
    return descend(ledger, start, Partan(ledger))
