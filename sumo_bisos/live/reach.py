"""Which changes of route a vehicle can still follow."""

from collections import defaultdict
from functools import cached_property
from itertools import pairwise

from sumo_bisos.live.trips import Trip
from sumo_bisos.scenario.loops import has_loop
from sumo_bisos.scenario.roads import Roads

REACTION_S = 1.0
# A lane change needs the way of these seconds, and at least these metres.
LANE_CHANGE_S, LANE_CHANGE_M = 2.0, 20.0
ENOUGH_CHANGES = 4  # nothing is checked beyond the room for so many


class Reach:
    def __init__(self, roads: Roads) -> None:
        self._roads = roads
        self._length_m: list[float] = roads.lane_length_m[roads.edge_first_lane[:-1]].tolist()
        self._end_junction: list[int] = roads.edge_to.tolist()

    @cached_property
    def _connections(self) -> dict[tuple[int, int], list[tuple[int, int, int]]]:
        """By pair of edges: the lanes that each of their connections joins, and its permissions."""
        roads, found = self._roads, defaultdict(list)
        edge = roads.lane_edge.tolist()
        columns = roads.connection_from, roads.connection_to, roads.connection_allows
        for source, target, allows in zip(*(each.tolist() for each in columns), strict=True):
            found[edge[source], edge[target]].append((source, target, allows))
        return dict(found)

    def is_connected(self, edges: list[int]) -> bool:
        return bool(edges) and all(map(self._connections.__contains__, pairwise(edges)))

    def has_loop(self, edges: list[int]) -> bool:
        return has_loop(self._end_junction, edges)

    def committed_edges(self, trip: Trip) -> int:
        """Return how many of its edges ahead it must keep, since it could not brake for another turn."""
        ahead, where = trip.edges_ahead, trip.where
        if not trip.has_entered:
            return 1
        count, room_m = self._first_room(trip)
        braking_m = where.speed_mps * (REACTION_S + where.speed_mps / (2 * trip.kind.drivers[0].decel_mps2))
        while count < len(ahead) and room_m < braking_m:
            count, room_m = count + 1, room_m + self._length_m[ahead[count]]
        return count

    def can_follow(self, trip: Trip, ahead: list[int]) -> bool:
        """Return whether it can take these edges in place of those ahead, and reach their lanes in time."""
        old, kept = trip.edges_ahead, self.committed_edges(trip)
        if ahead[:kept] != old[:kept] or trip.bound_at(ahead) is None:
            return False
        passed = {self._end_junction[edge] for edge in trip.edges[: trip.where.edge_at]}
        if self._returns(ahead, passed) > self._returns(old, passed):
            return False
        return not trip.has_entered or self._lacking_m(trip, ahead) <= self._lacking_m(trip, old)

    def _returns(self, ahead: list[int], passed: set[int]) -> int:
        """Return how often it would cross a junction again. The search sees only loops that lie ahead."""
        return sum(self._end_junction[edge] in passed for edge in ahead[:-1]) if passed else 0

    def _first_room(self, trip: Trip) -> tuple[int, float]:
        """Return how many edges ahead it has begun, and the way to the end of the last of them."""
        where = trip.where
        if where.next_lane >= 0:
            return 2, self._length_m[trip.edges[where.edge_at + 1]]
        return 1, self._length_m[trip.edges[where.edge_at]] - where.position_m

    def _lacking_m(self, trip: Trip, ahead: list[int]) -> float:
        """Return by how much the way falls short of what the lane changes along these edges need."""
        where, needs = trip.where, trip.kind.needs
        change_m = max(LANE_CHANGE_S * where.speed_mps, LANE_CHANGE_M)
        begun, room_m = self._first_room(trip)
        changes, lacking_m = {where.next_lane if begun > 1 else where.lane: 0}, 0.0  # by lane, to get there
        for at in range(begun, len(ahead)):
            onward: dict[int, int] = {}
            for source, target, allows in self._connections.get((ahead[at - 1], ahead[at]), ()):
                if allows & needs == needs:
                    fewest = min(count + abs(lane - source) for lane, count in changes.items())
                    onward[target] = min(fewest, onward.get(target, fewest))
            if not onward or room_m > ENOUGH_CHANGES * change_m:
                break
            lacking_m = max(lacking_m, min(onward.values()) * change_m - room_m)
            changes, room_m = onward, room_m + self._length_m[ahead[at]]
        return lacking_m
