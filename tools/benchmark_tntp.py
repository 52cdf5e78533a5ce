"""Check the solvers against known answers, and time them beside AequilibraE. Prints Markdown.

    python tools/benchmark_tntp.py [--tntp FOLDER] [--only exact default race speed] [--peer-python PYTHON]

AequilibraE comes with `pip install ".[bench]"`, or from the environment of --peer-python. The exit status
is 1 if a target is missed.
"""

import argparse
import json
import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Any

import numpy as np
from public_networks import (
    EXACT_GAP,
    KNOWN,
    SHARED,
    THREADS,
    effort,
    first_at,
    geometric_mean,
    machine,
    optimum_between,
    read_network,
    rounded,
    selfish,
    solve,
    table,
)

from sumo_bisos.assignment.problem import Problem
from sumo_bisos.formats.tntp import read_tntp

TIMED = ("Barcelona", "Chicago-Sketch", "Berlin-Center")
# The total at equilibrium is not what the method minimises, so it settles more slowly than the gap.
EQUILIBRIUM_GAP = 1e-6
GAP = 1e-3
RACE_GAPS = (1e-2, 1e-3)
# Targets.
EXACT_TO = 1e-4
FEWER_ROUTES = 15
SHARE_OF_PEER = 0.5


def exact(options: argparse.Namespace) -> list[str]:
    rows, missed = [], []
    for name in options.networks:
        problem = read_network(options.tntp, name)
        row, totals = [name], []
        for demand, gap, known in zip(
            (problem, selfish(problem)), (EXACT_GAP, EQUILIBRIUM_GAP), KNOWN[name], strict=True
        ):
            fractional = solve(demand, "frank-wolfe", gap=gap, biconjugate=True).fractional
            assert fractional is not None
            totals.append(fractional.total_cost)
            row += [f"{totals[-1]:,.0f}", f"{totals[-1] / known - 1:+.4%}"]
            if abs(totals[-1] / known - 1) > EXACT_TO:
                missed.append(f"{name}: the exact method gives {totals[-1]:,.0f}, not {known:,}")
        rows.append([*row, f"{totals[1] / totals[0]:.4f}"])
    header = "Network", "Optimum", "Off by", "Equilibrium", "Off by", "Price of anarchy"
    print(table("The exact method against Algorithm B", header, rows), flush=True)
    return missed


def default(options: argparse.Namespace) -> list[str]:
    quality, efforts, ratios, missed = [], [], [], []
    for name in options.networks:
        problem = rounded(read_network(options.tntp, name))
        low, high = optimum_between(problem)
        ours = solve(problem, "bisos", gap=GAP)
        total, bound = ours.final.total_cost, max(row.lower_bound for row in ours.history)
        quality.append([name, f"{low:,.0f}", f"{total / low - 1:+.3%}", f"{bound / low - 1:+.3%}"])
        if total > (1 + GAP) * low or bound > high:
            missed.append(f"{name}: bisos has {total:,.0f} with a bound of {bound:,.0f}; optimum {low:,.0f}")

        near = 1.01 * low
        plain, conjugate = (
            first_at(solve(problem, "frank-wolfe", down_to=near, gap=0, biconjugate=each).history, near)
            for each in (False, True)
        )
        mine = first_at(ours.history, near)
        ratios.append(plain.route_computations / max(mine.route_computations, 1) if plain and mine else 0)
        efforts.append([name, effort(mine), effort(plain), effort(conjugate), f"{ratios[-1]:.1f}"])
    efforts.append(["Geometric mean", "", "", "", f"{geometric_mean(ratios):.1f}"])
    if geometric_mean(ratios) < FEWER_ROUTES:
        missed.append(f"bisos needs only {geometric_mean(ratios):.1f} times fewer route computations")
    header = ["Network", "Optimum of the rounded demand", "Total of `bisos`", "Its lower bound"]
    print(table("The default method against the optimum", header, quality))
    header = ["Network", "`bisos`", "`frank-wolfe`", "with `--biconjugate`", "Times fewer than `frank-wolfe`"]
    print(table("Route computations / searches / seconds to come within 1%", header, efforts), flush=True)
    return missed


