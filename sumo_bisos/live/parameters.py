"""Who is guided, and what steers the rolling horizon."""

from dataclasses import dataclass
from hashlib import blake2b
from math import inf

from sumo_bisos.assignment.dynamic.parameters import MoveParams, Schedule, SearchParams
from sumo_bisos.assignment.dynamic.policies import Optimum
from sumo_bisos.loading.lean import Variation
from sumo_bisos.scenario.fleet import VehicleType


@dataclass(frozen=True)
class Guidance:
    """The user's choices. Each field is the option of `optimize` that has its name."""

    compliance: float = 1.0
    guided_types: frozenset[str] = frozenset()  # with the members of each distribution
    max_detour: float | None = None
    no_loops: bool = False
    seed: int = 0

    def guides(self, name: str, kind: VehicleType) -> bool:
        """The draw depends on the name alone, so a larger share includes every smaller one."""
        if self.guided_types and not self.guided_types.issuperset(kind.members):
            return False
        digest = blake2b(f"{self.seed} {name}".encode(), digest_size=4).digest()
        return int.from_bytes(digest) < self.compliance * 2**32


@dataclass(frozen=True)
class RollingParams:
    period_s: float = 60.0  # between two decisions
    horizon_s: float = 900.0
    search: SearchParams = SearchParams(
        Schedule(steps=1, first_share=0.04, last_share=0.04),
        MoveParams(searched_per_move=4),
        Variation(friction=0.03),
    )
    policy: Optimum = Optimum(forgetting=10.0)  # an older snapshot knows less of the present
    first_steps: int = 4  # of the search, at first and when a surprise comes or goes
    # Few set off at once, and the next loading is near, so no turn's room is limited for them.
    setting_off: MoveParams = MoveParams(least_gain_s=2.0, most_rise=inf)
    # A vehicle on its way changes its route for these seconds, and each further time for so many times more.
    least_gain_s: float = 15.0
    reluctance: float = 4.0
    # Peaks do not repeat to the minute, so an expected trip departs about this much earlier or later.
    spread_s: float = 300.0


USUAL_PARAMS = RollingParams()
