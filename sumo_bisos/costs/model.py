"""The face of every cost model of a road network."""

from typing import Protocol

from sumo_bisos._support.arrays import Floats, Ints
from sumo_bisos.costs.terms import Costs
from sumo_bisos.scenario.classes import VehicleClasses
from sumo_bisos.scenario.road_graph import RoadGraph


class CostModel(Protocol):
    network: RoadGraph
    classes: VehicleClasses
    depends_on_flow: bool
    free_time: Floats  # (classes, arcs)
    driving_s: Floats  # by edge, alone on it
    term_edge: Ints  # where each term's queue stands
    waiting_edge: Ints  # by arc: the edge on which its delay is spent, or -1

    def costs(self, flow: Floats, period_s: float, scale: float, peaking: Floats | None) -> Costs:
        """Return the costs around this flow, of vehicles spread over a period that each stand for `scale`."""
        ...
