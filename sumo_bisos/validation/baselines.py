"""What the optimized routes are compared with: the same demand on other routes."""

from concurrent.futures import Future
from dataclasses import dataclass, field
from functools import cached_property, partial
from itertools import groupby
from pathlib import Path
from typing import Any

import numpy as np

from sumo_bisos._support.arrays import Ints, Ragged
from sumo_bisos.formats.demand import DemandFiles
from sumo_bisos.formats.demand.reader import read_demand
from sumo_bisos.formats.publishing import publishing
from sumo_bisos.formats.sumocfg import read_config
from sumo_bisos.formats.writing.scenario_files import write_scenario
from sumo_bisos.scenario.roads import Roads
from sumo_bisos.simulator import dua
from sumo_bisos.simulator.outcome import Run
from sumo_bisos.simulator.packing import PackedScenario, pack
from sumo_bisos.simulator.population import Population, population_of
from sumo_bisos.validation.own_routes import with_own_routes
from sumo_bisos.validation.run_queue import RunQueue


@dataclass(frozen=True)
class Baseline:
    config: Path
    runs: list[Future[Run]]
    iterations: list[dict[str, Any]] = field(default_factory=list)  # of duaIterate.py
    notes: list[str] = field(default_factory=list)


@dataclass(frozen=True)
class Baselines:
    """Writes the baselines of one demand into `folder`."""

    demand: DemandFiles
    roads: Roads
    left_out: dict[int, str]  # the vehicles that the optimizer skipped
    is_rewritten: bool  # whether the input must run as we write it, even if no vehicle is left out
    folder: Path

    @cached_property
    def population(self) -> Population:
        return population_of(self.demand, self.roads, self.left_out)

    @cached_property
    def given(self) -> Path:
        """Return the scenario's own configuration, or a copy if SUMO would make other vehicles of that."""
        demand, config = self.demand, self.demand.config
        changed = self.is_rewritten or self.left_out or demand.rejected or demand.notes
        # Thinning and random numbers follow the order of loading, which the written files change.
        by_order = config.scale != 1 or self.population.varying or "random-depart-offset" in config.options
        return config.path if config.path and not (changed or by_order) else self.written_input()

    @cached_property
    def digest(self) -> str:
        return pack(read_config(self.given)).digest

    @cached_property
    def _trips(self) -> PackedScenario:
        """Written once, since a run may be reading them."""
        return dua.pack_trips(self.demand, self.roads, self.left_out, self.folder / "trips")

    def written_input(self, name: str = "input") -> Path:
        """Write the input with its flows as single vehicles."""
        return self._write(name, Ragged.empty(len(self.demand.fleet)))

    def start(self, queue: RunQueue, name: str, source: str, ue_iterations: int) -> Future[Baseline]:
        """Queue a baseline. `source` is the name of one of ours, or the user's own file."""
        queue.plan(1, ue_iterations * (source == "ue"))
        if source in ("ue", "duarouter"):
            return queue.start(
                partial(self._routed, queue, name, self._trips, ue_iterations * (source == "ue"))
            )
        notes: list[str] = []
        if source == "navigation" or (source == "input" and queue.jitter_s):
            config = self.written_input(source)
        elif source == "input":
            config = self.given
        else:
            config = Path(source)
            if not source.endswith(".sumocfg"):
                given, folder = read_config(self.given), self.folder / "own" / name
                with publishing(folder) as draft:
                    written, notes = with_own_routes(given, config, draft)
                config = folder / written.name
            config = self._listed(config, name) if queue.jitter_s else config
        ready: Future[Baseline] = Future()
        ready.set_result(
            Baseline(config, queue.replays(name, read_config(config), self.population), notes=notes)
        )
        return ready

    def _routed(self, queue: RunQueue, name: str, trips: PackedScenario, iterations: int) -> Baseline:
        fleet = self.demand.fleet
        if iterations:
            packed, history = queue.equilibrate(trips, self.population.horizon_s, iterations)
        else:
            packed, history = queue.route_once(trips), []
        routes = dua.read_routes(packed, fleet, self.roads)
        astray = np.array(
            [
                at
                for at in np.flatnonzero(fleet.waypoints.lengths > 2).tolist()
                if _misses_a_place(routes.row(at), fleet.waypoints.row(at))
            ],
            np.int64,
        )
        routes = routes.replacing(astray, Ragged.empty(len(astray)))
        missed = [at for at in np.flatnonzero(routes.lengths == 0) if fleet.ids[at] in self.population.ends]
        notes = [
            f"Among duarouter's routes, {len(missed):,} vehicles such as '{fleet.ids[first]}' stay as in the "
            "input, since it found no route through their places."
            for first in missed[:1]
        ]
        config = self._write(name, routes)
        return Baseline(config, queue.replays(name, read_config(config), self.population), history, notes)

    def _write(self, name: str, routes: Ragged) -> Path:
        # All routes are written in one order, so that a seed gives a vehicle the same type and speed in each.
        with publishing(self.folder, outdated=[f"{name}.skipped.rou.xml"]) as draft:
            write_scenario(
                self.demand,
                self.roads,
                routes,
                draft,
                stem=name,
                leave_out=self.left_out,
                navigating=name == "navigation",
            )
        return self.folder.absolute() / f"{name}.sumocfg"

    def _listed(self, config: Path, name: str) -> Path:
        """Write a user's baseline vehicle by vehicle, so that each departure can be shifted."""
        files = read_demand(read_config(config), self.roads)
        folder = self.folder.absolute() / "own" / name
        with publishing(folder) as draft:
            write_scenario(files, self.roads, Ragged.empty(len(files.fleet)), draft, stem="listed")
        return folder / "listed.sumocfg"


def _misses_a_place(edges: Ints, places: Ints) -> bool:
    ahead = iter(edges.tolist())
    return not all(place in ahead for place, _ in groupby(places[1:-1].tolist()))
