"""A set of routes with its runs in SUMO."""

from dataclasses import dataclass
from statistics import fmean
from typing import NamedTuple

from sumo_bisos._support.arrays import Ragged
from sumo_bisos.refinement.chance import SIGNIFICANCE, change_of, is_surely_lower

NEGLIGIBLE_GAIN = 0.01  # no further runs are spent on proving less


class Score(NamedTuple):
    """Of one run in SUMO. Times are means over all vehicles, with their wait to enter."""

    seed: int
    journey_s: float
    cost_s: float  # with the user's own costs
    penalized_s: float  # and with a charge for each teleport
    teleports: int
    unserved: int
    gridlock: bool
    has_lost: bool  # and was ended early, so that all who had not arrived count until the horizon
    vehicles: int


@dataclass(frozen=True)
class Candidate:
    name: str
    routes: Ragged | None  # by leg; None for the input as it came
    moved: int = 0  # vehicles, since the routes from which its search began
    forecast_s: float | None = None  # of the lean loader, before it had seen a SUMO run of these routes
    scores: tuple[Score, ...] = ()

    @property
    def journey_s(self) -> float:
        return fmean(each.journey_s for each in self.scores)

    @property
    def penalized_s(self) -> float:
        return fmean(each.penalized_s for each in self.scores)

    @property
    def costs_s(self) -> list[float]:
        return [each.cost_s for each in self.scores]

    @property
    def forecast_error(self) -> float | None:
        return self.forecast_s / self.journey_s - 1 if self.forecast_s and self.scores else None

    @property
    def has_lost(self) -> bool:
        return any(each.has_lost for each in self.scores)

    def beats(self, other: "Candidate") -> bool:
        """Return whether this is faster by more than chance, and does not owe that to teleports."""
        return is_surely_lower(other.costs_s, self.costs_s) and self.penalized_s < other.penalized_s

    def may_yet_beat(self, other: "Candidate") -> bool:
        """Return whether more runs could show a gain that the present ones leave open."""
        if self.has_lost:
            return False
        change = change_of(other.costs_s, self.costs_s)
        return not is_surely_lower(other.costs_s, self.costs_s) and (
            change.bound(SIGNIFICANCE) < -NEGLIGIBLE_GAIN
        )
