"""Which vehicles BISOS tries to reroute in one step."""

import numpy as np

from sumo_bisos._support.arrays import Floats, Ints, Longs, stable_order
from sumo_bisos.assignment.bisos.flows import UNRANKED, Flows, PathPrices
from sumo_bisos.assignment.interface import Params

FAILED_ATTEMPTS = 3
LINK_SHARE = 0.15  # sigma, unless it is given: this share of a congested link's vehicles
SEARCH_ERROR = 2e-5  # a route this near to the cheapest counts as the cheapest
# Of a path whose route is 1% too dear, at most this many percent are tried. Routing more is wasted.
SHARE_PER_EXCESS = 8.0


def sample(
    traffic: Flows, found: PathPrices, params: Params, batch: int, anywhere: bool, rng: np.random.Generator
) -> tuple[Longs, Longs]:
    """Return paths in the order in which to try them, and how many vehicles of each: about `batch` in all.

    The worst link comes first and gives up to sigma vehicles, then the next. With `anywhere`, routes that
    meet no congested link are tried too. Dear routes are the likeliest to be drawn.
    """
    paths, excess = traffic.paths, traffic.excess(found)
    hopeful = excess > SEARCH_ERROR * found.price
    hopeful &= paths.failures[: len(excess)] < (params.failed_attempts or FAILED_ATTEMPTS)
    chosen = np.flatnonzero(hopeful if anywhere else hopeful & (found.worst < UNRANKED))
    excess = excess[chosen]
    place = -excess / np.sqrt(rng.exponential(size=len(chosen)))  # the least comes first
    share = np.minimum(SHARE_PER_EXCESS * excess / found.price[chosen], 1)
    most = np.ceil(share * paths.vehicles[chosen]).astype(np.int64)
    if params.step_size or not anywhere:
        order, most = _link_by_link(found.worst[chosen], place, most, params.step_size, batch)
    else:
        order = np.argpartition(place, batch)[:batch] if batch < len(place) else np.arange(len(place))
        order = order[np.argsort(place[order])]
        most = most[order]
    taken = np.searchsorted(np.cumsum(most), batch) + 1
    return chosen[order[:taken]], most[:taken]


def _link_by_link(
    worst: Ints, place: Floats, most: Longs, step_size: int | None, batch: int
) -> tuple[Longs, Longs]:
    """Return an order of enough candidates to fill the batch, and the vehicles that sigma leaves each."""
    link = np.minimum(worst, worst.max(initial=0, where=worst < UNRANKED) + 1)
    on_link = np.bincount(link, most)
    sigma = np.minimum(on_link, step_size or np.ceil(LINK_SHARE * on_link))
    order = np.flatnonzero(link <= np.searchsorted(np.cumsum(sigma), batch))
    order = order[np.argsort(place[order])]
    order = order[stable_order(link[order])]
    link, most = link[order], most[order]
    ahead = np.cumsum(most) - most - (np.cumsum(on_link) - on_link)[link]
    most = np.minimum(most, sigma[link] - ahead).astype(np.int64)
    return order[most > 0], most[most > 0]
