"""The cheapest route for one vehicle, at the prices of the times when it gets to each turn.

When it gets there is uncertain, so several probes of different pace drive each route, and a price is their
mean.
"""

from typing import NamedTuple

import numpy as np

from sumo_bisos._support.arrays import Floats, Ints, Longs, Ragged
from sumo_bisos._support.kernels import inline_kernel, kernel, lean_kernel
from sumo_bisos.assignment.dynamic.prices import HARM, WAIT, Prices, between, cycle_bin
from sumo_bisos.scenario.graph import Graph

SEARCH_PROBES, JUDGING_PROBES = 4, 16  # a search exploits its few probes, so others judge what it finds
PACE_DEVIATION = 0.08  # SUMO's default speedDev is 0.1, and platoons even it out a little
DEPARTURE_DEVIATION_S = 1.5
WAIT_DEVIATION = 1.5  # times the square root of the time in a queue
AMBER_S = 4.0  # a passage is timed at full speed, which can be this long after the light has changed
_NOISE = 1024


class Ground(NamedTuple):
    """What a search must know to keep out of traps."""

    junction: Ints  # by node: at which its edge ends, or -1
    length_m: Floats  # by node
    risk_s: Floats  # by arc: a price that takes no time


class Requests(NamedTuple):
    """By leg for which a route is sought."""

    routes: Ragged  # its present arcs
    vehicle_class: Ints
    start_s: Floats
    altruism: Floats  # the weight of its harm to others
    shortest_loop_m: Floats  # it takes no shorter one
    luck: Longs


class _Labels(NamedTuple):
    price: Floats  # by node; infinite between searches
    clocks_s: Floats  # by node and probe
    arc: Ints
    reached: Ints
    heap_price: Floats
    heap_node: Ints


