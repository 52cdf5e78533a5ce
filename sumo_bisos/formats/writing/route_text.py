"""Records as the bytes of a route file."""

import re
from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from sumo_bisos._support.arrays import Bools, Longs, Ragged
from sumo_bisos.formats.demand.itineraries.plans import INDENT, device_setting
from sumo_bisos.formats.demand.records import DemandFiles, Record, Template
from sumo_bisos.formats.writing.edge_names import EdgeNames
from sumo_bisos.formats.xml import escape, format_attributes, format_element
from sumo_bisos.scenario.roads import Roads

_BLOCK = 2048  # records at a time
NAVIGATION_PERIOD_S = 60
_DEVICE_OFF = device_setting("false")
_DEVICE_ON = device_setting("true") + format_element(
    "param", {"key": "device.rerouting.period", "value": str(NAVIGATION_PERIOD_S)}, (), INDENT
)
_ZONE_OR_VIA = re.compile(r' (?:fromTaz|toTaz|via)="[^"]*"')
_ZONE = re.compile(r' (?:fromTaz|toTaz)="[^"]*"')


class RouteText:
    def __init__(self, demand: DemandFiles, roads: Roads, navigating: bool = False) -> None:
        """With `navigating`, each vehicle whose route is open to choice reroutes as it drives."""
        self._demand = demand
        self._navigating = navigating
        self._roads = roads
        self._names = EdgeNames(roads.edge_ids)

    def blocks(self, records: Longs, routes: Ragged, optimized: Bools) -> Iterator[bytes]:
        """Yield the text of these records. `routes` is by vehicle; an empty row changes nothing."""
        fleet = self._demand.fleet
        # One more entry each, which the -1 of a record without vehicles finds.
        optimized = np.append(optimized, False)
        routed = np.append((routes.lengths > 0) & ((fleet.kept < 0) | (fleet.given.lengths == 0)), False)
        for low in range(0, len(records), _BLOCK):
            block = records[low : low + _BLOCK]
            vehicles = self._demand.record_vehicle[block]
            letters, first = self._names.along(routes, np.where(routed[vehicles], vehicles, -1))
            parts: list[bytes | memoryview] = []
            for at, (index, vehicle, is_optimized) in enumerate(
                zip(block.tolist(), vehicles.tolist(), optimized[vehicles].tolist(), strict=True)
            ):
                record = self._demand.records[index]
                template = record.template
                if (
                    template is None
                    or first[at] == first[at + 1]
                    or self._reverses(template, routes, vehicle)
                ):
                    parts.append(self.unchanged(record, vehicle).encode())
                else:
                    head, tail = _around_route(record, template, _device(template, is_optimized))
                    parts += head.encode(), letters[first[at] : first[at + 1] - 1], tail.encode()
            yield b"".join(parts)

    def unchanged(self, record: Record, vehicle: int) -> str:
        """Return a record as the input had it, a flow's vehicle apart from its flow."""
        if record.original is not None or record.template is None:
            return record.original or ""
        given = self._demand.fleet.given.row(vehicle)
        navigates = self._navigating and self._demand.fleet.kept[vehicle] < 0
        device = _DEVICE_ON if navigates else record.template.device
        if not len(given):
            ends = format_attributes(self._ends(vehicle)) if record.ends is None else record.ends
            return _trip(record, ends + record.template.attributes, record.template.children + device)
        head, tail = _around_route(record, record.template, device)
        return head + escape(" ".join([self._roads.edge_ids[edge] for edge in given.tolist()])) + tail

    def router_trip(self, record: Record, template: Template, vehicle: int) -> str:
        """Return a trip through the very places that bind the optimizer, whatever options gave it those."""
        places = self._demand.fleet.waypoints.row(vehicle).tolist()
        ends, attributes, children = (
            self._ends(vehicle),
            _ZONE.sub("", template.attributes),
            template.children,
        )
        if len(places) > 2 and all(here != there for here, there in pairwise(places)):
            ends["via"] = " ".join(self._roads.edge_ids[edge] for edge in places[1:-1])
            attributes = _ZONE_OR_VIA.sub("", attributes)
            if "<stop" not in children:  # from its second pass on, duarouter heeds stops and forgets `via`
                passing = [{"edge": edge, "speed": "1000"} for edge in ends["via"].split()]
                children += "".join(format_element("stop", each, (), INDENT) for each in passing)
        return _trip(record, format_attributes(ends) + attributes, children + _device(template, True))

    def _ends(self, vehicle: int) -> dict[str, str]:
        places, edges = self._demand.fleet.waypoints.row(vehicle), self._roads.edges
        return dict(
            (side, self._roads.edge_ids[place])
            if place < edges
            else (f"{side}Taz", router_zone(place - edges))
            for side, place in (("from", places[0]), ("to", places[-1]))
        )

    def _reverses(self, template: Template, routes: Ragged, vehicle: int) -> bool:
        """Return whether a train turns back. Only SUMO knows where one of its length can."""
        if not template.on_rails:
            return False
        edges = routes.row(vehicle)
        return bool((self._roads.edge_from[edges[:-1]] == self._roads.edge_to[edges[1:]]).any())


def _around_route(record: Record, template: Template, device: str) -> tuple[str, str]:
    """Return what comes before and after a vehicle's edges. A valid id needs no escaping."""
    depart = "" if record.depart is None else f' depart="{record.depart}"'
    inner = f">\n{template.route_children}{INDENT}</route>" if template.route_children else "/>"
    return (
        f'    <{record.tag} id="{record.id}"{depart}{template.attributes}>\n{INDENT}<route edges="',
        f'"{template.route_attributes}{inner}\n{template.children}{device}    </{record.tag}>\n',
    )


def _device(template: Template, optimized: bool) -> str:
    return _DEVICE_OFF if optimized and template.reroutes else template.device


def router_zone(zone: int) -> str:
    """Return the name of one of the fleet's zones in the trips that are written for a router."""
    return f"bisos-zone-{zone}"


def _trip(record: Record, attributes: str, children: str) -> str:
    start = f'    <trip id="{record.id}" depart="{record.depart}"{attributes}'
    return f"{start}>\n{children}    </trip>\n" if children else f"{start}/>\n"
