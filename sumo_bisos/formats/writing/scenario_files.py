"""Writing a scenario again with other routes, leaving every input file as it is."""

import os
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from itertools import chain
from pathlib import Path

import numpy as np

from sumo_bisos._support.arrays import Bools, Ragged
from sumo_bisos.formats.demand.devices import Device
from sumo_bisos.formats.demand.records import DemandFiles
from sumo_bisos.formats.publishing import publishing
from sumo_bisos.formats.sumocfg import Config, read_config, split_list, write_config
from sumo_bisos.formats.writing.copies import Copies, write_xml
from sumo_bisos.formats.writing.riders import with_person_trips, without_riders
from sumo_bisos.formats.writing.route_text import RouteText, router_zone
from sumo_bisos.formats.xml import Element
from sumo_bisos.scenario.fleet import Zone
from sumo_bisos.scenario.roads import Roads


def write_scenario(
    demand: DemandFiles,
    roads: Roads,
    routes: Ragged,
    directory: Path,
    *,
    stem: str = "optimized",
    compress: bool = False,
    leave_out: Mapping[int, str] | None = None,
    navigating: bool = False,
) -> Path:
    """Write <stem>.rou.xml and <stem>.sumocfg into a draft or scratch folder, and return the latter.

    `routes` has the edges of each vehicle of the fleet; an empty row passes the vehicle through unchanged.
    The vehicles of `leave_out` go to skipped.rou.xml with their reasons, as do those rejected in reading.
    Vehicles that get a new route lose their rerouting device. With `navigating`, the others get one.
    """
    directory = Path(os.path.abspath(directory))
    config_file = directory / f"{stem}.sumocfg"
    route_file = directory / (f"{stem}.rou.xml.gz" if compress else f"{stem}.rou.xml")
    skipped_file = directory / ("skipped.rou.xml" if stem == "optimized" else f"{stem}.skipped.rou.xml")
    copies = Copies(demand, config_file)

    if demand.person_trips and not (navigating or len(routes.values)):
        demand = with_person_trips(demand)
    text = RouteText(demand, roads, navigating)
    reasons = {int(demand.vehicle_record[vehicle]): reason for vehicle, reason in (leave_out or {}).items()}
    records = np.delete(np.arange(len(demand.records)), list(reasons))
    optimized = (demand.fleet.kept < 0) & (routes.lengths > 0)
    blocks = text.blocks(records, routes, optimized)
    copies.write_demand(route_file, "routes", chain(map(str.encode, demand.definitions), blocks))
    skipped = [(rejected.reason, rejected.xml) for rejected in demand.rejected] + [
        (reason, text.unchanged(demand.records[record], int(demand.record_vehicle[record])))
        for record, reason in sorted(reasons.items())
    ]
    if skipped:
        write_xml(skipped_file, "routes", (f"{_comment(reason)}{xml}".encode() for reason, xml in skipped))
    _write_config(demand, config_file, copies.options() | {"route-files": route_file.name}, optimized)
    return config_file


def write_trips(
    demand: DemandFiles, roads: Roads, directory: Path, *, leave_out: Iterable[int] = ()
) -> tuple[Path, Path, Config]:
    """Write the vehicles that may be rerouted as trips, and all other demand to a second file.

    Return both files and a configuration that runs them. Its last additional file holds the trips' zones, and
    the types and named routes of the input's route files, so that a router and SUMO can each load them once.
    """
    directory, demand = Path(os.path.abspath(directory)), without_riders(demand)
    text = RouteText(demand, roads)
    free = demand.fleet.kept < 0
    written = np.delete(np.arange(len(demand.records)), demand.vehicle_record[list(leave_out)])

    def elements(as_trips: bool) -> Iterator[bytes]:
        for index, vehicle in zip(written.tolist(), demand.record_vehicle[written].tolist(), strict=True):
            record = demand.records[index]
            if record.template is None or not free[vehicle]:
                if not as_trips:
                    yield text.unchanged(record, vehicle).encode()
            elif as_trips:
                yield text.router_trip(record, record.template, vehicle).encode()

    zones = (_taz(router_zone(at), zone, roads) for at, zone in enumerate(demand.fleet.zones))
    definitions = map(str.encode, chain(demand.definitions, zones))
    with publishing(directory) as draft:
        copies = Copies(demand, draft / "trips.sumocfg")
        copies.write_demand(draft / "trips.xml", "routes", elements(True))
        copies.write_demand(draft / "fixed.rou.xml", "routes", elements(False))
        copies.write_demand(draft / "types.add.xml", "additional", definitions)
        files = copies.options() | {"route-files": "trips.xml,fixed.rou.xml"}
        files["additional-files"] = files.get("additional-files", "") + ",types.add.xml"
        _write_config(demand, draft / "trips.sumocfg", files, free)
    return directory / "trips.xml", directory / "fixed.rou.xml", read_config(directory / "trips.sumocfg")


def write_relocated(demand: DemandFiles, stored: Mapping[str, str], path: Path) -> None:
    """Write a configuration with these options, which runs their routes on the demand's other inputs."""
    routes = ",".join(Path(item).name for item in split_list(stored["route-files"]))
    overrides = Copies(demand, path).options() | {"route-files": routes}
    write_config(replace(demand.config, options=dict(stored)), path, overrides)


def _write_config(demand: DemandFiles, path: Path, files: dict[str, str], optimized: Bools) -> None:
    overrides = demand.overrides | files
    if optimized.any() and demand.is_endangered_by_closure:
        overrides["ignore-route-errors"] = "true"
    device = Device("rerouting", demand.config.options)
    if device.named:  # a name in this list outranks the vehicle's own setting
        switched_off = {demand.fleet.ids[vehicle] for vehicle in np.flatnonzero(optimized).tolist()}
        overrides[device.option] = ",".join(name for name in device.named if name not in switched_off)
    write_config(demand.config, path, overrides)


def _taz(name: str, zone: Zone, roads: Roads) -> str:
    members = [
        Element(tag, {"id": roads.edge_ids[edge], "weight": "1"}, [])
        for tag, edges in (("tazSource", zone.sources), ("tazSink", zone.sinks))
        for edge in edges
    ]
    return Element("taz", {"id": name}, members).xml()


def _comment(text: str) -> str:
    return f"    <!-- {text.replace('--', '- -').replace('--', '- -')} -->\n"
