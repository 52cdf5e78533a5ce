"""The junction model in time slices, corrected by every SUMO run so far.

Queueing corrects a lane's capacity, which prices the delay that a vehicle gives to those behind it. What is
left of a movement's delay, such as a good or bad offset between signals, is added to its free time.
"""

import os
from typing import NamedTuple

import numpy as np

from sumo_bisos.model.arrays import Floats, Ragged
from sumo_bisos.model.costs import CAPACITY, RISE, Costs, sum_over_uses, term_delays
from sumo_bisos.model.junction import JunctionModel
from sumo_bisos.model.timed import Schedule, Slices, TimedCosts, drive_all
from sumo_bisos.simulation.refine_delays import Delays
from sumo_bisos.solvers.city import City

def E(n, d): return float(os.environ.get(n, d))
LONGEST_QUEUE_S = 3600.0  # the time over which an overflow queue is taken to build up
MOST_SLICES = 200
# The factors on a lane's capacity that are tried, and the spread of their logarithm before any run:
# of a lane around 1, and of a slice around its lane.
FACTORS = np.exp(np.linspace(np.log(0.15), np.log(1.7), 48))
LANE_SPREAD, SLICE_SPREAD = E("LSP", 0.25), E("SSP", 0.04)
# Delays are compared as log(delay + this), with a variance of RUN_VARIANCE + VEHICLE_VARIANCE / vehicles.
SMALL_DELAY_S = E("SD", 5.0)
RUN_VARIANCE, VEHICLE_VARIANCE = 0.15, 3.0
PRIOR_VEHICLES = 8.0  # an offset is believed by half after this many vehicles
FORGETTING = E("FG", 0.8)  # the weight that older runs keep with each new one


class _Seen(NamedTuple):
    costs: Costs
    load: Floats  # (slices, terms)
    vehicles: Floats  # by arc
    delay_s: Floats  # by arc, summed


