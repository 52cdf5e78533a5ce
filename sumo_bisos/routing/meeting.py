"""Queries in the hierarchy: climb the tree from both ends and meet at the best common ancestor."""

from typing import NamedTuple

import numpy as np

from sumo_bisos.model.arrays import Floats, Ints, Longs
from sumo_bisos.routing.hierarchy import IN, OUT, Indices, Shortcuts, Tree
from sumo_bisos.routing.labels import Labels
from sumo_bisos.routing.lanes import INFINITY, LANES, Singles, aligned, kernel, padded, relax, tagged


class Climb(NamedTuple):
    """One thread's working arrays. Each has a half for either side, most of them by level."""

    direct: Singles  # distances over unlabelled nodes alone; infinite between queries
    total: Singles  # distances to the common ancestors
    shortcut: Indices  # the last one on the direct way
    previous: Ints  # the place in these arrays from which that shortcut starts
    reached: Ints  # the nodes with a direct distance
    reached_end: Longs  # by side


def empty_climb(height: int) -> Climb:
    size = 2 * padded(height + 1)
    direct = np.full(size, INFINITY)
    previous, reached = np.empty((2, size), np.int32)
    return Climb(direct, aligned(size), np.empty(size, np.uint32), previous, reached, np.empty(2, np.int64))


@kernel
def meet(
    tree: Tree,
    shortcuts: Shortcuts,
    weight: Singles,
    labels: Labels,
    climb: Climb,
    sources: Ints,
    targets: Ints,
    distances: Floats,
    ends: Ints,
    found: Indices,
) -> None:
    """Find the distances. If `ends` is not empty, list the paths' shortcuts and where each path ends."""
    parent, depth, _, spine = tree
    first, upper, level = shortcuts
    start, label, useful = labels
    direct, total, shortcut, previous, reached, reached_end = climb
    half = len(direct) // 2
    used = 0
    for pair in range(len(sources)):
        one, other = sources[pair], targets[pair]
        while one >= 0 and other >= 0 and spine[one] != spine[other]:
            if one > other:
                one = parent[spine[one]]
            else:
                other = parent[spine[other]]
        common = depth[min(one, other)] + 1 if min(one, other) >= 0 else 0

        for side in range(2):
            base = np.uint32(side * half)
            node = sources[pair] if side == OUT else targets[pair]
            direct[base + depth[node]], previous[base + depth[node]] = 0, -1
            reached[base] = node
            size = base + 1
            while node >= 0 and start[2 * node + side] < 0:
                here = base + depth[node]
                so_far = direct[here]
                if so_far < INFINITY:
                    for at in range(first[2 * node + side], first[2 * node + side + 1]):
                        there, through = base + level[at], so_far + weight[at]
                        if through < direct[there]:
                            reached[size] = upper[at]
                            size += direct[there] == INFINITY
                            direct[there], shortcut[there], previous[there] = through, at, here
                node = parent[node]
            reached_end[side] = size
            for at in range(base, base + np.uint32(common)):
                total[at] = direct[at]
            for index in range(base, size):
                node = reached[index]
                own = start[2 * node + side]
                if own >= 0:
                    so_far = direct[base + depth[node]]
                    for lane in range(0, min(common, depth[node] + 1), LANES):
                        relax(total, base + lane, label, own + lane, so_far)

        best = tagged(INFINITY, 0)
        for at in range(np.uint32(common)):
            best = min(best, tagged(total[at] + total[np.uint32(half) + at], ~at))  # ties: the lowest
        distances[pair] = np.int32(best >> 32).view(np.float32)

        if len(ends) and distances[pair] < np.inf:
            hub = ~best & 0xFFFFFFFF
            for side in range(2):
                base = np.uint32(side * half)
                here, node = base + hub, -1
                if direct[here] != total[here]:
                    for index in range(base, reached_end[side]):
                        node = reached[index]
                        own, here = start[2 * node + side], base + depth[node]
                        below = own >= 0 and depth[node] > hub
                        if below and direct[here] + label[own + hub] == total[base + hub]:
                            break
                begin = used
                while previous[here] >= 0:
                    found[used] = shortcut[here]
                    used += 1
                    here = previous[here]
                _reverse(found, begin, used)
                while node >= 0 and depth[node] > hub:
                    left = label[start[2 * node + side] + hub]
                    index = first[2 * node + side]
                    while True:
                        step = useful[index]
                        node = upper[step]
                        if weight[step] + label[start[2 * node + side] + hub] == left:
                            break
                        index += 1
                    found[used] = step
                    used += 1
                if side == IN:
                    _reverse(found, begin, used)
        if len(ends):
            ends[pair] = used
        for side in range(2):
            for index in range(side * half, reached_end[side]):
                direct[side * half + depth[reached[index]]] = INFINITY


@kernel
def _reverse(values: Indices, low: int, high: int) -> None:
    for index in range((high - low) // 2):
        values[low + index], values[high - 1 - index] = values[high - 1 - index], values[low + index]
