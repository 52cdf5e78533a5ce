"""The cheapest route for one vehicle, by time-dependent A*."""

from concurrent.futures import CancelledError
from typing import NamedTuple

import numpy as np

from sumo_bisos._support.arrays import Floats, Ints, Longs, Ragged
from sumo_bisos._support.kernels import inline_kernel, inner_kernel, kernel
from sumo_bisos._support.threads import Stop, ThreadTeam
from sumo_bisos.routing.timed.charges import CLOSED_S
from sumo_bisos.routing.timed.landmarks import Distances, choose_landmarks, landmark_distances, potential_s
from sumo_bisos.routing.timed.prices import Prices
from sumo_bisos.routing.timed.route_price import SAMPLES, Requests, cross_arc, gains_s, samples_for
from sumo_bisos.scenario.graph import Graph
from sumo_bisos.scenario.road_graph import RoadGraph
from sumo_bisos.scenario.solid_lines import DrivableGraph

LEGS_PER_TASK = 64  # and fewer than these do not pay for potentials
FEWEST_NODES = 2500  # from which potentials pay
# Potentials count this share of the usual congestion, and are then stretched, so they can overestimate. On a
# grid of 30,000 nodes, the searches are then ten times as fast as Dijkstra's and miss 3% of the gain.
COUNTED_CONGESTION, STRETCH = 0.7, 1.05
SHORT_LOOP_S = CLOSED_S / 10  # so that a route has only those that it cannot do without


class _Streets(NamedTuple):
    graph: Graph  # with the next two, a `DrivableGraph`
    road_node: Ints
    road_arc: Ints
    junction: Ints  # by node: at which its edge ends, or -1
    length_m: Floats  # by node


class _Labels(NamedTuple):
    price: Floats  # by node; infinite between searches, and minus infinity once settled
    clocks_s: Floats  # by node and sample, with a last row to work in
    arc: Ints
    reached: Ints
    heap_price: Floats  # with the potential
    heap_node: Ints


