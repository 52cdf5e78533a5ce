"""The traffic centre: after each step it routes those who set off, and once a minute it plans anew."""

import time
from dataclasses import asdict, dataclass
from typing import Any, NamedTuple

import numpy as np

from sumo_bisos.live.connection import Sumo
from sumo_bisos.live.earlier_day import EarlierDay, require_network
from sumo_bisos.live.forecast import Forecast
from sumo_bisos.live.observer import Observer
from sumo_bisos.live.parameters import USUAL_PARAMS, Guidance, RollingParams
from sumo_bisos.live.planner import RollingPlanner
from sumo_bisos.live.reach import Reach
from sumo_bisos.live.register import Register
from sumo_bisos.live.signals import SignalWatch
from sumo_bisos.live.surprises import Surprises
from sumo_bisos.live.town import Town
from sumo_bisos.live.trips import Trip
from sumo_bisos.loading.snapshot import Snapshot, VehicleState
from sumo_bisos.scenario.changes import RoadChanges


@dataclass
class Tally:
    vehicles: int = 0
    guided: int = 0
    routed: int = 0  # got another route than their own as they set off
    rerouted: int = 0  # on their way
    rerouted_twice: int = 0  # or more often
    decisions: int = 0
    longest_decision_s: float = 0.0
    demand_level: float = 1.0  # over that of the earlier day, at the latest departure


class News(NamedTuple):
    """What happened in a step."""

    due: list[Trip]
    rerouted: list[Trip]  # at their start, or on their way


class Centre:
    def __init__(
        self, sumo: Sumo, day: EarlierDay, guidance: Guidance, params: RollingParams = USUAL_PARAMS
    ) -> None:
        require_network(
            day, sumo.simulation.getOption("net-file"), sumo.lane.getIDList(), sumo.lane.getLength
        )
        self._sumo, self._day, self._guidance, self._params = sumo, day, guidance, params
        self.time_s: float = sumo.simulation.getTime()
        self._rng, self._reach = np.random.default_rng(guidance.seed), Reach(day.roads)
        observer = self._observer = Observer(sumo, day.roads, day.own_costs.edge_limits)
        self._register = Register(sumo, observer, self._reach, guidance)
        self._signals = SignalWatch(sumo, day.roads.signals)
        self._surprises = Surprises(sumo, day.roads, observer.lane_names)
        self._forecast = Forecast(day, self._reach, self.time_s, guidance, params, self._rng)
        # The earlier day's closures are expected again if the simulation has anything that could make them.
        self._planned_closures = day.fleet.changes.closures if sumo.rerouter.getIDCount() else ()
        self._planner: RollingPlanner | None = None
        self._next_decision_s = -np.inf
        self._tally = Tally()
        self._rerouted: list[Trip] = []

    def step(self, now_s: float) -> News:
        self._rerouted, is_decision_due = [], now_s >= self._next_decision_s
        new, setting_off = self._register.call(now_s, is_complete=is_decision_due)
        self.time_s = now_s
        for trip in new:
            self._forecast.note(trip)
            self._tally.vehicles += 1
            self._tally.guided += trip.is_guided
        if is_decision_due or not all(self._has_class(trip) for trip in new):
            self._next_decision_s, started_s = now_s + self._params.period_s, time.perf_counter()
            self._decide(now_s, setting_off)
            self._tally.decisions += 1
            self._tally.longest_decision_s = max(
                self._tally.longest_decision_s, time.perf_counter() - started_s
            )
        self._set_off(setting_off, now_s)
        return News(new, self._rerouted)

    def figures(self) -> dict[str, Any]:
        noticed = sorted(self._day.roads.edge_ids[edge] for edge in self._surprises.noticed)
        return asdict(self._tally) | {"surprises": noticed}

    def _has_class(self, trip: Trip) -> bool:
        return self._planner is not None and self._planner.town.class_of(trip.kind) is not None

    def _decide(self, now_s: float, setting_off: dict[Trip, list[int] | None]) -> None:
        trips = self._register.locate_all(now_s)
        self._surprises.look(trips)
        phases, spent_s = self._signals.look(now_s)
        planner = self._planner = self._fitting_planner(trips)
        planner.set_changes(self._changes())
        states = [VehicleState(at, *_state(trip)) for at, trip in enumerate(trips)]
        snapshot = Snapshot(now_s, states, phases, spent_s, self._surprises.top_speed_mps)
        changes = planner.replan(trips, snapshot, self._forecast.draw(now_s))
        self._observer.read_bonds([trip for trip, _ in changes], now_s)  # which a script may have added to
        for trip, edges in changes:
            if trip not in setting_off and self._give(trip, edges) and trip.has_entered:
                trip.reroutes += 1
                self._tally.rerouted += trip.reroutes == 1
                self._tally.rerouted_twice += trip.reroutes == 2

    def _set_off(self, setting_off: dict[Trip, list[int] | None], now_s: float) -> None:
        """Each trip comes with the route that it was given while it waited to enter, if any."""
        offers = []
        for trip, planned in setting_off.items():
            if trip.is_guided:
                usual = planned or self._forecast.usual_route(trip)
                is_offered = usual and self._reach.can_follow(trip, usual)
                offers.append((trip, usual if usual and is_offered else trip.edges_ahead))
        if offers and self._planner:
            self._tally.demand_level = self._forecast.level(now_s)
            for trip, edges in self._planner.first_routes(offers, now_s):
                if edges != trip.edges_ahead:
                    self._tally.routed += self._give(trip, edges) and not setting_off[trip]

    def _give(self, trip: Trip, edges: list[int]) -> bool:
        if trip.keeps_route or edges[-1] != trip.edges[-1] or not self._reach.can_follow(trip, edges):
            return False
        if self._register.set_route(trip, edges):
            self._rerouted.append(trip)
            return True
        if self._surprises.look_along(edges) and self._planner:
            self._planner.set_changes(self._changes())
        return False

    def _changes(self) -> RoadChanges:
        changes = self._surprises.changes(self.time_s)
        return changes._replace(closures=changes.closures + self._planned_closures)

    def _fitting_planner(self, trips: list[Trip]) -> RollingPlanner:
        """Return the planner, or a new one if its town has other signals or lacks a class of vehicles."""
        town = self._planner.town if self._planner else None
        if town is None or town.network.roads.signals != self._signals.programs:
            town = Town(self._day, self._signals.programs, town.new_kinds if town else ())
        for trip in trips:
            if town.class_of(trip.kind) is None and trip.kind not in town.new_kinds:
                town = Town(self._day, self._signals.programs, [*town.new_kinds, trip.kind])
        if self._planner and self._planner.town is town:
            return self._planner
        return RollingPlanner(town, self._reach, self._guidance, self._params, self._rng)


def _state(trip: Trip) -> tuple:
    where = trip.where
    return (
        where.lane,
        where.next_lane,
        where.position_m,
        where.speed_mps,
        trip.speed_factor,
        where.stood_s,
        where.stays_s,
        where.is_parked,
    )
