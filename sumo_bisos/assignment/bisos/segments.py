"""Where offered routes differ from the present ones, and what taking each segment would change.

None of this depends on the traffic, so it runs on all cores and leaves little for the accepting, which
cannot.
"""

from typing import NamedTuple

import numpy as np

from sumo_bisos._support.arrays import Floats, Ints, Longs, Ragged
from sumo_bisos._support.kernels import inner_kernel, lean_kernel
from sumo_bisos._support.prefetch import prefetch
from sumo_bisos.assignment.bisos.path_flows import PathFlows
from sumo_bisos.costs.terms import Costs
from sumo_bisos.scenario.graph import Graph

# Columns of `SegmentPairs.span`.
OLD_FROM, OLD_TO, NEW_FROM, NEW_TO, CHANGES_END = range(5)


class Offers(NamedTuple):
    """Up to `most[i]` vehicles of `path[i]` may take the row `route[i]` of some routes."""

    path: Longs
    most: Longs
    route: Longs


class SegmentPairs(NamedTuple):
    end: Longs  # by offer: where its segments end
    span: Ints  # by segment: its places in the two routes, and where its changes end
    free_cost: Floats  # by segment: what one vehicle adds
    term: Ints  # by change
    change: Floats  # the load that one vehicle adds


class Scratch(NamedTuple):
    """One thread's."""

    position: Ints  # by node: how many arcs of the old route lead to it; zero between offers
    slot: Ints  # by term: its place among the changes, if that place names it


def make_scratch(graph: Graph, costs: Costs) -> Scratch:
    return Scratch(np.zeros(graph.nodes, np.int32), np.zeros(len(costs.curves), np.int32))


def find_segments(
    graph: Graph,
    costs: Costs,
    paths: PathFlows,
    vehicle_class: Ints,
    offers: Offers,
    routes: Ragged,
    scratch: Scratch,
) -> SegmentPairs:
    """One vehicle may take each segment between common nodes on its own; several take all or none."""
    new = int((routes.first[offers.route + 1] - routes.first[offers.route]).sum())
    changes = (new + int(paths.length[offers.path].sum())) * 2
    while True:
        found = SegmentPairs(
            np.empty(len(offers.path), np.int64),
            np.empty((new, 5), np.int32),
            np.empty(new),
            np.empty(changes, np.int32),
            np.empty(changes),
        )
        if _compare(graph, costs, paths, vehicle_class, offers, routes, scratch, found):
            return found
        changes *= 2
        scratch.position[:] = 0


@lean_kernel
def _compare(
    graph: Graph,
    costs: Costs,
    paths: PathFlows,
    vehicle_class: Ints,
    offers: Offers,
    routes: Ragged,
    scratch: Scratch,
    found: SegmentPairs,
) -> bool:
    """Fill `found`, or return False if it has too little room."""
    head, position = graph.head, scratch.position
    segments = changes = 0
    for offer in range(len(offers.path)):
        old, new = _routes_of(paths, offers, routes, offer)
        class_index = vehicle_class[paths.pair[offers.path[offer]]]
        for route in _routes_of(paths, offers, routes, min(offer + 1, len(offers.path) - 1)):
            for at in range(0, len(route), 16):  # a cache line
                prefetch(route, at)
        for at in range(len(old)):
            position[np.uint32(head[np.uint32(old[at])])] = at + 1
        piecewise, last = offers.most[offer] == 1, 0
        for arc in new:  # segments would form a loop if the routes met their common nodes in another order
            meets = position[np.uint32(head[np.uint32(arc)])]
            piecewise &= (meets == 0) | (meets > last)
            last = max(last, meets)

        old_from = new_from = 0
        for new_to in range(1, len(new) + 1):
            old_to = int(position[np.uint32(head[np.uint32(new[new_to - 1])])])
            if new_to < len(new) and not (piecewise and old_to > 0):
                continue
            if old_to - old_from != 1 or new_to - new_from != 1 or old[old_from] != new[new_from]:
                left, taken = old[old_from:old_to], new[new_from:new_to]
                changes = _list_changes(
                    costs, class_index, left, taken, scratch.slot, found, segments, changes
                )
                if changes < 0:
                    return False
                span = found.span[segments]
                span[OLD_FROM], span[OLD_TO] = old_from, old_to
                span[NEW_FROM], span[NEW_TO], span[CHANGES_END] = new_from, new_to, changes
                segments += 1
            old_from, new_from = old_to, new_to
        found.end[offer] = segments
        for arc in old:
            position[np.uint32(head[np.uint32(arc)])] = 0
    return True


@inner_kernel
def _routes_of(paths: PathFlows, offers: Offers, routes: Ragged, offer: int) -> tuple[Ints, Ints]:
    """Return the old route and the new."""
    path, route = offers.path[offer], offers.route[offer]
    start = paths.start[path]
    return (
        paths.pool[start : start + paths.length[path]],
        routes.values[routes.first[route] : routes.first[route + 1]],
    )


@inner_kernel
def _list_changes(
    costs: Costs,
    class_index: int,
    left: Ints,
    taken: Ints,
    slot: Ints,
    found: SegmentPairs,
    segment: int,
    first: int,
) -> int:
    """Enter a segment's free cost, and its changes from `first` on. Return their end, or -1 without room."""
    first_use, used, share, term, change = costs.first_use, costs.used, costs.share, found.term, found.change
    # Loops without branches fetch what the last one needs, many reads at a time.
    free_cost, uses = 0.0, 0
    for arcs, sign in (left, -1.0), (taken, 1.0):
        for at in range(len(arcs)):
            arc = np.uint32(arcs[at])
            free_cost += sign * costs.free_cost[class_index, arc]
            uses += first_use[arc + np.uint32(1)] - first_use[arc]
            prefetch(used, first_use[arc])
            prefetch(share, first_use[arc])
    if first + uses > len(term):
        return -1
    found.free_cost[segment] = free_cost
    listed = np.uint32(first)
    for arcs, load in (left, -costs.weight[class_index]), (taken, costs.weight[class_index]):
        for at in range(len(arcs)):
            arc = np.uint32(arcs[at])
            for use in range(np.uint64(first_use[arc]), np.uint64(first_use[arc + np.uint32(1)])):
                term[np.uint32(listed)], change[np.uint32(listed)] = used[use], load * share[use]
                prefetch(slot, used[use])
                listed += np.uint32(1)

    end = first
    for at in range(np.uint32(first), np.uint32(listed)):
        earlier = slot[np.uint32(term[at])]
        if first <= earlier < end and term[earlier] == term[at]:
            change[earlier] += change[at]
        else:
            slot[np.uint32(term[at])] = end
            term[np.uint32(end)], change[np.uint32(end)] = term[at], change[at]
            end += 1
    return end
