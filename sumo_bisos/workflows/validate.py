"""`validate`: replay the optimized routes and their baselines, and write the verdict and the report."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from sumo_bisos._options import BASELINES, SimulationOptions, ValidateOptions
from sumo_bisos._support.errors import InputError
from sumo_bisos._support.progress import log_notes
from sumo_bisos._support.threads import Stop
from sumo_bisos.formats.network import read_streets
from sumo_bisos.formats.network.location import read_location
from sumo_bisos.formats.publishing import publishing, require_own
from sumo_bisos.report.data import ReportData
from sumo_bisos.results.measured import OF_VALIDATE
from sumo_bisos.results.stored import StoredResult
from sumo_bisos.simulator.runners import open_runner
from sumo_bisos.validation.experiment import DayUnderTest, Experiment, Started
from sumo_bisos.validation.run_queue import RunQueue
from sumo_bisos.workflows.live_validation import live_experiment
from sumo_bisos.workflows.load import File, SumoInput, TntpInput
from sumo_bisos.workflows.report import short_name, write_findings
from sumo_bisos.workflows.stored import baselines_of, current_result, dynamic_equilibrium, opened

VALIDATION_VERSION = 1


def validate_input(
    source: SumoInput | TntpInput, options: ValidateOptions, output_dir: File | None
) -> tuple[Path, dict[str, Any]]:
    """Return the output folder and the content of its validation.json."""
    with opened(source, output_dir) as (scenario, directory):
        require_own(directory, OF_VALIDATE.names)
        with open_queue(directory, options) as queue:
            result, notes = current_result(scenario, directory)
            if options.live:
                experiment, figures = live_experiment(queue, scenario, result, options)
            else:
                experiment = start_experiment(queue, scenario, result, options, directory)
                figures = finish_experiment(experiment, result)
        content = {
            "format_version": VALIDATION_VERSION,
            "scenario": str(scenario.source),
            "inputs_sha256": result.summary["inputs_sha256"],
            **figures,
            "notes": notes + figures["notes"],
        }
        net, model_time_s = scenario.config.net_file, result.model_time_s if content["model"] else None
        data = ReportData(
            short_name(scenario.source),
            content,
            experiment.runs,
            read_streets(net),
            read_location(net),
            result.summary,
            model_time_s,
        )
        with publishing(directory) as draft:
            validation = write_findings(draft, OF_VALIDATE, data)
    log_notes(validation["notes"])
    return directory, validation


@contextmanager
def open_queue(directory: Path, options: SimulationOptions, stop: Stop = lambda: False) -> Iterator[RunQueue]:
    with open_runner(options.scheduler, options.jobs) as runner:
        yield RunQueue(runner, directory / "cache", options.seeds, options.full_co2, options.jitter, stop)


def start_experiment(
    queue: RunQueue,
    scenario: SumoInput,
    result: StoredResult,
    options: ValidateOptions,
    directory: Path,
    started: Started | None = None,
) -> Experiment:
    """`directory` is the command's own folder."""
    baselines, sources = baselines_of(scenario, result), _named(options)
    if "dynamic-ue" in sources:
        sources["dynamic-ue"] = str(
            dynamic_equilibrium(scenario, result, directory / "baselines").config.path
        )
    day = DayUnderTest(queue.seeds, baselines, result.config)
    return Experiment(queue, [day], sources, options.ue_iterations, started)


def finish_experiment(experiment: Experiment, result: StoredResult) -> dict[str, Any]:
    guided = {row["id"] for row in result.vehicles if row["guided"]}
    figures = experiment.finish(guided if len(guided) < len(result.vehicles) else None, result.model_time_s)
    figures["notes"] += _caveats(result, figures["seeds"])
    return figures


def _caveats(result: StoredResult, seeds: list[int]) -> Iterator[str]:
    """Yield what a reader of the verdict must know of how the routes were made."""
    if result.is_input:
        yield "`optimize` found nothing better than the input, so the optimized side is the input as it came."
    if seen := set(result.summary.get("refinement", {}).get("seeds", ())) & set(seeds):
        yield (
            f"The optimizer chose its routes on seeds {', '.join(map(str, sorted(seen)))}, so these "
            "flatter it. Validate on other seeds."
        )
    own = (name for name in ("restriction_params", "weight_files", "tolls") if getattr(result.options, name))
    if name := next(own, None):
        yield (
            f"The optimized routes heed --{name.replace('_', '-')}. SUMO and its baselines do not, so a "
            "loss of time may be the price of that."
        )
    loops = result.summary.get("routes_with_loops", {})
    if loops.get("after", 0) > loops.get("before", 0):
        yield (
            "More routes pass a junction twice than in the scenario as given. A gain may rest on these "
            "loops, which real drivers might refuse."
        )


def _named(options: ValidateOptions) -> dict[str, str]:
    """Return each baseline by its name. That of a file is the file's, and for ours also its folder's."""
    sources: dict[str, str] = {}
    for source in map(str, options.baselines):
        path = Path(source)
        name = short_name(path) if path.stem == "optimized" else path.name
        name = source if source in BASELINES else name
        if name in sources or (name != source and name in BASELINES) or name == "optimized":
            raise InputError(f"Two sets of routes would be called '{name}'. Rename {source}.")
        sources[name] = source
    return sources
