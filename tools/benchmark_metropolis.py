#!/usr/bin/env python3
"""Time `sumo-bisos optimize` beside one free-flow pass of duarouter, and print Markdown.

    benchmark_metropolis.py [TENTH] FULL [--runs peer,bpr,junction,bpr-1,junction-1] [--repeats 1]

TENTH and FULL are folders written by make_metropolis.py. Every run is a whole process from files to files,
with an empty cache and compiled kernels. Ratios appear as far as the chosen runs allow. The exit status is 1
if a run fails or a target is missed. Needs Linux or macOS, and a quiet machine.
"""

import argparse
import hashlib
import json
import os
import platform
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from sumo_bisos.simulation.install import sumo_binary, sumo_environment, sumo_version

GAP = 0.01
PHASES = ("read", "solve", "refine", "write")
RUNS = ("peer", "bpr", "junction", "bpr-1", "junction-1")

MOST_TIME_OVER_PEER = {"bpr": 1.0, "junction": 2.0}
MOST_PEAK_GB = 2.0
MOST_MEMORY_GROWTH = 12.0
LEAST_SPEED_UP = 1.6


class Run(NamedTuple):
    wall_s: float
    peak_gb: float
    summary: dict[str, Any]  # empty for the peer
    routes_sha256: str


class Check(NamedTuple):
    name: str
    measured: str
    target: str
    met: bool


def run_process(command: Sequence[Any], scratch: Path) -> tuple[float, float]:
    """Return the wall time in seconds and the peak resident memory in GB."""
    environment = sumo_environment() | {"SUMO_BISOS_CACHE": str(scratch / "cache")}
    with (scratch / "log").open("w+") as log:
        started = time.perf_counter()
        process = subprocess.Popen(command, stdout=log, stderr=log, env=environment)
        _, status, usage = os.wait4(process.pid, 0)
        wall_s = time.perf_counter() - started
        process.returncode = os.waitstatus_to_exitcode(status)
        if process.returncode:
            log.seek(0)
            sys.exit(f"{' '.join(map(str, command))} ended with {process.returncode}:\n{log.read()[-2000:]}")
    return wall_s, usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024) / 1e9


def measure(name: str, city: Path) -> Run:
    with tempfile.TemporaryDirectory() as folder:
        scratch = Path(folder)
        if name == "peer":
            command: list[Any] = [sumo_binary("duarouter"), "--routing-algorithm", "CCH"]
            command += ["--routing-threads", "2", "--no-step-log", "--no-warnings"]
            command += ["-n", city / "metropolis.net.xml", "-r", city / "metropolis.trips.xml"]
            command += ["-o", scratch / "peer.rou.xml", "--alternatives-output", "NUL"]
            return Run(*run_process(command, scratch), {}, "")
        cost, _, threads = name.partition("-")
        output = scratch / "output"
        command = [sys.executable, "-m", "sumo_bisos", "optimize", city / "scenario.sumocfg", "-o", output]
        command += ["--cost", cost, "--gap", str(GAP), "--refine", "0", "--threads", threads or "2"]
        wall_s, peak_gb = run_process(command, scratch)
        with (output / "optimized.rou.xml").open("rb") as routes:
            digest = hashlib.file_digest(routes, "sha256").hexdigest()
        return Run(wall_s, peak_gb, json.loads((output / "summary.json").read_text()), digest)


