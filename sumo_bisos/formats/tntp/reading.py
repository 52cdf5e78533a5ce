"""A TNTP network and its trips as a problem for the solvers."""

import re
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from sumo_bisos._support.arrays import Floats, Longs
from sumo_bisos._support.errors import InputError
from sumo_bisos.assignment.problem import Demand, Problem
from sumo_bisos.costs.terms import make_costs, make_curves
from sumo_bisos.formats.tntp.text import Links, read_links, read_trips
from sumo_bisos.scenario.graph import build_graph

MAX_VEHICLES = 10**12  # far below where floating point stops counting single vehicles


@dataclass(frozen=True)
class Tntp:
    """Term `i` of the problem's costs is the file's i-th link."""

    problem: Problem
    input_files: tuple[Path, Path]  # network and trips
    notes: list[str]  # things to tell the user
    links: Links
    arc_link: Longs
    node_number: Longs  # the file's number for each node of the graph
    pair_line: Longs

    def ends(self, pair: int) -> tuple[int, int]:
        demand = self.problem.demand
        return int(self.node_number[demand.origin[pair]]), int(self.node_number[demand.destination[pair]])

    def describe(self, pair: int) -> str:
        origin, destination = self.ends(pair)
        return f"{self.input_files[1]}, line {self.pair_line[pair]}: trips from {origin} to {destination}"


def read_tntp(net_path: Path, trips_path: Path | None = None, scale: float = 1.0) -> Tntp:
    """Read a network with its trips, which are by default in the X_trips.tntp beside X_net.tntp."""
    net_path = Path(net_path)
    links = read_links(net_path)
    trips_path = _trips_beside(net_path) if trips_path is None else Path(trips_path)
    trips = read_trips(trips_path)
    volume = trips.volume * scale
    if not 0.5 <= volume.sum() <= MAX_VEHICLES:
        raise InputError(
            f"{trips_path} has {volume.sum():,.6g} trips at scale {scale:g}. Give from 1 to {MAX_VEHICLES:,}."
        )

    linked = np.union1d(links.tail, links.head)
    for zone in trips.origin, trips.destination:
        unknown = ~np.isin(zone, linked) & ((zone < 1) | (zone > links.nodes))
        if unknown.any():
            at = unknown.argmax()
            raise InputError(
                f"{trips_path}, line {trips.line[at]}: there is no node {zone[at]} in {net_path}. "
                "Correct it, or give the trips that belong to this network."
            )
    numbers = np.union1d(linked, np.union1d(trips.origin, trips.destination))
    zones = int(np.searchsorted(numbers, links.first_thru_node))

    def entered(number: Longs) -> Longs:
        """A node that may not be driven through is entered at a copy, which no link leaves."""
        node = np.searchsorted(numbers, number)
        return np.where(node < zones, len(numbers) + node, node)

    graph, arc_link = build_graph(
        len(numbers) + zones, np.searchsorted(numbers, links.tail), entered(links.head)
    )
    curves = _curves(links, volume.sum(), net_path)
    uses = np.arange(graph.arcs), arc_link, np.ones(graph.arcs)
    costs = make_costs(links.free_time[None, arc_link], np.ones(1), uses, curves)
    origin = np.searchsorted(numbers, trips.origin)
    destination = np.where(trips.origin == trips.destination, origin, entered(trips.destination))
    demand = Demand(
        origin.astype(np.int32),
        destination.astype(np.int32),
        np.zeros(len(volume), np.int32),
        whole_vehicles(volume),
        np.zeros(len(volume), np.bool_),
    )
    problem = Problem(graph, costs, demand, volume)
    node_number = np.append(numbers, numbers[:zones])
    return Tntp(problem, (net_path, trips_path), trips.notes, links, arc_link, node_number, trips.line)


def _curves(links: Links, trips: float, path: Path) -> Floats:
    rise = links.free_time * links.b
    capacity, power = np.where(links.capacity > 0, links.capacity, 1), np.where(rise > 0, links.power, 0)
    with np.errstate(over="ignore"):
        overflows = ~np.isfinite((links.free_time + rise * (trips / capacity) ** power) * (1 + power) * trips)
    if overflows.any():
        link = overflows.argmax()
        raise InputError(
            f"{path}: the time on the link from {links.tail[link]} to {links.head[link]} can grow too large "
            "to compute. Check its capacity and power."
        )
    return make_curves(capacity, rise, power)


def whole_vehicles(volume: Floats) -> Longs:
    """Round up or down and carry the remainder on, so that any run of entries keeps its total within 1."""
    whole, fraction = np.divmod(volume, 1)
    return (whole + np.diff(np.floor(np.cumsum(fraction) + 0.5), prepend=0)).astype(np.int64)


def _trips_beside(net_path: Path) -> Path:
    stem = re.sub(r"(net(work)?)?\.tntp(\.gz)?$", "", net_path.name, flags=re.IGNORECASE)
    wanted = f"{stem}trips.tntp" if stem[-1:] in "_-. " else f"{stem}_trips.tntp"
    names = (wanted.lower(), wanted.lower() + ".gz")
    found = sorted(path for path in net_path.parent.iterdir() if path.name.lower() in names)
    if not found:
        raise InputError(f"There is no {wanted} beside {net_path}. Name the trips file with -r.")
    return next((path for path in found if path.name == wanted), found[0])
