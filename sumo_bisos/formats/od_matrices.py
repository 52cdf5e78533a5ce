"""Origin-destination matrices: the formats of od2trips, CSV tables and workbooks."""

import re
from collections.abc import Collection, Iterator
from itertools import takewhile
from pathlib import Path
from typing import NamedTuple

from sumo_bisos._support.errors import InputError
from sumo_bisos.formats.columns import PERIOD, heading, is_total, named_columns, rectangle
from sumo_bisos.formats.numbers import amount, amounts, period_s
from sumo_bisos.formats.sheets import Row, read_sheet
from sumo_bisos.formats.text import first_sign, read_text
from sumo_bisos.formats.xml import read_elements

_OF_ZONE = r"(_?(zone|taz))?(_?(id|no|nr))?"
_ENDS = {
    "origin": r"(origin|orig|from|source|o|von|quelle)" + _OF_ZONE,
    "destination": r"(destination|dest|to|target|d|nach|ziel)" + _OF_ZONE,
}
_VALUES = {
    "count": r"(trip_?)?count|(number_of_)?(trips|vehicles|cars)|amount|number|demand|flow|volume|value"
    r"|fahrten|anzahl",
    **PERIOD,
    "type": r"(v|vehicle_?)?type",
}
_PAIRS = {"tazRelation": ("from", "to", "count"), "odPair": ("origin", "destination", "amount")}


class Cell(NamedTuple):
    where: str  # the file and the line
    origin: str
    destination: str
    trips: float
    period_s: tuple[float, float] | None = None  # if the file says
    vehicle_type: str = ""


def read_matrix(path: Path, zones: Collection[str]) -> list[Cell]:
    """Return the cells that have trips. As in od2trips, only their zones must exist."""
    sign = first_sign(path)
    found = (
        _xml_cells(path)
        if sign == b"<"
        else _visum_cells(path)
        if sign == b"$"
        else _table_cells(path, zones)
    )
    cells = [cell for cell in found if cell.trips]
    for cell in cells:
        for name in cell.origin, cell.destination:
            if name not in zones:
                raise InputError(
                    f"{cell.where}: there is no zone '{name}'. Correct it, or add the file with its <taz> "
                    "by -a."
                )
    if not cells:
        raise InputError(f"{path} holds no trips. Give a matrix in a format of docs/how-to/od-matrix.md.")
    return cells


def _xml_cells(path: Path) -> Iterator[Cell]:
    for top in read_elements(path):
        period = None
        for part in top.walk():
            where, given = f"{path}, line {part.line}", part.attributes
            if part.tag == "interval":
                period = period_s(where, given.get("begin", ""), given.get("end", ""))
            elif part.tag == "timeSlice":  # of Amitran, in milliseconds
                start, length = (
                    amount(where, name, given.get(name, "")) / 1000 for name in ("startTime", "duration")
                )
                period = period_s(where, str(start), str(start + length))
            elif part.tag in _PAIRS:
                origin, destination, count = (given.get(name, "") for name in _PAIRS[part.tag])
                kind = top.attributes.get("id", "")
                yield Cell(where, origin, destination, amount(where, "count", count), period, kind)


