#!/usr/bin/env python3
"""Write the bundled scenarios, which scenarios/README.md describes.

make_scenarios.py [--into scenarios] [braess] [two-routes] [city]
"""

import argparse
from pathlib import Path

from sumo_bisos.formats.atomic import atomic_write
from sumo_bisos.formats.xml import Element
from sumo_bisos.simulator.netconvert import build_network
from sumo_bisos.workflows.town import AT_SPEED, PEAK_BEGIN_S, configuration, make_town
from sumo_bisos.workflows.town import plain_element as element


def write(path: Path, content: bytes) -> None:
    with atomic_write(path, "wb") as file:
        file.write(content)


def write_scenario(path: Path, net: str, routes: str) -> None:
    write(path, configuration(net, routes))


def write_textbook_network(
    path: Path, nodes: dict[str, tuple], edges: list[tuple], turns: list[tuple]
) -> None:
    """Write a network without internal lanes, so that a route's time is the sum of its edges' times."""
    network = build_network(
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
    write(path, network)


def write_one_flow(path: Path, vehicles: int, end_s: int) -> None:
    flow = element("flow", id="car", from_="in", to="out", begin=0, end=end_s, number=vehicles, **AT_SPEED)
    write(path, Element("routes", {}, [flow]).xml("").encode())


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


def make_city(folder: Path) -> None:
    network, demand = make_town(2600, 1500, street_names=False)
    write(folder / "city.net.xml.gz", network)
    write(folder / "demand.rou.xml", demand)
    write(folder / "scenario.sumocfg", configuration("city.net.xml.gz", "demand.rou.xml", PEAK_BEGIN_S))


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
