"""The measures that are worth a forecast."""

from collections.abc import Iterable, Iterator
from itertools import islice

import numpy as np

from sumo_bisos._support.arrays import Floats, Ragged, sums
from sumo_bisos.measures.measure import Measure, Measures
from sumo_bisos.measures.selfish import SelfishDrivers

EACH_SOURCE = 8  # candidates


def candidates(
    drivers: SelfishDrivers, optimum: Ragged, risk_s: Floats, in_force: Measures, refuted: Iterable[Measure]
) -> list[Measure]:
    """Return the turns and roads that the optimum relieves, and the turns that delay others or lock."""
    scope, network = drivers.scope, drivers.scope.network
    movable = np.flatnonzero(scope.bound & scope.demand.movable)
    selfish, ideal = (
        sums(routes.values, np.ones(len(routes.values)), network.graph.arcs)
        for routes in (scope.demand.legs.joined(each).take(movable) for each in (drivers.day.routes, optimum))
    )
    by_turn = network.per_movement(selfish), network.per_movement(ideal)
    sources = (
        map(scope.turn_ban, _ranked(_relief(*by_turn))),
        map(scope.turn_ban, _ranked(_relief(*by_turn) * network.per_movement(drivers.external_s))),
        map(scope.turn_ban, _ranked(network.per_movement(selfish * drivers.external_s))),
        map(scope.turn_ban, _ranked(network.per_movement(selfish * risk_s))),
        filter(None, map(scope.closing, _ranked(_relief(*map(network.per_edge, (selfish, ideal)))))),
    )
    found, known = list[Measure](), set(refuted)
    for source in sources:
        new = (each for each in source if each not in known and scope.permits(each, in_force))
        found += islice(new, EACH_SOURCE)
        known.update(found)
    return found


def _relief(selfish: Floats, ideal: Floats) -> Floats:
    """Return the vehicles that the optimum takes away, times the share of all that they are."""
    return np.maximum(selfish - ideal, 0) ** 2 / np.maximum(selfish, 1)


def _ranked(merit: Floats) -> Iterator[int]:
    yield from np.argsort(-merit, kind="stable")[: np.count_nonzero(merit > 0)].tolist()
