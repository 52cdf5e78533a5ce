"""`load`: name a scenario's files, and read its network once for any number of optimizations."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from sumo_bisos.workflows.load import SumoInput, TntpInput

File = str | os.PathLike[str]


class Scenario:
    """What `load` returns and `optimize` takes. It has no public attributes."""

    def __init__(self, read: Callable[[], SumoInput | TntpInput]) -> None:
        self._read, self._input = read, read()

    def __repr__(self) -> str:
        return f"<Scenario {self._input.source}>"


def load(
    source: File | Any,
    *,
    routes: File | Iterable[File] = (),
    additional: File | Iterable[File] = (),
    net: Any = None,
) -> Scenario:
    """Read a scenario. It is read again when it is used after its files have changed.

    Args:
        source: A .sumocfg, a TNTP network, or a SUMO network: a file or a `sumolib.net.Net`.
        routes: Route files for a network. With a .sumocfg they replace its own, as they do for `sumo`.
        additional: Additional files, likewise.
        net: A `sumolib.net.Net` to use instead of reading the network file again. Read it with
            `withInternal=True, withPrograms=True`. Prefer it to a Net as `source`:
            without the file SUMO cannot run, so nothing is refined and the written configuration
            names no network.
    """
    from sumo_bisos.workflows.load import load_from

    routes, additional = (
        [files] if isinstance(files, str | os.PathLike) else list(files) for files in (routes, additional)
    )
    return Scenario(partial(load_from, Path.cwd(), source, routes, additional, net))


def input_of(scenario: Scenario | File) -> SumoInput | TntpInput:
    """Return the scenario as its files are now."""
    if not isinstance(scenario, Scenario):
        return load(scenario)._input
    if not scenario._input.is_current:
        scenario._input = scenario._read()
    return scenario._input
