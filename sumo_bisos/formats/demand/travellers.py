"""Persons and containers, and the vehicles that they ride."""

import math
from collections import Counter
from collections.abc import Iterator, Mapping
from contextlib import suppress
from pathlib import Path

from sumo_bisos.formats.demand.flows import FLOW_ATTRIBUTES, Flow, Timeframe, read_flow
from sumo_bisos.formats.demand.itineraries.places import Places, Unusual
from sumo_bisos.formats.demand.itineraries.plans import TRIGGERS
from sumo_bisos.formats.demand.persons import Cars
from sumo_bisos.formats.demand.records import Record, Ride
from sumo_bisos.formats.demand.roster import Roster, Slot
from sumo_bisos.formats.demand.stages import stages_of
from sumo_bisos.formats.demand.values import Invalid, format_ms
from sumo_bisos.formats.demand.vehicles import Vehicles
from sumo_bisos.formats.xml import Element
from sumo_bisos.scenario.fleet import LONGEST_DWELL_S

_RATES = ("personsPerHour", "containersPerHour")


class Travellers:
    def __init__(
        self, places: Places, cars: Cars, roster: Roster, vehicles: Vehicles, clock: Timeframe
    ) -> None:
        self.passed_through: Counter[str] = Counter()  # by tag
        self.rides: dict[str, Ride] = {}  # the first in each vehicle or line
        self.triggered: list[tuple[Path, Element, Slot]] = []  # vehicles, whose times follow from the rides
        self.person_trips: dict[str, str] = {}  # by each car that was made here: its person as they came
        self.last_start_ms = 0  # of any stage
        self._passengers: list[tuple[Record, Slot, list[str]]] = []  # start inside one of these vehicles
        self._places, self._cars, self._clock = places, cars, clock
        self._roster, self._vehicles = roster, vehicles

    def flow_of(self, element: Element, interval: Mapping[str, str]) -> Flow | None:
        """Return None for a single traveller, and for a flow that is timed in a way of SUMO's own."""
        if element.tag.endswith("Flow"):
            given = {"perHour" if name in _RATES else name: text for name, text in element.attributes.items()}
            with suppress(Invalid):
                return read_flow(given, interval, self._clock)
        return None

    def drives(self, element: Element, slot: Slot) -> bool:
        """Return whether there are trips by car whose routes can be ours to choose."""
        return not _is_passenger(element) and bool(self._cars.of(element, slot.time_ms))

    def add_drivers(self, path: Path, element: Element, flow: Flow | None, slot: Slot) -> None:
        """One who sets off outside the simulation stays as they are, since a car would wait in vain."""
        for person, own in self._members(element, flow, slot) if flow else [(element, slot)]:
            is_due = self._clock.begin_ms <= own.time_ms < (self._clock.end_ms or math.inf)
            if is_due and (motorist := self._cars.of(person, own.time_ms)):
                self.triggered += [(path, car, own) for car in motorist.cars]
                self.person_trips |= {car.attributes["id"]: person.xml() for car in motorist.cars}
                person = person._replace(children=motorist.stages)
                self._note_rides(person, own.time_ms, own.time_ms)
            self._roster.add_record(_record(path, person, {}), own)

    def pass_through(
        self, path: Path, element: Element, interval: Mapping[str, str], flow: Flow | None, slot: Slot
    ) -> None:
        last_ms = min(flow.last_ms, flow.begin_ms + flow.expected * flow.period_ms) if flow else slot.time_ms
        lines = self._note_rides(element, slot.time_ms, int(last_ms))
        self.passed_through[element.tag] += 1
        if _is_passenger(element):
            self._passengers.append((_record(path, element, interval), slot, lines[:1]))
        else:
            self._roster.add_record(_record(path, element, interval), slot)

    def add_passengers(self, flow_slots: Mapping[str, Slot]) -> None:
        """Put those who start inside a vehicle behind it, since SUMO must have loaded it."""
        for record, slot, lines in self._passengers:
            for line in lines:
                is_single = line in self._roster.vehicles
                ride = self._roster.slot_of(line) if is_single else flow_slots.get(line, slot)
                slot = Slot(ride.time_ms, max(ride.rank, slot.rank))
            self._roster.add_record(record, slot)

    def _members(self, element: Element, flow: Flow, slot: Slot) -> Iterator[tuple[Element, Slot]]:
        name, given = element.attributes["id"], element.attributes
        alike = {key: given[key] for key in given if key not in {*FLOW_ATTRIBUTES, *_RATES}}
        for at, when_ms in enumerate(self._vehicles.departures(name, flow, 3)):
            own = alike | {"id": f"{name}.{at}", "depart": format_ms(when_ms)}
            yield element._replace(tag="person", attributes=own), slot._replace(time_ms=when_ms)

    def _note_rides(self, traveller: Element, first_ms: int, last_ms: int) -> list[str]:
        """Return the lines in the order of riding. The times are those of a flow's first and last member."""
        lines, is_due = [], self._clock.begin_ms <= last_ms
        for stage in stages_of(traveller, first_ms, self._places):
            given, after_ms = stage.element.attributes, (stage.begin_ms - first_ms) * is_due
            with suppress(Unusual):  # an unknown edge is an error
                self._places.edges(" ".join(given.get(name, "") for name in ("from", "to", "edges")))
            if after_ms <= 1000 * LONGEST_DWELL_S:
                self.last_start_ms = max(self.last_start_ms, last_ms + after_ms)
            ride = Ride(first_ms + after_ms, first_ms, traveller.attributes["id"])
            for line in f"{given.get('lines', '')} {given.get('intended', '')}".split():
                self.rides[line] = min(ride, self.rides.get(line, ride))
                lines.append(line)
        return lines


def _is_passenger(traveller: Element) -> bool:
    return traveller.attributes.get("depart", traveller.attributes.get("begin")) in TRIGGERS


def _record(path: Path, element: Element, interval: Mapping[str, str]) -> Record:
    text = (Element("interval", dict(interval), [element]) if interval else element).xml()
    return Record(element.tag, element.attributes["id"], None, None, None, text, path, element.line)
