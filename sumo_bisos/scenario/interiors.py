"""The insides of junctions, which only the lean loader needs."""

from dataclasses import dataclass

from sumo_bisos._support.arrays import Bools, Floats, Longs

VISIBILITY_M = 4.5  # SUMO's default distance from which a driver who must yield sees the other roads


@dataclass(frozen=True)
class Interiors:
    """In the order of `Roads`."""

    is_roundabout: Bools  # by edge
    # By connection:
    wait_m: Floats  # how far into the junction a vehicle drives before it yields
    visibility_m: Floats
    keeps_clear: Bools  # a vehicle enters only if it will find room behind the junction
    # Its course: the points (x, y) from `first_point[c]` up to `first_point[c + 1]`.
    first_point: Longs
    points_m: Floats
