"""The cap on detours, for routes by leg that were found in some other way than by the static solve."""

from dataclasses import dataclass

import numpy as np

from sumo_bisos._support.arrays import Longs, Ragged
from sumo_bisos.assignment.bisos.path_flows import as_assignment
from sumo_bisos.assignment.bisos.search import Search
from sumo_bisos.assignment.guidance.detours import detours
from sumo_bisos.assignment.interface import Params
from sumo_bisos.assignment.problem import Assignment, Problem
from sumo_bisos.assignment.static import LegPairs
from sumo_bisos.costs.terms import Costs
from sumo_bisos.routing.router import Router
from sumo_bisos.scenario.graph import Graph


@dataclass(frozen=True)
class DetourCap:
    problem: Problem  # on the merged graph
    pairs: LegPairs
    router: Router
    params: Params  # with the cap

    def enforce(self, routes: Ragged) -> Ragged:
        """Return the routes with the guided vehicles that are over the cap moved to faster ones."""
        search = Search(
            self.problem, self.router, self.params, lambda _: False, self.pairs.assignment(routes)
        )
        search.cap_detours(solves=0)
        return self.pairs.routes(as_assignment(search.traffic.paths), routes)

    def exceeding_legs(self, routes: Ragged) -> Longs:
        """Return the guided legs that are over the cap."""
        legs, pair = self.pairs.legs, self.pairs.pair
        by_leg = Assignment(
            pair, np.ones(len(legs), np.int64), self.pairs.chains.merged_routes(routes.take(legs))
        )
        over = detours(self.problem, self.router, by_leg) > (self.params.max_detour or np.inf)
        return legs[over & ~self.pairs.demand.selfish[pair]]


def detour_cap(
    graph: Graph, costs: Costs, pairs: LegPairs, router: Router, params: Params
) -> DetourCap | None:
    """Return the cap under these costs of the whole graph, if `params` has one."""
    return (
        None if params.max_detour is None else DetourCap(pairs.problem(graph, costs), pairs, router, params)
    )
