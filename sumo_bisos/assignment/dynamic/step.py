"""One bounded BISOS step on time-dependent costs: move the vehicles that gain most, one after another."""

from collections.abc import Callable

import numpy as np

from sumo_bisos._support.arrays import Floats, Ints, Longs, Ragged
from sumo_bisos._support.kernels import kernel
from sumo_bisos._support.threads import ThreadTeam
from sumo_bisos.assignment.dynamic.shortest_path import DijkstraLabels, cheaper_route, make_labels
from sumo_bisos.costs.terms import delay_and_slope, term_delays
from sumo_bisos.costs.time_dependent import Schedule, TimedCosts, between, drive, drive_all
from sumo_bisos.scenario.graph import Graph

LEGS_PER_TASK = 256
# A term is priced halfway through the joining of one more vehicle, which is shared between two slices.
HALF_VEHICLE = 0.25


@kernel
def _shift(
    timed: TimedCosts,
    load: Floats,
    marginal: Floats,
    route: Ints,
    class_index: int,
    clock_s: float,
    vehicles: float,
) -> None:
    """Put a vehicle on a route, or take it off, and price the terms that it touches anew."""
    costs, terms = timed.costs, load.shape[1]
    arrival_s = drive(timed, load, route, class_index, clock_s, vehicles, np.empty(len(route)))
    first = between(timed.slices, clock_s)[0]
    last = between(timed.slices, arrival_s)[0] + 2
    for arc in route:
        for use in range(costs.first_use[arc], costs.first_use[arc + 1]):
            term = costs.used[use]
            for part in range(first, last):
                delay, slope = delay_and_slope(
                    costs.curves, part * terms + term, load[part, term] + HALF_VEHICLE
                )
                marginal[part, term] = delay + slope


@kernel
def _try(
    graph: Graph,
    timed: TimedCosts,
    load: Floats,
    marginal: Floats,
    labels: DijkstraLabels,
    old: Ints,
    class_index: int,
    start_s: float,
    least_gain: float,
) -> tuple[Ints, float]:
    _shift(timed, load, marginal, old, class_index, start_s, -1.0)
    length, gain = cheaper_route(graph, timed, marginal, labels, old, class_index, start_s, least_gain)
    route = labels.route[:length] if gain > 0 else old
    _shift(timed, load, marginal, route, class_index, start_s, 1.0)
    return route, gain


@kernel
def _gains(
    graph: Graph, timed: TimedCosts, marginal: Floats, labels: DijkstraLabels, routes: Ragged, legs: Longs,
    vehicle_class: Ints, start_s: Floats, least_gain: float,
) -> Floats:  # fmt: skip
    gains = np.empty(len(legs))
    for each in range(len(legs)):
        leg = legs[each]
        old = routes.values[routes.first[leg] : routes.first[leg + 1]]
        gains[each] = cheaper_route(
            graph, timed, marginal, labels, old, vehicle_class[leg], start_s[leg], least_gain
        )[1]
    return gains


def timed_step(
    graph: Graph,
    timed: TimedCosts,
    schedule: Schedule,
    routes: Ragged,
    legs: Longs,
    most: int,
    least_gain_s: float,
    rng: np.random.Generator,
    workers: ThreadTeam,
    stop: Callable[[], bool],
) -> tuple[Ragged, int, float]:
    """Move at most `most` of `legs`. Return the routes, the searches made and the gain that is expected."""
    load = np.zeros((timed.slices.number, len(timed.costs.fixed_load)))
    start_s = drive_all(timed, load, routes, schedule)[0]
    marginal = term_delays(timed.costs.curves, load.ravel() + HALF_VEHICLE)[1].reshape(load.shape)
    labels = [make_labels(graph) for _ in range(workers.threads)]
    legs, classes = legs[routes.lengths[legs] > 0], schedule.vehicle_class

    def gains_of(worker: int, some: Longs) -> Floats:
        if stop():
            return np.zeros(len(some))
        return _gains(graph, timed, marginal, labels[worker], routes, some, classes, start_s, least_gain_s)

    gains = np.concatenate(workers.map(gains_of, np.array_split(legs, len(legs) // LEGS_PER_TASK + 1)))
    # Chance spreads the moves over the day, and makes a second try differ from a rejected one.
    order = np.argsort(-gains * rng.lognormal(0, 0.3, len(gains)))[: np.count_nonzero(gains)]
    moved: dict[int, Ints] = {}
    expected_s, searches = 0.0, len(legs)
    for leg in legs[order].tolist():
        if len(moved) == most or stop():
            break
        route, gain = _try(
            graph, timed, load, marginal, labels[0], routes.row(leg), classes[leg], start_s[leg], least_gain_s
        )
        searches += 1
        if gain > 0:
            moved[leg] = route.copy()
            expected_s += gain
    changed = np.array(list(moved), np.int64)
    return routes.replacing(changed, Ragged.of(moved.values())), searches, expected_s
