"""From a scenario's files and the user's options to what a solver takes: costs, demand and first routes."""

from pathlib import Path

import numpy as np

from sumo_bisos._options import OptimizeOptions
from sumo_bisos._support.array_cache import cached
from sumo_bisos._support.arrays import Bools, Ragged
from sumo_bisos._support.errors import InputError
from sumo_bisos.assignment.chains import Chains, merge_chains
from sumo_bisos.assignment.initial_routes import InitialRoutes, initial_routes
from sumo_bisos.costs.bpr import BprModel, BprParameters
from sumo_bisos.costs.junction import JunctionModel
from sumo_bisos.costs.model import CostModel
from sumo_bisos.formats.demand import DemandFiles, read_demand
from sumo_bisos.formats.earlier_routes import read_earlier_routes
from sumo_bisos.formats.edge_data import (
    read_edge_parameters,
    read_tolls,
    read_travel_times,
)
from sumo_bisos.formats.network.extras import edge_limits, require_numbers
from sumo_bisos.formats.xml import is_true
from sumo_bisos.results.staleness import cost_files
from sumo_bisos.routing import Router
from sumo_bisos.scenario.classes import classify
from sumo_bisos.scenario.demand import Selection, VehicleDemand
from sumo_bisos.scenario.fleet import Fleet
from sumo_bisos.scenario.legs import Legs, cut_into_legs
from sumo_bisos.scenario.own_costs import OwnCosts
from sumo_bisos.scenario.road_graph import RoadGraph, build_road_graph
from sumo_bisos.scenario.roads import VEHICLE_CLASSES, Roads
from sumo_bisos.scenario.signals import with_prevailing_programs
from sumo_bisos.workflows.load import File, SumoInput

LISTED_TRIPS = 20


def read_files(scenario: SumoInput, options: OptimizeOptions) -> DemandFiles:
    return read_demand(
        scenario.config,
        scenario.roads,
        seed=options.seed,
        scale=options.scale,
        ignore_errors=options.ignore_errors,
    )


def input_files(files: DemandFiles, options: OptimizeOptions) -> list[Path]:
    return [*cost_files(options), files.config.net_file, *files.input_files]


def cost_model(files: DemandFiles, roads: Roads, options: OptimizeOptions) -> CostModel:
    fleet = files.fleet
    network = build_road_graph(with_prevailing_programs(roads, fleet.depart_s), fleet)
    classes = classify(network, fleet, own_costs(files, roads, options))
    given = read_edge_parameters(
        None if options.edge_parameters is None else Path(options.edge_parameters), roads
    )
    if options.cost != "bpr":
        if np.isfinite([given["alpha"], given["beta"]]).any():
            raise InputError(f"{options.edge_parameters} sets alpha or beta. Remove them, or add --cost bpr.")
        return JunctionModel(network, classes, given["capacity"])
    columns = (np.nan_to_num(values, nan=getattr(options, name)) for name, values in given.items())
    return BprModel(network, classes, BprParameters(*columns))


def own_costs(files: DemandFiles, roads: Roads, options: OptimizeOptions) -> OwnCosts:
    config = files.config
    if options.restriction_params and "net-file" not in config.options:
        raise InputError("--restriction-params needs the network's file. Call load(file, net=the_net).")
    limits = edge_limits(config.net_file, roads, options.restriction_params)
    for key, most in limits.items():
        if np.isinf(most).all():
            raise InputError(
                f"No edge of {config.net_file} has the parameter '{key}'. Check --restriction-params."
            )
    if limits:
        require_numbers(files.input_files, limits)
    return OwnCosts(
        read_travel_times(map(Path, options.weight_files), options.weight_attribute, roads),
        read_tolls(None if options.tolls is None else Path(options.tolls), options.value_of_time, roads),
        limits,
    )


def leg_router(network: RoadGraph, fleet: Fleet, threads: int) -> tuple[Legs, Chains, Router]:
    """Return the vehicles' legs, the graph merged between their ends, and a router for that graph."""
    legs = cut_into_legs(network, fleet.waypoints, fleet.keeps_route)
    ends = np.append(legs.origin, legs.destination)
    chains = merge_chains(network.graph, ends[ends >= 0])
    return legs, chains, Router(chains.graph, threads, cached)


def starting_routes(
    model: CostModel,
    fleet: Fleet,
    demand: VehicleDemand,
    chains: Chains,
    router: Router,
    given: Ragged,
    warm_start: File | None,
) -> Ragged:
    """Return by leg where the solver starts: on the given routes, or the movable ones on earlier routes."""
    if warm_start is None:
        return given
    earlier = read_earlier_routes(Path(warm_start), model.network.roads, fleet)
    held = np.flatnonzero(~demand.movable[demand.legs.vehicle])
    return initial_routes(model, fleet, demand.legs, chains, router, earlier).routes.replacing(
        held, given, held
    )


