"""Expectation files: the figures that `check` holds a scenario to."""

import json
import os
from pathlib import Path
from typing import Annotated, Any

import msgspec

from sumo_bisos._options import OptimizeOptions, ValidateOptions
from sumo_bisos._support.errors import InputError
from sumo_bisos.formats.atomic import atomic_write
from sumo_bisos.results.settings import FILE_OPTIONS, from_json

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

Amount = Annotated[float, msgspec.Meta(ge=0, lt=1e300)]


class Expected(msgspec.Struct, frozen=True, forbid_unknown_fields=True):
    value: Amount
    relative: Amount = 0.0
    absolute: Amount = 0.0


class Expectation(msgspec.Struct, frozen=True):
    options: dict[str, Any]  # of optimize
    seeds: list[int]
    figures: dict[str, Expected]
    sumo_version: Any = None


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
        expectation = msgspec.convert(content, Expectation)
        options = from_json(expectation.options)
        options |= {name: str(path.parent / options[name]) for name in FILE_OPTIONS if options.get(name)}
        if "weight_files" in options:
            options["weight_files"] = tuple(str(path.parent / each) for each in options["weight_files"])
        OptimizeOptions(**options), ValidateOptions(seeds=expectation.seeds)
        for name in sorted(expectation.figures.keys() - TOLERANCES.keys()):
            raise InputError(f"there is no figure '{name}', only {', '.join(TOLERANCES)}.")
        if not expectation.figures:
            raise InputError("it expects no figure.")
    except (InputError, msgspec.ValidationError) as error:
        raise InputError(f"{path}: {str(error).rstrip('.')}. {remedy}") from error
    return msgspec.structs.replace(expectation, options=options)


def write_expectation(path: Path, expectation: Expectation) -> None:
    options = expectation.options

    def relative(file: str) -> str:
        try:
            return Path(os.path.relpath(file, path.parent)).as_posix()
        except ValueError:  # it lies on another drive
            return Path(os.path.abspath(file)).as_posix()

    files: dict[str, Any] = {name: relative(options[name]) for name in FILE_OPTIONS if name in options}
    files |= (
        {"weight_files": list(map(relative, options["weight_files"]))} if "weight_files" in options else {}
    )
    head = {"format_version": EXPECTATION_VERSION, "sumo_version": expectation.sumo_version}
    head |= {"options": options | files, "seeds": expectation.seeds}
    lines = [f'  "{key}": {json.dumps(value)},\n' for key, value in head.items()]
    figures = [  # one a line, for legible diffs
        f'    "{name}": ' + json.dumps(msgspec.structs.asdict(each) | {"value": round(each.value, 6)})
        for name, each in expectation.figures.items()
    ]
    with atomic_write(path.resolve()) as file:
        file.write("".join(["{\n", *lines, '  "figures": {\n', ",\n".join(figures), "\n  }\n}\n"]))
