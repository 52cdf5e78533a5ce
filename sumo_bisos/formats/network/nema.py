"""A NEMA dual-ring controller as the cycle that it runs when every phase is called and maxes out."""

from collections.abc import Mapping
from itertools import accumulate, zip_longest

from sumo_bisos.formats.xml import parse_time

_PARAMETERS = ("ring1", "ring2", "barrierPhases", "barrier2Phases", "coordinatePhases")
# A sumolib Net does not keep a phase's yellow and red. These are netconvert's defaults for them.
DEFAULT_YELLOW_S, DEFAULT_RED_S = "3", "2"
# Which ring's letter shows. Y and R clear a protected turn, and interrupt a permissive green.
_PRECEDENCE = "GYRgsOoyur"

Spells = list[tuple[float, str]]  # seconds and state


def nema_cycle(phases: list[dict[str, str]], parameters: Mapping[str, str]) -> Spells:
    """The rings run side by side and cross each barrier together, so the quicker one holds its last green."""
    by_name = {phase["name"].strip(): phase for phase in phases}
    barriers = {name for key in _PARAMETERS[2:] for name in _names(parameters.get(key, ""))}
    rings = [_between_barriers(_names(parameters[ring]), barriers) for ring in _PARAMETERS[:2]]
    cycle: Spells = []
    for stage in zip_longest(*rings, fillvalue=[]):
        sides = [[spell for name in names for spell in _spells(by_name[name])] for names in stage if names]
        length_s = max(sum(seconds for seconds, _ in side) for side in sides)
        for side in sides:
            green_s, state = side[-3]
            side[-3] = green_s + length_s - sum(seconds for seconds, _ in side), state
        cycle += _overlaid(sides)
    if not cycle:
        raise ValueError("its rings are empty")
    return cycle


def _names(text: str) -> list[str]:
    return [name for name in text.replace(",", " ").split() if name != "0"]


def _between_barriers(ring: list[str], barriers: set[str]) -> list[list[str]]:
    stages: list[list[str]] = [[]]
    for name in ring:
        stages[-1].append(name)
        if name in barriers:
            stages.append([])
    return [stage for stage in stages if stage]


def _spells(phase: Mapping[str, str]) -> Spells:
    state = phase["state"]
    return [
        (parse_time(phase.get("maxDur") or phase["duration"]), state),
        (parse_time(phase.get("yellow", DEFAULT_YELLOW_S)), state.replace("G", "Y").replace("g", "y")),
        (parse_time(phase.get("red", DEFAULT_RED_S)), state.replace("G", "R").replace("g", "r")),
    ]


def _overlaid(sides: list[Spells]) -> Spells:
    ends = [[round(end_s, 3) for end_s in accumulate(seconds for seconds, _ in side)] for side in sides]
    spells, start_s = [], 0.0
    for end_s in sorted({end_s for ring_ends in ends for end_s in ring_ends if end_s > 0}):
        states = [
            side[sum(e < end_s for e in ring_ends[:-1])][1]
            for side, ring_ends in zip(sides, ends, strict=True)
        ]
        letters = (min(column, key=_PRECEDENCE.find) for column in zip(*states, strict=True))
        spells.append((end_s - start_s, "".join(letters).replace("Y", "y").replace("R", "r")))
        start_s = end_s
    return spells
