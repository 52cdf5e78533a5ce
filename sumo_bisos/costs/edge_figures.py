"""A cost model's view of the traffic, edge by edge."""

from typing import NamedTuple

import numpy as np

from sumo_bisos._support.arrays import Floats
from sumo_bisos.costs.model import CostModel
from sumo_bisos.costs.terms import (
    CAPACITY,
    Costs,
    arc_costs,
    arc_marginals,
    arc_times,
    term_loads,
    without_fixed_flow,
)


class EdgeFigures(NamedTuple):
    flow_vph: Floats
    saturation: Floats  # of the fullest lane
    travel_time_s: Floats
    toll_s: Floats  # the delay that one more vehicle gives to the others

    @property
    def marginal_cost_s(self) -> Floats:
        return self.travel_time_s + self.toll_s


def edge_figures(model: CostModel, costs: Costs, flow: Floats, vph_per_vehicle: float) -> EdgeFigures:
    """Return the figures of all traffic, `flow`. Times are means over the ways on from the edge.

    Whatever an arc takes beyond the time on its edge when alone is spent on its waiting edge.
    """
    network, driving_s, waiting_edge = model.network, model.driving_s, model.waiting_edge
    edges = network.roads.edges
    load = term_loads(without_fixed_flow(costs), flow)
    saturation = np.zeros(edges)
    np.maximum.at(saturation, model.term_edge, load / costs.curves[:, CAPACITY])
    allowed = np.isfinite(costs.free_time)
    # An empty edge is described by the commonest vehicles.
    seen = np.where(allowed, flow + 1e-9 * (1 + flow.sum(axis=1, keepdims=True)) / (1 + flow.sum()), 0.0)
    total = np.maximum(np.bincount(waiting_edge + 1, seen.sum(axis=0), edges + 1)[1:], 1e-300)

    def mean(per_arc: Floats) -> Floats:
        return np.bincount(waiting_edge + 1, (seen * per_arc).sum(axis=0), edges + 1)[1:] / total

    times = np.where(allowed, arc_times(costs, load), 0.0)
    tolls = np.where(allowed, arc_marginals(costs, load), 0.0) - np.where(
        allowed, arc_costs(costs, load), 0.0
    )
    beyond_s = mean(times - np.append(driving_s, 0.0)[network.arc_edge])
    flow_vph = network.per_edge(flow.sum(axis=0)) * vph_per_vehicle
    return EdgeFigures(flow_vph, saturation, np.maximum(driving_s + beyond_s, 0.0), mean(tolls))
