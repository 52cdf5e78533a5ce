"""Running a scenario in SUMO, in a scratch folder, without touching the user's files."""

import json
import tempfile
import time
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from sumo_bisos._support.errors import SimulationError
from sumo_bisos.formats.sumo_options import is_output
from sumo_bisos.formats.sumocfg import Config, write_config
from sumo_bisos.simulator.install import failure, has_libsumo, read_logs, sumo_binary, sumo_version
from sumo_bisos.simulator.outcome import Run, read_edge_totals, read_trips
from sumo_bisos.simulator.processes import Processes

# A run lasts until every vehicle has arrived, but at most until the later of these two.
HORIZON_AFTER_BEGIN_S = 4 * 3600.0
HORIZON_AFTER_LAST_DEPARTURE_S = 2 * 3600.0

_DRIVER = Path(__file__).with_name("_driver.py")
_DEEPEST_FOLDER = 40
# Options, by their start, that shape output or control the process, and have no effect on traffic.
_NOT_TRAFFIC = (
    "output", "human-readable-time", "precision", "save-", "tripinfo-output", "vehroute-output",
    "device.tripinfo", "device.vehroute", "device.emissions", "remote-port", "num-clients", "verbose",
    "duration-log", "print-options", "language", "gui-", "edgedata-files", "selection-file",
    "alternative-net-file", "no-warnings", "no-step-log",
)  # fmt: skip


def horizon_s(config: Config, last_departure_s: float) -> float:
    return max(config.begin_s + HORIZON_AFTER_BEGIN_S, last_departure_s + HORIZON_AFTER_LAST_DEPARTURE_S)


def traffic_only(config: Config) -> Config:
    """Return the configuration without its outputs, its end and its seed."""
    options = {
        name: value
        for name, value in config.options.items()
        if not (is_output(name) or name.startswith(_NOT_TRAFFIC) or name in ("end", "seed", "random"))
    }
    return replace(config, options=options, end_s=None)


def redirect_outputs(folder: Path) -> str:
    """Return the `--output-prefix` that sends every output into `folder`, whichever file names it.

    SUMO puts the prefix before the last part of each path, so this one first climbs to the root.
    """
    folder = folder.resolve()
    return "../" * _DEEPEST_FOLDER + folder.relative_to(folder.anchor).as_posix() + "/"


@dataclass(frozen=True)
class Replay:
    """One run to make."""

    config: Config
    seed: int
    horizon_s: float
    options: Mapping[str, str] = field(default_factory=dict)  # more SUMO options, by long name
    # Called with the folder of the outputs that `options` names, before it is deleted.
    read: Callable[[Path], Any] | None = None
    edge_totals: bool = False
    co2_of: Sequence[str] = ()  # vehicle ids; measuring all of them makes a run half as long again


def simulate(replay: Replay, processes: Processes | None = None) -> Run:
    """Make one run. A crash raises `SimulationError`; a gridlock is reported in the result."""
    started = time.perf_counter()
    sumo_version()  # names a missing system library
    with tempfile.TemporaryDirectory(prefix="sumo-bisos-") as scratch:
        folder = Path(scratch)
        trips, edges, log = folder / "_trips.xml", folder / "_edges.xml", folder / "_sumo.log"
        options = {
            "seed": str(replay.seed),
            "end": str(replay.horizon_s),
            "output-prefix": redirect_outputs(folder),
            "tripinfo-output": trips.name,
            "tripinfo-output.write-unfinished": "true",
            "tripinfo-output.write-undeparted": "true",
            "edgedata-output": edges.name if replay.edge_totals else None,
            "device.emissions.explicit": ",".join(replay.co2_of),
            "no-warnings": "true",
            "no-step-log": "true",
            **replay.options,
        }
        write_config(traffic_only(replay.config), folder / "_run.sumocfg", options)
        command: list[str | Path] = [_DRIVER, "libsumo" if has_libsumo() else "traci", str(replay.horizon_s)]
        command += [sumo_binary("sumo"), "-c", folder / "_run.sumocfg"]
        if status := (processes or Processes()).run(command, folder, log):
            raise failure("sumo", status, read_logs(log))
        outcome = json.loads((folder / "outcome.json").read_text())
        vehicles = read_trips(trips, outcome["end_s"], replay.horizon_s)
        if not vehicles["ids"]:
            raise SimulationError(f"No vehicle of {replay.config.name} departs. Check its begin and scale.")
        return Run(
            **vehicles,
            **read_edge_totals(edges if replay.edge_totals else None),
            seed=replay.seed,
            teleports=outcome["teleports"],
            end_s=outcome["end_s"],
            gridlock=_diagnosis(replay.seed, **outcome["gridlock"]) if outcome["gridlock"] else None,
            extra=replay.read(folder) if replay.read else None,
            seconds=time.perf_counter() - started,
        )


def _diagnosis(seed: int, since_s: float, standing: int, waiting: int, edges: list[tuple[str, int]]) -> str:
    places = ", ".join(f"{edge} ({count})" for edge, count in edges)
    return (
        f"Gridlock with seed {seed} from {since_s:.0f} s on: {standing:,} vehicles stand still and "
        f"{waiting:,} wait to enter. Most stand on {places}. "
        "Look at these edges in sumo-gui, and check their signals, the demand and time-to-teleport."
    )
