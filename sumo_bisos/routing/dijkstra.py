"""Dijkstra's algorithm: one search for each source, ended once all its targets are settled."""

from typing import NamedTuple

import numpy as np

from sumo_bisos._support.arrays import Bools, Floats, Ints, Longs, Ragged, offsets
from sumo_bisos._support.kernels import kernel
from sumo_bisos._support.threads import ThreadTeam
from sumo_bisos.scenario.graph import Graph

# Arcs that one task may have to scan: about a millisecond, well above the cost of waking a thread.
ARCS_PER_TASK = 200_000


class _Scratch(NamedTuple):
    """One thread's working arrays. Between searches no node has a distance and none is wanted."""

    distance: Floats
    last_arc: Ints
    wanted: Bools
    reached: Ints
    heap_key: Floats
    heap_node: Ints


class Dijkstra:
    def __init__(self, graph: Graph, workers: ThreadTeam) -> None:
        self._graph = graph
        self._workers = workers
        self._scratch: dict[int, _Scratch] = {}

    def query(self, weights: Floats, sources: Ints, targets: Ints, trace: bool) -> tuple[Floats, Ragged, int]:
        """Return the distances, the paths (all empty without `trace`) and the number of searches."""
        graph = self._graph
        order = np.argsort(sources, kind="stable")
        distances = np.empty(len(sources))
        lengths = np.zeros(len(sources), np.int64)
        tasks = self._tasks(sources, order)

        def search(worker: int, pairs: Longs) -> tuple[Ints, int]:
            scratch = self._scratch_of(worker)
            return _search(graph, weights, sources, targets, pairs, trace, scratch, distances, lengths)

        parts = self._workers.map(search, tasks)
        first = offsets(lengths)
        paths = Ragged(first, np.empty(first[-1], np.int32))
        if trace:
            for pairs, (arcs, _) in zip(tasks, parts, strict=True):
                _place(arcs, pairs, paths)
        return distances, paths, sum(searches for _, searches in parts)

    def _tasks(self, sources: Ints, order: Longs) -> list[Longs]:
        """Cut `order` into tasks, never between two pairs of one source."""
        per_task = 1 + ARCS_PER_TASK // (1 + self._graph.arcs)
        if self._workers.threads == 1 or len(order) <= per_task:
            return [order]
        starts = np.flatnonzero(np.diff(sources[order], prepend=-1))
        return np.split(order, starts[per_task::per_task])

    def _scratch_of(self, worker: int) -> _Scratch:
        if worker not in self._scratch:
            nodes, entries = self._graph.nodes, self._graph.arcs + 2
            self._scratch[worker] = _Scratch(
                np.full(nodes, np.inf),
                np.empty(nodes, np.int32),
                np.zeros(nodes, np.bool_),
                np.empty(nodes, np.int32),
                np.empty(entries),
                np.empty(entries, np.int32),
            )
        return self._scratch[worker]


@kernel
def _search(
    graph: Graph,
    weights: Floats,
    sources: Ints,
    targets: Ints,
    pairs: Longs,
    trace: bool,
    scratch: _Scratch,
    distances: Floats,
    lengths: Longs,
) -> tuple[Ints, int]:
    """Answer `pairs`, which are sorted by source. Return their paths, each backwards, and the searches."""
    first_out, head, tail = graph
    distance, last_arc, wanted, reached, heap_key, heap_node = scratch
    arcs = np.empty(1024, np.int32)
    used = searches = low = 0
    while low < len(pairs):
        source = sources[pairs[low]]
        high, waiting = low, 0
        while high < len(pairs) and sources[pairs[high]] == source:
            target = targets[pairs[high]]
            if target != source and not wanted[target]:
                wanted[target] = True
                waiting += 1
            high += 1
        searches += waiting > 0

        distance[source] = heap_key[1] = 0.0
        reached[0] = heap_node[1] = source
        count = size = 1
        while size and waiting:
            key, node = heap_key[1], heap_node[1]
            # The last entry stays behind the heap, so that a second child can always be read.
            last_key, last_node = heap_key[size], heap_node[size]
            size -= 1
            hole = 1
            while 2 * hole <= size:
                child = 2 * hole + (heap_key[2 * hole + 1] < heap_key[2 * hole])
                if heap_key[child] >= last_key:
                    break
                heap_key[hole], heap_node[hole] = heap_key[child], heap_node[child]
                hole = child
            heap_key[hole], heap_node[hole] = last_key, last_node
            if key > distance[node]:
                continue
            waiting -= wanted[node]
            for arc in range(first_out[node], first_out[node + 1]):
                other, through = head[arc], key + weights[arc]
                if through < distance[other]:
                    if distance[other] == np.inf:
                        reached[count] = other
                        count += 1
                    distance[other], last_arc[other] = through, arc
                    size += 1
                    hole = size
                    while hole > 1 and heap_key[hole >> 1] > through:
                        heap_key[hole], heap_node[hole] = heap_key[hole >> 1], heap_node[hole >> 1]
                        hole >>= 1
                    heap_key[hole], heap_node[hole] = through, other

        for at in range(low, high):
            pair = pairs[at]
            node = targets[pair]
            wanted[node] = False
            distances[pair] = distance[node]
            if trace and distance[node] < np.inf:
                if used + count > len(arcs):
                    longer = np.empty(2 * (used + count), np.int32)
                    for index in range(used):
                        longer[index] = arcs[index]
                    arcs = longer
                start = used
                while node != source:
                    arcs[used] = last_arc[node]
                    node = tail[arcs[used]]
                    used += 1
                lengths[pair] = used - start
        for index in range(count):
            distance[reached[index]] = np.inf
        low = high
    return arcs, searches


@kernel
def _place(backwards: Ints, pairs: Longs, paths: Ragged) -> None:
    """Copy the paths of `pairs` to their rows."""
    at = 0
    for pair in pairs:
        for index in range(paths.first[pair + 1] - 1, paths.first[pair] - 1, -1):
            paths.values[index] = backwards[at]
            at += 1
