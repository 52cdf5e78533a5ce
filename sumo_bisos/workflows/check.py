"""`check`: compare a scenario's model and simulated figures with those in an expectation file."""

import json
import math
import os
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

from sumo_bisos._options import OptimizeOptions, ValidateOptions
from sumo_bisos._support.errors import InputError
from sumo_bisos.api.load import File
from sumo_bisos.formats.atomic import atomic_write
from sumo_bisos.results.settings import FILE_OPTIONS, differing, from_json
from sumo_bisos.results.stored import StoredResult, Subject
from sumo_bisos.results.summary import Watcher
from sumo_bisos.simulator.install import sumo_version
from sumo_bisos.validation.compare import describe
from sumo_bisos.workflows.validate import open_queue

EXPECTATION_VERSION = 1
# A figure may move by `relative` of its value plus `absolute`. The model is deterministic; the simulated
# figures allow for the noise that another build of SUMO brings.
TOLERANCES = {
    "model.vehicles": (0.0, 0.0),
    "model.total_travel_time": (0.01, 0.0),
    "model.gap": (0.0, 0.005),
    "simulated.vehicles": (0.0, 0.0),
    "simulated.mean_journey_s": (0.03, 0.0),
    "simulated.mean_time_loss_s": (0.06, 1.0),
    "simulated.distance_km": (0.03, 0.0),
    "simulated.co2_kg": (0.05, 0.0),
    "simulated.teleports": (0.25, 3.0),
    "simulated.unfinished": (0.05, 0.0),
}


class Expected(NamedTuple):
    value: float
    relative: float
    absolute: float


@dataclass(frozen=True)
class Expectation:
    options: dict[str, Any]  # of optimize
    seeds: Sequence[int]
    figures: dict[str, Expected]
    sumo_version: str


class Finding(NamedTuple):
    figure: str
    expected: float | None
    actual: float | None
    allowed: float | None  # how far it may move
    status: str  # ok, improved, regressed, or new


@dataclass(frozen=True)
class CheckResult:
    findings: list[Finding]
    notes: list[str]

    @property
    def passed(self) -> bool:
        return all(finding.status != "regressed" for finding in self.findings)


def check(
    source: File,
    expect: Path,
    *,
    update: bool = False,
    settings: Mapping[str, Any] | None = None,
    seeds: Sequence[int] | None = None,
    jobs: int | None = None,
    output_dir: File | None = None,
    watcher: Watcher | None = None,
) -> CheckResult:
    """Compare with the file, and with `update` rewrite it. `settings` and `seeds` replace the file's."""
    old = None if update and not (expect.exists() and expect.stat().st_size) else read_expectation(expect)
    seeds = seeds if seeds is not None else old.seeds if old else ValidateOptions.seeds
    validation = ValidateOptions(seeds=seeds, jobs=jobs)
    subject = Subject(source, output_dir, watcher)
    stored = subject.stored(subject.directory)
    earlier = old.options if old else differing(stored.options) if stored else {}
    options = OptimizeOptions(**{**earlier, **(settings or {})})
    result, notes = _result(subject, options)
    with open_queue(subject, validation) as queue:
        queue.plan(1)
        runs = queue.wait(
            queue.replays("optimized", result.config, result.baselines.demand.fleet, must_flow=True)
        )
    simulated = describe(runs)["mean"]
    sources = {"model": result.summary | {"gap": result.summary["static"]["gap"]}, "simulated": simulated}
    actual = {name: sources[name.partition(".")[0]][name.partition(".")[2]] for name in TOLERANCES}

    if old is None:
        findings = [Finding(name, None, value, None, "new") for name, value in actual.items()]
        kept = {name: Expected(0.0, *tolerance) for name, tolerance in TOLERANCES.items()}
    else:
        findings, kept = [_judge(name, each, actual[name]) for name, each in old.figures.items()], old.figures
        if old.sumo_version != sumo_version():
            notes.append(
                f"The expected figures are from SUMO {old.sumo_version}, and this is {sumo_version()}."
            )
    if update:
        figures = {
            name: each._replace(value=actual[name]) for name, each in kept.items() if actual[name] is not None
        }
        write_expectation(expect, Expectation(differing(options), validation.seeds, figures, sumo_version()))
    return CheckResult(findings, notes)


