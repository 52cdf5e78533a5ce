"""The junction model in time slices, corrected by the loadings so far.

Queueing corrects a lane's capacity, which prices the delay that a vehicle gives to those behind it. What is
left of a movement's delay is added to its free time.
"""

from typing import NamedTuple

import numpy as np

from sumo_bisos._support.arrays import Floats, Ragged, sums
from sumo_bisos.assignment.dynamic.delays import Delays
from sumo_bisos.costs.junction import JunctionModel
from sumo_bisos.costs.signal_timing import TIMING_DELAY, light_tables
from sumo_bisos.costs.terms import (
    CAPACITY,
    RISE,
    Costs,
    sum_over_uses,
    term_delays,
    term_loads,
    with_free_time,
)
from sumo_bisos.costs.time_dependent import Schedule, Slices, TimedCosts, drive_all
from sumo_bisos.scenario.demand import VehicleDemand

QUEUE_S = 1800.0  # the time over which an overflow queue is taken to build up
MOST_CELLS = 2_000_000  # slices times arcs; beyond that, slices are made longer to bound the memory
# The factors on a lane's capacity that are tried, and the spread of their logarithm before any run:
# of a lane around 1, and of a slice around its lane.
LOG_FACTORS = np.linspace(np.log(0.15), np.log(1.5), 48)
LANE_SPREAD, SLICE_SPREAD = 0.25, 0.05
# A lane that queues less than expected is more often shielded by a bottleneck upstream than wider.
LANE_SPREAD_UP = 0.06
# A capacity is set this many standard deviations below its estimate: too high a guess costs far more.
CAUTION = 0.3
# Delays are compared as log(delay + this), with a variance of RUN_VARIANCE + VEHICLE_VARIANCE / vehicles.
SMALL_DELAY_S = 5.0
RUN_VARIANCE, VEHICLE_VARIANCE = 0.15, 3.0
FIRST_TRUST = 0.6  # the share of the expected timing delay at signals that is believed before any run
LEAST_FREE_SHARE = 0.1  # of an arc's free time that no offset takes away
JITTER_SHARE = 0.5  # of an arc's root mean square queueing, by which it blurs the time of arrival
PRIOR_VEHICLES = 8.0  # an offset is believed by half after this many vehicles


class Evidence(NamedTuple):
    """One run, reduced to sums."""

    flow: Floats  # (slices, arcs): load that the routes bring, by the model's clock
    vehicles: Floats  # (slices, arcs): those that were measured
    queueing_s: Floats  # (slices, arcs)
    # By arc:
    delay_s: Floats
    queueing_squared: Floats
    timing_delay_s: Floats  # what the lights were expected to add
    # Of the timing delay about each arc's mean: its square, and its product with the delay that came of it.
    timing_squared: float
    timing_realised: float


