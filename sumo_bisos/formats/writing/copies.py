"""Keeping a written scenario off the outputs of the user's own, wherever these are named."""

import html
import re
from collections.abc import Iterable, Iterator
from pathlib import Path

from sumo_bisos.formats.atomic import atomic_write
from sumo_bisos.formats.demand.file_names import DEVICE_OUTPUTS, anchor_inputs, outputs_of
from sumo_bisos.formats.demand.records import DemandFiles
from sumo_bisos.formats.demand.tags import DEMAND_TAGS
from sumo_bisos.formats.includes import Sources
from sumo_bisos.formats.sumo_options import INPUT_OPTIONS
from sumo_bisos.formats.sumocfg import OutputNames, resolve, split_list
from sumo_bisos.formats.xml import DECLARATION, Element, escape, format_attributes, marks_in, read_elements

# Besides route and additional files: a signal's detectors, the devices of saved vehicles, and snapshots.
_MAY_NAME_OUTPUTS = ("net-file", "load-state", "gui-settings-file")
_MARKS = ('file"', "file'", " file=")
_DEVICE_KEY = "|".join(map(re.escape, DEVICE_OUTPUTS))
_DEVICE_OUTPUT = re.compile(rf'(<param(?=[^>]* key="(?:{_DEVICE_KEY})")[^>]*? value=")([^"]*)'.encode())


class Copies:
    """Writes files for the configuration `path`, in which every output has a new name beside it."""

    def __init__(self, demand: DemandFiles, path: Path) -> None:
        self._demand, self._directory = demand, path.parent
        self._names = OutputNames(demand.config, path.stem)
        self._config_folder = (demand.config.path or demand.config.net_file).parent

    def options(self) -> dict[str, str]:
        """Copy the inputs that hold demand or name outputs. Return all inputs but the route files."""
        given = self._demand.config.options
        inputs = {
            option: ",".join(self._input(option, item) for item in split_list(given[option]))
            for option in sorted(given.keys() & INPUT_OPTIONS - {"route-files"})
        }
        return inputs | {
            option: self._renamed(name, self._config_folder)
            for option, name in self._unnamed_outputs()
            if option not in given
        }

    def write_demand(self, path: Path, root: str, content: Iterable[bytes]) -> None:
        """Write the text of types and vehicles, of which each piece holds whole elements."""

        def renamed(match: re.Match[bytes]) -> bytes:
            name = html.unescape(match[2].decode())
            return match[1] + escape(name and self._renamed(name, self._config_folder)).encode()

        pieces = (_DEVICE_OUTPUT.sub(renamed, piece) if b'.file"' in piece else piece for piece in content)
        write_xml(path, root, pieces)

    def _unnamed_outputs(self) -> Iterator[tuple[str, str]]:
        """Yield an option and a name for what SUMO would write under names of its own choice."""
        config = self._demand.config
        if config.options.keys() & {"save-state.times", "save-state.period"}:
            yield "save-state.prefix", "state"
        files = (file for file in self._demand.input_files if file != config.net_file and file.is_file())
        if any(marks_in(file, ["ssm.device", "device.ssm"]) for file in files):
            yield "device.ssm.file", "ssm.xml"

    def _input(self, option: str, name: str) -> str:
        file = Path(name)
        if file in self._demand.rewritten and option == "additional-files":
            kept = (each for each in Sources().elements(file) if each[1].tag not in DEMAND_TAGS)
            return self._copy(file, Element("additional", {}, []), kept)
        if option in _MAY_NAME_OUTPUTS and _names_outputs(file):
            elements = read_elements(file)
            return self._copy(file, next(elements), ((file, each) for each in elements))
        return name

    def _copy(self, file: Path, root: Element, elements: Iterable[tuple[Path, Element]]) -> str:
        def moved(source: Path, element: Element) -> bytes:
            anchor_inputs(element, source.parent)
            for attributes, key in outputs_of(element):
                # SUMO seeks a device's file from the configuration, and all others from where they are named.
                is_device = attributes.get("key") in DEVICE_OUTPUTS
                folder = self._config_folder if is_device else source.parent
                attributes[key] = self._renamed(attributes[key], folder)
            return element.xml().encode()

        name = self._names.name(str(file).removesuffix(".gz"))
        content = (moved(source, element) for source, element in elements)
        write_xml(self._directory / name, root.tag, content, format_attributes(root.attributes))
        return name

    def _renamed(self, output: str, folder: Path) -> str:
        return self._names.name(resolve(output, folder))


def write_xml(path: Path, root: str, content: Iterable[bytes], attributes: str = "") -> None:
    with atomic_write(path, "wb") as file:
        file.write(f"{DECLARATION}<{root}{attributes}>\n".encode())
        file.writelines(content)
        file.write(f"</{root}>\n".encode())


def _names_outputs(file: Path) -> bool:
    is_marked = file.is_file() and bool(marks_in(file, _MARKS))
    return is_marked and any(any(outputs_of(element)) for element in read_elements(file))
