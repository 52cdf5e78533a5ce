"""Routes that pass a junction twice."""

import numpy as np

from sumo_bisos._support.arrays import Bools, Ints, Ragged
from sumo_bisos._support.kernels import lean_kernel
from sumo_bisos._support.threads import in_parts
from sumo_bisos.scenario.roads import Roads


def passes_junction_twice(roads: Roads, edges: Ragged) -> Bools:
    """Return by route whether it drives through some junction more than once."""
    looping = np.zeros(edges.rows, np.bool_)

    def mark(low: int, high: int) -> None:
        passed_by = np.full(len(roads.junction_ids), -1, np.int32)
        _mark_loops(
            roads.edge_to, Ragged(edges.first[low : high + 1], edges.values), passed_by, looping[low:high]
        )

    in_parts(mark, edges.rows, len(edges.values))
    return looping


@lean_kernel
def _mark_loops(edge_to: Ints, edges: Ragged, passed_by: Ints, looping: Bools) -> None:
    for route in range(len(looping)):
        for at in range(edges.first[route], edges.first[route + 1] - 1):
            junction = edge_to[edges.values[at]]
            looping[route] |= passed_by[junction] == route
            passed_by[junction] = route
