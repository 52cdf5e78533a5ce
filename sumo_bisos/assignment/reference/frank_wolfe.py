"""The convex combination method of Frank and Wolfe, with the plain or the bi-conjugate direction."""

from sumo_bisos._support.arrays import Floats
from sumo_bisos.assignment.interface import Params, Solution, Stop
from sumo_bisos.assignment.problem import Assignment, Problem
from sumo_bisos.assignment.reference.convergence import ConvergenceTracker
from sumo_bisos.assignment.reference.convex import Point, descend, mix, toward
from sumo_bisos.costs.terms import CAPACITY
from sumo_bisos.routing import Router

# The share of a term's capacity over which the curvature of the objective is measured.
CURVATURE_STEP = 1e-5
# The least weight of the newest auxiliary in a target. Below it, the method would crawl along old directions.
LEAST_NEWS = 1e-4


class Biconjugate:
    """Aims at a mix of the newest auxiliary and the last two targets, conjugate to the last two steps.

    After Mitradjieva and Lindberg, "The Stiff Is Moving" (Transportation Science, 2013).
    """

    def __init__(self, tracker: ConvergenceTracker) -> None:
        self._tracker = tracker
        self._targets: list[Point] = []  # the latest first
        self._step = 0.0

    def __call__(self, point: Point, auxiliary: Point) -> Point:
        target = self._target(point, auxiliary) if self._targets else auxiliary
        self._step, reached = toward(self._tracker, point, target)
        if self._step == 0 and target is not auxiliary:
            self._targets = []
            return self(point, auxiliary)
        self._targets = [target, *self._targets[:1]] if self._step < 1 else []
        return reached

    def _target(self, point: Point, auxiliary: Point) -> Point:
        curves, prices = self._tracker.problem.costs.curves, self._tracker.term_prices
        nudge = CURVATURE_STEP * (curves[:, CAPACITY] + point.load)
        curvature = (prices(curves, point.load + nudge) - prices(curves, point.load)) / nudge

        def ratio(direction: Floats, other: Floats) -> float:
            below = float((direction * curvature * other).sum())
            return (
                -float((direction * curvature * (auxiliary.load - point.load)).sum()) / below
                if below
                else 0.0
            )

        last, older, step = self._targets[0], self._targets[-1], self._step
        mu = max(ratio(step * last.load + (1 - step) * older.load - point.load, older.load - last.load), 0)
        nu = max(ratio(last.load - point.load, last.load - point.load) + mu * step / (1 - step), 0)
        news = 1 / (1 + mu + nu)
        if news < LEAST_NEWS:
            self._targets = []
            return auxiliary
        return mix((news, auxiliary), (nu * news, last), (mu * news, older))


def solve(
    problem: Problem, router: Router, params: Params, stop: Stop, start: Assignment | None = None
) -> Solution:
    tracker = ConvergenceTracker(problem, router, params, stop)
    if params.biconjugate:
        return descend(tracker, start, Biconjugate(tracker))
    return descend(tracker, start, lambda point, auxiliary: toward(tracker, point, auxiliary)[1])
