"""The attributes of types and additional elements that name other files."""

import os
from collections.abc import Iterator
from pathlib import Path

from sumo_bisos.formats.sumocfg import is_file_name, resolve
from sumo_bisos.formats.xml import Element

_DETECTORS = (
    "e1Detector", "inductionLoop", "instantInductionLoop", "e2Detector", "laneAreaDetector", "e3Detector",
    "entryExitDetector", "edgeData", "laneData", "routeProbe", "vTypeProbe",
)  # fmt: skip
_OUTPUT_ATTRIBUTE = dict.fromkeys(_DETECTORS, "file") | {"calibrator": "output", "timedEvent": "dest"}
_OUTPUT_PARAMETERS = ("device.ssm.file", "device.toc.file")
_INPUT_ATTRIBUTES = ("file", "edgesFile", "imgFile", "osgFile")


def outputs_of(element: Element) -> Iterator[tuple[dict[str, str], str]]:
    """Yield the attributes, and the name among them, of each file that SUMO writes for this element."""
    places = [(element.attributes, _OUTPUT_ATTRIBUTE.get(element.tag, ""))]
    keys = ("file",) if element.tag == "tlLogic" else _OUTPUT_PARAMETERS
    if element.children:
        places += [
            (part.attributes, "value") for part in element.walk() if part.attributes.get("key") in keys
        ]
    for attributes, name in places:
        if attributes.get(name) and is_file_name(attributes[name]):
            yield attributes, name


def anchor_inputs(element: Element, folder: Path) -> None:
    """Make the paths of the files that SUMO reads for this element absolute, so that it can move."""
    for part in element.walk():
        for name in _INPUT_ATTRIBUTES:
            if part.attributes.get(name) and name != _OUTPUT_ATTRIBUTE.get(part.tag):
                path = resolve(part.attributes[name], folder)
                if os.path.exists(path):
                    part.attributes[name] = path