class LearnedModel:
    def __init__(self, city: City, model: JunctionModel, slice_s: float) -> None:
        self.city, self.model = city, model
        fleet, legs = city.fleet, city.legs
        departs_s = fleet.depart_s[city.driving]
        span_s = float(np.ptp(departs_s))
        slice_s = max(slice_s, span_s / MOST_SLICES)
        self.slices = Slices(float(departs_s.min()), float(slice_s), int(np.ceil(span_s / slice_s - 0.05)) + 1 + (span_s < 0.05 * slice_s + 1e-9))
        is_first = np.arange(len(legs.vehicle)) == legs.first[legs.vehicle]
        self.schedule = Schedule(
            city.leg_class,
            np.where(is_first, fleet.depart_s[legs.vehicle], np.nan),
            (fleet.dwell_s / np.maximum(np.diff(legs.first) - 1, 1))[legs.vehicle],
            city.driving[legs.vehicle].astype(np.float64),
        )
        shape = self.slices.number, len(model.term_edge)
        self._misfit = np.zeros((len(FACTORS), *shape), np.float32)
        self._factor = np.ones(shape)
        self._offset_s = np.zeros(city.network.graph.arcs)
        self._seen: list[tuple[float, _Seen]] = []

    def _uncorrected(self, routes: Ragged) -> Costs:
        """Return the junction model for these routes, with its capacities counted per slice."""
        city = self.city
        period_s = float(np.clip(city.period_s, self.slices.length_s, LONGEST_QUEUE_S))
        flow = city.flow(routes, city.driving) * period_s / max(city.period_s, self.slices.length_s)
        costs = self.model.costs(flow, period_s, city.scale)
        costs.curves[:, CAPACITY] *= self.slices.length_s / period_s
        return costs

    def _curves(self, costs: Costs, factor: Floats | float) -> Floats:
        curves = np.tile(costs.curves, (self.slices.number, 1))
        curves[:, CAPACITY] *= np.ravel(factor)
        return curves

    def _timed(self, base: Costs, routes: Ragged) -> tuple[TimedCosts, Floats]:
        free_time = np.maximum(base.free_time + self._offset_s, 0.1 * base.free_time)
        costs = base._replace(curves=self._curves(base, self._factor), free_time=free_time)
        wait_s, surcharge_s = np.zeros((2, self.slices.number, len(self._offset_s)))
        timed = TimedCosts(costs, self.slices, wait_s, surcharge_s)
        for turn in range(3):  # the waits decide when vehicles arrive, and that decides the waits
            load = np.zeros_like(self._factor)
            drive_all(timed, load, routes, self.schedule)
            delay = np.minimum(term_delays(costs.curves, load.ravel())[0], self.slices.length_s)
            if turn < 2:
                found = np.array([sum_over_uses(costs, each) for each in delay.reshape(load.shape)])
                wait_s += (found - wait_s) / (turn + 1)
        return timed, load

    def costs(self, routes: Ragged) -> TimedCosts:
        """Return the corrected costs, with opposing flows and timing taken from these routes."""
        base = self._uncorrected(routes)
        timed, load = self._timed(base, routes)
        if E("OPP", 1):
            delay, marginal = term_delays(timed.costs.curves, load.ravel())
            harm = (load.ravel() * (marginal - delay)).reshape(load.shape)
            flow = self.city.flow(routes, self.city.driving)
            matrix = self.model.opposing_effect(flow, self.city.period_s, self.city.scale)
            timed.surcharge_s[:] = E("OPP", 1) * (matrix @ harm.T).T * self.city.scale / self.slices.length_s
        return timed

    def learn(self, routes: Ragged, delays: Delays, weight: float) -> None:
        """Take in what was measured on these routes."""
        base = self._uncorrected(routes)
        load = self._timed(base, routes)[1]
        vehicles, queueing_s = (self._by_term(base, delays, each) for each in (1.0, delays.queueing_s))
        measured = np.log(queueing_s / np.maximum(vehicles, 1e-9) + SMALL_DELAY_S).ravel()
        trust = (weight * vehicles / (RUN_VARIANCE * vehicles + VEHICLE_VARIANCE)).ravel()
        self._misfit *= FORGETTING
        for misfit, factor in zip(self._misfit, FACTORS, strict=True):
            curves = self._curves(base, factor)
            curves[:, RISE] = 0
            expected = np.log(term_delays(curves, load.ravel())[0] + SMALL_DELAY_S)
            misfit += (trust * (expected - measured) ** 2).reshape(load.shape)
        self._fit_capacities()

        arcs = len(self._offset_s)
        seen = _Seen(base, load, np.bincount(delays.arc, minlength=arcs) * 1.0, np.bincount(delays.arc, delays.delay_s, arcs))
        self._seen = [(FORGETTING * old, each) for old, each in self._seen] + [(weight, seen)]
        self._fit_offsets()

    def _by_term(self, costs: Costs, delays: Delays, values: Floats | float) -> Floats:
        """Return the sum of a value over the vehicles, by slice and term."""
        slices, arcs = self.slices, len(self._offset_s)
        position = np.clip((delays.time_s - slices.begin_s) / slices.length_s - 0.5, 0, slices.number - 1)
        early = np.minimum(position.astype(np.int64), slices.number - 2)
        late, cell = position - early, early * arcs + delays.arc
        by_arc = np.bincount(cell, (1 - late) * values, slices.number * arcs)
        by_arc += np.bincount(cell + arcs, late * values, slices.number * arcs)
        arc = np.repeat(np.arange(arcs), np.diff(costs.first_use))
        part = costs.share / np.bincount(arc, costs.share)[arc]
        terms = self._factor.shape[1]
        return np.array([np.bincount(costs.used, row[arc] * part, terms) for row in by_arc.reshape(-1, arcs)])

    def _fit_capacities(self) -> None:
        logs = np.log(FACTORS).astype(np.float32)
        of_lane = _least(logs, self._misfit.sum(axis=1) + (logs[:, None] / LANE_SPREAD) ** 2)
        self._factor = np.exp(_least(logs, self._misfit + ((logs[:, None] - of_lane) / SLICE_SPREAD)[:, None] ** 2))

    def _fit_offsets(self) -> None:
        unexplained_s, vehicles = np.zeros((2, len(self._offset_s)))
        for weight, seen in self._seen:
            delay = term_delays(self._curves(seen.costs, self._factor), seen.load.ravel())[0]
            mean = (delay.reshape(seen.load.shape) * seen.load).sum(axis=0) / np.maximum(seen.load.sum(axis=0), 1e-9)
            unexplained_s += weight * (seen.delay_s - seen.vehicles * sum_over_uses(seen.costs, mean))
            vehicles += weight * seen.vehicles
        self._offset_s = unexplained_s / (vehicles + PRIOR_VEHICLES)


def _least(grid: np.ndarray, values: np.ndarray) -> Floats:
    """Return where along the first axis the values are least, between the points of an even grid."""
    at = np.clip(values.argmin(axis=0), 1, len(grid) - 2)
    low, middle, high = (np.take_along_axis(values, (at + step)[None], 0)[0] for step in (-1, 0, 1))
    shift = np.clip(0.5 * (low - high) / np.maximum(low - 2 * middle + high, 1e-9), -1, 1)
    return (grid[at] + shift * (grid[1] - grid[0])).astype(np.float64)
