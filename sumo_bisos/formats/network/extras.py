"""What few networks have, and is read only then: speed limits by class, lane rules, and parameters."""

import math
from collections.abc import Callable, Collection, Iterable, Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import takewhile
from pathlib import Path
from typing import Any

import numpy as np

from sumo_bisos._support.arrays import Floats
from sumo_bisos._support.errors import InputError
from sumo_bisos.formats.network.permissions import permission_mask
from sumo_bisos.formats.xml import Element, marks_in, read_elements
from sumo_bisos.scenario.roads import ALL_CLASSES, Roads, class_mask

_CHANGES = "changeRight", "changeLeft"


def elements_before_edges(net: Path) -> Iterator[tuple[Path, Element]]:
    """Yield the edge types and the preferences of a network."""
    heading = takewhile(lambda each: each.tag != "edge", read_elements(net))
    return ((net, each) for each in heading if each.tag in ("type", "preference"))


def edge_attributes(net: Path | Any, roads: Roads) -> list[dict[str, str]]:
    """Return by edge its attributes in a file, or its types and priority in a `sumolib.net.Net`."""
    if isinstance(net, Path):
        found = {edge: element.attributes for edge, element in _edges(net, roads)}
        return [found.get(edge, {}) for edge in range(roads.edges)]
    return [
        {"type": each.getType(), "routingType": each.getRoutingType(), "priority": str(each.getPriority())}
        for each in map(net.getEdge, roads.edge_ids)
    ]


def class_speeds_mps(
    elements: Iterable[tuple[Path, Element]], roads: Roads, edges: Callable[[], list[dict[str, str]]]
) -> dict[int, Floats]:
    """Return `Roads.class_speeds_mps`, from the <restriction>s of the edge types among these elements."""
    limits: dict[tuple[int, str], float] = {}
    for path, kind in elements:
        for rule in (each for each in kind.children if kind.tag == "type" and each.tag == "restriction"):
            needs = class_bits(path, rule, rule.attributes.get("vClass", ""))
            limits[needs, kind.attributes.get("id", "")] = amount(path, rule, "speed")
    kinds = [each.get("type", "") for each in edges()] if limits else []
    return {
        needs: np.array([limits.get((needs, kind), np.nan) for kind in kinds])[roads.lane_edge]
        for needs in {needs for needs, _ in limits}
    }


def with_lane_rules(net: Path, roads: Roads) -> Roads:
    """Return the roads with their bans on changing lanes, and the lanes that both directions share."""
    if not marks_in(net, [*_CHANGES, "bidi="]):
        return roads
    changers = np.full((len(roads.lane_edge), 2), ALL_CLASSES, np.uint64)
    first_lane, shared = roads.edge_first_lane, []
    is_single_track = (np.diff(first_lane) == 1) & (
        roads.lane_allows[first_lane[:-1]] & class_mask("passenger") > 0
    )
    for edge, element in _edges(net, roads):
        lanes = (each for each in element.children if each.tag == "lane")
        for lane, child in enumerate(lanes, first_lane[edge]):
            if child.attributes.keys() & _CHANGES:
                changers[lane] = [
                    class_bits(net, child, child.attributes.get(name) or "all") for name in _CHANGES
                ]
        other = roads.edge_index.get(element.attributes.get("bidi", ""), -1)
        if edge < other and is_single_track[[edge, other]].all():
            shared.append((edge, other))
    return replace(roads, lane_changers=changers, shared_edges=np.array(shared, np.int32).reshape(-1, 2))


def class_bits(path: Path, element: Element, name: str) -> int:
    with suppress(KeyError):
        if name:
            return permission_mask(name, None, ())
    raise InputError(f"{path}, line {element.line}: a <{element.tag}> has no known vClass. Correct it.")


def edge_limits(net: Path, roads: Roads, keys: Iterable[str]) -> dict[str, Floats]:
    """Return by key and edge the value of that <param>, or infinity."""
    limits = {key: np.full(roads.edges, np.inf) for key in keys}
    for edge, element in _edges(net, roads) if limits else ():
        for child in element.children:
            if child.tag == "param" and child.attributes.get("key") in limits:
                limits[child.attributes["key"]][edge] = amount(net, child, "value")
    return limits


def require_numbers(files: Iterable[Path], keys: Collection[str]) -> None:
    """Refuse a vehicle type whose <param> of one of these keys is no number, as duarouter does."""
    for path in files:
        if marks_in(path, ["vType"]):
            kinds = (each for top in read_elements(path) for each in top.walk() if each.tag == "vType")
            for child in (each for kind in kinds for each in kind.children):
                if child.tag == "param" and child.attributes.get("key") in keys:
                    amount(path, child, "value")


def _edges(net: Path, roads: Roads) -> Iterator[tuple[int, Element]]:
    for element in takewhile(lambda each: each.tag != "junction", read_elements(net)):
        if element.tag == "edge" and element.attributes.get("id") in roads.edge_index:
            yield roads.edge_index[element.attributes["id"]], element


def amount(path: Path, element: Element, name: str) -> float:
    text = element.attributes.get(name, "")
    try:
        if 0 <= (value := float(text)) <= math.inf:
            return value
    except ValueError:
        pass
    raise InputError(
        f"{path}, line {element.line}: <{element.tag}> has {name}='{text}'. "
        "Give a number from 0 up, with a decimal point and no unit."
    )
