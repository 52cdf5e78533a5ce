"""Writing a scenario again with other routes, leaving every input file as it is."""

import os
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from itertools import chain
from pathlib import Path

import numpy as np

from sumo_bisos._support.arrays import Bools, Ragged
from sumo_bisos._support.errors import InputError
from sumo_bisos.formats.atomic import atomic_write
from sumo_bisos.formats.demand.devices import Device
from sumo_bisos.formats.demand.file_names import anchor_inputs, outputs_of
from sumo_bisos.formats.demand.records import DemandFiles, Record
from sumo_bisos.formats.demand.tags import DEMAND_TAGS
from sumo_bisos.formats.includes import Sources
from sumo_bisos.formats.sumocfg import Config, OutputNames, read_config, resolve, write_config
from sumo_bisos.formats.writing.route_text import RouteText, router_zone
from sumo_bisos.formats.xml import DECLARATION, Element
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
    """Write <stem>.rou.xml and <stem>.sumocfg, and return the latter.

    `routes` has the edges of each vehicle of the fleet; an empty row passes the vehicle through unchanged.
    The vehicles of `leave_out` go to skipped.rou.xml with their reasons, as do those rejected in reading.
    Vehicles that get a new route lose their rerouting device. With `navigating`, the others get one.
    """
    directory = Path(os.path.abspath(directory))
    config_file = directory / f"{stem}.sumocfg"
    plain, packed = directory / f"{stem}.rou.xml", directory / f"{stem}.rou.xml.gz"
    route_file, stale = (packed, plain) if compress else (plain, packed)
    skipped_file = directory / ("skipped.rou.xml" if stem == "optimized" else f"{stem}.skipped.rou.xml")
    refuse_inputs(demand, [config_file, route_file, stale, skipped_file])

    if demand.drivers and not (navigating or len(routes.values)):
        demand = _with_person_trips(demand)
    text = RouteText(demand, roads, navigating)
    reasons = {int(demand.vehicle_record[vehicle]): reason for vehicle, reason in (leave_out or {}).items()}
    records = np.delete(np.arange(len(demand.records)), list(reasons))
    optimized = (demand.fleet.kept < 0) & (routes.lengths > 0)
    blocks = text.blocks(records, routes, optimized)
    _write_xml(route_file, "routes", chain(map(str.encode, demand.definitions), blocks))
    skipped = [(rejected.reason, rejected.xml) for rejected in demand.rejected] + [
        (reason, text.unchanged(demand.records[record], int(demand.record_vehicle[record])))
        for record, reason in sorted(reasons.items())
    ]
    if skipped:
        _write_xml(skipped_file, "routes", (f"{_comment(reason)}{xml}".encode() for reason, xml in skipped))
    _write_config(demand, config_file, [route_file], [], optimized)
    stale.unlink(missing_ok=True)
    if not skipped:
        skipped_file.unlink(missing_ok=True)
    return config_file


def write_trips(
    demand: DemandFiles, roads: Roads, directory: Path, *, leave_out: Iterable[int] = ()
) -> tuple[Path, Path, Config]:
    """Write the vehicles that may be rerouted as trips, and all other demand to a second file.

    Return both files and a configuration that runs them. Its last additional file holds the trips' zones, and
    the types and named routes of the input's route files, so that a router and SUMO can each load them once.
    """
    directory = Path(os.path.abspath(directory))
    files = [directory / name for name in ("trips.xml", "fixed.rou.xml", "types.add.xml", "trips.sumocfg")]
    refuse_inputs(demand, files)
    trips_file, fixed_file, types_file, config_file = files
    text = RouteText(demand, roads)
    free = demand.fleet.kept < 0
    written = np.delete(np.arange(len(demand.records)), demand.vehicle_record[list(leave_out)])

    drivers = {each.id for each in demand.drivers.values()}  # their cars go at the estimated times instead

    def elements(as_trips: bool) -> Iterator[bytes]:
        order = (
            written[np.argsort(demand.record_vehicle[written], kind="stable")]
            if as_trips and drivers
            else written
        )
        for index, vehicle in zip(order.tolist(), demand.record_vehicle[order].tolist(), strict=True):
            record = demand.records[index]
            if record.template is None or not free[vehicle]:
                if not as_trips and not (record.tag == "person" and record.id in drivers):
                    yield text.unchanged(record, vehicle).encode()
            elif as_trips:
                yield text.router_trip(record, record.template, vehicle).encode()

    _write_xml(trips_file, "routes", elements(True))
    _write_xml(fixed_file, "routes", elements(False))
    zones = (_taz(router_zone(at), zone, roads) for at, zone in enumerate(demand.fleet.zones))
    _write_xml(types_file, "additional", map(str.encode, chain(demand.definitions, zones)))
    _write_config(demand, config_file, [trips_file, fixed_file], [types_file], free)
    return trips_file, fixed_file, read_config(config_file)


