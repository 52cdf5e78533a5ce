"""One bounded BISOS step: move some of the vehicles that pass the worst bottlenecks."""

from collections.abc import Callable

import numpy as np

from sumo_bisos._support.arrays import Bools, Floats, Longs, Ragged
from sumo_bisos._support.kernels import inline_kernel, kernel
from sumo_bisos._support.threads import in_parts
from sumo_bisos.assignment.dynamic.proposals import Proposer
from sumo_bisos.assignment.guidance.detour_cap import DetourCap
from sumo_bisos.assignment.traps import Traps
from sumo_bisos.pricing.estimate import Moves, PriceEstimate
from sumo_bisos.routing.timed.charges import CLOSED_S
from sumo_bisos.routing.timed.prices import EXTERNAL, WAIT, Prices, cells_at
from sumo_bisos.routing.timed.route_price import Requests, noise, route_price
from sumo_bisos.scenario.demand import VehicleDemand
from sumo_bisos.scenario.roads import ALL_CLASSES

LEAST_WEIGHT_S = 10.0  # gives a vehicle that meets no bottleneck some chance to be drawn
LOOKED_AT = 8  # vehicles drawn for each one that a step may move
# Prices are estimates, so a vehicle is moved only for this much, plus this share of the congestion that it
# leaves or joins.
LEAST_GAIN_S = 2.0
DOUBT = 0.05
GAP_SAMPLE = 1000  # legs


class Stepper:
    def __init__(
        self,
        demand: VehicleDemand,
        traps: Traps,
        cap: DetourCap | None,
        rng: np.random.Generator,
        stop: Callable[[], bool],
        proposer: Proposer | None = None,
    ) -> None:
        """With a `proposer`, steps take its routes and not the cheapest."""
        self._finder = proposer or traps.pathfinder
        self._demand, self._traps, self._cap, self._rng, self._stop = demand, traps, cap, rng, stop

    def step(
        self, routes: Ragged, legs: Longs, estimate: PriceEstimate, share: float, most_searches: int
    ) -> Ragged:
        """Return the routes with at most this share of `legs` moved. These are all legs of some vehicles."""
        rng, prices, chances = self._rng, estimate.prices, noise(self._rng)
        requests, _, congestion_s = self._timed(routes, legs, prices, chances)
        legs = legs[routes.lengths[legs] > 1]
        most = max(1, round(share * len(legs)))
        # A draw without replacement, in proportion to what each pays at bottlenecks.
        weight = np.clip(np.nan_to_num(congestion_s[legs], posinf=0.0), 0, None) + LEAST_WEIGHT_S
        drawn = np.argsort(rng.exponential(size=len(legs)) / weight)[: min(LOOKED_AT * most, most_searches)]
        legs = np.sort(legs[drawn])
        found, gain_s = self._finder.cheapest(prices, requests, legs, chances, stop=self._stop)

        rows = np.argsort(-gain_s)[: np.count_nonzero(gain_s > LEAST_GAIN_S)]
        rows = rows[self._are_admissible(routes, routes.replacing(legs[rows], found, rows), legs[rows])]
        rows = rows[_accept(prices, requests, legs, found, gain_s, rows, most, estimate.moves, chances)]
        return routes.replacing(legs[rows], found, rows) if len(rows) else routes

    def around_closures(self, routes: Ragged, legs: Longs, prices: Prices) -> Ragged:
        """Return the routes with all these legs moved that might meet a closure and have another way."""
        if not (prices.charges.rows["remains"] != ALL_CLASSES).any():
            return routes
        chances = noise(self._rng)
        requests, price_s, _ = self._timed(routes, legs, prices, chances)
        legs = legs[price_s[legs] > CLOSED_S / 2]
        found, gain_s = self._traps.pathfinder.cheapest(prices, requests, legs, chances)
        rows = np.flatnonzero(gain_s > 0)
        return routes.replacing(legs[rows], found, rows)

    def relative_gap(self, routes: Ragged, legs: Longs, prices: Prices) -> float:
        """Return the share of their price that a sample of the legs would save on their cheapest routes."""
        chances = noise(self._rng)
        requests, price_s, _ = self._timed(routes, legs, prices, chances)
        legs = legs[(price_s[legs] < CLOSED_S / 2) & (routes.lengths[legs] > 0)]
        legs = np.sort(self._rng.permutation(legs)[:GAP_SAMPLE])
        gain_s = self._traps.pathfinder.cheapest(prices, requests, legs, chances, is_exact=True)[1]
        return float(np.maximum(gain_s, 0).sum() / (price_s[legs].sum() or 1))

    def _timed(
        self, routes: Ragged, legs: Longs, prices: Prices, chances: Floats
    ) -> tuple[Requests, Floats, Floats]:
        """Return the requests, and by leg its price and the part of that beyond its driving time."""
        demand, vehicle, count = self._demand, self._demand.legs.vehicle, routes.rows
        requests = Requests(
            routes, demand.leg_class, demand.depart_s[vehicle], np.where(demand.selfish[vehicle], 0.0, 1.0),
            np.full(count, self._traps.shortest_loop_m), self._rng.integers(2**30, size=count),
        )  # fmt: skip
        pause_s = (demand.dwell_s / np.maximum(np.diff(demand.legs.first) - 1, 1))[vehicle]
        follows, (price_s, congestion_s) = np.diff(vehicle, prepend=-1) == 0, np.zeros((2, count))
        starts = np.append(np.flatnonzero(~follows[legs]), len(legs))  # of each vehicle's legs

        def time_legs(low: int, high: int) -> None:
            some = legs[starts[low] : starts[high]]
            _time_legs(prices, requests, some, follows, pause_s, chances, price_s, congestion_s)

        in_parts(time_legs, len(starts) - 1, routes.lengths[legs].sum())
        return requests, price_s, congestion_s

    def _are_admissible(self, routes: Ragged, proposed: Ragged, legs: Longs) -> Bools:
        refused = np.isin(legs, self._traps.excess(proposed, legs, routes))
        return ~(refused | np.isin(legs, self._cap.exceeding_legs(proposed)) if self._cap else refused)


