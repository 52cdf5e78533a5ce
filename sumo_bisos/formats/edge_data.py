"""Values by edge: written as SUMO's edgeData, and read from that or a table for the user's own costs."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from itertools import islice, pairwise
from pathlib import Path

import numpy as np

from sumo_bisos._support.arrays import Floats
from sumo_bisos._support.errors import InputError
from sumo_bisos._support.progress import log_notes
from sumo_bisos.formats.atomic import atomic_write
from sumo_bisos.formats.columns import PERIOD, Columns, named_columns
from sumo_bisos.formats.numbers import Stored, amount, period_s
from sumo_bisos.formats.sheets import read_sheet
from sumo_bisos.formats.text import first_sign
from sumo_bisos.formats.xml import DECLARATION, escape, read_elements
from sumo_bisos.scenario.own_costs import EdgeValues
from sumo_bisos.scenario.roads import Roads

OWN_TOLLS = "tolled"  # the interval of the tolls.xml that `optimize` writes
Place = tuple[int, int]  # an edge, and the edge before it if only that turn is meant, or else -1
Value = tuple[Place, float, float, float]  # a place, a begin, an end, and what holds there and then

_ALWAYS = 0.0, 1e12
_EDGE = {"edge": r"(edge|link|kante)(_?id)?"}
_PARAMETERS = {"alpha": "alpha", "beta": "beta", "capacity": "capacity"}
_TOLLS = {"toll": r"(tolls?|price|charge|maut)(_(money|eur|usd|gbp|chf))?", "toll_s": "toll_s", **PERIOD}
_TOLLS["from_edge"] = r"(from_?(edge|link)|(edge|link)_?from)(_?id)?"
_CURRENCIES = "€$£ \xa0"


def write_edge_data(
    path: Path, roads: Roads, intervals: Mapping[str, tuple[float, float, Mapping[str, Floats]]]
) -> None:
    """Write intervals, given by id as (begin, end, values of each attribute by edge)."""
    ids = [escape(name) for name in roads.edge_ids]
    with atomic_write(path) as file:
        file.write(f"{DECLARATION}<meandata>\n")
        for name, (begin_s, end_s, columns) in intervals.items():
            file.write(f'    <interval id="{name}" begin="{begin_s:.2f}" end="{end_s:.2f}">\n')
            row = '        <edge id="%s"' + "".join(f' {column}="%.3f"' for column in columns) + "/>\n"
            values = zip(ids, *(column.tolist() for column in columns.values()), strict=True)
            file.writelines(row % each for each in values)
            file.write("    </interval>\n")
        file.write("</meandata>\n")


def read_edge_parameters(path: Path | None, roads: Roads) -> dict[str, Floats]:
    """Return alpha, beta and capacity by edge, or NaN where the file gives none."""
    columns = {name: np.full(roads.edges, np.nan) for name in _PARAMETERS}
    if path is None:
        return columns
    for name, where, edge, value in _parameters(path, roads):
        if name == "capacity" and value == 0:
            raise InputError(
                f"{where}: capacity of edge '{roads.edge_ids[edge]}' is 0. Give a number above 0."
            )
        if value != (earlier := columns[name][edge]) and not np.isnan(earlier):
            raise InputError(f"{where}: this edge already has the {name} {earlier:g}. Keep one value.")
        columns[name][edge] = value
    if all(np.isnan(each).all() for each in columns.values()):
        raise InputError(f'{path} sets nothing. List edges as <edge id="..." alpha="0.15" capacity="900"/>.')
    return columns


def _parameters(path: Path, roads: Roads) -> Iterator[tuple[str, str, int, float]]:
    """Yield each parameter's name, where it stands, its edge and its value."""
    if first_sign(path) != b"<":
        table, edges = _edge_table(path, roads, _PARAMETERS)
        for name in _PARAMETERS:
            rows = zip(table.wheres, edges, table.numbers(name, empty=math.nan), strict=True)
            yield from ((name, *row) for row in rows if not math.isnan(row[2]))
        return
    others = set()
    for element in (each for top in read_elements(path) for each in top.walk() if each.tag == "edge"):
        where, given = f"{path}, line {element.line}", element.attributes
        edge = _edge(where, given.get("id", ""), roads)
        others |= given.keys() - {"id", *_PARAMETERS}
        yield from (
            (name, where, edge, amount(where, name, given[name])) for name in _PARAMETERS if name in given
        )
    if others:
        log_notes([f"{path}: the attributes {sorted(others)} are passed over."])


def read_travel_times(paths: Iterable[Path], attribute: str, roads: Roads) -> EdgeValues:
    return _in_turn([row for path in paths for _, row in _interval_rows(path, attribute, roads, None)])


def read_tolls(path: Path | None, value_of_time: float | None, roads: Roads) -> EdgeValues:
    """Return tolls as seconds. Those that `optimize` wrote are seconds already, and all others are money."""
    if path is None:
        return EdgeValues()
    turns = _Turns(roads)
    rows = (
        _interval_rows(path, "toll", roads, turns)
        if first_sign(path) == b"<"
        else _toll_table(path, roads, turns)
    )
    tolls = []
    for interval, (place, begin_s, end_s, toll) in rows:
        if interval != OWN_TOLLS:
            if not value_of_time:
                raise InputError(
                    f"{path} has tolls in money. Give --value-of-time, or 3600 if they are seconds."
                )
            toll *= 3600 / value_of_time
        tolls.append((place, begin_s, end_s, toll))
    return _in_turn(tolls)


