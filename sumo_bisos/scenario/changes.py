"""What changes on the roads as SUMO runs: speed limits and closures."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import reduce
from itertools import pairwise
from operator import and_, or_
from typing import NamedTuple

import numpy as np

from sumo_bisos._support.arrays import Floats
from sumo_bisos.scenario.roads import ALL_CLASSES, Roads

LEAST_SPEED_MPS = 0.01


class SpeedLimit(NamedTuple):
    place: int  # a lane, or inside a junction a connection
    begin_s: float
    end_s: float
    speed_mps: float


class Closure(NamedTuple):
    place: int  # a lane, or from `closed_edges` an edge
    begin_s: float
    end_s: float
    remains: int  # the permission bits that are left
    is_hard: bool  # it changes the lane's permissions, where a soft one only makes SUMO reroute
    types: frozenset[str] = frozenset()  # the ids of the types that a soft one holds for; empty for all


class RoadChanges(NamedTuple):
    limits: tuple[SpeedLimit, ...] = ()  # where two overlap, the later in this list holds
    closures: tuple[Closure, ...] = ()
    junction_limits: tuple[SpeedLimit, ...] = ()  # the mean speed across a connection; these do not overlap

    def closed_edges(self, roads: Roads) -> list[Closure]:
        """Return the periods in which an edge has no lane left for some class that may otherwise use it."""
        by_edge, closed = defaultdict(list), []
        for each in self.closures:
            by_edge[int(roads.lane_edge[each.place]), each.types].append(each)
        for (edge, types), closures in by_edge.items():
            lanes = range(roads.edge_first_lane[edge], roads.edge_first_lane[edge + 1])
            usual = reduce(or_, roads.lane_allows[lanes].tolist())
            for begin_s, end_s in periods(closures):
                now = [each for each in closures if each.begin_s <= begin_s < each.end_s]
                remains = reduce(
                    or_, (permissions(now, lane) & int(roads.lane_allows[lane]) for lane in lanes)
                )
                if remains != usual:
                    is_hard = any(each.is_hard for each in now)
                    closed.append(Closure(edge, begin_s, end_s, remains, is_hard, types))
        return closed

    def with_mean_speeds(self, roads: Roads, sorted_times_s: Floats) -> Roads:
        """Return the roads with the limits that give the mean time to drive them at these times."""
        return replace(
            roads,
            lane_speed_mps=_mean_speeds_mps(in_turn(self.limits), roads.lane_speed_mps, sorted_times_s),
            connection_speed_mps=_mean_speeds_mps(
                self.junction_limits, roads.connection_speed_mps, sorted_times_s
            ),
        )


def _mean_speeds_mps(limits: Iterable[SpeedLimit], usual_mps: Floats, sorted_times_s: Floats) -> Floats:
    pace, count = 1 / np.maximum(usual_mps, LEAST_SPEED_MPS), max(len(sorted_times_s), 1)
    changed_mps, usual_pace = usual_mps.copy(), pace.copy()
    for place, begin_s, end_s, speed_mps in limits:
        share = np.diff(np.searchsorted(sorted_times_s, [begin_s, end_s]))[0] / count
        pace[place] += share * (1 / max(speed_mps, LEAST_SPEED_MPS) - usual_pace[place])
        changed_mps[place] = 1 / pace[place]
    return changed_mps


def in_turn(limits: Iterable[SpeedLimit]) -> Iterator[SpeedLimit]:
    """Yield the limits so that none overlaps another."""
    by_place = defaultdict(list)
    for each in limits:
        by_place[each.place].append(each)
    for own in by_place.values():
        if all(one.end_s <= other.begin_s for one, other in pairwise(own)):
            yield from own
            continue
        for begin_s, end_s in periods(own):
            if now := [each for each in own if each.begin_s <= begin_s < each.end_s]:
                yield now[-1]._replace(begin_s=begin_s, end_s=end_s)


def periods(changes: Iterable[Closure | SpeedLimit]) -> Iterator[tuple[float, float]]:
    """Yield the periods in which none of these begins or ends."""
    return pairwise(sorted({time_s for each in changes for time_s in (each.begin_s, each.end_s)}))


def permissions(closures: Iterable[Closure], lane: int) -> int:
    return reduce(and_, (each.remains for each in closures if each.place == lane), ALL_CLASSES)