def noise(rng: np.random.Generator) -> Floats:
    """Return numbers of mean 0 and deviation 1, in groups of four that are spread evenly."""
    shares = (
        rng.permuted(np.tile(np.arange(4), (_NOISE // 4, 1)), axis=1) + rng.random((_NOISE // 4, 4))
    ) / 4
    return (shares.ravel() - 0.5) * 12**0.5


@inline_kernel
def _start(clocks_s: Floats, start_s: float, noise: Floats, luck: int) -> None:
    for probe in range(len(clocks_s)):
        clocks_s[probe] = start_s + DEPARTURE_DEVIATION_S * noise[(4 * (luck + 7) + probe) % _NOISE]


@inline_kernel
def _cross(
    prices: Prices,
    arc: int,
    vehicle_class: int,
    altruism: float,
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
    early, late = between(prices, (before_s[0] + before_s[probes - 1]) / 2)
    usual_s = (1 - late) * prices.by_slice[early, arc, WAIT] + late * prices.by_slice[early + 1, arc, WAIT]
    harm_s = (1 - late) * prices.by_slice[early, arc, HARM] + late * prices.by_slice[early + 1, arc, HARM]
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
    return driving_s + price / probes


@lean_kernel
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
    _start(clocks_s, requests.start_s[leg], noise, luck)
    for at in range(len(route)):
        times_s[at] = (clocks_s[0] + clocks_s[-1]) / 2
        price += _cross(
            prices,
            route[at],
            requests.vehicle_class[leg],
            requests.altruism[leg],
            clocks_s,
            clocks_s,
            noise,
            luck,
        )
    times_s[len(route)] = (clocks_s[0] + clocks_s[-1]) / 2
    return price


@inline_kernel
def _closes_loop(
    graph: Graph, ground: Ground, labels: _Labels, node: int, head: int, shortest_m: float
) -> bool:
    length_m = ground.length_m[head]
    while length_m < shortest_m and ground.junction[node] >= 0:
        if ground.junction[node] == ground.junction[head]:
            return True
        if labels.arc[node] < 0:
            break
        length_m, node = length_m + ground.length_m[node], graph.tail[labels.arc[node]]
    return False


@inline_kernel
def _pop(labels: _Labels, size: int) -> None:
    heap_price, heap_node, hole = labels.heap_price, labels.heap_node, 1
    while 2 * hole < size:
        child = 2 * hole + (2 * hole + 1 < size and heap_price[2 * hole + 1] < heap_price[2 * hole])
        if heap_price[child] >= heap_price[size]:
            break
        heap_price[hole], heap_node[hole] = heap_price[child], heap_node[child]
        hole = child
    heap_price[hole], heap_node[hole] = heap_price[size], heap_node[size]


@inline_kernel
def _push(labels: _Labels, hole: int, price: float, node: int) -> None:
    heap_price, heap_node = labels.heap_price, labels.heap_node
    while hole > 1 and heap_price[hole // 2] > price:
        heap_price[hole], heap_node[hole] = heap_price[hole // 2], heap_node[hole // 2]
        hole //= 2
    heap_price[hole], heap_node[hole] = price, node


@lean_kernel
def _search(
    graph: Graph, ground: Ground, prices: Prices, requests: Requests, leg: int, origin: int, destination: int,
    labels: _Labels, clocks_s: Floats, noise: Floats,
) -> bool:  # fmt: skip
    """Return whether a route exists. `labels.arc` then leads back along the cheapest."""
    luck, size, reached = requests.luck[leg] + JUDGING_PROBES, 1, 1
    labels.price[origin], labels.arc[origin], labels.reached[0] = 0.0, -1, origin
    _start(labels.clocks_s[origin], requests.start_s[leg], noise, luck)
    _push(labels, 1, 0.0, origin)
    while size > 0 and labels.heap_node[1] != destination:
        so_far, node = labels.heap_price[1], labels.heap_node[1]
        _pop(labels, size)
        size -= 1
        for arc in range(
            graph.first_out[node], graph.first_out[node + 1] if so_far <= labels.price[node] else 0
        ):
            head = graph.head[arc]
            if labels.price[head] <= so_far:
                continue
            price = (
                so_far
                + ground.risk_s[arc]
                + _cross(
                    prices,
                    arc,
                    requests.vehicle_class[leg],
                    requests.altruism[leg],
                    labels.clocks_s[node],
                    clocks_s,
                    noise,
                    luck,
                )
            )
            if price < labels.price[head] and (
                head == destination
                or not _closes_loop(graph, ground, labels, node, head, requests.shortest_loop_m[leg])
            ):
                labels.reached[reached] = head
                reached += labels.price[head] == np.inf
                labels.price[head], labels.arc[head] = price, arc
                for probe in range(len(clocks_s)):
                    labels.clocks_s[head, probe] = clocks_s[probe]
                size += 1
                _push(labels, size, price, head)
    for at in range(reached):
        labels.price[labels.reached[at]] = np.inf
    return size > 0 and origin != destination


@kernel
def cheapest_routes(
    graph: Graph, ground: Ground, prices: Prices, requests: Requests, legs: Longs, noise: Floats
) -> tuple[Longs, Ints, Floats]:
    """Return for these legs the rows of a `Ragged` of arcs, and by how much each is cheaper than the present.

    Where there is no other route, the row is empty.
    """
    nodes, is_timed = len(graph.first_out) - 1, len(prices.timing.cycle_s) > 0
    searching_s, judging_s = (
        np.empty(SEARCH_PROBES if is_timed else 1),
        np.empty(JUDGING_PROBES if is_timed else 1),
    )
    labels = _Labels(
        np.full(nodes, np.inf), np.empty((nodes, len(searching_s))), np.empty(nodes, np.int32), np.empty(nodes
        + 1, np.int32), np.empty(len(graph.head) + 2), np.empty(len(graph.head) + 2, np.int32),
    )  # fmt: skip
    first, gain_s, found = np.zeros(len(legs) + 1, np.int64), np.zeros(len(legs)), np.empty(nodes, np.int32)
    for each, leg in enumerate(legs):
        old = requests.routes.values[requests.routes.first[leg] : requests.routes.first[leg + 1]]
        first[each + 1], node = first[each], graph.head[old[-1]]
        if not _search(
            graph, ground, prices, requests, leg, graph.tail[old[0]], node, labels, searching_s, noise
        ):
            continue
        if len(found) < first[each] + nodes:
            found = np.concatenate((found, found))
        length = 0
        while labels.arc[node] >= 0:
            found[first[each] + length], node, length = (
                labels.arc[node],
                graph.tail[labels.arc[node]],
                length + 1,
            )
        new = found[first[each] : first[each] + length]
        new[:] = new[::-1].copy()
        if length != len(old) or (new != old).any():
            times_s = np.empty(max(length, len(old)) + 1)
            gain_s[each] = route_price(prices, old, requests, leg, judging_s, noise, times_s) - route_price(
                prices, new, requests, leg, judging_s, noise, times_s
            )
            gain_s[each] += ground.risk_s[old].sum() - ground.risk_s[new].sum()
            first[each + 1] += length
    return first, found[: first[-1]], gain_s
