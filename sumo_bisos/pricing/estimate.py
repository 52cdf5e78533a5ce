"""Prices as means over the latest loadings. Where few have passed, a turn leans on its neighbours."""

from collections.abc import Sequence
from copy import copy
from functools import reduce
from operator import iadd
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from sumo_bisos._support.arrays import Floats, Ints, Longs, Ragged, offsets, spans, sums
from sumo_bisos._support.kernels import inline_kernel, kernel, lean_kernel
from sumo_bisos._support.threads import pass_workers
from sumo_bisos.loading.lean import Passages
from sumo_bisos.pricing.turns import Turns
from sumo_bisos.routing.timed.charges import charged
from sumo_bisos.routing.timed.cycles import BINS
from sumo_bisos.routing.timed.prices import (
    EXTERNAL,
    WAIT,
    Prices,
    cells_at,
    cycle_bin,
    price_between,
    timeless_prices,
)
from sumo_bisos.scenario.demand import VehicleDemand

Singles = NDArray[np.float32]

COUNT = 2  # after WAIT and EXTERNAL
SLICE_S = 150.0
QUEUEING_S = 1.0  # an edge gets slices once its mean passage costs this much more than a lone one
PRIOR_PASSAGES = 3.0  # a mean is believed by half after this many passages
# A turn's price rises by this many percent for each percent of further vehicles.
ELASTICITY, FEWEST_VEHICLES = 2.0, 10.0


class Response(NamedTuple):
    """By cell: how the prices will answer to moves that no loading has yet shown in full."""

    unseen: Singles  # the vehicles that were moved there
    rise: Singles  # the share by which each of them raises the price


class _Sums(NamedTuple):
    """Of waits, external costs and passages."""

    by_cell: Singles
    by_cycle: Floats


class _Trips(NamedTuple):
    """The vehicles of a loading, as a kernel takes them."""

    arcs: Ragged  # by vehicle of the fleet
    vehicle_class: Ints  # likewise
    vehicle: Longs  # by row; the rest is as in `Passages`
    first: Longs
    depart_s: Floats
    passed_s: Singles
    external_s: Singles
    end_s: float


