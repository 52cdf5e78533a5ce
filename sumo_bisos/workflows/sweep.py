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
from sumo_bisos.results.folder import output_directory
from sumo_bisos.results.lock import locked
from sumo_bisos.results.settings import as_label
from sumo_bisos.results.stored import StoredResult
from sumo_bisos.validation.experiment import Experiment, Started
from sumo_bisos.validation.run_queue import GridlockError
from sumo_bisos.workflows.load import File, load_input, simulable
from sumo_bisos.workflows.stored import result_with
from sumo_bisos.workflows.validate import finish_experiment, open_queue, start_experiment

MOST_POINTS = 10_000
POINTS_UNDER_WAY = 16  # each holds its demand in memory
COLUMNS = (
    "baseline", "verdict", "gain", "gain_low", "gain_high", "mean_journey_s", "baseline_journey_s",
    "guided_gain", "unguided_gain", "mean_time_loss_s", "distance_km", "co2_kg", "teleports", "unfinished",
    "vehicles", "rerouted", "model_total_s", "gap", "directory", "served", "baseline_served",
)  # fmt: skip


def sweep(
    source: File,
    vary: Mapping[str, Sequence[Any]],
    fixed: Mapping[str, Any],
    options: ValidateOptions,
    output_dir: File | None = None,
) -> tuple[Path, list[dict[str, Any]]]:
    """Write sweep.csv and sweep.png. Return their folder, and a row for each point and baseline."""
    points = _grid(vary, fixed)
    scenario = simulable(load_input(source))
    directory = output_directory(scenario.source, output_dir)
    rows: list[dict[str, Any]] = []
    started: Started = {}
    under_way: deque[tuple[dict[str, Any], StoredResult, Experiment]] = deque()

    def finish_one() -> None:
        point, result, experiment = under_way.popleft()
        new_rows, new_notes = _rows(point, result, experiment)
        rows.extend(new_rows)
        log_notes(f"{as_label(point)}: {note}" for note in new_notes)
        cells = ([_cell(row.get(name)) for name in (*vary, *COLUMNS)] for row in rows)
        with publishing(directory, outdated=["sweep.png"]) as draft:
            write_table(draft / "sweep.csv", (*vary, *COLUMNS), cells)

    with locked(directory), open_queue(directory, options) as queue:
        require_own(directory, ["sweep.csv", "sweep.png"])
        for number, (point, settings) in enumerate(points, 1):
            log_progress(
                "sweep", f"point {number} of {len(points)}: {as_label(point)}", (number - 1) / len(points)
            )
            result = result_with(scenario, settings, directory / "sweep")
            under_way.append(
                (point, result, start_experiment(queue, scenario, result, options, directory, started))
            )
            if len(under_way) >= POINTS_UNDER_WAY:
                finish_one()
        while under_way:
            finish_one()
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


def _rows(
    point: dict[str, Any], result: StoredResult, experiment: Experiment
) -> tuple[list[dict[str, Any]], list[str]]:
    summary = result.summary
    common = point | {"rerouted": summary["rerouted"], "model_total_s": summary["total_travel_time"]}
    common |= {"gap": summary["gap"], "directory": str(result.directory)}
    try:
        validation = finish_experiment(experiment, result)
    except GridlockError as error:
        return [
            common | {"baseline": name, "verdict": "optimized gridlock"} for name in experiment.baseline_names
        ], [str(error)]
    rows = []
    for name, comparison in validation["comparisons"].items():
        row = (
            common
            | validation["routes"]["optimized"]["mean"]
            | {"baseline": name, "verdict": comparison["verdict"]}
        )
        if journey := comparison.get("differences", {}).get("mean_journey_s"):
            row |= {"baseline_journey_s": journey["baseline"], "gain": _saved(journey, "difference")}
            row["baseline_served"] = comparison["differences"]["served"]["baseline"]
            row |= {"gain_low": _saved(journey, "high"), "gain_high": _saved(journey, "low")}
            row |= {
                f"{group}_gain": _saved(each, "difference")
                for group, each in comparison.get("groups", {}).items()
            }
        rows.append(row)
    # A row has no room for a statement, and these must not go unsaid.
    statements = [
        each["statement"]
        for each in validation["comparisons"].values()
        if each["verdict"] == "refused" or each.get("differences", {}).get("served", {}).get("difference")
    ]
    return rows, statements + validation["notes"]


def _saved(journey: Mapping[str, Any], key: str) -> float | None:
    return None if journey[key] is None else 0.0 - journey[key] / journey["baseline"]


def _cell(value: Any) -> Any:
    if isinstance(value, tuple):
        value = ",".join(value)
    return (
        round(value, 6) if isinstance(value, float) else as_text(value) if isinstance(value, str) else value
    )
