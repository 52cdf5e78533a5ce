"""What one call of `optimize` keeps track of, whatever its input: time, progress and notes."""

import json
import os
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import asdict
from importlib.metadata import PackageNotFoundError, version
from pathlib import Path
from typing import Any

from sumo_bisos._options import OptimizeOptions
from sumo_bisos.assignment.interface import Params, Progress, Solution
from sumo_bisos.assignment.stopping import Halt
from sumo_bisos.formats.atomic import atomic_write
from sumo_bisos.simulator.processes import core_count

SUMMARY_VERSION = 1
HISTORY_ROWS = 400

# Told the phase, what is going on in it, and the share of it that is done if that is known.
Watcher = Callable[[str, str, float | None], None]


class Job:
    def __init__(self, options: OptimizeOptions, watcher: Watcher | None, read_s: float) -> None:
        self.options, self.tell = options, watcher or (lambda *_: None)
        self.threads = options.threads or core_count()
        self.halt = Halt(None if options.time_limit is None else options.time_limit - read_s)
        self.seconds = {"read": read_s, "solve": 0.0, "refine": 0.0, "write": 0.0}
        self.notes: list[str] = []
        self.params = Params(
            gap=options.gap,
            seed=options.seed,
            threshold=options.threshold,
            step_size=options.step_size,
            failed_attempts=options.failed_attempts,
            biconjugate=options.biconjugate,
            max_detour=options.max_detour,
            warm=options.warm_start is not None,
        )

    @contextmanager
    def phase(self, name: str) -> Iterator[None]:
        self.tell(name, "", None)
        started = time.perf_counter()
        yield
        self.seconds[name] += time.perf_counter() - started

    def stop(self, progress: Progress) -> bool:
        if progress.lower_bound > 0:
            share = (max(self.options.gap, 1e-6) / max(progress.gap, 1e-6)) ** 0.25
            self.tell("solve", f"gap {progress.gap:.2%}", min(share, 1.0))
        return self.halt()

    def write_summary(self, directory: Path, solution: Solution, figures: dict[str, Any]) -> dict[str, Any]:
        """Write summary.json. `figures` has the total travel time of the routes that were written."""
        final, options = solution.final, self.options
        if self.halt.reason:
            self.notes.append(f"Stopped early ({self.halt.reason}): these are the best routes so far.")
        elif final.gap > options.gap and options.max_detour is None and options.method == "bisos":
            self.notes.append(
                f"The static solve ended at a gap of {final.gap:.2%}, since its steps no longer gained."
            )
        every = -(-len(solution.history) // HISTORY_ROWS) or 1
        summary = {
            "format_version": SUMMARY_VERSION,
            "simulations": 0,
            **figures,
            **_bounded(final._replace(total_cost=figures["total_travel_time"])),
            "static": _bounded(final),
            "route_computations": int(final.route_computations),
            "searches": int(final.searches),
            "stopped": self.halt.reason,
            "notes": self.notes,
            "seconds": {name: round(seconds, 3) for name, seconds in self.seconds.items()},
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


def _bounded(progress: Progress) -> dict[str, float | None]:
    total, bound = progress.total_cost, min(max(progress.lower_bound, 0.0), progress.total_cost)
    gap = total / bound - 1 if bound > 0 else (None if total > 0 else 0.0)
    return {"total_travel_time": total, "lower_bound": bound, "gap": gap}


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


def _history_row(progress: Progress) -> dict[str, Any]:
    """Return the row under the summary's names. No input file has tolls, so its cost is a travel time."""
    return {
        name.replace("total_cost", "total_travel_time"): value for name, value in progress._asdict().items()
    }
