"""Reading the insides of junctions."""

from pathlib import Path

import numpy as np

from sumo_bisos._support.arrays import offsets
from sumo_bisos._support.errors import InputError
from sumo_bisos.formats.collector import collector_paused
from sumo_bisos.formats.network.stream import parse
from sumo_bisos.formats.network.tables import Row
from sumo_bisos.formats.sumocfg import resolve
from sumo_bisos.formats.xml import is_true
from sumo_bisos.scenario.interiors import VISIBILITY_M, Interiors
from sumo_bisos.scenario.roads import Roads


class _Reader:
    def __init__(self, roads: Roads) -> None:
        self._roads = roads
        self._folder = Path()
        self._junction_lanes: list[str] = []
        self.lanes: dict[str, tuple[str, str]] = {}  # inside junctions: length and shape
        self.following: dict[str, str] = {}
        self.connections: dict[tuple[int, int], Row] = {}
        self.with_foes: set[str] = set()  # lanes inside junctions
        self.roundabouts: set[str] = set()  # edges

    def read(self, path: Path) -> None:
        outer, self._folder = self._folder, path.parent
        parse(path, self)
        self._folder = outer

    def start(self, tag: str, attributes: Row) -> None:
        if tag == "lane" and attributes.get("id", "").startswith(":"):
            self.lanes[attributes["id"]] = attributes["length"], attributes.get("shape", "")
        elif tag == "connection":
            self._add_connection(attributes)
        elif tag == "junction":
            self._junction_lanes = attributes.get("intLanes", "").split()
        elif tag == "request" and "1" in attributes.get("foes", ""):
            self.with_foes.update(self._junction_lanes[int(attributes["index"]) :][:1])
        elif tag == "roundabout":
            self.roundabouts.update(attributes.get("edges", "").split())
        elif tag == "include":
            self.read(Path(resolve(attributes["href"], self._folder)))

    def _add_connection(self, row: Row) -> None:
        index, first = self._roads.edge_index, self._roads.edge_first_lane
        if row["from"] in index and row["to"] in index:
            source, target = (int(first[index[row[end]]]) + int(row[f"{end}Lane"]) for end in ("from", "to"))
            self.connections[source, target] = row
        elif row.get("via"):
            self.following[f"{row['from']}_{row['fromLane']}"] = row["via"]


@collector_paused()
def read_interiors(path: Path | None, roads: Roads) -> Interiors:
    """Read the file that `roads` came from. Without one, all yield at the stop line."""
    count, reader = len(roads.connection_from), _Reader(roads)
    wait_m, visibility_m, keeps_clear = (
        np.zeros(count),
        np.full(count, VISIBILITY_M),
        np.zeros(count, np.bool_),
    )
    points, numbers = np.zeros(count, np.int64), []
    try:
        if path:
            reader.read(path)
        for at, ends in enumerate(
            zip(roads.connection_from.tolist(), roads.connection_to.tolist(), strict=True)
        ):
            row = reader.connections.get(ends, {})
            visibility_m[at] = float(row.get("visibility", VISIBILITY_M))
            if not (row.get("via") and roads.connection_length_m[at]):
                continue
            lanes = [row["via"], *filter(None, [reader.following.get(row["via"])])]
            wait_m[at] = float(reader.lanes[lanes[0]][0]) if len(lanes) > 1 else 0.0
            keeps_clear[at] = (
                is_true(row.get("keepClear", "true"))
                and lanes[-1] in reader.with_foes
                and row["from"] not in reader.roundabouts
            )
            course = [point.split(",")[:2] for lane in lanes for point in reader.lanes[lane][1].split()]
            points[at] = len(course)
            numbers += course
        points_m = np.array(numbers, np.float64).reshape(len(numbers), 2)
    except (KeyError, ValueError) as error:
        raise InputError(
            f"{path}: a lane or connection inside a junction is faulty ({error}). Build the network again "
            "with netconvert."
        ) from None
    is_roundabout = np.array([name in reader.roundabouts for name in roads.edge_ids], np.bool_)
    return Interiors(is_roundabout, wait_m, visibility_m, keeps_clear, offsets(points), points_m)
