"""What is known of the turns before any loading."""

from typing import NamedTuple

import numpy as np

from sumo_bisos._support.arrays import Bools, Floats
from sumo_bisos.costs.junction import DAWDLE_MPS, JunctionModel
from sumo_bisos.loading.micro.links import Links
from sumo_bisos.pricing.charges import charges_of
from sumo_bisos.pricing.locks import tight_turn_risk_s
from sumo_bisos.routing.timed.charges import Charges
from sumo_bisos.routing.timed.cycles import Timing, no_timing, signal_timing
from sumo_bisos.routing.timed.prices import Prices, timeless_prices
from sumo_bisos.scenario.classes import usual_times
from sumo_bisos.scenario.graph import Graph


class Turns(NamedTuple):
    """A turn is an arc of the graph: the way across a junction, and along the edge behind it."""

    graph: Graph
    driving_s: Floats  # (classes, arcs); 0 where forbidden
    allowed_s: Floats  # the same, but infinite where forbidden
    alone_s: Floats  # what a lone vehicle loses at the junction, but for a wait that `timing` gives
    is_passage: Bools  # of the loader; the other arcs lie within a link
    timing: Timing
    charges: Charges
    surcharge_s: Floats  # what the loader does not show: the risk of locks, and delays seen only in SUMO

    def lone_prices(self) -> Prices:
        """Return the prices on empty roads, with the mean wait at each signal."""
        red_s = np.append(self.timing.red_s.mean(axis=1), 0)[self.timing.of_arc]
        prices = timeless_prices(self.allowed_s + self.alone_s + red_s, self.surcharge_s)
        return prices._replace(charges=self.charges)


def turns_of(model: JunctionModel, links: Links, sees_cycles: bool) -> Turns:
    network = model.network
    timing = signal_timing(network) if sees_cycles else no_timing(network.graph.arcs)
    allowed_s = usual_times(network, model.classes, DAWDLE_MPS)
    red_s = (timing.of_arc >= 0) * np.append(model.red_wait_s, 0.0)[network.arc_movement]
    is_passage = network.is_departure | np.append(links.is_first, False)[network.arc_edge]
    return Turns(
        graph=network.graph,
        driving_s=np.where(np.isfinite(allowed_s), allowed_s, 0.0),
        allowed_s=allowed_s,
        alone_s=np.maximum(model.lost_s - red_s, 0.0) * is_passage,
        is_passage=is_passage,
        timing=timing,
        charges=charges_of(model, model.classes.changes),
        surcharge_s=tight_turn_risk_s(model),
    )
