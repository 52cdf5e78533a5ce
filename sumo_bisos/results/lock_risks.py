"""lock_risks.csv: what SUMO's runs have taught of the turns that lock, for live guidance on later days."""

import csv
from pathlib import Path

import numpy as np

from sumo_bisos._support.arrays import Floats
from sumo_bisos._support.errors import InputError
from sumo_bisos.formats.tables import as_text, from_text, write_table
from sumo_bisos.scenario.road_graph import RoadGraph
from sumo_bisos.scenario.roads import Roads

LOCK_RISKS = "lock_risks.csv"


def write_lock_risks(directory: Path, network: RoadGraph, risk_s: Floats) -> None:
    """`risk_s` is by movement. Without any risk there is no file."""
    names, rounded_s = network.roads.edge_ids, risk_s.round(1)
    rows = [
        (as_text(names[network.movement_from[at]]), as_text(names[network.movement_to[at]]), rounded_s[at])
        for at in np.flatnonzero(rounded_s)
    ]
    if rows:
        write_table(directory / LOCK_RISKS, ["from", "to", "risk_s"], rows)


def read_lock_risks(directory: Path, roads: Roads) -> dict[tuple[int, int], float]:
    """Return the risk by pair of edges."""
    if not (directory / LOCK_RISKS).exists():
        return {}
    try:
        with (directory / LOCK_RISKS).open(encoding="utf-8", newline="") as file:
            return {
                (roads.edge_index[from_text(row["from"])], roads.edge_index[from_text(row["to"])]): float(
                    row["risk_s"]
                )
                for row in csv.DictReader(file)
            }
    except (KeyError, ValueError, TypeError) as error:
        raise InputError(
            f"{directory / LOCK_RISKS} has been changed ({error!r}). Run optimize again."
        ) from None
