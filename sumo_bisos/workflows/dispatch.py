"""The start of `optimize`: its folder, clock and threads, and the workflow for the kind of input."""

from dataclasses import replace
from pathlib import Path
from typing import Any

from sumo_bisos._options import OptimizeOptions
from sumo_bisos._support.kernels import kernel_notes
from sumo_bisos._support.progress import Stopwatch, log_notes
from sumo_bisos._support.threads import passes_on
from sumo_bisos.results.folder import locked, output_directory, require_room, result_folder
from sumo_bisos.workflows.load import File, SumoInput, TntpInput
from sumo_bisos.workflows.optimize import optimize_sumo
from sumo_bisos.workflows.optimize_tntp import optimize_tntp
from sumo_bisos.workflows.stopping import EarlyStop, thread_count


def optimize_input(
    scenario: SumoInput | TntpInput, options: OptimizeOptions, output_dir: File | None
) -> tuple[Path, dict[str, Any]]:
    """Return the output folder and its summary."""
    directory = output_directory(scenario.source, output_dir)
    options = replace(
        options, cost=options.cost or ("bpr" if isinstance(scenario, TntpInput) else "junction")
    )
    watch = Stopwatch(read=scenario.read_s, solve=0.0, refine=0.0, write=0.0)
    stop = EarlyStop(None if options.time_limit is None else options.time_limit - scenario.read_s)
    with locked(directory), stop.on_interrupt(), passes_on(thread_count(options)):
        require_room(directory, options, is_tntp=isinstance(scenario, TntpInput))
        if isinstance(scenario, TntpInput):
            summary = optimize_tntp(scenario, options, directory, watch, stop)
        else:
            summary = optimize_sumo(scenario, options, directory, watch, stop)
        folder = result_folder(directory, summary)
    aside = [f"The finished result in {directory} is kept, and this one is in {folder}."]
    log_notes(summary["notes"] + kernel_notes() + aside * (folder != directory))
    return folder, summary
