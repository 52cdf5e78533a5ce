"""A set of routes with its scores, to be compared with others on common seeds."""

from dataclasses import dataclass, field
from statistics import fmean

from sumo_bisos._support.arrays import Ragged
from sumo_bisos.loading.loader import Loading

# A teleport frees a jam that would have stayed. Each one counts as this many mean journeys.
TELEPORT_JOURNEYS = 10.0
# Against this lead on each of two seeds, a third would have to go the other way by twice as much.
CLEAR_LEAD = 0.03


@dataclass(eq=False)
class Candidate:
    name: str
    routes: Ragged | None  # None: the input as given, until a loading has shown which routes that means
    moved: int = 0
    accepted: bool = False
    # By seed:
    journey_s: dict[int, float] = field(default_factory=dict)
    score_s: dict[int, float] = field(default_factory=dict)  # with teleports charged
    teleports: dict[int, int] = field(default_factory=dict)
    unserved: dict[int, int] = field(default_factory=dict)
    gridlocks: int = 0

    def record(self, seed: int, loading: Loading) -> None:
        mean_s = float(loading.journey_s.mean())
        self.journey_s[seed], self.teleports[seed] = mean_s, loading.teleports
        self.score_s[seed] = mean_s * (1 + TELEPORT_JOURNEYS * loading.teleports / len(loading.journey_s))
        self.unserved[seed] = loading.unserved
        self.gridlocks += loading.gridlock

    @property
    def mean_score_s(self) -> float:
        return fmean(self.score_s.values())

    def ratio_to(self, other: "Candidate") -> float:
        """Return this score over the other's, on the seeds that both have run."""
        seeds = self.score_s.keys() & other.score_s.keys()
        return sum(self.score_s[seed] for seed in seeds) / sum(other.score_s[seed] for seed in seeds)

    def clearly_beats(self, other: "Candidate") -> bool:
        seeds = self.score_s.keys() & other.score_s.keys()
        return len(seeds) > 1 and all(self.score_s[s] < (1 - CLEAR_LEAD) * other.score_s[s] for s in seeds)
