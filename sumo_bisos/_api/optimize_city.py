"""`optimize` for SUMO input."""

from pathlib import Path
from typing import Any

import numpy as np

from sumo_bisos._api.city_setup import Setup, set_up
from sumo_bisos._api.city_tables import write_tables
from sumo_bisos._api.directory import inputs_sha256, new_result, protect_inputs
from sumo_bisos._api.job import Job
from sumo_bisos.formats.demand import DemandFiles, read_demand
from sumo_bisos.formats.scenario_writer import write_scenario
from sumo_bisos.formats.sumocfg import Config
from sumo_bisos.model.arrays import Ragged
from sumo_bisos.model.roads import Roads
from sumo_bisos.solvers.methods import method_named
from sumo_bisos.solvers.static import solve_city


def optimize_city(job: Job, config: Config, roads: Roads, directory: Path) -> dict[str, Any]:
    options = job.options
    with job.phase("read"):
        demand = read_demand(
            config, roads, seed=options.seed, scale=options.scale, ignore_errors=options.ignore_errors
        )
        inputs = [*filter(None, [config.path]), config.net_file, *demand.input_files]
        protect_inputs(directory, inputs)
        digest = inputs_sha256(config)
        job.notes += demand.notes

    with job.phase("solve"):
        setup, router = set_up(config, roads, demand, options, job.threads)
        city = setup.city
        problem, solution = solve_city(city, router, setup.start, method_named(options.method), job.params, job.stop)
        del router
        routes = city.routes(solution.assignment, setup.start)
    figures: dict[str, Any] = {}

    with new_result(directory, inputs) as draft:
        with job.phase("write"):
            figures |= write_tables(draft, setup, problem.costs, routes, options)
            write_routes(demand, setup, routes, draft, options.compress)
        skipped = len(setup.left_out) + len(demand.rejected)
        if skipped:
            job.notes.append(f"{skipped:,} vehicles cannot be routed. They are in skipped.rou.xml, with reasons.")
        counts = {
            "vehicles": len(city.fleet) - len(setup.left_out),
            "optimized": int(city.movable.sum()),
            "guided": int(setup.guided.sum()),
            "kept": setup.kept,
            "skipped": skipped,
            "period_s": city.period_s,
            "inputs_sha256": digest,
        }
        return job.write_summary(draft, solution, counts | figures)


def write_routes(demand: DemandFiles, setup: Setup, routes: Ragged, directory: Path, compress: bool) -> Path:
    """Write the scenario on these routes by leg, and return its configuration."""
    city = setup.city
    edges = city.network.edges_of(city.legs.joined(routes))
    if setup.unchanged.any():
        rows = np.flatnonzero(setup.unchanged)
        edges = edges.replacing(rows, Ragged.of([[]]), np.zeros_like(rows))
    return write_scenario(
        demand, city.network.roads, edges, directory, compress=compress, leave_out=setup.left_out
    )
