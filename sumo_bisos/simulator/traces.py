"""Where each vehicle of a SUMO run spent its time, read from the vehroute output."""

from pathlib import Path
from typing import NamedTuple

import numpy as np
from lxml import etree

from sumo_bisos._support.arrays import Floats, Ints, Longs, Ragged, offsets
from sumo_bisos.simulator.outcome import CarNames

TRACE_FILE = "_traces.xml"
TRACE_OPTIONS = {
    "vehroute-output": TRACE_FILE,
    "vehroute-output.exit-times": "true",
    "vehroute-output.last-route": "true",
    "vehroute-output.write-unfinished": "true",
}
INSIDE_JUNCTIONS = {"vehroute-output.internal": "true"}
# With that option, SUMO 1.29 stops with these words if a lane of a vehicle's route has closed behind it.
MISCOUNTED = "larger than max_size()"


class Traces(NamedTuple):
    """One row a vehicle that entered the network."""

    ids: list[str]
    edges: Ragged
    # By entry of `edges`: when the vehicle came onto the edge; NaN if it never did.
    entered_s: Floats
    arrived_s: Floats  # by row; NaN if it did not arrive


def read_traces(folder: Path, edge_index: dict[str, int]) -> Traces:
    ids, names, exits, lengths, departs = [], [], [], [], []
    named = CarNames()
    for _, vehicle in etree.iterparse(folder / TRACE_FILE, tag="vehicle", huge_tree=True):
        route = vehicle.find(".//route[@exitTimes]")
        if route is not None:
            driven, times = route.get("edges").split(), route.get("exitTimes").split()
            if vehicle.get("arrival"):
                times = [time for time in times if time != "-1"]
                driven = _really_driven(driven, [vehicle.get("depart"), *times], edge_index)
            ids.append(named(vehicle.get("id")))
            names += driven
            exits += (times + ["-1"] * len(driven))[: len(driven)]
            lengths.append(len(driven))
            departs.append(_number(vehicle.get("depart")))
        vehicle.clear()
    first: Longs = offsets(np.array(lengths, np.int64))
    exit_s = np.array(exits, np.float64)
    exit_s[exit_s < 0] = np.nan
    entered_s = np.roll(exit_s, 1)
    entered_s[first[:-1]] = departs
    edges: Ints = np.array([edge_index.get(name, -1) for name in names], np.int32)
    normal = edges >= 0
    driven = Ragged(offsets(normal)[first], edges[normal])
    return Traces(ids, driven, entered_s[normal], exit_s[first[1:] - 1])


def _really_driven(route: list[str], times: list[str], edge_index: dict[str, int]) -> list[str]:
    """Return an arrived vehicle's route without the edges inside junctions for which SUMO gives no time.

    The mesoscopic model passes over all of them, and a teleport over those that follow the longest wait.
    """
    untimed = len(route) + 1 - len(times)
    if untimed <= 0:
        return route
    lifted = np.argmax(np.nan_to_num(np.diff([_number(time) for time in times])))
    inside = [at for at, name in enumerate(route) if name not in edge_index]
    skipped = set(sorted(inside, key=lambda at: at <= lifted)[:untimed])
    return [name for at, name in enumerate(route) if at not in skipped]


def _number(text: str) -> float:
    try:
        return float(text)
    except ValueError:  # a triggered departure
        return np.nan
