"""Sums over routes: the flow that they put on each arc, and a value added up along each."""

from functools import partial, reduce

import numpy as np

from sumo_bisos._support.arrays import Bools, Floats, Ints, Longs, Ragged
from sumo_bisos._support.kernels import lean_kernel
from sumo_bisos._support.threads import in_parts, parts_for, pass_workers


@lean_kernel
def add_flows(flow: Floats, arcs: Ragged, vehicle_class: Ints, volume: Floats) -> None:
    """Add each route's volume to `flow`, of shape (classes, arcs)."""
    for route in range(len(volume)):
        class_flow, vehicles = flow[vehicle_class[route]], volume[route]
        if vehicles != 0:
            for arc in arcs.values[arcs.first[route] : arcs.first[route + 1]]:
                class_flow[np.uint32(arc)] += vehicles


def count_flows(shape: tuple[int, ...], arcs: Ragged, vehicle_class: Ints, vehicles: Longs | Bools) -> Floats:
    """Return the flow of whole vehicles. Their sums are exact, so threads may share them out in any way."""
    workers, volume = pass_workers(), vehicles.astype(np.float64)
    parts = min(workers.threads, parts_for(arcs.lengths[vehicles > 0].sum()))

    def count(_worker: int, part: int) -> Floats:
        low, high = len(volume) * part // parts, len(volume) * (part + 1) // parts
        flow, some = np.zeros(shape), Ragged(arcs.first[low : high + 1], arcs.values)
        add_flows(flow, some, vehicle_class[low:high], volume[low:high])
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
        of_class, added = per_arc[vehicle_class[route]], 0.0
        for arc in arcs.values[arcs.first[route] : arcs.first[route + 1]]:
            added += of_class[np.uint32(arc)]
        total[route] = added


def fingerprints(routes: Ragged) -> Floats:
    """Return a number for each route that is the same only for the same arcs."""
    return row_sums(np.random.default_rng(0).random(routes.values.max(initial=0) + 1), routes)
