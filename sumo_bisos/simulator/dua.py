"""SUMO's own route choice: one pass of duarouter, and duaIterate.py one iteration at a time."""

import io
import re
import zipfile
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from sumo_bisos._support.arrays import Ragged
from sumo_bisos.formats.atomic import scratch_folder
from sumo_bisos.formats.demand import DemandFiles
from sumo_bisos.formats.demand.itineraries.places import STOPPING_PLACES
from sumo_bisos.formats.includes import elements_in
from sumo_bisos.formats.network.openings import grants_of, opened_network
from sumo_bisos.formats.network.preferences import ROUTER_OPTIONS
from sumo_bisos.formats.route_files import read_vehicle_routes
from sumo_bisos.formats.saved_state import state_vehicles
from sumo_bisos.formats.sumocfg import Config, write_config
from sumo_bisos.formats.writing.scenario_files import write_trips
from sumo_bisos.formats.xml import DECLARATION, Element, format_element, is_true, parse_time, read_elements
from sumo_bisos.scenario.changes import Closure
from sumo_bisos.scenario.fleet import Fleet, VehicleType
from sumo_bisos.scenario.roads import VEHICLE_CLASSES, Roads
from sumo_bisos.simulator.install import failure, read_logs, sumo_binary, sumo_tool
from sumo_bisos.simulator.outcome import count_trips, read_trips
from sumo_bisos.simulator.packing import PackedScenario, pack
from sumo_bisos.simulator.processes import Processes

_PLACES = (*STOPPING_PLACES, "taz", "district")
# SUMO options that duaIterate.py would override, with its own names for them.
_VALUES = {name: f"--{name}" for name in ("time-to-teleport", "time-to-teleport.highways")}
_SWITCHES = {"no-internal-links": "--nointernal-link", "eager-insert": "--eager-insert"}
_ROUTER_FILE = "router.add.xml"


class Iteration(NamedTuple):
    figures: dict[str, Any]  # iteration, mean_journey_s, relative_gap, seconds
    routes: bytes  # gzipped, as duarouter wrote them
    state: bytes  # a zip file of what the next iteration starts from


def pack_trips(demand: DemandFiles, roads: Roads, left_out: Iterable[int], folder: Path) -> PackedScenario:
    """Return the scenario with the trips to route as its only route file. `folder` must outlive it."""
    fleet, times = demand.fleet, (demand.config.begin_s, demand.config.end_s)
    in_state = state_vehicles(demand.config.options)
    absent = ~fleet.departing(*times) | np.array([name in in_state for name in fleet.ids], np.bool_)
    singles = [
        each for each in np.flatnonzero(absent).tolist() if demand.records[demand.vehicle_record[each]].depart
    ]
    trips, fixed, config = write_trips(demand, roads, folder, leave_out=[*left_out, *singles])
    additional = (*config.additional_files, fixed)
    options = config.options | {"route-files": str(trips), "additional-files": ",".join(map(str, additional))}
    scenario = pack(replace(config, options=options))
    lines = [_router_type(kind, roads) for kind in demand.fleet.types]
    lines += [each.xml() for _, each in elements_in(additional, _PLACES)]
    lines += [
        _router_closure(at, roads, each)
        for at, each in enumerate(fleet.changes.closed_edges(roads))
        if all(kind.is_among(each.types) for kind in fleet.types)  # else the rerouter itself must do it
    ]
    known = f"{DECLARATION}<additional>\n{''.join(lines)}</additional>\n"
    files = {_ROUTER_FILE: known.encode()}
    if any((roads.lane_opened & np.uint64(kind.needs)).any() for kind in fleet.types):  # duarouter opens none
        grants = grants_of(elements_in(additional, ["rerouter"]))
        files[scenario.settings["options"]["net-file"]] = opened_network(config.net_file, grants)
    return replace(scenario, files=scenario.files | files)


def _router_type(kind: VehicleType, roads: Roads) -> str:
    """Describe a type to duarouter. SUMO draws from a distribution later, so its strictest class counts."""
    bits = [bit for bit in range(len(VEHICLE_CLASSES)) if kind.needs >> bit & 1]
    bits.sort(key=lambda bit: np.count_nonzero(roads.lane_allows & np.uint64(1 << bit)))
    attributes = {"id": kind.id, "vClass": VEHICLE_CLASSES[bits[0]] if bits else "ignoring"}
    attributes |= {"maxSpeed": str(kind.max_speed_mps), "speedFactor": str(kind.speed_factor)}
    priorities = roads.preferences.priorities_of(kind.member_classes) if roads.preferences else {}
    return format_element("vType", attributes) + "".join(
        format_element("preference", {"routingType": name, "vTypes": kind.id, "priority": str(priority)})
        for name, priority in priorities.items()
    )


def _router_closure(number: int, roads: Roads, closure: Closure) -> str:
    """Keep duarouter off a road while it is closed.

    Of all that rerouters do, it heeds only this form.
    """
    edge, remains = roads.edge_ids[closure.place], closure.remains
    classes = " ".join(name for bit, name in enumerate(VEHICLE_CLASSES) if remains >> bit & 1)
    closing = Element(
        "closingReroute", {"id": edge} | ({"allow": classes} if classes else {"disallow": "all"}), []
    )
    interval = Element(
        "interval", {"begin": str(closure.begin_s), "end": str(min(closure.end_s, 1e12))}, [closing]
    )
    return Element("rerouter", {"id": f"bisos-closed-{number}", "edges": edge}, [interval]).xml()


