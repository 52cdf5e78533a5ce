"""One vehicle's element turned into what binds it, whether it may be rerouted, and how to write it."""

from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from typing import NamedTuple

import numpy as np

from sumo_bisos._support.arrays import Ints
from sumo_bisos.formats.demand.devices import Device
from sumo_bisos.formats.demand.itineraries.itinerary import Bound, Itineraries, OffRoute
from sumo_bisos.formats.demand.itineraries.named_routes import Route
from sumo_bisos.formats.demand.itineraries.paths import Paths
from sumo_bisos.formats.demand.itineraries.places import Places, Unusual
from sumo_bisos.formats.demand.itineraries.stops import are_timed, dwell_s, gather_stops, halts
from sumo_bisos.formats.demand.records import Template
from sumo_bisos.formats.demand.values import number, number_or_word
from sumo_bisos.formats.demand.vehicle_types import RAIL_CLASSES, Kind, parameters_of
from sumo_bisos.formats.sumocfg import Config
from sumo_bisos.formats.xml import Element, format_attributes, format_element, is_true
from sumo_bisos.scenario.fleet import TripDetails

TRIGGERS = frozenset({"triggered", "containerTriggered", "split"})
NO_EDGES: Ints = np.empty(0, np.int32)
INDENT = " " * 8  # of a vehicle's children

_END_ATTRIBUTES = frozenset(
    {
        "from",
        "to",
        "fromJunction",
        "toJunction",
        "viaJunctions",
        "fromXY",
        "toXY",
        "viaXY",
        "fromLonLat",
        "toLonLat",
        "viaLonLat",
    }
)
_NOT_COPIED = _END_ATTRIBUTES | {"id", "depart", "route", "reroute", "departEdge", "arrivalEdge"}
_NOT_NEGATIVE = ("departLane", "departSpeed", "arrivalLane", "arrivalSpeed", "speedFactor")
_DETAILS = ("departLane", "departSpeed", "departPos", "arrivalPos", "speedFactor")
_MOST_SHARED = 10_000  # combinations of attributes to remember
_MOST_REPEATED_EDGES = 1_000  # laps beyond these fall outside any period that is priced


class Plan(NamedTuple):
    kind: Kind
    waypoints: Sequence[int]
    given: Ints
    dwell_s: float
    kept: str | None
    template: Template | None = None  # None: the element must be written as it is
    ends: str | None = None
    timed: bool = False  # it holds for one departure time only
    details: TripDetails = TripDetails()


