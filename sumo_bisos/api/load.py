"""`load`: name a scenario's files, and read its network once for any number of optimizations."""

from __future__ import annotations

import os
import time
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from sumo_bisos._support.errors import InputError

if TYPE_CHECKING:
    from sumo_bisos.formats.sumocfg import Config
    from sumo_bisos.scenario.roads import Roads

File = str | os.PathLike[str]


class Scenario:
    """What `load` returns and `optimize` takes. It has no public attributes."""

    def __init__(
        self, source: Path, city: tuple[Config, Roads] | None, trips: Path | None, seconds: float
    ) -> None:
        self._source, self._city, self._trips, self._seconds = source, city, trips, seconds

    def __repr__(self) -> str:
        return f"<Scenario {self._source}>"


def load(
    source: File | Any,
    *,
    routes: File | Iterable[File] = (),
    additional: File | Iterable[File] = (),
    net: Any = None,
) -> Scenario:
    """Read a scenario.

    `source` is a .sumocfg, a TNTP network, or a SUMO network: a file or a `sumolib.net.Net`. `routes` and
    `additional` go with a network; with a .sumocfg they replace its own, as they do for `sumo`. `net` is a
    `sumolib.net.Net` to use instead of reading the network file again. Prefer it to a Net as `source`:
    without the file SUMO cannot run, so nothing is refined and the written configuration names no network.
    """
    from sumo_bisos.formats.network import read_roads
    from sumo_bisos.formats.sumocfg import make_config, read_config

    started = time.perf_counter()
    route_files, additional_files = _listed(routes), _listed(additional)
    if not isinstance(source, str | os.PathLike):
        config = _without_net_file(route_files, additional_files)
        roads = read_roads(source, config.additional_files, config.options)
        return Scenario(Path(config.name), (config, roads), None, time.perf_counter() - started)
    path = Path(source)
    if not path.is_file():
        raise InputError(f"There is no file {path}. Give a .sumocfg, a *_net.tntp, or -n NET -r ROUTES.")
    if path.name.lower().removesuffix(".gz").endswith(".tntp"):
        if len(route_files) > 1 or additional_files:
            raise InputError(f"{path} is a TNTP network. Give it one trips file and no additional files.")
        return Scenario(path, None, Path(route_files[0]) if route_files else None, 0.0)
    if _is_network(path):
        config = make_config(path, route_files, additional_files)
    else:
        config = read_config(path)
        if route_files or additional_files:
            config = _with_files(config, make_config(config.net_file, route_files, additional_files))
    roads = read_roads(config.net_file if net is None else net, config.additional_files, config.options)
    return Scenario(path, (config, roads), None, time.perf_counter() - started)


def _listed(files: File | Iterable[File]) -> list[File]:
    return [files] if isinstance(files, str | os.PathLike) else list(files)


def _is_network(path: Path) -> bool:
    from sumo_bisos.formats.xml import read_elements

    return next(read_elements(path)).tag == "net"


def _with_files(config: Config, given: Config) -> Config:
    return replace(
        config,
        route_files=given.route_files or config.route_files,
        additional_files=given.additional_files or config.additional_files,
        options=config.options | given.options,
    )


def _without_net_file(routes: list[File], additional: list[File]) -> Config:
    """Return the configuration for a sumolib Net, which does not know the file that it came from."""
    from sumo_bisos.formats.sumocfg import make_config

    if not routes:
        raise InputError("A network alone has no vehicles. Call load(net, routes=FILE).")
    config = make_config(routes[0], routes, additional)
    options = {name: value for name, value in config.options.items() if name != "net-file"}
    return replace(config, name=config.name.split(".")[0], net_file=Path(os.devnull), options=options)
