"""A script that steps one SUMO run through libsumo or TraCI, lists its vehicles and watches for gridlock.

Usage: _driver.py libsumo|traci TIMING SUMO ARGUMENTS..., with a `Timing` as JSON. It writes outcome.json to
the working directory. SUMO runs freely between two looks, unless it is to be asked after each step.
The script imports nothing of this package, so that a run starts as quickly as plain `sumo`, unless that
directory holds the pickled maker of a step listener.
"""

import json
import os
import pickle
import random
import socket
import sys
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import partial
from importlib import import_module, util
from operator import itemgetter
from pathlib import Path
from typing import Any, NamedTuple

ATTENDANT_FILE, CLOCK_FILE = "_attendant.pickle", "_clock.txt"
LOOK_EVERY_S, LONGEST_PAUSE_S = 60.0, 3600.0  # the pause between looks grows while the roads stay empty
# Gridlock: for GRIDLOCK_S, at least STANDING_SHARE of at least LEAST_VEHICLES stand still at every look,
# and too few arrive to clear them before the horizon. Ten minutes is twice SUMO's wait before a teleport.
GRIDLOCK_S = 600.0
STANDING_SHARE = 0.9
LEAST_VEHICLES = 10
# The vehicles are asked in random order, until more than a share of them, and so many besides, are moving.
FLOWING_SHARE, FLOWING_VEHICLES = 0.25, 4
HALTING_MPS = 0.1  # SUMO's own threshold
SIGNALLED = 128  # as in a shell, the status is this plus the signal that has ended SUMO

News = tuple[float, Sequence[str], Sequence[str]]  # the time, and who has just been loaded and has entered


class Timing(NamedTuple):
    end_s: float  # of the departures
    horizon_s: float
    is_stepwise: bool  # only then does the census learn when each vehicle was due
    most_vehicle_s: float  # the run has lost once its vehicles have together taken longer


def count(sumo: Any, statistic: str) -> int:
    return int(sumo.simulation.getParameter("", f"stats.{statistic}"))


class Look(NamedTuple):
    """The numbers of vehicles at one time."""

    time_s: float
    running: int
    waiting: int  # to enter
    arrived: int

    @property
    def under_way(self) -> int:
        return self.running + self.waiting


def look_at(sumo: Any, now_s: float) -> Look:
    running, waiting, inserted = (
        count(sumo, f"vehicles.{each}") for each in ("running", "waiting", "inserted")
    )
    return Look(now_s, running, waiting, inserted - running)


class GridlockWatch:
    def __init__(self, sumo: Any, horizon_s: float) -> None:
        self._sumo, self._horizon_s = sumo, horizon_s
        self._since: Look | None = None  # at which the standstill began

    def _standing(self) -> list[str]:
        """Return the vehicles that stand still, other than at a stop; none if enough others move."""
        vehicle, standing, moving = self._sumo.vehicle, [], 0
        names = vehicle.getIDList()
        for asked, name in enumerate(random.Random(0).sample(names, len(names))):
            if vehicle.getSpeed(name) >= HALTING_MPS:
                moving += 1
                if moving > FLOWING_SHARE * asked + FLOWING_VEHICLES:
                    return []
            elif not vehicle.getStopState(name):
                standing.append(name)
        return (
            standing
            if len(standing) >= max(LEAST_VEHICLES, STANDING_SHARE * (len(standing) + moving))
            else []
        )

    def _clears(self, vehicles: int, arrivals: int, within_s: float, now_s: float) -> bool:
        """Return whether arrivals at this rate would clear so many vehicles before the horizon."""
        return arrivals / within_s * (self._horizon_s - now_s) >= vehicles

    def gridlock(self, earlier: Look, look: Look) -> dict[str, Any] | None:
        """Return the facts of a gridlock, if there is one at this look."""
        # Where the latest arrivals alone rule it out, no vehicle needs to be asked.
        is_flowing = self._clears(look.under_way, look.arrived - earlier.arrived, GRIDLOCK_S, look.time_s)
        if is_flowing or not (standing := self._standing()):
            self._since = None
            return None
        since = self._since = self._since or look
        stood_s, arrivals = look.time_s - since.time_s, look.arrived - since.arrived
        if stood_s < GRIDLOCK_S or self._clears(len(standing) + look.waiting, arrivals, stood_s, look.time_s):
            return None
        edges = Counter(self._sumo.vehicle.getRoadID(name) for name in standing)
        return {
            "since_s": since.time_s,
            "standing": len(standing),
            "waiting": look.waiting,
            "edges": edges.most_common(5),
        }


