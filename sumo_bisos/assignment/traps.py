"""What routes must keep out of: turns that a solid line cuts off, and loops that can block themselves.

A route that passes a junction twice leaves it into a loop. Once the loop is full, the next vehicle waits at
or in the junction, where it can bar the loop's exit. Then nobody moves again.
"""

from collections import Counter
from collections.abc import Iterator
from copy import copy
from functools import lru_cache, reduce
from operator import or_

import numpy as np

from sumo_bisos._support.arrays import Bools, Floats, Longs, Ragged
from sumo_bisos._support.threads import ThreadTeam
from sumo_bisos.assignment.guidance.detour_cap import DetourCap
from sumo_bisos.assignment.static import StaticOptimum
from sumo_bisos.costs.model import CostModel
from sumo_bisos.costs.terms import arc_marginals, term_loads
from sumo_bisos.routing.timed.prices import Prices, timeless_prices
from sumo_bisos.routing.timed.route_price import requests_of
from sumo_bisos.routing.timed.shortest_path import Pathfinder
from sumo_bisos.scenario.demand import VehicleDemand
from sumo_bisos.scenario.loops import passes_junction_twice
from sumo_bisos.scenario.routes import row_sums
from sumo_bisos.scenario.solid_lines import drivable_graph

# Other traffic can take this many places of a loop in one red phase, so a loop that has no more is closed.
RESERVE = 14
# Where the way into a loop crosses or joins the way out, its other places must hold all who depart within a
# window, since the exit may be barred for that long. Any other loop takes twice as many.
WINDOW_S = 120.0
# The dynamic search leaves a margin, since it would otherwise press every loop that pays to its limit.
SEARCH_SHARE = 0.25
REMEMBERED_ROUTES = 2**14

Claim = tuple[int, int]  # the arc into a loop, and the window


class Traps:
    def __init__(
        self, model: CostModel, demand: VehicleDemand, no_loops: bool, workers: ThreadTeam, share: float = 1.0
    ) -> None:
        """`share` is the part of each loop's limit that may be used."""
        self._share = share
        self._network, self._demand, kind = model.network, demand, model.classes.commonest
        self._spacing_m = kind.length_m + kind.min_gap_m
        self.drivable = drivable_graph(
            model.network, reduce(or_, (each.needs for each in model.classes.types))
        )
        self.pathfinder = Pathfinder(model.network, self.drivable, workers)
        self.shortest_loop_m = np.inf if no_loops else RESERVE * self._spacing_m
        roads, tail = model.network.roads, model.network.graph.tail
        self._junction = np.append(roads.edge_to, -1)[np.minimum(tail, roads.edges)]  # that each arc crosses
        # A search asks for the same routes in each of its steps.
        self._loops_of = lru_cache(REMEMBERED_ROUTES)(self._find_loops)
        self._limit_of = lru_cache(REMEMBERED_ROUTES)(self._limit)

    def for_demand(self, demand: VehicleDemand) -> "Traps":
        """Return the same traps for other vehicles."""
        other = copy(self)
        other._demand = demand
        return other

    def undrivable(self, routes: Ragged, legs: Longs) -> Longs:
        """Return those of these legs that cannot reach the lane of some turn."""
        return (
            legs[~self.drivable.can_drive(routes.take(legs))] if self.drivable.has_solid_lines else legs[:0]
        )

    def excess(self, routes: Ragged, order: Longs, earlier: Ragged | None = None) -> Longs:
        """Return those of the legs in `order` that find a loop full. All other legs come first.

        A leg keeps the places that it had on its `earlier` route.
        """
        looping = self._looping(routes) if len(order) else order
        free, users, refused = order[np.isin(order, looping)], Counter[Claim](), []
        if not len(free):
            return free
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

        A leg that needs a loop takes one that is not closed, if there is one. A leg with a risky turn takes
        another route if that is cheaper. Before all that, every leg that may move gets a route that can be
        driven.
        """
        routes = self._rerouted(
            routes, self.undrivable(routes, self._demand.movable_legs), prices, self.shortest_loop_m, -np.inf
        )
        legs = np.flatnonzero(movable[self._demand.legs.vehicle])
        trapped = np.intersect1d(legs, self._looping(routes)) if every_loop else self.excess(routes, legs)
        routes = self._rerouted(routes, trapped, prices, np.inf, -np.inf)
        routes = self._rerouted(routes, self.excess(routes, trapped), prices, self.shortest_loop_m, -np.inf)
        risky = legs[row_sums(prices.surcharge_s, routes)[legs] > 0]
        for shortest_loop_m in self.shortest_loop_m, np.inf:  # the latter for those who find their loop full
            proposed = self._rerouted(routes, risky, prices, shortest_loop_m, 0.0)
            risky = self.excess(proposed, risky, routes)
            routes = proposed.replacing(risky, routes, risky)
        return routes

    def _rerouted(
        self, routes: Ragged, legs: Longs, prices: Prices, shortest_loop_m: float, least_gain_s: float
    ) -> Ragged:
        """Return the routes with these legs on their cheapest."""
        if not len(legs):
            return routes
        requests = requests_of(self._demand, routes, shortest_loop_m, np.random.default_rng(0))
        found, gain_s = self.pathfinder.cheapest(prices, requests, legs)
        moves = (found.lengths > 0) & (gain_s > least_gain_s)
        return routes.replacing(legs[moves], found, np.flatnonzero(moves))

    def _looping(self, routes: Ragged) -> Longs:
        looping = passes_junction_twice(self._network, routes)
        return np.flatnonzero(looping & self._demand.driving[self._demand.legs.vehicle])

    def _claims(self, routes: Ragged, leg: int) -> Iterator[tuple[Claim, int]]:
        """Yield each loop of a leg, and how many vehicles it may carry in a window."""
        window = int(self._demand.depart_s[self._demand.legs.vehicle[leg]] // WINDOW_S)
        for way_in, limit in self._loops_of(routes.row(leg).astype(np.int32, copy=False).tobytes()):
            yield (way_in, window), limit

    def _find_loops(self, route: bytes) -> list[tuple[int, int]]:
        """Return the arc into each loop of a route, with the loop's limit."""
        arcs, loops = np.frombuffer(route, np.int32), []
        passed: dict[int, int] = {}
        for at, junction in enumerate(self._junction[arcs].tolist()):
            if junction in passed and self._network.arc_edge[arcs[at]] >= 0:
                loop = tuple(arcs[passed[junction] : at + 1].tolist())
                loops.append((loop[0], self._limit_of(loop)))
            passed[junction] = at
        return loops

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
    risk_s: Floats,
    traps: Traps,
) -> Ragged:
    """Clear the traps of the guided vehicles at the static model's marginal costs. Without loops, those of
    all.
    """
    costs, movable = static.costs, demand.movable if traps.shortest_loop_m == np.inf else demand.guided
    is_exposed = passes_junction_twice(model.network, static.routes) | (row_sums(risk_s, static.routes) > 0)
    is_drivable = not len(traps.undrivable(static.routes, demand.movable_legs))
    if is_drivable and not is_exposed[movable[demand.legs.vehicle]].any():
        return static.routes
    marginal = arc_marginals(
        costs, term_loads(costs, demand.flow(costs.free_time, static.routes, demand.movable))
    )
    routes = traps.cleared(static.routes, movable, timeless_prices(marginal, risk_s))
    return cap.enforce(routes) if cap else routes
