"""The directed graph that solvers and searches see."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from sumo_bisos._support.arrays import Ints, Longs, offsets


class Graph(NamedTuple):
    """Arcs are sorted by tail: those of node `v` are `first_out[v]:first_out[v + 1]`.

    Parallel arcs and loops are allowed. For SUMO a node is a road and an arc a turning movement; for
    TNTP they are the file's nodes and links.
    """

    first_out: Ints
    head: Ints
    tail: Ints

    @property
    def nodes(self) -> int:
        return len(self.first_out) - 1

    @property
    def arcs(self) -> int:
        return len(self.head)


def build_graph(nodes: int, tail: NDArray[Any], head: NDArray[Any]) -> tuple[Graph, Longs]:
    """Return the graph, and for each of its arcs the position that it had in the arguments."""
    order = np.argsort(tail, kind="stable")
    first_out = offsets(np.bincount(tail, minlength=nodes)).astype(np.int32)
    return Graph(first_out, head[order].astype(np.int32), tail[order].astype(np.int32)), order
