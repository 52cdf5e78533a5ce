"""The output folder that all commands share, one at a time, and how a new result enters it."""

import os
import tempfile
import threading
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from os import PathLike
from pathlib import Path
from typing import Any

from filelock import FileLock, Timeout

from sumo_bisos._options import OptimizeOptions
from sumo_bisos._support.errors import InputError
from sumo_bisos.formats.json_files import read_json
from sumo_bisos.formats.publishing import (
    ForeignFileError,
    cannot_write,
    drafting,
    publish,
    require_own,
    settle,
)

SUMO_FILES = (
    "summary.json", "optimized.sumocfg", "optimized.rou.xml", "optimized.rou.xml.gz", "edges.xml",
    "vehicles.csv", "closings.csv", "tolls.csv", "tolls.xml",
)  # fmt: skip
TNTP_FILES = ("summary.json", "routes.csv", "links.csv")
RESULT_FILES = (
    *SUMO_FILES,
    *TNTP_FILES,
    "skipped.rou.xml",
    "driven.rou.xml",
    "lock_risks.csv",
    "friction.csv",
    "convergence.png",
)
# What a new result outdates, if it is ours: the old result, and what describes or runs that one's routes.
_OUTDATED = (*RESULT_FILES, "validation[._]*", "report.html", "roads.geojson", "optimized.*", "relocated.*")
LOCK_FILE = ".sumo-bisos.lock"

_held: set[tuple[int, Path]] = set()  # by thread


def output_directory(source: Path, chosen: str | PathLike[str] | None) -> Path:
    """Return the chosen folder, or else `<name>.bisos` in the working directory."""
    name = source.name
    for suffix in ".gz", ".sumocfg", ".xml", ".net", ".tntp", "_net":
        if name.lower().endswith(suffix):
            name = name[: -len(suffix)]
    return Path(f"{name}.bisos" if chosen is None else chosen)


@contextmanager
def locked(directory: Path) -> Iterator[None]:
    """Hold the folder, or refuse at once if another command does. A thread may nest this.

    The system frees the lock of a command that is killed, and what that command was publishing is settled
    here.
    """
    key = threading.get_ident(), directory.resolve()
    if key in _held:
        yield
        return
    created = not directory.exists()
    lock = _acquire(directory)
    _held.add(key)
    try:
        settle(directory)
        yield
    finally:
        _held.remove(key)
        with suppress(OSError):  # Windows does not delete an open file, and there `release` does it
            (directory / LOCK_FILE).unlink()
        lock.release()
        if created:
            with suppress(OSError):  # unless it now has content
                directory.rmdir()


def _acquire(directory: Path) -> FileLock:
    path = directory / LOCK_FILE
    while True:
        lock = FileLock(path)
        try:
            directory.mkdir(parents=True, exist_ok=True)
            path.touch()
            with suppress(FileNotFoundError):
                before = path.stat().st_ino
                lock.acquire(blocking=False)
                if path.stat().st_ino == before:
                    return lock
        except Timeout:
            raise InputError(
                f"Another sumo-bisos command is working in {directory}. Wait until it ends, or choose "
                "another folder with -o."
            ) from None
        except OSError as error:
            raise cannot_write(directory, error) from error
        lock.release()  # its holder deleted the file meanwhile, so this lock guards nothing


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
