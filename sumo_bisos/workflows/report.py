"""From a finished validation to what the report draws."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np

from sumo_bisos._support.arrays import Floats
from sumo_bisos.formats.network import read_streets
from sumo_bisos.report.data import EdgeTraffic, ReportData, Traveller
from sumo_bisos.results.stored import StoredResult
from sumo_bisos.results.tables import read_table
from sumo_bisos.scenario.roads import Roads
from sumo_bisos.simulator.outcome import Run
from sumo_bisos.validation import compare
from sumo_bisos.workflows.load import SumoInput

LISTED_CLOSINGS = 8
LISTED_TRAVELLERS = 15  # of those who gain, and of those who lose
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
    streets = read_streets(scenario.config.net_file)
    mapped = [runs["optimized"][0], *(run for run in before[:1] if run.edge_ids)]
    slice_begin_s = np.unique(np.concatenate([run.slice_begin_s for run in mapped]))
    traffic = [_edge_traffic(run, roads, slice_begin_s) for run in mapped]
    journeys = compare.matched(after, before) if before else None
    model_time_s = result.model_time_s if validation["model"] else {}
    model_s, simulated_s = compare.model_and_simulation(model_time_s, runs["optimized"])
    closings = []
    if (result.directory / "closings.csv").exists() and "live" not in validation:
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
        streets=[streets[name] for name in roads.edge_ids],
        slice_s=mapped[0].slice_s,
        slice_begin_s=slice_begin_s,
        before=traffic[1] if len(mapped) > 1 else None,
        after=traffic[0],
        travellers=_travellers(journeys, mapped[1], mapped[0], roads) if journeys and len(mapped) > 1 else [],
        time_s=time_s,
        under_way={
            name: np.mean([_under_way(run, time_s) for run in each], axis=0) for name, each in runs.items()
        },
        gain_s=journeys.gain_s if journeys else np.empty(0),
        model_s=model_s,
        simulated_s=simulated_s,
        closings=closings,
    )


def _edge_traffic(run: Run, roads: Roads, slice_begin_s: Floats) -> EdgeTraffic:
    tables = np.zeros((2, roads.edges + 1, len(slice_begin_s)))  # the last row takes edges that are not roads
    edges = np.array([roads.edge_index.get(name, -1) for name in run.edge_ids], np.int64)
    slices = np.searchsorted(slice_begin_s, run.slice_begin_s)
    tables[:, edges[:, None], slices] = run.edge_vehicles, run.edge_time_loss_s
    return EdgeTraffic(*tables[:, :-1])


def _travellers(journeys: compare.Journeys, before: Run, after: Run, roads: Roads) -> list[Traveller]:
    gain_s = journeys.gain_s
    order = np.argsort(-gain_s, kind="stable")
    order = order[np.isfinite(journeys.after_s[0, order])]  # the map shows the first seed
    winners, losers = (order[sign * gain_s[order] > compare.NOTICEABLE_S] for sign in (1, -1))

    def route(run: Run, vehicle: str) -> list[int]:
        row = run.ids.index(vehicle)
        names = (
            run.edge_ids[edge] for edge in run.route_edges[run.route_first[row] : run.route_first[row + 1]]
        )
        return [roads.edge_index[name] for name in names if name in roads.edge_index]

    return [
        Traveller(
            name := journeys.ids[at],
            float(after.depart_s[after.ids.index(name)]),
            (float(np.nanmean(journeys.before_s[:, at])), float(np.nanmean(journeys.after_s[:, at]))),
            (route(before, name), route(after, name)),
        )
        for at in (*winners[:LISTED_TRAVELLERS], *losers[-LISTED_TRAVELLERS:])
    ]


def _under_way(run: Run, time_s: Floats) -> Floats:
    departed, arrived = (
        np.searchsorted(np.sort(each), time_s, "right")
        for each in (run.depart_s, run.depart_s + run.journey_s)
    )
    return (departed - arrived).astype(np.float64)
