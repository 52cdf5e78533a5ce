"""The price of a route, at the times when its vehicle gets to each turn.

When it gets there is uncertain, so several samples of different pace drive the route, and a price is their
mean.
"""

from typing import NamedTuple

import numpy as np

from sumo_bisos._support.arrays import Floats, Ints, Longs, Ragged
from sumo_bisos._support.kernels import inline_kernel, inner_kernel
from sumo_bisos.routing.timed.charges import CLOSED_S, charged
from sumo_bisos.routing.timed.prices import EXTERNAL, WAIT, Prices, cells_at, cycle_bin, price_between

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
    externality_weight: Floats  # the weight of its harm to others
    shortest_loop_m: Floats  # it takes a shorter one only if it must
    stream: Longs


def noise(rng: np.random.Generator) -> Floats:
    """Return numbers of mean 0 and deviation 1, in groups of four that are spread evenly."""
    shares = (
        rng.permuted(np.tile(np.arange(4), (_NOISE // 4, 1)), axis=1) + rng.random((_NOISE // 4, 4))
    ) / 4
    return (shares.ravel() - 0.5) * 12**0.5


@inline_kernel
def start_samples(clocks_s: Floats, start_s: float, noise: Floats, stream: int) -> None:
    for sample in range(len(clocks_s)):
        clocks_s[sample] = start_s + DEPARTURE_DEVIATION_S * noise[(4 * (stream + 7) + sample) % _NOISE]


@inline_kernel
def cross_arc(
    prices: Prices,
    arc: int,
    vehicle_class: int,
    externality_weight: float,
    start_s: float,
    before_s: Floats,
    after_s: Floats,
    noise: Floats,
    stream: int,
) -> float:
    """Take the samples over an arc, from their clocks before it to those after it. Return its price."""
    driving_s, timing, samples = prices.driving_s[vehicle_class, arc], prices.timing, len(before_s)
    if driving_s == np.inf:
        after_s[:] = before_s[0]
        return np.inf
    middle_s = (before_s[0] + before_s[samples - 1]) / 2
    early, later, weight = cells_at(prices, arc, middle_s)
    usual_s, external_s = (
        price_between(prices, early, later, weight, WAIT),
        price_between(prices, early, later, weight, EXTERNAL),
    )
    delay_s, cost_s, is_closed = charged(prices.charges, arc, vehicle_class, start_s, middle_s + usual_s)
    driving_s = max(driving_s + delay_s, 0.0)
    light, deviation_s, price = (
        timing.of_arc[arc],
        min(WAIT_DEVIATION * np.sqrt(max(usual_s, 0.0)), abs(usual_s) / 2),
        0.0,
    )
    for sample in range(samples):
        chance = noise[(4 * (stream + 13 * arc) + sample) & (_NOISE - 1)] * (samples > 1)
        came_s, wait_s, more_external_s = before_s[sample], usual_s, 0.0
        if light >= 0:
            place = cycle_bin(timing, light, came_s)
            wait_s, more_external_s = (
                wait_s + prices.by_cycle[light, place, WAIT],
                prices.by_cycle[light, place, EXTERNAL],
            )
        price += max(wait_s, -driving_s / 2) + externality_weight * max(external_s + more_external_s, 0.0)
        gone_s = came_s + wait_s + deviation_s * chance
        if light >= 0:  # a mean wait can end at red, and a real one ends before it or after
            place = cycle_bin(timing, light, gone_s)
            since_s, until_s = (
                timing.red_since_s[light, place] - AMBER_S,
                timing.red_s[light, place] + AMBER_S,
            )
            if since_s > 0:
                gone_s += until_s if (chance / 12**0.5 + 0.5) * (since_s + until_s) < since_s else -since_s
        after_s[sample] = gone_s + driving_s * (
            1 + PACE_DEVIATION * noise[(4 * stream + sample) & (_NOISE - 1)] * (samples > 1)
        )
    return max(driving_s + price / samples + cost_s, 0.0) + is_closed * CLOSED_S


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
    """Return the price of a route. `times_s` gets when its samples come to each arc, and then arrive."""
    stream, price = requests.stream[leg] + 1, 0.0
    start_samples(clocks_s, requests.start_s[leg], noise, stream)
    for at in range(len(route)):
        times_s[at] = (clocks_s[0] + clocks_s[-1]) / 2
        price += cross_arc(
            prices,
            route[at],
            requests.vehicle_class[leg],
            requests.externality_weight[leg],
            requests.start_s[leg],
            clocks_s,
            clocks_s,
            noise,
            stream,
        )
    times_s[len(route)] = (clocks_s[0] + clocks_s[-1]) / 2
    return price
