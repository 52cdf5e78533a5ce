"""From a scenario's files and the user's options to the city that the solver sees."""

from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

import numpy as np

from sumo_bisos._options import OptimizeOptions
from sumo_bisos._support.arrays import Bools, Ragged
from sumo_bisos._support.errors import InputError
from sumo_bisos.assignment.chains import merge_chains
from sumo_bisos.assignment.city import City, CostModel, FirstRoutes, first_routes
from sumo_bisos.costs.bpr import BprModel
from sumo_bisos.costs.junction import JunctionModel
from sumo_bisos.formats.demand import DemandFiles
from sumo_bisos.formats.earlier_routes import read_earlier_routes
from sumo_bisos.formats.edge_data import read_bpr_parameters
from sumo_bisos.formats.sumocfg import Config
from sumo_bisos.formats.xml import is_true
from sumo_bisos.routing import Router
from sumo_bisos.scenario.classes import VehicleClasses, classify
from sumo_bisos.scenario.fleet import Fleet
from sumo_bisos.scenario.legs import Legs, cut_into_legs
from sumo_bisos.scenario.road_graph import RoadGraph, build_road_graph
from sumo_bisos.scenario.roads import VEHICLE_CLASSES, Roads

LISTED_TRIPS = 20


@dataclass(frozen=True)
class Setup:
    city: City
    before: Ragged  # by leg: the input's routes, and the fastest where it has none
    start: Ragged  # by leg: where the solver starts
    unchanged: Bools  # by vehicle: written as it came
    guided: Bools
    kept: dict[str, int]  # how many vehicles are not optimized, by reason
    left_out: dict[int, str]  # unroutable vehicles, and why

    def edges(self, routes: Ragged) -> Ragged:
        """Return the edges to write for each vehicle; none for one that is written as it came."""
        edges = self.city.network.edges_of(self.city.legs.joined(routes))
        rows = np.flatnonzero(self.unchanged)
        return edges.replacing(rows, Ragged.empty(1), np.zeros_like(rows)) if len(rows) else edges


class PricedRoads(NamedTuple):
    network: RoadGraph
    classes: VehicleClasses
    model: CostModel


def price_roads(roads: Roads, fleet: Fleet, options: OptimizeOptions) -> PricedRoads:
    network = build_road_graph(roads, fleet)
    classes = classify(network, fleet, fleet.kept >= 0)
    if options.cost != "bpr":
        return PricedRoads(network, classes, JunctionModel(network, classes, fleet.closed))
    file = None if options.edge_parameters is None else Path(options.edge_parameters)
    parameters = read_bpr_parameters(file, roads, options.alpha, options.beta, options.capacity)
    return PricedRoads(network, classes, BprModel(network, classes, fleet.closed, parameters))


def set_up(
    config: Config, priced: PricedRoads, demand: DemandFiles, options: OptimizeOptions, threads: int
) -> tuple[Setup, Router]:
    """Find every vehicle's first route, and decide which may be moved."""
    network, classes, model = priced
    fleet, roads = demand.fleet, network.roads
    legs = cut_into_legs(network, fleet.waypoints, fleet.keeps_route)
    ends = np.append(legs.origin, legs.destination)
    chains = merge_chains(network.graph, ends[ends >= 0])
    router = Router(chains.graph, threads)
    first = first_routes(network, fleet, classes, legs, chains, router, model.free_time, fleet.given)
    start = first.routes
    if options.warm_start is not None:
        earlier = read_earlier_routes(Path(options.warm_start), roads, fleet)
        start = first_routes(network, fleet, classes, legs, chains, router, model.free_time, earlier).routes

    free, has_route = fleet.kept < 0, fleet.given.lengths > 0
    broken = first.broken_leg >= 0
    # SUMO itself stops at such a vehicle, unless it never starts it or has other ways to route it.
    ordinary = np.append([why == "public transport" for why in fleet.kept_reasons], True).astype(np.bool_)
    simulated = _within(fleet, config.begin_s, config.end_s)
    stranded = np.flatnonzero(broken & ordinary[fleet.kept] & ~has_route & simulated)
    left_out = {
        vehicle: _why_unroutable(network, fleet, legs, first, vehicle) for vehicle in stranded.tolist()
    }
    if left_out and not (options.ignore_errors or is_true(config.options.get("ignore-route-errors"))):
        rows = [f"  {demand.where(v)}: '{fleet.ids[v]}': {why}" for v, why in left_out.items()]
        more = [f"  and {len(rows) - LISTED_TRIPS:,} more"] if len(rows) > LISTED_TRIPS else []
        remedy = "Correct them, or go on without them with --ignore-errors."
        raise InputError(
            "\n".join([f"No route for {len(rows):,} trips:", *rows[:LISTED_TRIPS], *more, remedy])
        )

    begin_s = config.begin_s if options.begin is None else options.begin
    end_s = config.end_s if options.end is None else options.end
    in_time = _within(fleet, begin_s, end_s)
    if not (np.delete(in_time, stranded).any() or demand.passed_through):
        window = f"from {begin_s:g} s " + ("on" if end_s is None else f"to {end_s:g} s")
        raise InputError(
            f"{config.path or config.net_file}: no vehicle that has a route departs {window}. "
            "Check begin, end and the route files."
        )
    movable = free.copy()
    movable[stranded] = False
    kept = {
        why: int((np.delete(fleet.kept, stranded) == at).sum()) for at, why in enumerate(fleet.kept_reasons)
    }

    def keep(why: str, vehicles: Bools) -> None:
        kept[why] = int((movable & vehicles).sum())
        movable[vehicles] = False

    keep("no permitted route", broken)
    keep("needs a road that a rerouter closes", first.needs_closed)
    keep("departs outside begin and end", ~in_time)
    guided = _guided(fleet, movable, options)
    if options.hold_unguided:
        keep("not guided", ~guided)
    if start is not first.routes:
        held = np.flatnonzero(~movable[legs.vehicle])
        start = start.replacing(held, first.routes, held)

    selfish = ~guided | (options.objective == "user")
    city = City(
        network,
        fleet,
        classes,
        model,
        legs,
        chains,
        demand.config.scale or 1.0,
        in_time & ~broken,
        movable,
        selfish,
    )
    unchanged = broken | first.needs_closed | (~movable & has_route)
    kept = {why: count for why, count in kept.items() if count}
    return Setup(city, first.routes, start, unchanged, guided, kept, left_out), router


def _within(fleet: Fleet, begin_s: float, end_s: float | None) -> Bools:
    return (fleet.depart_s >= begin_s) & (fleet.depart_s <= (np.inf if end_s is None else end_s))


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


def _why_unroutable(network: RoadGraph, fleet: Fleet, legs: Legs, first: FirstRoutes, vehicle: int) -> str:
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
    leg = first.broken_leg[vehicle]
    origin = places[0] if leg == legs.first[vehicle] else legs.destination[leg - 1]
    return f"no connection for class {who} leads from {named(origin)} to {named(legs.destination[leg])}"
