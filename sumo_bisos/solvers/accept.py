"""BISOS's rule: move vehicles to an offered route only for a gain, computed from the changed terms alone."""

from sumo_bisos.model.arrays import Floats, Ints, Ragged, lean_kernel
from sumo_bisos.model.costs import delay_and_slope
from sumo_bisos.solvers.bundles import Bundles, move
from sumo_bisos.solvers.stretches import CHANGES_END, NEW_FROM, NEW_TO, OLD_FROM, OLD_TO, Offers, Stretches

# A gain below this share of the times compared is rounding error.
NOISE = 1e-12


@lean_kernel
def _gains(
    curves: Floats, load: Floats, term: Ints, change: Floats, free_time: float, k: int, care: float
) -> bool:
    """Return whether the k-th vehicle to move saves time: everybody's if it cares, its own if not."""
    added, compared = free_time, 1.0
    for at in range(len(term)):
        after = load[term[at]] + k * change[at]
        if care > 0.0:
            before = after - change[at]
            delay = after * delay_and_slope(curves, term[at], after)[0]
            added += care * (delay - before * delay_and_slope(curves, term[at], before)[0])
            compared += delay
        if care < 1.0:
            added += (
                (1.0 - care) * change[at] * delay_and_slope(curves, term[at], after - 0.5 * change[at])[0]
            )
    return added < -NOISE * compared


@lean_kernel
def accept_gains(
    curves: Floats, load: Floats, bundles: Bundles, care: Floats, offers: Offers, routes: Ragged,
    stretches: Stretches, route: Ints,
) -> tuple[int, float]:  # fmt: skip
    """Take the offers in turn. Return the number of vehicles moved and the change in their free time.

    `care` is, by pair, the weight that its vehicles give to the delay of others. `route` is room for an old
    and a new route together. Updates `load` and `bundles`.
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
            # Each further vehicle gains less than the one before, so bisection finds the last that gains.
            low, high = 0, offers.most[offer]
            k = low + 1
            while low < high:
                if _gains(curves, load, term, change, free_time, k, care[bundles.pair[bundle]]):
                    low = k
                else:
                    high = k - 1
                k = high if k == 1 else (low + high + 1) // 2
            if low == 0:
                continue
            for at in range(len(term)):
                load[term[at]] += low * change[at]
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
