"""Persons who drive: each trip by car becomes a car of its own that waits for them, and a ride in it."""

from collections.abc import Mapping
from pathlib import Path
from typing import NamedTuple

import numpy as np

from sumo_bisos.formats.demand.flows import FLOW_ATTRIBUTES, Clock, Flow, read_flow
from sumo_bisos.formats.demand.itineraries.itinerary import Itineraries
from sumo_bisos.formats.demand.itineraries.places import Places, Spot, Unusual
from sumo_bisos.formats.demand.itineraries.plans import TRIGGERS
from sumo_bisos.formats.demand.records import CarDriver, Record
from sumo_bisos.formats.demand.roster import Roster, Slot
from sumo_bisos.formats.demand.values import Invalid, Undefined, format_ms, time_ms
from sumo_bisos.formats.demand.vehicle_types import DEFAULT_TYPE, TypeTable
from sumo_bisos.formats.demand.vehicles import Vehicles
from sumo_bisos.formats.xml import Element

# Speeds as the crow flies, by which the start of a later trip is estimated.
DRIVING_MPS, WALKING_MPS = 7.0, 1.0
_STAGES = ("personTrip", "walk", "ride", "stop")
_UNDERSTOOD = {"from", "to", "modes", "vTypes", "arrivalPos", "departPos", "walkFactor", "group"}
_NO_CARS = frozenset({"bicycle", "pedestrian", "wheelchair", "scooter", "taxi"})


class Motorist(NamedTuple):
    person: Element  # with rides in place of the trips by car
    cars: list[tuple[Element, int]]  # trips, each with the estimate of its departure in milliseconds


def person_flow(element: Element, interval: Mapping[str, str], clock: Clock) -> Flow:
    given = element.attributes
    return read_flow(
        given | ({"perHour": given["personsPerHour"]} if "personsPerHour" in given else {}), interval, clock
    )


