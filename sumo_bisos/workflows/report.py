"""From a finished validation to what the report draws."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np

from sumo_bisos._support.arrays import Floats
from sumo_bisos.formats.network import read_edge_shapes
from sumo_bisos.report.data import EdgeTraffic, ReportData
from sumo_bisos.results.stored import StoredResult
from sumo_bisos.results.tables import read_table
from sumo_bisos.scenario.roads import Roads
from sumo_bisos.simulator.outcome import Run
from sumo_bisos.validation import compare
from sumo_bisos.workflows.load import SumoInput

LISTED_CLOSINGS = 8
TIME_POINTS = 240


def report_data(
    scenario: SumoInput, result: StoredResult, all_runs: Mapping[str, list[Run]], validation: dict[str, Any]
) -> ReportData:
    roads = scenario.roads
    runs = {name: flowing for name, each in all_runs.items() if (flowing := compare.flowing(each))}
    reference = next(
        (name for name, each in validation["comparisons"].items() if "differences" in each), None
    )
    after, before = (
        compare.on_same_seeds(runs["optimized"], runs[reference]) if reference else (runs["optimized"], [])
    )
    every = [run for each in runs.values() for run in each]
    time_s = np.linspace(
        min(run.depart_s.min() for run in every),
        max((run.depart_s + run.journey_s).max() for run in every) - 1,
        TIME_POINTS,
    )
    shapes = read_edge_shapes(scenario.config.net_file)
    model_s, simulated_s = compare.model_and_simulation(result.model_time_s, runs["optimized"])
    closings = []
    if (result.directory / "closings.csv").exists():
        closings = read_table(
            result.directory / "closings.csv",
            "edge",
            ("begin_s", "end_s", "vehicles", "time_saved_s"),
            LISTED_CLOSINGS,
        )
    source = Path(validation["scenario"]).absolute()
    return ReportData(
        name=f"{source.parent.name}/{source.name}",
        validation=validation,
        summary=result.summary,
        reference=reference,
        edge_ids=roads.edge_ids,
        edge_shapes=[shapes[name] for name in roads.edge_ids],
        before=_edge_traffic(before[0], roads) if before and before[0].edge_ids else None,
        after=_edge_traffic(runs["optimized"][0], roads),
        time_s=time_s,
        under_way={
            name: np.mean([_under_way(run, time_s) for run in each], axis=0) for name, each in runs.items()
        },
        gain_s=compare.matched(after, before).gain_s if before else np.empty(0),
        model_s=model_s,
        simulated_s=simulated_s,
        closings=closings,
    )


def _edge_traffic(run: Run, roads: Roads) -> EdgeTraffic:
    totals = np.zeros((2, roads.edges + 1))  # the last takes edges that are not roads
    edges = [roads.edge_index.get(name, -1) for name in run.edge_ids]
    totals[:, edges] = run.edge_vehicles, run.edge_time_loss_s
    return EdgeTraffic(*totals[:, :-1])


def _under_way(run: Run, time_s: Floats) -> Floats:
    departed, arrived = (
        np.searchsorted(np.sort(each), time_s, "right")
        for each in (run.depart_s, run.depart_s + run.journey_s)
    )
    return (departed - arrived).astype(np.float64)
