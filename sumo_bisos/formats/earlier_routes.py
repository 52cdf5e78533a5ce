"""The routes of an earlier result, matched to today's vehicles for a warm start."""

from collections import defaultdict
from pathlib import Path

from sumo_bisos._support.arrays import Ragged
from sumo_bisos._support.errors import InputError
from sumo_bisos.formats.json_files import read_json
from sumo_bisos.formats.route_files import DRIVEN_ROUTES, read_vehicle_routes
from sumo_bisos.scenario.fleet import Fleet
from sumo_bisos.scenario.roads import Roads


def earlier_route_files(path: Path) -> list[Path]:
    """Return the files with the routes of an output folder or route file. A later one outranks an earlier."""
    if path.is_dir():
        packed = path / "optimized.rou.xml.gz"
        return [packed if packed.exists() else path / "optimized.rou.xml", *driven_routes(path)]
    is_result = path.name.startswith("optimized.rou.xml")
    return [*driven_routes(path.parent), path] if is_result else [path]


def was_searched(path: Path, objective: str) -> bool:
    """Return whether an output folder, or its route file, comes from a dynamic search for this objective."""
    if not (path.is_dir() or path.name.startswith("optimized.rou.xml")):
        return False
    summary = read_json((path if path.is_dir() else path.parent) / "summary.json")
    return "dynamic" in summary and summary["parameters"]["objective"] == objective


def driven_routes(folder: Path) -> list[Path]:
    """Return the file of the routes that SUMO drove, if the folder's result is its input as it came."""
    is_input = read_json(folder / "summary.json").get("refinement", {}).get("chosen") == "input"
    return [folder / DRIVEN_ROUTES] if is_input and (folder / DRIVEN_ROUTES).exists() else []


def read_earlier_routes(path: Path, roads: Roads, fleet: Fleet) -> Ragged:
    """Return by vehicle its earlier edges, or else those of another with its ends, or else its given ones.

    `path` is a route file or an output folder. Routes over edges that no longer exist are passed over.
    """
    by_id: dict[str, list[int]] = {}
    by_ends: dict[tuple[int, int], list[list[int]]] = defaultdict(list)
    for name, edge_ids in read_vehicle_routes(*earlier_route_files(path)).items():
        edges = [roads.edge_index.get(edge, -1) for edge in edge_ids]
        if -1 not in edges:
            by_id[name] = edges
            by_ends[edges[0], edges[-1]].append(edges)
    if not by_id:
        raise InputError(f"{path} has no vehicle with a route on this network. Give an earlier result.")

    rows = []
    for vehicle, name in enumerate(fleet.ids):
        places, given = fleet.waypoints.row(vehicle), fleet.given.row(vehicle).tolist()
        if fleet.kept[vehicle] >= 0:
            rows.append(given)
            continue
        ends, edges = (int(places[0]), int(places[-1])), by_id.get(name, [])
        if not edges or (max(ends) < roads.edges and (edges[0], edges[-1]) != ends):
            others = by_ends.get(ends) or [given]
            edges = others[vehicle % len(others)]
        rows.append(edges)
    return Ragged.of(rows)
