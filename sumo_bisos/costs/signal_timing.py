"""What a fixed-time signal does to a vehicle whose arrival is known to within some seconds.

A vehicle's arrival is a normal distribution. For each movement a table gives, by the place in the cycle and
the spread, how much longer than the average vehicle it waits, and when and how surely it then leaves. A red
light gathers vehicles, so it can make the spread smaller.
"""

from typing import NamedTuple

import numpy as np

from sumo_bisos._support.arrays import Floats, Ints
from sumo_bisos.costs.junction import JunctionModel
from sumo_bisos.scenario.signals import PERMITTED, PROTECTED, signalled_connections

BINS = 60  # of a cycle
SPREADS_S = 2.0 * 1.5 ** np.arange(8)
TIMING_DELAY, SHIFT, SPREAD = range(3)  # columns of the table
STOP_LOSS_S = 3.0  # of braking and pulling away


class Lights(NamedTuple):
    of_arc: Ints  # the row below, or -1 for an arc without a fixed-time signal
    cycle_s: Floats
    offset_s: Floats
    table: Floats  # (rows, spreads, bins, columns); TIMING_DELAY and SHIFT are seconds beyond the mean wait


def light_tables(model: JunctionModel, lane_use: Floats) -> Lights:
    """Return the tables. `lane_use` is, by movement, its lanes' flow over that of a clearing queue."""
    network = model.network
    row_of = np.full(len(network.movement_from) + 1, -1, np.int32)
    cycles_s, offsets_s = [], []
    tables: list[Floats] = []
    for program, connections, letters in signalled_connections(network.roads):
        if program.kind != "static":
            continue
        ends_s = np.cumsum(program.durations_s)
        phase = np.searchsorted(ends_s, (np.arange(BINS) + 0.5) * ends_s[-1] / BINS)
        green = (np.isin(letters, PROTECTED) | np.isin(letters, PERMITTED))[phase] & model.usable[connections]
        movements = network.connection_movement[connections]
        for movement in np.unique(movements):
            goes = green[:, movements == movement].any(axis=1)
            if goes.any() and not goes.all():
                row_of[movement] = len(tables)
                cycles_s.append(ends_s[-1])
                offsets_s.append(program.offset_s)
                tables.append(_table(goes, ends_s[-1], min(lane_use[movement], 0.95 * goes.mean())))
    table = np.array(tables, np.float64).reshape(-1, len(SPREADS_S), BINS, 3)
    return Lights(
        row_of[network.arc_movement], np.array(cycles_s, np.float64), np.array(offsets_s, np.float64), table
    )


def _table(goes: np.ndarray, cycle_s: float, lane_use: float) -> Floats:
    step_s = cycle_s / BINS
    # In steps of green, through four cycles: what has been served, and what is still ahead of an arrival.
    served = np.cumsum(np.tile(goes, 4))
    work = np.cumsum(lane_use - np.tile(goes, 2))
    ahead = (work - np.minimum.accumulate(np.minimum(work, 0)))[BINS:]
    arrival = np.arange(BINS, 2 * BINS)
    wait_s = (np.searchsorted(served, served[arrival - 1] + ahead, side="right") - arrival) * step_s
    wait_s = wait_s + STOP_LOSS_S * (wait_s > 0)

    angle = 2 * np.pi * np.arange(BINS) / BINS
    blur = np.exp(-0.5 * np.outer(SPREADS_S * 2 * np.pi / cycle_s, np.fft.fftfreq(BINS, 1 / BINS)) ** 2)

    def blurred(values: np.ndarray) -> np.ndarray:
        return np.fft.ifft(np.fft.fft(values) * blur)

    mean_s = blurred(wait_s).real
    leaving = blurred(np.exp(1j * (angle + 2 * np.pi * wait_s / cycle_s)))
    beyond_s = (
        np.angle(leaving * np.exp(-1j * (angle + 2 * np.pi * mean_s / cycle_s))) * cycle_s / (2 * np.pi)
    )
    spread_s = np.sqrt(-2 * np.log(np.clip(np.abs(leaving), 1e-3, 1))) * cycle_s / (2 * np.pi)
    timing_delay_s = mean_s - wait_s.mean()
    return np.stack([timing_delay_s, timing_delay_s + beyond_s, spread_s], axis=-1)
