"""Potentials for A*, from the distances to and from landmarks at the rim (Goldberg and Harrelson 2005)."""

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array
from scipy.sparse.csgraph import connected_components, dijkstra

from sumo_bisos._support.arrays import Floats, Longs
from sumo_bisos._support.kernels import inline_kernel
from sumo_bisos.scenario.graph import Graph
from sumo_bisos.scenario.road_graph import RoadGraph

Distances = NDArray[np.float32]  # by node: the distance to each landmark, and minus that from each

LANDMARKS = 8
NO_WAY_S = 1e6


def choose_landmarks(network: RoadGraph, weights: Floats) -> Longs:
    """Return the outermost edges in each direction, among those that can be reached and left."""
    graph, roads, is_open = network.graph, network.roads, np.isfinite(weights)
    matrix = csr_array((weights[is_open] + 1, (graph.tail[is_open], graph.head[is_open])), (graph.nodes,) * 2)
    part = connected_components(matrix, connection="strong")[1][: roads.edges]
    edges, angles = (
        np.flatnonzero(part == np.bincount(part).argmax()),
        np.arange(LANDMARKS) * 2 * np.pi / LANDMARKS,
    )
    return edges[
        (roads.junction_xy_m[roads.edge_to[edges]] @ [np.cos(angles), np.sin(angles)]).argmax(axis=0)
    ]


def landmark_distances(graph: Graph, weights: Floats, landmarks: Longs) -> Distances:
    matrix = csr_array((weights, graph.head, graph.first_out), (graph.nodes,) * 2)
    distances = np.empty((graph.nodes, 2, LANDMARKS), np.float32)
    for side, (each, sign) in enumerate([(matrix.T.tocsr(), 1), (matrix, -1)]):
        distances[:, side] = sign * np.minimum(dijkstra(each, indices=landmarks), NO_WAY_S).T
    return distances.reshape(graph.nodes, -1)


@inline_kernel
def potential_s(distances: Distances, node: int, destination: int) -> np.float32:
    """Return what the triangle inequality says of the way that is left. Without distances, that is 0."""
    most_s = np.float32(0)
    for column in range(2 * LANDMARKS if len(distances) else 0):
        most_s = max(most_s, distances[node, column] - distances[destination, column])
    return most_s
