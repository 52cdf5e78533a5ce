#!/usr/bin/env python3
"""Write the bundled scenarios, which scenarios/README.md describes.

make_scenarios.py [--into scenarios] [braess] [two-routes] [city]
"""

import argparse
import re
import subprocess
import tempfile
from collections.abc import Iterable
from pathlib import Path

import numpy as np

from sumo_bisos.formats.atomic import atomic_write
from sumo_bisos.simulator.install import sumo_binary, sumo_environment

ENTER = 'departLane="best" departSpeed="max"'


def element(tag: str, **attributes: object) -> str:
    pairs = (f'{name.rstrip("_")}="{value}"' for name, value in attributes.items() if value != "")
    return f"<{tag} {' '.join(pairs)}/>"


def document(root: str, lines: Iterable[str]) -> str:
    return "".join([f"<{root}>\n", *(f"    {line}\n" for line in lines), f"</{root}>\n"])


def write_network(path: Path, parts: dict[str, list[str]], *options: str) -> None:
    """Run netconvert on lists of `node`, `edge` and `connection` elements."""
    with tempfile.TemporaryDirectory() as scratch:
        command = [str(sumo_binary("netconvert")), "--output-file", "net.xml", *options]
        for kind, lines in parts.items():
            Path(scratch, kind).write_text(document(f"{kind}s", lines))
            command += [f"--{kind}-files", kind]
        subprocess.run(command, cwd=scratch, env=sumo_environment(), check=True, stdout=subprocess.DEVNULL)
        text = Path(scratch, "net.xml").read_bytes()
    with atomic_write(path, "wb") as file:
        file.write(re.sub(rb"<!--.*?-->\s*", b"", text, count=1, flags=re.DOTALL))  # it holds the date


def write_scenario(path: Path, net: str, routes: str, begin_s: int = 0) -> None:
    options = {"net-file": net, "route-files": routes, "begin": begin_s}
    path.write_text(document("configuration", (element(name, value=v) for name, v in options.items())))


def write_textbook_network(
    path: Path, nodes: dict[str, tuple], edges: list[tuple], turns: list[tuple]
) -> None:
    """Write a network without internal lanes, so that a route's time is the sum of its edges' times."""
    write_network(
        path,
        {
            "node": [element("node", id=name, x=x, y=y, type=kind) for name, (x, y, kind) in nodes.items()],
            "edge": [
                element("edge", id=name, from_=a, to=b, numLanes=lanes, length=m, speed=mps, shape=shape)
                for name, a, b, lanes, m, mps, shape in edges
            ],
            "connection": [
                element("connection", from_=tail, fromLane=lane, to=head, toLane=next_lane)
                for tail, lane, head, next_lane in turns
            ],
        },
        "--no-internal-links",
    )


def write_one_flow(path: Path, vehicles: int, end_s: int) -> None:
    flow = f'<flow id="car" from="in" to="out" begin="0" end="{end_s}" number="{vehicles}" {ENTER}/>'
    path.write_text(document("routes", [flow]))


def make_two_routes(folder: Path) -> None:
    nodes = {"start": (-200, 0), "fork": (0, 0), "join": (1027, 0), "end": (1227, 0)}
    write_textbook_network(
        folder / "two-routes.net.xml",
        {name: (*xy, "priority") for name, xy in nodes.items()},
        [
            ("in", "start", "fork", 2, 200, 10, ""),
            ("short", "fork", "join", 1, 1027, 10, ""),
            ("long", "fork", "join", 1, 1267, 10, "0,0 290,290 737,290 1027,0"),
            ("out", "join", "end", 2, 200, 10, ""),
        ],
        [("in", 0, "short", 0), ("in", 1, "long", 0), ("short", 0, "out", 0), ("long", 0, "out", 1)],
    )
    write_one_flow(folder / "demand.rou.xml", 2000, 3600)
    write_scenario(folder / "scenario.sumocfg", "two-routes.net.xml", "demand.rou.xml")


