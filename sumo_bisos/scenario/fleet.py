"""The vehicles of a scenario, one array entry each."""

import math
from dataclasses import dataclass
from typing import NamedTuple

from sumo_bisos._support.arrays import Bools, Floats, Ints, Ragged
from sumo_bisos.scenario.changes import Closure, RoadChanges

LONGEST_DWELL_S = 2 * 24 * 3600.0  # whoever plans to stop for longer is taken to stay for good


class Driver(NamedTuple):
    """How the vehicles of one vType drive."""

    share: float  # of its distribution
    needs: int
    length_m: float
    min_gap_m: float
    accel_mps2: float
    decel_mps2: float
    sigma: float
    tau_s: float
    max_speed_mps: float
    speed_factor: float
    speed_deviation: float


class Stop(NamedTuple):
    edge: int
    lane: int  # its number on the edge, or -1 for the first that the vehicle may use
    start_m: float
    end_m: float
    duration_s: float
    until_s: float
    parks: bool  # off the lane


class TripDetails(NamedTuple):
    """How a vehicle enters, stops and arrives: SUMO's attributes as written, or "" where it has none."""

    depart_lane: str = ""
    depart_speed: str = ""
    depart_position: str = ""
    arrival_position: str = ""
    speed_factor: str = ""
    stops: tuple[Stop, ...] = ()


@dataclass(frozen=True)
class VehicleType:
    """What routing needs of a vType. For a distribution: the members' weighted means."""

    id: str
    members: tuple[str, ...]  # ids of a distribution's types; for a plain type, its own id
    needs: int  # permission bits that a lane must all allow; for a distribution, of every member
    max_speed_mps: float  # the lower of maxSpeed and desiredMaxSpeed
    speed_factor: float  # mean multiple of the speed limit
    length_m: float
    min_gap_m: float
    tau_s: float
    accel_mps2: float
    drivers: tuple[Driver, ...] = ()  # one for each member
    parameters: tuple[tuple[str, str], ...] = ()  # as written; for a distribution, those of every member

    @property
    def member_classes(self) -> list[tuple[str, int]]:
        """The id and the permission bit of each member."""
        return [(name, driver.needs) for name, driver in zip(self.members, self.drivers, strict=True)]

    def is_among(self, types: frozenset[str]) -> bool:
        """Return whether a vehicle of it may have one of these types. An empty set stands for all."""
        return not (types and types.isdisjoint(self.members))

    def must_avoid(self, closure: Closure) -> bool:
        return closure.remains & self.needs != self.needs and self.is_among(closure.types)


@dataclass(frozen=True)
class Zone:
    """An end of a trip that leaves the choice of edge open: a TAZ or a junction."""

    id: str
    sources: tuple[int, ...]  # edges
    sinks: tuple[int, ...]


@dataclass(frozen=True)
class Fleet:
    """Every vehicle that will drive, flows expanded, sorted by departure."""

    ids: list[str]
    depart_s: Floats  # for a triggered departure, the best estimate
    type_index: Ints
    types: list[VehicleType]
    # The places that bind each vehicle, in order: origin, `via` edges and stops, destination. A value
    # below the number of edges is that edge; `edges + z` is zone z, first or last only. One place alone
    # is a trip within one edge, and the same edge twice in a row means leaving it and coming back.
    # Empty where the places are unknown: the vehicle then has a `kept` reason.
    waypoints: Ragged
    given: Ragged  # the edges of the route in the input; empty where the input has none
    dwell_s: Floats  # time planned at stops
    details_index: Ints
    details: list[TripDetails]
    kept: Ints  # -1: free to reroute; otherwise an index into `kept_reasons`
    kept_reasons: list[str]  # such as "public transport"
    zones: list[Zone]
    changes: RoadChanges

    @property
    def keeps_route(self) -> Bools:
        """By vehicle: it came with a route that is not ours to choose."""
        return (self.kept >= 0) & (self.given.lengths > 0)

    def departing(self, begin_s: float, end_s: float | None) -> Bools:
        """Return by vehicle whether it is due in a simulation between these times."""
        return (self.depart_s >= begin_s) & (self.depart_s < (math.inf if end_s is None else end_s))

    def last_start_s(self, vehicles: Bools) -> float:
        """Return the latest time at which one of these vehicles departs, or plans to leave a stop."""
        start_s = self.depart_s + self.dwell_s * (self.dwell_s <= LONGEST_DWELL_S)
        return float(start_s[vehicles].max(initial=0.0))

    def __len__(self) -> int:
        return len(self.ids)
