"""The lean loader, which drives a fleet in the fine model of `micro` or the coarse one of `queues`."""

import copy
import time
from collections.abc import Callable
from concurrent.futures import CancelledError
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from sumo_bisos._support.arrays import Bools, Floats, Longs, Ragged
from sumo_bisos.loading.loader import Loading
from sumo_bisos.loading.micro.car_following import follow_cars
from sumo_bisos.loading.micro.drivers import Drivers, Rules
from sumo_bisos.loading.micro.job import Job
from sumo_bisos.loading.micro.layout import build_network
from sumo_bisos.loading.micro.links import join_edges
from sumo_bisos.loading.micro.restoring import Restorer
from sumo_bisos.loading.micro.road_changes import changing_lanes, with_changes
from sumo_bisos.loading.micro.signals import build_signals
from sumo_bisos.loading.micro.stepping import Clock
from sumo_bisos.loading.micro.tables import VEHICLE, Table
from sumo_bisos.loading.queues.run import serve_queues
from sumo_bisos.loading.snapshot import Snapshot
from sumo_bisos.scenario.fleet import Fleet
from sumo_bisos.scenario.interiors import Interiors
from sumo_bisos.scenario.roads import Roads

LATEST_S = 2**31 - 1  # the kernels count seconds in 32 bits
PACE_AFTER_CUT = 1.5  # the time that a journey is taken to need beyond a cut, over that at the speed limits


class Variation(NamedTuple):
    """How far a loading strays from the scenario, at random."""

    demand: float = 0.0  # the share of the vehicles that drive twice
    friction: float = 0.0  # standard deviation, lane by lane


class State(NamedTuple):
    """Where a loading was cut, exactly. One that goes on from here must leave its vehicles their routes."""

    time_s: float
    vehicle: Longs  # their places in the fleet
    depart_s: Floats
    vehicles: Table  # with `at` counted from the vehicle's first passage
    programs: Table | None  # of the signals


Start = Snapshot | State
EXACT = Variation()
AT_FIRST = State(-np.inf, np.zeros(0, np.int64), np.zeros(0), np.zeros(0, VEHICLE), None)


@dataclass(frozen=True)
class Passages:
    """What a part of the day shows the search. A row is a vehicle, with a passage for each of its links."""

    vehicle: Longs
    depart_s: Floats  # as planned
    arrived_s: Floats  # NaN if it did not arrive
    journey_s: Floats  # with an estimate for the rest, if the loading was cut
    first: Longs  # the passages of row `r` are `first[r]:first[r + 1]`
    # When it crossed the line at which it may wait, plus what it then lost in speeding up. NaN if it never
    # did, and minus infinity if it had before the loading began.
    passed_s: NDArray[np.float32]
    external_s: NDArray[np.float32]  # the delay that this passage gave to others
    entered_s: Floats  # onto the link; only for `load`
    teleports: int
    gridlock: bool
    vehicle_s: float  # the time that all spent under way, which measures the loading's work
    seconds: float  # that this took to compute
    end: State
    lock_risk_s: float  # the part of all external costs that stands for the risk of locks


