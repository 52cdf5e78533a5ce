"""What a solver takes and gives. Nothing here tells SUMO from TNTP."""

from dataclasses import dataclass
from functools import partial, reduce
from typing import NamedTuple

import numpy as np

from sumo_bisos.model.arrays import Bools, Floats, Ints, Longs, Ragged, lean_kernel
from sumo_bisos.model.costs import Costs
from sumo_bisos.model.graph import Graph
from sumo_bisos.model.workers import in_parts, parts_for, pass_workers


class Demand(NamedTuple):
    """One entry a pair: vehicles that share their ends, their class and the way they choose."""

    origin: Ints
    destination: Ints  # may equal the origin: the route is then empty
    vehicle_class: Ints
    vehicles: Longs  # at least 1, or 0 where a fractional volume was rounded away
    selfish: Bools  # takes its own fastest route, not the one that is best for all


@dataclass(frozen=True)
class Problem:
    graph: Graph
    costs: Costs
    demand: Demand
    volume: Floats | None = None  # by pair, where the demand was fractional before rounding


class Assignment(NamedTuple):
    """One whole route for every vehicle. A bundle is the vehicles of one pair on one route."""

    pair: Ints
    vehicles: Longs
    arcs: Ragged


NOBODY = Assignment(np.empty(0, np.int32), np.empty(0, np.int64), Ragged.empty(0))


@lean_kernel
def add_flows(flow: Floats, arcs: Ragged, vehicle_class: Ints, volume: Floats) -> None:
    """Add each route's volume to `flow`, of shape (classes, arcs)."""
    for route in range(len(volume)):
        own, vehicles = flow[vehicle_class[route]], volume[route]
        if vehicles != 0:
            for arc in arcs.values[arcs.first[route] : arcs.first[route + 1]]:
                own[np.uint32(arc)] += vehicles


def count_flows(shape: tuple[int, ...], arcs: Ragged, vehicle_class: Ints, vehicles: Longs | Bools) -> Floats:
    """Return the flow of whole vehicles. Their sums are exact, so threads may share them out in any way."""
    workers, volume = pass_workers(), vehicles.astype(np.float64)
    parts = min(workers.threads, parts_for(arcs.lengths[vehicles > 0].sum()))

    def count(_worker: int, part: int) -> Floats:
        low, high = len(volume) * part // parts, len(volume) * (part + 1) // parts
        flow, own = np.zeros(shape), Ragged(arcs.first[low : high + 1], arcs.values)
        add_flows(flow, own, vehicle_class[low:high], volume[low:high])
        return flow

    return reduce(np.add, workers.map(count, range(parts)))


def route_sums(per_arc: Floats, arcs: Ragged, vehicle_class: Ints) -> Floats:
    """Return the sum along each route of `per_arc`, of shape (classes, arcs)."""
    total = np.empty(len(vehicle_class))
    in_parts(partial(_sum_routes, per_arc, arcs, vehicle_class, total), len(total), len(arcs.values))
    return total


def row_sums(per_value: Floats, rows: Ragged) -> Floats:
    """Return `route_sums` where there are no classes. Sums of whole numbers are exact."""
    return route_sums(per_value[None], rows, np.zeros(rows.rows, np.int32))


@lean_kernel
def _sum_routes(
    per_arc: Floats, arcs: Ragged, vehicle_class: Ints, total: Floats, low: int, high: int
) -> None:
    for route in range(low, high):
        own, added = per_arc[vehicle_class[route]], 0.0
        for arc in arcs.values[arcs.first[route] : arcs.first[route + 1]]:
            added += own[np.uint32(arc)]
        total[route] = added


def arc_flows(problem: Problem, assignment: Assignment) -> Floats:
    """Return the vehicles on each arc, by class."""
    vehicle_class = problem.demand.vehicle_class[assignment.pair]
    return count_flows(problem.costs.free_time.shape, assignment.arcs, vehicle_class, assignment.vehicles)