class Census:
    """The vehicles that plain `sumo` would try to insert.

    Its outputs pass over some, such as discarded ones.
    """

    def __init__(self, sumo: Any, is_stepwise: bool) -> None:
        self._sumo, self._step_s, self._is_stepwise = sumo, sumo.simulation.getDeltaT(), is_stepwise
        self.planned_s: dict[str, float | None] = {}
        self.has_intruders = False  # that came although it was closed
        self.entered: list[str] = list(sumo.vehicle.getIDList())  # from a saved state
        self.is_closed = False
        self._uses: Counter[str] = Counter()
        self._unknown_id = getattr(sumo, "TraCIException", None) or sys.modules["traci"].TraCIException

    def update(self, now_s: float, loaded: Sequence[str], departed: Sequence[str]) -> None:
        vehicle = self._sumo.vehicle
        if loaded:
            if self.is_closed:  # flows of persons go on bringing their cars
                remaining = set(loaded).intersection(vehicle.getLoadedIDList())
                self.has_intruders |= bool(remaining or set(loaded).intersection(departed))
                self._remove(remaining)
            else:
                for name in loaded:
                    self._add(name, now_s)
        self.entered += departed

    def close(self) -> None:
        """Take away the vehicles that are not yet due or still lack their driver, and let no more come."""
        due = self._sumo.simulation.getPendingVehicles()
        self._remove(set(self._sumo.vehicle.getLoadedIDList()).difference(self.entered, due))
        self._sumo.simulation.setScale(0)
        self.is_closed = True

    def _add(self, name: str, now_s: float) -> None:
        try:
            planned_s = self._due_s(name, now_s) if self._is_stepwise else None
        except self._unknown_id:  # gone in the step in which it was loaded
            if self._was_for_routing(name) or self._thins():
                return
            planned_s = now_s - self._step_s
        uses = self._uses[name] = self._uses[name] + 1
        key = f"{name.removesuffix('_0')}_{uses - 1}" if uses > 1 else name  # as `outcome.CarNames` has it
        self.planned_s[key] = planned_s

    def _due_s(self, name: str, now_s: float) -> float:
        entered_s = self._sumo.vehicle.getDeparture(name)
        return (now_s if entered_s < 0 else entered_s) - self._sumo.vehicle.getDepartDelay(name)

    def _was_for_routing(self, name: str) -> bool:
        """Return whether SUMO made this vehicle only to weigh a mode that its person then did not take."""
        try:
            self._sumo.person.getTypeID(name.rpartition("_")[0])
        except self._unknown_id:
            return False
        return True

    def _remove(self, names: set[str]) -> None:
        for name in sorted(names):
            self._sumo.vehicle.remove(name)
            if self._uses[name] <= 1:
                self.planned_s.pop(name, None)

    def _thins(self) -> bool:
        """Return whether a scale below 1 has SUMO load vehicles only to drop them."""
        types = self._sumo.vehicletype
        return self._sumo.simulation.getScale() * min(map(types.getScale, types.getIDList())) < 1


def attendant(sumo: Any) -> Any:
    """Return the step listener that is to attend this run, if there is one."""
    if not os.path.exists(ATTENDANT_FILE):
        return None
    sys.path[0] = str(Path(__file__).parents[2])  # the very package that has started this script
    return pickle.loads(Path(ATTENDANT_FILE).read_bytes())(sumo)


def drive(sumo: Any, news: Callable[[], News], timing: Timing) -> dict[str, Any]:
    """Run until the vehicles that are due before `end_s` have left, or else to a gridlock or the horizon.

    A run that has lost ends too. That is not known beside calibrators, whose vehicles do not count.
    """
    end_s, horizon_s, is_stepwise, most_vehicle_s = timing
    calibrators, vehicle_s, has_lost = sumo.calibrator.getIDList(), 0.0, False
    census, watch, gridlock = Census(sumo, is_stepwise), GridlockWatch(sumo, horizon_s), None
    listener = attendant(sumo)
    now_s, pause_s = sumo.simulation.getTime(), LOOK_EVERY_S
    look = look_at(sumo, now_s)
    census.update(*news())
    while now_s < horizon_s and not (gridlock or has_lost):
        if now_s >= end_s and not census.is_closed:
            census.close()
        next_look_s = min(look.time_s + pause_s, horizon_s if census.is_closed else end_s, horizon_s)
        sumo.simulation.step(0.0 if is_stepwise else next_look_s)
        now_s, loaded, departed = news()
        census.update(now_s, loaded, departed)
        if listener:
            listener.step()
        if now_s >= look.time_s + pause_s:
            earlier, look = look, look_at(sumo, now_s)
            if listener:
                Path(CLOCK_FILE).write_text(str(now_s))
            if not (
                sumo.vehicle.getLoadedIDList() if census.is_closed else sumo.simulation.getMinExpectedNumber()
            ):
                break
            gridlock = watch.gridlock(earlier, look) if now_s < horizon_s else None
            vehicle_s += min(earlier.under_way, look.under_way) * (now_s - earlier.time_s)
            has_lost = vehicle_s > most_vehicle_s and not calibrators
            is_empty = not (departed or is_stepwise or look.running)
            pause_s = min(2 * pause_s, LONGEST_PAUSE_S) if is_empty else LOOK_EVERY_S
    if not census.is_closed:
        census.close()
    return {
        "end_s": now_s,
        "teleports": count(sumo, "teleports.total"),
        "gridlock": gridlock,
        "has_lost": has_lost,
        "planned_s": census.planned_s,
        "entered": census.entered,
        "has_intruders": census.has_intruders,
        "calibrators": calibrators,
        "guidance": listener.figures() if listener else {},
    }


