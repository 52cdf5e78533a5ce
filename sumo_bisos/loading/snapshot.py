"""Traffic at one moment, in the scenario's own terms, from which the lean loader's fine model can go on."""

from dataclasses import dataclass
from typing import NamedTuple

from sumo_bisos._support.arrays import Floats, Longs

NO_LANE = -1


class VehicleState(NamedTuple):
    """The route that a loading is given for this vehicle begins with the edge of `lane`."""

    vehicle: int  # its place in the fleet
    lane: int = NO_LANE  # on which it is, or which it has just left; none while it waits to enter
    next_lane: int = NO_LANE  # only while it crosses the junction between the two
    position_m: float = 0.0  # of its front, from the start of `lane` and on into the junction
    speed_mps: float = 0.0
    speed_factor: float = 1.0
    stood_s: float = 0.0  # since it last moved
    stays_s: float = 0.0  # at a stop, which is then no longer among its stops
    is_parked: bool = False  # beside `lane`


@dataclass(frozen=True)
class Snapshot:
    """The vehicles of the fleet that are due before `time_s` drive only if they are listed here."""

    time_s: float
    vehicles: list[VehicleState]  # those who wait to enter, in their order
    # By signal:
    phase: Longs  # -1 leaves it where its timetable has it
    phase_spent_s: Floats
    # By lane: a speed that nobody exceeds there, whatever its limit; infinite on most.
    top_speed_mps: Floats
