"""How a run used the roads: the traffic on each by time slice, and each vehicle's route."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import count
from pathlib import Path
from typing import Any

import numpy as np
from lxml import etree

from sumo_bisos._support.arrays import Ragged
from sumo_bisos.formats.sumocfg import Config
from sumo_bisos.formats.xml import Element
from sumo_bisos.simulator.outcome import CarNames

SLICES_S = (120, 300, 600, 900, 1800, 3600)
MOST_SLICES = 50  # over the departures

_EDGES_FILE, _ROUTES_FILE = "_edges.xml", "_routes.xml"


def slice_for(depart_s: Sequence[float]) -> int:
    span_s = np.ptp(depart_s) if len(depart_s) else 0
    return next((each for each in SLICES_S if span_s <= MOST_SLICES * each), int(span_s / MOST_SLICES) + 1)


def ask_for_road_use(config: Config, slice_s: int, until_s: float, folder: Path) -> dict[str, str]:
    """Return the options with which SUMO writes it into `folder`."""
    request = {"id": "bisos-map", "file": _EDGES_FILE, "excludeEmpty": "true", "period": str(slice_s)}
    request |= {
        "begin": str(config.begin_s // slice_s * slice_s),
        "writeAttributes": "entered departed left arrived timeLoss",
    }
    request["end"] = str(until_s + slice_s)  # or else it ends with the configuration
    file = folder / "_edges.add.xml"
    file.write_text(Element("additional", {}, [Element("edgeData", request, [])]).xml(""), "utf-8")
    return {
        "additional-files": ",".join(map(str, [*config.additional_files, file])),
        "vehroute-output": _ROUTES_FILE,
        "vehroute-output.exit-times": "true",
        "vehroute-output.last-route": "true",
        "vehroute-output.write-unfinished": "true",
    }


def read_road_use(folder: Path, slice_s: int, vehicles: Sequence[str]) -> dict[str, Any]:
    """Return the fields of `Run` that describe it."""
    index: defaultdict[str, int] = defaultdict(count().__next__)
    cells = []
    for _, interval in etree.iterparse(folder / _EDGES_FILE, tag="interval"):
        number = float(interval.get("begin")) // slice_s
        rows = [
            (
                index[edge.get("id")],
                number,
                float(edge.get("entered", 0)) + float(edge.get("departed", 0)),
                float(edge.get("left", 0)) + float(edge.get("arrived", 0)),
                float(edge.get("timeLoss", 0)),
            )
            for edge in interval
        ]
        cells.append(np.reshape(rows, (-1, 5)))
        interval.clear()
    routes, exits_s, named = {}, {}, CarNames()
    for _, vehicle in etree.iterparse(folder / _ROUTES_FILE, tag="vehicle", huge_tree=True):
        if (route := vehicle.find(".//route[@exitTimes]")) is not None:
            name, edges = named(vehicle.get("id")), route.get("edges").split()
            routes[name] = np.fromiter(map(index.__getitem__, edges), np.int32)
            exits_s[name] = np.array(
                (route.get("exitTimes").split() + ["-1"] * len(edges))[: len(edges)], float
            )
        vehicle.clear()
    edge, number, *counts = np.concatenate([np.empty((0, 5)), *cells]).T
    numbers, column = np.unique(number, return_inverse=True)
    traffic = np.zeros((3, len(index), len(numbers)), np.float32)
    traffic[:, edge.astype(np.int64), column] = counts
    driven = Ragged.of(routes.get(name, ()) for name in vehicles)
    return {
        "edge_ids": list(index),
        "slice_s": slice_s,
        "slice_begin_s": numbers * slice_s,
        "edge_vehicles": traffic[0],
        "edge_left": traffic[1],
        "edge_time_loss_s": traffic[2],
        "route_first": driven.first,
        "route_edges": driven.values,
        "route_exit_s": np.concatenate([np.empty(0), *(exits_s.get(name, ()) for name in vehicles)]),
    }
