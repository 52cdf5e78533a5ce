"""A scenario as a set of files that can be named by content and sent to another machine."""

import hashlib
import json
import re
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path

from sumo_bisos.formats.demand.file_names import outputs_of
from sumo_bisos.formats.sumo_options import INPUT_OPTIONS
from sumo_bisos.formats.sumocfg import Config, resolve, split_list
from sumo_bisos.formats.xml import DECLARATION, open_xml, read_elements
from sumo_bisos.simulator.run import traffic_only

_NAMES_A_FILE = re.compile(rb"""(?:href|[fF]ile|dest|output)(?:\s*=|["'])""")
_INPUT_ATTRIBUTES = ("href", "file", "edgesFile")


@dataclass(frozen=True)
class PackedScenario:
    config: Config  # its options name the keys of `files`
    files: dict[str, bytes | Path]  # a path stands for a file that names no other and is used where it lies

    @cached_property
    def digest(self) -> str:
        """Return a digest of everything that affects the traffic, wherever the files lie."""
        digest = hashlib.sha256(json.dumps(self.config.options, sort_keys=True).encode())
        for content in self.files.values():
            if isinstance(content, Path):
                with content.open("rb") as file:
                    digest.update(hashlib.file_digest(file, "sha256").digest())
            else:
                digest.update(hashlib.sha256(content).digest())
        return digest.hexdigest()

    @cached_property
    def portable(self) -> "PackedScenario":
        """Return the scenario with every file's content in it."""
        files = {
            name: each.read_bytes() if isinstance(each, Path) else each for name, each in self.files.items()
        }
        return replace(self, files=dict(files))

    def unpack(self, folder: Path) -> Config:
        paths = {}
        for name, content in self.files.items():
            paths[name] = content if isinstance(content, Path) else folder / name
            if isinstance(content, bytes):
                paths[name].write_bytes(content)
        options = dict(self.config.options)
        for name in INPUT_OPTIONS & options.keys():
            options[name] = ",".join(str(paths.get(item, item)) for item in split_list(options[name]))
        lists = ("net-file", "route-files", "additional-files")
        nets, routes, additional = (tuple(map(Path, split_list(options.get(name, "")))) for name in lists)
        return replace(
            self.config, net_file=nets[0], route_files=routes, additional_files=additional, options=options
        )


def pack(config: Config) -> PackedScenario:
    """Gather the files that SUMO reads. The outputs that they name are switched off."""
    config = traffic_only(config)
    files: dict[str, bytes | Path] = {}
    names: dict[Path, str] = {}

    def add(path: Path, *, may_refer: bool, beside: bool = False) -> str:
        if path not in names:
            name = names[path] = f"{len(names)}.{path.name}"
            if may_refer and _refers_to_files(path):
                files[name] = rewritten(path)
            else:
                files[name] = path.read_bytes() if beside else path
        return names[path]

    def rewritten(path: Path) -> bytes:
        root, *children = read_elements(path)
        root = root._replace(children=children)
        for element in root.walk():
            for attributes, name in outputs_of(element):
                attributes[name] = "NUL"
            for name in _INPUT_ATTRIBUTES:
                target = Path(resolve(element.attributes.get(name, ""), path.parent))
                if name in element.attributes and target.is_file():
                    element.attributes[name] = add(target, may_refer=name != "edgesFile", beside=True)
        return (DECLARATION + root.xml("")).encode()

    options = dict(config.options)
    for option in sorted(INPUT_OPTIONS & options.keys()):
        may_refer = option in ("route-files", "additional-files")
        options[option] = ",".join(
            add(Path(item), may_refer=may_refer) if Path(item).is_file() else item
            for item in split_list(options[option])
        )
    return PackedScenario(replace(config, options=options), files)


def _refers_to_files(path: Path) -> bool:
    tail = b""
    with open_xml(path) as stream:
        while chunk := stream.read(1 << 22):
            if _NAMES_A_FILE.search(tail + chunk):
                return True
            tail = chunk[-100:]
    return False