class LearnedModel:
    def __init__(self, model: JunctionModel, demand: VehicleDemand, static: Ragged, slice_s: float) -> None:
        self.model, self._demand = model, demand
        legs, network = demand.legs, model.network
        departs_s = demand.depart_s[demand.driving]
        span_s = float(np.ptp(departs_s))
        slice_s = float(max(slice_s, span_s * network.graph.arcs / MOST_CELLS))
        self.slices = Slices(float(departs_s.min()), slice_s, max(round(span_s / slice_s), 1) + 1)
        is_first = np.arange(len(legs.vehicle)) == legs.first[legs.vehicle]
        self.schedule = Schedule(
            demand.leg_class,
            np.where(is_first, demand.depart_s[legs.vehicle], np.nan),
            (demand.dwell_s / np.maximum(np.diff(legs.first) - 1, 1))[legs.vehicle],
            demand.driving[legs.vehicle].astype(np.float64),
        )
        base, arcs = self._uncorrected(static), network.graph.arcs
        flow = demand.flow(model.free_time, static) * slice_s / max(demand.period_s, slice_s)
        saturation = sum_over_uses(base, term_loads(base, flow) / base.curves[:, CAPACITY])
        lane_use = np.zeros(len(network.movement_from) + 1)
        lane_use[network.arc_movement] = saturation / np.maximum(
            sum_over_uses(base, np.ones(len(base.curves))), 1e-9
        )
        self._lights = light_tables(
            model, lane_use[:-1] * model.by_movement(model.way.protected + model.way.permitted)
        )
        self._factor = np.full((self.slices.number, len(base.curves)), np.exp(-CAUTION * LANE_SPREAD))
        self._offset_s, self._trust = np.zeros(arcs), FIRST_TRUST
        none = np.zeros((self.slices.number, arcs))
        driving_s = network.by_arc(model.driving_s, np.zeros(len(network.movement_from)))
        self._timed = TimedCosts(base, self.slices, none, none, self._lights, np.zeros(arcs), driving_s)

    def _uncorrected(self, routes: Ragged) -> Costs:
        """Return the junction model for these routes, with its capacities counted per slice."""
        demand, slice_s = self._demand, self.slices.length_s
        queue_s = max(min(demand.period_s, QUEUE_S), slice_s)
        costs = self.model.costs(
            demand.flow(self.model.free_time, routes) * queue_s / max(demand.period_s, slice_s),
            queue_s,
            demand.scale,
        )
        costs.curves[:, CAPACITY] *= slice_s / queue_s
        return costs

    def _drive(self, routes: Ragged) -> tuple[Floats, Floats]:
        """Return the load on each arc by slice, and the routes' timing delays, by the latest clock."""
        timed, arcs = self._timed, self.model.network.graph.arcs
        by_arc = timed.costs._replace(
            first_use=np.arange(arcs + 1), used=np.arange(arcs, dtype=np.int32), share=np.ones(arcs)
        )
        flow = np.zeros((self.slices.number, arcs))
        return flow, drive_all(
            timed._replace(costs=by_arc, lights=self._lights), flow, routes, self.schedule
        )[1]

    def evidence(self, routes: Ragged, delays: Delays) -> Evidence:
        """Sum up what was measured on these routes."""
        flow, timing_delay_s = self._drive(routes)
        slices, arcs = self.slices, flow.shape[1]
        position = np.clip((delays.time_s - slices.begin_s) / slices.length_s - 0.5, 0, slices.number - 1)
        early = np.minimum(position.astype(np.int64), slices.number - 2)
        late, cell = position - early, early * arcs + delays.arc

        def by_slice(values: Floats | float) -> Floats:
            shared = sums(cell, (1 - late) * values, flow.size) + np.bincount(
                cell + arcs, late * values, flow.size
            )
            return shared.reshape(flow.shape)

        def by_arc(values: Floats) -> Floats:
            return sums(delays.arc, values, arcs)

        planned = self._demand.legs.vehicle[routes.owners()].astype(np.int64) * arcs + routes.values
        order, met = np.argsort(planned), delays.vehicle * arcs + delays.arc
        at = order[np.minimum(np.searchsorted(planned, met, sorter=order), len(order) - 1)]
        timing_delay_s = np.where(planned[at] == met, timing_delay_s[at], 0.0)
        vehicles = by_slice(1.0)
        centred_s = (
            timing_delay_s - (by_arc(timing_delay_s) / np.maximum(vehicles.sum(axis=0), 1))[delays.arc]
        )
        return Evidence(
            flow,
            vehicles,
            by_slice(delays.queueing_s),
            by_arc(delays.delay_s),
            by_arc(delays.queueing_s**2),
            by_arc(timing_delay_s),
            float((centred_s**2).sum()),
            float((centred_s * (delays.delay_s - delays.queueing_s)).sum()),
        )

    def fit(self, routes: Ragged, runs: list[tuple[float, Evidence]]) -> None:
        """Correct the model so that, around these routes, it explains the weighted runs."""
        base = self._uncorrected(routes)
        arc = np.repeat(np.arange(len(self._offset_s)), np.diff(base.first_use))
        parts = base._replace(share=base.share / np.bincount(arc, base.share)[arc])
        loads = [_by_term(base, run.flow) for _, run in runs]
        queues = [
            (weight, load, _by_term(parts, run.vehicles), _by_term(parts, run.queueing_s))
            for (weight, run), load in zip(runs, loads, strict=True)
        ]
        self._factor = capacity_factors(np.tile(base.curves, (self.slices.number, 1)), queues)
        costs = self._corrected(base)

        promised, realised = (
            sum(w * getattr(run, name) for w, run in runs) for name in ("timing_squared", "timing_realised")
        )
        self._trust = float(np.clip(realised / (promised + 1.0), 0, 1))
        vehicles = sum(w * run.vehicles.sum(axis=0) for w, run in runs) + PRIOR_VEHICLES
        unexplained_s = sum(
            w
            * (
                run.delay_s
                - self._trust * run.timing_delay_s
                - (run.vehicles * _delays(costs, load)).sum(axis=0)
            )
            for (w, run), load in zip(runs, loads, strict=True)
        )
        self._offset_s = np.asarray(unexplained_s / vehicles)
        variance = sum(w * run.queueing_squared for w, run in runs) / vehicles
        self._timed = self._timed._replace(jitter_s=JITTER_SHARE * np.sqrt(variance))

    def _corrected(self, base: Costs) -> Costs:
        curves = np.tile(base.curves, (self.slices.number, 1))
        curves[:, CAPACITY] *= self._factor.ravel()
        free_time = np.maximum(base.free_time + self._offset_s, LEAST_FREE_SHARE * base.free_time)
        return with_free_time(base._replace(curves=curves), free_time)

    def costs(self, routes: Ragged) -> TimedCosts:
        """Return the corrected costs, with opposing flows and timing taken from these routes."""
        demand, costs = self._demand, self._corrected(self._uncorrected(routes))
        table = self._lights.table.copy()
        table[..., TIMING_DELAY] *= self._trust
        self._timed = self._timed._replace(costs=costs, lights=self._lights._replace(table=table))
        for _ in range(2):  # the waits decide when vehicles arrive, and that decides the waits
            load = _by_term(costs, self._drive(routes)[0])
            self._timed = self._timed._replace(wait_s=(self._timed.wait_s + _delays(costs, load)) / 2)

        # A vehicle with right of way takes capacity from those who yield to it, and so adds to their queue.
        delay, marginal = term_delays(costs.curves, load.ravel())
        harm_s = load * (marginal - delay).reshape(load.shape)
        effect = self.model.opposing_effect(
            demand.flow(self.model.free_time, routes), demand.period_s, demand.scale
        )
        surcharge_s = (effect @ harm_s.T).T * demand.scale / self.slices.length_s
        return self._timed._replace(surcharge_s=np.ascontiguousarray(surcharge_s))


