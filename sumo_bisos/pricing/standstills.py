"""Where a run stood still, and where each standstill began.

Every kind of lock looks the same: a vehicle waits at a turn which nobody makes for minutes. The queue behind
it brings further turns to a halt, so only the first of them is the cause.
"""

from collections import defaultdict
from typing import NamedTuple

import numpy as np

from sumo_bisos._support.arrays import Bools, Floats, Longs
from sumo_bisos.costs.junction import JunctionModel
from sumo_bisos.loading.loader import Loading

LOCKED_S = 200.0  # longer than a signal's cycle, and shorter than the wait for a teleport
MOVING_UP_S = LOCKED_S / 10
EDGES_IN_SIGHT = 4  # a vehicle may be held by what stands at the end of so many edges, its own included


class Standstills(NamedTuple):
    passages: Floats  # by movement
    began_at: Longs  # by standstill: its movement
    lasted_s: Floats  # likewise
    lost_s: float  # by all who were caught in them


def find_standstills(model: JunctionModel, run: Loading, is_stopping: Bools) -> Standstills:
    """`is_stopping` says by vehicle whether it has stops, at which it stands by its own will."""
    network, edge = model.network, run.edges.values
    entered_s, left_s = run.periods_s()
    came_s = entered_s + model.driving_s[edge]  # to the end of the edge, had it been free
    movement = network.movements_along(run.edges)
    is_free = ~np.append(is_stopping, False)[run.vehicle][run.edges.owners()]

    made = np.flatnonzero((movement >= 0) & np.isfinite(run.entered_s))
    made = made[np.lexsort((left_s[made], movement[made]))]
    since_s = came_s.copy()
    follows = made[1:][np.diff(movement[made]) == 0]
    since_s[follows] = np.maximum(came_s[follows], left_s[made[:-1][np.diff(movement[made]) == 0]])
    stood = made[left_s[made] - since_s[made] >= LOCKED_S]

    by_junction, junction = defaultdict(list), network.roads.edge_to[edge]
    for at in stood.tolist():
        by_junction[junction[at]].append(at)
    route_end = run.edges.first[1:][run.edges.owners()]

    def is_held_by(other: int, at: int) -> bool:
        """When a queue moves up, the one behind may come to a halt a moment before the one ahead."""
        moment_s = MOVING_UP_S * (junction[other] != junction[at])
        return (since_s[other] - moment_s, other) < (since_s[at], at) and since_s[at] < left_s[other]

    def is_first(at: int) -> bool:
        ahead = junction[at : min(at + EDGES_IN_SIGHT, route_end[at])]
        return not any(is_held_by(other, at) for each in ahead for other in by_junction.get(each, ()))

    first = np.array([at for at in stood.tolist() if is_free[at] and is_first(at)], np.int64)
    is_caught = np.isin(edge, edge[stood]) & is_free & (left_s - came_s >= LOCKED_S / 2)
    return Standstills(
        passages=np.bincount(movement[made], minlength=len(network.movement_from)).astype(np.float64),
        began_at=movement[first],
        lasted_s=(left_s - since_s)[first],
        lost_s=float((left_s - came_s)[is_caught].sum()),
    )