class _Turns:
    def __init__(self, roads: Roads) -> None:
        ends = (roads.lane_edge[lanes].tolist() for lanes in (roads.connection_to, roads.connection_from))
        self._roads, self._known = roads, set(zip(*ends, strict=True))

    def place(self, where: str, before: str, after: str) -> Place:
        place = _edge(where, after, self._roads), _edge(where, before, self._roads)
        if place not in self._known:
            raise InputError(
                f"{where}: no turn leads from '{before}' to '{after}'. Correct the ids, or remove the line."
            )
        return place


def _interval_rows(path: Path, attribute: str, roads: Roads, turns: _Turns | None) -> list[tuple[str, Value]]:
    """Return the values with the ids of their intervals. Edges outside any interval hold at all times."""
    rows = []
    for top in islice(read_elements(path), 1, None):
        given = {"id": "", "begin": "0", "end": str(_ALWAYS[1])} | top.attributes
        period = period_s(f"{path}, line {top.line}", given["begin"], given["end"])
        for edge in top.walk():
            where, name = f"{path}, line {edge.line}", edge.attributes.get("id", "")
            if edge.tag == "edge" and attribute in edge.attributes and not name.startswith(":"):
                value = amount(where, f"{attribute} of edge '{name}'", edge.attributes[attribute])
                place = _edge(where, name, roads), -1
            elif turns and edge.tag == "edgeRelation" and attribute in edge.attributes:
                value = amount(where, f"{attribute} of this turn", edge.attributes[attribute])
                place = turns.place(where, edge.attributes.get("from", ""), edge.attributes.get("to", ""))
            else:
                continue
            rows.append(("" if top is edge else given["id"], (place, *period, value)))
    if not rows:
        raise InputError(
            f'{path} has no <edge id="..." {attribute}="..."/>. Check the file and the attribute.'
        )
    return rows


def _toll_table(path: Path, roads: Roads, turns: _Turns) -> list[tuple[str, Value]]:
    table, edges = _edge_table(path, roads, _TOLLS)
    column = "toll_s" if "toll_s" in table.cells else "toll"
    if column not in table.cells or not edges:
        raise InputError(f"{path} has no tolls under a column that is named toll or toll_s. Add them.")
    if {"toll", "toll_s"} <= table.cells.keys():
        log_notes([f"{path}: the tolls in seconds are read, and those in money passed over."])
    table.cells[column] = [
        cell if isinstance(cell, Stored) else cell.strip(_CURRENCIES) for cell in table.cells[column]
    ]
    periods = [period or _ALWAYS for period in table.periods_s()]
    places = [
        turns.place(where, before, roads.edge_ids[edge]) if before else (edge, -1)
        for where, before, edge in zip(table.wheres, table.texts("from_edge"), edges, strict=True)
    ]
    rows = [
        (place, *period, toll)
        for place, period, toll in zip(places, periods, table.numbers(column), strict=True)
    ]
    for (earlier, other), (later, where) in pairwise(sorted(zip(rows, table.wheres, strict=True))):
        if earlier != later and earlier[0] == later[0] and later[1] < earlier[2]:
            raise InputError(
                f"{where}: this edge has another toll at the same time ({other}). Keep one for each time."
            )
    return [(OWN_TOLLS if column == "toll_s" else "", row) for row in rows]


def _edge_table(path: Path, roads: Roads, values: Mapping[str, str]) -> tuple[Columns, list[int]]:
    """Return a table with these columns, and the edge of each of its rows."""
    table = named_columns(read_sheet(path, roads.edge_index), _EDGE, values, roads.edge_index)
    if table is None:
        raise InputError(
            f"{path} names no columns above its rows. Name edge, and any of {', '.join(values)}."
        )
    return table, [
        _edge(where, name, roads) for where, name in zip(table.wheres, table.texts("edge"), strict=True)
    ]


def _in_turn(rows: list[Value]) -> EdgeValues:
    """Where a place's periods overlap, the one that is listed later holds, as in duarouter."""
    by_place: dict[Place, list[Value]] = defaultdict(list)
    for row in rows:
        (place, begin_s, end_s, _), earlier = row, by_place[row[0]]
        if earlier and earlier[-1][2] > begin_s:
            before = [
                (place, since_s, min(until_s, begin_s), value)
                for _, since_s, until_s, value in earlier
                if since_s < begin_s
            ]
            after = [
                (place, max(since_s, end_s), until_s, value)
                for _, since_s, until_s, value in earlier
                if until_s > end_s
            ]
            earlier[:] = *before, row, *after
        else:
            earlier.append(row)
    table = (
        np.array([(*place, *rest) for each in by_place.values() for place, *rest in each]).reshape(-1, 5).T
    )
    return EdgeValues(*table[:2].astype(np.int64), *table[2:])


def _edge(where: str, name: str, roads: Roads) -> int:
    if name not in roads.edge_index:
        raise InputError(f"{where}: the network has no edge '{name}'. Correct the id, or remove the line.")
    return roads.edge_index[name]
