"""Roads as GeoJSON lines."""

import json
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any

import numpy as np

from sumo_bisos._support.arrays import Floats
from sumo_bisos.formats.atomic import atomic_write
from sumo_bisos.formats.network.location import in_degrees

# Without this, a GIS would take metres for degrees.
_IN_METRES = {"type": "name", "properties": {"name": 'LOCAL_CS["SUMO network",UNIT["metre",1]]'}}


def write_lines(
    path: Path,
    shapes_m: Sequence[Floats],
    properties: Iterable[Mapping[str, Any]],
    location: Mapping[str, str],
) -> None:
    """Write in degrees if the network's `location` has a projection, and otherwise in its own metres."""
    points_m = np.concatenate(shapes_m)
    degrees = in_degrees(points_m, location)
    points = points_m.round(2) if degrees is None else degrees.round(7)
    lines = np.split(points, np.cumsum([len(shape) for shape in shapes_m])[:-1])
    features = [
        {
            "type": "Feature",
            "properties": own,
            "geometry": {"type": "LineString", "coordinates": line.tolist()},
        }
        for line, own in zip(lines, properties, strict=True)
    ]
    content = {
        "type": "FeatureCollection",
        **({"crs": _IN_METRES} if degrees is None else {}),
        "features": features,
    }
    with atomic_write(path) as file:
        file.write(json.dumps(content, ensure_ascii=False, separators=(",", ":")))
