"""Roads that are slower than the loader expects, or blocked. The traffic shows where to look."""

from collections import defaultdict
from collections.abc import Iterable
from functools import reduce
from operator import or_

import numpy as np

from sumo_bisos._support.arrays import Floats
from sumo_bisos.live.connection import Sumo
from sumo_bisos.live.trips import Trip
from sumo_bisos.scenario.changes import LEAST_SPEED_MPS, Closure, RoadChanges, SpeedLimit
from sumo_bisos.scenario.roads import ALL_CLASSES, VEHICLE_CLASSES, Roads

SLOW_SHARE = 0.7  # of the limit: below it, the foremost vehicle of a lane has its road looked at
STOOD_LONG_S = 30.0
FREE_ROAD_M = 20.0  # who stands long with so much room ahead, and no junction, has broken down
STAYS_S = 300.0  # at least, is how long a standstill of no known end is taken to last


class Surprises:
    def __init__(self, sumo: Sumo, roads: Roads, lane_names: list[str]) -> None:
        self._sumo, self._roads, self._lane_names = sumo, roads, lane_names
        # By lane, where it differs from the network:
        self._limits_mps: dict[int, float] = {}
        self._allows: dict[int, int] = {}
        self._blocked_s: dict[int, float] = {}  # for how long a vehicle will bar it
        self.noticed: set[int] = set()  # edges

    def look(self, trips: Iterable[Trip]) -> None:
        """Find what holds up these vehicles, which were just located, and note how long some will stay."""
        by_lane = defaultdict(list)
        for trip in trips:
            if trip.has_entered and not trip.where.is_parked:
                by_lane[trip.where.lane, trip.where.next_lane].append(trip)
        slow, barred = set(self._limits_mps), set(self._allows)
        was_blocked, self._blocked_s = self._blocked_s, {}
        for (lane, next_lane), queue in by_lane.items():
            queue.sort(key=lambda trip: -trip.where.position_m)
            self._find_standstills(queue, lane in was_blocked)
            first = queue[0].where
            if first.stood_s >= STOOD_LONG_S:
                barred.update(lanes := self._lanes_of(queue[0].edges_ahead[:2]))
                slow.update(lanes)
            elif not first.stood_s and first.speed_mps < SLOW_SHARE * self._roads.lane_speed_mps[lane]:
                slow.add(lane if next_lane < 0 else next_lane)
        self._read_limits(slow)
        self._read_permissions(barred)
        self.noticed.update(self._roads.lane_edge[[*self._limits_mps, *self._allows]].tolist())

    def look_along(self, edges: list[int]) -> bool:
        """Look for closed lanes on a route that SUMO has refused. Return whether there are new ones."""
        known = dict(self._allows)
        self._read_permissions(self._lanes_of(edges))
        return self._allows != known

    @property
    def top_speed_mps(self) -> Floats:
        speeds_mps = np.full(len(self._lane_names), np.inf)
        speeds_mps[list(self._limits_mps)] = list(self._limits_mps.values())
        return speeds_mps

    def changes(self, now_s: float) -> RoadChanges:
        """Return all as changes to the roads. A lane that a vehicle bars is as slow as the wait makes it."""
        limits = [
            SpeedLimit(lane, -np.inf, np.inf, limit_mps) for lane, limit_mps in self._limits_mps.items()
        ]
        for lane, stays_s in self._blocked_s.items():
            limits.append(
                SpeedLimit(lane, -np.inf, now_s + stays_s, self._roads.lane_length_m[lane] / stays_s)
            )
        closures = (Closure(lane, -np.inf, np.inf, allows, True) for lane, allows in self._allows.items())
        return RoadChanges(tuple(limits), tuple(closures))

    def _find_standstills(self, queue: list[Trip], was_blocked: bool) -> None:
        """`queue` is on one lane, the foremost first."""
        ahead_m = self._roads.lane_length_m[queue[0].where.lane]
        for trip in queue:
            where = trip.where
            has_room, ahead_m = (
                ahead_m - where.position_m > FREE_ROAD_M,
                where.position_m - trip.kind.length_m,
            )
            if has_room and where.stood_s >= STOOD_LONG_S:
                where = trip.where = where._replace(stays_s=max(where.stood_s, STAYS_S))
            if where.stays_s >= STAYS_S or (was_blocked and where.stays_s):
                self._blocked_s[where.lane] = where.stays_s
                self.noticed.add(int(self._roads.lane_edge[where.lane]))

    def _read_limits(self, lanes: Iterable[int]) -> None:
        for lane in lanes:
            was_slow = self._limits_mps.pop(lane, None) is not None
            limit_mps = self._sumo.lane.getMaxSpeed(self._lane_names[lane])
            if limit_mps < SLOW_SHARE * self._roads.lane_speed_mps[lane]:
                self._limits_mps[lane] = max(limit_mps, LEAST_SPEED_MPS)
                if not was_slow:
                    beside = self._lanes_of([self._roads.lane_edge[lane]])
                    self._read_limits([each for each in beside if each not in self._limits_mps])

    def _read_permissions(self, lanes: Iterable[int]) -> None:
        for lane in lanes:
            barred = self._sumo.lane.getDisallowed(self._lane_names[lane])
            bits = (1 << VEHICLE_CLASSES.index(name) for name in barred if name in VEHICLE_CLASSES)
            allows = ALL_CLASSES & ~reduce(or_, bits, 0)
            self._allows.pop(lane, None)
            if int(self._roads.lane_allows[lane]) & ~allows:
                self._allows[lane] = allows

    def _lanes_of(self, edges: list[int]) -> list[int]:
        first = self._roads.edge_first_lane
        return [lane for edge in edges for lane in range(first[edge], first[edge + 1])]
