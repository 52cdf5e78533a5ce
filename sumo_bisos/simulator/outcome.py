"""What one SUMO run found, and reading it from SUMO's outputs."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from lxml import etree

from sumo_bisos._support.arrays import Bools, Floats


@dataclass(frozen=True)
class Run:
    """One entry a vehicle, in order of id: unfinished ones and those that never got in included."""

    ids: list[str]
    depart_s: Floats  # as planned
    wait_s: Floats  # to enter the network
    journey_s: Floats  # from the planned departure to the arrival, or else to the horizon
    time_loss_s: Floats  # against driving at the desired speed; without `wait_s`
    distance_m: Floats
    co2_kg: Floats  # NaN where not measured
    finished: Bools
    # Totals over the run for each edge that was used; empty unless asked for.
    edge_ids: list[str]
    edge_vehicles: Floats
    edge_time_loss_s: Floats

    seed: int
    teleports: int
    end_s: float  # simulation time
    seconds: float  # wall time
    gridlock: str | None  # the diagnosis, if the run was cut short; later departures are then missing
    extra: Any = None  # what `Replay.read` returned

    @property
    def mean_journey_s(self) -> float:
        return float(self.journey_s.mean())


def read_trips(path: Path, cut_at_s: float, horizon_s: float) -> dict[str, Any]:
    """Return the per-vehicle fields of `Run` from the tripinfo file of a run that ended at `cut_at_s`."""
    rows = {}
    names = ("depart", "departDelay", "duration", "timeLoss", "routeLength", "arrival")
    for _, trip in etree.iterparse(path, tag="tripinfo", huge_tree=True):
        co2_mg = next((each.get("CO2_abs") for each in trip.iterchildren("emissions")), "nan")
        removed = trip.get("vaporized", "") not in ("", "end")
        rows[trip.get("id")] = [*(float(trip.get(name)) for name in names), float(co2_mg), removed]
        trip.clear()
    ids = sorted(rows)
    table = np.array([rows[name] for name in ids], np.float64).reshape(-1, len(names) + 2)
    entered_s, wait_s, duration_s, time_loss_s, distance_m, arrival_s, co2_mg, gone = table.T.copy()
    stranded_s = np.where(arrival_s < 0, horizon_s - cut_at_s, 0.0)
    return {
        "ids": ids,
        "depart_s": np.where(entered_s < 0, cut_at_s, entered_s) - wait_s,
        "wait_s": wait_s + (entered_s < 0) * stranded_s,
        "journey_s": duration_s + wait_s + stranded_s,
        "time_loss_s": time_loss_s,
        "distance_m": np.where(entered_s < 0, 0.0, distance_m),
        "co2_kg": co2_mg / 1e6,
        "finished": (arrival_s >= 0) & (gone == 0),
    }


def read_edge_totals(path: Path | None) -> dict[str, Any]:
    """Return the per-edge fields of `Run` from an edgeData file of one interval."""
    ids, vehicles, time_loss_s = [], [], []
    for _, edge in etree.iterparse(path, tag="edge") if path else ():
        ids.append(edge.get("id"))
        vehicles.append(float(edge.get("entered", 0)) + float(edge.get("departed", 0)))
        time_loss_s.append(float(edge.get("timeLoss", 0)))
        edge.clear()
    return {"edge_ids": ids, "edge_vehicles": np.array(vehicles), "edge_time_loss_s": np.array(time_loss_s)}
