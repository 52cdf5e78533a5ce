"""The reader that goes through `sumolib.net.Net`."""

import warnings
from collections.abc import Iterator
from functools import cache
from itertools import compress
from pathlib import Path
from typing import Any

from sumo_bisos._support.errors import InputError
from sumo_bisos.formats.network.assembly import assemble
from sumo_bisos.formats.network.permissions import as_rule, class_names, parse_version, permission_mask
from sumo_bisos.formats.network.stream import network_elements
from sumo_bisos.formats.network.tables import INSIDE_JUNCTIONS, Tables, direction_code, stream_tables
from sumo_bisos.formats.xml import Element

# The tags that sumolib gets, each with the attributes that it demands but SUMO does not.
_DEFAULTS: dict[str, dict[str, str]] = {
    "edge": {},
    "lane": {},
    "junction": {"type": "", "incLanes": "", "intLanes": ""},
    "request": {"foes": "", "response": ""},
    "connection": {"dir": ""},
}


def sumolib_tables(path: Path) -> Tables:
    tables = Tables(path)
    try:
        _add_net(_read_net(path, tables), tables)
    except Exception as error:
        assemble(stream_tables(path))  # its error names the faulty element, which sumolib's do not
        raise tables.refuse(f"sumolib cannot read it ({error!r})") from error
    return tables


def net_tables(net: Any) -> Tables:
    """Read a `sumolib.net.Net`, with as much detail as it was loaded with."""
    if not hasattr(net, "getTrafficLights"):
        raise InputError(f"A {type(net).__name__} is no network. Give a path or a sumolib.net.Net.")
    tables = Tables("The sumolib network")
    major, minor = net.getVersion() or (0, 0)
    tables.version, tables.programs = (major, int(minor)), list(_programs(net))
    if not tables.programs and any(
        str(node.getType()).startswith("traffic_light") for node in net.getNodes()
    ):
        warnings.warn(
            "The Net has no signal programs, so its signals count as switched off. Read it with "
            "sumolib.net.readNet(path, withPrograms=True, withInternal=True).",
            stacklevel=2,
        )
    try:
        _add_net(net, tables)
    except KeyError as error:
        raise tables.refuse(f"it names {error}, which is no edge of it and no vehicle class") from None
    return tables


def _read_net(path: Path, tables: Tables) -> Any:
    """Return the file's Net. Its programs go to `tables` as they are, since sumolib drops parts of them."""
    from sumolib.net import NetReader

    reader, elements = NetReader(withInternal=True), network_elements(path)
    tables.version = parse_version(next(elements).attributes.get("version", ""))
    for element in elements:
        if element.tag == "tlLogic":
            kept = [each for tag in ("param", "phase") for each in element.children if each.tag == tag]
            tables.programs.append(element._replace(children=kept))
        elif element.tag == "succ" or (
            element.tag == "edge" and reader.getNet().hasEdge(element.attributes["id"])
        ):
            raise ValueError(f"SUMO would refuse the <{element.tag}> in line {element.line}")
        for part in element.walk():
            if part.tag in _DEFAULTS:
                reader.startElement(part.tag, _for_sumolib(part, tables))
    return reader.getNet()


def _for_sumolib(element: Element, tables: Tables) -> dict[str, str]:
    """sumolib skips `function="normal"`, and knows neither old networks' rules nor that `allow` wins."""
    given = _DEFAULTS[element.tag] | element.attributes | {"shape": ""}
    given["function"] = "internal" if given.get("function") in INSIDE_JUNCTIONS else ""
    if "allow" in given or "disallow" in given:
        mask = permission_mask(given.get("allow"), given.pop("disallow", None), tables.version)
        given["allow"] = class_names(mask)
    return given


def _add_net(net: Any, tables: Tables) -> None:
    """sumolib has no accessors for a junction's lanes and responses, or a connection's permissions."""
    edges = net.getEdges()
    lanes = [lane for edge in edges for lane in edge.getLanes()]
    is_normal = [edge.getFunction() not in INSIDE_JUNCTIONS for edge in edges]
    ends = [node for edge in compress(edges, is_normal) for node in (edge.getFromNode(), edge.getToNode())]
    nodes = [node for node in dict.fromkeys(ends) if node.getCoord3D() is not None]
    mask = cache(lambda allowed: permission_mask(*as_rule(allowed), tables.version))
    tables.number_edges([edge.getID() for edge in edges])
    tables.put(
        edge_normal=is_normal,
        edge_lanes=[edge.getLaneNumber() for edge in edges],
        edge_ends=tables.number_junctions(node.getID() for node in ends),
        lane_length=[lane.getLength() for lane in lanes],
        lane_speed=[lane.getSpeed() for lane in lanes],
        lane_allows=[mask(frozenset(lane.getPermissions())) for lane in lanes],
        junction=tables.number_junctions(node.getID() for node in nodes),
        junction_x=[node.getCoord()[0] for node in nodes],
        junction_y=[node.getCoord()[1] for node in nodes],
    )

    def put_lanes(column: str, named: list[Any]) -> None:
        edge = [tables.edge_index[lane.getEdge().getID()] for lane in named]
        tables.put(**{f"{column}_edge": edge, f"{column}_index": [lane.getIndex() for lane in named]})

    for rank, node in enumerate(node for node in nodes if "1" in "".join(node._prohibits.values())):
        incoming = [net.getLane(name) for name in node._incLanes if name and name[0] != ":"]
        put_lanes("incoming", incoming)
        tables.put(incoming_junction=[rank] * len(incoming))
        tables.put_responses(
            [rank] * len(node._prohibits), list(node._prohibits), list(node._prohibits.values())
        )

    links = [link for lane in lanes for link in lane.getOutgoing()]
    has_via = [bool(net.hasInternal and link.getViaLaneID()) for link in links]
    controlled = [link for link in links if link.getTLSID()]
    put_lanes("from", [link.getFromLane() for link in links])
    put_lanes("to", [link.getToLane() for link in links])
    put_lanes("via", [net.getLane(link.getViaLaneID()) for link in compress(links, has_via)])
    tables.put(
        has_via=has_via,
        allows=[mask(frozenset(link._allowed)) for link in links],
        direction=[direction_code(link.getDirection()) for link in links],
        state=[ord(link.getState()) for link in links],
        has_signal=[bool(link.getTLSID()) for link in links],
        signal=tables.number_signals(link.getTLSID() for link in controlled),
        signal_index=[link.getTLLinkIndex() for link in controlled],
    )


def _programs(net: Any) -> Iterator[Element]:
    for signal in net.getTrafficLights():
        for name, program in signal.getPrograms().items():
            children = [Element("param", {"key": k, "value": v}, []) for k, v in program.getParams().items()]
            for phase in program.getPhases():
                times = {"duration": phase.duration, "minDur": phase.minDur, "maxDur": phase.maxDur}
                given = {key: str(value) for key, value in times.items() if value >= 0}
                given |= {
                    "state": phase.state,
                    "name": phase.name,
                    "next": " ".join(map(str, phase.next or ())),
                }
                children.append(Element("phase", given, []))
            timing = {"type": program.getType(), "offset": str(program.getOffset())}
            yield Element("tlLogic", {"id": signal.getID(), "programID": name} | timing, children)
