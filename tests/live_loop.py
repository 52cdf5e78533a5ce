"""A user's own TraCI loop on the town with two ways."""

import subprocess
from contextlib import contextmanager
from itertools import count
from statistics import fmean
from types import SimpleNamespace

import traci
from fork import fork, refined

from sumo_bisos import Guide
from sumo_bisos.simulator._driver import reserved_port
from sumo_bisos.simulator.install import sumo_binary, sumo_environment

ENTER = 'departLane="best" departSpeed="max"'
NEAR = '<route id="near" edges="in short1 short2 out"/>'
_labels = map("loop{}".format, count())


def commuters(number, begin_s=0, end_s=600, name="car", more=""):
    """Vehicles that would all take the short way, which carries about 330 in 600 s."""
    return "\n".join(
        f'<vehicle id="{name}{at}" route="near" depart="{begin_s + at * (end_s - begin_s) / number:.1f}" '
        f"{ENTER} {more}/>"
        for at in range(number)
    )


def earlier_day(folder, routes=None, **options):
    routes = routes or NEAR + commuters(400, name="old")
    return refined(fork(folder, routes), refine=0, dynamic=True, **options).directory


@contextmanager
def running(config, *arguments):
    label = next(_labels)
    command = [str(sumo_binary("sumo")), "-c", str(config), "--no-step-log", "--no-warnings", *arguments]
    with reserved_port() as port:
        server = subprocess.Popen([*command, "--remote-port", str(port)], env=sumo_environment())
        sumo = traci.connect(port, numRetries=1000, proc=server, waitBetweenRetries=0.02, label=label)
    try:
        yield sumo
    finally:
        sumo.close()


def drive(sumo, script=lambda sumo, now_s: None):
    """Return by vehicle its last route and its departure, the mean journey, and each change of a route."""
    routes, depart_s, journeys_s, changes = {}, {}, [], []
    while sumo.simulation.getMinExpectedNumber():
        script(sumo, sumo.simulation.getTime())
        sumo.simulationStep()
        now_s = sumo.simulation.getTime()
        assert now_s < 7200
        for name in sumo.simulation.getDepartedIDList():
            depart_s[name] = now_s - sumo.vehicle.getDepartDelay(name)
        journeys_s += [now_s - depart_s[name] for name in sumo.simulation.getArrivedIDList()]
        for name in sumo.vehicle.getIDList() if now_s % 10 == 0 else ():
            if (route := sumo.vehicle.getRoute(name)) != routes.get(name):
                routes[name] = route
                changes.append((now_s, name, route))
    far = {name for name, route in routes.items() if "long" in route}
    return SimpleNamespace(
        routes=routes, far=far, depart_s=depart_s, mean_s=fmean(journeys_s), changes=changes
    )


def guided(config, earlier, script=lambda sumo, now_s: None, **options):
    with running(config) as sumo:
        guide = Guide(earlier, sumo, **options)
        sumo.addStepListener(guide)
        day = drive(sumo, script)
    day.figures = guide.figures()
    assert day.figures["failures"] == []
    return day


def unguided(config, script=lambda sumo, now_s: None):
    with running(config) as sumo:
        return drive(sumo, script)