class Planner:
    def __init__(self, config: Config, places: Places, redirecting: Callable[[Kind], list[set[int]]]) -> None:
        self.paths, self.edges = Paths(places.roads), places.roads.edges
        self.itineraries = Itineraries(config, places, self.paths)
        self.rerouting = Device("rerouting", config.options)
        self.repaired: list[str] = []  # vehicles whose disconnected route was dropped
        self._taxi = Device("taxi", config.options)
        self._places = places
        self._redirecting = redirecting
        self._lenient = is_true(config.options.get("ignore-route-errors"))
        self._trips_reroute = config.options.get("device.rerouting.period", "0").strip("0.:") != ""
        self._templates: dict[Template, Template] = {}
        self._plain: dict[tuple[object, ...], Plan] = {}

    def shortcut(self, element: Element, kind: Kind) -> Plan | None:
        """Return the plan of a vehicle that differs from an earlier one only in its edges. Most do."""
        rest = dict(element.attributes)
        del rest["id"]
        if rest.pop("depart") in TRIGGERS or self._redirecting(kind) or self._taxi.named:
            return None
        if element.children:
            given = self._bare_route(element.children, kind)
            ends = (int(given[0]), int(given[-1])) if len(given) else (-1, -1)
        else:
            given, index = NO_EDGES, self._places.roads.edge_index
            ends = index.get(rest.pop("from", ""), -1), index.get(rest.pop("to", ""), -1)
        if -1 in ends or ends[0] == ends[1]:
            return None
        key = given is NO_EDGES, *rest.items()
        if (like := self._plain.get(key)) is None:
            if not _is_plain(rest) or self.itineraries.has_firm_speed(rest):
                return None
            if len(self._plain) > _MOST_SHARED:
                self._plain.clear()
            route = None if given is NO_EDGES else Route(given, {}, [], False)
            like = self._plain[key] = self.plan(element, kind, route, 0)
        return Plan(kind, ends, given, 0.0, like.kept, like.template, None, False, like.details)

    def _bare_route(self, children: list[Element], kind: Kind) -> Ints:
        """Return the edges of a sound route that is all that a vehicle holds, and else none."""
        route = children[0]
        if len(children) == 1 and route.tag == "route" and len(route.attributes) == 1 and not route.children:
            with suppress(Unusual):
                edges = self._places.edges(route.attributes.get("edges", ""))
                if self.paths.first_break(edges, kind.model.needs) is None:
                    return edges
        return NO_EDGES

    def plan(
        self, element: Element, kind: Kind, route: Route | None, depart_ms: int, delay_ms: int = 0
    ) -> Plan:
        """Return the plan of a vehicle that departs `delay_ms` after the first of its flow."""
        attributes = element.attributes
        for name in _NOT_NEGATIVE:
            number_or_word(attributes, name, 0.0)
        for name in "departPos", "arrivalPos":
            number_or_word(attributes, name)
        stops = gather_stops(element, route, depart_ms, delay_ms)
        is_taxi = self._taxi.may_equip(attributes["id"], parameters_of(element.children), kind.parameters)
        kept = "taxi" if is_taxi else _service(attributes, kind, bool(route or stops))
        plan = Plan(kind, (), NO_EDGES, dwell_s(stops, depart_ms), kept)
        try:
            plan = self._bound(plan, element, route, stops)
        except Unusual as reason:
            return plan._replace(kept=kept or str(reason))
        except OffRoute:
            if not self._lenient:
                raise
            return plan._replace(kept=kept or "route error that the scenario ignores")
        return plan._replace(template=None) if is_taxi else plan

    def _bound(self, plan: Plan, element: Element, route: Route | None, stops: list[Element]) -> Plan:
        attributes, kind = element.attributes, plan.kind
        spots = [self._places.stop(stop.attributes) for stop in stops]
        if any("jump" in stop.attributes or "jumpUntil" in stop.attributes for stop in stops):
            raise Unusual("jumps")
        texts = (attributes.get(name, "") for name in _DETAILS)
        plan = plan._replace(details=TripDetails._make((*texts, halts(stops, spots, self._places))))
        given, fixed = _driven(attributes, route, bool(stops))
        if any(stop.attributes.get("index", "end") != "end" for stop in stops):
            fixed = "stops ordered by index"
        car_parks = (stop.attributes.get("parkingArea", "") for stop in stops)
        signs = {edge for name in car_parks for edge in self._places.parking_signs.get(name, ())}
        if route is None:
            bound = self.itineraries.between(attributes, [] if fixed else spots, kind, signs)
        else:
            whole = self._check_connected(given, kind, may_repair=not (fixed or plan.kept))
            bound = self.itineraries.along(given, attributes, [] if fixed else spots, kind, signs)
            if not whole:
                self.repaired.append(attributes["id"])
                given = NO_EDGES
        self._check_lane(bound.waypoints[0], attributes)
        if not fixed and (redirecting := self._redirecting(kind)):
            usual = given if len(given) else self.itineraries.free_flow(bound.waypoints, kind.model.needs)
            if usual is not None and any(each.intersection(usual.tolist()) for each in redirecting):
                given, fixed = usual, "redirected by a rerouter"
        if fixed:
            return plan._replace(waypoints=bound.waypoints, given=given, kept=plan.kept or fixed)
        tours = len(given) > 1 and given[0] == given[-1] and "via" not in attributes
        kept = "round trip" if tours and all(spot.edge == given[0] for spot in spots) else None
        template = self._template(element, kind, route, stops, bound)
        ends = (
            None
            if route
            else format_attributes({k: v for k, v in attributes.items() if k in _END_ATTRIBUTES})
        )
        return Plan(
            kind,
            bound.waypoints,
            given,
            plan.dwell_s,
            plan.kept or kept,
            template,
            ends,
            are_timed(stops),
            plan.details,
        )

    def _check_connected(self, route: Ints, kind: Kind, *, may_repair: bool) -> bool:
        broken_at = self.paths.first_break(route, kind.model.needs)
        if broken_at is None:
            return True
        if len(kind.classes) > 1 and self.paths.first_break(route, 0) is None:
            raise Unusual("route that only some types of its distribution may drive")
        if self._lenient and may_repair:
            return False
        here, there = (self._places.roads.edge_ids[edge] for edge in route[broken_at : broken_at + 2])
        raise OffRoute(
            f"has no connection from {here!r} to {there!r} for class {' or '.join(sorted(kind.classes))}. "
            "Correct its route, or write it as a <trip>."
        )

    def _check_lane(self, origin: int, attributes: Mapping[str, str]) -> None:
        lane = number_or_word(attributes, "departLane")
        if lane and origin < self._places.roads.edges and lane >= self._places.lanes(origin):
            raise OffRoute(
                f"has departLane={lane:g}, which its first edge lacks. Give a lower number, or best."
            )

    def _template(
        self, element: Element, kind: Kind, route: Route | None, stops: list[Element], bound: Bound
    ) -> Template:
        attributes = {name: value for name, value in element.attributes.items() if name not in _NOT_COPIED}
        if not (bound.via_holds and attributes.get("via", "").strip()):
            attributes.pop("via", None)
        parameters = parameters_of(element.children)
        if is_true(element.attributes.get("reroute")) or (self._trips_reroute and not route):
            parameters[self.rerouting.key] = "true"
        others = [
            child
            for child in element.children
            if child.tag not in ("route", "routeDistribution", "stop")
            and child.attributes.get("key") != self.rerouting.key
        ]
        setting = parameters.get(self.rerouting.key)
        given = route or Route(NO_EDGES, {}, [], False)
        template = Template(
            format_attributes(attributes),
            format_attributes({name: value for name, value in given.attributes.items() if name == "color"}),
            "".join(child.xml(INDENT + "    ") for child in given.children if child.tag != "stop"),
            "".join(child.xml(INDENT) for child in stops + others),
            "" if setting is None else device_setting(setting),
            self.rerouting.may_equip("", parameters, kind.parameters),
            not RAIL_CLASSES.isdisjoint(kind.classes),
        )
        return self._templates.setdefault(template, template)


