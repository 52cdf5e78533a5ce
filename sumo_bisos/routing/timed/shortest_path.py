"""The cheapest route for one vehicle, by time-dependent A*."""

from collections.abc import Callable
from concurrent.futures import CancelledError
from typing import NamedTuple

import numpy as np

from sumo_bisos._support.arrays import Floats, Ints, Longs, Ragged
from sumo_bisos._support.kernels import inline_kernel, inner_kernel, kernel
from sumo_bisos._support.threads import ThreadTeam
from sumo_bisos.routing.timed.charges import CLOSED_S
from sumo_bisos.routing.timed.landmarks import (
    Distances,
    choose_landmarks,
    landmark_distances,
    potential_s,
)
from sumo_bisos.routing.timed.prices import Prices
from sumo_bisos.routing.timed.route_price import Requests, cross_arc, route_price, start_samples
from sumo_bisos.scenario.graph import Graph
from sumo_bisos.scenario.road_graph import RoadGraph

SEARCH_SAMPLES, JUDGING_SAMPLES = 4, 16  # a search exploits its few samples, so others judge what it finds
LEGS_PER_TASK, MOST_TASKS = 64, 128
FEWEST_NODES, FEWEST_SEARCHES = 2500, 100  # from which potentials pay
# Potentials count this share of the usual congestion, and are then stretched, so they can overestimate. On a
# grid of 30,000 nodes, the searches are then ten times as fast as Dijkstra's and miss 3% of the gain.
COUNTED_CONGESTION, STRETCH = 0.7, 1.05
SHORT_LOOP_S = CLOSED_S / 10  # so that a route has only those that it cannot do without


class Hazards(NamedTuple):
    """What a search must know to keep out of traps."""

    junction: Ints  # by node: at which its edge ends, or -1
    length_m: Floats  # by node
    risk_s: Floats  # by arc: a price that takes no time


class _Labels(NamedTuple):
    price: Floats  # by node; infinite between searches, and minus infinity once settled
    clocks_s: Floats  # by node and sample
    arc: Ints
    reached: Ints
    heap_price: Floats  # with the potential
    heap_node: Ints


