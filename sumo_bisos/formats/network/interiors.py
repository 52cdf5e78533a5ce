"""Reading the insides of junctions."""

from itertools import chain, compress
from pathlib import Path

import numpy as np

from sumo_bisos._support.arrays import Floats, Longs, offsets, spans
from sumo_bisos._support.errors import InputError
from sumo_bisos.formats.network.batch import Batch, Rows
from sumo_bisos.formats.network.stream import read_batches
from sumo_bisos.formats.xml import is_true
from sumo_bisos.scenario.interiors import VISIBILITY_M, Interiors
from sumo_bisos.scenario.roads import Roads


class _Reader:
    def __init__(self, roads: Roads) -> None:
        self._roads = roads
        # The lanes inside junctions:
        self._lane_index: dict[str, int] = {}
        self._lengths_m, self._points, self._points_m = (
            [np.zeros(0)],
            [np.zeros(0, np.int64)],
            [np.zeros((0, 2))],
        )
        self._following: dict[str, str] = {}
        self._with_foes: set[str] = set()
        self._roundabouts: set[str] = set()  # edges
        # By connection:
        count = len(roads.connection_from)
        self._via = np.full(count, "", object)
        self._visibility_m, self._may_keep_clear = np.full(count, VISIBILITY_M), np.ones(count, np.bool_)
        ends = self._ends(roads.connection_from, roads.connection_to)
        self._order = np.argsort(ends)
        self._sorted_ends = np.append(ends[self._order], np.iinfo(np.int64).max)

    def add(self, batch: Batch) -> None:
        lanes, junctions, requests = (batch.rows(tag) for tag in ("lane", "junction", "request"))
        self._add_lanes(lanes.take(lanes.initials("id") == ord(":")))
        self._add_connections(batch.rows("connection"))
        inside = [text.split() for text in junctions.texts("intLanes")] + [[]]
        for owner, index, foes in zip(
            requests.parents(junctions), requests.texts("index"), requests.texts("foes"), strict=True
        ):
            if "1" in foes:
                self._with_foes.update(inside[owner][int(index) : int(index) + 1])
        self._roundabouts.update(chain.from_iterable(map(str.split, batch.rows("roundabout").texts("edges"))))

    def interiors(self) -> Interiors:
        roads, index = self._roads, self._lane_index | {"": -1}
        firsts = np.where(roads.connection_length_m > 0, self._via, "").tolist()
        seconds = [self._following.get(name, "") for name in firsts]
        lanes = np.column_stack(
            [np.array([index[name] for name in each], np.int64) for each in (firsts, seconds)]
        )
        has_foes = np.array(
            [(second or first) in self._with_foes for first, second in zip(firsts, seconds, strict=True)],
            np.bool_,
        )
        is_roundabout = np.array([name in self._roundabouts for name in roads.edge_ids], np.bool_)
        points = np.concatenate([*self._points, [0]])
        return Interiors(
            is_roundabout,
            np.concatenate([*self._lengths_m, [0.0]])[lanes[:, 0]] * (lanes[:, 1] >= 0),
            self._visibility_m,
            self._may_keep_clear & has_foes & ~is_roundabout[roads.lane_edge[roads.connection_from]],
            offsets(points[lanes].sum(axis=1)),
            np.concatenate(self._points_m)[spans(offsets(points)[lanes.ravel()], points[lanes.ravel()])],
        )

    def _add_lanes(self, rows: Rows) -> None:
        known = sum(map(len, self._points))
        self._lane_index.update(zip(rows.texts("id"), range(known, known + len(rows)), strict=True))
        self._lengths_m.append(np.array(rows.texts("length"), np.float64))
        shapes = rows.texts("shape")
        self._points.append(np.array([len(shape.split()) for shape in shapes], np.int64))
        self._points_m.append(_plane_points(" ".join(shapes), int(self._points[-1].sum())))

    def _add_connections(self, rows: Rows) -> None:
        inner = rows.take((rows.initials("from") == ord(":")) & rows.is_set("via"))
        names = map("_".join, zip(inner.texts("from"), inner.texts("fromLane"), strict=True))
        self._following.update(zip(names, inner.texts("via"), strict=True))
        rows = rows.take((rows.initials("from") != ord(":")) & (rows.initials("to") != ord(":")))
        ends = self._ends(self._lanes(rows, "from"), self._lanes(rows, "to"))
        at = np.searchsorted(self._sorted_ends, ends)
        is_known = self._sorted_ends[at] == ends
        rows, connection = rows.take(is_known), self._order[at[is_known]]
        self._via[connection] = rows.texts("via")
        for name, values, convert in (
            ("visibility", self._visibility_m, float),
            ("keepClear", self._may_keep_clear, is_true),
        ):
            values[connection[rows.has(name)]] = list(
                map(convert, compress(rows.texts(name), rows.has(name)))
            )

    def _lanes(self, rows: Rows, end: str) -> np.ndarray:
        index = self._roads.edge_index
        edge = np.array([index.get(name, -1) for name in rows.texts(end)], np.int64)
        return self._roads.edge_first_lane[edge] + np.array(
            list(map(int, rows.texts(f"{end}Lane"))), np.int64
        )

    @staticmethod
    def _ends(source: np.ndarray, target: np.ndarray) -> Longs:
        return source.astype(np.int64) << 32 | target


def _plane_points(text: str, count: int) -> Floats:
    if text.count(",") != count:  # some have a height
        text = " ".join(",".join(point.split(",")[:2]) for point in text.split())
    return np.fromiter(map(float, text.replace(",", " ").split()), np.float64).reshape(count, 2)


def read_interiors(path: Path | None, roads: Roads) -> Interiors:
    """Read the file that `roads` came from. Without one, all yield at the stop line."""
    try:
        return (read_batches(path, lambda: _Reader(roads)) if path else _Reader(roads)).interiors()
    except (KeyError, ValueError) as error:
        raise InputError(
            f"{path}: a lane or connection inside a junction is faulty ({error}). Build the network again "
            "with netconvert."
        ) from None
