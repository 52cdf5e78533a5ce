"""Assignment of trips between the nodes of a network of links, from arrays or from a TNTP file."""

from dataclasses import replace
from typing import Any

import numpy as np

from sumo_bisos._options import OptimizeOptions
from sumo_bisos._support.arrays import Longs
from sumo_bisos._support.errors import InputError
from sumo_bisos._support.progress import log_notes
from sumo_bisos._support.threads import passes_on
from sumo_bisos.assignment.guidance.compliance import merge_pairs, split_pairs
from sumo_bisos.assignment.guidance.detours import detours
from sumo_bisos.assignment.guidance.warm_start import refit
from sumo_bisos.assignment.interface import Solution
from sumo_bisos.assignment.link_network import LinkTable, free_flow_routes, link_problem
from sumo_bisos.assignment.methods import method_named
from sumo_bisos.assignment.problem import NOBODY, Assignment, Problem, arc_flows
from sumo_bisos.costs.terms import term_delays, term_loads, total_cost, total_time
from sumo_bisos.formats.arrays import checked_trips
from sumo_bisos.routing.router import Router
from sumo_bisos.workflows.stopping import EarlyStop, solver_params, thread_count


def assign_arrays(
    links: LinkTable, centroids: Longs, origins: Any, destinations: Any, trips: Any, options: OptimizeOptions
) -> dict[str, Any]:
    """Return the fields of the public `AssignmentResult`."""
    origins, destinations, volume = checked_trips(links, origins, destinations, trips)
    whole, arc_link, _ = link_problem(links, origins, destinations, volume, centroids)
    stop, threads = EarlyStop(options.time_limit), thread_count(options)
    with stop.on_interrupt(), passes_on(threads):
        router = Router(whole.graph, threads)
        problem, before, cut_off = free_flow_routes(whole, router)
        for pair in cut_off[volume[cut_off] > 0]:
            raise InputError(
                f"No route leads from origins[{pair}], node {origins[pair]}, to destinations[{pair}], node "
                f"{destinations[pair]}. Add the missing links, or remove these trips."
            )
        solution, _, over_cap = assign_pairs(problem, router, before, None, options, stop)

    notes = stop.notes(solution, options, options.gap)
    if (volume != problem.demand.vehicles).any():
        notes.append(
            f"Rounded {volume.sum():,.2f} trips to {problem.demand.vehicles.sum():,} whole vehicles."
        )
    if len(over_cap.pair):
        notes.append(f"{over_cap.vehicles.sum():,} guided vehicles could not be held to max_detour.")
    log_notes(notes)
    paths, costs, final = solution.assignment, problem.costs, solution.final
    flow = arc_flows(problem, paths)
    load = term_loads(costs, flow)
    final = final._replace(total_cost=total_cost(costs, flow))  # without the solver's running sums
    order = np.lexsort((-paths.vehicles, paths.pair))
    routes = [
        (
            int(origins[pair]),
            int(destinations[pair]),
            vehicles,
            tuple(arc_link[paths.arcs.row(path)].tolist()),
        )
        for path, pair, vehicles in zip(order, paths.pair[order], paths.vehicles[order].tolist(), strict=True)
        if vehicles
    ]
    return {
        "total_travel_time": total_time(costs, flow),
        "total_cost": final.total_cost,
        "lower_bound": min(max(final.lower_bound, 0.0), final.total_cost),
        "gap": final.gap,
        "flows": np.rint(load).astype(np.int64),
        "travel_times": links.free_time + term_delays(costs.curves, load)[0],
        "routes": routes,
        "notes": notes,
    }


def assign_pairs(
    problem: Problem,
    router: Router,
    given: Assignment,
    start: Assignment | None,
    options: OptimizeOptions,
    stop: EarlyStop,
) -> tuple[Solution, int, Assignment]:
    """Return the solution, the number of guided vehicles, and those of them that are over the cap."""
    split = split_pairs(
        problem, given, options.compliance, options.objective, options.hold_unguided, options.seed
    )
    first = None if start is None else refit(split.problem, router, split.shared(start))
    solution = method_named(options.method)(
        split.problem, router, solver_params(options), stop.of_solve(options.gap), first
    )
    paths, over_cap = solution.assignment, NOBODY
    if options.max_detour is not None:
        too_long = detours(split.problem, router, paths) > options.max_detour
        over = np.flatnonzero(too_long & ~split.problem.demand.selfish[paths.pair])
        over_cap = Assignment(split.whole_pair[paths.pair[over]], paths.vehicles[over], paths.arcs.take(over))
    return replace(solution, assignment=merge_pairs(split, paths)), split.guided, over_cap
