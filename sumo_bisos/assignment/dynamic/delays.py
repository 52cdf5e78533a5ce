"""The delays of a loading, each charged to the bottleneck that caused it."""

from typing import NamedTuple

import numpy as np

from sumo_bisos._support.arrays import Floats, Ints, Longs, Ragged, offsets
from sumo_bisos.costs.junction import JunctionModel
from sumo_bisos.loading.loader import Loading
from sumo_bisos.scenario.demand import VehicleDemand
from sumo_bisos.scenario.legs import first_nodes

# An edge holds back the traffic behind it as the vehicles on it go from this share of its room to that.
# A queue that moves takes about twice the room of one that stands.
FULL_FROM, FULL_AT = 0.3, 0.6
SHORT_EDGE_VEHICLES = 3  # an edge with less room cannot be seen to be full
CRAWLING_FACTOR = 1.5  # times the free time on the edge
# What a vehicle may lose at a junction without having queued, beyond the length of the red.
ORDINARY_LOSS_S = 5.0
# Once a jam has locked, every road looks bad. Of such a run only the start of its first stall is used,
# which shows the cause. STALL_S is SUMO's wait before a teleport.
JAMMED_TELEPORT_SHARE, STALL_S = 0.005, 300.0


class Delays(NamedTuple):
    """One entry for each time that a vehicle came to an arc."""

    vehicle: Longs
    arc: Ints
    time_s: Floats  # when it joined the queue for it
    delay_s: Floats  # beyond the model's free time; negative if it was lucky with the lights
    queueing_s: Floats  # the part of that which a lone vehicle would not have had


def charged_delays(model: JunctionModel, demand: VehicleDemand, loading: Loading) -> Delays:
    """Return the delays. A wait before a full edge, or to enter one, counts as one for that edge's end."""
    network, vehicle = model.network, loading.vehicle
    origin = np.append(demand.legs.origin[demand.legs.first[:-1]], -1).astype(np.int32)[vehicle]
    start = first_nodes(network, origin, loading.edges)
    arcs, whole = network.arcs_along(np.maximum(start, 0), loading.edges)
    rows = np.flatnonzero(whole & (start >= 0))
    arc = arcs.take(rows).values
    entries = np.repeat(whole & (start >= 0), loading.edges.lengths)
    edge, entered_s = loading.edges.values[entries], loading.entered_s[entries]
    first = offsets(loading.edges.lengths[rows])
    owner = vehicle[rows][Ragged(first, edge).owners()]
    is_first, is_last = np.zeros((2, len(arc)), np.bool_)
    is_first[first[:-1]] = is_last[first[1:] - 1] = True

    left_s = np.roll(entered_s, -1)
    left_s[is_last] = loading.arrived_s[rows]
    left_s = np.where(np.isnan(left_s) & ~np.isnan(entered_s), loading.end_s, left_s)
    passed_s = np.roll(left_s, 1)  # when the arc's junction was crossed, or else the end of the run
    came_s = np.roll(entered_s + model.driving_s[edge], 1)  # when it would have reached the junction
    passed_s[is_first], came_s[is_first] = entered_s[is_first], demand.depart_s[owner[is_first]]
    vehicle_class = demand.vehicle_class[owner]
    delay_s = passed_s - came_s + model.driving_s[edge] - model.free_time[vehicle_class, arc]
    known = np.isfinite(delay_s) & (owner >= 0) & (demand.dwell_s[owner] == 0) & demand.movable[owner]
    delay_s = np.where(known, delay_s, 0.0)

    spacing_m = model.classes.commonest.length_m + model.classes.commonest.min_gap_m
    fullness = _fullness(model, edge, np.roll(network.arc_movement[arc], -1), entered_s, left_s, spacing_m)
    crawled = left_s - entered_s > CRAWLING_FACTOR * model.driving_s[edge] + 2
    # Where nothing but the traffic ahead can hold a vehicle up, less is needed to blame it.
    unhindered = np.append(model.by_movement(model.way.protected) > 0.999, True)[network.arc_movement[arc]]
    held_back = np.clip((fullness * (1 + unhindered) - FULL_FROM) / (FULL_AT - FULL_FROM), 0, 1) * crawled
    held_back[unhindered & (network.edge_length_m[edge] < SHORT_EDGE_VEHICLES * spacing_m)] = 1
    held_back[model.runs_on[arc]] = 1

    ordinary_s = np.append(model.red_s - model.red_wait_s, 0.0)[network.arc_movement[arc]] + ORDINARY_LOSS_S
    queueing_s = np.maximum(delay_s - ordinary_s, 0.0)
    lengths = np.diff(first)
    for step in range(lengths.max(initial=1) - 1):
        at = first[:-1][lengths > step + 1] + step
        carried_s = held_back[at] * queueing_s[at]
        for values in delay_s, queueing_s:
            values[at] -= carried_s
            values[at + 1] += carried_s
        came_s[at + 1] -= carried_s
    known &= np.isfinite(came_s)
    stalled = left_s - entered_s > STALL_S
    if stalled.any() and (
        loading.gridlock or loading.teleports > JAMMED_TELEPORT_SHARE * len(loading.journey_s)
    ):
        known &= came_s < entered_s[stalled].min() + STALL_S
    return Delays(owner[known], arc[known], came_s[known], delay_s[known], queueing_s[known])


def _fullness(
    model: JunctionModel,
    edge: Ints,
    onward: Ints,
    entered_s: Floats,
    left_s: Floats,
    spacing_m: float,
) -> Floats:
    """Return how full each vehicle found its edge: all its lanes, or those of its own way on if fuller."""
    network, roads = model.network, model.network.roads
    movement_lanes = np.bincount(network.connection_movement, model.usable)
    edge_lanes = np.bincount(
        roads.lane_edge[np.unique(roads.connection_from[model.usable])], minlength=roads.edges
    )
    movement_lanes = np.append(np.minimum(movement_lanes, edge_lanes[network.movement_from]), np.inf)
    room = np.maximum(network.edge_length_m[edge] / spacing_m, 1.0)
    on_edge = _present(edge, entered_s, left_s) / np.maximum(edge_lanes[edge], 1)
    return np.maximum(on_edge, _present(onward, entered_s, left_s) / movement_lanes[onward]) / room


def _present(place: Ints, entered_s: Floats, left_s: Floats) -> Floats:
    """Return how many earlier vehicles were still at the same place as each one came."""
    there = ~np.isnan(entered_s)
    apart_s = np.nanmax(left_s, initial=0.0) + 1
    came, went = (place[there] * apart_s + times[there] for times in (entered_s, left_s))
    count = np.zeros(len(place))
    count[there] = np.searchsorted(np.sort(came), came) - np.searchsorted(np.sort(went), came)
    return count
