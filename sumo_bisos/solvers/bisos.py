"""The default solver: worst link first, sample its vehicles, reroute them, accept only a gain."""

import os
import time

import numpy as np

from sumo_bisos.model.arrays import Longs
from sumo_bisos.model.problem import Assignment, Problem
from sumo_bisos.routing import Router
from sumo_bisos.solvers.bundles import as_assignment
from sumo_bisos.solvers.cheapest import cheapest_costs, free_flow_assignment
from sumo_bisos.solvers.interface import Params, Progress, Solution, Stop
from sumo_bisos.solvers.traffic import UNRANKED, Survey, Traffic

def E(n, d): return float(os.environ.get(n, d))
FAILED_ATTEMPTS = int(E("FAL", 3))
FIRST_BATCH_SHARE = E("B0", 0.01)
BATCH_GROWTH = E("BG", 1.15)
LARGEST_BATCH_SHARE = E("B1", 0.15)
LINK_SHARE = E("LS", 0.15)
THRESHOLD_STEP = 0.25
STEPS_PER_AUDIT = int(E("SA", 3))
PATIENCE = 4


class Search:
    def __init__(self, traffic: Traffic, params: Params, stop: Stop) -> None:
        self.traffic, self.params, self._stop = traffic, params, stop
        self.history: list[Progress] = []
        self.stopped = False
        self._rng = np.random.default_rng(params.seed)
        self._started, self._searches = time.perf_counter(), traffic.router.searches
        self._vehicles = int(traffic.problem.demand.vehicles.sum())
        self._bound = 0.0

    def _report(self) -> Progress:
        traffic = self.traffic
        seconds, searches = time.perf_counter() - self._started, traffic.router.searches - self._searches
        progress = Progress(seconds, traffic.route_computations, searches, traffic.total, self._bound)
        self.history.append(progress)
        self.stopped = self._stop(progress) or self.stopped
        return progress

    def solution(self) -> Solution:
        return Solution(as_assignment(self.traffic.bundles), self.history[-1], self.history)

    def change_costs(self, problem: Problem, flow) -> None:
        self.traffic.set_problem(problem, flow)
        self._bound = 0.0

    def audit(self, found: Survey) -> Progress:
        traffic = self.traffic
        bound = traffic.total - traffic.audit(found)
        self._bound = max(self._bound, bound) if traffic.care.min() == 1 else bound
        return self._report()

    def sample(self, found: Survey, share: float, anywhere: bool) -> tuple[Longs, Longs]:
        bundles, size = self.traffic.bundles, len(found.price)
        vehicles, excess = bundles.vehicles[:size], self.traffic.excess(found)
        hopeful = excess > 2e-5 * found.price
        hopeful &= bundles.failures[:size] < (self.params.failed_attempts or FAILED_ATTEMPTS)
        chosen = np.flatnonzero(hopeful if anywhere else hopeful & (found.worst < UNRANKED))
        if len(chosen) == 0:
            return chosen, chosen
        batch = max(1, int(share * self._vehicles))
        luck = excess[chosen] / self._rng.exponential(size=len(chosen)) ** E("RN", 0.5)
        chosen = chosen[np.argsort(-luck)]
        # sigma
        link = np.unique(found.worst[chosen], return_inverse=True)[1]
        most = vehicles[chosen]
        if not anywhere or self.params.step_size:
            on_link = np.bincount(link, most)
            sigma = np.full(len(on_link), self.params.step_size) if self.params.step_size else np.ceil(LINK_SHARE * on_link)
            order = np.argsort(link, kind="stable")
            chosen, link, most = chosen[order], link[order], most[order]
            ahead = np.cumsum(most) - most - (np.cumsum(on_link) - on_link)[link]
            most = np.minimum(most, sigma[link] - ahead).astype(np.int64)
            chosen, most = chosen[most > 0], most[most > 0]
        taken = np.searchsorted(np.cumsum(most), batch) + 1
        return chosen[:taken], most[:taken]

    def step(self, found: Survey, share: float, anywhere: bool) -> int:
        chosen, most = self.sample(found, share, anywhere)
        if len(chosen) == 0:
            return 0
        moved = self.traffic.reroute(found, chosen, most)
        p = self._report()
        if os.environ.get("V"): print(f"   step {anywhere} n={most.sum()} moved={moved} total={p.total_travel_time:.0f} t={p.seconds:.2f}")
        return moved

    def relieve_congested_links(self) -> None:
        traffic, threshold, share = self.traffic, self.params.threshold, FIRST_BATCH_SHARE
        best = 0.0
        while threshold > 0 and not self.stopped:
            before, routed = traffic.total, traffic.route_computations
            moved = self.step(traffic.survey(threshold), share, False)
            routed = traffic.route_computations - routed
            if moved <= E("MV", 0.25) * routed or before - traffic.total < E("MG", 0.002) * before:
                threshold -= THRESHOLD_STEP
            share = min(share * BATCH_GROWTH, LARGEST_BATCH_SHARE)

    def close_gap(self, target: float) -> None:
        traffic = self.traffic
        best, idle = np.inf, 0
        while True:
            found = traffic.survey(np.inf if not self.params.step_size else 0)
            p = self.audit(found)
            gap = p.gap
            if os.environ.get("V"): print(f"audit gap={gap:.5f} t={p.seconds:.2f}")
            best, idle = (gap, 0) if gap < 0.98 * best or gap == np.inf else (best, idle + 1)
            if gap <= target or self.stopped or idle >= PATIENCE:
                return
            traffic.bundles.failures[:] = 0
            moved = 0
            for turn in range(STEPS_PER_AUDIT):
                if turn:
                    found = traffic.survey(np.inf if not self.params.step_size else 0)
                moved += self.step(found, LARGEST_BATCH_SHARE, True)
                if self.stopped:
                    break
            if not moved: idle = PATIENCE


def begin(problem: Problem, router: Router, params: Params, stop: Stop, start: Assignment | None) -> Search:
    care = np.where(problem.demand.selfish, 0.0, 1.0)
    traffic = Traffic(problem, router, start or free_flow_assignment(problem, router), care)
    search = Search(traffic, params, stop)
    if not params.warm:
        traffic.cheapest[traffic.pairs] = cheapest_costs(problem, router, problem.costs.free_time, traffic.pairs)
        search.relieve_congested_links()
    return search


def finish(search: Search) -> Solution:
    search.close_gap(search.params.gap)
    return search.solution()


def solve(
    problem: Problem, router: Router, params: Params, stop: Stop, start: Assignment | None = None
) -> Solution:
    return finish(begin(problem, router, params, stop, start))
