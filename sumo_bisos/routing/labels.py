"""Tree labels: the upward distances between a node and all its ancestors, as one vector by level.

A label costs about as much as one search from its node, so only nodes above several ends of a batch get one.
"""

from typing import NamedTuple

import numpy as np

from sumo_bisos._support.arrays import Ints
from sumo_bisos._support.kernels import lean_kernel
from sumo_bisos._support.threads import ThreadTeam
from sumo_bisos.routing.hierarchy import Hierarchy, Indices, Shortcuts, Tree
from sumo_bisos.routing.vectors import INFINITY, VECTOR_WIDTH, Singles, aligned, padded, relax

ENDS_PER_LABEL = 16
LABEL_BYTES = 192 << 20


class TreeLabels(NamedTuple):
    start: Ints  # by row; -1 without a label
    distance: Singles  # padded to whole vectors with infinity
    useful: Indices  # in the place of each labelled row, the shortcuts that its label needs, highest last


class Labeller:
    def __init__(self, hierarchy: Hierarchy, workers: ThreadTeam) -> None:
        self._hierarchy = hierarchy
        self._workers = workers
        nodes = len(hierarchy.number)
        room = min(LABEL_BYTES // 4, 2 * int(padded(hierarchy.tree.depth + 1).sum()))
        self._labels = TreeLabels(
            np.full(2 * nodes, -1, np.int32), aligned(room), np.empty_like(hierarchy.shortcuts.upper)
        )
        self._rows = np.empty(2 * nodes, np.int32)
        self._count = 0

    def choose(self, sources: Ints, targets: Ints) -> None:
        """Make room for the labels that pay for a batch and fit in LABEL_BYTES."""
        hierarchy, labels = self._hierarchy, self._labels
        labels.start[self._rows[: self._count]] = -1
        ends = np.sort([sources, targets])
        least = ENDS_PER_LABEL
        while (
            count := _choose(hierarchy.tree, ends, least, self._rows, len(labels.distance) - VECTOR_WIDTH)
        ) < 0:
            least += (least + 1) // 2
        self._count = count
        if count:
            rows = self._rows[:count]
            lengths = padded(hierarchy.tree.depth[rows >> 1] + 1)
            labels.start[rows] = np.cumsum(lengths) - lengths

    def label(self, weight: Singles) -> TreeLabels:
        """Return the chosen labels. They last until the next choice."""
        hierarchy, labels = self._hierarchy, self._labels

        def fill(_worker: int, nodes: Ints) -> None:
            _fill(nodes, hierarchy.tree.depth, hierarchy.shortcuts, weight, labels)

        for wave in hierarchy.waves if self._count else ():
            self._workers.map(fill, wave)
        return labels


@lean_kernel
def _choose(tree: Tree, ends: Ints, least: int, rows: Ints, room: int) -> int:
    """List the rows with `least` of their side's sorted ends below. Return how many, or -1 if too many."""
    count = 0
    for side in range(2):
        node = passed = 0
        while node < len(tree.size):
            while passed < ends.shape[1] and ends[side, passed] < node:
                passed += 1
            if passed + least > ends.shape[1]:
                break
            if ends[side, passed + least - 1] < node + tree.size[node]:
                room -= (tree.depth[node] // VECTOR_WIDTH + 1) * VECTOR_WIDTH
                if room < 0:
                    return -1
                rows[count] = 2 * node + side
                count += 1
                node += 1
            else:
                node += tree.size[node]
    return count


@lean_kernel
def _fill(nodes: Ints, depth: Ints, shortcuts: Shortcuts, weight: Singles, labels: TreeLabels) -> None:
    first, upper, level = shortcuts
    start, distance, useful = labels
    for side in range(2):
        for node in nodes:
            row = 2 * node + side
            offset = start[row]
            if offset < 0:
                continue
            for at in range(
                np.uint32(offset), np.uint32(offset + (depth[node] // VECTOR_WIDTH + 1) * VECTOR_WIDTH)
            ):
                distance[at] = INFINITY
            distance[offset + depth[node]] = 0
            kept = first[row]
            for at in range(np.int64(first[row + 1]) - 1, np.int64(first[row]) - 1, -1):
                # An ancestor that is as near by way of a lower one has nothing to add.
                if weight[at] < distance[offset + level[at]]:
                    other, step = start[2 * upper[at] + side], weight[at]
                    for lane in range(0, level[at] + 1, VECTOR_WIDTH):
                        relax(distance, offset + lane, distance, other + lane, step)
                    useful[kept] = at
                    kept += np.uint32(1)