def device_setting(value: str) -> str:
    """Return the line that gives one vehicle the rerouting device, or denies it."""
    return format_element("param", {"key": "has.rerouting.device", "value": value}, (), INDENT)


def _is_plain(attributes: Mapping[str, str]) -> bool:
    """Return whether these attributes mean the same between any two edges."""
    placed = _END_ATTRIBUTES | {"via", "route", "fromTaz", "toTaz", "departEdge", "arrivalEdge"}
    return placed.isdisjoint(attributes) and not number_or_word(attributes, "departLane")


def _service(attributes: Mapping[str, str], kind: Kind, has_route_or_stops: bool) -> str | None:
    """Return why a vehicle's purpose fixes its route, if it does."""
    if attributes.get("line") or (kind.classes == {"bus"} and has_route_or_stops):
        return "public transport"
    if not RAIL_CLASSES.isdisjoint(kind.classes):
        return "rail"
    if attributes.get("depart", attributes.get("begin")) in TRIGGERS:
        return "triggered departure"
    return None


def _driven(attributes: Mapping[str, str], route: Route | None, has_stops: bool) -> tuple[Ints, str | None]:
    """Return the edges that a vehicle really drives, and why its element cannot be rewritten, if so."""
    cut = "departEdge" in attributes or "arrivalEdge" in attributes
    if route is None:
        return NO_EDGES, "departEdge or arrivalEdge" if cut else None
    if isinstance(route.edges, str):
        raise Unusual(route.edges)
    if not len(route.edges):
        raise Unusual("route made of stops")
    if repeat := int(number(route.attributes, "repeat", 0)):
        return np.tile(
            route.edges, 1 + min(repeat, _MOST_REPEATED_EDGES // len(route.edges))
        ), "repeating route"
    if not cut:
        return route.edges, None
    bounds = {"departEdge": "0", "arrivalEdge": str(len(route.edges) - 1), **attributes}
    first, last = (number_or_word(bounds, name, 0.0) for name in ("departEdge", "arrivalEdge"))
    if first is None or last is None or not first <= last < len(route.edges):
        return route.edges, "departEdge or arrivalEdge"
    return route.edges[int(first) : int(last) + 1], "departEdge or arrivalEdge" if has_stops else None
