"""Giving the vehicles of a route file other departures."""

import math
from collections.abc import Callable, Container, Iterable
from contextlib import suppress
from pathlib import Path

from sumo_bisos.formats.demand.tags import DEMAND_TAGS
from sumo_bisos.formats.includes import Sources
from sumo_bisos.formats.writing.copies import write_xml
from sumo_bisos.formats.xml import parse_time

# From an id and a time to any number of them.
Departures = Callable[[str, float], Iterable[tuple[str, float]]]


def rewrite_departures(file: Path, begin_s: float, vehicles: Container[str], departures: Departures) -> None:
    """Replace each of these vehicles by its `departures`. The file must be ours, and list them one by one."""
    timed, time_s = [], begin_s
    for _, element in Sources().elements(file):
        attributes = element.attributes
        with suppress(ValueError):  # a triggered departure stays behind the element before it
            time_s = parse_time(attributes.get("depart", attributes.get("begin", "")))
        is_chosen = element.tag in ("vehicle", "trip") and attributes["id"] in vehicles
        if is_chosen and attributes["depart"] != "triggered":
            for name, depart_s in departures(attributes["id"], time_s):
                attributes.update(id=name, depart=f"{depart_s:.3f}")
                timed.append((depart_s, element.xml()))
        else:
            timed.append((time_s if element.tag in DEMAND_TAGS else -math.inf, element.xml()))
    timed.sort(key=lambda pair: pair[0])
    write_xml(file, "routes", (text.encode() for _, text in timed))
