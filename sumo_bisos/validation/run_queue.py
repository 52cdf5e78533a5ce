"""The simulations of a validation: queued on the workers, cached by content, and counted."""

import zlib
from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import CancelledError, Future, wait
from copy import copy
from functools import partial
from importlib.metadata import version
from pathlib import Path
from typing import Any, NamedTuple

from sumo_bisos._support.errors import SimulationError
from sumo_bisos._support.progress import log_progress
from sumo_bisos._support.threads import Stop
from sumo_bisos.formats.atomic import scratch_folder
from sumo_bisos.formats.sumocfg import Config
from sumo_bisos.live.listener import Briefing
from sumo_bisos.simulator import dua
from sumo_bisos.simulator.jitter import Jitter, shift_departures
from sumo_bisos.simulator.outcome import Run
from sumo_bisos.simulator.packing import PackedScenario, pack
from sumo_bisos.simulator.population import Population
from sumo_bisos.simulator.processes import Processes
from sumo_bisos.simulator.road_use import slice_for
from sumo_bisos.simulator.run import Replay, simulate
from sumo_bisos.simulator.runners import LocalRunner, Result
from sumo_bisos.validation.run_cache import cached_run

# Measuring every vehicle's CO2 makes a run half as long again. So each seed measures another fifth of the
# vehicles, the same fifth on all routes, and five seeds in a row measure each vehicle once.
CO2_PARTS = 5
CO2_OF_ALL_UP_TO = 500  # vehicles
_POLL_S = 0.2


class GridlockError(SimulationError):
    pass


def require_flow(name: str, run: Run) -> None:
    if run.gridlock:
        raise GridlockError(f"The {name} routes do not clear. {run.gridlock}")


class RunQueue:
    def __init__(
        self,
        runner: LocalRunner,
        cache: Path,
        seeds: Sequence[int],
        full_co2: bool = False,
        jitter_s: float = 0.0,
        stop: Stop = lambda: False,
    ) -> None:
        self._runner, self._cache, self.seeds, self._full_co2 = runner, cache, seeds, full_co2
        self.jitter_s, self._mapped_seeds = jitter_s, seeds[:1]  # recording costs time, and one map will do
        self._jobs: list[Future[Any]] = []
        self._finished: list[str] = []
        self._planned: list[int] = []
        self._told, self._stop, self._title = 0, stop, ""

    def on_seeds(self, seeds: Sequence[int]) -> "RunQueue":
        """Return a way into this same queue for replays on only some of its seeds."""
        part = copy(self)
        part.seeds = seeds
        return part

    def titled(self, title: str) -> "RunQueue":
        """Return a way into this same queue whose runs are reported under a title."""
        part = copy(self)
        part._title = f"{title}, "
        return part

    def unrecorded(self) -> "RunQueue":
        """Return a way into this same queue for replays of which only the journeys are needed."""
        part = copy(self)
        part._mapped_seeds = ()
        return part

    def plan(self, replays: int, iterations: int = 0) -> None:
        """Announce sets of routes and iterations to come, for the progress bar."""
        self._planned.append(replays * len(self.seeds) + iterations)

    def start(self, job: Callable[[], Result]) -> Future[Result]:
        future = self._runner.start(job)
        self._jobs.append(future)
        return future

    def wait(self, futures: Iterable[Future[Result]]) -> list[Result]:
        """Return the results, or raise as soon as any job of this queue fails or its `stop` is true."""
        futures = list(futures)
        while True:
            pending = wait(futures, _POLL_S).not_done
            for detail in self._finished[self._told :]:
                self._told += 1
                log_progress("simulate", detail, self._told / max(sum(self._planned), self._told))
            for job in self._jobs[:]:
                if job.done():
                    job.result()
            if not pending:
                return [future.result() for future in futures]
            if self._stop():
                raise CancelledError

    def replays(
        self,
        name: str,
        config: Config,
        population: Population,
        *,
        must_flow: bool = False,
        briefing: Briefing | None = None,
    ) -> list[Future[Run]]:
        """Queue one run for each seed, the first with its use of the roads.

        With `must_flow`, a gridlock ends all waiting at once. With a `briefing`, the runs are guided live.
        """
        scenario, ids = pack(config), list(population.depart_s)
        co2_of_all = self._full_co2 or len(ids) <= CO2_OF_ALL_UP_TO or not population.is_listed
        jitter = Jitter(self.jitter_s, list(population.ends)) if self.jitter_s else None

        def one(seed: int) -> Run:
            part = [each for each in ids if zlib.crc32(each.encode()) % CO2_PARTS == seed % CO2_PARTS]
            slice_s = slice_for(list(population.depart_s.values())) if seed in self._mapped_seeds else None
            how = _RunSettings(seed, population.horizon_s, None if co2_of_all else part, slice_s, jitter)
            key = [
                "run",
                scenario.digest,
                *how,
                *([briefing.digest, version("sumo-bisos")] if briefing else []),
            ]
            compute = partial(self._runner.call, _replay, scenario, how, briefing)
            run = population.count(Run(**cached_run(self._cache, key, compute)))
            if must_flow:
                require_flow(name, run)
            figure = "gridlock" if run.gridlock else f"{run.mean_journey_s:.1f} s"
            self._finished.append(f"{self._title}{name}, seed {seed}: {figure}")
            return run

        return [self.start(partial(one, seed)) for seed in self.seeds]

    def route_once(self, trips: PackedScenario) -> bytes:
        """Within a job: return duarouter's routes."""
        key = ["duarouter", trips.digest]
        return cached_run(self._cache, key, lambda: {"routes": self._runner.call(dua.route_once, trips)})[
            "routes"
        ]

    def equilibrate(
        self, trips: PackedScenario, until_s: float, iterations: int
    ) -> tuple[bytes, list[dict[str, Any]]]:
        """Within a job: return duaIterate.py's last routes and the figures of each iteration."""
        history: list[dict[str, Any]] = []
        last = dua.Iteration({}, b"", b"")

        def compute(step: int, state: bytes) -> dict[str, Any]:
            return self._runner.call(dua.iterate, trips, until_s, step, state)._asdict()

        for step in range(iterations):
            key = ["duaIterate", trips.digest, until_s, step]
            last = dua.Iteration(**cached_run(self._cache, key, partial(compute, step, last.state)))
            history.append(last.figures)
            journey_s = last.figures["mean_journey_s"]
            self._finished.append(f"{self._title}ue, iteration {step + 1} of {iterations}: {journey_s:.1f} s")
        return last.routes, history


class _RunSettings(NamedTuple):
    seed: int
    horizon_s: float
    co2_of: list[str] | None
    slice_s: int | None
    jitter: Jitter | None


def _replay(
    processes: Processes, scenario: PackedScenario, how: _RunSettings, briefing: Briefing | None
) -> dict[str, Any]:
    with scratch_folder() as folder:
        config = scenario.unpack(folder)
        if how.jitter:
            shift_departures(config, how.jitter, how.seed)
        attend = briefing.attend if briefing else None
        replay = Replay(
            config, how.seed, how.horizon_s, slice_s=how.slice_s, co2_of=how.co2_of, attend=attend
        )
        return vars(simulate(replay, processes))
