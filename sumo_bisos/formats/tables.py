"""CSV tables whose ids stay text, also in a spreadsheet."""

import csv
import re
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

from sumo_bisos.formats.atomic import atomic_write

# A spreadsheet would run these as formulas, or turn them into numbers.
_FORMULA = re.compile(r"[-=+@'\t\r]")


def as_text(name: str) -> str:
    """Return an id as it must stand in a table: behind an apostrophe if it looks like a formula."""
    return f"'{name}" if _FORMULA.match(name) else name


def from_text(cell: str) -> str:
    return cell.removeprefix("'")


def write_table(path: Path, header: Sequence[str], rows: Iterable[Iterable[Any]]) -> None:
    with atomic_write(path) as file:
        writer = csv.writer(file, lineterminator="\n")
        writer.writerow(header)
        writer.writerows(rows)
