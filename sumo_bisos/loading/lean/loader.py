"""The lean loader's face."""

from concurrent.futures import CancelledError
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from sumo_bisos._support.arrays import Bools, Floats, Ragged, offsets
from sumo_bisos.loading.lean.blame import add_harm
from sumo_bisos.loading.lean.drivers import Drivers, Rules
from sumo_bisos.loading.lean.layout import build_network
from sumo_bisos.loading.lean.signals import build_signals
from sumo_bisos.loading.lean.stepping import drive_all
from sumo_bisos.loading.lean.tables import CHOICE, PASSAGE, SEGMENT, Network, Traffic
from sumo_bisos.loading.loader import Loading
from sumo_bisos.scenario.fleet import Fleet
from sumo_bisos.scenario.interiors import Interiors
from sumo_bisos.scenario.roads import Roads

HINDRANCES_PER_PASSAGE = 4  # beyond these, waits for a gap are no longer charged to anyone
# For each unit of friction, the logarithms of the drivers' reaction time and patience grow by these, and the
# gap that they need by these seconds.
HEADWAY_PER_FRICTION, PATIENCE_PER_FRICTION, MARGIN_PER_FRICTION_S = 0.8, 4.0, 4.0


class Variation(NamedTuple):
    """How far a loading strays from the scenario, at random."""

    demand: float = 0.0  # the share of the vehicles that drive twice
    departure_s: float = 0.0  # standard deviation
    friction: float = 0.0  # standard deviation, lane by lane


EXACT = Variation()


@dataclass(frozen=True)
class LeanLoading(Loading):
    """Its further fields are by entry of `edges`, for the junction before that edge or the entry onto it."""

    depart_s: Floats  # by row, as planned
    passed_s: Floats  # when it crossed the line at which it may wait, plus what it then lost in speeding up
    harm_s: Floats  # the delay that this passage gave to others


class LeanLoader:
    def __init__(
        self,
        roads: Roads,
        interiors: Interiors,
        fleet: Fleet,
        given: Ragged,
        copies: Floats,
        rules: Rules,
        horizon_s: float,
    ) -> None:
        """`given` are the edges that stand for the input, and `copies` how often each vehicle drives."""
        self._network = build_network(
            roads, interiors, {each.needs for kind in fleet.types for each in kind.drivers}
        )
        self._signals = build_signals(roads, self._network.segments)
        self._drivers = Drivers(fleet, rules)
        self._depart_s, self._given, self._copies = fleet.depart_s, given, copies
        self._teleport_s, self._horizon_s = float(rules.teleport_s), float(horizon_s)
        self._cancelled: Bools = np.zeros(1, np.bool_)
        # By lane: how much harder it is to leave than the rules of driving say. Calibration sets it.
        self.friction: Floats = np.zeros(len(roads.lane_length_m))

    def load(self, routes: Ragged | None, seed: int, variation: Variation = EXACT) -> LeanLoading:
        routes, rng = self._given if routes is None else routes, np.random.default_rng(seed)
        copies = np.where(routes.lengths > 0, self._copies, 0) * (1 + variation.demand)
        counts = (copies + rng.random(len(copies))).astype(np.int64)
        counts[copies.argmax()] += not counts.any()  # however thin the demand, a mean needs one vehicle
        vehicle = np.repeat(np.arange(len(copies)), counts)
        depart_s = self._depart_s[vehicle] + np.rint(
            variation.departure_s * rng.standard_normal(len(vehicle))
        )
        order = np.argsort(depart_s, kind="stable")
        vehicle, depart_s = vehicle[order], depart_s[order]
        edges, network = (
            routes.take(vehicle),
            self._network_with(variation.friction * rng.standard_normal(len(self.friction))),
        )
        traffic = self._traffic(vehicle, depart_s, edges, rng)
        signals = self._signals._replace(programs=self._signals.programs.copy())
        arrived_s, end_s, teleports, gridlock = drive_all(
            network, signals, traffic, self._teleport_s, self._horizon_s, self._cancelled
        )
        if self._cancelled[0]:
            raise CancelledError
        passages = traffic.passages
        add_harm(passages, traffic.passed, traffic.hindrances, len(self.friction))
        return LeanLoading(
            vehicle, edges, passages["entered_s"].copy(), arrived_s,
            np.nan_to_num(arrived_s, nan=self._horizon_s) - depart_s, int(np.isnan(arrived_s).sum()),
            teleports, float(end_s), gridlock,
            depart_s, passages["passed_s"] + passages["lag_s"], passages["harm_s"].copy(),
        )  # fmt: skip

    def cancel(self) -> None:
        self._cancelled[0] = True

    def _network_with(self, more_friction: Floats) -> Network:
        friction, lanes = self.friction + more_friction, len(self.friction)
        segments = self._network.segments.view(np.uint8).copy().view(SEGMENT)  # as bytes, which is faster
        by_segment = np.append(friction, friction[segments["source"][lanes:]])
        segments["headway_factor"] = np.exp(HEADWAY_PER_FRICTION * by_segment)
        segments["patience_s"] *= np.exp(PATIENCE_PER_FRICTION * by_segment)
        segments["margin_s"] += MARGIN_PER_FRICTION_S * by_segment
        return self._network._replace(segments=segments, edges=self._network.edges.copy())

    def _traffic(
        self, vehicle: np.ndarray, depart_s: Floats, edges: Ragged, rng: np.random.Generator
    ) -> Traffic:
        network, first, last = self._network, edges.first[:-1], edges.first[1:] - 1
        length_m = network.segments["length_m"][network.edges["first_lane"]]
        vehicles = self._drivers.draw(
            vehicle, length_m[edges.values[first]], length_m[edges.values[last]], rng
        )
        vehicles["at"], vehicles["last"], vehicles["depart_step"] = first, last, np.ceil(depart_s)
        vehicles["resume_step"] = vehicles["depart_step"]
        blank = np.array([(np.nan, np.nan, 0.0, 0.0, np.nan, 0.0, -1, 0, 0, 0)], PASSAGE)
        passages, first_choice = (
            blank.repeat(len(edges.values)),
            offsets(network.edges["lanes"][edges.values]),
        )
        passages["edge"], passages["first_choice"] = edges.values, first_choice[:-1]
        sizes = len(network.segments), len(passages), 2 * HINDRANCES_PER_PASSAGE * len(passages)
        lists = (np.zeros(size + 1, np.int32) for size in sizes)
        return Traffic(vehicles, passages, np.empty(first_choice[-1], CHOICE), self._drivers.stops, *lists)
