"""The course and the name of each road, for maps."""

from pathlib import Path
from typing import NamedTuple

import numpy as np

from sumo_bisos._support.arrays import Floats
from sumo_bisos._support.errors import InputError
from sumo_bisos.formats.network.stream import Row, parse
from sumo_bisos.formats.network.tables import INSIDE_JUNCTIONS


class Street(NamedTuple):
    name: str  # or "" if it has none
    shape: Floats  # the points (x, y) of its middle lane, so that two directions lie side by side


class _Shapes:
    def __init__(self) -> None:
        self.lanes: dict[str, list[str]] = {}
        self.names: dict[str, str] = {}
        self._current: list[str] = []

    def start(self, tag: str, attributes: Row) -> None:
        if tag == "lane":
            self._current.append(attributes.get("shape", ""))
        elif tag == "edge":
            self._current = []
            if attributes.get("function") not in INSIDE_JUNCTIONS:
                self.lanes[attributes.get("id", "")] = self._current
                self.names[attributes.get("id", "")] = attributes.get("name", "")


def read_streets(path: Path) -> dict[str, Street]:
    """Return the streets by edge id."""
    found = _Shapes()
    parse(Path(path), found)
    streets = {}
    for edge, lanes in found.lanes.items():
        try:
            points = [point.split(",")[:2] for point in lanes[len(lanes) // 2].split()]
            streets[edge] = Street(found.names[edge], np.array(points, np.float64).reshape(len(points), 2))
        except (ValueError, IndexError):
            raise InputError(f"{path}: edge '{edge}' has no valid shape. Correct its lanes.") from None
    return streets
