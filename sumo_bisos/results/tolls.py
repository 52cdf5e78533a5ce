"""tolls.csv and tolls.xml: by road from the static model, or by turn and time from a dynamic search."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache
from itertools import repeat
from pathlib import Path

import numpy as np

from sumo_bisos._support.arrays import Floats
from sumo_bisos.costs.edge_figures import EdgeFigures
from sumo_bisos.costs.model import CostModel
from sumo_bisos.formats.edge_data import OWN_TOLLS, write_edge_data
from sumo_bisos.formats.network.turn_edges import read_turn_edges
from sumo_bisos.formats.tables import as_text, write_table
from sumo_bisos.formats.writing.copies import write_xml
from sumo_bisos.formats.xml import escape
from sumo_bisos.pricing.tolls import TollPeriod, toll_periods
from sumo_bisos.routing.timed.prices import Prices
from sumo_bisos.scenario.classes import driving_times
from sumo_bisos.scenario.roads import Roads

FOREVER_S = 1e9


def write_road_tolls(
    directory: Path, roads: Roads, figures: EdgeFigures, value_of_time: float | None
) -> None:
    rows = zip(map(as_text, roads.edge_ids), *_amounts(figures.toll_s, value_of_time), strict=True)
    write_table(directory / "tolls.csv", _header(value_of_time), rows)
    weights = {"traveltime": figures.marginal_cost_s, "toll": figures.toll_s}
    write_edge_data(directory / "tolls.xml", roads, {OWN_TOLLS: (0.0, FOREVER_S, weights)})


def write_turn_tolls(
    directory: Path,
    model: CostModel,
    windows: Sequence[Prices],
    net: Path | None,
    value_of_time: float | None,
) -> None:
    """duarouter takes no weights by turn, so it gets them for the edges inside the junctions of `net`."""
    network, ids = model.network, model.network.roads.edge_ids
    turns = [
        (ids[before], ids[after])
        for before, after in zip(network.movement_from, network.movement_to, strict=True)
    ]
    periods = list(toll_periods(network, windows, FOREVER_S))
    inside = read_turn_edges(net) if net else {}
    crossing_s = np.nan_to_num(driving_times(network, model.classes.commonest, network.roads)[1], posinf=0.0)

    @cache
    def pattern(movement: int) -> str:
        return _turn_pattern(*turns[movement], inside.get(turns[movement], ()))

    intervals = (_interval(period, pattern, crossing_s) for period in periods)
    write_xml(directory / "tolls.xml", "meandata", intervals)
    cells = [(as_text(before), as_text(after)) for before, after in turns]
    rows = (row for period in periods for row in _turn_rows(period, cells, value_of_time))
    write_table(directory / "tolls.csv", (*_header(value_of_time), "from_edge", "begin_s", "end_s"), rows)


def _turn_pattern(before: str, after: str, inside: Iterable[str]) -> str:
    """Return a turn's elements, to be formatted with its toll and its price. A day has millions of them."""

    def literal(name: str) -> str:
        return escape(name).replace("{", "{{").replace("}", "}}")

    relation = f'        <edgeRelation from="{literal(before)}" to="{literal(after)}" toll="{{0}}"/>\n'
    edges = (f'        <edge id="{literal(edge)}" traveltime="{{1:.2f}}"/>\n' for edge in sorted(inside))
    return relation + "".join(edges)


def _interval(period: TollPeriod, pattern: Callable[[int], str], crossing_s: Floats) -> bytes:
    prices_s = crossing_s[period.movements] + period.wait_s + period.toll_s
    turns = map(pattern, period.movements.tolist())
    elements = "".join(map(str.format, turns, period.toll_s.round(2).tolist(), prices_s.tolist()))
    start = f'<interval id="{OWN_TOLLS}" begin="{period.begin_s}" end="{period.end_s}">'
    return f"    {start}\n{elements}    </interval>\n".encode()


def _turn_rows(
    period: TollPeriod, cells: Sequence[tuple[str, str]], value_of_time: float | None
) -> Iterator[tuple[str | float, ...]]:
    before, after = zip(*(cells[movement] for movement in period.movements.tolist()), strict=True)
    amounts = _amounts(period.toll_s.round(2), value_of_time)
    return zip(after, *amounts, before, repeat(str(period.begin_s)), repeat(str(period.end_s)), strict=False)


def _header(value_of_time: float | None) -> tuple[str, ...]:
    return ("edge", "toll_s") if value_of_time is None else ("edge", "toll_s", "toll_money")


def _amounts(toll_s: Floats, value_of_time: float | None) -> list[list[float]]:
    """Return the columns that follow the edge's."""
    columns = [toll_s] if value_of_time is None else [toll_s, toll_s * value_of_time / 3600]
    return [each.round(4).tolist() for each in columns]
