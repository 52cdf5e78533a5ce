"""The lean loader for a scenario's files."""

from collections.abc import Callable

import numpy as np

from sumo_bisos._support.arrays import Bools, Ragged
from sumo_bisos._support.errors import InputError
from sumo_bisos.formats.demand import DemandFiles
from sumo_bisos.formats.network.interiors import read_interiors
from sumo_bisos.formats.sumocfg import Config
from sumo_bisos.formats.xml import parse_time
from sumo_bisos.loading.lean import LATEST_S, LeanLoader
from sumo_bisos.loading.micro.drivers import Rules
from sumo_bisos.scenario.roads import Roads
from sumo_bisos.simulator.run import horizon_s


def lean_loader(
    files: DemandFiles,
    roads: Roads,
    given: Callable[[], Ragged],
    driving: Bools,
    is_coarse: bool = False,
) -> LeanLoader:
    """`given` gives the edges that stand for the input's routes."""
    config, fleet, rules = files.config, files.fleet, rules_of(files.config)
    interiors = read_interiors(config.net_file if "net-file" in config.options else None, roads)
    until_s = horizon_s(config, fleet.last_start_s(driving))
    if until_s > LATEST_S:
        raise InputError(
            f"{config.path or config.net_file}: the vehicles drive beyond {LATEST_S:,} s, where the dynamic "
            "search's clock ends. Let the scenario begin earlier, or use --refine 0."
        )
    copies = np.where(driving, config.scale or 1.0, 0.0)
    return LeanLoader(roads, interiors, fleet, given, copies, rules, until_s, is_coarse)


def rules_of(config: Config) -> Rules:
    usual = Rules()
    return Rules(
        config.options.get("default.departlane", usual.depart_lane),
        config.options.get("default.departspeed", usual.depart_speed),
        parse_time(config.options.get("time-to-teleport", str(usual.teleport_s))),
        float(config.options.get("default.speeddev", usual.speed_deviation)),
    )
