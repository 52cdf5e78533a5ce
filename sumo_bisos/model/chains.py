"""A graph with its chains merged: one arc for each way between two nodes that offer a choice.

Routes over it have fewer arcs and the same costs, so that every pass over them is shorter.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from sumo_bisos.model.arrays import Floats, Ints, Longs, Ragged, lean_kernel, offsets, spans
from sumo_bisos.model.graph import Graph
from sumo_bisos.model.problem import Problem
from sumo_bisos.model.workers import in_parts

FEWEST_NODES = 10_000  # below, merging saves less than its kernels take to compile


@dataclass(frozen=True)
class Chains:
    """Translates between a graph and its merged form, which is the same graph if nothing was merged."""

    graph: Graph  # the merged one
    node: Ints  # by node of the whole graph: its number in the merged one, or -1
    parts: Ragged  # by merged arc: the arcs of the whole graph that it stands for
    begun: Ragged  # by arc of the whole graph: the merged arc that it begins, if any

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
        costs = costs._replace(
            free_time=self.summed(costs.free_time),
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
        return np.array([np.bincount(self.parts.values, own, self.begun.rows) for own in by_part])

    def merged_routes(self, routes: Ragged) -> Ragged:
        """Return the routes in merged arcs. That is exact for those that begin and end at nodes of both."""
        return _translated(routes, self.begun) if self.merges else routes

    def whole_routes(self, routes: Ragged) -> Ragged:
        return _translated(routes, self.parts) if self.merges else routes


def merge_chains(graph: Graph, ends: Ints) -> Chains:
    """Pass over the nodes that have one way on, except `ends`, where routes begin and end."""
    passed = (np.diff(graph.first_out) == 1) & (graph.nodes >= FEWEST_NODES)
    passed[ends] = False
    # Ways may join only at a chain's start. So none leads in a circle, and few arcs repeat each one.
    joins = np.bincount(graph.head, minlength=graph.nodes) > 1
    passed[graph.head[passed[graph.tail] & joins[graph.head]]] = False

    node = np.where(passed, -1, np.cumsum(~passed) - 1).astype(np.int32)
    begins = ~passed[graph.tail]
    arc = np.flatnonzero(begins)
    own, head, steps = np.arange(len(arc)), graph.head[arc], []
    lengths = np.zeros(len(arc), np.int64)
    while len(arc):
        steps.append((own, arc))
        lengths[own] += 1
        head[own] = reached = graph.head[arc]
        goes_on = passed[reached]
        own, arc = own[goes_on], graph.first_out[reached[goes_on]]
    parts = Ragged(offsets(lengths), np.empty(lengths.sum(), np.int32))
    for step, (own, arc) in enumerate(steps):
        parts.values[parts.first[own] + step] = arc

    first_out = offsets(np.diff(graph.first_out)[~passed]).astype(np.int32)
    merged = Graph(first_out, node[head], node[graph.tail[begins]])
    return Chains(merged, node, parts, Ragged(offsets(begins), np.arange(merged.arcs, dtype=np.int32)))


def _translated(routes: Ragged, table: Ragged) -> Ragged:
    """Return the routes with each arc replaced by its row of `table`."""

    def for_all(task: Callable[[int, int], None]) -> None:
        in_parts(task, routes.rows, len(routes.values))

    lengths = np.empty(routes.rows, np.int64)
    for_all(partial(_count, routes, table.lengths.astype(np.int32), lengths))
    result = Ragged(offsets(lengths), np.empty(lengths.sum(), np.int32))
    for_all(partial(_replace, routes, table, result))
    return result


@lean_kernel
def _count(routes: Ragged, sizes: Ints, lengths: Longs, low: int, high: int) -> None:
    for row in range(low, high):
        length = 0
        for arc in routes.values[routes.first[row] : routes.first[row + 1]]:
            length += sizes[arc]
        lengths[row] = length


@lean_kernel
def _replace(routes: Ragged, table: Ragged, result: Ragged, low: int, high: int) -> None:
    size = result.first[low]
    for arc in routes.values[routes.first[low] : routes.first[high]]:
        for at in range(table.first[arc], table.first[arc + 1]):
            result.values[size] = table.values[at]
            size += 1
