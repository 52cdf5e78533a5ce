"""The state of a BISOS solve: every vehicle's route, the loads, and what is known of the alternatives."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from sumo_bisos._support.arrays import Floats, Ints, Longs
from sumo_bisos._support.kernels import kernel
from sumo_bisos._support.threads import in_parts
from sumo_bisos.assignment.bisos.accept import Terms, accept_gains
from sumo_bisos.assignment.bisos.path_flows import as_path_flows, sum_prices, with_room
from sumo_bisos.assignment.bisos.segments import Offers, SegmentPairs, find_segments, make_scratch
from sumo_bisos.assignment.cheapest import cheapest_costs, driven_pairs, priced_routes
from sumo_bisos.assignment.problem import Assignment, Problem, arc_flows
from sumo_bisos.costs.terms import CAPACITY, Costs, free_cost_of, sum_over_uses, term_delays, term_loads
from sumo_bisos.routing import Router

PARTS_PER_THREAD = 8  # whose comparisons are held in memory at once
UNRANKED = 2**31 - 1
ARCS_PER_COMPARISON = 200_000
OVERLOAD = 10.0  # the total over that of the same routes on empty roads


class PathPrices(NamedTuple):
    """The paths at the current traffic."""

    prices: Floats  # (kinds, arcs)
    price: Floats  # by path, of its route
    worst: Ints  # by path: the rank of its worst congested link, 0 being the worst of all; or UNRANKED


@kernel
def _least_over_uses(costs: Costs, per_term: Ints) -> Ints:
    least = np.empty(len(costs.first_use) - 1, np.int32)
    for arc in range(len(least)):
        least[arc] = UNRANKED
        for use in range(costs.first_use[arc], costs.first_use[arc + 1]):
            least[arc] = min(least[arc], per_term[costs.used[use]])
    return least


class Flows:
    """`externality_weight` is, by pair, how much the delay of others counts: 1 guided, 0 selfish."""

    def __init__(
        self, problem: Problem, router: Router, start: Assignment, externality_weight: Floats
    ) -> None:
        self.router, self.externality_weight = router, externality_weight
        self.paths = as_path_flows(start, len(externality_weight))
        self.pairs = driven_pairs(problem)
        self.cheapest = np.zeros(
            len(externality_weight)
        )  # by pair: the price of its best route when last searched
        self.route_computations = 0
        self.set_problem(problem, arc_flows(problem, start))

    def set_problem(self, problem: Problem, flow: Floats) -> None:
        """Take other costs for the same demand. `flow` is that of the present routes."""
        self.problem, costs = problem, problem.costs
        self.load = term_loads(costs, flow)
        self._terms = Terms(costs.curves, self.load, *term_delays(costs.curves, self.load))
        self._free_cost = free_cost_of(costs, flow)
        self._scratch = [make_scratch(problem.graph, costs) for _ in range(self.router.threads)]
        self.set_externality_weight(self.externality_weight)

    def set_externality_weight(self, externality_weight: Floats) -> None:
        """Sort the pairs into kinds that see the same prices."""
        self.externality_weight, demand = externality_weight, self.problem.demand
        self.all_guided = bool((externality_weight[self.pairs] == 1).all())
        levels, level = np.unique(externality_weight, return_inverse=True)
        kinds, kind = np.unique(demand.vehicle_class * len(levels) + level, return_inverse=True)
        self._kind_class, self._kind_weight = kinds // len(levels), levels[kinds % len(levels)]
        self._by_kind = replace(self.problem, demand=demand._replace(vehicle_class=kind.astype(np.int32)))

    @property
    def total(self) -> float:
        return self._free_cost + float((self.load * self._terms.delay).sum())

    @property
    def is_overloaded(self) -> bool:
        return self.total > OVERLOAD * self._free_cost

    def price_paths(self, threshold: float, load: Floats | None = None, knee_s: float = np.inf) -> PathPrices:
        """Price every route. Links at `threshold` saturation or above rank by the delay given to others.

        Delays beyond `knee_s` count only by their logarithm.
        """
        costs, paths = self.problem.costs, self.paths
        if load is None:
            _, load, delay, marginal = self._terms
        else:
            delay, marginal = term_delays(costs.curves, load)
        if knee_s < np.inf:
            delay, marginal = (knee_s * np.log1p(each / knee_s) for each in (delay, marginal))
        to_others = marginal - delay
        on_arc = {
            weight: sum_over_uses(costs, delay + weight * to_others) for weight in set(self._kind_weight)
        }
        prices = costs.free_cost[self._kind_class]
        for row, vehicle_class, weight in zip(prices, self._kind_class, self._kind_weight, strict=True):
            row += costs.weight[vehicle_class] * on_arc[weight]
        congested = np.flatnonzero((load >= threshold * costs.curves[:, CAPACITY]) & (to_others > 0))
        arc_rank = np.empty(0, np.int32)
        if len(congested):
            rank = np.full(len(delay), UNRANKED, np.int32)
            rank[congested[np.argsort(-to_others[congested], kind="stable")]] = np.arange(len(congested))
            arc_rank = _least_over_uses(costs, rank)
        found = PathPrices(prices, np.empty(paths.size), np.empty(paths.size, np.int32))

        def scan(low: int, high: int) -> None:
            kind = self._by_kind.demand.vehicle_class
            sum_prices(paths, low, high, kind, prices, arc_rank, found.price, found.worst)

        in_parts(scan, paths.size, paths.used[1])
        return found

    def excess(self, found: PathPrices) -> Floats:
        """Return by path how far its price is above that of its pair's best route when last searched."""
        size = len(found.price)
        above = found.price - self.cheapest[self.paths.pair[:size]]
        return np.where(self.paths.vehicles[:size] > 0, above, 0.0)

    def audit(self, found: PathPrices) -> float:
        """Learn the price of every pair's best route, and return what all vehicles pay above it."""
        self.cheapest[self.pairs] = cheapest_costs(self._by_kind, self.router, found.prices, self.pairs)
        return float((self.excess(found) * self.paths.vehicles[: len(found.price)]).sum())

    def reroute(self, found: PathPrices, chosen: Longs, most: Longs) -> int:
        """Route `most[i]` vehicles of each chosen path, and move those that gain. Return their number."""
        problem, paths, kinds = self.problem, self.paths, self._by_kind.demand
        pairs, route = np.unique(paths.pair[chosen], return_inverse=True)
        self.cheapest[pairs], routes = priced_routes(
            self.router,
            found.prices,
            kinds.origin[pairs],
            kinds.destination[pairs],
            kinds.vehicle_class[pairs],
        )
        self.route_computations += int(most.sum())

        needed = paths.length[chosen] + routes.lengths[route]
        live, before = np.cumsum(paths.vehicles[: paths.size] > 0) - 1, paths.size
        self.paths = paths = with_room(paths, len(chosen), int(needed.sum()))
        columns = (chosen if paths.size == before else live[chosen], most, route)
        tasks = needed.sum() // ARCS_PER_COMPARISON + 1
        parts = [
            Offers(*part) for part in zip(*(np.array_split(each, tasks) for each in columns), strict=True)
        ]
        room = np.empty(needed.max(), np.int32)

        def compare(worker: int, offers: Offers) -> SegmentPairs:
            classes = problem.demand.vehicle_class
            return find_segments(
                problem.graph, problem.costs, paths, classes, offers, routes, self._scratch[worker]
            )

        moved, at_once = 0, PARTS_PER_THREAD * self.router.threads
        for some in (parts[first : first + at_once] for first in range(0, len(parts), at_once)):
            for offers, segments in zip(some, self.router.workers.map(compare, some), strict=True):
                vehicles, added = accept_gains(
                    self._terms, paths, self.externality_weight, offers, routes, segments, room
                )
                moved += vehicles
                self._free_cost += added
        return moved
