"""`validate`: replay the optimized routes and their baselines in SUMO, and report."""

from __future__ import annotations

import json
from typing import TYPE_CHECKING

from sumo_bisos._api.load import File, Scenario
from sumo_bisos._api.validate_options import ValidateOptions, ValidationResult

if TYPE_CHECKING:
    from sumo_bisos._api.job import Watcher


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
    from sumo_bisos._api.report_data import report_data
    from sumo_bisos._api.stored_result import Subject
    from sumo_bisos._api.trial import Trial, open_lab
    from sumo_bisos.formats.atomic import atomic_write
    from sumo_bisos.report.page import write_report

    subject = Subject(scenario, output_dir, watcher)
    with open_lab(subject, options) as lab:
        result, notes = subject.result()
        trial = Trial(lab, result, options)
        summary = trial.finish()
    summary["notes"] = notes + summary["notes"]
    subject.tell("report", "", None)
    with atomic_write(subject.directory / "validation.json") as file:
        file.write(json.dumps(summary, indent=2) + "\n")
    write_report(subject.directory / "report.html", report_data(trial, summary))
    return ValidationResult(subject.directory, summary)
