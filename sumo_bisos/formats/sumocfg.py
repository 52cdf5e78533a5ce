"""SUMO configuration files."""

import math
import os
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from os import PathLike
from pathlib import Path
from urllib.parse import unquote

from sumo_bisos._support.errors import InputError
from sumo_bisos.formats.atomic import atomic_write
from sumo_bisos.formats.saved_state import state_time_s
from sumo_bisos.formats.sumo_options import INPUT_OPTIONS, is_output, long_name
from sumo_bisos.formats.xml import DECLARATION, format_element, parse_time, read_elements

_STREAMS = ("stdout", "STDOUT", "-", "stderr", "STDERR", "nul", "NUL", "/dev/null")
_SET_BY_SUMO = ("LOCALTIME", "UTC", "PID", "SUMO_LOGO")


@dataclass(frozen=True)
class Config:
    """A scenario's files and options. Every path is absolute."""

    path: Path | None
    name: str
    net_file: Path
    route_files: tuple[Path, ...]
    additional_files: tuple[Path, ...]
    begin_s: float
    end_s: float | None
    scale: float
    options: dict[str, str]  # by long name; lists of files are joined by commas


def read_config(path: str | PathLike[str]) -> Config:
    return config_with(Path(path), read_options(Path(path)))


def config_with(path: Path, options: dict[str, str]) -> Config:
    """Return the configuration that this file would be if it had these options."""
    file = Path(os.path.abspath(path))
    return _checked(file, file.name.removesuffix(".gz").rsplit(".", 1)[0], options)


def read_options(path: Path) -> dict[str, str]:
    """Return a configuration's `Config.options`, whether or not the files that they name exist."""
    file = Path(os.path.abspath(path))
    if "," in str(file.parent):
        raise InputError(f"{file}: SUMO cannot load files from a folder with a comma in its path. Rename it.")
    options: dict[str, str] = {}
    elements = read_elements(file, text_as="value")
    root = next(elements)
    if root.tag in ("net", "routes", "additional"):
        raise InputError(f"{file} is a <{root.tag}> file. Give a .sumocfg, or use -n NET -r ROUTES.")
    for section in elements:
        for element in section.walk():
            name = long_name(element.tag)
            value = _substitute(element.attributes.get("value", element.attributes.get("v", ""))).strip()
            if not value:
                continue
            if name in options:
                raise InputError(f"{file}, line {element.line}: {name} is set twice. Remove one.")
            if name in INPUT_OPTIONS or is_output(name):
                value = ",".join(resolve(unquote(item), file.parent) for item in split_list(value))
            options[name] = value
    return options


def make_config(
    net: str | PathLike[str],
    routes: Iterable[str | PathLike[str]] = (),
    additional: Iterable[str | PathLike[str]] = (),
) -> Config:
    """Return the configuration of `sumo -n net -r routes -a additional`."""
    lists = {"net-file": [net], "route-files": routes, "additional-files": additional}
    options = {
        name: ",".join(os.path.abspath(item) for file in files for item in split_list(os.fspath(file)))
        for name, files in lists.items()
    }
    name = Path(net).name.removesuffix(".gz").removesuffix(".xml").removesuffix(".net")
    return _checked(None, name, {option: value for option, value in options.items() if value})


def write_config(config: Config, path: Path, overrides: Mapping[str, str | None] | None = None) -> None:
    """Write a configuration that runs from any directory. An override of None removes the option.

    The configuration's own outputs move beside `path`, as `<its stem>.<their name>`. Files in that
    folder are named relatively and all others absolutely, so that the folder can be renamed.
    """
    path = Path(os.path.abspath(path))
    outputs = OutputNames(config, path.stem)
    options: dict[str, str | None] = dict(config.options)
    for name, value in config.options.items():
        if is_output(name):
            options[name] = ",".join(outputs.name(item) for item in split_list(value))
        elif name == "output-prefix":  # a folder in it would not exist here
            options[name] = re.sub(r"[/\\]", "_", value)
    options.update(overrides or {})
    with atomic_write(path) as file:
        file.write(f"{DECLARATION}<configuration>\n")
        for name, text in options.items():
            if text and (name in INPUT_OPTIONS or is_output(name)):
                text = ",".join(_portable(item, path.parent) for item in split_list(text))
            if text:
                file.write(format_element(name, {"value": text}))
        file.write("</configuration>\n")


