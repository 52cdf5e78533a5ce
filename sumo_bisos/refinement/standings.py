"""How the candidates have done in SUMO so far, and which of them would be written."""

from dataclasses import replace

import numpy as np

from sumo_bisos._support.arrays import Ragged
from sumo_bisos.assignment.dynamic.problem import DynamicProblem, journey_with_teleports_s
from sumo_bisos.costs.junction import JunctionModel
from sumo_bisos.refinement.candidates import Candidate, Score
from sumo_bisos.refinement.judge import Observation
from sumo_bisos.scenario.loops import passes_junction_twice

CLEARLY_LOST = 1.5  # times the worst run of the routes that lead


class Standings:
    def __init__(self, model: JunctionModel, problem: DynamicProblem, given: Ragged) -> None:
        self._model, self._problem = model, problem
        self.candidates: dict[str, Candidate] = {}  # that have been run
        self.input_routes = given  # until SUMO has shown which it drives
        self._input_competes = False

    def record(self, seen: Observation) -> Candidate:
        """Return the run's candidate, with its new score."""
        candidate, run = self.candidates.get(seen.candidate.name, seen.candidate), seen.loading
        if candidate.routes is None and not candidate.scores:
            driven = np.flatnonzero(seen.routes.lengths)
            self.input_routes = self.input_routes.replacing(driven, seen.routes, driven)
            self._input_competes = self._problem.policy.has_objective and self._keeps_limits(
                self.input_routes
            )
        journey_s = float(run.journey_s.mean())
        own_cost_s = self._problem.own_cost_s(seen.routes, run.vehicle[run.vehicle >= 0])
        score = Score(
            seed=seen.seed,
            journey_s=journey_s,
            cost_s=journey_s + own_cost_s,
            penalized_s=journey_with_teleports_s(run) + own_cost_s,
            teleports=run.teleports,
            unserved=run.unserved,
            gridlock=run.gridlock,
            has_lost=run.has_lost,
            vehicles=len(run.journey_s),
        )
        self.candidates[candidate.name] = replace(candidate, scores=(*candidate.scores, score))
        return self.candidates[candidate.name]

    @property
    def rival(self) -> Candidate | None:
        """The input, if routes must beat it. They need not if it breaks the user's limits."""
        inputs = (each for each in self.candidates.values() if each.routes is None)
        return next(inputs) if self._input_competes else None

    @property
    def best(self) -> Candidate | None:
        """The best of our own routes. Of equilibria, that is the latest."""
        own = [each for each in self.candidates.values() if each.routes is not None]
        ranked = own if self._problem.policy.has_objective else own[-1:]
        return min(ranked, key=lambda each: (each.has_lost, each.penalized_s), default=None)

    @property
    def chosen(self) -> Candidate | None:
        best, rival = self.best, self.rival
        if best and (rival is None or (self.differs_from_input(best) and best.beats(rival))):
            return best
        return rival

    @property
    def most_vehicle_s(self) -> float:
        """The sum of all journeys beyond which a run of new routes has lost. An equilibrium cannot lose."""
        if not ((leader := self.chosen) and self._problem.policy.has_objective):
            return np.inf
        return CLEARLY_LOST * max(run.vehicles * max(run.journey_s, run.penalized_s) for run in leader.scores)

    def differs_from_input(self, candidate: Candidate) -> bool:
        return bool(
            self._problem.demand.changed(self.input_routes, candidate.routes or self.input_routes).any()
        )

    def _keeps_limits(self, routes: Ragged) -> bool:
        """Return whether routes keep to the user's restrictions, cap on detours, and ban on loops."""
        problem, demand = self._problem, self._problem.demand
        if self._model.classes.own.edge_limits:
            times_s = demand.vehicle_sums(problem.turns.allowed_s, routes, finite=False)
            if np.isinf(times_s[demand.movable]).any():
                return False
        if problem.traps.shortest_loop_m == np.inf:
            cleared = problem.traps.cleared(routes, demand.movable, problem.turns.lone_prices())
            needed, taken = (passes_junction_twice(self._model.network, each) for each in (cleared, routes))
            if (taken & ~needed).any():
                return False
        return not (problem.cap and len(problem.cap.exceeding_legs(routes)))
