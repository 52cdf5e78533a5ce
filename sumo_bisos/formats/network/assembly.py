"""From the tables of a network to the arrays of `Roads`, in a form that the cache can store."""

import json
from collections.abc import Iterable
from itertools import compress, islice
from typing import Any

import numpy as np

from sumo_bisos._support.array_cache import Arrays
from sumo_bisos._support.arrays import Bools, Floats, Ints, offsets, spans
from sumo_bisos._support.errors import InputError
from sumo_bisos.formats.network.openings import Grants
from sumo_bisos.formats.network.tables import Tables

# netconvert writes one internal lane for a connection, or two where it waits inside the junction.
MOST_INTERNAL_LANES = 16


def pack(value: Any) -> np.ndarray:
    return np.frombuffer(json.dumps(value).encode(), np.uint8)


def unpack(array: np.ndarray) -> Any:
    return json.loads(array.tobytes())


def assemble(tables: Tables, grants: Grants | None = None) -> Arrays:
    """Return the array fields of `Roads` by name, and its ids and signal programs packed as text."""
    normal = tables.column("edge_normal")
    if not normal.any():
        raise InputError(f"{tables.source} has no roads. Give a network that netconvert or netedit wrote.")
    lanes = _Lanes(tables, normal, grants or {})
    edge_from, edge_to = tables.column("edge_ends").reshape(-1, 2).T.copy()
    arrays = {
        "edge_ids": pack(list(compress(tables.edge_index, normal))),
        "edge_from": edge_from,
        "edge_to": edge_to,
        "edge_first_lane": offsets(lanes.count[normal]).astype(np.int32),
        "lane_length_m": lanes.length_m[lanes.normal],
        "lane_speed_mps": lanes.speed_mps[lanes.normal],
        "lane_allows": (lanes.allows | lanes.opened)[lanes.normal],
        "lane_opened": lanes.opened[lanes.normal],
        "junction_ids": pack(list(tables.junction_index)),
        "junction_xy_m": _junction_positions(tables),
        "programs": pack([[p.attributes, [c[:2] for c in p.children]] for p in tables.programs]),
    }
    arrays |= _connections(tables, lanes)
    return arrays | _conflicts(tables, lanes, arrays["connection_from"])


class _Lanes:
    """All lanes, those inside junctions too."""

    def __init__(self, tables: Tables, edge_normal: Bools, grants: Grants) -> None:
        self._tables = tables
        self.count = tables.column("edge_lanes")
        self._first = offsets(self.count).astype(np.int32)
        if not self.count.all():
            raise tables.refuse(f"edge '{_nth(tables.edge_index, np.argmin(self.count))}' has no lanes")
        self.normal = np.repeat(edge_normal, self.count)
        self.number = np.cumsum(self.normal, dtype=np.int32) - 1  # among the normal lanes
        self.length_m, self.speed_mps = self._amounts("length"), self._amounts("speed")
        self.allows = tables.column("lane_allows")
        self.opened = np.zeros_like(self.allows)  # what rerouters permit beyond that
        for (name, index), mask in grants.items():
            if (edge := tables.edge_index.get(name)) is not None:
                own = self._first[edge] + np.arange(self.count[edge])
                own = own if index is None else own[index : index + 1]
                self.opened[own] |= np.uint64(mask) & ~self.allows[own]

    def _amounts(self, name: str) -> Floats:
        values = self._tables.column(f"lane_{name}")
        for lane in np.flatnonzero(~np.isfinite(values) | (values < 0)):
            edge = np.searchsorted(self._first, lane, side="right") - 1
            lane_id = f"{_nth(self._tables.edge_index, edge)}_{lane - self._first[edge]}"
            raise self._tables.refuse(
                f"lane '{lane_id}' has {name}=\"{values[lane]}\", which is out of range"
            )
        return values

    def named_in(self, column: str) -> Ints:
        tables = self._tables
        edge, index = tables.column(f"{column}_edge"), tables.column(f"{column}_index")
        missing = (index < 0) | (index >= self.count[edge])
        if missing.any():
            at = np.argmax(missing)
            user = "junction" if column == "incoming" else "connection"
            name = _nth(tables.edge_index, edge[at])
            raise tables.refuse(f"a {user} names lane {index[at]} of edge '{name}', which does not exist")
        return self._first[edge] + index


