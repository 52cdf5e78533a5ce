"""Vehicle types merged into the few classes that route alike, and where each class may drive."""

from dataclasses import dataclass, replace

import numpy as np

from sumo_bisos._support.arrays import Bools, Floats, Ints, sums
from sumo_bisos.scenario.changes import RoadChanges
from sumo_bisos.scenario.conditions import Conditions, group_by_conditions
from sumo_bisos.scenario.fleet import Fleet, VehicleType
from sumo_bisos.scenario.own_costs import OwnCosts
from sumo_bisos.scenario.road_graph import RoadGraph
from sumo_bisos.scenario.roads import Roads, class_mask

# Queues discharge at one vehicle every REACTION_FACTOR * tau + spacing / speed seconds, and more slowly
# for vehicles that accelerate less than SUMO's default car. Fitted to saturated approaches in SUMO;
# tests/costs/test_junction.py holds the comparison.
REACTION_FACTOR = 1.2
DEFAULT_ACCEL_MPS2 = 2.6
ACCEL_EXPONENT = 0.15
TYPICAL_DISCHARGE_MPS = 8.0
# Types whose headways are within this factor of each other load a junction alike.
WEIGHT_STEP = 1.25
DEFAULT_CAR = VehicleType("", (), class_mask("passenger"), 55.56, 1.0, 5.0, 2.5, 1.0, DEFAULT_ACCEL_MPS2)


def headway_s(kind: VehicleType, discharge_mps: Floats | float) -> Floats:
    """Return the time between two such vehicles as a queue clears at the given speed."""
    spacing_m = kind.length_m + kind.min_gap_m
    headway = REACTION_FACTOR * kind.tau_s + spacing_m / np.minimum(discharge_mps, kind.max_speed_mps)
    return headway * (DEFAULT_ACCEL_MPS2 / max(kind.accel_mps2, 0.1)) ** ACCEL_EXPONENT


@dataclass(frozen=True)
class VehicleClasses:
    of_vehicle: Ints
    types: list[VehicleType]  # the commonest type of each class
    conditions: list[Conditions]
    barred: list[frozenset[int]]  # the edges whose limits it exceeds
    vehicles: Floats
    weight: Floats  # headway over the fleet's mean
    changes: RoadChanges
    own: OwnCosts

    @property
    def commonest(self) -> VehicleType:
        return self.types[int(np.argmax(self.vehicles))]