class LeanLoader:
    def __init__(
        self,
        roads: Roads,
        interiors: Interiors,
        fleet: Fleet,
        given: Callable[[], Ragged],
        copies: Floats,
        rules: Rules,
        horizon_s: float,
        is_coarse: bool = False,
    ) -> None:
        """`given` gives the edges that stand for the input, and `copies` how often each vehicle drives.

        A loader that `is_coarse` has a queue for each lane, and the other follows each car.
        """
        needs = {np.uint64(each.needs) for kind in fleet.types for each in kind.drivers}
        is_used = np.any([roads.lane_allows & each == each for each in needs], axis=0)
        links = self.links = join_edges(
            roads, interiors, is_used, roads.lane_edge[changing_lanes(fleet.changes, roads)].astype(np.int64)
        )
        self._drivers = Drivers(fleet, links, rules)
        network = build_network(links.roads, links.interiors, is_used[links.end_lane], not is_coarse)
        self._network = with_changes(network, roads, links, fleet.changes, self._drivers.limited_class)
        self._signals = build_signals(links.roads, self._network.segments)
        self._restorer, self._rules = Restorer(roads, links, self._network, self._signals), rules
        self._length_m = roads.lane_length_m[roads.edge_first_lane[:-1]]
        self._speed_mps = np.maximum.reduceat(roads.lane_speed_mps, roads.edge_first_lane[:-1])
        self._depart_s, self._given, self._copies = fleet.depart_s, given, copies
        self._teleport_s, self._horizon_s = float(rules.teleport_s), float(horizon_s)
        self.is_coarse = is_coarse
        self._cancelled: Bools = np.zeros(1, np.bool_)
        # By lane: how much harder it is to leave than the rules of driving say.
        self.friction: Floats = np.zeros(len(roads.lane_length_m))

    def for_fleet(self, fleet: Fleet, copies: Floats) -> "LeanLoader":
        """Return a loader for other vehicles of the same classes, on the same roads and friction."""
        other = copy.copy(self)
        other._drivers, other._given = Drivers(fleet, self.links, self._rules), lambda: fleet.given
        other._depart_s, other._copies = fleet.depart_s, copies
        return other

    def with_friction(self, friction: Floats) -> "LeanLoader":
        calibrated = copy.copy(self)
        calibrated.friction = friction
        return calibrated

    def load(self, routes: Ragged | None, seed: int) -> Loading:
        """Within a link, vehicles are reported at the speed limit up to its last edge."""
        routes = self._given() if routes is None else routes
        run = self.drive(routes, seed, times_entries=True)
        edges = routes.take(run.vehicle)
        begins = self.links.first_entries(edges)
        passage, start_m = np.cumsum(begins) - 1, self.links.start_m[edges.values]
        left_s = np.roll(run.entered_s, -1)
        left_s[run.first[1:] - 1] = run.arrived_s
        along_s = (start_m - start_m[begins][passage]) / np.maximum(self._speed_mps[edges.values], 0.1)
        entered_s = run.entered_s[passage] + along_s
        return Loading(
            run.vehicle,
            edges,
            np.where(entered_s > left_s[passage], left_s[passage], entered_s),
            run.arrived_s,
            run.journey_s,
            int(np.isnan(run.arrived_s).sum()),
            run.teleports,
            run.end.time_s,
            run.gridlock,
        )

    def drive(
        self,
        routes: Ragged,
        seed: int,
        variation: Variation = EXACT,
        start: Start = AT_FIRST,
        until_s: float = np.inf,
        times_entries: bool = False,
        is_damped: bool = False,
    ) -> Passages:
        """Drive the vehicles of `start` and those who depart after it, and cut the loading at `until_s`.

        Damped harm understates long queues, but varies far less from one loading to the next.
        """
        started_s = time.perf_counter()
        rng, cut_s = np.random.default_rng(seed), min(until_s, self._horizon_s)
        network = self._network
        if isinstance(start, Snapshot):
            network, start = self._restorer.network(start), self._restored(start, routes, rng)
        vehicle, depart_s = self._departures(routes, variation, start, cut_s, rng)
        friction = self.friction[self.links.end_lane]
        friction += variation.friction * rng.standard_normal(len(friction))
        new = self._new_vehicles(routes, vehicle, depart_s, rng)
        vehicle, depart_s = np.append(start.vehicle, vehicle), np.append(start.depart_s, depart_s)
        begin_s = int(np.ceil(start.time_s if start.programs is not None else depart_s.min(initial=cut_s)))
        clock = Clock(begin_s, float(cut_s), self._teleport_s, len(start.vehicle))
        job = Job(
            self.links,
            network,
            friction,
            self._signals,
            start.programs,
            self._drivers.stops,
            routes,
            vehicle,
            start.vehicles,
            new,
            clock,
            times_entries,
            is_damped,
            self._cancelled,
        )
        run = serve_queues(job) if self.is_coarse else follow_cars(job)
        if self._cancelled[0]:
            raise CancelledError

        left, ended_s = np.flatnonzero(np.isnan(run.arrived_s)), np.nan_to_num(run.arrived_s, nan=cut_s)
        if is_cut := cut_s < self._horizon_s:
            ended_s[left] += PACE_AFTER_CUT * run.free_time_left_s
        vehicle_s = np.maximum(np.fmin(run.arrived_s, run.end_s) - np.maximum(depart_s, begin_s), 0).sum()
        return Passages(
            vehicle,
            depart_s,
            run.arrived_s,
            ended_s - depart_s,
            run.first,
            run.passed_s,
            run.external_s,
            run.entered_s,
            run.teleports,
            run.gridlock,
            float(vehicle_s),
            time.perf_counter() - started_s,
            State(cut_s if is_cut else run.end_s, vehicle[left], depart_s[left], run.under_way, run.programs),
            run.lock_risk_s,
        )

    def cancel(self) -> None:
        self._cancelled[0] = True

    def _restored(self, snapshot: Snapshot, routes: Ragged, rng: np.random.Generator) -> State:
        if self.is_coarse:
            raise ValueError("Only the fine model can start from a snapshot.")
        vehicle = np.array([each.vehicle for each in snapshot.vehicles], np.int64)
        depart_s = self._depart_s[vehicle]
        vehicles = self._new_vehicles(routes, vehicle, depart_s, rng)
        self._restorer.place(vehicles, snapshot)
        return State(snapshot.time_s, vehicle, depart_s, vehicles, self._restorer.programs(snapshot))

    def _departures(
        self, routes: Ragged, variation: Variation, start: State, end_s: float, rng: np.random.Generator
    ) -> tuple[Longs, Floats]:
        """Return who else departs between these times and when, in that order."""
        is_due = (routes.lengths > 0) & (self._depart_s >= start.time_s) & (self._depart_s < end_s)
        is_due[start.vehicle] = False
        copies = np.where(is_due, self._copies, 0) * (1 + variation.demand)
        counts = (copies + rng.random(len(copies))).astype(np.int64)
        counts[copies.argmax()] += copies.any() and not counts.any()  # a mean needs one vehicle
        vehicle = np.repeat(np.arange(len(copies)), counts)
        vehicle = vehicle[np.argsort(self._depart_s[vehicle], kind="stable")]
        return vehicle, self._depart_s[vehicle]

    def _new_vehicles(
        self, routes: Ragged, vehicle: Longs, depart_s: Floats, rng: np.random.Generator
    ) -> Table:
        first, last = routes.values[routes.first[vehicle]], routes.values[routes.first[vehicle + 1] - 1]
        vehicles = self._drivers.draw(vehicle, self._length_m[first], self._length_m[last], rng)
        vehicles["depart_m"] += self.links.start_m[first]
        vehicles["arrival_m"] += self.links.start_m[last]
        vehicles["entry"] = first
        vehicles["depart_step"] = vehicles["resume_step"] = np.ceil(depart_s)
        return vehicles