@kernel
def _time_legs(
    prices: Prices, requests: Requests, legs: Longs, follows: Bools, pause_s: Floats, noise: Floats,
    price_s: Floats, congestion_s: Floats,
) -> None:  # fmt: skip
    """Fill in the last two, and set when each later leg of a vehicle starts."""
    routes = requests.routes
    times_s, clock_s, arrival_s = np.empty((routes.first[1:] - routes.first[:-1]).max() + 1), np.empty(1), 0.0
    for leg in legs:
        if follows[leg]:
            requests.start_s[leg] = arrival_s + pause_s[leg]
        route = routes.values[routes.first[leg] : routes.first[leg + 1]]
        price_s[leg] = congestion_s[leg] = route_price(prices, route, requests, leg, clock_s, noise, times_s)
        for arc in route:
            congestion_s[leg] -= prices.driving_s[requests.vehicle_class[leg], arc]
        arrival_s = times_s[len(route)]


@kernel
def _accept(
    prices: Prices, requests: Requests, legs: Longs, found: Ragged, gain_s: Floats, rows: Longs, most: int,
    moves: Moves, noise: Floats,
) -> Bools:  # fmt: skip
    """Take the proposals in turn, as long as they gain after the moves that the prices have not yet seen."""
    accepted, clock_s, old = np.zeros(len(rows), np.bool_), np.empty(1), requests.routes
    users = np.zeros(
        len(prices.first_cell), np.int8
    )  # by arc: 1 for the old route, 2 for the new, 3 for both
    for each, row in enumerate(rows):
        leg, left_s = legs[row], gain_s[row]
        pair = (
            old.values[old.first[leg] : old.first[leg + 1]],
            found.values[found.first[row] : found.first[row + 1]],
        )
        times_s = np.empty((2, max(len(pair[0]), len(pair[1])) + 1))
        for side in range(2):
            route_price(prices, pair[side], requests, leg, clock_s, noise, times_s[side])
            for arc in pair[side]:
                users[arc] |= side + 1
        for side in range(2):
            for at, arc in enumerate(pair[side]):
                early, later, weight = cells_at(prices, arc, times_s[side, at])
                for cell, part in (early, 1 - weight), (later, weight):
                    rise = part * moves.rise[cell] * (moves.unseen[cell] + moves.latest[cell])
                    left_s -= (
                        (2 * side - 1) * rise * _congestion_s(prices, cell, requests.externality_weight[leg])
                    )
                if users[arc] != 3:
                    cell = later if weight > 0.5 else early
                    left_s -= DOUBT * _congestion_s(prices, cell, requests.externality_weight[leg])
                    if side and moves.unseen[cell] + moves.latest[cell] > moves.room[cell]:
                        left_s = -np.inf
        accepted[each] = left_s > LEAST_GAIN_S
        for side in range(2):
            for at, arc in enumerate(pair[side]):
                users[arc] = 0
                early, later, weight = cells_at(prices, arc, times_s[side, at])
                moves.latest[early] += accepted[each] * (2 * side - 1) * (1 - weight)
                moves.latest[later] += accepted[each] * (2 * side - 1) * weight
        most -= accepted[each]
        if most == 0:
            break
    return accepted


@inline_kernel
def _congestion_s(prices: Prices, cell: int, externality_weight: float) -> float:
    return max(prices.by_cell[cell, WAIT] + externality_weight * prices.by_cell[cell, EXTERNAL], 0.0)
