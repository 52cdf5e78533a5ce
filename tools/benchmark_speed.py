"""Time whole runs of `sumo-bisos optimize` beside a peer, and print Markdown. Run it on an idle machine.

    python tools/benchmark_speed.py default CONFIG [CONFIG ...]
    python tools/benchmark_speed.py empty-hours
    python tools/benchmark_speed.py first-run

default      each scenario with the default options, over one run of its input in plain SUMO
empty-hours  two trips that lie a day, a month or thirty years apart, over plain SUMO on the same
first-run    the example with no kernel compiled yet, over its second run

The two take turns, so that drift hits both alike, and each time is the median of its runs.
"""

import argparse
import os
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from statistics import geometric_mean, median
from typing import NamedTuple

from sumo_bisos.simulator.install import sumo_binary, sumo_environment
from sumo_bisos.workflows.example import write_example

TWO_ROUTES = Path(__file__).parents[1] / "scenarios" / "two-routes"
DAY_S = 86_400


class Row(NamedTuple):
    name: str
    ours_s: float
    peer_s: float


def timed(*command: object, **environment: str) -> float:
    started = time.perf_counter()
    done = subprocess.run(list(map(str, command)), env=sumo_environment() | environment, capture_output=True)
    if done.returncode:
        sys.exit(done.stderr.decode(errors="replace"))
    return time.perf_counter() - started


def optimize_s(config: Path, *options: str, **environment: str) -> float:
    with tempfile.TemporaryDirectory() as scratch:
        command = sys.executable, "-m", "sumo_bisos", "optimize", config, "-o", Path(scratch, "out")
        return timed(*command, *options, SUMO_BISOS_CACHE=os.path.join(scratch, "cache"), **environment)


def sumo_s(config: Path) -> float:
    """SUMO runs until the last vehicle has arrived."""
    return timed(sumo_binary("sumo"), "-c", config, "--end", -1, "--seed", 1, "-W", "--no-step-log")


def in_turns(name: str, ours: Callable[[], float], peer: Callable[[], float], repeats: int) -> Row:
    times_s = [(ours(), peer()) for _ in range(repeats)]
    print(name, *(f"{one:.1f} / {other:.1f} s" for one, other in times_s), sep=", ", file=sys.stderr)
    return Row(name, *map(median, zip(*times_s, strict=True)))


def default(args: argparse.Namespace, scratch: Path) -> Iterator[Row]:
    for config in args.configs:
        # A copy, since SUMO writes beside some configurations.
        folder = shutil.copytree(config.parent, scratch / config.parent.name, copy_function=shutil.copyfile)
        copy = folder / config.name
        optimize_s(copy, "--refine", "0")  # compiles what a network of this size needs besides
        yield in_turns(folder.name, partial(optimize_s, copy), partial(sumo_s, copy), args.repeats)


def empty_hours(args: argparse.Namespace, scratch: Path) -> Iterator[Row]:
    for name, pause_s, options in [
        ("A day", DAY_S, ()),
        ("A month", 30 * DAY_S, ()),
        ("Thirty years, with `--refine 0 --dynamic`, over SUMO on a day", 10**9, ("--refine=0", "--dynamic")),
    ]:
        config = two_trips(scratch / str(pause_s), pause_s)
        peer = two_trips(scratch / "peer", DAY_S) if options else config
        ours = partial(optimize_s, config, "--threads=1", *options)
        yield in_turns(name, ours, partial(sumo_s, peer), args.repeats)


def two_trips(folder: Path, pause_s: int) -> Path:
    """Write the scenario of two routes with only two trips, this far apart."""
    shutil.copytree(TWO_ROUTES, folder, dirs_exist_ok=True)
    trips = (f'<trip id="{depart_s}" depart="{depart_s}" from="in" to="out"/>' for depart_s in (0, pause_s))
    (folder / "demand.rou.xml").write_text(f"<routes>{''.join(trips)}</routes>", "utf-8")
    return folder / "scenario.sumocfg"


def first_run(args: argparse.Namespace, scratch: Path) -> Iterator[Row]:
    kernels = scratch / "kernels"
    again = partial(optimize_s, write_example(scratch / "town"), NUMBA_CACHE_DIR=str(kernels))

    def first() -> float:
        shutil.rmtree(kernels, ignore_errors=True)
        return again()

    yield in_turns("The example", first, again, args.repeats)


def main() -> None:
    parts = {"default": default, "empty-hours": empty_hours, "first-run": first_run}
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("part", choices=parts)
    parser.add_argument("configs", type=Path, nargs="*")
    parser.add_argument("--repeats", type=int, default=3)
    args = parser.parse_args()
    if (args.part == "default") != bool(args.configs):
        parser.error("give scenarios with `default`, and with no other part")
    with tempfile.TemporaryDirectory() as scratch:
        if args.part != "first-run":  # an untimed run compiles the kernels
            optimize_s(write_example(Path(scratch, "example")))
        rows = list(parts[args.part](args, Path(scratch)))
    print("| Scenario | `optimize` | Peer | Ratio |\n| --- | --- | --- | --- |")
    for name, ours_s, peer_s in rows:
        print(f"| {name} | {ours_s:.1f} s | {peer_s:.1f} s | {ours_s / peer_s:.2f} |")
    if args.part == "default":
        print(f"| Geometric mean | | | {geometric_mean(row.ours_s / row.peer_s for row in rows):.2f} |")


if __name__ == "__main__":
    main()
