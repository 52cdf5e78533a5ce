"""Prices as means over the latest loadings. Where few have passed, a turn leans on its neighbours."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from sumo_bisos._support.arrays import Bools, Floats, Ints, Longs, Ragged, offsets, spans, sums
from sumo_bisos._support.kernels import inline_kernel, kernel, lean_kernel
from sumo_bisos._support.threads import pass_workers
from sumo_bisos.costs.junction import DAWDLE_MPS, JunctionModel
from sumo_bisos.loading.lean import Passages
from sumo_bisos.loading.micro.links import Links
from sumo_bisos.pricing.charges import charges_of
from sumo_bisos.routing.timed.charges import Charges, charged
from sumo_bisos.routing.timed.cycles import BINS, Timing, no_timing, signal_timing
from sumo_bisos.routing.timed.prices import (
    EXTERNAL,
    WAIT,
    Prices,
    cells_at,
    cycle_bin,
    price_between,
    timeless_prices,
)
from sumo_bisos.scenario.classes import usual_times
from sumo_bisos.scenario.demand import VehicleDemand
from sumo_bisos.scenario.graph import Graph

Singles = NDArray[np.float32]

COUNT = 2  # after WAIT and EXTERNAL
SLICE_S = 150.0
QUEUEING_S = 1.0  # an edge gets slices once its mean passage costs this much more than a lone one
LONGER = 4.0  # means over all slices remember this many times as many loadings
PRIOR_PASSAGES = 3.0  # a mean is believed by half after this many passages
# A turn's price rises by this many percent for each percent of further vehicles.
ELASTICITY, FEWEST_VEHICLES = 2.0, 10.0
ROOM = 0.3  # the share of further vehicles that a turn may get before loadings have shown what they do
BUSY_SLICES = 1 / 3  # the moves onto a turn without slices are taken to fall into this share of them
HALVED_PASSAGES = 2_000_000


class Turns(NamedTuple):
    """What is known of the arcs before any loading."""

    graph: Graph
    driving_s: Floats  # (classes, arcs); 0 where forbidden
    allowed_s: Floats  # the same, but infinite where forbidden
    alone_s: Floats  # what a lone vehicle loses at the junction, but for a wait that `timing` gives
    is_passage: Bools  # of the loader; the other arcs lie within a link
    timing: Timing
    charges: Charges


def turns_of(model: JunctionModel, links: Links, sees_cycles: bool) -> Turns:
    network = model.network
    timing = signal_timing(network) if sees_cycles else no_timing(network.graph.arcs)
    allowed_s = usual_times(network, model.classes, DAWDLE_MPS)
    red_s = (timing.of_arc >= 0) * np.append(model.red_wait_s, 0.0)[network.arc_movement]
    is_passage = network.is_departure | np.append(links.is_first, False)[network.arc_edge]
    return Turns(
        network.graph,
        np.where(np.isfinite(allowed_s), allowed_s, 0.0),
        allowed_s,
        np.maximum(model.lost_s - red_s, 0.0) * is_passage,
        is_passage,
        timing,
        charges_of(model),
    )


class Moves(NamedTuple):
    """By cell: what a step must know of the vehicles that the prices do not yet reflect."""

    unseen: Singles  # moved there by earlier steps
    latest: Singles  # and by this one
    rise: Singles  # the share by which each of them raises the price
    room: Singles  # how many there may be


class PriceEstimate:
    def __init__(
        self, turns: Turns, demand: VehicleDemand, begin_s: float, end_s: float, slice_s: float
    ) -> None:
        self._turns, self._demand = turns, demand
        slice_s, timing, arcs = min(slice_s, SLICE_S), turns.timing, turns.graph.arcs
        self.prices = timeless_prices(turns.allowed_s)._replace(
            begin_s=float(begin_s),
            slice_s=float(slice_s),
            slices=int((end_s - begin_s) / slice_s) + 2,
            charges=turns.charges,
            timing=timing,
            by_cycle=np.dstack([timing.red_s, 0 * timing.red_s]),
        )
        self.prices.by_cell[:, WAIT] = turns.alone_s
        self._cell_sums, self._arc_sums = np.zeros((arcs, 3), np.float32), np.zeros((arcs, 3))
        self._cycle_sums = np.zeros((len(timing.cycle_s), BINS, 3))
        self._loadings = 0.0  # their weight in the sums
        self.moves = Moves(*np.zeros((4, arcs), np.float32))
        self._unexplained_s = np.zeros(arcs, np.float32)

    def update(
        self, routes: Ragged, loadings: Sequence[Passages], memory: float, unexplained_s: Floats
    ) -> None:
        """Take in loadings of these routes, which are by leg. `memory` is the weight left to earlier ones.

        `unexplained_s` is by arc the delay that the loader is known to miss. It harms others as much again.
        """
        self._add_slices(routes, loadings[0])
        prices, cells = self.prices, np.diff(self.prices.first_cell)
        self._cell_sums *= memory
        self._arc_sums *= 1 - (1 - memory) / LONGER
        self._cycle_sums *= 1 - (1 - memory) / LONGER
        for moved in self.moves.unseen, self.moves.latest:
            moved *= memory
        self._loadings = self._loadings * memory + len(loadings)
        prices.by_cell[:] -= self._unexplained_s.repeat(cells)[:, None]
        self._measure(prices, routes, loadings, self._cell_sums, self._cycle_sums)
        _estimate(
            self._turns.graph.first_out, self._turns.alone_s, self._cell_sums, self._arc_sums, memory, prices
        )
        prices.by_cycle[:] = self._cycle_sums[..., :COUNT] / (
            self._cycle_sums[..., COUNT:] + 3 * PRIOR_PASSAGES
        )
        prices.by_cycle[..., WAIT] += prices.timing.red_s
        self._unexplained_s[:] = unexplained_s
        prices.by_cell[:] += self._unexplained_s.repeat(cells)[:, None]

        fewest = FEWEST_VEHICLES * np.where(cells > 1, 1, max(BUSY_SLICES * prices.slices, 1))
        fewest = np.where(self._turns.is_passage, fewest, np.inf).astype(np.float32)
        vehicles = self._cell_sums[:, COUNT] / self._loadings + fewest.repeat(cells)
        self.moves.rise[:], self.moves.room[:] = ELASTICITY / vehicles, ROOM * vehicles

    def end_step(self, is_kept: bool) -> None:
        self.moves.unseen[:] += is_kept * self.moves.latest
        self.moves.latest[:] = 0

    def _add_slices(self, routes: Ragged, loading: Passages) -> None:
        """Give slices to the turns off each edge at which this loading shows queues."""
        turns, prices, tail = self._turns, self.prices, self._turns.graph.tail
        totals, timeless = np.zeros((len(tail), 3), np.float32), timeless_prices(turns.allowed_s)
        self._measure(timeless, routes, [loading], totals, self._cycle_sums)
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
        self._cell_sums = self._cell_sums[source] * share[:, None]
        self.moves = Moves(*(each[source] * share for each in self.moves))

    def _measure(
        self,
        prices: Prices,
        routes: Ragged,
        loadings: Sequence[Passages],
        cell_sums: Singles,
        cycle_sums: Floats,
    ) -> None:
        """Large loadings are measured in two halves, each with sums of its own, whatever the threads."""
        demand, halves = self._demand, [(cell_sums, cycle_sums)]
        if len(loadings[0].passed_s) > HALVED_PASSAGES:
            halves.append((np.zeros_like(cell_sums), np.zeros_like(cycle_sums)))

        def measure(_worker: int, half: int) -> None:
            for each in loadings:
                rows = np.array_split(np.flatnonzero(demand.dwell_s[each.vehicle] == 0), len(halves))[half]
                _measure(
                    prices,
                    self._turns,
                    demand.legs.joined(routes),
                    demand.vehicle_class,
                    rows,
                    each.vehicle,
                    each.first,
                    each.depart_s,
                    each.passed_s,
                    each.external_s,
                    float(each.end.time_s),
                    *halves[half],
                )

        pass_workers().map(measure, range(len(halves)))
        for more_cell_sums, more_cycle_sums in halves[1:]:
            cell_sums += more_cell_sums
            cycle_sums += more_cycle_sums


@lean_kernel
def _measure(
    prices: Prices,
    turns: Turns,
    arcs: Ragged,
    vehicle_class: Ints,
    rows: Longs,
    vehicle: Longs,
    first: Longs,
    depart_s: Floats,
    passed_s: Singles,
    external_s: Singles,
    end_s: float,
    cell_sums: Singles,
    cycle_sums: Floats,
) -> None:
    """Add each passage to the sums of either part, less what the other part explains."""
    for row in rows:
        came_s, at, who = depart_s[row], first[row], vehicle[row]
        for arc in arcs.values[arcs.first[who] : arcs.first[who + 1]]:
            if came_s > end_s or at == first[row + 1]:
                break
            if turns.is_passage[arc]:
                is_stuck = np.isnan(passed_s[at])
                gone_s = end_s + 1 if is_stuck else passed_s[at]
                if min(came_s, gone_s) > -np.inf:
                    caused_s = gone_s - came_s if is_stuck else external_s[at]
                    _add_passage(prices, arc, came_s, gone_s - came_s, caused_s, cell_sums, cycle_sums)
                came_s, at = gone_s, at + 1
            came_s += (
                turns.driving_s[vehicle_class[who], arc]
                + charged(turns.charges, arc, vehicle_class[who], came_s, came_s)[0]
            )


@inline_kernel
def _add_passage(
    prices: Prices,
    arc: int,
    came_s: float,
    wait_s: float,
    external_s: float,
    cell_sums: Singles,
    cycle_sums: Floats,
) -> None:
    early, later, weight = cells_at(prices, arc, came_s)
    light = prices.timing.of_arc[arc]
    place = cycle_bin(prices.timing, light, came_s) if light >= 0 else 0
    for part, value in enumerate((wait_s, external_s, 1.0)):
        rest = value - prices.by_cycle[light, place, part] if light >= 0 and part != COUNT else value
        cell_sums[early, part] += (1 - weight) * rest
        cell_sums[later, part] += weight * rest
        if light >= 0:
            if part != COUNT:
                value -= price_between(prices, early, later, weight, part)
            cycle_sums[light, place, part] += value - (part == WAIT) * prices.timing.red_s[light, place]


@kernel
def _estimate(
    first_out: Ints, alone_s: Floats, cell_sums: Singles, arc_sums: Floats, memory: float, prices: Prices
) -> None:
    """Estimate each turn by its own passages, and else by its usual difference from its edge's mean."""
    first, of_edge = prices.first_cell, np.empty(prices.slices)
    for node in range(len(first_out) - 1):
        arcs = range(first_out[node], first_out[node + 1])
        slices = first[first_out[node] + 1] - first[first_out[node]] if len(arcs) else 0
        for arc in arcs:
            for cell in range(first[arc], first[arc + 1]):
                arc_sums[arc, COUNT] += (1 - memory) * cell_sums[cell, COUNT]
        for part in (WAIT, EXTERNAL):
            for when in range(slices):
                total, count = 0.0, PRIOR_PASSAGES
                for arc in arcs:
                    own = cell_sums[first[arc] + when]
                    total, count = (
                        total + own[part] - (part == WAIT) * alone_s[arc] * own[COUNT],
                        count + own[COUNT],
                    )
                of_edge[when] = total / count
            for arc in arcs:
                alone = (part == WAIT) * alone_s[arc]
                for when in range(slices):
                    own = cell_sums[first[arc] + when]
                    arc_sums[arc, part] += (1 - memory) * (own[part] - (alone + of_edge[when]) * own[COUNT])
                usual = alone + arc_sums[arc, part] / (arc_sums[arc, COUNT] + PRIOR_PASSAGES)
                for when in range(slices):
                    own = cell_sums[first[arc] + when]
                    prices.by_cell[first[arc] + when, part] = (
                        own[part] + PRIOR_PASSAGES * (of_edge[when] + usual)
                    ) / (own[COUNT] + PRIOR_PASSAGES)
