"""Fixed and actuated signals."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

import numpy as np

from sumo_bisos._support.arrays import Longs
from sumo_bisos._support.kernels import inner_kernel, lean_kernel
from sumo_bisos.loading.micro.tables import (
    ALL_WAY_STOP,
    DETECTOR,
    EQUAL,
    MAJOR,
    MINOR,
    PHASE,
    RED,
    SIGNAL,
    STOP_SIGN,
    YELLOW,
    Signals,
    Table,
)
from sumo_bisos.scenario.roads import Actuation, Roads, SignalProgram
from sumo_bisos.scenario.signals import connections_by_signal, letters_shown

CAR_SPACING_M = 7.5  # that SUMO assumes in placing a detector
FURTHEST_BACK = 20  # segments
LONGEST_IDLING_S = 3600  # for longer, signals are not switched on empty roads but wound up anew

SIGNS = np.full(256, MAJOR, np.uint8)  # by SUMO's letter
for _letters, _sign in {
    "gmo": MINOR,
    "=": EQUAL,
    "s": STOP_SIGN,
    "w": ALL_WAY_STOP,
    "yY": YELLOW,
    "ru": RED,
}.items():
    SIGNS[list(_letters.encode())] = _sign


def build_signals(roads: Roads, segments: Table) -> Signals:
    """Return the programs, and place their detectors on the lanes of `segments`."""
    programs: list[tuple[float, ...]] = []
    phases: list[tuple[float, ...]] = []
    connections: list[int] = []
    signs: list[int] = []
    detectors: list[tuple[int, float]] = []
    only_way_in = np.full(len(roads.lane_edge), -1)  # by lane: its one connection, if that has no signal
    is_only = (np.bincount(roads.connection_to)[roads.connection_to] == 1) & (roads.connection_signal < 0)
    only_way_in[roads.connection_to[is_only]] = np.flatnonzero(is_only) + len(roads.lane_edge)
    for begin_s, end_s, program, controlled, letters in _timetable(roads):
        ranges_s = program.ranges_s or [(each, each) for each in program.durations_s]
        if sum(least for least, _ in ranges_s) <= 0:
            ranges_s = [(1.0, max(most, 1.0)) for _, most in ranges_s]
        spans = len(phases), len(phases) + len(ranges_s), len(connections), len(connections) + len(controlled)
        programs.append((program.offset_s, begin_s, end_s, -1, *spans))
        connections += (controlled + len(roads.lane_length_m)).tolist()
        segments["is_signalled"][controlled + len(roads.lane_length_m)] = True
        shown = SIGNS[letters]
        for (least_s, most_s), row in zip(ranges_s, shown, strict=True):
            lanes = _calling_lanes(roads, controlled, row, shown) if most_s > least_s else []
            phases.append((least_s, most_s, len(signs), len(detectors), len(detectors) + len(lanes)))
            signs += row.tolist()
            for lane in lanes:
                lead_m, max_gap_s = _detector(roads, program.actuation, lane, least_s)
                detectors.append((_place_detector(segments, only_way_in, lane, lead_m), max_gap_s))
    return Signals(
        np.array(programs, SIGNAL),
        np.array(phases, PHASE),
        np.array(connections, np.int32),
        np.array(signs, np.uint8),
        np.array(detectors, DETECTOR),
    )


def _timetable(roads: Roads) -> Iterator[tuple[float, float, SignalProgram, Longs, np.ndarray]]:
    """Yield each program with the period in which it runs, its connections, and their letters by phase."""
    schedules = {signal: [(-np.inf, program)] for signal, program in enumerate(roads.signals)}
    for time_s, signal, program in roads.signal_switches:
        schedules[signal].append((time_s, program))
    for signal, links in enumerate(connections_by_signal(roads)):
        schedule = schedules[signal]
        for (begin_s, program), (end_s, _) in pairwise([*schedule, (np.inf, schedule[0][1])]):
            if shown := letters_shown(roads, program, links):
                yield begin_s, end_s, program, *shown
            elif len(schedule) > 1:  # switched off, so the signs hold
                yield (
                    begin_s,
                    end_s,
                    replace(program, durations_s=(3600.0,)),
                    links,
                    roads.connection_state[None, links],
                )


def _detector(roads: Roads, actuation: Actuation, lane: int, least_s: float) -> tuple[float, float]:
    """Return how many metres before its end a lane's detector lies, and the gap that ends the green."""
    cleared = least_s / actuation.passing_time_s + 0.5 if actuation.passing_time_s > 0 else np.inf
    lead_m = min(actuation.detector_gap_s * roads.lane_speed_mps[lane], cleared * CAR_SPACING_M)
    return lead_m, dict(actuation.lane_max_gaps_s).get(roads.lane_id(lane), actuation.max_gap_s)


