"""`read_roads`: the choice of reader, the cache, and what the scenario changes about its network."""

import hashlib
import os
from collections.abc import Iterable, Mapping
from dataclasses import fields, replace
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np

from sumo_bisos._support.array_cache import Arrays, cached
from sumo_bisos._support.arrays import Ragged
from sumo_bisos.formats.includes import elements_in
from sumo_bisos.formats.network.assembly import assemble, unpack
from sumo_bisos.formats.network.extras import (
    class_speeds_mps,
    edge_attributes,
    elements_before_edges,
    with_lane_rules,
)
from sumo_bisos.formats.network.from_sumolib import net_tables, sumolib_tables
from sumo_bisos.formats.network.openings import Grants, grants_of
from sumo_bisos.formats.network.preferences import read_preferences
from sumo_bisos.formats.network.programs import running_programs
from sumo_bisos.formats.network.tables import stream_tables
from sumo_bisos.formats.xml import Element, is_true, marks_in, open_xml
from sumo_bisos.scenario.roads import VEHICLE_CLASSES, Roads, SignalProgram

# Up to this much XML, sumolib takes about 0.2 s. Larger networks are streamed and cached.
STREAM_FROM_BYTES = 2 << 20
_TAGS = ("tlLogic", "WAUT", "wautJunction", "type", "rerouter", "preference")  # that bear on the roads


def read_roads(
    net: Path | Any, additional_files: Iterable[Path] = (), options: Mapping[str, str] | None = None
) -> Roads:
    """Read a network file or a `sumolib.net.Net`, as SUMO runs it with these additional files and options."""
    options, elements = options or {}, elements_in(map(Path, additional_files), _TAGS)
    grants = grants_of(elements)
    if isinstance(net, str | os.PathLike):
        net = Path(net)
        source, arrays = str(net), _file_arrays(net, grants)
        elements = [*elements_before_edges(net), *elements]
    else:
        source, arrays = "The sumolib network", assemble(net_tables(net), grants)
    own = [
        (source, Element("tlLogic", attributes, [Element(tag, values, []) for tag, values in children]))
        for attributes, children in unpack(arrays["programs"])
    ]
    signals, switches = running_programs(unpack(arrays["signal_ids"]), [*own, *elements], options)
    columns: dict[str, Any] = {each.name: arrays[each.name] for each in fields(Roads) if each.name in arrays}
    columns |= {name: unpack(arrays[name]) for name in ("edge_ids", "junction_ids")}
    roads = Roads(
        connection_yields_to=Ragged(arrays["yields_first"], arrays["yields_values"]),
        signals=signals,
        signal_switches=switches,
        **columns,
    )
    roads = with_lane_rules(net, roads) if isinstance(net, Path) else roads
    edges = partial(edge_attributes, net, roads)
    roads = replace(roads, class_speeds_mps=class_speeds_mps(elements, roads, edges))
    is_meso = is_true(options.get("mesosim"))
    if is_meso and not _meso_heeds_junctions(options):
        roads = replace(
            roads,
            connection_state=np.full_like(roads.connection_state, ord("M")),
            connection_yields_to=Ragged.empty(len(roads.connection_from)),
            signals=[SignalProgram(each.id, "off", 0.0, (), ()) for each in roads.signals],
            signal_switches=(),
        )
    if is_meso or is_true(options.get("no-internal-links")):
        roads = replace(
            roads,
            connection_length_m=np.zeros_like(roads.connection_length_m),
            connection_speed_mps=roads.lane_speed_mps[roads.connection_to],
        )
    return replace(roads, preferences=read_preferences(elements, options, roads, edges))


def _meso_heeds_junctions(options: Mapping[str, str]) -> bool:
    """A penalty at signals stands for the usual wait there. Limited control acts only in a jam."""
    if any(options.get(name, "0").strip("0.") for name in ("meso-tls-penalty", "meso-tls-flow-penalty")):
        return True
    return is_true(options.get("meso-junction-control")) and not is_true(
        options.get("meso-junction-control.limited")
    )


def _file_arrays(path: Path, grants: Grants) -> Arrays:
    with open_xml(path) as stream:
        if len(stream.read(STREAM_FROM_BYTES)) < STREAM_FROM_BYTES:
            return assemble(sumolib_tables(path), grants)
    if marks_in(path, ["<include"]):  # the cache's key would not cover the other files
        return assemble(stream_tables(path), grants)
    return cached("network", _cache_key(path, grants), lambda: assemble(stream_tables(path), grants))


def _cache_key(path: Path, grants: Grants) -> str:
    """The arrays follow from the file, the grants, this package's code, and the order of the classes."""
    with path.open("rb") as file:
        digest = hashlib.file_digest(file, "sha256")
    for module in sorted(Path(__file__).parent.glob("*.py")):
        digest.update(module.read_bytes())
    digest.update(repr((VEHICLE_CLASSES, grants)).encode())
    return digest.hexdigest()
