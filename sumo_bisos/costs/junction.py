"""The default cost model: vehicles queue at the ends of lanes, for a green light or for a gap.

Each lane that can hold traffic up is one convex term. A movement loads its lanes in proportion to the time
that one of its vehicles blocks them, so a left turn that waits for gaps also delays the traffic behind it.
The opposing flows and the choice of lanes are taken from given flows and then held fixed.

The constants are fitted to single junctions in SUMO; tests/costs/test_junction.py holds the comparison.
"""

from typing import NamedTuple

import numpy as np

from sumo_bisos._support.arrays import Floats, Ints, sums
from sumo_bisos.costs.terms import Costs, make_costs, make_curves
from sumo_bisos.scenario.classes import VehicleClasses, free_times, headway_s, tolls_s, typical_driving_s
from sumo_bisos.scenario.road_graph import RoadGraph
from sumo_bisos.scenario.roads import Roads
from sumo_bisos.scenario.signals import right_of_way

# The share of a lone junction's capacity that is left in a city, with its lane changes and blocked exits.
FRICTION = 0.92
DAWDLE_MPS = 0.65  # SUMO's default driver stays half of sigma * accel below the limit
BRAKING_MPS2 = 4.5  # SUMO's default decel
# A queue clears at these shares of the limits on the approach and in the junction.
APPROACH_SPEED_SHARE, TURN_SPEED_SHARE = 0.7, 0.8
FASTEST_DISCHARGE_MPS = 11.0
LOOKING_SPEED_MPS = 5.5  # at which a driver who must yield comes up to the line
STOP_SIGN_HEADWAY_S = 6.4
STOP_SIGN_WAIT_S = 2.0
# Siegloch's capacity falls as exp(-opposing flow * gap).
MERGING_CRITICAL_HEADWAY_S, CROSSING_CRITICAL_HEADWAY_S = 5.5, 7.0
SNEAKERS = 1.0  # vehicles that clear a permitted turn as its green ends (Highway Capacity Manual: 1 to 2)
# Major streams come in platoons or stall, so some always get through: SUMO lets 150 an hour cross 1,100.
LEAST_CAPACITY_VPS = 150 / 3600
# Akcelik's delay parameter k: twice that of Poisson arrivals (0.5 at signals, 1 for random service), since
# a city's vehicles come in bunches.
SIGNAL_K, YIELD_K, FREE_K = 1.0, 2.0, 0.2
INSERTION_HEADWAY_S = 2.1
LANE_CHOICE_ROUNDS = 12


class Lanes(NamedTuple):
    """How the connections serve given flows."""

    capacity_vps: Floats  # by connection
    split: Floats  # by connection: its part of the movement's vehicles


