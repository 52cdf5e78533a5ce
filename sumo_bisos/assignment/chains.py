"""A graph with its chains merged: one arc for each way between two nodes that offer a choice.

Routes over it have fewer arcs and the same costs, so that every pass over them is shorter.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from sumo_bisos._support.arrays import Bools, Floats, Ints, Longs, Ragged, offsets, spans, sums
from sumo_bisos._support.kernels import lean_kernel
from sumo_bisos._support.prefetch import LOOK_AHEAD, prefetch
from sumo_bisos._support.threads import in_parts
from sumo_bisos.assignment.problem import Problem
from sumo_bisos.scenario.graph import Graph
from sumo_bisos.scenario.routes import row_sums

FEWEST_NODES = 10_000  # below, merging saves less than its kernels take to compile


@dataclass(frozen=True)
class Chains:
    """Translates between a graph and its merged form, which is the same graph if nothing was merged."""

    graph: Graph  # the merged one
    node: Ints  # by node of the whole graph: its number in the merged one, or -1
    parts: Ragged  # by merged arc: the arcs of the whole graph that it stands for
    begun: Ints  # by arc of the whole graph: the merged arc that it begins, or -1

    @property
    def merges(self) -> bool:
        return self.graph.nodes < len(self.node)

    def summed(self, per_arc: Floats) -> Floats:
        """Return the sums over the merged arcs of values of shape (classes, arcs)."""
        if not self.merges:
            return per_arc
        return np.add.reduceat(per_arc.take(self.parts.values, axis=1), self.parts.first[:-1], axis=1)

    def problem(self, whole: Problem) -> Problem:
        """Return the problem on the merged graph. It has the same terms and pairs."""
        if not self.merges:
            return whole
        costs, demand, arcs = whole.costs, whole.demand, self.parts.values
        counts = np.diff(costs.first_use)[arcs]
        uses = spans(costs.first_use[arcs], counts)
        free_time = self.summed(costs.free_time)
        costs = costs._replace(
            free_time=free_time,
            free_cost=free_time if costs.free_cost is costs.free_time else self.summed(costs.free_cost),
            first_use=offsets(counts)[self.parts.first],
            used=costs.used[uses],
            share=costs.share[uses],
        )
        demand = demand._replace(origin=self.node[demand.origin], destination=self.node[demand.destination])
        return replace(whole, graph=self.graph, costs=costs, demand=demand)

    def whole_flow(self, flow: Floats) -> Floats:
        """Return a flow over the merged arcs as one over the whole graph."""
        if not self.merges:
            return flow
        by_part = np.repeat(flow, self.parts.lengths, axis=1)
        return np.array([sums(self.parts.values, row, len(self.begun)) for row in by_part])

    def merged_routes(self, routes: Ragged) -> Ragged:
        """Return the routes in merged arcs. That is exact for those that begin and end at nodes of both."""
        if not self.merges:
            return routes
        return _translated(routes, self.begun >= 0, partial(_merge, routes, self.begun))

    def whole_routes(self, routes: Ragged) -> Ragged:
        if not self.merges:
            return routes
        return _translated(routes, self.parts.lengths, partial(_spell_out, routes, self.parts))


def merge_chains(graph: Graph, ends: Ints) -> Chains:
    """Pass over the nodes that have one way on, except `ends`, where routes begin and end."""
    passed = (np.diff(graph.first_out) == 1) & (graph.nodes >= FEWEST_NODES)
    passed[ends] = False
    # Ways may join only at a chain's start. So none leads in a circle, and few arcs repeat each one.
    joins = np.bincount(graph.head, minlength=graph.nodes) > 1
    passed[graph.head[passed[graph.tail] & joins[graph.head]]] = False

    node = _numbers_of(~passed)
    begins = ~passed[graph.tail]
    arc = np.flatnonzero(begins)
    chain, head, steps = np.arange(len(arc)), graph.head[arc], []
    lengths = np.zeros(len(arc), np.int64)
    while len(arc):
        steps.append((chain, arc))
        lengths[chain] += 1
        head[chain] = reached = graph.head[arc]
        goes_on = passed[reached]
        chain, arc = chain[goes_on], graph.first_out[reached[goes_on]]
    parts = Ragged(offsets(lengths), np.empty(lengths.sum(), np.int32))
    for step, (chain, arc) in enumerate(steps):
        parts.values[parts.first[chain] + step] = arc

    first_out = offsets(np.diff(graph.first_out)[~passed]).astype(np.int32)
    merged = Graph(first_out, node[head], node[graph.tail[begins]])
    return Chains(merged, node, parts, _numbers_of(begins))


def _numbers_of(chosen: Bools) -> Ints:
    return np.where(chosen, np.cumsum(chosen) - 1, -1).astype(np.int32)


def _translated(routes: Ragged, sizes: Longs | Bools, fill: Callable[[Ragged, int, int], None]) -> Ragged:
    """Return rows with room for `sizes[arc]` values for each arc, written by `fill(rows, low, high)`."""
    lengths = row_sums(sizes.astype(np.float64), routes).astype(np.int64)
    result = Ragged(offsets(lengths), np.empty(lengths.sum(), np.int32))
    in_parts(partial(fill, result), routes.rows, len(routes.values))
    return result


@lean_kernel
def _merge(routes: Ragged, begun: Ints, result: Ragged, low: int, high: int) -> None:
    at, size = np.uint64(routes.first[low]), np.uint64(result.first[low])
    while size < np.uint64(result.first[high]):
        merged = result.values[size] = begun[np.uint32(routes.values[at])]
        size += np.uint64(merged >= 0)
        at += np.uint64(1)


@lean_kernel
def _spell_out(routes: Ragged, parts: Ragged, result: Ragged, low: int, high: int) -> None:
    arcs, size = routes.values[routes.first[low] : routes.first[high]], np.uint64(result.first[low])
    for index in range(len(arcs)):
        prefetch(parts.first, arcs[min(index + 2 * LOOK_AHEAD, len(arcs) - 1)])
        prefetch(parts.values, parts.first[arcs[min(index + LOOK_AHEAD, len(arcs) - 1)]])
        for at in range(np.uint64(parts.first[arcs[index]]), np.uint64(parts.first[arcs[index] + 1])):
            result.values[size] = parts.values[at]
            size += np.uint64(1)
