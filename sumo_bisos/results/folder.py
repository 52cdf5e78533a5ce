"""The output folder that all commands share, and how a new result enters it."""

import os
import tempfile
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from os import PathLike
from pathlib import Path
from typing import Any

from sumo_bisos._options import OptimizeOptions
from sumo_bisos._support.errors import InputError
from sumo_bisos.formats.json_files import read_json
from sumo_bisos.formats.publishing import ForeignFileError, drafting, publish, require_own
from sumo_bisos.results.lock import locked

SUMO_FILES = (
    "summary.json", "optimized.sumocfg", "optimized.rou.xml", "optimized.rou.xml.gz", "edges.xml",
    "vehicles.csv", "closings.csv", "tolls.csv", "tolls.xml",
)  # fmt: skip
TNTP_FILES = ("summary.json", "routes.csv", "links.csv")
VALIDATION_FILES = ("validation.json", "report.html")
RESULT_FILES = (*SUMO_FILES, *TNTP_FILES, "skipped.rou.xml", "driven.rou.xml", "convergence.png")
# What a new result outdates, if it is ours: the old result, and what describes or runs that one's routes.
_OUTDATED = (*RESULT_FILES, *VALIDATION_FILES, "optimized.*", "relocated.*")


def output_directory(source: Path, chosen: str | PathLike[str] | None) -> Path:
    """Return the chosen folder, or else `<name>.bisos` in the working directory."""
    name = source.name
    for suffix in ".gz", ".sumocfg", ".xml", ".net", ".tntp", "_net":
        if name.lower().endswith(suffix):
            name = name[: -len(suffix)]
    return Path(f"{name}.bisos" if chosen is None else chosen)


def read_summary(directory: Path) -> dict[str, Any]:
    return read_json(directory / "summary.json")


def holds_result(directory: Path) -> bool:
    """Return whether optimizing into the folder would replace a result, or what is left of one."""
    return any((directory / name).exists() for name in ("summary.json", "optimized.sumocfg"))


def require_room(directory: Path, options: OptimizeOptions, *, is_tntp: bool = False) -> None:
    """Refuse before the work begins if its result would replace a file of the user's."""
    sometimes = {"skipped.rou.xml": options.ignore_errors, "convergence.png": options.objective == "user"}
    names = TNTP_FILES if is_tntp else (*SUMO_FILES, *filter(sometimes.get, sometimes))
    require_own(directory, names)


def protect_inputs(directory: Path, inputs: Iterable[Path], names: Iterable[str] = RESULT_FILES) -> None:
    """Refuse if one of these files is an input, even one that we wrote."""
    targets = {(directory / name).resolve() for name in names}
    for file in inputs:
        if Path(file).resolve() in targets:
            raise InputError(f"{file} is an input and would be overwritten. Choose another folder with -o.")


def result_folder(directory: Path, summary: dict[str, Any]) -> Path:
    """Return where the result with this summary belongs. An interrupted one leaves a finished one alone."""
    is_finished = read_summary(directory).get("stopped", "interrupted") != "interrupted"
    return directory / "interrupted" if is_finished and summary["stopped"] == "interrupted" else directory


@contextmanager
def new_result(directory: Path, inputs: list[Path]) -> Iterator[Path]:
    """Give a folder to write in. Its files replace the previous result once all of them are whole."""
    with drafting(directory) as draft:
        yield draft
        folder = result_folder(directory, read_summary(draft))
        outdated = [file.name for pattern in _OUTDATED for file in folder.glob(pattern)]
        read = {Path(file).resolve() for file in inputs}
        protect_inputs(folder, read, os.listdir(draft))
        try:
            with locked(folder):
                publish(draft, folder, [name for name in outdated if (folder / name).resolve() not in read])
        except ForeignFileError as error:  # the file came while we worked, and that work is not to be lost
            aside = Path(tempfile.mkdtemp(prefix="unplaced-", dir=directory))
            publish(draft, aside)
            raise InputError(f"{error} The new result is in {aside}.") from None
