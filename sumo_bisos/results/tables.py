"""The files that describe a city's new routes: by edge, by vehicle, as tolls and as soft closings."""

from itertools import groupby
from pathlib import Path
from typing import Any

import numpy as np

from sumo_bisos._options import OptimizeOptions
from sumo_bisos._support.arrays import Floats, Ragged
from sumo_bisos.assignment.city import City
from sumo_bisos.assignment.guidance.closings import Closings, soft_closings
from sumo_bisos.costs.edge_figures import EdgeFigures, edge_figures
from sumo_bisos.costs.terms import Costs, arc_times, term_loads, total_time, without_fixed_flow
from sumo_bisos.formats.edge_data import write_edge_data
from sumo_bisos.formats.tables import as_text, write_table
from sumo_bisos.scenario.roads import Roads
from sumo_bisos.workflows.preparation import Setup

FOREVER_S = 1e9


def write_tables(
    directory: Path, setup: Setup, costs: Costs, after: Ragged, options: OptimizeOptions
) -> dict[str, Any]:
    """Write the files, and return the summary's figures for these routes."""
    city, roads = setup.city, setup.city.network.roads
    costs = without_fixed_flow(costs)
    routes = {"before": setup.before, "after": after}
    flow = {when: city.flow(routes[when], city.driving) for when in routes}
    load = {when: term_loads(costs, flow[when]) for when in routes}
    figures = {when: _figures(city, costs, flow[when]) for when in routes}

    begin_s = float(city.fleet.depart_s[city.driving].min()) if city.driving.any() else 0.0
    intervals = {when: (begin_s, begin_s + city.period_s, _columns(figures[when])) for when in routes}
    write_edge_data(directory / "edges.xml", roads, intervals)
    _write_tolls(directory, roads, figures["after"], options.value_of_time)

    rerouted = city.changed(setup.before, after)
    times = [city.vehicle_sums(arc_times(costs, load[when]), routes[when]) for when in routes]
    times = [np.round(each + city.fleet.dwell_s, 2).tolist() for each in times]
    rows = zip(
        map(as_text, city.fleet.ids),
        setup.guided.astype(int).tolist(),
        rerouted.astype(int).tolist(),
        *times,
        strict=True,
    )
    write_table(
        directory / "vehicles.csv",
        ("id", "guided", "rerouted", "model_time_before_s", "model_time_s"),
        (row for vehicle, row in enumerate(rows) if vehicle not in setup.left_out),
    )
    closings = soft_closings(city, costs, np.flatnonzero(rerouted), setup.before, after, *load.values())
    _write_closings(directory / "closings.csv", city, closings, options.time_slice)
    return {
        "rerouted": int(rerouted.sum()),
        "total_travel_time_before": total_time(costs, flow["before"]),
        "total_travel_time": total_time(costs, flow["after"]),
    }


def _figures(city: City, costs: Costs, flow: Floats) -> EdgeFigures:
    model, vph = city.model, 3600 * city.scale / city.period_s
    return edge_figures(city.network, costs, flow, vph, model.driving_s, model.term_edge, model.waiting_edge)


def _columns(figures: EdgeFigures) -> dict[str, Floats]:
    return {
        "flow": figures.flow_vph,
        "saturation": figures.saturation,
        "traveltime": figures.travel_time_s,
        "marginalCost": figures.marginal_cost_s,
        "toll": figures.toll_s,
    }


def _write_tolls(directory: Path, roads: Roads, figures: EdgeFigures, value_of_time: float | None) -> None:
    columns = {"toll_s": figures.toll_s}
    if value_of_time is not None:
        columns["toll_money"] = figures.toll_s * value_of_time / 3600
    values = [np.round(column, 4).tolist() for column in columns.values()]
    write_table(
        directory / "tolls.csv", ("edge", *columns), zip(map(as_text, roads.edge_ids), *values, strict=True)
    )
    weights = {"traveltime": figures.marginal_cost_s, "toll": figures.toll_s}
    write_edge_data(directory / "tolls.xml", roads, {"tolled": (0.0, FOREVER_S, weights)})


def _write_closings(path: Path, city: City, closings: Closings, slice_s: float) -> None:
    part = np.floor(closings.time_s / slice_s).astype(np.int64)
    keys = list(zip(closings.edge.tolist(), part.tolist(), strict=True))
    rows = []
    for (edge, at), group in groupby(np.lexsort((part, closings.edge)).tolist(), keys.__getitem__):
        members = list(group)
        names = " ".join(city.fleet.ids[vehicle] for vehicle in closings.vehicle[members].tolist())
        saved_s = round(float(closings.saved_s[members].sum()), 2)
        edge_id = city.network.roads.edge_ids[edge]
        rows.append(
            (as_text(edge_id), at * slice_s, (at + 1) * slice_s, len(members), saved_s, as_text(names))
        )
    rows.sort(key=lambda row: -row[4])
    write_table(path, ("edge", "begin_s", "end_s", "vehicles", "time_saved_s", "vehicle_ids"), rows)