def make_braess(folder: Path) -> None:
    nodes = {
        "start": (-400, 0),
        "S": (0, 0),
        "A": (1000, 50),
        "B": (1000, -50),
        "T": (2000, 0),
        "end": (2200, 0),
    }
    edges = [
        ("in", "start", "S", 2, 400, 10, ""),
        ("SA", "S", "A", 1, 1000, 10, ""),
        ("BT", "B", "T", 1, 1000, 10, ""),
        ("SB", "S", "B", 2, 2900, 20, "0,0 150,-150 150,-1100 850,-1100 850,-150 1000,-50"),
        ("AT", "A", "T", 2, 2900, 20, "1000,50 1150,150 1150,1100 1850,1100 1850,150 2000,0"),
        ("out", "T", "end", 2, 200, 10, ""),
        ("AB", "A", "B", 1, 100, 10, ""),
    ]
    turns = [("in", 0, "SB", 0), ("in", 1, "SA", 0), ("SA", 0, "AT", 0), ("SB", 0, "BT", 0)]
    turns += [("BT", 0, "out", 0), ("AT", 0, "out", 1), ("SA", 0, "AB", 0), ("AB", 0, "BT", 0)]
    typed = {name: (*xy, "zipper" if name == "B" else "priority") for name, xy in nodes.items()}
    write_textbook_network(folder / "braess.net.xml", typed, edges, turns)
    write_textbook_network(folder / "no-shortcut.net.xml", typed, edges[:-1], turns[:-2])
    write_one_flow(folder / "demand.rou.xml", 1200, 1800)
    write_scenario(folder / "scenario.sumocfg", "braess.net.xml", "demand.rou.xml")
    write_scenario(folder / "no-shortcut.sumocfg", "no-shortcut.net.xml", "demand.rou.xml")


# The city: rings round an old town, crossed by spokes. A road is lanes, speed in m/s and priority.
SIDE_STREET, COLLECTOR, ARTERIAL = (1, 8.33, 1), (1, 13.89, 2), (2, 13.89, 3)
SPOKES = 17
ARTERIAL_SPOKES = (0, 3, 6, 8, 11, 14)
RINGS = {"A": (200, SIDE_STREET), "B": (400, ARTERIAL), "C": (610, SIDE_STREET), "D": (820, COLLECTOR)}
GATE_RADIUS_M = 1100
MISSING_SIDE_STREETS = 0.15
CITY_TRIPS = 2600
PEAK_BEGIN_S, PEAK_S = 7 * 3600 + 1800, 1500


def city_roads(rng: np.random.Generator) -> tuple[dict[str, np.ndarray], list[tuple[str, str, tuple]]]:
    """Return the junctions' positions and the two-way roads."""
    bearing = (np.arange(SPOKES) + rng.uniform(-0.22, 0.22, SPOKES)) * 2 * np.pi / SPOKES
    at, roads = {"market": np.zeros(2)}, []

    def place(name: str, spoke: int, radius_m: float) -> None:
        angle = bearing[spoke] + radius_m / 7000 * np.sin(2 * bearing[spoke])
        radius_m *= 1 + 0.10 * np.sin(3 * angle + 1) + 0.06 * np.cos(2 * angle)
        at[name] = radius_m * np.array([1.2 * np.cos(angle), 0.9 * np.sin(angle)]) + rng.uniform(-25, 25, 2)

    for ring, (radius_m, road) in RINGS.items():
        spokes = ARTERIAL_SPOKES if ring == "A" else range(SPOKES)
        for spoke, following in zip(spokes, np.roll(spokes, -1), strict=True):
            place(f"{ring}{spoke}", spoke, radius_m)
            if ring != "C" or rng.random() > MISSING_SIDE_STREETS:
                roads.append((f"{ring}{spoke}", f"{ring}{following}", road))
    for spoke in range(SPOKES):
        a, b, c, d, gate = (f"{ring}{spoke}" for ring in (*RINGS, "gate"))
        if spoke in ARTERIAL_SPOKES:
            place(gate, spoke, GATE_RADIUS_M)
            roads += [(a, b, COLLECTOR), (b, c, ARTERIAL), (c, d, ARTERIAL), (d, gate, ARTERIAL)]
        else:
            roads += [(c, d, SIDE_STREET)] + [(b, c, SIDE_STREET)] * (rng.random() > 2 * MISSING_SIDE_STREETS)
    roads += [("market", f"A{spoke}", SIDE_STREET) for spoke in ARTERIAL_SPOKES[::2]]
    return at, roads


