"""A fleet on its roads, made ready for a solver: who may be moved, and the routes that all start on."""

from dataclasses import dataclass
from functools import cached_property
from typing import Protocol

import numpy as np

from sumo_bisos._support.arrays import Bools, Floats, Ints, Longs, Ragged
from sumo_bisos.assignment.aggregation import assignment_of, gather, hand_out
from sumo_bisos.assignment.chains import Chains
from sumo_bisos.assignment.cheapest import priced_routes
from sumo_bisos.assignment.problem import Assignment, Demand, Problem
from sumo_bisos.costs.terms import Costs, with_fixed_flow
from sumo_bisos.routing import Router
from sumo_bisos.scenario.classes import VehicleClasses, free_times
from sumo_bisos.scenario.fleet import Fleet
from sumo_bisos.scenario.legs import Legs, split_routes
from sumo_bisos.scenario.period import WINDOW_S, demand_period_s, peak_factors
from sumo_bisos.scenario.road_graph import RoadGraph
from sumo_bisos.scenario.routes import count_flows, fingerprints, route_sums


class CostModel(Protocol):
    depends_on_flow: bool
    free_time: Floats
    driving_s: Floats  # by edge, alone on it
    term_edge: Ints  # where each term's queue stands
    waiting_edge: Ints  # by arc: the edge on which its delay is spent, or -1

    def costs(self, flow: Floats, period_s: float, scale: float, peaking: Floats | None) -> Costs: ...


@dataclass(frozen=True)
class City:
    network: RoadGraph
    fleet: Fleet
    classes: VehicleClasses
    model: CostModel
    legs: Legs
    chains: Chains  # solvers and the router see the merged graph
    scale: float  # the vehicles that SUMO makes of each one
    # By vehicle:
    driving: Bools  # loads the roads
    movable: Bools
    selfish: Bools

    @cached_property
    def period_s(self) -> float:
        return demand_period_s(self.fleet.depart_s[self.driving])

    @cached_property
    def leg_class(self) -> Ints:
        return self.classes.of_vehicle[self.legs.vehicle]

    @cached_property
    def movable_legs(self) -> Longs:
        return np.flatnonzero(self.movable[self.legs.vehicle])

    @cached_property
    def pairs(self) -> tuple[Demand, Ints]:
        """The demand of the movable legs, and the pair of each."""
        legs, own = self.legs, self.movable_legs
        return gather(
            legs.origin[own], legs.destination[own], self.leg_class[own], self.selfish[legs.vehicle[own]]
        )

    def assignment(self, routes: Ragged) -> Assignment:
        """Return the movable legs on their rows of `routes`, in merged arcs."""
        pair = np.full(routes.rows, -1, np.int32)
        pair[self.movable_legs] = self.pairs[1]
        return assignment_of(pair, self.chains.merged_routes(routes))

    def routes(self, assignment: Assignment, earlier: Ragged) -> Ragged:
        """Return the routes of all legs, with as few as possible changed from `earlier`."""
        own = self.movable_legs
        if len(own) == 0:
            return earlier
        seats = hand_out(
            assignment, self.pairs[1], lambda legs: self.chains.merged_routes(earlier.take(own[legs]))
        )
        return earlier.replacing(own, self.chains.whole_routes(assignment.arcs.take(seats)))

    def flow(self, routes: Ragged, vehicles: Bools) -> Floats:
        """Return by class and arc how many of these vehicles pass, given the routes of all legs."""
        flow = count_flows(self.model.free_time.shape, routes, self.leg_class, vehicles[self.legs.vehicle])
        return np.where(np.isfinite(self.model.free_time), flow, 0.0)

    def peaking(self, routes: Ragged) -> Floats:
        """Return by edge how bunched in time the vehicles on these routes are."""
        depart_s = self.fleet.depart_s[self.legs.vehicle]
        loading = self.driving[self.legs.vehicle]
        window = (depart_s - depart_s[loading].min(initial=1e18)) // WINDOW_S
        cuts = [0, *(np.flatnonzero(np.diff(window)) + 1), len(window)]

        def counts(low: int, high: int) -> Floats:
            own, one_class = (
                Ragged(routes.first[low : high + 1], routes.values),
                np.zeros(high - low, np.int32),
            )
            flow = count_flows((1, self.network.graph.arcs), own, one_class, loading[low:high])
            return self.network.per_edge(flow[0])

        return peak_factors(map(counts, cuts, cuts[1:]), self.period_s)

    def problem(self, flow: Floats, fixed_flow: Floats, peaking: Floats | None) -> Problem:
        """Return the problem, with the cost model set to `flow`, of which `fixed_flow` cannot be moved."""
        costs = self.model.costs(flow, self.period_s, self.scale, peaking)
        return Problem(self.network.graph, with_fixed_flow(costs, fixed_flow), self.pairs[0])

    def vehicle_sums(self, per_arc: Floats, routes: Ragged, finite: bool = True) -> Floats:
        """Return the sum along each vehicle's route. With `finite`, arcs that it may not drive count as 0."""
        values = np.where(np.isfinite(per_arc), per_arc, 0.0) if finite else per_arc
        return route_sums(values, self.legs.joined(routes), self.classes.of_vehicle)

    def changed(self, old: Ragged, new: Ragged) -> Bools:
        """Return by vehicle whether its route differs."""
        return fingerprints(self.legs.joined(old)) != fingerprints(self.legs.joined(new))


@dataclass(frozen=True)
class FirstRoutes:
    routes: Ragged  # by leg
    # By vehicle:
    given: Bools  # is on the route that it came with
    broken_leg: Longs  # a leg that has no route, or -1
    needs_closed: Bools  # has a route only over a road that is closed at times


def first_routes(
    network: RoadGraph,
    fleet: Fleet,
    classes: VehicleClasses,
    legs: Legs,
    chains: Chains,
    router: Router,
    free_time: Floats,
    candidates: Ragged,
) -> FirstRoutes:
    """Put each vehicle on its row of `candidates` if it may drive that, and else on its fastest route."""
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
    found, missing = fastest(wanted, free_time)
    routes = routes.replacing(wanted, found)
    needs_closed, broken = np.zeros(len(fleet), np.bool_), wanted[missing]
    if len(broken) and fleet.closed:
        found, missing = fastest(broken, free_times(network, classes, {}))
        routes = routes.replacing(broken, found)
        needs_closed[legs.vehicle[broken]] = True
        broken = broken[missing]
    broken_leg = np.full(len(fleet), -1)
    broken_leg[legs.vehicle[broken[::-1]]] = broken[::-1]
    return FirstRoutes(routes, given, broken_leg, needs_closed & (broken_leg < 0))
