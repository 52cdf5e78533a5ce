"""What the optimized routes are compared with: the same demand on other routes."""

from concurrent.futures import Future
from dataclasses import dataclass, field
from functools import cached_property, partial
from pathlib import Path
from typing import Any

import numpy as np

from sumo_bisos._support.arrays import Ragged
from sumo_bisos.formats.demand import DemandFiles
from sumo_bisos.formats.includes import Sources
from sumo_bisos.formats.sumocfg import read_config
from sumo_bisos.formats.writing.scenario_files import write_scenario
from sumo_bisos.scenario.roads import Roads
from sumo_bisos.simulator import dua
from sumo_bisos.simulator.outcome import Run
from sumo_bisos.simulator.packing import PackedScenario, pack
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
    scaled: bool
    folder: Path

    @cached_property
    def given(self) -> Path:
        """Return the scenario's own configuration, or a copy if SUMO would make other vehicles of that."""
        demand = self.demand
        changed = self.scaled or self.left_out or demand.rejected or demand.notes
        if demand.config.path and not changed and not self._has_open_flows():
            return demand.config.path
        return self.written_input()

    @cached_property
    def digest(self) -> str:
        return pack(read_config(self.given)).digest

    def written_input(self) -> Path:
        """Write the input with its flows as single vehicles."""
        unchanged = Ragged(np.zeros(len(self.demand.fleet) + 1, np.int64), np.empty(0, np.int32))
        return self._write("input", unchanged)

    def start(self, queue: RunQueue, name: str, source: str, ue_iterations: int) -> Future[Baseline]:
        """Queue a baseline. `source` is `ue`, `duarouter`, `input`, or the user's own file."""
        queue.plan(1, ue_iterations * (source == "ue"))
        if source in ("ue", "duarouter"):
            trips = dua.pack_trips(self.demand, self.roads, self.left_out, self.folder / "trips")
            return queue.start(partial(self._routed, queue, name, trips, ue_iterations * (source == "ue")))
        notes: list[str] = []
        if source == "input":
            config = self.given
        elif source.endswith(".sumocfg"):
            config = Path(source)
        else:
            config, notes = with_own_routes(read_config(self.given), Path(source), self.folder / "own" / name)
        ready: Future[Baseline] = Future()
        ready.set_result(
            Baseline(config, queue.replays(name, read_config(config), self.demand.fleet), notes=notes)
        )
        return ready

    def _routed(self, queue: RunQueue, name: str, trips: PackedScenario, iterations: int) -> Baseline:
        fleet = self.demand.fleet
        if iterations:
            packed, history = queue.equilibrate(trips, queue.horizon_s(self.demand.config, fleet), iterations)
        else:
            packed, history = queue.route_once(trips), []
        routes = dua.read_routes(packed, fleet, self.roads)
        missed = np.setdiff1d(np.flatnonzero((fleet.kept < 0) & (routes.lengths == 0)), list(self.left_out))
        notes = [
            f"In `{name}`, {len(missed):,} vehicles such as '{fleet.ids[first]}' stay as in the input, since "
            "duarouter found no route for them."
            for first in missed[:1]
        ]
        config = self._write(name, routes)
        return Baseline(config, queue.replays(name, read_config(config), fleet), history, notes)

    def _write(self, name: str, routes: Ragged) -> Path:
        # All routes are written in one order, so that a seed gives a vehicle the same type and speed in each.
        return write_scenario(
            self.demand,
            self.roads,
            routes,
            self.folder,
            stem=name,
            leave_out=self.left_out,
            keep_rerouting=True,
        )

    def _has_open_flows(self) -> bool:
        """Return whether a flow ends with the simulation, and so would go on in a longer one."""
        config = self.demand.config
        elements = (
            each
            for file in (*config.additional_files, *config.route_files)
            for _, each in Sources().elements(file)
        )
        return any(each.tag in ("flow", "interval") and "end" not in each.attributes for each in elements)
