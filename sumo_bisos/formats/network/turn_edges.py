"""The edges inside junctions, by which SUMO's routers know a turn."""

from pathlib import Path

from sumo_bisos.formats.network.batch import Batch
from sumo_bisos.formats.network.stream import read_batches


def read_turn_edges(net: Path) -> dict[tuple[str, str], set[str]]:
    """Return by pair of edges those on which the way across the junction begins."""
    return read_batches(net, _TurnEdges).found


class _TurnEdges:
    def __init__(self) -> None:
        self.found: dict[tuple[str, str], set[str]] = {}

    def add(self, batch: Batch) -> None:
        rows = batch.rows("connection")
        rows = rows.take(rows.is_set("via"))
        for before, after, lane in zip(*map(rows.texts, ("from", "to", "via")), strict=True):
            self.found.setdefault((before, after), set()).add(lane.rpartition("_")[0])
