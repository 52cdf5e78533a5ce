"""The default solver: worst link first, sample its vehicles, reroute them, accept only a gain.

It first relieves the links above a threshold, which falls as they stop giving gains. At threshold 0 it
alternates audits, which price every pair's best route and so give the lower bound, with steps on the
vehicles that the audit found to pay most above that price.
"""

import time

import numpy as np

from sumo_bisos._support.arrays import Floats
from sumo_bisos.assignment.bisos.flows import Flows, PathPrices
from sumo_bisos.assignment.bisos.path_flows import as_assignment
from sumo_bisos.assignment.bisos.sampling import sample
from sumo_bisos.assignment.cheapest import cheapest_costs, free_flow_assignment, lower_bound, tangent_bound
from sumo_bisos.assignment.guidance.detours import detours
from sumo_bisos.assignment.interface import Params, Progress, Solution, Stop
from sumo_bisos.assignment.problem import Assignment, Problem
from sumo_bisos.routing import Router

# The share of all vehicles in a step. Small steps waste few routes, and large ones little time.
FIRST_BATCH_SHARE, BATCH_GROWTH, LARGEST_BATCH_SHARE = 0.01, 1.2, 0.15
THRESHOLD_STEP = 0.25
# The threshold falls after a step that moves less than this share of its vehicles, or gains less than this.
LEAST_MOVED, LEAST_GAIN = 0.25, 0.002
FIRST_EFFORT = 0.7  # routes for each pair, after which audits cost little beside the steps that they save
STEPS_PER_AUDIT = 4
# Whole vehicles may leave a gap for ever. The solve ends when this many audits shrink it by less than this.
PATIENCE, LEAST_PROGRESS = 5, 0.02
# At capacity a few vehicles change a price many times over, and routes found at such prices are soon bad.
# When an audit fails to halve the gap, the loads that are priced follow the true ones half as fast.
SLOWEST_FOLLOWING = 0.15
# The queues of an overloaded start will soon be gone, and their full prices would send vehicles on long
# detours that must all be undone. So delays count only up to a knee, which rises with each step until it is
# dropped. Lower prices leave the bound valid, but so weak that no audit pays until then.
FIRST_KNEE_S, KNEE_GROWTH, LAST_KNEE_S, OVERLOADED_FOLLOWING = 5.0, 1.25, 20_000.0, 0.3
# Under a cap on detours, a pair that is over it gives less and less weight to the delay of others.
EXTERNALITY_WEIGHTS = np.append(0.0, 0.83 ** np.arange(15, -1, -1))
CAP_SOLVES, CAP_REPAIRS = 10, 60


