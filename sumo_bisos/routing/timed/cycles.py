"""When in its cycle a fixed-time signal lets each turn go."""

from typing import NamedTuple

import numpy as np

from sumo_bisos._support.arrays import Floats, Ints
from sumo_bisos.scenario.road_graph import RoadGraph
from sumo_bisos.scenario.signals import PERMITTED, PROTECTED, signalled_connections

BINS = 32  # of a cycle


class Timing(NamedTuple):
    """A light is one turn at a signal with a fixed cycle."""

    of_arc: Ints  # its light, or -1
    cycle_s: Floats
    offset_s: Floats
    red_s: Floats  # (lights, BINS): the wait for green of a vehicle that comes alone


def no_timing(arcs: int) -> Timing:
    return Timing(np.full(arcs, -1, np.int32), np.zeros(0), np.zeros(0), np.zeros((0, BINS)))


def signal_timing(network: RoadGraph) -> Timing:
    of_movement = np.full(len(network.movement_from) + 1, -1, np.int32)
    cycles_s: list[float] = []
    offsets_s, waits_s = [], []
    switching = {program.id for _, _, program in network.roads.signal_switches}
    for program, controlled, letters in signalled_connections(network.roads):
        if (
            any(most > least for least, most in program.ranges_s)
            or program.kind == "NEMA"
            or program.id in switching
        ):
            continue
        ends_s = np.cumsum(program.durations_s)
        starts_s, cycle_s = ends_s - program.durations_s, ends_s[-1]
        middle_s = (np.arange(BINS) + 0.5) * cycle_s / BINS
        movement, green = network.connection_movement[controlled], np.isin(letters, [*PROTECTED, *PERMITTED])
        for each in np.unique(movement):
            goes = green[:, movement == each].sum(axis=1) > 0
            if goes.any() and not goes.all():
                is_red = ~goes[np.searchsorted(ends_s, middle_s, side="right")]
                of_movement[each] = len(cycles_s)
                cycles_s.append(cycle_s)
                offsets_s.append(program.offset_s)
                waits_s.append(is_red * ((starts_s[goes, None] - middle_s) % cycle_s).min(axis=0))
    return Timing(
        of_movement[network.arc_movement],
        np.array(cycles_s, np.float64),
        np.array(offsets_s, np.float64),
        np.array(waits_s, np.float64).reshape(-1, BINS),
    )
