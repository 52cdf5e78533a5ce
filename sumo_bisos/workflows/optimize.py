"""`optimize`: read the scenario, solve the static model, refine dynamically, and write the result."""

from pathlib import Path
from typing import Any

import numpy as np

from sumo_bisos._options import OptimizeOptions
from sumo_bisos._support.arrays import Ragged
from sumo_bisos._support.errors import SimulationError
from sumo_bisos._support.progress import Stopwatch
from sumo_bisos._support.threads import pass_workers
from sumo_bisos.assignment.dynamic.search import Step
from sumo_bisos.costs.junction import JunctionModel
from sumo_bisos.costs.model import CostModel
from sumo_bisos.formats.demand import DemandFiles
from sumo_bisos.formats.earlier_routes import was_searched
from sumo_bisos.formats.route_files import DRIVEN_ROUTES, write_vehicle_routes
from sumo_bisos.formats.writing.routes import RouteWriter
from sumo_bisos.pricing.locks import unchecked_risk_s
from sumo_bisos.refinement.refiner import Refinement, Refiner
from sumo_bisos.results.folder import new_result, protect_inputs
from sumo_bisos.results.lessons import write_lessons
from sumo_bisos.results.staleness import input_digests
from sumo_bisos.results.summary import Counts, Findings, OverCap, Totals, write_summary
from sumo_bisos.results.tables import write_tables
from sumo_bisos.results.tolls import write_turn_tolls
from sumo_bisos.scenario.roads import Roads
from sumo_bisos.simulator.loader import SumoLoader
from sumo_bisos.workflows.compiling import compiling_loader
from sumo_bisos.workflows.lean import lean_loader
from sumo_bisos.workflows.load import SumoInput
from sumo_bisos.workflows.preparation import cost_model, input_files, read_files
from sumo_bisos.workflows.refine import budget_for, dynamic_problem, refinement_notes, sumo_runs
from sumo_bisos.workflows.static_stage import StaticStage, solve_static
from sumo_bisos.workflows.stopping import EarlyStop, thread_count
from sumo_bisos.workflows.unmodelled import modelling_notes


def optimize_sumo(
    scenario: SumoInput, options: OptimizeOptions, directory: Path, watch: Stopwatch, stop: EarlyStop
) -> dict[str, Any]:
    roads, (runs, run_notes) = scenario.roads, sumo_runs(scenario.config, options)
    # The static model would undo what an earlier search has found.
    goes_on = options.warm_start is not None and was_searched(Path(options.warm_start), options.objective)
    is_searched = runs != 0 or options.dynamic or goes_on
    with compiling_loader(is_searched and thread_count(options) > 1, stop):
        with watch.phase("read"):
            files = read_files(scenario, options)
            inputs, digests = input_files(files, options), input_digests(files, options)
            scenario.require_unchanged()
            protect_inputs(directory, inputs)
            model = cost_model(files, roads, options)
        with watch.phase("solve"):
            static = solve_static(files, model, options, is_searched, stop)
        refinement, demand = None, static.demand
        if is_searched and demand.movable.any() and not stop():
            with watch.phase("refine", announce=False):
                refinement = _refine(files, roads, model, static, options, stop)
    routes, counts = refinement.routes if refinement else static.routes.static, _counts(files, static)

    notes = [*files.notes, *static.notes, *run_notes]
    notes += refinement_notes(refinement, demand, runs) if refinement else []
    notes += static.trap_notes if routes is static.routes.static else []
    notes += modelling_notes(files, roads, options, refinement, int(demand.movable.sum()))
    if counts.skipped:
        notes.append(
            f"{counts.skipped:,} vehicles cannot be routed. They are in skipped.rou.xml, with reasons."
        )
    notes += stop.notes(static.solution, options, static.target_gap)

    with new_result(directory, inputs) as draft:
        with watch.phase("write"):
            totals = _write(draft, files, roads, model, static, refinement, options)
        earlier = static.routes.earlier
        findings = Findings(
            solution=static.solution,
            counts=counts,
            totals=totals,
            over_cap=_over_cap(files, static, routes),
            moved_from_warm_start=earlier and int(demand.changed(earlier, routes).sum()),
            refinement=refinement,
            digests=digests,
            notes=notes,
        )
        return write_summary(draft, options, findings, watch.seconds, stop.reason)


