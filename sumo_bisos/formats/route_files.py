"""The routes in a route file, such as one that we or duarouter wrote."""

import sys
from pathlib import Path

from sumo_bisos._support.arrays import Ragged
from sumo_bisos.formats.atomic import atomic_write
from sumo_bisos.formats.includes import Sources
from sumo_bisos.formats.xml import DECLARATION, Element
from sumo_bisos.scenario.fleet import Fleet

DRIVEN_ROUTES = "driven.rou.xml"  # of a result that is its input: what SUMO made of the trips in one run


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


def write_vehicle_routes(path: Path, fleet: Fleet, edges: Ragged, edge_ids: list[str]) -> None:
    """Write the id, departure and edges of each vehicle that has a route, and nothing else of it."""
    with atomic_write(path) as file:
        file.write(f"{DECLARATION}<routes>\n")
        for vehicle in edges.lengths.nonzero()[0].tolist():
            route = Element("route", {"edges": " ".join(edge_ids[edge] for edge in edges.row(vehicle))}, [])
            attributes = {"id": fleet.ids[vehicle], "depart": f"{fleet.depart_s[vehicle]:.2f}"}
            file.write(Element("vehicle", attributes, [route]).xml())
        file.write("</routes>\n")
