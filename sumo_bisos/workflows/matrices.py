"""From OD matrices to a scenario with trips, which is kept in the output folder."""

import os
from collections.abc import Sequence
from pathlib import Path

from sumo_bisos._options import OptimizeOptions
from sumo_bisos._support.errors import InputError
from sumo_bisos._support.progress import log_notes, log_progress
from sumo_bisos.formats.atomic import atomic_write
from sumo_bisos.formats.demand.roster import MAX_VEHICLES
from sumo_bisos.formats.demand.vehicle_types import DEFAULT_TYPE
from sumo_bisos.formats.includes import Sources
from sumo_bisos.formats.od_matrices import Cell, read_matrix
from sumo_bisos.formats.publishing import publishing
from sumo_bisos.formats.sumo_options import INPUT_OPTIONS
from sumo_bisos.formats.sumocfg import Config, split_list, write_config
from sumo_bisos.formats.xml import DECLARATION, Element
from sumo_bisos.results.folder import RESULT_FILES, locked, protect_inputs, require_room
from sumo_bisos.scenario.roads import VEHICLE_CLASSES
from sumo_bisos.simulator.od2trips import draw_trips

CONFIG_FILE, TRIPS_FILE = "od.sumocfg", "od.trips.xml"
HOUR_S = 3600.0


def scenario_from_matrices(
    config: Config, matrices: Sequence[Path], types: Sequence[str], options: OptimizeOptions, directory: Path
) -> Path:
    """Write the configuration with the matrices' trips, and return it. `types` overrule the files' own."""
    log_progress("read")
    if len(types) not in (0, 1, len(matrices)):
        raise InputError(
            f"There are {len(types)} of --od-type for {len(matrices)} matrices. Give one, or one for each."
        )
    inputs = [
        *filter(None, [config.path]),
        config.net_file,
        *config.route_files,
        *config.additional_files,
        *matrices,
    ]
    protect_inputs(directory, inputs, (CONFIG_FILE, TRIPS_FILE, *RESULT_FILES))
    zones, defined = _definitions(config)
    cells, notes = list[Cell](), []
    begin_s = config.begin_s if options.begin is None else options.begin
    period_s = begin_s, options.end or begin_s + HOUR_S
    for at, path in enumerate(matrices):
        own, kind = read_matrix(path, zones), types[at % len(types)] if types else ""
        _require_edges(own, zones)
        if any(cell.period_s is None for cell in own):
            notes.append(
                f"{path} has no times, so its trips depart from {period_s[0]:g} s to {period_s[1]:g} s. "
                f"--begin and --end set others."
            )
        cells += [
            cell._replace(
                period_s=cell.period_s or period_s, vehicle_type=kind or cell.vehicle_type or DEFAULT_TYPE
            )
            for cell in own
        ]
        if sum(cell.trips for cell in cells) > MAX_VEHICLES:
            raise InputError(
                f"{path} takes the demand beyond the limit of {MAX_VEHICLES:,} vehicles. Check its unit."
            )
    missing = sorted(
        name for name in {cell.vehicle_type for cell in cells} - defined if not name.startswith("DEFAULT_")
    )
    classes = {name: name if name in VEHICLE_CLASSES else "passenger" for name in missing}
    notes += [
        f"No file defines the vehicle type '{name}', so it is SUMO's default {each}."
        for name, each in classes.items()
    ]
    elements = [Element("vType", {"id": name, "vClass": each}, []) for name, each in classes.items()]
    elements += draw_trips(cells, zones.values(), options.seed)
    with locked(directory), publishing(directory) as draft:
        require_room(directory, options)
        with atomic_write(draft / TRIPS_FILE) as file:
            file.write(DECLARATION + Element("routes", {}, elements).xml(""))
        trips = {"route-files": ",".join(map(str, [*config.route_files, directory / TRIPS_FILE]))}
        write_config(config, draft / CONFIG_FILE, _movable_inputs(config.options | trips, directory))
    log_notes(notes)
    return directory / CONFIG_FILE


def _movable_inputs(options: dict[str, str], directory: Path) -> dict[str, str]:
    """Name the inputs from the output folder where both lie in the working directory, to move with it."""
    project, folder = Path.cwd().resolve(), directory.resolve()

    def named(item: str) -> str:
        file = Path(item).parent.resolve() / Path(item).name
        is_near = file.parent == folder or (file.is_relative_to(project) and folder.is_relative_to(project))
        return Path(os.path.relpath(file, folder)).as_posix() if is_near else item

    return {name: ",".join(map(named, split_list(options[name]))) for name in options.keys() & INPUT_OPTIONS}


def _definitions(config: Config) -> tuple[dict[str, Element], set[str]]:
    """Return the zones by id, and the ids of the vehicle types."""
    zones, types = {}, set()
    for file in *config.additional_files, *config.route_files:
        for _, top in Sources().elements(file):
            if top.tag == "taz":
                zones[top.attributes.get("id", "")] = top
            types |= {each.attributes.get("id", "") for each in top.walk() if each.tag.startswith("vType")}
    if not zones:
        raise InputError("A matrix needs zones. Name the file with their <taz> elements by -a.")
    return zones, types


def _require_edges(cells: list[Cell], zones: dict[str, Element]) -> None:
    for tag, verb, side in ("tazSource", "start", "origin"), ("tazSink", "end", "destination"):
        lacking = {
            name
            for name, zone in zones.items()
            if not zone.attributes.get("edges", "").split() and all(each.tag != tag for each in zone.children)
        }
        for cell in cells:
            if cell.trips and (name := getattr(cell, side)) in lacking:
                raise InputError(
                    f"{cell.where}: zone '{name}' has no edge on which to {verb}. Give it a <{tag}>."
                )
