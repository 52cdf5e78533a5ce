"""The paper's cost model: an edge takes t0 * (1 + alpha * (flow / capacity) ** beta)."""

from dataclasses import dataclass

import numpy as np

from sumo_bisos._support.arrays import Floats, Ints
from sumo_bisos.costs.terms import Costs, make_costs, make_curves
from sumo_bisos.scenario.classes import VehicleClasses, free_times, tolls_s, typical_driving_s
from sumo_bisos.scenario.road_graph import RoadGraph
from sumo_bisos.scenario.roads import class_mask

FOOT_AND_CYCLE = np.uint64(class_mask("pedestrian") | class_mask("bicycle") | class_mask("wheelchair"))


@dataclass(frozen=True)
class BprParameters:
    """One value an edge."""

    alpha: Floats
    beta: Floats
    lane_capacity_vph: Floats


class BprModel:
    """One term an edge, whatever the flows. Every vehicle counts as one."""

    depends_on_flow = False

    def __init__(self, network: RoadGraph, classes: VehicleClasses, given: BprParameters) -> None:
        roads = network.roads
        self.network, self.classes, self._given = network, classes, given
        self.free_time = free_times(network, classes)
        self.weight = np.ones(len(classes.types))
        self.term_edge: Ints = np.arange(roads.edges, dtype=np.int32)
        self.waiting_edge = network.arc_edge
        carriageway = roads.lane_allows & ~FOOT_AND_CYCLE != 0
        self._lanes = np.maximum(np.bincount(roads.lane_edge, carriageway, roads.edges), 1)
        self.driving_s = typical_driving_s(network, classes)

    def costs(
        self, flow: Floats, period_s: float, scale: float = 1.0, peaking: Floats | None = None
    ) -> Costs:
        """Return the model for vehicles spread over a period, each standing for `scale` of them."""
        given, arc_edge = self._given, self.network.arc_edge
        capacity = given.lane_capacity_vph * self._lanes * period_s / 3600 / scale
        arcs = np.flatnonzero(arc_edge >= 0)
        curves = make_curves(capacity, given.alpha * self.driving_s, given.beta)
        return make_costs(
            self.free_time,
            self.weight,
            (arcs, arc_edge[arcs], np.ones(len(arcs))),
            curves,
            tolls_s(self.network, self.classes),
        )
