"""Pairs split into their guided and their unguided vehicles, for demand that has no single vehicles."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from sumo_bisos._support.arrays import Ints, Ragged
from sumo_bisos.assignment.aggregation import merged
from sumo_bisos.assignment.problem import Assignment, Demand, Problem, arc_flows
from sumo_bisos.costs.terms import with_fixed_flow


@dataclass(frozen=True)
class Split:
    problem: Problem
    whole_pair: Ints  # for each of its pairs, the one that it is a part of
    held: Assignment | None  # unguided vehicles that stay on their routes, by whole pair
    guided: int

    def shared(self, assignment: Assignment) -> Assignment:
        """Return the routes of each whole pair once for each of its parts."""
        whole = int(self.whole_pair.max()) + 1
        copies = len(self.whole_pair) // whole
        pair = np.concatenate([assignment.pair + copy * whole for copy in range(copies)])
        return Assignment(
            pair, np.tile(assignment.vehicles, copies), Ragged.stack([assignment.arcs] * copies)
        )


def split_pairs(
    problem: Problem, given: Assignment, compliance: float, objective: str, hold: bool, seed: int
) -> Split:
    """Guide this share of every pair, rounded by a seeded draw. `given` has one route a pair."""
    demand = problem.demand._replace(selfish=np.full(len(problem.demand.origin), objective == "user"))
    pairs = np.arange(len(demand.origin), dtype=np.int32)
    so_far = np.floor(compliance * np.cumsum(demand.vehicles) + np.random.default_rng(seed).random())
    guided = np.diff(so_far, prepend=0).astype(np.int64)
    others = demand._replace(vehicles=demand.vehicles - guided, selfish=np.ones(len(pairs), np.bool_))
    if compliance == 1:
        return Split(replace(problem, demand=demand), pairs, None, int(demand.vehicles.sum()))
    if hold:
        held = given._replace(vehicles=others.vehicles[given.pair])
        costs = with_fixed_flow(problem.costs, arc_flows(problem, held))
        part = Problem(problem.graph, costs, demand._replace(vehicles=guided))
        return Split(part, pairs, held, int(guided.sum()))
    if compliance == 0:
        return Split(replace(problem, demand=others), pairs, None, 0)
    groups: list[Any] = [demand._replace(vehicles=guided), others]
    both = Demand._make(map(np.append, *groups))
    return Split(Problem(problem.graph, problem.costs, both), np.tile(pairs, 2), None, int(guided.sum()))


def merge_pairs(split: Split, assignment: Assignment) -> Assignment:
    """Return the routes of all vehicles by whole pair."""
    parts = [assignment._replace(pair=split.whole_pair[assignment.pair]), *filter(None, [split.held])]
    return merged(parts)
