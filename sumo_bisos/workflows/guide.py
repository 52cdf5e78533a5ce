"""`guide`: run today's scenario under live guidance, and write the routes driven and their figures."""

from collections.abc import Mapping
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np

from sumo_bisos._support.arrays import Ragged
from sumo_bisos._support.errors import InputError
from sumo_bisos._support.progress import log_notes, log_progress
from sumo_bisos.formats.demand import read_demand
from sumo_bisos.formats.json_files import write_json
from sumo_bisos.formats.publishing import publishing, require_own
from sumo_bisos.formats.sumocfg import read_config
from sumo_bisos.formats.tables import as_text, write_table
from sumo_bisos.formats.writing.scenario_files import write_scenario
from sumo_bisos.live.listener import Briefing
from sumo_bisos.results.folder import protect_inputs
from sumo_bisos.scenario.fleet import Fleet
from sumo_bisos.simulator import gui
from sumo_bisos.simulator.install import sumo_notes, sumo_version
from sumo_bisos.simulator.outcome import FATES, Run
from sumo_bisos.simulator.road_use import slice_for
from sumo_bisos.simulator.run import Replay, simulate
from sumo_bisos.validation.baselines import Baselines
from sumo_bisos.validation.compare import run_figures
from sumo_bisos.workflows.earlier_day import brief_for
from sumo_bisos.workflows.stored import opened

GUIDED_VERSION = 1
GUIDED_FILES = ("guided.json", "guided.csv", "guided.rou.xml", "guided.sumocfg")
_COLUMNS = ("depart_s", "journey_s", "wait_s", "time_loss_s", "distance_m")
_PROGRESS_S = 600  # of the simulated time, between two lines


def guide(
    source: Path, earlier: Path, choices: Mapping[str, Any], seed: int, is_watched: bool, output: Path | None
) -> tuple[Path, dict[str, Any]]:
    """Return the output folder and the content of its guided.json. `choices` are options of `optimize`."""
    with opened(source, output) as (scenario, directory):
        if is_watched:
            gui.require_display()
        require_own(directory, GUIDED_FILES)
        briefing = brief_for(scenario, earlier, choices)._replace(colours=is_watched)
        # Today's demand serves to count and to write. The guide never sees it.
        demand = read_demand(scenario.config, scenario.roads)
        protect_inputs(directory, [source, *demand.input_files], GUIDED_FILES)
        _require_guided_types(briefing, demand.fleet)
        today = Baselines(demand, scenario.roads, {}, False, directory / "baselines")
        run = _run(today, briefing, seed, is_watched)

        log_progress("write")
        figures = {name: each for name, each in run_figures(run).items() if name != "co2_kg"}
        content: dict[str, Any] = {
            "format_version": GUIDED_VERSION,
            "scenario": str(source),
            "earlier_day": str(earlier),
            "sumo_version": sumo_version(),
            "seed": seed,
            **figures,
            "gridlock": run.gridlock,
            "guidance": run.guidance,
            "seconds": round(run.seconds, 3),
            "notes": [*demand.notes, *sumo_notes(), *run.guidance["failures"]],
        }
        with publishing(directory, ["guided.skipped.rou.xml"]) as draft:
            write_scenario(demand, scenario.roads, _driven(run, today), draft, stem="guided")
            _write_journeys(draft / "guided.csv", run)
            content = write_json(draft / "guided.json", content)
    log_notes(content["notes"])
    return directory, content


def _require_guided_types(briefing: Briefing, today: Fleet) -> None:
    names = {name for kind in (*briefing.day.fleet.types, *today.types) for name in (kind.id, *kind.members)}
    for name in sorted(briefing.guidance.guided_types - names):
        raise InputError(f"--guided-types names '{name}', which no vehicle has. Check the spelling.")


def _run(today: Baselines, briefing: Briefing, seed: int, is_watched: bool) -> Run:
    population, depart_s = today.population, sorted(today.population.depart_s.values())
    replay = Replay(
        config=read_config(today.given),
        seed=seed,
        horizon_s=population.horizon_s,
        slice_s=slice_for(depart_s),
        attend=briefing.attend,
        is_watched=is_watched,
        report=partial(_log_clock, depart_s),
    )
    log_progress("simulate")
    return population.count(simulate(replay))


def _log_clock(depart_s: list[float], now_s: float) -> None:
    minutes = int(now_s // _PROGRESS_S * _PROGRESS_S // 60)
    share = float(np.searchsorted(depart_s, now_s)) / max(len(depart_s), 1)
    log_progress("simulate", f"{minutes // 60}:{minutes % 60:02} on the scenario's clock", share)


def _driven(run: Run, today: Baselines) -> Ragged:
    """Return by vehicle the edges that it drove. One that never entered has none."""
    index, row_of = today.roads.edge_index, {name: row for row, name in enumerate(run.ids)}
    edges = np.array([index.get(name, -1) for name in run.edge_ids], np.int32)[run.route_edges]
    routes = Ragged(run.route_first, edges)
    rows = (routes.row(row_of[name]) if name in row_of else edges[:0] for name in today.demand.fleet.ids)
    return Ragged.of(row[row >= 0] for row in rows)


def _write_journeys(path: Path, run: Run) -> None:
    columns = (getattr(run, name).round(2).tolist() for name in _COLUMNS)
    rows = zip(map(as_text, run.ids), *columns, (FATES[fate] for fate in run.fate), strict=True)
    write_table(path, ["id", *_COLUMNS, "fate"], rows)
