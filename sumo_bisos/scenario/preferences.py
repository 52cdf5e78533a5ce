"""What a scenario tells SUMO's routers to prefer or avoid."""

from collections.abc import Collection, Mapping
from typing import NamedTuple

import numpy as np

from sumo_bisos._support.arrays import Floats

EVERYONE = ""


class Preferences(NamedTuple):
    # By routing type, and by a type's id, a class's permission bit or EVERYONE. It divides the time.
    priorities: Mapping[str, Mapping[str | int, float]]
    routing_types: np.ndarray  # by edge
    factor: Floats  # by edge: the multiple of its time that counts for everyone
    penalty_s: Floats  # by connection

    def priorities_of(self, members: Collection[tuple[str, int]]) -> dict[str, float]:
        """Return by routing type the lowest priority that it has for these ids with their classes."""
        return {
            name: min(
                (given.get(member, given.get(needs, given.get(EVERYONE, 1.0))) for member, needs in members),
                default=1.0,
            )
            for name, given in self.priorities.items()
        }

    def factors(self, members: Collection[tuple[str, int]]) -> Floats:
        """Return by edge the multiple of its time that counts for such a vehicle."""
        factor = self.factor.copy()
        for name, priority in self.priorities_of(members).items():
            factor[self.routing_types == name] /= priority
        return factor
