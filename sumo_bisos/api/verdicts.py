"""`validate`, `compare` and `advise`: the functions that end in a verdict from SUMO."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any, ClassVar

from sumo_bisos._options import AdviseOptions, CompareOptions, ValidateOptions, with_keywords
from sumo_bisos.api.load import File, Scenario, input_of

if TYPE_CHECKING:
    from pandas import DataFrame


@dataclass(frozen=True)
class ValidationResult:
    """What `validate` found. Its tables are pandas data frames, with the scenario's own ids."""

    directory: Path  # the output folder
    summary: dict[str, Any]  # the content of validation.json

    _stem: ClassVar[str] = "validation"

    @cached_property
    def vehicles(self) -> DataFrame:
        """A row for each set of `routes`, `seed` and vehicle `id`."""
        return self._table("vehicles")

    @cached_property
    def roads(self) -> DataFrame:
        """A row for each set of `routes`, `edge` and period, in the runs with the first seed."""
        return self._table("roads")

    @cached_property
    def turns(self) -> DataFrame:
        """A row for each set of `routes`, `from_edge` and `to_edge`, in the runs with the first seed."""
        return self._table("turns")

    def _table(self, kind: str) -> DataFrame:
        from sumo_bisos.results.measured import read_measured

        return read_measured(self.directory, self._stem, self.summary, kind)


class ComparisonResult(ValidationResult):
    """What `compare` found. It is a `ValidationResult` whose `summary` is the content of comparison.json."""

    _stem = "comparison"


class AdviceResult(ValidationResult):
    """What `advise` found. It is a `ValidationResult` whose `summary` is the content of measures.json."""

    _stem = "measures"

    @property
    def measures(self) -> list[dict[str, Any]]:
        """The measures in the order in which they were found. None helps if this is empty."""
        return self.summary["measures"]


def validate(
    scenario: Scenario | File,
    options: ValidateOptions | None = None,
    *,
    output_dir: File | None = None,
    **keywords: Any,
) -> ValidationResult:
    """Compare optimized routes with baselines in SUMO, and write the figures, the tables and report.html.

    A crash of SUMO, or a gridlock on the optimized routes, raises `SimulationError`.

    Args:
        scenario: What `load` returned, or a file that it reads.
        options: How to validate.
        output_dir: The folder that `optimize` wrote. If it holds no result, that runs first. A result for
            other inputs raises `InputError`.
        keywords: Single options, such as `seeds=[1, 2]`. They replace those of `options`.
    """
    from sumo_bisos.workflows.validate import validate_input

    options = with_keywords(options or ValidateOptions(), keywords)
    return ValidationResult(*validate_input(input_of(scenario), options, output_dir))


def compare(
    before: Scenario | File,
    after: Scenario | File,
    options: CompareOptions | None = None,
    *,
    output_dir: File | None = None,
    **keywords: Any,
) -> ComparisonResult:
    """Run two variants of a scenario on the same seeds, and write one verdict and one map.

    Args:
        before: The scenario as it is.
        after: The same trips on a changed network, or with other additional files.
        options: How to compare.
        output_dir: The folder to write. The default is `<name>.bisos`, by the name of `after`.
        keywords: Single options, such as `drivers=["ue"]`. They replace those of `options`.
    """
    from sumo_bisos.workflows.compare import compare_inputs

    options = with_keywords(options or CompareOptions(), keywords)
    return ComparisonResult(*compare_inputs(input_of(before), input_of(after), options, output_dir))


def advise(
    scenario: Scenario | File,
    options: AdviseOptions | None = None,
    *,
    output_dir: File | None = None,
    **keywords: Any,
) -> AdviceResult:
    """Propose a few bans and closings that make selfish drivers quicker, write them, and prove them in SUMO.

    Args:
        scenario: What `load` returned, or a file that it reads.
        options: How to advise.
        output_dir: The folder to write. A result of `optimize` in it is used, and stays as it is.
        keywords: Single options, such as `measures=3`. They replace those of `options`.
    """
    from sumo_bisos.workflows.advise import advise_input

    options = with_keywords(options or AdviseOptions(), keywords)
    return AdviceResult(*advise_input(input_of(scenario), options, output_dir))
