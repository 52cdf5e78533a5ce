"""SUMO as a `Loader`."""

import tempfile
from functools import partial
from pathlib import Path

import numpy as np

from sumo_bisos._support.arrays import Bools, Ragged
from sumo_bisos.formats.sumocfg import read_config
from sumo_bisos.formats.writing.routes import RouteWriter
from sumo_bisos.loading.loader import Loading
from sumo_bisos.simulator.processes import Processes
from sumo_bisos.simulator.run import Replay, horizon_s, simulate
from sumo_bisos.simulator.traces import TRACE_OPTIONS, read_traces


class SumoLoader:
    def __init__(self, writer: RouteWriter, driving: Bools) -> None:
        self._writer, fleet = writer, writer.files.fleet
        self._index = {name: vehicle for vehicle, name in enumerate(fleet.ids)}
        self._depart_s = fleet.depart_s[driving]
        self._processes = Processes()

    def load(self, routes: Ragged | None, seed: int) -> Loading:
        read = partial(read_traces, edge_index=self._writer.roads.edge_index)
        with tempfile.TemporaryDirectory(prefix="sumo-bisos-") as scratch:
            config = read_config(self._writer.write(routes, Path(scratch)))
            until_s = horizon_s(config, float(self._depart_s.max()))
            run = simulate(Replay(config, seed, until_s, TRACE_OPTIONS, read), self._processes)
        journey_s, traces = run.journey_s, run.extra
        if run.gridlock:  # it was cut short, so the later vehicles count as never getting in
            journey_s = np.append(journey_s, until_s - self._depart_s[self._depart_s > run.end_s])
        vehicle = np.array([self._index.get(name, -1) for name in traces.ids], np.int64)
        return Loading(
            vehicle, traces.edges, traces.entered_s, traces.arrived_s,
            journey_s, run.teleports, run.end_s, run.gridlock is not None,
        )  # fmt: skip

    def cancel(self) -> None:
        self._processes.cancel()
