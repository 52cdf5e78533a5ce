"""summary.json, whose version is that of its whole folder."""

import json
import os
from collections.abc import Mapping
from dataclasses import asdict
from importlib.metadata import PackageNotFoundError, version
from pathlib import Path
from statistics import fmean
from typing import Any

from sumo_bisos._options import OptimizeOptions
from sumo_bisos._support.arrays import Ragged
from sumo_bisos.assignment.dynamic.search import Iteration
from sumo_bisos.assignment.interface import Progress, Solution
from sumo_bisos.formats.atomic import atomic_write
from sumo_bisos.formats.demand.records import DemandFiles
from sumo_bisos.refinement.refiner import Refinement
from sumo_bisos.scenario.demand import Selection, VehicleDemand

SUMMARY_VERSION = 1
HISTORY_ROWS = 400


def write_summary(
    directory: Path, options: OptimizeOptions, solution: Solution, figures: dict[str, Any],
    notes: list[str], seconds: Mapping[str, float], stopped: str | None,
) -> dict[str, Any]:  # fmt: skip
    """Write the file, and return its content. `figures` has the total travel time of the written routes."""
    final = solution.final
    every = -(-len(solution.history) // HISTORY_ROWS) or 1
    summary = {
        "format_version": SUMMARY_VERSION,
        "simulations": 0,
        **_bounded(final._replace(total_cost=figures.get("total_cost", figures["total_travel_time"]))),
        **figures,
        "static": _bounded(final),
        "route_computations": int(final.route_computations),
        "searches": int(final.searches),
        "stopped": stopped,
        "notes": notes,
        "seconds": {name: round(each, 3) for name, each in seconds.items()},
        "parameters": asdict(options),
        "versions": _versions(),
        "history": [_history_row(row) for row in solution.history[::-every][::-1]],
    }
    if solution.fractional:
        total, bound, _ = solution.fractional
        rounding = final.total_cost / total - 1 if total else 0.0
        summary["fractional"] = {"total_travel_time": total, "lower_bound": bound, "rounding": rounding}
    text = json.dumps(summary, indent=2, default=_plain)
    with atomic_write(directory / "summary.json") as file:
        file.write(text + "\n")
    return json.loads(text)


def vehicle_counts(files: DemandFiles, demand: VehicleDemand, selection: Selection) -> dict[str, Any]:
    return {
        "vehicles": len(files.fleet) - len(selection.left_out),
        "optimized": int(demand.movable.sum()),
        "guided": int(selection.guided.sum()),
        "kept": selection.kept,
        "passed_through": dict(files.passed_through),
        "skipped": len(selection.left_out) + len(files.rejected),
    }


def skipped_notes(skipped: int) -> list[str]:
    return [f"{skipped:,} vehicles cannot be routed. They are in skipped.rou.xml, with reasons."] * bool(
        skipped
    )


def cap_figures(solution: Solution, total: float, not_held: int, names: list[str]) -> dict[str, Any]:
    """Return what the summary says of the cap on detours, given the total travel time under it."""
    uncapped = solution.uncapped_total or solution.final.total_cost
    cost = total / uncapped - 1 if uncapped else 0.0
    cap = {"uncapped_total_travel_time": uncapped, "cost": cost, "not_held": not_held, "not_held_ids": names}
    return {"max_detour": cap}


def refinement_figures(refinement: Refinement) -> dict[str, Any]:
    journey_s = {each.name: fmean(each.journey_s.values()) for each in refinement.candidates}
    is_altered = refinement.chosen.name == "input" and refinement.chosen.moved > 0  # since SUMO ran it
    return {
        "chosen": refinement.chosen.name,
        "journey_s": None if is_altered else journey_s.get(refinement.chosen.name),
        "static_journey_s": journey_s.get("static"),
        "input_journey_s": journey_s.get("input"),
        "against_input": _against_input(refinement),
        "seeds": sorted({seed for each in refinement.candidates for seed in each.journey_s}),
        "period_s": refinement.plan.period,
        "searches": refinement.searches,
        "candidates": [
            {
                "name": each.name,
                "moved": each.moved,
                "accepted": bool(each.accepted),
                "seeds": list(each.journey_s),
                "journey_s": list(each.journey_s.values()),
                "teleports": list(each.teleports.values()),
                "gridlocks": each.gridlocks,
            }
            for each in refinement.candidates
        ],
    }


def dynamic_figures(refinement: Refinement) -> dict[str, Any]:
    """Return the search's effort, and how far its forecasts were from the SUMO runs that followed them."""
    errors = [
        each.forecast_s / fmean(each.journey_s.values()) - 1
        for each in refinement.candidates
        if each.forecast_s
    ]
    return {
        "loads": refinement.loads,
        "loader_model": "coarse" if refinement.plan.is_coarse else "fine",
        "loaded_vehicle_s": refinement.vehicle_s,
        "loading_s": round(refinement.loading_s, 3),
        "searches": refinement.searches,
        "loader_journey_s": refinement.chosen.forecast_s,
        "loader_error": errors[-1] if errors else None,
        "loader_errors": errors,
        "budget_s": round(refinement.plan.budget_s, 1),
        "windows_s": refinement.windows,
        "relative_gap": _last_gap(refinement.iterations),
        "iterations": [
            {
                "begin_s": each.window.begin_s,
                "loader_journey_s": each.journey_s,
                "relative_gap": each.relative_gap,
            }
            for each in refinement.iterations
        ],
    }


def _last_gap(iterations: list[Iteration]) -> float | None:
    """Return the last relative gap of the window in which that is largest."""
    last = {each.window: each.relative_gap for each in iterations if each.relative_gap is not None}
    return max(last.values(), default=None)


def _against_input(refinement: Refinement) -> dict[str, Any] | None:
    """Compare the chosen routes with the input on the seeds that both have run."""
    after = refinement.chosen
    before = next((each for each in refinement.candidates if each.name == "input"), None)
    if (
        before is None
        or not after.is_as_run
        or not (seeds := sorted(before.journey_s.keys() & after.journey_s.keys()))
    ):
        return None
    figures: dict[str, Any] = {"seeds": seeds}
    for when, each in ("before", before), ("after", after):
        figures[f"{when}_s"] = fmean(each.journey_s[seed] for seed in seeds)
        figures[f"unserved_{when}"] = fmean(each.unserved[seed] for seed in seeds)
    return figures


def _bounded(progress: Progress) -> dict[str, float | None]:
    total, bound = progress.total_cost, min(max(progress.lower_bound, 0.0), progress.total_cost)
    gap = total / bound - 1 if bound > 0 else (None if total > 0 else 0.0)
    return {"total_travel_time": total, "lower_bound": bound, "gap": gap}


def _history_row(progress: Progress) -> dict[str, Any]:
    """Return the row under the summary's names, in which tolls count as travel time."""
    return {
        name.replace("total_cost", "total_travel_time"): value for name, value in progress._asdict().items()
    }


def _plain(value: Any) -> Any:
    return os.fspath(value) if isinstance(value, os.PathLike) else value.item()


def _versions() -> dict[str, str]:
    found = {}
    for package in "sumo-bisos", "eclipse-sumo", "sumolib", "numpy", "numba":
        try:
            found[package] = version(package)
        except PackageNotFoundError:
            found[package] = "unknown"
    return found


def trap_notes(demand: VehicleDemand, optimum: Ragged, written: Ragged) -> list[str]:
    moved = 0 if written is optimum else int(demand.changed(optimum, written).sum())
    return [f"{moved:,} vehicles leave the static model's optimum, to keep out of loops and tight turns."] * (
        moved > 0
    )
