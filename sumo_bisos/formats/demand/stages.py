"""The stages of a person's or a container's plan: where each one leads, and about when."""

import math
from collections.abc import Mapping
from contextlib import suppress
from typing import NamedTuple

from sumo_bisos.formats.demand.itineraries.places import STOPPING_PLACES, Places, Spot, Unusual
from sumo_bisos.formats.demand.itineraries.stops import dwell_s
from sumo_bisos.formats.demand.values import Invalid, to_ms
from sumo_bisos.formats.xml import Element

# Speeds as the crow flies, by which the start of a later stage is estimated.
_SPEEDS_MPS = {"personTrip": 7.0, "ride": 7.0, "transport": 7.0, "walk": 1.0, "tranship": 1.0}


class Stage(NamedTuple):
    """A child of the traveller's element. A place that only SUMO can tell is None, a random position NaN."""

    element: Element
    start: Spot | None
    end: Spot | None
    begin_ms: int
    end_ms: int


def stages_of(traveller: Element, depart_ms: int, places: Places) -> list[Stage]:
    stages: list[Stage] = []
    here, now_ms, has_begun = None, depart_ms, False
    for element in traveller.children:
        there, takes_s = here, 0.0
        if element.tag == "stop" or element.tag in _SPEEDS_MPS:
            if not has_begun:
                here, has_begun = _start(element, traveller.attributes, places), True
            there = here if element.tag == "stop" else _end(element.attributes, places)
            takes_s = _duration_s(element, here, there, now_ms, places)
        stages.append(Stage(element, here, there, now_ms, now_ms + to_ms(takes_s)))
        here, now_ms = there, stages[-1].end_ms
    return stages


def _start(first: Element, traveller: Mapping[str, str], places: Places) -> Spot | None:
    """The position is the traveller's own. SUMO heeds neither a stage's departPos nor a stop's endPos."""
    given = first.attributes
    with suppress(Unusual, Invalid):
        name = given.get("from") or given.get("edges", "").strip().partition(" ")[0]
        edge = places.edge(name) if name else places.stop(given).edge
        return _spot(edge, traveller, "departPos", 0.0, places)
    return None


def _end(stage: Mapping[str, str], places: Places) -> Spot | None:
    with suppress(Unusual, Invalid):
        if not stage.keys().isdisjoint(STOPPING_PLACES):
            return places.stop(stage)
        edge = places.edge(stage.get("to") or stage.get("edges", "").strip().rpartition(" ")[2])
        return _spot(edge, stage, "arrivalPos", places.length_m(edge) / 2, places)
    return None


def _spot(edge: int, given: Mapping[str, str], name: str, default_m: float, places: Places) -> Spot:
    by_word = {"random": math.nan, "max": places.length_m(edge), "center": places.length_m(edge) / 2}
    return Spot(edge, by_word.get(given.get(name, ""), places.position_m(edge, given, name, default_m)))


def _duration_s(stage: Element, start: Spot | None, end: Spot | None, now_ms: int, places: Places) -> float:
    if stage.tag == "stop":
        with suppress(Invalid):
            return dwell_s([stage], now_ms)
    elif start and end:
        roads = places.roads
        ends_m = roads.junction_xy_m[[roads.edge_from[start.edge], roads.edge_to[end.edge]]]
        return math.dist(*ends_m) / _SPEEDS_MPS[stage.tag]
    return 0.0