def _with_person_trips(demand: DemandFiles) -> DemandFiles:
    """Return the demand with the persons' plans as they came, whose cars SUMO routes in a way of its own."""
    plans = {each.id: each.original for each in demand.drivers.values()}

    def as_it_came(record: Record) -> Record:
        if record.tag == "person":
            return record._replace(original=plans.get(record.id, record.original))
        return record._replace(template=None, original="") if record.id in demand.drivers else record

    return replace(demand, records=list(map(as_it_came, demand.records)))


def refuse_inputs(demand: DemandFiles, targets: Iterable[Path]) -> None:
    """Raise an InputError if writing one of these files would replace an input."""
    for target in filter(os.path.exists, targets):
        if any(os.path.exists(file) and target.samefile(file) for file in demand.input_files):
            raise InputError(f"{target} is an input and would be overwritten. Choose another folder with -o.")


def _write_config(
    demand: DemandFiles, path: Path, route_files: list[Path], more_additional: list[Path], optimized: Bools
) -> None:
    config = demand.config
    names = OutputNames(config, path.stem)
    additional = [
        _copy_additional(demand, file, path.parent, names) if file in demand.rewritten else file
        for file in config.additional_files
    ]
    overrides = demand.overrides | {
        "route-files": ",".join(file.name for file in route_files),
        "additional-files": ",".join(map(str, additional + [file.name for file in more_additional])),
    }
    if optimized.any() and demand.is_endangered_by_closure:
        overrides["ignore-route-errors"] = "true"
    device = Device("rerouting", config.options)
    if device.named:  # a name in this list outranks the vehicle's own setting
        switched_off = {demand.fleet.ids[vehicle] for vehicle in np.flatnonzero(optimized).tolist()}
        overrides[device.option] = ",".join(name for name in device.named if name not in switched_off)
    write_config(config, path, overrides)


def _copy_additional(demand: DemandFiles, file: Path, directory: Path, names: OutputNames) -> str:
    """Copy an additional file without its demand, and with its outputs in the new folder. Return the name."""
    name = names.name(str(file).removesuffix(".gz"))
    refuse_inputs(demand, [directory / name])

    def elements() -> Iterator[bytes]:
        for path, element in Sources().elements(file):
            if element.tag not in DEMAND_TAGS:
                anchor_inputs(element, path.parent)
                for attributes, key in outputs_of(element):
                    attributes[key] = names.name(resolve(attributes[key], path.parent))
                yield element.xml().encode()

    _write_xml(directory / name, "additional", elements())
    return name


def _write_xml(path: Path, root: str, content: Iterable[bytes]) -> None:
    with atomic_write(path, "wb") as file:
        file.write(f"{DECLARATION}<{root}>\n".encode())
        file.writelines(content)
        file.write(f"</{root}>\n".encode())


def _taz(name: str, zone: Zone, roads: Roads) -> str:
    members = [
        Element(tag, {"id": roads.edge_ids[edge], "weight": "1"}, [])
        for tag, edges in (("tazSource", zone.sources), ("tazSink", zone.sinks))
        for edge in edges
    ]
    return Element("taz", {"id": name}, members).xml()


def _comment(text: str) -> str:
    return f"    <!-- {text.replace('--', '- -').replace('--', '- -')} -->\n"
