"""Whether and how `optimize` improves a scenario's static routes by the dynamic search."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from sumo_bisos._options import OptimizeOptions
from sumo_bisos._support.arrays import Ragged
from sumo_bisos._support.errors import SimulationError
from sumo_bisos._support.progress import log_progress
from sumo_bisos._support.threads import ThreadTeam
from sumo_bisos.assignment.dynamic.refinement import Refinement, Refiner
from sumo_bisos.assignment.dynamic.search import DynamicSearch
from sumo_bisos.assignment.guidance.detour_cap import DetourCap
from sumo_bisos.assignment.traps import SEARCH_SHARE, Traps
from sumo_bisos.costs.junction import JunctionModel
from sumo_bisos.costs.model import CostModel
from sumo_bisos.formats.sumocfg import Config
from sumo_bisos.formats.writing.routes import RouteWriter
from sumo_bisos.results.summary import dynamic_figures, refinement_figures
from sumo_bisos.scenario.demand import VehicleDemand
from sumo_bisos.simulator.install import sumo_notes
from sumo_bisos.simulator.loader import SumoLoader
from sumo_bisos.workflows.lean import lean_loader, unmodelled
from sumo_bisos.workflows.stopping import EarlyStop, thread_count

DEFAULT_RUNS = 6
DEFAULT_UP_TO_VEHICLES = 50_000


class Starts(NamedTuple):
    """Routes by leg."""

    static: Ragged
    given: Ragged
    earlier: Ragged | None  # of a warm start


def refine(
    model: CostModel, demand: VehicleDemand, writer: RouteWriter, starts: Starts,
    cap: DetourCap | None, options: OptimizeOptions, stop: EarlyStop,
) -> tuple[Ragged, dict[str, Any], list[str]]:  # fmt: skip
    """Return the best routes, the summary's figures, and notes."""
    files, roads, threads = writer.files, writer.roads, thread_count(options)
    if (options.refine == 0 and not options.dynamic) or stop():
        return starts.static, {}, []
    why = _why_not(files.config, demand, options) if options.refine != 0 else None
    notes = [f"Refinement in SUMO was skipped: {why}"] if why else []
    if (why and not options.dynamic) or not demand.movable.any():
        return starts.static, {}, notes
    log_progress("refine")
    if not isinstance(model, JunctionModel):
        model = JunctionModel(model.network, model.classes, files.fleet.closed)
    loader = lean_loader(
        files, roads, model.network.edges_of(demand.legs.joined(starts.given)), demand.driving
    )
    traps = Traps(model, demand, options.no_loops, SEARCH_SHARE)
    search = DynamicSearch(
        model, demand, loader, traps, cap, options.seed, options.time_slice, ThreadTeam(threads)
    )
    runs = 0 if why else DEFAULT_RUNS if options.refine is None else options.refine
    try:
        refinement = Refiner(
            model, demand, search, SumoLoader(writer), runs, options.seed, threads, stop
        ).refine(*starts)
    except SimulationError as error:
        raise SimulationError(f"{error}\nFor routes without simulation, use --refine 0.") from error
    figures: dict[str, Any] = {"dynamic": dynamic_figures(refinement)}
    if runs:
        figures |= {"simulations": refinement.runs, "refinement": refinement_figures(refinement)}
        notes += [*sumo_notes(), *_notes(refinement)]
    if missed := ", ".join(unmodelled(files, roads)):
        remedy = "SUMO's runs correct it and judge the routes" if runs else "Check the routes with `validate`"
        notes.append(f"The lean loader does not model {missed}. {remedy}.")
    assert refinement.chosen.routes is not None
    return refinement.chosen.routes, figures, notes


def _why_not(config: Config, demand: VehicleDemand, options: OptimizeOptions) -> str | None:
    if not demand.guided.any():
        return "no vehicle is guided towards the system optimum."
    if "net-file" not in config.options:
        return "SUMO needs the network's file. Call load(file, net=the_net)."
    if options.refine is None and len(demand.driving) * demand.scale > DEFAULT_UP_TO_VEHICLES:
        return f"there are over {DEFAULT_UP_TO_VEHICLES:,} vehicles. Ask for it with --refine {DEFAULT_RUNS}."
    return None


def _notes(refinement: Refinement) -> Iterator[str]:
    if refinement.input_failure:
        yield f"The input as given could not be compared, since {refinement.input_failure}"
    if refinement.chosen.name == "input":
        yield "Nothing better than the input was found. These are the routes that SUMO drives on it."
    if refinement.chosen.gridlocks:
        yield "Even the best routes gridlocked in SUMO. `validate` shows where; try a lower --scale."
