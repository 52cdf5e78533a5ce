"""Solid lines between lanes, which tie a vehicle's next turn to the lane on which it came."""

from typing import NamedTuple

import numpy as np

from sumo_bisos._support.arrays import Bools, Ints, Ragged, offsets
from sumo_bisos._support.kernels import lean_kernel
from sumo_bisos.scenario.graph import Graph
from sumo_bisos.scenario.road_graph import RoadGraph

RIGHT, LEFT = range(2)


class DrivableGraph(NamedTuple):
    """The road graph, with a further node for each set of an edge's lanes to which a vehicle can be confined.

    Such a node has only the turns off those lanes. The road graph's nodes and arcs keep their numbers.
    """

    graph: Graph
    road_node: Ints
    road_arc: Ints

    def can_drive(self, routes: Ragged) -> Bools:
        """Return by route of the road graph whether a vehicle can reach the lane of each of its turns."""
        is_drivable = np.ones(routes.rows, np.bool_)
        if self.has_solid_lines:
            _follow(self.graph, self.road_arc, routes, is_drivable)
        return is_drivable

    @property
    def has_solid_lines(self) -> bool:
        return bool(self.road_node[-1] != len(self.road_node) - 1)


@lean_kernel
def _follow(graph: Graph, road_arc: Ints, routes: Ragged, is_drivable: Bools) -> None:
    for row in range(len(is_drivable)):
        node = -1
        for wanted in routes.values[routes.first[row] : routes.first[row + 1]]:
            node, onward = graph.tail[wanted] if node < 0 else node, -1
            for arc in range(graph.first_out[node], graph.first_out[node + 1]):
                if road_arc[arc] == wanted:
                    onward = graph.head[arc]
            is_drivable[row] &= onward >= 0
            node = onward


def drivable_graph(network: RoadGraph, needs: int) -> DrivableGraph:
    """A line counts as solid unless all classes in `needs` may cross it."""
    graph, lanes = network.graph, _Lanes(network, needs)
    confined: list[tuple[int, frozenset[int]]] = []  # the further nodes: an edge, and some of its lanes
    node_of: dict[tuple[int, frozenset[int]], int] = {}

    def head_of(arc: int, entered: set[int]) -> int:
        edge, reached = int(graph.head[arc]), lanes.reached_from(entered)
        if not reached or len(reached) == len(lanes.of(edge)):
            return edge
        if (edge, reached) not in node_of:
            node_of[edge, reached] = graph.nodes + len(confined)
            confined.append((edge, reached))
        return node_of[edge, reached]

    head = graph.head.copy()
    for arc in np.flatnonzero(np.isin(network.arc_edge, lanes.lined_edges)).tolist():
        head[arc] = head_of(arc, lanes.entered_by(arc))
    further = []  # tail, head, and the road graph's arc
    for node, (edge, reached) in enumerate(confined, graph.nodes):  # which grows meanwhile
        for arc in range(graph.first_out[edge], graph.first_out[edge + 1]):
            entered = lanes.entered_by(arc, reached)
            if entered or network.arc_movement[arc] < 0:
                further.append((node, head_of(arc, entered), arc))

    more_tail, more_head, more_arc = np.array(further, np.int32).reshape(-1, 3).T
    tail, nodes = np.append(graph.tail, more_tail), graph.nodes + len(confined)
    first_out = offsets(np.bincount(tail, minlength=nodes)).astype(np.int32)
    return DrivableGraph(
        Graph(first_out, np.append(head, more_head), tail),
        np.append(np.arange(graph.nodes), [edge for edge, _ in confined]).astype(np.int32),
        np.append(np.arange(graph.arcs, dtype=np.int32), more_arc),
    )


class _Lanes:
    def __init__(self, network: RoadGraph, needs: int) -> None:
        self._network, self._roads = network, network.roads
        self._is_solid = self._roads.lane_changers & np.uint64(needs) != needs
        self.lined_edges = np.unique(self._roads.lane_edge[np.flatnonzero(self._is_solid.any(axis=1))])
        self._by_movement = np.argsort(network.connection_movement, kind="stable")
        self._first = offsets(np.bincount(network.connection_movement))

    def of(self, edge: int) -> range:
        return range(self._roads.edge_first_lane[edge], self._roads.edge_first_lane[edge + 1])

    def entered_by(self, arc: int, sources: frozenset[int] | None = None) -> set[int]:
        """Return the lanes onto which an arc leads from these, or from any. Only a turn has such lanes."""
        if (movement := self._network.arc_movement[arc]) < 0:
            return set()
        return {
            int(self._roads.connection_to[each])
            for each in self._by_movement[self._first[movement] : self._first[movement + 1]]
            if sources is None or self._roads.connection_from[each] in sources
        }

    def reached_from(self, entered: set[int]) -> frozenset[int]:
        reached = set(entered)
        for lane in entered:
            beside = self.of(self._roads.lane_edge[lane])
            for side, step in (RIGHT, -1), (LEFT, 1):
                at = lane
                while at + step in beside and not self._is_solid[at, side]:
                    at += step
                    reached.add(at)
        return frozenset(reached)
