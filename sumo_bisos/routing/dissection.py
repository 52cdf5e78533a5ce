"""Nested dissection by minimum cuts.

This is the Inertial Flow of Schild and Sommer, "On Balanced Separators in Road Networks" (2015): nodes are
lined up along an axis, and a maximum flow finds the fewest that part its two ends. Our graphs have no
coordinates, so an axis runs between two distant nodes, and is measured in hops.

Each round cuts all connected parts at once. A part's nodes are numbered in a row.
"""

from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import connected_components

from sumo_bisos._support.arrays import Bools, Ints, Longs, Ragged, offsets, stable_order
from sumo_bisos._support.kernels import inner_kernel, lean_kernel

END_SHARE = 0.25  # of a part's nodes, at either end of an axis
SMALLEST_CUT_PART = 3
NOBODY = -1


class _Flow(NamedTuple):
    """Paths from sources to sinks that share no node, and the search for more. Each array is by node.

    A search that enters a node on a path cannot go on from it. It goes on from that node's feeder instead.
    """

    feeder: Ints  # the node before it on its path. Without a path: itself, or NOBODY for a sink
    entered_from: Ints
    displaced_at: Ints  # the node at whose entry the search came to go on from this one
    root: Ints  # the source whose search goes on from it
    queue: Ints
    is_idle: Bools  # a source without a path


def dissection_order(matrix: csr_array) -> Longs:
    """Return the nodes of a symmetric adjacency matrix, each separator after the parts that it separates."""
    nodes, separators = np.arange(matrix.shape[0]), []
    while len(nodes):
        part = connected_components(matrix, connection="strong")[1]
        by_part = stable_order(part)
        nodes, matrix = nodes[by_part], matrix[by_part][:, by_part]
        graph = Ragged(matrix.indptr.astype(np.int64), matrix.indices.astype(np.int32))
        is_cut = _separators(graph, np.bincount(part))
        separators.append(nodes[is_cut])
        nodes, matrix = nodes[~is_cut], matrix[~is_cut][:, ~is_cut]
    return np.concatenate(separators[::-1])


def _separators(graph: Ragged, sizes: Longs) -> Bools:
    """Return by node whether it is in its part's best cut: the smallest for the pairs that it separates."""
    first, part = offsets(sizes), np.repeat(np.arange(len(sizes)), sizes)
    place, end_size = np.arange(graph.rows) - first[part], np.ceil(END_SHARE * sizes)[part]
    best, least_cost = np.ones(graph.rows, np.bool_), np.where(sizes < SMALLEST_CUT_PART, 0, np.inf)
    for axis in _axes(graph, first, part):
        line = stable_order(4 * first[part] + 2 * sizes[part] + axis)
        is_source, is_sink = np.zeros((2, graph.rows), np.bool_)
        is_source[line], is_sink[line] = place < end_size, place >= np.maximum(sizes[part] - end_size, 1)
        is_cut, is_before = _minimum_cut(graph, first, is_source, is_sink)
        cut, before = np.add.reduceat([is_cut, is_before], first[:-1], axis=1)
        cost = cut / ((before + 0.5) * (sizes - cut - before + 0.5))
        best = np.where((cost < least_cost)[part], is_cut, best)
        least_cost = np.minimum(least_cost, cost)
    return best


def _axes(graph: Ragged, first: Longs, part: Longs) -> list[Ints]:
    """Return each node's position on two axes that cross, and on their diagonals."""

    def hops_from_farthest(hops: Ints) -> Ints:
        starts = stable_order(first[part] + hops)[first[1:] - 1]
        found = np.full(graph.rows, -1, np.int32)
        _count_hops(graph, starts, found, np.empty_like(found))
        return found

    west = hops_from_farthest(hops_from_farthest(np.zeros(graph.rows, np.int32)))
    east = hops_from_farthest(west)
    north = hops_from_farthest(np.minimum(west, east))
    south = hops_from_farthest(north)
    x, y = west - east, south - north
    return [x, y, x + y, x - y]


@lean_kernel
def _count_hops(graph: Ragged, starts: Longs, hops: Ints, queue: Ints) -> None:
    for start in starts:
        queue[0], hops[start], done, size = start, 0, 0, 1
        while done < size:
            node, done = queue[done], done + 1
            for other in graph.values[graph.first[node] : graph.first[node + 1]]:
                if hops[other] < 0:
                    queue[size], hops[other], size = other, hops[node] + 1, size + 1


def _minimum_cut(graph: Ragged, first: Longs, is_source: Bools, is_sink: Bools) -> tuple[Bools, Bools]:
    """Return the fewest nodes that part the sources from the sinks, and the nodes on the sources' side."""
    flow = _Flow._make([*np.empty((5, graph.rows), np.int32), is_source.copy()])
    flow.feeder[:] = np.where(is_sink, NOBODY, np.arange(graph.rows))
    _saturate(graph, first, is_source, flow)
    is_before = flow.root != NOBODY
    return (is_source | (flow.entered_from != NOBODY)) & ~is_before, is_before


@lean_kernel
def _saturate(graph: Ragged, first: Longs, is_source: Bools, flow: _Flow) -> None:
    for part in range(len(first) - 1):
        while _add_paths(graph, first[part], first[part + 1], is_source, flow):
            pass


@inner_kernel
def _add_paths(graph: Ragged, low: int, high: int, is_source: Bools, flow: _Flow) -> bool:
    """Search outwards from all idle sources, and add a path for each that meets an idle sink."""
    feeder, entered_from, displaced_at, root, queue, is_idle = flow
    size = done = paths = 0
    for node in range(low, high):
        entered_from[node] = root[node] = NOBODY
        if is_idle[node]:
            queue[size], root[node], size = node, node, size + 1
    while done < size:
        node, done = queue[done], done + 1
        for at in range(graph.first[node] - 1, graph.first[node + 1]):
            other = graph.values[at] if at >= graph.first[node] else node  # its neighbours, and itself
            if is_source[other] or entered_from[other] != NOBODY or not is_idle[root[node]]:
                continue
            entered_from[other], onward = node, feeder[other]
            if onward != NOBODY:
                queue[size], root[onward], displaced_at[onward], size = onward, root[node], other, size + 1
                continue
            is_idle[root[node]], paths = False, paths + 1
            while True:
                feeder[other] = before = entered_from[other]
                if before == root[node]:
                    break
                other = displaced_at[before]
    return paths > 0
