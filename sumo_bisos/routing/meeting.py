"""Queries in the hierarchy: climb the tree from both ends and meet at the best common ancestor."""

from typing import NamedTuple

import numpy as np

from sumo_bisos._support.arrays import Floats, Ints, Longs
from sumo_bisos._support.kernels import inner_kernel, lean_kernel
from sumo_bisos.routing.hierarchy import IN, OUT, Indices, Shortcuts, Tree
from sumo_bisos.routing.labels import TreeLabels
from sumo_bisos.routing.vectors import (
    INFINITY,
    NO_WAY,
    VECTOR_WIDTH,
    Singles,
    aligned,
    length_of,
    padded,
    relax,
    tagged,
)


class Climb(NamedTuple):
    """One thread's working arrays. Each has a half for either side.

    A direct way leads over unlabelled nodes alone. Its length is tagged with its last step: the complement of
    the level that the step leaves in the high 16 bits, and the position in that node's row in the low ones.
    """

    direct: Longs  # by level; NO_WAY between queries
    total: Singles  # by level: distances to the common ancestors
    climbed: Ints  # by level: the unlabelled nodes
    reached: Ints  # the nodes with a direct way
    reached_end: Longs


def empty_climb(height: int) -> Climb:
    size = 2 * padded(height + 1)
    climbed, reached = np.empty((2, size), np.int32)
    return Climb(np.full(size, NO_WAY), aligned(size), climbed, reached, np.empty(2, np.int64))


@lean_kernel
def meet(
    tree: Tree,
    shortcuts: Shortcuts,
    weight: Singles,
    labels: TreeLabels,
    climb: Climb,
    sources: Ints,
    targets: Ints,
    distances: Floats,
    ends: Ints,
    found: Indices,
) -> None:
    """Find the distances. If `ends` is not empty, list the paths' shortcuts and where each path ends."""
    direct, total, _, reached, reached_end = climb
    half = np.uint32(len(direct) // 2)
    used = np.int64(0)
    for pair in range(len(sources)):
        common = _common_ancestors(tree, sources[pair], targets[pair])
        for side in range(2):
            end = sources[pair] if side == OUT else targets[pair]
            _climb(tree, shortcuts, weight, labels, climb, side, end, common)

        best = NO_WAY
        for at in range(np.uint32(common)):
            best = min(best, tagged(total[at] + total[half + at], ~at))  # ties go to the lowest ancestor
        distances[pair] = length_of(best)

        for side in range(2):
            if len(ends) and best != NO_WAY:
                begin, hub = used, ~best & 0xFFFF
                used = _trace(tree.depth, shortcuts, weight, labels, climb, side, hub, found, used)
                if side == IN:
                    _reverse(found, begin, used)
            for index in range(side * half, reached_end[side]):
                direct[side * half + tree.depth[reached[index]]] = NO_WAY
        if len(ends):
            ends[pair] = used


@inner_kernel
def _common_ancestors(tree: Tree, one: int, other: int) -> int:
    while one >= 0 and other >= 0 and tree.spine[one] != tree.spine[other]:
        if one > other:
            one = tree.parent[tree.spine[one]]
        else:
            other = tree.parent[tree.spine[other]]
    return tree.depth[min(one, other)] + 1 if min(one, other) >= 0 else 0


@inner_kernel
def _climb(
    tree: Tree,
    shortcuts: Shortcuts,
    weight: Singles,
    labels: TreeLabels,
    climb: Climb,
    side: int,
    node: int,
    common: int,
) -> None:
    """Find the distances between `node` and its `common` highest ancestors."""
    first, upper, level = shortcuts
    direct, total, climbed, reached, reached_end = climb
    depth, start = tree.depth, labels.start
    base = np.uint32(side * (len(direct) // 2))
    direct[base + depth[node]], reached[base] = 0, node
    size = base + 1
    while node >= 0 and start[2 * node + side] < 0:
        here = base + depth[node]
        if direct[here] != NO_WAY:
            climbed[here] = node
            so_far, low = length_of(direct[here]), first[2 * node + side]
            tag = (~depth[node] << 16) - np.int64(low)
            for at in range(low, first[2 * node + side + 1]):
                known, through = direct[base + level[at]], tagged(so_far + weight[at], tag + at)
                direct[base + level[at]] = min(known, through)
                if known == NO_WAY:
                    reached[size] = upper[at]
                    size += through < known
        node = tree.parent[node]
    reached_end[side] = size

    for at in range(base, base + np.uint32(common)):
        total[at] = INFINITY
    for index in range(base, size):
        height, offset = depth[reached[index]], start[2 * reached[index] + side]
        so_far = length_of(direct[base + height])
        if offset < 0:
            total[base + height] = so_far
        else:
            for lane in range(0, min(common, height + 1), VECTOR_WIDTH):
                relax(total, base + lane, labels.distance, offset + lane, so_far)


@inner_kernel
def _trace(
    depth: Ints,
    shortcuts: Shortcuts,
    weight: Singles,
    labels: TreeLabels,
    climb: Climb,
    side: int,
    hub: int,
    found: Indices,
    used: int,
) -> int:
    """Append to `found[:used]` the shortcuts from one end up to level `hub`, and return the new length."""
    first, upper, _ = shortcuts
    start, label, useful = labels
    direct, total, climbed, reached, reached_end = climb
    base = side * (len(direct) // 2)
    node, height = -1, hub  # where the direct way ends, if the rest is in a label
    if length_of(direct[base + hub]) != total[base + hub]:
        for index in range(base, reached_end[side]):
            node = reached[index]
            offset, height = start[2 * node + side], depth[node]
            below = offset >= 0 and height > hub
            if below and length_of(direct[base + height]) + label[offset + hub] == total[base + hub]:
                break

    begin = used
    while height != depth[reached[base]]:
        step = direct[base + height]
        height = ~step >> 16 & 0xFFFF
        found[used] = first[2 * climbed[base + height] + side] + (step & 0xFFFF)
        used += 1
    _reverse(found, begin, used)

    while node >= 0 and depth[node] > hub:
        left, index = label[start[2 * node + side] + hub], first[2 * node + side]
        while weight[useful[index]] + label[start[2 * upper[useful[index]] + side] + hub] != left:
            index += 1
        found[used], node = useful[index], upper[useful[index]]
        used += 1
    return used


@inner_kernel
def _reverse(values: Indices, low: int, high: int) -> None:
    for index in range((high - low) // 2):
        values[low + index], values[high - 1 - index] = values[high - 1 - index], values[low + index]
