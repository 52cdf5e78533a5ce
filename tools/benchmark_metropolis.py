#!/usr/bin/env python3
"""Time `sumo-bisos optimize` beside one free-flow pass of duarouter, and print Markdown.

    benchmark_metropolis.py [TENTH] FULL [--runs peer,bpr,junction,bpr-1,junction-1,default] [--repeats 1]

TENTH and FULL are folders written by make_metropolis.py. Every run is a whole process from files to files,
with an empty cache and compiled kernels. Ratios appear as far as the chosen runs allow. The exit status is 1
if a run fails or a target is missed. Needs Linux or macOS, and a quiet machine. On TENTH, `default` is a few
steps with the coarse model of the loader, which FULL gets by itself.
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
from statistics import median
from typing import Any, NamedTuple

from sumo_bisos.simulator.install import sumo_binary, sumo_environment, sumo_version

GAP = 0.01
PHASES = ("read", "solve", "refine", "write")
# A smaller city would get the loader's fine model, whose time cannot be held against the coarse one's.
AS_A_METROPOLIS = """
from sumo_bisos.refinement import budget
from sumo_bisos.cli import main
budget.FINE_STEP_S = budget.SUMO_S = 1.0
budget.STAGE_S = 1.0
main()
"""
RUNS = ("peer", "bpr", "junction", "bpr-1", "junction-1", "default")

MOST_TIME_OVER_PEER = {"bpr": 1.0, "junction": 0.25}
MOST_PEAK_GB = 2.0
MOST_MEMORY_GROWTH = 12.0
LEAST_SPEED_UP = 1.6
# Of `default`, which is `optimize` with no options.
LEAST_LOADS, MOST_DEFAULT_OVER_PEER, MOST_DEFAULT_GB = 10, 5.0, 4.0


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
        seconds = time.perf_counter() - started
        process.returncode = os.waitstatus_to_exitcode(status)
        if process.returncode:
            log.seek(0)
            sys.exit(f"{' '.join(map(str, command))} ended with {process.returncode}:\n{log.read()[-2000:]}")
    return seconds, usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024) / 1e9


def measure(name: str, city: Path, is_smaller: bool) -> Run:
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
        program = ["-c", AS_A_METROPOLIS] if is_smaller and name == "default" else ["-m", "sumo_bisos"]
        command = [sys.executable, *program, "optimize", city / "scenario.sumocfg", "-o", output]
        command += ["--threads", threads or "2"]
        command += ["--cost", cost, "--gap", str(GAP), "--refine", "0"] * (name != "default")
        used = run_process(command, scratch)
        with (output / "optimized.rou.xml").open("rb") as routes:
            digest = hashlib.file_digest(routes, "sha256").hexdigest()
        return Run(*used, json.loads((output / "summary.json").read_text()), digest)


def measure_city(
    city: Path, names: Sequence[str], repeats: int, is_smaller: bool = False
) -> dict[str, list[Run]]:
    """The runs take turns, so that drift hits all alike."""
    runs: dict[str, list[Run]] = {name: [] for name in names}
    for _ in range(repeats):
        for name in names:
            runs[name].append(measure(name, city, is_smaller))
            print(f"{city.name}, {name}: {runs[name][-1].wall_s:.1f} s", file=sys.stderr)
    return runs


def wall_s(runs: list[Run]) -> float:
    return median(run.wall_s for run in runs)


def phase_s(runs: list[Run], phase: str) -> float:
    return median(run.summary["seconds"][phase] for run in runs)


def peak_gb(runs: list[Run]) -> float:
    return max(run.peak_gb for run in runs)


def spread(values: Sequence[float], form: str) -> str:
    return f" ({min(values):{form}} to {max(values):{form}})" if len(values) > 1 else ""


def at_most(name: str, value: float, most: float, form: str = ".2f") -> Check:
    return Check(name, format(value, form), f"at most {most:{form}}", value <= most)


def checks(full: dict[str, list[Run]], tenth: dict[str, list[Run]]) -> Iterator[Check]:
    if default := full.get("default"):
        loads = default[0].summary["dynamic"]["loads"]
        yield Check("default: loads", str(loads), f"at least {LEAST_LOADS}", loads >= LEAST_LOADS)
        yield at_most("default: peak memory, GB", peak_gb(default), MOST_DEFAULT_GB)
        if "peer" in full:
            ratio = wall_s(default) / wall_s(full["peer"])
            yield at_most("default: time over the peer's", ratio, MOST_DEFAULT_OVER_PEER)
        if tenth:
            yield at_most(
                "default: growth of the loader's time per vehicle-second",
                load_s(default) / load_s(tenth["default"]),
                2.0,
            )
    for cost, most in MOST_TIME_OVER_PEER.items():
        if cost not in full:
            continue
        runs = full[cost]
        if "peer" in full:
            yield at_most(f"{cost}: time over the peer's", wall_s(runs) / wall_s(full["peer"]), most)
        yield at_most(f"{cost}: gap", gap_of(runs), GAP, ".2%")
        yield at_most(f"{cost}: peak memory, GB", peak_gb(runs), MOST_PEAK_GB)
        if tenth:
            growth = peak_gb(runs) / peak_gb(tenth[cost])
            yield at_most(f"{cost}: growth of memory", growth, MOST_MEMORY_GROWTH, ".1f")
        if "peer" in tenth:
            growth, peers = (wall_s(full[name]) / wall_s(tenth[name]) for name in (cost, "peer"))
            yield at_most(f"{cost}: growth of time, against the peer's", growth, peers, ".1f")
        if single := full.get(f"{cost}-1"):
            gain = phase_s(single, "solve") / phase_s(runs, "solve")
            gains = [
                phase_s([one], "solve") / phase_s([two], "solve")
                for one, two in zip(single, runs, strict=True)
            ]
            measured = f"{gain:.2f}{spread(gains, '.2f')}"
            target = f"at least {LEAST_SPEED_UP:.2f}"
            yield Check(
                f"{cost}: speed-up of the solve on two threads", measured, target, gain >= LEAST_SPEED_UP
            )
            routes = "identical" if len({run.routes_sha256 for run in single + runs}) == 1 else "different"
            yield Check(
                f"{cost}: routes on one thread and on two", routes, "identical", routes == "identical"
            )


def load_s(runs: list[Run]) -> float:
    dynamic = runs[0].summary["dynamic"]
    return dynamic["loading_s"] / dynamic["loaded_vehicle_s"]


def gap_of(runs: list[Run]) -> float:
    return max(float("inf") if run.summary["gap"] is None else run.summary["gap"] for run in runs)


def run_row(city: Path, name: str, runs: list[Run]) -> list[str]:
    wall = f"{wall_s(runs):.1f}{spread([run.wall_s for run in runs], '.1f')}"
    row = [city.name, name, wall, f"{peak_gb(runs):.2f}"]
    if name == "peer":
        return row + [""] * (len(PHASES) + 3)
    other_s = median(run.wall_s - sum(run.summary["seconds"].values()) for run in runs)
    row += [f"{seconds:.1f}" for seconds in (*(phase_s(runs, phase) for phase in PHASES), other_s)]
    return [*row, f"{gap_of(runs):.2%}", f"{runs[0].summary['searches']:,}"]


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
    parser.add_argument("--repeats", type=int, default=1, help="of each run: median times, the highest peak")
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

    for name in {name.partition("-")[0] for name in names} - {"peer"}:  # untimed runs compile the kernels
        measure(name, cities[0], is_smaller=True)
    *smaller, city = cities
    tenth = (
        measure_city(smaller[0], [n for n in names if "-" not in n], args.repeats, True) if smaller else {}
    )
    full = measure_city(city, names, args.repeats)

    print(f"{platform.platform()}, {os.cpu_count()} cores, SUMO {sumo_version()}. Times in seconds.")
    header = ["City", "Run", "Wall time", "Peak GB", *map(str.title, PHASES), "Other", "Gap", "Searches"]
    rows = [run_row(cities[0], name, runs) for name, runs in tenth.items()]
    print_table(header, rows + [run_row(city, name, runs) for name, runs in full.items()])
    results = list(checks(full, tenth))
    if results:
        rows = [[*check[:3], "yes" if check.met else "**no**"] for check in results]
        print_table([city.name, "Measured", "Target", "Met"], rows)
    sys.exit(not all(check.met for check in results))


if __name__ == "__main__":
    main()
