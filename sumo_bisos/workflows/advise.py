"""`advise`: seek a few measures that make selfish drivers quicker, write them, and prove them."""

from collections.abc import Iterator
from concurrent.futures import CancelledError
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any

from sumo_bisos._options import AdviseOptions, OptimizeOptions
from sumo_bisos._support.progress import Stopwatch, log_notes
from sumo_bisos.formats.json_files import write_json
from sumo_bisos.formats.network import read_streets
from sumo_bisos.formats.network.location import read_location
from sumo_bisos.formats.publishing import publishing, require_own
from sumo_bisos.report.data import ReportData
from sumo_bisos.results.folder import protect_inputs
from sumo_bisos.results.measured import OF_ADVISE
from sumo_bisos.results.measures import describe_measure, write_measures
from sumo_bisos.results.stored import StoredResult
from sumo_bisos.simulator.runners import open_runner
from sumo_bisos.validation.findings import Findings
from sumo_bisos.validation.measure_proof import prove_measures
from sumo_bisos.workflows.load import File, SumoInput, TntpInput
from sumo_bisos.workflows.measure_search import protected_edges, require_junction_lanes, search_measures
from sumo_bisos.workflows.preparation import input_files
from sumo_bisos.workflows.report import short_name, write_findings
from sumo_bisos.workflows.stopping import EarlyStop
from sumo_bisos.workflows.stored import DEMAND_OPTIONS, baselines_of, opened, result_with, stored_result
from sumo_bisos.workflows.validate import open_queue

MEASURES_VERSION = 1
FILES = (*OF_ADVISE.names, "measures.csv", "measures.sumocfg", "measures.rou.xml", "measures.net.xml")
# Of a time limit: the optimum is found within the first share, and the measures within the second.
OPTIMUM_SHARE, SEARCH_SHARE = 0.2, 0.7


def advise_input(
    source: SumoInput | TntpInput, options: AdviseOptions, output_dir: File | None
) -> tuple[Path, dict[str, Any]]:
    """Return the output folder and the content of its measures.json."""
    limit_s, watch = options.time_limit, Stopwatch(advise=0.0)
    stop = EarlyStop(limit_s)
    search_stop = stop if options.no_proof or limit_s is None else EarlyStop(SEARCH_SHARE * limit_s)
    with opened(source, output_dir) as (scenario, directory):
        require_own(directory, FILES)
        require_junction_lanes(scenario.roads)
        streets = read_streets(scenario.config.net_file)
        protected = protected_edges(options.protect, scenario.roads, streets)
        with watch.phase("advise"):
            optimum = _optimum(scenario, options, directory)
            protect_inputs(directory, input_files(optimum.demand, optimum.options), FILES)
            town = replace(
                baselines_of(scenario, optimum), folder=directory / "variants" / "without-measures"
            )
            with search_stop.on_interrupt(), open_runner(options.scheduler, options.jobs) as runner:
                advice, files = search_measures(town, optimum, protected, options, runner, search_stop)

        proof: Findings | None = None
        if advice.measures and not options.no_proof and search_stop.reason != "interrupted":
            with suppress(CancelledError), stop.on_interrupt(), open_queue(directory, options, stop) as queue:
                proof = prove_measures(
                    queue, files, advice, optimum.config, options.drivers, options.ue_iterations
                )

        measures = [
            describe_measure(each, evidence, files.scope.network, streets)
            for each, evidence in zip(advice.measures, advice.evidence, strict=True)
        ]
        figures = {
            "format_version": MEASURES_VERSION,
            "scenario": str(scenario.source),
            "inputs_sha256": optimum.summary["inputs_sha256"],
            "measures": measures,
            "search": {"screened": advice.screened, "runs": advice.runs, "seeds": advice.seeds},
            "stopped": search_stop.reason or stop.reason,
            "verdict": None,
            **(proof.figures if proof else {}),
        }
        figures["search"]["seconds"] = round(watch.seconds["advise"], 3)
        figures["notes"] = [*_notes(figures, options), *figures.get("notes", ())]
        with publishing(directory, outdated=[each.name for each in directory.glob("measures[._]*")]) as draft:
            files.write(draft, advice.measures, advice.routes)
            write_measures(draft / "measures.csv", measures)
            if proof:
                location = read_location(scenario.config.net_file)
                data = ReportData(short_name(scenario.source), figures, proof.runs, streets, location)
                content = write_findings(draft, OF_ADVISE, data)
            else:
                content = write_json(draft / OF_ADVISE.figures, figures)
    log_notes(content["notes"])
    return directory, content


def _optimum(scenario: SumoInput, options: AdviseOptions, directory: Path) -> StoredResult:
    """Return the folder's result if it is the default optimum. A new one goes to a folder of its own."""
    wanted = OptimizeOptions(ignore_errors=options.ignore_errors)
    if stored := stored_result(scenario, directory):
        wanted = replace(wanted, **{name: getattr(stored.options, name) for name in DEMAND_OPTIONS})
        if stored.made_with(wanted):
            return stored
    limit_s = options.time_limit and OPTIMUM_SHARE * options.time_limit
    return result_with(scenario, replace(wanted, time_limit=limit_s), directory / "variants")


def _notes(figures: dict[str, Any], options: AdviseOptions) -> Iterator[str]:
    if figures["stopped"]:
        yield f"Stopped early ({figures['stopped']}): these are the measures that had passed by then."
    unproved = [each for each in options.drivers if each not in figures.get("comparisons", ())]
    if figures["measures"] and unproved:
        yield f"The measures are not proved on new seeds for these drivers: {', '.join(unproved)}."
    if figures["verdict"] and (seen := set(figures["search"]["seeds"]) & set(options.seeds)):
        yield f"The measures were chosen on seeds {', '.join(map(str, sorted(seen)))}, so these flatter them."
