"""The part of a customizable contraction hierarchy that does not depend on weights.

Nodes are renumbered in preorder of the elimination tree, largest child first: ancestors have smaller numbers
and a subtree is a range. Every shortcut joins a node to one of its ancestors, so the ancestor's depth, its
level, names it. Row `2 * v + OUT` holds the shortcuts from `v` and row `2 * v + IN` those to `v`, root first.
A shortcut that no weights could make finite is left out.
"""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array

from sumo_bisos._support.arrays import Bools, Ints, Longs, offsets, spans, stable_order
from sumo_bisos._support.kernels import kernel
from sumo_bisos.routing.order import elimination_tree
from sumo_bisos.scenario.graph import Graph

OUT, IN = 0, 1
Levels = NDArray[np.uint16]
Indices = NDArray[np.uint32]  # unsigned, which spares kernels the test for a negative index

# A square grid's tree is about 3 sqrt(nodes) high. One far higher has no small separators to gain from.
MOST_HEIGHT_PER_ROOT = 8
# The tree is shared out among threads in subtrees of at most this fraction of the nodes, or this many nodes.
SUBTREES = 24
SMALLEST_SUBTREE = 2000


class Tree(NamedTuple):
    parent: Ints
    depth: Ints
    size: Ints
    spine: Ints  # the highest node from which first children lead here


class Shortcuts(NamedTuple):
    first: Indices  # by row
    upper: Indices
    level: Levels


class Triangles(NamedTuple):
    """What each row's weights are made of: arcs of the graph, and detours over lower nodes.

    Detours come in blocks `(row, position, width, nodes)`. A block serves a row of node `v` with `nodes`
    consecutive lower nodes, whose rows on the same side are `row`, `row - 2` and so on. The first `width`
    shortcuts of all these rows end at the same ancestors of `v`, and each node's other row has `v` at
    `position`. So a block is a small dense matrix.
    """

    first_arc: Indices  # by row
    arc: Indices
    arc_level: Levels
    first_block: Indices  # by row
    blocks: Indices


class Hierarchy(NamedTuple):
    number: Ints  # by node of the graph
    height: int
    tree: Tree
    shortcuts: Shortcuts
    triangles: Triangles
    waves: list[list[Ints]]  # sets of nodes; a node's ancestors are in its own set or in earlier waves


def build_hierarchy(graph: Graph, order: Ints) -> Hierarchy | None:
    """Return the hierarchy for a contraction order, or None if it would be too dense to be of use."""
    nodes = graph.nodes
    rank = np.empty(nodes, np.int32)
    rank[order] = np.arange(nodes)
    tree = Tree(*np.empty((4, nodes), np.int32))
    number = _preorder(elimination_tree(rank[graph.tail], rank[graph.head], nodes), tree)[rank]
    height = int(tree.depth.max()) + 1
    if height > min(MOST_HEIGHT_PER_ROOT * math.sqrt(nodes), np.iinfo(np.uint16).max):
        return None

    arc = np.flatnonzero(graph.tail != graph.head)
    tail, head = number[graph.tail[arc]], number[graph.head[arc]]
    row = 2 * np.maximum(tail, head) + np.where(tail > head, OUT, IN)
    by_row = stable_order(row)
    arc_upper = np.minimum(tail, head)[by_row]
    first_arc = offsets(np.bincount(row, minlength=2 * nodes))
    first, upper = _close(first_arc, arc_upper)
    first_block, blocks = _blocks(first, upper)
    level = tree.depth.astype(np.uint16)
    return Hierarchy(
        number,
        height,
        tree,
        Shortcuts(first.astype(np.uint32), upper.astype(np.uint32), level[upper]),
        Triangles(
            first_arc.astype(np.uint32),
            arc[by_row].astype(np.uint32),
            level[arc_upper],
            first_block,
            blocks,
        ),
        _waves(tree),
    )


def _close(first_arc: Longs, arc_upper: Ints) -> tuple[Longs, Ints]:
    """Return the rows of shortcuts."""
    rows = len(first_arc) - 1
    end = np.zeros(rows + 1, np.int64)
    room = 16 * len(arc_upper) + rows
    while not _contract(first_arc, arc_upper, end, upper := np.empty(room, np.int32)):
        room *= 4
    count = end[0]
    matrix = csr_array((np.ones(count, np.bool_), upper[:count][::-1].copy(), count - end), (rows, rows))
    matrix.sort_indices()
    return matrix.indptr.astype(np.int64), matrix.indices.astype(np.int32)


