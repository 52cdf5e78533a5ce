"""Good routes for many vehicles at once, where the cheapest for each would take too long to find.

Those who set off at about the same time share one metric in the contraction hierarchy: the mean prices while
they are under way. What it proposes for a vehicle is then priced at that vehicle's own times.
"""

from concurrent.futures import CancelledError

import numpy as np

from sumo_bisos._support.arrays import Floats, Longs, Ragged
from sumo_bisos._support.kernels import kernel
from sumo_bisos._support.threads import Stop, ThreadTeam
from sumo_bisos.assignment.chains import merge_chains
from sumo_bisos.assignment.dynamic.windows import CONGESTED_PACE
from sumo_bisos.routing.router import Router
from sumo_bisos.routing.timed.charges import CLOSED_S, charged, preference_s
from sumo_bisos.routing.timed.prices import EXTERNAL, WAIT, Prices, cells_at
from sumo_bisos.routing.timed.route_price import Requests, gains_s
from sumo_bisos.routing.timed.shortest_path import LEGS_PER_TASK
from sumo_bisos.scenario.graph import Graph
from sumo_bisos.scenario.legs import Legs
from sumo_bisos.scenario.routes import row_sums


class Proposer:
    def __init__(self, graph: Graph, legs: Legs, workers: ThreadTeam) -> None:
        ends = np.append(legs.origin, legs.destination)
        self._legs, self._workers = legs, workers
        self._chains = merge_chains(graph, ends[ends >= 0])
        self._router = Router(self._chains.graph, workers.threads)

    def cheapest(
        self, prices: Prices, requests: Requests, legs: Longs, *, stop: Stop
    ) -> tuple[Ragged, Floats]:
        """Return a route for each of these legs, and by how much it is cheaper than the present one."""
        period = requests.start_s[legs] // (2 * prices.slice_s)  # a price lies between those of two slices
        keys = requests.vehicle_class[legs], requests.externality_weight[legs], period
        group = np.unique(np.column_stack(keys), axis=0, return_inverse=True)[1].ravel()
        order, parts = np.argsort(group, kind="stable"), []
        for members in np.split(legs[order], np.flatnonzero(np.diff(group[order])) + 1) if len(legs) else []:
            if stop():
                raise CancelledError
            parts.append(self._routes(prices, requests, members))
        self._router.free_scratch()  # the loadings need the room
        found = Ragged.stack(parts).take(np.argsort(order))
        gains = self._workers.map(
            lambda _, rows: gains_s(prices, requests, legs[rows], found.take(rows)),
            np.array_split(np.arange(len(legs)), len(legs) // LEGS_PER_TASK + 1),
        )
        return found, np.concatenate(gains)

    def _routes(self, prices: Prices, requests: Requests, members: Longs) -> Ragged:
        chains, first = self._chains, members[0]
        kind, externality_weight = requests.vehicle_class[first], requests.externality_weight[first]
        driving_s = row_sums(prices.driving_s[kind], requests.routes.take(members))
        begin_s = requests.start_s[members].mean()
        end_s = begin_s + CONGESTED_PACE * np.nan_to_num(driving_s, posinf=0.0).mean()
        at_lights_s = np.append(prices.by_cycle.mean(axis=1) @ [1.0, externality_weight], 0.0)[
            prices.timing.of_arc
        ]
        weights = (
            _mean_prices(prices, kind, externality_weight, begin_s, end_s, at_lights_s) + prices.surcharge_s
        )
        ends = chains.node[self._legs.origin[members]], chains.node[self._legs.destination[members]]
        return chains.whole_routes(self._router.customize(chains.summed(weights[None])[0]).paths(*ends)[1])


@kernel
def _mean_prices(
    prices: Prices,
    vehicle_class: int,
    externality_weight: float,
    begin_s: float,
    end_s: float,
    at_lights_s: Floats,
) -> Floats:
    weights = prices.driving_s[vehicle_class].copy()
    for arc in range(len(weights)):
        cells = range(cells_at(prices, arc, begin_s)[0], cells_at(prices, arc, end_s)[1] + 1)
        total_s = 0.0
        for cell in cells:
            total_s += prices.by_cell[cell, WAIT] + externality_weight * prices.by_cell[cell, EXTERNAL]
        delay_s, cost_s, is_closed = charged(
            prices.charges, arc, vehicle_class, begin_s, (begin_s + end_s) / 2
        )
        cost_s += preference_s(prices.charges, arc, vehicle_class)
        congestion_s = max(total_s / len(cells) + at_lights_s[arc], 0.0)
        weights[arc] = max(weights[arc] + congestion_s + delay_s + cost_s, 0.0) + is_closed * CLOSED_S
    return weights
