"""Ends of trips that are given as coordinates, matched to the nearest lane as SUMO does it."""

import math
from functools import cached_property
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from sumo_bisos._support.arrays import Floats, Ints, spans
from sumo_bisos.formats.demand.itineraries.places import Unusual
from sumo_bisos.formats.demand.values import Invalid, to_number
from sumo_bisos.formats.xml import read_elements
from sumo_bisos.scenario.roads import Roads

_PIECE_M = 20.0  # lanes are cut this short, so that a piece is near wherever its middle is


class _Geometry(NamedTuple):
    location: dict[str, str]
    start: Floats
    step: Floats
    lane: Ints
    middles: Any  # a k-d tree


class LaneFinder:
    """Reads the lanes' shapes when it is first asked."""

    def __init__(self, net_file: Path, roads: Roads, reach_m: float) -> None:
        self._net_file = net_file
        self._roads = roads
        self._reach_m = reach_m

    def edges(self, name: str, text: str, needs: int) -> list[int]:
        """Return the edge at each point of an attribute such as fromXY or viaLonLat."""
        found = []
        for point in text.split():
            if point.count(",") not in (1, 2):
                raise Invalid(f"has {name}={text!r}. Give each point as two numbers with a comma between.")
            x, y = (to_number(name, part, -math.inf) for part in point.split(",")[:2])
            edge = self._nearest(np.array(self._project(x, y) if name.endswith("LonLat") else (x, y)), needs)
            if edge is None:
                raise Invalid(
                    f"has no road that it may use within {self._reach_m:g} m of {point}. Correct {name}."
                )
            found.append(edge)
        return found

    def _nearest(self, point: Floats, needs: int) -> int | None:
        geometry = self._geometry
        if not np.isfinite(point).all():
            return None
        near = np.array(geometry.middles.query_ball_point(point, self._reach_m + _PIECE_M), np.int64)
        near = np.sort(near[self._roads.lane_allows[geometry.lane[near]] & np.uint64(needs) == needs])
        offset, step = point - geometry.start[near], geometry.step[near]
        along = ((offset * step).sum(axis=1) / np.maximum((step * step).sum(axis=1), 1e-12)).clip(0, 1)
        distance_m = np.hypot(*(offset - along[:, None] * step).T).round(6)
        if not len(near) or distance_m.min() > self._reach_m:
            return None
        return int(self._roads.lane_edge[geometry.lane[near[distance_m.argmin()]]])

    def _project(self, lon: float, lat: float) -> tuple[float, float]:
        x, y = self._projection(lon, lat)
        offset_x, offset_y = map(float, self._geometry.location.get("netOffset", "0,0").split(",")[:2])
        return x + offset_x, y + offset_y

    @cached_property
    def _projection(self) -> Any:
        parameter = self._geometry.location.get("projParameter", "!")
        if parameter == "!":
            raise Invalid("is given in degrees, but the network has no projection. Use fromXY and toXY.")
        import pyproj  # slow to import

        try:
            return pyproj.Proj(parameter)
        except RuntimeError:
            raise Unusual("longitude and latitude, in a projection that only SUMO knows") from None

    @cached_property
    def _geometry(self) -> _Geometry:
        from scipy.spatial import KDTree

        roads = self._roads
        location: dict[str, str] = {}
        shapes: list[tuple[int, str]] = []
        inner: dict[str, str] = {}  # a point inside a junction belongs to the road that its lane leads to
        for element in read_elements(self._net_file):
            attributes = element.attributes
            if element.tag == "location":
                location = attributes
            elif element.tag == "edge":
                lanes = [lane.attributes for lane in element.children if lane.tag == "lane"]
                if (edge := roads.edge_index.get(attributes["id"])) is not None:
                    shapes += enumerate((lane["shape"] for lane in lanes), roads.edge_first_lane[edge])
                elif attributes.get("function") == "internal":
                    inner |= {lane["id"]: lane["shape"] for lane in lanes}
            elif element.tag == "connection":
                edge = roads.edge_index.get(attributes["to"])
                if edge is not None and (
                    shape := inner.get(f"{attributes['from']}_{attributes['fromLane']}")
                ):
                    shapes.append((roads.edge_first_lane[edge] + int(attributes["toLane"]), shape))
        points = np.array(
            [point.split(",")[:2] for _, shape in shapes for point in shape.split()], np.float64
        )
        owner = np.repeat(np.arange(len(shapes)), [len(shape.split()) for _, shape in shapes])
        first = np.flatnonzero(owner[:-1] == owner[1:])
        whole = points[first + 1] - points[first]
        pieces = (np.hypot(*whole.T) // _PIECE_M).astype(np.int64) + 1
        step = np.repeat(whole / pieces[:, None], pieces, axis=0)
        start = np.repeat(points[first], pieces, axis=0) + step * spans(pieces * 0, pieces)[:, None]
        lane = np.repeat(np.array([lane for lane, _ in shapes], np.int32)[owner[first]], pieces)
        return _Geometry(location, start, step, lane, KDTree(start + step / 2))
