"""One scenario's vehicles, written on whichever routes a solver finds for them."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np

from sumo_bisos._support.arrays import Bools, Ragged
from sumo_bisos.formats.demand.records import DemandFiles
from sumo_bisos.formats.writing.scenario_files import write_scenario
from sumo_bisos.scenario.roads import Roads


@dataclass(frozen=True)
class RouteWriter:
    files: DemandFiles
    roads: Roads
    unchanged: Bools  # by vehicle: written as it came, whatever its route
    left_out: dict[int, str]  # unroutable vehicles, and why

    def write(self, edges: Ragged | None, folder: Path, compress: bool = False) -> Path:
        """Write each vehicle on its edges, or with None as it was given. Return the configuration."""
        rows = np.flatnonzero(self.unchanged)
        if edges is None:
            routes = Ragged.empty(len(self.unchanged))
        else:
            routes = edges.replacing(rows, Ragged.empty(1), np.zeros_like(rows)) if len(rows) else edges
        return write_scenario(
            self.files, self.roads, routes, folder, compress=compress, leave_out=self.left_out
        )
