"""`replay`: watch the optimized routes or a baseline in sumo-gui."""

import json
from functools import partial
from pathlib import Path

from sumo_bisos._options import BASELINES, ValidateOptions
from sumo_bisos._support.errors import InputError
from sumo_bisos.api.load import File
from sumo_bisos.formats.sumocfg import Config, read_config
from sumo_bisos.results.stored import StoredResult, Subject
from sumo_bisos.results.summary import Watcher
from sumo_bisos.simulator import gui
from sumo_bisos.simulator.runners import LocalRunner
from sumo_bisos.validation.run_queue import RunQueue


def replay(
    source: File, routes: str, output_dir: File | None = None, watcher: Watcher | None = None
) -> tuple[gui.View, list[str]]:
    """Write what sumo-gui needs into the output folder. Return the view to open, and notes."""
    if routes not in ("optimized", *BASELINES):
        raise InputError(f"--routes is '{routes}'. Give one of optimized, {', '.join(BASELINES)}.")
    subject = Subject(source, output_dir, watcher)
    gui.require_display()
    result, notes = subject.result()
    config = result.config if routes == "optimized" else _baseline(result, routes)
    rerouted = {row["id"] for row in result.vehicles if row["rerouted"]}
    interval = "after" if routes == "optimized" else "before"
    fleet, folder = result.baselines.demand.fleet, result.directory / "replay" / routes
    return gui.write_view(config, rerouted, result.directory / "edges.xml", interval, fleet, folder), notes


def _baseline(result: StoredResult, name: str) -> Config:
    if name == "input":
        return read_config(result.baselines.written_input())
    with LocalRunner() as runner:
        queue = RunQueue(
            runner, result.directory / "cache", (), tell=partial(result.subject.tell, "simulate")
        )
        started = result.baselines.start(queue, name, name, _validated_iterations(result.directory))
        return read_config(queue.wait([started])[0].config)


def _validated_iterations(directory: Path) -> int:
    try:
        validation = json.loads((directory / "validation.json").read_bytes())
        return int(validation["routes"]["ue"]["convergence"]["iterations"])
    except (OSError, ValueError, KeyError, TypeError):
        return ValidateOptions.ue_iterations
