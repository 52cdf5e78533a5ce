"""Digests by which a stored result is known to belong to its inputs."""

import hashlib
import json
import os

from sumo_bisos.formats.sumocfg import Config
from sumo_bisos.formats.xml import open_xml, read_elements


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
