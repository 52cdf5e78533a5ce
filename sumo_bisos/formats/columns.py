"""A user's table with named columns. Every column is either read, or named to the user."""

import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass

from sumo_bisos._support.errors import InputError
from sumo_bisos._support.progress import log_notes
from sumo_bisos.formats.numbers import amounts, period_s, times
from sumo_bisos.formats.sheets import Row

# Each column, and a pattern of the headings that stand for it, as `heading` spells them.
PERIOD = {
    "begin": r"(begins?|beginn|start|from(?=_?time)|time_?from)(_?time)?(_s)?",
    "end": r"(ends?|ende|until|to(?=_?time)|time_?to)(_?time)?(_s)?",
}
_REMARKS = r"(comment|note|remark)s?|description|bemerkung|kommentar|(\w+_)?name|street|id|no|nr|index|row"
_TOTALS = r"(grand_)?totals?|sum|summe|gesamt"


@dataclass(frozen=True)
class Columns:
    wheres: list[str]  # by row: the file and the line
    cells: dict[str, list[str]]  # by column and row

    def texts(self, name: str) -> list[str]:
        return self.cells.get(name, [""] * len(self.wheres))

    def numbers(self, name: str, empty: float | None = None) -> list[float]:
        """`empty` is the value of an empty cell, if one is allowed."""
        return amounts(name, list(zip(self.wheres, self.texts(name), strict=True)), empty)

    def periods_s(self) -> list[tuple[float, float] | None]:
        """Return each row's begin and end, or None if the table has no such columns."""
        if self.cells.keys().isdisjoint(PERIOD):
            return [None] * len(self.wheres)
        both = times(
            "the time", [each for name in PERIOD for each in zip(self.wheres, self.texts(name), strict=True)]
        )
        return list(map(period_s, self.wheres, both, both[len(self.wheres) :]))


def heading(cell: str) -> str:
    """Return a heading in lower case, with an underscore between its words."""
    return "_".join(re.findall(r"[^\W_]+", cell.lower()))


def is_total(cell: str, ids: Collection[str]) -> bool:
    return cell not in ids and bool(re.fullmatch(_TOTALS, heading(cell)))


def rectangle(rows: list[Row]) -> list[Row]:
    """Return the rows without empty columns, each as wide as the first. Refuse a cell beyond that."""
    used = sorted({at for row in rows for at, cell in enumerate(row.cells) if cell})
    for where, cells in rows:
        if len(cells) > len(rows[0].cells):
            raise InputError(
                f"{where}: the row has more cells than there are columns. Check the separator and the "
                "decimal mark."
            )
    return [Row(where, [cells[at] if at < len(cells) else "" for at in used]) for where, cells in rows]


def named_columns(
    rows: list[Row], keys: Mapping[str, str], values: Mapping[str, str], ids: Collection[str]
) -> Columns | None:
    """Return the table under the first row that names the columns of `keys`, if one does.

    Those hold ids. Titles above the table and rows of totals are left out.
    """
    for at, (_, cells) in enumerate(rows):
        headings = [heading(cell) for cell in cells if cell not in ids]
        if all(any(re.fullmatch(pattern, each) for each in headings) for pattern in keys.values()):
            header, *body = rectangle(rows[at:])
            places = _places(header, body, {**keys, **values})
            body = [row for row in body if not _is_sum(row, [places[key] for key in keys], ids)]
            return Columns(
                [row.where for row in body],
                {name: [row.cells[place] for row in body] for name, place in places.items()},
            )
        if sum(cell in ids for cell in cells) >= len(keys) and sum(map(bool, cells)) > len(keys):
            break  # the data has begun
    return None


def _is_sum(row: Row, key_places: list[int], ids: Collection[str]) -> bool:
    first = next(filter(None, row.cells))
    return is_total(first, ids) and not any(row.cells[at] in ids for at in key_places)


def _places(header: Row, body: list[Row], known: Mapping[str, str]) -> dict[str, int]:
    places: dict[str, int] = {}
    for at, cell in enumerate(header.cells):
        name = next((name for name, pattern in known.items() if re.fullmatch(pattern, heading(cell))), None)
        if name in places:
            raise InputError(
                f"{header.where}: the columns '{header.cells[places[name]]}' and '{cell}' could both give "
                f"the {name}. Remove one, or name it comment."
            )
        if name:
            places[name] = at
        elif re.fullmatch(_REMARKS, heading(cell)) or (at == 0 and not cell and _counts_rows(body)):
            log_notes([f"{header.where}: the column '{cell}' is passed over."])
        else:
            raise InputError(
                f"{header.where}: column {at + 1}, '{cell}', is not known. Name it one of "
                f"{', '.join(known)}, or name it comment to have it passed over."
            )
    return places


def _counts_rows(body: list[Row]) -> bool:
    """pandas and R write the number of each row before it, under an empty heading."""
    return all(row.cells[0].isdigit() for row in body)