def _visum_cells(path: Path) -> Iterator[Cell]:
    """Read the O format, a line for each cell, or the V format, a square."""
    rows = [Row(f"{path}, line {at}", line.split()) for at, line in enumerate(read_text(path).split("\n"), 1)]
    rows = [row for row in rows if row.cells and not row.cells[0].startswith("*")]
    lines = takewhile(lambda row: not row.cells[0].startswith("$NAMES"), rows[1:])

    def following(what: str, size: int) -> list[tuple[str, str]]:
        """Return so many words, each with where it stands. They may take several lines, but whole ones."""
        words: list[tuple[str, str]] = []
        while len(words) < size:
            if (row := next(lines, None)) is None:
                raise InputError(f"{rows[-1].where}: the file ends before {what}. Check that it is complete.")
            words += [(row.where, word) for word in row.cells]
        if len(words) > size:
            raise InputError(
                f"{words[-1][0]}: '{words[-1][1]}' stands after {what}. Use no space in a number."
            )
        return words

    form = rows[0].cells[0].partition(";")[0]
    if not re.fullmatch(r"\$[OV][^N]*", form):
        raise InputError(f"{rows[0].where}: od2trips does not read {form}. Export the matrix as $OR or $VR.")
    kind = following("the vehicle type", 1)[0][1] if "M" in form else ""
    (where, begin), (_, end) = following("the period", 2)
    period = period_s(where, *(f"{word.replace('.', ':')}:00" for word in (begin, end)))  # from h.mm
    [(where, word)] = following("the factor", 1)
    factor = amount(where, "the factor", word)
    if form[1] == "O":
        for where, words in lines:
            if len(words) != 3:
                raise InputError(
                    f"{where}: a cell has {len(words)} words. Give an origin, a destination, and a number "
                    "without a mark for thousands."
                )
            yield Cell(where, words[0], words[1], factor * amount(where, "count", words[2]), period, kind)
        return
    [(where, word)] = following("the number of zones", 1)
    names = [
        name for _, name in following("the last zone's name", int(amount(where, "the number of zones", word)))
    ]
    for origin in names:
        row = following(f"the end of the row of zone '{origin}'", len(names))
        for destination, (where, word) in zip(names, row, strict=True):
            yield Cell(where, origin, destination, factor * amount(where, "count", word), period, kind)
    for where, _ in lines:
        raise InputError(f"{where}: this is beyond the last zone's row. Check the number of zones.")


def _table_cells(path: Path, zones: Collection[str]) -> Iterator[Cell]:
    rows = read_sheet(path, zones)
    if (table := named_columns(rows, _ENDS, _VALUES, zones)) is None:
        start = next(
            (
                at
                for at, row in enumerate(rows)
                if len(row.cells) > 1 and any(cell in zones for cell in row.cells)
            ),
            None,
        )
        if start is None:
            raise InputError(
                f"{path} holds no trips between known zones. Check its separator, and the zones of -a."
            )
        body = rectangle(rows[start:])
        if _heads_a_square(body[0].cells, zones):
            return _square_cells(body, zones)
        for where, cells in [row for row in rows[:start] if sum(map(bool, row.cells)) > 1][-1:]:
            raise InputError(
                f"{where}: {cells} are neither known columns nor zones. Name origin, destination and count."
            )
        if len(body[0].cells) != 3:
            raise InputError(f"{body[0].where}: no line before this names the columns or the zones. Add one.")
        table = named_columns([Row(body[0].where, [*_ENDS, "count"]), *body], _ENDS, _VALUES, ())
    assert table
    if "count" not in table.cells:
        raise InputError(f"{path} has no column with the number of trips. Add one that is named count.")
    origins, destinations = map(table.texts, _ENDS)
    for where, *ends in zip(table.wheres, origins, destinations, strict=True):
        if not all(ends):
            raise InputError(f"{where}: the row lacks an origin or a destination. Complete or remove it.")
    trips = table.numbers("count", empty=0.0)
    return map(Cell, table.wheres, origins, destinations, trips, table.periods_s(), table.texts("type"))


def _heads_a_square(cells: list[str], zones: Collection[str]) -> bool:
    """Three cells may also be an unknown origin, a destination and their trips."""
    corner, *names = cells
    may_be_trips = len(names) == 2 and corner and (corner.isdigit() or names[1] not in zones)
    return corner not in zones and not may_be_trips


def _square_cells(rows: list[Row], zones: Collection[str]) -> Iterator[Cell]:
    (where, (corner, *names)), *body = rows
    if re.match(rf"({_ENDS['destination']})(_|$)", heading(corner)):
        raise InputError(
            f"{where}: '{corner}' may mean that the rows are destinations. Put the origins in the first "
            "column and the destinations in the first line, and empty this cell."
        )
    for where, (origin, *cells) in body:
        if origin not in zones and not any(cells):
            raise InputError(
                f"{where}: '{origin}' is no zone, and has no cells. Check the separator, or remove it."
            )
    counted = [not is_total(name, zones) for name in names]
    found = [
        (where, origin, destination, text)
        for where, (origin, *cells) in body
        if not is_total(origin, zones)
        for destination, text, counts in zip(names, cells, counted, strict=True)
        if counts and text not in ("", "0")
    ]
    trips = amounts("count", [(where, text) for where, _, _, text in found])
    return (Cell(*each[:3], count) for each, count in zip(found, trips, strict=True))
