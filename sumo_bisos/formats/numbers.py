"""Numbers and times as users write them. `where` names the file and the line for an error."""

import math
import re
from collections.abc import Sequence
from contextlib import suppress

from sumo_bisos._support.errors import InputError
from sumo_bisos.formats.xml import parse_time

_HOURS_A_DAY = 24
# By decimal mark: a number from 0 up. The other mark, a space or an apostrophe may set off its thousands.
_SPELLINGS = {
    mark: re.compile(
        rf"\+?(?:(?!.*[eE])[1-9]\d{{0,2}}([{other}\s'\u2019])\d{{3}}(?:\1\d{{3}})*|\d+|(?=[{mark}]\d))"
        rf"(?:[{mark}]\d*)?(?:[eE][-+]?\d+)?"
    )
    for mark, other in (".,", ",.")
}


class Stored(str):
    """A number that a workbook holds as a number, so that its decimal point is beyond doubt."""


def amount(where: str, name: str, text: str) -> float:
    """Return a number from 0 up, in a format that prescribes the decimal point."""
    with suppress(ValueError):
        if 0 <= (value := float(text)) < math.inf:
            return value
    raise InputError(
        f"{where}: {name} is '{text[:40]}'. Give a number from 0 up, with a decimal point and no unit."
    )


def amounts(name: str, cells: Sequence[tuple[str, str]], empty: float | None = None) -> list[float]:
    """Return the numbers of a table's cells, each given as where it stands and its text.

    They must all fit one decimal mark. If they fit both and these give other values, they are refused.
    """
    typed = {text: where for where, text in cells if not isinstance(text, Stored) and (text or empty is None)}
    marks = list(_SPELLINGS)
    for text, where in typed.items():
        fitting = [mark for mark, spelling in _SPELLINGS.items() if spelling.fullmatch(text)]
        if not fitting:
            raise InputError(f"{where}: {name} is '{text[:40]}'. Give a number from 0 up, without a unit.")
        if not (marks := [mark for mark in marks if mark in fitting]):
            raise InputError(
                f"{where}: '{text}' has another decimal mark than the numbers before it. Use one."
            )
    values = {"": empty or 0.0}
    for text, where in typed.items():
        readings = sorted({re.sub(rf"[^\deE+\-{mark}]", "", text).replace(",", ".") for mark in marks})
        if len(readings) > 1:
            raise InputError(
                f"{where}: the mark in '{text}' may be a decimal mark or set off thousands. "
                f"Write {readings[1]} or {readings[0]}0, or give the table as a workbook."
            )
        values[text] = amount(where, name, readings[0])
    return [amount(where, name, text) if isinstance(text, Stored) else values[text] for where, text in cells]


def period_s(where: str, begin: str, end: str) -> tuple[float, float]:
    """Return a begin and an end that are given in seconds, as h:mm, or as SUMO's h:m:s."""
    with suppress(ValueError):
        begin_s, end_s = (parse_time(text + ":00" * (text.count(":") == 1)) for text in (begin, end))
        if 0 <= begin_s < end_s:
            return begin_s, end_s
    raise InputError(
        f"{where}: '{begin}' to '{end}' is no period. Give a begin and a later end, such as 22:00 and 30:00."
    )


def times(name: str, cells: Sequence[tuple[str, str]]) -> list[str]:
    """Return a table's times as `period_s` takes them, unless its seconds could as well be hours."""
    plain = [(where, text) for where, text in cells if text and ":" not in text]
    seconds = amounts(name, plain)
    for (where, text), value in zip(plain, seconds, strict=True):
        if re.fullmatch(r"0\d{3}", text) or (0 < value <= _HOURS_A_DAY and max(seconds) <= _HOURS_A_DAY):
            raise InputError(
                f"{where}: {name} '{text}' may be seconds or a time of day. Write it as h:mm or h:mm:ss."
            )
    converted = iter(seconds)
    return [f"{next(converted):.15g}" if text and ":" not in text else text for _, text in cells]
