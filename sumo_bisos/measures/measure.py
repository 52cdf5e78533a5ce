"""What a measure is, whom it binds, and which measures a town allows."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from enum import StrEnum
from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import breadth_first_order

from sumo_bisos._support.arrays import Bools, Floats, Ragged, sums
from sumo_bisos.scenario.demand import VehicleDemand
from sumo_bisos.scenario.fleet import Fleet
from sumo_bisos.scenario.road_graph import RoadGraph
from sumo_bisos.scenario.roads import class_mask
from sumo_bisos.scenario.routes import row_sums

_EXEMPT_NAMES = (
    "bus emergency authority pedestrian bicycle tram rail_urban rail rail_electric rail_fast subway"
)
EXEMPT = sum(map(class_mask, _EXEMPT_NAMES.split()))


class Kind(StrEnum):
    TURN = "turn ban"
    U_TURN = "U-turn ban"
    CLOSING = "closed to through traffic"  # at the road's end, one can only turn back


class Measure(NamedTuple):
    kind: Kind
    edge: int
    movements: tuple[int, ...]  # off that edge, which are banned


Measures = tuple[Measure, ...]


def is_bound(fleet: Fleet) -> Bools:
    """Return by vehicle whether measures hold for it."""
    return np.array([bool(kind.needs & ~EXEMPT) for kind in fleet.types], np.bool_)[fleet.type_index]


@dataclass(frozen=True)
class Scope:
    """Where measures may stand."""

    network: RoadGraph
    demand: VehicleDemand
    bound: Bools  # by vehicle
    allowed_s: Floats  # by class and arc; infinite where forbidden before any measure
    given: Ragged  # the input's routes, by leg
    protected: Collection[int]  # edges

    def arcs_of(self, measures: Sequence[Measure]) -> Bools:
        return np.isin(self.network.arc_movement, [each for one in measures for each in one.movements])

    def allowed_under(self, measures: Sequence[Measure]) -> Floats:
        return np.where(np.outer(self._is_class_bound, self.arcs_of(measures)), np.inf, self.allowed_s)

    def offenders(self, measures: Sequence[Measure], routes: Ragged) -> Bools:
        """Return by vehicle whether a measure forbids its route."""
        return self.bound & (
            row_sums(self.arcs_of(measures).astype(float), self.demand.legs.joined(routes)) > 0
        )

    def turn_ban(self, movement: int) -> Measure:
        edge = int(self.network.movement_from[movement])
        if self._is_u_turn[movement]:
            return Measure(Kind.U_TURN, edge, (movement,))
        closing = self.closing(edge)
        return closing if closing and len(closing.movements) == 1 else Measure(Kind.TURN, edge, (movement,))

    def closing(self, edge: int) -> Measure | None:
        """Only a road at whose end one can turn back can be closed, since it must stay open for access."""
        off = np.flatnonzero((self.network.movement_from == edge) & self._is_open)
        onward = off[~self._is_u_turn[off]]
        return Measure(Kind.CLOSING, edge, tuple(onward.tolist())) if 0 < len(onward) < len(off) else None

    def permits(self, measure: Measure, in_force: Measures) -> bool:
        """Return whether a measure can join these. Each banned turn must keep a way round, for any trip."""
        together, movements = (*in_force, measure), list(measure.movements)
        is_repeated = any(set(each.movements) & set(movements) for each in in_force)
        if is_repeated or not self.can_be_banned[movements].all():
            return False
        graph, is_banned = self.network.graph, self.arcs_of(together)
        for is_allowed in np.unique(np.isfinite(self.allowed_s[self._is_class_bound]), axis=0):
            is_left = is_allowed & ~is_banned
            ways = csr_array(
                (is_left[is_left], (graph.tail[is_left], graph.head[is_left])), (graph.nodes,) * 2
            )
            reached = breadth_first_order(ways, measure.edge, return_predecessors=False)
            if not np.isin(graph.head[is_allowed & self.arcs_of([measure])], reached).all():
                return False
        return True

    @cached_property
    def can_be_banned(self) -> Bools:
        """By movement. SUMO bans a turn by its lanes inside the junction, so it must have those."""
        network, demand, protected = self.network, self.demand, list(self.protected)
        held = demand.legs.joined(self.given).take(np.flatnonzero(self.bound & ~demand.movable))
        is_needed = np.isin(np.arange(len(network.movement_from)), network.arc_movement[held.values])
        lacks_lane = sums(network.connection_movement, network.roads.connection_length_m == 0) > 0
        is_protected = np.isin(network.movement_from, protected) | np.isin(network.movement_to, protected)
        return self._is_open & ~(is_needed | lacks_lane | is_protected)

    @cached_property
    def _is_class_bound(self) -> Bools:
        return sums(self.demand.vehicle_class, self.bound, len(self.allowed_s)) > 0

    @cached_property
    def _is_open(self) -> Bools:
        """By movement: some vehicle that is bound may make it."""
        return (
            self.network.per_movement(
                np.isfinite(self.allowed_s[self._is_class_bound]).sum(axis=0, dtype=float)
            )
            > 0
        )

    @cached_property
    def _is_u_turn(self) -> Bools:
        network = self.network
        turns_back = np.isin(network.roads.connection_direction, list(b"tT"))
        return sums(network.connection_movement, turns_back, len(network.movement_from)) > 0
