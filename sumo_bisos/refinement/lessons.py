"""What SUMO's runs have taught: where the loader is wrong, and which turns can lock."""

from collections.abc import Sequence
from concurrent.futures import CancelledError
from contextlib import suppress
from dataclasses import dataclass, replace

import numpy as np

from sumo_bisos._support.arrays import Floats
from sumo_bisos.assignment.dynamic.problem import DynamicProblem
from sumo_bisos.costs.junction import JunctionModel
from sumo_bisos.pricing.locks import is_jammed, learnt_risk_s, tight_turn_risk_s, unseen_risk_s
from sumo_bisos.pricing.standstills import Standstills, find_standstills
from sumo_bisos.refinement.calibration import calibrate
from sumo_bisos.refinement.judge import Observation


@dataclass(frozen=True)
class Lessons:
    model: JunctionModel
    standstills: Sequence[Standstills] = ()  # of each run of our own routes
    flowing: Sequence[Observation] = ()  # the latest runs that did not jam, and so tell of capacities
    locked_rounds: int = 0  # of runs in which some standstill began

    def with_runs(self, runs: Sequence[Observation], problem: DynamicProblem) -> "Lessons":
        """Selfish routes stand still for reasons that ours need not share, so the input's do not count."""
        own = [self._unforeseen(run, problem) for run in runs if run.candidate.routes is not None]
        flowing = [run for run in runs if not is_jammed(run.loading) and run.candidate is runs[-1].candidate]
        locked_rounds = self.locked_rounds + any(len(each.began_at) for each in own)
        return Lessons(self.model, [*self.standstills, *own], flowing or self.flowing, locked_rounds)

    @property
    def lock_risk_s(self) -> Floats:
        """By movement."""
        return learnt_risk_s(self.model, self.standstills, self.locked_rounds)

    def _unforeseen(self, run: Observation, problem: DynamicProblem) -> Standstills:
        """Leave out the turns at which the loader stands still too, such as at a very long red."""
        is_stopping = problem.demand.dwell_s > 0
        seen = find_standstills(self.model, run.loading, is_stopping)
        with suppress(CancelledError):
            if len(seen.began_at):
                edges = self.model.network.edges_of(problem.demand.legs.joined(run.routes))
                loaded = find_standstills(self.model, problem.loader.load(edges, run.seed), is_stopping)
                is_new = ~np.isin(seen.began_at, loaded.began_at)
                lost_s = seen.lost_s * is_new.mean()
                return Standstills(seen.passages, seen.began_at[is_new], seen.lasted_s[is_new], lost_s)
        return seen

    def applied_to(self, problem: DynamicProblem) -> DynamicProblem:
        """Return the problem with a calibrated loader, and with prices for what that still cannot show."""
        loader, unexplained_s = problem.loader, np.zeros(self.model.network.graph.arcs)
        if self.flowing:
            runs = [(run.routes, run.loading) for run in self.flowing]
            friction, unexplained_s = calibrate(self.model, problem, runs)
            loader = loader.with_friction(friction)
        network = self.model.network
        risk_s = network.by_arc(
            np.zeros(network.roads.edges), np.maximum(self.lock_risk_s, unseen_risk_s(self.model))
        )
        surcharge_s = tight_turn_risk_s(self.model) + problem.policy.surcharge_s(risk_s, unexplained_s)
        return replace(problem, loader=loader).with_surcharge(surcharge_s)
