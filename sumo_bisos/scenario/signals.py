"""What the signal programs give each connection: green time, red time, and whom it yields to."""

from collections import Counter, defaultdict
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from sumo_bisos._support.arrays import Floats, Ints, Longs
from sumo_bisos.scenario.roads import Roads, SignalProgram

PROTECTED = np.frombuffer(b"GO", np.uint8)
PERMITTED = np.frombuffer(b"gso", np.uint8)
YIELDING = np.frombuffer(b"m=swoZ", np.uint8)


@dataclass(frozen=True)
class RightOfWay:
    """By connection. One without a signal is protected or permitted all of the time."""

    cycle_s: Floats  # 0 without a signal
    protected: Floats  # share of the time in which it goes first
    permitted: Floats  # share of the time in which it goes through gaps
    red_wait_s: Floats  # mean wait of a lone vehicle that comes at a random time
    alone: Floats  # the part of `protected` in which another connection of its lane has red
    # Conflicts: `minor[i]` yields to `major[i]`, and while permitted meets `overlap[i]` of its traffic.
    minor: Ints
    major: Ints
    overlap: Floats


def connections_by_signal(roads: Roads) -> list[Longs]:
    order = np.argsort(roads.connection_signal, kind="stable")
    first = np.searchsorted(roads.connection_signal[order], np.arange(len(roads.signals) + 1))
    return [order[low:high] for low, high in pairwise(first)]


def letters_shown(
    roads: Roads, program: SignalProgram, connections: Longs
) -> tuple[Longs, np.ndarray] | None:
    """Return those of a signal's connections that a program controls, and their state letters by phase."""
    if program.kind == "off" or sum(program.durations_s) <= 0:
        return None
    width, index = min(map(len, program.states)), roads.connection_signal_index
    letters = np.array([np.frombuffer(state[:width].encode(), np.uint8) for state in program.states])
    controlled = connections[(index[connections] >= 0) & (index[connections] < width)]
    return controlled, letters[:, index[controlled]]


def signalled_connections(roads: Roads) -> list[tuple[SignalProgram, Longs, np.ndarray]]:
    """Return each running program with its `letters_shown`."""
    return [
        (program, *shown)
        for program, connections in zip(roads.signals, connections_by_signal(roads), strict=True)
        if (shown := letters_shown(roads, program, connections))
    ]


def right_of_way(roads: Roads) -> RightOfWay:
    permitted = np.isin(roads.connection_state, YIELDING).astype(np.float64)
    protected = 1 - permitted
    cycle_s, red_wait_s, alone = np.zeros((3, len(permitted)))
    yields = roads.connection_yields_to
    minor, major = yields.owners(), yields.values
    overlap = permitted[minor]
    for program, controlled, letters in signalled_connections(roads):
        durations_s = np.array(program.durations_s)
        cycle = cycle_s[controlled] = durations_s.sum()
        goes_first, gives_way = np.isin(letters, PROTECTED), np.isin(letters, PERMITTED)
        green = goes_first | gives_way
        protected[controlled], permitted[controlled] = (
            durations_s @ goes_first / cycle,
            durations_s @ gives_way / cycle,
        )
        red_wait_s[controlled] = _red_squares(durations_s, green) / (2 * cycle)
        lane = roads.connection_from[controlled]
        neighbour_waits = ~green @ (lane[:, None] == lane)
        alone[controlled] = durations_s @ (goes_first & neighbour_waits) / cycle
        # A major stream mostly passes while it has priority; if it never has, while it is green.
        passing = np.where(goes_first.any(axis=0), goes_first, green) * durations_s[:, None]
        meets = gives_way.T @ (passing / np.maximum(passing.sum(axis=0), 1e-9))
        column = {connection: at for at, connection in enumerate(controlled.tolist())}
        for connection, at in column.items():
            for conflict in range(yields.first[connection], yields.first[connection + 1]):
                other = column.get(major[conflict])
                overlap[conflict] = permitted[connection] if other is None else meets[at, other]
    real = overlap > 0
    return RightOfWay(
        cycle_s, protected, permitted, red_wait_s, alone, minor[real], major[real], overlap[real]
    )


def _red_squares(durations_s: Floats, green: np.ndarray) -> Floats:
    """Return for each column the sum of the squares of its unbroken spells of red."""
    total, spell = np.zeros(green.shape[1]), np.zeros(green.shape[1])
    for lap in 0, 1:  # the first lap only finds the spell that runs over the end of the cycle
        for duration_s, goes in zip(durations_s, green, strict=True):
            total += lap * goes * spell**2
            spell = np.where(goes, 0, spell + duration_s)
    return np.where(green.any(axis=0), total, durations_s.sum() ** 2)


def with_prevailing_programs(roads: Roads, sorted_times_s: Floats) -> Roads:
    """Return the roads with the program that each signal runs at most of these times.

    The switches that remain are those within these times.
    """
    if not (roads.signal_switches and len(sorted_times_s)):
        return roads
    running, since, signals = dict(enumerate(roads.signals)), dict[int, int](), list(roads.signals)
    held: dict[int, Counter[SignalProgram]] = defaultdict(Counter)
    ends = [
        (np.inf, signal, running[signal]) for signal in {signal for _, signal, _ in roads.signal_switches}
    ]
    for time_s, signal, program in (*roads.signal_switches, *ends):
        passed = int(np.searchsorted(sorted_times_s, time_s))
        held[signal][running[signal]] += passed - since.get(signal, 0)
        running[signal], since[signal] = program, passed
    for signal, programs in held.items():
        signals[signal] = programs.most_common(1)[0][0]
    within = tuple(
        each for each in roads.signal_switches if sorted_times_s[0] < each[0] <= sorted_times_s[-1]
    )
    return replace(roads, signals=signals, signal_switches=within)