def _result(subject: Subject, options: OptimizeOptions) -> tuple[StoredResult, list[str]]:
    """Return the output folder's routes if they fit. Otherwise optimize, but never over another result."""
    directory, aside = subject.directory, subject.directory / "check"
    for folder in directory, aside:
        if (stored := subject.stored(folder)) and stored.made_with(options):
            return stored, [f"Checking the routes in {folder}. Remove that folder to optimize anew."]
    return subject.optimize(options, aside if (directory / "summary.json").exists() else directory), []


def _judge(name: str, expected: Expected, actual: float | None) -> Finding:
    allowed = expected.relative * abs(expected.value) + expected.absolute
    moved = math.inf if actual is None else round(actual, 6) - expected.value
    improved = moved < 0 and not name.endswith(".vehicles")
    status = "ok" if abs(moved) <= allowed else "improved" if improved else "regressed"
    return Finding(name, expected.value, actual, allowed, status)


def read_expectation(path: Path) -> Expectation:
    remedy = "Correct it, or remove the file and write it anew with --update."
    try:
        content = json.loads(path.read_bytes())
    except OSError as error:
        raise InputError(f"Cannot read {path}: {error.strerror}. To create it, add --update.") from error
    except (ValueError, RecursionError) as error:
        raise InputError(f"{path} is not valid JSON: {error}. {remedy}") from error
    version = content.get("format_version") if isinstance(content, dict) else None
    if version != EXPECTATION_VERSION:
        raise InputError(
            f"{path} has format_version {version!r}, and this reads {EXPECTATION_VERSION}. {remedy}"
        )
    try:
        for key, kind in ("options", dict), ("seeds", list), ("figures", dict):
            if not isinstance(content.get(key), kind):
                raise InputError(f'"{key}" is missing or of the wrong kind.')
        options = from_json(content["options"])
        options |= {name: str(path.parent / options[name]) for name in FILE_OPTIONS if options.get(name)}
        OptimizeOptions(**options)
        seeds = ValidateOptions(seeds=content["seeds"]).seeds
        figures = {name: _expected(name, each) for name, each in content["figures"].items()}
        if not figures:
            raise InputError("it expects no figure.")
    except InputError as error:
        raise InputError(f"{path}: {error} {remedy}") from error
    return Expectation(options, seeds, figures, str(content.get("sumo_version")))


def _expected(name: str, entry: Any) -> Expected:
    if name not in TOLERANCES:
        raise InputError(f"there is no figure '{name}', only {', '.join(TOLERANCES)}.")
    numbers = {"relative": 0, "absolute": 0} | entry if isinstance(entry, dict) else {}
    in_range = all(type(each) in (int, float) and 0 <= each < 1e300 for each in numbers.values())
    if numbers.keys() != set(Expected._fields) or not in_range:
        raise InputError(f"'{name}' needs value, relative and absolute, each a number from 0 up.")
    return Expected(**numbers)


def write_expectation(path: Path, expectation: Expectation) -> None:
    options = expectation.options
    files = {
        name: Path(os.path.relpath(options[name], path.parent)).as_posix()
        for name in FILE_OPTIONS
        if name in options
    }
    head = {"format_version": EXPECTATION_VERSION, "sumo_version": expectation.sumo_version}
    head |= {"options": options | files, "seeds": expectation.seeds}
    lines = [f'  "{key}": {json.dumps(value)},\n' for key, value in head.items()]
    figures = [  # one a line, for legible diffs
        f'    "{name}": {json.dumps(each._replace(value=round(each.value, 6))._asdict())}'
        for name, each in expectation.figures.items()
    ]
    with atomic_write(path) as file:
        file.write("".join(["{\n", *lines, '  "figures": {\n', ",\n".join(figures), "\n  }\n}\n"]))
