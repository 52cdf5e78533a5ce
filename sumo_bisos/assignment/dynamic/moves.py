"""The moves of one BISOS step: cheaper routes for some of the vehicles that pass the worst bottlenecks."""

from typing import NamedTuple

import numpy as np

from sumo_bisos._support.arrays import Bools, Floats, Longs, Ragged
from sumo_bisos._support.kernels import kernel
from sumo_bisos._support.threads import in_parts
from sumo_bisos.assignment.dynamic.parameters import MoveParams
from sumo_bisos.assignment.dynamic.problem import DynamicProblem
from sumo_bisos.pricing.estimate import PriceEstimate, Response
from sumo_bisos.routing.timed.charges import CLOSED_S, NO_CLASS
from sumo_bisos.routing.timed.prices import EXTERNAL, WAIT, Prices, cells_at
from sumo_bisos.routing.timed.route_price import Requests, requests_of, route_price

GAP_SAMPLE = 1000  # legs


class Move(NamedTuple):
    routes: Ragged  # the very same object if nobody moved
    by_cell: np.ndarray  # the vehicles that it adds to each cell of the prices, or takes away
    searches: int


class PricedLegs(NamedTuple):
    requests: Requests  # in which a later leg starts when its vehicle gets there
    price_s: Floats  # by leg
    congestion_s: Floats  # the part of that beyond its driving time


class _Offers(NamedTuple):
    """New routes, the one that gains most first."""

    legs: Longs
    routes: Ragged
    gain_s: Floats


def move_share(
    problem: DynamicProblem,
    routes: Ragged,
    legs: Longs,
    estimate: PriceEstimate,
    share: float,
    params: MoveParams,
    rng: np.random.Generator,
) -> Move:
    """Move at most this share of `legs`, which are all legs of some vehicles."""
    prices = estimate.prices
    requests, _, congestion_s = price_legs(problem, routes, legs, prices, rng)
    legs = legs[routes.lengths[legs] > 1]
    most = max(1, round(share * len(legs)))
    # A draw without replacement, in proportion to what each pays at bottlenecks. That is BISOS's own rule.
    weight = np.maximum(np.nan_to_num(congestion_s[legs], posinf=0.0), params.least_gain_s)
    searches = min(params.searched_per_move * most, int(params.searched_share * len(legs)) + 1)
    legs = np.sort(legs[np.argsort(rng.exponential(size=len(legs)) / weight)[:searches]])
    finder = problem.proposer or problem.traps.pathfinder
    found, gain_s = finder.cheapest(prices, requests, legs, stop=problem.stop)
    if not len(rows := np.flatnonzero(gain_s > params.least_gain_s)):
        return Move(routes, np.zeros_like(estimate.response.unseen), len(legs))

    if problem.reluctance_s:
        gain_s[rows] -= problem.reluctance_s(routes.replacing(legs[rows], found, rows), legs[rows])
    rows = np.argsort(-gain_s)[: np.count_nonzero(gain_s > params.least_gain_s)]
    rows = rows[_are_admissible(problem, routes, routes.replacing(legs[rows], found, rows), legs[rows])]
    offers = _Offers(legs[rows], found.take(rows), gain_s[rows])
    is_taken, by_cell = _take_offers(prices, requests, offers, estimate.response, most, params)
    rows = rows[is_taken]
    return Move(routes.replacing(legs[rows], found, rows), by_cell, len(legs))


def around_closures(problem: DynamicProblem, routes: Ragged, legs: Longs, prices: Prices) -> Ragged:
    """Return the routes with all these legs moved that might meet a closure and have another way."""
    if (prices.charges.rows["closed_to"] == NO_CLASS).all():
        return routes
    requests, price_s, _ = price_legs(problem, routes, legs, prices, np.random.default_rng(0))
    legs = legs[price_s[legs] > CLOSED_S / 2]
    found, gain_s = problem.traps.pathfinder.cheapest(prices, requests, legs)
    rows = np.flatnonzero(gain_s > 0)
    return routes.replacing(legs[rows], found, rows)


def admissible(problem: DynamicProblem, routes: Ragged, every_loop: bool = False) -> Ragged:
    """Return the routes clear of closures and traps, or of `every_loop` not needed, and within the cap."""
    demand, prices = problem.demand, problem.turns.lone_prices()
    routes = around_closures(problem, routes, demand.movable_legs, prices)
    movable = demand.guided if demand.guided.any() else demand.movable
    routes = problem.traps.cleared(routes, movable, prices, every_loop)
    return problem.cap.enforce(routes) if problem.cap else routes


