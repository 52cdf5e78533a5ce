"""The signal programs that really run, each as a fixed cycle."""

from bisect import bisect_right
from collections.abc import Iterable, Mapping
from dataclasses import replace
from itertools import accumulate
from operator import itemgetter

from sumo_bisos._support.errors import InputError
from sumo_bisos.formats.network.nema import nema_cycle
from sumo_bisos.formats.unmodelled.parts import Part, unmodelled_in
from sumo_bisos.formats.xml import Element, is_true, parse_time
from sumo_bisos.scenario.roads import Actuation, SignalProgram

# netconvert's default for maxDur. Longer ones mean "no limit" rather than a green that really occurs.
LONGEST_GREEN_S = 50.0
UNLIMITED_S = 2147483.0  # SUMO's maxDur for a phase that has only a minDur
REPEATED_FOR_S, MOST_REPEATS = 7 * 86400.0, 2000  # how far a WAUT with a period is followed


def running_programs(
    signal_ids: list[str], elements: Iterable[tuple[object, Element]], options: Mapping[str, str]
) -> tuple[list[SignalProgram], tuple[tuple[float, int, SignalProgram], ...]]:
    """Return the program of each signal at the start of the simulation, and the switches after that.

    `elements` are those of the network and then of the additional files, each with the name of its file.
    The program that is loaded last runs, unless a WAUT picks another. Rail signals have none.
    """
    loaded: dict[tuple[str, str], SignalProgram] = {}
    logics: dict[tuple[str, str], Element] = {}
    running: dict[str, str] = {}
    scheduled: dict[str, list[tuple[float, str]]] = {}  # by WAUT
    switches: list[tuple[float, str, str]] = []
    begin_s = parse_time(options.get("begin") or "0")
    for source, element in elements:
        given = element.attributes
        try:
            if element.tag == "tlLogic":
                key = given["id"], given.get("programID", "")
                unmodelled = tuple((str(source), *part) for part in _unmodelled(element))
                if key in loaded and not _phases(element):  # only moves the offset, or sets parameters
                    logics[key], unmodelled = (
                        _amended(logics[key], element),
                        loaded[key].unmodelled + unmodelled,
                    )
                else:
                    logics[key], running[key[0]] = element, key[1]
                loaded[key] = replace(_program(logics[key], begin_s), unmodelled=unmodelled)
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


def _amended(logic: Element, amendment: Element) -> Element:
    offset = {name: value for name, value in amendment.attributes.items() if name == "offset"}
    return Element(logic.tag, logic.attributes | offset, logic.children + amendment.children)


def _unmodelled(logic: Element) -> list[Part]:
    """Of a type whose logic is not modelled, the settings need no mention. A fixed cycle heeds none."""
    kind = logic.attributes.get("type")
    if parts := unmodelled_in(logic._replace(children=[])):
        return parts
    if kind != "actuated" and _phases(logic):
        return []
    chooses = any(len(phase.get("next", "").split()) > 1 for phase in _phases(logic))
    return unmodelled_in(logic) + [Part("", "a signal's choice among several next phases")] * chooses


def _program(logic: Element, begin_s: float) -> SignalProgram:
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
    settings = (child.attributes for child in logic.children if child.tag == "param")
    parameters = {each["key"]: each.get("value", "") for each in settings}
    offset = logic.attributes.get("offset", "0")
    offset_s = begin_s if offset == "begin" else parse_time(offset)
    ranges_s: tuple[tuple[float, float], ...] = ()
    if kind == "NEMA":
        cycle = nema_cycle(phases, parameters)
    else:
        phases, offset_s = _in_turn(phases, kind, offset_s, begin_s)
        cycle = [(_duration_s(phase, kind), phase["state"]) for phase in phases]
        if kind != "static":
            ranges_s = tuple(map(_range_s, phases))
    durations_s, states = zip(*cycle, strict=True)
    if min(durations_s) < 0:
        raise ValueError("a phase has a negative duration")
    actuation = _actuation(parameters) if kind == "actuated" else Actuation()
    return SignalProgram(name, kind, offset_s, durations_s, states, ranges_s, actuation)


def _actuation(parameters: Mapping[str, str]) -> Actuation:
    usual = Actuation()
    by_lane = {
        key.removeprefix("max-gap:"): parse_time(value)
        for key, value in parameters.items()
        if key.startswith("max-gap:")
    }
    by_lane |= {lane: 0.0 for lane, detector in parameters.items() if detector == "NO_DETECTOR"}
    return Actuation(
        parse_time(parameters.get("max-gap", str(usual.max_gap_s))),
        parse_time(parameters.get("detector-gap", str(usual.detector_gap_s))),
        parse_time(parameters.get("passing-time", str(usual.passing_time_s))),
        tuple(by_lane.items()),
    )


def _in_turn(
    phases: list[dict[str, str]], kind: str, offset_s: float, begin_s: float
) -> tuple[list[dict[str, str]], float]:
    """Return the phases that repeat, and a time at which the first of them begins.

    Where traffic chooses among them, under load each gets its turn.
    """
    successors = [[int(index) for index in phase.get("next", "").split()] for phase in phases]
    if any(index >= len(phases) for choice in successors for index in choice):
        raise ValueError("a phase's next does not exist")
    if not any(successors) or (kind != "static" and any(len(choice) > 1 for choice in successors)):
        return phases, offset_s
    # SUMO finds the phase to start in as if all ran in the order of the file.
    durations_s = [parse_time(phase["duration"]) for phase in phases]
    *starts_s, all_s = accumulate(durations_s, initial=0.0)
    position_s = (begin_s - offset_s) % all_s if all_s > 0 else 0.0
    index = bisect_right(starts_s, position_s) - 1
    time_s = begin_s - position_s + starts_s[index]
    started_s: dict[int, float] = {}
    while index not in started_s:
        started_s[index], time_s = time_s, time_s + durations_s[index]
        index = successors[index][0] if successors[index] and successors[index][0] >= 0 else index + 1
        index %= len(phases)
    order = list(started_s)
    return [phases[each] for each in order[order.index(index) :]], started_s[index]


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
    if most_s < 0:
        most_s = planned_s if least_s < 0 else UNLIMITED_S
    return planned_s if least_s < 0 else least_s, most_s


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
