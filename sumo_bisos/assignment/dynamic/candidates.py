"""Trying sets of routes in SUMO, and comparing them on common seeds."""

import shutil
from collections.abc import Callable
from concurrent.futures import Future, wait
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from statistics import fmean

import numpy as np

from sumo_bisos._support.arrays import Ragged
from sumo_bisos._support.errors import SimulationError
from sumo_bisos.assignment.city import City
from sumo_bisos.formats.sumocfg import Config, read_config
from sumo_bisos.simulator.outcome import Run
from sumo_bisos.simulator.run import Replay, Simulator, horizon_s
from sumo_bisos.simulator.traces import TRACE_OPTIONS, read_traces

# A teleport frees a jam that would have stayed. Each one counts as this many mean journeys.
TELEPORT_JOURNEYS = 10.0
# Against this lead on each of two seeds, a third would have to go the other way by twice as much.
CLEAR_LEAD = 0.03
HALT_POLL_S = 0.1

# Writes the scenario into a folder and returns its configuration: on routes by leg, or as given for None.
Writer = Callable[[Ragged | None, Path], Path]


@dataclass(eq=False)
class Candidate:
    name: str
    routes: Ragged | None  # None: the input as given, until SUMO has shown which routes that means
    moved: int = 0
    accepted: bool = False
    # By seed:
    journey_s: dict[int, float] = field(default_factory=dict)
    score_s: dict[int, float] = field(default_factory=dict)  # with teleports charged
    teleports: dict[int, int] = field(default_factory=dict)
    gridlocks: int = 0

    @property
    def mean_score_s(self) -> float:
        return fmean(self.score_s.values())

    def ratio_to(self, other: "Candidate") -> float:
        """Return this score over the other's, on the seeds that both have run."""
        seeds = self.score_s.keys() & other.score_s.keys()
        return sum(self.score_s[seed] for seed in seeds) / sum(other.score_s[seed] for seed in seeds)

    def clearly_beats(self, other: "Candidate") -> bool:
        seeds = self.score_s.keys() & other.score_s.keys()
        return len(seeds) > 1 and all(self.score_s[s] < (1 - CLEAR_LEAD) * other.score_s[s] for s in seeds)


class Trials:
    def __init__(
        self, city: City, write: Writer, simulator: Simulator, folder: Path, halt: Callable[[], bool]
    ) -> None:
        self._city, self._write, self._simulator = city, write, simulator
        self._folder, self._halt = folder, halt
        self.runs = 0
        self.input_failure: SimulationError | None = None

    def run(
        self, wanted: list[tuple[Candidate, int]], traced: bool = True
    ) -> list[tuple[Candidate, int, Run]] | None:
        """Simulate each candidate on its seed and note the scores. Return None if halted first.

        The input is left out if SUMO fails on it, as it does when a given route meets a closed road.
        """
        fleet, edge_index = self._city.fleet, self._city.network.roads.edge_index
        options, read = (TRACE_OPTIONS, partial(read_traces, edge_index=edge_index)) if traced else ({}, None)
        shutil.rmtree(self._folder, ignore_errors=True)
        configs: dict[Candidate, Config] = {}
        futures: list[Future[Run]] = []
        for candidate, seed in wanted:
            if self._halt():
                break
            if candidate not in configs:
                configs[candidate] = read_config(
                    self._write(candidate.routes, self._folder / str(len(configs)))
                )
            until_s = horizon_s(configs[candidate], float(fleet.depart_s[self._city.driving].max()))
            futures.append(self._simulator.submit(Replay(configs[candidate], seed, until_s, options, read)))
        while not self._halt() and wait(futures, HALT_POLL_S).not_done:
            pass
        if self._halt():
            self._simulator.cancel()
            return None
        runs = []
        for (candidate, seed), future in zip(wanted, futures, strict=True):
            if candidate.routes is None and isinstance(error := future.exception(), SimulationError):
                self.input_failure = error
                continue
            run = future.result()
            runs.append((candidate, seed, run))
            journey_s = run.journey_s
            if run.gridlock:  # it was cut short, so the later vehicles count as never getting in
                later_s = fleet.depart_s[self._city.driving & (fleet.depart_s > run.end_s)]
                journey_s = np.append(journey_s, until_s - later_s)
                candidate.gridlocks += 1
            candidate.journey_s[seed], candidate.teleports[seed] = float(journey_s.mean()), run.teleports
            candidate.score_s[seed] = journey_s.mean() * (
                1 + TELEPORT_JOURNEYS * run.teleports / len(journey_s)
            )
        self.runs += len(futures)
        return runs
