"""What few networks have, and is read only then: speed limits by class, and parameters of edges."""

import math
from collections.abc import Collection, Iterable, Iterator
from itertools import chain, takewhile
from pathlib import Path

import numpy as np

from sumo_bisos._support.arrays import Floats
from sumo_bisos._support.errors import InputError
from sumo_bisos.formats.network.permissions import permission_mask
from sumo_bisos.formats.xml import Element, marks_in, read_elements
from sumo_bisos.scenario.roads import Roads


def class_speeds_mps(
    net: Path, additional: Iterable[tuple[Path, Element]], roads: Roads
) -> dict[int, Floats]:
    """Return `Roads.class_speeds_mps`, from the <restriction>s of the edge types."""
    own = ((net, each) for each in takewhile(lambda each: each.tag != "edge", read_elements(net)))
    limits: dict[tuple[int, str], float] = {}
    for path, kind in chain(own, additional):
        for rule in (each for each in kind.children if kind.tag == "type" and each.tag == "restriction"):
            try:
                needs = permission_mask(rule.attributes["vClass"], None, ())
            except KeyError:
                raise InputError(
                    f"{path}, line {rule.line}: a <restriction> has no known vClass. Correct it."
                ) from None
            limits[needs, kind.attributes.get("id", "")] = _amount(path, rule, "speed")
    if not limits:
        return {}
    kinds = [""] * roads.edges
    for edge, element in _edges(net, roads):
        kinds[edge] = element.attributes.get("type", "")
    return {
        needs: np.array([limits.get((needs, kind), np.nan) for kind in kinds])[roads.lane_edge]
        for needs in {needs for needs, _ in limits}
    }


def edge_limits(net: Path, roads: Roads, keys: Iterable[str]) -> dict[str, Floats]:
    """Return by key and edge the value of that <param>, or infinity."""
    limits = {key: np.full(roads.edges, np.inf) for key in keys}
    for edge, element in _edges(net, roads) if limits else ():
        for child in element.children:
            if child.tag == "param" and child.attributes.get("key") in limits:
                limits[child.attributes["key"]][edge] = _amount(net, child, "value")
    return limits


def require_numbers(files: Iterable[Path], keys: Collection[str]) -> None:
    """Refuse a vehicle type whose <param> of one of these keys is no number, as duarouter does."""
    for path in files:
        if marks_in(path, ["vType"]):
            kinds = (each for top in read_elements(path) for each in top.walk() if each.tag == "vType")
            for child in (each for kind in kinds for each in kind.children):
                if child.tag == "param" and child.attributes.get("key") in keys:
                    _amount(path, child, "value")


def _edges(net: Path, roads: Roads) -> Iterator[tuple[int, Element]]:
    for element in takewhile(lambda each: each.tag != "junction", read_elements(net)):
        if element.tag == "edge" and element.attributes.get("id") in roads.edge_index:
            yield roads.edge_index[element.attributes["id"]], element


def _amount(path: Path, element: Element, name: str) -> float:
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
