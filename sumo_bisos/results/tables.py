"""The files that describe a city's new routes: by edge, by vehicle, and as soft closings."""

import csv
from itertools import groupby
from pathlib import Path
from typing import Any

import numpy as np

from sumo_bisos._options import OptimizeOptions
from sumo_bisos._support.arrays import Floats, Ragged
from sumo_bisos._support.errors import InputError
from sumo_bisos.assignment.guidance.closings import Closings, soft_closings
from sumo_bisos.costs.edge_figures import EdgeFigures, edge_figures
from sumo_bisos.costs.model import CostModel
from sumo_bisos.costs.terms import Costs, arc_times, term_loads, total_cost, total_time, without_fixed_flow
from sumo_bisos.formats.edge_data import write_edge_data
from sumo_bisos.formats.tables import as_text, from_text, write_table
from sumo_bisos.results.summary import Totals
from sumo_bisos.results.tolls import write_road_tolls
from sumo_bisos.scenario.demand import Selection, VehicleDemand
from sumo_bisos.scenario.loops import passes_junction_twice
from sumo_bisos.scenario.road_graph import RoadGraph
from sumo_bisos.scenario.roads import Roads

_LONGEST_CELL = 2**31 - 1  # a closing lists all its vehicles
# The attribute of edges.xml for each of an edge's figures.
EDGE_COLUMNS = {
    "flow_vph": "flow",
    "saturation": "saturation",
    "travel_time_s": "traveltime",
    "marginal_cost_s": "marginalCost",
    "toll_s": "toll",
}


def write_tables(
    directory: Path,
    model: CostModel,
    costs: Costs,
    demand: VehicleDemand,
    ids: list[str],
    selection: Selection,
    before: Ragged,
    after: Ragged,
    options: OptimizeOptions,
    is_static: bool,
) -> Totals:
    """Write the files, and return the summary's figures for these routes.

    The static model's tolls and savings hold only in it, so they are written only for its own routes.
    """
    roads, costs = model.network.roads, without_fixed_flow(costs)
    routes = {"before": before, "after": after}
    flow = {when: demand.flow(model.free_time, routes[when]) for when in routes}
    load = {when: term_loads(costs, flow[when]) for when in routes}
    figures = {
        when: edge_figures(model, costs, flow[when], 3600 * demand.scale / demand.period_s) for when in routes
    }

    begin_s = float(demand.depart_s[demand.driving].min()) if demand.driving.any() else 0.0
    intervals = {when: (begin_s, begin_s + demand.period_s, _columns(figures[when])) for when in routes}
    write_edge_data(directory / "edges.xml", roads, intervals)
    if is_static:
        write_road_tolls(directory, roads, figures["after"], options.value_of_time)

    rerouted = demand.changed(before, after)
    times = [demand.vehicle_sums(arc_times(costs, load[when]), routes[when]) for when in routes]
    times = [np.round(each + demand.dwell_s, 2).tolist() for each in times]
    flags = [each.astype(int).tolist() for each in (selection.guided, rerouted)]
    rows = zip(map(as_text, ids), *flags, *times, strict=True)
    write_table(
        directory / "vehicles.csv",
        ("id", "guided", "rerouted", "model_time_before_s", "model_time_s"),
        (row for vehicle, row in enumerate(rows) if vehicle not in selection.left_out),
    )
    closings = soft_closings(model, demand, costs, np.flatnonzero(rerouted), before, after, *load.values())
    _write_closings(directory / "closings.csv", closings, ids, roads, options.time_slice, is_static)
    return Totals(
        rerouted=int(rerouted.sum()),
        total_travel_time_before=total_time(costs, flow["before"]),
        total_travel_time=total_time(costs, flow["after"]),
        total_cost=None if costs.free_cost is costs.free_time else total_cost(costs, flow["after"]),
        period_s=demand.period_s,
        routes_with_loops={when: _loops(model.network, demand, routes[when]) for when in routes},
    )


def _loops(network: RoadGraph, demand: VehicleDemand, routes: Ragged) -> int:
    return int((passes_junction_twice(network, demand.legs.joined(routes)) & demand.driving).sum())


def _columns(figures: EdgeFigures) -> dict[str, Floats]:
    return {column: getattr(figures, name) for name, column in EDGE_COLUMNS.items()}


def _write_closings(
    path: Path, closings: Closings, ids: list[str], roads: Roads, slice_s: float, has_savings: bool
) -> None:
    part = np.floor(closings.time_s / slice_s).astype(np.int64)
    keys = list(zip(closings.edge.tolist(), closings.from_edge.tolist(), part.tolist(), strict=True))
    order, rows = np.lexsort((part, closings.from_edge, closings.edge)).tolist(), []
    for (edge, before, at), group in groupby(order, keys.__getitem__):
        members = list(group)
        names = as_text(" ".join(ids[vehicle] for vehicle in closings.vehicle[members].tolist()))
        saved_s = round(float(closings.saved_s[members].sum()), 2) if has_savings else None
        edge_id, before_id = (as_text(roads.edge_ids[each]) if each >= 0 else "" for each in (edge, before))
        rows.append((edge_id, at * slice_s, (at + 1) * slice_s, len(members), saved_s, names, before_id))
    rows.sort(key=lambda row: (-(row[4] or 0), -row[3]))
    write_table(
        path, ("edge", "begin_s", "end_s", "vehicles", "time_saved_s", "vehicle_ids", "from_edge"), rows
    )


def read_table(path: Path, key: str, numbers: tuple[str, ...]) -> list[dict[str, Any]]:
    """Return the rows of one of the result's tables, with its key and these columns."""
    rows = []
    csv.field_size_limit(_LONGEST_CELL)
    try:
        with path.open(encoding="utf-8-sig", newline="") as file:
            for row in csv.DictReader(file):
                rows.append({key: from_text(row[key])} | {column: float(row[column]) for column in numbers})
    except (OSError, ValueError, KeyError, TypeError, AttributeError, csv.Error) as error:
        raise InputError(
            f"{path}, line {len(rows) + 2}: cannot be read ({error}). Run optimize again."
        ) from error
    return rows
