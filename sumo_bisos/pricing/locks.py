"""Junctions inside which SUMO's vehicles have blocked each other.

One waits inside to turn, a late one from the side cannot get past it, and those whom the first waits for are
barred by the second. The lean loader prices the commonest way into such a lock. SUMO's runs show the rest.
"""

import numpy as np

from sumo_bisos._support.arrays import Floats, Ints, Longs
from sumo_bisos.costs.model import CostModel
from sumo_bisos.loading.loader import Loading
from sumo_bisos.scenario.road_graph import RoadGraph
from sumo_bisos.scenario.roads import Roads

LOCKED_S = 200.0  # inside a junction: longer than a signal's cycle, and shorter than the wait for a teleport
JAMMED_SHARE = 0.01  # of the vehicles teleported
# A trip that starts or ends on a short road may turn on it without passing a junction twice. With fewer than
# this many places there, that can bar the junction behind, so a detour of up to these seconds is preferred.
TIGHT_PLACES, TIGHT_TURN_S = 3, 150.0
# A detour of up to these seconds is preferred to waiting on a turn that has had a part in a lock in SUMO.
LOCKING_TURN_S = 60.0


def tight_turn_risk_s(model: CostModel) -> Floats:
    """Return by arc the price of a U-turn on a road that holds few vehicles."""
    network, roads, kind = model.network, model.network.roads, model.classes.commonest
    before, after = network.movement_from, network.movement_to
    is_short = network.edge_length_m[before] < TIGHT_PLACES * (kind.length_m + kind.min_gap_m)
    is_tight = is_short & (roads.edge_from[before] == roads.edge_to[after])
    return network.by_arc(np.zeros(roads.edges), TIGHT_TURN_S * is_tight)


def locking_turn_risk_s(network: RoadGraph, turns: Ints) -> Floats:
    """Return by arc a price for those of these turns, as pairs of edges, that cross oncoming traffic."""
    roads = network.roads
    drives_on_the_left = (roads.connection_direction == ord("T")).any()  # SUMO's letter for such U-turns
    far_side = b"RrT" if drives_on_the_left else b"Llt"
    cross = np.isin(roads.connection_direction, list(far_side)) & (network.connection_movement >= 0)
    is_avoided = np.isin(np.arange(len(network.movement_from)), network.connection_movement[cross])
    movements = np.column_stack([network.movement_from, network.movement_to])
    as_one_number = np.array([roads.edges, 1], np.int64)
    is_avoided &= np.isin(movements @ as_one_number, turns @ as_one_number)
    return network.by_arc(np.zeros(roads.edges), np.where(is_avoided, LOCKING_TURN_S, 0.0))


def is_jammed(run: Loading) -> bool:
    """Return whether a run shows a lock that has spread, and so tells nothing of capacities."""
    return run.gridlock or run.teleports > JAMMED_SHARE * len(run.journey_s)


def locked_turns(run: Loading, roads: Roads) -> Ints:
    """Return the turns, as pairs of edges, on which vehicles from two roads stood inside a junction at once.

    Only those count who had a free road ahead.
    """
    if run.inside_s is None:
        return np.zeros((0, 2), np.int32)
    edge, (entered_s, left_s) = run.edges.values, run.periods_s()
    stuck, standing = (
        np.flatnonzero(run.inside_s >= LOCKED_S),
        np.flatnonzero(left_s - entered_s >= LOCKED_S / 2),
    )
    if len(stuck) and is_jammed(run):  # later standstills may be no more than its effect
        since_s = entered_s[stuck] - run.inside_s[stuck]
        stuck = stuck[since_s < since_s.min() + LOCKED_S / 2]
    middle_s = entered_s[stuck] - run.inside_s[stuck] / 2

    def stand_at(time_s: float) -> Longs:
        return standing[(entered_s[standing] < time_s) & (time_s < left_s[standing])]

    is_free = np.array(
        [edge[at] not in edge[stand_at(when)] for at, when in zip(stuck, middle_s, strict=True)], bool
    )
    stuck, middle_s = stuck[is_free], middle_s[is_free]
    junction, came_by = roads.edge_from[edge[stuck]], edge[stuck - 1]
    together = (junction[:, None] == junction) & (np.abs(middle_s[:, None] - middle_s) < LOCKED_S / 2)
    is_locked = (together & (came_by[:, None] != came_by)).any(axis=1)
    return np.unique(np.column_stack([came_by, edge[stuck]])[is_locked], axis=0)
