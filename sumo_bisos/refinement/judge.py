"""SUMO's runs of the candidates. They go on beside a search, which learns of them only once it asks."""

from collections.abc import Iterable
from concurrent.futures import Future, ThreadPoolExecutor
from typing import NamedTuple

import numpy as np

from sumo_bisos._support.arrays import Ragged
from sumo_bisos._support.errors import SimulationError
from sumo_bisos._support.threads import Stop, wait_for
from sumo_bisos.assignment.dynamic.windows import Window
from sumo_bisos.loading.loader import Loader, Loading
from sumo_bisos.refinement.candidates import Candidate
from sumo_bisos.scenario.demand import VehicleDemand
from sumo_bisos.scenario.legs import split_routes
from sumo_bisos.scenario.road_graph import RoadGraph


class Observation(NamedTuple):
    """A run in SUMO."""

    candidate: Candidate
    seed: int
    routes: Ragged  # by leg, as they were driven; empty for those who were not run
    loading: Loading


class Judge:
    def __init__(
        self,
        network: RoadGraph,
        demand: VehicleDemand,
        sumo: Loader,
        given: Ragged,
        period: Window | None,
        threads: int,
    ) -> None:
        """`given` are the input's routes, with the fastest on empty roads for its trips.

        `period` holds the departures that SUMO runs, unless it runs all.
        """
        self._network, self._demand, self._sumo, self._given = network, demand, sumo, given
        is_run = np.full(len(demand.depart_s), True) if period is None else period.holds(demand.depart_s)
        self._legs_not_run = np.flatnonzero(~is_run[demand.legs.vehicle])
        self._threads, self._pool = threads, ThreadPoolExecutor(threads, thread_name_prefix="sumo")
        self._started: list[Future[Observation | None]] = []
        self.runs = 0  # that have been started
        self.input_failure: SimulationError | None = None

    def start(self, candidate: Candidate, seeds: Iterable[int], most_vehicle_s: float) -> None:
        """A run of our own routes ends once all its journeys together are longer than `most_vehicle_s`."""
        for seed in seeds:
            self._started.append(self._pool.submit(self._run, candidate, seed, most_vehicle_s))
            self.runs += 1

    @property
    def is_busy(self) -> bool:
        """Whether runs were started and not yet collected, however far they have got."""
        return bool(self._started)

    def leave_a_thread(self, stop: Stop) -> None:
        """With one thread, no run may go on beside a search."""
        if self._threads == 1:
            wait_for(self._started, stop)

    def collect(self, stop: Stop) -> list[Observation]:
        """Wait for the runs that were started, and return them in that order."""
        wait_for(self._started, stop)
        started, self._started = self._started, []
        return [seen for future in started if (seen := future.result())]

    def close(self) -> list[Observation]:
        """End the runs that are under way, and return those that were complete but not collected."""
        self._sumo.cancel()
        self._pool.shutdown(cancel_futures=True)
        complete = [each for each in self._started if not (each.cancelled() or each.exception())]
        self.runs -= len(self._started) - len(complete)
        return [seen for future in complete if (seen := future.result())]

    def part_run(self, routes: Ragged) -> Ragged:
        """Return the routes of the vehicles that SUMO runs, and empty rows for the others."""
        others = self._legs_not_run
        return routes.replacing(others, Ragged.empty(len(others)))

    def _run(self, candidate: Candidate, seed: int, most_vehicle_s: float) -> Observation | None:
        if candidate.routes is not None:
            edges = self._network.edges_of(self._demand.legs.joined(candidate.routes))
            loading = self._sumo.load(edges, seed, most_vehicle_s)
            return Observation(candidate, seed, self.part_run(candidate.routes), loading)
        try:
            loading = self._sumo.load(None, seed)
        except SimulationError as error:  # as when a given route meets a closed road, which ours will not
            self.input_failure = error
            return None
        driven = driven_routes(self._network, self._demand, self._given, loading)
        return Observation(candidate, seed, self.part_run(driven), loading)


def driven_routes(network: RoadGraph, demand: VehicleDemand, given: Ragged, run: Loading) -> Ragged:
    """Return the given routes, with the movable vehicles as they drove in this run."""
    rows = np.flatnonzero(np.append(demand.movable, False)[run.vehicle])
    edges = Ragged.empty(len(demand.movable)).replacing(run.vehicle[rows], run.edges, rows)
    routes, fits = split_routes(network, demand.legs, edges)
    legs = np.flatnonzero(fits[demand.legs.vehicle])
    return given.replacing(legs, routes, legs)
