"""BISOS as published: Algorithm 1 of Ivanchev et al. A link is a term of the costs."""

import numpy as np
from numba import njit

from sumo_bisos._support.arrays import Bools, Floats, Longs, Ragged, offsets, spans
from sumo_bisos.assignment.bisos.path_flows import Bundles, as_assignment, bundle_up, move, with_room
from sumo_bisos.assignment.cheapest import cheapest_routes, free_flow_assignment
from sumo_bisos.assignment.interface import Params, Solution, Stop
from sumo_bisos.assignment.problem import Assignment, Problem, arc_flows
from sumo_bisos.assignment.reference.convergence import Ledger
from sumo_bisos.assignment.reference.line_search import Line
from sumo_bisos.costs.terms import CAPACITY, sum_over_uses, term_delays, term_loads
from sumo_bisos.routing import Router
from sumo_bisos.scenario.routes import add_flows

STEP_SIZE = 20  # the paper's example; it names no default
FAILED_ATTEMPTS = 1  # as in Algorithm 1
# The paper leaves its convergence test open. Ours: an iteration gained less than this share of the total.
CONVERGED = 1e-4


class _Search:
    def __init__(self, ledger: Ledger, start: Assignment) -> None:
        problem, costs = ledger.problem, ledger.problem.costs
        self._ledger, self._rng = ledger, np.random.default_rng(ledger.params.seed)
        self.bundles = bundle_up(start, len(problem.demand.vehicles))
        self.flow = arc_flows(problem, start)
        self._load = term_loads(costs, self.flow)
        self._use_arc = np.repeat(np.arange(problem.graph.arcs), np.diff(costs.first_use))
        self._free_time = np.full(len(costs.curves), np.inf)  # by link
        np.minimum.at(self._free_time, costs.used, costs.free_time.min(axis=0, initial=np.inf)[self._use_arc])
        self._users: dict[int, tuple[Longs, int]] = {}  # by link: its bundles, and how many were looked at

    def iterate(self, total: float) -> None:
        """Steps 1 to 3, until every congested link is explored. Weights begin at the free-flow times."""
        ledger, costs = self._ledger, self._ledger.problem.costs
        links = len(costs.curves)
        surcharge, failures = np.zeros(links), np.zeros(links, np.int64)
        limit = ledger.params.failed_attempts or FAILED_ATTEMPTS
        congestion = self._congestion(np.arange(links))
        while links and congestion[link := int(congestion.argmax())] > 0:
            chosen, vehicles = self._sample(link)
            if len(chosen) == 0:  # all of its traffic is fixed
                failures[link], congestion[link] = limit, 0
                continue
            surcharge[link] = ledger.term_prices(costs.curves[[link]], self._load[[link]])[0]
            weights = costs.free_time + np.outer(costs.weight, sum_over_uses(costs, surcharge))
            line = self._reroute(chosen, vehicles, weights)
            if line is None:
                failures[link] += 1
                congestion[link] *= failures[link] < limit
            else:
                total += line.added_time()
                congestion[line.terms] = self._congestion(line.terms) * (failures[line.terms] < limit)
            if ledger.is_done(total, 0.0 if ledger.selfish else ledger.bound):
                return

    def _congestion(self, links: Longs) -> Floats:
        """Return delay over free-flow time, which is alpha * saturation ** beta; 0 up to the threshold."""
        curves, load = self._ledger.problem.costs.curves[links], self._load[links]
        delay, marginal = term_delays(curves, load)
        congested = (load > self._ledger.params.threshold * curves[:, CAPACITY]) & (marginal > delay)
        return np.where(congested, delay / np.maximum(self._free_time[links], 1e-9), 0.0)

    def _sample(self, link: int) -> tuple[Longs, Longs]:
        """Draw vehicles on a link at random. Return their bundles, and how many of each."""
        problem, bundles = self._ledger.problem, self.bundles
        users, seen = self._users.get(link, (np.empty(0, np.int64), 0))
        on_link = np.zeros(problem.graph.arcs, np.bool_)
        on_link[self._use_arc[problem.costs.used == link]] = True
        users = np.append(users, _passing(bundles, seen, on_link))
        self._users[link] = users, bundles.size
        ends = np.cumsum(bundles.vehicles[users])
        present = int(ends[-1]) if len(ends) else 0
        drawn = self._rng.choice(
            present, min(self._ledger.params.step_size or STEP_SIZE, present), replace=False
        )
        return np.unique(users[np.searchsorted(ends, drawn, side="right")], return_counts=True)

    def _reroute(self, chosen: Longs, vehicles: Longs, weights: Floats) -> Line | None:
        """Give all drawn vehicles their new routes and return the change, unless together they lose."""
        ledger, problem, bundles = self._ledger, self._ledger.problem, self.bundles
        pairs = bundles.pair[chosen]
        lengths = bundles.length[chosen]
        old = Ragged(offsets(lengths), bundles.pool[spans(bundles.start[chosen], lengths)])
        new = cheapest_routes(problem, ledger.router, weights, pairs)
        ledger.route_computations += int(vehicles.sum())
        change = np.zeros_like(self.flow)
        for routes, sign in (old, -1.0), (new, 1.0):
            add_flows(change, routes, problem.demand.vehicle_class[pairs], sign * vehicles)
        line = Line(ledger, self._load, change)
        if not line.gains():
            return None
        self.flow += change
        self._load[line.terms] += line.added
        chosen = self._make_room(chosen, len(new.values))
        for at, bundle in enumerate(chosen):
            move(self.bundles, bundle, vehicles[at], new.row(at))
        return line

    def _make_room(self, chosen: Longs, arcs: int) -> Longs:
        """Make room for new routes, and return the numbers that the chosen bundles have then."""
        bundles, size = self.bundles, self.bundles.size
        if size + len(chosen) <= len(bundles.pair) and bundles.used[1] + arcs <= len(bundles.pool):
            return chosen
        number = np.cumsum(bundles.vehicles[:size] > 0) - 1
        self.bundles = with_room(bundles, len(chosen) + size // 4, arcs + int(bundles.used[1]) // 4)
        self._users.clear()
        return chosen if self.bundles.size == size else number[chosen]


@njit(cache=True, nogil=True)
def _passing(bundles: Bundles, first: int, wanted: Bools) -> Longs:
    """Return the bundles from `first` on that drive one of the wanted arcs."""
    found, size = np.empty(bundles.used[0] - first, np.int64), 0
    for bundle in range(first, bundles.used[0]):
        for at in range(bundles.start[bundle], bundles.start[bundle] + bundles.length[bundle]):
            if wanted[bundles.pool[at]]:
                found[size] = bundle
                size += 1
                break
    return found[:size]


def solve(
    problem: Problem, router: Router, params: Params, stop: Stop, start: Assignment | None = None
) -> Solution:
    ledger = Ledger(problem, router, params, stop)
    search = _Search(ledger, start or free_flow_assignment(problem, router))
    total, earlier = ledger.audit(search.flow), np.inf
    while not ledger.is_done(total, ledger.bound) and abs(earlier - total) > CONVERGED * total:
        search.iterate(total)
        total, earlier = ledger.audit(search.flow), total
    return Solution(as_assignment(search.bundles), ledger.history[-1], ledger.history)
