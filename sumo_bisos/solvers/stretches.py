"""Where offered routes differ from the present ones, and what taking each stretch would change.

None of this depends on the traffic, so it runs on all cores and leaves little for the accepting, which
cannot.
"""

from typing import NamedTuple

import numpy as np

from sumo_bisos.model.arrays import Floats, Ints, Longs, Ragged, lean_kernel
from sumo_bisos.model.costs import Costs
from sumo_bisos.model.graph import Graph
from sumo_bisos.solvers.bundles import Bundles

# Columns of `Stretches.span`.
OLD_FROM, OLD_TO, NEW_FROM, NEW_TO, CHANGES_END = range(5)


class Offers(NamedTuple):
    """Up to `most[i]` vehicles of `bundle[i]` may take the row `route[i]` of some routes."""

    bundle: Longs
    most: Longs
    route: Longs


class Stretches(NamedTuple):
    end: Longs  # by offer: where its stretches end
    span: Ints  # by stretch: its places in the two routes, and where its changes end
    free_time: Floats  # by stretch: what one vehicle adds
    term: Ints  # by change
    change: Floats  # the load that one vehicle adds


class Scratch(NamedTuple):
    """One thread's. Both are zero between offers."""

    position: Ints  # by node: how many arcs of the old route lead to it
    slot: Ints  # by term: one more than its place among the changes


def make_scratch(graph: Graph, costs: Costs) -> Scratch:
    return Scratch(np.zeros(graph.nodes, np.int32), np.zeros(len(costs.curves), np.int32))


def find_stretches(
    graph: Graph,
    costs: Costs,
    bundles: Bundles,
    vehicle_class: Ints,
    offers: Offers,
    routes: Ragged,
    scratch: Scratch,
) -> Stretches:
    """One vehicle may take each stretch between common nodes on its own; several take all or none."""
    new = int((routes.first[offers.route + 1] - routes.first[offers.route]).sum())
    changes = (new + int(bundles.length[offers.bundle].sum())) * 2
    while True:
        found = Stretches(
            np.empty(len(offers.bundle), np.int64), np.empty((new, 5), np.int32), np.empty(new),
            np.empty(changes, np.int32), np.empty(changes),
        )  # fmt: skip
        if _compare(graph, costs, bundles, vehicle_class, offers, routes, scratch, found):
            return found
        changes *= 2
        scratch.position[:] = scratch.slot[:] = 0


@lean_kernel
def _compare(
    graph: Graph, costs: Costs, bundles: Bundles, vehicle_class: Ints, offers: Offers, routes: Ragged,
    scratch: Scratch, found: Stretches,
) -> bool:  # fmt: skip
    """Fill `found`, or return False if it has too little room."""
    stretches = changes = 0
    for offer in range(len(offers.bundle)):
        bundle = offers.bundle[offer]
        own = vehicle_class[bundles.pair[bundle]]
        old = bundles.pool[bundles.start[bundle] : bundles.start[bundle] + bundles.length[bundle]]
        new = routes.values[routes.first[offers.route[offer]] : routes.first[offers.route[offer] + 1]]
        for at in range(len(old)):
            scratch.position[graph.head[old[at]]] = at + 1
        piecewise, last = offers.most[offer] == 1, 0
        for arc in new:  # stretches would form a loop if the routes met their common nodes in another order
            meets = scratch.position[graph.head[arc]]
            if meets > 0:
                piecewise = piecewise and meets > last
                last = meets

        old_from = new_from = 0
        for new_to in range(1, len(new) + 1):
            old_to = int(scratch.position[graph.head[new[new_to - 1]]])
            if new_to < len(new) and not (piecewise and old_to > 0):
                continue
            leaves, takes = old_to - old_from, new_to - new_from
            if leaves != 1 or takes != 1 or old[old_from] != new[new_from]:
                free_time, first = 0.0, changes
                for at in range(leaves + takes):
                    arc, sign = (
                        (old[old_from + at], -1.0) if at < leaves else (new[new_from + at - leaves], 1.0)
                    )
                    free_time += sign * costs.free_time[own, arc]
                    for use in range(costs.first_use[arc], costs.first_use[arc + 1]):
                        term = costs.used[use]
                        if scratch.slot[term] == 0:
                            if changes == len(found.term):
                                return False
                            found.term[changes], found.change[changes] = term, 0.0
                            changes += 1
                            scratch.slot[term] = changes
                        found.change[scratch.slot[term] - 1] += sign * costs.weight[own] * costs.share[use]
                listed, changes = changes, first
                for at in range(first, listed):
                    scratch.slot[found.term[at]] = 0
                    if found.change[at] != 0.0:
                        found.term[changes], found.change[changes] = found.term[at], found.change[at]
                        changes += 1
                span = found.span[stretches]
                span[OLD_FROM], span[OLD_TO], span[NEW_FROM], span[NEW_TO] = (
                    old_from,
                    old_to,
                    new_from,
                    new_to,
                )
                span[CHANGES_END], found.free_time[stretches] = changes, free_time
                stretches += 1
            old_from, new_from = old_to, new_to
        found.end[offer] = stretches
        for arc in old:
            scratch.position[graph.head[arc]] = 0
    return True
