"""Vehicle types merged into the few classes that route alike, and where each class may drive."""

from dataclasses import dataclass, replace

import numpy as np

from sumo_bisos._support.arrays import Bools, Floats, Ints, sums
from sumo_bisos.scenario.fleet import Fleet, VehicleType
from sumo_bisos.scenario.road_graph import RoadGraph
from sumo_bisos.scenario.roads import class_mask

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
    avoids_closed: Bools  # false for vehicles whose route is not ours to choose
    vehicles: Floats
    weight: Floats  # headway over the fleet's mean

    @property
    def commonest(self) -> VehicleType:
        return self.types[int(np.argmax(self.vehicles))]


def classify(network: RoadGraph, fleet: Fleet, kept: Bools) -> VehicleClasses:
    """Merge types with the same permissions on this network, top speed and rough headway."""
    if len(fleet) == 0:  # a scenario of pedestrians
        return VehicleClasses(
            np.empty(0, np.int32), [DEFAULT_CAR], np.ones(1, np.bool_), np.ones(1), np.ones(1)
        )
    roads = network.roads
    masks = np.unique(np.concatenate([roads.lane_allows, roads.connection_allows]))
    masks = np.append(masks, np.array(list(set(fleet.closed.values())), np.uint64))
    top_mps = roads.lane_speed_mps.max()
    used, of_vehicle, count = np.unique(
        fleet.type_index * 2 + (kept & bool(fleet.closed)), return_inverse=True, return_counts=True
    )
    kinds = [fleet.types[code // 2] for code in used]
    headway = np.array([headway_s(kind, TYPICAL_DISCHARGE_MPS) for kind in kinds])
    weight = headway / np.average(headway, weights=count)

    found: dict[tuple, int] = {}
    leaders: list[np.intp] = []
    class_of = np.empty(len(used), np.int32)
    for each in np.argsort(-count, kind="stable"):
        kind = kinds[each]
        key = (
            (masks & np.uint64(kind.needs) == kind.needs).tobytes(),
            used[each] % 2,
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
        used[leaders] % 2 == 0,
        vehicles,
        np.bincount(class_of, count * weight) / vehicles,
    )


def driving_times(
    network: RoadGraph, kind: VehicleType, closed: dict[int, int], dawdle_mps: float = 0.0
) -> tuple[Floats, Floats]:
    """Return the seconds on each edge and across each movement when alone; infinite where forbidden."""
    roads, needs = network.roads, np.uint64(kind.needs)

    def seconds(length_m: Floats, limit_mps: Floats, allowed: Bools) -> Floats:
        speed = np.maximum(np.minimum(limit_mps * kind.speed_factor, kind.max_speed_mps), 1e-3)
        return np.where(allowed, length_m / np.maximum(speed - dawdle_mps, speed / 2), np.inf)

    lanes = seconds(roads.lane_length_m, roads.lane_speed_mps, roads.lane_allows & needs == needs)
    on_edge = np.minimum.reduceat(lanes, roads.edge_first_lane[:-1])
    on_edge[[edge for edge, remains in closed.items() if remains & kind.needs != kind.needs]] = np.inf
    crossing = seconds(
        roads.connection_length_m, roads.connection_speed_mps, roads.connection_allows & needs == needs
    )
    across = np.full(len(network.movement_from), np.inf)
    np.minimum.at(across, network.connection_movement, crossing)
    return on_edge, across


def typical_driving_s(network: RoadGraph, classes: VehicleClasses, dawdle_mps: float = 0.0) -> Floats:
    """Return the commonest type's seconds on each edge, as if it were allowed everywhere."""
    allowed_s = driving_times(network, classes.commonest, {}, dawdle_mps)[0]
    anywhere = driving_times(network, replace(classes.commonest, needs=0), {}, dawdle_mps)[0]
    return np.where(np.isfinite(allowed_s), allowed_s, anywhere)


def free_times(
    network: RoadGraph, classes: VehicleClasses, closed: dict[int, int], dawdle_mps: float = 0.0
) -> Floats:
    """Return `driving_times` by class and arc."""
    return np.array(
        [
            network.by_arc(*driving_times(network, kind, closed if avoids else {}, dawdle_mps))
            for kind, avoids in zip(classes.types, classes.avoids_closed, strict=True)
        ]
    )
