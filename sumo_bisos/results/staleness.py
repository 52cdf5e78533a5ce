"""Digests by which a stored result is known to belong to its inputs."""

import hashlib
import json
import os
import re
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from sumo_bisos._options import OptimizeOptions
from sumo_bisos.formats.demand.records import DemandFiles
from sumo_bisos.formats.earlier_routes import earlier_route_file
from sumo_bisos.formats.publishing import file_sha256
from sumo_bisos.formats.sumocfg import Config
from sumo_bisos.formats.xml import marks_in, open_xml, read_elements

_HEAD = re.compile(rb"\A(?:\xef\xbb\xbf)?(\s*)(?:<\?xml\s[^>]*\?>)?")  # which is no content


def inputs_sha256(config: Config) -> str:
    """Return a digest of the scenario's options and of its files' content, wherever they lie."""
    lists = ("net-file", "route-files", "additional-files")
    folder = str(config.path.parent) if config.path else os.getcwd()
    options = {name: value.replace(folder, "") for name, value in config.options.items() if name not in lists}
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
    earlier = [] if options.warm_start is None else [earlier_route_file(Path(options.warm_start))]
    return earlier + cost_files(options)


def cost_files(options: OptimizeOptions) -> list[Path]:
    return [Path(each) for each in (options.edge_parameters, options.tolls, *options.weight_files) if each]


def input_digests(files: DemandFiles, options: OptimizeOptions) -> dict[str, Any]:
    """Return the summary's fields by which a later command knows whether the result still holds."""
    config = files.config
    covered = {config.path, config.net_file, *config.route_files, *config.additional_files}
    return {
        "inputs_sha256": inputs_sha256(config),
        "other_inputs_sha256": file_digests(each for each in files.input_files if each not in covered),
        "option_files_sha256": file_digests(option_files(options)),
    }
