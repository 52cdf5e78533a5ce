"""Speed signs and closures, each at its time. A soft closure only makes SUMO reroute, and is left out."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import groupby
from operator import attrgetter

import numpy as np

from sumo_bisos._support.arrays import Longs
from sumo_bisos._support.kernels import inner_kernel
from sumo_bisos.loading.micro.lane_choice import find_next_stop
from sumo_bisos.loading.micro.links import Links
from sumo_bisos.loading.micro.tables import CHANGE, Layout, Traffic
from sumo_bisos.scenario.changes import (
    LEAST_SPEED_MPS,
    Closure,
    RoadChanges,
    SpeedLimit,
    in_turn,
    permissions,
)
from sumo_bisos.scenario.roads import Roads


def changing_lanes(changes: RoadChanges, roads: Roads) -> Longs:
    """Return the lanes that change, and those on both sides of a connection that does."""
    lanes = [each.place for each in changes.limits] + [
        each.place for each in changes.closures if each.is_hard
    ]
    for each in changes.junction_limits:
        lanes += [roads.connection_from[each.place], roads.connection_to[each.place]]
    return np.unique(np.array(lanes, np.int64))


def with_changes(
    network: Layout, scenario: Roads, links: Links, changes: RoadChanges, limited_class: int | None
) -> Layout:
    """Each lane that changes must end a link. The loader follows the own limits of `limited_class`."""
    roads, segments = links.roads, network.segments
    own_mps = roads.class_speeds_mps.get(limited_class or -1, np.full(len(links.end_lane), np.nan))
    segments["class_limit_mps"][: len(own_mps)] = np.maximum(
        np.where(np.isnan(own_mps), roads.lane_speed_mps, own_mps), LEAST_SPEED_MPS
    )
    limits, closures, rows = (
        defaultdict[int, list[SpeedLimit]](list),
        defaultdict[int, list[Closure]](list),
        [],
    )
    for limit in in_turn(changes.limits):
        limits[limit.place].append(limit)
    for closure in changes.closures:
        closures[closure.place] += [closure] * closure.is_hard
    for where in np.flatnonzero(np.isin(links.end_lane, changing_lanes(changes, scenario))).tolist():
        lane, usual = int(links.end_lane[where]), segments[where]
        for time_s in {
            time_s for each in limits[lane] + closures[lane] for time_s in (each.begin_s, each.end_s)
        }:
            speeds_mps = usual["limit_mps"], usual["class_limit_mps"]
            for _, begin_s, end_s, speed_mps in limits[lane]:
                if begin_s <= time_s < end_s:
                    speeds_mps = (
                        max(speed_mps, LEAST_SPEED_MPS),
                        max(np.fmin(speed_mps, own_mps[where]), LEAST_SPEED_MPS),
                    )
            remains = permissions(
                (each for each in closures[lane] if each.begin_s <= time_s < each.end_s), lane
            )
            rows.append((time_s, *speeds_mps, int(usual["allows"]) & remains, where))
    rows += _in_junctions(network, scenario, links, changes.junction_limits)
    return network._replace(changes=np.array(sorted(rows), CHANGE))


def _in_junctions(
    network: Layout, scenario: Roads, links: Links, limits: tuple[SpeedLimit, ...]
) -> Iterator[tuple[float, float, float, int, int]]:
    """Yield the changes to the speeds of connections."""
    source, target = links.end_lane[links.roads.connection_from], links.end_lane[links.roads.connection_to]
    for connection, own in groupby(limits, attrgetter("place")):
        is_same = (source == scenario.connection_from[connection]) & (
            target == scenario.connection_to[connection]
        )
        where = len(links.end_lane) + int(is_same.argmax())
        usual = network.segments[where]
        speeds_mps: dict[float, float] = {}
        for limit in own:
            speeds_mps |= {limit.begin_s: limit.speed_mps, limit.end_s: usual["limit_mps"]}
        for time_s, speed_mps in speeds_mps.items():
            yield time_s, speed_mps, speed_mps, int(usual["allows"]), where


@inner_kernel
def make_changes(network: Layout, done: int, now: int) -> tuple[int, bool]:
    """Make the due ones after the first `done`. Return how many are done, and whether permissions changed."""
    changes, permissions_change = network.changes, False
    while done < len(changes) and changes[done].time_s <= now:
        change, done = changes[done], done + 1
        lane = network.segments[change.lane]
        permissions_change |= lane.allows != change.allows
        lane.limit_mps, lane.class_limit_mps, lane.allows = (
            change.limit_mps,
            change.class_limit_mps,
            change.allows,
        )
    return done, permissions_change


@inner_kernel
def apply_changes(network: Layout, traffic: Traffic, done: int, departed: int, now: int) -> int:
    """Make the changes, and have the drivers plan their lanes again. Return how many changes are done."""
    done, permissions_change = make_changes(network, done, now)
    for who in range(departed * permissions_change):
        if np.isnan(traffic.arrived_s[who]):
            find_next_stop(network, traffic, traffic.vehicles[who])
    return done
