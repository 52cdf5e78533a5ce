"""Reading XML however it was saved, within limits, and writing it back."""

import math
import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from io import BufferedIOBase, BytesIO
from pathlib import Path
from types import SimpleNamespace
from typing import Any, NamedTuple

import numpy as np
from lxml import etree

from sumo_bisos._support.errors import InputError
from sumo_bisos.formats.text import open_bytes

# Options for an lxml parser: no external entities, no network, and libxml2's own size limits.
SAFE: dict[str, Any] = dict(resolve_entities="internal", no_network=True, load_dtd=False, huge_tree=False)

MAX_DESCENDANTS = 1_000_000  # of one vehicle, zone or other top-level element
MAX_DEPTH = 100
DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n'

_CHUNK_BYTES = 1 << 18
_SPECIAL = re.compile('[&<>"\n\r\t]')


@contextmanager
def open_xml(path: Path) -> Iterator[BufferedIOBase]:
    """Open a plain or gzipped file as bytes, which lxml decodes. Its syntax errors become `InputError`s."""
    try:
        with open_bytes(path) as stream:
            yield stream
    except etree.XMLSyntaxError as error:
        reason = re.sub(r"\s*[,:] line \d+, column \d+.*", "", str(error), flags=re.DOTALL)
        raise InputError(
            f"{path}, line {error.lineno or 1}: broken XML ({reason}). Check that the file is "
            "complete, and saved as UTF-8 or in the encoding that it declares."
        ) from error


def markup(path: Path) -> Iterator[bytes]:
    """Yield a file in overlapping pieces in which to seek a short ASCII text, also if it is UTF-16."""
    text = b""
    with open_bytes(path) as stream:
        while chunk := stream.read(1 << 20):
            text = text[-100:] + chunk.replace(b"\0", b"")
            yield text


def marks_in(path: Path, marks: Sequence[str]) -> set[str]:
    """Return those of these short texts that a file holds. That spares parsing a large one for nothing."""
    return {mark for text in markup(path) for mark in marks if _holds(text, mark.encode())}


def _holds(text: bytes, mark: bytes) -> bool:
    """NumPy rules out a mark's first four bytes several times as fast as Python seeks the whole."""
    if len(mark) < 4 or len(text) < 4:
        return mark in text
    head = int.from_bytes(mark[:4], "little")
    words = (np.frombuffer(text, "<u4", (len(text) - skip) // 4, skip) for skip in range(4))
    return any((each == head).any() for each in words) and mark in text


class Element(NamedTuple):
    """An XML element. Text is dropped, since SUMO's data is all in attributes."""

    tag: str
    attributes: dict[str, str]
    children: list["Element"]
    line: int = 0

    def walk(self) -> Iterator["Element"]:
        yield self
        for child in self.children:
            yield from child.walk()

    def xml(self, indent: str = "    ") -> str:
        return format_element(self.tag, self.attributes, self.children, indent)


def read_elements(path: Path, *, text_as: str | None = None) -> Iterator[Element]:
    """Yield the root without its children, then each of its children whole, in constant memory.

    With `text_as`, an element's text becomes the attribute of that name.
    """
    ready: list[Element] = []
    stack: list[Element] = []
    descendants, line = 0, 1

    def start(tag: str, attributes: dict[str, str]) -> None:
        nonlocal descendants
        if not attributes or "{" in "".join(attributes):  # none of SUMO's data is in a namespace
            attributes = {name: value for name, value in attributes.items() if name[0] != "{"}
        element = Element(tag.rpartition("}")[2], attributes, [], line)
        if len(stack) > 1:
            stack[-1].children.append(element)
            descendants += 1
            if descendants > MAX_DESCENDANTS or len(stack) > MAX_DEPTH:
                raise InputError(
                    f"{path}, line {line}: <{stack[1].tag}> is beyond the limit of {MAX_DESCENDANTS:,} "
                    f"elements or {MAX_DEPTH} levels. Split it."
                )
        elif not stack:
            ready.append(element)
        stack.append(element)

    def end(_: str) -> None:
        nonlocal descendants
        element = stack.pop()
        if len(stack) == 1:
            ready.append(element)
            descendants = 0

    def text(data: str) -> None:
        attributes = stack[-1].attributes
        if text_as and (data.strip() or text_as in attributes):
            attributes[text_as] = attributes.get(text_as, "") + data

    target: Any = SimpleNamespace(
        start=start, end=end, close=lambda: None, **{"data": text} if text_as else {}
    )
    parser = etree.XMLParser(target=target, **SAFE)
    with open_xml(path) as stream:
        while chunk := stream.read(_CHUNK_BYTES):
            for piece in BytesIO(chunk):  # line by line, since lxml's own count is exact only up to 65,535
                parser.feed(piece)
                line += piece.endswith(b"\n")
            yield from ready
            ready.clear()
        parser.close()
        yield from ready


def escape(value: str) -> str:
    """Return text as it must stand between an attribute's double quotes."""
    return _SPECIAL.sub(lambda match: f"&#{ord(match[0])};", value)


def format_attributes(attributes: Mapping[str, str]) -> str:
    if _SPECIAL.search("".join(attributes.values())):
        attributes = {name: escape(value) for name, value in attributes.items()}
    return "".join([f' {name}="{value}"' for name, value in attributes.items()])


def format_element(
    tag: str, attributes: Mapping[str, str], children: Sequence[Element] = (), indent: str = "    "
) -> str:
    start = f"{indent}<{tag}{format_attributes(attributes)}"
    if not children:
        return start + "/>\n"
    return f"{start}>\n{''.join(child.xml(indent + '    ') for child in children)}{indent}</{tag}>\n"


def parse_time(text: str) -> float:
    """Return the seconds of a SUMO time: a number, h:m:s or d:h:m:s. Raise ValueError otherwise."""
    if ":" not in text:
        seconds = float(text)
    elif text.count(":") in (2, 3):
        parts = reversed(text.split(":"))
        seconds = sum(float(part) * unit for part, unit in zip(parts, (1, 60, 3600, 86400), strict=False))
    else:
        raise ValueError(text)
    if not math.isfinite(seconds):
        raise ValueError(text)
    return seconds


def is_true(text: str | None) -> bool:
    """Return whether SUMO reads this text as true."""
    return text is not None and text.strip().lower() in ("1", "yes", "true", "on", "x", "t")
