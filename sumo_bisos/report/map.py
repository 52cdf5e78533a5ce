"""The report's map, which the scripts in templates/ draw from the packed data."""

import base64
import gzip
import json
from collections.abc import Iterable
from importlib.resources import files

import numpy as np

from sumo_bisos._support.arrays import Floats
from sumo_bisos.report.data import ReportData
from sumo_bisos.validation.road_traffic import RoadTraffic

MOST_CELLS = 600_000  # used roads times slices; beyond that slices are joined, so that the page stays light
_SCRIPTS = "map_data.js", "map_drawing.js", "map_controls.js"


def map_script() -> str:
    return "\n".join(
        files("sumo_bisos.report").joinpath("templates", name).read_text("utf-8") for name in _SCRIPTS
    )


def packed_map(data: ReportData, listed: Iterable[int]) -> str:
    """Return all that the map shows as JSON, gzipped and in Base64, so that no name can be read as markup.

    The roads that carry traffic or are `listed` on the page come first, and only they have names and figures.
    """
    is_used = np.any([table.any(axis=1) for side in data.traffic.values() for table in side], axis=0)
    is_used[list(listed)] = True
    order, used = np.argsort(~is_used, kind="stable"), np.flatnonzero(is_used)
    place, ids, streets = np.argsort(order), list(data.streets), list(data.streets.values())
    slice_s = data.slice_s * max(-(-len(used) * len(data.slice_begin_s) // MOST_CELLS), 1)
    numbers, starts = np.unique(data.slice_begin_s // slice_s, return_index=True)
    points_dm = np.rint(10 * np.concatenate([streets[edge].shape for edge in order])).astype(np.int64)

    def by_slice(joined: Floats, whole: Floats) -> list[list[int]]:
        return np.rint(np.vstack([whole[used], joined.T])).astype(np.int64).tolist()

    def figures(traffic: RoadTraffic) -> dict[str, list[list[int]]]:
        came, lost_s = (
            np.add.reduceat(each[used], starts, axis=1) for each in (traffic.vehicles, traffic.time_loss_s)
        )
        stayed, whole = (traffic.present - traffic.vehicles)[used][:, starts], traffic.whole_run
        return {
            "flow": by_slice(came, whole.vehicles),
            "stayed": by_slice(stayed, 0 * whole.vehicles),
            "delay": by_slice(lost_s, whole.time_loss_s),
        }

    content = {
        "pointCounts": [len(streets[edge].shape) for edge in order],
        "stepsDm": np.diff(points_dm, axis=0, prepend=0).T.tolist(),  # which pack better than positions
        "ids": [ids[edge] for edge in used],
        "names": [streets[edge].name for edge in used],
        "sliceS": slice_s,
        "beginsS": (numbers * slice_s).tolist(),
        "sides": {side: figures(traffic) for side, traffic in data.traffic.items()},
        "titles": {side: data.figures["routes"][name]["title"] for side, name in data.mapped.items()},
        "measures": [each["from_edge"] for each in data.figures.get("measures", ())],
        "routes": [[place[route].tolist() for route in each.routes] for each in data.travellers],
    }
    text = json.dumps(content, separators=(",", ":"))
    return base64.b64encode(gzip.compress(text.encode(), 6, mtime=0)).decode()