class Pathfinder:
    def __init__(self, network: RoadGraph, hazards: Hazards, workers: ThreadTeam) -> None:
        self._network, self._hazards, self._workers = network, hazards, workers
        self._landmarks: Longs | None = None
        self.searches = 0

    def cheapest(
        self,
        prices: Prices,
        requests: Requests,
        legs: Longs,
        noise: Floats,
        is_exact: bool = False,
        stop: Callable[[], bool] = lambda: False,
    ) -> tuple[Ragged, Floats]:
        """Return for these legs their cheapest routes, and by how much each is cheaper than the present.

        Where there is no other route, the row is empty. Once `stop` is true, raise `CancelledError`.
        """
        self.searches += len(legs)
        graph, distances = (
            self._network.graph,
            self._distances(prices, requests.externality_weight[legs], is_exact),
        )

        def search(_worker: int, some: Longs) -> tuple[Longs, Ints, Floats]:
            if stop():
                raise CancelledError
            return _cheapest_routes(graph, self._hazards, prices, distances, requests, some, noise)

        parts = self._workers.map(
            search,
            np.array_split(legs, min(len(legs) // LEGS_PER_TASK + 1, MOST_TASKS)),
        )
        return Ragged.stack([Ragged(*part[:2]) for part in parts]), np.concatenate(
            [part[2] for part in parts]
        )

    def _distances(self, prices: Prices, externality_weight: Floats, is_exact: bool) -> Distances:
        if self._network.graph.nodes < FEWEST_NODES or len(externality_weight) < FEWEST_SEARCHES:
            return np.zeros((0, 0), np.float32)
        weights = (
            prices.usual_s(0, 0)
            if is_exact
            else STRETCH * prices.usual_s(externality_weight.min(), COUNTED_CONGESTION)
        )
        if self._landmarks is None:
            self._landmarks = choose_landmarks(self._network, weights)
        return landmark_distances(self._network.graph, weights, self._landmarks)


@inline_kernel
def _closes_loop(
    graph: Graph, hazards: Hazards, labels: _Labels, node: int, head: int, shortest_m: float
) -> bool:
    length_m = hazards.length_m[head]
    while length_m < shortest_m and hazards.junction[node] >= 0:
        if hazards.junction[node] == hazards.junction[head]:
            return True
        if labels.arc[node] < 0:
            break
        length_m, node = length_m + hazards.length_m[node], graph.tail[labels.arc[node]]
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


@inner_kernel
def _search(
    graph: Graph,
    hazards: Hazards,
    prices: Prices,
    distances: Distances,
    requests: Requests,
    leg: int,
    origin: int,
    destination: int,
    labels: _Labels,
    clocks_s: Floats,
    noise: Floats,
) -> bool:
    """Return whether a route exists. `labels.arc` then leads back along the cheapest."""
    stream, size, reached = requests.stream[leg] + JUDGING_SAMPLES, 1, 1
    vehicle_class, externality_weight, shortest_m = (
        requests.vehicle_class[leg],
        requests.externality_weight[leg],
        requests.shortest_loop_m[leg],
    )
    labels.price[origin], labels.arc[origin], labels.reached[0] = 0.0, -1, origin
    start_samples(labels.clocks_s[origin], requests.start_s[leg], noise, stream)
    _push(labels, 1, 0.0, origin)
    while size > 0 and labels.heap_node[1] != destination:
        node = labels.heap_node[1]
        _pop(labels, size)
        so_far, labels.price[node], size = labels.price[node], -np.inf, size - 1
        for out in range(graph.first_out[node], graph.first_out[node + 1] if so_far >= 0 else 0):
            tail, arc, price = node, np.int32(out), so_far
            while labels.price[graph.head[arc]] > price:  # on through nodes that leave no choice
                head = graph.head[arc]
                price += hazards.risk_s[arc] + cross_arc(
                    prices,
                    arc,
                    vehicle_class,
                    externality_weight,
                    requests.start_s[leg],
                    labels.clocks_s[tail],
                    clocks_s,
                    noise,
                    stream,
                )
                if price < labels.price[head] and head != destination:
                    price += SHORT_LOOP_S * _closes_loop(graph, hazards, labels, tail, head, shortest_m)
                if price >= labels.price[head]:
                    break
                labels.reached[reached] = head
                reached += labels.price[head] == np.inf
                labels.price[head], labels.arc[head] = price, arc
                for sample in range(len(clocks_s)):
                    labels.clocks_s[head, sample] = clocks_s[sample]
                if head == destination or graph.first_out[head + 1] != graph.first_out[head] + 1:
                    size += 1
                    _push(labels, size, price + potential_s(distances, head, destination), head)
                    break
                tail, arc = head, graph.first_out[head]
    for at in range(reached):
        labels.price[labels.reached[at]] = np.inf
    return size > 0 and origin != destination


@kernel
def _cheapest_routes(
    graph: Graph,
    hazards: Hazards,
    prices: Prices,
    distances: Distances,
    requests: Requests,
    legs: Longs,
    noise: Floats,
) -> tuple[Longs, Ints, Floats]:
    nodes, is_timed = len(graph.first_out) - 1, len(prices.timing.cycle_s) > 0
    searching_s, judging_s = (
        np.empty(SEARCH_SAMPLES if is_timed else 1),
        np.empty(JUDGING_SAMPLES if is_timed else 1),
    )
    labels = _Labels(
        np.full(nodes, np.inf),
        np.empty((nodes, len(searching_s))),
        np.empty(nodes, np.int32),
        np.empty(nodes + 1, np.int32),
        np.empty(len(graph.head) + 2),
        np.empty(len(graph.head) + 2, np.int32),
    )
    first, gain_s, found = np.zeros(len(legs) + 1, np.int64), np.zeros(len(legs)), np.empty(nodes, np.int32)
    for each, leg in enumerate(legs):
        old = requests.routes.values[requests.routes.first[leg] : requests.routes.first[leg + 1]]
        first[each + 1], node = first[each], graph.head[old[-1]]
        if not _search(
            graph,
            hazards,
            prices,
            distances,
            requests,
            leg,
            graph.tail[old[0]],
            node,
            labels,
            searching_s,
            noise,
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
            gain_s[each] += hazards.risk_s[old].sum() - hazards.risk_s[new].sum()
            first[each + 1] += length
    return first, found[: first[-1]], gain_s
