"""`example`: write a small congested town to try the other commands on."""

import os
from pathlib import Path

from sumo_bisos._support.errors import InputError
from sumo_bisos.formats.atomic import atomic_write
from sumo_bisos.workflows.town import PEAK_BEGIN_S, configuration, make_town

TRIPS, PEAK_S = 1200, 600
NETWORK, DEMAND, CONFIG = "town.net.xml", "demand.rou.xml", "scenario.sumocfg"


def write_example(directory: Path) -> Path:
    """Return the configuration. A file that is there already stays as it is."""
    if directory.exists() and not directory.is_dir():
        raise InputError(f"{directory} is a file. Name a folder.")
    network, demand = make_town(TRIPS, PEAK_S, street_names=True)
    files = {NETWORK: network, DEMAND: demand, CONFIG: configuration(NETWORK, DEMAND, PEAK_BEGIN_S)}
    missing = {name: content for name, content in files.items() if not _holds(directory / name, content)}
    for name in missing:
        if os.path.lexists(directory / name):
            raise InputError(f"{directory / name} exists and would be overwritten. Name another folder.")
    for name, content in missing.items():
        with atomic_write(directory / name, "wb") as file:
            file.write(content)
    return directory / CONFIG


def _holds(path: Path, content: bytes) -> bool:
    try:
        return path.read_bytes() == content
    except OSError:
        return False
