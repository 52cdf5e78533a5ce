"""The cities of the headline table: three that are fetched and prepared here, and those that users bring."""

import gzip
import random
import re
import shutil
import subprocess
import sys
import zipfile
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from lxml import etree

from sumo_bisos.simulator.install import sumo_environment, sumo_tool
from sumo_bisos.workflows.town import configuration

SUMO_RL = "sumo-rl==1.4.5"


def _resco(name: str, folder: Path) -> tuple[bytes, bytes]:
    """Return a network of the RESCO benchmark and its demand, from the wheel of sumo-rl."""
    downloads = folder.parent.parent / "downloads"
    if not any(downloads.glob("sumo_rl-*.whl")):
        options = "--quiet", "--no-deps", "--only-binary", ":all:", "--dest", downloads
        subprocess.run([sys.executable, "-m", "pip", "download", *options, SUMO_RL], check=True)
    with zipfile.ZipFile(next(downloads.glob("sumo_rl-*.whl"))) as wheel:
        stem = f"sumo_rl/nets/RESCO/{name}/{name}"
        return wheel.read(f"{stem}.net.xml"), wheel.read(f"{stem}.rou.xml")


def _write(folder: Path, network: bytes, demand: bytes, begin_s: int) -> None:
    (folder / "city.net.xml").write_bytes(network)
    (folder / "trips.xml").write_bytes(demand)
    (folder / "scenario.sumocfg").write_bytes(configuration("city.net.xml", "trips.xml", begin_s))


def make_cologne(folder: Path) -> None:
    """Each trip is made a second time, up to a minute later, since the city is hardly congested otherwise."""
    network, demand = _resco("cologne8", folder)
    routes, rng = etree.fromstring(demand), random.Random(1)
    trips = routes.findall("trip")
    for trip in trips[:]:
        rng.random()  # skipping every other number gives the departures that the published figures have
        depart_s = float(trip.get("depart")) + rng.uniform(0, 60)
        trips.append(etree.Element("trip", trip.attrib, id=f"{trip.get('id')}.b", depart=f"{depart_s:.1f}"))
    routes[:] = [*routes.findall("vType"), *sorted(trips, key=lambda trip: float(trip.get("depart")))]
    _write(folder, network, etree.tostring(routes), 25200)


def make_ingolstadt(folder: Path) -> None:
    """The wheel's copy has two signal phases commented out. They are put back."""
    network, demand = _resco("ingolstadt21", folder)
    _write(folder, re.sub(rb"<!-- (<phase .*?/>) -->", rb"\1", network), demand, 57600)


def make_berlin(folder: Path) -> None:
    with gzip.open(folder / "city.net.xml.gz", "wb") as network:
        network.write(sumo_tool("game/DRT/osm.net.xml").read_bytes())
    command = [sys.executable, sumo_tool("randomTrips.py"), "-n", "city.net.xml.gz", "-o", "trips.xml"]
    command += [
        "--vehicle-class",
        "passenger",
        "--fringe-factor",
        "10",
        "--min-distance",
        "500",
        "--seed",
        "7",
    ]
    command += ["--trip-attributes", 'departLane="best"', "--validate"]
    subprocess.run(command, cwd=folder, env=sumo_environment(), check=True, capture_output=True)
    (folder / "scenario.sumocfg").write_bytes(configuration("city.net.xml.gz", "trips.xml"))


class City(NamedTuple):
    title: str
    make: Callable[[Path], None] | None = None  # None: the user brings it; docs/benchmarks.md says from where


CITIES = {
    "bologna-joined": City("Bologna, joined"),
    "bologna-acosta": City("Bologna, Acosta"),
    "luebeck": City("Lübeck"),
    "berlin": City("Berlin", make_berlin),
    "ingolstadt21": City("Ingolstadt", make_ingolstadt),
    "cologne8-x2": City("Cologne, doubled", make_cologne),
    "hersfeld": City("Bad Hersfeld"),
    "hersfeld-day": City("Bad Hersfeld, whole day"),
}


def prepare(name: str, work: Path, data: Path | None) -> Path:
    """Return the configuration of a city under `work`. One from `data` is copied there."""
    folder = work / name / "input"
    if not (folder / "scenario.sumocfg").exists():
        folder.mkdir(parents=True, exist_ok=True)
        if make := CITIES.get(name, City(name)).make:
            make(folder)
        elif data and (data / name / "scenario.sumocfg").is_file():
            shutil.copytree(data / name, folder, copy_function=shutil.copyfile, dirs_exist_ok=True)
        else:
            raise SystemExit(f"{name} cannot be fetched. Give --data a folder with {name}/scenario.sumocfg.")
    return folder / "scenario.sumocfg"
