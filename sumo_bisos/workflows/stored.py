"""The result that `validate`, `check`, `sweep` and `replay` work on: a stored one, or a new one."""

import json
import re
import zlib
from pathlib import Path

from sumo_bisos._options import OptimizeOptions
from sumo_bisos._support.errors import InputError
from sumo_bisos.formats.sumocfg import read_config
from sumo_bisos.results.lock import locked
from sumo_bisos.results.settings import as_label, differing
from sumo_bisos.results.staleness import inputs_sha256
from sumo_bisos.results.stored import StoredResult, open_result
from sumo_bisos.validation.baselines import Baselines
from sumo_bisos.workflows.dispatch import optimize_input
from sumo_bisos.workflows.load import SumoInput
from sumo_bisos.workflows.preparation import read_files

DEMAND_OPTIONS = (
    "seed",
    "scale",
    "ignore_errors",
    "restriction_params",
)  # which decide who drives, and where they may


def stored_result(scenario: SumoInput, directory: Path) -> StoredResult | None:
    """Return the result in a folder, if it is whole and was made from these inputs."""
    return open_result(directory, scenario.config, inputs_sha256(scenario.config))


def fresh_result(scenario: SumoInput, options: OptimizeOptions, directory: Path) -> StoredResult:
    summary = optimize_input(scenario, options, directory)[1]
    if summary["stopped"] == "interrupted":
        raise KeyboardInterrupt
    return StoredResult(directory, summary, options, read_config(directory / "optimized.sumocfg"))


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
    """Return the output folder's result, optimizing first if need be, and notes for the user."""
    if stored := stored_result(scenario, directory):
        return stored, []
    note = f"{directory} held a result for other inputs, so it was optimized anew with default options."
    stale = (directory / "summary.json").exists()
    result = fresh_result(scenario, OptimizeOptions(), directory)
    return result, [note] * stale + result.summary["notes"]


def baselines_of(scenario: SumoInput, result: StoredResult) -> Baselines:
    """Return the baselines of the very demand that was optimized."""
    files = read_files(scenario, result.options)
    routed = {row["id"] for row in result.vehicles}
    left_out = {at: "skipped by optimize" for at, name in enumerate(files.fleet.ids) if name not in routed}
    if len(left_out) + len(files.rejected) != result.summary["skipped"]:
        raise InputError(f"{result.directory / 'vehicles.csv'} lacks some vehicles. Run optimize again.")
    return Baselines(
        files, scenario.roads, left_out, result.options.scale != 1, result.directory / "baselines"
    )
