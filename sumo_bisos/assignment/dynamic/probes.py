"""The price of a route, at the times when its vehicle gets to each turn.

When it gets there is uncertain, so several probes of different pace drive the route, and a price is their
mean.
"""

from typing import NamedTuple

import numpy as np

from sumo_bisos._support.arrays import Floats, Ints, Longs, Ragged
from sumo_bisos._support.kernels import inline_kernel, inner_kernel
from sumo_bisos.assignment.dynamic.charges import CLOSED_S, charged
from sumo_bisos.assignment.dynamic.prices import HARM, WAIT, Prices, cells_at, cycle_bin, price_between

PACE_DEVIATION = 0.08  # SUMO's default speedDev is 0.1, and platoons even it out a little
DEPARTURE_DEVIATION_S = 1.5
WAIT_DEVIATION = 1.5  # times the square root of the time in a queue
AMBER_S = 4.0  # a passage is timed at full speed, which can be this long after the light has changed
_NOISE = 1024


class Requests(NamedTuple):
    """By leg for which a route is sought."""

    routes: Ragged  # its present arcs
    vehicle_class: Ints
    start_s: Floats
    altruism: Floats  # the weight of its harm to others
    shortest_loop_m: Floats  # it takes a shorter one only if it must
    luck: Longs


def noise(rng: np.random.Generator) -> Floats:
    """Return numbers of mean 0 and deviation 1, in groups of four that are spread evenly."""
    shares = (
        rng.permuted(np.tile(np.arange(4), (_NOISE // 4, 1)), axis=1) + rng.random((_NOISE // 4, 4))
    ) / 4
    return (shares.ravel() - 0.5) * 12**0.5


@inline_kernel
def start_probes(clocks_s: Floats, start_s: float, noise: Floats, luck: int) -> None:
    for probe in range(len(clocks_s)):
        clocks_s[probe] = start_s + DEPARTURE_DEVIATION_S * noise[(4 * (luck + 7) + probe) % _NOISE]


@inline_kernel
def cross_arc(
    prices: Prices,
    arc: int,
    vehicle_class: int,
    altruism: float,
    start_s: float,
    before_s: Floats,
    after_s: Floats,
    noise: Floats,
    luck: int,
) -> float:
    """Take the probes over an arc, from their clocks before it to those after it. Return its price."""
    driving_s, timing, probes = prices.driving_s[vehicle_class, arc], prices.timing, len(before_s)
    if driving_s == np.inf:
        after_s[:] = before_s[0]
        return np.inf
    middle_s = (before_s[0] + before_s[probes - 1]) / 2
    early, later, weight = cells_at(prices, arc, middle_s)
    usual_s, harm_s = (
        price_between(prices, early, later, weight, WAIT),
        price_between(prices, early, later, weight, HARM),
    )
    delay_s, cost_s, is_closed = charged(prices.charges, arc, vehicle_class, start_s, middle_s + usual_s)
    driving_s = max(driving_s + delay_s, 0.0)
    light, deviation_s, price = (
        timing.of_arc[arc],
        min(WAIT_DEVIATION * np.sqrt(max(usual_s, 0.0)), abs(usual_s) / 2),
        0.0,
    )
    for probe in range(probes):
        chance = noise[(4 * (luck + 13 * arc) + probe) & (_NOISE - 1)] * (probes > 1)
        came_s, wait_s, more_harm_s = before_s[probe], usual_s, 0.0
        if light >= 0:
            place = cycle_bin(timing, light, came_s)
            wait_s, more_harm_s = (
                wait_s + prices.by_cycle[light, place, WAIT],
                prices.by_cycle[light, place, HARM],
            )
        price += max(wait_s, -driving_s / 2) + altruism * max(harm_s + more_harm_s, 0.0)
        gone_s = came_s + wait_s + deviation_s * chance
        if light >= 0:  # a mean wait can end at red, and a real one ends before it or after
            place = cycle_bin(timing, light, gone_s)
            since_s, until_s = (
                timing.red_since_s[light, place] - AMBER_S,
                timing.red_s[light, place] + AMBER_S,
            )
            if since_s > 0:
                gone_s += until_s if (chance / 12**0.5 + 0.5) * (since_s + until_s) < since_s else -since_s
        after_s[probe] = gone_s + driving_s * (
            1 + PACE_DEVIATION * noise[(4 * luck + probe) & (_NOISE - 1)] * (probes > 1)
        )
    return max(driving_s + price / probes + cost_s, 0.0) + is_closed * CLOSED_S


@inner_kernel
def route_price(
    prices: Prices,
    route: Ints,
    requests: Requests,
    leg: int,
    clocks_s: Floats,
    noise: Floats,
    times_s: Floats,
) -> float:
    """Return the price of a route. `times_s` gets when its probes come to each arc, and then arrive."""
    luck, price = requests.luck[leg] + 1, 0.0
    start_probes(clocks_s, requests.start_s[leg], noise, luck)
    for at in range(len(route)):
        times_s[at] = (clocks_s[0] + clocks_s[-1]) / 2
        price += cross_arc(
            prices,
            route[at],
            requests.vehicle_class[leg],
            requests.altruism[leg],
            requests.start_s[leg],
            clocks_s,
            clocks_s,
            noise,
            luck,
        )
    times_s[len(route)] = (clocks_s[0] + clocks_s[-1]) / 2
    return price
