"""Small random assignment problems, and their optimum by trying every assignment."""

from itertools import combinations_with_replacement, product

import numpy as np

from sumo_bisos.assignment.problem import Demand, Problem
from sumo_bisos.costs.terms import make_costs, make_curves, total_time
from sumo_bisos.scenario.graph import build_graph


def random_problem(seed, side=3, pairs=2, most=3):
    """Return a grid with two classes, queues, and terms that several arcs share."""
    rng = np.random.default_rng(seed)
    node = np.arange(side * side).reshape(side, side)
    tail = np.concatenate([node[:, :-1].ravel(), node[:-1].ravel()])
    head = np.concatenate([node[:, 1:].ravel(), node[1:].ravel()])
    graph, _ = build_graph(side * side, tail, head)
    arcs = graph.arcs
    curves = make_curves(
        rng.uniform(1, most, arcs),
        rng.uniform(0, 5, arcs),
        rng.choice([1.0, 2.0, 2.5, 4.0], arcs),
        rng.uniform(0, 9, arcs),
        rng.uniform(0, 4, arcs),
    )
    uses = np.tile(np.arange(arcs), 2), np.append(np.arange(arcs), graph.tail), rng.uniform(0.2, 1, 2 * arcs)
    costs = make_costs(rng.uniform(1, 9, (2, arcs)), np.array([0.9, 1.4]), uses, curves)
    costs = costs._replace(fixed_load=rng.uniform(0, 1, arcs), fixed_time=7.0, fixed_cost=7.0)
    half = side // 2
    demand = Demand(
        rng.choice(node[: half + 1, :half].ravel(), pairs).astype(np.int32),
        rng.choice(node[half + 1 :, half:].ravel(), pairs).astype(np.int32),
        rng.integers(2, size=pairs).astype(np.int32),
        rng.integers(1, most + 1, pairs),
        np.zeros(pairs, np.bool_),
    )
    return Problem(graph, costs, demand)


def all_routes(graph, origin, destination):
    if origin == destination:
        return [[]]
    leaving = range(graph.first_out[origin], graph.first_out[origin + 1])
    return [[arc, *rest] for arc in leaving for rest in all_routes(graph, graph.head[arc], destination)]


def brute_force_optimum(problem):
    demand = problem.demand
    choices = [
        combinations_with_replacement(all_routes(problem.graph, origin, destination), vehicles)
        for origin, destination, vehicles in zip(
            demand.origin, demand.destination, demand.vehicles, strict=True
        )
    ]
    best = np.inf
    for assignment in product(*choices):
        flow = np.zeros_like(problem.costs.free_time)
        for own, routes in zip(demand.vehicle_class, assignment, strict=True):
            for route in routes:
                flow[own, route] += 1
        best = min(best, total_time(problem.costs, flow))
    return best
