"""The route of least marginal cost for one vehicle, at the costs of the times when it gets there."""

from typing import NamedTuple

import numpy as np

from sumo_bisos._support.arrays import Floats, Ints
from sumo_bisos._support.kernels import lean_kernel
from sumo_bisos.costs.time_dependent import DEPARTURE_SPREAD_S, TimedCosts, advance, between
from sumo_bisos.scenario.graph import Graph


class DijkstraLabels(NamedTuple):
    price: Floats  # by node; infinite between searches
    state: Floats  # by node: what `advance` carries along
    arc: Ints
    reached: Ints
    route: Ints
    heap_price: Floats
    heap_node: Ints


def make_labels(graph: Graph) -> DijkstraLabels:
    nodes, entries = graph.nodes, graph.arcs + 2
    return DijkstraLabels(
        np.full(nodes, np.inf), np.empty((nodes, 3)), np.empty(nodes, np.int32), np.empty(nodes, np.int32),
        np.empty(nodes, np.int32),
        np.empty(entries), np.empty(entries, np.int32),
    )  # fmt: skip


@lean_kernel
def _price(timed: TimedCosts, marginal: Floats, arc: int, class_index: int, clock_s: float) -> float:
    """Return the price of an arc that is reached at this time, apart from the timing of its signal."""
    costs = timed.costs
    early, late = between(timed.slices, clock_s)
    price = (1 - late) * timed.surcharge_s[early, arc] + late * timed.surcharge_s[early + 1, arc]
    for use in range(costs.first_use[arc], costs.first_use[arc + 1]):
        term = costs.used[use]
        price += costs.share[use] * ((1 - late) * marginal[early, term] + late * marginal[early + 1, term])
    return costs.free_cost[class_index, arc] + costs.weight[class_index] * price


@lean_kernel
def cheaper_route(
    graph: Graph,
    timed: TimedCosts,
    marginal: Floats,
    labels: DijkstraLabels,
    old: Ints,
    class_index: int,
    start_s: float,
    least_gain: float,
) -> tuple[int, float]:
    """Seek a route between the ends of `old` that is cheaper by more than `least_gain`.

    Return its length and its gain, with its arcs at the start of `labels.route`; or two zeros.
    """
    old_price, clock_s, spread_s, cycle_s = 0.0, start_s, DEPARTURE_SPREAD_S, 0.0
    for arc in old:
        price = _price(timed, marginal, arc, class_index, clock_s)
        timing_delay_s, clock_s, spread_s, cycle_s = advance(
            timed, arc, class_index, clock_s, spread_s, cycle_s
        )
        old_price += max(price + timing_delay_s, 0.0)
    origin, destination, limit = graph.tail[old[0]], graph.head[old[-1]], old_price - least_gain
    heap_price, heap_node, state = labels.heap_price, labels.heap_node, labels.state
    labels.price[origin], labels.reached[0] = 0.0, origin
    state[origin, 0], state[origin, 1], state[origin, 2] = start_s, DEPARTURE_SPREAD_S, 0.0
    heap_price[1], heap_node[1] = 0.0, origin
    size = reached = 1
    while size > 0 and heap_node[1] != destination:
        so_far, node = heap_price[1], heap_node[1]
        size -= 1
        hole = 1
        while 2 * hole <= size:
            child = 2 * hole + (2 * hole < size and heap_price[2 * hole + 1] < heap_price[2 * hole])
            if heap_price[child] >= heap_price[size + 1]:
                break
            heap_price[hole], heap_node[hole] = heap_price[child], heap_node[child]
            hole = child
        heap_price[hole], heap_node[hole] = heap_price[size + 1], heap_node[size + 1]
        if so_far > labels.price[node]:
            continue
        for arc in range(graph.first_out[node], graph.first_out[node + 1]):
            head = graph.head[arc]
            if labels.price[head] <= so_far:
                continue
            timing_delay_s, clock_s, spread_s, cycle_s = advance(
                timed, arc, class_index, state[node, 0], state[node, 1], state[node, 2]
            )
            price = so_far + max(
                _price(timed, marginal, arc, class_index, state[node, 0]) + timing_delay_s, 0.0
            )
            if price < labels.price[head] and price < limit:
                if labels.price[head] == np.inf:
                    labels.reached[reached] = head
                    reached += 1
                labels.price[head], labels.arc[head] = price, arc
                state[head, 0], state[head, 1], state[head, 2] = clock_s, spread_s, cycle_s
                size += 1
                hole = size
                while hole > 1 and heap_price[hole // 2] > price:
                    heap_price[hole], heap_node[hole] = heap_price[hole // 2], heap_node[hole // 2]
                    hole //= 2
                heap_price[hole], heap_node[hole] = price, head

    gain = old_price - labels.price[destination]
    for at in range(reached):
        labels.price[labels.reached[at]] = np.inf
    if not gain > 0 or origin == destination:
        return 0, 0.0
    length, node = 0, destination
    while node != origin:
        length, node = length + 1, graph.tail[labels.arc[node]]
    route, node = labels.route, destination
    for at in range(length - 1, -1, -1):
        route[at] = labels.arc[node]
        node = graph.tail[route[at]]
    return length, gain
