"""An output folder, opened as the earlier day of live guidance."""

from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from sumo_bisos._options import OptimizeOptions
from sumo_bisos._support.errors import InputError
from sumo_bisos.formats.demand import read_demand
from sumo_bisos.formats.network.interiors import read_interiors
from sumo_bisos.live.earlier_day import EarlierDay, lane_names, require_network
from sumo_bisos.live.parameters import Guidance
from sumo_bisos.results.folder import read_summary
from sumo_bisos.results.settings import from_json
from sumo_bisos.results.summary import SUMMARY_VERSION
from sumo_bisos.scenario.fleet import Fleet
from sumo_bisos.workflows.lean import rules_of
from sumo_bisos.workflows.load import File, SumoInput, load_input, simulable
from sumo_bisos.workflows.preparation import own_costs


def open_earlier_day(folder: Path, choices: Mapping[str, Any]) -> tuple[EarlierDay, Guidance]:
    """`choices` are options of `optimize`. Each that is None is as the folder was optimized."""
    options = replace(_options_of(folder), **{name: each for name, each in choices.items() if each is not None})
    scenario = load_input(folder / "optimized.sumocfg")
    assert isinstance(scenario, SumoInput)
    config, roads = scenario.config, scenario.roads
    files = read_demand(config, roads, seed=options.seed, ignore_errors=True)
    fleet = files.fleet
    day = EarlierDay(
        name=str(folder),
        roads=roads,
        interiors=read_interiors(config.net_file, roads),
        rules=rules_of(config),
        own_costs=own_costs(files, roads, options),
        fleet=fleet,
        scale=config.scale or 1.0,
        begin_s=config.begin_s,
        end_s=config.end_s,
    )
    members = (name for kind in fleet.types if kind.id in options.guided_types for name in kind.members)
    guided_types = frozenset((*options.guided_types, *members))
    return day, Guidance(options.compliance, guided_types, options.max_detour, options.no_loops, options.seed)


def today_on(day: EarlierDay, source: File) -> SumoInput:
    """Return a scenario that SUMO can run, if it has the earlier day's network."""
    today = simulable(load_input(source))
    lengths_m = dict(zip(lane_names(today.roads), today.roads.lane_length_m.tolist(), strict=True))
    require_network(day, str(today.config.net_file), lengths_m, lengths_m.__getitem__)
    return today


def require_guided_types(guidance: Guidance, day: EarlierDay, today: Fleet) -> None:
    names = {name for kind in (*day.fleet.types, *today.types) for name in (kind.id, *kind.members)}
    for name in sorted(guidance.guided_types - names):
        raise InputError(f"--guided-types names '{name}', which no vehicle has. Check the spelling.")


def _options_of(folder: Path) -> OptimizeOptions:
    summary = read_summary(folder)
    if "parameters" not in summary or not (folder / "optimized.sumocfg").is_file():
        raise InputError(
            f"{folder} holds no optimized SUMO scenario. Give the folder that `sumo-bisos optimize` wrote for "
            "an earlier day."
        )
    if summary.get("format_version") != SUMMARY_VERSION:
        raise InputError(f"{folder} was written by a later release. Upgrade sumo-bisos.")
    return replace(OptimizeOptions(**from_json(summary["parameters"])), method=OptimizeOptions.method)
