"""Correcting the lean loader, lane by lane, where SUMO has shown it to be wrong."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from sumo_bisos._support.arrays import Floats, Ints, Ragged, offsets, sums
from sumo_bisos._support.threads import ThreadTeam
from sumo_bisos.costs.junction import JunctionModel
from sumo_bisos.loading.lean import LeanLoader
from sumo_bisos.loading.loader import Loading
from sumo_bisos.pricing.locks import is_jammed

ROUNDS = 8
FIRST_SEED = 1 << 20
FRICTION_RANGE = (-0.4, 1.2)
# A lane's correction grows while the error keeps its sign, and shrinks once it has overshot.
FIRST_CORRECTION, GROWTH, SHRINKING = 0.04, 1.4, 0.5
# Two totals of delay are compared as if each vehicle had this much more, and each lane this much. They agree
# while their logarithms are within the tolerance.
SMALL_DELAY_S, SMALL_TOTAL_S, TOLERANCE = 10.0, 1500.0, 0.12
FEW_VEHICLES = 20  # what is left unexplained on a lane is believed by half after this many
FULL_SHARE = 0.6  # of a link's places; a wait before a fuller link is the fault of that link's end


class Observation(NamedTuple):
    """A SUMO run."""

    edges: Ragged  # by vehicle, as driven
    delay_s: Floats  # by lane
    vehicles: Floats  # by lane


class Calibration:
    def __init__(
        self, model: JunctionModel, depart_s: Floats, loader: LeanLoader, workers: ThreadTeam
    ) -> None:
        self._model, self._depart_s, self._loader, self._workers = model, depart_s, loader, workers
        self._observations: list[Observation] = []
        self.loads = 0
        self.unexplained_s = np.zeros(
            model.network.graph.arcs
        )  # a vehicle's delay in SUMO beyond the loader's

    def observe(self, runs: Sequence[tuple[Ragged, Loading]]) -> None:
        """Take in runs, each with its edges by vehicle. Unless all are jammed, they replace the earlier."""
        usable = [Observation(edges, *self._lane_delays(run)) for edges, run in runs if not is_jammed(run)]
        self._observations = usable or self._observations

    def fit(self, stop: Callable[[], bool]) -> None:
        """Set the loader's friction so that its lanes delay as much as in the latest runs."""
        runs = self._observations
        if not runs:
            return
        friction, small_s = (
            self._loader.friction,
            SMALL_DELAY_S * sum(run.vehicles for run in runs) + SMALL_TOTAL_S * len(runs),
        )
        measured_s = sum(run.delay_s for run in runs) + small_s
        correction, earlier = np.full(len(friction), FIRST_CORRECTION), np.zeros(len(friction))
        loaded_s = []
        for _ in range(ROUNDS):
            if stop():
                return
            seeded = list(enumerate(runs, FIRST_SEED + self.loads))
            delays_s = self._workers.map(
                lambda _, job: self._lane_delays(self._loader.load(job[1].edges, job[0]))[0], seeded
            )
            self.loads += len(runs)
            loaded_s.append(sum(delays_s) + small_s)
            error = np.log(measured_s / loaded_s[-1])
            direction = np.sign(error) * (np.abs(error) > TOLERANCE)
            correction *= np.select(
                [direction * earlier > 0, direction * earlier < 0], [GROWTH, SHRINKING], 1.0
            )
            np.clip(friction + direction * correction, *FRICTION_RANGE, out=friction)
            earlier = direction
        left_s = np.maximum(measured_s - np.exp(TOLERANCE) * (loaded_s[-2] + loaded_s[-1]) / 2, 0.0)
        network, each_s = self._model.network, left_s / (sum(run.vehicles for run in runs) + FEW_VEHICLES)
        by_movement = self._model.by_movement(each_s[network.roads.connection_from])
        self.unexplained_s[:] = network.by_arc(np.zeros(network.roads.edges), by_movement)

    def _lane_delays(self, loading: Loading) -> tuple[Floats, Floats]:
        """Return by lane the delay that its end caused, and its vehicles. Lanes of one turn share both."""
        network, links, edge = self._model.network, self._loader.links, loading.edges.values
        roads, begins = network.roads, links.first_entries(loading.edges)
        starts, row_first = np.flatnonzero(begins), offsets(begins)[loading.edges.first]
        ends, first, last = np.append(starts[1:], len(edge)) - 1, row_first[:-1], row_first[1:] - 1
        entered_s, left_s = loading.periods_s()
        entered_s, left_s, link = entered_s[starts], left_s[ends], links.of_edge[edge[starts]]
        driving_s = np.add.reduceat(self._model.driving_s[edge], starts)
        delay_s = np.maximum(left_s - entered_s - driving_s, 0.0)
        delay_s[first] += np.maximum(entered_s[first] - self._depart_s[loading.vehicle], 0.0) * (
            loading.vehicle >= 0
        )
        turns = network.movement_from.astype(np.int64) * roads.edges + network.movement_to
        movement = np.searchsorted(
            turns, edge[ends].astype(np.int64) * roads.edges + np.roll(edge[starts], -1)
        )
        movement[last] = len(turns)

        was_full = (_present(link, entered_s, left_s) + 1 >= FULL_SHARE * self._places()[link]) & (
            left_s - entered_s > 2 * driving_s + 2
        )
        passes_on = np.roll(was_full, -1)
        passes_on[last] = False
        heads = np.flatnonzero(~passes_on)
        charged = movement[heads[np.searchsorted(heads, np.arange(len(link)))]]
        totals = sums(charged, delay_s, len(turns) + 1), sums(movement, np.ones(len(link)), len(turns) + 1)
        by_lane = [
            sums(
                roads.connection_from,
                each[network.connection_movement] * self._model.usable,
                len(roads.lane_edge),
            )
            for each in totals
        ]
        return by_lane[0], by_lane[1]

    def _places(self) -> Floats:
        """Return how many of the commonest vehicles each link holds."""
        network, kind = self._model.network, self._model.classes.commonest
        edge = network.roads.lane_edge[np.unique(network.roads.connection_from[self._model.usable])]
        links = self._loader.links
        return sums(links.of_edge[edge], network.edge_length_m[edge], links.roads.edges) / (
            kind.length_m + kind.min_gap_m
        )


def _present(link: Ints, entered_s: Floats, left_s: Floats) -> Floats:
    """Return how many earlier vehicles were still on the link as each one came."""
    apart_s = left_s.max(initial=0.0) + 1
    came, went = link * apart_s + entered_s, link * apart_s + left_s
    order, count = np.argsort(came, kind="stable"), np.empty(len(link))
    count[order] = np.arange(len(link)) - np.searchsorted(np.sort(went), came[order])
    return count
