"""What a state file that SUMO loads means for the scenario's clock and demand."""

from collections.abc import Mapping
from pathlib import Path

from sumo_bisos._support.errors import InputError
from sumo_bisos.formats.xml import parse_time, read_elements


def state_time_s(options: Mapping[str, str]) -> float:
    """Return the time at which SUMO resumes the configuration's state."""
    root = next(read_elements(_file(options)))
    try:
        return parse_time(root.attributes["time"]) - parse_time(options.get("load-state.offset", "0"))
    except (KeyError, ValueError):
        raise InputError(
            f"{_file(options)}, line {root.line}: no time is given, or load-state.offset is no time. "
            "Name a file that `sumo --save-state.times` wrote."
        ) from None


def state_vehicles(options: Mapping[str, str]) -> set[str]:
    """Return the vehicles that the state brings with their routes, those that are yet to depart included."""
    if "load-state" not in options:
        return set()
    return {each.attributes.get("id", "") for each in read_elements(_file(options)) if each.tag == "vehicle"}


def _file(options: Mapping[str, str]) -> Path:
    return Path(options["load-state"])
