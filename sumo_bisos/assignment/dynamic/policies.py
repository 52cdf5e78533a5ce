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
    # It has settled once the later half of its scores, and so many at least, differ by less than this share.
    # Where chance does more than that, small gains stay hidden, and so it goes on.
    settled_range: float = 0.0025
    settled_steps: int = 4

    sees_cycles: ClassVar[bool] = True
    has_objective: ClassVar[bool] = True  # so that two sets of routes can be ranked

    def share(self, planned: float, gap: float | None) -> float:
        return planned

    def keeps(self, trial_s: float, current_s: float) -> bool:
        return trial_s <= current_s * (1 + self.tolerance)

    def has_settled(self, scores_s: Sequence[float], gaps: Sequence[float | None]) -> bool:
        """`scores_s` has the start's and then one for each step, and `gaps` one for each step."""
        latest_s = scores_s[-max(self.settled_steps, len(scores_s) // 2) :]
        is_level = max(latest_s) - min(latest_s) <= self.settled_range * abs(latest_s[-1])
        return is_level and len(latest_s) >= self.settled_steps

    def surcharge_s(self, lock_risk_s: Floats, unexplained_s: Floats) -> Floats:
        """Whoever is delayed where the loader cannot show it delays others about as much again."""
        return lock_risk_s + 2 * unexplained_s


@dataclass(frozen=True)
class Equilibrium:
    """Nobody can save time by another route. No total tells whether a step has led nearer to that."""

    settled_gap: float = 0.01
    settled_steps: int = 5  # in a row
    share_per_gap: float = 0.5
    forgetting: float = 15.0  # no step is undone, so prices that lag behind would make it overshoot

    sees_cycles: ClassVar[bool] = False  # drivers know the usual wait at a signal, but not when it is green
    has_objective: ClassVar[bool] = False  # it is judged by its gap

    def share(self, planned: float, gap: float | None) -> float:
        """Far from the equilibrium, steps stay large."""
        return max(planned, self.share_per_gap * (gap or 0.0))

    def keeps(self, trial_s: float, current_s: float) -> bool:
        return True

    def has_settled(self, scores_s: Sequence[float], gaps: Sequence[float | None]) -> bool:
        is_near = all(gap is not None and gap < self.settled_gap for gap in gaps[-self.settled_steps :])
        return is_near and len(gaps) > self.settled_steps

    def surcharge_s(self, lock_risk_s: Floats, unexplained_s: Floats) -> Floats:
        return unexplained_s


Policy = Optimum | Equilibrium


def policy_for(demand: VehicleDemand) -> Policy:
    return Optimum() if demand.guided.any() else Equilibrium()