def _refine(
    files: DemandFiles,
    roads: Roads,
    model: CostModel,
    static: StaticStage,
    options: OptimizeOptions,
    stop: EarlyStop,
) -> Refinement:
    demand, starts, selection = static.demand, static.routes, static.selection
    if not isinstance(model, JunctionModel):
        model = JunctionModel(model.network, model.classes)
    budget = budget_for(model, demand, starts.static, sumo_runs(files.config, options)[0], stop.left_s)
    lean = lean_loader(
        files,
        roads,
        lambda: model.network.edges_of(demand.legs.joined(starts.given)),
        demand.driving,
        budget.is_coarse,
    )
    problem = dynamic_problem(model, demand, lean, static.cap, options, stop)
    if not budget.runs:
        problem = problem.with_surcharge(problem.turns.surcharge_s + unchecked_risk_s(model, starts.static))
    sumo = SumoLoader(RouteWriter(files, roads, selection.unchanged, selection.left_out), budget.period)
    try:
        return Refiner(model, problem, sumo, starts, budget, options.seed).refine(options.time_slice)
    except SimulationError as error:
        raise SimulationError(f"{error}\nFor routes without simulation, use --refine 0.") from error


def _write(
    draft: Path,
    files: DemandFiles,
    roads: Roads,
    model: CostModel,
    static: StaticStage,
    refinement: Refinement | None,
    options: OptimizeOptions,
) -> Totals:
    demand, selection, ids = static.demand, static.selection, files.fleet.ids
    before, after = static.routes.given, static.routes.static
    if refinement:
        before, after = refinement.input_routes, refinement.routes
        write_lessons(draft, model.network, refinement.lock_risk_s, refinement.friction)
        if windows := refinement.prices_of_optimum:
            net = files.config.net_file if "net-file" in files.config.options else None
            write_turn_tolls(draft, model, windows, net, options.value_of_time)
        if refinement.relative_gap is not None:
            _plot_gap(draft / "convergence.png", refinement.day.steps)

    def write_routes() -> None:
        writer = RouteWriter(files, roads, selection.unchanged, selection.left_out)
        edges = model.network.edges_of(demand.legs.joined(after))
        if refinement and refinement.chosen.routes is None:
            writer.write(None, draft, options.compress)
            write_vehicle_routes(draft / DRIVEN_ROUTES, files.fleet, edges, roads.edge_ids)
        else:
            writer.write(edges, draft, options.compress)

    return pass_workers().beside(
        write_routes,
        lambda: write_tables(
            draft, model, static.costs, demand, ids, selection, before, after, options, refinement is None
        ),
    )


def _counts(files: DemandFiles, static: StaticStage) -> Counts:
    selection = static.selection
    return Counts(
        vehicles=len(files.fleet) - len(selection.left_out),
        guided=int(selection.guided.sum()),
        skipped=len(selection.left_out) + len(files.rejected),
        optimized=int(static.demand.movable.sum()),
        kept=selection.kept,
        passed_through=dict(files.passed_through),
    )


def _over_cap(files: DemandFiles, static: StaticStage, routes: Ragged) -> OverCap | None:
    if static.cap is None:
        return None
    vehicles = np.unique(static.demand.legs.vehicle[static.cap.exceeding_legs(routes)])
    return OverCap(len(vehicles), [files.fleet.ids[vehicle] for vehicle in vehicles])


def _plot_gap(path: Path, steps: list[Step]) -> None:
    from sumo_bisos.report.charts import gap_by_iteration  # Matplotlib is slow to import
    from sumo_bisos.report.style import plot_style

    with plot_style():
        gap_by_iteration(steps).savefig(path)
