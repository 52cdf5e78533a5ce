"""Which vehicles BISOS tries to reroute in one step."""

import numpy as np

from sumo_bisos.model.arrays import Longs
from sumo_bisos.solvers.interface import Params
from sumo_bisos.solvers.traffic import UNRANKED, Survey, Traffic

FAILED_ATTEMPTS = 3
LINK_SHARE = 0.15  # sigma, unless it is given: this share of a congested link's vehicles
SEARCH_ERROR = 2e-5  # a route this near to the cheapest counts as the cheapest
# Of a bundle whose route is 1% too dear, at most this many percent are tried. Routing more is wasted.
SHARE_PER_EXCESS = 8.0


def sample(
    traffic: Traffic, found: Survey, params: Params, batch: int, anywhere: bool, rng: np.random.Generator
) -> tuple[Longs, Longs]:
    """Return bundles in the order in which to try them, and how many vehicles of each: about `batch` in all.

    The worst link comes first and gives up to sigma vehicles, then the next. With `anywhere`, routes that
    meet no congested link are tried too. Dear routes are the likeliest to be drawn.
    """
    bundles, excess = traffic.bundles, traffic.excess(found)
    hopeful = excess > SEARCH_ERROR * found.price
    hopeful &= bundles.failures[: len(excess)] < (params.failed_attempts or FAILED_ATTEMPTS)
    chosen = np.flatnonzero(hopeful if anywhere else hopeful & (found.worst < UNRANKED))
    chosen = chosen[np.argsort(-excess[chosen] / np.sqrt(rng.exponential(size=len(chosen))))]
    share = np.minimum(SHARE_PER_EXCESS * excess[chosen] / found.price[chosen], 1)
    most = np.ceil(share * bundles.vehicles[chosen]).astype(np.int64)
    if params.step_size or not anywhere:
        link = np.unique(found.worst[chosen], return_inverse=True)[1]
        order = np.argsort(link, kind="stable")
        chosen, link, most = chosen[order], link[order], most[order]
        on_link = np.bincount(link, most)
        sigma = params.step_size or np.ceil(LINK_SHARE * on_link)[link]
        ahead = np.cumsum(most) - most - (np.cumsum(on_link) - on_link)[link]
        most = np.minimum(most, sigma - ahead).astype(np.int64)
        chosen, most = chosen[most > 0], most[most > 0]
    taken = np.searchsorted(np.cumsum(most), batch) + 1
    return chosen[:taken], most[:taken]
