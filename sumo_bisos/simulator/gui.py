"""sumo-gui on a copy of the routes in which the rerouted vehicles stand out."""

import os
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from sumo_bisos._support.errors import InputError, SimulationError
from sumo_bisos.formats.atomic import atomic_write, scratch_folder
from sumo_bisos.formats.demand.tags import VEHICLE_TAGS
from sumo_bisos.formats.sumocfg import Config, write_config
from sumo_bisos.formats.writing.copies import write_xml
from sumo_bisos.formats.xml import DECLARATION, Element, format_element, read_elements
from sumo_bisos.scenario.fleet import Fleet
from sumo_bisos.simulator.install import failure, read_logs, sumo_binary
from sumo_bisos.simulator.packing import pack
from sumo_bisos.simulator.processes import Processes
from sumo_bisos.simulator.run import horizon_s, redirect_outputs, traffic_only

REROUTED_COLOUR, OTHER_COLOUR = "0,110,255", "70,70,70"
SATURATION_COLOURS = {0.0: "205,215,205", 0.5: "250,225,130", 0.8: "245,150,50", 1.0: "205,30,30"}
# sumo-gui chooses a colouring by its position in the list.
_BY_EDGE_DATA = 33
_STEP_DELAY_MS = 60
_SETTINGS = """<viewsettings>
    <scheme name="sumo-bisos">
        <background backgroundColor="white"/>
        <edges laneEdgeMode="{mode}" edgeData="saturation" minSize="0" widthExaggeration="2">
            <colorScheme name="by edgeData (numerical, streetwise)" interpolated="1">
                <entry color="225,225,225" name="missing data"/>
{entries}
            </colorScheme>
        </edges>
        <vehicles vehicleMode="0" vehicleQuality="1" vehicle_minSize="0" vehicle_exaggeration="0.6"
                  vehicle_constantSize="1" showBlinker="0"/>
        <junctions drawShape="0"/>
        <legend showColorLegend="1"/>
    </scheme>
{more}</viewsettings>
"""


@dataclass(frozen=True)
class View:
    config: Path
    begin_s: float
    busy_s: float
    horizon_s: float

    def show(self, seed: int, screenshot: Path | None = None, at_s: float | None = None) -> None:
        """Run sumo-gui until it is closed, or only until it has taken a picture at `at_s`."""
        at_s = self.busy_s if at_s is None else at_s
        if not self.begin_s <= at_s <= self.horizon_s:
            raise InputError(
                f"--at is {at_s:g} s. Give a time from {self.begin_s:g} to {self.horizon_s:g} s."
            )
        if screenshot and screenshot.is_file() and screenshot.read_bytes()[:4] not in (b"", b"\x89PNG"):
            raise InputError(f"{screenshot} is no picture and would be overwritten. Name another file.")
        with scratch_folder() as folder:
            log, errors, picture = folder / "_gui.log", folder / "_errors.log", folder / "_picture.png"
            options = {"seed": seed, "output-prefix": redirect_outputs(folder), "error-log": errors.name}
            if screenshot:
                settings = _settings(format_element("snapshot", {"file": str(picture), "time": str(at_s)}))
                (folder / "_view.xml").write_text(settings, encoding="utf-8")
                options |= {"gui-settings-file": "_view.xml", "end": at_s + 2, "quit-on-end": "true"}
                options |= {"delay": 0, "window-size": "1280,960", "window-pos": "0,0"}
            command: list[str | Path] = [
                sumo_binary("sumo-gui"),
                "-c",
                self.config,
                "--start",
                "--no-warnings",
            ]
            command += [f"--{name}={value}" for name, value in options.items()]
            status = Processes().run(command, folder, log)
            if status or (screenshot and not picture.exists()):
                raise failure("sumo-gui", status, read_logs(errors, log))
            if screenshot:
                with atomic_write(screenshot.resolve(), "wb") as target:
                    target.write(picture.read_bytes())


def require_display() -> None:
    if sys.platform != "win32" and not os.environ.get("DISPLAY"):
        raise SimulationError(
            "There is no display for sumo-gui, since DISPLAY is not set. Use a desktop or `ssh -X`, or take "
            "a picture with `xvfb-run sumo-bisos replay CFG --screenshot FILE`."
        )


def write_view(
    config: Config, rerouted: set[str], edges: Path, interval: str, fleet: Fleet, folder: Path
) -> View:
    """Write replay.sumocfg, with the routes coloured and one interval of `edges` for the whole run."""
    if _spans_drives(config):  # no prefix could lead its outputs to the scratch folder, so they are removed
        config = pack(config).unpack(folder.absolute())
    until_s = horizon_s(config, fleet.last_start_s(fleet.departing(config.begin_s, config.end_s)))
    copies = [f"{number}.rou.xml" for number in range(len(config.route_files))]
    for file, copy in zip(config.route_files, copies, strict=True):
        _write_coloured(file, rerouted, folder / copy)
    span = {"id": interval, "begin": str(config.begin_s), "end": str(until_s)}
    kept = [
        each._replace(attributes=span)
        for each in read_elements(edges)
        if each.attributes.get("id") == interval
    ]
    write_xml(folder / "edges.xml", "meandata", (each.xml().encode() for each in kept))
    (folder / "view.xml").write_text(DECLARATION + _settings(), "utf-8")
    options = {
        "route-files": ",".join(copies),
        "edgedata-files": "edges.xml",
        "gui-settings-file": "view.xml",
        "delay": str(_STEP_DELAY_MS),
        "end": None,
    }
    write_config(traffic_only(config), folder / "replay.sumocfg", options)
    busy_s = max(config.begin_s, round(np.median(fleet.depart_s)) if len(fleet) else 0)
    return View((folder / "replay.sumocfg").absolute(), config.begin_s, busy_s, until_s)


def _spans_drives(config: Config) -> bool:
    files = Path(tempfile.gettempdir()), *config.route_files, *config.additional_files
    return len({file.drive.upper() for file in files}) > 1


def _settings(more: str = "") -> str:
    entries = (f'{"":16}<entry color="{rgb}" threshold="{at}"/>' for at, rgb in SATURATION_COLOURS.items())
    return _SETTINGS.format(mode=_BY_EDGE_DATA, entries="\n".join(entries), more=more)


def _write_coloured(source: Path, rerouted: set[str], target: Path) -> None:
    elements = read_elements(source)
    next(elements)

    def coloured(element: Element) -> bytes:
        if element.tag in VEHICLE_TAGS:
            is_rerouted = element.attributes["id"] in rerouted
            element.attributes["color"] = REROUTED_COLOUR if is_rerouted else OTHER_COLOUR
        return element.xml().encode()

    write_xml(target, "routes", map(coloured, elements))
