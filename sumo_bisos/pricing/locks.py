"""Junctions inside which SUMO's vehicles have blocked each other.

One waits inside to turn, a late one from the side cannot get past it, and those whom the first waits for are
barred by the second. The lean loader prices the commonest way into such a lock. SUMO's runs show the rest.
"""

import numpy as np

from sumo_bisos._support.arrays import Ints, Longs
from sumo_bisos.loading.loader import Loading
from sumo_bisos.scenario.roads import Roads

LOCKED_S = 200.0  # inside a junction: longer than a signal's cycle, and shorter than the wait for a teleport
JAMMED_SHARE = 0.01  # of the vehicles teleported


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
