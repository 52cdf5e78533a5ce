"""Attribute values, checked as SUMO checks them."""

import math
import re
from collections.abc import Mapping

from sumo_bisos.formats.xml import parse_time

_NOT_IN_IDS = re.compile(r"""[ \t\n\r|\\'";,<>&]""")
_LATEST_S = 1e15  # SUMO counts milliseconds in 64 bits


class Invalid(Exception):
    """What is wrong with an element, and the remedy. The reader adds the file, the line and the id."""


class Undefined(Invalid):
    """An element names something that no file has defined so far."""


def identifier(attributes: Mapping[str, str]) -> str:
    name = attributes.get("id")
    if not name:
        raise Invalid("has no id. Give it one.")
    if found := _NOT_IN_IDS.search(name):
        raise Invalid(f"has {found[0]!r} in its id, which SUMO refuses. Rename it.")
    return name


def to_number(name: str, text: str, least: float = 0.0, *, above: bool = False) -> float:
    try:
        value = float(text)
    except ValueError:
        value = math.nan
    if not math.isfinite(value) or value < least or (above and value == least):
        bound = "" if least == -math.inf else f" above {least:g}" if above else f" of at least {least:g}"
        raise Invalid(f"has {name}={text!r}. Give a finite number{bound}.")
    return value


def number(attributes: Mapping[str, str], name: str, default: float, *, positive: bool = False) -> float:
    return to_number(name, attributes[name], above=positive) if name in attributes else default


def number_or_word(attributes: Mapping[str, str], name: str, least: float = -math.inf) -> float | None:
    """Return the number of an attribute that may also be missing, or a keyword such as `random`."""
    text = attributes.get(name)
    if text is None or (text.replace("_", "").isalpha() and text.lower() not in ("nan", "inf", "infinity")):
        return None
    return to_number(name, text, least)


def to_ms(seconds: float) -> int:
    return int(seconds * 1000 + 0.5)


def time_ms(name: str, text: str) -> int:
    try:
        if 0 <= (seconds := parse_time(text)) < _LATEST_S:
            return to_ms(seconds)
    except ValueError:
        pass
    raise Invalid(f"has {name}={text!r}. Give seconds from 0 up, or h:m:s.")


def format_ms(ms: int) -> str:
    return f"{ms // 1000}.{ms % 1000:03d}".removesuffix("0")
