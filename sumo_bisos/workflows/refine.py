"""Whether and how `optimize` refines a city's routes in SUMO, and what the summary says of it."""

from collections.abc import Callable
from pathlib import Path
from statistics import fmean
from typing import Any

import numpy as np

from sumo_bisos._support.arrays import Ragged
from sumo_bisos._support.errors import SimulationError
from sumo_bisos.assignment.dynamic.search import Means, Refinement, Refiner
from sumo_bisos.formats.demand import DemandFiles
from sumo_bisos.formats.writing.scenario_files import write_scenario
from sumo_bisos.results.summary import Job
from sumo_bisos.scenario.legs import split_routes
from sumo_bisos.simulator.traces import Traces
from sumo_bisos.workflows.preparation import Setup

# Seven rounds of two runs stay under half the time of 20 iterations of duaIterate.py.
DEFAULT_RUNS = 14
DEFAULT_UP_TO_VEHICLES = 50_000


def runs_allowed(job: Job, demand: DemandFiles, setup: Setup) -> int:
    """Return the most SUMO runs, and note why if there are none although the user did not say so."""
    asked, vehicles = job.options.refine, len(setup.city.fleet) * setup.city.scale
    if asked == 0 or job.halt():
        return 0
    if not (setup.city.movable & ~setup.city.selfish).any():
        why = "no vehicle is guided towards the system optimum."
    elif "net-file" not in demand.config.options:
        why = "SUMO needs the network's file. Call load(file, net=the_net)."
    elif asked is None and vehicles > DEFAULT_UP_TO_VEHICLES:
        why = f"there are over {DEFAULT_UP_TO_VEHICLES:,} vehicles. Ask for it with --refine {DEFAULT_RUNS}."
    else:
        return asked or DEFAULT_RUNS
    job.notes.append(f"Refinement in SUMO was skipped: {why}")
    return 0


def refine_routes(
    job: Job,
    demand: DemandFiles,
    setup: Setup,
    static: Ragged,
    most_runs: int,
    mend: Callable[[Ragged], Ragged],
) -> tuple[Ragged, dict[str, Any]]:
    """Return the best routes that SUMO confirmed, and the summary's figures."""
    city, options = setup.city, job.options

    def write(routes: Ragged | None, folder: Path) -> Path:
        edges = Ragged.empty(len(city.fleet)) if routes is None else setup.edges(routes)
        return write_scenario(
            demand, city.network.roads, edges, folder, leave_out=setup.left_out, keep_rerouting=routes is None
        )

    def driven(traces: Traces) -> Ragged:
        row = {name: at for at, name in enumerate(traces.ids)}
        rows = np.array([row.get(name, -1) for name in city.fleet.ids])
        seen = np.flatnonzero((rows >= 0) & city.movable & ~city.selfish)
        edges = Ragged.empty(len(rows)).replacing(seen, traces.edges, rows[seen])
        routes, fits = split_routes(city.network, city.legs, edges)
        fits &= np.isfinite(city.vehicle_sums(city.model.free_time, routes, finite=False))
        legs = np.flatnonzero(fits[city.legs.vehicle])
        return static.replacing(legs, routes, legs)

    means = Means(write, driven, mend, job.halt, lambda text, share: job.tell("refine", text, share))
    try:
        refiner = Refiner(city, static, means, most_runs, options.seed, options.time_slice, job.threads)
        refinement = refiner.refine(None if options.warm_start is None else setup.start)
    except SimulationError as error:
        raise SimulationError(f"{error}\nFor routes without simulation, use --refine 0.") from error
    chosen = refinement.chosen
    if refinement.input_failure:
        job.notes.append(f"The input as given could not be compared, since {refinement.input_failure}")
    if chosen.name == "input":
        job.notes.append(
            "Nothing better than the input was found. These are the routes that SUMO drives on it."
        )
    if chosen.gridlocks:
        job.notes.append(
            "Even the best routes gridlocked in SUMO. `validate` shows where; try a lower --scale."
        )
    assert chosen.routes is not None
    return chosen.routes, {"simulations": refinement.runs, "refinement": _figures(refinement)}


def _figures(refinement: Refinement) -> dict[str, Any]:
    journey_s = {each.name: fmean(each.journey_s.values()) for each in refinement.candidates}
    return {
        "chosen": refinement.chosen.name,
        "journey_s": journey_s.get(refinement.chosen.name),
        "static_journey_s": journey_s.get("static"),
        "input_journey_s": journey_s.get("input"),
        "seeds": sorted({seed for each in refinement.candidates for seed in each.journey_s}),
        "searches": refinement.searches,
        "candidates": [
            {
                "name": each.name,
                "moved": each.moved,
                "accepted": bool(each.accepted),
                "seeds": list(each.journey_s),
                "journey_s": list(each.journey_s.values()),
                "teleports": list(each.teleports.values()),
                "gridlocks": each.gridlocks,
            }
            for each in refinement.candidates
        ],
    }
