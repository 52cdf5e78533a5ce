"""Loops that can block themselves, and how many vehicles each may carry.

A route that passes a junction twice leaves it into a loop. Once the loop is full, the next vehicle waits at
or in the junction, where it can bar the loop's exit. Then nobody moves again.
"""

from collections import Counter
from collections.abc import Iterator

import numpy as np

from sumo_bisos._support.arrays import Bools, Ints, Longs, Ragged
from sumo_bisos._support.threads import ThreadTeam
from sumo_bisos.assignment.guidance.detour_cap import DetourCap
from sumo_bisos.assignment.static import StaticOptimum
from sumo_bisos.costs.model import CostModel
from sumo_bisos.costs.terms import arc_marginals, term_loads
from sumo_bisos.routing.timed.prices import Prices, timeless_prices
from sumo_bisos.routing.timed.route_price import Requests, noise
from sumo_bisos.routing.timed.shortest_path import Hazards, Pathfinder
from sumo_bisos.scenario.demand import VehicleDemand
from sumo_bisos.scenario.loops import passes_junction_twice
from sumo_bisos.scenario.routes import row_sums

# Other traffic can take this many places of a loop in one red phase, so a loop that has no more is closed.
RESERVE = 14
# Where the way into a loop crosses or joins the way out, its other places must hold all who depart within a
# window, since the exit may be barred for that long. Any other loop takes twice as many.
WINDOW_S = 120.0
# The dynamic search leaves a margin, since it would otherwise press every loop that pays to its limit.
SEARCH_SHARE = 0.25
# A trip that starts or ends on a short road may turn on it without passing a junction twice. With fewer than
# this many places there, that too can bar the junction behind, so a detour of up to these seconds is
# preferred.
TIGHT_PLACES, TIGHT_TURN_S = 3, 150.0
# A detour of up to these seconds is preferred to waiting on a turn that has had a part in a lock in SUMO.
LOCKING_TURN_S = 60.0

Claim = tuple[int, int]  # the arc into a loop, and the window