def measure_city(city: Path, names: Sequence[str], repeats: int) -> dict[str, Run]:
    """Return each run's repeat of median wall time. The runs take turns, so that drift hits all alike."""
    runs: dict[str, list[Run]] = {name: [] for name in names}
    for _ in range(repeats):
        for name in names:
            runs[name].append(measure(name, city))
            print(f"{city.name}, {name}: {runs[name][-1].wall_s:.1f} s", file=sys.stderr)
    return {name: sorted(each, key=lambda run: run.wall_s)[repeats // 2] for name, each in runs.items()}


def at_most(name: str, value: float, most: float, form: str = ".2f") -> Check:
    return Check(name, format(value, form), f"at most {most:{form}}", value <= most)


def checks(full: dict[str, Run], tenth: dict[str, Run]) -> Iterator[Check]:
    for cost, most in MOST_TIME_OVER_PEER.items():
        if cost not in full:
            continue
        run = full[cost]
        if "peer" in full:
            yield at_most(f"{cost}: time over the peer's", run.wall_s / full["peer"].wall_s, most)
        yield at_most(f"{cost}: gap", gap_of(run), GAP, ".2%")
        yield at_most(f"{cost}: peak memory, GB", run.peak_gb, MOST_PEAK_GB)
        if tenth:
            growth = run.peak_gb / tenth[cost].peak_gb
            yield at_most(f"{cost}: growth of memory", growth, MOST_MEMORY_GROWTH, ".1f")
        if "peer" in tenth:
            growth, peers = (full[name].wall_s / tenth[name].wall_s for name in (cost, "peer"))
            yield at_most(f"{cost}: growth of time, against the peer's", growth, peers, ".1f")
        if single := full.get(f"{cost}-1"):
            gain = single.summary["seconds"]["solve"] / run.summary["seconds"]["solve"]
            target = f"at least {LEAST_SPEED_UP:.2f}"
            yield Check(
                f"{cost}: speed-up of the solve on two threads", f"{gain:.2f}", target, gain >= LEAST_SPEED_UP
            )
            routes = "identical" if single.routes_sha256 == run.routes_sha256 else "different"
            yield Check(
                f"{cost}: routes on one thread and on two", routes, "identical", routes == "identical"
            )


def gap_of(run: Run) -> float:
    return float("inf") if run.summary["gap"] is None else run.summary["gap"]


def run_row(city: Path, name: str, run: Run) -> list[str]:
    row = [city.name, name, f"{run.wall_s:.1f}", f"{run.peak_gb:.2f}"]
    if not run.summary:
        return row + [""] * (len(PHASES) + 3)
    phases_s = [run.summary["seconds"].get(phase, 0.0) for phase in PHASES]
    row += [f"{seconds:.1f}" for seconds in (*phases_s, run.wall_s - sum(phases_s))]
    return [*row, f"{gap_of(run):.2%}", f"{run.summary['searches']:,}"]


def print_table(header: Sequence[str], rows: Sequence[Sequence[str]]) -> None:
    print()
    for row in header, ["---"] * len(header), *rows:
        print("|", " | ".join(row), "|")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument(
        "cities", type=Path, nargs="+", metavar="FOLDER", help="one, or the smaller one first"
    )
    parser.add_argument("--runs", default=",".join(RUNS), help="which of them; -1 means one thread")
    parser.add_argument("--repeats", type=int, default=1, help="of each run; the median is shown")
    args = parser.parse_args()
    names = list(dict.fromkeys(args.runs.split(",")))
    if not set(names) <= set(RUNS):
        parser.error(f"--runs takes some of {', '.join(RUNS)}")
    if len(args.cities) > 2 or args.repeats < 1:
        parser.error("give one or two folders, and at least one repeat")
    cities = [city.resolve() for city in args.cities]
    for city in cities:
        if not (city / "metropolis.net.xml").is_file():
            parser.error(f"{city} was not written by make_metropolis.py")

    # An untimed run compiles the kernels.
    for cost in {name.partition("-")[0] for name in names} - {"peer"}:
        measure(cost, cities[0])
    *smaller, city = cities
    tenth = measure_city(smaller[0], [n for n in names if "-" not in n], args.repeats) if smaller else {}
    full = measure_city(city, names, args.repeats)

    print(f"{platform.platform()}, {os.cpu_count()} cores, SUMO {sumo_version()}. Times in seconds.")
    header = ["City", "Run", "Wall time", "Peak GB", *map(str.title, PHASES), "Other", "Gap", "Searches"]
    rows = [run_row(cities[0], name, run) for name, run in tenth.items()]
    print_table(header, rows + [run_row(city, name, run) for name, run in full.items()])
    results = list(checks(full, tenth))
    if results:
        rows = [[*check[:3], "yes" if check.met else "**no**"] for check in results]
        print_table([city.name, "Measured", "Target", "Met"], rows)
    sys.exit(not all(check.met for check in results))


if __name__ == "__main__":
    main()
