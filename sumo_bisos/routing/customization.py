"""Weights for all shortcuts, row by row from the leaves of the tree to its root."""

from typing import NamedTuple

import numpy as np

from sumo_bisos._support.arrays import Floats, Ints, Longs
from sumo_bisos._support.kernels import lean_kernel
from sumo_bisos._support.threads import ThreadTeam
from sumo_bisos.routing.hierarchy import Hierarchy, Indices, Shortcuts, Triangles
from sumo_bisos.routing.vectors import (
    INFINITY,
    NO_WAY,
    VECTOR_WIDTH,
    Singles,
    aligned,
    length_of,
    relax,
    tagged,
)

# Finite weights are cut to this range, in which their sums keep the full single precision.
LIGHTEST, HEAVIEST = 1e-30, 1e30


class Weighting(NamedTuple):
    weight: Singles  # by shortcut
    via: Indices  # the arc that it stands for, or the graph's number of arcs plus its best block


def empty_weighting(hierarchy: Hierarchy) -> Weighting:
    count = len(hierarchy.shortcuts.upper)
    return Weighting(aligned(count), np.empty(count, np.uint32))


def customize(hierarchy: Hierarchy, weights: Floats, weighting: Weighting, workers: ThreadTeam) -> None:
    def weigh(_worker: int, nodes: Ints) -> None:
        best, detour = np.empty(hierarchy.height, np.int64), aligned(hierarchy.height)
        _weigh(nodes, hierarchy.shortcuts, hierarchy.triangles, weights, weighting, best, detour)

    for wave in reversed(hierarchy.waves):
        workers.map(weigh, wave)


@lean_kernel
def _weigh(
    nodes: Ints,
    shortcuts: Shortcuts,
    triangles: Triangles,
    weights: Floats,
    weighting: Weighting,
    best: Longs,
    detour: Singles,
) -> None:
    """Weigh the rows of `nodes`. Ties go to the lowest detour, which keeps cycles of zero weight out."""
    first, _, level = shortcuts
    first_arc, arc, arc_level, first_block, blocks = triangles
    weight, via = weighting
    for index in range(2 * len(nodes) - 1, -1, -1):
        row = np.uint32(2 * nodes[index >> 1] + (index & 1))
        for at in range(first[row], first[row + 1]):
            best[level[at]] = NO_WAY
        for at in range(first_arc[row], first_arc[row + 1]):
            given = weights[arc[at]]
            given = 0.0 if given < LIGHTEST else HEAVIEST if HEAVIEST < given < np.inf else given
            best[arc_level[at]] = min(best[arc_level[at]], tagged(given, arc[at]))
        for block in range(first_block[row], first_block[row + 1]):
            lower, position, width = blocks[block, 0], blocks[block, 1], blocks[block, 2]
            start, tag = first[lower], len(weights) + block
            if blocks[block, 3] == 1:
                step = weight[first[lower ^ np.uint32(1)] + position]
                for at in range(start, start + width):
                    best[level[at]] = min(best[level[at]], tagged(step + weight[at], tag))
                continue
            for lane in range(0, width, VECTOR_WIDTH):
                for offset in range(VECTOR_WIDTH):
                    detour[np.uint32(lane) + np.uint32(offset)] = INFINITY
            for member in range(blocks[block, 3]):
                member_row = np.uint32(lower - 2 * member)
                step, begin = weight[first[member_row ^ np.uint32(1)] + position], first[member_row]
                for lane in range(0, width, VECTOR_WIDTH):
                    relax(detour, lane, weight, begin + lane, step)
            for at in range(width):
                best[level[start + at]] = min(best[level[start + at]], tagged(detour[at], tag))
        for at in range(first[row], first[row + 1]):
            weight[at] = length_of(best[level[at]])
            via[at] = best[level[at]] & 0xFFFFFFFF
