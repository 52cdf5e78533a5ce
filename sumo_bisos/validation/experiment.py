"""One set of optimized routes against its baselines: queueing the runs, and summing them up."""

import os
from collections.abc import Iterator, Mapping, Sequence
from concurrent.futures import Future
from functools import reduce
from typing import Any, NamedTuple

from sumo_bisos._support.progress import log_progress
from sumo_bisos.formats.sumocfg import Config
from sumo_bisos.live.listener import Briefing
from sumo_bisos.simulator.install import sumo_notes, sumo_version
from sumo_bisos.simulator.outcome import Run
from sumo_bisos.simulator.population import Population
from sumo_bisos.validation import compare
from sumo_bisos.validation.baselines import Baseline, Baselines
from sumo_bisos.validation.likeness import shifted_departures
from sumo_bisos.validation.run_queue import RunQueue, require_flow

_LABELS = {
    "input": "the scenario as given",
    "duarouter": "one pass of duarouter",
    "navigation": "navigation devices in all cars",
    "dynamic-ue": "the dynamic equilibrium of sumo-bisos",
    "optimized": "the optimized routes",
}

# Baselines that are under way, by name, demand and seeds, so that experiments on one demand share them.
Started = dict[tuple, Future[Baseline]]


class DayUnderTest(NamedTuple):
    """One demand, with the seeds on which it runs."""

    seeds: Sequence[int]
    baselines: Baselines
    optimized: Config
    briefing: Briefing | None = None  # by which `optimized` is guided as it runs


class Experiment:
    """Creating one queues its simulations, and `finish` waits for them."""

    def __init__(
        self,
        queue: RunQueue,
        days: Sequence[DayUnderTest],
        sources: Mapping[str, str],
        ue_iterations: int,
        started: Started | None = None,
    ) -> None:
        """`sources` are the baselines by name. A sweep gives `started`, and outlasts a gridlock."""
        self._queue, self._config = queue, days[0].optimized
        self._labels = _LABELS | ({"optimized": "live guidance"} if days[0].briefing else {})
        self._population = reduce(Population.joined, (day.baselines.population for day in days))
        self.baseline_names = list(sources)
        self.runs: dict[str, list[Run]] = {}
        self._baselines: dict[str, list[Future[Baseline]]] = {name: [] for name in sources}
        self._optimized: list[Future[Run]] = []
        alone, started = started is None, {} if started is None else started
        for seeds, baselines, optimized, briefing in days:
            part = queue.on_seeds(seeds)
            for name in sorted(sources, key=lambda name: name != "ue"):  # whose iterations run one by one
                if (key := (name, baselines.digest, *seeds)) not in started:
                    started[key] = baselines.start(part, name, sources[name], ue_iterations)
                self._baselines[name].append(started[key])
            part.plan(1)
            self._optimized += part.replays(
                "optimized", optimized, baselines.population, must_flow=alone, briefing=briefing
            )

    def finish(self, guided: set[str] | None, model_time_s: Mapping[str, float]) -> dict[str, Any]:
        """Return the figures and verdicts. With `guided`, also for that group and the rest apart."""
        queue = self._queue
        log_progress("simulate")
        for run in queue.wait(self._optimized):
            require_flow("optimized", run)
        by_day = {name: queue.wait(futures) for name, futures in self._baselines.items()}
        self.runs = {"optimized": queue.wait(self._optimized)} | {
            name: queue.wait(run for each in days for run in each.runs) for name, days in by_day.items()
        }

        baselines = {name: days[0] for name, days in by_day.items()}  # the first day's stand for all
        configs = {"optimized": self._config.path} | {name: each.config for name, each in baselines.items()}
        routes = {
            name: {"label": self._labels.get(name, name), "config": os.path.abspath(str(configs[name]))}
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

        comparisons = {
            name: compare.compare(
                self.runs["optimized"], self.runs[name], routes[name]["label"], self._population, guided
            )
            for name in baselines
        }
        anarchy = comparisons.get("ue", {}).get("differences", {}).get("total_journey_s")
        return {
            "sumo_version": sumo_version(),
            "seeds": list(queue.seeds),
            "horizon_s": self._population.horizon_s,
            "jitter_s": queue.jitter_s,
            "verdict": comparisons[self.baseline_names[0]]["verdict"],
            "price_of_anarchy": anarchy["baseline"] / anarchy["optimized"] if anarchy else None,
            "comparisons": comparisons,
            "routes": routes,
            "model": compare.model_fit(*compare.model_and_simulation(model_time_s, self.runs["optimized"])),
            "notes": [note for each in baselines.values() for note in each.notes]
            + list(self._warnings(routes, comparisons)),
            "seconds": seconds,
        }

    def _warnings(self, routes: dict[str, Any], comparisons: dict[str, Any]) -> Iterator[str]:
        yield from sumo_notes()
        if "ue" in routes and not (settling := routes["ue"]["convergence"])["settled"]:
            yield _unsettled(settling)
        for name, comparison in comparisons.items():
            yield from (f"`{name}`: {diagnosis}" for diagnosis in routes[name]["gridlocks"][:1])
            if "differences" not in comparison:
                continue
            if unmatched := comparison["unmatched_vehicles"]:
                yield (
                    f"{unmatched:,} vehicles a run drive in only one of `optimized` and `{name}`. They come "
                    "from persons, triggers or random flows, so each run decides on them."
                )
            if shifted := shifted_departures(self.runs["optimized"][0], self.runs[name][0], self._population):
                yield (
                    f"In `{name}`, {shifted:,} vehicles are due at other times than on the optimized routes."
                )
        for name, each in routes.items():
            if fates := [f"{count:,.1f} {fate}" for fate, count in each["unserved"].items()]:
                yield (
                    f"In a mean run of `{name}`, vehicles do not arrive: {', '.join(fates)}. They count "
                    "until the horizon."
                )
        runs = [run for each in self.runs.values() for run in each]
        yield from (failure for run in runs for failure in run.guidance.get("failures", ())[-1:])
        if any(run.added for run in runs):
            yield "The vehicles that calibrators add depend on the routes, and are not counted."
        most = float(self._config.options.get("max-num-teleports", -1))
        if 0 <= most < max(run.teleports for run in runs):
            yield f"Plain sumo would stop after {most:g} teleports, by max-num-teleports. These runs went on."


def _unsettled(settling: dict[str, Any]) -> str:
    if settling["iterations"] < compare.SETTLED_OVER_ITERATIONS:
        return (
            f"It takes five iterations to tell whether duaIterate.py has settled, and it made "
            f"{settling['iterations']}. Raise --ue-iterations to at least 5."
        )
    return (
        f"duaIterate.py has not settled after {settling['iterations']} iterations: its last mean journey "
        f"times vary by {settling['deviation']:.1%} (the limit is {compare.SETTLED_DEVIATION:.0%}), at a "
        f"relative gap of {settling['relative_gap']:.1%} ({compare.SETTLED_RELATIVE_GAP:.0%}). Raise "
        "--ue-iterations to go on."
    )
