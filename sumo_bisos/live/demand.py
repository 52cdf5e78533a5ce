"""Trips, each from where it is now, as the fleet and the demand that the search takes."""

from collections.abc import Sequence
from itertools import chain
from typing import NamedTuple

import numpy as np

from sumo_bisos._support.arrays import Ragged, offsets
from sumo_bisos.live.town import Town
from sumo_bisos.live.trips import Trip
from sumo_bisos.scenario.changes import RoadChanges
from sumo_bisos.scenario.demand import VehicleDemand
from sumo_bisos.scenario.fleet import Fleet
from sumo_bisos.scenario.legs import Legs, cut_into_legs, split_routes
from sumo_bisos.scenario.road_graph import RoadGraph


class Entry(NamedTuple):
    """One vehicle of a search."""

    trip: Trip
    edges: list[int]  # ahead of it
    start_s: float  # when it is, or would have been, at the start of the first
    is_movable: bool


def demand_of(town: Town, entries: Sequence[Entry]) -> tuple[VehicleDemand, Ragged]:
    """Return the demand, and its routes by leg."""
    trips, edges, start_s, _ = zip(*entries, strict=True)
    places = [_places(each) if each.is_movable else () for each in entries]
    movable = np.array([bool(each) for each in places])
    legs, routes = _legs_and_routes(town.network, places, edges)
    demand = VehicleDemand(
        legs,
        scale=1.0,
        depart_s=np.array(start_s, np.float64),
        dwell_s=np.array([_dwell_s(trip) if trip.details.stops else 0.0 for trip in trips]),
        vehicle_class=np.array([town.class_of(trip.kind) or 0 for trip in trips], np.int32),
        driving=np.ones(len(entries), np.bool_),
        movable=movable,
        selfish=np.array([not trip.is_guided for trip in trips]),
    )
    return demand, routes


def fleet_of(entries: Sequence[Entry], demand: VehicleDemand) -> Fleet:
    """Return what a loader must know of the vehicles, which is neither their places nor their routes."""
    count, trips = len(entries), [each.trip for each in entries]
    types, type_index = _distinct([trip.kind for trip in trips])
    details, details_index = _distinct([trip.details for trip in trips])
    return Fleet(
        ids=[trip.name for trip in trips],
        depart_s=demand.depart_s,
        type_index=type_index,
        types=types,
        waypoints=Ragged.empty(count),
        given=Ragged.empty(count),
        dwell_s=demand.dwell_s,
        details_index=details_index,
        details=details,
        kept=np.full(count, -1, np.int32),
        kept_reasons=[],
        zones=[],
        changes=RoadChanges(),
    )


def _legs_and_routes(
    network: RoadGraph, places: Sequence[Sequence[int]], edges: Sequence[list[int]]
) -> tuple[Legs, Ragged]:
    if all(len(each) <= 2 for each in places):  # as in most of the many calls for those who set off
        first, last = (np.array([each[end] for each in edges], np.int32) for end in (0, -1))
        vehicle, origin = np.arange(len(places) + 1), network.departure_node[first]
        return Legs(vehicle, vehicle[:-1].astype(np.int32), origin, last), network.arcs_along(
            origin, _ragged(edges)
        )[0]
    legs = cut_into_legs(network, _ragged(places), np.array([not each for each in places]))
    return legs, split_routes(network, legs, _ragged(edges))[0]


def _places(entry: Entry) -> Sequence[int]:
    """Return the edges that bind a vehicle, or none if that leaves it no choice."""
    edges, trip = entry.edges, entry.trip
    bound_at = trip.bound_at(edges) if trip.details.stops or trip.via else []
    if bound_at is None or len(edges) < 2:
        return ()
    places = [edges[at] for at in sorted({0, *bound_at, len(edges) - 1})]
    return places if len(set(places)) == len(places) else ()  # a round trip has its reasons


def _dwell_s(trip: Trip) -> float:
    """Any time above 0 keeps its waits out of the prices."""
    return max(sum(stop.duration_s for stop in trip.details.stops), 1.0)


def _ragged(rows: Sequence[Sequence[int]]) -> Ragged:
    first = offsets(np.fromiter(map(len, rows), np.int64, len(rows)))
    return Ragged(first, np.fromiter(chain.from_iterable(rows), np.int32, first[-1]))


def _distinct(objects: list) -> tuple[list, np.ndarray]:
    """Return each object once, and by entry where it is among those. Equal ones may stay apart."""
    by_identity = {id(each): each for each in objects}
    place = {identity: at for at, identity in enumerate(by_identity)}
    return list(by_identity.values()), np.array([place[id(each)] for each in objects], np.int32)
