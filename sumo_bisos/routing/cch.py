"""Batches of queries in a customizable contraction hierarchy."""

from typing import NamedTuple

import numpy as np

from sumo_bisos._support.array_cache import ArrayCache
from sumo_bisos._support.arrays import Floats, Ints, Longs, Ragged, offsets
from sumo_bisos._support.threads import ThreadTeam
from sumo_bisos.routing.customization import LIGHTEST, customize, empty_weighting
from sumo_bisos.routing.hierarchy import Hierarchy, Indices, build_hierarchy
from sumo_bisos.routing.labels import Labeller
from sumo_bisos.routing.meeting import Climb, empty_climb, meet
from sumo_bisos.routing.order import contraction_order
from sumo_bisos.routing.unpacking import Unpacker, cut_cycles
from sumo_bisos.scenario.graph import Graph

# Distances are lowered by this share, which covers 80 nested roundings of single precision all going up.
ROUNDING_MARGIN = 5e-6
FEWEST_PAIRS_PER_TASK, MOST_PAIRS_PER_TASK = 128, 2048
DISTRICTS = 12


class _Scratch(NamedTuple):
    """One thread's working memory."""

    climb: Climb
    found: Indices
    unpacker: Unpacker
    place: Ints


class _Part(NamedTuple):
    """The paths of one task, as spans in the pool of the thread that found them."""

    rows: Longs
    unpacker: Unpacker
    pieces: Indices
    ends: Ints


class Cch:
    def __init__(self, graph: Graph, hierarchy: Hierarchy, workers: ThreadTeam) -> None:
        self._graph = graph
        self._hierarchy = hierarchy
        self._workers = workers
        self._weighting = empty_weighting(hierarchy)
        self.free_scratch()
        entered = np.bincount(graph.head, minlength=graph.nodes) > 0
        self._cyclic_arcs = np.flatnonzero(entered[graph.tail] & (np.diff(graph.first_out) > 0)[graph.head])
        self._weights: Floats | None = None
        self._lightest_cycle = 0.0

    def free_scratch(self) -> None:
        """Begin with working memory that has not been touched, and so takes no room."""
        self._labeller = Labeller(self._hierarchy, self._workers)
        self._scratch: dict[int, _Scratch] = {}

    def customize(self, weights: Floats) -> None:
        """Weigh the shortcuts, unless that is done. `weights` must not change afterwards."""
        if weights is self._weights:
            return
        previous, self._weights = self._weights, None
        if previous is None or not np.array_equal(previous, weights):
            customize(self._hierarchy, weights, self._weighting, self._workers)
            self._lightest_cycle = weights[self._cyclic_arcs].min(initial=np.inf) - LIGHTEST
        self._weights = weights

    def query(self, weights: Floats, sources: Ints, targets: Ints, trace: bool) -> tuple[Floats, Ragged]:
        """Return the distances and the paths (all empty without `trace`)."""
        hierarchy, weight = self._hierarchy, self._weighting.weight
        sources, targets = hierarchy.number[sources], hierarchy.number[targets]

        def plan() -> list[Longs]:
            self._labeller.choose(sources, targets)
            return self._tasks(sources, targets)

        weighed = weights is self._weights
        tasks = plan() if weighed else self._workers.beside(lambda: self.customize(weights), plan)
        labels = self._labeller.label(weight)
        distances, lengths = np.empty(len(sources)), np.zeros(len(sources), np.int64)
        for scratch in self._scratch.values():
            scratch.unpacker.forget()

        def search(worker: int, rows: Longs) -> _Part:
            climb, found, unpacker, _ = self._scratch_of(worker)
            measured, ends = np.empty(len(rows)), np.empty(len(rows) if trace else 0, np.int32)
            meet(
                hierarchy.tree,
                hierarchy.shortcuts,
                weight,
                labels,
                climb,
                sources[rows],
                targets[rows],
                measured,
                ends,
                found,
            )
            distances[rows] = measured * (1 - ROUNDING_MARGIN)
            pieces = found[:0]
            if trace:
                pieces, lengths[rows] = unpacker.expand(self._weighting, found[: ends[-1]], ends)
            return _Part(rows, unpacker, pieces, ends)

        parts = self._workers.map(search, tasks)
        first = offsets(lengths)
        paths = Ragged(first, np.empty(first[-1], np.int32))
        return distances, self._assemble(parts, distances, paths) if trace else paths

    def _tasks(self, sources: Ints, targets: Ints) -> list[Longs]:
        """Sort the pairs by the source's district, then by target: neighbours read the same labels."""
        nodes = self._graph.nodes
        order = np.argsort(sources.astype(np.int64) * DISTRICTS // nodes * nodes + targets)
        size = min(max(len(order) // (8 * self._workers.threads), FEWEST_PAIRS_PER_TASK), MOST_PAIRS_PER_TASK)
        return [order[low : low + size] for low in range(0, len(order), size)]

    def _assemble(self, parts: list[_Part], distances: Floats, paths: Ragged) -> Ragged:
        # A cycle can hide in a path only if its weight is lost in the rounding.
        doubtful = distances * (4 * ROUNDING_MARGIN) >= self._lightest_cycle
        lengths = paths.lengths

        def write(worker: int, part: _Part) -> None:
            part.unpacker.write(part.pieces, part.ends, part.rows, paths)
            cut_cycles(self._graph, paths, part.rows, doubtful, self._scratch_of(worker).place, lengths)

        self._workers.map(write, parts)
        if lengths.sum() == len(paths.values):
            return paths
        cuts = np.append(np.column_stack([paths.first[:-1], paths.first[:-1] + lengths]), len(paths.values))
        return Ragged(cuts, paths.values).take(2 * np.arange(paths.rows))

    def _scratch_of(self, worker: int) -> _Scratch:
        if worker not in self._scratch:
            height = self._hierarchy.height
            self._scratch[worker] = _Scratch(
                empty_climb(height),
                np.empty(2 * height * MOST_PAIRS_PER_TASK, np.uint32),
                Unpacker(self._graph, self._hierarchy),
                np.zeros(self._graph.nodes, np.int32),
            )
        return self._scratch[worker]


def prepare(graph: Graph, workers: ThreadTeam, cache: ArrayCache | None) -> Cch | None:
    """Return the graph's hierarchy, ready for weights, or None if it has no small separators."""
    hierarchy = build_hierarchy(graph, contraction_order(graph, cache))
    return None if hierarchy is None else Cch(graph, hierarchy, workers)
