"""Vehicles cut into legs between the places that bind them, and legs gathered into a solver's pairs."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from sumo_bisos.model.arrays import Bools, Floats, Ints, Longs, Ragged, offsets, stable_order
from sumo_bisos.model.problem import Assignment, Demand, row_sums
from sumo_bisos.model.road_graph import RoadGraph


@dataclass(frozen=True)
class Legs:
    """In the order of the fleet. A vehicle without known places has one leg, from node -1 to node -1."""

    first: Longs  # the legs of vehicle v are first[v]:first[v + 1]
    vehicle: Ints
    origin: Ints
    destination: Ints

    def joined(self, by_leg: Ragged) -> Ragged:
        """Return one row a vehicle."""
        return Ragged(by_leg.first[self.first], by_leg.values)


def cut_into_legs(network: RoadGraph, places: Ragged, whole: Bools) -> Legs:
    """Cut the vehicles at their places, except those marked `whole`."""
    edges = network.roads.edges
    lengths = np.where(whole, 0, places.lengths)
    cut = Ragged(offsets(lengths), places.values[np.repeat(~whole, places.lengths)])
    owner, place = cut.owners(), cut.values
    index = np.arange(len(place)) - cut.first[owner]
    previous = np.roll(place, 1)
    loops = (index > 0) & (place == previous) & (place < edges)
    # The first edge is a leg of its own only where no leg can run on from it.
    alone = (index == 0) & ((lengths[owner] == 1) | np.roll(loops, -1))
    origin = np.where(index == 1, network.departure_node[previous], previous)
    origin[loops] = network.loop_node[place[loops]]
    origin[alone] = network.departure_node[place[alone]]
    ends = (index > 0) | alone

    counts = np.bincount(owner[ends], minlength=places.rows)
    first = offsets(np.maximum(counts, 1))
    vehicle = np.repeat(np.arange(places.rows, dtype=np.int32), np.diff(first))
    legs = Legs(first, vehicle, np.full(len(vehicle), -1, np.int32), np.full(len(vehicle), -1, np.int32))
    legs.origin[counts[vehicle] > 0], legs.destination[counts[vehicle] > 0] = origin[ends], place[ends]
    return legs


def first_nodes(network: RoadGraph, origin: Ints, edges: Ragged) -> Ints:
    """Return each row's `origin`, or where that is -1 the departure node of its first edge."""
    start, uncut = origin.copy(), (edges.lengths > 0) & (origin < 0)
    start[uncut] = network.departure_node[edges.values[edges.first[:-1][uncut]]]
    return start


def split_routes(network: RoadGraph, legs: Legs, edges: Ragged) -> tuple[Ragged, Bools]:
    """Return by leg its arcs on each vehicle's given edges, and by vehicle whether these join its places."""
    graph, known = network.graph, edges.lengths > 0
    if not known.any():
        return Ragged.empty(len(legs.vehicle)), known
    last = legs.first[1:] - 1
    start = first_nodes(network, legs.origin[legs.first[:-1]], edges)
    arcs, fits = network.arcs_along(start, edges, legs.destination[last])
    fits &= known
    first = np.append(arcs.first[legs.vehicle], arcs.first[-1])
    for vehicle in np.flatnonzero(fits & (last > legs.first[:-1])).tolist():
        nodes, at = graph.head[arcs.row(vehicle)].tolist(), 0
        for leg in range(legs.first[vehicle], last[vehicle]):
            if legs.destination[leg] not in nodes[at:-1]:
                fits[vehicle] = False
                break
            at = nodes.index(legs.destination[leg], at) + 1
            first[leg + 1] = arcs.first[vehicle] + at
            origin = legs.origin[leg + 1]  # may be a copy of the node just reached, with arcs of its own
            arc = arcs.values[first[leg + 1]]
            arcs.values[first[leg + 1]] += graph.first_out[origin] - graph.first_out[graph.tail[arc]]
    return Ragged(np.maximum.accumulate(first), arcs.values), fits


def gather(origin: Ints, destination: Ints, vehicle_class: Ints, selfish: Bools) -> tuple[Demand, Ints]:
    """Return the demand of these legs, and each leg's pair."""
    pair = _group(origin, destination, vehicle_class, selfish)
    count = np.bincount(pair)
    one = np.empty(len(count), np.int64)
    one[pair] = np.arange(len(pair))  # any leg of a pair stands for all
    return Demand(origin[one], destination[one], vehicle_class[one], count, selfish[one]), pair


def fingerprints(routes: Ragged) -> Floats:
    """Return a number for each route that is the same only for the same arcs."""
    return row_sums(np.random.default_rng(0).random(routes.values.max(initial=0) + 1), routes)


def bundle(pair: Ints, routes: Ragged) -> Assignment:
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
    """Return a bundle for each leg. `earlier(legs)` gives the routes that some legs had.

    As many legs as possible keep their route. The legs are in order of departure, and those that share a
    route are spread evenly over that order.
    """
    used = np.flatnonzero(assignment.vehicles)
    routes = np.bincount(assignment.pair[used])
    only = np.empty(len(routes), np.int64)
    only[assignment.pair[used]] = used
    own, legs = only[pair], np.flatnonzero(routes[pair] > 1)
    if len(legs):
        rivals = used[routes[assignment.pair[used]] > 1]
        choice = Assignment(
            assignment.pair[rivals], assignment.vehicles[rivals], assignment.arcs.take(rivals)
        )
        own[legs] = rivals[_share_out(choice, pair[legs], fingerprints(earlier(legs)))]
    return own


def _share_out(assignment: Assignment, pair: Ints, earlier: Floats) -> Longs:
    """Do `hand_out` for pairs with several routes, given the fingerprints of the earlier ones."""
    bundles = len(assignment.pair)
    route = _group(np.append(assignment.pair, pair), np.append(fingerprints(assignment.arcs), earlier))
    bundle_on = np.full(route.max() + 1, -1)
    bundle_on[route[:bundles]] = np.arange(bundles)
    own = bundle_on[route[bundles:]]
    rank, peers = _ranks(route[bundles:])
    room = np.minimum(np.append(assignment.vehicles, 0)[own], peers)
    stays = (2 * (rank + 1) * room + peers) // (2 * peers) > (2 * rank * room + peers) // (2 * peers)

    seat = np.repeat(np.arange(bundles), assignment.vehicles - np.bincount(own[stays], minlength=bundles))
    rank, peers = _ranks(seat)
    movers = np.flatnonzero(~stays)
    own[movers[stable_order(pair[movers])]] = seat[np.lexsort(((rank + 0.5) / peers, assignment.pair[seat]))]
    return own


def merged(parts: list[Assignment]) -> Assignment:
    """Return the vehicles of all parts, with one bundle for each pair and route that has any."""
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
