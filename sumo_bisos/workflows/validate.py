"""One set of optimized routes against its baselines: queueing the runs, and summing them up."""

import json
import os
from collections.abc import Iterator
from concurrent.futures import Future
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import Any

from sumo_bisos._options import BASELINES, ValidateOptions
from sumo_bisos._support.errors import InputError
from sumo_bisos.results.stored import StoredResult, Subject
from sumo_bisos.simulator.install import sumo_version
from sumo_bisos.simulator.outcome import Run
from sumo_bisos.simulator.runners import open_runner
from sumo_bisos.validation import compare
from sumo_bisos.validation.baselines import Baseline
from sumo_bisos.validation.run_queue import RunQueue, require_flow

VALIDATION_VERSION = 1
_LABELS = {
    "input": "the scenario as given",
    "duarouter": "one pass of duarouter",
    "optimized": "the optimized routes",
}

# Baselines that are under way, by name and demand, so that trials on one demand share them.
Started = dict[tuple[str, str], Future[Baseline]]


@contextmanager
def open_queue(subject: Subject, options: ValidateOptions) -> Iterator[RunQueue]:
    tell = partial(subject.tell, "simulate")
    with open_runner(options.scheduler, options.jobs) as runner:
        yield RunQueue(runner, subject.directory / "cache", options.seeds, options.full_co2, tell)


class Trial:
    """Creating one queues its simulations, and `finish` waits for them."""

    def __init__(
        self, queue: RunQueue, result: StoredResult, options: ValidateOptions, started: Started | None = None
    ) -> None:
        """`started` is given by a sweep, which must outlast a gridlock in one of its trials."""
        self.result, self._queue, self._options = result, queue, options
        self.baseline_names = list(_named(options))
        self.runs: dict[str, list[Run]] = {}
        alone, started = started is None, {} if started is None else started
        baselines, sources = result.baselines, _named(options)
        keys = {name: (name, baselines.digest) for name in sources}
        for name in sorted(sources, key=lambda name: name != "ue"):  # its iterations cannot run side by side
            if keys[name] not in started:
                started[keys[name]] = baselines.start(queue, name, sources[name], options.ue_iterations)
        self._baselines = {name: started[key] for name, key in keys.items()}
        queue.plan(1)
        self._optimized = queue.replays("optimized", result.config, baselines.demand.fleet, must_flow=alone)

    def finish(self) -> dict[str, Any]:
        """Return the content of validation.json."""
        queue, result, options = self._queue, self.result, self._options
        result.subject.tell("simulate", "", None)
        for run in queue.wait(self._optimized):
            require_flow("optimized", run)
        baselines = dict(zip(self._baselines, queue.wait(self._baselines.values()), strict=True))
        self.runs = {"optimized": queue.wait(self._optimized)} | {
            name: queue.wait(each.runs) for name, each in baselines.items()
        }

        configs = {"optimized": result.config.path} | {name: each.config for name, each in baselines.items()}
        routes = {
            name: {"label": _LABELS.get(name, name), "config": os.path.abspath(str(configs[name]))}
            | compare.describe(runs)
            for name, runs in self.runs.items()
        }
        seconds: dict[str, Any] = {
            "replays": {name: round(sum(run.seconds for run in runs), 3) for name, runs in self.runs.items()}
        }
        if ue := baselines.get("ue"):
            settling = routes["ue"]["convergence"] = compare.convergence(ue.iterations)
            routes["ue"]["label"] = (
                "the user equilibrium" if settling["settled"] else "duaIterate's unsettled routes"
            )
            seconds["ue"] = round(sum(row["seconds"] for row in ue.iterations), 3)

        guided = {row["id"] for row in result.vehicles if row["guided"]}
        group = guided if len(guided) < len(result.vehicles) else None
        comparisons = {
            name: compare.compare(self.runs["optimized"], self.runs[name], routes[name]["label"], group)
            for name in baselines
        }
        anarchy = comparisons.get("ue", {}).get("differences", {}).get("total_journey_s")
        summary = {
            "format_version": VALIDATION_VERSION,
            "scenario": str(result.subject.scenario._source),
            "inputs_sha256": result.subject.digest,
            "sumo_version": sumo_version(),
            "seeds": list(options.seeds),
            "horizon_s": queue.horizon_s(result.config, result.baselines.demand.fleet),
            "verdict": comparisons[self.baseline_names[0]]["verdict"],
            "price_of_anarchy": anarchy["baseline"] / anarchy["optimized"] if anarchy else None,
            "comparisons": comparisons,
            "routes": routes,
            "model": compare.model_fit(
                *compare.model_and_simulation(result.model_time_s, self.runs["optimized"])
            ),
            "notes": [note for each in baselines.values() for note in each.notes]
            + self._warnings(routes, comparisons),
            "seconds": seconds,
        }
        return json.loads(json.dumps(summary))

    def _warnings(self, routes: dict[str, Any], comparisons: dict[str, Any]) -> list[str]:
        notes = []
        seen = set((self.result.summary.get("refinement") or {}).get("seeds", ())) & set(self._options.seeds)
        if seen:
            notes.append(
                f"The optimizer chose its routes on seeds {', '.join(map(str, sorted(seen)))}, so these "
                "flatter it. Validate on other seeds."
            )
        if "ue" in routes and not (settling := routes["ue"]["convergence"])["settled"]:
            notes.append(
                f"duaIterate.py has not settled after {settling['iterations']} iterations: its last mean "
                f"journey times vary by {settling['deviation']:.1%}, at a relative gap of "
                f"{settling['relative_gap']:.1%}. Raise --ue-iterations to go on."
            )
        for name, comparison in comparisons.items():
            notes += [f"`{name}`: {diagnosis}" for diagnosis in routes[name]["gridlocks"][:1]]
            if unmatched := comparison.get("unmatched_vehicles"):
                notes.append(
                    f"{unmatched:,} vehicles are missing from some runs of `optimized` or `{name}`, so the "
                    "demand differs. Check the route files and options such as max-depart-delay."
                )
        if unfinished := routes["optimized"]["mean"]["unfinished"]:
            notes.append(
                f"{unfinished:,.0f} vehicles a run do not arrive. Their time counts until the horizon."
            )
        return notes


def _named(options: ValidateOptions) -> dict[str, str]:
    """Return each baseline by its name, which for a file is the file's."""
    sources: dict[str, str] = {}
    for source in map(str, options.baselines):
        name = source if source in BASELINES else Path(source).name
        if name in sources or (name != source and name in BASELINES) or name == "optimized":
            raise InputError(f"Two sets of routes would be called '{name}'. Rename {source}.")
        sources[name] = source
    return sources
