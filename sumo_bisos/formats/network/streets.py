"""The course and the name of each road, for maps."""

from pathlib import Path
from typing import NamedTuple

import numpy as np

from sumo_bisos._support.arrays import Floats
from sumo_bisos._support.errors import InputError
from sumo_bisos.formats.network.stream import network_elements
from sumo_bisos.formats.network.tables import INSIDE_JUNCTIONS


class Street(NamedTuple):
    name: str  # or "" if it has none
    shape: Floats  # the points (x, y) of its middle lane, so that two directions lie side by side
    end_junction: str


def read_streets(path: Path) -> dict[str, Street]:
    """Return the streets by edge id. The file must have passed `read_roads`."""
    streets = {}
    for tag, edge, children, _ in network_elements(Path(path)):
        if tag != "edge" or edge.get("function") in INSIDE_JUNCTIONS:
            continue
        shapes = [each.attributes.get("shape", "") for each in children if each.tag == "lane"]
        points = [point.split(",")[:2] for point in shapes[len(shapes) // 2].split()]
        try:
            shape = np.array(points, np.float64).reshape(len(points), 2)
        except ValueError:
            raise InputError(f"{path}: edge '{edge['id']}' has no valid shape. Correct its lanes.") from None
        streets[edge["id"]] = Street(edge.get("name", ""), shape, edge["to"])
    return streets
