"""Origin-destination matrices: the formats of od2trips, and CSV tables."""

import math
import re
from collections.abc import Collection, Iterator
from pathlib import Path
from typing import NamedTuple

from sumo_bisos._support.errors import InputError
from sumo_bisos.formats.sheets import Line, read_sheet, read_text
from sumo_bisos.formats.xml import parse_time, read_elements

_COLUMNS = {
    "origin": ("origin", "from", "fromtaz", "fromzone", "originzone", "source", "o"),
    "destination": ("destination", "to", "totaz", "tozone", "destinationzone", "dest", "d"),
    "count": ("count", "trips", "vehicles", "amount", "number", "demand", "flow", "volume", "value"),
    "begin": ("begin", "begins", "start"),
    "end": ("end", "ends"),
    "type": ("type", "vtype", "vehicletype"),
}
_TOTALS = ("total", "totals", "sum", "summe")


class Cell(NamedTuple):
    line: int
    origin: str
    destination: str
    trips: float
    period_s: tuple[float, float] | None  # None if the file does not say
    vehicle_type: str  # or ""


class _Fault(Exception):
    """Has the line, and what is wrong there with the remedy."""


def read_matrix(path: Path, zones: Collection[str]) -> list[Cell]:
    """Return the cells, which all name known zones. The format is told from the content."""
    text = read_text(path)
    try:
        if text.lstrip().startswith("<"):
            cells = list(_xml_cells(path))
        elif text.lstrip().startswith("$"):
            cells = list(_visum_cells(text))
        else:
            cells = list(_table_cells(read_sheet(path), zones))
        for cell in cells:
            _require_zones(cell.line, (cell.origin, cell.destination), zones)
    except _Fault as fault:
        raise InputError(f"{path}, line {fault.args[0]}: {fault.args[1]}") from None
    if not any(cell.trips for cell in cells):
        raise InputError(f"{path} holds no trips. Give a matrix in a format of docs/how-to/od-matrix.md.")
    return cells


def _require_zones(line: int, names: Collection[str], zones: Collection[str]) -> None:
    for name in names:
        if name not in zones:
            raise _Fault(
                line, f"there is no zone '{name}'. Correct it, or add the file with its <taz> by -a."
            )


def _amount(line: int, text: str) -> float:
    if not re.fullmatch(r"\+?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?", text) or math.isinf(float(text)):
        raise _Fault(line, f"'{text}' is no number from 0 up. Correct it, and use no mark for thousands.")
    return float(text)


def _period_s(line: int, begin: str, end: str, unit_s: float = 1.0) -> tuple[float, float]:
    try:
        begin_s, end_s = (unit_s * parse_time(text + ":00" * (text.count(":") == 1)) for text in (begin, end))
        if 0 <= begin_s < end_s:
            return begin_s, end_s
    except ValueError:
        pass
    raise _Fault(line, f"'{begin}' to '{end}' is no period. Give a begin and a later end.")


def _xml_cells(path: Path) -> Iterator[Cell]:
    for top in read_elements(path):
        kind = top.attributes.get("id", "")
        for part in top.walk():
            given = part.attributes
            if part.tag == "interval":
                period_s = _period_s(part.line, given.get("begin", ""), given.get("end", ""))
                names = "tazRelation", "from", "to", "count"
            elif part.tag == "timeSlice":  # of Amitran, in milliseconds
                start_ms, length_ms = (
                    _amount(part.line, given.get(name, "")) for name in ("startTime", "duration")
                )
                period_s = _period_s(part.line, str(start_ms), str(start_ms + length_ms), 0.001)
                names = "odPair", "origin", "destination", "amount"
            else:
                continue
            for pair in (each for each in part.children if each.tag == names[0]):
                origin, destination, count = (pair.attributes.get(name, "") for name in names[1:])
                yield Cell(pair.line, origin, destination, _amount(pair.line, count), period_s, kind)


def _visum_cells(text: str) -> Iterator[Cell]:
    """Read the O format, a line for each cell, or the V format, a square."""
    numbered = [
        (at, line.split()) for at, line in enumerate(text.split("\n"), 1) if line.strip()[:1] not in ("", "*")
    ]
    lines, last = iter(numbered), numbered[-1][0]

    def following(what: str) -> Line:
        if (line := next(lines, None)) is None or line[1][0].startswith("$NAMES"):
            raise _Fault(last, f"the file ends before {what}. Check that it is complete.")
        return line

    at, words = next(lines)
    form = words[0].partition(";")[0]
    if not re.fullmatch(r"\$[OV][MR]*", form):
        raise _Fault(at, f"{form} is a format that od2trips does not read. Export the matrix as $OR or $VR.")
    kind = following("the vehicle type")[1][0] if "M" in form else ""
    at, words = following("the period")
    begin, end = (
        word.replace(".", ":") if "." in word else f"{word}:00" for word in [*words, ""][:2]
    )  # h.mm
    period_s = _period_s(at, begin, end)
    at, words = following("the factor")
    factor = _amount(at, words[0])
    if form[1] == "O":
        for at, words in lines:
            if words[0].startswith("$NAMES"):
                return
            if len(words) < 3:
                raise _Fault(at, "a cell needs an origin, a destination and a number. Complete it.")
            yield Cell(at, words[0], words[1], factor * _amount(at, words[2]), period_s, kind)
        return
    at, words = following("the number of zones")
    size, names = int(_amount(at, words[0])), list[str]()
    while len(names) < size:
        names += following("the last zone's name")[1]
    for origin in names:
        row: list[tuple[int, str]] = []
        while len(row) < size:
            at, words = following(f"the end of the row of zone '{origin}'")
            row += [(at, word) for word in words]
        if len(row) != len(names):
            raise _Fault(at, f"the row of zone '{origin}' does not have {size} cells. Correct it.")
        for destination, (at, word) in zip(names, row, strict=True):
            yield Cell(at, origin, destination, factor * _amount(at, word), period_s, kind)


