"""A network's file with some turns banned, and all else as it was."""

from collections.abc import Collection
from pathlib import Path

from sumo_bisos.formats.demand.file_names import anchor_inputs
from sumo_bisos.formats.network.permissions import class_names, parse_version, permission_mask
from sumo_bisos.formats.network.stream import network_elements
from sumo_bisos.formats.writing.copies import write_xml
from sumo_bisos.formats.xml import Element, format_attributes


class NetworkText:
    def __init__(self, net: Path) -> None:
        self._root, *self._elements = network_elements(net)
        for element in self._elements:
            if element.tag == "tlLogic":
                anchor_inputs(element, net.parent)
        self._texts = [element.xml().encode() for element in self._elements]
        self._version = parse_version(self._root.attributes.get("version", ""))

    def write(self, path: Path, turns: Collection[tuple[str, str]], exempt: int) -> None:
        """Leave the turns between these pairs of edges only to those `exempt` classes that had them."""
        texts, elements = self._texts.copy(), list(enumerate(self._elements))
        connections = [(at, each.attributes) for at, each in elements if each.tag == "connection"]
        banned = [(at, each) for at, each in connections if (each["from"], each["to"]) in turns]
        for at, _ in banned:
            texts[at] = self._restricted(self._elements[at], exempt).xml().encode()
        inside = {each["via"] for _, each in banned}
        junction_edges = {lane.rpartition("_")[0] for lane in inside}
        for at, edge in elements:
            if edge.tag == "edge" and edge.attributes["id"] in junction_edges:
                lanes = [
                    self._restricted(each, exempt) if each.attributes.get("id") in inside else each
                    for each in edge.children
                ]
                texts[at] = edge._replace(children=lanes).xml().encode()
        write_xml(path, "net", texts, format_attributes(self._root.attributes))

    def _restricted(self, element: Element, exempt: int) -> Element:
        attributes = dict(element.attributes)
        mask = permission_mask(attributes.pop("allow", None), attributes.pop("disallow", None), self._version)
        rule = {"allow": class_names(mask & exempt)} if mask & exempt else {"disallow": "all"}
        return element._replace(attributes=attributes | rule)
