"""Small scenarios, and SUMO's own account of who drives in them."""

import subprocess
import tempfile
from functools import cache
from pathlib import Path
from typing import NamedTuple

from lxml import etree

import sumo_bisos
from sumo_bisos.formats.demand import read_demand
from sumo_bisos.formats.network import read_roads
from sumo_bisos.formats.sumocfg import read_config
from sumo_bisos.simulator.install import sumo_binary, sumo_environment, sumo_home

# Junctions A0 to D3, 200 m apart, with two lanes each way. Edge A0B0 leads from A0 to B0.
GRID = ("--grid", "--grid.number", "4", "--grid.length", "200", "--default.lanenumber", "2")
ACROSS = 'from="A0B0" to="C3D3"'
# From the same edge to the same edge as ACROSS, but two blocks longer than need be.
DETOUR = "A0B0 B0C0 C0D0 D0D1 D1D2 D2C2 C2C3 C3D3"


def call(program, *arguments, cwd=None):
    command = [sumo_binary(program), *map(str, arguments)]
    done = subprocess.run(
        command, capture_output=True, text=True, env=sumo_environment(), cwd=cwd, timeout=120
    )
    assert done.returncode == 0 and "Error" not in done.stderr, done.stderr
    return done.stderr


@cache
def generated(*arguments, program="netgenerate"):
    with tempfile.TemporaryDirectory() as folder:
        call(program, *arguments, "-o", Path(folder, "net.xml"))
        return Path(folder, "net.xml").read_text()


def with_lanes(net, edge, **attributes):
    """Return the network with these attributes on every lane of one edge."""
    root = etree.fromstring(net.encode())
    for lane in root.find(f"edge[@id='{edge}']").iter("lane"):
        lane.attrib.update(attributes)
    return etree.tostring(root, encoding="unicode")


def scenario(folder, routes, additional="", *, net=None, options=None):
    """Write a scenario from the content of its files, and return its configuration."""
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "town.net.xml").write_text(net or generated(*GRID), "utf-8")
    (folder / "town.rou.xml").write_text(f"<routes>\n{routes}\n</routes>\n", "utf-8")
    (folder / "town.add.xml").write_text(f"<additional>\n{additional}\n</additional>\n", "utf-8")
    files = {"net-file": "town.net.xml", "route-files": "town.rou.xml", "additional-files": "town.add.xml"}
    lines = "".join(f'<{name} value="{value}"/>\n' for name, value in (files | (options or {})).items())
    (folder / "town.sumocfg").write_text(f"<configuration>\n{lines}</configuration>\n", "utf-8")
    return folder / "town.sumocfg"


class Journey(NamedTuple):
    depart: str  # as planned, or the word that stands for it
    type: str
    edges: list[str]
    stops: list[tuple[str | None, ...]]
    arrived: bool
    rerouted: bool  # by SUMO, on the way or on entering

    @property
    def promise(self):
        """What optimizing must not change."""
        return self.depart, self.type, self.edges[:1], self.edges[-1:], self.stops, self.arrived


def drive(config, *arguments):
    """Run SUMO from another directory. Return each vehicle's, person's and container's journey by id."""
    with tempfile.TemporaryDirectory() as folder:
        flags = "--vehroute-output.intended-depart", "--vehroute-output.write-unfinished", "--no-step-log"
        call("sumo", "-c", config, "--vehroute-output", "log.xml", *flags, *arguments, cwd=folder)
        root = etree.parse(Path(folder, "log.xml")).getroot()
    journeys = {}
    for element in root.iterchildren("vehicle", "person", "container"):
        routes = list(element.iter("route"))
        edges = routes[-1].get("edges").split() if routes else [stage.tag for stage in element]
        keys = "lane", "edge", "busStop", "parkingArea", "endPos", "duration", "until"
        journeys[element.get("id")] = Journey(
            element.get("depart"),
            element.get("type", "DEFAULT_VEHTYPE"),
            edges[int(element.get("departEdge", 0)) : int(element.get("arrivalEdge", len(edges))) + 1],
            [tuple(stop.get(key) for key in keys) for stop in element.iter("stop")],
            "arrival" in element.attrib,
            len(routes) > 1,
        )
    return journeys


def promises(journeys):
    return {name: journey.promise for name, journey in journeys.items()}


@cache
def route_schema():
    return etree.XMLSchema(etree.parse(sumo_home() / "data" / "xsd" / "routes_file.xsd"))


def optimized(config, **options):
    """Optimize without simulation, check the routes against SUMO's schema, and return the result."""
    settings = sumo_bisos.OptimizeOptions(refine=0, threads=1, **options)
    result = sumo_bisos.optimize(config, settings, output_dir=config.parent / "out")
    route_schema().assertValid(etree.parse(result.directory / "optimized.rou.xml"))
    return result


def drives_the_same(config):
    """Assert that SUMO drives the same demand before and after. Return the new journeys and the summary."""
    result = optimized(config)
    before, after = drive(config), drive(result.directory / "optimized.sumocfg")
    assert before
    assert promises(after) == promises(before), (before, after)
    return after, result.summary


def read(config, **options):
    """Return a scenario's demand and roads."""
    settings = read_config(config)
    roads = read_roads(settings.net_file, settings.additional_files, settings.options)
    return read_demand(settings, roads, **options), roads
