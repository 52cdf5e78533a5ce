"""`compare`: two variants of a scenario, with one paired verdict and one map."""

from pathlib import Path
from typing import Any

from sumo_bisos._options import CompareOptions, OptimizeOptions
from sumo_bisos._support.progress import log_notes
from sumo_bisos.formats.network import read_streets
from sumo_bisos.formats.network.location import offset_m, read_location
from sumo_bisos.formats.network.streets import Street
from sumo_bisos.formats.publishing import publishing, require_own
from sumo_bisos.report.data import ReportData
from sumo_bisos.results.measured import OF_COMPARE
from sumo_bisos.results.staleness import inputs_sha256
from sumo_bisos.validation.baselines import Baselines
from sumo_bisos.validation.variants import Variant, compare_variants
from sumo_bisos.workflows.load import File, SumoInput, TntpInput, simulable
from sumo_bisos.workflows.preparation import read_files
from sumo_bisos.workflows.report import short_name, write_findings
from sumo_bisos.workflows.stored import baselines_of, opened, result_with
from sumo_bisos.workflows.validate import open_queue

COMPARISON_VERSION = 1


def compare_inputs(
    first: SumoInput | TntpInput,
    second: SumoInput | TntpInput,
    options: CompareOptions,
    output_dir: File | None,
) -> tuple[Path, dict[str, Any]]:
    """Return the output folder and the content of its comparison.json."""
    before = simulable(first)
    with opened(second, output_dir) as (after, directory):
        require_own(directory, OF_COMPARE.names)
        sides = {"before": before, "after": after}
        variants = [
            _variant(name, label, scenario, options, directory / "variants" / name)
            for (name, scenario), label in zip(sides.items(), _labels(before, after), strict=True)
        ]
        with open_queue(directory, options) as queue:
            findings = compare_variants(
                queue, variants[0], variants[1], options.drivers, options.ue_iterations
            )
        figures = {
            "format_version": COMPARISON_VERSION,
            "scenarios": {name: str(each.source) for name, each in sides.items()},
            "inputs_sha256": {name: inputs_sha256(each.config) for name, each in sides.items()},
            **findings.figures,
        }
        name = f"{variants[1].label} against {variants[0].label}"
        data = ReportData(
            name, figures, findings.runs, _streets(before, after), read_location(after.config.net_file)
        )
        with publishing(directory) as draft:
            content = write_findings(draft, OF_COMPARE, data)
    log_notes(content["notes"])
    return directory, content


def _variant(name: str, label: str, scenario: SumoInput, options: CompareOptions, folder: Path) -> Variant:
    if "optimized" in options.drivers:
        result = result_with(scenario, OptimizeOptions(), folder)
        return Variant(name, label, label, baselines_of(scenario, result), result.config)
    files = read_files(scenario, OptimizeOptions())
    return Variant(name, label, label, Baselines(files, scenario.roads, {}, False, folder))


def _labels(before: SumoInput, after: SumoInput) -> tuple[str, str]:
    """Return the shortest names that tell the two apart."""
    names = before.source.name, after.source.name
    with_folders = short_name(before.source), short_name(after.source)
    return next(
        each for each in (names, with_folders, ("the first variant", "the second")) if each[0] != each[1]
    )


def _streets(before: SumoInput, after: SumoInput) -> dict[str, Street]:
    """Return the streets of both networks, placed as in the second. netconvert may have shifted that."""
    shift_m = offset_m(read_location(after.config.net_file)) - offset_m(read_location(before.config.net_file))
    earlier = read_streets(before.config.net_file)
    return {name: each._replace(shape=each.shape + shift_m) for name, each in earlier.items()} | read_streets(
        after.config.net_file
    )
