"""The lanes inside junctions, one by one. They are read only for a scenario that changes some."""

from pathlib import Path
from typing import NamedTuple

from sumo_bisos.formats.network.assembly import MOST_INTERNAL_LANES
from sumo_bisos.formats.network.batch import Batch, Rows
from sumo_bisos.formats.network.stream import read_batches
from sumo_bisos.scenario.roads import Roads


class InnerLane(NamedTuple):
    id: str
    connection: int
    length_m: float
    speed_mps: float


class _Reader:
    def __init__(self) -> None:
        self.lanes: dict[str, tuple[str, ...]] = {}
        self.via: dict[tuple[str, str], str] = {}  # by the lane before it, and that behind the junction

    def add(self, batch: Batch) -> None:
        lanes, connections = batch.rows("lane"), batch.rows("connection")
        lanes = lanes.take(lanes.initials("id") == ord(":"))
        values = zip(*map(lanes.texts, ("length", "speed")), strict=True)
        self.lanes.update(zip(lanes.texts("id"), values, strict=True))
        connections = connections.take(connections.is_set("via"))
        ends = zip(_lane_names(connections, "from"), _lane_names(connections, "to"), strict=True)
        self.via.update(zip(ends, connections.texts("via"), strict=True))


def _lane_names(connections: Rows, end: str) -> list[str]:
    return list(map("_".join, zip(connections.texts(end), connections.texts(f"{end}Lane"), strict=True)))


def read_inner_lanes(net: Path, roads: Roads) -> dict[str, InnerLane]:
    """Return by id the lanes of the connections of `roads`, which must have been read from this file."""
    reader, found = read_batches(net, _Reader), {}
    names = [roads.lane_id(lane) for lane in range(len(roads.lane_edge))]
    ends = zip(roads.connection_from.tolist(), roads.connection_to.tolist(), strict=True)
    for connection, (source, target) in enumerate(ends):
        name = names[source]
        for _ in range(MOST_INTERNAL_LANES):
            if not (name := reader.via.get((name, names[target]), "")):
                break
            length, speed = reader.lanes[name]
            found[name] = InnerLane(name, connection, float(length), float(speed))
    return found
