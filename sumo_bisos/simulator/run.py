"""Running a scenario in SUMO, in a scratch folder, without touching the user's files."""

import json
import math
import pickle
import re
import sys
import time
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path
from typing import Any

from sumo_bisos._support.errors import SimulationError
from sumo_bisos.formats.atomic import scratch_folder
from sumo_bisos.formats.sumo_options import is_output
from sumo_bisos.formats.sumocfg import Config, write_config
from sumo_bisos.formats.xml import is_true
from sumo_bisos.simulator._driver import ATTENDANT_FILE, CLOCK_FILE, Timing
from sumo_bisos.simulator.install import failure, has_libsumo, read_logs, sumo_binary, sumo_version
from sumo_bisos.simulator.outcome import DISCARDED, Run, TripInfo, count_trips, read_trips
from sumo_bisos.simulator.processes import Processes
from sumo_bisos.simulator.road_use import ask_for_road_use, read_road_use

# A run lasts until every vehicle has arrived, but at most until the later of these two.
HORIZON_AFTER_BEGIN_S = 4 * 3600.0
HORIZON_AFTER_LAST_DEPARTURE_S = 2 * 3600.0  # from an origin or a planned stop

_DRIVER = Path(__file__).with_name("_driver.py")
_DEEPEST_FOLDER = 20 if sys.platform == "win32" else 40  # a path on Windows has at most 260 characters
_WATCHING = {"start": "true", "quit-on-end": "true", "delay": "60"}
_CALIBRATOR_SUFFIX = re.compile(r"\.[\d.:]+\.\d+")  # the start of its interval, and a count
# Options, by their start, that shape output or control the process, and have no effect on traffic.
_NOT_TRAFFIC = (
    "output", "human-readable-time", "precision", "save-", "tripinfo-output", "vehroute-output",
    "device.tripinfo", "device.vehroute", "device.emissions", "remote-port", "num-clients", "verbose",
    "duration-log", "print-options", "language", "gui-", "edgedata-files", "selection-file",
    "alternative-net-file", "no-warnings", "no-step-log", "keep-after-arrival", "max-num-teleports",
)  # fmt: skip


def horizon_s(config: Config, last_departure_s: float) -> float:
    return max(config.begin_s + HORIZON_AFTER_BEGIN_S, last_departure_s + HORIZON_AFTER_LAST_DEPARTURE_S)


def traffic_only(config: Config) -> Config:
    """Return the configuration without its outputs and its seed."""
    options = {
        name: value
        for name, value in config.options.items()
        if not (is_output(name) or name.startswith(_NOT_TRAFFIC) or name in ("seed", "random"))
    }
    return replace(config, options=options)


def redirect_outputs(folder: Path) -> str:
    """Return the `--output-prefix` that sends every output into `folder`, whichever file names it.

    SUMO puts the prefix before the last part of each path, so this one first climbs to the root.
    On Windows that is the root of the output's own drive.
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
    slice_s: int | None = None  # of the roads' use, which is recorded only if this is given
    co2_of: Sequence[str] | None = ()  # vehicle ids, or None for all, which makes a run half as long again
    # Given the running simulation, it returns a step listener that has `figures()`. It must be fit to pickle.
    attend: Callable[[Any], Any] | None = None
    report: Callable[[float], None] | None = None  # is told the time now and then, in a run that is attended
    is_watched: bool = False  # in sumo-gui
    most_vehicle_s: float = math.inf  # the run has lost, and ends, once all journeys together are longer


def simulate(replay: Replay, processes: Processes | None = None) -> Run:
    """Make one run. A crash raises `SimulationError`; a gridlock is reported in the result."""
    started = time.perf_counter()
    sumo_version()  # names a missing system library
    with scratch_folder() as folder:
        drive = partial(_drive, replay, folder, processes or Processes())
        is_stepwise = bool(replay.attend) or _loses_vehicles(replay.config)
        outcome, trips = drive(is_stepwise, {})
        if not is_stepwise and (outcome["has_intruders"] or outcome["planned_s"].keys() - trips.keys()):
            outcome, trips = drive(True, {})  # what SUMO's outputs pass over is seen only step by step
        if unreported := (set(outcome["entered"]) & outcome["planned_s"].keys()) - trips.keys():
            # Their files switch tripinfo off for them, and only a list of names outranks that.
            named = {"device.tripinfo.explicit": ",".join(sorted(unreported))} | _on_all("tripinfo")
            outcome, trips = drive(True, named)
        counted = {
            name: trips.get(name) or TripInfo(planned_s, fate=DISCARDED)
            for name, planned_s in outcome["planned_s"].items()
        }
        own = {name: trip for name, trip in counted.items() if not _is_added(name, outcome["calibrators"])}
        if not counted:
            raise SimulationError(f"No vehicle of {replay.config.name} departs. Check its begin and scale.")
        figures = count_trips(own or counted, replay.horizon_s)
        return Run(
            **figures,
            **read_road_use(folder, replay.slice_s, figures["ids"]) if replay.slice_s else {},
            seed=replay.seed,
            teleports=outcome["teleports"],
            end_s=outcome["end_s"],
            gridlock=_diagnosis(replay.seed, **outcome["gridlock"]) if outcome["gridlock"] else None,
            has_lost=outcome["has_lost"],
            added=len(counted) - len(own or counted),
            extra=replay.read(folder) if replay.read else None,
            guidance=outcome["guidance"],
            seconds=time.perf_counter() - started,
        )


def _loses_vehicles(config: Config) -> bool:
    """Return whether it is known beforehand that SUMO's outputs will pass over some vehicles."""
    return config.scale % 1 > 0 or "max-depart-delay" in config.options


