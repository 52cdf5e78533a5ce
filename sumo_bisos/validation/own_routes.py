"""A user's own route file as a baseline, with whatever of the scenario it does not replace."""

from collections.abc import Iterable
from pathlib import Path

from sumo_bisos._support.errors import InputError
from sumo_bisos.formats.demand.tags import DEMAND_TAGS, TRAVELLER_TAGS, VEHICLE_TAGS
from sumo_bisos.formats.includes import Sources
from sumo_bisos.formats.sumocfg import Config, write_config
from sumo_bisos.formats.writing.copies import write_xml
from sumo_bisos.formats.xml import Element

# Elements whose ids share one name space.
_KINDS = (
    dict.fromkeys(VEHICLE_TAGS, "vehicle")
    | dict.fromkeys(("vType", "vTypeDistribution"), "type")
    | dict.fromkeys(("route", "routeDistribution"), "route")
    | dict.fromkeys(TRAVELLER_TAGS, "traveller")
)


def with_own_routes(config: Config, own_file: Path, folder: Path) -> tuple[Path, list[str]]:
    """Write a configuration in which `own_file` replaces the vehicles that it names. Return it and notes.

    Where both define a type, the scenario's counts: routers write copies of the types that they used.
    """
    supplied = _elements(own_file)
    own_keys = {_key(element) for element in supplied if element.tag in DEMAND_TAGS}
    flows = {(kind, name.rpartition(".")[0]) for kind, name in own_keys}

    def is_replaced(element: Element) -> bool:
        return _key(element) in own_keys or (element.tag.endswith("low") and _key(element) in flows)

    files: list[Path] = []
    definitions: list[Element] = []
    known = {
        _key(part) for file in config.additional_files for each in _elements(file) for part in each.walk()
    }
    position, remaining = None, 0
    for file in config.route_files:
        elements = _elements(file)
        known |= {
            _key(part) for element in elements if element.tag not in DEMAND_TAGS for part in element.walk()
        }
        rest = [element for element in elements if element.tag in DEMAND_TAGS and not is_replaced(element)]
        remaining += sum(element.tag in VEHICLE_TAGS for element in rest)
        if not any(map(is_replaced, elements)):
            files.append(file)
            continue
        position = len(files) if position is None else position
        definitions += [element for element in elements if element.tag not in DEMAND_TAGS]
        if rest:
            files.append(_write(folder / f"rest{len(files)}.rou.xml", rest))
    if position is None:
        raise InputError(
            f"{own_file} has none of the scenario's vehicles. Give a route file with their ids, or a whole "
            ".sumocfg as the baseline."
        )
    new = [each for each in supplied if _key(each)[0] not in ("type", "route") or _key(each) not in known]
    files.insert(position, _write(folder / "own.rou.xml", [*definitions, *new]))
    write_config(config, folder / "own.sumocfg", {"route-files": ",".join(map(str, files))})
    note = f"{remaining:,} vehicles and flows that are not in {own_file.name} run as in the input."
    return folder / "own.sumocfg", [note] * bool(remaining)


def _elements(path: Path) -> list[Element]:
    """Return a file's elements, with the flows of an <interval> as flows of their own."""
    elements = []
    for _, element in Sources().elements(path):
        if element.tag == "interval":
            elements += [
                flow._replace(attributes=element.attributes | flow.attributes) for flow in element.children
            ]
        else:
            elements.append(element)
    return elements


def _key(element: Element) -> tuple[str, str]:
    return _KINDS.get(element.tag, element.tag), element.attributes.get("id", "")


def _write(path: Path, elements: Iterable[Element]) -> Path:
    write_xml(path, "routes", (element.xml().encode() for element in elements))
    return path.absolute()
