"""What one more vehicle costs at each turn and time: its own wait, and its harm to all others.

Both are means over the latest loadings. Each is the sum of a part by time slice and, at a fixed-time signal,
a part by the place in the cycle. Where few have passed, it leans on the other turns off the same edge.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from sumo_bisos._support.arrays import Bools, Floats, Ints, Longs, Ragged
from sumo_bisos._support.kernels import inline_kernel, kernel, lean_kernel
from sumo_bisos.assignment.dynamic.timing import BINS, Timing, signal_timing
from sumo_bisos.costs.junction import DAWDLE_MPS, JunctionModel
from sumo_bisos.loading.lean.loader import LeanLoading
from sumo_bisos.scenario.classes import free_times
from sumo_bisos.scenario.demand import VehicleDemand

WAIT, HARM, COUNT = range(3)
SLICE_S = 150.0
MOST_CELLS = 4_000_000  # slices times arcs; beyond that, slices are made longer to bound the memory
LAST_TRIP_S = 1200.0  # the slices go on for this long after the last departure
LONGER = 4.0  # means over all slices remember this many times as many loadings
PRIOR_PASSAGES = 3.0  # a mean is believed by half after this many passages
# A turn's price rises by this many percent for each percent of further vehicles.
ELASTICITY, FEWEST_VEHICLES = 2.0, 10.0
ROOM = 0.3  # the share of further vehicles that a turn may get before loadings have shown what they do
KNEE_S = 2000.0  # greater harm comes of rare jams, and counts only by its logarithm
UNEXPLAINED_WEIGHT = 2.0  # a delay that only SUMO shows is taken to harm others as much again


class Prices(NamedTuple):
    driving_s: Floats  # (classes, arcs); infinite where forbidden
    begin_s: float
    slice_s: float
    by_slice: Floats  # (slices, arcs, WAIT and HARM)
    timing: Timing
    by_cycle: Floats  # (lights, BINS, WAIT and HARM), with the wait for green


def timeless_prices(cost: Floats) -> Prices:
    """Return prices that are nothing but a cost by class and arc."""
    none = np.zeros((0, BINS))
    timing = Timing(np.full(cost.shape[1], -1, np.int32), np.zeros(0), np.zeros(0), none, none)
    return Prices(cost, 0.0, 1.0, np.zeros((2, cost.shape[1], 2)), timing, np.zeros((0, BINS, 2)))


@inline_kernel
def between(prices: Prices, time_s: float) -> tuple[int, float]:
    """Return the slice whose middle comes before this time, and the weight of the slice after it."""
    last = len(prices.by_slice) - 1
    position = min(max((time_s - prices.begin_s) / prices.slice_s - 0.5, 0.0), last)
    early = min(int(position), last - 1)
    return early, position - early


@inline_kernel
def cycle_bin(timing: Timing, light: int, time_s: float) -> int:
    return int(np.floor((time_s - timing.offset_s[light]) * (BINS / timing.cycle_s[light]))) & (BINS - 1)


class PriceEstimate:
    def __init__(
        self, model: JunctionModel, demand: VehicleDemand, slice_s: float, unexplained_s: Floats
    ) -> None:
        """`unexplained_s` is by arc the delay that the loader is known to miss, and may change later."""
        self._unexplained_s, self._surcharge_s = unexplained_s, np.zeros_like(unexplained_s)
        network, arcs = model.network, model.network.graph.arcs
        departs_s = demand.depart_s[demand.driving]
        span_s = float(np.ptp(departs_s)) + LAST_TRIP_S
        slice_s = max(min(slice_s, SLICE_S), span_s * arcs / MOST_CELLS)
        slices, timing = int(span_s / slice_s) + 2, signal_timing(network)
        driving_s = free_times(network, model.classes, {}, DAWDLE_MPS)
        with np.errstate(invalid="ignore"):
            lost_s = np.nan_to_num(np.fmin.reduce(model.free_time - driving_s), posinf=0.0)
        self._alone_s = np.maximum(
            lost_s - (timing.of_arc >= 0) * np.append(model.red_wait_s, 0.0)[network.arc_movement], 0.0
        )
        self._demand, self._graph, self._driving_s = (
            demand,
            network.graph,
            np.where(np.isfinite(driving_s), driving_s, 0.0),
        )
        self.prices = Prices(
            np.where(np.isfinite(model.free_time), driving_s, np.inf), float(departs_s.min()), float(slice_s),
            np.zeros((slices, arcs, 2)), timing, np.dstack([timing.red_s, 0 * timing.red_s]),
        )  # fmt: skip
        self._slice_sums, self._arc_sums = np.zeros((slices, arcs, 3)), np.zeros((arcs, 3))
        self._cycle_sums = np.zeros((len(timing.cycle_s), BINS, 3))
        self._loadings = 0.0  # their weight in the sums
        # By slice and arc: the vehicles that were moved there and that the prices do not yet reflect,
        # what each of them adds to the price, and how many there may be.
        self.unseen, self.slope_s, self.room = np.zeros((3, slices, arcs))

    def update(self, routes: Ragged, loadings: Sequence[LeanLoading], memory: float) -> None:
        """Take in loadings of these routes, which are by leg. `memory` is the weight left to earlier ones."""
        demand, prices = self._demand, self.prices
        self._slice_sums *= memory
        self._arc_sums *= 1 - (1 - memory) / LONGER
        self._cycle_sums *= 1 - (1 - memory) / LONGER
        self.unseen *= memory
        self._loadings = self._loadings * memory + len(loadings)
        prices.by_slice[..., HARM] -= self._surcharge_s
        for each in loadings:
            _measure(
                prices, self._driving_s, demand.legs.joined(routes), demand.vehicle_class, demand.dwell_s > 0,
                each.vehicle, each.edges.first, each.depart_s, each.passed_s, KNEE_S * np.log1p(each.harm_s /
                KNEE_S), each.end_s, self._slice_sums, self._cycle_sums,
            )  # fmt: skip
        _estimate(
            self._graph.first_out, self._alone_s, self._slice_sums, self._arc_sums, memory, prices.by_slice
        )
        prices.by_cycle[:] = self._cycle_sums[..., :COUNT] / (
            self._cycle_sums[..., COUNT:] + 3 * PRIOR_PASSAGES
        )
        prices.by_cycle[..., WAIT] += prices.timing.red_s
        self._surcharge_s = UNEXPLAINED_WEIGHT * self._unexplained_s
        prices.by_slice[..., HARM] += self._surcharge_s
        vehicles = self._slice_sums[..., COUNT] / self._loadings
        congestion_s = np.maximum(prices.by_slice[..., WAIT] + prices.by_slice[..., HARM], 0.0)
        self.slope_s[:] = ELASTICITY * congestion_s / (vehicles + FEWEST_VEHICLES)
        self.room[:] = ROOM * (vehicles + FEWEST_VEHICLES)


@lean_kernel
def _measure(
    prices: Prices, driving_s: Floats, arcs: Ragged, vehicle_class: Ints, has_stops: Bools, vehicle: Longs,
    first: Longs, depart_s: Floats, passed_s: Floats, harm_s: Floats, end_s: float, slice_sums: Floats,
    cycle_sums: Floats,
) -> None:  # fmt: skip
    """Add each passage to the sums of either part, less what the other part explains."""
    for row in range(len(vehicle)):
        came_s = depart_s[row]
        for at in range(first[row], first[row] if has_stops[vehicle[row]] else first[row + 1]):
            if came_s > end_s:
                break
            arc = arcs.values[arcs.first[vehicle[row]] + at - first[row]]
            is_stuck, light = np.isnan(passed_s[at]), prices.timing.of_arc[arc]
            wait_s = (end_s if is_stuck else passed_s[at]) - came_s
            early, late = between(prices, came_s)
            place = cycle_bin(prices.timing, light, came_s) if light >= 0 else 0
            for part, value in enumerate((wait_s, wait_s if is_stuck else harm_s[at], 1.0)):
                rest = value - prices.by_cycle[light, place, part] if light >= 0 and part != COUNT else value
                slice_sums[early, arc, part] += (1 - late) * rest
                slice_sums[early + 1, arc, part] += late * rest
                if light >= 0:
                    if part != COUNT:
                        value -= (1 - late) * prices.by_slice[early, arc, part] + late * prices.by_slice[
                            early + 1, arc, part
                        ]
                    cycle_sums[light, place, part] += (
                        value - (part == WAIT) * prices.timing.red_s[light, place]
                    )
            if is_stuck:
                break
            came_s = passed_s[at] + driving_s[vehicle_class[vehicle[row]], arc]


@kernel
def _estimate(
    first_out: Ints, alone_s: Floats, slice_sums: Floats, arc_sums: Floats, memory: float, by_slice: Floats
) -> None:
    """Estimate each turn by its own passages, and else as the edge's mean plus its usual difference from
    that.
    """
    slices = len(slice_sums)
    of_edge = np.empty(slices)
    for node in range(len(first_out) - 1):
        arcs = range(first_out[node], first_out[node + 1])
        for arc in arcs:
            arc_sums[arc, COUNT] += (1 - memory) * slice_sums[:, arc, COUNT].sum()
        for part in (WAIT, HARM):
            for when in range(slices):
                total, count = 0.0, PRIOR_PASSAGES
                for arc in arcs:
                    total += (
                        slice_sums[when, arc, part]
                        - (part == WAIT) * alone_s[arc] * slice_sums[when, arc, COUNT]
                    )
                    count += slice_sums[when, arc, COUNT]
                of_edge[when] = total / count
            for arc in arcs:
                alone = (part == WAIT) * alone_s[arc]
                for when in range(slices):
                    arc_sums[arc, part] += (1 - memory) * (
                        slice_sums[when, arc, part] - (alone + of_edge[when]) * slice_sums[when, arc, COUNT]
                    )
                usual = alone + arc_sums[arc, part] / (arc_sums[arc, COUNT] + PRIOR_PASSAGES)
                for when in range(slices):
                    by_slice[when, arc, part] = (
                        slice_sums[when, arc, part] + PRIOR_PASSAGES * (of_edge[when] + usual)
                    ) / (slice_sums[when, arc, COUNT] + PRIOR_PASSAGES)
