"""The face of every method: `solve(problem, router, params, stop, start=None) -> Solution`."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import NamedTuple, Protocol

from sumo_bisos._support.arrays import Floats
from sumo_bisos.assignment.problem import NOBODY, Assignment, Problem
from sumo_bisos.routing import Router


@dataclass(frozen=True)
class Params:
    gap: float = 0.001  # stop once total / lower bound - 1 is at most this
    seed: int = 0
    threshold: float = 1.0  # TH: the saturation above which a link counts as congested
    step_size: int | None = None  # sigma: vehicles sampled from a link at a time; None: the method's own
    failed_attempts: int | None = None  # FAL; None: the method's own
    biconjugate: bool = False  # Frank-Wolfe's direction
    max_detour: float | None = None  # a guided vehicle's time over that of its fastest route
    warm: bool = False  # the start is an earlier solution, to be changed as little as possible


class Progress(NamedTuple):
    """Where a solve stands."""

    seconds: float
    route_computations: int  # as the paper counts: one a vehicle routed after the first assignment
    searches: int  # shortest-path searches really run, for the bound too
    total_cost: float
    lower_bound: float  # 0 until the first one is known

    @property
    def gap(self) -> float:
        if self.total_cost <= self.lower_bound:
            return 0.0
        return self.total_cost / self.lower_bound - 1 if self.lower_bound > 0 else float("inf")


# Called after every step. True ends the solve, which still returns whole routes and a true bound.
Stop = Callable[[Progress], bool]


class Fractional(NamedTuple):
    """The result of a method that splits vehicles, before it is rounded to whole routes."""

    total_cost: float
    lower_bound: float
    flow: Floats  # (classes, arcs)


@dataclass(frozen=True)
class Solution:
    """Whole routes, their total cost and its bound.

    With guided vehicles alone, no assignment of the whole vehicles is below `final.lower_bound`. With
    selfish ones, the bound is the total less what all could save on their cheapest routes at the final
    traffic, so that the gap is the usual distance from equilibrium.
    """

    assignment: Assignment
    final: Progress
    history: list[Progress] = field(default_factory=list)
    fractional: Fractional | None = None
    uncapped_total: float | None = None  # what was reached before detours were capped

    def without_routes(self) -> "Solution":
        """Return the figures alone, so that the routes' memory can be freed."""
        return replace(self, assignment=NOBODY)


class Method(Protocol):
    def __call__(
        self, problem: Problem, router: Router, params: Params, stop: Stop, start: Assignment | None = None
    ) -> Solution: ...
