"""Routes that change: bundles of vehicles in flat arrays, with room to grow."""

from typing import NamedTuple

import numpy as np

from sumo_bisos._support.arrays import Floats, Ints, Longs, Ragged, lean_kernel, offsets
from sumo_bisos._support.threads import in_parts
from sumo_bisos.assignment.problem import Assignment

HEADROOM = 1.5  # memory that is never written costs nothing


class Bundles(NamedTuple):
    """Bundle `b` is `vehicles[b]` vehicles of `pair[b]` on the arcs `pool[start[b]:start[b] + length[b]]`.

    New routes go to the end of the pool. A bundle that has lost all its vehicles stays until `with_room`
    clears it away.
    """

    used: Longs  # two counters: bundles, and places in the pool
    pair: Ints
    vehicles: Longs
    start: Longs
    length: Longs
    failures: Ints  # attempts in a row that moved nobody
    sibling: Ints  # the next bundle of the same pair, or -1
    first_of_pair: Ints
    pool: Ints

    @property
    def size(self) -> int:
        return int(self.used[0])


def bundle_up(assignment: Assignment, pairs: int) -> Bundles:
    """Return a copy of the assignment that can be changed."""
    size, arcs = len(assignment.pair), assignment.arcs
    bundles = Bundles(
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
    _compact(bundles)
    return bundles


def with_room(bundles: Bundles, more_bundles: int, more_arcs: int) -> Bundles:
    """Return the bundles with room for this many more. Their numbers may change."""
    if bundles.used[1] + more_arcs > len(bundles.pool):
        _compact(bundles)

    def grown(array: np.ndarray, used: int, more: int) -> np.ndarray:
        return array if used + more <= len(array) else _copy_with_room(array[:used], more)

    columns = ("pair", "vehicles", "start", "length", "failures", "sibling")
    changed = {name: grown(getattr(bundles, name), bundles.size, more_bundles) for name in columns}
    return bundles._replace(pool=grown(bundles.pool, bundles.used[1], more_arcs), **changed)


def _copy_with_room(array: np.ndarray, more: int) -> np.ndarray:
    larger = np.empty(int((len(array) + more) * HEADROOM), array.dtype)
    in_parts(lambda low, high: np.copyto(larger[low:high], array[low:high]), len(array), len(array))
    return larger


def as_assignment(bundles: Bundles) -> Assignment:
    """Return the routes without copying them: valid until the bundles change. Their numbers may change."""
    _compact(bundles)
    size = bundles.size
    arcs = Ragged(offsets(bundles.length[:size]), bundles.pool[: bundles.used[1]])
    return Assignment(bundles.pair[:size], bundles.vehicles[:size], arcs)


@lean_kernel
def _compact(bundles: Bundles) -> None:
    size = end = 0
    for pair in range(len(bundles.first_of_pair)):
        bundles.first_of_pair[pair] = -1
    for old in range(bundles.used[0]):
        if bundles.vehicles[old] == 0:
            continue
        start, length, pair = bundles.start[old], bundles.length[old], bundles.pair[old]
        source, target = bundles.pool[start:], bundles.pool[end:]
        for at in range(length if start > end else 0):
            target[at] = source[at]
        bundles.pair[size], bundles.vehicles[size] = pair, bundles.vehicles[old]
        bundles.start[size], bundles.length[size] = end, length
        bundles.failures[size], bundles.sibling[size] = bundles.failures[old], bundles.first_of_pair[pair]
        bundles.first_of_pair[pair] = size
        size += 1
        end += length
    bundles.used[0], bundles.used[1] = size, end


@lean_kernel
def move(bundles: Bundles, source: int, vehicles: int, route: Ints) -> None:
    """Move vehicles from a bundle to another route of their pair."""
    pair = bundles.pair[source]
    bundles.vehicles[source] -= vehicles
    other = bundles.first_of_pair[pair]
    while other >= 0:
        same = bundles.length[other] == len(route)
        at = 0
        while same and at < len(route):
            same = bundles.pool[bundles.start[other] + at] == route[at]
            at += 1
        if same:
            bundles.vehicles[other] += vehicles
            return
        other = bundles.sibling[other]
    new, end = bundles.used[0], bundles.used[1]
    for at in range(len(route)):
        bundles.pool[end + at] = route[at]
    bundles.pair[new], bundles.vehicles[new], bundles.failures[new] = pair, vehicles, 0
    bundles.start[new], bundles.length[new] = end, len(route)
    bundles.sibling[new], bundles.first_of_pair[pair] = bundles.first_of_pair[pair], new
    bundles.used[0], bundles.used[1] = new + 1, end + len(route)


@lean_kernel
def survey(
    bundles: Bundles, low: int, high: int, kind: Ints, prices: Floats, rank: Ints, price: Floats, worst: Ints
) -> None:
    """Find, for the bundles `low:high`, the route's price and the least `rank`, if any, among its arcs."""
    for bundle in range(low, high):
        total, least = 0.0, np.int32(2**31 - 1)
        if bundles.vehicles[bundle] > 0:
            own, start = prices[kind[bundles.pair[bundle]]], bundles.start[bundle]
            route = bundles.pool[start : start + bundles.length[bundle]]
            for at in range(len(route)):
                total += own[np.uint32(route[at])]
            for at in range(len(route) if len(rank) else 0):
                least = min(least, rank[np.uint32(route[at])])
        price[bundle], worst[bundle] = total, least
