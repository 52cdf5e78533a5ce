"""The routes that vehicles start on: those that they came with, or else the fastest on empty roads."""

from dataclasses import dataclass

import numpy as np

from sumo_bisos._support.arrays import Bools, Floats, Longs, Ragged
from sumo_bisos.assignment.chains import Chains
from sumo_bisos.assignment.cheapest import priced_routes
from sumo_bisos.costs.model import CostModel
from sumo_bisos.routing import Router
from sumo_bisos.scenario.classes import free_times, preference_costs_s, usual_times
from sumo_bisos.scenario.fleet import Fleet
from sumo_bisos.scenario.legs import Legs, split_routes
from sumo_bisos.scenario.routes import route_sums


@dataclass(frozen=True)
class InitialRoutes:
    routes: Ragged  # by leg
    # By vehicle:
    given: Bools  # is on the route that it came with
    broken_leg: Longs  # a leg that has no route, or -1
    needs_closed: Bools  # has a route only over a road that is closed at its time


def initial_routes(
    model: CostModel, fleet: Fleet, legs: Legs, chains: Chains, router: Router, candidates: Ragged
) -> InitialRoutes:
    """Put each vehicle on its row of `candidates` if it may drive that, else on its cheapest when alone."""
    network, classes, free_time = model.network, model.classes, model.free_time
    routes, given = split_routes(network, legs, candidates)
    given &= np.isfinite(route_sums(free_time, legs.joined(routes), classes.of_vehicle))
    given |= fleet.keeps_route

    def fastest(chosen: Longs, times: Floats) -> tuple[Ragged, Bools]:
        origin, destination = chains.node[legs.origin[chosen]], chains.node[legs.destination[chosen]]
        price, found = priced_routes(
            router, chains.summed(times), origin, destination, classes.of_vehicle[legs.vehicle[chosen]]
        )
        return chains.whole_routes(found), np.isinf(price)

    wanted = np.flatnonzero(~given[legs.vehicle] & (legs.origin >= 0))
    preference_s = preference_costs_s(network, classes)
    driving_s = np.where(np.isfinite(free_time), free_times(network, classes), np.inf)  # as SUMO's router
    found, missing = fastest(wanted, driving_s + preference_s if len(preference_s) else driving_s)
    routes = routes.replacing(wanted, found)
    needs_closed, broken = np.zeros(len(fleet), np.bool_), wanted[missing]
    if len(broken) and fleet.changes.closures:
        found, missing = fastest(broken, usual_times(network, classes))
        routes = routes.replacing(broken, found)
        needs_closed[legs.vehicle[broken]] = True
        broken = broken[missing]
    broken_leg = np.full(len(fleet), -1)
    broken_leg[legs.vehicle[broken[::-1]]] = broken[::-1]
    return InitialRoutes(routes, given, broken_leg, needs_closed & (broken_leg < 0))
