"""Routes that pass a junction twice."""

from collections.abc import Hashable, Sequence

import numpy as np

from sumo_bisos._support.arrays import Bools, Ints, Ragged
from sumo_bisos._support.kernels import lean_kernel
from sumo_bisos._support.threads import in_parts
from sumo_bisos.scenario.road_graph import RoadGraph


def has_loop(end_junction: Sequence[Hashable], edges: Sequence[int]) -> bool:
    """Return whether one route of edges drives through some junction more than once."""
    return len({end_junction[edge] for edge in edges[:-1]}) < len(edges) - 1


def passes_junction_twice(network: RoadGraph, arcs: Ragged) -> Bools:
    """Return by route whether it drives through some junction more than once."""
    roads, looping = network.roads, np.zeros(arcs.rows, np.bool_)
    junction_ahead = np.append(roads.edge_to, np.int32(-1))[network.arc_edge]  # none beyond a zone

    def mark(low: int, high: int) -> None:
        passed_by = np.full(len(roads.junction_ids), -1, np.int32)
        _mark_loops(
            junction_ahead, Ragged(arcs.first[low : high + 1], arcs.values), passed_by, looping[low:high]
        )

    in_parts(mark, arcs.rows, len(arcs.values))
    return looping


@lean_kernel
def _mark_loops(junction_ahead: Ints, arcs: Ragged, passed_by: Ints, looping: Bools) -> None:
    for route in range(len(looping)):
        junction, has_loop = -1, False
        for arc in arcs.values[arcs.first[route] : arcs.first[route + 1]]:
            if junction_ahead[np.uint32(arc)] < 0:
                continue
            if junction >= 0:
                has_loop |= passed_by[junction] == route
                passed_by[junction] = route
            junction = junction_ahead[np.uint32(arc)]
        looping[route] = has_loop
