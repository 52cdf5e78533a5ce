"""Turns at the two ends of a short street, each of which waits for those who will queue behind the other.

The queue behind a turning vehicle can fill the street and reach across the other's way. If that happens at
both ends at once, nobody moves until SUMO teleports a vehicle. Few loadings show such a lock, so the loader
charges for the risk whenever both turns have to wait at about the same time.
"""

import numpy as np

from sumo_bisos._support.arrays import Longs
from sumo_bisos._support.kernels import inline_kernel, inner_kernel
from sumo_bisos.loading.micro.external_costs import charge_lock_risk
from sumo_bisos.loading.micro.tables import Layout, Record, Traffic
from sumo_bisos.scenario.roads import Roads

# Seconds of harm for a second in which both directions are full. In Bologna, SUMO locks about once for each
# such second, and a lock costs some 200,000 s. In Ingolstadt, locks are rarer and cost far less.
RISK_S = 200_000.0
HALVING_M = 15.0  # a street counts as half full with this much room left, which one platoon takes up
MEMORY_S = 30.0  # waits this far apart still count, since SUMO's vehicles come earlier or later


def opposite_links(roads: Roads) -> Longs:
    """Return by link the shortest that joins the same two junctions in the other direction, or -1."""
    start, end = roads.edge_from.astype(np.int64), roads.edge_to.astype(np.int64)
    junctions = len(roads.junction_xy_m)
    key, wanted = start * junctions + end, end * junctions + start
    order = np.lexsort((roads.lane_length_m[roads.edge_first_lane[:-1]], key))
    found = order[np.minimum(np.searchsorted(key, wanted, sorter=order), len(key) - 1)]
    return np.where((key[found] == wanted) & (start != end), found, -1)


@inner_kernel
def note_interlocking(
    network: Layout, traffic: Traffic, vehicle: Record, turn: Record, by: int, now: int
) -> None:
    """Charge a vehicle that waits a second for passage `by`, if that leads onto the street that it leaves."""
    lane = network.segments[turn.source]
    link = network.links[lane.link]
    if link.opposite != traffic.passages[by].link:
        return
    own, opposite = (
        network.segments[link.first_lane],
        network.segments[network.links[link.opposite].first_lane],
    )
    fullness = 0.5 ** (max(lane.room_m, 0.0) / HALVING_M)
    own.full_share, own.full_at = _full_share(own, now) + fullness / MEMORY_S, now
    passage = min(vehicle.at + network.segments[vehicle.segment].is_lane, vehicle.last)
    charge_lock_risk(traffic, passage, RISK_S * fullness * _full_share(opposite, now))


@inline_kernel
def _full_share(lane: Record, now: int) -> float:
    return lane.full_share * np.exp(min(lane.full_at - now, 0) / MEMORY_S)
