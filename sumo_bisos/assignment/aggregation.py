"""Single legs gathered into a solver's pairs and path flows, and path flows handed out to legs again."""

from collections.abc import Callable

import numpy as np

from sumo_bisos._support.arrays import Bools, Floats, Ints, Longs, Ragged, offsets, stable_order
from sumo_bisos.assignment.problem import Assignment, Demand
from sumo_bisos.scenario.routes import fingerprints


def gather(origin: Ints, destination: Ints, vehicle_class: Ints, selfish: Bools) -> tuple[Demand, Ints]:
    """Return the demand of these legs, and each leg's pair."""
    pair = _group(origin, destination, vehicle_class, selfish)
    count = np.bincount(pair)
    one = np.empty(len(count), np.int64)
    one[pair] = np.arange(len(pair))  # any leg of a pair stands for all
    return Demand(origin[one], destination[one], vehicle_class[one], count, selfish[one]), pair


def assignment_of(pair: Ints, routes: Ragged) -> Assignment:
    """Return the assignment in which leg i, of `pair[i]`, takes `routes.row(i)`.

    The routes are not copied: rows that repeat another, or whose pair is -1, are left without vehicles.
    """
    shared = np.flatnonzero((np.bincount(pair + 1)[pair + 1] > 1) & (pair >= 0))
    route = _group(pair[shared], fingerprints(routes.take(shared)))
    _, one, count = np.unique(route, return_index=True, return_counts=True)
    vehicles = (pair >= 0).astype(np.int64)
    vehicles[shared] = 0
    vehicles[shared[one]] = count
    return Assignment(np.maximum(pair, 0), vehicles, routes)


def hand_out(assignment: Assignment, pair: Ints, earlier: Callable[[Longs], Ragged]) -> Longs:
    """Return a path for each leg. `earlier(legs)` gives the routes that some legs had.

    As many legs as possible keep their route. The legs are in order of departure, and those that share a
    route are spread evenly over that order.
    """
    used = np.flatnonzero(assignment.vehicles)
    routes = np.bincount(assignment.pair[used])
    only = np.empty(len(routes), np.int64)
    only[assignment.pair[used]] = used
    seats, legs = only[pair], np.flatnonzero(routes[pair] > 1)
    if len(legs):
        rivals = used[routes[assignment.pair[used]] > 1]
        choice = Assignment(
            assignment.pair[rivals], assignment.vehicles[rivals], assignment.arcs.take(rivals)
        )
        seats[legs] = rivals[_share_out(choice, pair[legs], fingerprints(earlier(legs)))]
    return seats


def _share_out(assignment: Assignment, pair: Ints, earlier: Floats) -> Longs:
    """Do `hand_out` for pairs with several routes, given the fingerprints of the earlier ones."""
    paths = len(assignment.pair)
    route = _group(np.append(assignment.pair, pair), np.append(fingerprints(assignment.arcs), earlier))
    path_on = np.full(route.max() + 1, -1)
    path_on[route[:paths]] = np.arange(paths)
    path = path_on[route[paths:]]
    rank, peers = _ranks(route[paths:])
    room = np.minimum(np.append(assignment.vehicles, 0)[path], peers)
    stays = (2 * (rank + 1) * room + peers) // (2 * peers) > (2 * rank * room + peers) // (2 * peers)

    seat = np.repeat(np.arange(paths), assignment.vehicles - np.bincount(path[stays], minlength=paths))
    rank, peers = _ranks(seat)
    movers = np.flatnonzero(~stays)
    path[movers[stable_order(pair[movers])]] = seat[np.lexsort(((rank + 0.5) / peers, assignment.pair[seat]))]
    return path


def merged(parts: list[Assignment]) -> Assignment:
    """Return the vehicles of all parts, with one path for each pair and route that has any."""
    pair, vehicles = (
        np.concatenate([part.pair for part in parts]),
        np.concatenate([part.vehicles for part in parts]),
    )
    arcs = Ragged.stack([part.arcs for part in parts])
    _, one, route = np.unique(_group(pair, fingerprints(arcs)), return_index=True, return_inverse=True)
    count = np.bincount(route, vehicles, len(one)).astype(np.int64)
    return Assignment(pair[one[count > 0]], count[count > 0], arcs.take(one[count > 0]))


def staying(old: Assignment, new: Assignment) -> int:
    """Return how many vehicles need not change their route to get from one assignment to the other."""
    route = _group(np.append(old.pair, new.pair), np.append(fingerprints(old.arcs), fingerprints(new.arcs)))
    were = np.bincount(route[: len(old.pair)], old.vehicles, len(route))
    return int(np.minimum(were, np.bincount(route[len(old.pair) :], new.vehicles, len(route))).sum())


def _group(*columns: np.ndarray) -> Ints:
    """Number the distinct rows of these columns in sorted order, and return each row's number."""
    key = np.zeros(len(columns[0]), np.int64)  # one sort of integers is several times as fast as lexsort
    for column in columns:
        digit = _numbered(column) if column.dtype.kind == "f" else column - np.int64(column.min(initial=0))
        base = int(digit.max(initial=0)) + 1
        if (int(key.max(initial=0)) + 1) * base >= 1 << 63:
            key, digit = _numbered(key), _numbered(digit)
            base = len(key)
        key = key * base + digit
    return _numbered(key).astype(np.int32)


def _numbered(values: np.ndarray) -> Longs:
    return np.unique(values, return_inverse=True)[1]


def _ranks(group: np.ndarray) -> tuple[Longs, Longs]:
    """Return each entry's place within its group, and the size of that group."""
    sizes = np.bincount(group)
    rank = np.empty(len(group), np.int64)
    order = stable_order(group)
    rank[order] = np.arange(len(group)) - offsets(sizes)[group[order]]
    return rank, sizes[group]
