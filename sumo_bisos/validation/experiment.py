"""One set of optimized routes against its baselines: queueing the runs, and summing them up."""

from collections.abc import Mapping, Sequence
from concurrent.futures import Future
from functools import reduce
from typing import Any, NamedTuple

from sumo_bisos._support.progress import log_progress
from sumo_bisos.formats.sumocfg import Config
from sumo_bisos.live.listener import Briefing
from sumo_bisos.simulator.outcome import Run
from sumo_bisos.simulator.population import Population
from sumo_bisos.validation import compare
from sumo_bisos.validation.baselines import Baseline, Baselines
from sumo_bisos.validation.findings import Pair, RouteSet, sum_up
from sumo_bisos.validation.run_queue import RunQueue, require_flow

# By set of routes: a title, and the words for it in a sentence.
_NAMES = {
    "optimized": ("Optimized", "the optimized routes"),
    "ue": ("Selfish routing", "selfish routing"),
    "input": ("As given", "the scenario as given"),
    "duarouter": ("Empty-road routes", "routes chosen on empty roads"),
    "navigation": ("Navigation", "navigation devices in all cars"),
    "dynamic-ue": ("Our equilibrium", "the dynamic equilibrium of sumo-bisos"),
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
        self._names = _NAMES | ({"optimized": ("Live guidance", "live guidance")} if days[0].briefing else {})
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
        assert self._config.path
        title, label = self._names["optimized"]
        sets = {"optimized": RouteSet(title, label, self._config.path, queue.wait(self._optimized))}
        for name, days in by_day.items():
            runs, first = (
                queue.wait(run for each in days for run in each.runs),
                days[0],
            )  # which stands for all
            title, label = self._names.get(name, (name, name))
            if first.iterations and not compare.convergence(first.iterations)["settled"]:
                label += " that has not settled"
            sets[name] = RouteSet(title, label, first.config, runs, first.iterations, first.notes)
        pairs = {name: Pair("optimized", name) for name in by_day}
        figures, self.runs = sum_up(sets, pairs, self._population, queue, guided)
        anarchy = figures["comparisons"].get("ue", {}).get("differences", {}).get("total_journey_s")
        return figures | {
            "price_of_anarchy": anarchy["baseline"] / anarchy["optimized"] if anarchy else None,
            "model": compare.model_fit(*compare.model_and_simulation(model_time_s, self.runs["optimized"])),
        }
