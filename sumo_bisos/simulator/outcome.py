"""What one SUMO run found, and reading it from SUMO's outputs."""

import math
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from lxml import etree

from sumo_bisos._support.arrays import Bools, Floats, Ints, Longs

# What became of a vehicle. All but the first count as on their way until the horizon.
FATES = (
    "arrived",
    "still under way",
    "discarded before entering",
    "removed on the way",
    "sent to another destination",
)
ARRIVED, UNDER_WAY, DISCARDED, REMOVED, ASTRAY = range(len(FATES))


def _nothing() -> Any:
    return np.empty(0)


@dataclass(frozen=True)
class Run:
    """One entry for each vehicle that SUMO tried to insert, in order of id."""

    ids: list[str]
    depart_s: Floats  # as planned
    wait_s: Floats  # to enter the network
    journey_s: Floats  # from the planned departure to the arrival, or else to the horizon
    time_loss_s: Floats  # against driving at the desired speed; without `wait_s`, if it ever entered
    distance_m: Floats
    co2_kg: Floats  # NaN where not measured
    fate: Longs  # index into FATES
    origins: list[str]  # the edge on which it entered, or else ""
    destinations: list[str]  # the edge on which it arrived, or else ""

    seed: int
    teleports: int
    end_s: float  # simulation time
    seconds: float  # wall time
    gridlock: str | None  # the diagnosis, if the run was cut short by one
    has_lost: bool = False  # it was cut short by `Replay.most_vehicle_s`
    added: int = 0  # vehicles of calibrators, which do not count
    extra: Any = None  # what `Replay.read` returned
    guidance: dict[str, Any] = field(default_factory=dict)  # the figures of the listener that attended it

    # The use of the roads, if `Replay.slice_s` asked for it.
    edge_ids: list[str] = field(default_factory=list)
    slice_s: int = 0
    slice_begin_s: Floats = field(default_factory=_nothing)  # of the slices that had traffic
    edge_vehicles: Floats = field(default_factory=_nothing)  # by edge and slice: those that came onto it
    edge_left: Floats = field(default_factory=_nothing)  # likewise: those that left it, or arrived on it
    edge_time_loss_s: Floats = field(default_factory=_nothing)  # likewise, of all vehicles together
    route_first: Longs = field(default_factory=_nothing)  # by vehicle: where its route begins in the next
    route_edges: Ints = field(default_factory=_nothing)  # places in `edge_ids`
    route_exit_s: Floats = field(default_factory=_nothing)  # when it left each of those, or -1

    @property
    def finished(self) -> Bools:
        return self.fate == ARRIVED

    @property
    def mean_journey_s(self) -> float:
        return float(self.journey_s.mean())


class TripInfo(NamedTuple):
    """A vehicle's line in a tripinfo file."""

    depart_s: float  # as planned
    entered_s: float = math.nan
    left_s: float = math.nan  # when it arrived or was removed, or the run ended
    time_loss_s: float = 0.0
    distance_m: float = 0.0
    co2_kg: float = math.nan
    fate: int = UNDER_WAY
    origin: str = ""
    destination: str = ""


class CarNames:
    """SUMO calls the car of each of a person's trips `<person>_0`. This counts them on from there."""

    def __init__(self) -> None:
        self._uses: Counter[str] = Counter()

    def __call__(self, name: str) -> str:
        uses = self._uses[name] = self._uses[name] + 1
        return f"{name.removesuffix('_0')}_{uses - 1}" if uses > 1 else name


def read_trips(path: Path, cut_at_s: float, teleports_remove: bool = False) -> dict[str, TripInfo]:
    """Return by id the trips of a run that ended at `cut_at_s`.

    SUMO marks a teleport past the last edge as it marks a removal. Without `teleports_remove`, it arrived.
    """
    trips, named = {}, CarNames()
    harmless = ("", "end") if teleports_remove else ("", "end", "teleport")
    for _, trip in etree.iterparse(path, tag="tripinfo", huge_tree=True):
        entered_s, wait_s = float(trip.get("depart")), float(trip.get("departDelay"))
        if entered_s < 0:
            trips[named(trip.get("id"))] = TripInfo(cut_at_s - wait_s)
        else:
            ended = ARRIVED if trip.get("vaporized", "") in harmless else REMOVED
            fate = UNDER_WAY if float(trip.get("arrival")) < 0 else ended
            drove_there = fate == ARRIVED and not trip.get("vaporized")
            co2_mg = next((each.get("CO2_abs") for each in trip.iterchildren("emissions")), "nan")
            trips[named(trip.get("id"))] = TripInfo(
                entered_s - wait_s,
                entered_s,
                entered_s + float(trip.get("duration")),
                float(trip.get("timeLoss")),
                float(trip.get("routeLength")),
                float(co2_mg) / 1e6,
                fate,
                _edge_of(trip.get("departLane", "")),
                _edge_of(trip.get("arrivalLane", "")) if drove_there else "",
            )
        trip.clear()
    return trips


def _edge_of(lane: str) -> str:
    return lane.rpartition("_")[0]


def count_trips(trips: Mapping[str, TripInfo], horizon_s: float) -> dict[str, Any]:
    """Return the per-vehicle fields of `Run`.

    Time that a vehicle is kept from its destination is lost time.
    """
    ids = sorted(trips)
    rows = [trips[name] for name in ids]
    table = np.array([row[:7] for row in rows], np.float64).reshape(-1, 7)
    depart_s, entered_s, left_s, time_loss_s, distance_m, co2_kg, fate = table.T.copy()
    until_s = np.where(fate == ARRIVED, left_s, horizon_s)
    return {
        "ids": ids,
        "depart_s": depart_s,
        "wait_s": np.nan_to_num(entered_s, nan=horizon_s) - depart_s,
        "journey_s": until_s - depart_s,
        "time_loss_s": time_loss_s + (until_s - np.where(np.isnan(left_s), depart_s, left_s)),
        "distance_m": distance_m,
        "co2_kg": co2_kg,
        "fate": fate.astype(np.int64),
        "origins": [row.origin for row in rows],
        "destinations": [row.destination for row in rows],
    }