class Traps:
    def __init__(
        self, model: CostModel, demand: VehicleDemand, no_loops: bool, workers: ThreadTeam, share: float = 1.0
    ) -> None:
        """`share` is the part of each loop's limit that may be used."""
        self._share = share
        network, kind = model.network, model.classes.commonest
        self._network, self._demand, self._spacing_m = network, demand, kind.length_m + kind.min_gap_m
        others = (0, network.graph.nodes - network.roads.edges)
        roads, before, after = network.roads, network.movement_from, network.movement_to
        is_tight = (roads.edge_from[before] == roads.edge_to[after]) & (
            network.edge_length_m[before] < TIGHT_PLACES * self._spacing_m
        )
        self.hazards = Hazards(
            np.pad(network.roads.edge_to.astype(np.int32), others, constant_values=-1),
            np.pad(network.edge_length_m, others),
            network.by_arc(np.zeros(roads.edges), TIGHT_TURN_S * is_tight),
        )
        self.pathfinder = Pathfinder(network, self.hazards, workers)
        self.shortest_loop_m = np.inf if no_loops else RESERVE * self._spacing_m
        self._limits: dict[tuple[int, ...], int] = {}

    def avoid_waiting_on(self, turns: Ints) -> Longs:
        """Put a price on those of these turns, which are pairs of edges, that cross oncoming traffic.

        Return the arcs whose price has risen.
        """
        network, roads = self._network, self._network.roads
        drives_on_the_left = (roads.connection_direction == ord("T")).any()  # SUMO's letter for such U-turns
        far_side = b"RrT" if drives_on_the_left else b"Llt"
        cross = np.isin(roads.connection_direction, list(far_side)) & (network.connection_movement >= 0)
        is_avoided = np.isin(np.arange(len(network.movement_from)), network.connection_movement[cross])
        movements = np.column_stack([network.movement_from, network.movement_to])
        as_one_number = np.array([roads.edges, 1], np.int64)
        is_avoided &= np.isin(movements @ as_one_number, turns @ as_one_number)
        risk_s = network.by_arc(np.zeros(roads.edges), np.where(is_avoided, LOCKING_TURN_S, 0.0))
        dearer = np.flatnonzero(risk_s > self.hazards.risk_s)
        self.hazards.risk_s[dearer] = risk_s[dearer]
        return dearer

    def excess(self, routes: Ragged, order: Longs, earlier: Ragged | None = None) -> Longs:
        """Return those of the legs in `order` that find a loop full. All other legs come first.

        A leg keeps the places that it had on its `earlier` route.
        """
        looping = self._looping(routes) if len(order) else order
        free, users, refused = order[np.isin(order, looping)], Counter[Claim](), []
        for leg in np.setdiff1d(looping, free).tolist():
            users.update(claim for claim, _ in self._claims(routes, leg))
        kept = {leg: dict(self._claims(earlier, leg)) if earlier else {} for leg in free.tolist()}
        users.update(claim for places in kept.values() for claim in places)
        for leg, places in kept.items():
            claims = [(claim, limit) for claim, limit in self._claims(routes, leg) if claim not in places]
            if all((users[claim] + 1) * self._demand.scale <= limit for claim, limit in claims):
                users.update(claim for claim, _ in claims)
            else:
                refused.append(leg)
        return np.array(refused, np.int64)

    def cleared(self, routes: Ragged, movable: Bools, prices: Prices, every_loop: bool = False) -> Ragged:
        """Put the legs that find a loop full, or all with a loop, on the cheapest route with fewest.

        A leg that needs a loop takes one that is not closed, if there is one. A leg with a tight turn takes
        another route if that is cheaper.
        """
        legs = np.flatnonzero(movable[self._demand.legs.vehicle])
        trapped = np.intersect1d(legs, self._looping(routes)) if every_loop else self.excess(routes, legs)
        routes = self._rerouted(routes, trapped, prices, np.inf, -np.inf)
        routes = self._rerouted(routes, self.excess(routes, trapped), prices, self.shortest_loop_m, -np.inf)
        tight = legs[row_sums(self.hazards.risk_s, routes)[legs] > 0]
        for shortest_loop_m in self.shortest_loop_m, np.inf:  # the latter for those who find their loop full
            proposed = self._rerouted(routes, tight, prices, shortest_loop_m, 0.0)
            tight = self.excess(proposed, tight, routes)
            routes = proposed.replacing(tight, routes, tight)
        return routes

    def concern(self, routes: Ragged) -> bool:
        """Return whether any route has a loop or a tight turn."""
        return bool(len(self._looping(routes)) or row_sums(self.hazards.risk_s, routes).any())

    def _rerouted(
        self, routes: Ragged, legs: Longs, prices: Prices, shortest_loop_m: float, least_gain_s: float
    ) -> Ragged:
        """Return the routes with these legs on their cheapest."""
        if not len(legs):
            return routes
        demand, count = self._demand, routes.rows
        requests = Requests(
            routes, demand.leg_class, demand.depart_s[demand.legs.vehicle], np.ones(count),
            np.full(count, shortest_loop_m), np.zeros(count, np.int64),
        )  # fmt: skip
        found, gain_s = self.pathfinder.cheapest(prices, requests, legs, noise(np.random.default_rng(0)))
        moves = (found.lengths > 0) & (gain_s > least_gain_s)
        return routes.replacing(legs[moves], found, np.flatnonzero(moves))

    def _looping(self, routes: Ragged) -> Longs:
        looping = passes_junction_twice(self._network, routes)
        return np.flatnonzero(looping & self._demand.driving[self._demand.legs.vehicle])

    def _claims(self, routes: Ragged, leg: int) -> Iterator[tuple[Claim, int]]:
        """Yield each loop of a leg, and how many vehicles it may carry in a window."""
        arcs = routes.row(leg).tolist()
        passed: dict[int, int] = {}
        window = int(self._demand.depart_s[self._demand.legs.vehicle[leg]] // WINDOW_S)
        junctions = self.hazards.junction[self._network.graph.tail[arcs]].tolist()
        for at, junction in enumerate(junctions):
            if junction in passed and self._network.arc_edge[arcs[at]] >= 0:
                loop = tuple(arcs[passed[junction] : at + 1])
                if loop not in self._limits:
                    self._limits[loop] = self._limit(loop)
                yield (loop[0], window), self._limits[loop]
            passed[junction] = at

    def _limit(self, loop: tuple[int, ...]) -> int:
        network, yields = self._network, self._network.roads.connection_yields_to
        length_m = network.edge_length_m[network.arc_edge[list(loop[:-1])]].sum()
        if length_m < self.shortest_loop_m:
            return 0
        way_in, way_out = (
            np.flatnonzero(network.connection_movement == network.arc_movement[loop[at]]) for at in (0, -1)
        )
        meet = (
            np.isin(yields.take(way_in).values, way_out).any()
            or np.isin(yields.take(way_out).values, way_in).any()
        )
        return int((length_m / self._spacing_m - RESERVE) * self._share * (1 if meet else 2))


def static_routes_without_traps(
    model: CostModel,
    demand: VehicleDemand,
    static: StaticOptimum,
    cap: DetourCap | None,
    no_loops: bool,
    workers: ThreadTeam,
) -> Ragged:
    """Clear the traps of the guided vehicles at the static model's marginal costs. Without loops, those of
    all.
    """
    traps, costs = Traps(model, demand, no_loops, workers), static.costs
    movable = demand.movable if no_loops else demand.guided
    if not (movable.any() and traps.concern(static.routes)):
        return static.routes
    marginal = arc_marginals(
        costs, term_loads(costs, demand.flow(costs.free_time, static.routes, demand.movable))
    )
    routes = traps.cleared(static.routes, movable, timeless_prices(marginal))
    return cap.enforce(routes) if cap else routes