class PriceEstimate:
    def __init__(self, turns: Turns, begin_s: float, end_s: float, slice_s: float = SLICE_S) -> None:
        """Begin with the prices of empty roads, for passages between these times."""
        slice_s, timing, arcs = min(slice_s, SLICE_S), turns.timing, turns.graph.arcs
        self._turns = turns
        self.prices = timeless_prices(turns.allowed_s, turns.surcharge_s)._replace(
            begin_s=float(begin_s),
            slice_s=float(slice_s),
            slices=int((end_s - begin_s) / slice_s) + 2,
            charges=turns.charges,
            timing=timing,
            by_cycle=np.dstack([timing.red_s, 0 * timing.red_s]),
        )
        self.prices.by_cell[:, WAIT] = turns.alone_s
        self.response = Response(*np.zeros((2, arcs), np.float32))
        self._sums = _Sums(np.zeros((arcs, 3), np.float32), np.zeros((len(timing.cycle_s), BINS, 3)))
        self._loadings = 0.0  # their weight in the sums

    def continued(self, turns: Turns) -> "PriceEstimate":
        """Return an estimate that goes on from this one, with the bans and all charges of these turns."""
        estimate = copy(self)  # no array is ever changed in place
        estimate._turns = turns
        estimate.prices = self.prices._replace(
            driving_s=turns.allowed_s, charges=turns.charges, surcharge_s=turns.surcharge_s
        )
        return estimate

    def rolled(self, now_s: float) -> "PriceEstimate":
        """Return an estimate whose first slice holds this time. The slices that it gains have no passages."""
        prices, estimate = self.prices, copy(self)
        passed = int((now_s - prices.begin_s) // prices.slice_s)
        cells = np.diff(prices.first_cell)
        last = (prices.first_cell[1:] - 1).repeat(cells)
        later = np.arange(len(last)) + passed * (cells > 1).repeat(cells)
        source, is_known = np.minimum(later, last), later <= last
        estimate.prices = prices._replace(
            begin_s=prices.begin_s + passed * prices.slice_s, by_cell=prices.by_cell[source]
        )
        estimate._sums = self._sums._replace(by_cell=self._sums.by_cell[source] * is_known[:, None])
        estimate.response = Response(self.response.unseen[source] * is_known, self.response.rise[source])
        return estimate

    def expect(self, moved: Singles) -> None:
        """Note the vehicles that a step has moved into each cell."""
        self.response = self.response._replace(unseen=self.response.unseen + moved)

    def update(
        self, demand: VehicleDemand, routes: Ragged, loadings: Sequence[Passages], memory: float
    ) -> None:
        """Take in loadings of these routes, which are by leg. `memory` is the weight left to earlier ones."""
        self._add_slices(demand, routes, loadings[0])
        turns, prices = self._turns, self.prices
        new = self._measured(prices, demand, routes, loadings)
        cell_sums = np.add(new.by_cell, np.float32(memory) * self._sums.by_cell, out=new.by_cell)
        cycle_sums = new.by_cycle + memory * self._sums.by_cycle
        self._sums = _Sums(cell_sums, cycle_sums)
        self._loadings = memory * self._loadings + len(loadings)

        by_cycle = cycle_sums[..., :COUNT] / (cycle_sums[..., COUNT:] + 3 * PRIOR_PASSAGES)
        by_cycle[..., WAIT] += prices.timing.red_s
        self.prices = prices._replace(by_cell=np.empty_like(prices.by_cell), by_cycle=by_cycle)
        _estimate(turns.graph.first_out, turns.alone_s, cell_sums, self.prices)

        cells = np.diff(prices.first_cell)
        fewest = np.where(turns.is_passage, FEWEST_VEHICLES * prices.slices / cells, np.inf)
        vehicles = cell_sums[:, COUNT] / self._loadings + fewest.astype(np.float32).repeat(cells)
        self.response = Response(np.float32(memory) * self.response.unseen, ELASTICITY / vehicles)

    def _add_slices(self, demand: VehicleDemand, routes: Ragged, loading: Passages) -> None:
        """Give slices to the turns off each edge at which this loading shows queues."""
        turns, prices, tail = self._turns, self.prices, self._turns.graph.tail
        timeless = timeless_prices(turns.allowed_s, turns.surcharge_s)
        totals = self._measured(timeless, demand, routes, [loading]).by_cell
        excess_s = totals[:, WAIT] + totals[:, EXTERNAL] - (turns.alone_s + QUEUEING_S) * totals[:, COUNT]
        old = np.diff(prices.first_cell)
        new = np.where(sums(tail, excess_s)[tail] > 0, prices.slices, old)
        if (new == old).all():
            return
        source = spans(prices.first_cell[:-1], new)
        is_new = (new > old).repeat(new)
        source[is_new] = prices.first_cell[:-1][new > old].repeat(prices.slices)
        share = np.where(is_new, np.float32(1 / prices.slices), np.float32(1))
        self.prices = prices._replace(
            first_cell=offsets(new).astype(np.int32), by_cell=prices.by_cell[source]
        )
        self._sums = self._sums._replace(by_cell=self._sums.by_cell[source] * share[:, None])
        self.response = self.response._replace(unseen=self.response.unseen[source] * share)

    def _measured(
        self, prices: Prices, demand: VehicleDemand, routes: Ragged, loadings: Sequence[Passages]
    ) -> _Sums:
        """Each loading has sums of its own, so that the result is the same on any number of threads."""

        def measure(_worker: int, loading: Passages) -> _Sums:
            new = _Sums(np.zeros((len(prices.by_cell), 3), np.float32), np.zeros_like(self._sums.by_cycle))
            trips = _Trips(
                demand.legs.joined(routes),
                demand.vehicle_class,
                loading.vehicle,
                loading.first,
                loading.depart_s,
                loading.passed_s,
                loading.external_s,
                float(loading.end.time_s),
            )
            _measure(prices, self._turns, trips, np.flatnonzero(demand.dwell_s[loading.vehicle] == 0), new)
            return new

        by_loading = pass_workers().map(measure, loadings)
        return _Sums(*(reduce(iadd, parts) for parts in zip(*by_loading, strict=True)))


@lean_kernel
def _measure(prices: Prices, turns: Turns, trips: _Trips, rows: Longs, totals: _Sums) -> None:
    """Add each passage to the sums by slice and by place in the cycle, less what the other explains."""
    for row in rows:
        came_s, at, who = trips.depart_s[row], trips.first[row], trips.vehicle[row]
        kind = trips.vehicle_class[who]
        for arc in trips.arcs.values[trips.arcs.first[who] : trips.arcs.first[who + 1]]:
            if came_s > trips.end_s or at == trips.first[row + 1]:
                break
            if turns.is_passage[arc]:
                is_stuck = np.isnan(trips.passed_s[at])
                gone_s = trips.end_s + 1 if is_stuck else trips.passed_s[at]
                if min(came_s, gone_s) > -np.inf:
                    external_s = gone_s - came_s if is_stuck else trips.external_s[at]
                    _add_passage(prices, arc, came_s, gone_s - came_s, external_s, totals)
                came_s, at = gone_s, at + 1
            came_s += turns.driving_s[kind, arc] + charged(turns.charges, arc, kind, came_s, came_s)[0]


@inline_kernel
def _add_passage(
    prices: Prices, arc: int, came_s: float, wait_s: float, external_s: float, totals: _Sums
) -> None:
    early, later, weight = cells_at(prices, arc, came_s)
    light = prices.timing.of_arc[arc]
    place = cycle_bin(prices.timing, light, came_s) if light >= 0 else 0
    for part, value in enumerate((wait_s, external_s, 1.0)):
        rest = value - prices.by_cycle[light, place, part] if light >= 0 and part != COUNT else value
        totals.by_cell[early, part] += (1 - weight) * rest
        totals.by_cell[later, part] += weight * rest
        if light >= 0:
            if part != COUNT:
                value -= price_between(prices, early, later, weight, part)
            totals.by_cycle[light, place, part] += value - (part == WAIT) * prices.timing.red_s[light, place]


@kernel
def _estimate(first_out: Ints, alone_s: Floats, cell_sums: Singles, prices: Prices) -> None:
    """Estimate each turn by its own passages, and else by its usual difference from its edge's mean."""
    first, of_edge = prices.first_cell, np.empty(prices.slices)
    for node in range(len(first_out) - 1):
        arcs = range(first_out[node], first_out[node + 1])
        slices = first[first_out[node] + 1] - first[first_out[node]] if len(arcs) else 0
        for part in (WAIT, EXTERNAL):
            for when in range(slices):
                total, count = 0.0, PRIOR_PASSAGES
                for arc in arcs:
                    own = cell_sums[first[arc] + when]
                    total += own[part] - (part == WAIT) * alone_s[arc] * own[COUNT]
                    count += own[COUNT]
                of_edge[when] = total / count
            for arc in arcs:
                alone, total, count = (part == WAIT) * alone_s[arc], 0.0, PRIOR_PASSAGES
                for when in range(slices):
                    own = cell_sums[first[arc] + when]
                    total += own[part] - (alone + of_edge[when]) * own[COUNT]
                    count += own[COUNT]
                usual = alone + total / count
                for when in range(slices):
                    own = cell_sums[first[arc] + when]
                    prices.by_cell[first[arc] + when, part] = (
                        own[part] + PRIOR_PASSAGES * (of_edge[when] + usual)
                    ) / (own[COUNT] + PRIOR_PASSAGES)
