"""An output folder, opened as the earlier day of live guidance."""

import hashlib
import json
from collections.abc import Iterable, Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from sumo_bisos._options import OptimizeOptions
from sumo_bisos._support.errors import InputError
from sumo_bisos.formats.demand import read_demand
from sumo_bisos.formats.earlier_routes import driven_routes, earlier_route_files, read_earlier_routes
from sumo_bisos.formats.network import read_roads
from sumo_bisos.formats.network.interiors import read_interiors
from sumo_bisos.formats.publishing import file_sha256
from sumo_bisos.formats.sumocfg import Config, config_with, read_options, split_list
from sumo_bisos.live.earlier_day import EarlierDay, lane_names, other_network, require_network
from sumo_bisos.live.listener import Briefing
from sumo_bisos.live.parameters import Guidance
from sumo_bisos.results.folder import read_summary
from sumo_bisos.results.lessons import FRICTION, LOCK_RISKS, read_friction, read_lock_risks
from sumo_bisos.results.lookup import read_edge_figures
from sumo_bisos.results.settings import differing
from sumo_bisos.results.staleness import cost_files
from sumo_bisos.results.stored import stored_options
from sumo_bisos.scenario.fleet import Fleet
from sumo_bisos.workflows.lean import rules_of
from sumo_bisos.workflows.load import SumoInput
from sumo_bisos.workflows.preparation import own_costs


def open_earlier_day(folder: Path, choices: Mapping[str, Any], todays_files: Iterable[Path]) -> Briefing:
    """`choices` are options of `optimize`. Each that is None is as the folder was optimized.

    If the folder's network or additional files have moved, those of `todays_files` with their names serve.
    """
    summary = read_summary(folder)
    chosen = {name: each for name, each in choices.items() if each is not None}
    options = replace(_options_of(folder, summary), **chosen)
    config = _config_of(folder, todays_files)
    roads = read_roads(config.net_file, config.additional_files, config.options)
    for edge in sorted(read_edge_figures(folder, summary, "after").keys() ^ roads.edge_index.keys()):
        raise other_network(str(folder), str(config.net_file), f"only one of them has the edge '{edge}'")

    files = read_demand(config, roads, seed=options.seed, ignore_errors=True)
    fleet = files.fleet
    if driven_routes(folder):
        fleet = replace(fleet, given=read_earlier_routes(folder, roads, fleet))
    day = EarlierDay(
        name=str(folder),
        roads=roads,
        interiors=read_interiors(config.net_file, roads),
        rules=rules_of(config),
        own_costs=own_costs(files, roads, options),
        lock_risk_s=read_lock_risks(folder, roads) if summary["simulations"] else None,
        friction=read_friction(folder, roads),
        fleet=fleet,
        scale=config.scale or 1.0,
        begin_s=config.begin_s,
        end_s=config.end_s,
    )
    return Briefing(day, _guidance(options, fleet), _digest(folder, summary, options))


def brief_for(today: SumoInput, folder: Path, choices: Mapping[str, Any]) -> Briefing:
    """Open the earlier day, and refuse it before any run unless it has today's network."""
    briefing = open_earlier_day(folder, choices, [today.config.net_file, *today.config.additional_files])
    lengths_m = dict(zip(lane_names(today.roads), today.roads.lane_length_m.tolist(), strict=True))
    require_network(briefing.day, str(today.config.net_file), lengths_m, lengths_m.__getitem__)
    return briefing


def _options_of(folder: Path, summary: dict[str, Any]) -> OptimizeOptions:
    if not (summary and (folder / "optimized.sumocfg").is_file()):
        raise InputError(
            f"{folder} holds no optimized SUMO scenario. Give the folder that `sumo-bisos optimize` wrote "
            "for an earlier day."
        )
    if not (options := stored_options(summary)):
        raise InputError(f"This release cannot read {folder / 'summary.json'}. Upgrade, or optimize again.")
    return replace(options, method=OptimizeOptions.method)  # no other goes with a cap on detours


def _config_of(folder: Path, todays_files: Iterable[Path]) -> Config:
    path, by_name = folder / "optimized.sumocfg", {file.name: str(file) for file in todays_files}
    options = read_options(path)
    for option in options.keys() & {"net-file", "additional-files"}:
        files = map(Path, split_list(options[option]))
        found = (str(file) if file.exists() else by_name.get(file.name, str(file)) for file in files)
        options[option] = ",".join(found)
    return config_with(path, options)


def _guidance(options: OptimizeOptions, fleet: Fleet) -> Guidance:
    members = (name for kind in fleet.types if kind.id in options.guided_types for name in kind.members)
    guided_types = frozenset((*options.guided_types, *members))
    return Guidance(options.compliance, guided_types, options.max_detour, options.no_loops, options.seed)


def _digest(folder: Path, summary: dict[str, Any], options: OptimizeOptions) -> str:
    files = map(
        file_sha256,
        [*earlier_route_files(folder), folder / LOCK_RISKS, folder / FRICTION, *cost_files(options)],
    )
    content = [summary["inputs_sha256"], differing(options), *files]
    return hashlib.sha256(json.dumps(content).encode()).hexdigest()
