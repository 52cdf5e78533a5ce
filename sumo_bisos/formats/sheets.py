"""Text files and CSV tables, however an editor or a spreadsheet saved them."""

import codecs
import csv
import gzip
import io
import zlib
from contextlib import suppress
from pathlib import Path

from sumo_bisos._support.errors import InputError
from sumo_bisos.formats.tables import from_text

Line = tuple[int, list[str]]  # its number and its cells
MOST_BYTES = 1 << 30
_SEPARATORS = "\t;|,"  # in doubt the earlier, since a comma may be a decimal mark


def read_text(path: Path) -> str:
    """Return the text with plain line ends. What is no Unicode is read as a Western Windows saves it."""
    try:
        with path.open("rb") as file:
            data = (gzip.GzipFile(fileobj=file) if file.peek(2)[:2] == b"\x1f\x8b" else file).read(
                MOST_BYTES + 1
            )
    except (OSError, EOFError, zlib.error) as error:
        raise InputError(
            f"Cannot read {path}: {getattr(error, 'strerror', None) or error}. Check the file."
        ) from error
    if len(data) > MOST_BYTES:
        raise InputError(f"{path} is beyond the limit of {MOST_BYTES >> 20} MB. Split it.")
    if data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        raise InputError(f"{path} is a spreadsheet's own file. Save the sheet as CSV.")
    encodings = ["utf-8-sig", "cp1252"]
    if data.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        encodings = ["utf-32"]
    elif data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        encodings = ["utf-16"]
    elif b"\0" in data[:2]:
        encodings = ["utf-16-le" if data[0] else "utf-16-be"]
    for encoding in encodings:
        with suppress(UnicodeError):
            if "\0" not in (text := data.decode(encoding)):
                return text.replace("\r\n", "\n").replace("\r", "\n")
    raise InputError(f"{path} is no text that can be read. Save it as UTF-8.")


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
