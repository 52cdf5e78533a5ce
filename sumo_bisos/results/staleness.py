"""Digests by which a stored result is known to belong to its inputs."""

import hashlib
import json
import os
import re
from collections import Counter
from collections.abc import Iterable, Mapping
from pathlib import Path, PureWindowsPath
from typing import Any

from sumo_bisos._options import OptimizeOptions
from sumo_bisos.formats.demand.records import DemandFiles
from sumo_bisos.formats.earlier_routes import earlier_route_files
from sumo_bisos.formats.publishing import file_sha256
from sumo_bisos.formats.sumo_options import INPUT_OPTIONS, is_output
from sumo_bisos.formats.sumocfg import Config, split_list
from sumo_bisos.formats.xml import marks_in, open_xml, read_elements

_HEAD = re.compile(rb"\A(?:\xef\xbb\xbf)?(\s*)(?:<\?xml\s[^>]*\?>)?")  # which is no content
_FILE_LISTS = ("net-file", "route-files", "additional-files")


def inputs_sha256(config: Config) -> str:
    """Return a digest of the scenario's options and of its files' content, wherever they lie."""

    def placeless(option: str, value: str) -> str:
        is_path = option in INPUT_OPTIONS or is_output(option)
        return ",".join(Path(item).name for item in split_list(value)) if is_path else value

    return _sha256(config, {option: placeless(option, value) for option, value in config.options.items()})


def has_inputs(summary: Mapping[str, Any], config: Config) -> bool:
    """Return whether a result was made of this scenario. Up to 0.2.0, its digest held some paths."""
    folder = str(config.path.parent) if config.path else os.getcwd()
    earlier = {option: value.replace(folder, "") for option, value in config.options.items()}
    digest = summary.get("inputs_sha256")
    return digest == inputs_sha256(config) or digest == _sha256(config, earlier)


def has_other_inputs(summary: Mapping[str, Any], files: DemandFiles) -> bool:
    """Return whether the files that the scenario's files and options name have the content they had."""
    today = _other_inputs_sha256(files)
    return _by_name(summary.get("other_inputs_sha256", today)) == _by_name(today)  # the first had no record


def _by_name(digests: Mapping[str, str | None]) -> Counter[tuple[str, str | None]]:
    return Counter((PureWindowsPath(path).name, digest) for path, digest in digests.items())  # / or \


def _sha256(config: Config, options: Mapping[str, str]) -> str:
    options = {name: value for name, value in options.items() if name not in _FILE_LISTS}
    digest = hashlib.sha256(json.dumps(options, sort_keys=True).encode())
    files = [config.net_file, *config.route_files, *config.additional_files]
    for file in files:  # grows by the included ones
        with open_xml(file) as stream:
            digest.update(_HEAD.sub(rb"\1", stream.read(1 << 16)))
            while chunk := stream.read(1 << 22):
                digest.update(chunk)
        includes = file != config.net_file and marks_in(file, ["<include"])
        for element in (each for top in read_elements(file) for each in top.walk()) if includes else ():
            included = (file.parent / element.attributes.get("href", "")).resolve()
            if element.tag == "include" and included.is_file() and included not in files:
                files.append(included)
    return digest.hexdigest()


def file_digests(files: Iterable[Path]) -> dict[str, str | None]:
    """Return by absolute path the digest of each file's content, or None where there is no such file."""
    return {os.path.abspath(path): file_sha256(path) for path in files}


def option_files(options: OptimizeOptions) -> list[Path]:
    """Return the files that these options make `optimize` read."""
    earlier = [] if options.warm_start is None else earlier_route_files(Path(options.warm_start))
    return earlier + cost_files(options)


def cost_files(options: OptimizeOptions) -> list[Path]:
    return [Path(each) for each in (options.edge_parameters, options.tolls, *options.weight_files) if each]


def input_digests(files: DemandFiles, options: OptimizeOptions) -> dict[str, Any]:
    """Return the summary's fields by which a later command knows whether the result still holds."""
    return {
        "inputs_sha256": inputs_sha256(files.config),
        "other_inputs_sha256": _other_inputs_sha256(files),
        "option_files_sha256": file_digests(option_files(options)),
    }


def _other_inputs_sha256(files: DemandFiles) -> dict[str, str | None]:
    config = files.config
    covered = {config.path, config.net_file, *config.route_files, *config.additional_files}
    return file_digests(each for each in files.input_files if each not in covered)
