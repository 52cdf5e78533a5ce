"""Reading XML however it was saved, within limits, and writing it back."""

import codecs
import gzip
import io
import math
import re
import zlib
from collections.abc import Iterator, Mapping, Sequence
from contextlib import ExitStack
from pathlib import Path
from types import TracebackType
from typing import Any, NamedTuple
from xml.parsers import expat

import numpy as np

from sumo_bisos._support.errors import InputError

# Options for an lxml parser: no external entities, no network, and libxml2's own size limits.
SAFE: dict[str, Any] = dict(resolve_entities="internal", no_network=True, load_dtd=False, huge_tree=False)

# SUMO's files shrink 5 to 80 times under gzip. Packed repetition shrinks up to 1,000 times.
MAX_GZIP_RATIO = 200
GZIP_RATIO_FROM_BYTES = 32 << 20
MAX_TAG_BYTES = 32 << 20
MAX_DESCENDANTS = 1_000_000  # of one vehicle, zone or other top-level element
MAX_DEPTH = 100
DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n'

_CHUNK_BYTES = 1 << 18
_SIGNATURES = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (b"<\0", "utf-16-le"),
    (b"\0<", "utf-16-be"),
)
_DECLARED_ENCODING = re.compile(rb"""\s*<\?xml[^>]*?encoding\s*=\s*["']([\w.:-]+)["']""")
_DECLARATION = re.compile(rb"\A(\s*)<\?xml\s[^>]*\?>")
_SPECIAL = re.compile('[&<>"\n\r\t]')


class _Utf8Stream(io.RawIOBase):
    """A file's content, unpacked, as UTF-8 and without its XML declaration."""

    def __init__(self, path: Path) -> None:
        self._path = path
        self._open = ExitStack()
        self._size = 0
        self._pending = memoryview(b"")
        self._chunks = self._decoded()

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        while not self._pending:
            chunk = next(self._chunks, None)
            if chunk is None:
                return 0
            self._pending = memoryview(chunk)
        count = min(len(buffer), len(self._pending))
        buffer[:count] = self._pending[:count]
        self._pending = self._pending[count:]
        return count

    def close(self) -> None:
        self._open.close()
        super().close()

    def _unpacked(self) -> Iterator[bytes]:
        try:
            file = self._open.enter_context(self._path.open("rb"))
            packed = file.peek(2)[:2] == b"\x1f\x8b"
            stream = gzip.GzipFile(fileobj=file) if packed else file
            while chunk := stream.read(_CHUNK_BYTES):
                self._size += len(chunk)
                if packed and self._size > max(GZIP_RATIO_FROM_BYTES, MAX_GZIP_RATIO * file.tell()):
                    raise InputError(
                        f"{self._path} unpacks to over {MAX_GZIP_RATIO} times its size, the limit for gzip. "
                        "If it is genuine, unpack it first."
                    )
                yield chunk
        except (EOFError, zlib.error, gzip.BadGzipFile) as error:
            raise InputError(f"{self._path} is a truncated or damaged gzip file. Pack it again.") from error
        except OSError as error:
            raise InputError(f"Cannot read {self._path}: {error.strerror}. Check the path.") from error

    def _decoded(self) -> Iterator[bytes]:
        chunks = self._unpacked()
        head = next(chunks, b"")
        declared = _DECLARED_ENCODING.match(head)
        encoding = declared[1].decode() if declared else "utf-8"
        if encoding.lower().startswith(("utf-16", "utf-32")):
            encoding = "utf-8"  # the declaration was legible byte by byte, so an editor has converted it
        encoding = next((name for mark, name in _SIGNATURES if head.startswith(mark)), encoding)
        try:
            if codecs.lookup(encoding).name in ("utf-8", "utf-8-sig"):
                yield _DECLARATION.sub(rb"\1", head.removeprefix(codecs.BOM_UTF8))
                yield from chunks
                return
            "".encode(encoding)  # refuses codecs that are not for text
            decode = codecs.getincrementaldecoder(encoding)().decode
            yield _DECLARATION.sub(rb"\1", decode(head).encode())
            yield from (decode(chunk).encode() for chunk in chunks)
        except (LookupError, UnicodeError) as error:
            raise InputError(f"{self._path} cannot be read as {encoding}. Save it as UTF-8.") from error


class _XmlFile(io.BufferedReader):
    path: Path

    def __exit__(
        self, kind: type[BaseException] | None, error: BaseException | None, trace: TracebackType | None
    ) -> None:
        self.close()
        if isinstance(error, SyntaxError | expat.ExpatError):  # lxml's XMLSyntaxError is a SyntaxError
            reason = re.sub(r"[,:] line \d+, column \d+.*", "", str(error), flags=re.DOTALL)
            raise InputError(
                f"{self.path}, line {error.lineno or 1}: broken XML ({reason}). Check that the file is "
                "complete, and saved as UTF-8 or in the encoding that it declares."
            ) from error


def open_xml(path: Path) -> io.BufferedReader:
    """Open a plain or gzipped file in any encoding as a stream of UTF-8.

    Inside a `with` block, a parser's syntax error becomes an `InputError` that names the line.
    """
    stream = _XmlFile(_Utf8Stream(Path(path)), _CHUNK_BYTES)
    stream.path = path
    stream.peek(1)  # so that a missing file is reported here
    return stream


def marks_in(path: Path, marks: Sequence[str]) -> set[str]:
    """Return those of these short texts that a file holds. That spares parsing a large one for nothing."""
    found: set[str] = set()
    with open_xml(path) as stream:
        text = b""
        while len(found) < len(marks) and (chunk := stream.read(1 << 20)):
            text = text[-64:] + chunk
            found.update(mark for mark in marks if _holds(text, mark.encode()))
    return found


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
    descendants = 0
    parser = expat.ParserCreate("utf-8")

    def refuse(problem: str) -> InputError:
        return InputError(f"{path}, line {parser.CurrentLineNumber}: {problem}")

    def start(tag: str, attributes: dict[str, str]) -> None:
        nonlocal descendants
        element = Element(tag, attributes, [], parser.CurrentLineNumber)
        if len(stack) > 1:
            stack[-1].children.append(element)
            descendants += 1
            if descendants > MAX_DESCENDANTS or len(stack) > MAX_DEPTH:
                raise refuse(
                    f"<{stack[1].tag}> is beyond the limit of {MAX_DESCENDANTS:,} elements or {MAX_DEPTH} "
                    "levels. Split it."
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

    def external(*_: str | None) -> int:
        raise refuse("external entities are not read. Use <include href=...> instead.")

    parser.StartElementHandler, parser.EndElementHandler = start, end
    parser.ExternalEntityRefHandler = external
    if text_as:
        parser.CharacterDataHandler = text
    with open_xml(path) as stream:
        fed = 0
        while chunk := stream.read(_CHUNK_BYTES):
            parser.Parse(chunk, False)
            fed += len(chunk)
            if fed - parser.CurrentByteIndex > MAX_TAG_BYTES:
                raise refuse(f"a tag or comment is beyond the limit of {MAX_TAG_BYTES >> 20} MB. Shorten it.")
            yield from ready
            ready.clear()
        parser.Parse(b"", True)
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
