"""What one more vehicle costs at each turn and time: its own wait, and its external cost to all others.

Each is the sum of a part by time slice and, at a fixed-time signal, a part by the place in the cycle. A turn
has a cell for each slice only if queues have been seen at its edge. Any other has one cell for all times.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from sumo_bisos._support.arrays import Floats, Ints
from sumo_bisos._support.kernels import inline_kernel
from sumo_bisos.routing.timed.charges import Charges, no_charges
from sumo_bisos.routing.timed.cycles import BINS, Timing, no_timing

WAIT, EXTERNAL = range(2)


class Prices(NamedTuple):
    driving_s: Floats  # (classes, arcs); infinite where forbidden
    begin_s: float
    slice_s: float
    slices: int
    first_cell: Ints  # those of arc `a` are `first_cell[a]:first_cell[a + 1]`
    by_cell: NDArray[np.float32]  # (cells, WAIT and EXTERNAL)
    timing: Timing
    by_cycle: Floats  # (lights, BINS, WAIT and EXTERNAL), with the wait for green
    charges: Charges
    surcharge_s: Floats  # by arc: a price that takes no time

    def congestion_s(self, own_weight: float, externality_weight: float) -> Floats:
        """Return by arc the mean of the wait and the external cost, with these weights."""
        weights, first = np.array([own_weight, externality_weight], float), self.first_cell
        mean_s = np.add.reduceat(self.by_cell, first[:-1]) @ weights / np.diff(first)
        return np.maximum(
            mean_s + np.append(self.by_cycle.mean(axis=1) @ weights, 0.0)[self.timing.of_arc], 0.0
        )

    def usual_s(self, externality_weight: float, congestion: float) -> Floats:
        """Return by arc the least driving time, plus this share of the mean price of congestion."""
        preference_s = self.charges.preference_s
        least_s = (self.driving_s + preference_s if len(preference_s) else self.driving_s).min(axis=0)
        return least_s + congestion * self.congestion_s(1, externality_weight)


def timeless_prices(cost: Floats, surcharge_s: Floats) -> Prices:
    """Return prices that are nothing but a cost by class and arc, and a surcharge by arc."""
    arcs = cost.shape[1]
    cells = np.arange(arcs + 1, dtype=np.int32), np.zeros((arcs, 2), np.float32)
    return Prices(
        cost, 0.0, 1.0, 2, *cells, no_timing(arcs), np.zeros((0, BINS, 2)), no_charges(), surcharge_s
    )


@inline_kernel
def cells_at(prices: Prices, arc: int, time_s: float) -> tuple[np.int64, np.int64, float]:
    """Return the cells of the slices whose middles lie around a time, and the later one's weight."""
    first, last = np.int64(prices.first_cell[arc]), prices.slices - 1
    if prices.first_cell[arc + 1] == first + 1:
        return first, first, 0.0
    position = min(max((time_s - prices.begin_s) / prices.slice_s - 0.5, 0.0), last)
    early = min(int(position), last - 1)
    return first + early, first + early + 1, position - early


@inline_kernel
def price_between(prices: Prices, early: int, later: int, weight: float, part: int) -> float:
    return (1 - weight) * prices.by_cell[early, part] + weight * prices.by_cell[later, part]


@inline_kernel
def cycle_bin(timing: Timing, light: int, time_s: float) -> int:
    return int(np.floor((time_s - timing.offset_s[light]) * (BINS / timing.cycle_s[light]))) & (BINS - 1)
