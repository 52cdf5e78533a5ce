"""Lanes that rerouters open. A rerouter's permissions replace those of the network, and may exceed them."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from contextlib import suppress
from pathlib import Path

from lxml import etree

from sumo_bisos.formats.network.permissions import class_names, parse_version, permission_mask, rerouter_mask
from sumo_bisos.formats.xml import SAFE, Element, open_xml

Grants = Mapping[tuple[str, int | None], int]  # permissions by edge, and by lane number or None for each


def grants_of(elements: Iterable[tuple[Path, Element]]) -> Grants:
    """Return what these rerouters permit at any time."""
    grants: dict[tuple[str, int | None], int] = defaultdict(int)
    for action in (each for _, element in elements for each in element.walk()):
        name = action.attributes.get("id", "")
        edge, _, index = name.rpartition("_")
        with suppress(KeyError, ValueError):  # the reader of the demand names the fault
            if mask := rerouter_mask(action.tag, action.attributes):
                grants[(edge, int(index)) if action.tag == "closingLaneReroute" else (name, None)] |= mask
    return dict(grants)


def opened_network(net: Path, grants: Grants) -> bytes:
    """Return the network's file with lanes that permit at all times what is granted at some."""
    with open_xml(net) as stream:
        root = etree.fromstring(stream.read(), etree.XMLParser(**SAFE))
    version = parse_version(root.get("version", ""))
    for edge in root.iter("edge"):
        name = edge.get("id", "")
        for index, lane in enumerate(edge.iter("lane")):
            if granted := grants.get((name, index), 0) | grants.get((name, None), 0):
                usual = permission_mask(lane.get("allow"), lane.get("disallow"), version)
                etree.strip_attributes(lane, "disallow")
                lane.set("allow", class_names(usual | granted))
    return etree.tostring(root)