class Search:
    """One solve: its traffic, its effort so far and its bound."""

    def __init__(
        self, problem: Problem, router: Router, params: Params, stop: Stop, start: Assignment | None
    ) -> None:
        self._started, self._searches = time.perf_counter(), router.searches
        externality_weight = np.where(problem.demand.selfish, 0.0, 1.0)
        self.traffic = Flows(
            problem, router, start or free_flow_assignment(problem, router), externality_weight
        )
        self.params, self._stop = params, stop
        self.history: list[Progress] = []
        self.stopped = False
        self._rng = np.random.default_rng(params.seed)
        self._vehicles = int(problem.demand.vehicles.sum())
        self._share = FIRST_BATCH_SHARE
        self._bound = 0.0
        self._following, self._lag = 1.0, np.zeros_like(self.traffic.load)
        self._knee_s, self._was_overloaded = np.inf, False
        self._report()

    def ease_overload(self) -> None:
        """Start with softened prices if the routes overload the network. Costs must be in seconds."""
        if self.traffic.all_guided and self.traffic.is_overloaded:
            self._knee_s, self._following = FIRST_KNEE_S, OVERLOADED_FOLLOWING
            self._was_overloaded = True

    def change_costs(self, problem: Problem, flow: Floats) -> None:
        """Go on with other costs for the same demand. `flow` is that of the present routes."""
        self.traffic.set_problem(problem, flow)
        self._bound = 0.0
        self.history.clear()  # totals under other costs cannot be compared
        self._report()

    def relieve_congested_links(self) -> None:
        traffic, threshold = self.traffic, self.params.threshold
        if self.params.warm or self.stopped:
            return
        problem, pairs = traffic.problem, traffic.pairs
        traffic.cheapest[pairs] = cheapest_costs(problem, traffic.router, problem.costs.free_cost, pairs)
        while threshold > 0 and not self.stopped and traffic.route_computations < len(pairs) * FIRST_EFFORT:
            before = self.history[-1]
            moved = self._step(traffic.price_paths(threshold, None, self._knee_s), anywhere=False)
            after = self.history[-1]
            few = moved <= LEAST_MOVED * (after.route_computations - before.route_computations)
            if few or after.total_cost > (1 - LEAST_GAIN) * before.total_cost:
                threshold = min(threshold, 2.0) - THRESHOLD_STEP

    def close_gap(self, target: float, most_rounds: float = np.inf) -> bool:
        """Audit and step until the gap is met, or for so many rounds. Return whether it is met."""
        best, last, idle, rounds = np.inf, np.inf, 0, 0
        threshold = 0.0 if self.params.step_size else np.inf  # links need ranks only to apply sigma
        if not self.params.warm:
            self._share = LARGEST_BATCH_SHARE
        while rounds < most_rounds:
            found, rounds = self._price_paths(threshold), rounds + 1
            if self._knee_s < np.inf and not self.stopped:
                self._step_until_audit(found, threshold)
                continue
            total, bound = self._audit(found, thorough=idle > 0 or self.stopped)
            if total - bound > best / 2 and self._share == LARGEST_BATCH_SHARE:
                self._following = max(self._following / 2, SLOWEST_FOLLOWING)
            # Far from the optimum the bound jumps about, and a falling total is the better sign of progress.
            gaining = total - bound < (1 - LEAST_PROGRESS) * best or last - total > LEAST_PROGRESS * best
            best, last, idle = min(best, total - bound), min(last, total), 0 if gaining else idle + 1
            if total <= bound * (1 + target) or self.stopped or idle >= PATIENCE:
                return total <= bound * (1 + target)
            # Other solves are short, and finish their round for the slightly better routes and bound.
            if self._step_until_audit(
                found, threshold, bound * (1 + target) if self._was_overloaded else 0.0
            ):
                return True
        return False

    def _step_until_audit(self, found: PathPrices, threshold: float, enough: float = 0.0) -> bool:
        """Return whether the steps ended because the total has come below `enough`."""
        self.traffic.paths.failures[:] = 0
        for turn in range(STEPS_PER_AUDIT if self._share == LARGEST_BATCH_SHARE else 1):
            self._step(self._price_paths(threshold) if turn else found, anywhere=True)
            if self.history[-1].total_cost < enough:
                return True
            if self.stopped:
                break
        return False

    def _price_paths(self, threshold: float) -> PathPrices:
        return self.traffic.price_paths(threshold, self._priced_load(), self._knee_s)

    def _priced_load(self) -> Floats:
        return self.traffic.load + self._lag if self.traffic.all_guided else self.traffic.load

    def _audit(self, found: PathPrices, thorough: bool) -> tuple[float, float]:
        """Return the total and its bound."""
        traffic, problem, total = self.traffic, self.traffic.problem, self.traffic.total
        bound = total - traffic.audit(found)
        if traffic.all_guided:
            bound = tangent_bound(
                problem, self._priced_load(), traffic.pairs, traffic.cheapest[traffic.pairs]
            )
            if thorough:  # near the optimum the loads themselves may be the better tangent, far from it none
                load = traffic.load if bound > total / 2 else problem.costs.fixed_load
                bound = max(bound, lower_bound(problem, traffic.router, load))
            bound = max(bound, self._bound)
        self._bound = bound
        self._report()
        return total, bound

    def finish(self) -> Solution:
        self.close_gap(self.params.gap)
        uncapped = None
        if self.params.max_detour is not None:
            uncapped = self.history[-1].total_cost
            self.cap_detours(CAP_SOLVES)
        assignment = as_assignment(self.traffic.paths)
        return Solution(assignment, self.history[-1], self.history, uncapped_total=uncapped)

    def cap_detours(self, solves: int) -> None:
        """Make pairs that are over the cap more selfish and solve again; then move the last ones alone."""
        traffic, bound, cap = self.traffic, self._bound, self.params.max_detour or np.inf
        guided = ~traffic.problem.demand.selfish
        for turn in range(solves + CAP_REPAIRS):
            routes = as_assignment(traffic.paths)
            ratio = detours(traffic.problem, traffic.router, routes)
            over = np.flatnonzero(guided[routes.pair] & (ratio > cap))
            if len(over) == 0:
                break
            weights, pairs = traffic.externality_weight.copy(), routes.pair[over]
            if turn < solves and not self.stopped:
                wanted = weights[pairs] * np.sqrt((cap - 1) / (ratio[over] - 1))
                np.minimum.at(
                    weights,
                    pairs,
                    EXTERNALITY_WEIGHTS[np.maximum(np.searchsorted(EXTERNALITY_WEIGHTS, wanted) - 1, 0)],
                )
                traffic.set_externality_weight(weights)
                self.close_gap(self.params.gap)
            else:
                weights[pairs] = 0
                traffic.set_externality_weight(weights)
                if not traffic.reroute(traffic.price_paths(np.inf), over, routes.vehicles[over]):
                    break
        self._bound = bound
        self._report()

    def _step(self, found: PathPrices, anywhere: bool) -> int:
        batch = max(1, int(self._share * self._vehicles))
        chosen, most = self.traffic.router.meanwhile(
            found.prices[0], lambda: sample(self.traffic, found, self.params, batch, anywhere, self._rng)
        )
        before = self.traffic.load.copy()
        moved = self.traffic.reroute(found, chosen, most) if len(chosen) else 0
        self._lag = (1 - self._following) * (self._lag + before - self.traffic.load)
        self._knee_s = self._knee_s * KNEE_GROWTH if self._knee_s < LAST_KNEE_S else np.inf
        growth = BATCH_GROWTH ** (1 + 2 * (moved > 0.9 * batch))
        self._share = min(self._share * growth, LARGEST_BATCH_SHARE)
        self._report()
        return moved

    def _report(self) -> None:
        traffic = self.traffic
        seconds, searches = time.perf_counter() - self._started, traffic.router.searches - self._searches
        self.history.append(
            Progress(seconds, traffic.route_computations, searches, traffic.total, self._bound)
        )
        self.stopped = self._stop(self.history[-1]) or self.stopped


def solve(
    problem: Problem, router: Router, params: Params, stop: Stop, start: Assignment | None = None
) -> Solution:
    search = Search(problem, router, params, stop, start)
    search.relieve_congested_links()
    return search.finish()
