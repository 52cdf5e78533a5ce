"""Selfish drivers under measures, in the lean loader."""

from dataclasses import dataclass, replace
from statistics import fmean

import numpy as np

from sumo_bisos._support.arrays import Bools, Floats, Ragged
from sumo_bisos.assignment.dynamic.day import Day, new_day, search_day
from sumo_bisos.assignment.dynamic.moves import price_legs
from sumo_bisos.assignment.dynamic.parameters import Schedule, SearchParams
from sumo_bisos.assignment.dynamic.problem import DynamicProblem, Horizon
from sumo_bisos.loading.lean import EXACT
from sumo_bisos.measures.measure import Measures, Scope

PRICING = Schedule(steps=1, first_share=1e-9, last_share=1e-9)
SPREADING = Schedule(steps=2, first_share=0.4, last_share=0.2)  # of those whom a measure has displaced
SETTLING = Schedule(steps=10, first_share=0.15, last_share=0.03)  # of all


@dataclass(frozen=True)
class SelfishDrivers:
    scope: Scope
    problem: DynamicProblem  # of the equilibrium, without measures
    day: Day  # their routes, and the prices that those meet

    @staticmethod
    def on(scope: Scope, problem: DynamicProblem, routes: Ragged) -> "SelfishDrivers":
        priced = _searched(problem, new_day(problem, routes, np.inf), PRICING, 0, SearchParams.loads_per_step)
        return SelfishDrivers(scope, problem, replace(priced, routes=routes))

    @property
    def external_s(self) -> Floats:
        """By arc: the delay that one more vehicle gives to others, in the window in which that is largest."""
        return np.max([each.prices.congestion_s(0, 1) for each in self.day.estimates.values()], axis=0)

    def displaced(self, measures: Measures, routes: Ragged) -> Ragged | None:
        """Return these routes with each that a measure forbids replaced, or None if one cannot be."""
        problem, demand = self._under(measures), self.problem.demand
        legs = np.flatnonzero(self.scope.offenders(measures, routes)[demand.legs.vehicle])
        for window, estimate in self.day.estimates.items():
            prices = estimate.continued(problem.turns).prices
            own = legs[window.holds(demand.depart_s[demand.legs.vehicle[legs]])]
            requests = price_legs(problem, routes, own, prices, np.random.default_rng(0)).requests
            found, gain_s = problem.traps.pathfinder.cheapest(prices, requests, own, stop=problem.stop)
            routes = routes.replacing(own[np.isinf(gain_s)], found, np.flatnonzero(np.isinf(gain_s)))
        return None if self.scope.offenders(measures, routes).any() else routes

    def forecast_s(self, measures: Measures, risk_s: Floats, is_rough: bool) -> float:
        """Return the loader's score once those whom the measures displace have spread out. The rest stay.

        `risk_s` is by arc, for the locks that the loader does not show. In a rough forecast, all who are
        displaced take what was the quickest way round.
        """
        if (routes := self.displaced(measures, self.day.routes)) is None:
            return np.inf
        moved = self.scope.offenders(measures, self.day.routes)
        if moved.any() and not is_rough:
            routes = _searched(
                self._under(measures, moved), replace(self.day, routes=routes), SPREADING, 0
            ).routes
        problem, seeds = self.problem.with_surcharge(risk_s), [1] if is_rough else [2, 3]
        return fmean(problem.score_s(routes, each) for each in problem.load(routes, seeds, Horizon()))

    def settled(self, measures: Measures, seed: int) -> Ragged | None:
        """Return the routes near which all settle, day after day."""
        if (routes := self.displaced(measures, self.day.routes)) is None:
            return None
        return _searched(self._under(measures), replace(self.day, routes=routes), SETTLING, seed).routes

    def _under(self, measures: Measures, movable: Bools | None = None) -> DynamicProblem:
        problem = self.problem
        demand = problem.demand if movable is None else replace(problem.demand, movable=movable)
        turns = problem.turns._replace(allowed_s=self.scope.allowed_under(measures))
        return replace(problem, demand=demand, turns=turns, traps=problem.traps.for_demand(demand))


def _searched(problem: DynamicProblem, day: Day, schedule: Schedule, seed: int, loads: int = 1) -> Day:
    params = SearchParams(schedule, variation=EXACT, loads_per_step=loads)
    return search_day(problem, day, params, schedule.steps, np.random.default_rng(seed))
