"""What the dynamic search works on."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import NamedTuple

import numpy as np

from sumo_bisos._support.arrays import Floats, Longs, Ragged
from sumo_bisos._support.threads import Stop, side_by_side
from sumo_bisos.assignment.dynamic.policies import Policy
from sumo_bisos.assignment.dynamic.proposals import Proposer
from sumo_bisos.assignment.guidance.detour_cap import DetourCap
from sumo_bisos.assignment.traps import Traps
from sumo_bisos.loading.lean import AT_FIRST, EXACT, LeanLoader, Passages, State, Variation
from sumo_bisos.loading.loader import Loading
from sumo_bisos.loading.snapshot import Snapshot
from sumo_bisos.pricing.turns import Turns
from sumo_bisos.routing.timed.charges import total_cost_s
from sumo_bisos.scenario.demand import VehicleDemand
from sumo_bisos.scenario.routes import row_sums

TELEPORT_JOURNEYS = 10.0  # a teleport frees a jam that would have stayed, so it counts as so many journeys


class Horizon(NamedTuple):
    """The time for which routes are loaded: from a snapshot of the traffic until a later time."""

    start: State | Snapshot = AT_FIRST
    until_s: float = np.inf


@dataclass(frozen=True)
class DynamicProblem:
    """The routes that its methods take have one row of arcs for each leg of the demand."""

    demand: VehicleDemand
    turns: Turns
    loader: LeanLoader  # of the demand's fleet
    policy: Policy
    traps: Traps
    cap: DetourCap | None = None
    proposer: Proposer | None = None  # whose routes a step takes, where the cheapest take too long to find
    # Given routes and the legs that are new in them: what each must gain to be taken. Infinite refuses it.
    reluctance_s: Callable[[Ragged, Longs], Floats] | None = None
    threads: int = 1
    stop: Stop = lambda: False  # once it is true, whatever takes long raises `CancelledError`

    def load(
        self, routes: Ragged, seeds: Sequence[int], horizon: Horizon, variation: Variation = EXACT
    ) -> list[Passages]:
        edges = self.loader.links.outline(self.turns.charges.arc_edge, self.demand.legs.joined(routes))
        drive = partial(self.loader.drive, is_damped=True)
        tasks = [partial(drive, edges, seed, variation, *horizon) for seed in seeds]
        return side_by_side(tasks, self.threads, self.stop, self.loader.cancel)

    def with_surcharge(self, surcharge_s: Floats) -> "DynamicProblem":
        return replace(self, turns=self.turns._replace(surcharge_s=surcharge_s))

    def score_s(self, routes: Ragged, loading: Passages) -> float:
        """Return the objective: the mean journey, plus all else that the prices charge a vehicle for."""
        surcharges_s = row_sums(self.turns.surcharge_s, self.demand.legs.joined(routes))
        risk_s = loading.lock_risk_s + surcharges_s[loading.vehicle].sum()
        own_cost_s = self.own_cost_s(routes, loading.vehicle)
        return journey_with_teleports_s(loading) + own_cost_s + risk_s / len(loading.vehicle)

    def loaded_score_s(self, routes: Ragged) -> float:
        return self.score_s(routes, self.load(routes, [0], Horizon())[0])

    def own_cost_s(self, routes: Ragged, vehicles: Longs) -> float:
        """Return what these vehicles pay on average in the user's own costs, which no loader sees."""
        turns, demand = self.turns, self.demand
        arcs = demand.legs.joined(routes)
        total_s = total_cost_s(
            turns.charges, turns.driving_s, arcs, demand.vehicle_class, demand.depart_s, vehicles
        )
        return total_s / max(len(vehicles), 1)


def journey_with_teleports_s(loading: Loading | Passages) -> float:
    share = loading.teleports / len(loading.journey_s)
    return float(loading.journey_s.mean()) * (1 + TELEPORT_JOURNEYS * share)
