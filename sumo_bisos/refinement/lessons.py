"""What SUMO's runs have taught: where the loader is wrong, and which turns can lock."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from sumo_bisos._support.arrays import Floats, Ragged
from sumo_bisos.assignment.dynamic.problem import DynamicProblem
from sumo_bisos.costs.junction import JunctionModel
from sumo_bisos.pricing.locks import is_jammed, locked_turns, locking_turn_risk_s, tight_turn_risk_s
from sumo_bisos.refinement.calibration import calibrate
from sumo_bisos.refinement.judge import Observation


@dataclass(frozen=True)
class Lessons:
    model: JunctionModel
    lock_risk_s: Floats  # by arc
    flowing: Sequence[Observation] = ()  # the latest runs that did not jam, and so tell of capacities

    def with_runs(self, runs: Sequence[Observation]) -> "Lessons":
        network, risk_s = self.model.network, self.lock_risk_s
        for run in runs:
            risk_s = np.maximum(
                risk_s, locking_turn_risk_s(network, locked_turns(run.loading, network.roads))
            )
        flowing = [run for run in runs if not is_jammed(run.loading) and run.candidate is runs[-1].candidate]
        return Lessons(self.model, risk_s, flowing or self.flowing)

    def warn_of(self, routes: Ragged, problem: DynamicProblem) -> bool:
        """Return whether the routes take a turn that is riskier than the problem has it."""
        charged_s = problem.policy.surcharge_s(self.lock_risk_s, np.zeros_like(self.lock_risk_s))
        return bool((charged_s > problem.turns.surcharge_s)[routes.values].any())

    def applied_to(self, problem: DynamicProblem) -> DynamicProblem:
        """Return the problem with a calibrated loader, and with prices for what that still cannot show."""
        loader, unexplained_s = problem.loader, np.zeros_like(self.lock_risk_s)
        if self.flowing:
            runs = [(run.routes, run.loading) for run in self.flowing]
            friction, unexplained_s = calibrate(self.model, problem, runs)
            loader = loader.with_friction(friction)
        surcharge_s = tight_turn_risk_s(self.model) + problem.policy.surcharge_s(
            self.lock_risk_s, unexplained_s
        )
        return replace(problem, loader=loader, turns=problem.turns._replace(surcharge_s=surcharge_s))
