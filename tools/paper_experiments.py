"""Repeat the experiments of the BISOS paper: write its four figures, and print its claims as Markdown.

    python tools/paper_experiments.py [-o FOLDER] [--networks NAME...] [--sweep NAME...]
        [--full | --city SUMOCFG]

A network is a folder under --tntp, or `metropolis`: by default the tenth-size one, generated here. All
methods solve the same whole-vehicle demand under BPR costs.
"""

import argparse
import os
import statistics
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from paper_figures import draw_figures
from public_networks import (
    KNOWN,
    SHARED,
    effort,
    first_at,
    machine,
    optimum_between,
    read_network,
    rounded,
    solve,
    table,
)

from sumo_bisos import OptimizeOptions
from sumo_bisos.assignment.initial_routes import initial_routes
from sumo_bisos.assignment.interface import Progress
from sumo_bisos.assignment.problem import Problem
from sumo_bisos.assignment.static import LegPairs
from sumo_bisos.costs.terms import with_fixed_flow
from sumo_bisos.formats.demand import read_demand
from sumo_bisos.formats.network import read_roads
from sumo_bisos.formats.sumocfg import read_config
from sumo_bisos.simulator.install import sumo_binary, sumo_environment
from sumo_bisos.workflows.preparation import cost_model, leg_router, select_vehicles

NETWORKS = (*KNOWN, "metropolis")
SWEPT = ("Anaheim", "Berlin-Center", "metropolis")  # on the others, each of these runs takes up to minutes
TENTH = ("--side", "48", "--trips", "30900")
PAPER_CAPACITY_VPH = 2000.0
# At the paper's capacity no link of the tenth-size city is congested. At this one its worst link is about as
# saturated as that of the full city: five times over.
TENTH_CAPACITY_VPH = 300.0
PUBLISHED = {"threshold": 1.0, "step_size": 20, "failed_attempts": 1, "seed": 0}
VARIED: dict[str, tuple[Any, ...]] = {
    "threshold": (0.5, 0.75, 1.0, 1.25),
    "step_size": (5, 20, 80, 320),
    "failed_attempts": (1, 2, 5, 10),
    "seed": (0, 1, 2, 3, 4),
}
REFERENCES = ("bisos", "frank-wolfe", "frank-wolfe-integer")
OPTIMUM_GAP = 1e-4


@dataclass
class Study:
    """The runs on one network. A run is its history."""

    name: str
    vehicles: int
    optimum: float  # a lower bound within OPTIMUM_GAP of it
    most_seconds: float
    methods: dict[str, list[Progress]] = field(default_factory=dict)
    varied: dict[str, dict[Any, list[Progress]]] = field(default_factory=dict)

    def excess(self, row: Progress) -> float:
        return row.total_cost / self.optimum - 1

    def outcome(self, run: list[Progress]) -> str:
        cut_short = "*" * (run[-1].seconds >= self.most_seconds)
        return f"{self.excess(run[-1]):.2%} at {run[-1].route_computations / self.vehicles:.2f}{cut_short}"


def city_problem(path: Path, capacity_vph: float) -> Problem:
    config = read_config(path)
    roads = read_roads(config.net_file, config.additional_files, config.options)
    options = OptimizeOptions(cost="bpr", capacity=capacity_vph)
    demand = read_demand(config, roads)
    model = cost_model(demand, roads, options)
    legs, chains, router = leg_router(model.network, demand.fleet, threads=1)
    given = initial_routes(model, demand.fleet, legs, chains, router, demand.fleet.given)
    vehicles = select_vehicles(demand, model, legs, given, options)[0]
    fixed = vehicles.flow(model.free_time, given.routes, vehicles.driving & ~vehicles.movable)
    costs = with_fixed_flow(model.costs(fixed, vehicles.period_s, vehicles.scale, None), fixed)
    return Problem(model.network.graph, costs, LegPairs(vehicles, chains).demand)


def load(name: str, options: argparse.Namespace) -> Problem:
    if name != "metropolis":
        return rounded(read_network(options.tntp, name))
    if options.city:
        return city_problem(options.city, options.capacity or PAPER_CAPACITY_VPH)
    if not options.generator.is_file():
        sys.exit(f"There is no {options.generator}. Name it with --generator, or a scenario with --city.")
    with tempfile.TemporaryDirectory() as folder:
        size, capacity_vph = ((), PAPER_CAPACITY_VPH) if options.full else (TENTH, TENTH_CAPACITY_VPH)
        subprocess.run(
            [sys.executable, options.generator, folder, *size],
            check=True,
            stdout=sys.stderr,
            env=_with_netconvert(),
        )
        return city_problem(Path(folder, "scenario.sumocfg"), options.capacity or capacity_vph)


