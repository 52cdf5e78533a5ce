"""A scenario as a set of files that can be named by content and sent to another machine."""

import hashlib
import io
import json
import re
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path
from typing import IO, Any, NamedTuple

from sumo_bisos._support.errors import InputError
from sumo_bisos.formats.demand.file_names import outputs_of
from sumo_bisos.formats.sumo_options import INPUT_OPTIONS
from sumo_bisos.formats.sumocfg import Config, resolve, split_list
from sumo_bisos.formats.xml import DECLARATION, markup, read_elements
from sumo_bisos.simulator.run import traffic_only

_NAMES_A_FILE = re.compile(rb"""(?:href|[fF]ile|dest|output)(?:\s*=|["'])""")
_UNSAFE_IN_NAME = re.compile(r"[^\w.-]", re.ASCII)  # duaIterate.py escapes a % twice
_INPUT_ATTRIBUTES = ("href", "file", "edgesFile")


class FileOnDisk(NamedTuple):
    """A file that is too large to hold, with the digest that it had when it was packed."""

    path: Path
    sha256: bytes

    def copy_to(self, target: IO[bytes]) -> None:
        digest = hashlib.sha256()
        with suppress(FileNotFoundError), self.path.open("rb") as file:
            while chunk := file.read(1 << 22):
                digest.update(chunk)
                target.write(chunk)
        if digest.digest() != self.sha256:
            raise InputError(
                f"{self.path} changed while this command ran. Run it again; finished runs are kept."
            )


@dataclass(frozen=True)
class PackedScenario:
    """It holds no `Path` once it is `portable`, since one from Windows cannot be unpickled on Linux."""

    settings: dict[str, Any]  # the fields of its `Config` that are no paths; the options name keys of `files`
    files: dict[str, bytes | FileOnDisk]

    @cached_property
    def digest(self) -> str:
        """Return a digest of everything that affects the traffic, wherever the files lie."""
        digest = hashlib.sha256(json.dumps(self.settings["options"], sort_keys=True).encode())
        for each in self.files.values():
            digest.update(each.sha256 if isinstance(each, FileOnDisk) else hashlib.sha256(each).digest())
        return digest.hexdigest()

    @cached_property
    def portable(self) -> "PackedScenario":
        """Return the scenario with every file's content in it."""
        buffers = {name: io.BytesIO() for name in self.files}
        for name, buffer in buffers.items():
            self._copy(name, buffer)
        return replace(self, files={name: buffer.getvalue() for name, buffer in buffers.items()})

    def unpack(self, folder: Path) -> Config:
        """Copy the files into a folder, so that SUMO reads the very content that `digest` stands for."""
        for name in self.files:
            with (folder / name).open("wb") as file:
                self._copy(name, file)
        options = dict(self.settings["options"])
        for name in INPUT_OPTIONS & options.keys():
            items = split_list(options[name])
            options[name] = ",".join(str(folder / item) if item in self.files else item for item in items)
        lists = ("net-file", "route-files", "additional-files")
        nets, routes, additional = (tuple(map(Path, split_list(options.get(name, "")))) for name in lists)
        settings: dict[str, Any] = self.settings | {"options": options}
        return Config(None, net_file=nets[0], route_files=routes, additional_files=additional, **settings)

    def _copy(self, name: str, target: IO[bytes]) -> None:
        content = self.files[name]
        if isinstance(content, FileOnDisk):
            content.copy_to(target)
        else:
            target.write(content)


def pack(config: Config) -> PackedScenario:
    """Gather the files that SUMO reads. The outputs that they name are switched off."""
    config = traffic_only(config)
    files: dict[str, bytes | FileOnDisk] = {}
    names: dict[Path, str] = {}

    def add(path: Path, *, may_refer: bool) -> str:
        if path not in names:
            name = names[path] = f"{len(names)}.{_UNSAFE_IN_NAME.sub('_', path.name)}"
            if may_refer and _refers_to_files(path):
                files[name] = rewritten(path)
            else:
                with path.open("rb") as file:
                    files[name] = FileOnDisk(path, hashlib.file_digest(file, "sha256").digest())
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
                    element.attributes[name] = add(target, may_refer=name != "edgesFile")
        return (DECLARATION + root.xml("")).encode()

    options = dict(config.options)
    for option in sorted(INPUT_OPTIONS & options.keys()):
        may_refer = option in ("net-file", "route-files", "additional-files", "load-state")
        options[option] = ",".join(
            add(Path(item), may_refer=may_refer) if Path(item).is_file() else item
            for item in split_list(options[option])
        )
    settings = {name: getattr(config, name) for name in ("name", "begin_s", "end_s", "scale")}
    return PackedScenario(settings | {"options": options}, files)


def _refers_to_files(path: Path) -> bool:
    return any(map(_NAMES_A_FILE.search, markup(path)))
