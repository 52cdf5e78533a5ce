"""What SUMO's runs have taught, kept for live guidance on later days: lock_risks.csv and friction.csv."""

from collections.abc import Iterable, Mapping
from pathlib import Path

import numpy as np

from sumo_bisos._support.arrays import Floats
from sumo_bisos._support.errors import InputError
from sumo_bisos.formats.tables import as_text, write_table
from sumo_bisos.results.tables import read_table
from sumo_bisos.scenario.road_graph import RoadGraph
from sumo_bisos.scenario.roads import Roads

LOCK_RISKS, FRICTION = "lock_risks.csv", "friction.csv"


def write_lessons(directory: Path, network: RoadGraph, risk_s: Floats, friction: Floats) -> None:
    """`risk_s` is by movement, and `friction` by lane. Where all is 0 there is no file."""
    roads = network.roads
    turns = (_turn(roads, *ends) for ends in zip(network.movement_from, network.movement_to, strict=True))
    _write(directory / LOCK_RISKS, ["turn", "risk_s"], turns, risk_s.round(1))
    _write(
        directory / FRICTION,
        ["lane", "friction"],
        map(roads.lane_id, range(len(friction))),
        friction.round(3),
    )


def read_lock_risks(directory: Path, roads: Roads) -> dict[tuple[int, int], float]:
    """Return the risk by pair of edges."""
    edge = roads.lane_edge.tolist()
    pairs = {(edge[a], edge[b]) for a, b in zip(roads.connection_from, roads.connection_to, strict=True)}
    return _read(directory / LOCK_RISKS, "turn", "risk_s", {_turn(roads, *pair): pair for pair in pairs})


def read_friction(directory: Path, roads: Roads) -> Floats:
    lanes = range(len(roads.lane_length_m))
    given = _read(directory / FRICTION, "lane", "friction", {roads.lane_id(lane): lane for lane in lanes})
    return np.array([given.get(lane, 0.0) for lane in lanes])


def _turn(roads: Roads, before: int, after: int) -> str:
    return f"{roads.edge_ids[before]} {roads.edge_ids[after]}"


def _write(path: Path, header: list[str], names: Iterable[str], values: Floats) -> None:
    if values.any():
        write_table(
            path, header, ((as_text(name), each) for name, each in zip(names, values, strict=True) if each)
        )


def _read(path: Path, key: str, column: str, places: Mapping) -> dict:
    rows = read_table(path, key, (column,)) if path.exists() else []
    for row in (row for row in rows if row[key] not in places):
        raise InputError(f"{path}: the network has no {key} '{row[key]}'. Run optimize again.")
    return {places[row[key]]: row[column] for row in rows}
