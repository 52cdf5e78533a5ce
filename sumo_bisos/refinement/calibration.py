"""Correcting the lean loader, lane by lane, where SUMO has shown it to be wrong."""

from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from sumo_bisos._support.arrays import Floats, Ragged
from sumo_bisos._support.threads import side_by_side
from sumo_bisos.assignment.dynamic.problem import DynamicProblem
from sumo_bisos.costs.junction import JunctionModel
from sumo_bisos.loading.loader import Loading
from sumo_bisos.refinement.lane_delays import lane_delays

ROUNDS = 8
FRICTION_RANGE = (-0.4, 1.2)
# A lane's correction grows while the error keeps its sign, and is halved once it has overshot (Rprop, by
# Riedmiller and Braun 1993).
FIRST_CORRECTION, GROWTH = 0.04, 1.4
# Two totals of delay are compared as if each vehicle had this much more, and each lane this much. They agree
# while their logarithms are within the tolerance.
SMALL_DELAY_S, SMALL_TOTAL_S, TOLERANCE = 10.0, 1500.0, 0.12
FEW_VEHICLES = 20  # what is left unexplained on a lane is believed by half after this many


class Calibration(NamedTuple):
    friction: Floats  # by lane, for the loader
    unexplained_s: Floats  # by arc: a vehicle's delay in SUMO beyond that in the corrected loader


def calibrate(
    model: JunctionModel, problem: DynamicProblem, runs: Sequence[tuple[Ragged, Loading]]
) -> Calibration:
    """Fit the loader's friction so that its lanes delay as much as in these runs, each of some routes."""
    loader, network = problem.loader, model.network
    delays_of = partial(lane_delays, model, loader.links, problem.demand.depart_s)

    def loaded_delay_s(friction: Floats, edges: Ragged, seed: int) -> Floats:
        return delays_of(loader.with_friction(friction).load(edges, seed)).delay_s

    edges = [network.edges_of(problem.demand.legs.joined(routes)) for routes, _ in runs]
    delay_s, vehicles = np.sum([delays_of(run) for _, run in runs], axis=0)
    small_s = SMALL_DELAY_S * vehicles + SMALL_TOTAL_S * len(runs)
    friction, measured_s, loaded_s = loader.friction, delay_s + small_s, []
    correction, earlier = np.full(len(friction), FIRST_CORRECTION), np.zeros(len(friction))
    for first_seed in range(0, ROUNDS * len(runs), len(runs)):
        tasks = [partial(loaded_delay_s, friction, each, seed) for seed, each in enumerate(edges, first_seed)]
        loaded_s.append(sum(side_by_side(tasks, problem.threads, problem.stop, loader.cancel)) + small_s)
        error = np.log(measured_s / loaded_s[-1])
        direction = np.sign(error) * (np.abs(error) > TOLERANCE)
        correction *= np.select([direction * earlier > 0, direction * earlier < 0], [GROWTH, 0.5], 1.0)
        friction, earlier = np.clip(friction + direction * correction, *FRICTION_RANGE), direction
    left_s = np.maximum(measured_s - np.exp(TOLERANCE) * (loaded_s[-2] + loaded_s[-1]) / 2, 0.0)
    by_movement = model.by_movement((left_s / (vehicles + FEW_VEHICLES))[network.roads.connection_from])
    return Calibration(friction, network.by_arc(np.zeros(network.roads.edges), by_movement))
