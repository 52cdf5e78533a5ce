"""The <preference>s of a scenario, and the options with which it steers SUMO's routers."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping
from pathlib import Path

import numpy as np

from sumo_bisos._support.errors import InputError
from sumo_bisos.formats.network.extras import amount, class_bits
from sumo_bisos.formats.xml import Element, parse_time
from sumo_bisos.scenario.preferences import EVERYONE, Preferences
from sumo_bisos.scenario.roads import Roads
from sumo_bisos.scenario.signals import YIELDING

# With SUMO's defaults. Its penalties stand for the time lost at a junction, which we model, so only what a
# scenario adds to them is a preference.
ROUTER_OPTIONS = {
    "weights.priority-factor": 0.0,
    "weights.minor-penalty": 1.5,
    "weights.turnaround-penalty": 5.0,
}
_TURNAROUNDS = np.frombuffer(b"tT", np.uint8)
_NO_PRIORITY = -1  # of an edge without that attribute, such as one inside a junction


def read_preferences(
    elements: Iterable[tuple[Path, Element]],
    options: Mapping[str, str],
    roads: Roads,
    edge_attributes: Callable[[], list[dict[str, str]]],
) -> Preferences | None:
    priorities = _priorities(each for each in elements if each[1].tag == "preference")
    priority_factor, minor_s, turnaround_s = (_beyond_default(options, name) for name in ROUTER_OPTIONS)
    if not (priorities or priority_factor or minor_s or turnaround_s):
        return None
    edges, is_crossed = edge_attributes(), roads.connection_length_m > 0
    routing_types = np.array([each.get("routingType") or each.get("type", "") for each in edges])
    rank = np.array([float(each.get("priority", _NO_PRIORITY)) for each in edges])
    lowest = min(rank.min(), _NO_PRIORITY if is_crossed.any() else np.inf)
    factor = 1 + priority_factor * (rank.max() - rank) / (rank.max() - lowest or 1)
    is_minor = is_crossed & (roads.connection_signal < 0) & np.isin(roads.connection_state, YIELDING)
    penalty_s = np.where(np.isin(roads.connection_direction, _TURNAROUNDS), turnaround_s, minor_s) * is_minor
    return Preferences(priorities, routing_types, factor, penalty_s)


def _priorities(preferences: Iterable[tuple[Path, Element]]) -> dict[str, dict[str | int, float]]:
    priorities: dict[str, dict[str | int, float]] = defaultdict(dict)
    for path, element in preferences:
        given, priority = element.attributes, amount(path, element, "priority")
        if not (0 < priority < np.inf and given.get("routingType")):
            raise InputError(
                f"{path}, line {element.line}: a <preference> needs a routingType and a priority above 0. "
                "Correct it."
            )
        whom: list[str | int] = [*given.get("vTypes", "").split()]
        whom += [class_bits(path, element, name) for name in given.get("vClasses", "").split()]
        priorities[given["routingType"]] |= dict.fromkeys(whom or [EVERYONE], priority)
    return dict(priorities)


def _beyond_default(options: Mapping[str, str], name: str) -> float:
    try:
        return max(parse_time(options.get(name, "0")) - ROUTER_OPTIONS[name], 0.0)
    except ValueError:
        raise InputError(f"The configuration's {name} is '{options[name]}'. Give a number.") from None
