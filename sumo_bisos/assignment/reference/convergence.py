"""What the reference methods share: their objective, and the record of their effort and bounds."""

import time
from collections.abc import Iterator

import numpy as np

from sumo_bisos._support.arrays import Floats, Ints, Ragged
from sumo_bisos._support.errors import InputError
from sumo_bisos.assignment.cheapest import cheapest_costs, driven_pairs
from sumo_bisos.assignment.interface import Fractional, Params, Progress, Solution, Stop
from sumo_bisos.assignment.problem import Assignment, Problem, arc_flows
from sumo_bisos.costs.terms import arc_costs, arc_marginals, flow_sum, term_delays, term_loads, total_cost
from sumo_bisos.routing import Router

PAIRS_PER_BATCH = 100_000  # bounds the memory for routes that are only needed for their flow


class ConvergenceTracker:
    """Guided demand minimises the total cost, and selfish demand Beckmann's integral of the delays.

    A price is the derivative of that objective: the marginal cost, or the vehicle's own.
    """

    def __init__(self, problem: Problem, router: Router, params: Params, stop: Stop) -> None:
        demand = problem.demand
        self.selfish = bool(demand.selfish.any())
        if self.selfish and not demand.selfish.all():
            raise InputError(
                "This method cannot mix guided and unguided vehicles. Use --method bisos, or --hold-unguided."
            )
        if params.max_detour is not None and not self.selfish:
            raise InputError("This method cannot limit detours. Use --method bisos, or drop --max-detour.")
        self.problem, self.router, self.params, self._stop = problem, router, params, stop
        self.travellers = int(demand.vehicles[demand.origin != demand.destination].sum())
        self.route_computations = 0
        self.bound = 0.0  # for the whole vehicles
        self.stopped = False
        self.history: list[Progress] = []
        self._started, self._searches = time.perf_counter(), router.searches

    def term_prices(self, curves: Floats, load: Floats) -> Floats:
        return term_delays(curves, load)[0 if self.selfish else 1]

    def arc_prices(self, load: Floats) -> Floats:
        return (arc_costs if self.selfish else arc_marginals)(self.problem.costs, load)

    def tightened(self, earlier: float, new: float) -> float:
        """The optimum has one bound for good. The distance from equilibrium belongs to one state."""
        return new if self.selfish else max(earlier, new)

    def audit(self, flow: Floats) -> float:
        """Learn the bound that follows from this flow of whole vehicles, and return its total."""
        problem, pairs = self.problem, driven_pairs(self.problem)
        total = total_cost(problem.costs, flow)
        prices = self.arc_prices(term_loads(problem.costs, flow))
        price = np.zeros(len(problem.demand.vehicles))
        price[pairs] = cheapest_costs(problem, self.router, prices, pairs)
        self.learn_bound(total - flow_sum(prices, flow), price)
        return total

    def learn_bound(self, intercept: float, price: Floats) -> None:
        """Take a tangent: its value without any flow, and by pair the price of the cheapest route."""
        self.bound = self.tightened(
            self.bound, intercept + float((price * self.problem.demand.vehicles).sum())
        )

    def cheapest_batches(self, prices: Floats, pairs: Ints, price: Floats) -> Iterator[tuple[Ints, Ragged]]:
        """Yield pairs with their cheapest routes, and enter what these cost into `price`."""
        demand = self.problem.demand
        for each in np.unique(demand.vehicle_class[pairs]):
            metric, in_class = self.router.customize(prices[each]), pairs[demand.vehicle_class[pairs] == each]
            for batch in np.array_split(in_class, -(-len(in_class) // PAIRS_PER_BATCH)):
                price[batch], routes = metric.paths(demand.origin[batch], demand.destination[batch])
                if not np.isfinite(price[batch]).all():
                    raise InputError("Some trips have no route to their destination. Remove them.")
                yield batch, routes

    def progress(self, total: float, bound: float) -> Progress:
        seconds, searches = time.perf_counter() - self._started, self.router.searches - self._searches
        return Progress(seconds, self.route_computations, searches, total, min(max(bound, 0.0), total))

    def should_stop(self, progress: Progress) -> bool:
        self.stopped = self._stop(progress) or self.stopped
        return self.stopped

    def is_done(self, total: float, bound: float) -> bool:
        """Record a step, and return whether the gap is met or the caller wants the result now."""
        progress = self.progress(total, bound)
        self.history.append(progress)
        return self.should_stop(progress) or progress.gap <= self.params.gap

    def solution(self, assignment: Assignment, fractional: Fractional | None = None) -> Solution:
        total = self.audit(arc_flows(self.problem, assignment))
        self.is_done(total, self.bound)
        return Solution(assignment, self.history[-1], self.history, fractional)
