"""The guide's model of the town: its graph, its classes of vehicles, its loader and its turns."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from sumo_bisos._support.arrays import Floats, Ragged
from sumo_bisos.costs.junction import JunctionModel
from sumo_bisos.live.earlier_day import EarlierDay
from sumo_bisos.loading.lean import LeanLoader
from sumo_bisos.pricing.locks import unchecked_risk_s
from sumo_bisos.pricing.turns import turns_of
from sumo_bisos.scenario.changes import RoadChanges
from sumo_bisos.scenario.classes import classify
from sumo_bisos.scenario.fleet import Fleet, TripDetails, VehicleType
from sumo_bisos.scenario.road_graph import build_road_graph
from sumo_bisos.scenario.roads import SignalProgram

ALIKE_SPEED = 1.3  # types whose top speeds are within this factor may share their prices


class Town:
    def __init__(
        self, day: EarlierDay, signals: Sequence[SignalProgram], new_kinds: Sequence[VehicleType]
    ) -> None:
        """`new_kinds` are today's types for which the earlier day has no class."""
        roads = replace(day.roads, signals=list(signals), signal_switches=())
        self.new_kinds, self._own = list(new_kinds), day.own_costs
        fleet = _one_of_each(day, new_kinds)
        each_edge = Ragged(np.arange(roads.edges + 1), np.arange(roads.edges, dtype=np.int32))
        self.network = build_road_graph(roads, replace(fleet, given=each_edge))  # a trip may start anywhere
        self.model = JunctionModel(self.network, classify(self.network, fleet, day.own_costs))
        self.loader = LeanLoader(
            roads, day.interiors, fleet, lambda: fleet.given, np.zeros(0), day.rules, np.inf
        ).with_friction(day.friction)
        turns = turns_of(self.model, self.loader.links, sees_cycles=True)
        self.turns = turns._replace(surcharge_s=turns.surcharge_s + _lock_risk_s(day, self.model))
        self._masks = np.unique(np.concatenate([roads.lane_allows, roads.connection_allows]))
        self._classes: dict[tuple, int | None] = {}

    def class_of(self, kind: VehicleType) -> int | None:
        """Return the class that may drive where this type may, and is most like it in speed."""
        key = kind.id, kind.needs, round(kind.max_speed_mps), kind.parameters
        if key not in self._classes:
            classes, fits = self.model.classes, []
            for at, (other, barred) in enumerate(zip(classes.types, classes.barred, strict=True)):
                apart = abs(np.log(self._top_mps(kind) / self._top_mps(other)))
                if apart < np.log(ALIKE_SPEED) and self._rules_for(kind) == self._rules_for(other):
                    fits += [(apart, at)] * (barred == self._own.barred_edges(kind))
            self._classes[key] = min(fits)[1] if fits else None
        return self._classes[key]

    def _top_mps(self, kind: VehicleType) -> float:
        return min(kind.max_speed_mps, self.network.roads.lane_speed_mps.max())

    def _rules_for(self, kind: VehicleType) -> tuple:
        """Return where it may drive, and what it prefers."""
        preferences = self.network.roads.preferences
        may_use = (self._masks & np.uint64(kind.needs) == kind.needs).tolist()
        return may_use, preferences and preferences.priorities_of(kind.member_classes)


def _lock_risk_s(day: EarlierDay, model: JunctionModel) -> Floats:
    """Return by arc what the earlier day's runs in SUMO have taught, or else what is known without them."""
    if day.lock_risk_s is None:
        return unchecked_risk_s(model, Ragged.empty(0))
    network = model.network
    movements = zip(network.movement_from.tolist(), network.movement_to.tolist(), strict=True)
    risk_s = np.array([day.lock_risk_s.get(each, 0.0) for each in movements])
    return network.by_arc(np.zeros(network.roads.edges), risk_s)


def _one_of_each(day: EarlierDay, new_kinds: Sequence[VehicleType]) -> Fleet:
    """Return the earlier day's vehicles and one of each new type, without their times and places."""
    types = [*day.fleet.types, *new_kinds]
    type_index = np.append(day.fleet.type_index, np.arange(len(day.fleet.types), len(types))).astype(np.int32)
    count = len(type_index)
    return Fleet(
        ids=[""] * count,
        depart_s=np.zeros(count),
        type_index=type_index,
        types=types,
        waypoints=Ragged.empty(count),
        given=Ragged.empty(count),
        dwell_s=np.zeros(count),
        details_index=np.zeros(count, np.int32),
        details=[TripDetails()],
        kept=np.full(count, -1, np.int32),
        kept_reasons=[],
        zones=[],
        changes=RoadChanges(),
    )
