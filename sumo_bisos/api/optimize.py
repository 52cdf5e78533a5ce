"""`optimize`: from a scenario to a folder of routes."""

from __future__ import annotations

from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from sumo_bisos._options import OptimizeOptions
from sumo_bisos.api.load import File, Scenario, load

if TYPE_CHECKING:
    from sumo_bisos.results.summary import Watcher


@dataclass(frozen=True)
class OptimizeResult:
    directory: Path
    summary: dict[str, Any]  # the content of summary.json


def optimize(
    scenario: Scenario | File, options: OptimizeOptions | None = None, *, output_dir: File | None = None
) -> OptimizeResult:
    """Give every vehicle a route so that the total travel time is least, and write the result.

    `output_dir` defaults to `<name>.bisos` in the working directory. The time limit or a first Ctrl-C ends
    the search, and the best routes so far are written.
    """
    return optimize_watched(scenario, options or OptimizeOptions(), output_dir, None)


def optimize_watched(
    scenario: Scenario | File, options: OptimizeOptions, output_dir: File | None, watcher: Watcher | None
) -> OptimizeResult:
    from sumo_bisos._support.threads import passes_on
    from sumo_bisos.results.folder import default_directory
    from sumo_bisos.results.summary import Job

    if not isinstance(scenario, Scenario):
        scenario = load(scenario)
    directory = default_directory(scenario._source) if output_dir is None else Path(output_dir)
    cost = options.cost or ("junction" if scenario._city else "bpr")
    job = Job(replace(options, cost=cost), watcher, scenario._seconds)
    with job.halt.on_interrupt(), passes_on(job.threads):
        if scenario._city:
            from sumo_bisos.workflows.optimize import optimize_city

            summary = optimize_city(job, *scenario._city, directory)
        else:
            from sumo_bisos.workflows.optimize_tntp import optimize_tntp

            summary = optimize_tntp(job, scenario._source, scenario._trips, directory)
    return OptimizeResult(directory, summary)