def _router_options(config: Config) -> list[tuple[str, str]]:
    options = [("--additional-files", _ROUTER_FILE), ("--vtype-output", "NUL")]
    options += [(f"--{name}", config.options[name]) for name in ROUTER_OPTIONS if name in config.options]
    return options + [("--junction-taz", "true")] * is_true(config.options.get("junction-taz"))


def route_once(processes: Processes, scenario: PackedScenario) -> bytes:
    """Return the gzipped routes of one pass of duarouter on the empty network."""
    with scratch_folder() as folder:
        log = folder / "router.log"
        config = scenario.unpack(folder)
        command: list[str | Path] = [
            sumo_binary("duarouter"),
            "-n",
            config.net_file,
            "-r",
            config.route_files[0],
        ]
        command += ["-o", "routes.xml.gz", "--alternatives-output", "NUL", "--ignore-errors", "--no-step-log"]
        command += [word for pair in _router_options(config) for word in pair]
        if status := processes.run(command, folder, log):
            raise failure("duarouter", status, read_logs(log))
        return (folder / "routes.xml.gz").read_bytes()


def iterate(
    processes: Processes, scenario: PackedScenario, horizon_s: float, step: int, state: bytes
) -> Iteration:
    """Make one iteration of duaIterate.py with its default options. Step 0 needs no state."""
    with scratch_folder() as folder:
        log = folder / "iterate.log"
        config = scenario.unpack(folder)
        (folder / "trips.xml").write_bytes(b"" if step else config.route_files[0].read_bytes())
        if step:
            zipfile.ZipFile(io.BytesIO(state)).extractall(folder)
        if status := processes.run(_command(config, folder, horizon_s, step), folder, log):
            raise failure("duaIterate.py", status, read_logs(folder / "dua.log", log))

        step_folder = folder / f"{step:03}"
        alternatives = step_folder / f"trips_{step:03}.rou.alt.xml.gz"
        packed = io.BytesIO()
        with zipfile.ZipFile(packed, "w") as archive:
            for file in alternatives, *step_folder.glob("dump_*"):
                archive.write(file, file.relative_to(folder))
        trips = count_trips(read_trips(step_folder / f"tripinfo_{step:03}.xml", horizon_s), horizon_s)
        took = re.findall(r"ended \(duration: ([\d:.]+)\)", read_logs(log))
        figures = {
            "iteration": step + 1,
            "mean_journey_s": float(trips["journey_s"].mean()) if trips["ids"] else 0.0,
            "relative_gap": _relative_gap(alternatives) if step else None,
            "seconds": parse_time(took[0]) if took else 0.0,
        }
        return Iteration(
            figures, (step_folder / f"trips_{step:03}.rou.xml.gz").read_bytes(), packed.getvalue()
        )


def _command(config: Config, folder: Path, horizon_s: float, step: int) -> list[str | Path]:
    unfinished = dict.fromkeys(
        ("tripinfo-output.write-unfinished", "tripinfo-output.write-undeparted"), "true"
    )
    write_config(
        config,
        folder / "base.sumocfg",
        unfinished | {"end": None, "route-files": None, "additional-files": None},
    )
    command: list[str | Path] = [sumo_tool("assign/duaIterate.py"), "--path", sumo_binary("sumo").parent]
    command += ["--net-file", config.net_file, "--trips", "trips.xml"]
    command += ["--begin", str(config.begin_s), "--end", str(horizon_s)]
    command += [f"--route-steps={int(parse_time(config.options.get('route-steps', '200')))}"]
    command += ["--additional", ",".join(map(str, config.additional_files))]
    command += ["--first-step", str(step), "--last-step", str(step + 1)]
    command += ["--continue-on-unbuild", "--disable-summary", "--disable-warnings"]
    command += [f"{flag}={config.options[name]}" for name, flag in _VALUES.items() if name in config.options]
    command += [flag for name, flag in _SWITCHES.items() if is_true(config.options.get(name))]
    command += ["sumo--configuration-file", "base.sumocfg"]
    return command + [word for name, value in _router_options(config) for word in (f"duarouter{name}", value)]


def _relative_gap(alternatives: Path) -> float:
    """Return the share of their cost that drivers would save on the best route that they know."""
    chosen = best = 0.0
    for vehicle in read_elements(alternatives):
        for choice in (child for child in vehicle.children if child.tag == "routeDistribution"):
            costs = [float(route.attributes["cost"]) for route in choice.children if route.tag == "route"]
            chosen += costs[int(choice.attributes.get("last", 0))]
            best += min(costs)
    return 1 - best / chosen if chosen > 0 else 0.0


def read_routes(packed: bytes, fleet: Fleet, roads: Roads) -> Ragged:
    """Return by vehicle the edges in duarouter's output; an empty row for one that is not in it."""
    with scratch_folder() as folder:
        path = folder / "routes.xml.gz"
        path.write_bytes(packed)
        routes = read_vehicle_routes(path)
    return Ragged.of([roads.edge_index[edge] for edge in routes.get(name, ())] for name in fleet.ids)
