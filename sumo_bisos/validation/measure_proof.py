"""The proof of measures: SUMO's own selfish drivers with and without them, on new seeds."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise
from pathlib import Path
from typing import Any

from sumo_bisos.formats.demand import read_demand
from sumo_bisos.formats.network import read_roads
from sumo_bisos.formats.publishing import publishing
from sumo_bisos.formats.sumocfg import Config, read_config
from sumo_bisos.measures.search import Advice
from sumo_bisos.simulator.outcome import Run
from sumo_bisos.validation.baselines import Baselines
from sumo_bisos.validation.compare import paired
from sumo_bisos.validation.findings import Findings
from sumo_bisos.validation.measure_runs import MeasureFiles
from sumo_bisos.validation.run_queue import RunQueue
from sumo_bisos.validation.variants import Variant, compare_variants


def prove_measures(
    queue: RunQueue,
    files: MeasureFiles,
    advice: Advice,
    optimum: Config,
    drivers: Sequence[str],
    ue_iterations: int,
) -> Findings:
    """Add to the figures what each measure adds with navigation, and the share of the optimum's gain."""
    town, count = files.town, len(advice.measures)
    queue.plan(count + 2)
    steps = []  # under none of the measures, under the first, and so on
    for number in range(count + 1):
        folder = town.folder.with_name(f"first-{number}-measures")
        with publishing(folder) as draft:
            name = files.write(draft, advice.measures[:number], advice.routes, navigating=True).name
        config = read_config(folder / name)
        steps.append(queue.unrecorded().replays(f"{number} of the measures", config, town.population))
    ideal = queue.unrecorded().replays("optimized", optimum, town.population)

    before = Variant("before", "No measures", "no measures", town)
    after = Variant(
        "after",
        "Measures",
        "the measures",
        _under_measures(files, advice, town.folder.with_name("with-measures")),
    )
    findings = compare_variants(queue, before, after, drivers, ue_iterations)
    means_s = [_means_s(queue.wait(each)) for each in steps]
    optimum_s = _means_s(queue.wait(ideal))
    findings.figures["steps"] = [paired(later, earlier) for earlier, later in pairwise(means_s)]
    findings.figures["optimum"] = {"mean_journey_s": sum(optimum_s) / len(optimum_s)}
    for comparison in findings.figures["comparisons"].values():
        comparison["share_of_optimum"] = _share(comparison, findings.figures["optimum"]["mean_journey_s"])
    return findings


def _under_measures(files: MeasureFiles, advice: Advice, folder: Path) -> Baselines:
    """Read the written scenario anew, so that the proof is of the very files that the user gets."""
    with publishing(folder) as draft:
        name = files.write(draft, advice.measures, advice.routes).name
    config = read_config(folder / name)
    roads = read_roads(config.net_file, config.additional_files, config.options)
    return replace(files.town, demand=read_demand(config, roads), roads=roads, left_out={}, folder=folder)


def _means_s(runs: Sequence[Run]) -> list[float]:
    return [run.mean_journey_s for run in runs]


def _share(comparison: dict[str, Any], optimum_s: float) -> float | None:
    journey = comparison.get("differences", {}).get("mean_journey_s")
    if journey is None or journey["baseline"] <= optimum_s:
        return None
    return journey["difference"] / (optimum_s - journey["baseline"])
