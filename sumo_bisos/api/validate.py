"""`validate`: replay the optimized routes and their baselines in SUMO, and report."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any

from sumo_bisos._options import ValidateOptions
from sumo_bisos.api.load import File, Scenario, input_of


@dataclass(frozen=True)
class ValidationResult:
    """What `validate` found."""

    directory: Path  # the output folder
    summary: dict[str, Any]  # the content of validation.json


def validate(
    scenario: Scenario | File, options: ValidateOptions | None = None, *, output_dir: File | None = None
) -> ValidationResult:
    """Compare optimized routes with baselines in SUMO, and write validation.json and report.html.

    A crash of SUMO, or a gridlock on the optimized routes, raises `SimulationError`.

    Args:
        scenario: What `load` returned, or a file that it reads.
        options: How to validate.
        output_dir: The folder that `optimize` wrote. If it holds no result, that runs first. A result for
            other inputs raises `InputError`.
    """
    from sumo_bisos.workflows.validate import validate_input

    return ValidationResult(*validate_input(input_of(scenario), options or ValidateOptions(), output_dir))
