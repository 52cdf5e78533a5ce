"""Today's vehicles that are due or under way: who comes and goes, who is guided, and giving them routes.

It never asks for the vehicles that SUMO has loaded ahead of their time.
"""

from typing import NamedTuple

from sumo_bisos.formats.demand.vehicle_types import RAIL_CLASSES
from sumo_bisos.live.connection import Sumo, refusal_of
from sumo_bisos.live.observer import Observer
from sumo_bisos.live.parameters import Guidance
from sumo_bisos.live.reach import Reach
from sumo_bisos.live.trips import Trip
from sumo_bisos.loading.micro.tables import HALTING_MPS
from sumo_bisos.scenario.roads import class_mask

WAITING_LOOK_S = 5.0  # between two looks at those who wait to enter
_FIXED_NEEDS = frozenset(map(class_mask, ("bus", *RAIL_CLASSES)))
_DEVICE, _PERIOD = "has.rerouting.device", "device.rerouting.period"


class RollCall(NamedTuple):
    new: list[Trip]
    # Those that need a first route, each with the one that it was given while it waited to enter.
    setting_off: dict[Trip, list[int] | None]


class Register:
    def __init__(self, sumo: Sumo, observer: Observer, reach: Reach, guidance: Guidance) -> None:
        self._simulation, self._vehicle, self._edge = sumo.simulation, sumo.vehicle, sumo.edge
        self._observer, self._reach, self._guidance = observer, reach, guidance
        self._refusal = refusal_of(sumo)
        self._devices_reroute = sumo.simulation.getOption(_PERIOD).strip("0.:") != ""
        self._trips: dict[str, Trip] = {}
        self._looked_s = float("-inf")

    def call(self, now_s: float, is_complete: bool) -> RollCall:
        """Take in those who have become due. A complete call finds all others, and forgets who has left."""
        entered = list(self._simulation.getDepartedIDList())
        waiting: tuple[str, ...] = ()
        if is_complete or now_s >= self._looked_s + WAITING_LOOK_S:
            waiting, self._looked_s = self._simulation.getPendingVehicles(), now_s
        if is_complete:
            running, just_entered = self._vehicle.getIDList(), set(entered)
            entered = [name for name in running if name in just_entered or not self._has_entered(name)]
            kept = {*running, *waiting, *self._vehicle.getTeleportingIDList()}
            self._trips = {name: trip for name, trip in self._trips.items() if name in kept}

        call = RollCall([], {})
        for trip in self._observer.trips(
            [*entered, *(name for name in waiting if name not in self._trips)], now_s
        ):
            before, self._trips[trip.name] = self._trips.pop(trip.name, None), trip
            trip.is_guided = self._is_guided(trip)
            if trip.is_guided and trip.has_entered and self._devices_reroute:
                self._silence_device(trip.name)
            if before and not before.has_entered:
                is_same = before.edges[:1] + before.edges[-1:] == trip.edges_ahead[:1] + trip.edges[-1:]
                call.setting_off[trip] = before.edges if is_same and before.is_guided else None
            else:
                call.new.append(trip)
                call.setting_off[trip] = None
        return call

    def locate_all(self, now_s: float) -> list[Trip]:
        """Return those that are on the roads or wait to enter, and have a route that can be loaded."""
        running = set(self._vehicle.getIDList())
        trips = [trip for trip in self._trips.values() if trip.name in running or not trip.has_entered]
        bound = [trip for trip in trips if trip.details.stops or trip.via or trip.where.stays_s]
        for trip in self._observer.locate([trip for trip in trips if trip.has_entered]):
            # Unless that was its device, whoever has changed its way knows more, and keeps it.
            trip.is_guided = trip.is_guided and self._silence_device(trip.name)
        # One that stands without waiting is at a stop, which a script may have set.
        stopped = [trip for trip in trips if trip.where.speed_mps < HALTING_MPS and not trip.where.stood_s]
        self._observer.read_bonds(bound + [trip for trip in stopped if trip.has_entered], now_s)
        return [trip for trip in trips if self._reach.is_connected(trip.edges_ahead)]

    def set_route(self, trip: Trip, ahead: list[int]) -> bool:
        """Return whether SUMO has taken these edges in place of those ahead."""
        names = self._observer.edge_names(ahead)
        # SUMO would drop the stops of its route, or move its start if that is not the first edge.
        if not trip.has_entered and (
            trip.details.stops or trip.name not in self._edge.getPendingVehicles(names[0])
        ):
            return False
        try:
            self._vehicle.setRoute(trip.name, names)
        except self._refusal:
            return False
        trip.edges = trip.edges[: trip.where.edge_at] + ahead
        return True

    def _has_entered(self, name: str) -> bool:
        return name in self._trips and self._trips[name].has_entered

    def _is_guided(self, trip: Trip) -> bool:
        return (
            not trip.keeps_route
            and trip.kind.needs not in _FIXED_NEEDS
            and self._guidance.guides(trip.name, trip.kind)
            and self._reach.is_connected(trip.edges_ahead)
        )

    def _silence_device(self, name: str) -> bool:
        """Return whether a vehicle had a device that would have gone on changing its route."""
        if self._vehicle.getParameter(name, _DEVICE) != "true":
            return False
        if not self._vehicle.getParameter(name, _PERIOD).strip("0.:"):
            return False
        self._vehicle.setParameter(name, _PERIOD, "0")
        return True
