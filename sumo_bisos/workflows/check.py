"""`check`: compare a scenario's model and simulated figures with those in an expectation file."""

import math
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from sumo_bisos._options import OptimizeOptions, ValidateOptions
from sumo_bisos._support.progress import log_notes
from sumo_bisos.results.expectation import (
    TOLERANCES,
    Expectation,
    Expected,
    read_expectation,
    write_expectation,
)
from sumo_bisos.results.folder import holds_result, locked
from sumo_bisos.results.settings import differing
from sumo_bisos.results.stored import StoredResult
from sumo_bisos.simulator.install import sumo_notes, sumo_version
from sumo_bisos.validation.compare import describe
from sumo_bisos.workflows.load import SumoInput
from sumo_bisos.workflows.stored import baselines_of, fresh_result, opened, stored_result
from sumo_bisos.workflows.validate import open_queue

# The share by which better routes can lower a figure at most. A larger fall means that something is no longer
# measured, or that the scenario is another. The gap, teleports and unfinished vehicles may fall to zero.
LARGEST_FALL = {
    "model.total_travel_time": 0.5,
    "simulated.mean_journey_s": 0.5,
    "simulated.mean_time_loss_s": 0.9,
    "simulated.distance_km": 1 / 3,
    "simulated.co2_kg": 0.5,
}


class Finding(NamedTuple):
    figure: str
    expected: float | None
    actual: float | None
    allowed: float | None  # how far it may move
    status: str  # ok, improved, regressed, implausible, or new


def check(
    source: Path,
    expect: Path,
    *,
    update: bool = False,
    settings: Mapping[str, Any] | None = None,
    seeds: Sequence[int] | None = None,
    jobs: int | None = None,
    output_dir: Path | None = None,
) -> list[Finding]:
    """Compare with the file, and with `update` rewrite it. `settings` and `seeds` replace the file's."""
    old = None if update and not (expect.exists() and expect.stat().st_size) else read_expectation(expect)
    seeds = seeds if seeds is not None else old.seeds if old else ValidateOptions.seeds
    validation = ValidateOptions(seeds=seeds, jobs=jobs)
    with opened(source, output_dir) as (scenario, directory), open_queue(directory, validation) as queue:
        stored = stored_result(scenario, directory)
        earlier = old.options if old else differing(stored.options) if stored else {}
        options = OptimizeOptions(**{**earlier, **(settings or {})})
        result, notes = _result(scenario, options, directory, stored)
        queue.plan(1)
        population = baselines_of(scenario, result).population
        runs = queue.wait(queue.replays("optimized", result.config, population, must_flow=True))
    figures = {
        "model": result.summary | {"gap": result.summary["static"]["gap"]},
        "simulated": describe(runs)["mean"],
    }
    actual = {f"{side}.{name}": value for side, values in figures.items() for name, value in values.items()}

    if old is None:
        findings = [Finding(name, None, actual[name], None, "new") for name in TOLERANCES]
        kept = {name: Expected(0.0, *tolerance) for name, tolerance in TOLERANCES.items()}
    else:
        findings, kept = [_judge(name, each, actual[name]) for name, each in old.figures.items()], old.figures
        if old.sumo_version != sumo_version():
            notes.append(
                f"The expected figures are from SUMO {old.sumo_version}, and this is {sumo_version()}."
            )
    if update:
        expected = {
            name: Expected(actual[name], each.relative, each.absolute)
            for name, each in kept.items()
            if actual[name] is not None
        }
        write_expectation(
            expect, Expectation(differing(options), list(validation.seeds), expected, sumo_version())
        )
    log_notes(notes + sumo_notes())
    return findings


def _result(
    scenario: SumoInput, options: OptimizeOptions, directory: Path, stored: StoredResult | None
) -> tuple[StoredResult, list[str]]:
    """Return the output folder's routes if they fit. Otherwise optimize, but never over another result."""
    if holds_result(directory) and not (stored and stored.made_with(options)):
        directory = directory / "check"
        with locked(directory):
            stored = stored_result(scenario, directory)
    if stored and stored.made_with(options):
        return stored, [f"Checking the routes in {directory}. Remove that folder to optimize anew."]
    return fresh_result(scenario, options, directory), []


def _judge(name: str, expected: Expected, actual: float | None) -> Finding:
    allowed = expected.relative * abs(expected.value) + expected.absolute
    moved = math.inf if actual is None else round(actual, 6) - expected.value
    improved = moved < 0 and not name.endswith(".vehicles")
    status = "ok" if abs(moved) <= allowed else "improved" if improved else "regressed"
    if status == "improved" and -moved > LARGEST_FALL.get(name, math.inf) * expected.value:
        status = "implausible"
    return Finding(name, expected.value, actual, allowed, status)