def classify(network: RoadGraph, fleet: Fleet, own: OwnCosts) -> VehicleClasses:
    """Merge types with the same permissions on this network, top speed, rough headway and conditions."""
    if len(fleet) == 0:  # a scenario of pedestrians
        alike = [DEFAULT_CAR], [Conditions(np.zeros(0), ())], [frozenset[int]()], np.ones(1), np.ones(1)
        return VehicleClasses(np.empty(0, np.int32), *alike, fleet.changes, own)
    roads, kept = network.roads, fleet.kept >= 0
    group, conditions = group_by_conditions(network, fleet, own, kept)
    masks = np.unique(np.concatenate([roads.lane_allows, roads.connection_allows]))
    masks = np.append(masks, np.array([*roads.class_speeds_mps], np.uint64))
    top_mps = roads.lane_speed_mps.max()
    used, of_vehicle, count = np.unique(
        (group * len(fleet.types) + fleet.type_index) * 2 + (kept & bool(own.edge_limits)),
        return_inverse=True,
        return_counts=True,
    )
    groups, kinds = (
        used // 2 // len(fleet.types),
        [fleet.types[code // 2 % len(fleet.types)] for code in used],
    )
    barred = [
        frozenset() if code % 2 else own.barred_edges(kind) for code, kind in zip(used, kinds, strict=True)
    ]
    headway = np.array([headway_s(kind, TYPICAL_DISCHARGE_MPS) for kind in kinds])
    weight = headway / np.average(headway, weights=count)

    found: dict[tuple, int] = {}
    leaders: list[np.intp] = []
    class_of = np.empty(len(used), np.int32)
    for each in np.argsort(-count, kind="stable"):
        kind = kinds[each]
        key = (
            (masks & np.uint64(kind.needs) == kind.needs).tobytes(),
            tuple(map(kind.must_avoid, fleet.changes.closures)),
            roads.preferences and tuple(roads.preferences.priorities_of(kind.member_classes).values()),
            groups[each],
            barred[each],
            round(min(kind.max_speed_mps, top_mps * kind.speed_factor), 1),
            round(kind.speed_factor, 1),
            round(np.log(weight[each]) / np.log(WEIGHT_STEP)),
        )
        if key not in found:
            found[key] = len(leaders)
            leaders.append(each)
        class_of[each] = found[key]
    vehicles = sums(class_of, count)
    return VehicleClasses(
        class_of[of_vehicle],
        [kinds[each] for each in leaders],
        [conditions[groups[each]] for each in leaders],
        [barred[each] for each in leaders],
        vehicles,
        np.bincount(class_of, count * weight) / vehicles,
        fleet.changes,
        own,
    )


def alone_s(kind: VehicleType, length_m: Floats, limit_mps: Floats | float, dawdle_mps: float) -> Floats:
    speed_mps = np.maximum(np.minimum(limit_mps * kind.speed_factor, kind.max_speed_mps), 1e-3)
    return length_m / np.maximum(speed_mps - dawdle_mps, speed_mps / 2)


def driving_times(
    network: RoadGraph, kind: VehicleType, signed: Roads, dawdle_mps: float = 0.0
) -> tuple[Floats, Floats]:
    """Return the seconds on each edge and across each movement when alone; infinite where forbidden.

    `signed` are the roads with the speeds that signs show.
    """
    roads, needs = network.roads, np.uint64(kind.needs)

    def seconds(length_m: Floats, limit_mps: Floats, allowed: Bools) -> Floats:
        return np.where(allowed, alone_s(kind, length_m, limit_mps, dawdle_mps), np.inf)

    lanes = seconds(
        roads.lane_length_m,
        roads.speeds_for(kind.needs, signed.lane_speed_mps),
        roads.lane_allows & needs == needs,
    )
    on_edge = np.minimum.reduceat(lanes, roads.edge_first_lane[:-1])
    crossing = seconds(
        roads.connection_length_m, signed.connection_speed_mps, roads.connection_allows & needs == needs
    )
    across = np.full(len(network.movement_from), np.inf)
    np.minimum.at(across, network.connection_movement, crossing)
    return on_edge, across


def typical_driving_s(network: RoadGraph, classes: VehicleClasses, dawdle_mps: float = 0.0) -> Floats:
    """Return the commonest type's seconds on each edge, as if it were allowed everywhere."""
    allowed_s = driving_times(network, classes.commonest, network.roads, dawdle_mps)[0]
    anywhere = driving_times(network, replace(classes.commonest, needs=0), network.roads, dawdle_mps)[0]
    return np.where(np.isfinite(allowed_s), allowed_s, anywhere)


def free_times(network: RoadGraph, classes: VehicleClasses, dawdle_mps: float = 0.0) -> Floats:
    """Return `driving_times` by class and arc, under each class's conditions and the user's own times."""
    rows = []
    for kind, (times_s, closures), barred in zip(
        classes.types, classes.conditions, classes.barred, strict=True
    ):
        signed = classes.changes.with_mean_speeds(network.roads, times_s)
        on_edge, across = driving_times(network, kind, signed, dawdle_mps)
        on_edge = classes.own.travel_times.mean_s(on_edge, times_s)
        on_edge[[*barred, *(each.place for each in closures if kind.must_avoid(each))]] = np.inf
        rows.append(network.by_arc(on_edge, across))
    return np.array(rows)


def usual_times(network: RoadGraph, classes: VehicleClasses, dawdle_mps: float = 0.0) -> Floats:
    """Return `free_times` as they are while nothing has changed on the roads."""
    conditions = [Conditions(np.zeros(0), ())] * len(classes.types)
    return free_times(network, replace(classes, conditions=conditions), dawdle_mps)


def preference_costs_s(network: RoadGraph, classes: VehicleClasses) -> Floats:
    """Return by class and arc what the scenario's preferences add to its time. Empty if there are none."""
    if (preferences := network.roads.preferences) is None:
        return np.zeros((0, 0))
    penalty_s = np.full(len(network.movement_from), np.inf)
    np.minimum.at(penalty_s, network.connection_movement, preferences.penalty_s)
    factors = [np.append(preferences.factors(kind.member_classes), 1.0) for kind in classes.types]
    # Of the least time, so that what is taken off never exceeds the time itself.
    least_s = np.nan_to_num(np.minimum(free_times(network, classes), usual_times(network, classes)), posinf=0)
    added_s = least_s * (np.array(factors)[:, network.arc_edge] - 1)
    added_s += network.by_arc(np.zeros(network.roads.edges), np.nan_to_num(penalty_s, posinf=0))
    return np.ascontiguousarray(added_s)


def tolls_s(network: RoadGraph, classes: VehicleClasses) -> Floats | None:
    """Return by class and arc the mean toll with the cost of preferences, if there is either."""
    tolls, free_s = classes.own.tolls, np.zeros(network.roads.edges)
    preference_s = preference_costs_s(network, classes)
    if not len(tolls.edge):
        return preference_s if len(preference_s) else None
    means_s = np.array(
        [
            network.by_arc(tolls.mean_s(free_s, times_s), tolls.turn_mean_s(network, times_s))
            for times_s, _ in classes.conditions
        ]
    )
    return means_s + preference_s if len(preference_s) else means_s
