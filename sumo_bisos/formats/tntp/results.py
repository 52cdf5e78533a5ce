"""routes.csv and links.csv."""

import csv
from collections.abc import Iterator
from itertools import pairwise
from pathlib import Path

import numpy as np

from sumo_bisos._support.arrays import Ragged
from sumo_bisos._support.errors import InputError
from sumo_bisos.assignment.interface import Solution
from sumo_bisos.assignment.link_network import MAX_VEHICLES
from sumo_bisos.assignment.problem import Assignment, arc_flows
from sumo_bisos.costs.terms import CAPACITY, term_delays, term_loads
from sumo_bisos.formats.tables import write_table
from sumo_bisos.formats.text import read_text
from sumo_bisos.formats.tntp.reading import Tntp

ROUTES_HEADER = ("origin", "destination", "vehicles", "nodes")


def write_tntp(
    tntp: Tntp, before: Assignment, solution: Solution, directory: Path, value_of_time: float | None = None
) -> None:
    """Write routes.csv and links.csv. `value_of_time` is money per hour, for times in minutes."""
    write_table(directory / "routes.csv", ROUTES_HEADER, _route_rows(tntp, solution.assignment))
    links, costs = tntp.links, tntp.problem.costs
    columns: dict[str, np.ndarray] = {"init_node": links.tail, "term_node": links.head}
    for suffix, assignment in ("", solution.assignment), ("_before", before):
        flow = term_loads(costs, arc_flows(tntp.problem, assignment))
        delay, marginal = term_delays(costs.curves, flow)
        columns |= {
            f"flow{suffix}": np.rint(flow).astype(np.int64),
            f"saturation{suffix}": flow / costs.curves[:, CAPACITY],
            f"travel_time{suffix}": links.free_time + delay,
            f"marginal_cost{suffix}": links.free_time + marginal,
            f"toll{suffix}": marginal - delay,
        }
    if value_of_time is not None:
        columns["toll_money"] = columns["toll"] * value_of_time / 60
    if solution.fractional is not None:
        columns["fractional_flow"] = term_loads(costs, solution.fractional.flow)
    rows = zip(*(column.tolist() for column in columns.values()), strict=True)
    write_table(directory / "links.csv", list(columns), rows)


def _route_rows(tntp: Tntp, assignment: Assignment) -> Iterator[tuple[str, str, int, str]]:
    graph, demand = tntp.problem.graph, tntp.problem.demand
    name = np.array([str(number) for number in tntp.node_number.tolist()], object)
    head_name = name[graph.head]
    for route in np.lexsort((-assignment.vehicles, assignment.pair)).tolist():
        if vehicles := int(assignment.vehicles[route]):
            pair = assignment.pair[route]
            origin = name[demand.origin[pair]]
            nodes = " ".join([origin, *head_name[assignment.arcs.row(route)].tolist()])
            yield origin, name[demand.destination[pair]], vehicles, nodes


def read_routes(tntp: Tntp, path: Path) -> Assignment:
    """Read a routes.csv, without the routes whose pair or links no longer exist.

    Of parallel links, a route takes the one that is fastest when empty.
    """
    graph, demand = tntp.problem.graph, tntp.problem.demand
    number = tntp.node_number
    ends = zip(number[demand.origin].tolist(), number[demand.destination].tolist(), strict=True)
    pair_of = {end: pair for pair, end in enumerate(ends)}
    order = np.argsort(-tntp.problem.costs.free_time[0], kind="stable")
    steps = zip(number[graph.tail[order]].tolist(), number[graph.head[order]].tolist(), strict=True)
    arc_of = dict(zip(steps, order.tolist(), strict=True))
    pairs, counts, routes = [], [], []
    for origin, destination, vehicles, nodes in _route_records(path):
        arcs = [arc_of.get(step, -1) for step in pairwise(nodes)]
        passes_zone = min(nodes[1:-1], default=np.inf) < tntp.links.first_thru_node
        if (origin, destination) in pair_of and -1 not in arcs and not passes_zone:
            pairs.append(pair_of[origin, destination])
            counts.append(vehicles)
            routes.append(arcs)
    return Assignment(np.array(pairs, np.int32), np.array(counts, np.int64), Ragged.of(routes))


def _route_records(path: Path) -> Iterator[tuple[int, int, int, list[int]]]:
    lines = read_text(path).split("\n")
    delimiter = max(",;\t", key=lines[0].count)  # as a spreadsheet may have saved it
    rows = csv.reader(lines, delimiter=delimiter, skipinitialspace=True)
    try:
        header = [cell.strip().lower() for cell in next(rows)]
        columns = [header.index(name) for name in ROUTES_HEADER]
        for row in rows:
            if "".join(row).strip():
                origin, destination, vehicles = (int(row[column]) for column in columns[:3])
                nodes = [int(node) for node in row[columns[3]].split()]
                whole = (nodes[0], nodes[-1]) == (origin, destination) and len(set(nodes)) == len(nodes)
                if not whole or not 0 <= vehicles <= MAX_VEHICLES:
                    raise ValueError(row)
                yield origin, destination, vehicles, nodes
    except (ValueError, IndexError, csv.Error):
        raise InputError(
            f"{path}, line {rows.line_num}: expected {','.join(ROUTES_HEADER)}, with the nodes leading from "
            "origin to destination. Give a routes.csv that optimize wrote."
        ) from None
