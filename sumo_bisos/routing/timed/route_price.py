"""The price of a route, at the times when its vehicle gets to each turn.

Those times are uncertain. So a price is the mean of a few samples, in which the vehicle has different paces.
"""

from typing import NamedTuple

import numpy as np

from sumo_bisos._support.arrays import Floats, Ints, Longs, Ragged
from sumo_bisos._support.kernels import inline_kernel, inner_kernel, kernel
from sumo_bisos.routing.timed.charges import CLOSED_S, charged, preference_s
from sumo_bisos.routing.timed.prices import EXTERNAL, WAIT, Prices, cells_at, cycle_bin, price_between
from sumo_bisos.scenario.demand import VehicleDemand

SAMPLES = 4
PACE_DEVIATION = 0.08  # SUMO's default speedDev is 0.1, and platoons even it out a little
_DEVIATES = 1024  # a power of two


class Requests(NamedTuple):
    """By leg for which a route may be sought."""

    routes: Ragged  # its present arcs
    vehicle_class: Ints
    start_s: Floats
    externality_weight: Floats  # how much its delay to others counts: 1 guided, 0 selfish
    stream: Longs  # where its random numbers begin among the `deviates`
    deviates: Floats  # for all legs: of mean 0 and deviation 1, in groups that are spread evenly
    shortest_loop_m: float  # a route takes a shorter one only if it must


def requests_of(
    demand: VehicleDemand, routes: Ragged, shortest_loop_m: float, rng: np.random.Generator
) -> Requests:
    """Return requests in which each leg starts when its vehicle departs."""
    vehicle, groups = demand.legs.vehicle, _DEVIATES // SAMPLES
    strata = rng.permuted(np.tile(np.arange(SAMPLES), (groups, 1)), axis=1).ravel()
    deviates = ((strata + rng.random(_DEVIATES)) / SAMPLES - 0.5) * 12**0.5
    weight, stream = np.where(demand.selfish[vehicle], 0.0, 1.0), rng.integers(groups, size=routes.rows)
    return Requests(
        routes, demand.leg_class, demand.depart_s[vehicle], weight, stream, deviates, float(shortest_loop_m)
    )


def samples_for(prices: Prices) -> int:
    """Without signals that keep a cycle, a few seconds more or less change no price."""
    return SAMPLES if len(prices.timing.cycle_s) else 1


@inline_kernel
def cross_arc(
    prices: Prices, arc: int, requests: Requests, leg: int, stream: int, before_s: Floats, after_s: Floats
) -> float:
    """Take the samples over an arc, from their clocks before it to those after it. Return its price."""
    vehicle_class, timing, samples = requests.vehicle_class[leg], prices.timing, len(before_s)
    driving_s = prices.driving_s[vehicle_class, arc]
    if driving_s == np.inf:
        after_s[:] = before_s[0]
        return np.inf
    middle_s = (before_s[0] + before_s[samples - 1]) / 2
    early, later, weight = cells_at(prices, arc, middle_s)
    usual_wait_s = price_between(prices, early, later, weight, WAIT)
    usual_external_s = price_between(prices, early, later, weight, EXTERNAL)
    delay_s, cost_s, is_closed = charged(
        prices.charges, arc, vehicle_class, requests.start_s[leg], middle_s + usual_wait_s
    )
    cost_s += preference_s(prices.charges, arc, vehicle_class)
    driving_s, light, price = max(driving_s + delay_s, 0.0), timing.of_arc[arc], 0.0
    # A wait in a queue varies by about its square root.
    deviation_s = min(np.sqrt(max(usual_wait_s, 0.0)), abs(usual_wait_s) / 2)
    for sample in range(samples):
        pace = requests.deviates[(SAMPLES * stream + sample) & (_DEVIATES - 1)] * (samples > 1)
        chance = requests.deviates[(SAMPLES * (stream + 13 * arc) + sample) & (_DEVIATES - 1)] * (samples > 1)
        came_s, wait_s, external_s = before_s[sample], usual_wait_s, usual_external_s
        if light >= 0:
            place = cycle_bin(timing, light, came_s)
            wait_s += prices.by_cycle[light, place, WAIT]
            external_s += prices.by_cycle[light, place, EXTERNAL]
        price += max(wait_s, -driving_s / 2) + requests.externality_weight[leg] * max(external_s, 0.0)
        gone_s = came_s + wait_s + deviation_s * chance
        after_s[sample] = gone_s + driving_s * (1 + PACE_DEVIATION * pace)
    return max(driving_s + price / samples + cost_s, 0.0) + prices.surcharge_s[arc] + is_closed * CLOSED_S


@inner_kernel
def route_price(
    prices: Prices, route: Ints, requests: Requests, leg: int, clocks_s: Floats, times_s: Floats
) -> float:
    """Return the price of a route, in as many samples as there are clocks.

    `times_s` gets when the vehicle comes to each arc, and then when it arrives.
    """
    clocks_s[:], price = requests.start_s[leg], 0.0
    for at in range(len(route)):
        times_s[at] = (clocks_s[0] + clocks_s[-1]) / 2
        price += cross_arc(prices, route[at], requests, leg, requests.stream[leg] + 1, clocks_s, clocks_s)
    times_s[len(route)] = (clocks_s[0] + clocks_s[-1]) / 2
    return price


def gains_s(prices: Prices, requests: Requests, legs: Longs, found: Ragged) -> Floats:
    """Return by how much each found route is cheaper than its leg's present one, or 0 if it is empty.

    A search exploits its few samples, so this takes others, and more of them.
    """
    return _gains_s(prices, requests, legs, found, np.empty(samples_for(prices) ** 2))


@kernel
def _gains_s(prices: Prices, requests: Requests, legs: Longs, found: Ragged, clocks_s: Floats) -> Floats:
    routes, gain_s = requests.routes, np.zeros(len(legs))
    for row, leg in enumerate(legs):
        old = routes.values[routes.first[leg] : routes.first[leg + 1]]
        new = found.values[found.first[row] : found.first[row + 1]]
        if len(new):
            times_s = np.empty(max(len(old), len(new)) + 1)
            gain_s[row] = route_price(prices, old, requests, leg, clocks_s, times_s)
            gain_s[row] -= route_price(prices, new, requests, leg, clocks_s, times_s)
    return gain_s
