"""Where on earth a network lies."""

from collections.abc import Mapping
from itertools import takewhile
from pathlib import Path

import numpy as np

from sumo_bisos._support.arrays import Floats
from sumo_bisos.formats.xml import read_elements

NO_PROJECTION, SIMPLE_PROJECTION = "!", "-"
METRES_PER_DEGREE = 111_320.0, 111_136.0  # of longitude at the equator and of latitude, in the simple one


def read_location(net: Path) -> Mapping[str, str]:
    heading = takewhile(lambda each: each.tag != "edge", read_elements(net))
    return next((each.attributes for each in heading if each.tag == "location"), {})


def offset_m(location: Mapping[str, str]) -> Floats:
    """Return what netconvert has added to each projected point."""
    return np.array(location.get("netOffset", "0,0").split(",")[:2], np.float64)


def in_degrees(points_m: Floats, location: Mapping[str, str]) -> Floats | None:
    """Return the longitude and latitude of a network's points, or None without a projection that is known."""
    import pyproj  # slow to import

    projection, (x, y) = location.get("projParameter", NO_PROJECTION), (points_m - offset_m(location)).T
    if projection == SIMPLE_PROJECTION:
        latitude = y / METRES_PER_DEGREE[1]
        return np.column_stack([x / METRES_PER_DEGREE[0] / np.cos(np.radians(latitude)), latitude])
    try:
        degrees = np.column_stack(
            pyproj.Transformer.from_crs(projection, "EPSG:4326", always_xy=True).transform(x, y)
        )
    except RuntimeError:
        return None
    return degrees if np.isfinite(degrees).all() else None
