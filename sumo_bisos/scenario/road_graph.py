"""Roads as a graph whose arcs are turning movements, and routes translated between the two."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from sumo_bisos._support.arrays import Bools, Floats, Ints, Longs, Ragged, offsets, spans, sums
from sumo_bisos._support.kernels import lean_kernel
from sumo_bisos._support.threads import in_parts
from sumo_bisos.scenario.fleet import Fleet
from sumo_bisos.scenario.graph import Graph, build_graph
from sumo_bisos.scenario.roads import Roads


@dataclass(frozen=True)
class RoadGraph:
    """Node `e` is the end of edge `e`, and an arc crosses a junction and drives the edge behind it.

    Further nodes follow the edges'. A trip starts at a departure node, whose arcs enter its first edge, so
    that every edge of a route is driven by one arc. A zone is arrived at in the node of its own number. A leg
    that must leave its edge and come back starts at a copy of that edge's node.
    """

    roads: Roads
    graph: Graph
    arc_edge: Ints  # the edge that the arc drives; -1 for an arc into a zone
    arc_movement: Ints  # -1 for departures and arrivals
    connection_movement: Ints
    movement_from: Ints  # edges
    movement_to: Ints
    departure_node: Ints  # by place, as in `Fleet.waypoints`; -1 where nobody departs
    loop_node: Ints  # by edge; -1 where none is needed

    @cached_property
    def is_departure(self) -> Bools:
        return (self.arc_movement < 0) & (self.arc_edge >= 0)

    @cached_property
    def edge_length_m(self) -> Floats:
        return self.roads.lane_length_m[self.roads.edge_first_lane[:-1]]

    def by_arc(self, per_edge: Floats, per_movement: Floats) -> Floats:
        """Return for each arc its edge's value plus its movement's."""
        return np.append(per_edge, 0.0)[self.arc_edge] + np.append(per_movement, 0.0)[self.arc_movement]

    def per_edge(self, per_arc: Floats) -> Floats:
        return sums(self.arc_edge + 1, per_arc, self.roads.edges + 1)[1:]

    def per_movement(self, per_arc: Floats) -> Floats:
        return sums(self.arc_movement + 1, per_arc, len(self.movement_from) + 1)[1:]

    def arcs_of_movements(self, movements: Ints) -> tuple[Longs, Longs]:
        """Return every arc that makes one of `movements`, with the position of that movement."""
        order = np.argsort(self.arc_movement, kind="stable")
        first = offsets(np.bincount(self.arc_movement + 1, minlength=len(self.movement_from) + 1))
        copies = np.diff(first)[movements + 1]
        return order[spans(first[movements + 1], copies)], np.repeat(np.arange(len(movements)), copies)

    def movements_along(self, edges: Ragged) -> Longs:
        """Return by entry the movement onto the next edge of its row, or -1 if there is none."""
        known = self.movement_from.astype(np.int64) * self.roads.edges + self.movement_to
        wanted = edges.values.astype(np.int64) * self.roads.edges + np.roll(edges.values, -1)
        found = np.searchsorted(known, wanted)
        found[np.append(known, -1)[found] != wanted] = -1
        found[edges.first[1:][edges.lengths > 0] - 1] = -1
        return found

    def arcs_along(self, start: Ints, edges: Ragged, end: Ints | None = None) -> tuple[Ragged, Bools]:
        """Return the arcs that drive each row of edges from its start node, and whether all exist.

        A row must also arrive at its `end`, a node, unless that is -1.
        """
        arcs = Ragged(np.zeros_like(edges.first), np.empty(len(edges.values) + edges.rows, np.int32))
        whole = np.ones(edges.rows, np.bool_)
        end = np.full_like(start, -1) if end is None else end
        _follow(self.graph, self.arc_edge, start, end, edges, arcs, whole)
        return Ragged(arcs.first, arcs.values[: arcs.first[-1]]), whole

    def edges_of(self, arcs: Ragged) -> Ragged:
        edges = np.empty_like(arcs.values)

        def look_up(low: int, high: int) -> None:
            self.arc_edge.take(arcs.values[low:high], out=edges[low:high], mode="wrap")  # "raise" buffers

        in_parts(look_up, len(edges), len(edges))
        if self.arc_edge.min(initial=0) >= 0:
            return Ragged(arcs.first, edges)
        into_zone = np.flatnonzero(edges < 0)
        return Ragged(arcs.first - np.searchsorted(into_zone, arcs.first), np.delete(edges, into_zone))


@lean_kernel
def _follow(
    graph: Graph, arc_edge: Ints, start: Ints, end: Ints, edges: Ragged, arcs: Ragged, whole: Bools
) -> None:
    size = 0
    for row in range(len(start)):
        node, low, high = start[row], edges.first[row], edges.first[row + 1]
        for at in range(low, high + (high > low and end[row] >= 0)):
            head = edges.values[at] if at < high else end[row]
            if at == high and head == node:
                break
            found = False
            for arc in range(graph.first_out[node], graph.first_out[node + 1]):
                if graph.head[arc] == head and (at < high or arc_edge[arc] < 0):
                    arcs.values[size] = arc
                    size += 1
                    found = True
                    break
            whole[row] = whole[row] and found
            node = head
        arcs.first[row + 1] = size


def first_values(rows: Ragged) -> Ints:
    """Return the first value of each row that has one."""
    return rows.values[rows.first[:-1][rows.lengths > 0]]


def build_road_graph(roads: Roads, fleet: Fleet) -> RoadGraph:
    edges, zones = roads.edges, len(fleet.zones)
    key = roads.lane_edge[roads.connection_from].astype(np.int64) * edges
    key, connection_movement = np.unique(key + roads.lane_edge[roads.connection_to], return_inverse=True)
    movement_from, movement_to = (part.astype(np.int32) for part in np.divmod(key, edges))
    places = fleet.waypoints

    origins = np.union1d(first_values(places), first_values(fleet.given))
    departure_node = np.full(edges + zones, -1, np.int32)
    departure_node[origins] = edges + zones + np.arange(len(origins))
    owner = places.owners()
    looped = np.unique(places.values[1:][(np.diff(places.values) == 0) & (np.diff(owner) == 0)])
    looped = looped[looped < edges]
    loop_node = np.full(edges, -1, np.int32)
    loop_node[looped] = edges + zones + len(origins) + np.arange(len(looped))

    turns = np.arange(len(key))
    copied = np.flatnonzero(loop_node[movement_from] >= 0)
    on_edge = origins[origins < edges]
    groups: list[tuple] = [  # tail, head, movement
        (movement_from, movement_to, turns),
        (loop_node[movement_from[copied]], movement_to[copied], copied),
        (departure_node[on_edge], on_edge, -1),
    ]
    for place, zone in enumerate(fleet.zones, edges):
        if departure_node[place] >= 0:
            groups.append((departure_node[place], np.array(zone.sources, np.int32), -1))
        groups.append((np.array(zone.sinks, np.int32), place, -1))
    tail, head, movement = map(np.concatenate, zip(*(np.broadcast_arrays(*g) for g in groups), strict=True))
    graph, order = build_graph(edges + zones + len(origins) + len(looped), tail, head)
    return RoadGraph(
        roads,
        graph,
        np.where(graph.head < edges, graph.head, -1).astype(np.int32),
        movement[order].astype(np.int32),
        connection_movement.astype(np.int32),
        movement_from,
        movement_to,
        departure_node,
        loop_node,
    )
