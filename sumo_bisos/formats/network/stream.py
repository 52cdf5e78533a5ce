"""The streaming reader: lxml hands each element on, and builds no tree."""

from collections.abc import Callable
from pathlib import Path
from types import SimpleNamespace
from typing import Any

from lxml import etree

from sumo_bisos._support.errors import InputError
from sumo_bisos.formats.collector import collector_paused
from sumo_bisos.formats.includes import MAX_INCLUDE_DEPTH, MAX_INCLUDES
from sumo_bisos.formats.network.tables import Tables
from sumo_bisos.formats.sumocfg import resolve
from sumo_bisos.formats.xml import SAFE, open_xml, read_elements

BATCH_BYTES = 1 << 18


def require_network(path: Path) -> None:
    tag = next(read_elements(path)).tag
    if tag != "net":
        raise InputError(f"{path} holds <{tag}>, not a network. Give the .net.xml that netconvert wrote.")


def parse(path: Path, target: Any, after_batch: Callable[[], None] = lambda: None) -> None:
    """Call `target.start(tag, attributes)` for each element, and `target.end(tag)` if there is one."""
    calls = {name: getattr(target, name) for name in ("start", "end") if hasattr(target, name)}
    parser = etree.XMLParser(target=SimpleNamespace(close=lambda: None, **calls), **SAFE)
    with open_xml(path) as stream:
        while chunk := stream.read(BATCH_BYTES):
            parser.feed(chunk)
            after_batch()
        parser.close()


@collector_paused()
def stream_tables(path: Path) -> Tables:
    open_files = [path]

    def include(href: str) -> None:
        if len(open_files) > MAX_INCLUDE_DEPTH or tables.includes > MAX_INCLUDES:
            raise InputError(
                f"{open_files[-1]}: <include> leads in a circle, or beyond the limit of {MAX_INCLUDES:,} "
                f"includes, {MAX_INCLUDE_DEPTH} deep. Join the files."
            )
        open_files.append(Path(resolve(href, open_files[-1].parent)))
        parse(open_files[-1], tables, tables.flush)
        open_files.pop()

    tables = Tables(path, include)
    parse(path, tables, tables.flush)
    return tables
