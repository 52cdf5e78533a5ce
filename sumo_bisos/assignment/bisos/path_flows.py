"""Path flows that change: each pair's vehicles by route, in flat arrays, with room to grow."""

from typing import NamedTuple

import numpy as np

from sumo_bisos._support.arrays import Floats, Ints, Longs, Ragged, offsets
from sumo_bisos._support.kernels import lean_kernel
from sumo_bisos._support.threads import in_parts
from sumo_bisos.assignment.problem import Assignment

HEADROOM = 1.5  # memory that is never written costs nothing


class PathFlows(NamedTuple):
    """Path `p` carries `vehicles[p]` of `pair[p]` on the arcs `pool[start[p]:start[p] + length[p]]`.

    New routes go to the end of the pool. A path that has lost all its vehicles stays until `with_room`
    clears it away.
    """

    used: Longs  # two counters: paths, and places in the pool
    pair: Ints
    vehicles: Longs
    start: Longs
    length: Longs
    failures: Ints  # attempts in a row that moved nobody
    sibling: Ints  # the next path of the same pair, or -1
    first_of_pair: Ints
    pool: Ints

    @property
    def size(self) -> int:
        return int(self.used[0])


def as_path_flows(assignment: Assignment, pairs: int) -> PathFlows:
    """Return a copy of the assignment that can be changed."""
    size, arcs = len(assignment.pair), assignment.arcs
    paths = PathFlows(
        np.array([size, len(arcs.values)], np.int64),
        assignment.pair.astype(np.int32),
        assignment.vehicles.astype(np.int64),
        arcs.first[:-1].copy(),
        arcs.lengths,
        np.zeros(size, np.int32),
        np.empty(size, np.int32),
        np.empty(pairs, np.int32),
        _copy_with_room(arcs.values, 0),
    )
    _compact(paths)
    return paths


def with_room(paths: PathFlows, more_paths: int, more_arcs: int) -> PathFlows:
    """Return the paths with room for this many more. Their numbers may change."""
    if paths.used[1] + more_arcs > len(paths.pool):
        _compact(paths)

    def grown(array: np.ndarray, used: int, more: int) -> np.ndarray:
        return array if used + more <= len(array) else _copy_with_room(array[:used], more)

    columns = ("pair", "vehicles", "start", "length", "failures", "sibling")
    changed = {name: grown(getattr(paths, name), paths.size, more_paths) for name in columns}
    return paths._replace(pool=grown(paths.pool, paths.used[1], more_arcs), **changed)


def _copy_with_room(array: np.ndarray, more: int) -> np.ndarray:
    larger = np.empty(int((len(array) + more) * HEADROOM), array.dtype)
    in_parts(lambda low, high: np.copyto(larger[low:high], array[low:high]), len(array), len(array))
    return larger


def as_assignment(paths: PathFlows) -> Assignment:
    """Return the routes without copying them: valid until the paths change. Their numbers may change."""
    _compact(paths)
    size = paths.size
    arcs = Ragged(offsets(paths.length[:size]), paths.pool[: paths.used[1]])
    return Assignment(paths.pair[:size], paths.vehicles[:size], arcs)


@lean_kernel
def _compact(paths: PathFlows) -> None:
    size = end = 0
    for pair in range(len(paths.first_of_pair)):
        paths.first_of_pair[pair] = -1
    for old in range(paths.used[0]):
        if paths.vehicles[old] == 0:
            continue
        start, length, pair = paths.start[old], paths.length[old], paths.pair[old]
        source, target = paths.pool[start:], paths.pool[end:]
        for at in range(length if start > end else 0):
            target[at] = source[at]
        paths.pair[size], paths.vehicles[size] = pair, paths.vehicles[old]
        paths.start[size], paths.length[size] = end, length
        paths.failures[size], paths.sibling[size] = paths.failures[old], paths.first_of_pair[pair]
        paths.first_of_pair[pair] = size
        size += 1
        end += length
    paths.used[0], paths.used[1] = size, end


@lean_kernel
def move(paths: PathFlows, source: int, vehicles: int, route: Ints) -> None:
    """Move vehicles from a path to another route of their pair."""
    pair = paths.pair[source]
    paths.vehicles[source] -= vehicles
    other = paths.first_of_pair[pair]
    while other >= 0:
        same = paths.length[other] == len(route)
        at = 0
        while same and at < len(route):
            same = paths.pool[paths.start[other] + at] == route[at]
            at += 1
        if same:
            paths.vehicles[other] += vehicles
            return
        other = paths.sibling[other]
    new, end = paths.used[0], paths.used[1]
    for at in range(len(route)):
        paths.pool[end + at] = route[at]
    paths.pair[new], paths.vehicles[new], paths.failures[new] = pair, vehicles, 0
    paths.start[new], paths.length[new] = end, len(route)
    paths.sibling[new], paths.first_of_pair[pair] = paths.first_of_pair[pair], new
    paths.used[0], paths.used[1] = new + 1, end + len(route)


@lean_kernel
def sum_prices(
    paths: PathFlows, low: int, high: int, kind: Ints, prices: Floats, rank: Ints, price: Floats, worst: Ints
) -> None:
    """Find, for the paths `low:high`, the route's price and the least `rank`, if any, among its arcs."""
    for path in range(low, high):
        total, least = 0.0, np.int32(2**31 - 1)
        if paths.vehicles[path] > 0:
            arc_price, start = prices[kind[paths.pair[path]]], paths.start[path]
            route = paths.pool[start : start + paths.length[path]]
            for at in range(len(route)):
                total += arc_price[np.uint32(route[at])]
            for at in range(len(route) if len(rank) else 0):
                least = min(least, rank[np.uint32(route[at])])
        price[path], worst[path] = total, least