def _with_netconvert() -> dict[str, str]:
    environment = sumo_environment()
    folder = Path(sumo_binary("netconvert")).parent
    return environment | {"PATH": f"{folder}{os.pathsep}{environment.get('PATH', '')}"}


def study(name: str, problem: Problem, seconds: float, sweep: bool) -> Study:
    def run(method: str, **params: Any) -> list[Progress]:
        print(name, method, params, file=sys.stderr, flush=True)
        solution = solve(problem, method, seconds=seconds, **params)
        return solution.history[:-1] if solution.fractional else solution.history  # without the rounding

    for method in (*REFERENCES, "bisos-paper"):
        solve(problem, method, seconds=0.2)  # loads the kernels
    vehicles = int(problem.demand.vehicles.sum())
    found = Study(name, vehicles, optimum_between(problem, OPTIMUM_GAP)[0], seconds)
    found.methods = {method: run(method) for method in REFERENCES}
    published = found.methods["bisos-paper"] = run("bisos-paper", **PUBLISHED)
    for option, values in VARIED.items() if sweep else ():
        found.varied[option] = {
            value: published
            if value == PUBLISHED[option]
            else run("bisos-paper", **PUBLISHED | {option: value})
            for value in values
        }
    return found


def tables(studies: list[Study]) -> Iterator[str]:
    methods = ("bisos-paper", "frank-wolfe-integer", "frank-wolfe", "bisos")
    yield table(
        "Where each method ends",
        ["Network", "Free-flow routes", *(f"`{method}`" for method in methods)],
        [
            [
                s.name,
                f"{s.excess(s.methods['bisos-paper'][0]):.2%}",
                *(s.outcome(s.methods[m]) for m in methods),
            ]
            for s in studies
        ],
    )
    rows = []
    for each in studies:
        total = each.methods["bisos-paper"][-1].total_cost * (1 + 1e-9)
        ours, theirs = (first_at(each.methods[method], total) for method in ("bisos-paper", "frank-wolfe"))
        ratio = "-"
        if ours and theirs and ours.route_computations:
            ratio = f"{theirs.route_computations / ours.route_computations:.1f}"
        rows.append([each.name, effort(ours), effort(theirs), ratio])
    yield table(
        "Route computations / searches / seconds to the total at which `bisos-paper` ends",
        ["Network", "`bisos-paper`", "`frank-wolfe`", "Times fewer route computations"],
        rows,
    )
    yield table(
        "Route computations / searches / seconds to come within 1%",
        ["Network", *(f"`{method}`" for method in methods)],
        [[s.name, *(effort(first_at(s.methods[m], 1.01 * s.optimum)) for m in methods)] for s in studies],
    )
    studies = [each for each in studies if each.varied]
    for option, symbol in ("threshold", "TH"), ("step_size", "sigma"), ("failed_attempts", "FAL"):
        yield table(
            f"`bisos-paper` by `--{option.replace('_', '-')}`",
            ["Network", *(f"{symbol} = {value:g}" for value in VARIED[option])],
            [[s.name, *map(s.outcome, s.varied[option].values())] for s in studies],
        )
    totals = [[run[-1].total_cost for run in s.varied["seed"].values()] for s in studies]
    yield table(
        f"`bisos-paper` over {len(VARIED['seed'])} seeds",
        ["", *(s.name for s in studies)],
        [
            [
                "Deviation over mean of the total",
                *(f"{statistics.stdev(t) / statistics.mean(t):.1e}" for t in totals),
            ]
        ],
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("-o", "--output", type=Path, default=Path("paper-figures"))
    parser.add_argument("--networks", nargs="+", default=NETWORKS, metavar="NAME")
    parser.add_argument("--sweep", nargs="*", default=SWEPT, metavar="NAME", help="where parameters vary")
    parser.add_argument("--tntp", type=Path, default=SHARED / "tntp", help="holds a folder for each network")
    parser.add_argument("--generator", type=Path, default=SHARED / "tools/make_metropolis.py")
    parser.add_argument("--full", action="store_true", help="generate the metropolis at the paper's size")
    parser.add_argument("--city", type=Path, help="a .sumocfg to use as the metropolis")
    parser.add_argument("--capacity", type=float, help="of the metropolis, in vehicles per lane and hour")
    parser.add_argument("--seconds", type=float, default=120, help="a run is cut short after this; marked *")
    options = parser.parse_args()
    studies = [
        study(name, load(name, options), options.seconds, name in options.sweep) for name in options.networks
    ]
    print(f"Measured with {machine()}.\n", *tables(studies), sep="\n")
    draw_figures(studies, options.output)


if __name__ == "__main__":
    main()
