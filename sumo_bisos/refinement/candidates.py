"""A set of routes with its scores, to be compared with others on common seeds."""

from dataclasses import dataclass, field
from math import inf

from sumo_bisos._support.arrays import Ragged
from sumo_bisos.loading.lean import Passages
from sumo_bisos.loading.loader import Loading

# A teleport frees a jam that would have stayed. Each one counts as this many mean journeys.
TELEPORT_JOURNEYS = 10.0


def score_s(loading: Loading | Passages) -> float:
    return float(loading.journey_s.mean()) * (
        1 + TELEPORT_JOURNEYS * loading.teleports / len(loading.journey_s)
    )


@dataclass(eq=False)
class Candidate:
    name: str
    routes: Ragged | None  # None: the input as given, until a loading has shown which routes that means
    moved: int = 0
    accepted: bool = False
    forecast_s: float | None = None  # of the lean loader, before it had seen a SUMO run of these routes
    is_as_run: bool = True  # false for the input if it is not `routes` that SUMO was given
    # By seed:
    journey_s: dict[int, float] = field(default_factory=dict)
    score_s: dict[int, float] = field(default_factory=dict)  # with teleports and the user's own costs charged
    teleports: dict[int, int] = field(default_factory=dict)
    unserved: dict[int, int] = field(default_factory=dict)
    gridlocks: int = 0

    def record(self, seed: int, loading: Loading, cost_s: float) -> None:
        self.journey_s[seed], self.teleports[seed] = float(loading.journey_s.mean()), loading.teleports
        self.score_s[seed] = score_s(loading) + cost_s
        self.unserved[seed] = loading.unserved
        self.gridlocks += loading.gridlock

    def beats(self, other: "Candidate") -> bool:
        """Return whether this did better on the seeds that both have run, or else is the only one run."""
        if not other.score_s:
            return sum(self.score_s.values()) < inf
        seeds = self.score_s.keys() & other.score_s.keys()
        return sum(self.score_s[seed] for seed in seeds) < sum(other.score_s[seed] for seed in seeds)
