"""The two TNTP files as tables of numbers."""

import math
import re
from pathlib import Path
from typing import NamedTuple

import numpy as np

from sumo_bisos._support.arrays import Floats, Longs
from sumo_bisos._support.errors import InputError
from sumo_bisos.formats.text import read_text

LARGEST_NODE = 10**15
_LINK_COLUMNS = ("init_node", "term_node", "capacity", "length", "free_flow_time", "b", "power")
_METADATA = re.compile(r"<([^>]*)>(.*)")
_NUMBERS = ("NUMBER OF ZONES", "NUMBER OF NODES", "NUMBER OF LINKS", "FIRST THRU NODE", "TOTAL OD FLOW")
_ENTRY = re.compile(r"([^\s:;]+)\s*:\s*([^\s:;]+)")
_ENTRIES = re.compile(r"(?:[^\s:;]+\s*:\s*[^\s:;]++[\s;]*)+")


class LinkRows(NamedTuple):
    """In file order."""

    tail: Longs
    head: Longs
    capacity: Floats
    free_time: Floats
    b: Floats
    power: Floats
    nodes: int  # as declared, or 0
    first_thru_node: int


class Trips(NamedTuple):
    """The entries above zero, in file order."""

    origin: Longs
    destination: Longs
    volume: Floats
    line: Longs
    notes: list[str]


def _content(path: Path) -> tuple[dict[str, float], list[tuple[int, str]]]:
    """Return the metadata, and the other lines with their numbers, without comments."""
    metadata, lines = {}, []
    for number, whole in enumerate(read_text(path).split("\n"), 1):
        line = whole.partition("~")[0].strip()
        if found := _METADATA.match(line):
            name = " ".join(found[1].upper().split())
            if name in _NUMBERS:
                metadata[name] = _amount(found[2].strip(" \t;"), f"<{name}>", path, number)
        elif line.strip(";"):
            lines.append((number, line))
    return metadata, lines


def _amount(text: str, name: str, path: Path, line: int) -> float:
    try:
        value = float(text)
    except ValueError:
        value = math.nan
    if not 0 <= value < math.inf:
        raise InputError(
            f"{path}, line {line}: {name} is '{text[:40]}'. Give a number from 0 up, with a decimal point."
        )
    return value


def _node(text: str, path: Path, line: int) -> int:
    value = _amount(text, "a node", path, line)
    if not value.is_integer() or value > LARGEST_NODE:
        raise InputError(f"{path}, line {line}: a node is '{text[:40]}'. Give a whole number.")
    return int(value)


def read_links(path: Path) -> LinkRows:
    metadata, lines = _content(path)
    if lines and lines[0][1].lower().startswith("origin"):
        raise InputError(f"{path} is a trips file. Give the network, X_net.tntp, in its place.")
    if lines and lines[0][1].lower().startswith(("init", "tail")):  # the column titles, without their ~
        del lines[0]
    ends, rows = [], []
    for number, line in lines:
        cells = line.replace(";", " ").split()
        if len(cells) < len(_LINK_COLUMNS) or ";" in line.rstrip("; \t"):
            raise InputError(
                f"{path}, line {number}: this is not one whole link. Give {' '.join(_LINK_COLUMNS)}, "
                "separated by tabs or spaces, or mark a comment with ~."
            )
        ends.append([_node(cell, path, number) for cell in cells[:2]])
        capacity, time, b, power = (
            _amount(cells[at], _LINK_COLUMNS[at], path, number) for at in (2, 4, 5, 6)
        )
        if capacity == 0 and time * b * power > 0:
            raise InputError(f"{path}, line {number}: capacity is 0. Give it a value, or remove the link.")
        rows.append((capacity, time, b, power))
    declared = int(metadata.get("NUMBER OF LINKS", 0))
    if not rows:
        raise InputError(f"{path} has no links. Check that the file is complete.")
    if len(rows) < declared:
        raise InputError(
            f"{path} ends at line {lines[-1][0]} with {len(rows):,} of {declared:,} links. Check that it "
            "is complete, or correct <NUMBER OF LINKS>."
        )
    tail, head = np.array(ends, np.int64).T
    capacities, times, bs, powers = np.array(rows).T
    nodes, first_thru_node = (int(metadata.get(name, 0)) for name in ("NUMBER OF NODES", "FIRST THRU NODE"))
    return LinkRows(tail, head, capacities, times, bs, powers, nodes, first_thru_node)


def read_trips(path: Path) -> Trips:
    metadata, lines = _content(path)
    origin = None
    entries: dict[tuple[int, int], tuple[float, int]] = {}
    for number, line in lines:
        if line[:6].lower() == "origin":
            name, line = [*line[6:].strip(" \t:").split(None, 1), "", ""][:2]
            origin = _node(name.rstrip(";"), path, number)
            if not line:
                continue
        if origin is None or not _ENTRIES.fullmatch(line):
            raise InputError(
                f"{path}, line {number}: cannot read '{line[:40]}'. Give 'Origin 1' and then entries such as "
                "'2 : 100.0;', or mark a comment with ~."
            )
        for destination, text in _ENTRY.findall(line):
            if volume := _amount(text, "the number of trips", path, number):
                pair = origin, _node(destination, path, number)
                if pair in entries:
                    raise InputError(
                        f"{path}, line {number}: trips from {pair[0]} to {pair[1]} are also given in line "
                        f"{entries[pair][1]}. Keep one entry."
                    )
                entries[pair] = volume, number
    if origin is None or not entries:
        raise InputError(f"{path} has no trips. Give a trips file with at least one.")
    origins, destinations = np.array(list(entries), np.int64).T
    volumes, numbers = np.array(list(entries.values())).T
    total, notes = volumes.sum(), []
    if not math.isclose(total, declared := metadata.get("TOTAL OD FLOW", total), rel_tol=1e-3):
        mismatch = f"{path} has {total:,.1f} trips, but its <TOTAL OD FLOW> is {declared:,.1f}."
        ends_early = origin < metadata.get("NUMBER OF ZONES", 0) or not lines[-1][1].endswith(";")
        if total < declared and ends_early:
            raise InputError(
                f"{mismatch} Check that it is complete after line {number}, or correct the total."
            )
        notes.append(mismatch)
    return Trips(origins, destinations, volumes.copy(), numbers.astype(np.int64), notes)