def _by_term(costs: Costs, per_arc: Floats) -> Floats:
    """Return by slice and term the sum of a value by slice and arc."""
    uses, terms = np.diff(costs.first_use), len(costs.fixed_load)
    return np.array([np.bincount(costs.used, np.repeat(row, uses) * costs.share, terms) for row in per_arc])


def _delays(costs: Costs, load: Floats) -> Floats:
    """Return the delay by slice and arc."""
    delay = np.minimum(term_delays(costs.curves, load.ravel())[0], QUEUE_S).reshape(load.shape)
    return np.array([sum_over_uses(costs, each) for each in delay])


def capacity_factors(curves: Floats, runs: list[tuple[float, Floats, Floats, Floats]]) -> Floats:
    """Return by slice and term the factor on capacity that explains the queueing.

    Each run is its weight, and by slice and term its load, the vehicles measured and their queueing.
    """
    shape = runs[0][1].shape
    misfit = np.zeros((len(LOG_FACTORS), len(curves)), np.float32)
    for weight, load, vehicles, queueing_s in runs:
        cells = np.flatnonzero(vehicles.ravel() > 0.1)
        count, cell_curves = vehicles.ravel()[cells], curves[cells]
        cell_curves[:, RISE] = 0
        measured = np.log(queueing_s.ravel()[cells] / count + SMALL_DELAY_S)
        trust = weight * count / (RUN_VARIANCE * count + VEHICLE_VARIANCE)
        for row, factor in zip(misfit, np.exp(LOG_FACTORS), strict=True):
            expected = np.log(term_delays(cell_curves, load.ravel()[cells] / factor)[0] + SMALL_DELAY_S)
            row[cells] += trust * (expected - measured) ** 2
    misfit, logs = misfit.reshape(-1, *shape), LOG_FACTORS.astype(np.float32)[:, None]
    mean, deviation = _moments(
        logs,
        misfit.sum(axis=1) + (logs / np.where(logs > 0, LANE_SPREAD_UP, LANE_SPREAD).astype(np.float32)) ** 2,
    )
    of_slice = _moments(logs[:, None], misfit + ((logs - mean) / SLICE_SPREAD)[:, None] ** 2)[0]
    return np.exp(of_slice - CAUTION * deviation).astype(np.float64)


def _moments(values: np.ndarray, misfit: np.ndarray) -> tuple[Floats, Floats]:
    """Return the mean and the standard deviation of values along the first axis, likely as they fit."""
    chance = np.exp((misfit.min(axis=0) - misfit) / 2)
    chance /= chance.sum(axis=0)
    mean = (chance * values).sum(axis=0)
    return mean, np.sqrt((chance * (values - mean) ** 2).sum(axis=0))
