"""SUMO as a `Loader`."""

from dataclasses import replace
from functools import partial

import numpy as np

from sumo_bisos._support.arrays import Ragged
from sumo_bisos._support.errors import SimulationError
from sumo_bisos.formats.atomic import scratch_folder
from sumo_bisos.formats.sumocfg import Config, read_config
from sumo_bisos.formats.writing.riders import without_riders
from sumo_bisos.formats.writing.routes import RouteWriter
from sumo_bisos.loading.loader import Loading
from sumo_bisos.simulator.outcome import Run
from sumo_bisos.simulator.population import population_of
from sumo_bisos.simulator.processes import Processes
from sumo_bisos.simulator.run import Replay, simulate
from sumo_bisos.simulator.traces import INSIDE_JUNCTIONS, MISCOUNTED, TRACE_OPTIONS, Traces, read_traces


class SumoLoader:
    def __init__(self, writer: RouteWriter, period_s: tuple[float, float] | None = None) -> None:
        """With `period_s`, only the vehicles that depart between these times drive."""
        if period_s:
            files = without_riders(writer.files, period_s[0])  # whom SUMO would skip
            writer = replace(writer, files=replace(files, config=_within(files.config, *period_s)))
        self._writer = writer
        self._index = {name: vehicle for vehicle, name in enumerate(writer.files.fleet.ids)}
        self._population = population_of(writer.files, writer.roads, writer.left_out)
        self._processes = Processes()

    def load(self, routes: Ragged | None, seed: int, most_vehicle_s: float = np.inf) -> Loading:
        with scratch_folder() as folder:
            config = read_config(self._writer.write(routes, folder))
            replay = Replay(config, seed, self._population.horizon_s, most_vehicle_s=most_vehicle_s)
            run = traced_run(replay, self._writer.roads.edge_index, self._processes)
        return as_loading(self._population.count(run), self._index)

    def cancel(self) -> None:
        self._processes.cancel()


def traced_run(replay: Replay, edge_index: dict[str, int], processes: Processes) -> Run:
    """Return the run with its `Traces` as `extra`."""
    replay = replace(replay, options=TRACE_OPTIONS, read=partial(read_traces, edge_index=edge_index))
    try:
        return simulate(replace(replay, options=TRACE_OPTIONS | INSIDE_JUNCTIONS), processes)
    except SimulationError as error:
        if MISCOUNTED not in str(error):
            raise
    return simulate(replay, processes)


def as_loading(run: Run, vehicle_index: dict[str, int]) -> Loading:
    """A run that was not traced gives a loading without rows."""
    traces = run.extra or Traces([], Ragged.empty(0), np.zeros(0), np.zeros(0))
    return Loading(
        np.array([vehicle_index.get(name, -1) for name in traces.ids], np.int64),
        traces.edges,
        traces.entered_s,
        traces.arrived_s,
        run.journey_s,
        int((~run.finished).sum()),
        run.teleports,
        run.end_s,
        run.gridlock is not None,
        run.has_lost,
    )


def _within(config: Config, begin_s: float, end_s: float) -> Config:
    begin_s, end_s = max(begin_s, config.begin_s), min(end_s, config.end_s or end_s)
    options = config.options | {"begin": str(begin_s), "end": str(end_s)}
    if begin_s > config.begin_s:
        options.pop("load-state", None)
    return replace(config, begin_s=begin_s, end_s=end_s, options=options)
