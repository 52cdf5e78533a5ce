"""The result that `validate`, `check`, `sweep` and `replay` work on: a stored one, or a new one."""

import json
import re
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from sumo_bisos._options import OptimizeOptions
from sumo_bisos._support.errors import InputError
from sumo_bisos._support.shell import shell_line
from sumo_bisos.formats.sumocfg import read_options
from sumo_bisos.results.folder import holds_result, locked, output_directory, read_summary
from sumo_bisos.results.settings import as_flags, as_label, differing
from sumo_bisos.results.staleness import has_inputs, has_other_inputs
from sumo_bisos.results.stored import StoredResult, stored_options
from sumo_bisos.validation.baselines import Baselines
from sumo_bisos.workflows.dispatch import optimize_input
from sumo_bisos.workflows.load import File, SumoInput, TntpInput, load_input, simulable
from sumo_bisos.workflows.preparation import read_files

# These decide who drives, and where they may.
DEMAND_OPTIONS = ("seed", "scale", "ignore_errors", "restriction_params")


@contextmanager
def opened(source: File | SumoInput | TntpInput, output_dir: File | None) -> Iterator[tuple[SumoInput, Path]]:
    """Give a scenario that SUMO can run, and its output folder, locked."""
    scenario = simulable(source if isinstance(source, SumoInput | TntpInput) else load_input(source))
    with locked(directory := output_directory(scenario.source, output_dir)):
        yield scenario, directory


def stored_result(scenario: SumoInput, directory: Path) -> StoredResult | None:
    """Return the result in a folder, if it is whole and was made from these inputs."""
    summary = read_summary(directory)
    options = stored_options(summary)
    if not (options and _is_whole(directory) and has_inputs(summary, scenario.config)):
        return None
    demand = read_files(scenario, options)
    return StoredResult(directory, summary, options, demand) if has_other_inputs(summary, demand) else None


def fresh_result(scenario: SumoInput, options: OptimizeOptions, directory: Path) -> StoredResult:
    summary = optimize_input(scenario, options, directory)[1]
    if summary["stopped"] == "interrupted":
        raise KeyboardInterrupt
    return StoredResult(directory, summary, options, read_files(scenario, options))


def result_with(scenario: SumoInput, options: OptimizeOptions, folder: Path) -> StoredResult:
    """Return the routes for these options, from a folder of their own within `folder` if that has them."""
    settings = differing(options)
    words = re.sub(r"[^\w.=]+", "_", as_label(settings))
    directory = folder / f"{words[:80] or 'default'}-{zlib.crc32(json.dumps(settings).encode()):08x}"
    with locked(directory):
        stored = stored_result(scenario, directory)
        return stored if stored and stored.made_with(options) else fresh_result(scenario, options, directory)


def dynamic_equilibrium(scenario: SumoInput, result: StoredResult, folder: Path) -> StoredResult:
    """Return the dynamic user equilibrium of the very demand that was optimized."""
    same = {name: getattr(result.options, name) for name in DEMAND_OPTIONS}
    return result_with(scenario, OptimizeOptions(objective="user", **same), folder)


def current_result(scenario: SumoInput, directory: Path) -> tuple[StoredResult, list[str]]:
    """Return the output folder's result, and notes for the user. Optimize first only if it holds none."""
    if stored := stored_result(scenario, directory):
        return stored, []
    if holds_result(directory):
        raise _refusal(scenario, directory)
    result = fresh_result(scenario, OptimizeOptions(), directory)
    return result, result.summary["notes"]


def _is_whole(directory: Path) -> bool:
    return all((directory / name).is_file() for name in ("optimized.sumocfg", "vehicles.csv"))


def _refusal(scenario: SumoInput, directory: Path) -> InputError:
    summary, config = read_summary(directory), scenario.config
    options = stored_options(summary)
    is_readable = options and (_is_whole(directory) or "inputs_sha256" not in summary)
    cause = "was made from other inputs" if is_readable else "is not whole, or this release cannot read it"
    words: list[object] = [scenario.source] if config.path else ["-n", scenario.source]
    named = read_options(config.path) if config.path else {}
    for flag, option in ("-r", "route-files"), ("-a", "additional-files"):
        if config.options.get(option) != named.get(option):
            words += [flag, config.options[option]]
    words += as_flags(options) if options and "inputs_sha256" in summary else []
    return InputError(
        f"The result in {directory} {cause}. Choose another folder with -o, or replace it first:\n"
        + shell_line("sumo-bisos", "optimize", *words, "-o", directory)
    )


def baselines_of(scenario: SumoInput, result: StoredResult) -> Baselines:
    """Return the baselines of the very demand that was optimized."""
    files = result.demand
    routed = {row["id"] for row in result.vehicles}
    left_out = {at: "skipped by optimize" for at, name in enumerate(files.fleet.ids) if name not in routed}
    if len(left_out) + len(files.rejected) != result.summary["skipped"]:
        raise InputError(f"{result.directory / 'vehicles.csv'} lacks some vehicles. Run optimize again.")
    # SUMO draws other speeds for a flow than for its vehicles, so the input would differ from its own copy.
    is_rewritten = result.options.scale != 1 or result.is_input
    return Baselines(files, scenario.roads, left_out, is_rewritten, result.directory / "baselines")