def race(options: argparse.Namespace) -> list[str]:
    """Hold the seconds of `bisos` against those of bi-conjugate Frank-Wolfe. The two take turns."""
    rows, ratios = [], []
    for name in options.networks:
        problem = rounded(read_network(options.tntp, name))
        totals = (1 + np.array(RACE_GAPS)) * optimum_between(problem)[0]
        _seconds_to(totals, problem, "bisos")  # loads the kernels
        runs = [
            [_seconds_to(totals, problem, "bisos"), _seconds_to(totals, problem, "frank-wolfe", True)]
            for _ in range(options.repeats)
        ]
        ours_s, peer_s = np.median(runs, axis=0)
        ratios.append(ours_s / peer_s)
        cells = (
            f"{one:.3f} / {other:.3f} = {one / other:.2f}" for one, other in zip(ours_s, peer_s, strict=True)
        )
        rows.append([name, *cells])
    means = [geometric_mean(each) for each in np.transpose(ratios)]
    rows.append(["Geometric mean", *(f"{each:.2f}" for each in means)])
    header = ["Network", *(f"To within {gap:.1%}" for gap in RACE_GAPS)]
    print(table("Seconds of `bisos` over those of bi-conjugate Frank-Wolfe", header, rows), flush=True)
    return ["bisos is no faster than bi-conjugate Frank-Wolfe"] * int(max(means) >= 1)


def _seconds_to(totals: np.ndarray, problem: Problem, method: str, biconjugate: bool = False) -> list[float]:
    history = solve(problem, method, down_to=totals.min(), gap=0, biconjugate=biconjugate).history
    return [row.seconds if (row := first_at(history, total)) else np.inf for total in totals]


def speed(options: argparse.Namespace) -> list[str]:
    rows, missed = [], []
    for name in filter(TIMED.__contains__, options.networks):
        problem = read_network(options.tntp, name)
        _timed(problem)  # loads the kernels
        runs = [_timed(problem) for _ in range(options.repeats)]
        peer = _peer(options, name)
        ours_s, peer_s = statistics.median(run[0] for run in runs), statistics.median(peer["seconds"])
        above = peer["total"] / KNOWN[name].optimum - 1
        gap = runs[0][1]
        rows.append(
            [name, f"{ours_s:.2f}", f"{gap:.3%}", f"{peer_s:.2f}", f"{above:.3%}", f"{ours_s / peer_s:.2f}"]
        )
        if ours_s > SHARE_OF_PEER * peer_s or gap > GAP:
            missed.append(
                f"{name}: bisos takes {ours_s / peer_s:.2f} of AequilibraE's time, to a gap of {gap:.3%}"
            )
    if rows:
        header = "Network", "`bisos` (s)", "Its proved gap", "AequilibraE (s)", "Its excess", "Ratio"
        print(table(f"Solve time beside AequilibraE {peer['version']}", header, rows), flush=True)
    return missed


def _timed(problem: Problem) -> tuple[float, float]:
    """Return the seconds and the gap of a solve from nothing: no preprocessing is cached."""
    with tempfile.TemporaryDirectory() as cache:
        os.environ["SUMO_BISOS_CACHE"] = cache
        started = time.perf_counter()
        final = solve(problem, "bisos", gap=GAP).final
        seconds = time.perf_counter() - started
    del os.environ["SUMO_BISOS_CACHE"]
    return seconds, final.gap


def _peer(options: argparse.Namespace, name: str) -> dict[str, Any]:
    tntp = read_tntp(min((options.tntp / name).glob("*_net.tntp")))
    demand = tntp.problem.demand
    ends = {"origin": tntp.node_number[demand.origin], "destination": tntp.node_number[demand.destination]}
    with tempfile.TemporaryDirectory() as folder:
        np.savez(Path(folder, "given.npz"), volume=tntp.problem.volume, **ends, **tntp.links._asdict())
        script = Path(__file__).resolve().with_name("aequilibrae_peer.py")
        run = subprocess.run(
            [options.peer_python, script, "given.npz", *map(str, (GAP, THREADS, options.repeats))],
            cwd=folder,
            env=os.environ | {"AEQ_SHOW_PROGRESS": "FALSE"},
            capture_output=True,
            text=True,
        )
    if run.returncode:
        sys.exit(
            f'{run.stderr[-2000:]}\nAequilibraE did not run. Try pip install ".[bench]", or --peer-python.'
        )
    return json.loads(run.stdout.splitlines()[-1])


def main() -> None:
    parts = {"exact": exact, "default": default, "race": race, "speed": speed}
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--tntp", type=Path, default=SHARED / "tntp", help="holds a folder for each network")
    parser.add_argument("--networks", nargs="+", choices=KNOWN, default=list(KNOWN))
    parser.add_argument("--only", nargs="+", choices=parts, default=list(parts))
    parser.add_argument("--peer-python", type=os.path.abspath, default=sys.executable)
    parser.add_argument("--repeats", type=int, default=5, help="timed runs, of which the median counts")
    options = parser.parse_args()
    print(f"Measured with {machine()}.\n")
    missed = [miss for part in options.only for miss in parts[part](options)]
    if missed:
        sys.exit("\n".join(["Missed:", *missed]))


if __name__ == "__main__":
    main()
