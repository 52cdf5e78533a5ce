"""What is remembered of the demand, so that it can be written again with other routes."""

import math
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from sumo_bisos._support.arrays import Longs
from sumo_bisos.formats.sumocfg import Config
from sumo_bisos.formats.unmodelled.parts import Part
from sumo_bisos.formats.xml import is_true
from sumo_bisos.scenario.fleet import Fleet


class Template(NamedTuple):
    """A vehicle's XML but for its id, departure and edges. Most vehicles share theirs with many."""

    attributes: str = ""
    route_attributes: str = ""
    route_children: str = ""
    children: str = ""
    device: str = ""  # its own setting of the rerouting device, for when it is not optimized
    reroutes: bool = False  # SUMO would choose its route again while it runs
    on_rails: bool = False


class Record(NamedTuple):
    """One element of the route file to be written."""

    tag: str
    id: str
    depart: str | None  # None for a flow
    template: Template | None  # None: always written as `original`
    ends: str | None  # the attributes that name its ends, unless its waypoints tell them
    original: str | None  # the whole element, for what keeps its route
    path: Path
    line: int


class Ride(NamedTuple):
    """A stage of a person or a container in a vehicle."""

    begin_ms: int  # an estimate
    rider_depart_ms: int
    rider: str


class Rejected(NamedTuple):
    """An element that was left out for an error."""

    id: str
    reason: str  # with the file and the line
    xml: str


@dataclass(frozen=True)
class DemandFiles:
    """A scenario's demand: `fleet` to compute with, and all that is needed to write it."""

    config: Config
    fleet: Fleet
    notes: list[str]
    rejected: list[Rejected]
    input_files: list[Path]  # the configuration and every input that it names or includes
    passed_through: dict[str, int]  # elements that are not vehicles, by tag: person, containerFlow, ...
    last_traveller_s: float  # when the last stage of a person or container begins
    scaled_types: list[str]  # types with a scale of their own, which SUMO applies as it runs
    unmodelled: dict[Part, Path]  # what changes the traffic in SUMO alone, with the first file that has it
    triggers: dict[str, Ride]  # by the id of each vehicle that waits for a rider
    person_trips: dict[str, str]  # by each car that stands for a <personTrip>: its person as they came
    definitions: list[str]  # types and named routes of the route files
    records: list[Record]  # in the order of writing
    record_ms: Longs  # the times by which they are sorted
    record_vehicle: Longs  # by record: its (first) vehicle in the fleet, or -1
    vehicle_record: Longs  # by vehicle; the vehicles of a flow that stays a flow share one
    rewritten: frozenset[Path]  # additional files that hold demand or name outputs
    overrides: dict[str, str | None]  # options that the written configuration must change

    @property
    def is_endangered_by_closure(self) -> bool:
        """Whether SUMO would stop at a vehicle that enters so late that a road on its route has closed."""
        first_s = self.fleet.depart_s.min(initial=math.inf)
        is_strict = not is_true(self.config.options.get("ignore-route-errors"))
        later = (each for each in self.fleet.changes.closures if each.is_hard and each.begin_s > first_s)
        return is_strict and any(kind.must_avoid(each) for each in later for kind in self.fleet.types)

    def where(self, vehicle: int) -> str:
        record = self.records[self.vehicle_record[vehicle]]
        return f"{record.path}, line {record.line}"
