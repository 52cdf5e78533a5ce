"""The demand vehicle by vehicle: who drives which legs, and whose route is open to choice."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from sumo_bisos._support.arrays import Bools, Floats, Ints, Longs, Ragged
from sumo_bisos.scenario.legs import Legs
from sumo_bisos.scenario.period import WINDOW_S, demand_period_s, peak_factors
from sumo_bisos.scenario.road_graph import RoadGraph
from sumo_bisos.scenario.routes import count_flows, fingerprints, route_sums


@dataclass(frozen=True)
class VehicleDemand:
    """The routes that its methods take have one row of arcs for each leg."""

    legs: Legs
    scale: float  # the vehicles that SUMO makes of each one
    # By vehicle:
    depart_s: Floats
    dwell_s: Floats
    vehicle_class: Ints
    driving: Bools  # loads the roads
    movable: Bools
    selfish: Bools

    @cached_property
    def period_s(self) -> float:
        return demand_period_s(self.depart_s[self.driving])

    @cached_property
    def leg_class(self) -> Ints:
        return self.vehicle_class[self.legs.vehicle]

    @cached_property
    def movable_legs(self) -> Longs:
        return np.flatnonzero(self.movable[self.legs.vehicle])

    @property
    def guided(self) -> Bools:
        """By vehicle: its route is chosen for the good of all."""
        return self.movable & ~self.selfish

    def flow(self, free_time: Floats, routes: Ragged, vehicles: Bools | None = None) -> Floats:
        """Return by class and arc how many of these vehicles pass, by default of all that drive.

        Arcs that a class may not drive, where `free_time` is infinite, get none.
        """
        counted = (self.driving if vehicles is None else vehicles)[self.legs.vehicle]
        flow = count_flows(free_time.shape, routes, self.leg_class, counted)
        return np.where(np.isfinite(free_time), flow, 0.0)

    def peaking(self, network: RoadGraph, routes: Ragged) -> Floats:
        """Return by edge how bunched in time the vehicles on these routes are."""
        depart_s, loading = self.depart_s[self.legs.vehicle], self.driving[self.legs.vehicle]
        window = (depart_s - depart_s[loading].min(initial=1e18)) // WINDOW_S
        cuts = [0, *(np.flatnonzero(np.diff(window)) + 1), len(window)]

        def counts(low: int, high: int) -> Floats:
            in_window = Ragged(routes.first[low : high + 1], routes.values)
            one_class = np.zeros(high - low, np.int32)
            flow = count_flows((1, network.graph.arcs), in_window, one_class, loading[low:high])
            return network.per_edge(flow[0])

        return peak_factors(map(counts, cuts, cuts[1:]), self.period_s)

    def vehicle_sums(self, per_arc: Floats, routes: Ragged, finite: bool = True) -> Floats:
        """Return the sum along each vehicle's route. With `finite`, arcs that it may not drive count as 0."""
        values = np.where(np.isfinite(per_arc), per_arc, 0.0) if finite else per_arc
        return route_sums(values, self.legs.joined(routes), self.vehicle_class)

    def changed(self, old: Ragged, new: Ragged) -> Bools:
        """Return by vehicle whether its route differs."""
        return fingerprints(self.legs.joined(old)) != fingerprints(self.legs.joined(new))


@dataclass(frozen=True)
class Selection:
    """What becomes of each vehicle of the input."""

    guided: Bools  # was chosen to follow the guidance, whichever the objective
    unchanged: Bools  # is written as it came
    kept: dict[str, int]  # how many vehicles are not optimized, by reason
    left_out: dict[int, str]  # unroutable vehicles, and why
