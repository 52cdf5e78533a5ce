"""Finding the parts of an element or a configuration that the lists of what is known lack."""

import fnmatch
import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from functools import cache
from typing import NamedTuple

from sumo_bisos.formats.unmodelled import known_options
from sumo_bisos.formats.unmodelled.known_elements import (
    ATTRIBUTES,
    DRIVING_DEVICES,
    HARMLESS_ELEMENTS,
    PARAMETERS,
    TRAVELLERS,
    USUAL_PARAMETERS,
    USUAL_VALUES,
)
from sumo_bisos.formats.xml import Element, is_true, parse_time

_KNOWN_WHOLE = frozenset(f"{HARMLESS_ELEMENTS} {TRAVELLERS} param".split())
_ATTRIBUTES = {tag: frozenset(" ".join(known).split()) for tag, known in ATTRIBUTES.items()}
_DEVICE_SETTINGS = " ".join(f"device.{name}.*" for name in DRIVING_DEVICES.split())
_PARAMETERS = {tag: " ".join((*known, _DEVICE_SETTINGS)) for tag, known in PARAMETERS.items()}
_OLD_TAGS = {"district": "taz", "dsource": "tazSource", "dsink": "tazSink"}
# Where a tag, or a tag and an attribute, would not tell a reader what is meant.
_PHRASES = {
    "parkingArea": "the capacity of a <parkingArea>",
    "parkingAreaReroute": "the search for parking by <parkingAreaReroute>",
    "neigh": "overtaking on the opposite lane (<neigh>)",
    "meso": "the <meso> settings of an edge type",
    "lane acceleration": "the merging from acceleration lanes",
}


class Part(NamedTuple):
    """Something that is not modelled."""

    kind: str  # such as "option" or "vType attribute"; empty where the name is a whole phrase
    name: str


def unmodelled_in(element: Element, parent: str = "") -> list[Part]:
    """Return what is not known of an element and of all that it holds."""
    tag = _OLD_TAGS.get(element.tag, element.tag)
    if tag in _KNOWN_WHOLE:
        return []
    known = _ATTRIBUTES.get(f"{parent}/{tag}") if parent else None
    label = f"{parent} {tag}" if known else tag
    if (known := known or _ATTRIBUTES.get(tag)) is None:
        return [Part("", _PHRASES.get(tag, f"<{tag}>"))]
    parts = []
    if not known.issuperset(element.attributes):
        others = ((name, value) for name, value in element.attributes.items() if name not in known)
        parts += [part for name, value in others for part in _attribute(tag, label, name, value)]
    for child in element.children:
        parts += _parameter(tag, child.attributes) if child.tag == "param" else unmodelled_in(child, tag)
    return parts


def unmodelled_options(options: Mapping[str, str]) -> Iterator[Part]:
    for name, value in options.items():
        if name in known_options.USUAL_VALUES:
            is_known = is_usual(value, known_options.USUAL_VALUES[name])
        else:
            is_known = matches(name, known_options.MODELLED) or matches(name, known_options.HARMLESS)
        if not is_known:
            yield Part("option", name)


def _attribute(tag: str, label: str, name: str, value: str) -> list[Part]:
    usual = USUAL_VALUES.get(tag, {}).get(name, "")
    if name.startswith("xmlns") or name.lower().endswith("schemalocation") or is_usual(value, usual):
        return []
    if phrase := _PHRASES.get(f"{tag} {name}"):
        return [Part("", phrase)]
    return [Part(f"{label} type", value) if name == "type" and usual else Part(f"{label} attribute", name)]


def _parameter(tag: str, parameter: Mapping[str, str]) -> list[Part]:
    key, value = parameter.get("key", ""), parameter.get("value", "")
    if tag not in _PARAMETERS or not value or value == "NO_DETECTOR":
        return []
    is_known = (
        is_usual(value, USUAL_PARAMETERS[key]) if key in USUAL_PARAMETERS else matches(key, _PARAMETERS[tag])
    )
    return [] if is_known else [Part(f"{tag} parameter", key.partition(":")[0])]


def is_usual(value: str, usual: str) -> bool:
    """Return whether a value is empty, or means the same to SUMO as one of these."""
    if usual == "false":
        return not is_true(value)
    with suppress(ValueError):
        return parse_time(value) in map(float, usual.split())
    return value.strip() in ("", *usual.split())


def matches(name: str, patterns: str) -> bool:
    return _expression(patterns).match(name) is not None


@cache
def _expression(patterns: str) -> re.Pattern[str]:
    return re.compile("|".join(map(fnmatch.translate, patterns.split())))
