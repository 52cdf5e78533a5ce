"""What is known of one vehicle: of today's from the moment at which it is due, or of one that is expected."""

from dataclasses import dataclass
from math import inf
from typing import NamedTuple

from sumo_bisos.loading.snapshot import NO_LANE
from sumo_bisos.scenario.fleet import TripDetails, VehicleType


class Whereabouts(NamedTuple):
    """The fields but the first are those of a snapshot's `VehicleState`."""

    edge_at: int = 0  # the place of the edge of `lane` in its route
    lane: int = NO_LANE
    next_lane: int = NO_LANE
    position_m: float = 0.0
    speed_mps: float = 0.0
    stood_s: float = 0.0
    stays_s: float = 0.0
    is_parked: bool = False


NOT_ENTERED, USUAL_DETAILS = Whereabouts(), TripDetails()


@dataclass(slots=True, eq=False)
class Trip:
    name: str
    kind: VehicleType
    depart_s: float
    edges: list[int]  # its whole route, with the part that it has driven
    is_guided: bool = False
    details: TripDetails = USUAL_DETAILS  # with the stops that it has yet to reach
    via: tuple[int, ...] = ()  # edges that it has yet to pass
    keeps_route: bool = False  # as on a line of public transport
    route_id: str = ""  # which SUMO changes with the route
    speed_factor: float = 1.0
    reroutes: int = 0  # on its way
    where: Whereabouts = NOT_ENTERED

    @property
    def has_entered(self) -> bool:
        return self.where.lane != NO_LANE

    @property
    def edges_ahead(self) -> list[int]:
        return self.edges[self.where.edge_at :]

    def bound_at(self, ahead: list[int]) -> list[int] | None:
        """Return where among these edges ahead its stops and `via` edges lie, or None if one is not there."""
        found, stops = set(), [(stop.edge, stop.end_m) for stop in self.details.stops]
        for places in stops, [(edge, inf) for edge in self.via]:
            at, passed_m = 0, self.where.position_m
            for edge, end_m in places:
                at += at < len(ahead) and ahead[at] == edge and end_m < passed_m  # so on its next visit
                if edge not in ahead[at:]:
                    return None
                at, passed_m = ahead.index(edge, at), end_m
                found.add(at)
        return sorted(found)
