"""What the dynamic search seeks: the system optimum, or the user equilibrium."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import ClassVar

from sumo_bisos._support.arrays import Floats
from sumo_bisos.scenario.demand import VehicleDemand


@dataclass(frozen=True)
class Optimum:
    """The least total time. Unguided vehicles may take part, and move by their own time alone."""

    # One step gains less than one loading differs from the next, so only a loss of this share refutes it.
    # That is threshold accepting (Dueck and Scheuer 1990).
    tolerance: float = 0.03
    # Smaller steps need steadier prices. A step forgets this many times its share of the earlier loadings.
    forgetting: float = 5.0

    sees_cycles: ClassVar[bool] = True
    has_objective: ClassVar[bool] = True  # so that two sets of routes can be ranked

    def share(self, planned: float, gap: float | None) -> float:
        return planned

    def keeps(self, trial_s: float, current_s: float) -> bool:
        return trial_s <= current_s * (1 + self.tolerance)

    def has_settled(self, gaps: Sequence[float | None]) -> bool:
        return False

    def surcharge_s(self, lock_risk_s: Floats, unexplained_s: Floats) -> Floats:
        """Whoever is delayed where the loader cannot show it delays others about as much again."""
        return lock_risk_s + 2 * unexplained_s


@dataclass(frozen=True)
class Equilibrium:
    """Nobody can save time by another route. No total tells whether a step has led nearer to that."""

    settled_gap: float = 0.01
    share_per_gap: float = 0.5
    forgetting: float = 15.0  # no step is undone, so prices that lag behind would make it overshoot

    sees_cycles: ClassVar[bool] = False  # drivers know the usual wait at a signal, but not when it is green
    has_objective: ClassVar[bool] = False  # it is judged by its gap

    def share(self, planned: float, gap: float | None) -> float:
        """Far from the equilibrium, steps stay large."""
        return max(planned, self.share_per_gap * (gap or 0.0))

    def keeps(self, trial_s: float, current_s: float) -> bool:
        return True

    def has_settled(self, gaps: Sequence[float | None]) -> bool:
        return all(gap is not None and gap < self.settled_gap for gap in gaps)

    def surcharge_s(self, lock_risk_s: Floats, unexplained_s: Floats) -> Floats:
        return unexplained_s


Policy = Optimum | Equilibrium


def policy_for(demand: VehicleDemand) -> Policy:
    return Optimum() if demand.guided.any() else Equilibrium()
