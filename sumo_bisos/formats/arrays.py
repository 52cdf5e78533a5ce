"""A caller's lists and arrays, checked and turned into links and trips."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from sumo_bisos._support.arrays import Bools, Floats, Longs
from sumo_bisos._support.errors import InputError
from sumo_bisos.assignment.link_network import MAX_VEHICLES, LinkTable

LARGEST_NODE = 2**63 - 1
LARGEST_EXACT_FLOAT = 2**53


def checked_links(tails: Any, heads: Any, **columns: Any) -> LinkTable:
    """Return the links. `columns` are the numbers of a `LinkTable`, each by link or one for all."""
    tail = checked_nodes("tails", tails)
    if len(tail) == 0:
        raise InputError("tails is empty. Give at least one link.")
    head = _as_long_as("heads", checked_nodes("heads", heads), "tails", len(tail))
    links = LinkTable(
        tail, head, **{name: _amounts(name, each, "tails", len(tail)) for name, each in columns.items()}
    )
    congests = (links.alpha > 0) & (links.free_time > 0)
    _refuse("capacity", links.capacity, congests & (links.capacity == 0), "a number above 0, or alpha 0")
    return links


def checked_trips(
    links: LinkTable, origins: Any, destinations: Any, trips: Any
) -> tuple[Longs, Longs, Floats]:
    ends = {
        "origins": checked_nodes("origins", origins),
        "destinations": checked_nodes("destinations", destinations),
    }
    count = len(ends["origins"])
    for name, nodes in ends.items():
        require_linked(name, _as_long_as(name, nodes, "origins", count), links)
    volume = _amounts("trips", trips, "origins", count)
    if not 0.5 <= volume.sum() <= MAX_VEHICLES:
        raise InputError(f"trips add up to {volume.sum():,.6g}. Give from 1 to {MAX_VEHICLES:,}.")
    for link in links.overflowing(volume.sum()):
        raise InputError(
            f"The cost of link {link} can grow too large to compute. Check capacity[{link}] and beta[{link}]."
        )
    return ends["origins"], ends["destinations"], volume


def require_linked(name: str, nodes: Longs, links: LinkTable) -> None:
    _refuse(
        name,
        nodes,
        ~np.isin(nodes, np.append(links.tail, links.head)),
        "a node that a link starts or ends at",
    )


def checked_nodes(name: str, given: Any) -> Longs:
    values = _numbers(name, given)
    if values.ndim != 1:
        raise InputError(f"{name} is a single number. Give a list or an array of nodes.")
    largest = LARGEST_EXACT_FLOAT if values.dtype.kind == "f" else LARGEST_NODE
    is_node = (values >= 0) & (values <= largest) & (values == np.floor(values))
    _refuse(name, values, ~is_node, "whole numbers from 0 up as nodes")
    return values.astype(np.int64)


def _amounts(name: str, given: Any, other: str, length: int) -> Floats:
    values = _numbers(name, given).astype(np.float64)
    _refuse(name, values, ~((values >= 0) & (values < np.inf)), "a finite number from 0 up")
    return _as_long_as(name, values, other, length) if values.ndim else np.full(length, values)


def _numbers(name: str, given: Any) -> NDArray[Any]:
    """Return a copy, so that the caller's array can change afterwards."""
    try:
        values = np.array(given.filled(np.nan) if np.ma.is_masked(given) else given)
        if values.dtype.kind == "O":  # as pandas often has its numbers
            values = np.array(values.tolist())
    except (TypeError, ValueError):
        values = np.array(None)
    if values.dtype.kind not in "iuf":
        raise InputError(f"{name} holds something other than numbers. Give a list or an array of numbers.")
    if values.ndim > 1:
        raise InputError(f"{name} has the shape {values.shape}. Give a flat list or array.")
    return values.astype(np.float64) if values.dtype.kind == "f" else values


def _as_long_as(name: str, values: NDArray[Any], other: str, length: int) -> NDArray[Any]:
    if len(values) != length:
        raise InputError(
            f"{name} has {len(values):,} entries, and {other} has {length:,}. Give as many of each."
        )
    return values


def _refuse(name: str, values: NDArray[Any], bad: Bools, wanted: str) -> None:
    for at in np.flatnonzero(bad):
        raise InputError(f"{name}{f'[{at}]' * values.ndim} is {values.flat[at]}. Give {wanted}.")