class Pathfinder:
    def __init__(self, network: RoadGraph, drivable: DrivableGraph, workers: ThreadTeam) -> None:
        self._network, self._workers = network, workers
        others = (0, network.graph.nodes - network.roads.edges)
        junction = np.pad(network.roads.edge_to.astype(np.int32), others, constant_values=-1)
        length_m = np.pad(network.edge_length_m, others)
        self._streets = _Streets(*drivable, junction[drivable.road_node], length_m[drivable.road_node])
        self._landmarks: Longs | None = None

    def cheapest(
        self,
        prices: Prices,
        requests: Requests,
        legs: Longs,
        is_exact: bool = False,
        stop: Stop = lambda: False,
    ) -> tuple[Ragged, Floats]:
        """Return for these legs their cheapest routes, and by how much each is cheaper than the present.

        Where there is no other route, the row is empty. Once `stop` is true, raise `CancelledError`.
        """
        distances = self._distances(prices, requests.externality_weight[legs], is_exact)

        def search(_worker: int, some: Longs) -> tuple[Ragged, Floats]:
            if stop():
                raise CancelledError
            labels = _new_labels(self._streets.graph, prices)
            found = Ragged(*_cheapest_routes(self._streets, prices, distances, requests, some, labels))
            return found, gains_s(prices, requests, some, found)

        parts = self._workers.map(search, np.array_split(legs, len(legs) // LEGS_PER_TASK + 1))
        return Ragged.stack([found for found, _ in parts]), np.concatenate([gain_s for _, gain_s in parts])

    def _distances(self, prices: Prices, externality_weight: Floats, is_exact: bool) -> Distances:
        if self._network.graph.nodes < FEWEST_NODES or len(externality_weight) < LEGS_PER_TASK:
            return np.zeros((0, 0), np.float32)
        if is_exact:
            weights = prices.usual_s(0, 0)
        else:
            weights = STRETCH * prices.usual_s(externality_weight.min(), COUNTED_CONGESTION)
        if self._landmarks is None:
            self._landmarks = choose_landmarks(self._network, weights)
        return landmark_distances(self._network.graph, weights, self._landmarks)


def _new_labels(graph: Graph, prices: Prices) -> _Labels:
    return _Labels(
        price=np.full(graph.nodes, np.inf),
        clocks_s=np.empty((graph.nodes + 1, samples_for(prices))),
        arc=np.empty(graph.nodes, np.int32),
        reached=np.empty(graph.nodes + 1, np.int32),
        heap_price=np.empty(graph.arcs + 2),
        heap_node=np.empty(graph.arcs + 2, np.int32),
    )


@inline_kernel
def _closes_loop(streets: _Streets, labels: _Labels, node: int, head: int, shortest_m: float) -> bool:
    length_m = streets.length_m[head]
    while length_m < shortest_m and streets.junction[node] >= 0:
        if streets.junction[node] == streets.junction[head]:
            return True
        if labels.arc[node] < 0:
            break
        length_m, node = length_m + streets.length_m[node], streets.graph.tail[labels.arc[node]]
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
    streets: _Streets, prices: Prices, distances: Distances, requests: Requests, leg: int, labels: _Labels
) -> int:
    """Return the node in which the cheapest route ends, or -1. `labels.arc` then leads back along it."""
    graph, routes, clocks_s = streets.graph, requests.routes, labels.clocks_s[-1]
    origin = graph.tail[routes.values[routes.first[leg]]]
    road_node = streets.road_node
    destination = road_node[graph.head[routes.values[routes.first[leg + 1] - 1]]]
    stream, size, reached = requests.stream[leg] + SAMPLES**2, 1, 1  # past the samples of `gains_s`
    labels.price[origin], labels.arc[origin], labels.reached[0] = 0.0, -1, origin
    labels.clocks_s[origin][:] = requests.start_s[leg]
    _push(labels, 1, 0.0, origin)
    while size > 0 and road_node[labels.heap_node[1]] != destination:
        node = labels.heap_node[1]
        _pop(labels, size)
        so_far, labels.price[node], size = labels.price[node], -np.inf, size - 1
        for out in range(graph.first_out[node], graph.first_out[node + 1] if so_far >= 0 else 0):
            tail, arc, price = node, np.int32(out), so_far
            while labels.price[graph.head[arc]] > price:  # on through nodes that leave no choice
                head, turn = graph.head[arc], streets.road_arc[arc]
                has_arrived = road_node[head] == destination
                price += cross_arc(prices, turn, requests, leg, stream, labels.clocks_s[tail], clocks_s)
                if price < labels.price[head] and not has_arrived:
                    price += SHORT_LOOP_S * _closes_loop(
                        streets, labels, tail, head, requests.shortest_loop_m
                    )
                if price >= labels.price[head]:
                    break
                labels.reached[reached] = head
                reached += labels.price[head] == np.inf
                labels.price[head], labels.arc[head] = price, arc
                for sample in range(len(clocks_s)):
                    labels.clocks_s[head, sample] = clocks_s[sample]
                if has_arrived or graph.first_out[head + 1] != graph.first_out[head] + 1:
                    size += 1
                    _push(labels, size, price + potential_s(distances, road_node[head], destination), head)
                    break
                tail, arc = head, graph.first_out[head]
    for at in range(reached):
        labels.price[labels.reached[at]] = np.inf
    return labels.heap_node[1] if size > 0 and origin != destination else -1


@kernel
def _cheapest_routes(
    streets: _Streets, prices: Prices, distances: Distances, requests: Requests, legs: Longs, labels: _Labels
) -> tuple[Longs, Ints]:
    """It copies by loops, since Numba takes seconds to compile the assignment of one array to another."""
    routes, tail = requests.routes, streets.graph.tail
    first, found = np.zeros(len(legs) + 1, np.int64), np.empty(len(labels.arc), np.int32)
    for each, leg in enumerate(legs):
        end = node = _search(streets, prices, distances, requests, leg, labels)
        length = 0
        while node >= 0 and labels.arc[node] >= 0:
            node, length = tail[labels.arc[node]], length + 1
        if len(found) < first[each] + length:
            found, kept = np.empty(2 * len(found), np.int32), found
            for at in range(first[each]):
                found[at] = kept[at]
        node, is_new = end, length != routes.first[leg + 1] - routes.first[leg]
        for at in range(length - 1, -1, -1):
            found[first[each] + at] = turn = streets.road_arc[labels.arc[node]]
            is_new = is_new or turn != routes.values[routes.first[leg] + at]
            node = tail[labels.arc[node]]
        first[each + 1] = first[each] + length * is_new
    return first, found[: first[-1]]
