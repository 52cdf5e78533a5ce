"""The output folder that all commands share."""

import os
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from os import PathLike
from pathlib import Path

from sumo_bisos._support.errors import InputError
from sumo_bisos.results.publishing import publishing

# Everything that `optimize` may write.
RESULT_FILES = (
    "optimized.rou.xml", "optimized.rou.xml.gz", "optimized.sumocfg", "skipped.rou.xml", "edges.xml",
    "vehicles.csv", "closings.csv", "tolls.csv", "tolls.xml", "routes.csv", "links.csv", "summary.json",
    "convergence.png",
)  # fmt: skip
DERIVED_FILES = ("validation.json", "report.html")  # these describe the routes that they were made for


def output_directory(source: Path, chosen: str | PathLike[str] | None) -> Path:
    """Return the chosen folder, or else `<name>.bisos` in the working directory."""
    name = source.name
    for suffix in ".gz", ".sumocfg", ".xml", ".net", ".tntp", "_net":
        if name.lower().endswith(suffix):
            name = name[: -len(suffix)]
    return Path(f"{name}.bisos" if chosen is None else chosen)


def protect_inputs(directory: Path, inputs: Iterable[Path], names: Iterable[str] = RESULT_FILES) -> None:
    targets = {(directory / name).resolve() for name in names}
    for file in inputs:
        if Path(file).resolve() in targets:
            raise InputError(f"{file} is an input and would be overwritten. Choose another folder with -o.")


@contextmanager
def new_result(directory: Path, inputs: list[Path]) -> Iterator[Path]:
    """Give a folder to write in. Its files replace the previous result once all of them are whole."""
    protect_inputs(directory, inputs)
    outdated = (*RESULT_FILES, *DERIVED_FILES) if (directory / "summary.json").exists() else ()
    with publishing(directory, outdated) as draft:
        yield draft
        protect_inputs(directory, inputs, os.listdir(draft))
