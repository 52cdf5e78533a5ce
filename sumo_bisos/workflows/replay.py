"""`replay`: watch the optimized routes or a baseline in sumo-gui."""

from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from sumo_bisos._options import BASELINES, ValidateOptions
from sumo_bisos._support.errors import InputError
from sumo_bisos._support.progress import log_notes
from sumo_bisos.formats.json_files import read_json
from sumo_bisos.formats.publishing import publishing
from sumo_bisos.formats.sumocfg import Config, read_config
from sumo_bisos.simulator import gui
from sumo_bisos.simulator.runners import LocalRunner
from sumo_bisos.validation.baselines import Baselines
from sumo_bisos.validation.run_queue import RunQueue
from sumo_bisos.workflows.stored import baselines_of, current_result, opened


def replay(source: Path, routes: str, output_dir: Path | None = None) -> gui.View:
    """Write what sumo-gui needs into the output folder, and return the view to open."""
    if routes not in ("optimized", *BASELINES):
        raise InputError(f"--routes is '{routes}'. Give one of optimized, {', '.join(BASELINES)}.")
    with opened(source, output_dir) as (scenario, directory):
        gui.require_display()
        result, notes = current_result(scenario, directory)
        log_notes(notes)
        baselines = baselines_of(scenario, result)
        config = result.config if routes == "optimized" else _baseline(baselines, routes, directory)
        rerouted = {row["id"] for row in result.vehicles if row["rerouted"]}
        interval = "after" if routes == "optimized" else "before"
        fleet, folder = baselines.demand.fleet, directory / "replay" / routes
        with publishing(folder) as draft:
            view = gui.write_view(config, rerouted, directory / "edges.xml", interval, fleet, draft)
    return replace(view, config=folder.absolute() / view.config.name)


def _baseline(baselines: Baselines, name: str, directory: Path) -> Config:
    if name in ("input", "navigation"):
        return read_config(baselines.written_input(name))
    iterations = ValidateOptions.ue_iterations
    with suppress(KeyError, TypeError):  # as many as in the last validation, whose runs are kept
        iterations = read_json(directory / "validation.json")["routes"]["ue"]["convergence"]["iterations"]
    with LocalRunner() as runner:
        queue = RunQueue(runner, directory / "cache", ())
        started = baselines.start(queue, name, name, iterations)
        return read_config(queue.wait([started])[0].config)
