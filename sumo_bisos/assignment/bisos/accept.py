"""BISOS's rule: move vehicles to an offered route only for a gain, computed from the changed terms alone."""

from typing import NamedTuple

import numpy as np

from sumo_bisos._support.arrays import Floats, Ints, Ragged, lean_kernel
from sumo_bisos._support.prefetch import LOOK_AHEAD, prefetch
from sumo_bisos.assignment.bisos.path_flows import Bundles, move
from sumo_bisos.assignment.bisos.segments import (
    CHANGES_END,
    NEW_FROM,
    NEW_TO,
    OLD_FROM,
    OLD_TO,
    Offers,
    Stretches,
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


@lean_kernel
def _may_gain(terms: Terms, term: Ints, change: Floats, free_time: float, care: float) -> bool:
    """A move costs at least what the present slopes say. That rules out most, and evaluates no curve."""
    added = free_time
    for at in range(len(term)):
        added += care * change[at] * terms.marginal[np.uint32(term[at])]
    for at in range(len(term) if care < 1.0 else 0):
        added += (1.0 - care) * change[at] * terms.delay[np.uint32(term[at])]
    return added < 0.0


@lean_kernel
def _gains(terms: Terms, term: Ints, change: Floats, free_time: float, k: int, care: float) -> bool:
    """Return whether the k-th vehicle to move saves time: everybody's if it cares, its own if not."""
    curves, load, delay, _ = terms
    added, compared = free_time, 1.0
    for at in range(len(term)):
        coming, own = np.int64(term[min(at + LOOK_AHEAD, len(term) - 1)]), np.uint32(term[at])
        prefetch(curves, coming * curves.shape[1])
        prefetch(curves, (coming + 1) * curves.shape[1] - 1)
        prefetch(load, coming)
        prefetch(delay, coming)
        after = load[own] + k * change[at]
        if care > 0.0:
            before = load[own] + (k - 1) * change[at]
            total = after * delay_and_slope(curves, own, after)[0]
            added += care * (
                total - before * (delay[own] if k == 1 else delay_and_slope(curves, own, before)[0])
            )
            compared += total
        if care < 1.0:
            added += (1.0 - care) * change[at] * delay_and_slope(curves, own, after - 0.5 * change[at])[0]
    return added < -NOISE * compared


@lean_kernel
def _add_load(terms: Terms, term: Ints, change: Floats, vehicles: int) -> None:
    for at in range(len(term)):
        own = np.uint32(term[at])
        terms.load[own] += vehicles * change[at]
        terms.delay[own], slope = delay_and_slope(terms.curves, own, terms.load[own])
        terms.marginal[own] = terms.delay[own] + slope


@lean_kernel
def accept_gains(
    terms: Terms, bundles: Bundles, care: Floats, offers: Offers, routes: Ragged,
    stretches: Stretches, route: Ints,
) -> tuple[int, float]:  # fmt: skip
    """Take the offers in turn. Return the number of vehicles moved and the change in their free time.

    `care` is, by pair, the weight that its vehicles give to the delay of others. `route` is room for an old
    and a new route together. Updates `terms` and `bundles`.
    """
    moved, added, stretch, changes = 0, 0.0, 0, 0
    for offer in range(len(offers.bundle)):
        bundle = offers.bundle[offer]
        old = bundles.pool[bundles.start[bundle] : bundles.start[bundle] + bundles.length[bundle]]
        new = routes.values[routes.first[offers.route[offer]] :]
        size = copied = vehicles = 0
        while stretch < stretches.end[offer]:
            span, free_time = stretches.span[stretch], stretches.free_time[stretch]
            term, change = (
                stretches.term[changes : span[CHANGES_END]],
                stretches.change[changes : span[CHANGES_END]],
            )
            stretch, changes = stretch + 1, changes + len(term)
            if not _may_gain(terms, term, change, free_time, care[bundles.pair[bundle]]):
                continue
            # Each further vehicle gains less than the one before, so bisection finds the last that gains.
            low, high = 0, offers.most[offer]
            k = low + 1
            while low < high:
                if _gains(terms, term, change, free_time, k, care[bundles.pair[bundle]]):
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
            vehicles, copied, added = low, span[OLD_TO], added + low * free_time

        bundles.failures[bundle] = 0 if vehicles > 0 else bundles.failures[bundle] + 1
        if vehicles > 0:
            for arc in old[copied:]:
                route[size] = arc
                size += 1
            move(bundles, bundle, vehicles, route[:size])
            moved += vehicles
    return moved, added
