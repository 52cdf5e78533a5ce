"""A network's elements turned into columns, a batch at a time."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from itertools import chain, compress
from pathlib import Path
from typing import Any

import numpy as np

from sumo_bisos._support.errors import InputError
from sumo_bisos.formats.network.batch import Batch, Rows
from sumo_bisos.formats.network.permissions import Version, parse_version, permission_mask
from sumo_bisos.formats.network.stream import read_batches
from sumo_bisos.formats.xml import Element

INSIDE_JUNCTIONS = frozenset({"internal", "crossing", "walkingarea"})
_OTHER_OWNERS = ("edge", "junction", "connection")  # of a <param> that follows a <tlLogic>
_FAULTS = (KeyError, ValueError, TypeError, OverflowError)
# Columns hold 32-bit integers, but for these.
_TYPES: dict[str, Any] = {
    **dict.fromkeys(("edge_normal", "has_via", "has_signal"), np.bool_),
    **dict.fromkeys(("lane_length", "lane_speed", "junction_x", "junction_y"), np.float64),
    **dict.fromkeys(("lane_allows", "allows"), np.uint64),
    **dict.fromkeys(("direction", "state"), np.uint8),
    "conflict_minor": np.uint16,
}


def direction_code(text: str) -> int:
    """A direction may be "invalid", which counts as straight on here."""
    return ord(text if text in ("l", "r", "t", "L", "R", "T") else "s")


class Tables:
    """What either reader fills. Edges and lanes are numbered as they come, those inside junctions too."""

    def __init__(self, source: object) -> None:
        self.source = source
        self.version: Version = ()
        self.edge_index: dict[str, int] = {}
        self.junction_index: dict[str, int] = {}
        self.signal_index: dict[str, int] = {}
        self.programs: list[Element] = []
        self._chunks: dict[str, list[np.ndarray]] = defaultdict(list)

    def put(self, **columns: Any) -> None:
        for name, values in columns.items():
            self._chunks[name].append(np.asarray(values, _TYPES.get(name, np.int32)))

    def column(self, name: str) -> np.ndarray:
        """Return a whole column, and forget it."""
        return np.concatenate([np.empty(0, _TYPES.get(name, np.int32)), *self._chunks.pop(name, ())])

    def number_edges(self, names: list[str]) -> None:
        for number, name in enumerate(names, len(self.edge_index)):
            if self.edge_index.setdefault(name, number) != number:
                raise self.refuse(f"there are two edges with the id '{name}'")

    def number_junctions(self, names: Iterable[str]) -> list[int]:
        return [self.junction_index.setdefault(name, len(self.junction_index)) for name in names]

    def number_signals(self, names: Iterable[str]) -> list[int]:
        return [self.signal_index.setdefault(name, len(self.signal_index)) for name in names]

    def put_responses(self, junction: Any, index: Any, responses: list[str]) -> None:
        """Note who yields to whom, by their positions in the junction. The arguments are by request."""
        ends = np.cumsum([len(response) for response in responses], dtype=np.int64)
        letters = np.frombuffer("".join(responses).encode("ascii", "replace"), np.uint8)
        ones = np.flatnonzero(letters == ord("1"))
        request = np.searchsorted(ends, ones, side="right")
        self.put(
            conflict_junction=np.take(junction, request),
            conflict_minor=np.asarray(index, np.uint16)[request],
            conflict_major=ends[request] - 1 - ones,  # right to left
        )

    def refuse(self, problem: str) -> InputError:
        return InputError(
            f"{self.source}: {problem}. Correct it, or build the network again with netconvert."
        )


class _BatchTables(Tables):
    """Tables that fill themselves from batches of a file's text."""

    _ranked_junctions = 0  # those in which someone yields

    def add(self, batch: Batch) -> None:
        if len(batch.rows("succ")):
            raise self.refuse("it is in a format that SUMO no longer reads")
        for version in batch.rows("net").texts("version"):
            self.version = parse_version(version)
        junctions = batch.rows("junction")
        self._add_edges(batch.rows("edge"), batch.rows("lane"))
        self._add_junctions(junctions)
        self._add_requests(batch.rows("request"), junctions)
        self._add_connections(batch.rows("connection"))
        self._add_programs(batch)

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

    def _add_edges(self, edges: Rows, lanes: Rows) -> None:
        self.number_edges(self._texts(edges, "id"))
        if (lanes.parents(edges) < 0).any():
            raise self.refuse("a lane stands outside of any edge")
        is_normal = np.array([each not in INSIDE_JUNCTIONS for each in edges.texts("function")], np.bool_)
        roads = edges.take(is_normal)
        ends = chain.from_iterable(zip(self._texts(roads, "from"), self._texts(roads, "to"), strict=True))
        self.put(
            edge_normal=is_normal,
            edge_lanes=np.bincount(lanes.parents(edges), minlength=len(edges)),
            edge_ends=self.number_junctions(ends),
            lane_length=self._read(lanes, "length", float, np.float64),
            lane_speed=self._read(lanes, "speed", float, np.float64),
            lane_allows=self._masks(lanes),
        )

    def _add_junctions(self, rows: Rows) -> None:
        number = np.array([self.junction_index.get(name, -1) for name in rows.texts("id")], np.int32)
        x, y = (self._read(rows.take(number >= 0), axis, float, np.float64) for axis in "xy")
        self.put(junction=number[number >= 0], junction_x=x, junction_y=y)

    def _add_requests(self, rows: Rows, junctions: Rows) -> None:
        """Note who yields to whom by position, and for each junction the lanes that the positions count."""
        responses = rows.texts("response")
        yields = np.array(["1" in each for each in responses], np.bool_) & (rows.parents(junctions) >= 0)
        rows, responses = rows.take(yields), list(compress(responses, yields))
        owners, rank = np.unique(rows.parents(junctions), return_inverse=True)
        junctions = junctions.take(owners)
        incoming = [[name for name in text.split() if name[0] != ":"] for text in junctions.texts("incLanes")]
        owner = np.repeat(np.arange(len(owners)), [len(names) for names in incoming])
        self.put(incoming_junction=self._ranked_junctions + owner)
        self._add_lane_names("incoming", junctions.take(owner), "incLanes", chain.from_iterable(incoming))
        self.put_responses(
            self._ranked_junctions + rank, self._read(rows, "index", int, np.uint16), responses
        )
        self._ranked_junctions += len(owners)

    def _add_lane_names(self, column: str, rows: Rows, name: str, lanes: Iterable[str]) -> None:
        parts = [lane.rpartition("_") for lane in lanes]
        edge = self._read(rows, name, self.edge_index.__getitem__, texts=[each[0] for each in parts])
        index = self._read(rows, name, int, texts=[each[2] for each in parts])
        self.put(**{f"{column}_edge": edge, f"{column}_index": index})

    def _add_connections(self, rows: Rows) -> None:
        rows = rows.take(rows.has("via") | (rows.initials("from") != ord(":")))
        crossing, controlled = rows.take(rows.is_set("via")), rows.take(rows.is_set("tl"))
        self.put(
            from_edge=self._read(rows, "from", self.edge_index.__getitem__),
            from_index=self._read(rows, "fromLane", int),
            to_edge=self._read(rows, "to", self.edge_index.__getitem__),
            to_index=self._read(rows, "toLane", int),
            has_via=rows.is_set("via"),
            allows=self._masks(rows),
            direction=list(map(direction_code, rows.texts("dir"))),
            state=self._read(rows, "state", ord, np.uint8),
            has_signal=rows.is_set("tl"),
            signal=self.number_signals(controlled.texts("tl")),
            signal_index=self._read(controlled, "linkIndex", int),
        )
        self._add_lane_names("via", crossing, "via", crossing.texts("via"))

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
    return read_batches(path, lambda: _BatchTables(path))