def _place_detector(segments: Table, only_way_in: Longs, where: int, lead_m: float) -> int:
    """Put a detector this far before a lane's end, or as far back as one way leads. Return its segment."""
    for _ in range(FURTHEST_BACK):
        before = only_way_in[where] if segments[where]["is_lane"] else segments[where]["source"]
        if lead_m <= segments[where]["length_m"] or before < 0:
            break
        where, lead_m = before, lead_m - segments[where]["length_m"]
    segments[where]["detector_m"] = max(segments[where]["length_m"] - lead_m, 0)
    return where


def _calling_lanes(roads: Roads, controlled: Longs, signs: np.ndarray, all_phases: np.ndarray) -> list[int]:
    """Return the lanes that prolong a phase: those on which it serves everyone as well as any phase does."""
    lane = roads.connection_from[controlled]
    is_alone = np.bincount(roads.lane_edge[np.unique(lane)])[roads.lane_edge[lane]] == 1
    never_major = ~(all_phases == MAJOR).any(axis=0) | (roads.connection_direction[controlled] == ord("t"))
    beside_major = np.isin(lane, lane[signs == MAJOR])
    served = (signs == MAJOR) | ((signs == MINOR) & (is_alone | (never_major & beside_major)))
    return np.setdiff1d(lane[served], lane[~served]).tolist()


def start_signals(signals: Signals, saved: Table | None, segments: Table, now: int) -> Signals:
    """Return the signals of one loading, which go on from saved programs if there are any."""
    signals = signals._replace(programs=(signals.programs if saved is None else saved).copy())
    _show_all(signals, segments, now)
    return signals


@lean_kernel
def _show_all(signals: Signals, segments: Table, now: int) -> None:
    for program in signals.programs:
        if program.phase >= 0 and program.begin_s <= now < program.end_s:
            _show(signals, segments, program)


@inner_kernel
def _wind_up(signals: Signals, program: Table, now: int) -> None:
    """Put a program where its offset, which `started_s` holds at first, has it at this time."""
    cycle_s = 0.0
    for phase in range(program.first_phase, program.last_phase):
        cycle_s += signals.phases[phase].least_s
    program.phase, program.started_s = program.first_phase, now - (now - program.started_s) % cycle_s
    while (
        program.started_s + signals.phases[program.phase].least_s <= now
        and program.phase + 1 < program.last_phase
    ):
        program.started_s += signals.phases[program.phase].least_s
        program.phase += 1


@inner_kernel
def switch_signals(signals: Signals, segments: Table, now: int) -> None:
    for program in signals.programs:
        if not program.begin_s <= now < program.end_s:
            continue
        if program.phase < 0:
            _wind_up(signals, program, now)
            _show(signals, segments, program)
        while now >= program.started_s + signals.phases[program.phase].least_s:
            phase, is_called = signals.phases[program.phase], False
            for at in range(phase.first_detector, phase.last_detector):
                detector = signals.detectors[at]
                # The detectors are a step behind, since they are read before the vehicles are looked at.
                is_called |= now - segments[detector.segment].detected_at <= detector.max_gap_s
            if is_called and now < program.started_s + phase.most_s:
                break
            program.started_s = now if phase.most_s > phase.least_s else program.started_s + phase.least_s
            program.phase = (
                program.phase + 1 if program.phase + 1 < program.last_phase else program.first_phase
            )
            _show(signals, segments, program)


@inner_kernel
def skip_empty_time(signals: Signals, now: int, due_s: float) -> int:
    """Return the next step on empty roads, where a vehicle is due at this time. A long wait is skipped."""
    if due_s < now + LONGEST_IDLING_S:
        return now
    for program in signals.programs:
        for phase in range(program.first_phase, program.phase):
            program.started_s -= signals.phases[phase].least_s
        program.phase = -1
    return int(due_s)


@inner_kernel
def _show(signals: Signals, segments: Table, program: Table) -> None:
    for at in range(program.first_connection, program.last_connection):
        segments[signals.connections[at]].sign = signals.signs[
            signals.phases[program.phase].first_sign + at - program.first_connection
        ]
