"""SUMO's edgeData files: written for sumo-gui and duarouter, and read for the user's own costs."""

import math
from collections import defaultdict
from collections.abc import Iterable, Mapping
from itertools import dropwhile, islice
from pathlib import Path

import numpy as np

from sumo_bisos._support.arrays import Floats
from sumo_bisos._support.errors import InputError
from sumo_bisos.formats.atomic import atomic_write
from sumo_bisos.formats.sheets import read_sheet
from sumo_bisos.formats.xml import DECLARATION, escape, parse_time, read_elements
from sumo_bisos.scenario.own_costs import EdgeValues
from sumo_bisos.scenario.roads import Roads

OWN_TOLLS = "tolled"  # the interval of the tolls.xml that `optimize` writes
Value = tuple[int, float, float, float]  # an edge, a begin, an end, and what holds there and then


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
    columns = {name: np.full(roads.edges, np.nan) for name in ("alpha", "beta", "capacity")}
    if path is None:
        return columns
    for edge in (each for top in read_elements(path) for each in top.walk() if each.tag == "edge"):
        where, name = f"{path}, line {edge.line}", edge.attributes.get("id", "")
        index = _edge(where, name, roads)
        for column in columns.keys() & edge.attributes.keys():
            columns[column][index] = _amount(
                where, column, name, edge.attributes[column], column == "capacity"
            )
    if all(np.isnan(each).all() for each in columns.values()):
        raise InputError(f'{path} sets nothing. List edges as <edge id="..." alpha="0.15" capacity="900"/>.')
    return columns


def read_travel_times(paths: Iterable[Path], attribute: str, roads: Roads) -> EdgeValues:
    return _in_turn([row for path in paths for _, row in _interval_rows(path, attribute, roads)])


def read_tolls(path: Path | None, value_of_time: float | None, roads: Roads) -> EdgeValues:
    """Return tolls as seconds. Those that `optimize` wrote are seconds already, and all others are money."""
    if path is None:
        return EdgeValues()
    rows = _toll_table(path, roads) if path.suffix.lower() == ".csv" else _interval_rows(path, "toll", roads)
    tolls = []
    for interval, (edge, begin_s, end_s, toll) in rows:
        if interval != OWN_TOLLS:
            if not value_of_time:
                raise InputError(
                    f"{path} has tolls in money. Give --value-of-time, or 3600 if they are seconds."
                )
            toll *= 3600 / value_of_time
        tolls.append((edge, begin_s, end_s, toll))
    return _in_turn(tolls)


def _interval_rows(path: Path, attribute: str, roads: Roads) -> list[tuple[str, Value]]:
    """Return the values with the ids of their intervals. Edges outside any interval hold at all times."""
    rows = []
    for top in islice(read_elements(path), 1, None):
        try:
            begin_s, end_s = (
                parse_time(top.attributes.get(*each)) for each in (("begin", "0"), ("end", "1e12"))
            )
        except ValueError:
            begin_s = end_s = 0.0
        if end_s <= begin_s:
            raise InputError(
                f"{path}, line {top.line}: an interval needs a begin and a later end. Correct them."
            )
        for edge in top.walk():
            where, name = f"{path}, line {edge.line}", edge.attributes.get("id", "")
            if edge.tag == "edge" and attribute in edge.attributes and not name.startswith(":"):
                value = _amount(where, attribute, name, edge.attributes[attribute])
                rows.append(
                    (
                        top.attributes.get("id", "") if top is not edge else "",
                        (_edge(where, name, roads), begin_s, end_s, value),
                    )
                )
    if not rows:
        raise InputError(
            f'{path} has no <edge id="..." {attribute}="..."/>. Check the file and the attribute.'
        )
    return rows


def _toll_table(path: Path, roads: Roads) -> list[tuple[str, Value]]:
    titled = dropwhile(lambda line: "edge" not in map(str.lower, line[1]), read_sheet(path))
    (_, names), *lines = list(titled) or [(1, [])]
    header = [name.lower() for name in names]
    column = next((name for name in ("toll_s", "toll_money", "toll") if name in header), None)
    if column is None or not lines:
        raise InputError(
            f"{path} has no tolls under columns that are named edge, and toll or toll_s. Add them."
        )
    rows = []
    for line, cells in lines:
        where, row = f"{path}, line {line}", dict(zip(header, cells, strict=False))
        name = row.get("edge", "")
        toll = _amount(where, column, name, row.get(column, "").replace(",", "."))
        rows.append((OWN_TOLLS * (column == "toll_s"), (_edge(where, name, roads), 0.0, 1e12, toll)))
    return rows


def _in_turn(rows: list[Value]) -> EdgeValues:
    """Where an edge's periods overlap, the one that is listed later holds, as in duarouter."""
    by_edge: dict[int, list[Value]] = defaultdict(list)
    for row in rows:
        (edge, begin_s, end_s, _), earlier = row, by_edge[row[0]]
        if earlier and earlier[-1][2] > begin_s:
            before = [
                (edge, since_s, min(until_s, begin_s), value)
                for _, since_s, until_s, value in earlier
                if since_s < begin_s
            ]
            after = [
                (edge, max(since_s, end_s), until_s, value)
                for _, since_s, until_s, value in earlier
                if until_s > end_s
            ]
            earlier[:] = *before, row, *after
        else:
            earlier.append(row)
    table = np.array([row for each in by_edge.values() for row in each]).reshape(-1, 4)
    return EdgeValues(table[:, 0].astype(np.int64), *table.T[1:])


def _edge(where: str, name: str, roads: Roads) -> int:
    if name not in roads.edge_index:
        raise InputError(f"{where}: the network has no edge '{name}'. Correct the id, or remove the line.")
    return roads.edge_index[name]


def _amount(where: str, attribute: str, edge: str, text: str, is_positive: bool = False) -> float:
    try:
        value = float(text)
    except ValueError:
        value = math.nan
    if not 0 <= value < math.inf or (is_positive and value == 0):
        least = "above 0" if is_positive else "from 0 up"
        raise InputError(f"{where}: {attribute} of edge '{edge}' is '{text}'. Give a number {least}.")
    return value
