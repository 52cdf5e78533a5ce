"""The lean loader for a scenario's files, and what it does not model of them."""

from collections.abc import Iterator

import numpy as np

from sumo_bisos._support.arrays import Bools, Ragged
from sumo_bisos.formats.demand import DemandFiles
from sumo_bisos.formats.network.interiors import read_interiors
from sumo_bisos.formats.xml import parse_time
from sumo_bisos.loading.lean.drivers import Rules
from sumo_bisos.loading.lean.loader import LeanLoader
from sumo_bisos.scenario.roads import Roads
from sumo_bisos.simulator.run import horizon_s

# Options that change how SUMO's vehicles drive, with the values at which they do not.
_OTHER_DRIVING = {
    "step-length": "1", "step-method.ballistic": "false", "default.action-step-length": "0",
    "default.carfollowmodel": "Krauss", "lateral-resolution": "-1", "lanechange.duration": "0",
    "mesosim": "false", "time-to-impatience": "180", "ignore-junction-blocker": "-1", "eager-insert": "false",
    "max-depart-delay": "-1", "max-num-vehicles": "-1", "random-depart-offset": "0", "load-state": "",
    "time-to-teleport.remove": "false",
}  # fmt: skip
_SIGNAL_KINDS = ("static", "actuated", "off")


def lean_loader(files: DemandFiles, roads: Roads, given: Ragged, driving: Bools) -> LeanLoader:
    """`given` are the edges that stand for the input's routes."""
    config, fleet, usual = files.config, files.fleet, Rules()
    rules = Rules(
        config.options.get("default.departlane", usual.depart_lane),
        config.options.get("default.departspeed", usual.depart_speed),
        parse_time(config.options.get("time-to-teleport", str(usual.teleport_s))),
        float(config.options.get("default.speeddev", usual.speed_deviation)),
    )
    interiors = read_interiors(config.net_file if "net-file" in config.options else None, roads)
    last_s = float(fleet.depart_s[driving].max())
    copies = np.where(driving, config.scale or 1.0, 0.0)
    return LeanLoader(roads, interiors, fleet, given, copies, rules, horizon_s(config, last_s))


def unmodelled(files: DemandFiles, roads: Roads) -> Iterator[str]:
    """Name what changes the driving in SUMO, but not in the lean loader."""
    for name, usual in _OTHER_DRIVING.items():
        if (
            files.config.options.get(name, usual).lower().removesuffix(".00").removesuffix(".0")
            != usual.lower()
        ):
            yield f"the option {name}"
    drivers = (driver for kind in files.fleet.types for driver in kind.drivers)
    yield from (
        f"the vType attribute {name}"
        for name in sorted({name for each in drivers for name in each.unmodelled})
    )
    kinds = {program.kind for program in roads.signals}
    yield from (f"the control logic of {kind} signals" for kind in sorted(kinds.difference(_SIGNAL_KINDS)))
    yield from (f"what a <{tag}> does" for tag in files.controls)
    if files.passed_through:
        yield "persons and containers"