class OutputNames:
    """Gives each file that SUMO would write a name of its own in the output folder."""

    def __init__(self, config: Config, stem: str) -> None:
        self._stem = stem
        self._owners = dict.fromkeys(("rou.xml", "rou.xml.gz", "sumocfg", "skipped.rou.xml"), "")
        for option, value in config.options.items():
            if is_output(option):
                for item in split_list(value):
                    self.name(item)

    def name(self, original: str) -> str:
        if not is_file_name(original):
            return original
        name, copy = Path(original).name, 1
        while self._owners.setdefault(name, original) != original:
            copy += 1
            name = f"{copy}.{Path(original).name}"
        return f"{self._stem}.{name}"


def split_list(value: str) -> list[str]:
    return [item.strip() for item in value.split(",") if item.strip()]


def is_file_name(name: str) -> bool:
    """Return False for SUMO's names of the standard streams, of no output, and of a socket."""
    return name not in _STREAMS and not re.fullmatch(r"[^/\\]{2,}:\d+", name)


def resolve(name: str, folder: Path) -> str:
    """Return the absolute path that a name in a file in `folder` stands for."""
    if not is_file_name(name):
        return name
    path = folder / name
    if "\\" in name and not os.path.exists(path):  # written on Windows
        path = folder / name.replace("\\", "/")
    return os.path.realpath(path.parent) + os.sep + path.name if ".." in path.parts else str(path)


def _portable(name: str, folder: Path) -> str:
    if Path(name).is_relative_to(folder):
        name = Path(name).relative_to(folder).as_posix()
    return name.replace("%", "%25")


def _substitute(value: str) -> str:
    def variable(match: re.Match[str]) -> str:
        return match[0] if match[1] in _SET_BY_SUMO else os.environ.get(match[1], "")

    value = re.sub(r"(^|,)~", lambda match: match[1] + os.path.expanduser("~"), value)
    return re.sub(r"\$\{(.+?)\}", variable, value)


def _checked(path: Path | None, name: str, options: dict[str, str]) -> Config:
    where = f"{path}: " if path else ""

    def files(option: str) -> tuple[Path, ...]:
        found = tuple(Path(item) for item in split_list(options.get(option, "")))
        for file in found:
            if not os.path.isfile(file):
                raise InputError(f"{where}there is no file {file}, named by {option}. Correct the path.")
        return found

    def number(option: str, default: str, least: float, wanted: str) -> float:
        try:
            if (value := parse_time(options.get(option, default))) >= least:
                return value
        except ValueError:
            pass
        raise InputError(f"{where}{option} is '{options[option]}'. Give {wanted}.")

    nets = files("net-file")
    if len(nets) != 1:
        raise InputError(f'{where}{len(nets)} networks are named. Name one, as <net-file value="..."/>.')
    begin_s = number("begin", "0", 0, "seconds from 0 up, or h:m:s")
    if files("load-state") and "begin" not in options:
        begin_s = state_time_s(options)
    end_s = number("end", "-1", -math.inf, "seconds, or h:m:s")
    if end_s != -1 and end_s < begin_s:
        raise InputError(f"{where}end is '{options['end']}', before begin. Give a later end, or none.")
    scale = number("scale", "1", 0, "a number from 0 up")
    routes, additional = files("route-files"), files("additional-files")
    return Config(
        path, name, nets[0], routes, additional, begin_s, None if end_s < 0 else end_s, scale, options
    )
