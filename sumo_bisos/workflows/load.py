"""A scenario's files named, and its network read."""

import os
import time
from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple

from sumo_bisos._support.errors import InputError
from sumo_bisos._support.progress import log_progress
from sumo_bisos.formats.network import read_roads
from sumo_bisos.formats.sumocfg import Config, make_config, read_config, split_list
from sumo_bisos.formats.xml import read_elements
from sumo_bisos.scenario.roads import Roads
from sumo_bisos.simulator.install import sumo_version

File = str | os.PathLike[str]
Stamps = dict[Path, tuple[int, ...] | None]


class SumoInput(NamedTuple):
    source: Path  # as the user named it
    config: Config
    roads: Roads
    read_s: float
    stamps: Stamps  # of its files, from before they were read

    @property
    def is_current(self) -> bool:
        return _stamps(self.stamps) == self.stamps

    def require_unchanged(self) -> None:
        for file in sorted(
            file for file, stamp in _stamps(self.stamps).items() if stamp != self.stamps[file]
        ):
            raise InputError(f"{file} changed while it was read. Run the command again.")


class TntpInput(NamedTuple):
    source: Path  # the network
    trips: Path | None
    read_s: float = 0.0
    is_current: bool = True  # its files are read anew for each solve


def load_from(
    folder: Path, source: File | Any, routes: list[File], additional: list[File], net: Any
) -> SumoInput | TntpInput:
    """Load an input that was named while `folder` was the working directory."""
    if folder != Path.cwd():
        source = folder / source if isinstance(source, str | os.PathLike) else source
        routes = [folder / item for each in routes for item in split_list(os.fspath(each))]
        additional = [folder / item for each in additional for item in split_list(os.fspath(each))]
    return load_input(source, routes, additional, net)


def load_input(
    source: File | Any, routes: Sequence[File] = (), additional: Sequence[File] = (), net: Any = None
) -> SumoInput | TntpInput:
    log_progress("read")
    started = time.perf_counter()
    if not isinstance(source, str | os.PathLike):
        config = _without_net_file(routes, additional)
        return _with_roads(Path(config.name), config, source, started)
    path = Path(source)
    if not path.is_file():
        raise InputError(f"There is no file {path}. Give a .sumocfg, a *_net.tntp, or -n NET -r ROUTES.")
    if path.name.lower().removesuffix(".gz").endswith(".tntp"):
        if len(routes) > 1 or additional:
            raise InputError(f"{path} is a TNTP network. Give it one trips file and no additional files.")
        return TntpInput(path, Path(routes[0]) if routes else None)
    config = config_of(path, routes, additional)
    return _with_roads(path, config, config.net_file if net is None else net, started)


def config_of(path: Path, routes: Sequence[File], additional: Sequence[File]) -> Config:
    """Return the configuration of a .sumocfg or a network, with these files in place of its own."""
    if next(read_elements(path)).tag == "net":
        return make_config(path, routes, additional)
    config = read_config(path)
    given = make_config(config.net_file, routes, additional)
    return replace(
        config,
        route_files=given.route_files or config.route_files,
        additional_files=given.additional_files or config.additional_files,
        options=config.options | given.options,
    )


def _with_roads(source: Path, config: Config, net: Any, started: float) -> SumoInput:
    files = config.path, config.net_file, *config.route_files, *config.additional_files
    stamps = _stamps(file for file in files if file and file.is_file())
    roads = read_roads(net, config.additional_files, config.options)
    return SumoInput(source, config, roads, time.perf_counter() - started, stamps)


def _stamps(files: Iterable[Path]) -> Stamps:
    """Return what changes with any write to a file or its replacement, even if its date is set back."""
    stamps: Stamps = dict.fromkeys(files)
    for file in stamps:
        with suppress(OSError):
            stat = file.stat()
            stamps[file] = stat.st_ino, stat.st_size, stat.st_mtime_ns, stat.st_ctime_ns
    return stamps


def simulable(scenario: SumoInput | TntpInput) -> SumoInput:
    """Return the scenario, after making sure that SUMO can run it and can start."""
    if isinstance(scenario, TntpInput):
        raise InputError(f"{scenario.source} is a TNTP network, which SUMO cannot run. Give a .sumocfg.")
    sumo_version()
    return scenario


def _without_net_file(routes: Sequence[File], additional: Sequence[File]) -> Config:
    """Return the configuration for a sumolib Net, which does not know the file that it came from."""
    if not routes:
        raise InputError("A network alone has no vehicles. Call load(net, routes=FILE).")
    config = make_config(routes[0], routes, additional)
    options = {name: value for name, value in config.options.items() if name != "net-file"}
    return replace(config, name=config.name.split(".")[0], net_file=Path(os.devnull), options=options)
