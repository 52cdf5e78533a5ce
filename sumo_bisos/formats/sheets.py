"""Text files and CSV tables, however an editor or a spreadsheet saved them."""

import csv
import io
from pathlib import Path

from sumo_bisos._support.errors import InputError
from sumo_bisos.formats.tables import from_text
from sumo_bisos.formats.text import read_text

Line = tuple[int, list[str]]  # its number and its cells
_SEPARATORS = "\t;|,"  # in doubt the earlier, since a comma may be a decimal mark


def read_sheet(path: Path) -> list[Line]:
    """Return the lines that hold anything, without empty columns or the empty cells at their ends."""
    text = read_text(path)
    first, _, rest = text.partition("\n")
    try:
        if first.startswith("sep=") and len(first) == 5:
            lines = _split("\n" + rest, first[4])
        else:
            lines = _split(
                text, max(_SEPARATORS, key=lambda each: _regular_lines(_split(text[:100_000], each)))
            )
    except csv.Error as error:
        raise InputError(f"{path} is no table ({error}). Save it as CSV again.") from None
    used = {at for _, cells in lines for at, cell in enumerate(cells) if cell}
    return [(number, [cell for at, cell in enumerate(cells) if at in used]) for number, cells in lines]


def _split(text: str, separator: str) -> list[Line]:
    reader, lines = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True), []
    for row in reader:
        cells = [from_text(cell.strip()) for cell in row]
        while cells and not cells[-1]:
            cells.pop()
        if cells:
            lines.append((reader.line_num, cells))
    return lines


def _regular_lines(lines: list[Line]) -> int:
    return sum(len(cells) > 1 for _, cells in lines)
