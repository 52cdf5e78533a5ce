"""What a solver takes and gives. Nothing here tells SUMO from TNTP."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from sumo_bisos._support.arrays import Bools, Floats, Ints, Longs, Ragged
from sumo_bisos.costs.terms import Costs
from sumo_bisos.scenario.graph import Graph
from sumo_bisos.scenario.routes import count_flows


class Demand(NamedTuple):
    """One entry a pair: vehicles that share their ends, their class and the way they choose."""

    origin: Ints
    destination: Ints  # may equal the origin: the route is then empty
    vehicle_class: Ints
    vehicles: Longs  # at least 1, or 0 where a fractional volume was rounded away
    selfish: Bools  # takes its own fastest route, not the one that is best for all


@dataclass(frozen=True)
class Problem:
    graph: Graph
    costs: Costs
    demand: Demand
    volume: Floats | None = None  # by pair, where the demand was fractional before rounding


class Assignment(NamedTuple):
    """One whole route for every vehicle. An entry is a path flow: vehicles of one pair on one route."""

    pair: Ints
    vehicles: Longs
    arcs: Ragged


NOBODY = Assignment(np.empty(0, np.int32), np.empty(0, np.int64), Ragged.empty(0))


def arc_flows(problem: Problem, assignment: Assignment) -> Floats:
    """Return the vehicles on each arc, by class."""
    vehicle_class = problem.demand.vehicle_class[assignment.pair]
    return count_flows(problem.costs.free_time.shape, assignment.arcs, vehicle_class, assignment.vehicles)
