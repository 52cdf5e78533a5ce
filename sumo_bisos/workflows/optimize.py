"""`optimize`: read the scenario, solve the static model, refine dynamically, and write the result."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np

from sumo_bisos._options import OptimizeOptions
from sumo_bisos._support.progress import Stopwatch
from sumo_bisos._support.threads import ThreadTeam
from sumo_bisos.assignment.guidance.detour_cap import detour_cap
from sumo_bisos.assignment.initial_routes import initial_routes
from sumo_bisos.assignment.methods import method_named
from sumo_bisos.assignment.static import LegPairs, assign_vehicles
from sumo_bisos.assignment.traps import static_routes_without_traps
from sumo_bisos.formats.writing.routes import RouteWriter
from sumo_bisos.results.folder import new_result, protect_inputs
from sumo_bisos.results.staleness import input_digests
from sumo_bisos.results.summary import cap_figures, skipped_notes, trap_notes, vehicle_counts, write_summary
from sumo_bisos.results.tables import write_tables
from sumo_bisos.workflows.compiling import compiling_loader
from sumo_bisos.workflows.load import SumoInput
from sumo_bisos.workflows.preparation import (
    cost_model,
    input_files,
    leg_router,
    read_files,
    select_vehicles,
    starting_routes,
)
from sumo_bisos.workflows.refine import Starts, refine, static_options
from sumo_bisos.workflows.stopping import EarlyStop, solver_params, thread_count
from sumo_bisos.workflows.unmodelled import modelling_notes


def optimize_sumo(
    scenario: SumoInput, options: OptimizeOptions, directory: Path, watch: Stopwatch, stop: EarlyStop
) -> dict[str, Any]:
    with compiling_loader(
        (options.refine != 0 or options.dynamic) and thread_count(options) > 1
    ) as await_kernel:
        return _optimize(scenario, options, directory, watch, stop, await_kernel)


def _optimize(
    scenario: SumoInput, options: OptimizeOptions, directory: Path, watch: Stopwatch, stop: EarlyStop,
    await_kernel: Callable[[], object],
) -> dict[str, Any]:  # fmt: skip
    with watch.phase("read"):
        files = read_files(scenario, options)
        fleet, inputs, digests = files.fleet, input_files(files, options), input_digests(files, options)
        scenario.require_unchanged()
        protect_inputs(directory, inputs)
        model = cost_model(files, scenario.roads, options)

    with watch.phase("solve"):
        legs, chains, router = leg_router(model.network, fleet, thread_count(options))
        given = initial_routes(model, fleet, legs, chains, router, fleet.given)
        demand, selection = select_vehicles(files, model, legs, given, options)
        start = starting_routes(model, fleet, demand, chains, router, given.routes, options.warm_start)
        solving, static_notes = static_options(model, demand, given.routes, files.config, options)
        pairs, method, params = LegPairs(demand, chains), method_named(options.method), solver_params(solving)
        static = assign_vehicles(
            model, demand, pairs, router, start, method, params, stop.of_solve(solving.gap)
        )
        cap = detour_cap(model.network.graph, static.costs, pairs, router, params)
        safe = static_routes_without_traps(
            model, demand, static, cap, options.no_loops, ThreadTeam(thread_count(options))
        )

    left_optimum, static = trap_notes(demand, static.routes, safe), static._replace(routes=safe)
    del router, pairs, chains  # a large city needs the room

    writer = RouteWriter(files, scenario.roads, selection.unchanged, selection.left_out)
    with watch.phase("refine", announce=False):
        starts = Starts(safe, given.routes, None if options.warm_start is None else start)
        routes, figures, notes = refine(model, demand, writer, starts, cap, options, stop, await_kernel)
        notes += left_optimum if routes is safe else []

    with new_result(directory, inputs) as draft:
        with watch.phase("write"):
            figures |= ThreadTeam(thread_count(options)).beside(
                lambda: writer.write(model.network.edges_of(legs.joined(routes)), draft, options.compress),
                lambda: write_tables(
                    draft, model, static.costs, demand, fleet.ids, selection, given.routes, routes, options
                ),
            )
            if figures.get("dynamic", {}).get("relative_gap") is not None:
                _plot_gap(draft / "convergence.png", figures["dynamic"]["iterations"])
        figures |= vehicle_counts(files, demand, selection) | digests
        if cap:
            over = [fleet.ids[vehicle] for vehicle in np.unique(legs.vehicle[cap.exceeding_legs(routes)])]
            figures |= cap_figures(
                static.solution, figures.get("total_cost", figures["total_travel_time"]), len(over), over
            )
        if options.warm_start is not None:
            figures["moved_from_warm_start"] = int(demand.changed(start, routes).sum())
        notes += modelling_notes(files, scenario.roads, options, figures)
        notes += skipped_notes(figures["skipped"]) + stop.notes(static.solution, solving)
        notes = files.notes + static_notes + notes
        return write_summary(draft, options, static.solution, figures, notes, watch.seconds, stop.reason)


def _plot_gap(path: Path, iterations: list[dict[str, Any]]) -> None:
    from sumo_bisos.report.charts import gap_by_iteration  # Matplotlib is slow to import
    from sumo_bisos.report.style import plot_style

    with plot_style():
        gap_by_iteration(iterations).savefig(path)