def _nth(names: Iterable[str], index: Any) -> str:
    return next(islice(names, int(index), None))


def _junction_positions(tables: Tables) -> np.ndarray:
    xy_m = np.full((len(tables.junction_index), 2), np.nan)
    axes = [tables.column(f"junction_{axis}") for axis in "xy"]
    xy_m[tables.column("junction")] = np.column_stack(axes)
    if (unknown := ~np.isfinite(xy_m).all(axis=1)).any():
        raise tables.refuse(
            f"an edge ends at the unknown junction '{_nth(tables.junction_index, unknown.argmax())}'"
        )
    return xy_m


def _where(present: Bools, values: Ints) -> Ints:
    full = np.full(len(present), -1, np.int32)
    full[present] = values
    return full


def _connections(tables: Tables, lanes: _Lanes) -> Arrays:
    source, target = lanes.named_in("from"), lanes.named_in("to")
    via = _where(tables.column("has_via"), lanes.named_in("via"))
    following = np.full(len(lanes.normal), -1, np.int32)
    following[source[~lanes.normal[source]]] = via[~lanes.normal[source]]

    kept = np.flatnonzero(lanes.normal[source] & lanes.normal[target])
    kept = kept[np.argsort(source[kept], kind="stable")]
    source, target, via = source[kept], target[kept], via[kept]
    widest, opened = lanes.allows | lanes.opened, lanes.opened[source] | lanes.opened[target]
    allows = tables.column("allows")[kept] & widest[source] & widest[target]
    length_m, time_s = np.zeros(len(kept)), np.zeros(len(kept))
    for _ in range(MOST_INTERNAL_LANES):
        inside = np.flatnonzero(via >= 0)
        lane = via[inside]
        # Nothing here has a clock, so a lane inside the junction opens only along with one that it joins.
        allows[inside] &= lanes.allows[lane] | (lanes.opened[lane] & opened[inside])
        length_m[inside] += lanes.length_m[lane]
        time_s[inside] += lanes.length_m[lane] / np.maximum(lanes.speed_mps[lane], 1e-9)
        via[inside] = following[lane]
    if (via >= 0).any():
        raise tables.refuse("the internal lanes of a connection lead in a circle")

    has_signal = tables.column("has_signal")
    signal = _where(has_signal, tables.column("signal"))[kept]
    # Number the signals by their first connection, so that the order of the file does not matter.
    used = list(dict.fromkeys(signal[signal >= 0].tolist()))
    number = np.full(len(tables.signal_index) + 1, -1, np.int32)
    number[used] = np.arange(len(used))
    names = list(tables.signal_index)
    return {
        "connection_from": lanes.number[source],
        "connection_to": lanes.number[target],
        "connection_allows": allows,
        "connection_length_m": length_m,
        "connection_speed_mps": np.divide(length_m, time_s, out=lanes.speed_mps[target], where=time_s > 0),
        "connection_direction": tables.column("direction")[kept],
        "connection_state": tables.column("state")[kept],
        "connection_signal": number[signal],
        "connection_signal_index": _where(has_signal, tables.column("signal_index"))[kept],
        "signal_ids": pack([names[each] for each in used]),
    }


def _conflicts(tables: Tables, lanes: _Lanes, connection_from: Ints) -> Arrays:
    """A junction counts its connections lane by lane. Crossings come last, and are left out here."""
    incoming = lanes.number[lanes.named_in("incoming")]
    first_of_lane = offsets(np.bincount(connection_from, minlength=lanes.normal.sum()))
    count = np.diff(first_of_lane)[incoming]
    links = spans(first_of_lane[incoming], count)
    junction = tables.column("conflict_junction")
    size = np.bincount(tables.column("incoming_junction"), count, junction.max(initial=0) + 1).astype(int)
    minor, major = tables.column("conflict_minor"), tables.column("conflict_major")
    real = np.maximum(minor, major) < size[junction]
    first = offsets(size)[junction[real]]
    minor, major = links[first + minor[real]], links[first + major[real]]
    return {
        "yields_first": offsets(np.bincount(minor, minlength=len(connection_from))),
        "yields_values": major[np.lexsort((major, minor))].astype(np.int32),
    }
