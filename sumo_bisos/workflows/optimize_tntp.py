"""`optimize` for TNTP input."""

from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from sumo_bisos._options import BPR_OPTIONS, OptimizeOptions
from sumo_bisos._support.arrays import Ragged
from sumo_bisos._support.errors import InputError
from sumo_bisos.assignment.aggregation import staying
from sumo_bisos.assignment.cheapest import cheapest_routes
from sumo_bisos.assignment.guidance.compliance import merge_pairs, split_pairs
from sumo_bisos.assignment.guidance.detours import cap_figures, detours
from sumo_bisos.assignment.guidance.warm_start import refit
from sumo_bisos.assignment.methods import method_named
from sumo_bisos.assignment.problem import Assignment, Problem, arc_flows
from sumo_bisos.costs.terms import total_time
from sumo_bisos.formats.tntp import Tntp, read_routes, read_tntp, write_tntp
from sumo_bisos.results.folder import new_result, protect_inputs
from sumo_bisos.results.summary import Job
from sumo_bisos.routing import Router

LISTED_PAIRS = 20
_FOR_SUMO = ("begin", "end", *BPR_OPTIONS, "guided_types", "compress")


def optimize_tntp(job: Job, net: Path, trips: Path | None, directory: Path) -> dict[str, Any]:
    options = job.options
    _refuse_sumo_options(net, options)
    with job.phase("read"):
        tntp = read_tntp(net, trips, options.scale)
        protect_inputs(directory, tntp.input_files)
        job.notes += tntp.notes
        earlier = None
        if options.warm_start is not None:
            path = Path(options.warm_start)
            earlier = read_routes(tntp, path / "routes.csv" if path.is_dir() else path)

    with job.phase("solve"):
        router = Router(tntp.problem.graph, job.threads)
        whole, before, skipped = _routable(tntp, router, job)
        start = None if earlier is None else refit(whole, router, earlier)
        split = split_pairs(
            whole, before, options.compliance, options.objective, options.hold_unguided, options.seed
        )
        first = None if start is None else refit(split.problem, router, split.shared(start))
        solution = method_named(options.method)(split.problem, router, job.params, job.stop, first)
        figures: dict[str, Any] = {}
        if options.max_detour is not None:
            ratio = detours(split.problem, router, solution.assignment)
            guided = ~split.problem.demand.selfish[solution.assignment.pair]
            over = np.flatnonzero(guided & (ratio > options.max_detour))
            names = [tntp.describe(split.whole_pair[pair]) for pair in solution.assignment.pair[over]]
            figures["max_detour"] = cap_figures(
                solution,
                solution.final.total_cost,
                int(solution.assignment.vehicles[over].sum()),
                names,
            )
        solution = replace(solution, assignment=merge_pairs(split, solution.assignment))

    vehicles = int(whole.demand.vehicles.sum())
    if start is not None:
        figures["moved_from_warm_start"] = vehicles - staying(start, solution.assignment)
    with new_result(directory, list(tntp.input_files)) as draft:
        with job.phase("write"):
            write_tntp(tntp, before, solution, draft, value_of_time=options.value_of_time)
        counts = {
            "vehicles": vehicles,
            "guided": split.guided,
            "skipped": skipped,
            "rerouted": vehicles - staying(before, solution.assignment),
            "total_travel_time_before": total_time(whole.costs, arc_flows(whole, before)),
            "total_travel_time": solution.final.total_cost,
        }
        return job.write_summary(draft, solution, counts | figures)


def _refuse_sumo_options(net: Path, options: OptimizeOptions) -> None:
    given = [name for name in _FOR_SUMO if getattr(options, name) != getattr(OptimizeOptions, name)]
    given += ["cost junction"] * (options.cost != "bpr") + ["refine"] * bool(options.refine)
    if given:
        flag = given[0].replace("_", "-")
        raise InputError(f"--{flag} is for SUMO scenarios, and {net} is a TNTP network. Leave it out.")


def _routable(tntp: Tntp, router: Router, job: Job) -> tuple[Problem, Assignment, int]:
    """Return the problem without its unroutable trips, its free-flow routes, and the vehicles left out."""
    problem, demand = tntp.problem, tntp.problem.demand
    pairs = np.arange(len(demand.origin), dtype=np.int32)
    routes: Ragged = cheapest_routes(problem, router, problem.costs.free_time, pairs)
    cut_off = (routes.lengths == 0) & (demand.origin != demand.destination)
    if cut_off.any():
        rows = [f"  {tntp.describe(pair)}" for pair in pairs[cut_off][:LISTED_PAIRS]]
        text = "\n".join([f"No route for {cut_off.sum():,} pairs of zones, among them:", *rows])
        if not job.options.ignore_errors:
            raise InputError(f"{text}\nAdd the missing links, or go on without them with --ignore-errors.")
        job.notes.append(text)
        volume = None if problem.volume is None else problem.volume * ~cut_off
        problem = replace(problem, demand=demand._replace(vehicles=demand.vehicles * ~cut_off), volume=volume)
    driven = pairs[problem.demand.vehicles > 0]
    before = Assignment(driven, demand.vehicles[driven], routes.take(driven))
    return problem, before, int(demand.vehicles[cut_off].sum())
