"""The signal programs that really run, each as a fixed cycle."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from operator import itemgetter

from sumo_bisos._support.errors import InputError
from sumo_bisos.formats.network.nema import nema_cycle
from sumo_bisos.formats.xml import Element, is_true, parse_time
from sumo_bisos.scenario.roads import SignalProgram

# netconvert's default for maxDur. Longer ones mean "no limit" rather than a green that really occurs.
LONGEST_GREEN_S = 50.0
REPEATED_FOR_S, MOST_REPEATS = 7 * 86400.0, 2000  # how far a WAUT with a period is followed


def running_programs(
    signal_ids: list[str], elements: Iterable[tuple[object, Element]], options: Mapping[str, str]
) -> tuple[list[SignalProgram], tuple[tuple[float, int, SignalProgram], ...]]:
    """Return the program of each signal at the start of the simulation, and the switches after that.

    `elements` are those of the network and then of the additional files, each with the name of its file.
    The program that is loaded last runs, unless a WAUT picks another. Rail signals have none.
    """
    loaded: dict[tuple[str, str], SignalProgram] = {}
    running: dict[str, str] = {}
    scheduled: dict[str, list[tuple[float, str]]] = {}  # by WAUT
    switches: list[tuple[float, str, str]] = []
    begin_s = parse_time(options.get("begin") or "0")
    for source, element in elements:
        given = element.attributes
        try:
            if element.tag == "tlLogic":
                key = given["id"], given.get("programID", "")
                if key in loaded and not _phases(element):  # only moves the offset, or sets parameters
                    offset_s = _offset_s(given) if "offset" in given else loaded[key].offset_s
                    loaded[key] = replace(loaded[key], offset_s=offset_s)
                else:
                    loaded[key], running[key[0]] = _program(element), key[1]
            elif element.tag == "WAUT":
                scheduled[given["id"]] = _schedule(element, begin_s)
            for part in element.walk():
                if part.tag == "wautJunction":
                    signal, schedule = part.attributes["junctionID"], scheduled[part.attributes["wautID"]]
                    for _, program in schedule:
                        if (signal, program) not in loaded and program != "off":
                            raise ValueError(f"signal '{signal}' has no program '{program}'")
                    running[signal] = schedule[0][1]
                    switches += [(time_s, signal, program) for time_s, program in schedule[1:]]
        except (KeyError, ValueError) as error:
            place = f"{source}, line {element.line}" if element.line else source
            problem = f"{error} is missing or unknown" if isinstance(error, KeyError) else error
            name = given.get("id", given.get("junctionID", ""))
            raise InputError(
                f"{place}: <{element.tag}> '{name}' cannot be used: {problem}. Correct it."
            ) from None
    if is_true(options.get("tls.all-off")):
        running, switches = {}, []
    index = {name: at for at, name in enumerate(signal_ids)}
    return [
        loaded.get((name, running.get(name, "off"))) or _switched_off(name) for name in signal_ids
    ], tuple(
        (time_s, index[name], loaded.get((name, program)) or _switched_off(name))
        for time_s, name, program in sorted(switches, key=itemgetter(0))
        if name in index
    )


def _switched_off(name: str) -> SignalProgram:
    return SignalProgram(name, "off", 0.0, (), ())


def _phases(logic: Element) -> list[dict[str, str]]:
    return [child.attributes for child in logic.children if child.tag == "phase"]


def _offset_s(logic: Mapping[str, str]) -> float:
    text = logic.get("offset", "0")
    return 0.0 if text == "begin" else parse_time(text)


def _program(logic: Element) -> SignalProgram:
    name, kind, phases = logic.attributes["id"], logic.attributes.get("type", "static"), _phases(logic)
    if "off" in (kind, logic.attributes.get("programID")):
        return _switched_off(name)
    if not phases:
        if kind.startswith("rail_"):
            return _switched_off(name)
        raise ValueError("it has no phases")
    if not all(
        phase["state"].isascii() and len(phase["state"]) == len(phases[0]["state"]) for phase in phases
    ):
        raise ValueError("its states must be letters, as many in each phase")
    ranges_s: tuple[tuple[float, float], ...] = ()
    if kind == "NEMA":
        parameters = [child.attributes for child in logic.children if child.tag == "param"]
        cycle = nema_cycle(phases, {each["key"]: each.get("value", "") for each in parameters})
    else:
        cycle = [(_duration_s(phase, kind), phase["state"]) for phase in _in_turn(phases, kind)]
        if kind != "static":
            ranges_s = tuple(map(_range_s, _in_turn(phases, kind)))
    durations_s, states = zip(*cycle, strict=True)
    if min(durations_s) < 0:
        raise ValueError("a phase has a negative duration")
    return SignalProgram(name, kind, _offset_s(logic.attributes), durations_s, states, ranges_s)


def _in_turn(phases: list[dict[str, str]], kind: str) -> list[dict[str, str]]:
    """Return the phases that repeat. Where traffic chooses among them, under load each gets its turn."""
    successors = [[int(index) for index in phase.get("next", "").split()] for phase in phases]
    if any(index >= len(phases) for choice in successors for index in choice):
        raise ValueError("a phase's next does not exist")
    if kind != "static" and any(len(choice) > 1 for choice in successors):
        return phases
    visited: dict[int, int] = {}
    index = 0
    while index not in visited:
        visited[index] = len(visited)
        index = successors[index][0] if successors[index] and successors[index][0] >= 0 else index + 1
        index %= len(phases)
    return [phases[each] for each in list(visited)[visited[index] :]]


def _duration_s(phase: Mapping[str, str], kind: str) -> float:
    """Return what a phase lasts under load.

    An adaptive phase is taken at its planned duration. Its maximum would not do: netconvert gives a short
    turning phase the same as the main one. Where the plan only repeats the minimum, it is mid-range.
    """
    planned_s = parse_time(phase["duration"])
    if kind == "static":
        return planned_s
    least_s, most_s = _range_s(phase)
    if planned_s > least_s:
        return min(planned_s, most_s)
    return max(least_s, (least_s + min(most_s, LONGEST_GREEN_S)) / 2)


def _range_s(phase: Mapping[str, str]) -> tuple[float, float]:
    planned_s, least_s, most_s = (
        parse_time(phase.get(name, "-1")) for name in ("duration", "minDur", "maxDur")
    )
    least_s = planned_s if least_s < 0 else least_s
    return least_s, max(planned_s, least_s) if most_s < 0 else most_s


def _schedule(waut: Element, begin_s: float) -> list[tuple[float, str]]:
    """Return the program at the begin, and then each later one with its time."""
    reference_s, period_s = (parse_time(waut.attributes.get(name, "0")) for name in ("refTime", "period"))
    listed = [each.attributes for each in waut.children if each.tag == "wautSwitch"]
    switches = [(reference_s + parse_time(each["time"]), each["to"]) for each in listed]
    if period_s > 0:
        first = int(begin_s // period_s)
        laps = range(max(first - 1, 0), first + min(int(REPEATED_FOR_S / period_s) + 2, MOST_REPEATS))
        switches = [
            (time_s % period_s + lap * period_s, program) for lap in laps for time_s, program in switches
        ]
    switches.sort(key=itemgetter(0))
    earlier = [waut.attributes["startProg"], *(program for time_s, program in switches if time_s <= begin_s)]
    return [(begin_s, earlier[-1]), *(each for each in switches if each[0] > begin_s)]