def relative_gap(
    problem: DynamicProblem, routes: Ragged, legs: Longs, prices: Prices, rng: np.random.Generator
) -> float:
    """Return the share of their price that a sample of the legs would save on their cheapest routes."""
    requests, price_s, _ = price_legs(problem, routes, legs, prices, rng)
    legs = legs[(price_s[legs] < CLOSED_S / 2) & (routes.lengths[legs] > 0)]
    legs = np.sort(rng.permutation(legs)[:GAP_SAMPLE])
    gain_s = problem.traps.pathfinder.cheapest(prices, requests, legs, is_exact=True)[1]
    return float(np.maximum(gain_s, 0).sum() / (price_s[legs].sum() or 1))


def price_legs(
    problem: DynamicProblem, routes: Ragged, legs: Longs, prices: Prices, rng: np.random.Generator
) -> PricedLegs:
    demand, vehicle = problem.demand, problem.demand.legs.vehicle
    requests = requests_of(demand, routes, problem.traps.shortest_loop_m, rng)
    priced = PricedLegs(requests, *np.zeros((2, routes.rows)))
    pause_s = (demand.dwell_s / np.maximum(np.diff(demand.legs.first) - 1, 1))[vehicle]
    follows = np.diff(vehicle, prepend=-1) == 0
    starts = np.append(np.flatnonzero(~follows[legs]), len(legs))  # of each vehicle's legs

    def price_vehicles(low: int, high: int) -> None:
        _price_legs(prices, legs[starts[low] : starts[high]], follows, pause_s, priced)

    in_parts(price_vehicles, len(starts) - 1, routes.lengths[legs].sum())
    return priced


def _are_admissible(problem: DynamicProblem, routes: Ragged, proposed: Ragged, legs: Longs) -> Bools:
    refused = np.isin(legs, problem.traps.excess(proposed, legs, routes))
    refused |= np.isin(legs, problem.traps.undrivable(proposed, legs))
    return ~(refused | np.isin(legs, problem.cap.exceeding_legs(proposed)) if problem.cap else refused)


@kernel
def _price_legs(prices: Prices, legs: Longs, follows: Bools, pause_s: Floats, priced: PricedLegs) -> None:
    requests, routes = priced.requests, priced.requests.routes
    clock_s, arrival_s = np.empty(1), 0.0
    for leg in legs:
        if follows[leg]:
            requests.start_s[leg] = arrival_s + pause_s[leg]
        route = routes.values[routes.first[leg] : routes.first[leg + 1]]
        times_s = np.empty(len(route) + 1)
        priced.price_s[leg] = route_price(prices, route, requests, leg, clock_s, times_s)
        priced.congestion_s[leg] = priced.price_s[leg]
        for arc in route:
            priced.congestion_s[leg] -= prices.driving_s[requests.vehicle_class[leg], arc]
        arrival_s = times_s[len(route)]


@kernel
def _take_offers(
    prices: Prices, requests: Requests, offers: _Offers, response: Response, most: int, params: MoveParams
) -> tuple[Bools, np.ndarray]:
    """Take the offers in turn, as long as they gain after the moves that the prices have not yet seen.

    Return which were taken, and the vehicles that they move into each cell.
    """
    is_taken, moved = np.zeros(len(offers.legs), np.bool_), np.zeros_like(response.unseen)
    old, new, clock_s = requests.routes, offers.routes, np.empty(1)
    is_old = np.zeros(len(prices.first_cell), np.bool_)  # by arc
    for row, leg in enumerate(offers.legs):
        left_s, weight_of_others = offers.gain_s[row] - params.least_gain_s, requests.externality_weight[leg]
        pair = (
            old.values[old.first[leg] : old.first[leg + 1]],
            new.values[new.first[row] : new.first[row + 1]],
        )
        times_s = np.empty((2, max(len(pair[0]), len(pair[1])) + 1))
        for side in range(2):
            route_price(prices, pair[side], requests, leg, clock_s, times_s[side])
        for arc in pair[0]:
            is_old[arc] = True
        for side in range(2):
            for at, arc in enumerate(pair[side]):
                early, later, weight = cells_at(prices, arc, times_s[side, at])
                for cell, part in (early, 1 - weight), (later, weight):
                    price_s = prices.by_cell[cell, WAIT] + weight_of_others * prices.by_cell[cell, EXTERNAL]
                    rise = response.rise[cell] * (response.unseen[cell] + moved[cell])
                    left_s -= part * max(price_s, 0.0) * (2 * side - 1) * rise
                    if not is_old[arc] and part >= 0.5 and rise > params.most_rise:
                        left_s = -np.inf
        is_taken[row] = left_s > 0
        for side in range(2):
            for at, arc in enumerate(pair[side]):
                is_old[arc] = False
                early, later, weight = cells_at(prices, arc, times_s[side, at])
                moved[early] += is_taken[row] * (2 * side - 1) * (1 - weight)
                moved[later] += is_taken[row] * (2 * side - 1) * weight
        most -= is_taken[row]
        if most == 0:
            break
    return is_taken, moved
