"""A network's elements turned into columns, a batch at a time."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from itertools import chain, compress
from pathlib import Path
from typing import Any

import numpy as np

from sumo_bisos._support.arrays import Longs
from sumo_bisos._support.errors import InputError
from sumo_bisos.formats.network.batch import Batch, Rows
from sumo_bisos.formats.network.permissions import Version, parse_version, permission_mask
from sumo_bisos.formats.network.stream import read_batches
from sumo_bisos.formats.xml import Element

INSIDE_JUNCTIONS = frozenset({"internal", "crossing", "walkingarea"})
_DIRECTIONS = {letter: ord(letter) for letter in "slrtLRT"}
_OTHER_OWNERS = ("edge", "junction", "connection")  # of a <param> that follows a <tlLogic>
_STRAIGHT = ord("s")
_REMEDY = "Correct it, or build the network again with netconvert."
_FAULTS = (KeyError, ValueError, TypeError, OverflowError)


class Tables:
    """Edges and lanes are numbered as they come, those inside junctions too."""

    def __init__(self, source: object) -> None:
        self.source = source
        self.includes = 0
        self.version: Version = ()
        self.edge_index: dict[str, int] = {}
        self.junction_index: dict[str, int] = {}
        self.signal_index: dict[str, int] = {}
        self.programs: list[Element] = []
        self.lanes = 0
        self._ranked_junctions = 0
        self._chunks: dict[str, list[np.ndarray]] = defaultdict(list)

    def add(self, batch: Batch) -> None:
        if len(batch.rows("succ")):
            raise InputError(f"{self.source} is in a format that SUMO no longer reads. {_REMEDY}")
        for version in batch.rows("net").texts("version"):
            self.version = parse_version(version)
        edges, lanes, junctions = (batch.rows(tag) for tag in ("edge", "lane", "junction"))
        self._add_edges(edges, self.lanes + np.searchsorted(lanes.places, edges.places))
        self._add_lanes(lanes)
        self._add_junctions(junctions)
        self._add_requests(batch.rows("request"), junctions)
        self._add_connections(batch.rows("connection"))
        self._add_programs(batch)

    def column(self, name: str, dtype: Any = np.int32) -> np.ndarray:
        """Return a whole column, and forget it."""
        return np.concatenate([np.empty(0, dtype), *self._chunks.pop(name, ())])

    def refuse(self, problem: str) -> InputError:
        return InputError(f"{self.source}: {problem}. {_REMEDY}")

    def _put(self, name: str, values: Any, dtype: Any = np.int32) -> None:
        self._chunks[name].append(np.asarray(values, dtype))

    def _texts(self, rows: Rows, name: str) -> list[str]:
        if not (present := rows.has(name)).all():
            raise self._bad(rows, int(present.argmin()), name)
        return rows.texts(name)

    def _read(
        self,
        rows: Rows,
        name: str,
        convert: Callable[[str], Any],
        dtype: Any = np.int32,
        texts: list[str] | None = None,
    ) -> np.ndarray:
        texts = self._texts(rows, name) if texts is None else texts
        try:
            return np.fromiter(map(convert, texts), dtype, len(rows))
        except _FAULTS:
            for row, text in enumerate(texts):
                try:
                    np.array(convert(text), dtype)
                except _FAULTS:
                    raise self._bad(rows, row, name) from None
            raise

    def _bad(self, rows: Rows, at: int, name: str) -> InputError:
        row = rows.attributes(at)
        subject = f"{rows.tag} '{row.get('id', '')}'"
        if rows.tag == "connection":
            subject = f"the connection from '{row.get('from', '')}' to '{row.get('to', '')}'"
        elif rows.tag == "request":
            subject = f"a request of junction '{rows.owner(at, 'junction').get('id', '')}'"
        if name not in row:
            return self.refuse(f"{subject} has no attribute {name}")
        return self.refuse(f'{subject} has {name}="{row[name][:200]}", which is unknown or out of range')

    def _amounts(self, rows: Rows, name: str, least: float) -> np.ndarray:
        values = self._read(rows, name, float, np.float64)
        good = np.isfinite(values) & (values >= least)
        if not good.all():
            raise self._bad(rows, int(good.argmin()), name)
        return values

    def _masks(self, rows: Rows) -> np.ndarray:
        masks = np.full(len(rows), permission_mask(None, None, self.version), np.uint64)
        is_ruled = rows.has("allow") | rows.has("disallow")
        rows, known = rows.take(is_ruled), {}
        rules = list(zip(rows.texts("allow"), rows.texts("disallow"), strict=True))
        for rule in dict.fromkeys(rules):
            try:
                known[rule] = permission_mask(*rule, self.version)
            except KeyError:
                raise self._bad(rows, rules.index(rule), "allow" if rule[0] else "disallow") from None
        masks[is_ruled] = np.fromiter(map(known.__getitem__, rules), np.uint64, len(rows))
        return masks

    def _add_edges(self, rows: Rows, first_lane: Longs) -> None:
        index = self.edge_index
        for number, name in enumerate(self._texts(rows, "id"), len(index)):
            if index.setdefault(name, number) != number:
                raise self.refuse(f"there are two edges with the id '{name}'")
        normal = np.array([each not in INSIDE_JUNCTIONS for each in rows.texts("function")], np.bool_)
        self._put("edge_normal", normal, np.bool_)
        self._put("edge_first_lane", first_lane)
        roads, junctions = rows.take(normal), self.junction_index
        ends = chain.from_iterable(zip(self._texts(roads, "from"), self._texts(roads, "to"), strict=True))
        self._put("edge_ends", [junctions.setdefault(end, len(junctions)) for end in ends])

    def _add_lanes(self, rows: Rows) -> None:
        self.lanes += len(rows)
        self._chunks["lane_length"].append(self._amounts(rows, "length", 0.0))
        self._chunks["lane_speed"].append(self._amounts(rows, "speed", 0.0))
        self._chunks["lane_allows"].append(self._masks(rows))

    def _add_junctions(self, rows: Rows) -> None:
        number = np.array([self.junction_index.get(name, -1) for name in rows.texts("id")], np.int32)
        self._put("junction", number[number >= 0])
        rows = rows.take(number >= 0)
        for axis in "xy":
            self._chunks[f"junction_{axis}"].append(self._amounts(rows, axis, -np.inf))

    def _add_requests(self, rows: Rows, junctions: Rows) -> None:
        """Note who yields to whom by position, and for each junction the lanes that the positions count."""
        responses = rows.texts("response")
        yields = np.array(["1" in each for each in responses], np.bool_) & (rows.parents(junctions) >= 0)
        rows, responses = rows.take(yields), list(compress(responses, yields))
        owners, rank = np.unique(rows.parents(junctions), return_inverse=True)
        junctions = junctions.take(owners)
        incoming = [[name for name in text.split() if name[0] != ":"] for text in junctions.texts("incLanes")]
        owner = np.repeat(np.arange(len(owners)), [len(names) for names in incoming])
        self._put("incoming_junction", self._ranked_junctions + owner)
        self._add_lane_names("incoming", junctions.take(owner), "incLanes", chain.from_iterable(incoming))

        ends = np.cumsum([len(response) for response in responses], dtype=np.int64)
        ones = np.flatnonzero(
            np.frombuffer("".join(responses).encode("ascii", "replace"), np.uint8) == ord("1")
        )
        request = np.searchsorted(ends, ones, side="right")
        self._put("conflict_junction", self._ranked_junctions + rank[request])
        self._put("conflict_minor", self._read(rows, "index", _count)[request])
        self._put("conflict_major", ends[request] - 1 - ones)  # right to left
        self._ranked_junctions += len(owners)

    def _add_lane_names(self, column: str, rows: Rows, name: str, lanes: Iterable[str]) -> None:
        parts = [lane.rpartition("_") for lane in lanes]
        self._put(
            f"{column}_edge",
            self._read(rows, name, self.edge_index.__getitem__, texts=[each[0] for each in parts]),
        )
        self._put(f"{column}_index", self._read(rows, name, int, texts=[each[2] for each in parts]))

    def _add_connections(self, rows: Rows) -> None:
        rows, signals = rows.take(rows.has("via") | (rows.initials("from") != ord(":"))), self.signal_index
        for end in "from", "to":
            self._put(f"{end}_edge", self._read(rows, end, self.edge_index.__getitem__))
            self._put(f"{end}_index", self._read(rows, f"{end}Lane", int))
        crossing, controlled = rows.take(rows.is_set("via")), rows.take(rows.is_set("tl"))
        self._put("has_via", rows.is_set("via"), np.bool_)
        self._add_lane_names("via", crossing, "via", crossing.texts("via"))
        self._chunks["allows"].append(self._masks(rows))
        # A direction may be "invalid", which counts as straight on here.
        self._put("direction", [_DIRECTIONS.get(each, _STRAIGHT) for each in rows.texts("dir")], np.uint8)
        self._chunks["state"].append(self._read(rows, "state", ord, np.uint8))
        self._put("has_signal", rows.is_set("tl"), np.bool_)
        self._put("signal", [signals.setdefault(name, len(signals)) for name in controlled.texts("tl")])
        self._put("signal_index", self._read(controlled, "linkIndex", int))

    def _add_programs(self, batch: Batch) -> None:
        logics, parameters, known = batch.rows("tlLogic"), batch.rows("param"), len(self.programs)
        self.programs += [Element("tlLogic", logics.attributes(row), []) for row in range(len(logics))]
        owners = np.concatenate([[-1], *(batch.rows(tag).places for tag in _OTHER_OWNERS if len(logics))])
        owners.sort()
        other = owners[np.searchsorted(owners, parameters.places) - 1]
        parameters = parameters.take(np.append(logics.places, -1)[parameters.parents(logics)] > other)
        for rows in parameters, batch.rows("phase"):
            for row, program in enumerate(known + rows.parents(logics)):
                if program >= 0:
                    self.programs[program].children.append(Element(rows.tag, rows.attributes(row), []))


def stream_tables(path: Path) -> Tables:
    tables, includes = read_batches(path, lambda: Tables(path))
    tables.includes = includes
    return tables


def _count(text: str) -> int:
    number = int(text)
    if not 0 <= number < 1 << 31:
        raise ValueError(text)
    return number