class Motorists:
    def __init__(
        self,
        places: Places,
        types: TypeTable,
        itineraries: Itineraries,
        roster: Roster,
        vehicles: Vehicles,
        clock: Clock,
    ) -> None:
        self._places, self._types, self._itineraries = places, types, itineraries
        self._roster, self._vehicles, self._clock = roster, vehicles, clock
        self.drivers: dict[str, CarDriver] = {}  # by car

    def drives(self, traveller: Element, slot: Slot) -> bool:
        given = traveller.attributes
        is_timed = given.get("depart", given.get("begin")) not in TRIGGERS
        return traveller.tag.startswith("person") and is_timed and bool(self._of(traveller, slot.time_ms))

    def add(self, path: Path, person: Element, slot: Slot) -> None:
        """One who sets off outside the simulation stays as they are, since a car would wait in vain."""
        driver = CarDriver(person.attributes["id"], slot.time_ms / 1000, person.xml())
        is_due = self._clock.begin_ms <= slot.time_ms < (self._clock.end_ms or np.inf)
        person, cars = (is_due and self._of(person, slot.time_ms)) or (person, [])
        for car, depart_ms in cars:
            self._vehicles.add_persons_car(path, car, slot, depart_ms)
            self.drivers[car.attributes["id"]] = driver
        self._roster.add_record(
            Record("person", driver.id, None, None, None, person.xml(), path, person.line), slot
        )

    def add_flow(self, path: Path, element: Element, flow: Flow, slot: Slot) -> None:
        name = element.attributes["id"]
        alike = {
            key: value
            for key, value in element.attributes.items()
            if key not in {*FLOW_ATTRIBUTES, "personsPerHour"}
        }
        for at, when_ms in enumerate(self._vehicles.person_departures(name, flow)):
            own = alike | {"id": f"{name}.{at}", "depart": format_ms(when_ms)}
            self.add(path, element._replace(tag="person", attributes=own), slot._replace(time_ms=when_ms))

    def _of(self, person: Element, now_ms: int) -> Motorist | None:
        """Return None unless the person drives, and leaves SUMO no choice of mode on any trip with a car."""
        if not any(stage.tag == "personTrip" for stage in person.children):
            return None
        try:
            motorist = self._rewritten(person, now_ms)
        except Undefined:
            raise
        except (Unusual, Invalid):  # SUMO knows more forms of a plan, and will say if this is none
            return None
        return motorist if motorist.cars else None

    def _rewritten(self, person: Element, now_ms: int) -> Motorist:
        stages, cars = [], list[tuple[Element, int]]()
        here: Spot | None = None
        for stage in person.children:
            given = stage.attributes
            if stage.tag in _STAGES:
                start = self._start(given, here, person.attributes)
                here, drives = self._end(stage), stage.tag == "personTrip" and self._drives(given)
                if drives:
                    car = self._car(f"{person.attributes['id']}_{len(cars)}", stage, start, here)
                    cars.append((car, now_ms))
                    ride = {name: car.attributes[name] for name in ("from", "to", "arrivalPos")}
                    stage = Element(
                        "ride", ride | {"lines": car.attributes["id"]}, stage.children, stage.line
                    )
                now_ms = self._ended_ms(stage, now_ms, start or here, here)
            stages.append(stage)
        return Motorist(person._replace(children=stages), cars)

    def _drives(self, trip: Mapping[str, str]) -> bool:
        modes, kinds = set(trip.get("modes", "").split()), trip.get("vTypes", "").split()
        if "car" not in modes and all(self._types[name].classes <= _NO_CARS for name in kinds):
            return False
        if modes - {"car"} or len(kinds) > 1 or trip.keys() - _UNDERSTOOD:
            raise Unusual("choice of mode")
        return True

    def _start(self, stage: Mapping[str, str], here: Spot | None, person: Mapping[str, str]) -> Spot | None:
        if here or "from" not in stage:
            return here
        edge = self._places.edge(stage["from"])
        position = {"departPos": stage.get("departPos", person.get("departPos", "0"))}
        if position["departPos"].isalpha():
            return Spot(edge, np.nan)
        return Spot(edge, self._places.position_m(edge, position, "departPos", 0.0))

    def _end(self, stage: Element) -> Spot:
        given = stage.attributes
        if stage.tag == "stop" or not (name := given.get("to") or given.get("edges", "").rpartition(" ")[2]):
            return self._places.stop(given)
        edge = self._places.edge(name)
        return Spot(edge, self._places.position_m(edge, given, "arrivalPos", self._places.length_m(edge) / 2))

    def _car(self, name: str, trip: Element, start: Spot | None, end: Spot) -> Element:
        kind, ids = trip.attributes.get("vTypes", "").strip(), self._places.roads.edge_ids
        needs = self._types[kind or DEFAULT_TYPE].model.needs
        if (
            not start
            or start.edge == end.edge
            or not self._itineraries.connects((start.edge, end.edge), needs)
        ):
            raise Unusual("SUMO would have the person walk")
        arrival = trip.attributes.get("arrivalPos", "")
        attributes = {"id": name, "depart": "triggered", "from": ids[start.edge], "to": ids[end.edge]}
        attributes["arrivalPos"] = arrival if arrival.isalpha() else f"{end.position_m:.2f}"
        if start.position_m != 0:
            attributes["departPos"] = "random" if np.isnan(start.position_m) else f"{start.position_m:.2f}"
        return Element("trip", attributes | ({"type": kind} if kind else {}), [], trip.line)

    def _ended_ms(self, stage: Element, now_ms: int, start: Spot, end: Spot) -> int:
        if stage.tag == "stop":
            duration_ms, until_ms = (
                time_ms(name, stage.attributes.get(name, "0")) for name in ("duration", "until")
            )
            return max(now_ms + duration_ms, until_ms)
        roads = self._places.roads
        apart_m = (
            roads.junction_xy_m[roads.edge_to[end.edge]] - roads.junction_xy_m[roads.edge_from[start.edge]]
        )
        return now_ms + int(1000 * np.hypot(*apart_m) / (WALKING_MPS if stage.tag == "walk" else DRIVING_MPS))
