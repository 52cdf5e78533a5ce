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
_OUTPUT_ATTRIBUTE = dict.fromkeys((*_DETECTORS, "snapshot"), "file")
_OUTPUT_ATTRIBUTE |= {"calibrator": "output", "timedEvent": "dest"}
DEVICE_OUTPUTS = ("device.ssm.file", "device.toc.file")  # keys of parameters
_INPUT_ATTRIBUTES = ("file", "edgesFile", "imgFile", "osgFile", "href")


def outputs_of(element: Element) -> Iterator[tuple[dict[str, str], str]]:
    """Yield the attributes, and the name among them, of each file that SUMO writes for this element."""
    for part in element.walk():
        places = [(part.attributes, _OUTPUT_ATTRIBUTE.get(part.tag, ""))]
        keys = ("file",) if part.tag == "tlLogic" else DEVICE_OUTPUTS
        places += [(each.attributes, "value") for each in part.children if each.attributes.get("key") in keys]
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
