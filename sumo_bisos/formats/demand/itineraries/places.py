"""The places that demand names: edges, stops, zones and junctions."""

import math
from collections import defaultdict
from collections.abc import Iterable, Mapping
from functools import cached_property
from typing import NamedTuple

import numpy as np

from sumo_bisos._support.arrays import Ints, Ragged, offsets
from sumo_bisos.formats.demand.values import Invalid, Undefined, number_or_word, to_number
from sumo_bisos.formats.xml import Element, is_true
from sumo_bisos.scenario.fleet import Zone
from sumo_bisos.scenario.roads import Roads

_POSITION_TOLERANCE_M = 0.1  # SUMO's POSITION_EPS
# SUMO keeps train stops with bus stops.
STOPPING_PLACES = {
    "busStop": "busStop",
    "trainStop": "busStop",
    "containerStop": "containerStop",
    "parkingArea": "parkingArea",
    "chargingStation": "chargingStation",
}


class Unusual(Exception):
    """SUMO can run this vehicle, but its places are not ours to tell. The text is the reason."""


class Spot(NamedTuple):
    edge: int
    position_m: float


class Places:
    def __init__(self, roads: Roads) -> None:
        # By car park: the edges on which a rerouter sends those for whom it is full to another.
        self.parking_signs: dict[str, set[int]] = defaultdict(set)
        self.roads = roads
        self.zones: list[Zone] = []  # those in use
        self._edge_index = roads.edge_index
        self._zone_index: dict[tuple[str, bool, int], int] = {}
        self._districts: dict[str, Zone] = {}
        self._stopping_places: dict[tuple[str, str], Mapping[str, str]] = {}

    def define_stopping_place(self, element: Element) -> None:
        self._stopping_places[STOPPING_PLACES[element.tag], element.attributes.get("id", "")] = (
            element.attributes
        )

    def edges_with(self, tag: str) -> set[int]:
        """Return the edges that have a stopping place of this kind."""
        lanes = (given.get("lane", "") for (kind, _), given in self._stopping_places.items() if kind == tag)
        return {self._edge_index.get(lane.rpartition("_")[0], -1) for lane in lanes} - {-1}

    def define_district(self, element: Element) -> None:
        name, both = element.attributes.get("id", ""), element.attributes.get("edges", "").split()

        def members(*tags: str) -> tuple[int, ...]:
            nested = [child.attributes.get("id", "") for child in element.children if child.tag in tags]
            return tuple(dict.fromkeys(self.edge(edge) for edge in both + nested if not edge.startswith(":")))

        self._districts[name] = Zone(name, members("tazSource", "dsource"), members("tazSink", "dsink"))

    def edge(self, name: str) -> int:
        if (edge := self._edge_index.get(name)) is not None:
            return edge
        if name.startswith(":"):
            raise Unusual("place inside a junction")
        if name.endswith(("-source", "-sink")) and self._district(name.rpartition("-")[0], False):
            raise Unusual("zone named as an edge")
        raise Invalid(f"names the unknown edge {name!r}. Correct it, or use the network it was made for.")

    def edges(self, text: str) -> Ints:
        names = text.split()
        try:
            return np.fromiter(map(self._edge_index.__getitem__, names), np.int32, len(names))
        except KeyError:
            return np.array([self.edge(name) for name in names], np.int32)

    def length_m(self, edge: int) -> float:
        return float(self.roads.lane_length_m[self.roads.edge_first_lane[edge]])

    def lanes(self, edge: int) -> int:
        return int(self.roads.edge_first_lane[edge + 1] - self.roads.edge_first_lane[edge])

    def lane(self, name: str) -> tuple[int, int]:
        """Return a lane's edge and its number on that edge."""
        edge_name, _, index = name.rpartition("_")
        known = edge_name in self._edge_index or name.startswith(":")
        if not (known and index.isdecimal() and self.lanes(self.edge(edge_name)) > int(index)):
            raise Invalid(f"names the unknown lane {name!r}. Correct it, or use the network it was made for.")
        return self.edge(edge_name), int(index)

    def position_m(self, edge: int, attributes: Mapping[str, str], name: str, default: float) -> float:
        """Return a position from the start of the edge. Negative ones count from its end."""
        value = number_or_word(attributes, name)
        if value is None:
            value = default
        return min(value, self.length_m(edge)) if value >= 0 else value + self.length_m(edge)

    def _place_of(self, attributes: Mapping[str, str]) -> Mapping[str, str]:
        """Return the attributes that say where a stop is: its own, or those of its stopping place."""
        for tag, kind in STOPPING_PLACES.items():
            if tag in attributes:
                if (kind, attributes[tag]) not in self._stopping_places:
                    raise Undefined(
                        f"stops at the unknown {tag} {attributes[tag]!r}. Add the file that has it."
                    )
                return self._stopping_places[kind, attributes[tag]]
        return attributes

    def stretch(self, attributes: Mapping[str, str], spot: Spot) -> tuple[int, float]:
        """Return the number of a stop's lane or -1, and where on it the stop begins."""
        place = self._place_of(attributes)
        start_m = self.position_m(
            spot.edge, place, "startPos", spot.position_m if place is attributes else 0.0
        )
        return self.lane(place["lane"])[1] if "lane" in place else -1, start_m

    def stop(self, attributes: Mapping[str, str]) -> Spot:
        attributes = self._place_of(attributes)
        if "lane" in attributes:
            edge = self.lane(attributes["lane"])[0]
        elif "edge" in attributes:
            edge = self.edge(attributes["edge"])
        elif attributes.keys() & {"x", "lon"}:
            raise Unusual("stop given by coordinates")
        else:
            raise Invalid("has a stop without a place. Give it an edge, a lane or a busStop.")
        end_m = abs(to_number("endPos", attributes.get("endPos", "0"), -math.inf))
        if end_m > self.length_m(edge) + _POSITION_TOLERANCE_M and not is_true(attributes.get("friendlyPos")):
            raise Invalid(
                f"stops at endPos={attributes['endPos']} on a lane of {self.length_m(edge):g} m. "
                "Correct it, or add friendlyPos."
            )
        return Spot(edge, self.position_m(edge, attributes, "endPos", math.inf))

    def zone(self, name: str, *, junction: bool, leaving: bool, lane: int = 0) -> int:
        """Return the waypoint of a zone or junction, narrowed to the edges that have this lane number."""
        key = name, junction, lane
        if key not in self._zone_index:
            zone = self._district(name, junction)
            if zone is None:
                kind, remedy = (
                    ("junction", "Correct it") if junction else ("zone", "Add the file with its <taz>")
                )
                raise Undefined(f"names the unknown {kind} {name!r}. {remedy}.")

            def wide(edges: Iterable[int]) -> tuple[int, ...]:
                return tuple(edge for edge in edges if self.lanes(edge) > lane)

            self._zone_index[key] = len(self.zones)
            self.zones.append(Zone(name, wide(zone.sources), wide(zone.sinks)))
        waypoint = self.roads.edges + self._zone_index[key]
        if not self.choices(waypoint, leaving=leaving):
            way = "start" if leaving else "end"
            raise Invalid(
                f"cannot {way} at {name!r}, which has no edge for that. Add one, or choose another."
            )
        return waypoint

    def choices(self, waypoint: int, *, leaving: bool) -> tuple[int, ...]:
        """Return the edges that a waypoint stands for."""
        if waypoint < self.roads.edges:
            return (waypoint,)
        zone = self.zones[waypoint - self.roads.edges]
        return zone.sources if leaving else zone.sinks

    def _district(self, name: str, junction: bool) -> Zone | None:
        if not junction and name in self._districts:
            return self._districts[name]
        index, leaving, entering = self._junctions
        if name not in index:
            return None
        return Zone(name, tuple(leaving.row(index[name]).tolist()), tuple(entering.row(index[name]).tolist()))

    @cached_property
    def _junctions(self) -> tuple[dict[str, int], Ragged, Ragged]:
        names = self.roads.junction_ids
        leaving, entering = (
            Ragged(
                offsets(np.bincount(end, minlength=len(names))), end.argsort(kind="stable").astype(np.int32)
            )
            for end in (self.roads.edge_from, self.roads.edge_to)
        )
        return {name: index for index, name in enumerate(names)}, leaving, entering
