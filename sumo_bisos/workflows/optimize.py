"""`optimize` for SUMO input."""

from pathlib import Path
from typing import Any

import numpy as np

from sumo_bisos._support.arrays import Ragged
from sumo_bisos.assignment.guidance.detours import cap_figures
from sumo_bisos.assignment.methods import method_named
from sumo_bisos.assignment.static import held_to_cap, over_cap, solve_city
from sumo_bisos.formats.demand import read_demand
from sumo_bisos.formats.sumocfg import Config
from sumo_bisos.formats.writing.scenario_files import write_scenario
from sumo_bisos.results.folder import inputs_sha256, new_result, protect_inputs
from sumo_bisos.results.summary import Job
from sumo_bisos.results.tables import write_tables
from sumo_bisos.scenario.roads import Roads
from sumo_bisos.workflows.preparation import price_roads, set_up
from sumo_bisos.workflows.refine import refine_routes, runs_allowed


def optimize_city(job: Job, config: Config, roads: Roads, directory: Path) -> dict[str, Any]:
    options, cap = job.options, job.options.max_detour
    with job.phase("read"):
        demand = read_demand(
            config, roads, seed=options.seed, scale=options.scale, ignore_errors=options.ignore_errors
        )
        named = [config.path, options.edge_parameters]
        inputs = [*(Path(file) for file in named if file), config.net_file, *demand.input_files]
        protect_inputs(directory, inputs)
        digest = inputs_sha256(config)
        job.notes += demand.notes
        priced = price_roads(roads, demand.fleet, options)

    with job.phase("solve"):
        setup, router = set_up(config, priced, demand, options, job.threads)
        city = setup.city
        problem, solution = solve_city(
            city, router, setup.start, method_named(options.method), job.params, job.stop
        )
        routes = city.routes(solution.assignment, setup.start)
        solution = solution.without_routes()

    def mend(routes: Ragged) -> Ragged:
        return routes if cap is None else held_to_cap(city, problem, router, routes, job.params)

    figures: dict[str, Any] = {}
    if most_runs := runs_allowed(job, demand, setup):
        with job.phase("refine"):
            routes, figures = refine_routes(job, demand, setup, routes, most_runs, mend)

    with new_result(directory, inputs) as draft:
        with job.phase("write"):
            figures |= write_tables(draft, setup, problem.costs, routes, options)
            write_scenario(
                demand, roads, setup.edges(routes), draft, compress=options.compress, leave_out=setup.left_out
            )
        if cap is not None:
            names = [city.fleet.ids[vehicle] for vehicle in over_cap(city, problem, router, routes, cap)]
            figures["max_detour"] = cap_figures(solution, figures["total_travel_time"], len(names), names)
        if options.warm_start is not None:
            figures["moved_from_warm_start"] = int(np.sum(city.changed(setup.start, routes)))
        skipped = len(setup.left_out) + len(demand.rejected)
        if skipped:
            job.notes.append(
                f"{skipped:,} vehicles cannot be routed. They are in skipped.rou.xml, with reasons."
            )
        counts = {
            "vehicles": len(city.fleet) - len(setup.left_out),
            "optimized": int(city.movable.sum()),
            "guided": int(setup.guided.sum()),
            "kept": setup.kept,
            "passed_through": dict(demand.passed_through),
            "skipped": skipped,
            "period_s": city.period_s,
            "inputs_sha256": digest,
        }
        return job.write_summary(draft, solution, counts | figures)
