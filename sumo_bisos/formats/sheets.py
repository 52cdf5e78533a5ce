"""The cells of a CSV file or a workbook as text, however an editor or a spreadsheet saved them."""

import csv
import io
import re
import zlib
from collections.abc import Collection, Iterable
from datetime import timedelta
from pathlib import Path
from typing import NamedTuple
from unicodedata import normalize
from zipfile import BadZipFile, ZipFile

from python_calamine import CalamineError, CalamineWorkbook

from sumo_bisos._support.errors import InputError
from sumo_bisos._support.progress import log_notes
from sumo_bisos.formats.numbers import Stored
from sumo_bisos.formats.tables import from_text
from sumo_bisos.formats.text import is_workbook, limit_unpacked, read_text

MAX_WORKBOOK_CELLS = 25_000_000
_SEPARATORS = "\t;|,"  # in doubt the earlier, since a comma may be a decimal mark
_SHEET_PARTS = re.compile(r"xl/worksheets/[^/]+\.xml|content\.xml")
# calamine takes these for empty cells: errors such as #REF!, and formulas that were saved without a result.
_NO_VALUE = re.compile(
    rb'<c\b[^>]* t="e"[^>]*>|<c\b(?![^>]* t="str")[^>]*><f\b[^>]*(?:/>|>[^<]*</f>)(?:<v ?/>|<v></v>)?</c>'
    rb'|:value-type="error"|<table:table-cell\b(?![^>]*:value-type)[^>]*:formula=[^>]*/>'
)


class Row(NamedTuple):
    where: str  # the file and the line
    cells: list[str]  # without the empty ones at the end


def read_sheet(path: Path, ids: Collection[str]) -> list[Row]:
    """Return the rows that hold anything. The ids that they may name tell the separator, or the sheet."""
    rows = _workbook_rows(path, ids) if is_workbook(path) else _csv_rows(path, ids)
    by_spelling = {
        normalize(form, name): name for form in ("NFC", "NFD") for name in ids if not name.isascii()
    }
    return [
        Row(where, [cell if cell in ids else by_spelling.get(cell, cell) for cell in cells])
        for where, cells in rows
    ]


def _csv_rows(path: Path, ids: Collection[str]) -> list[Row]:
    text = read_text(path)
    first, _, rest = text.partition("\n")

    def fit(separator: str) -> tuple[int, int]:
        rows = [cells for _, cells in _split(path, text[:100_000], separator) if len(cells) > 1]
        return sum(cell in ids for cells in rows for cell in cells), len(rows)

    try:
        if first.startswith("sep=") and len(first) == 5:
            return _split(path, "\n" + rest, first[4])
        return _split(path, text, max(_SEPARATORS, key=fit))
    except csv.Error as error:
        raise InputError(f"{path} is no table ({error}). Save it as CSV again.") from None


def _split(path: Path, text: str, separator: str) -> list[Row]:
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
    return _filled(Row(f"{path}, line {reader.line_num}", list(map(_text, cells))) for cells in reader)


def _filled(rows: Iterable[Row]) -> list[Row]:
    kept = [row for row in rows if any(row.cells)]
    for row in kept:
        while not row.cells[-1]:
            row.cells.pop()
    return kept


def _text(cell: object) -> str:
    if isinstance(cell, float):
        return Stored(f"{cell:.15g}")
    if isinstance(cell, timedelta):  # a time of day from 24:00 on
        return "{:g}:00:{:g}".format(*divmod(cell.total_seconds(), 3600))
    return from_text(str(cell).strip())


def _workbook_rows(path: Path, ids: Collection[str]) -> list[Row]:
    sheets = {}
    try:
        _require_values(path)
        with path.open("rb") as file, CalamineWorkbook.from_filelike(file) as book:
            for sheet in map(book.get_sheet_by_name, book.sheet_names):
                if (sheet.total_height + 1) * (sheet.total_width + 1) > MAX_WORKBOOK_CELLS:
                    raise InputError(
                        f"{path}, sheet '{sheet.name}' is beyond the limit of {MAX_WORKBOOK_CELLS:,} cells. "
                        "Save it as CSV."
                    )
                sheets[sheet.name] = _filled(
                    Row(f"{path}, sheet '{sheet.name}', row {at}", list(map(_text, cells)))
                    for at, cells in enumerate(sheet.to_python(skip_empty_area=False), 1)
                )
    except (BadZipFile, CalamineError, zlib.error, EOFError, RuntimeError) as error:
        raise InputError(
            f"{path} is no workbook that can be read ({error}). Save it as .xlsx or .ods, without a password."
        ) from None
    filled = [name for name, rows in sheets.items() if rows]
    tables = [name for name in filled if any(_has_figure(row, ids) for row in sheets[name])] or filled[:1]
    if len(tables) > 1:
        raise InputError(
            f"{path} has a table on each of the sheets {tables}. Save each as a file of its own."
        )
    if others := [name for name in filled if name not in tables]:
        log_notes([f"{path}: the sheet '{tables[0]}' is read, and {others} passed over."])
    return sheets[tables[0]] if tables else []


def _has_figure(row: Row, ids: Collection[str]) -> bool:
    """Return whether a row has an id and a number beside it, as a title or a list of names has not."""
    return any(cell in ids for cell in row.cells) and (
        sum(cell in ids or cell[:1].isdigit() for cell in row.cells) > 1
    )


def _require_values(path: Path) -> None:
    with ZipFile(path) as archive:
        limit_unpacked(path, path.stat().st_size, sum(each.file_size for each in archive.infolist()))
        parts = list(filter(_SHEET_PARTS.fullmatch, archive.namelist()))
        if not parts:
            raise BadZipFile("it has no sheet")
        for found in filter(None, (_NO_VALUE.search(archive.read(part)) for part in parts)):
            place = re.search(rb' r="(\w+)"', found[0])
            raise InputError(
                f"{path}: {f'cell {place[1].decode()}' if place else 'a cell'} holds an error, or a formula "
                "without its result. Correct it in a spreadsheet program, and save the file there."
            )
