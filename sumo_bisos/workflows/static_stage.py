"""The static stage of `optimize`: who may be moved, and the routes that the static model gives them."""

from dataclasses import dataclass, replace

from sumo_bisos._options import OptimizeOptions
from sumo_bisos._support.threads import ThreadTeam
from sumo_bisos.assignment.guidance.detour_cap import DetourCap, detour_cap
from sumo_bisos.assignment.initial_routes import initial_routes
from sumo_bisos.assignment.interface import Solution
from sumo_bisos.assignment.methods import method_named
from sumo_bisos.assignment.static import LegPairs, assign_vehicles
from sumo_bisos.assignment.traps import Traps, static_routes_without_traps
from sumo_bisos.costs.model import CostModel
from sumo_bisos.costs.terms import Costs
from sumo_bisos.formats.demand import DemandFiles
from sumo_bisos.pricing.locks import head_on_risk_s, tight_turn_risk_s, unchecked_risk_s
from sumo_bisos.refinement.refiner import Starts
from sumo_bisos.scenario.demand import Selection, VehicleDemand
from sumo_bisos.workflows.preparation import leg_router, select_vehicles, starting_routes
from sumo_bisos.workflows.refine import budget_for
from sumo_bisos.workflows.stopping import EarlyStop, solver_params, thread_count

STARTING_GAP = 0.01  # of static routes that a coarse search will change in any case


@dataclass(frozen=True)
class StaticStage:
    demand: VehicleDemand
    selection: Selection
    routes: Starts
    costs: Costs
    solution: Solution
    target_gap: float
    cap: DetourCap | None
    notes: list[str]
    trap_notes: list[str]  # which hold only if the static routes are written


def solve_static(
    files: DemandFiles, model: CostModel, options: OptimizeOptions, is_searched: bool, stop: EarlyStop
) -> StaticStage:
    """With `is_searched`, a dynamic search will start from the routes."""
    fleet, threads, notes = files.fleet, thread_count(options), []
    legs, chains, router = leg_router(model.network, fleet, threads)
    given = initial_routes(model, fleet, legs, chains, router, fleet.given)
    demand, selection = select_vehicles(files, model, legs, given, options)
    start = starting_routes(model, fleet, demand, chains, router, given.routes, options.warm_start)
    may_end_early = is_searched and options.gap == OptimizeOptions.gap and demand.movable.any()
    if may_end_early and budget_for(model, demand, given.routes, 0).is_coarse:
        options = replace(options, gap=STARTING_GAP)
        notes.append(
            f"The static solve aimed at a gap of {STARTING_GAP:.0%}, since at this size it only gives the "
            "search its start. Another value of --gap is followed."
        )

    pairs, method, params = LegPairs(demand, chains), method_named(options.method), solver_params(options)
    static = assign_vehicles(model, demand, pairs, router, start, method, params, stop.of_solve(options.gap))
    cap = detour_cap(model.network.graph, static.costs, pairs, router, params)
    known_risk_s = head_on_risk_s if is_searched else unchecked_risk_s
    risk_s = tight_turn_risk_s(model) + known_risk_s(model, static.routes)
    traps = Traps(model, demand, options.no_loops, ThreadTeam(threads))
    safe = static_routes_without_traps(model, demand, static, cap, risk_s, traps)
    moved = 0 if safe is static.routes else int(demand.changed(static.routes, safe).sum())
    trap_note = f"{moved:,} vehicles leave the static model's optimum, to keep off turns that can lock."
    return StaticStage(
        demand=demand,
        selection=selection,
        routes=Starts(safe, given.routes, None if options.warm_start is None else start),
        costs=static.costs,
        solution=static.solution,
        target_gap=options.gap,
        cap=cap,
        notes=notes,
        trap_notes=[trap_note] if moved else [],
    )
