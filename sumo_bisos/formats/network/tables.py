"""A network's elements turned into columns, a batch at a time."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from itertools import chain
from operator import itemgetter
from typing import Any

import numpy as np

from sumo_bisos._support.errors import InputError
from sumo_bisos.formats.network.nema import NEMA_PARAMETERS
from sumo_bisos.formats.network.permissions import Version, parse_version, permission_mask
from sumo_bisos.formats.xml import Element

Row = dict[str, Any]

INSIDE_JUNCTIONS = frozenset({"internal", "crossing", "walkingarea"})
_DIRECTIONS = {letter: ord(letter) for letter in "slrtLRT"}
_STRAIGHT = ord("s")
_REMEDY = "Correct it, or build the network again with netconvert."


class Tables:
    """Takes the elements in file order through `start`, as a target of lxml's parser does.

    `start` only queues them. `flush` converts the queue, which costs less a column at a time than an element
    at a time. Edges and lanes are numbered as they come, those inside junctions too.
    """

    def __init__(self, source: object, include: Callable[[str], None] = lambda _: None) -> None:
        self.source, self._include = source, include
        self.includes = 0
        self.version: Version = ()
        self.edge_index: dict[str, int] = {}
        self.junction_index: dict[str, int] = {}
        self.signal_index: dict[str, int] = {}
        self.programs: list[Element] = []
        self.lanes = 0
        self._edges: list[Row] = []
        self._lanes: list[Row] = []
        self._junctions: list[Row] = []
        self._requests: list[Row] = []
        self._connections: list[Row] = []
        self._junction: Row = {}
        self._ranked_junctions = 0
        self._chunks: dict[str, list[np.ndarray]] = defaultdict(list)

    def start(self, tag: str, attributes: Row) -> None:
        if tag == "lane":
            self._lanes.append(attributes)
        elif tag == "connection":
            if "via" in attributes or attributes.get("from", "")[:1] != ":":
                self._connections.append(attributes)
        elif tag == "edge":
            if attributes:
                attributes["#lane"] = self.lanes + len(self._lanes)
            self._edges.append(attributes)
        elif tag == "request":
            if "1" in attributes.get("response", ""):
                attributes["#junction"] = self._junction
                self._requests.append(attributes)
        elif tag == "junction":
            self._junction = attributes or {}
            if attributes.get("id") in self.junction_index or self._edges:
                self._junctions.append(attributes)
        elif tag == "tlLogic":
            self.programs.append(Element(tag, dict(attributes), []))
        elif tag == "phase" or (tag == "param" and attributes.get("key") in NEMA_PARAMETERS):
            if self.programs:
                self.programs[-1].children.append(Element(tag, dict(attributes), []))
        elif tag == "net":
            self.version = parse_version(attributes.get("version", ""))
        elif tag == "include":
            self.includes += 1
            self._include(attributes.get("href", ""))
        elif tag == "succ":
            raise InputError(f"{self.source} is in a format that SUMO no longer reads. {_REMEDY}")

    def flush(self) -> None:
        for rows, convert in (
            (self._edges, self._add_edges),
            (self._lanes, self._add_lanes),
            (self._junctions, self._add_junctions),
            (self._requests, self._add_requests),
            (self._connections, self._add_connections),
        ):
            if rows:
                convert(rows)
                rows.clear()

    def column(self, name: str, dtype: Any = np.int32) -> np.ndarray:
        """Return a whole column, and forget it."""
        return np.concatenate([np.empty(0, dtype), *self._chunks.pop(name, ())])

    def refuse(self, problem: str) -> InputError:
        return InputError(f"{self.source}: {problem}. {_REMEDY}")

    def _put(self, name: str, values: Iterable[Any], dtype: Any = np.int32) -> None:
        self._chunks[name].append(np.fromiter(values, dtype))

    def _read(
        self, tag: str, rows: list[Row], name: str, convert: Callable[[str], Any], dtype: Any = np.int32
    ) -> np.ndarray:
        try:
            return np.fromiter(map(convert, map(itemgetter(name), rows)), dtype, len(rows))
        except (KeyError, ValueError, TypeError, OverflowError):
            for row in rows:
                try:
                    np.array(convert(row[name]), dtype)
                except (KeyError, ValueError, TypeError, OverflowError):
                    raise self._bad(tag, row, name) from None
            raise

    def _bad(self, tag: str, row: Row, name: str) -> InputError:
        subject = f"{tag} '{row.get('id', '')}'"
        if tag == "connection":
            subject = f"the connection from '{row.get('from', '')}' to '{row.get('to', '')}'"
        elif tag == "request":
            subject = f"a request of junction '{row['#junction'].get('id', '')}'"
        if name not in row:
            return self.refuse(f"{subject} has no attribute {name}")
        return self.refuse(f'{subject} has {name}="{row[name][:200]}", which is unknown or out of range')

    def _amounts(self, tag: str, rows: list[Row], name: str, least: float) -> np.ndarray:
        values = self._read(tag, rows, name, float, np.float64)
        good = np.isfinite(values) & (values >= least)
        if not good.all():
            raise self._bad(tag, rows[np.argmin(good)], name)
        return values

    def _masks(self, tag: str, rows: list[Row]) -> np.ndarray:
        rules = [(row.get("allow"), row.get("disallow")) for row in rows]
        masks = {}
        for rule in dict.fromkeys(rules):
            try:
                masks[rule] = permission_mask(*rule, self.version)
            except KeyError:
                raise self._bad(tag, rows[rules.index(rule)], "allow" if rule[0] else "disallow") from None
        return np.fromiter(map(masks.__getitem__, rules), np.uint64, len(rows))

    def _add_edges(self, rows: list[Row]) -> None:
        index, known = self.edge_index, len(self.edge_index)
        names = self._read("edge", rows, "id", str, object).tolist()
        for number, name in enumerate(names, known):
            if index.setdefault(name, number) != number:
                raise self.refuse(f"there are two edges with the id '{name}'")
        normal = [row.get("function") not in INSIDE_JUNCTIONS for row in rows]
        self._put("edge_normal", normal, np.bool_)
        self._put("edge_first_lane", map(itemgetter("#lane"), rows))
        roads = [row for row, is_normal in zip(rows, normal, strict=True) if is_normal]
        ends = zip(*(self._read("edge", roads, end, str, object) for end in ("from", "to")), strict=True)
        junctions = self.junction_index
        self._put("edge_ends", [junctions.setdefault(end, len(junctions)) for end in chain(*ends)])

    def _add_lanes(self, rows: list[Row]) -> None:
        self.lanes += len(rows)
        self._chunks["lane_length"].append(self._amounts("lane", rows, "length", 0.0))
        self._chunks["lane_speed"].append(self._amounts("lane", rows, "speed", 0.0))
        self._chunks["lane_allows"].append(self._masks("lane", rows))

    def _add_junctions(self, rows: list[Row]) -> None:
        rows = [row for row in rows if row.get("id") in self.junction_index]
        self._put("junction", [self.junction_index[row["id"]] for row in rows])
        for axis in "xy":
            self._chunks[f"junction_{axis}"].append(self._amounts("junction", rows, axis, -np.inf))

    def _add_requests(self, rows: list[Row]) -> None:
        """Note who yields to whom by position, and for each junction the lanes that the positions count."""
        incoming = []
        for row in rows:
            junction = row["#junction"]
            if "#rank" not in junction:
                junction["#rank"] = self._ranked_junctions
                self._ranked_junctions += 1
                names = junction.get("incLanes", "").split()
                incoming += [junction | {"incLanes": name} for name in names if name[0] != ":"]
        self._put("incoming_junction", map(itemgetter("#rank"), incoming))
        self._add_lane_names("incoming", "junction", incoming, "incLanes")

        responses = [row["response"].encode() for row in rows]
        ends = np.cumsum([len(response) for response in responses])
        ones = np.flatnonzero(np.frombuffer(b"".join(responses), np.uint8) == ord("1"))
        request = np.searchsorted(ends, ones, side="right")
        ranks = np.array([row["#junction"]["#rank"] for row in rows], np.int32)
        self._chunks["conflict_junction"].append(ranks[request])
        self._chunks["conflict_minor"].append(self._read("request", rows, "index", _count)[request])
        self._chunks["conflict_major"].append((ends[request] - 1 - ones).astype(np.int32))  # right to left

    def _add_lane_names(self, column: str, tag: str, rows: list[Row], name: str) -> None:
        edge_index = self.edge_index

        def locate(lane: str) -> int:
            edge, _, index = lane.rpartition("_")
            return edge_index[edge] << 32 | _count(index)

        edge, index = np.divmod(self._read(tag, rows, name, locate, np.int64), 1 << 32)
        self._chunks[f"{column}_edge"].append(edge.astype(np.int32))
        self._chunks[f"{column}_index"].append(index.astype(np.int32))

    def _add_connections(self, rows: list[Row]) -> None:
        tag, chunks, signals = "connection", self._chunks, self.signal_index
        for end in "from", "to":
            chunks[f"{end}_edge"].append(self._read(tag, rows, end, self.edge_index.__getitem__))
            chunks[f"{end}_index"].append(self._read(tag, rows, f"{end}Lane", int))
        self._put("has_via", [bool(row.get("via")) for row in rows], np.bool_)
        self._add_lane_names("via", tag, [row for row in rows if row.get("via")], "via")
        chunks["allows"].append(self._masks(tag, rows))
        # A direction may be "invalid", which counts as straight on here.
        self._put("direction", [_DIRECTIONS.get(row.get("dir", ""), _STRAIGHT) for row in rows], np.uint8)
        chunks["state"].append(self._read(tag, rows, "state", ord, np.uint8))
        controlled = [row for row in rows if row.get("tl")]
        self._put("has_signal", [bool(row.get("tl")) for row in rows], np.bool_)
        self._put("signal", [signals.setdefault(row["tl"], len(signals)) for row in controlled])
        chunks["signal_index"].append(self._read(tag, controlled, "linkIndex", int))


def _count(text: str) -> int:
    number = int(text)
    if not 0 <= number < 1 << 31:
        raise ValueError(text)
    return number
