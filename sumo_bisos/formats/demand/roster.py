"""The growing list of what was read, in compact columns, and the fleet that it becomes."""

from array import array
from collections.abc import Set
from typing import Any, NamedTuple

import numpy as np

from sumo_bisos._support.arrays import Longs, Ragged, offsets
from sumo_bisos._support.errors import InputError
from sumo_bisos.formats.demand.itineraries.plans import Plan
from sumo_bisos.formats.demand.records import Record
from sumo_bisos.scenario.changes import RoadChanges
from sumo_bisos.scenario.fleet import Fleet, TripDetails, VehicleType, Zone

MAX_VEHICLES = 10_000_000
FROM_FLOW = 1 << 40  # added to a rank: in each step, SUMO inserts single vehicles before those of flows


class Slot(NamedTuple):
    """Where an element stands in the written file: by time, and at equal times by rank."""

    time_ms: int
    rank: int


class Ordered(NamedTuple):
    fleet: Fleet
    records: list[Record]
    record_ms: Longs
    record_vehicle: Longs
    vehicle_record: Longs


class Roster:
    def __init__(self) -> None:
        self.records: list[Record] = []
        self.vehicles: dict[str, int] = {}  # by id, in the order of reading
        self._slots = array("q")
        self._rows = array("q")  # for each vehicle: record, departure, type, reason, waypoints, given edges
        self._dwell_s = array("d")
        self._details_index = array("i")
        self._details: dict[TripDetails, int] = {}
        self._waypoints = array("i")
        self._given = array("i")
        self._types: dict[str, tuple[int, VehicleType]] = {}
        self._reasons: dict[str, int] = {}

    def add_record(self, record: Record, slot: Slot) -> None:
        self.records.append(record)
        self._slots.extend(slot)

    def add_vehicle(self, name: str, depart_ms: int, plan: Plan) -> None:
        """Add a vehicle of the latest record."""
        model = plan.kind.model
        if model.id not in self._types:
            self._types[model.id] = len(self._types), model
        self.vehicles[name] = len(self.vehicles)
        reason = -1 if plan.kept is None else self._reason(plan.kept)
        kind, edges = self._types[model.id][0], len(plan.given)
        self._rows.extend((len(self.records) - 1, depart_ms, kind, reason, len(plan.waypoints), edges))
        self._dwell_s.append(plan.dwell_s)
        self._details_index.append(self._details.setdefault(plan.details, len(self._details)))
        self._waypoints.extend(plan.waypoints)
        if edges:
            self._given.frombytes(plan.given.tobytes())

    def record_of(self, name: str) -> Record:
        return self.records[self._rows[6 * self.vehicles[name]]]

    def slot_of(self, name: str) -> Slot:
        at = 2 * self._rows[6 * self.vehicles[name]]
        return Slot(self._slots[at], self._slots[at + 1])

    def keep(self, names: Set[str], reason: str) -> None:
        for name in names & self.vehicles.keys():
            if self._rows[6 * self.vehicles[name] + 3] < 0:
                self._rows[6 * self.vehicles[name] + 3] = self._reason(reason)

    def ordered(self, zones: list[Zone], changes: RoadChanges, scale: float, seed: int) -> Ordered:
        """Thin or clone the free vehicles by `scale`, and sort everything by time."""
        rows = np.frombuffer(self._rows, np.int64).reshape(-1, 6)
        slots = np.frombuffer(self._slots, np.int64).reshape(-1, 2)
        record, depart_ms, kind, reason, places, edges = rows.T
        copies = np.ones(len(self.records), np.int64)
        free = record[reason < 0]
        if scale != 1:
            free = free[np.lexsort(slots[free].T[::-1])]
            copies[free] = _copies(len(free), scale, seed)

        by_time = np.lexsort(slots.T[::-1])
        first_copy = np.empty(len(copies), np.int64)
        first_copy[by_time] = offsets(copies[by_time])[:-1]
        written_order = np.repeat(by_time, copies[by_time])
        records = [self.records[at] for at in written_order.tolist()]

        source = np.repeat(np.arange(len(rows)), copies[record])
        copy = np.arange(len(source)) - offsets(copies[record])[source]
        vehicle_record = first_copy[record[source]] + copy
        order = np.lexsort((vehicle_record, depart_ms[source]))
        source, copy, vehicle_record = source[order], copy[order], vehicle_record[order]
        names = list(self.vehicles)
        ids = [names[at] for at in source.tolist()]
        for vehicle in np.flatnonzero(copy).tolist():
            ids[vehicle] = self._clone_id(ids[vehicle], int(copy[vehicle]))
            records[vehicle_record[vehicle]] = records[vehicle_record[vehicle]]._replace(id=ids[vehicle])

        record_vehicle = np.full(len(records), -1, np.int64)
        written, first_vehicle = np.unique(vehicle_record, return_index=True)
        record_vehicle[written] = first_vehicle
        fleet = Fleet(
            ids=ids,
            depart_s=depart_ms[source] / 1000,
            type_index=kind[source].astype(np.int32),
            types=[model for _, model in self._types.values()],
            waypoints=_ragged(places, self._waypoints).take(source),
            given=_ragged(edges, self._given).take(source),
            dwell_s=np.frombuffer(self._dwell_s, np.float64)[source],
            details_index=np.frombuffer(self._details_index, np.int32)[source],
            details=list(self._details),
            kept=reason[source].astype(np.int32),
            kept_reasons=list(self._reasons),
            zones=zones,
            changes=changes,
        )
        return Ordered(fleet, records, slots[written_order, 0], record_vehicle, vehicle_record)

    def _reason(self, text: str) -> int:
        return self._reasons.setdefault(text, len(self._reasons))

    def _clone_id(self, name: str, copy: int) -> str:
        clone = f"{name}~{copy}"  # not a dot, which flows and SUMO's own clones use
        while clone in self.vehicles:
            clone += "~"
        self.vehicles[clone] = -1
        return clone


def _ragged(lengths: Longs, values: Any) -> Ragged:
    return Ragged(offsets(lengths), np.frombuffer(values, np.int32))


def _copies(vehicles: int, scale: float, seed: int) -> Longs:
    """Return how often each vehicle is written. With one seed, a larger scale only adds vehicles."""
    if vehicles * scale > MAX_VEHICLES:
        raise InputError(f"--scale {scale:g} goes beyond the limit of {MAX_VEHICLES:,} vehicles. Lower it.")
    each, extra = divmod(round(vehicles * scale), max(vehicles, 1))
    return each + (np.random.default_rng(seed).permutation(vehicles) < extra).astype(np.int64)
