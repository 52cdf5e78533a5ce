"""The routes in a route file, such as one that we or duarouter wrote."""

import sys
from pathlib import Path

from sumo_bisos.formats.includes import Sources


def read_vehicle_routes(*paths: Path) -> dict[str, list[str]]:
    """Return the edges of each vehicle and flow that has a route, by id. Earlier files may name routes."""
    named: dict[str, str] = {}
    routes: dict[str, list[str]] = {}
    for element in (each for path in paths for _, each in Sources().elements(path)):
        attributes = element.attributes
        if element.tag == "route":
            named[attributes.get("id", "")] = attributes.get("edges", "")
        elif element.tag in ("vehicle", "flow"):
            inline = [child.attributes.get("edges", "") for child in element.children if child.tag == "route"]
            if edges := (inline[0] if inline else named.get(attributes.get("route", ""), "")).split():
                routes[attributes.get("id", "")] = list(map(sys.intern, edges))
    return routes
