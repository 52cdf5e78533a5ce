"""The cells of matrices turned into trips, by SUMO's od2trips."""

from collections.abc import Iterable
from itertools import groupby
from pathlib import Path

from sumo_bisos.formats.atomic import scratch_folder
from sumo_bisos.formats.od_matrices import Cell
from sumo_bisos.formats.xml import DECLARATION, Element, read_elements
from sumo_bisos.simulator.install import failure, read_logs, sumo_binary
from sumo_bisos.simulator.processes import Processes

USUAL_SEED = 23423  # SUMO's own, so that our seed 0 gives what a plain call does


def draw_trips(cells: Iterable[Cell], zones: Iterable[Element], seed: int) -> list[Element]:
    """Each cell must have a period and a type."""
    intervals = []
    for (period_s, kind), alike in groupby(cells, lambda cell: (cell.period_s, cell.vehicle_type)):
        assert period_s
        pairs = [
            Element(
                "tazRelation", {"from": cell.origin, "to": cell.destination, "count": repr(cell.trips)}, []
            )
            for cell in alike
            if cell.trips
        ]
        intervals.append(
            Element("interval", {"id": kind, "begin": str(period_s[0]), "end": str(period_s[1])}, pairs)
        )
    with scratch_folder() as folder:
        log = folder / "od2trips.log"
        for name, root, elements in ("zones.xml", "additional", zones), ("cells.xml", "data", intervals):
            (folder / name).write_text(DECLARATION + Element(root, {}, list(elements)).xml(""), "utf-8")
        command: list[str | Path] = [
            sumo_binary("od2trips"),
            "-n",
            "zones.xml",
            "-z",
            "cells.xml",
            "-o",
            "trips.xml",
        ]
        command += ["--seed", str((USUAL_SEED + seed) % 2**31), "--prefix", "od", "--no-step-log"]
        if status := Processes().run(command, folder, log):
            raise failure("od2trips", status, read_logs(log))
        return [each for each in read_elements(folder / "trips.xml") if each.tag == "trip"]
