"""Vehicles, trips and flows entered into the roster, with their random choices drawn."""

import re
import zlib
from collections.abc import Mapping, Sequence
from pathlib import Path

import numpy as np

from sumo_bisos.formats.demand.flows import FLOW_ATTRIBUTES, Flow, Timeframe, departures
from sumo_bisos.formats.demand.itineraries.named_routes import Route, RouteTable
from sumo_bisos.formats.demand.itineraries.plans import Plan, Planner
from sumo_bisos.formats.demand.records import Record, Ride, Template
from sumo_bisos.formats.demand.roster import FROM_FLOW, Roster, Slot
from sumo_bisos.formats.demand.sumo_scale import Quota
from sumo_bisos.formats.demand.values import Invalid, format_ms
from sumo_bisos.formats.demand.vehicle_types import DEFAULT_TYPE, RAIL_CLASSES, Kind, TypeTable
from sumo_bisos.formats.xml import Element

# One route for a distribution that mixes these with cars would keep each off the other's roads.
_OWN_WAYS = RAIL_CLASSES | {"bicycle", "pedestrian", "scooter", "wheelchair", "moped", "ship"}
_WAITS_FOR_SOMEBODY = re.compile(r" (triggered|containerTriggered|expected\w*|join)=")  # at a stop


class Vehicles:
    def __init__(
        self,
        roster: Roster,
        planner: Planner,
        types: TypeTable,
        routes: RouteTable,
        clock: Timeframe,
        seed: int,
        quota: Quota,
    ) -> None:
        self.drawn: set[str] = set()  # the kinds of choice that were made here and not left to SUMO
        self._roster = roster
        self._planner = planner
        self._types = types
        self._routes = routes
        self._clock = clock
        self._seed = seed
        self._quota = quota

    def add_single(self, path: Path, element: Element, slot: Slot) -> None:
        self._add(path, element, slot, slot.time_ms, self._plan(element, slot.time_ms))

    def add_triggered(self, path: Path, element: Element, slot: Slot, ride: Ride, may_route: bool) -> None:
        """Add a vehicle that this ride sets off. It is planned as if it left at the estimated time."""
        timed = element._replace(attributes=element.attributes | {"depart": format_ms(ride.begin_ms)})
        plan = self._plan(timed, ride.begin_ms)
        if plan.kept or not (may_route and self._needs_only_a_start(element, plan)):
            plan = self._plan(element, ride.begin_ms)
        before_rider = slot._replace(time_ms=min(slot.time_ms, ride.rider_depart_ms - 1))
        self._add(path, element, before_rider, ride.begin_ms, plan)

    def departures(self, name: str, flow: Flow, stream: int) -> list[int]:
        """Return the times of a flow that is written member by member."""
        if flow.law != "even":
            self.drawn.add("the departures of random flows")
        return departures(flow, self._clock, self._random(name, stream), self._quota).tolist()

    def add_flow(
        self,
        path: Path,
        element: Element,
        interval: Mapping[str, str],
        flow: Flow,
        slot: Slot,
        kept: str | None,
    ) -> None:
        """Add a flow's vehicles one by one. A flow that keeps its route is written as a flow again."""
        name = element.attributes["id"]
        kind = self._types[element.attributes.get("type", DEFAULT_TYPE)]
        times = departures(flow, self._clock, self._random(name, 0), self._quota).tolist()
        names = [f"{name}.{index}" for index in range(len(times))]
        for member in names:
            self._check_new(member)
        attributes = {key: value for key, value in element.attributes.items() if key not in FLOW_ATTRIBUTES}
        single = element._replace(attributes=attributes | {"depart": element.attributes.get("begin", "")})
        # A flow without vehicles is still checked, and kept if it is a line.
        plans = self._plans(
            single, kind, times or [flow.begin_ms], flow.begin_ms if flow.law == "even" else None
        )
        kept = next((plan.kept for plan in plans if plan.kept), kept)
        if kept:
            whole = None if interval or not times else self._whole_flow(element, kind, flow)
            original = Element("interval", dict(interval), [element]) if interval else element
            self._roster.add_record(
                Record("flow", name, None, whole, None, original.xml(), path, element.line), slot
            )
        elif flow.law != "even":
            self.drawn.add("the departures of random flows")
        rank = slot.rank + FROM_FLOW
        for member, time_ms, plan in zip(names, times, plans, strict=False):
            if not kept:
                depart = format_ms(time_ms)
                record = Record("vehicle", member, depart, plan.template, plan.ends, None, path, element.line)
                self._roster.add_record(record, Slot(time_ms, rank))
            self._roster.add_vehicle(member, time_ms, plan._replace(kept=kept) if kept else plan)

    def _plan(self, element: Element, depart_ms: int) -> Plan:
        kind = self._types[element.attributes.get("type", DEFAULT_TYPE)]
        plan = self._planner.shortcut(element, kind) if len(kind.classes) == 1 else None
        return plan or self._plans(element, kind, [depart_ms], depart_ms)[0]

    def _add(self, path: Path, element: Element, slot: Slot, depart_ms: int, plan: Plan) -> None:
        for copy in [element] if self._quota.scale == 1 else self._quota.clones(element):
            name, depart = copy.attributes["id"], copy.attributes["depart"]
            self._check_new(name)
            original = copy.xml() if plan.kept else None
            record = Record("vehicle", name, depart, plan.template, plan.ends, original, path, element.line)
            self._roster.add_record(record, slot)
            self._roster.add_vehicle(name, depart_ms, plan)

    def _needs_only_a_start(self, element: Element, plan: Plan) -> bool:
        """Return whether nothing else about a triggered vehicle depends on its rider.

        In a zone it starts wherever the rider is, and a named route counts its stops' times from the start.
        """
        return bool(
            plan.template
            and not _WAITS_FOR_SOMEBODY.search(plan.template.children)
            and max(plan.waypoints) < self._planner.edges
            and not (plan.timed and "route" in element.attributes)
        )

    def _whole_flow(self, element: Element, kind: Kind, flow: Flow) -> Template | None:
        """Return the text in which a flow between two ends can be given a route."""
        if self._routes.of_vehicle(element) or len(kind.classes) > 1:
            return None
        return self._planner.plan(element, kind, None, flow.begin_ms).template

    def _plans(self, element: Element, kind: Kind, times: Sequence[int], first_ms: int | None) -> list[Plan]:
        """Return a plan for each departure. Stop times shift by how long after `first_ms` it is."""
        name = element.attributes["id"]
        choice = self._routes.of_vehicle(element)
        routes: Sequence[Route | None] = [None] if choice is None else choice.routes
        route_draws = type_draws = [0] * len(times)
        if choice is not None and len(routes) > 1:
            route_draws = self._draw(name, 1, choice.weights, len(times))
            self.drawn.add("routes from route distributions")
        variants = [(element, kind)]
        if len(kind.classes) > 1 and self._must_draw_type(element, kind, routes):
            variants = [
                (element._replace(attributes=element.attributes | {"type": member}), self._types[member])
                for member in kind.model.members
            ]
            type_draws = self._draw(name, 2, kind.weights, len(times))
            self.drawn.add("types from distributions whose classes use different roads")
        plans: list[Plan] = []
        known: dict[tuple[int, int], Plan] = {}
        for time_ms, key in zip(times, zip(type_draws, route_draws, strict=True), strict=True):
            if key not in known or known[key].timed:
                delay_ms = 0 if first_ms is None else time_ms - first_ms
                known[key] = self._planner.plan(*variants[key[0]], routes[key[1]], time_ms, delay_ms)
            plans.append(known[key])
        if len(variants) > 1 and any(plan.kept for plan in plans):
            return [plan._replace(template=None) if plan.kept else plan for plan in plans]
        return plans

    def _must_draw_type(self, element: Element, kind: Kind, routes: Sequence[Route | None]) -> bool:
        """Return whether no one route serves all types of a distribution. Otherwise SUMO draws the type."""
        needs = sorted({self._types[member].model.needs for member in kind.model.members})
        if routes[0] is not None or not self._planner.paths.differ(needs):
            return False
        if not kind.classes.isdisjoint(_OWN_WAYS):
            return True
        try:
            waypoints = self._planner.plan(element, kind, None, 0).waypoints
        except Invalid:
            return True
        return bool(waypoints) and not self._planner.itineraries.connects(waypoints, kind.model.needs)

    def _draw(self, name: str, stream: int, weights: Sequence[float], count: int) -> list[int]:
        shares = np.cumsum(weights)
        return shares.searchsorted(self._random(name, stream).random(count) * shares[-1]).tolist()

    def _random(self, name: str, stream: int) -> np.random.Generator:
        """Return a generator of this element's own, so that its draws do not depend on the others."""
        return np.random.default_rng([self._seed, stream, zlib.crc32(name.encode())])

    def _check_new(self, name: str) -> None:
        if name in self._roster.vehicles:
            first = self._roster.record_of(name)
            raise Invalid(
                f"uses the id {name!r} a second time, after {first.path.name}, line {first.line}. Rename one."
            )
