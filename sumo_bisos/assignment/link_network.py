"""A network of links with BPR times and trips between its nodes, as a problem for the methods."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from sumo_bisos._support.arrays import Floats, Longs
from sumo_bisos.assignment.cheapest import cheapest_routes
from sumo_bisos.assignment.problem import Assignment, Demand, Problem
from sumo_bisos.costs.terms import make_costs, make_curves
from sumo_bisos.routing.router import Router
from sumo_bisos.scenario.graph import build_graph

MAX_VEHICLES = 10**12  # far below where floating point stops counting single vehicles


class LinkTable(NamedTuple):
    """One entry a link, which takes `free_time * (1 + alpha * (flow / capacity) ** beta)`."""

    tail: Longs  # node numbers
    head: Longs
    free_time: Floats
    capacity: Floats
    alpha: Floats
    beta: Floats
    toll: Floats | None = None

    @property
    def curves(self) -> Floats:
        rise = self.free_time * self.alpha
        return make_curves(
            np.where(self.capacity > 0, self.capacity, 1), rise, np.where(rise > 0, self.beta, 0)
        )

    def overflowing(self, trips: float) -> Longs:
        """Return the links whose cost would be too large to compute if all trips took them."""
        with np.errstate(over="ignore", invalid="ignore"):
            capacity, rise, power = self.curves.T[:3]
            cost = (
                self.free_time + (0 if self.toll is None else self.toll) + rise * (trips / capacity) ** power
            )
            return np.flatnonzero(~np.isfinite(cost * (1 + power) * trips))


class LinkProblem(NamedTuple):
    """Term `i` of the problem's costs is link `i`, and pair `j` is entry `j` of the trips."""

    problem: Problem
    arc_link: Longs
    node_number: Longs  # for each node of the graph


def link_problem(
    links: LinkTable, origins: Longs, destinations: Longs, volume: Floats, centroids: Longs
) -> LinkProblem:
    """Return the problem. Routes begin and end at `centroids`, but never pass through them."""
    numbers = np.union1d(np.union1d(links.tail, links.head), np.union1d(origins, destinations))
    closed = np.flatnonzero(np.isin(numbers, centroids))
    entered = np.arange(len(numbers))
    entered[closed] = len(numbers) + np.arange(len(closed))  # a copy, which no link leaves
    tail, head, origin, destination = (
        np.searchsorted(numbers, each) for each in (links.tail, links.head, origins, destinations)
    )
    graph, arc_link = build_graph(len(numbers) + len(closed), tail, entered[head])
    uses = np.arange(graph.arcs), arc_link, np.ones(graph.arcs)
    toll = None if links.toll is None else links.toll[arc_link]
    costs = make_costs(links.free_time[None, arc_link], np.ones(1), uses, links.curves, toll)
    demand = Demand(
        origin.astype(np.int32),
        np.where(origin == destination, origin, entered[destination]).astype(np.int32),
        np.zeros(len(volume), np.int32),
        whole_vehicles(volume),
        np.zeros(len(volume), np.bool_),
    )
    return LinkProblem(Problem(graph, costs, demand, volume), arc_link, np.append(numbers, numbers[closed]))


def whole_vehicles(volume: Floats) -> Longs:
    """Round up or down and carry the remainder on, so that any run of entries keeps its total within 1."""
    whole, fraction = np.divmod(volume, 1)
    return (whole + np.diff(np.floor(np.cumsum(fraction) + 0.5), prepend=0)).astype(np.int64)


def free_flow_routes(problem: Problem, router: Router) -> tuple[Problem, Assignment, Longs]:
    """Return the problem without the pairs that have no route, its free-flow routes, and those pairs."""
    demand = problem.demand
    pairs = np.arange(len(demand.origin), dtype=np.int32)
    routes = cheapest_routes(problem, router, problem.costs.free_cost, pairs)
    cut_off = (routes.lengths == 0) & (demand.origin != demand.destination)
    if cut_off.any():
        volume = None if problem.volume is None else problem.volume * ~cut_off
        problem = replace(problem, demand=demand._replace(vehicles=demand.vehicles * ~cut_off), volume=volume)
    driven = pairs[problem.demand.vehicles > 0]
    return problem, Assignment(driven, demand.vehicles[driven], routes.take(driven)), np.flatnonzero(cut_off)
