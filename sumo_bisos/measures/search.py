"""The search for measures. The loader screens many, SUMO races the best, and then judges the winner."""

from collections.abc import Iterable, Sequence
from concurrent.futures import CancelledError, Future
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from sumo_bisos._support.arrays import Floats, Ragged
from sumo_bisos._support.errors import SimulationError
from sumo_bisos._support.progress import log_progress
from sumo_bisos._support.threads import ThreadTeam, wait_for
from sumo_bisos.assignment.dynamic.problem import DynamicProblem
from sumo_bisos.costs.junction import JunctionModel
from sumo_bisos.loading.loader import Loading
from sumo_bisos.measures.candidates import candidates
from sumo_bisos.measures.measure import Measure, Measures, Scope
from sumo_bisos.measures.selfish import SelfishDrivers
from sumo_bisos.measures.trials import Drivers, Evidence, Simulator, Trial
from sumo_bisos.pricing.locks import learnt_risk_s
from sumo_bisos.pricing.standstills import find_standstills
from sumo_bisos.refinement.calibration import calibrate
from sumo_bisos.refinement.candidates import NEGLIGIBLE_GAIN
from sumo_bisos.refinement.judge import driven_routes

FIRST_SEED = 2000  # beyond those of the optimizer and of a proof


@dataclass(frozen=True)
class AdviceParams:
    most_measures: int = 5
    runs_per_measure: int = 9  # of SUMO, for the whole search
    shortlisted: int = 10  # candidates, by a rough forecast, for a closer one
    raced: int = 4  # candidates at a time, on one seed
    races: int = 2  # without a winner end the search
    seeds: int = 2  # for each kind of drivers
    most_seeds: int = 4  # in a close call


class Advice(NamedTuple):
    measures: Measures
    evidence: list[Evidence]  # of each measure, against those before it
    routes: Ragged  # by leg: the input's, with those replaced that a measure forbids
    screened: int
    runs: int
    seeds: list[int]


