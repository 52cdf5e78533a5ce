"""A network file as batches of whole elements. One that is not plain goes through lxml first."""

import re
from collections.abc import Callable, Iterator
from itertools import chain, islice
from pathlib import Path
from typing import Protocol, TypeVar

from sumo_bisos._support.collector import collector_paused
from sumo_bisos._support.errors import InputError
from sumo_bisos.formats.includes import Sources
from sumo_bisos.formats.network.batch import Batch
from sumo_bisos.formats.xml import Element, open_xml, read_elements

BATCH_BYTES, BATCH_ELEMENTS = 1 << 21, 5000
_TOP_TAGS = ("edge", "junction", "connection", "tlLogic")  # before which a batch may end
_PLAIN_DECLARATION = re.compile(rb'\A<\?xml version="1.0" encoding="(?i:UTF-8)"\?>')
_COMMENT = re.compile(rb"<!--.*?-->", re.DOTALL)


class BatchReader(Protocol):
    def add(self, batch: Batch) -> None: ...


Reader = TypeVar("Reader", bound=BatchReader)


def network_elements(path: Path) -> Iterator[Element]:
    """Yield the <net> without its children, and then each of them whole, with includes followed."""
    root = next(read_elements(path))
    if root.tag != "net":
        raise InputError(
            f"{path} holds <{root.tag}>, not a network. Give the .net.xml that netconvert wrote."
        )
    yield root
    yield from (element for _, element in Sources(of_network=True).elements(path))


@collector_paused()
def read_batches(path: Path, new_reader: Callable[[], Reader]) -> Reader:
    """Return a reader that has been given the whole file."""
    children = network_elements(path)
    elements = chain([next(children)], children)  # which refuses another kind of file at once
    if not _read_plain(path, reader := new_reader()):
        reader = new_reader()
        while text := "".join(element.xml("") for element in islice(elements, BATCH_ELEMENTS)):
            reader.add(Batch(text.encode()))
    return reader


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
