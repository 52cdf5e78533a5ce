"""summary.json, whose version is that of its whole folder."""

from collections.abc import Mapping
from dataclasses import asdict, dataclass, field
from importlib.metadata import PackageNotFoundError, version
from pathlib import Path
from typing import Any, NamedTuple

from sumo_bisos._options import OptimizeOptions
from sumo_bisos.assignment.interface import Progress, Solution
from sumo_bisos.formats.json_files import write_json
from sumo_bisos.refinement.refiner import Refinement
from sumo_bisos.results.refinement_figures import dynamic_figures, refinement_figures

SUMMARY_VERSION = 1
HISTORY_ROWS = 400


class Counts(NamedTuple):
    """Of vehicles. A TNTP network has only the first three."""

    vehicles: int
    guided: int
    skipped: int
    optimized: int | None = None
    kept: dict[str, int] | None = None  # by reason
    passed_through: dict[str, int] | None = None  # persons and containers


class Totals(NamedTuple):
    """Of the written routes, in the static model. A TNTP network has only the first three."""

    rerouted: int
    total_travel_time_before: float
    total_travel_time: float
    total_cost: float | None = None  # if there are tolls
    period_s: float | None = None
    routes_with_loops: dict[str, int] | None = None  # before and after


class OverCap(NamedTuple):
    vehicles: int
    names: list[str]


@dataclass(frozen=True, kw_only=True)
class Findings:
    """What the stages of `optimize` have returned."""

    solution: Solution
    counts: Counts
    totals: Totals
    over_cap: OverCap | None
    moved_from_warm_start: int | None
    notes: list[str]
    refinement: Refinement | None = None
    digests: Mapping[str, Any] = field(default_factory=dict)


def write_summary(
    directory: Path,
    options: OptimizeOptions,
    findings: Findings,
    seconds: Mapping[str, float],
    stopped: str | None,
) -> dict[str, Any]:
    """Write the file, and return its content."""
    solution, totals, refinement = findings.solution, findings.totals, findings.refinement
    total = totals.total_travel_time if totals.total_cost is None else totals.total_cost
    where_they_apply = {
        **findings.counts._asdict(),
        **totals._asdict(),
        "moved_from_warm_start": findings.moved_from_warm_start,
        "max_detour": findings.over_cap and _cap_figures(solution, total, findings.over_cap),
        "fractional": _fractional_figures(solution),
        "dynamic": refinement and dynamic_figures(refinement),
        "refinement": refinement_figures(refinement) if refinement and refinement.budget.runs else None,
    }
    every = -(-len(solution.history) // HISTORY_ROWS) or 1
    summary = {
        "format_version": SUMMARY_VERSION,
        "simulations": refinement.runs if refinement else 0,
        **_bounded(solution.final._replace(total_cost=total)),
        **{key: value for key, value in where_they_apply.items() if value is not None},
        **findings.digests,
        "static": _bounded(solution.final),
        "route_computations": int(solution.final.route_computations),
        "searches": int(solution.final.searches),
        "stopped": stopped,
        "notes": findings.notes,
        "seconds": {name: round(each, 3) for name, each in seconds.items()},
        "parameters": asdict(options),
        "versions": _versions(),
        "history": [_history_row(row) for row in solution.history[::-every][::-1]],
    }
    return write_json(directory / "summary.json", summary)


def _cap_figures(solution: Solution, total: float, over: OverCap) -> dict[str, Any]:
    uncapped = solution.uncapped_total or solution.final.total_cost
    return {
        "uncapped_total_travel_time": uncapped,
        "cost": total / uncapped - 1 if uncapped else 0.0,
        "not_held": over.vehicles,
        "not_held_ids": over.names,
    }


def _fractional_figures(solution: Solution) -> dict[str, float] | None:
    if solution.fractional is None:
        return None
    total, bound, _ = solution.fractional
    rounding = solution.final.total_cost / total - 1 if total else 0.0
    return {"total_travel_time": total, "lower_bound": bound, "rounding": rounding}


def _bounded(progress: Progress) -> dict[str, float | None]:
    total, bound = progress.total_cost, min(max(progress.lower_bound, 0.0), progress.total_cost)
    gap = total / bound - 1 if bound > 0 else (None if total > 0 else 0.0)
    return {"total_travel_time": total, "lower_bound": bound, "gap": gap}


def _history_row(progress: Progress) -> dict[str, Any]:
    """Return the row under the summary's names, in which tolls count as travel time."""
    return {
        name.replace("total_cost", "total_travel_time"): value for name, value in progress._asdict().items()
    }


def _versions() -> dict[str, str]:
    found = {}
    for package in "sumo-bisos", "eclipse-sumo", "sumolib", "numpy", "numba":
        try:
            found[package] = version(package)
        except PackageNotFoundError:
            found[package] = "unknown"
    return found
