"""Asking SUMO about the vehicles that are due or under way."""

from collections.abc import Iterable, Sequence
from typing import Any

from sumo_bisos.live.connection import Sumo, ask_vehicles
from sumo_bisos.live.earlier_day import lane_names
from sumo_bisos.live.trips import USUAL_DETAILS, Trip, Whereabouts
from sumo_bisos.loading.micro.tables import HALTING_MPS
from sumo_bisos.scenario.fleet import Driver, Stop, TripDetails, VehicleType
from sumo_bisos.scenario.roads import Roads, class_mask

PARKING_FLAG, CAR_PARK_FLAG = 1, 64  # of a stop
_PLACE = ("getRouteIndex", "getLaneID", "getLanePosition", "getSpeed", "getWaitingTime")
_BONDS = ("getStops", "getVia", "getLine")


class Observer:
    def __init__(self, sumo: Sumo, roads: Roads, parameters: Iterable[str]) -> None:
        """`parameters` are those of a vehicle type that restrict where it may drive."""
        self._sumo, self._roads, self._parameters = sumo, roads, tuple(parameters)
        self._has_rerouters = sumo.rerouter.getIDCount() > 0
        self.lane_names = lane_names(roads)
        self._lane_index = {name: lane for lane, name in enumerate(self.lane_names)}
        self._lane_edge: list[int] = roads.lane_edge.tolist()
        self._length_m: list[float] = roads.lane_length_m.tolist()
        self._kinds: dict[str, VehicleType] = {}
        # By lane inside a junction: the lanes before and behind it, and its distance from the former's start.
        self._inside: dict[str, tuple[int, int, float]] = {}

    def trips(self, names: Sequence[str], now_s: float) -> list[Trip]:
        """Return these vehicles, which are due, but for those that the user's script has removed."""
        getters, trips = ("getTypeID", "getRoute", "getRouteID", "getSpeedFactor", *_BONDS, *_PLACE), []
        for name, (kind, edges, route_id, factor, *rest) in ask_vehicles(self._sumo, names, *getters).items():
            trip = Trip(
                name, self._kind(kind), now_s, self._edges(edges), route_id=route_id, speed_factor=factor
            )
            self._place(trip, *rest[len(_BONDS) :])
            self._bind(trip, now_s, *rest[: len(_BONDS)])
            trips.append(trip)
        return trips

    def locate(self, trips: Sequence[Trip]) -> list[Trip]:
        """Note where these vehicles are. Return those to which someone else has given another way."""
        by_name, diverted = {trip.name: trip for trip in trips}, []
        answers = ask_vehicles(self._sumo, list(by_name), "getRouteID", *_PLACE)
        renewed = [name for name, (route_id, *_) in answers.items() if route_id != by_name[name].route_id]
        for name, (names,) in ask_vehicles(self._sumo, renewed, "getRoute").items():
            trip, edges = by_name[name], self._edges(names)
            if edges != trip.edges and edges[-1:] == trip.edges[-1:]:
                diverted.append(trip)
            trip.edges, trip.route_id = edges, answers[name][0]
        for name, (_, *place) in answers.items():
            self._place(by_name[name], *place)
        return diverted

    def read_bonds(self, trips: Sequence[Trip], now_s: float) -> None:
        """Note the stops and `via` edges ahead, and how long each stays at a stop that it has reached."""
        by_name = {trip.name: trip for trip in trips}
        for name, bonds in ask_vehicles(self._sumo, list(by_name), *_BONDS).items():
            self._bind(by_name[name], now_s, *bonds)

    def edge_names(self, edges: list[int]) -> list[str]:
        return [self._roads.edge_ids[edge] for edge in edges]

    def _edges(self, names: Iterable[str]) -> list[int]:
        """A zone that SUMO has yet to resolve leaves a route empty."""
        try:
            return list(map(self._roads.edge_index.__getitem__, names))
        except KeyError:
            return []

    def _bind(self, trip: Trip, now_s: float, stops: Iterable[Any], via: Iterable[str], line: str) -> None:
        ahead, trip.keeps_route = [], bool(line)
        for stop in stops:
            duration_s, parks = max(stop.duration, 0.0), bool(stop.stopFlags & PARKING_FLAG)
            # A rerouter on its way may be what finds it a space.
            trip.keeps_route |= self._has_rerouters and bool(stop.stopFlags & CAR_PARK_FLAG)
            if stop.arrival >= 0:
                stays_s = max(duration_s, stop.until - now_s, 1.0)
                trip.where = trip.where._replace(stays_s=stays_s, is_parked=parks, stood_s=0.0)
            elif (lane := self._lane_index.get(stop.lane)) is not None:
                edge = self._lane_edge[lane]
                number = lane - int(self._roads.edge_first_lane[edge])
                ahead.append(Stop(edge, number, stop.startPos, stop.endPos, duration_s, stop.until, parks))
            else:  # inside a junction, which another route might not cross
                trip.keeps_route = True
        trip.details = TripDetails(stops=tuple(ahead)) if ahead else USUAL_DETAILS
        trip.via = tuple(self._roads.edge_index.get(edge, -1) for edge in via)

    def _place(
        self, trip: Trip, index: int, lane_name: str, position_m: float, speed_mps: float, stood_s: float
    ) -> None:
        if not 0 <= index < len(trip.edges):  # it has yet to enter
            return
        edge, lane, next_lane, start_m = trip.edges[index], self._lane_index.get(lane_name, -1), -1, 0.0
        if lane < 0 and lane_name:
            lane, next_lane, start_m = self._inside.get(lane_name) or self._find_inside(lane_name, edge)
        if lane < 0 or self._lane_edge[lane] != edge:  # parked, or overtaking in the oncoming lane
            lane, next_lane, start_m = int(self._roads.edge_first_lane[edge]), -1, 0.0
        if next_lane >= 0 and trip.edges[index + 1 : index + 2] != [self._lane_edge[next_lane]]:
            next_lane = -1
        position_m = start_m + max(position_m, 0.0)
        if next_lane < 0:
            position_m = min(position_m, self._length_m[lane])
        trip.where = Whereabouts(index, lane, next_lane, position_m, max(speed_mps, 0.0), max(stood_s, 0.0))

    def _find_inside(self, lane_name: str, edge: int) -> tuple[int, int, float]:
        """Learn the lanes inside the junction at the end of an edge, and return this one."""
        lanes, first_lane = self._sumo.lane, self._roads.edge_first_lane
        for lane in range(first_lane[edge], first_lane[edge + 1]):
            for target, _, _, _, inside, *_ in lanes.getLinks(self.lane_names[lane]):
                start_m = self._length_m[lane]
                while inside and target in self._lane_index:
                    self._inside[inside] = lane, self._lane_index[target], start_m
                    start_m += lanes.getLength(inside)
                    inside = next((link[4] for link in lanes.getLinks(inside)), "")
        return self._inside.get(lane_name, (-1, -1, 0.0))

    def _kind(self, name: str) -> VehicleType:
        if name in self._kinds:
            return self._kinds[name]
        types = self._sumo.vehicletype
        driver = Driver(
            share=1.0,
            needs=class_mask(types.getVehicleClass(name)),
            length_m=types.getLength(name),
            min_gap_m=types.getMinGap(name),
            accel_mps2=types.getAccel(name),
            decel_mps2=types.getDecel(name),
            sigma=max(types.getImperfection(name), 0.0),
            tau_s=types.getTau(name),
            max_speed_mps=max(types.getMaxSpeed(name), HALTING_MPS),
            speed_factor=types.getSpeedFactor(name),
            speed_deviation=types.getSpeedDeviation(name),
        )
        parameters = [(key, text) for key in self._parameters if (text := types.getParameter(name, key))]
        # A script that changes one vehicle gives it a type of its own, named TYPE@VEHICLE.
        shared_name, is_own, _ = name.partition("@")
        kind = VehicleType(
            id=shared_name,
            members=(shared_name,),
            needs=driver.needs,
            max_speed_mps=driver.max_speed_mps,
            speed_factor=driver.speed_factor,
            length_m=driver.length_m,
            min_gap_m=driver.min_gap_m,
            tau_s=driver.tau_s,
            accel_mps2=driver.accel_mps2,
            drivers=(driver,),
            parameters=tuple(parameters),
        )
        if not is_own:
            self._kinds[name] = kind
        return kind
