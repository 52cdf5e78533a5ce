"""SUMO's runs of the candidates. They can go on beside a search, which learns of them only once it asks."""

from collections.abc import Callable, Iterator
from concurrent.futures import CancelledError, Future, ThreadPoolExecutor
from contextlib import contextmanager
from itertools import chain
from threading import Event
from typing import NamedTuple

import numpy as np

from sumo_bisos._support.arrays import Ragged
from sumo_bisos._support.errors import SimulationError
from sumo_bisos._support.threads import wait_for
from sumo_bisos.assignment.dynamic.search import DynamicSearch
from sumo_bisos.assignment.dynamic.windows import Window
from sumo_bisos.costs.junction import JunctionModel
from sumo_bisos.loading.loader import Loader, Loading
from sumo_bisos.refinement.candidates import Candidate
from sumo_bisos.scenario.demand import VehicleDemand
from sumo_bisos.scenario.legs import split_routes

Wanted = list[tuple[Candidate, int]]  # each with a seed


class _Run(NamedTuple):
    candidate: Candidate
    seed: int
    future: Future[Loading]

    @property
    def was_cancelled(self) -> bool:
        return self.future.cancelled() or isinstance(self.future.exception(), CancelledError)

    @property
    def is_left_out(self) -> bool:
        """The input is left out if SUMO fails on it, as it does when a given route meets a closed road."""
        return self.candidate.name == "input" and isinstance(self.future.exception(), SimulationError)


class Judge:
    def __init__(
        self, model: JunctionModel, demand: VehicleDemand, search: DynamicSearch, sumo: Loader, given: Ragged,
        period: Window | None, threads: int, stop: Callable[[], bool], report: Callable[[str], None],
    ) -> None:  # fmt: skip
        """`given` are the routes that stand for the input, and `period` the departures that SUMO runs."""
        self._model, self._demand, self._search, self._sumo = model, demand, search, sumo
        self._given, self._period = given, period
        self._threads, self._stop, self._report = threads, stop, report
        self._pool = ThreadPoolExecutor(threads, thread_name_prefix="sumo")
        self._started: list[list[_Run]] = []
        self.candidates: list[Candidate] = []  # that have been run
        self.runs = 0
        self.input_failure: BaseException | None = None

    def run(self, wanted: Wanted) -> None:
        """Run the candidates on their seeds, and take in all runs that were started."""
        if self._stop():
            raise CancelledError
        self._start(wanted)
        self._wait()
        self._take_in()

    @contextmanager
    def running(self, wanted: Wanted) -> Iterator[None]:
        """Let these runs go on beside the block, which keeps one of the threads."""
        ended = Event()
        try:
            if self._threads > 1:
                self._pool.submit(ended.wait)
            self._start(wanted)
            if self._threads == 1:
                self._wait()
            yield
        finally:
            ended.set()

    def raise_failure(self) -> None:
        """Raise the error of a run that has failed by now, unless that can be left out."""
        for run in chain(*self._started):
            if run.future.done() and not run.is_left_out:
                run.future.result()

    def close(self) -> None:
        """End the runs that are under way."""
        self._sumo.cancel()
        self._pool.shutdown(cancel_futures=True)

    def take_in_finished(self) -> None:
        """Take in the runs that were complete when the judge was closed."""
        self._started = [[run for run in runs if not run.was_cancelled] for runs in self._started]
        self._take_in()

    def edges_run(self, routes: Ragged) -> Ragged:
        """Return the edges of the vehicles that SUMO runs, and empty rows for the others."""
        edges = self._edges(routes)
        if self._period is None:
            return edges
        others = np.flatnonzero(~self._period.holds(self._demand.depart_s))
        return edges.replacing(others, Ragged.empty(len(others)))

    def _start(self, wanted: Wanted) -> None:
        runs = []
        for each, seed in wanted:
            edges = each.routes and self._edges(each.routes)
            runs.append(_Run(each, seed, self._pool.submit(self._sumo.load, edges, seed)))
        self._started.append(runs)

    def _wait(self) -> None:
        wait_for([run.future for run in chain(*self._started)], self._stop)

    def _take_in(self) -> None:
        started, self._started = self._started, []
        for runs in started:
            seen = []
            for run in runs:
                self.runs += 1
                if run.is_left_out:
                    self.input_failure = run.future.exception()
                    continue
                candidate, seed, loading = run.candidate, run.seed, run.future.result()
                seen.append((self.edges_run(self._record(candidate, seed, loading)), loading))
                result = "gridlock" if loading.gridlock else f"{candidate.journey_s[seed]:.1f} s"
                self._report(f"{candidate.name}, seed {seed}: {result}")
            self._search.calibration.observe(seen)

    def _record(self, candidate: Candidate, seed: int, run: Loading) -> Ragged:
        """Score a run, and return its routes."""
        driven = candidate.routes or self._driven(run)
        candidate.record(seed, run, self._search.cost_s(driven, run.vehicle[run.vehicle >= 0]))
        if candidate not in self.candidates:
            self.candidates.append(candidate)
        if candidate.routes is None:
            self._adopt_input(candidate, driven, seed)
        self._search.learn_locks(run)
        return driven

    def _adopt_input(self, candidate: Candidate, driven: Ragged, seed: int) -> None:
        """Give the input the routes that SUMO drove, as far as admissible. A detour adds to its score."""
        search, demand = self._search, self._demand
        barred = np.flatnonzero((~search.may_drive(driven) & demand.movable)[demand.legs.vehicle])
        candidate.routes = search.admissible(driven.replacing(barred, self._given, barred), are_given=True)
        candidate.moved = int(demand.changed(driven, candidate.routes).sum())
        candidate.is_as_run = not (candidate.moved or demand.changed(self._given, driven).any())
        if len(barred) and self._model.classes.own.edge_limits:
            candidate.score_s[seed] = np.inf
        elif candidate.moved:
            longer_s = search.free_time_s(candidate.routes) - search.free_time_s(driven)
            candidate.score_s[seed] += max(longer_s, 0.0) / demand.driving.sum()

    def _edges(self, routes: Ragged) -> Ragged:
        return self._model.network.edges_of(self._demand.legs.joined(routes))

    def _driven(self, run: Loading) -> Ragged:
        """Return the given routes, with the movable vehicles as they drove in this run."""
        demand = self._demand
        rows = np.flatnonzero(np.append(demand.movable, False)[run.vehicle])
        edges = Ragged.empty(len(demand.movable)).replacing(run.vehicle[rows], run.edges, rows)
        routes, fits = split_routes(self._model.network, demand.legs, edges)
        legs = np.flatnonzero(fits[demand.legs.vehicle])
        return self._given.replacing(legs, routes, legs)