def _drive(
    replay: Replay, folder: Path, processes: Processes, is_stepwise: bool, more: Mapping[str, str]
) -> tuple[dict[str, Any], dict[str, TripInfo]]:
    """Return what the driver found, and the trips that SUMO reported."""
    config, trips, log = replay.config, folder / "_trips.xml", folder / "_sumo.log"
    co2_of = replay.co2_of
    options = {
        "seed": str(replay.seed),
        "output-prefix": redirect_outputs(folder),
        "tripinfo-output": trips.name,
        "tripinfo-output.write-unfinished": "true",
        "tripinfo-output.write-undeparted": "true",
        **(ask_for_road_use(config, replay.slice_s, replay.horizon_s, folder) if replay.slice_s else {}),
        **(_on_all("emissions") if co2_of is None else {"device.emissions.explicit": ",".join(co2_of)}),
        "no-warnings": "true",
        "no-step-log": "true",
        **(_WATCHING if replay.is_watched else {}),
        **replay.options,
        **more,
    }
    write_config(traffic_only(config), folder / "_run.sumocfg", options)
    end_s = replay.horizon_s if config.end_s is None else config.end_s
    command: list[str | Path] = [_DRIVER, "libsumo" if has_libsumo() and not replay.is_watched else "traci"]
    binary = sumo_binary("sumo-gui" if replay.is_watched else "sumo")
    command += [json.dumps(Timing(end_s, replay.horizon_s, is_stepwise, replay.most_vehicle_s))]
    command += [binary, "-c", folder / "_run.sumocfg"]
    if replay.attend:
        (folder / ATTENDANT_FILE).write_bytes(pickle.dumps(replay.attend))
    meanwhile = replay.report and partial(_tell_time, folder / CLOCK_FILE, replay.report)
    if status := processes.run(command, folder, log, meanwhile):
        if replay.is_watched and "Connection closed by SUMO" in read_logs(log):
            raise SimulationError("sumo-gui was closed before the end, so nothing is written.")
        raise failure("sumo", status, read_logs(log))
    outcome = json.loads((folder / "outcome.json").read_text())
    return outcome, read_trips(
        trips, outcome["end_s"], is_true(config.options.get("time-to-teleport.remove"))
    )


def _tell_time(clock: Path, report: Callable[[float], None]) -> None:
    with suppress(OSError, ValueError):  # it has yet to be written, or is being written
        report(float(clock.read_text()))


def _on_all(device: str) -> dict[str, str]:
    """Return the options that give every vehicle a device without drawing a random number."""
    return {f"device.{device}.probability": "1", f"device.{device}.deterministic": "true"}


def _is_added(vehicle: str, calibrators: Sequence[str]) -> bool:
    return any(
        vehicle.startswith(name) and _CALIBRATOR_SUFFIX.fullmatch(vehicle, len(name)) for name in calibrators
    )


def _diagnosis(seed: int, since_s: float, standing: int, waiting: int, edges: list[tuple[str, int]]) -> str:
    places = ", ".join(f"{edge} ({count})" for edge, count in edges)
    return (
        f"Gridlock with seed {seed} from {since_s:.0f} s on: {standing:,} vehicles stand still and "
        f"{waiting:,} wait to enter. Most stand on {places}. "
        "Look at these edges in sumo-gui, and check their signals, the demand and time-to-teleport."
    )
