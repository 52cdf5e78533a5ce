"""The order in which nodes are contracted: dead ends and chains first, then by nested dissection."""

import hashlib

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import connected_components

from sumo_bisos._support.array_cache import ArrayCache
from sumo_bisos._support.arrays import Ints, Longs
from sumo_bisos._support.kernels import kernel
from sumo_bisos.routing.dissection import dissection_order
from sumo_bisos.scenario.graph import Graph

ORDER_VERSION = 3  # of the cached orders: raise it with any change to the order that a graph gets
FEWEST_NODES_CACHED = 10_000
# Contracting a chain's first node joins all its predecessors, which must stay few.
MOST_CHAIN_ENTRIES = 6


def contraction_order(graph: Graph, cache: ArrayCache | None = None) -> Ints:
    """Return the nodes, the first to be contracted first. The same graph always gets the same order."""
    if cache is None or graph.nodes < FEWEST_NODES_CACHED:
        return _find_order(graph)
    digest = hashlib.sha256(graph.first_out.tobytes() + graph.head.tobytes()).hexdigest()
    key = f"{ORDER_VERSION} {graph.nodes} {digest}"
    return cache("order", key, lambda: {"order": _find_order(graph)})["order"]


def _find_order(graph: Graph) -> Ints:
    nodes = graph.nodes
    proper = graph.tail != graph.head
    tail, head = pattern(graph.tail[proper], graph.head[proper], nodes).nonzero()
    dead_end = np.diff(neighbours(tail, head, nodes).indptr) <= 1
    inner = ~(dead_end[tail] | dead_end[head])
    tail, head = tail[inner], head[inner]

    entries, exits = np.bincount(head, minlength=nodes), np.bincount(tail, minlength=nodes)
    link = (exits[tail] == 1) & (entries[head] == 1) & (entries[tail] <= MOST_CHAIN_ENTRIES)
    chain = connected_components(pattern(tail[link], head[link], nodes), directed=False)[1]
    early = dead_end.copy()
    early[tail[link]] = True
    last = np.flatnonzero(~early)  # each stands for its chain; a closed ring has none and needs none
    vertex = np.full(nodes, -1)
    vertex[chain[last]] = np.arange(len(last))
    vertex = vertex[chain]

    tail, head = tail[~link], head[~link]
    entering = early[head]
    shared = pattern(vertex[tail[entering]], vertex[head[entering]], len(last))
    core = _dissect(vertex[tail], vertex[head], shared @ shared.T)

    # A scrambled order keeps the tree over a long chain shallow. Its first node has most arcs and waits.
    stage = np.where(dead_end, 0, 1)
    stage[head[entering]] = 2
    first = np.flatnonzero(early)
    first = first[np.lexsort((_scrambled(first), stage[first]))]
    return np.concatenate([first, last[core]]).astype(np.int32)


def pattern(tail: Ints | Longs, head: Ints | Longs, nodes: int) -> csr_array:
    """Return the adjacency matrix, with sorted rows and parallel arcs as one."""
    return csr_array((np.ones(len(tail), np.bool_), (tail, head)), shape=(nodes, nodes))


def neighbours(tail: Ints | Longs, head: Ints | Longs, nodes: int) -> csr_array:
    """Return the adjacency matrix without directions and loops."""
    tail, head = tail[tail != head], head[tail != head]
    return pattern(np.concatenate([tail, head]), np.concatenate([head, tail]), nodes)


def elimination_tree(tail: Ints | Longs, head: Ints | Longs, nodes: int) -> Ints:
    """Return each node's parent, or -1, when nodes are contracted in the order of their numbers."""
    lower = pattern(np.maximum(tail, head), np.minimum(tail, head), nodes)
    parent = np.full(nodes, -1, np.int32)
    _link(lower.indptr.astype(np.int32), lower.indices.astype(np.int32), parent, parent.copy())
    return parent


def _scrambled(numbers: Longs) -> Longs:
    return numbers * 2_654_435_761 % (1 << 32)  # Knuth's multiplicative hash


def _dissect(tail: Longs, head: Longs, joined: csr_array) -> Longs:
    """Return an order for the arcs' nodes that also treats the pairs in `joined` as neighbours."""
    nodes = joined.shape[0]
    if len(tail) == 0:
        return np.arange(nodes)
    one, other = joined.nonzero()
    one, other = np.concatenate([tail, one]), np.concatenate([head, other])
    order = dissection_order(neighbours(one, other, nodes))
    rank = np.argsort(order)

    # A road in a separator crosses it one way. Roads that cross the same way need no shortcuts between them
    # if they come first, and their other shortcuts are alike.
    parent = elimination_tree(rank[one], rank[other], nodes)
    children = np.bincount(parent + 1, minlength=nodes + 1)[1:]
    continues = (children == 1) & (np.roll(parent, 1) == np.arange(nodes))
    first_before, first_after = np.full((2, nodes), nodes)
    np.minimum.at(first_before, rank[head], rank[tail])
    np.minimum.at(first_after, rank[tail], rank[head])
    return order[
        np.lexsort((_scrambled(np.arange(nodes)), first_before < first_after, np.cumsum(~continues)))
    ]


@kernel
def _link(first: Ints, lower: Ints, parent: Ints, ancestor: Ints) -> None:
    """Liu's algorithm, with path compression in `ancestor`."""
    for node in range(len(parent)):
        for at in range(first[node], first[node + 1]):
            below = lower[at]
            while below != node and below >= 0:
                above = ancestor[below]
                ancestor[below] = node
                if above < 0:
                    parent[below] = node
                below = above
