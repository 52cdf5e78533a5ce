"""Safe speeds by Krauss's model, for whole steps of one second."""

import numpy as np

from sumo_bisos._support.kernels import narrow_kernel
from sumo_bisos.loading.micro.tables import Record


@narrow_kernel
def braking_m(vehicle: Record, speed_mps: float) -> float:
    steps, half = np.floor(speed_mps * vehicle.per_decel), vehicle.decel_mps2 / 2
    return steps * (speed_mps - half - half * steps)


@narrow_kernel
def stopping_mps(vehicle: Record, gap_m: float, reaction_s: float) -> float:
    """Return the highest speed from which a driver with this reaction time stops within the gap."""
    gap_m = max(gap_m, 0.0)
    lead_s, half = reaction_s - 0.5, vehicle.decel_mps2 / 2
    steps = max(np.floor(np.sqrt(lead_s * lead_s + 2 * vehicle.per_decel * gap_m) - lead_s), 0.0)
    return (gap_m + half * (steps * steps + steps)) / (steps + reaction_s)


@narrow_kernel
def slowing_mps(distance_m: float, target_mps: float, decel_mps2: float) -> float:
    """Return the highest speed from which a driver is down to the target after this distance."""
    half = decel_mps2 / 2
    return min(
        max(distance_m, target_mps), np.sqrt((target_mps + half) ** 2 + 2 * decel_mps2 * distance_m) - half
    )


@narrow_kernel
def following_mps(vehicle: Record, gap_m: float, leader: Record, reaction_s: float) -> float:
    return stopping_mps(vehicle, gap_m + leader.braking_m, reaction_s)


@narrow_kernel
def is_safe_gap(follower: Record, gap_m: float, leader: Record) -> bool:
    return gap_m >= max(0.0, follower.braking_m + follower.speed_mps * follower.tau_s - leader.braking_m)


@narrow_kernel
def desired_mps(vehicle: Record, segment: Record) -> float:
    limit_mps = segment.class_limit_mps if vehicle.has_class_limit else segment.limit_mps
    return min(limit_mps * vehicle.speed_factor, vehicle.max_speed_mps)


@narrow_kernel
def travel_s(vehicle: Record, distance_m: float, from_mps: float, to_mps: float) -> float:
    """Return the least time for a distance that is begun and ended at these speeds."""
    change_s = (to_mps - from_mps) / (vehicle.accel_mps2 if to_mps > from_mps else -vehicle.decel_mps2)
    rest_m = distance_m - change_s * (from_mps + to_mps) / 2
    if rest_m < 0:
        return 2 * distance_m / (from_mps + to_mps)
    return change_s + rest_m / max(from_mps, to_mps, 0.01)


@narrow_kernel
def draw(vehicle: Record) -> np.float32:
    """Return a number from 0 to 1. Each vehicle has its own stream, which other routes do not disturb."""
    vehicle.random = vehicle.random * np.uint64(6364136223846793005) + np.uint64(1442695040888963407)
    return np.float32(np.int64(vehicle.random >> np.uint64(40))) / 2.0**24
