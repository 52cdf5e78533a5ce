"""BISOS's rule: move vehicles to an offered route only for a gain, computed from the changed terms alone."""

from typing import NamedTuple

import numpy as np

from sumo_bisos._support.arrays import Floats, Ints, Ragged
from sumo_bisos._support.kernels import inner_kernel, lean_kernel
from sumo_bisos._support.prefetch import LOOK_AHEAD, prefetch
from sumo_bisos.assignment.bisos.path_flows import PathFlows, move
from sumo_bisos.assignment.bisos.segments import (
    CHANGES_END,
    NEW_FROM,
    NEW_TO,
    OLD_FROM,
    OLD_TO,
    Offers,
    SegmentPairs,
)
from sumo_bisos.costs.terms import delay_and_slope

# A gain below this share of the times compared is rounding error.
NOISE = 1e-12


class Terms(NamedTuple):
    """The terms at the present traffic."""

    curves: Floats
    load: Floats
    delay: Floats
    marginal: Floats


@inner_kernel
def _may_gain(terms: Terms, term: Ints, change: Floats, free_cost: float, externality_weight: float) -> bool:
    """A move costs at least what the present slopes say. That rules out most, and evaluates no curve."""
    added = free_cost
    for at in range(len(term)):
        added += externality_weight * change[at] * terms.marginal[np.uint32(term[at])]
    for at in range(len(term) if externality_weight < 1.0 else 0):
        added += (1.0 - externality_weight) * change[at] * terms.delay[np.uint32(term[at])]
    return added < 0.0


@inner_kernel
def _gains(
    terms: Terms, term: Ints, change: Floats, free_cost: float, k: int, externality_weight: float
) -> bool:
    """Return whether the k-th vehicle to move saves time: everybody's at weight 1, its own at weight 0."""
    curves, load, delay, _ = terms
    added, compared = free_cost, 1.0
    for at in range(len(term)):
        coming, index = np.int64(term[min(at + LOOK_AHEAD, len(term) - 1)]), np.uint32(term[at])
        prefetch(curves, coming * curves.shape[1])
        prefetch(curves, (coming + 1) * curves.shape[1] - 1)
        prefetch(load, coming)
        prefetch(delay, coming)
        after = load[index] + k * change[at]
        if externality_weight > 0.0:
            before = load[index] + (k - 1) * change[at]
            total = after * delay_and_slope(curves, index, after)[0]
            added += externality_weight * (
                total - before * (delay[index] if k == 1 else delay_and_slope(curves, index, before)[0])
            )
            compared += total
        if externality_weight < 1.0:
            added += (
                (1.0 - externality_weight)
                * change[at]
                * delay_and_slope(curves, index, after - 0.5 * change[at])[0]
            )
    return added < -NOISE * compared


@inner_kernel
def _add_load(terms: Terms, term: Ints, change: Floats, vehicles: int) -> None:
    for at in range(len(term)):
        index = np.uint32(term[at])
        terms.load[index] += vehicles * change[at]
        terms.delay[index], slope = delay_and_slope(terms.curves, index, terms.load[index])
        terms.marginal[index] = terms.delay[index] + slope


@lean_kernel
def accept_gains(
    terms: Terms,
    paths: PathFlows,
    externality_weight: Floats,
    offers: Offers,
    routes: Ragged,
    segments: SegmentPairs,
    route: Ints,
) -> tuple[int, float]:
    """Take the offers in turn. Return the number of vehicles moved and the change in their free cost.

    `externality_weight` is, by pair, the weight that its vehicles give to the delay of others. `route` is
    room for an old and a new route together. Updates `terms` and `paths`.
    """
    moved, added, segment, changes = 0, 0.0, 0, 0
    for offer in range(len(offers.path)):
        path = offers.path[offer]
        old = paths.pool[paths.start[path] : paths.start[path] + paths.length[path]]
        new = routes.values[routes.first[offers.route[offer]] :]
        size = copied = vehicles = 0
        while segment < segments.end[offer]:
            span, free_cost = segments.span[segment], segments.free_cost[segment]
            term, change = (
                segments.term[changes : span[CHANGES_END]],
                segments.change[changes : span[CHANGES_END]],
            )
            segment, changes = segment + 1, changes + len(term)
            if not _may_gain(terms, term, change, free_cost, externality_weight[paths.pair[path]]):
                continue
            # Each further vehicle gains less than the one before, so bisection finds the last that gains.
            low, high = 0, offers.most[offer]
            k = low + 1
            while low < high:
                if _gains(terms, term, change, free_cost, k, externality_weight[paths.pair[path]]):
                    low = k
                else:
                    high = k - 1
                k = high if k == 1 else (low + high + 1) // 2
            if low == 0:
                continue
            _add_load(terms, term, change, low)
            for arc in old[copied : span[OLD_FROM]]:
                route[size] = arc
                size += 1
            for arc in new[span[NEW_FROM] : span[NEW_TO]]:
                route[size] = arc
                size += 1
            vehicles, copied, added = low, span[OLD_TO], added + low * free_cost

        paths.failures[path] = 0 if vehicles > 0 else paths.failures[path] + 1
        if vehicles > 0:
            for arc in old[copied:]:
                route[size] = arc
                size += 1
            move(paths, path, vehicles, route[:size])
            moved += vehicles
    return moved, added
