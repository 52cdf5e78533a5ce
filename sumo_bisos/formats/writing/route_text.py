"""Records as the bytes of a route file."""

from collections.abc import Iterator

import numpy as np

from sumo_bisos._support.arrays import Bools, Longs, Ragged
from sumo_bisos.formats.demand.itineraries.plans import INDENT, device_setting
from sumo_bisos.formats.demand.records import DemandFiles, Record, Template
from sumo_bisos.formats.writing.edge_names import EdgeNames
from sumo_bisos.formats.xml import escape, format_attributes
from sumo_bisos.scenario.roads import Roads

_BLOCK = 2048  # records at a time
_DEVICE_OFF = device_setting("false")


class RouteText:
    def __init__(self, demand: DemandFiles, roads: Roads) -> None:
        self._demand = demand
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
                    head, tail = _around_route(record, template, is_optimized)
                    parts += head.encode(), letters[first[at] : first[at + 1] - 1], tail.encode()
            yield b"".join(parts)

    def unchanged(self, record: Record, vehicle: int) -> str:
        """Return a record as the input had it, a flow's vehicle apart from its flow."""
        if record.original is not None or record.template is None:
            return record.original or ""
        given = self._demand.fleet.given.row(vehicle)
        if not len(given):
            return self.trip(record, record.template, vehicle, optimized=False)
        head, tail = _around_route(record, record.template, optimized=False)
        return head + escape(" ".join([self._roads.edge_ids[edge] for edge in given.tolist()])) + tail

    def trip(self, record: Record, template: Template, vehicle: int, *, optimized: bool) -> str:
        ends = record.ends
        if ends is None:
            places, names = self._demand.fleet.waypoints.row(vehicle), self._roads.edge_ids
            ends = format_attributes({"from": names[places[0]], "to": names[places[-1]]})
        start = f'    <trip id="{record.id}" depart="{record.depart}"{ends}{template.attributes}'
        children = template.children + _device(template, optimized)
        return f"{start}>\n{children}    </trip>\n" if children else f"{start}/>\n"

    def _reverses(self, template: Template, routes: Ragged, vehicle: int) -> bool:
        """Return whether a train turns back. Only SUMO knows where one of its length can."""
        if not template.on_rails:
            return False
        edges = routes.row(vehicle)
        return bool((self._roads.edge_from[edges[:-1]] == self._roads.edge_to[edges[1:]]).any())


def _around_route(record: Record, template: Template, optimized: bool) -> tuple[str, str]:
    """Return what comes before and after a vehicle's edges. A valid id needs no escaping."""
    depart = "" if record.depart is None else f' depart="{record.depart}"'
    inner = f">\n{template.route_children}{INDENT}</route>" if template.route_children else "/>"
    device = _device(template, optimized)
    return (
        f'    <{record.tag} id="{record.id}"{depart}{template.attributes}>\n{INDENT}<route edges="',
        f'"{template.route_attributes}{inner}\n{template.children}{device}    </{record.tag}>\n',
    )


def _device(template: Template, optimized: bool) -> str:
    return _DEVICE_OFF if optimized and template.reroutes else template.device
