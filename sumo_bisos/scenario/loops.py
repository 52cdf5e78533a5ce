"""Routes that pass a junction twice."""

import numpy as np

from sumo_bisos._support.arrays import Bools, Ints, Longs, Ragged
from sumo_bisos._support.kernels import lean_kernel
from sumo_bisos.scenario.roads import Roads


def passes_junction_twice(roads: Roads, edges: Ragged) -> Bools:
    """Return by route whether it drives through some junction more than once."""
    looping = np.zeros(edges.rows, np.bool_)
    _mark_loops(roads.edge_to, edges, np.full(len(roads.junction_ids), -1, np.int64), looping)
    return looping


@lean_kernel
def _mark_loops(edge_to: Ints, edges: Ragged, passed_by: Longs, looping: Bools) -> None:
    for route in range(len(looping)):
        for at in range(edges.first[route], edges.first[route + 1] - 1):
            junction = edge_to[edges.values[at]]
            looping[route] |= passed_by[junction] == route
            passed_by[junction] = route
