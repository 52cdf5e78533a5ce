"""Whether and how `optimize` improves a scenario's static routes by the dynamic search."""

import math
from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import Any, NamedTuple

from sumo_bisos._options import OptimizeOptions
from sumo_bisos._support.arrays import Ragged
from sumo_bisos._support.errors import SimulationError
from sumo_bisos._support.progress import about, log_progress
from sumo_bisos._support.threads import ThreadTeam
from sumo_bisos.assignment.dynamic.search import DynamicSearch
from sumo_bisos.assignment.guidance.detour_cap import DetourCap
from sumo_bisos.assignment.traps import SEARCH_SHARE, Traps
from sumo_bisos.costs.junction import JunctionModel
from sumo_bisos.costs.model import CostModel
from sumo_bisos.formats.sumocfg import Config
from sumo_bisos.formats.writing.routes import RouteWriter
from sumo_bisos.refinement.budget import Budget, make_budget
from sumo_bisos.refinement.refiner import Refinement, Refiner
from sumo_bisos.results.summary import dynamic_figures, refinement_figures
from sumo_bisos.scenario.demand import VehicleDemand
from sumo_bisos.simulator.install import sumo_notes
from sumo_bisos.simulator.loader import SumoLoader
from sumo_bisos.workflows.lean import lean_loader
from sumo_bisos.workflows.stopping import EarlyStop, thread_count

STARTING_GAP = 0.01  # of static routes that a coarse search will change in any case


class Starts(NamedTuple):
    """Routes by leg."""

    static: Ragged
    given: Ragged
    earlier: Ragged | None  # of a warm start


def static_options(
    model: CostModel, demand: VehicleDemand, given: Ragged, config: Config, options: OptimizeOptions
) -> tuple[OptimizeOptions, list[str]]:
    """Return the options of the static solve, and notes. It ends early before a coarse search."""
    is_searched = options.dynamic or not (options.refine == 0 or _why_not(config, demand, options))
    if not (is_searched and options.gap == OptimizeOptions.gap and demand.movable.any()):
        return options, []
    if not _plan(model, demand, given, 0, math.inf).is_coarse:
        return options, []
    note = (
        f"The static solve aimed at a gap of {STARTING_GAP:.0%}, since at this size it only gives the search "
        "its start. Another value of --gap is followed."
    )
    return replace(options, gap=STARTING_GAP), [note]


def refine(
    model: CostModel, demand: VehicleDemand, writer: RouteWriter, starts: Starts,
    cap: DetourCap | None, options: OptimizeOptions, stop: EarlyStop, await_kernel: Callable[[], object],
) -> tuple[Ragged, dict[str, Any], list[str]]:  # fmt: skip
    """Return the best routes, the summary's figures, and notes."""
    files, roads, threads = writer.files, writer.roads, thread_count(options)
    if (options.refine == 0 and not options.dynamic) or stop():
        return starts.static, {}, []
    why = _why_not(files.config, demand, options) if options.refine != 0 else None
    notes = [f"Refinement in SUMO was skipped: {why}"] if why else []
    if (why and not options.dynamic) or not demand.movable.any():
        return starts.static, {}, notes
    if not isinstance(model, JunctionModel):
        model = JunctionModel(model.network, model.classes)
    plan = _plan(model, demand, starts.static, 0 if why else options.refine, stop.left_s)
    log_progress("refine")
    log_progress("refine", _announcement(plan))
    loader = lean_loader(
        files,
        roads,
        lambda: model.network.edges_of(demand.legs.joined(starts.given)),
        demand.driving,
        await_kernel,
        plan.is_coarse,
    )
    traps = Traps(model, demand, options.no_loops, ThreadTeam(threads), SEARCH_SHARE)
    search = DynamicSearch(model, demand, loader, traps, cap, options.seed, options.time_slice, threads, stop)
    sumo, runs = SumoLoader(writer, plan.period), plan.runs
    try:
        refiner = Refiner(model, demand, search, sumo, starts.given, plan, options.seed, threads, stop)
        refinement = refiner.refine(starts.static, starts.earlier)
    except SimulationError as error:
        raise SimulationError(f"{error}\nFor routes without simulation, use --refine 0.") from error
    figures: dict[str, Any] = {"dynamic": dynamic_figures(refinement)}
    if plan.is_coarse:
        notes.append(
            "At this size the search takes each lane for a queue, which is less exact than following cars."
        )
    if runs:
        figures |= {"simulations": refinement.runs, "refinement": refinement_figures(refinement)}
        notes += [*sumo_notes(), *_notes(refinement, demand)]
    elif options.refine is None and not why:
        notes.append(
            f"SUMO has not confirmed these routes, since one run would take {about(plan.run_s)}. Check them "
            "with `validate`, or ask for runs with --refine 4."
        )
    assert refinement.chosen.routes is not None
    return refinement.chosen.routes, figures, notes


def _why_not(config: Config, demand: VehicleDemand, options: OptimizeOptions) -> str | None:
    if not (demand.guided.any() or (options.objective == "user" and options.dynamic)):
        return "no vehicle is guided towards the system optimum."
    if "net-file" not in config.options:
        return "SUMO needs the network's file. Call load(file, net=the_net)."
    return None


def _plan(
    model: CostModel, demand: VehicleDemand, routes: Ragged, runs: int | None, limit_s: float
) -> Budget:
    free_time_s = (demand.vehicle_sums(model.free_time, routes) + demand.dwell_s)[demand.driving]
    lanes = len(model.network.roads.lane_edge)
    arcs = int(demand.legs.joined(routes).lengths[demand.driving].sum())
    return make_budget(demand.depart_s[demand.driving], free_time_s, arcs, demand.scale, lanes, runs, limit_s)


def _announcement(plan: Budget) -> str:
    runs = f"up to {plan.runs} SUMO runs" if plan.runs else "no SUMO run"
    period = f" of the departures from {plan.period}" if plan.period else ""
    return f"the budget is {about(plan.budget_s)} on two cores, with {runs}{period}"


def _notes(refinement: Refinement, demand: VehicleDemand) -> Iterator[str]:
    chosen, period = refinement.chosen, refinement.plan.period
    if period and refinement.runs:
        vehicles = (period.holds(demand.depart_s) & demand.driving).sum()
        yield (
            f"SUMO ran only the busiest period: the {vehicles:,} of {demand.driving.sum():,} vehicles that "
            f"depart from {period}, on roads without any others. `validate` runs them all."
        )
    if refinement.input_failure:
        yield f"The input as given could not be compared, since {refinement.input_failure}"
    if chosen.name == "input":
        within = " in that period, and otherwise the given or the fastest" * bool(period)
        moved = f", but {chosen.moved:,} vehicles keep further from closures or within your limits" * bool(
            chosen.moved
        )
        yield (
            "Nothing better than the input was found. These are the routes that SUMO drives on it"
            f"{within}{moved}."
        )
    if chosen.gridlocks:
        yield "Even the best routes gridlocked in SUMO. `validate` shows where; try a lower --scale."