class JunctionModel:
    depends_on_flow = True

    def __init__(
        self, network: RoadGraph, classes: VehicleClasses, lane_capacity_vph: Floats | None = None
    ) -> None:
        """`lane_capacity_vph` is by edge the user's own, or NaN. It replaces that of the edge's end."""
        times_s = np.sort(np.concatenate([each.sorted_times_s for each in classes.conditions]))
        roads = classes.changes.with_mean_speeds(network.roads, times_s)
        given_vph = np.full(roads.edges, np.nan) if lane_capacity_vph is None else lane_capacity_vph
        self._given_vps = given_vph[roads.lane_edge[roads.connection_from]] / 3600
        self._lane_speed_mps = roads.lane_speed_mps
        self.network, self.classes, self.weight = network, classes, classes.weight
        self.way = way = right_of_way(roads)
        movement, lane = network.connection_movement, roads.connection_from
        approach_mps = roads.lane_speed_mps[lane]
        turn_mps = np.minimum(roads.connection_speed_mps, approach_mps)
        stops = np.isin(roads.connection_state, list(b"sw")) & (way.cycle_s == 0)
        looks = (way.permitted > 0) & (way.protected == 0)
        passing_mps = np.where(stops, 0, np.minimum(turn_mps, np.where(looks, LOOKING_SPEED_MPS, np.inf)))

        discharge_mps = np.minimum(APPROACH_SPEED_SHARE * approach_mps, TURN_SPEED_SHARE * turn_mps)
        discharge_mps = np.clip(discharge_mps, 1.0, FASTEST_DISCHARGE_MPS)
        shares = classes.vehicles / classes.vehicles.sum()
        mix = list(zip(shares, classes.types, strict=True))
        self.headway_s = np.where(
            stops, STOP_SIGN_HEADWAY_S, sum(share * headway_s(kind, discharge_mps) for share, kind in mix)
        )
        self._looking_headway_s = np.maximum(
            self.headway_s, sum(share * headway_s(kind, LOOKING_SPEED_MPS) for share, kind in mix)
        )
        crosses = (roads.connection_direction == ord("s")) & (way.cycle_s == 0)
        self._critical_headway_s = np.where(crosses, CROSSING_CRITICAL_HEADWAY_S, MERGING_CRITICAL_HEADWAY_S)
        self._critical_headway_s[np.isin(roads.connection_state, list(b"wZ"))] = 0  # these take turns

        # Lanes that most of a movement's traffic may not use, or that never get green, take none of it.
        open_to = sum(s * (roads.connection_allows & np.uint64(k.needs) == k.needs) for s, k in mix) + 1e-9
        open_to = open_to * _open_share(roads, classes, times_s)
        open_to = open_to * np.where(way.protected + way.permitted > 0, 1, 1e-3)
        widest = np.zeros(len(network.movement_from))
        np.maximum.at(widest, movement, open_to)
        self.usable = open_to >= widest[movement] / 2
        self._even_split = self._normalised(self.usable.astype(np.float64))

        # Between two signals, a turn that waits for gaps serves only those who found room in its lane.
        behind_signal = np.bincount(roads.lane_edge[roads.connection_to], way.cycle_s, roads.edges) > 0
        cramped = behind_signal[roads.lane_edge[lane]] & (way.cycle_s > 0)
        room = roads.lane_length_m[lane] / sum(
            share * (kind.length_m + kind.min_gap_m) for share, kind in mix
        )
        self._room_vps = np.where(cramped, (room + 2 * SNEAKERS) / np.maximum(way.cycle_s, 1), np.inf)

        accel_mps2 = max(classes.commonest.accel_mps2, 0.1)
        onward_mps = roads.lane_speed_mps[roads.connection_to]

        def slowing_s(to_mps: Floats | float) -> Floats:
            down, up = np.maximum(approach_mps - to_mps, 0), np.maximum(onward_mps - to_mps, 0)
            return down**2 / (2 * BRAKING_MPS2 * np.maximum(approach_mps, 0.1)) + up**2 / (
                2 * accel_mps2 * np.maximum(onward_mps, 0.1)
            )

        red = 1 - way.protected - way.permitted
        self.red_wait_s = self.by_movement(way.red_wait_s)
        lost_s = (1 - red) * slowing_s(passing_mps) + red * slowing_s(0.0) + stops * STOP_SIGN_WAIT_S
        # By arc: what a lone vehicle loses at the junction.
        self.lost_s = network.by_arc(np.zeros(roads.edges), self.by_movement(lost_s) + self.red_wait_s)
        self.free_time = free_times(network, classes, DAWDLE_MPS) + self.lost_s
        self.driving_s = typical_driving_s(network, classes, DAWDLE_MPS)
        self.waiting_edge: Ints = np.append(network.movement_from, -1)[network.arc_movement]
        self._number_terms()

    def _number_terms(self) -> None:
        """Give a term to every lane but those that run on unhindered, then to every edge of departure."""
        network, roads = self.network, self.network.roads
        used = self._even_split > 0
        lane, edge = roads.connection_from, roads.lane_edge[roads.connection_from]
        onward = roads.lane_edge[roads.connection_to]
        lanes = np.diff(roads.edge_first_lane)
        plain = (self.way.protected == 1) & (lanes[onward] >= lanes[edge])
        plain &= np.bincount(network.movement_from, minlength=roads.edges)[edge] == 1
        plain &= np.bincount(network.movement_to, minlength=roads.edges)[onward] == 1
        speeds_mps = self._lane_speed_mps
        plain &= (speeds_mps[roads.connection_to] >= speeds_mps[lane]) & (
            speeds_mps[lane] >= roads.lane_speed_mps[lane]
        )
        plain &= np.isnan(self._given_vps)
        self._queueing = np.flatnonzero(used & ~plain)
        term_lane, self._term = np.unique(lane[self._queueing], return_inverse=True)
        self._departures = np.flatnonzero(network.is_departure)
        entered, self._entry_term = np.unique(network.arc_edge[self._departures], return_inverse=True)
        self._entry_lanes = lanes[entered]
        self.term_edge: Ints = np.concatenate([roads.lane_edge[term_lane], entered])
        # Lanes that lead into the same lane of the next edge share its room.
        target = network.connection_movement.astype(np.int64) * len(roads.lane_length_m) + roads.connection_to
        _, group = np.unique(target, return_inverse=True)
        self._merging = np.maximum(np.bincount(group, used)[group], 1)

    def _normalised(self, per_connection: Floats) -> Floats:
        movement = self.network.connection_movement
        return per_connection / np.bincount(movement, per_connection)[movement]

    def by_movement(self, per_connection: Floats) -> Floats:
        network = self.network
        weighted = self._even_split * per_connection
        return sums(network.connection_movement, weighted, len(network.movement_from))

    def capacities_vps(self, rate_vps: Floats) -> Floats:
        """Return what each connection could carry on a lane of its own, against these flows."""
        way, count = self.way, len(rate_vps)
        passing_vps = np.minimum(rate_vps, (way.protected + way.permitted) / self.headway_s)
        met_vps = passing_vps[way.major] * way.overlap
        opposing_vps = np.bincount(way.minor, met_vps, count)
        # At a signal the opposing queue clears first, and leaves no gaps while it does.
        clearing = np.zeros(count)
        np.maximum.at(clearing, way.minor, met_vps * self.headway_s[way.major])
        busiest = np.zeros(count)
        np.maximum.at(busiest, way.minor, np.minimum(passing_vps * self.headway_s, 0.95)[way.major])
        signalled = way.cycle_s > 0
        usable = np.where(signalled, np.maximum(way.permitted - clearing, 0) / (1 - busiest), way.permitted)
        through_gaps = usable * np.exp(-opposing_vps * self._critical_headway_s) / self._looking_headway_s
        sneaking = (signalled & (way.permitted > 0)) * SNEAKERS / np.maximum(way.cycle_s, 1)
        yielding = np.minimum(through_gaps + sneaking, way.permitted / self._looking_headway_s)
        unopposed = np.exp(-opposing_vps * way.cycle_s / 2)  # no one comes in the half cycle that matters
        yielding = np.minimum(yielding, self._room_vps + unopposed * yielding)
        # A green that the rest of the lane does not share lasts until one of the others comes to the front.
        lane = self.network.roads.connection_from
        others_vps = np.bincount(lane, rate_vps)[lane] - rate_vps
        in_a_row = rate_vps / np.maximum(others_vps, 1e-9) + (others_vps < 1e-9) * 1e9
        alone_vps = np.minimum(way.alone / self.headway_s, in_a_row / np.maximum(way.cycle_s, 1))
        capacity_vps = (way.protected - way.alone) / self.headway_s + alone_vps + yielding
        capacity_vps = np.maximum(FRICTION * capacity_vps / self._merging, LEAST_CAPACITY_VPS)
        return np.where(np.isnan(self._given_vps), capacity_vps, self._given_vps)

    def serve(self, movement_vps: Floats) -> Lanes:
        """Spread each movement over its lanes so that they are equally full."""
        lane = self.network.roads.connection_from
        demand_vps, split = movement_vps[self.network.connection_movement], self._even_split
        for turn in range(LANE_CHOICE_ROUNDS):
            if turn % (LANE_CHOICE_ROUNDS // 2) == 0:
                capacity_vps = self.capacities_vps(demand_vps * split)
            fullness = np.bincount(lane, demand_vps * split / capacity_vps)[lane]
            split = self._normalised(split / (fullness + 0.02))
        return Lanes(self.capacities_vps(demand_vps * split), split)

    def costs(
        self, flow: Floats, period_s: float, scale: float = 1.0, peaking: Floats | None = None
    ) -> Costs:
        """Return the model for vehicles spread over a period, each standing for `scale` of them.

        `peaking` is, by edge, the rate that its typical vehicle meets over its mean rate.
        """
        network, way, queueing = self.network, self.way, self._queueing
        peaking = np.ones(network.roads.edges) if peaking is None else peaking
        movement_vps = network.per_movement((self.weight[:, None] * flow).sum(axis=0)) * scale / period_s
        movement_vps = movement_vps * peaking[network.movement_from]
        capacity_vps, split = (values[queueing] for values in self.serve(movement_vps))
        movement = network.connection_movement[queueing]
        # An empty lane is described by its easiest movements, which are the ones that would fill it.
        seen = split * (movement_vps[movement] + 0.01 * capacity_vps)

        def by_lane(values: Floats) -> Floats:
            return np.bincount(self._term, seen * values) / np.bincount(self._term, seen)

        lane_vps = 1 / by_lane(1 / capacity_vps)
        green = (way.protected + way.permitted)[queueing]
        # Webster's uniform delay grows from the lone vehicle's wait to 1 / red share times that.
        rise_s = by_lane(way.red_wait_s[queueing] * green / np.maximum(1 - green, 1e-3))
        k = by_lane(
            np.where(way.cycle_s > 0, SIGNAL_K, np.where(way.permitted > 0, YIELD_K, FREE_K))[queueing]
        )

        entries = len(self._entry_lanes)
        served = np.concatenate([lane_vps, self._entry_lanes / INSERTION_HEADWAY_S]) * period_s
        spread = 8 * np.append(k, np.full(entries, FREE_K)) / served
        peak = peaking[self.term_edge]  # the same vehicles come in a shorter time
        rise_s = np.append(rise_s, np.zeros(entries))
        curves = make_curves(
            served / scale / peak, rise_s, 2.0, period_s / peak / 4, np.minimum(spread * peak, 4)
        )
        arcs, source = network.arcs_of_movements(movement)
        uses = (
            np.concatenate([arcs, self._departures]),
            np.concatenate([self._term[source], len(lane_vps) + self._entry_term]),
            np.append((split * lane_vps[self._term] / capacity_vps)[source], np.ones(len(self._departures))),
        )
        return make_costs(self.free_time, self.weight, uses, curves, tolls_s(network, self.classes))


def _open_share(roads: Roads, classes: VehicleClasses, sorted_times_s: Floats) -> Floats:
    """Return by connection the share of these times at which the commonest class may use its lanes."""
    share, needs = np.ones(len(roads.lane_edge)), classes.commonest.needs
    for lane, begin_s, end_s, remains, is_hard, _ in classes.changes.closures:
        if is_hard and remains & needs != needs:
            share[lane] -= np.diff(np.searchsorted(sorted_times_s, [begin_s, end_s]))[0] / max(
                len(sorted_times_s), 1
            )
    return np.maximum(np.minimum(share[roads.connection_from], share[roads.connection_to]), 1e-3)
