"""The output folder that all commands share."""

import os
import shutil
import tempfile
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from os import PathLike
from pathlib import Path

from sumo_bisos._support.errors import InputError

# Everything that `optimize` may write. The summary comes last, since it vouches for the rest.
RESULT_FILES = (
    "optimized.rou.xml", "optimized.rou.xml.gz", "optimized.sumocfg", "skipped.rou.xml", "edges.xml",
    "vehicles.csv", "closings.csv", "tolls.csv", "tolls.xml", "routes.csv", "links.csv", "summary.json",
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
    created = not directory.exists()
    draft = None
    try:
        directory.mkdir(parents=True, exist_ok=True)
        draft = Path(tempfile.mkdtemp(prefix=".draft-", dir=directory))
        yield draft
        names = sorted((file.name for file in draft.iterdir()), key=lambda name: name == "summary.json")
        protect_inputs(directory, inputs, names)
        if (directory / "summary.json").exists():
            for name in {*RESULT_FILES, *DERIVED_FILES} - set(names):
                (directory / name).unlink(missing_ok=True)
        for name in names:
            os.replace(draft / name, directory / name)
    except OSError as error:
        raise InputError(
            f"Cannot write in {directory}: {error.strerror}. Free some space, or choose another with -o."
        ) from error
    finally:
        if draft:
            shutil.rmtree(draft, ignore_errors=True)
        if created and directory.is_dir() and not any(directory.iterdir()):
            directory.rmdir()
