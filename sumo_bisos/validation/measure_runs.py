"""A scenario under measures: written as files, and run in SUMO for the search."""

from concurrent.futures import Future
from dataclasses import dataclass, replace
from functools import cached_property, partial
from pathlib import Path

import numpy as np

from sumo_bisos._support.arrays import Ragged
from sumo_bisos.formats.atomic import scratch_folder
from sumo_bisos.formats.network.bans import NetworkText
from sumo_bisos.formats.sumocfg import read_config
from sumo_bisos.formats.writing.scenario_files import write_scenario
from sumo_bisos.loading.loader import Loading
from sumo_bisos.measures.measure import EXEMPT, Measures, Scope
from sumo_bisos.measures.trials import Drivers, Trial
from sumo_bisos.simulator.loader import as_loading, traced_run
from sumo_bisos.simulator.outcome import Run
from sumo_bisos.simulator.packing import PackedScenario, pack
from sumo_bisos.simulator.processes import Processes
from sumo_bisos.simulator.run import Replay, simulate
from sumo_bisos.simulator.runners import LocalRunner
from sumo_bisos.validation.another_day import redraw_trips
from sumo_bisos.validation.baselines import Baselines

STEM = "measures"


@dataclass(frozen=True)
class MeasureFiles:
    town: Baselines  # without measures
    scope: Scope

    def write(self, folder: Path, measures: Measures, routes: Ragged, navigating: bool = False) -> Path:
        """Write the input under measures. A given route that one forbids is replaced from `routes`."""
        files, scope = self.town.demand, self.scope
        replaced = np.flatnonzero(scope.offenders(measures, scope.given) & (files.fleet.given.lengths > 0))
        fleet = replace(
            files.fleet, given=files.fleet.given.replacing(replaced, self._edges(routes), replaced)
        )
        town = replace(self.town, demand=replace(files, fleet=fleet))
        return self._write(folder, town, measures, Ragged.empty(len(fleet)), navigating)

    def write_routed(self, folder: Path, measures: Measures, routes: Ragged) -> Path:
        """Write the scenario under measures, with every vehicle that may move on these routes."""
        movable = np.flatnonzero(self.scope.demand.movable)
        edges = Ragged.empty(len(self.town.demand.fleet)).replacing(movable, self._edges(routes), movable)
        return self._write(folder, self.town, measures, edges, False)

    def _write(
        self, folder: Path, town: Baselines, measures: Measures, edges: Ragged, navigating: bool
    ) -> Path:
        files, network, ids = town.demand, self.scope.network, town.roads.edge_ids
        if measures:
            net = folder.absolute() / f"{STEM}.net.xml"
            banned = (each for measure in measures for each in measure.movements)
            turns = {(ids[network.movement_from[each]], ids[network.movement_to[each]]) for each in banned}
            self._network.write(net, turns, EXEMPT)
            options = files.config.options | {"net-file": str(net)}
            files = replace(files, config=replace(files.config, net_file=net, options=options))
        return write_scenario(
            files, town.roads, edges, folder, stem=STEM, leave_out=town.left_out, navigating=navigating
        )

    def _edges(self, routes: Ragged) -> Ragged:
        return self.scope.network.edges_of(self.scope.demand.legs.joined(routes))

    @cached_property
    def _network(self) -> NetworkText:
        return NetworkText(self.town.demand.config.net_file)


class MeasureRuns:
    """SUMO as the `Simulator` of the search for measures."""

    def __init__(self, files: MeasureFiles, runner: LocalRunner) -> None:
        self._files, self._runner, self._town = files, runner, files.town
        self._index = {name: vehicle for vehicle, name in enumerate(files.town.demand.fleet.ids)}

    def start(self, measures: Measures, trial: Trial, routes: Ragged) -> Future[Loading]:
        return self._runner.start(partial(self._load, measures, trial, routes))

    def _load(self, measures: Measures, trial: Trial, routes: Ragged) -> Loading:
        town, is_traced = self._town, trial.drivers == Drivers.NAVIGATING
        with scratch_folder() as folder:
            if trial.drivers == Drivers.SETTLED:
                config = read_config(self._files.write_routed(folder, measures, routes))
            else:
                config = read_config(self._files.write(folder, measures, routes, navigating=True))
            if trial.drivers == Drivers.ANOTHER_DAY:
                redraw_trips(town, config.route_files[0], trial.seed)
            edge_index = town.roads.edge_index if is_traced else None
            run = self._runner.call(_run, pack(config), trial.seed, town.population.horizon_s, edge_index)
        return as_loading(town.population.count(run), self._index)


def _run(
    processes: Processes,
    scenario: PackedScenario,
    seed: int,
    horizon_s: float,
    edge_index: dict[str, int] | None,
) -> Run:
    with scratch_folder() as folder:
        replay = Replay(scenario.unpack(folder), seed, horizon_s)
        return traced_run(replay, edge_index, processes) if edge_index else simulate(replay, processes)
