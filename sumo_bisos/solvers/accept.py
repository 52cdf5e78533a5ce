"""BISOS's rule: move vehicles to an offered route only for a gain, computed from the changed terms alone."""

from typing import NamedTuple

import numpy as np
from numba import njit

from sumo_bisos.model.arrays import Floats, Ints, Longs, Ragged
from sumo_bisos.model.costs import Costs, delay_and_slope
from sumo_bisos.model.graph import Graph
from sumo_bisos.solvers.bundles import Bundles, move

# A gain below this share of the times compared is rounding error.
NOISE = 1e-11


class Scratch(NamedTuple):
    change: Floats  # by term: the load that one moved vehicle adds; zero between moves
    touched: Ints  # the terms in `change`
    listed: np.ndarray  # by term: whether it is in `touched`
    position: Ints  # by node: how many arcs of the old route lead to it; zero between moves


def make_scratch(graph: Graph, costs: Costs) -> Scratch:
    terms = len(costs.curves)
    return Scratch(
        np.zeros(terms), np.empty(terms, np.int32), np.zeros(terms, np.bool_), np.zeros(graph.nodes, np.int32)
    )


@njit(cache=True, nogil=True)
def _step_cost(curves: Floats, load: Floats, scratch: Scratch, terms: int, k: int, care: float) -> float:
    """Return the change in delay as the k-th vehicle moves: everybody's if it cares, its own if not."""
    total = 0.0
    for at in range(terms):
        term = scratch.touched[at]
        change = scratch.change[term]
        if change == 0.0:
            continue
        after = load[term] + k * change
        if care > 0.0:
            before = after - change
            total += care * after * delay_and_slope(curves, term, after)[0]
            total -= care * before * delay_and_slope(curves, term, before)[0]
        if care < 1.0:
            total += (1.0 - care) * change * delay_and_slope(curves, term, after - 0.5 * change)[0]
    return total


@njit(cache=True, nogil=True)
def _swap(
    costs: Costs, load: Floats, scratch: Scratch, old: Ints, new: Ints, own: int, care: float, most: int
) -> tuple[int, float]:
    """Move the best number of vehicles of class `own` from old to new arcs. Return it and the added time."""
    free, size, terms = 0.0, 0.0, 0
    for at in range(len(old) + len(new)):
        arc, sign = (old[at], -1.0) if at < len(old) else (new[at - len(old)], 1.0)
        free += sign * costs.free_time[own, arc]
        size += costs.free_time[own, arc]
        for use in range(costs.first_use[arc], costs.first_use[arc + 1]):
            term = costs.used[use]
            scratch.change[term] += sign * costs.weight[own] * costs.share[use]
            if not scratch.listed[term]:
                scratch.listed[term] = True
                scratch.touched[terms] = term
                terms += 1
    # Each further vehicle gains less than the one before, so bisection finds the last one that gains.
    low, high, k = 0, most, 1
    while low < high:
        if free + _step_cost(costs.curves, load, scratch, terms, k, care) < -NOISE * (1.0 + size):
            low = k
        else:
            high = k - 1
        k = (low + high + 1) // 2
    for at in range(terms):
        term = scratch.touched[at]
        load[term] += low * scratch.change[term]
        scratch.change[term], scratch.listed[term] = 0.0, False
    return low, low * free


@njit(cache=True, nogil=True)
def accept_gains(
    graph: Graph,
    costs: Costs,
    load: Floats,
    bundles: Bundles,
    scratch: Scratch,
    chosen: Longs,
    most: Longs,
    vehicle_class: Ints,
    care: Floats,
    offer: Longs,
    offers: Ragged,
) -> tuple[int, float]:
    """Offer the i-th chosen bundle the route `offer[i]`, for at most `most[i]` of its vehicles.

    A single vehicle weighs each stretch in which the two routes differ on its own, and keeps those that
    gain. `care` is, by pair, the weight that its vehicles give to the delay of others. Updates `load` and
    `bundles`; returns the number of vehicles moved and the change in their free time.
    """
    moved, added = 0, 0.0
    for turn in range(len(chosen)):
        bundle = chosen[turn]
        pair = bundles.pair[bundle]
        old = bundles.pool[bundles.start[bundle] : bundles.start[bundle] + bundles.length[bundle]]
        new = offers.values[offers.first[offer[turn]] : offers.first[offer[turn] + 1]]
        for at in range(len(old)):
            scratch.position[graph.head[old[at]]] = at + 1
        piecewise, last = most[turn] == 1, 0
        for arc in new:  # pieces would form a loop if the routes met their common nodes in another order
            meets = scratch.position[graph.head[arc]]
            if meets > 0:
                piecewise = piecewise and meets > last
                last = meets

        route = np.empty(len(old) + len(new), np.int32)
        size = old_from = new_from = vehicles = 0
        for at in range(len(new)):
            old_to = scratch.position[graph.head[new[at]]]
            if at < len(new) - 1 and not (piecewise and old_to > 0):
                continue
            piece = old[old_from:old_to]
            if len(piece) != 1 or at != new_from or piece[0] != new[at]:
                other = new[new_from : at + 1]
                k, free = _swap(costs, load, scratch, piece, other, vehicle_class[pair], care[pair], most[turn])
                if k > 0:
                    piece, vehicles = other, k
                    added += free
            for arc in piece:
                route[size] = arc
                size += 1
            old_from, new_from = old_to, at + 1

        for arc in old:
            scratch.position[graph.head[arc]] = 0
        bundles.failures[bundle] = 0 if vehicles > 0 else bundles.failures[bundle] + 1
        if vehicles > 0:
            move(bundles, bundle, vehicles, route[:size])
            moved += vehicles
    return moved, added
