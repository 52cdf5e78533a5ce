"""Elements that change roads as SUMO runs: rerouters, speed signs, calibrators and vaporizers."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from functools import cached_property
from itertools import accumulate
from operator import attrgetter

from sumo_bisos.formats.demand.flows import GRACE_MS, Timeframe
from sumo_bisos.formats.demand.itineraries.places import Places, Unusual
from sumo_bisos.formats.demand.values import Invalid, number, time_ms, to_number
from sumo_bisos.formats.demand.vehicle_types import Kind, TypeTable
from sumo_bisos.formats.network.inner_lanes import InnerLane, read_inner_lanes
from sumo_bisos.formats.network.permissions import rerouter_mask
from sumo_bisos.formats.sumocfg import Config
from sumo_bisos.formats.unmodelled.parts import Part
from sumo_bisos.formats.xml import Element, is_true
from sumo_bisos.scenario.changes import LEAST_SPEED_MPS, Closure, RoadChanges, SpeedLimit, periods
from sumo_bisos.scenario.roads import ALL_CLASSES

CONTROL_TAGS = frozenset({"rerouter", "variableSpeedSign", "calibrator", "vaporizer"})


class Controls:
    def __init__(self, places: Places, types: TypeTable, clock: Timeframe, config: Config) -> None:
        self._places, self._types, self._clock, self._config = places, types, clock, config
        self._redirecting: dict[frozenset[str], set[int]] = defaultdict(set)  # edges, by a rerouter's vTypes
        self._limits: list[SpeedLimit] = []
        self._inner_limits: dict[InnerLane, list[SpeedLimit]] = defaultdict(list)
        self._closures: list[Closure] = []
        self._unmodelled: list[Part] = []

    def define(self, element: Element) -> list[Part]:
        """Take in an element with one of CONTROL_TAGS. Return what is not modelled of what it does."""
        self._unmodelled = []
        with self._outside_junctions(element):
            if element.tag == "rerouter":
                self._add_rerouter(element)
            elif element.tag == "variableSpeedSign":
                self._add_sign(element)
            elif element.tag == "calibrator":
                self._add_calibrator(element)
            elif period_s := self._period_s(element):  # a vaporizer removes whoever comes
                self._close_softly(element, *period_s, frozenset())
        return self._unmodelled

    def redirecting(self, kind: Kind) -> list[set[int]]:
        """Return the edges on which such a vehicle is given another destination or route, in some sets."""
        return [
            edges
            for types, edges in self._redirecting.items()
            if kind.model.is_among(self._types.with_members(types))
        ]

    def changes(self) -> RoadChanges:
        """Return them all. New routes keep off the edges that redirect, as if those were closed."""
        first = self._places.roads.edge_first_lane
        avoided = [
            Closure(lane, 0.0, math.inf, 0, False, types)
            for types, edges in self._redirecting.items()
            for edge in sorted(edges)
            for lane in range(first[edge], first[edge + 1])
        ]
        closures = tuple(
            each._replace(types=self._types.with_members(each.types))
            for each in (*self._closures, *avoided, *self._between_openings())
        )
        return RoadChanges(tuple(self._limits), closures, tuple(self._junction_limits()))

    def _between_openings(self) -> Iterator[Closure]:
        """The roads permit whatever a rerouter ever grants. While none rules a lane, take that back."""
        opened = self._places.roads.lane_opened
        ruled: dict[int, list[Closure]] = {lane: [] for lane in opened.nonzero()[0].tolist()}
        for each in sorted(self._closures, key=attrgetter("begin_s")):
            if each.is_hard and each.place in ruled:
                ruled[each.place].append(each)
        for lane, closures in ruled.items():
            begins_s = accumulate((each.end_s for each in closures), max, initial=0.0)
            for begin_s, end_s in zip(
                begins_s, [*(each.begin_s for each in closures), math.inf], strict=True
            ):
                if max(begin_s, self._config.begin_s) < end_s:
                    yield Closure(lane, begin_s, end_s, ALL_CLASSES & ~int(opened[lane]), True)

    @contextmanager
    def _outside_junctions(self, element: Element) -> Iterator[None]:
        try:
            yield
        except Unusual:
            self._unmodelled.append(Part("", f"a <{element.tag}> inside a junction"))

    def _add_rerouter(self, rerouter: Element) -> None:
        """Permissions change for everyone, and even if the rerouter is off. All else is for its vTypes."""
        given, types = rerouter.attributes, frozenset(_listed(rerouter, "vTypes"))
        acts = not is_true(given.get("off")) and number(given, "probability", 1) > 0
        for interval in rerouter.children:
            if interval.tag != "interval" or not (period_s := self._period_s(interval)):
                continue
            if acts and _redirects(interval):
                for name in _listed(rerouter, "edges"):
                    with self._outside_junctions(rerouter):
                        self._redirecting[types].add(self._places.edge(name))
            for action in interval.children:
                with self._outside_junctions(action):
                    if action.tag == "parkingAreaReroute":
                        signs = self._places.parking_signs[action.attributes.get("id", "")]
                        signs.update(map(self._places.edge, _listed(rerouter, "edges")))
                    if (remains := _remaining(action)) is not None:
                        self._closures += [
                            Closure(lane, *period_s, remains, True) for lane in self._closed(action)
                        ]
                    elif action.tag == "closingReroute" and acts:
                        self._close_softly(action, *period_s, types)

    def _close_softly(self, closing: Element, begin_s: float, end_s: float, types: frozenset[str]) -> None:
        if not closing.attributes.get("until", "-").startswith("-"):  # drivers take it to be open by then
            end_s = min(end_s, time_ms("until", closing.attributes["until"]) / 1000)
        if begin_s < end_s:
            self._closures += [
                Closure(lane, begin_s, end_s, 0, False, types) for lane in self._closed(closing)
            ]

    def _closed(self, closing: Element) -> Iterable[int]:
        name = closing.attributes.get("id", "")
        return [self._lane(name)] if closing.tag == "closingLaneReroute" else self._lanes_of(name)

    def _add_sign(self, sign: Element) -> None:
        """Each step holds until the next. One without a speed, or with a negative one, ends the limit."""
        steps = [each.attributes for each in sign.children if each.tag == "step"]
        times_s = [time_ms("time", step.get("time", "")) / 1000 for step in steps]
        for name in _listed(sign, "lanes"):
            for step, begin_s, end_s in zip(steps, times_s, [*times_s[1:], math.inf], strict=False):
                speed_mps = to_number("speed", step.get("speed", "-1"), -math.inf)
                if speed_mps >= 0 and begin_s < end_s:
                    self._limit(name, begin_s, end_s, speed_mps)

    def _add_calibrator(self, calibrator: Element) -> None:
        given = calibrator.attributes
        for flow in calibrator.children:
            speed_mps = to_number("speed", flow.attributes.get("speed", "-1"), -math.inf)
            if flow.tag == "flow" and speed_mps >= 0 and (period_s := self._period_s(flow)):
                if "lane" in given:
                    self._limit(given["lane"], *period_s, speed_mps)
                else:
                    lanes = self._lanes_of(given.get("edge", ""))
                    self._limits += [SpeedLimit(lane, *period_s, speed_mps) for lane in lanes]

    def _limit(self, lane: str, begin_s: float, end_s: float, speed_mps: float) -> None:
        if not lane.startswith(":"):
            self._limits.append(SpeedLimit(self._lane(lane), begin_s, end_s, speed_mps))
        elif inner := self._inner_lanes.get(lane):
            self._inner_limits[inner].append(SpeedLimit(inner.connection, begin_s, end_s, speed_mps))
        else:  # a crossing, or a network that came without its file
            self._unmodelled.append(Part("", "a speed limit inside a junction"))

    @cached_property
    def _inner_lanes(self) -> dict[str, InnerLane]:
        has_file = "net-file" in self._config.options
        return read_inner_lanes(self._config.net_file, self._places.roads) if has_file else {}

    def _junction_limits(self) -> Iterator[SpeedLimit]:
        """Yield the speeds across whole connections that the limits on their lanes amount to."""
        roads, by_connection = self._places.roads, defaultdict(list)
        for inner in self._inner_limits:
            if roads.connection_length_m[inner.connection] > 0:  # else SUMO runs without internal lanes
                by_connection[inner.connection].append(inner)
        for connection, lanes in by_connection.items():
            length_m = roads.connection_length_m[connection]
            for begin_s, end_s in periods(limit for lane in lanes for limit in self._inner_limits[lane]):
                time_s = length_m / roads.connection_speed_mps[connection]
                time_s += sum(_delay_s(lane, self._inner_limits[lane], begin_s) for lane in lanes)
                yield SpeedLimit(connection, begin_s, end_s, length_m / time_s)

    def _lane(self, name: str) -> int:
        edge, index = self._places.lane(name)
        return int(self._places.roads.edge_first_lane[edge]) + index

    def _lanes_of(self, name: str) -> range:
        edge, first = self._places.edge(name), self._places.roads.edge_first_lane
        return range(first[edge], first[edge + 1])

    def _period_s(self, element: Element) -> tuple[float, float] | None:
        """Return an element's begin and end, unless they lie outside the simulation."""
        begin_ms, end_ms = (
            default if (text := element.attributes.get(name, "-")).startswith("-") else time_ms(name, text)
            for name, default in (("begin", 0), ("end", math.inf))
        )
        last_ms = math.inf if self._clock.end_ms is None else self._clock.end_ms + GRACE_MS
        return (
            (begin_ms / 1000, end_ms / 1000)
            if max(self._clock.begin_ms, begin_ms) < end_ms and begin_ms < last_ms
            else None
        )


def _redirects(interval: Element) -> bool:
    """With a closure, a new destination is only for those who cannot reach their own."""
    tags = {each.tag for each in interval.children if each.attributes.get("id") != "keepDestination"}
    has_new_place = not tags.isdisjoint(("destProbReroute", "viaProbReroute"))
    return "routeProbReroute" in tags or (has_new_place and "closingReroute" not in tags)


def _delay_s(lane: InnerLane, limits: list[SpeedLimit], time_s: float) -> float:
    shown_mps = [lane.speed_mps, *(each.speed_mps for each in limits if each.begin_s <= time_s < each.end_s)]
    usual_s, now_s = (lane.length_m / max(shown_mps[at], LEAST_SPEED_MPS) for at in (0, -1))
    return now_s - usual_s


def _listed(element: Element, name: str) -> list[str]:
    return element.attributes.get(name, "").replace(";", " ").split()


def _remaining(action: Element) -> int | None:
    try:
        return rerouter_mask(action.tag, action.attributes)
    except KeyError as error:
        raise Invalid(f"names the unknown vehicle class {error}. Correct it.") from None
