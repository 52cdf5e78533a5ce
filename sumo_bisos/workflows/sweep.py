"""`sweep`: optimize and validate on a grid of options, into one table and one plot."""

import itertools
from collections import deque
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from sumo_bisos._options import OptimizeOptions, ValidateOptions
from sumo_bisos._support.errors import InputError
from sumo_bisos._support.progress import log_notes, log_progress
from sumo_bisos.formats.publishing import publishing, require_own
from sumo_bisos.formats.tables import as_text, write_table
from sumo_bisos.report.charts import gain_against_option
from sumo_bisos.report.style import plot_style
from sumo_bisos.results.settings import as_label
from sumo_bisos.results.stored import StoredResult
from sumo_bisos.validation.experiment import Experiment, Started
from sumo_bisos.validation.run_queue import GridlockError
from sumo_bisos.workflows.stored import opened, result_with
from sumo_bisos.workflows.validate import finish_experiment, open_queue, start_experiment

MOST_POINTS = 10_000
POINTS_UNDER_WAY = 16  # each holds its demand in memory
COLUMNS = (
    "baseline",
    "verdict",
    "gain",
    "gain_low",
    "gain_high",
    "mean_journey_s",
    "baseline_journey_s",
    "guided_gain",
    "unguided_gain",
    "mean_time_loss_s",
    "distance_km",
    "co2_kg",
    "teleports",
    "unfinished",
    "vehicles",
    "rerouted",
    "model_total_s",
    "gap",
    "directory",
    "served",
    "baseline_served",
)


def sweep(
    source: Path,
    vary: Mapping[str, Sequence[Any]],
    fixed: Mapping[str, Any],
    options: ValidateOptions,
    output_dir: Path | None = None,
) -> tuple[Path, list[dict[str, Any]]]:
    """Write sweep.csv and sweep.png. Return their folder, and a row for each point and baseline."""
    points = _grid(vary, fixed)
    rows: list[dict[str, Any]] = []
    started: Started = {}
    under_way: deque[tuple[dict[str, Any], StoredResult, Experiment]] = deque()
    with opened(source, output_dir) as (scenario, directory), open_queue(directory, options) as queue:
        require_own(directory, ["sweep.csv", "sweep.png"])
        for number, (point, settings) in enumerate(points, 1):
            log_progress(
                "sweep", f"point {number} of {len(points)}: {as_label(point)}", (number - 1) / len(points)
            )
            result = result_with(scenario, settings, directory / "sweep")
            under_way.append(
                (point, result, start_experiment(queue, scenario, result, options, directory, started))
            )
            while len(under_way) >= (POINTS_UNDER_WAY if number < len(points) else 1):
                rows += _rows(*under_way.popleft())
                cells = ([_cell(row.get(name)) for name in (*vary, *COLUMNS)] for row in rows)
                with publishing(directory, outdated=["sweep.png"]) as draft:
                    write_table(draft / "sweep.csv", (*vary, *COLUMNS), cells)
        with plot_style(), publishing(directory) as draft:
            gain_against_option(rows, list(vary)).savefig(draft / "sweep.png")
    return directory, rows


def _grid(
    vary: Mapping[str, Sequence[Any]], fixed: Mapping[str, Any]
) -> list[tuple[dict[str, Any], OptimizeOptions]]:
    if not vary or not all(vary.values()):
        raise InputError("Nothing is varied. Add an option and its values, such as --vary scale=0.8,1,1.2.")
    for name in vary.keys() & fixed.keys():
        raise InputError(f"{name} is both varied and set. Remove one.")
    grid = list(itertools.islice(itertools.product(*map(dict.fromkeys, vary.values())), MOST_POINTS + 1))
    if len(grid) > MOST_POINTS:
        raise InputError(f"The grid is beyond the limit of {MOST_POINTS:,} points. Vary fewer values.")
    points = [dict(zip(vary, values, strict=True)) for values in grid]
    return [(point, OptimizeOptions(**fixed, **point)) for point in points]


def _rows(point: dict[str, Any], result: StoredResult, experiment: Experiment) -> list[dict[str, Any]]:
    """Wait for a point's runs, and return its row for each baseline. What has no column is told as a note."""
    common = point | {
        "rerouted": result.summary["rerouted"],
        "model_total_s": result.summary["total_travel_time"],
        "gap": result.summary["gap"],
        "directory": str(result.directory),
    }
    try:
        validation = finish_experiment(experiment, result)
    except GridlockError as error:
        log_notes([f"{as_label(point)}: {error}"])
        return [
            common | {"baseline": name, "verdict": "optimized gridlock"} for name in experiment.baseline_names
        ]
    comparisons, mean = validation["comparisons"], validation["routes"]["optimized"]["mean"]
    statements = [
        each["statement"]
        for each in comparisons.values()
        if each["verdict"] == "refused" or each.get("differences", {}).get("served", {}).get("difference")
    ]
    log_notes(f"{as_label(point)}: {note}" for note in statements + validation["notes"])
    return [
        common | mean | {"baseline": name, "verdict": each["verdict"]} | _gains(each)
        for name, each in comparisons.items()
    ]


def _gains(comparison: Mapping[str, Any]) -> dict[str, float | None]:
    if "differences" not in comparison:
        return {}
    journey, groups = comparison["differences"]["mean_journey_s"], comparison.get("groups", {})
    return {
        "baseline_journey_s": journey["baseline"],
        "baseline_served": comparison["differences"]["served"]["baseline"],
        "gain": _saved(journey, "difference"),
        "gain_low": _saved(journey, "high"),
        "gain_high": _saved(journey, "low"),
        **{f"{group}_gain": _saved(each, "difference") for group, each in groups.items()},
    }


def _saved(journey: Mapping[str, Any], key: str) -> float | None:
    return None if journey[key] is None else 0.0 - journey[key] / journey["baseline"]


def _cell(value: Any) -> Any:
    if isinstance(value, tuple):
        value = ",".join(value)
    return (
        round(value, 6) if isinstance(value, float) else as_text(value) if isinstance(value, str) else value
    )