def _blocks(first: Longs, upper: Ints) -> tuple[Indices, Indices]:
    """Return the blocks by row, those of the lowest nodes first."""
    top, width = np.empty(len(first) // 2, np.int32), np.zeros(len(upper), np.int32)
    _match(first, upper, top, width)
    shortcut = np.flatnonzero(width)
    row = np.searchsorted(first, shortcut, side="right") - 1
    lower, served = row // 2, upper[shortcut]
    nodes = lower - np.maximum(top[lower] - 1, served)
    blocks = np.empty((len(row), 4), np.uint32)
    for column, values in enumerate((row ^ 1, shortcut - first[row], width[shortcut], nodes)):
        blocks[:, column] = values[::-1]
    served_row = (2 * served + 1 - row % 2)[::-1]
    first_block = offsets(np.bincount(served_row, minlength=len(first) - 1)).astype(np.uint32)
    return first_block, blocks.take(stable_order(served_row), axis=0)


def _waves(tree: Tree) -> list[list[Ints]]:
    """Return the unforked branches of the tree's top, wave by wave, and last the subtrees below them."""
    parent, nodes = tree.parent, len(tree.parent)
    most = max(nodes // SUBTREES, SMALLEST_SUBTREE)
    high: Bools = np.append(tree.size > most, True)  # the last entry stands for the roots' parent
    top = np.flatnonzero(high[:-1])
    forks = np.bincount(parent[top] + 1, minlength=nodes + 1) > 1
    forks[0] = True
    waves: list[list[Ints]] = []
    wave_of = {-1: -1}
    for branch in np.split(top, np.flatnonzero(forks[parent[top] + 1]))[1:]:
        wave = wave_of[branch[-1]] = wave_of[parent[branch[0]]] + 1
        if wave == len(waves):
            waves.append([])
        waves[wave].append(branch.astype(np.int32))

    roots = np.flatnonzero(~high[:-1] & high[parent])
    share = offsets(tree.size[roots])[:-1] // (most // 2)
    groups = np.split(roots, np.flatnonzero(np.diff(share)) + 1)
    waves.append([spans(group, tree.size[group]).astype(np.int32) for group in groups])
    return [sorted(wave, key=len, reverse=True) for wave in waves]


@kernel
def _preorder(parent: Ints, tree: Tree) -> Ints:
    """Fill `tree` from parents that come after their children, and return the new numbers."""
    nodes = len(parent)
    size, largest = np.empty(nodes, np.int32), np.empty(nodes, np.int32)
    number, free = np.empty(nodes, np.int32), np.empty(nodes + 1, np.int32)
    for node in range(nodes):
        size[node], largest[node] = 1, -1
    for node in range(nodes):
        above = parent[node]
        if above >= 0:
            size[above] += size[node]
            if largest[above] < 0 or size[node] > size[largest[above]]:
                largest[above] = node
    free[-1] = 0
    for node in range(nodes - 1, -1, -1):
        above = parent[node]
        if above >= 0 and largest[above] == node:
            new = number[above] + 1
            tree.spine[new] = tree.spine[new - 1]
        else:
            new = tree.spine[free[above]] = free[above]
            free[above] += size[node]
        number[node] = new
        free[node] = new + 1 + (size[largest[node]] if largest[node] >= 0 else 0)
        tree.size[new] = size[node]
        tree.parent[new] = number[above] if above >= 0 else -1
        tree.depth[new] = tree.depth[number[above]] + 1 if above >= 0 else 0
    return number


@kernel
def _contract(first_arc: Longs, arc_upper: Ints, end: Longs, upper: Ints) -> bool:
    """Write row `r`, unsorted, to `upper[end[r + 1]:end[r]]`. Return whether there was room."""
    rows = len(first_arc) - 1
    seen, waiting = np.empty(rows, np.int32), np.empty(rows, np.int32)
    for row in range(rows):
        seen[row] = waiting[row] = -1
    # `waiting[r]` starts a linked list of the lower rows that row `r` inherits from.
    giver, following = np.empty(len(upper), np.int32), np.empty(len(upper), np.int32)
    count = links = 0
    for row in range(rows - 1, -1, -1):
        node, side = row >> 1, row & 1
        if count + rows // 2 > len(upper):
            return False
        for at in range(first_arc[row], first_arc[row + 1]):
            if seen[2 * arc_upper[at] + side] != node:
                seen[2 * arc_upper[at] + side] = node
                upper[count] = arc_upper[at]
                count += 1
        link = waiting[row]
        while link >= 0:
            for at in range(end[giver[link] + 1], end[giver[link]]):
                if seen[2 * upper[at] + side] != node:
                    seen[2 * upper[at] + side] = node
                    upper[count] = upper[at]
                    count += upper[at] < node
            link = following[link]
        end[row] = count
        if side == OUT:
            # An ancestor joined to the node both ways passes on all that higher ones would inherit.
            heir = -1
            for at in range(end[row + 1], count):
                if seen[2 * upper[at] + IN] == node and upper[at] > heir:
                    heir = upper[at]
            for at in range(end[row + 2], count):
                if upper[at] >= heir:
                    other = IN if at >= end[row + 1] else OUT
                    giver[links], following[links] = row + other, waiting[2 * upper[at] + other]
                    waiting[2 * upper[at] + other] = links
                    links += 1
    return True


@kernel
def _match(first: Longs, upper: Ints, top: Ints, width: Ints) -> None:
    """Find the runs of nodes that have their predecessor's rows, but for shortcuts with that predecessor.

    `top` gets the start of each node's run. For the last node of a run, `width` gets for each shortcut the
    number of higher ones in the opposite row.
    """
    nodes = len(top)
    for node in range(nodes):
        alike = node > 0
        for row in range(2 * node, 2 * node + 2):
            length = first[row + 1] - first[row]
            if length and upper[first[row + 1] - 1] == node - 1:
                length -= 1
            alike = alike and length == first[row - 1] - first[row - 2]
            for at in range(length if alike else 0):
                alike &= upper[first[row] + at] == upper[first[row - 2] + at]
        top[node] = top[node - 1] if alike else node
    for row in range(2 * nodes):
        if row // 2 + 1 == nodes or top[row // 2 + 1] != top[row // 2]:
            other = first[row ^ 1]
            for at in range(first[row], first[row + 1]):
                while other < first[(row ^ 1) + 1] and upper[other] < upper[at]:
                    other += 1
                width[at] = other - first[row ^ 1]