def _table_cells(lines: list[Line], zones: Collection[str]) -> Iterator[Cell]:
    """Skip titles up to the line that names the columns or the zones, or begins three plain columns."""
    for at, (line, cells) in enumerate(lines):
        words = [re.sub(r"[^a-z]", "", cell.lower()) for cell in cells]
        columns = {
            name: words.index(word)
            for name, known in _COLUMNS.items()
            for word in known[::-1]
            if word in words
        }
        if {"origin", "destination"} <= columns.keys() and not any(cell in zones for cell in cells):
            if "count" not in columns and len(cells) != 3:
                raise _Fault(line, "no column holds the number of trips. Name it count.")
            return _long_cells(lines[at + 1 :], {"count": 2} | columns, len(cells))
        if (
            cells[0] not in zones
            and any(cell in zones for cell in cells[1:])
            and not _is_long(lines[at:], zones)
        ):
            return _square_cells(lines[at:], zones)
        if cells[0] in zones or (len(cells) == 3 and re.fullmatch(r"[-\d.,]+", cells[2])):
            if len(cells) > 3:
                raise _Fault(line, "no line before this names the columns or the zones. Add one.")
            if len(cells) == 3:
                return _long_cells(lines[at:], {"origin": 0, "destination": 1, "count": 2}, 3)
    return iter(())


def _is_long(lines: list[Line], zones: Collection[str]) -> bool:
    """Tell three plain columns from a square of two zones."""
    return (
        len(lines[0][1]) == 3
        and lines[0][1][2] not in zones
        and bool(re.fullmatch(r"[-\d.,]+", lines[0][1][2]))
    )


def _long_cells(lines: list[Line], columns: dict[str, int], width: int) -> Iterator[Cell]:
    rows = [(line, {name: [*cells, *[""] * at][at] for name, at in columns.items()}) for line, cells in lines]
    rows = [(line, row) for line, row in rows if row["origin"].lower() not in _TOTALS or row["destination"]]
    for line, cells in lines:
        if len(cells) > width:
            raise _Fault(
                line, "the row has more cells than there are columns. Check the separator and decimal mark."
            )
    amounts = _amounts([(line, row["count"]) for line, row in rows])
    for (line, row), trips in zip(rows, amounts, strict=True):
        period_s = (
            _period_s(line, row.get("begin", ""), row.get("end", ""))
            if columns.keys() & {"begin", "end"}
            else None
        )
        yield Cell(line, row["origin"], row["destination"], trips, period_s, row.get("type", ""))


def _square_cells(lines: list[Line], zones: Collection[str]) -> Iterator[Cell]:
    (first, header), found = lines[0], []

    def counts(name: str) -> bool:
        return name in zones or name.lower() not in _TOTALS

    _require_zones(first, list(filter(counts, header[1:])), zones)
    for line, (origin, *cells) in lines[1:]:
        if len(cells) >= len(header):
            raise _Fault(
                line, "the row has more cells than there are zones. Check the separator and decimal mark."
            )
        if counts(origin):
            _require_zones(line, [origin], zones)
            found += [
                (line, origin, *each) for each in zip(header[1:], cells, strict=False) if counts(each[0])
            ]
    amounts = _amounts([(line, text) for line, _, _, text in found])
    for (line, origin, destination, _), trips in zip(found, amounts, strict=True):
        yield Cell(line, origin, destination, trips, None, "")


def _amounts(texts: list[tuple[int, str]]) -> list[float]:
    """Return numbers that all have a decimal point or all a comma. An empty cell is 0."""
    with_comma = [(line, text) for line, text in texts if "," in text]
    if with_comma and (
        any("." in text for _, text in texts)
        or all(re.fullmatch(r"[1-9]\d{0,2}(,\d{3})+", text) for _, text in with_comma)
    ):
        line, text = with_comma[0]
        raise _Fault(line, f"the comma in '{text}' may mark thousands. Save the numbers without such marks.")
    return [_amount(line, text.replace(",", ".") or "0") for line, text in texts]
