"""The output folder that all commands share."""

import hashlib
import json
import os
import shutil
import tempfile
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from os import PathLike
from pathlib import Path

from sumo_bisos._support.errors import InputError
from sumo_bisos.formats.sumocfg import Config
from sumo_bisos.formats.xml import open_xml, read_elements

# Everything that `optimize` may write. The summary comes last, since it vouches for the rest.
RESULT_FILES = (
    "optimized.rou.xml", "optimized.rou.xml.gz", "optimized.sumocfg", "skipped.rou.xml", "edges.xml",
    "vehicles.csv", "closings.csv", "tolls.csv", "tolls.xml", "routes.csv", "links.csv", "summary.json",
)  # fmt: skip
DERIVED_FILES = ("validation.json", "report.html")  # these describe the routes that they were made for


def default_directory(source: str | PathLike[str]) -> Path:
    """Return `<name>.bisos` in the working directory."""
    name = Path(source).name
    for suffix in ".gz", ".sumocfg", ".xml", ".net", ".tntp", "_net":
        if name.lower().endswith(suffix):
            name = name[: -len(suffix)]
    return Path(f"{name}.bisos")


def inputs_sha256(config: Config) -> str:
    """Return a digest of the scenario's options and of its files' content, wherever they lie."""
    lists = ("net-file", "route-files", "additional-files")
    folder = str(config.path.parent) if config.path else os.getcwd()
    options = {name: value.replace(folder, "") for name, value in config.options.items() if name not in lists}
    digest = hashlib.sha256(json.dumps(options, sort_keys=True).encode())
    files = [config.net_file, *config.route_files, *config.additional_files]
    for file in files:  # grows by the included ones
        includes, tail = False, b""
        with open_xml(file) as stream:
            while chunk := stream.read(1 << 22):
                digest.update(chunk)
                includes = includes or (file != config.net_file and b"<include" in tail + chunk)
                tail = chunk[-8:]
        for element in (each for top in read_elements(file) for each in top.walk()) if includes else ():
            included = (file.parent / element.attributes.get("href", "")).resolve()
            if element.tag == "include" and included.is_file() and included not in files:
                files.append(included)
    return digest.hexdigest()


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
