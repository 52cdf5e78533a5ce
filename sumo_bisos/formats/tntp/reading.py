"""A TNTP network and its trips as a problem for the solvers."""

import re
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from sumo_bisos._support.arrays import Longs
from sumo_bisos._support.errors import InputError
from sumo_bisos.assignment.link_network import MAX_VEHICLES, LinkTable, link_problem
from sumo_bisos.assignment.problem import Problem
from sumo_bisos.formats.tntp.text import LinkRows, read_links, read_trips


@dataclass(frozen=True)
class Tntp:
    """Term `i` of the problem's costs is the file's i-th link."""

    problem: Problem
    input_files: tuple[Path, Path]  # network and trips
    notes: list[str]  # things to tell the user
    links: LinkRows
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
    table = LinkTable(links.tail, links.head, links.free_time, links.capacity, links.b, links.power)
    for link in table.overflowing(volume.sum()):
        raise InputError(
            f"{net_path}: the time on the link from {links.tail[link]} to {links.head[link]} can grow too "
            "large to compute. Check its capacity and power."
        )
    nodes = np.concatenate([linked, trips.origin, trips.destination])
    problem, arc_link, node_number = link_problem(
        table, trips.origin, trips.destination, volume, nodes[nodes < links.first_thru_node]
    )
    return Tntp(problem, (net_path, trips_path), trips.notes, links, arc_link, node_number, trips.line)


def _trips_beside(net_path: Path) -> Path:
    stem = re.sub(r"(net(work)?)?\.tntp(\.gz)?$", "", net_path.name, flags=re.IGNORECASE)
    wanted = f"{stem}trips.tntp" if stem[-1:] in "_-. " else f"{stem}_trips.tntp"
    names = (wanted.lower(), wanted.lower() + ".gz")
    found = sorted(path for path in net_path.parent.iterdir() if path.name.lower() in names)
    if not found:
        raise InputError(f"There is no {wanted} beside {net_path}. Name the trips file with -r.")
    return next((path for path in found if path.name == wanted), found[0])
