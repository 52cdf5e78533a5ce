"""The places that bind a vehicle: its ends, its `via` edges and its stops."""

import math
from collections.abc import Mapping, Sequence, Set
from typing import NamedTuple

import numpy as np

from sumo_bisos._support.arrays import Ints
from sumo_bisos.formats.demand.itineraries.coordinates import LaneFinder
from sumo_bisos.formats.demand.itineraries.paths import Paths
from sumo_bisos.formats.demand.itineraries.places import Places, Spot, Unusual
from sumo_bisos.formats.demand.values import Invalid, number_or_word
from sumo_bisos.formats.demand.vehicle_types import Kind
from sumo_bisos.formats.sumocfg import Config
from sumo_bisos.formats.xml import is_true

# SUMO lowers any other departure speed until it is safe. These it insists on.
_FIRM_SPEEDS = ("desired", "speedLimit")
_FAST_DRIVER = 1.3  # times the type's mean speed factor: three of SUMO's default deviations


class OffRoute(Invalid):
    """A fault that SUMO drives past under ignore-route-errors."""


class Bound(NamedTuple):
    waypoints: list[int]
    via_holds: bool = True  # the `via` attribute still describes them


class Itineraries:
    def __init__(self, config: Config, places: Places, paths: Paths) -> None:
        self._places = places
        self._paths = paths
        self._edges = places.roads.edges
        self._prefer_zones = is_true(config.options.get("device.rerouting.with-taz"))
        self._match_junctions = is_true(config.options.get("mapmatch.junctions"))
        self._match_zones = is_true(config.options.get("mapmatch.taz"))
        self._usual_speed = config.options.get("default.departspeed", "avg")
        reach_m = number_or_word(config.options, "mapmatch.distance") or 100.0
        self._finder = LaneFinder(config.net_file, places.roads, reach_m)

    def along(
        self, route: Ints, attributes: Mapping[str, str], stops: Sequence[Spot], kind: Kind, signs: Set[int]
    ) -> Bound:
        """Return what binds a vehicle that has a route. It must still pass the `signs` for its car parks."""
        marks = {0, len(route) - 1, *range(self._braking_edges(route, attributes, kind))}
        via = [self._places.roads.edge_index.get(name, -1) for name in attributes.get("via", "").split()]
        edges = route.tolist() if via or stops else []
        marks.update(self._stop_marks(edges, stops, attributes))
        marks.update(at for at, edge in enumerate(edges) if edge in signs)
        via_marks = _find_in_order(edges, via)
        marks.update(via_marks or ())
        return Bound([int(route[at]) for at in sorted(marks)], via_marks is not None)

    def between(
        self, attributes: Mapping[str, str], stops: Sequence[Spot], kind: Kind, signs: Set[int]
    ) -> Bound:
        """Return what binds a vehicle that has only ends."""
        needs = kind.model.needs
        origin, destination = self._end("from", attributes, needs), self._end("to", attributes, needs)
        via = self._via(attributes, needs)
        listed = [*origin, *via, *destination]
        if not listed and not stops:
            raise Invalid("has neither a route nor ends. Give it from and to, or a route.")
        if len(listed) == 1 and listed[0] >= self._edges and not stops:
            raise Invalid("has a zone as its only place. Give it both ends.")
        spots: list[tuple[int, float | None]] = [(place, None) for place in listed]
        if not via:
            spots[len(origin) : len(origin)] = stops
        elif max(via) >= self._edges or (at := _find_in_order(listed, [stop.edge for stop in stops])) is None:
            return self._searched(listed, attributes, stops, kind, signs)
        else:
            for index, stop in reversed(list(zip(at, stops, strict=True))):
                spots.insert(index + 1, stop)
        waypoints = self._merged(spots, attributes, bool(stops))
        if signs or self._starts_fast(waypoints[0], attributes, kind):
            return self._searched(waypoints, attributes, stops, kind, signs)
        return Bound(waypoints)

    def free_flow(self, waypoints: Sequence[int], needs: int) -> Ints | None:
        """Return the fastest route on empty roads, or None if there is none."""
        legs = self._legs(waypoints, needs)
        return None if legs is None else _joined(legs)

    def connects(self, waypoints: Sequence[int], needs: int) -> bool:
        if max(waypoints) < self._edges and self._paths.surely_connects(waypoints, needs):
            return True
        return self._legs(waypoints, needs) is not None

    def _legs(self, waypoints: Sequence[int], needs: int) -> list[list[int]] | None:
        choices = [self._places.choices(place, leaving=at == 0) for at, place in enumerate(waypoints)]
        return self._paths.fastest(choices, needs)

    def _searched(
        self,
        listed: list[int],
        attributes: Mapping[str, str],
        stops: Sequence[Spot],
        kind: Kind,
        signs: Set[int],
    ) -> Bound:
        """Bind a trip by the route that SUMO would give it, where its attributes alone leave doubt."""
        legs = self._legs(listed, kind.model.needs)
        if legs is None:
            if any(place >= self._edges for place in listed[1:-1]):
                raise Invalid("has no way through its viaJunctions. Correct them.")
            return Bound(listed)  # unroutable, and reported with the others that are
        route = _joined(legs)
        reached = np.cumsum([0] + [len(leg) - 1 for leg in legs]).tolist()
        braking = self._braking_edges(route, attributes, kind)
        marks = {*reached, *range(braking), *self._stop_marks(route.tolist(), stops, attributes)}
        marks.update(at for at, edge in enumerate(route.tolist()) if edge in signs)
        return Bound([int(route[at]) for at in sorted(marks)])

    def _end(self, side: str, attributes: Mapping[str, str], needs: int) -> list[int]:
        leaving = side == "from"
        names = attributes.get(side, "").split()
        for form in "XY", "LonLat":
            if side + form in attributes and not (self._prefer_zones and side + "Taz" in attributes):
                return self._matched(side + form, attributes, needs)
        for form in "Junction", "Taz":
            if side + form in attributes and (self._prefer_zones or not names):
                lane = int(number_or_word(attributes, "departLane" if leaving else "arrivalLane", 0) or 0)
                name = attributes[side + form]
                return [self._places.zone(name, junction=form == "Junction", leaving=leaving, lane=lane)]
        return [self._places.edge(name) for name in names]

    def _via(self, attributes: Mapping[str, str], needs: int) -> list[int]:
        for name in "viaXY", "viaLonLat":
            if name in attributes:
                return self._matched(name, attributes, needs)
        if "viaJunctions" in attributes:
            names = attributes["viaJunctions"].split()
            return [self._places.zone(name, junction=True, leaving=False) for name in names]
        return [self._places.edge(name) for name in attributes.get("via", "").split()]

    def _matched(self, name: str, attributes: Mapping[str, str], needs: int) -> list[int]:
        if self._match_junctions or self._match_zones:
            raise Unusual("coordinates matched to junctions or zones")
        return self._finder.edges(name, attributes[name], needs)

    def _merged(
        self, spots: list[tuple[int, float | None]], attributes: Mapping[str, str], has_stops: bool
    ) -> list[int]:
        """Name an edge twice in a row only where the vehicle must come round to an earlier position."""
        first, last = spots[0][0], spots[-1][0]
        waypoints, reached_m = [first], 0.0
        if first < self._edges and (has_stops or (number_or_word(attributes, "departPos") or 0) > 0):
            reached_m = self._places.position_m(first, attributes, "departPos", 0.0)
        if last < self._edges:
            spots = [*spots, (last, self._places.position_m(last, attributes, "arrivalPos", math.inf))]
        for at, (place, position_m) in enumerate(spots):
            behind = position_m is not None and position_m < reached_m
            if place != waypoints[-1] or behind or (at > 0 and place >= self._edges):
                waypoints.append(place)
                reached_m = 0.0
            if position_m is not None:
                reached_m = position_m
        return waypoints

    def _stop_marks(
        self, edges: list[int], stops: Sequence[Spot], attributes: Mapping[str, str]
    ) -> list[int]:
        marks, at, reached_m = [], 0, 0.0
        if stops and edges.count(edges[0]) > 1:
            reached_m = self._places.position_m(edges[0], attributes, "departPos", 0.0)
        for stop in stops:
            behind = edges[at] == stop.edge and stop.position_m < reached_m
            if stop.edge not in edges[at + behind :]:
                name = self._places.roads.edge_ids[stop.edge]
                raise OffRoute(
                    f"stops on {name!r}, which is not ahead on its way. Add it to the route or to via."
                )
            at, reached_m = edges.index(stop.edge, at + behind), stop.position_m
            marks.append(at)
        return marks

    def _starts_fast(self, origin: int, attributes: Mapping[str, str], kind: Kind) -> bool:
        return self.has_firm_speed(attributes) and any(
            self._overrun_m(edge, attributes, kind) > 0 for edge in self._places.choices(origin, leaving=True)
        )

    def has_firm_speed(self, attributes: Mapping[str, str]) -> bool:
        """Return whether the vehicle starts at a speed that SUMO will not lower for it."""
        speed = attributes.get("departSpeed", self._usual_speed)
        return speed in _FIRM_SPEEDS or not (speed.isalpha() or speed in ("0", "0.00"))

    def _braking_edges(self, route: Ints, attributes: Mapping[str, str], kind: Kind) -> int:
        """Return how many edges a flying start commits to. SUMO drops a vehicle that cannot make its turn."""
        if not self.has_firm_speed(attributes):
            return 0
        count, left_m = 1, self._overrun_m(int(route[0]), attributes, kind)
        while left_m > 0 and count < len(route):
            left_m -= self._places.length_m(int(route[count]))
            count += 1
        return count

    def _overrun_m(self, edge: int, attributes: Mapping[str, str], kind: Kind) -> float:
        """Return how far beyond its first edge SUMO wants the way clear for a departing vehicle.

        That is its reaction and braking distance and its gap, as in MSLane::isInsertionSuccess.
        """
        roads, model = self._places.roads, kind.model
        speed_mps = number_or_word({"departSpeed": self._usual_speed, **attributes}, "departSpeed", 0.0)
        if speed_mps is None:
            limit_mps = float(roads.lane_speed_mps[roads.edge_first_lane[edge]])
            speed_mps = min(limit_mps * model.speed_factor * _FAST_DRIVER, model.max_speed_mps)
        if speed_mps == 0:
            return 0.0
        length_m = self._places.length_m(edge)
        is_at_base = attributes.get("departPos", "base") == "base"  # any other word may mean the edge's end
        start_m = self._places.position_m(
            edge, attributes, "departPos", model.length_m if is_at_base else length_m
        )
        needed_m = max(
            speed_mps * each.tau_s + speed_mps**2 / (2 * each.decel_mps2) + each.min_gap_m
            for each in model.drivers
        )
        return start_m + needed_m - length_m


def _joined(legs: list[list[int]]) -> Ints:
    return np.array([legs[0][0], *(edge for leg in legs for edge in leg[1:])], np.int32)


def _find_in_order(edges: list[int], wanted: Sequence[int]) -> list[int] | None:
    """Return where the wanted edges lie, each no earlier than the last, or None if they do not."""
    marks, at = [], 0
    for edge in wanted:
        if edge not in edges[at:]:
            return None
        at = edges.index(edge, at)
        marks.append(at)
    return marks
