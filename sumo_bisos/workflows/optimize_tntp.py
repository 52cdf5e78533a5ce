"""`optimize` for TNTP input."""

from pathlib import Path
from typing import Any

from sumo_bisos._options import BPR_OPTIONS, OptimizeOptions
from sumo_bisos._support.array_cache import cached
from sumo_bisos._support.arrays import Longs
from sumo_bisos._support.errors import InputError
from sumo_bisos._support.progress import Stopwatch
from sumo_bisos.assignment.aggregation import staying
from sumo_bisos.assignment.guidance.warm_start import refit
from sumo_bisos.assignment.link_network import free_flow_routes
from sumo_bisos.assignment.problem import arc_flows
from sumo_bisos.costs.terms import total_time
from sumo_bisos.formats.tntp import Tntp, read_routes, read_tntp, write_tntp
from sumo_bisos.results.folder import new_result, protect_inputs
from sumo_bisos.results.summary import Counts, Findings, OverCap, Totals, write_summary
from sumo_bisos.routing import Router
from sumo_bisos.workflows.assign import assign_pairs
from sumo_bisos.workflows.load import TntpInput
from sumo_bisos.workflows.stopping import EarlyStop, thread_count

LISTED_PAIRS = 20
_FOR_SUMO = (
    "begin",
    "end",
    *BPR_OPTIONS,
    "edge_parameters",
    "guided_types",
    "compress",
    "restriction_params",
    "weight_files",
    "weight_attribute",
    "tolls",
)


def optimize_tntp(
    scenario: TntpInput, options: OptimizeOptions, directory: Path, watch: Stopwatch, stop: EarlyStop
) -> dict[str, Any]:
    _refuse_sumo_options(scenario.source, options)
    with watch.phase("read"):
        tntp = read_tntp(scenario.source, scenario.trips, options.scale)
        protect_inputs(directory, tntp.input_files)
        earlier = None
        if options.warm_start is not None:
            path = Path(options.warm_start)
            earlier = read_routes(tntp, path / "routes.csv" if path.is_dir() else path)

    with watch.phase("solve"):
        router = Router(tntp.problem.graph, thread_count(options), cached)
        problem, before, cut_off = free_flow_routes(tntp.problem, router)
        notes = tntp.notes + _cut_off_notes(tntp, cut_off, options.ignore_errors)
        start = None if earlier is None else refit(problem, router, earlier)
        solution, guided, over_cap = assign_pairs(problem, router, before, start, options, stop)

    vehicles, over = int(problem.demand.vehicles.sum()), None
    if options.max_detour is not None:
        over = OverCap(int(over_cap.vehicles.sum()), [tntp.describe(pair) for pair in over_cap.pair])
    findings = Findings(
        solution=solution,
        counts=Counts(vehicles, guided, skipped=int(tntp.problem.demand.vehicles[cut_off].sum())),
        totals=Totals(
            rerouted=vehicles - staying(before, solution.assignment),
            total_travel_time_before=total_time(problem.costs, arc_flows(problem, before)),
            total_travel_time=solution.final.total_cost,
        ),
        over_cap=over,
        moved_from_warm_start=None if start is None else vehicles - staying(start, solution.assignment),
        notes=notes + stop.notes(solution, options, options.gap),
    )
    with new_result(directory, list(tntp.input_files)) as draft:
        with watch.phase("write"):
            write_tntp(tntp, before, solution, draft, value_of_time=options.value_of_time)
        return write_summary(draft, options, findings, watch.seconds, stop.reason)


def _cut_off_notes(tntp: Tntp, cut_off: Longs, ignore_errors: bool) -> list[str]:
    if len(cut_off) == 0:
        return []
    rows = [f"  {tntp.describe(pair)}" for pair in cut_off[:LISTED_PAIRS]]
    text = "\n".join([f"No route for {len(cut_off):,} pairs of zones, among them:", *rows])
    if not ignore_errors:
        raise InputError(f"{text}\nAdd the missing links, or go on without them with --ignore-errors.")
    return [text]


def _refuse_sumo_options(net: Path, options: OptimizeOptions) -> None:
    given = [name for name in _FOR_SUMO if getattr(options, name) != getattr(OptimizeOptions, name)]
    given += ["cost junction"] * (options.cost != "bpr") + ["refine"] * bool(options.refine)
    given += ["dynamic"] * options.dynamic + ["no-loops"] * options.no_loops
    if given:
        flag = given[0].replace("_", "-")
        raise InputError(f"--{flag} is for SUMO scenarios, and {net} is a TNTP network. Leave it out.")