def select_vehicles(
    files: DemandFiles, model: CostModel, legs: Legs, initial: InitialRoutes, options: OptimizeOptions
) -> tuple[VehicleDemand, Selection]:
    """Decide which vehicles may be moved, and which of those are guided."""
    config, fleet = files.config, files.fleet
    left_out = _unroutable(files, model.network, legs, initial, options)
    cut_off = np.array(list(left_out), np.int64)
    begin_s = config.begin_s if options.begin is None else options.begin
    end_s = config.end_s if options.end is None else options.end
    in_time = fleet.departing(config.begin_s, config.end_s) & (fleet.depart_s >= begin_s)
    in_time &= fleet.depart_s <= (np.inf if end_s is None else end_s)
    if not (np.delete(in_time, cut_off).any() or files.passed_through):
        window = f"from {begin_s:g} s " + ("on" if end_s is None else f"to {end_s:g} s")
        raise InputError(
            f"{config.path or config.net_file}: no vehicle that has a route departs {window}. "
            "Check begin, end and the route files."
        )
    movable, broken = fleet.kept < 0, initial.broken_leg >= 0
    movable[cut_off] = False
    kept = {
        why: int((np.delete(fleet.kept, cut_off) == at).sum()) for at, why in enumerate(fleet.kept_reasons)
    }

    def keep(why: str, vehicles: Bools) -> None:
        kept[why] = int((movable & vehicles).sum())
        movable[vehicles] = False

    keep("no permitted route", broken)
    keep("needs a road that a rerouter closes", initial.needs_closed)
    keep("departs outside begin and end", ~in_time)
    guided = _guided(fleet, movable, options)
    if options.hold_unguided:
        keep("not guided", ~guided)

    demand = VehicleDemand(
        legs,
        config.scale or 1.0,
        fleet.depart_s,
        fleet.dwell_s,
        model.classes.of_vehicle,
        driving=in_time & ~broken,
        movable=movable,
        selfish=~guided | (options.objective == "user"),
    )
    unchanged = broken | initial.needs_closed | (~movable & (fleet.given.lengths > 0))
    return demand, Selection(
        guided, unchanged, {why: count for why, count in kept.items() if count}, left_out
    )


def _unroutable(
    files: DemandFiles, network: RoadGraph, legs: Legs, initial: InitialRoutes, options: OptimizeOptions
) -> dict[int, str]:
    """Return the vehicles that must be left out, with the reason, or refuse them if that is not allowed."""
    config, fleet = files.config, files.fleet
    # SUMO itself stops at such a vehicle, unless it never starts it or has other ways to route it.
    ordinary = np.append([why == "public transport" for why in fleet.kept_reasons], True).astype(np.bool_)
    simulated = fleet.departing(config.begin_s, config.end_s)
    cut_off = (initial.broken_leg >= 0) & ordinary[fleet.kept] & (fleet.given.lengths == 0) & simulated
    left_out = {
        vehicle: _why_unroutable(network, fleet, legs, initial, vehicle, bool(options.restriction_params))
        for vehicle in np.flatnonzero(cut_off).tolist()
    }
    if left_out and not (options.ignore_errors or is_true(config.options.get("ignore-route-errors"))):
        rows = [f"  {files.where(v)}: '{fleet.ids[v]}': {why}" for v, why in left_out.items()]
        more = [f"  and {len(rows) - LISTED_TRIPS:,} more"] if len(rows) > LISTED_TRIPS else []
        remedy = "Correct them, or go on without them with --ignore-errors."
        raise InputError(
            "\n".join([f"No route for {len(rows):,} trips:", *rows[:LISTED_TRIPS], *more, remedy])
        )
    return left_out


def _guided(fleet: Fleet, movable: Bools, options: OptimizeOptions) -> Bools:
    """Choose who follows the guidance. With one seed, a larger share includes every smaller one."""
    able = movable
    if options.guided_types:
        names = {name for kind in fleet.types for name in (kind.id, *kind.members)}
        for name in sorted(set(options.guided_types) - names):
            known = ", ".join(sorted(names)[:LISTED_TRIPS])
            raise InputError(f"--guided-types names '{name}', which no vehicle has. Choose from: {known}.")
        wanted = set(options.guided_types)
        for kind in fleet.types:
            if kind.id not in wanted and wanted & set(kind.members) and not wanted >= set(kind.members):
                raise InputError(
                    f"--guided-types names a part of the distribution '{kind.id}', from which SUMO draws "
                    "only as it runs. Name the distribution, or give the vehicles their types."
                )
        listed = np.array([kind.id in wanted or wanted >= set(kind.members) for kind in fleet.types])
        able = movable & listed[fleet.type_index]
    candidates = np.random.default_rng(options.seed).permutation(np.flatnonzero(able))
    guided = np.zeros(len(fleet), np.bool_)
    guided[candidates[: round(options.compliance * len(candidates))]] = True
    return guided


def _why_unroutable(
    network: RoadGraph, fleet: Fleet, legs: Legs, initial: InitialRoutes, vehicle: int, is_restricted: bool
) -> str:
    roads, kind = network.roads, fleet.types[fleet.type_index[vehicle]]

    def named(place: int) -> str:
        if place < roads.edges:
            return f"edge '{roads.edge_ids[place]}'"
        return f"zone '{fleet.zones[place - roads.edges].id}'"

    who = " and ".join(name for bit, name in enumerate(VEHICLE_CLASSES) if kind.needs >> bit & 1) or "any"
    places, needs = fleet.waypoints.row(vehicle), np.uint64(kind.needs)
    for edge in places[places < roads.edges]:
        lanes = roads.lane_allows[roads.edge_first_lane[edge] : roads.edge_first_lane[edge + 1]]
        if not (lanes & needs == needs).any():
            return f"{named(edge)} has no lane for class {who}"
    leg = initial.broken_leg[vehicle]
    origin = places[0] if leg == legs.first[vehicle] else legs.destination[leg - 1]
    within = " within its --restriction-params" * is_restricted
    return (
        f"no connection for class {who}{within} leads from {named(origin)} to {named(legs.destination[leg])}"
    )
