"""What the TNTP benchmark and the paper's experiments share: the networks, their known answers, and runs."""

import math
import os
import platform
from collections.abc import Iterable, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from sumo_bisos.assignment.interface import Params, Progress, Solution
from sumo_bisos.assignment.methods import method_named
from sumo_bisos.assignment.problem import Problem
from sumo_bisos.formats.tntp import read_tntp
from sumo_bisos.routing import Router

SHARED = Path(__file__).resolve().parents[2] / "shared"
THREADS = 2
EXACT_GAP = 1e-5


class Known(NamedTuple):
    optimum: float
    equilibrium: float


# Total travel times for the fractional demand, from Algorithm B (TAP-B) at a relative gap of 1e-7.
KNOWN = {
    "SiouxFalls": Known(7_194_256, 7_480_215),
    "Anaheim": Known(1_395_015, 1_419_913),
    "Barcelona": Known(1_334_389, 1_365_712),
    "Chicago-Sketch": Known(17_953_268, 18_377_322),
    "Berlin-Center": Known(21_145_055, 21_275_608),
}


def read_network(folder: Path, name: str) -> Problem:
    """Read a network from a folder that is laid out like Transportation Networks for Research."""
    found = sorted((folder / name).glob("*_net.tntp"))
    if not found:
        raise SystemExit(f"There is no *_net.tntp in {folder / name}. Name the networks' folder with --tntp.")
    return read_tntp(found[0]).problem


def rounded(problem: Problem) -> Problem:
    """Return the problem with its whole vehicles as the demand, also for methods that split them."""
    return replace(problem, volume=None)


def selfish(problem: Problem) -> Problem:
    return replace(problem, demand=problem.demand._replace(selfish=np.ones_like(problem.demand.selfish)))


def solve(
    problem: Problem, method: str, *, down_to: float = 0.0, seconds: float = math.inf, **params: Any
) -> Solution:
    """Run a method until it ends by itself, its total is `down_to`, or the time is up."""

    def stop(progress: Progress) -> bool:
        return progress.total_cost <= down_to or progress.seconds >= seconds

    return method_named(method)(problem, Router(problem.graph, THREADS), Params(**params), stop)


def optimum_between(problem: Problem, gap: float = EXACT_GAP) -> tuple[float, float]:
    """Return two close totals between which the fractional optimum lies, found without BISOS."""
    fractional = solve(problem, "frank-wolfe", gap=gap, biconjugate=True).fractional
    assert fractional is not None
    return fractional.lower_bound, fractional.total_cost


def first_at(history: Iterable[Progress], total: float) -> Progress | None:
    """Return where a run first had at most this total."""
    return next((row for row in history if row.total_cost <= total), None)


def effort(row: Progress | None) -> str:
    return "never" if row is None else f"{row.route_computations:,} / {row.searches:,} / {row.seconds:.2f}"


def geometric_mean(values: Sequence[float]) -> float:
    return math.prod(values) ** (1 / len(values))


def table(title: str, header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    """Return a Markdown table under a heading."""
    lines = [f"| {' | '.join(row)} |" for row in (header, ["---"] * len(header), *rows)]
    return "\n".join([f"### {title}", "", *lines, ""])


def machine() -> str:
    return f"{THREADS} threads on {os.cpu_count()} cores ({platform.machine()})"
