"""Hold the lean loader against SUMO on several sets of routes: speed, mean, order, and edge by edge.

    python tools/benchmark_loader.py CONFIG ROUTES ROUTES ROUTES [ROUTES ...] [--seeds N]

Each ROUTES is a route file or an output folder for that scenario. The loader is calibrated on the first two,
and the others show how far that carries. Run it on an idle machine.
"""

import argparse
import itertools
import resource
import statistics
import subprocess
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np

from sumo_bisos import OptimizeOptions
from sumo_bisos._support.arrays import Floats, Ragged
from sumo_bisos._support.threads import core_count
from sumo_bisos.assignment.initial_routes import initial_routes
from sumo_bisos.costs.junction import JunctionModel
from sumo_bisos.formats.writing.routes import RouteWriter
from sumo_bisos.loading.lean import LeanLoader
from sumo_bisos.loading.loader import Loading
from sumo_bisos.loading.micro.links import Links
from sumo_bisos.refinement.calibration import calibrate
from sumo_bisos.simulator.install import sumo_binary, sumo_environment
from sumo_bisos.simulator.loader import SumoLoader
from sumo_bisos.workflows.lean import lean_loader
from sumo_bisos.workflows.load import load_input, simulable
from sumo_bisos.workflows.preparation import (
    cost_model,
    leg_router,
    read_files,
    select_vehicles,
    starting_routes,
)
from sumo_bisos.workflows.refine import dynamic_problem

LOADS = 5
CLEAR_DIFFERENCE = 0.05
WORST_EDGES = 3


def seconds_by_link(loadings: list[Loading], links: Links) -> Floats:
    """Return the mean total time from entering each link to entering the next."""
    totals = np.zeros(links.roads.edges)
    for each in loadings:
        entered_s, left_s = each.periods_s()
        totals += np.bincount(links.of_edge[each.edges.values], left_s - entered_s, len(totals))
    return totals / len(loadings)


def mean_s(loadings: list[Loading]) -> float:
    return statistics.fmean(each.journey_s.mean() for each in loadings)


def speed_over_sumo(lean: LeanLoader, writer: RouteWriter, edges: Ragged) -> float:
    with tempfile.TemporaryDirectory() as scratch:
        command = [sumo_binary("sumo"), "-c", writer.write(edges, Path(scratch)), "--end", "-1", "-W"]
        before_s = resource.getrusage(resource.RUSAGE_CHILDREN).ru_utime
        subprocess.run(command, env=sumo_environment(), check=True, capture_output=True)
        sumo_s = resource.getrusage(resource.RUSAGE_CHILDREN).ru_utime - before_s
    started_s = time.process_time()
    for seed in range(LOADS):
        lean.drive(edges, seed)
    return sumo_s * LOADS / (time.process_time() - started_s)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("config", type=Path)
    parser.add_argument("routes", type=Path, nargs="+")
    parser.add_argument("--seeds", type=int, default=2, help="SUMO runs of each set")
    parser.add_argument("--coarse", action="store_true", help="measure the model that a metropolis gets")
    args = parser.parse_args()
    scenario, options = simulable(load_input(args.config)), OptimizeOptions()
    roads, files = scenario.roads, read_files(scenario, options)
    model = cost_model(files, roads, options)
    assert isinstance(model, JunctionModel)
    legs, chains, router = leg_router(model.network, files.fleet, 1)
    given = initial_routes(model, files.fleet, legs, chains, router, files.fleet.given)
    demand, selection = select_vehicles(files, model, legs, given, options)
    routes = [
        starting_routes(model, files.fleet, demand, chains, router, given.routes, each)
        for each in args.routes
    ]
    sets = [model.network.edges_of(legs.joined(each)) for each in routes]
    lean = lean_loader(files, roads, lambda: sets[0], demand.driving, is_coarse=args.coarse)
    writer = RouteWriter(files, roads, selection.unchanged, selection.left_out)
    sumo = SumoLoader(writer)

    with ThreadPoolExecutor(core_count()) as pool:
        futures = [[pool.submit(sumo.load, edges, seed + 1) for seed in range(args.seeds)] for edges in sets]
    runs = [[future.result() for future in each] for each in futures]
    plain = [[lean.load(edges, seed) for seed in range(LOADS)] for edges in sets]
    speed = statistics.median(speed_over_sumo(lean, writer, sets[-1]) for _ in range(3))
    problem = dynamic_problem(model, demand, lean, None, options, lambda: False)
    seen = [(each, run[0]) for each, run in zip(routes[:2], runs, strict=False)]
    lean = lean.with_friction(calibrate(model, problem, seen).friction)
    fitted: list[list[Loading]] = [[lean.load(edges, seed) for seed in range(LOADS)] for edges in sets]

    print(f"On the last set, the loader is {speed:.0f} times as fast as plain `sumo`, in processor time.\n")
    print("| Routes | SUMO | Loader | Calibrated | Error by edge | Worst edges, in seconds a journey |")
    print("| --- " * 6 + "|")
    for name, run, before, after in zip(args.routes, runs, plain, fitted, strict=True):
        expected_s = seconds_by_link(run, lean.links)
        error_s = seconds_by_link(after, lean.links) - expected_s
        worst = ", ".join(
            f"{lean.links.roads.edge_ids[edge]} {error_s[edge] / len(run[0].journey_s):+.1f}"
            for edge in np.argsort(-np.abs(error_s))[:WORST_EDGES]
        )
        errors = " | ".join(f"{mean_s(each) / mean_s(run) - 1:+.1%}" for each in (before, after))
        print(
            f"| {name} | {mean_s(run):.1f} s | {errors} | {np.abs(error_s).sum() / expected_s.sum():.0%} | "
            f"{worst} |"
        )
    means_s = sorted((mean_s(run), mean_s(after)) for run, after in zip(runs, fitted, strict=True))
    agree = [
        low[1] < high[1]
        for low, high in itertools.combinations(means_s, 2)
        if high[0] > low[0] * (1 + CLEAR_DIFFERENCE)
    ]
    print(
        f"\nOf {len(agree)} pairs that differ by over {CLEAR_DIFFERENCE:.0%} in SUMO, it orders {sum(agree)} "
        f"alike."
    )


if __name__ == "__main__":
    main()