class Adviser:
    def __init__(
        self,
        model: JunctionModel,
        problem: DynamicProblem,
        scope: Scope,
        sumo: Simulator,
        params: AdviceParams,
    ) -> None:
        """`problem` is that of the equilibrium. Its threads share out the candidates."""
        self._model, self._scope, self._sumo, self._params = model, scope, sumo, params
        self._problem, self._workers = replace(problem, threads=1), ThreadTeam(problem.threads)
        self._runs: dict[tuple[Measures, Trial], Future[Loading]] = {}
        self._in_force: Measures = ()
        self._routes = scope.given
        self._refuted: set[Measure] = set()
        self._screened = 0

    def advise(self, optimum: Ragged) -> Advice:
        """Once the problem's `stop` is true, the measures that have passed so far stand."""
        evidence: list[Evidence] = []
        with suppress(CancelledError):
            self._observe()
            while len(evidence) < self._params.most_measures and self._can_race:
                if not (found := self._first_to_pass(self._screen(optimum))):
                    break
                self._adopt(found[0])
                evidence.append(found[1])
        seeds = sorted({trial.seed for _, trial in self._runs})
        return Advice(self._in_force, evidence, self._routes, self._screened, len(self._runs), seeds)

    def _first_to_pass(self, ranked: list[Measure]) -> tuple[Measure, Evidence] | None:
        raced = self._params.raced
        for first in range(0, len(ranked), raced)[: self._params.races]:
            for measure in self._race(ranked[first : first + raced]) if self._can_race else ():
                if len(self._runs) < self._most_runs and (evidence := self._judge(measure)):
                    return measure, evidence
        return None

    def _observe(self) -> None:
        """Run the town as it is, and fit the loader to that."""
        runs = self._navigating_runs()
        if flowing := [(self._driven(run), run) for run in runs if not run.gridlock]:
            problem = replace(self._problem, threads=self._workers.threads)
            friction = calibrate(self._model, problem, flowing).friction
            self._problem = replace(self._problem, loader=self._problem.loader.with_friction(friction))
        self._drivers = SelfishDrivers.on(self._scope, self._problem, self._driven(runs[0]))

    def _adopt(self, measure: Measure) -> None:
        measures = (*self._in_force, measure)
        self._in_force, self._routes = (
            measures,
            self._drivers.displaced(measures, self._routes) or self._routes,
        )

    def _screen(self, optimum: Ragged) -> list[Measure]:
        """Return the candidates that gain in the loader, the best first."""
        runs = self._navigating_runs()
        self._drivers = SelfishDrivers.on(self._scope, self._problem, self._driven(runs[0]))
        risk_s = self._lock_risk_s(runs)
        found = candidates(self._drivers, optimum, risk_s, self._in_force, self._refuted)
        self._say(f"screening {len(found)} candidates for measure {len(self._in_force) + 1}")
        self._screened += len(found)
        rough_s = self._forecasts_s([(each,) for each in found], risk_s, is_rough=True)
        found = [found[at] for at in np.argsort(rough_s, kind="stable")[: self._params.shortlisted]]
        as_it_is_s, *close_s = self._forecasts_s([(), *((each,) for each in found)], risk_s, is_rough=False)
        gains = (
            at
            for at in np.argsort(close_s, kind="stable")
            if close_s[at] < (1 - NEGLIGIBLE_GAIN) * as_it_is_s
        )
        return [found[at] for at in gains]

    def _forecasts_s(self, additions: list[Measures], risk_s: Floats, is_rough: bool) -> list[float]:
        return self._workers.map(
            lambda _, added: self._drivers.forecast_s(self._in_force + added, risk_s, is_rough), additions
        )

    def _race(self, raced: Sequence[Measure]) -> list[Measure]:
        """Return those that seem to gain in one run, the best first. That run is no evidence for them."""
        before_s = np.mean([run.journey_s.mean() for run in self._navigating_runs()])
        trial = Trial(Drivers.NAVIGATING, FIRST_SEED - 1)
        after_s = self._journeys_s([((*self._in_force, each), trial) for each in raced])
        self._say(
            f"{len(raced)} candidates in SUMO: the best takes {after_s.min():.1f} s against {before_s:.1f} s"
        )
        gains = after_s < (1 - NEGLIGIBLE_GAIN) * before_s
        self._refuted.update(each for each, has_gained in zip(raced, gains, strict=True) if not has_gained)
        return [raced[at] for at in np.argsort(after_s, kind="stable") if gains[at]]

    def _judge(self, measure: Measure) -> Evidence | None:
        """Return the evidence for a measure, if it gains for all drivers and by more than chance."""
        self._refuted.add(measure)
        changes: dict[Trial, float] = {}
        for seeds in range(self._params.seeds, self._params.most_seeds + 1):
            for drivers in Drivers:
                trials = self._trials(drivers, seeds)
                sides = self._in_force, (*self._in_force, measure)
                before_s, after_s = self._journeys_s(
                    [(side, each) for side in sides for each in trials]
                ).reshape(2, -1)
                changes |= zip(trials, np.log(after_s / before_s), strict=True)
                self._say(f"with {drivers}: {after_s.mean():.1f} s against {before_s.mean():.1f} s")
                if not (np.isfinite(after_s + before_s).all() and Evidence(changes).is_promising):
                    return None
            if Evidence(changes).is_beyond_chance:
                return Evidence(changes)
        return None

    def _trials(self, drivers: Drivers, seeds: int) -> list[Trial]:
        return [Trial(drivers, FIRST_SEED + each) for each in range(seeds)]

    def _navigating_runs(self) -> list[Loading]:
        futures = self._finished(
            (self._in_force, each) for each in self._trials(Drivers.NAVIGATING, self._params.seeds)
        )
        return [each.result() for each in futures]

    def _journeys_s(self, runs: Iterable[tuple[Measures, Trial]]) -> Floats:
        """A run on which SUMO fails, as when a rerouter's route takes a banned turn, takes for ever."""
        return np.array(
            [
                np.inf if isinstance(each.exception(), SimulationError) else each.result().journey_s.mean()
                for each in self._finished(runs)
            ]
        )

    def _finished(self, runs: Iterable[tuple[Measures, Trial]]) -> list[Future[Loading]]:
        runs = list(runs)

        def start(_worker: int, run: tuple[Measures, Trial]) -> None:
            self._runs[run] = self._start(*run)

        self._workers.map(start, [each for each in runs if each not in self._runs])
        wait_for(futures := [self._runs[each] for each in runs], self._problem.stop)
        return futures

    def _start(self, measures: Measures, trial: Trial) -> Future[Loading]:
        routes: Ragged | None = self._routes
        if trial.drivers == Drivers.SETTLED:
            routes = self._drivers.settled(measures, trial.seed)
        elif measures != self._in_force:
            routes = self._drivers.displaced(measures, self._routes)
        if routes is not None:
            return self._sumo.start(measures, trial, routes)
        failed: Future[Loading] = Future()
        failed.set_exception(SimulationError("A trip has no route."))
        return failed

    def _driven(self, run: Loading) -> Ragged:
        return driven_routes(self._model.network, self._problem.demand, self._routes, run)

    def _lock_risk_s(self, runs: Sequence[Loading]) -> Floats:
        network, is_stopping = self._model.network, self._problem.demand.dwell_s > 0
        seen = [find_standstills(self._model, run, is_stopping) for run in runs]
        return network.by_arc(np.zeros(network.roads.edges), learnt_risk_s(self._model, seen))

    @property
    def _can_race(self) -> bool:
        return len(self._runs) + self._params.raced < self._most_runs

    @property
    def _most_runs(self) -> int:
        return self._params.runs_per_measure * max(self._params.most_measures, AdviceParams.most_measures)

    def _say(self, news: str) -> None:
        log_progress("advise", news, min(len(self._runs) / self._most_runs, 1.0))
