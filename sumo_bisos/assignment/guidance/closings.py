"""A change of routes told as the paper tells it: each moved vehicle was steered off one road or turn."""

from typing import NamedTuple

import numpy as np

from sumo_bisos._support.arrays import Floats, Ints, Longs, Ragged
from sumo_bisos._support.kernels import kernel
from sumo_bisos._support.threads import in_parts
from sumo_bisos.costs.model import CostModel
from sumo_bisos.costs.terms import Costs, arc_times, on_arcs, term_delays
from sumo_bisos.scenario.demand import VehicleDemand


class Closings(NamedTuple):
    """One entry for each rerouted vehicle that keeps off something."""

    vehicle: Longs
    edge: Ints  # of the roads that it no longer drives, the one on which it delayed others most
    from_edge: Ints  # -1; or if it still drives all its roads, the edge before the turn that it avoids
    time_s: Floats  # when it would have got there
    saved_s: Floats  # its part of the fall in the static model's total


def soft_closings(
    model: CostModel,
    demand: VehicleDemand,
    costs: Costs,
    moved: Longs,
    before: Ragged,
    after: Ragged,
    load_before: Floats,
    load_after: Floats,
) -> Closings:
    network = model.network
    delay, marginal = term_delays(costs.curves, load_before)
    change = load_after - load_before
    growth = load_after * term_delays(costs.curves, load_after)[0] - load_before * delay
    # A term's change is shared equally among the units of load that caused it.
    changed = np.abs(change) > 1e-6
    mean_marginal = np.where(changed, growth / np.where(changed, change, 1), marginal)
    prices = costs.free_time + on_arcs(costs, mean_marginal)
    saved_s = (demand.vehicle_sums(prices, before) - demand.vehicle_sums(prices, after))[moved]

    toll_s = np.zeros(network.roads.edges)
    np.maximum.at(toll_s, model.term_edge, marginal - delay)
    closings = Closings(
        moved,
        np.full(len(moved), -1, np.int32),
        np.full(len(moved), -1, np.int32),
        demand.depart_s[moved],
        saved_s,
    )
    old, new = demand.legs.joined(before), demand.legs.joined(after)
    times = np.nan_to_num(arc_times(costs, load_before), posinf=0.0)  # an earlier route may be forbidden

    def attribute(low: int, high: int) -> None:
        part = Closings._make(column[low:high] for column in closings)
        _worst_left(part, old, new, network.arc_edge, toll_s, times, demand.vehicle_class)

    in_parts(attribute, len(moved), len(old.values))
    return Closings._make(column[closings.edge >= 0] for column in closings)


@kernel
def _worst_left(
    closings: Closings, old: Ragged, new: Ragged, arc_edge: Ints, toll_s: Floats, times: Floats, classes: Ints
) -> None:
    edge_driven_by, arc_driven_by = np.full(len(toll_s) + 1, -1), np.full(len(arc_edge), -1)
    for each, vehicle in enumerate(closings.vehicle):
        for arc in new.values[new.first[vehicle] : new.first[vehicle + 1]]:
            edge_driven_by[arc_edge[arc] + 1] = arc_driven_by[arc] = each
        worst, clock_s, before = (False, -np.inf), closings.time_s[each], -1
        for arc in old.values[old.first[vehicle] : old.first[vehicle + 1]]:
            edge = arc_edge[arc]
            avoids_road = edge_driven_by[edge + 1] != each
            avoids_turn = before >= 0 and arc_driven_by[arc] != each
            if edge >= 0 and (avoids_road or avoids_turn) and (avoids_road, toll_s[edge]) > worst:
                worst, closings.edge[each], closings.time_s[each] = (avoids_road, toll_s[edge]), edge, clock_s
                closings.from_edge[each] = -1 if avoids_road else before
            clock_s, before = clock_s + times[classes[vehicle], arc], edge
