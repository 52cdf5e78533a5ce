"""The frame of the convex combination methods, which split vehicles among all-or-nothing assignments.

No routes are kept along the way. A point remembers its weight on each such auxiliary flow, and an auxiliary
flow the load at which it was found, so that the few routes that rounding needs can be searched again.
"""

from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from sumo_bisos._support.arrays import Floats, Ints
from sumo_bisos.assignment.cheapest import cheapest_routes
from sumo_bisos.assignment.interface import Fractional, Solution
from sumo_bisos.assignment.problem import Assignment, arc_flows
from sumo_bisos.assignment.reference.convergence import ConvergenceTracker
from sumo_bisos.assignment.reference.line_search import Line
from sumo_bisos.assignment.reference.rounding import Shares, merged_shares, round_shares
from sumo_bisos.costs.terms import flow_sum, term_loads, total_cost
from sumo_bisos.scenario.routes import add_flows

MAX_ITERATIONS = 5000
# Rounding chooses for each pair among this many draws from its auxiliaries, or one for each of its vehicles.
# There are fewer draws where they would hold more than ROUNDING_ARCS arcs.
DRAWS = 8
ROUNDING_ARCS = 50_000_000


class Point(NamedTuple):
    flow: Floats  # (classes, arcs)
    load: Floats
    weights: Floats  # by auxiliary; later auxiliaries have none


def mix(*parts: tuple[float, Point]) -> Point:
    """Return the sum of points times factors, which add up to 1."""
    weights = np.zeros(max(len(point.weights) for _, point in parts))
    for factor, point in parts:
        weights[: len(point.weights)] += factor * point.weights
    flow = np.maximum(sum(factor * point.flow for factor, point in parts), 0.0)
    load = np.maximum(sum(factor * point.load for factor, point in parts), 0.0)
    return Point(flow, load, np.maximum(weights, 0.0))


def toward(
    tracker: ConvergenceTracker, point: Point, target: Point, longest: float = 1.0
) -> tuple[float, Point]:
    """Return the best step from a point to a target, and where it leads."""
    step = Line(tracker, point.load, target.flow - point.flow).best_step(longest)
    return step, mix((1 - step, point), (step, target)) if step else point


class AuxiliaryFlows:
    """The all-or-nothing assignments of a solve. The first may be a given start instead."""

    def __init__(self, tracker: ConvergenceTracker, start: Assignment | None) -> None:
        problem = tracker.problem
        self._tracker, self._start = tracker, start
        self.volume = problem.demand.vehicles.astype(np.float64) if problem.volume is None else problem.volume
        self._pairs = np.flatnonzero(self.volume).astype(np.int32)
        self._loads: list[Floats | None] = []  # None: the empty network
        self._arcs = 1  # in one auxiliary's routes

    def first(self) -> Point:
        problem, start = self._tracker.problem, self._start
        if start is None:
            return self.cheapest(None)[0]
        vehicles, flow = problem.demand.vehicles, np.zeros_like(problem.costs.free_cost)
        volume = start.vehicles * self.volume[start.pair] / np.maximum(vehicles[start.pair], 1)
        add_flows(flow, start.arcs, problem.demand.vehicle_class[start.pair], volume)
        load = term_loads(problem.costs, arc_flows(problem, start))
        self._load(flow, self._tracker.arc_prices(load), self._pairs[vehicles[self._pairs] == 0])
        self._arcs = max(self._arcs, len(start.arcs.values))
        return self._add(flow, load)

    def cheapest(self, load: Floats | None) -> tuple[Point, Floats]:
        """Return the auxiliary of everybody's cheapest route at this load, and by pair that route's price."""
        flow = np.zeros_like(self._tracker.problem.costs.free_cost)
        price = self._load(flow, self._prices(load), self._pairs)
        return self._add(flow, load), price

    def _prices(self, load: Floats | None) -> Floats:
        return self._tracker.problem.costs.free_cost if load is None else self._tracker.arc_prices(load)

    def _add(self, flow: Floats, found_at: Floats | None) -> Point:
        self._loads.append(found_at)
        weights = np.zeros(len(self._loads))
        weights[-1] = 1
        return Point(flow, term_loads(self._tracker.problem.costs, flow), weights)

    def _load(self, flow: Floats, prices: Floats, pairs: Ints) -> Floats:
        demand, price, arcs = self._tracker.problem.demand, np.zeros(len(self.volume)), 0
        for batch, routes in self._tracker.cheapest_batches(prices, pairs, price):
            add_flows(flow, routes, demand.vehicle_class[batch], self.volume[batch])
            arcs += len(routes.values)
        self._arcs = max(self._arcs, arcs)
        return price

    def shares(self, point: Point) -> Iterator[Shares]:
        """Share out each pair's vehicles among its auxiliaries' routes, by evenly spaced draws."""
        tracker, start = self._tracker, self._start
        vehicles = tracker.problem.demand.vehicles
        draws = np.maximum(vehicles, min(max(ROUNDING_ARCS // self._arcs, 1), DRAWS)) * (vehicles > 0)
        offset = np.random.default_rng(tracker.params.seed).random(len(vehicles))
        reached = np.cumsum(point.weights)
        before = np.zeros(len(vehicles))
        for auxiliary, share in enumerate(reached / reached[-1]):
            so_far = np.minimum(np.floor(share * draws + offset), draws)
            volume, before = (so_far - before) * vehicles / np.maximum(draws, 1), so_far
            pairs = np.flatnonzero(volume).astype(np.int32)
            if auxiliary == 0 and start is not None:
                part = start.vehicles / np.maximum(vehicles[start.pair], 1)
                yield Shares(start.pair, part * volume[start.pair], start.arcs)
            elif len(pairs):
                prices = self._prices(self._loads[auxiliary])
                routes = cheapest_routes(tracker.problem, tracker.router, prices, pairs)
                yield Shares(pairs, volume[pairs], routes)


def descend(
    tracker: ConvergenceTracker, start: Assignment | None, step: Callable[[Point, Point], Point]
) -> Solution:
    """Take `step(point, cheapest auxiliary)` until the gap is met or it returns the same point, and round."""
    costs = tracker.problem.costs
    auxiliaries = AuxiliaryFlows(tracker, start)
    point, bound = auxiliaries.first(), 0.0
    for iteration in range(MAX_ITERATIONS + 1):
        auxiliary, price = auxiliaries.cheapest(point.load)
        total, prices = total_cost(costs, point.flow), tracker.arc_prices(point.load)
        now, least = flow_sum(prices, point.flow), float((price * auxiliaries.volume).sum())
        bound = tracker.tightened(bound, total - now + least)
        tracker.learn_bound(total - now, price)
        # Searches may understate a price a little. Once that is most of the gap, no step can close it.
        understated = flow_sum(prices, auxiliary.flow) - least
        is_exact = now - least <= 1.1 * understated + 1e-12 * now
        if tracker.is_done(total, bound) or is_exact or iteration == MAX_ITERATIONS:
            break
        tracker.route_computations += tracker.travellers
        point, earlier = step(point, auxiliary), point
        if point is earlier:
            break
    assignment = round_shares(tracker, merged_shares(auxiliaries.shares(point)))
    return tracker.solution(assignment, Fractional(total, min(max(bound, 0.0), total), point.flow))
