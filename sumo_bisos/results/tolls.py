"""tolls.csv and tolls.xml: by road from the static model, or by turn and time from a dynamic search."""

from collections.abc import Sequence
from pathlib import Path

import numpy as np

from sumo_bisos.costs.edge_figures import EdgeFigures
from sumo_bisos.costs.model import CostModel
from sumo_bisos.formats.edge_data import OWN_TOLLS, write_edge_data
from sumo_bisos.formats.network.turn_edges import read_turn_edges
from sumo_bisos.formats.tables import as_text, write_table
from sumo_bisos.formats.writing.copies import write_xml
from sumo_bisos.formats.xml import Element
from sumo_bisos.pricing.tolls import toll_periods
from sumo_bisos.routing.timed.prices import Prices
from sumo_bisos.scenario.classes import driving_times
from sumo_bisos.scenario.roads import Roads

FOREVER_S = 1e9


def write_road_tolls(
    directory: Path, roads: Roads, figures: EdgeFigures, value_of_time: float | None
) -> None:
    amounts = (_amounts(each, value_of_time) for each in figures.toll_s.tolist())
    rows = ((as_text(edge), *each) for edge, each in zip(roads.edge_ids, amounts, strict=True))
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
    inside = read_turn_edges(net) if net else {}
    crossing_s = np.nan_to_num(driving_times(network, model.classes.commonest, network.roads)[1], posinf=0.0)
    rows, intervals = [], []
    for begin_s, end_s, movements, waits_s, tolls_s in toll_periods(network, windows, FOREVER_S):
        prices_s, elements = crossing_s[movements] + waits_s + tolls_s, []
        for movement, price_s, toll_s in zip(movements, prices_s, tolls_s.round(2).tolist(), strict=True):
            before, after = turns[movement]
            elements.append(Element("edgeRelation", {"from": before, "to": after, "toll": str(toll_s)}, []))
            elements += [
                Element("edge", {"id": edge, "traveltime": f"{price_s:.2f}"}, [])
                for edge in sorted(inside.get((before, after), ()))
            ]
            rows.append((as_text(after), *_amounts(toll_s, value_of_time), as_text(before), begin_s, end_s))
        period = {"id": OWN_TOLLS, "begin": str(begin_s), "end": str(end_s)}
        intervals.append(Element("interval", period, elements).xml().encode())
    write_xml(directory / "tolls.xml", "meandata", intervals)
    write_table(directory / "tolls.csv", (*_header(value_of_time), "from_edge", "begin_s", "end_s"), rows)


def _header(value_of_time: float | None) -> tuple[str, ...]:
    return ("edge", "toll_s") if value_of_time is None else ("edge", "toll_s", "toll_money")


def _amounts(toll_s: float, value_of_time: float | None) -> list[float]:
    return [
        round(each, 4)
        for each in ([toll_s] if value_of_time is None else [toll_s, toll_s * value_of_time / 3600])
    ]
