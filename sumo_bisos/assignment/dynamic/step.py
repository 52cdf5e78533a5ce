"""One bounded BISOS step: move some of the vehicles that pass the worst bottlenecks."""

import numpy as np

from sumo_bisos._support.arrays import Bools, Floats, Longs, Ragged
from sumo_bisos._support.kernels import kernel
from sumo_bisos._support.threads import ThreadTeam
from sumo_bisos.assignment.dynamic.prices import HARM, WAIT, PriceEstimate, Prices, between
from sumo_bisos.assignment.dynamic.shortest_path import Requests, noise, route_price
from sumo_bisos.assignment.guidance.detour_cap import DetourCap
from sumo_bisos.assignment.traps import Traps
from sumo_bisos.scenario.demand import VehicleDemand

# A vehicle that is held up at one bottleneck would often have waited at the next, so harm counts by this
# share.
ALTRUISM = 0.7
LEAST_WEIGHT_S = 10.0  # gives a vehicle that meets no bottleneck some chance to be drawn
LOOKED_AT = 8  # vehicles drawn for each one that a step may move
# Prices are estimates, so a vehicle is moved only for this much, plus this share of the congestion that it
# leaves or joins.
LEAST_GAIN_S = 2.0
DOUBT = 0.05


class Stepper:
    def __init__(
        self,
        demand: VehicleDemand,
        estimate: PriceEstimate,
        traps: Traps,
        cap: DetourCap | None,
        rng: np.random.Generator,
        workers: ThreadTeam,
    ) -> None:
        self._demand, self._estimate, self._traps, self._cap = demand, estimate, traps, cap
        self._rng, self._workers = rng, workers
        self.searches = 0

    def step(self, routes: Ragged, share: float) -> Ragged:
        """Return the routes with at most this share of the movable legs moved."""
        demand, rng, prices = self._demand, self._rng, self._estimate.prices
        vehicle, count, chances = demand.legs.vehicle, routes.rows, noise(rng)
        altruism = np.where(demand.selfish[vehicle], 0.0, ALTRUISM)
        requests = Requests(
            routes, demand.leg_class, demand.depart_s[vehicle], altruism,
            np.full(count, self._traps.shortest_loop_m), rng.integers(2**30, size=count),
        )  # fmt: skip
        pause_s = (demand.dwell_s / np.maximum(np.diff(demand.legs.first) - 1, 1))[vehicle]
        congestion_s = _time_legs(prices, requests, np.diff(vehicle, prepend=-1) == 0, pause_s, chances)
        legs = demand.movable_legs[routes.lengths[demand.movable_legs] > 1]
        most = max(1, round(share * len(legs)))
        # A draw without replacement, in proportion to what each pays at bottlenecks.
        weight = np.clip(np.nan_to_num(congestion_s[legs], posinf=0.0), 0, None) + LEAST_WEIGHT_S
        legs = np.sort(legs[np.argsort(rng.exponential(size=len(legs)) / weight)[: LOOKED_AT * most]])
        found, gain_s = self._traps.search(prices, requests, legs, chances, self._workers)
        self.searches += len(legs)

        rows = np.argsort(-gain_s)[: np.count_nonzero(gain_s > LEAST_GAIN_S)]
        proposed = routes.replacing(legs[rows], found, rows)
        rows = rows[~np.isin(legs[rows], self._traps.excess(proposed, legs[rows]))]
        if self._cap:
            rows = rows[~np.isin(legs[rows], self._cap.exceeding_legs(proposed))]
        estimate = self._estimate
        rows = rows[
            _accept(
                prices,
                requests,
                proposed,
                legs[rows],
                gain_s[rows],
                most,
                estimate.slope_s,
                estimate.unseen,
                estimate.room,
                chances,
            )
        ]
        return routes.replacing(legs[rows], found, rows) if len(rows) else routes


@kernel
def _time_legs(prices: Prices, requests: Requests, follows: Bools, pause_s: Floats, noise: Floats) -> Floats:
    """Set when each later leg of a vehicle starts. Return what each leg pays beyond its driving time."""
    routes, congestion_s = requests.routes, np.empty(len(follows))
    times_s, clock_s, arrival_s = np.empty((routes.first[1:] - routes.first[:-1]).max() + 1), np.empty(1), 0.0
    for leg in range(len(follows)):
        if follows[leg]:
            requests.start_s[leg] = arrival_s + pause_s[leg]
        route = routes.values[routes.first[leg] : routes.first[leg + 1]]
        congestion_s[leg] = route_price(prices, route, requests, leg, clock_s, noise, times_s)
        for arc in route:
            congestion_s[leg] -= prices.driving_s[requests.vehicle_class[leg], arc]
        arrival_s = times_s[len(route)]
    return congestion_s


@kernel
def _accept(
    prices: Prices,
    requests: Requests,
    proposed: Ragged,
    legs: Longs,
    gain_s: Floats,
    most: int,
    slope_s: Floats,
    unseen: Floats,
    room: Floats,
    noise: Floats,
) -> Bools:
    """Take the proposals in turn, as long as they gain after the moves that the prices have not yet seen."""
    accepted, clock_s = np.zeros(len(legs), np.bool_), np.empty(1)
    for each, leg in enumerate(legs):
        old, new = requests.routes, proposed
        pair = (
            old.values[old.first[leg] : old.first[leg + 1]],
            new.values[new.first[leg] : new.first[leg + 1]],
        )
        times_s, left_s = np.empty((2, max(len(pair[0]), len(pair[1])) + 1)), gain_s[each]
        for side in range(2):
            route_price(prices, pair[side], requests, leg, clock_s, noise, times_s[side])
            for at, arc in enumerate(pair[side]):
                early, late = between(prices, times_s[side, at])
                rise_s = (1 - late) * slope_s[early, arc] * unseen[early, arc]
                rise_s += late * slope_s[early + 1, arc] * unseen[early + 1, arc]
                left_s -= (2 * side - 1) * rise_s
                nearest, differs = early + (late > 0.5), arc not in pair[1 - side]
                congestion_s = prices.by_slice[nearest, arc, WAIT] + prices.by_slice[nearest, arc, HARM]
                left_s -= differs * DOUBT * max(congestion_s, 0.0)
                if side and unseen[nearest, arc] > room[nearest, arc] and differs:
                    left_s = -np.inf
        if left_s > LEAST_GAIN_S and most > 0:
            accepted[each], most = True, most - 1
            for side in range(2):
                for at, arc in enumerate(pair[side]):
                    early, late = between(prices, times_s[side, at])
                    unseen[early, arc] += (2 * side - 1) * (1 - late)
                    unseen[early + 1, arc] += (2 * side - 1) * late
    return accepted
