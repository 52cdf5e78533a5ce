"""A change of routes told as the paper tells it: each moved vehicle was steered off one road."""

from typing import NamedTuple

import numpy as np

from sumo_bisos._support.arrays import Floats, Ints, Longs, Ragged
from sumo_bisos._support.kernels import kernel
from sumo_bisos._support.threads import in_parts
from sumo_bisos.costs.model import CostModel
from sumo_bisos.costs.terms import Costs, arc_times, on_arcs, term_delays
from sumo_bisos.scenario.demand import VehicleDemand


class Closings(NamedTuple):
    """One entry a rerouted vehicle."""

    vehicle: Longs
    edge: Ints  # of the roads that it no longer drives, the one on which it delayed others most
    time_s: Floats  # when it would have got there
    saved_s: Floats  # its part of the fall in total travel time; the parts add up to the whole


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
    closings = Closings(moved, np.empty(len(moved), np.int32), demand.depart_s[moved], saved_s)
    old, new = demand.legs.joined(before), demand.legs.joined(after)
    times = np.nan_to_num(arc_times(costs, load_before), posinf=0.0)  # an earlier route may be forbidden

    def attribute(low: int, high: int) -> None:
        part = Closings._make(column[low:high] for column in closings)
        _worst_left(part, old, new, network.arc_edge, toll_s, times, demand.vehicle_class)

    in_parts(attribute, len(moved), len(old.values))
    return closings


@kernel
def _worst_left(
    closings: Closings, old: Ragged, new: Ragged, arc_edge: Ints, toll_s: Floats, times: Floats, classes: Ints
) -> None:
    still_driven_by = np.zeros(len(toll_s) + 1, np.int64)
    for each in range(len(closings.vehicle)):
        vehicle = closings.vehicle[each]
        for at in range(new.first[vehicle], new.first[vehicle + 1]):
            still_driven_by[arc_edge[new.values[at]] + 1] = each + 1
        worst_s, clock_s = -2.0, closings.time_s[each]
        for at in range(old.first[vehicle], old.first[vehicle + 1]):
            edge = arc_edge[old.values[at]]
            # A vehicle that only drives its roads in another order is booked on its first.
            external_s = -1.0 if edge < 0 or still_driven_by[edge + 1] == each + 1 else toll_s[edge]
            if external_s > worst_s:
                worst_s, closings.edge[each], closings.time_s[each] = external_s, edge, clock_s
            clock_s += times[classes[vehicle], old.values[at]]
