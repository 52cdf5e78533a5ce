"""BISOS as published: Algorithm 1 of Ivanchev et al. A link is a term of the costs."""

import numpy as np

from sumo_bisos._support.arrays import Bools, Floats, Longs, Ragged, offsets, spans
from sumo_bisos._support.kernels import kernel
from sumo_bisos.assignment.bisos.path_flows import PathFlows, as_assignment, as_path_flows, move, with_room
from sumo_bisos.assignment.cheapest import cheapest_routes, free_flow_assignment
from sumo_bisos.assignment.interface import Params, Solution, Stop
from sumo_bisos.assignment.problem import Assignment, Problem, arc_flows
from sumo_bisos.assignment.reference.convergence import ConvergenceTracker
from sumo_bisos.assignment.reference.line_search import Line
from sumo_bisos.costs.terms import CAPACITY, on_arcs, term_delays, term_loads
from sumo_bisos.routing import Router
from sumo_bisos.scenario.routes import add_flows

STEP_SIZE = 20  # the paper's example; it names no default
FAILED_ATTEMPTS = 1  # as in Algorithm 1
# The paper leaves its convergence test open. Ours: an iteration gained less than this share of the total.
CONVERGED = 1e-4


class _Search:
    def __init__(self, tracker: ConvergenceTracker, start: Assignment) -> None:
        problem, costs = tracker.problem, tracker.problem.costs
        self._tracker, self._rng = tracker, np.random.default_rng(tracker.params.seed)
        self.paths = as_path_flows(start, len(problem.demand.vehicles))
        self.flow = arc_flows(problem, start)
        self._load = term_loads(costs, self.flow)
        self._use_arc = np.repeat(np.arange(problem.graph.arcs), np.diff(costs.first_use))
        self._free_cost = np.full(len(costs.curves), np.inf)  # by link
        np.minimum.at(self._free_cost, costs.used, costs.free_cost.min(axis=0, initial=np.inf)[self._use_arc])
        self._users: dict[int, tuple[Longs, int]] = {}  # by link: its paths, and how many were looked at

    def iterate(self, total: float) -> None:
        """Steps 1 to 3, until every congested link is explored. Weights begin at the free-flow times."""
        tracker, costs = self._tracker, self._tracker.problem.costs
        links = len(costs.curves)
        surcharge, failures = np.zeros(links), np.zeros(links, np.int64)
        limit = tracker.params.failed_attempts or FAILED_ATTEMPTS
        congestion = self._congestion(np.arange(links))
        while links and congestion[link := int(congestion.argmax())] > 0:
            chosen, vehicles = self._sample(link)
            if len(chosen) == 0:  # all of its traffic is fixed
                failures[link], congestion[link] = limit, 0
                continue
            surcharge[link] = tracker.term_prices(costs.curves[[link]], self._load[[link]])[0]
            weights = costs.free_cost + on_arcs(costs, surcharge)
            line = self._reroute(chosen, vehicles, weights)
            if line is None:
                failures[link] += 1
                congestion[link] *= failures[link] < limit
            else:
                total += line.added_cost()
                congestion[line.terms] = self._congestion(line.terms) * (failures[line.terms] < limit)
            if tracker.is_done(total, 0.0 if tracker.selfish else tracker.bound):
                return

    def _congestion(self, links: Longs) -> Floats:
        """Return delay over free-flow time, which is alpha * saturation ** beta; 0 up to the threshold."""
        curves, load = self._tracker.problem.costs.curves[links], self._load[links]
        delay, marginal = term_delays(curves, load)
        congested = (load > self._tracker.params.threshold * curves[:, CAPACITY]) & (marginal > delay)
        return np.where(congested, delay / np.maximum(self._free_cost[links], 1e-9), 0.0)

    def _sample(self, link: int) -> tuple[Longs, Longs]:
        """Draw vehicles on a link at random. Return their paths, and how many of each."""
        problem, paths = self._tracker.problem, self.paths
        users, seen = self._users.get(link, (np.empty(0, np.int64), 0))
        on_link = np.zeros(problem.graph.arcs, np.bool_)
        on_link[self._use_arc[problem.costs.used == link]] = True
        users = np.append(users, _passing(paths, seen, on_link))
        self._users[link] = users, paths.size
        ends = np.cumsum(paths.vehicles[users])
        present = int(ends[-1]) if len(ends) else 0
        drawn = self._rng.choice(
            present, min(self._tracker.params.step_size or STEP_SIZE, present), replace=False
        )
        return np.unique(users[np.searchsorted(ends, drawn, side="right")], return_counts=True)

    def _reroute(self, chosen: Longs, vehicles: Longs, weights: Floats) -> Line | None:
        """Give all drawn vehicles their new routes and return the change, unless together they lose."""
        tracker, problem, paths = self._tracker, self._tracker.problem, self.paths
        pairs = paths.pair[chosen]
        lengths = paths.length[chosen]
        old = Ragged(offsets(lengths), paths.pool[spans(paths.start[chosen], lengths)])
        new = cheapest_routes(problem, tracker.router, weights, pairs)
        tracker.route_computations += int(vehicles.sum())
        change = np.zeros_like(self.flow)
        for routes, sign in (old, -1.0), (new, 1.0):
            add_flows(change, routes, problem.demand.vehicle_class[pairs], sign * vehicles)
        line = Line(tracker, self._load, change)
        if not line.gains():
            return None
        self.flow += change
        self._load[line.terms] += line.added
        chosen = self._make_room(chosen, len(new.values))
        for at, path in enumerate(chosen):
            move(self.paths, path, vehicles[at], new.row(at))
        return line

    def _make_room(self, chosen: Longs, arcs: int) -> Longs:
        """Make room for new routes, and return the numbers that the chosen paths have then."""
        paths, size = self.paths, self.paths.size
        if size + len(chosen) <= len(paths.pair) and paths.used[1] + arcs <= len(paths.pool):
            return chosen
        number = np.cumsum(paths.vehicles[:size] > 0) - 1
        self.paths = with_room(paths, len(chosen) + size // 4, arcs + int(paths.used[1]) // 4)
        self._users.clear()
        return chosen if self.paths.size == size else number[chosen]


@kernel
def _passing(paths: PathFlows, first: int, wanted: Bools) -> Longs:
    """Return the paths from `first` on that drive one of the wanted arcs."""
    found, size = np.empty(paths.used[0] - first, np.int64), 0
    for path in range(first, paths.used[0]):
        for at in range(paths.start[path], paths.start[path] + paths.length[path]):
            if wanted[paths.pool[at]]:
                found[size] = path
                size += 1
                break
    return found[:size]


def solve(
    problem: Problem, router: Router, params: Params, stop: Stop, start: Assignment | None = None
) -> Solution:
    tracker = ConvergenceTracker(problem, router, params, stop)
    search = _Search(tracker, start or free_flow_assignment(problem, router))
    total, earlier = tracker.audit(search.flow), np.inf
    while not tracker.is_done(total, tracker.bound) and abs(earlier - total) > CONVERGED * total:
        search.iterate(total)
        total, earlier = tracker.audit(search.flow), total
    return Solution(as_assignment(search.paths), tracker.history[-1], tracker.history)
