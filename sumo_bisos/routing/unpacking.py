"""From shortcuts back to arcs. A thread expands each shortcut once a batch and copies it ever after."""

from typing import NamedTuple

import numpy as np

from sumo_bisos._support.arrays import Bools, Ints, Longs, Ragged
from sumo_bisos._support.kernels import lean_kernel
from sumo_bisos.routing.customization import Weighting
from sumo_bisos.routing.hierarchy import OUT, Hierarchy, Indices, Shortcuts
from sumo_bisos.scenario.graph import Graph


class _Memo(NamedTuple):
    """A shortcut is known if its slot is in use and names it, so nothing ever needs clearing."""

    slot: Indices  # by shortcut
    entries: Indices  # by slot: shortcut, start in the pool, end in the pool
    used: Longs  # slots, and places in the pool
    stack: Longs


class Unpacker:
    """One thread's expanded shortcuts."""

    def __init__(self, graph: Graph, hierarchy: Hierarchy) -> None:
        self._graph = graph
        self._hierarchy = hierarchy
        count = len(hierarchy.shortcuts.upper)
        self._memo = _Memo(
            np.zeros(count, np.uint32),
            np.empty((count, 3), np.uint32),
            np.zeros(2, np.int64),
            np.empty(2 * hierarchy.height + 2, np.int64),
        )
        self._pool = np.empty(graph.nodes, np.int32)

    def forget(self) -> None:
        self._memo.used[:] = 0

    def expand(self, weighting: Weighting, found: Indices, ends: Ints) -> tuple[Indices, Longs]:
        """Return for each shortcut its span in the pool, and for each path its number of arcs."""
        shortcuts, blocks = self._hierarchy.shortcuts, self._hierarchy.triangles.blocks
        pieces, lengths = np.empty((len(found), 2), np.uint32), np.empty(len(ends), np.int64)
        while not _expand(
            shortcuts,
            blocks,
            weighting,
            self._graph.arcs,
            self._memo,
            self._pool,
            found,
            ends,
            pieces,
            lengths,
        ):
            self._pool = np.concatenate([self._pool, self._pool])
        return pieces, lengths

    def write(self, pieces: Indices, ends: Ints, rows: Longs, paths: Ragged) -> None:
        _write(self._pool, pieces, ends, rows, paths)


@lean_kernel
def _expand(
    shortcuts: Shortcuts,
    blocks: Indices,
    weighting: Weighting,
    arcs: int,
    memo: _Memo,
    pool: Ints,
    found: Indices,
    ends: Ints,
    pieces: Indices,
    lengths: Longs,
) -> bool:
    """Return False if the pool is too small. What was expanded until then stays valid."""
    first, _, level = shortcuts
    weight, via = weighting
    slot, entries, used, stack = memo
    index = 0
    for path in range(len(ends)):
        lengths[path] = 0
        while index < ends[path]:
            wanted = found[index]
            if slot[wanted] >= used[0] or entries[slot[wanted], 0] != wanted:
                # The stack holds shortcuts to expand and, negated, those to enter once their halves are.
                slots, size = used[0], used[1]
                stack[0], height = wanted, 1
                while height:
                    height -= 1
                    if stack[height] < 0:
                        entries[~stack[height], 2] = size
                        continue
                    shortcut = np.uint32(stack[height])
                    known = slot[shortcut]
                    if known < slots and entries[known, 0] == shortcut:
                        low, high = entries[known, 1], entries[known, 2]
                        if size + high - low > len(pool):
                            return False
                        for at in range(low, high):
                            pool[np.uint32(size)] = pool[at]
                            size += 1
                        continue
                    if size == len(pool):
                        return False
                    slot[shortcut], entries[slots, 0], entries[slots, 1] = slots, shortcut, size
                    stack[height] = ~slots
                    slots += 1
                    height += 1
                    if via[shortcut] < arcs:
                        pool[size] = via[shortcut]
                        size += 1
                        continue
                    block = via[shortcut] - arcs
                    row, position, column = np.int64(blocks[block, 0]), blocks[block, 1], 0
                    while level[first[row] + column] != level[shortcut]:
                        column += 1
                    while weight[first[row ^ 1] + position] + weight[first[row] + column] != weight[shortcut]:
                        row -= 2
                    near, far = np.int64(first[row ^ 1] + position), first[row] + column
                    stack[height], stack[height + 1] = (far, near) if row & 1 == OUT else (near, far)
                    height += 2
                used[0], used[1] = slots, size
            pieces[index, 0], pieces[index, 1] = entries[slot[wanted], 1], entries[slot[wanted], 2]
            lengths[path] += np.int64(pieces[index, 1] - pieces[index, 0])
            index += 1
    return True


@lean_kernel
def _write(pool: Ints, pieces: Indices, ends: Ints, rows: Longs, paths: Ragged) -> None:
    values, index = paths.values, 0
    for path in range(len(ends)):
        size = np.uint64(paths.first[rows[path]])
        while index < ends[path]:
            for at in range(pieces[index, 0], pieces[index, 1]):
                values[size] = pool[at]
                size += np.uint64(1)
            index += 1


@lean_kernel
def cut_cycles(
    graph: Graph, paths: Ragged, rows: Longs, doubtful: Bools, place: Ints, lengths: Longs
) -> None:
    """Cut the cycles out of the doubtful ones of `rows`. Each keeps its start and gets a new length."""
    tail, head, values = graph.tail, graph.head, paths.values
    for row in rows:
        if doubtful[row]:
            start, size = paths.first[row], 0
            for at in range(start, paths.first[row + 1]):
                arc = values[at]
                values[start + size], place[tail[arc]] = arc, size
                size += 1
                earlier = place[head[arc]]
                if earlier < size and tail[values[start + earlier]] == head[arc]:
                    size = earlier
            lengths[row] = size
