"""Persons who drive: each trip by car becomes a car of its own that waits for them, and a ride in it."""

import math
from collections.abc import Mapping
from functools import lru_cache
from typing import NamedTuple

from sumo_bisos.formats.demand.itineraries.itinerary import Itineraries
from sumo_bisos.formats.demand.itineraries.places import STOPPING_PLACES, Places, Unusual
from sumo_bisos.formats.demand.mode_choice import ModeChoice
from sumo_bisos.formats.demand.stages import Stage, stages_of
from sumo_bisos.formats.demand.values import Invalid, Undefined
from sumo_bisos.formats.demand.vehicle_types import DEFAULT_TYPE, TypeTable
from sumo_bisos.formats.xml import Element

_UNDERSTOOD = {"from", "to", "modes", "vTypes", "arrivalPos", "departPos", "walkFactor", "group"}
_NO_CARS = frozenset({"bicycle", "pedestrian", "wheelchair", "scooter", "taxi"})


class Motorist(NamedTuple):
    stages: list[Element]  # with rides in place of the trips by car
    cars: list[Element]  # trips that these rides trigger


class Cars:
    """The cars that SUMO would make for a person's trips."""

    def __init__(
        self, places: Places, types: TypeTable, itineraries: Itineraries, options: Mapping[str, str]
    ) -> None:
        self._places, self._types, self._itineraries = places, types, itineraries
        self._choice = ModeChoice(places, options)
        self._surely_drives = lru_cache(1024)(self._choice.surely_drives)  # the persons of a flow are alike

    def of(self, person: Element, depart_ms: int) -> Motorist | None:
        """Return None unless the person drives, and leaves SUMO no choice of mode on any trip with a car."""
        if not any(stage.tag == "personTrip" for stage in person.children):
            return None
        try:
            motorist = self._rewritten(person, depart_ms)
        except Undefined:
            raise
        except (Unusual, Invalid):  # SUMO knows more forms of a plan, and will say if this is none
            return None
        return motorist if motorist.cars else None

    def _rewritten(self, person: Element, depart_ms: int) -> Motorist:
        motorist, is_at_kerb, parked_ms = Motorist([], []), True, -1
        for stage in stages_of(person, depart_ms, self._places):
            element, given = stage.element, stage.element.attributes
            if element.tag == "personTrip" and self._may_drive(given):
                if not is_at_kerb:
                    raise Unusual("starts where another vehicle halts, or at a stop, from which SUMO walks")
                if stage.begin_ms == parked_ms:
                    raise Unusual("SUMO strands one whose last car still has the name of the next")
                car = self._car(f"{person.attributes['id']}_{len(motorist.cars)}", stage, person.attributes)
                ride = {name: car[name] for name in ("from", "to", "arrivalPos")} | {"lines": car["id"]}
                motorist.cars.append(Element("trip", car, [], element.line))
                element, parked_ms = element._replace(tag="ride", attributes=ride), stage.end_ms
            motorist.stages.append(element)
            was_at_kerb = is_at_kerb if element.tag in ("stop", "param") else stage.element.tag != "ride"
            is_at_kerb = was_at_kerb and given.keys().isdisjoint(STOPPING_PLACES)
        return motorist

    def _may_drive(self, trip: Mapping[str, str]) -> bool:
        modes, kinds = set(trip.get("modes", "").split()), trip.get("vTypes", "").split()
        if "car" not in modes and all(self._types[name].classes <= _NO_CARS for name in kinds):
            return False
        if modes - {"car"} or len(kinds) > 1 or trip.keys() - _UNDERSTOOD:
            raise Unusual("choice of mode")
        return True

    def _car(self, name: str, stage: Stage, person: Mapping[str, str]) -> dict[str, str]:
        """Return the attributes that SUMO's MSStageTrip gives it."""
        trip, start, end = stage.element.attributes, stage.start, stage.end
        kind, ids = trip.get("vTypes", "").strip(), self._places.roads.edge_ids
        car, walker = self._types[kind or DEFAULT_TYPE], self._types[person.get("type", "DEFAULT_PEDTYPE")]
        walking_mps = self._choice.walking_mps(walker.model, {**person, **trip})
        if not (
            start
            and end
            and self._itineraries.connects((start.edge, end.edge), car.model.needs)
            and self._surely_drives(start, end, car.model, walking_mps)
        ):
            raise Unusual("SUMO might have the person walk")
        attributes = {"id": name, "depart": "triggered", "from": ids[start.edge], "to": ids[end.edge]}
        attributes |= {"arrivalPos": _position(end.position_m), "arrivalSpeed": "0"}
        if start.position_m != 0:
            attributes["departPos"] = _position(start.position_m)
        return attributes | ({"type": kind} if kind else {})


def _position(position_m: float) -> str:
    return "random" if math.isnan(position_m) else f"{position_m:.10g}"
