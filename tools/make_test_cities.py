"""Write further cities on which to judge refinement, from light to gridlock-prone demand.

    python tools/make_test_cities.py DIR [NAME ...]

Networks come from netgenerate or from the OpenStreetMap extracts that ship with SUMO, and trips from
randomTrips.py. No constant was chosen with those marked `held_out` in view.
"""

import argparse
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple

from sumo_bisos.simulator.install import sumo_binary, sumo_environment, sumo_tool


class City(NamedTuple):
    network: str  # netgenerate's options, or a file under SUMO's tools
    rates_vph: tuple[int, ...]  # in equal parts of the period
    period_s: int
    seed: int
    held_out: bool = False


_GRID = "--grid --grid.number 6 --grid.length 160 --grid.attach-length 120 --tls.guess --turn-lanes 1"
_RANDOM = "--rand --rand.min-distance 110 --rand.max-distance 260 --rand.connectivity 0.97 --random-priority"
CITIES = {
    "grid": City(f"{_GRID} --default-junction-type traffic_light", (3600, 5400, 3600), 1800, 1),
    "village": City(
        f"{_RANDOM} --rand.iterations 90 --random-lanenumber -L 2 --tls.guess", (3600, 5000), 2400, 2
    ),
    "adlershof": City("game/DRT/osm.net.xml", (2000, 2800), 2400, 3),
    "quiet": City(f"{_RANDOM} --rand.iterations 120 --tls.guess", (700,), 3600, 4, True),
    "spider": City(
        "--spider --spider.arm-number 7 --spider.circle-number 5 --spider.space-radius 150 "
        "--spider.omit-center --default-junction-type traffic_light --tls.default-type actuated",
        (4200, 6400, 4200),
        2400,
        5,
        True,
    ),
    "braunschweig": City("game/bs3d/bs.net.xml", (1300, 1800), 2400, 6),
    "motorway": City("game/A10KW/osm.net.xml", (1200, 1700), 1800, 8, True),
    "braunschweig-light": City("game/bs3d/bs.net.xml", (1000, 1400), 2400, 9, True),
    "lanes": City(
        f"{_RANDOM} --rand.iterations 110 --default-junction-type right_before_left --default.speed 8.33",
        (1800, 2600),
        1800,
        11,
        True,
    ),
    "avenues": City(
        "--grid --grid.x-number 7 --grid.y-number 4 --grid.x-length 90 --grid.y-length 260 -L 2 --tls.guess "
        "--grid.attach-length 150 --random-priority --perturb-x 15 --perturb-y 15",
        (3500, 5200),
        1800,
        12,
        True,
    ),
    "town": City(
        f"{_RANDOM} --rand.iterations 160 --random-lanenumber -L 3 --tls.guess",
        (4500, 6500, 4500),
        2700,
        7,
        True,
    ),
}


def make(name: str, folder: Path) -> Path:
    """Write the city into `folder`, and return its configuration."""
    city = CITIES[name]
    folder.mkdir(parents=True, exist_ok=True)

    def run(*command: object) -> None:
        subprocess.run(
            list(map(str, command)), cwd=folder, env=sumo_environment(), check=True, capture_output=True
        )

    if city.network.startswith("--"):
        options = "--no-turnarounds.except-deadend", "--seed", city.seed, "-o", "city.net.xml"
        run(sumo_binary("netgenerate"), *city.network.split(), *options)
    else:
        # The games' signals wait for a player, so they get ordinary programs.
        options = "--tls.rebuild", "--tls.default-type", "actuated", "-o", "city.net.xml"
        run(sumo_binary("netconvert"), "-s", sumo_tool(city.network), *options)
    run(
        sys.executable,
        sumo_tool("randomTrips.py"),
        "-n",
        "city.net.xml",
        "-o",
        "city.trips.xml",
        "--seed",
        city.seed,
        "--end",
        city.period_s,
        "--insertion-rate",
        *city.rates_vph,
        "--random-depart",
        "--fringe-factor",
        4,
        "--lanes",
        "--min-distance",
        400,
        "--validate",
        "--trip-attributes",
        'departLane="best"',
    )
    (folder / "routes.rou.xml").unlink(missing_ok=True)
    config = folder / "scenario.sumocfg"
    config.write_text(
        '<configuration>\n    <net-file value="city.net.xml"/>\n'
        '    <route-files value="city.trips.xml"/>\n</configuration>\n'
    )
    return config


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("folder", type=Path)
    parser.add_argument("names", nargs="*", help=", ".join(CITIES))
    args = parser.parse_args()
    for name in args.names or CITIES:
        print(make(name, args.folder / name))


if __name__ == "__main__":
    main()
