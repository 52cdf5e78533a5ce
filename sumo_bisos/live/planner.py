"""The dynamic search on a rolling horizon, and the first route of each vehicle at its prices."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from sumo_bisos._support.arrays import Floats, Longs, Ragged
from sumo_bisos._support.threads import ThreadTeam, core_count
from sumo_bisos.assignment.dynamic.moves import move_share, price_legs
from sumo_bisos.assignment.dynamic.problem import DynamicProblem, Horizon
from sumo_bisos.assignment.dynamic.search import Start, search
from sumo_bisos.assignment.traps import SEARCH_SHARE, WINDOW_S, Traps
from sumo_bisos.live.demand import Entry, demand_of, fleet_of
from sumo_bisos.live.forecast import ExpectedTrip
from sumo_bisos.live.parameters import Guidance, RollingParams
from sumo_bisos.live.reach import Reach
from sumo_bisos.live.town import Town
from sumo_bisos.live.trips import Trip
from sumo_bisos.loading.snapshot import Snapshot
from sumo_bisos.pricing.charges import charges_of
from sumo_bisos.pricing.estimate import PriceEstimate
from sumo_bisos.routing.timed.prices import WAIT
from sumo_bisos.scenario.changes import RoadChanges

Changes = list[tuple[Trip, list[int]]]  # trips with the edges that are to replace those ahead


class RollingPlanner:
    def __init__(
        self, town: Town, reach: Reach, guidance: Guidance, params: RollingParams, rng: np.random.Generator
    ) -> None:
        self.town, self._reach, self._guidance, self._params, self._rng = town, reach, guidance, params, rng
        self._turns, self._changes = town.turns, RoadChanges()
        self._estimate = PriceEstimate(town.turns, 0.0, params.horizon_s)
        self._traps: Traps | None = None
        self._looping: list[Entry] = []  # those that have lately set off into a loop
        self._slow_lanes: set[int] | None = None  # those that the prices know of, once there are prices

    def set_changes(self, changes: RoadChanges) -> None:
        """Price these limits and closures from now on."""
        self._changes = changes
        self._turns = self._turns._replace(charges=charges_of(self.town.model, changes))
        self._estimate = self._estimate.continued(self._turns)

    def replan(self, trips: Sequence[Trip], snapshot: Snapshot, expected: Sequence[ExpectedTrip]) -> Changes:
        """Search from a snapshot of these trips. The expected ones take their new routes themselves."""
        params, now_s = self._params, snapshot.time_s
        self._estimate = self._estimate.rolled(now_s)
        entries = [self._entry(trip, now_s) for trip in trips]
        entries += [Entry(trip, trip.edges, depart_s, is_movable) for trip, depart_s, is_movable in expected]
        if not entries:
            return []
        problem, routes = self._problem(entries)
        loader = self.town.loader.for_fleet(fleet_of(entries, problem.demand), np.ones(len(entries)))
        limits, closures = self._changes.limits, self._changes.closures
        slow_lanes = {each.place for each in limits} | {each.place for each in closures}
        steps = params.search.schedule.steps if slow_lanes == self._slow_lanes else params.first_steps
        result = search(
            replace(problem, loader=loader, threads=core_count()),
            Start(
                routes,
                problem.demand.movable_legs,
                self._estimate,
                Horizon(snapshot, now_s + params.horizon_s),
            ),
            replace(params.search, schedule=replace(params.search.schedule, steps=steps)),
            self._rng,
        )
        self._estimate, self._slow_lanes, changes = result.estimate, slow_lanes, []
        for vehicle in np.flatnonzero(problem.demand.changed(routes, result.routes)).tolist():
            trip, edges = entries[vehicle].trip, self._edges(problem, result.routes, vehicle)
            if vehicle < len(trips):
                changes.append((trip, edges))
            else:
                trip.edges = edges
        return changes

    def first_routes(self, offers: Changes, now_s: float) -> Changes:
        """Return routes for trips that set off. Each keeps its offer unless another route gains."""
        self._looping = [each for each in self._looping if each.start_s > now_s - WINDOW_S]
        entries = [self._entry(trip, now_s)._replace(edges=edges) for trip, edges in offers]
        problem, offered = self._problem(entries + self._looping)
        routes, legs, prices = offered, problem.demand.movable_legs, self._estimate.prices
        if not len(legs):
            return []
        if self._guidance.max_detour is not None:  # a vehicle's fastest route is within any cap
            routes = self._fastest(problem, routes, legs)
        might_loop = routes is not offered or any(self._reach.has_loop(edges) for _, edges in offers)
        if len(problem.traps.undrivable(routes, legs)) or (
            might_loop and len(problem.traps.excess(routes, legs))
        ):
            routes = problem.traps.cleared(routes, problem.demand.movable, prices)
        move = move_share(problem, routes, legs, self._estimate, 1.0, self._params.setting_off, self._rng)
        if move.routes is not offered:
            self._estimate.expect(move.by_cell)
            entries = [
                each._replace(edges=self._edges(problem, move.routes, at)) for at, each in enumerate(entries)
            ]
        self._looping += [
            each._replace(is_movable=False) for each in entries if self._reach.has_loop(each.edges)
        ]
        return [(each.trip, each.edges) for each in entries]

    def _fastest(self, problem: DynamicProblem, routes: Ragged, legs: Longs) -> Ragged:
        prices = self._estimate.prices
        requests = price_legs(_selfish(problem), routes, legs, prices, self._rng).requests
        found, gain_s = problem.traps.pathfinder.cheapest(prices, requests, legs, is_exact=True)
        return routes.replacing(legs[gain_s > 0], found, np.flatnonzero(gain_s > 0))

    def _entry(self, trip: Trip, now_s: float) -> Entry:
        """The prices time a route from its start, with the wait to enter there."""
        edges, start_s, prices = trip.edges_ahead, now_s, self._estimate.prices
        if trip.has_entered:
            network, where = self.town.network, trip.where
            arc = network.graph.first_out[network.departure_node[edges[0]]]
            start_s -= (
                self.town.model.driving_s[edges[0]] * where.position_m / network.edge_length_m[edges[0]]
            )
            start_s = min(
                start_s - prices.by_cell[prices.first_cell[arc], WAIT] + where.stays_s, now_s + where.stays_s
            )
        return Entry(trip, edges, start_s, trip.is_guided)

    def _least_gain_s(self, trip: Trip) -> float:
        return self._params.least_gain_s * self._params.reluctance**trip.reroutes * (trip.where.edge_at > 0)

    def _problem(self, entries: Sequence[Entry]) -> tuple[DynamicProblem, Ragged]:
        demand, routes = demand_of(self.town, entries)
        if self._traps is None:
            self._traps = Traps(self.town.model, demand, self._guidance.no_loops, ThreadTeam(1), SEARCH_SHARE)
        problem = DynamicProblem(
            demand, self._turns, self.town.loader, self._params.policy, self._traps.for_demand(demand)
        )
        return replace(problem, reluctance_s=partial(self._reluctance_s, problem, entries)), routes

    def _reluctance_s(
        self, problem: DynamicProblem, entries: Sequence[Entry], proposed: Ragged, legs: Longs
    ) -> Floats:
        """Return what each leg must gain: infinitely much for a route out of reach or beyond the cap."""
        allowed = np.ones(len(legs), np.bool_)
        vehicles = problem.demand.legs.vehicle[legs].tolist()
        for at, vehicle in enumerate(vehicles):
            trip = entries[vehicle].trip
            if trip.has_entered or trip.details.stops or trip.via:
                allowed[at] = self._reach.can_follow(trip, self._edges(problem, proposed, vehicle))
        if self._guidance.max_detour is not None:
            allowed &= self._detours(problem, proposed, legs) <= self._guidance.max_detour
        return np.where(allowed, [self._least_gain_s(entries[each].trip) for each in vehicles], np.inf)

    def _detours(self, problem: DynamicProblem, routes: Ragged, legs: Longs) -> np.ndarray:
        """Return each leg's forecast time over that of its fastest route."""
        prices = self._estimate.prices
        requests, time_s, _ = price_legs(
            _selfish(problem), routes, problem.demand.movable_legs, prices, self._rng
        )
        gain_s = problem.traps.pathfinder.cheapest(prices, requests, legs, is_exact=True)[1]
        return time_s[legs] / np.maximum(time_s[legs] - np.maximum(gain_s, 0.0), 1e-9)

    def _edges(self, problem: DynamicProblem, routes: Ragged, vehicle: int) -> list[int]:
        first = routes.first[problem.demand.legs.first[vehicle : vehicle + 2]]
        return self.town.network.arc_edge[routes.values[first[0] : first[1]]].tolist()


def _selfish(problem: DynamicProblem) -> DynamicProblem:
    return replace(problem, demand=replace(problem.demand, selfish=problem.demand.driving))
