"""The reader that goes through `sumolib.net.Net`."""

import warnings
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from sumo_bisos._support.errors import InputError
from sumo_bisos.formats.network.permissions import (
    Version,
    as_attributes,
    class_names,
    parse_version,
    permission_mask,
)
from sumo_bisos.formats.network.stream import Rewriter, Row, parse
from sumo_bisos.formats.network.tables import Tables

_SIGNAL_TAGS = ("tlLogic", "phase", "param")
_AFTER_PROGRAMS = ("edge", "junction", "connection")


class _Reader:
    """Feeds sumolib's reader from a file in any encoding, and keeps what it would lose or misread."""

    def __init__(self, rewriter: Rewriter) -> None:
        from sumolib.net import NetReader

        self.reader = NetReader(withInternal=True, withMacroConnectors=True)
        self.end = self.reader.endElement
        self._rewriter = rewriter
        self._version: Version = ()
        self._in_program = False

    def start(self, tag: str, attributes: Row) -> None:
        self._in_program = tag == "tlLogic" or (self._in_program and tag not in _AFTER_PROGRAMS)
        if tag in _SIGNAL_TAGS:  # sumolib drops the timing of NEMA phases
            if self._in_program:
                self._rewriter.start(tag, attributes)
            return
        if tag in ("succ", "include") or (tag == "edge" and not self._is_plain(attributes)):
            raise ValueError("sumolib would misread this")
        if "allow" in attributes or "disallow" in attributes:
            # sumolib knows neither SUMO's rules for old networks, nor that `allow` overrides `disallow`.
            rule = attributes.pop("allow", None), attributes.pop("disallow", None)
            attributes["allow"] = class_names(permission_mask(*rule, self._version))
        elif tag == "net":
            self._version = parse_version(attributes.get("version", ""))
            self._rewriter.start(tag, attributes)
        self.reader.startElement(tag, attributes)

    def _is_plain(self, edge: Row) -> bool:
        is_new = not self.reader.getNet().hasEdge(edge["id"])
        return is_new and edge.get("function") != "normal"


def sumolib_tables(path: Path) -> Tables:
    """Read a file through sumolib, which raises assorted errors on files that it does not understand."""
    tables = Tables(path)
    rewriter = Rewriter(tables)
    reader = _Reader(rewriter)
    parse(path, reader)
    for tag, attributes in _elements(reader.reader.getNet()):
        rewriter.start(tag, attributes)
    rewriter.flush()
    return tables


def net_tables(net: Any) -> Tables:
    """Read a `sumolib.net.Net`, with as much detail as it was loaded with."""
    if not hasattr(net, "getTrafficLights"):
        raise InputError(f"A {type(net).__name__} is no network. Give a path or a sumolib.net.Net.")
    signalled = any((node.getType() or "").startswith("traffic_light") for node in net.getNodes())
    if signalled and not any(signal.getPrograms() for signal in net.getTrafficLights()):
        warnings.warn(
            "The Net has no signal programs, so its signals count as switched off. Read it with "
            "sumolib.net.readNet(path, withPrograms=True, withInternal=True).",
            stacklevel=2,
        )
    tables = Tables("The sumolib network")
    major, minor = net.getVersion() or (0, 0)
    tables.version = (major, int(minor))
    rewriter = Rewriter(tables)
    for tag, attributes in (*_elements(net), *_programs(net)):
        rewriter.start(tag, attributes)
    rewriter.flush()
    return tables


def _elements(net: Any) -> Iterator[tuple[str, Row]]:
    """Yield the elements of a Net as its file had them."""
    for edge in net.getEdges():
        ends = {"from": edge.getFromNode().getID(), "to": edge.getToNode().getID()}
        yield "edge", {"id": edge.getID(), "function": edge.getFunction(), **ends}
        for lane in edge.getLanes():
            sizes = {"length": str(lane.getLength()), "speed": str(lane.getSpeed())}
            yield "lane", {"id": lane.getID(), **sizes, **as_attributes(lane.getPermissions())}
    # sumolib has no accessors for a junction's incoming lanes and responses, or a connection's permissions.
    for node in net.getNodes():
        if node.getCoord3D() is not None:
            x, y = map(str, node.getCoord())
            yield "junction", {"id": node.getID(), "x": x, "y": y, "incLanes": " ".join(node._incLanes or ())}
            for index, response in node._prohibits.items():
                yield "request", {"index": str(index), "response": response}
    for lane in (lane for edge in net.getEdges() for lane in edge.getLanes()):
        for link in lane.getOutgoing():
            attributes = {
                "from": link.getFrom().getID(),
                "to": link.getTo().getID(),
                "fromLane": str(lane.getIndex()),
                "toLane": str(link.getToLane().getIndex()),
                "via": link.getViaLaneID() if net.hasInternal else "",
                "dir": link.getDirection(),
                "state": link.getState(),
                "tl": link.getTLSID(),
                "linkIndex": str(link.getTLLinkIndex()),
            }
            yield "connection", attributes | as_attributes(link._allowed)


def _programs(net: Any) -> Iterator[tuple[str, Row]]:
    for signal in net.getTrafficLights():
        for name, program in signal.getPrograms().items():
            kind, offset = program.getType(), str(program.getOffset())
            yield "tlLogic", {"id": signal.getID(), "programID": name, "type": kind, "offset": offset}
            for key, value in program.getParams().items():
                yield "param", {"key": key, "value": value}
            for phase in program.getPhases():
                times = {"duration": phase.duration, "minDur": phase.minDur, "maxDur": phase.maxDur}
                attributes = {key: str(value) for key, value in times.items() if value >= 0}
                following = " ".join(map(str, phase.next or ()))
                yield "phase", attributes | {"state": phase.state, "name": phase.name, "next": following}
