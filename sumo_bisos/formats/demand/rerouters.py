"""Roads that rerouters close, or on which they send vehicles elsewhere."""

import math
from collections.abc import Mapping
from contextlib import suppress
from functools import reduce
from operator import or_

from sumo_bisos.formats.demand.flows import GRACE_MS, Clock
from sumo_bisos.formats.demand.itineraries.places import Places, Unusual
from sumo_bisos.formats.demand.values import Invalid, number, time_ms
from sumo_bisos.formats.network.permissions import permission_mask
from sumo_bisos.formats.xml import Element, is_true
from sumo_bisos.scenario.roads import ALL_CLASSES, class_mask

_CURRENT_VERSION = (1, 20)  # of the network format, from which `disallow` means what it says


class Rerouters:
    def __init__(self, places: Places, clock: Clock) -> None:
        self.redirecting: set[int] = set()  # edges on which a vehicle is given another destination or route
        self._places = places
        self._clock = clock
        self._lanes: dict[int, dict[int, int]] = {}  # by edge and lane number: the permissions that remain

    def define(self, rerouter: Element) -> None:
        acts = (
            not is_true(rerouter.attributes.get("off")) and number(rerouter.attributes, "probability", 1) > 0
        )
        for interval in filter(self._in_force, rerouter.children):
            tags = {action.tag for action in interval.children}
            # With a closure, a new destination is only for those who cannot reach their own.
            if acts and (
                "routeProbReroute" in tags or ("destProbReroute" in tags and "closingReroute" not in tags)
            ):
                for name in rerouter.attributes.get("edges", "").replace(";", " ").split():
                    with suppress(Unusual):
                        self.redirecting.add(self._places.edge(name))
            for action in interval.children:
                with suppress(Unusual):
                    self._close(action)

    def closed(self) -> dict[int, int]:
        """Return, for each road that new routes must avoid, the classes that may still use it."""
        roads = self._places.roads
        closed = {}
        for edge, lanes in self._lanes.items():
            allows = roads.lane_allows[roads.edge_first_lane[edge] : roads.edge_first_lane[edge + 1]].tolist()
            remains = reduce(or_, (mask & lanes.get(lane, ALL_CLASSES) for lane, mask in enumerate(allows)))
            if remains != reduce(or_, allows):
                closed[edge] = remains
        return closed | dict.fromkeys(sorted(self.redirecting), 0)

    def _in_force(self, interval: Element) -> bool:
        begin_ms, end_ms = (
            time_ms(name, text)
            if not (text := interval.attributes.get(name, "-")).startswith("-")
            else default
            for name, default in (("begin", 0), ("end", math.inf))
        )
        last_ms = math.inf if self._clock.end_ms is None else self._clock.end_ms + GRACE_MS
        return end_ms > self._clock.begin_ms and begin_ms < last_ms

    def _close(self, action: Element) -> None:
        if action.tag == "closingReroute":
            edge = self._places.edge(action.attributes.get("id", ""))
            lanes, remains = range(self._places.lanes(edge)), _remaining(action.attributes, 0)
        elif action.tag == "closingLaneReroute":
            edge, lane = self._places.lane(action.attributes.get("id", ""))
            lanes, remains = range(lane, lane + 1), _remaining(action.attributes, class_mask("authority"))
        else:
            return
        masks = self._lanes.setdefault(edge, {})
        for lane in lanes:
            masks[lane] = masks.get(lane, ALL_CLASSES) & remains


def _remaining(attributes: Mapping[str, str], default: int) -> int:
    allow, disallow = attributes.get("allow"), attributes.get("disallow")
    try:
        return permission_mask(allow, disallow, _CURRENT_VERSION) if allow or disallow else default
    except KeyError as error:
        raise Invalid(f"names the unknown vehicle class {error}. Correct it.") from None
