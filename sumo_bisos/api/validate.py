"""`validate`: replay the optimized routes and their baselines in SUMO, and report."""

from __future__ import annotations

import json
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

from sumo_bisos._options import ValidateOptions
from sumo_bisos.api.load import File, Scenario

if TYPE_CHECKING:
    from sumo_bisos.results.summary import Watcher


def validate(
    scenario: Scenario | File, options: ValidateOptions | None = None, *, output_dir: File | None = None
) -> ValidationResult:
    """Compare the routes in `output_dir` with baselines in SUMO, and write validation.json and report.html.

    If the folder has no result for these inputs, `optimize` runs first. A crash of SUMO, or a gridlock on
    the optimized routes, raises `SimulationError`.
    """
    return validate_watched(scenario, options or ValidateOptions(), output_dir, None)


def validate_watched(
    scenario: Scenario | File, options: ValidateOptions, output_dir: File | None, watcher: Watcher | None
) -> ValidationResult:
    from sumo_bisos.formats.atomic import atomic_write
    from sumo_bisos.report.page import write_report
    from sumo_bisos.results.stored import Subject
    from sumo_bisos.workflows.report import report_data
    from sumo_bisos.workflows.validate import Trial, open_queue

    subject = Subject(scenario, output_dir, watcher)
    with open_queue(subject, options) as queue:
        result, notes = subject.result()
        trial = Trial(queue, result, options)
        summary = trial.finish()
    summary["notes"] = notes + summary["notes"]
    subject.tell("report", "", None)
    with atomic_write(subject.directory / "validation.json") as file:
        file.write(json.dumps(summary, indent=2) + "\n")
    write_report(subject.directory / "report.html", report_data(trial, summary))
    return ValidationResult(subject.directory, summary)


@dataclass(frozen=True)
class ValidationResult:
    directory: Path
    summary: dict[str, Any]  # the content of validation.json