def asked_news(sumo: Any) -> News:
    simulation = sumo.simulation
    return simulation.getTime(), simulation.getLoadedIDList(), simulation.getDepartedIDList()


def subscribed_news(sumo: Any) -> Callable[[], News]:
    """The news then come with TraCI's answer to a step, which saves three messages in four.

    But SUMO gathers them in every step, even in those through which it runs freely.
    """
    from traci import constants

    wanted = constants.VAR_TIME, constants.VAR_LOADED_VEHICLES_IDS, constants.VAR_DEPARTED_VEHICLES_IDS
    sumo.simulation.subscribe(wanted)
    return lambda: itemgetter(*wanted)(sumo.simulation.getSubscriptionResults())


def through_libsumo(command: list[str], timing: Timing) -> dict[str, Any]:
    # The package's __init__ imports traci, sumolib and numpy, which takes longer than a small run. It is
    # skipped except on Windows, where it also says where the DLLs are, and where a listener needs them all.
    if not (hasattr(os, "add_dll_directory") or os.path.exists(ATTENDANT_FILE)):
        spec = util.find_spec("libsumo")
        assert spec is not None
        sys.modules["libsumo"] = util.module_from_spec(spec)
    sumo = import_module("libsumo.libsumo")

    try:
        sumo.simulation.start(command)
        outcome = drive(sumo, partial(asked_news, sumo), timing)
        sumo.simulation.close()
    except (sumo.TraCIException, sumo.FatalTraCIError) as error:
        sys.exit(f"Error: {error}")
    return outcome


@contextmanager
def reserved_port() -> Iterator[int]:
    """Give a port on which SUMO can listen, and which no other program is dealt meanwhile.

    Linux deals out ports at random, so a freed one may be gone before SUMO has started. But it lets SUMO
    share one with a socket that does not listen. Other systems deal them out in turn, and do not share.
    """
    with socket.socket() as holder:
        holder.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
        holder.bind(("", 0))  # SUMO needs it free on every address
        port = holder.getsockname()[1]
        if sys.platform != "linux":
            holder.close()
        yield port


def through_traci(command: list[str], timing: Timing) -> dict[str, Any]:
    with reserved_port() as port:
        return through_port(port, command, timing)


def through_port(port: int, command: list[str], timing: Timing) -> dict[str, Any]:
    import subprocess

    server = subprocess.Popen([*command, "--remote-port", str(port)], stdin=subprocess.DEVNULL)
    if not os.path.exists(ATTENDANT_FILE):  # sumolib does without these, and starts in a third of the time
        sys.modules.update(dict.fromkeys(["numpy", "pyproj"]))  # type: ignore[arg-type]
    import traci  # while SUMO starts

    try:
        sys.stdout = None  # traci prints every attempt to connect
        sumo = traci.connect(port, numRetries=10**6, proc=server, waitBetweenRetries=0.01)
        news = subscribed_news(sumo) if timing.is_stepwise else partial(asked_news, sumo)
        outcome = drive(sumo, news, timing)
        sumo.close()
    except (traci.TraCIException, traci.FatalTraCIError, OSError) as error:
        try:
            status = server.wait(5)  # SUMO has printed the reason, unless it has crashed
            sys.exit(SIGNALLED - status if status < 0 else status or str(error))
        except subprocess.TimeoutExpired:
            sys.exit(f"Error: {error}")
    return outcome


if __name__ == "__main__":
    through = through_libsumo if sys.argv[1] == "libsumo" else through_traci
    result = through(sys.argv[3:], Timing(*json.loads(sys.argv[2])))
    with open("outcome.json", "w") as file:
        json.dump(result, file)
