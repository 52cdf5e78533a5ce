"""A result's routes and edge figures, read back from its folder."""

from pathlib import Path
from typing import Any

from sumo_bisos._support.errors import InputError
from sumo_bisos.formats.earlier_routes import driven_routes
from sumo_bisos.formats.route_files import read_vehicle_routes
from sumo_bisos.formats.sumocfg import read_options, split_list
from sumo_bisos.formats.xml import read_elements
from sumo_bisos.results.folder import read_summary
from sumo_bisos.results.tables import EDGE_COLUMNS, read_table


def read_routes_by_vehicle(directory: Path, summary: dict[str, Any]) -> dict[str, list[str]]:
    """Return the edges of every vehicle and flow that is written with a route."""
    _require_same(directory, summary)
    options = read_options(directory / "optimized.sumocfg")
    additional = map(Path, split_list(options.get("additional-files", "")))  # these may have moved away
    files = [*filter(Path.exists, additional), *map(Path, split_list(options["route-files"]))]
    return read_vehicle_routes(*files, *driven_routes(directory))


def route_of(vehicle: str, routes: dict[str, list[str]], directory: Path) -> list[str]:
    """Return a vehicle's edges, which are its flow's if that is written as a flow."""
    if vehicle not in routes and {"id": vehicle} not in read_table(directory / "vehicles.csv", "id", ()):
        raise InputError(f"There is no vehicle '{vehicle}' in {directory}. Its vehicles.csv lists the ids.")
    if edges := routes.get(vehicle) or routes.get(vehicle.rpartition(".")[0]):
        return list(edges)
    raise InputError(f"Vehicle '{vehicle}' passes through unchanged, and SUMO routes it as it departs.")


def read_edge_figures(directory: Path, summary: dict[str, Any], when: str) -> dict[str, dict[str, float]]:
    if when not in ("before", "after"):
        raise InputError(f"when is {when!r}. Give 'before' or 'after'.")
    _require_same(directory, summary)
    (interval,) = (
        each for each in read_elements(directory / "edges.xml") if each.attributes.get("id") == when
    )
    return {
        edge.attributes["id"]: {name: float(edge.attributes[column]) for name, column in EDGE_COLUMNS.items()}
        for edge in interval.children
    }


def _require_same(directory: Path, summary: dict[str, Any]) -> None:
    if "inputs_sha256" not in summary:
        raise InputError(
            f"{directory} is the result for a TNTP network, which has neither vehicle ids nor edges. Read "
            "routes.csv and links.csv, or use assign()."
        )
    if read_summary(directory).get("seconds") != summary["seconds"]:
        raise InputError(f"{directory} no longer holds this result. Give each one a folder of its own.")
