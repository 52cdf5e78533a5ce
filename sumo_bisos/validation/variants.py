"""Two variants of a scenario, run with the same kinds of drivers on the same seeds."""

from collections.abc import Sequence
from concurrent.futures import CancelledError, Future
from dataclasses import replace
from typing import NamedTuple

from sumo_bisos._support.progress import log_progress
from sumo_bisos.formats.sumocfg import Config
from sumo_bisos.validation.baselines import Baseline, Baselines
from sumo_bisos.validation.findings import Findings, Pair, RouteSet, sum_up
from sumo_bisos.validation.run_queue import RunQueue

# For a title, and for a sentence.
_DRIVERS = {
    "navigation": ("navigation", "drivers with navigation"),
    "ue": ("settled", "drivers who have settled"),
    "input": ("as given", "the routes as given"),
    "duarouter": ("empty-road routes", "routes chosen on empty roads"),
    "optimized": ("optimized", "optimized routes"),
}


class Variant(NamedTuple):
    name: str  # "before" or "after", in the names of its sets of routes
    title: str
    label: str
    baselines: Baselines
    optimized: Config | None = None

    def start(self, queue: RunQueue, drivers: str, ue_iterations: int) -> Future[Baseline]:
        queue = queue.titled(self.label)
        if drivers != "optimized":
            return self.baselines.start(queue, drivers, drivers, ue_iterations)
        assert self.optimized and self.optimized.path
        return self.baselines.start(queue, drivers, str(self.optimized.path), ue_iterations)


def compare_variants(
    queue: RunQueue, before: Variant, after: Variant, drivers: Sequence[str], ue_iterations: int
) -> Findings:
    """If the queue's time runs out after the first kind of drivers, the other kinds are left out."""
    log_progress("simulate")
    started = {kind: [side.start(queue, kind, ue_iterations) for side in (after, before)] for kind in drivers}
    sets, pairs = dict[str, RouteSet](), dict[str, Pair]()
    for kind, futures in started.items():
        try:
            sides = [(each, queue.wait(each.runs)) for each in queue.wait(futures)]
        except CancelledError:
            if not pairs:
                raise
            break
        title, condition = _DRIVERS[kind]
        for side, (found, runs) in zip((after, before), sides, strict=True):
            sets[f"{side.name}/{kind}"] = RouteSet(
                f"{side.title} ({title})", side.label, found.config, runs, found.iterations, found.notes
            )
        pairs[kind] = Pair(f"{after.name}/{kind}", f"{before.name}/{kind}", condition)
    # A variant may give a trip's first or last road another id, so each side holds its trips to its own.
    population = replace(after.baselines.population.joined(before.baselines.population), ends={})
    return sum_up(sets, pairs, population, queue)
