"""Whether and how `optimize` refines a scenario's routes in SUMO."""

from collections.abc import Iterator
from typing import Any

from sumo_bisos._options import OptimizeOptions
from sumo_bisos._support.arrays import Ragged
from sumo_bisos._support.errors import SimulationError
from sumo_bisos._support.progress import log_progress
from sumo_bisos.assignment.dynamic.search import Refinement, RefinementParams, Refiner
from sumo_bisos.assignment.guidance.detour_cap import DetourCap
from sumo_bisos.costs.junction import JunctionModel
from sumo_bisos.costs.model import CostModel
from sumo_bisos.formats.sumocfg import Config
from sumo_bisos.formats.writing.routes import RouteWriter
from sumo_bisos.results.summary import refinement_figures
from sumo_bisos.scenario.demand import VehicleDemand
from sumo_bisos.simulator.install import sumo_notes
from sumo_bisos.simulator.loader import SumoLoader
from sumo_bisos.workflows.stopping import EarlyStop, thread_count

# Seven rounds of two runs stay under half the time of 20 iterations of duaIterate.py.
DEFAULT_RUNS = 14
DEFAULT_UP_TO_VEHICLES = 50_000


def refine_in_sumo(
    model: CostModel, demand: VehicleDemand, writer: RouteWriter, static: Ragged, start: Ragged,
    cap: DetourCap | None, options: OptimizeOptions, stop: EarlyStop,
) -> tuple[Ragged, dict[str, Any], list[str]]:  # fmt: skip
    """Return the best routes that SUMO confirmed, the summary's figures, and notes."""
    if options.refine == 0 or stop():
        return static, {}, []
    if why := _why_not(writer.files.config, demand, options.refine):
        return static, {}, [f"Refinement in SUMO was skipped: {why}"]
    log_progress("refine")
    if not isinstance(model, JunctionModel):
        model = JunctionModel(model.network, model.classes, writer.files.fleet.closed)
    params = RefinementParams(
        options.refine or DEFAULT_RUNS, options.seed, options.time_slice, thread_count(options)
    )
    refiner = Refiner(model, demand, static, SumoLoader(writer), params, stop, cap)
    try:
        refinement = refiner.refine(None if options.warm_start is None else start)
    except SimulationError as error:
        raise SimulationError(f"{error}\nFor routes without simulation, use --refine 0.") from error
    assert refinement.chosen.routes is not None
    figures = {"simulations": refinement.runs, "refinement": refinement_figures(refinement)}
    return refinement.chosen.routes, figures, [*sumo_notes(), *_notes(refinement)]


def _why_not(config: Config, demand: VehicleDemand, asked: int | None) -> str | None:
    if not demand.guided.any():
        return "no vehicle is guided towards the system optimum."
    if "net-file" not in config.options:
        return "SUMO needs the network's file. Call load(file, net=the_net)."
    if asked is None and len(demand.driving) * demand.scale > DEFAULT_UP_TO_VEHICLES:
        return f"there are over {DEFAULT_UP_TO_VEHICLES:,} vehicles. Ask for it with --refine {DEFAULT_RUNS}."
    return None


def _notes(refinement: Refinement) -> Iterator[str]:
    if refinement.input_failure:
        yield f"The input as given could not be compared, since {refinement.input_failure}"
    if refinement.chosen.name == "input":
        yield "Nothing better than the input was found. These are the routes that SUMO drives on it."
    if refinement.chosen.gridlocks:
        yield "Even the best routes gridlocked in SUMO. `validate` shows where; try a lower --scale."