def city_trips(rng: np.random.Generator, edges: list[tuple[str, str, tuple]]) -> list[str]:
    """Return a morning peak: into the centre from the gates and the suburbs, and some across town."""
    named = {f"{tail}-{head}": (tail[0] + head[0], road) for tail, head, road in edges}
    inbound = [name for name, (rings, _) in named.items() if rings == "gD"]
    outbound = [name for name, (rings, _) in named.items() if rings == "Dg"]
    homes = [name for name, (rings, road) in named.items() if road == SIDE_STREET and "C" in rings]
    centre = [name for name, (rings, _) in named.items() if "A" in rings]
    streams = [(inbound, centre), (homes, centre), (inbound, outbound), (homes, outbound), (homes, homes)]
    gate_share = rng.permutation([0.36, 0.28, 0.14, 0.1, 0.07, 0.05])
    trips = []
    for number, offset_s in enumerate(np.sort(rng.beta(1.6, 1.6, CITY_TRIPS)) * PEAK_S):
        starts, ends = streams[rng.choice(len(streams), p=[0.4, 0.2, 0.25, 0.1, 0.05])]
        origin = rng.choice(starts, p=gate_share if starts is inbound else None)
        destination = rng.choice([end for end in ends if set(end.split("-")) != set(origin.split("-"))])
        kind = "van" if rng.random() < 0.08 else "car"
        trip = element(
            "trip",
            id=number,
            type=kind,
            depart=f"{PEAK_BEGIN_S + offset_s:.0f}",
            from_=origin,
            to=destination,
        )
        trips.append(trip.replace("/>", f" {ENTER}/>") if starts is inbound else trip)
    return trips


def make_city(folder: Path) -> None:
    rng = np.random.default_rng(7)
    at, roads = city_roads(rng)
    edges = roads + [(head, tail, road) for tail, head, road in roads]
    signalled = {f"{ring}{spoke}" for ring in RINGS for spoke in ARTERIAL_SPOKES}
    write_network(
        folder / "city.net.xml.gz",
        {
            "node": [
                element(
                    "node",
                    id=name,
                    x=round(x),
                    y=round(y),
                    type="traffic_light" if name in signalled else "priority",
                )
                for name, (x, y) in at.items()
            ],
            "edge": [
                element("edge", id=f"{a}-{b}", from_=a, to=b, numLanes=lanes, speed=mps, priority=priority)
                for a, b, (lanes, mps, priority) in edges
            ],
        },
        "--no-turnarounds.except-deadend",
        "--tls.cycle.time=80",
    )
    types = [element("vType", id="car"), element("vType", id="van", vClass="delivery")]
    (folder / "demand.rou.xml").write_text(document("routes", types + city_trips(rng, edges)))
    write_scenario(folder / "scenario.sumocfg", "city.net.xml.gz", "demand.rou.xml", PEAK_BEGIN_S)


MAKERS = {"braess": make_braess, "two-routes": make_two_routes, "city": make_city}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("names", nargs="*", default=list(MAKERS))
    parser.add_argument("--into", type=Path, default=Path(__file__).parent.parent / "scenarios")
    args = parser.parse_args()
    for name in args.names:
        if name not in MAKERS:
            parser.error(f"there is no scenario {name}")
        (args.into / name).mkdir(parents=True, exist_ok=True)
        MAKERS[name](args.into / name)


if __name__ == "__main__":
    main()
