"""The price of the risk that a turn locks: known beforehand, or learnt from standstills in SUMO."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from sumo_bisos._support.arrays import Bools, Floats, Ragged, sums
from sumo_bisos.costs.model import CostModel
from sumo_bisos.loading.loader import Loading
from sumo_bisos.pricing.standstills import Standstills

JAMMED_SHARE = 0.01  # of the vehicles teleported
# A trip that starts or ends on a short road may turn on it without passing a junction twice. With fewer than
# this many places there, that can bar the junction behind, so a detour of up to these seconds is preferred.
TIGHT_PLACES, TIGHT_TURN_S = 3, 150.0
# Where SUMO will not run, a detour of up to these seconds is preferred to yielding with no room to wait.
# `tools/as_a_metropolis.py` shows locks at half of it, and needless detours at twice as much.
CRAMPED_TURN_S = 80.0
# Where it runs, only the locks that are too rare for a few runs to show are left to be priced beforehand.
CHECKED_CRAMPED_TURN_S = 10.0


def tight_turn_risk_s(model: CostModel) -> Floats:
    """Return by arc the price of a U-turn on a road that holds few vehicles."""
    network, roads, kind = model.network, model.network.roads, model.classes.commonest
    before, after = network.movement_from, network.movement_to
    is_short = network.edge_length_m[before] < TIGHT_PLACES * (kind.length_m + kind.min_gap_m)
    is_tight = is_short & (roads.edge_from[before] == roads.edge_to[after])
    return network.by_arc(np.zeros(roads.edges), TIGHT_TURN_S * is_tight)


def learnt_risk_s(model: CostModel, seen: Sequence[Standstills], attempt: int = 0) -> Floats:
    """Return by movement what one passage is expected to cost in standstills, by those of these runs.

    A few runs cannot show every turn that locks. So one that has not locked gets the rate of those that are
    built like it, which falls as its own passages go by without harm (as under a gamma prior).
    """
    if not any(len(each.began_at) for each in seen):
        return np.zeros(len(model.network.movement_from))
    began_at = np.concatenate([each.began_at for each in seen])
    passages = np.sum([each.passages for each in seen], axis=0)
    build = np.unique(np.column_stack(_build_of(model)), axis=0, return_inverse=True)[1].ravel()
    standstills = np.bincount(began_at, minlength=len(build))
    worst = np.zeros(build.max() + 1)  # one turn may have a fault of its own, which says nothing of its like
    np.maximum.at(worst, build, standstills)
    usual_rate = ((sums(build, standstills) - worst) / np.maximum(sums(build, passages), 1))[build]
    rate = np.maximum(usual_rate / (usual_rate * passages + 1), standstills / np.maximum(passages, 1))
    rate[_spared(model, standstills > 0, attempt)] = 0.0
    cost_s = sum(each.lost_s for each in seen) / len(began_at)
    # A gridlock has no end, and so no cost that could be set against a detour.
    longest_s = np.median(np.concatenate([each.lasted_s for each in seen]))
    return np.minimum(rate * cost_s, longest_s)


def _spared(model: CostModel, has_locked: Bools, attempt: int) -> list[int]:
    """Return the movements that are to go on as they are, although they have locked.

    Streams that lock on one edge with several lanes must cross each other there. It is enough that one of
    them leaves, and its way round may be the other's turn. So each attempt prices another one.
    """
    by_edge = defaultdict(list)
    for movement in np.flatnonzero(has_locked & _build_of(model).has_lanes).tolist():
        by_edge[model.network.movement_from[movement]].append(movement)
    return [each for group in by_edge.values() for each in group if each != group[attempt % len(group)]]


def unseen_risk_s(model: CostModel) -> Floats:
    """Return by movement what is left of the risk of locks after a few runs have shown none."""
    return np.where(_build_of(model).is_cramped, CHECKED_CRAMPED_TURN_S, 0.0)


def unchecked_risk_s(model: CostModel, routes: Ragged) -> Floats:
    """Return by arc the price of the turns that are known to lock, for routes that SUMO will not check."""
    cramped_s = np.where(_build_of(model).is_cramped, CRAMPED_TURN_S, 0.0)
    return model.network.by_arc(np.zeros(model.network.roads.edges), cramped_s) + head_on_risk_s(
        model, routes
    )


def head_on_risk_s(model: CostModel, routes: Ragged) -> Floats:
    """Return by arc what the lesser stream pays where these routes share a lane head-on.

    A search needs this for its start. Nobody gains until a whole stream has left, and its steps move a few.
    """
    network, shared = model.network, model.network.roads.shared_edges
    on_edge_s = np.zeros(network.roads.edges)
    if len(shared):
        passages = np.bincount(routes.values, minlength=network.graph.arcs).astype(float)
        vehicles = network.per_edge(passages)[shared]
        lesser = shared[np.arange(len(shared)), vehicles.argmin(axis=1)]
        on_edge_s[lesser[vehicles.any(axis=1)]] = CRAMPED_TURN_S
    return network.by_arc(on_edge_s, np.zeros(len(network.movement_from)))


class _Build(NamedTuple):
    """By movement."""

    lacks_room: Bools  # for one vehicle, on the edge before it
    has_lanes: Bools  # more than one, there
    yields: Bools
    is_signalled: Bools

    @property
    def is_cramped(self) -> Bools:
        """Whoever waits there stands in the junction behind, and may bar the very stream ahead."""
        return self.lacks_room & self.yields & ~self.is_signalled


def _build_of(model: CostModel) -> _Build:
    network, roads, kind = model.network, model.network.roads, model.classes.commonest

    def any_connection(has: Bools) -> Bools:
        return sums(network.connection_movement, has, len(network.movement_from)) > 0

    return _Build(
        lacks_room=network.edge_length_m[network.movement_from] < kind.length_m,
        has_lanes=np.diff(roads.edge_first_lane)[network.movement_from] > 1,
        yields=any_connection(roads.connection_yields_to.lengths > 0),
        is_signalled=any_connection(roads.connection_signal >= 0),
    )


def is_jammed(run: Loading) -> bool:
    """Return whether a run shows a lock that has spread, and so tells nothing of capacities."""
    return run.gridlock or run.has_lost or run.teleports > JAMMED_SHARE * len(run.journey_s)
