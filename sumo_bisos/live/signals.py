"""The signals as they are now: their phases, and the programs by which they are forecast."""

from dataclasses import replace

import numpy as np

from sumo_bisos._support.arrays import Floats, Longs
from sumo_bisos.live.connection import Sumo
from sumo_bisos.scenario.roads import SignalProgram

FIXED_TIME, SWITCHED_OFF = 0, "off"  # TraCI's type and name of such programs
ON_TIME_S = 2.0
# A signal under outside control is taken for an actuated one, whose greens last from the first of these
# seconds to the second of these times their usual length.
SHORTEST_GREEN_S, LONGEST_GREEN = 5.0, 1.5


class SignalWatch:
    def __init__(self, sumo: Sumo, programs: list[SignalProgram]) -> None:
        self._lights, self.programs = sumo.trafficlight, list(programs)
        self._exist = set(self._lights.getIDList())
        self._running: dict[str, str] = {}  # by signal: the name of its program at the last look

    def look(self, now_s: float) -> tuple[Longs, Floats]:
        """Return by signal its phase, or -1, and the time spent in it. `programs` then fits what they do."""
        phases, spent_s = np.full(len(self.programs), -1), np.zeros(len(self.programs))
        for signal, program in enumerate(self.programs):
            if program.id in self._exist:
                self.programs[signal], phases[signal], spent_s[signal] = self._look_at(program, now_s)
        return phases, spent_s

    def _look_at(self, program: SignalProgram, now_s: float) -> tuple[SignalProgram, int, float]:
        lights, name = self._lights, program.id
        running, state = lights.getProgram(name), lights.getRedYellowGreenState(name)
        if is_new := running != self._running.get(name):
            self._running[name], program = running, self._as_running(program, running)
        if program.kind == SWITCHED_OFF:
            return program, -1, 0.0
        if state not in program.states:
            return _as_actuated(program), -1, 0.0
        phase = lights.getPhase(name) if program.states.count(state) > 1 else -1
        phase = phase if program.states[phase : phase + 1] == (state,) else program.states.index(state)
        if _is_adaptive(program):
            return program, phase, lights.getSpentDuration(name)

        spent_s = program.durations_s[phase] - (lights.getNextSwitch(name) - now_s)
        cycle_s, offset_s = sum(program.durations_s), now_s - spent_s - sum(program.durations_s[:phase])
        if abs((offset_s - program.offset_s + cycle_s / 2) % cycle_s - cycle_s / 2) > ON_TIME_S:
            program = replace(program, offset_s=offset_s % cycle_s) if is_new else _as_actuated(program)
        return program, phase, max(spent_s, 0.0)

    def _as_running(self, known: SignalProgram, running: str) -> SignalProgram:
        """Return the known program, unless the running one is another that can be followed."""
        if running == SWITCHED_OFF:
            return replace(known, kind=SWITCHED_OFF)
        for logic in self._lights.getAllProgramLogics(known.id):
            if logic.programID != running:
                continue
            states = tuple(phase.state for phase in logic.phases)
            durations_s = tuple(phase.duration for phase in logic.phases)
            if len(states) == 1 and states != known.states:  # a script sets one state after another
                return _as_actuated(known)
            is_fixed = logic.type == FIXED_TIME
            if is_fixed and (
                _is_adaptive(known) or (states, durations_s) != (known.states, known.durations_s)
            ):
                return SignalProgram(known.id, "static", known.offset_s, durations_s, states)
            if not is_fixed and known.kind in ("static", SWITCHED_OFF):
                ranges_s = tuple((phase.minDur, phase.maxDur) for phase in logic.phases)
                return SignalProgram(known.id, "actuated", 0.0, durations_s, states, ranges_s)
        return known


def _is_adaptive(program: SignalProgram) -> bool:
    return program.kind != "static"


def _as_actuated(program: SignalProgram) -> SignalProgram:
    if _is_adaptive(program):
        return program
    ranges_s = tuple(
        (SHORTEST_GREEN_S, LONGEST_GREEN * usual_s)
        if usual_s > SHORTEST_GREEN_S and "y" not in state
        else (usual_s, usual_s)
        for usual_s, state in zip(program.durations_s, program.states, strict=True)
    )
    return replace(program, kind="actuated", ranges_s=ranges_s)
