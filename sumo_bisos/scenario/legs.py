"""Vehicles cut into legs between the places that bind them."""

from dataclasses import dataclass

import numpy as np

from sumo_bisos._support.arrays import Bools, Ints, Longs, Ragged, offsets
from sumo_bisos.scenario.road_graph import RoadGraph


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
