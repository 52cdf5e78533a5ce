"""A network file as batches of whole elements. One that is not plain goes through lxml first."""

import re
from collections.abc import Callable
from pathlib import Path
from types import SimpleNamespace
from typing import Any, Protocol, TypeVar

from lxml import etree

from sumo_bisos._support.errors import InputError
from sumo_bisos.formats.collector import collector_paused
from sumo_bisos.formats.includes import MAX_INCLUDE_DEPTH, MAX_INCLUDES
from sumo_bisos.formats.network.batch import Batch
from sumo_bisos.formats.sumocfg import resolve
from sumo_bisos.formats.xml import SAFE, escape, open_xml, read_elements

Row = dict[str, Any]

BATCH_BYTES, BATCH_TAGS = 1 << 21, 20_000
_TOP_TAGS = ("edge", "junction", "connection", "tlLogic")  # before which a batch may end
_PLAIN_DECLARATION = re.compile(rb'\A<\?xml version="1.0" encoding="(?i:UTF-8)"\?>')
_COMMENT = re.compile(rb"<!--.*?-->", re.DOTALL)
_NAME = re.compile(r"[\w:.-]+", re.ASCII)


class BatchReader(Protocol):
    def add(self, batch: Batch) -> None: ...


Reader = TypeVar("Reader", bound=BatchReader)


class Rewriter:
    """Takes elements one by one, as a target of lxml's parser does, and hands them on as plain batches."""

    def __init__(self, reader: BatchReader) -> None:
        self._reader = reader
        self._tags: list[str] = []

    def start(self, tag: str, attributes: Row) -> None:
        if len(self._tags) >= BATCH_TAGS and tag in _TOP_TAGS:
            self.flush()
        if _NAME.fullmatch(tag):
            pairs = (f' {name}="{escape(value)}"' for name, value in attributes.items() if value is not None)
            self._tags.append(f"<{tag}{''.join(pairs)}/>")

    def flush(self) -> None:
        self._reader.add(Batch("".join(self._tags).encode()))
        self._tags.clear()


def require_network(path: Path) -> None:
    tag = next(read_elements(path)).tag
    if tag != "net":
        raise InputError(f"{path} holds <{tag}>, not a network. Give the .net.xml that netconvert wrote.")


def parse(path: Path, target: Any) -> None:
    """Call `target.start(tag, attributes)` for each element, and `target.end(tag)` if there is one."""
    calls = {name: getattr(target, name) for name in ("start", "end") if hasattr(target, name)}
    parser = etree.XMLParser(target=SimpleNamespace(close=lambda: None, **calls), **SAFE)
    with open_xml(path) as stream:
        while chunk := stream.read(BATCH_BYTES):
            parser.feed(chunk)
        parser.close()


@collector_paused()
def read_batches(path: Path, new_reader: Callable[[], Reader]) -> tuple[Reader, int]:
    """Return a reader that has been given the whole file, and how many files that includes."""
    if _read_plain(path, reader := new_reader()):
        return reader, 0
    reader = new_reader()
    return reader, _read_any(path, Rewriter(reader))


def _read_plain(path: Path, reader: BatchReader) -> bool:
    """Return False, perhaps after some batches, if the file is broken or not plain."""
    with open_xml(path) as stream:
        depth, rest = 0, _PLAIN_DECLARATION.sub(b"", stream.read(100))
        while len(rest) < 8 * BATCH_BYTES:
            chunk = stream.read(BATCH_BYTES)
            text = rest + chunk
            if b"<!--" in text:
                text = _COMMENT.sub(b"", text)
            cut = _last_top_tag(text) if chunk else len(text)
            batch, rest = Batch(text[:cut]), text[cut:]
            if (opened := batch.opened()) is None or len(batch.rows("include")):
                break
            depth += opened
            if not chunk and (depth or not text.rstrip().endswith(b"</net>")):
                break
            reader.add(batch)
            if not chunk:
                return True
    return False


def _last_top_tag(text: bytes) -> int:
    """Return where a late element of the network begins, or 0."""
    for start in max(len(text) - 4096, 0), 0:
        if (found := max(text.rfind(f"<{tag} ".encode(), start) for tag in _TOP_TAGS)) >= 0:
            return found
    return 0


def _read_any(path: Path, rewriter: Rewriter) -> int:
    open_files, includes = [path], 0

    def start(tag: str, attributes: Row) -> None:
        nonlocal includes
        if tag != "include":
            rewriter.start(tag, attributes)
            return
        includes += 1
        if len(open_files) > MAX_INCLUDE_DEPTH or includes > MAX_INCLUDES:
            raise InputError(
                f"{open_files[-1]}: <include> leads in a circle, or beyond the limit of {MAX_INCLUDES:,} "
                f"includes, {MAX_INCLUDE_DEPTH} deep. Join the files."
            )
        open_files.append(Path(resolve(attributes.get("href", ""), open_files[-1].parent)))
        parse(open_files[-1], SimpleNamespace(start=start))
        open_files.pop()

    parse(path, SimpleNamespace(start=start))
    rewriter.flush()
    return includes
