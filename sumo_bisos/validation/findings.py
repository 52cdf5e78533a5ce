"""Finished runs summed up: the figures of each set of routes, a verdict for each pair, and warnings."""

import os
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from sumo_bisos.formats.sumocfg import read_options
from sumo_bisos.simulator.install import sumo_notes, sumo_version
from sumo_bisos.simulator.outcome import Run
from sumo_bisos.simulator.population import Population
from sumo_bisos.validation import compare
from sumo_bisos.validation.likeness import shifted_departures
from sumo_bisos.validation.run_queue import RunQueue
from sumo_bisos.validation.statements import Sides


class RouteSet(NamedTuple):
    title: str  # for a table or a chart
    label: str  # for a sentence, after "with"
    config: Path
    runs: list[Run]
    iterations: Sequence[Mapping[str, Any]] = ()  # of duaIterate.py
    notes: Sequence[str] = ()


class Pair(NamedTuple):
    """Two sets of routes, by name."""

    after: str
    before: str
    drivers: str = ""  # who drives on both sides, if that is the same


class Findings(NamedTuple):
    figures: dict[str, Any]
    runs: dict[str, list[Run]]


def sum_up(
    sets: Mapping[str, RouteSet],
    pairs: Mapping[str, Pair],
    population: Population,
    queue: RunQueue,
    guided: set[str] | None = None,
) -> Findings:
    """The first pair gives the verdict. With `guided`, that group and the rest are also compared apart."""
    routes = {
        name: {"title": each.title, "label": each.label, "config": os.path.abspath(each.config)}
        | compare.describe(each.runs)
        | ({"convergence": compare.convergence(each.iterations)} if each.iterations else {})
        for name, each in sets.items()
    }
    comparisons, notes = {}, [*sumo_notes(), *_notes_on_sets(sets, routes)]
    for name, pair in pairs.items():
        after, before = sets[pair.after], sets[pair.before]
        sides = Sides(after.label, before.label, pair.drivers)
        comparison = compare.compare(after.runs, before.runs, sides, population, guided)
        comparisons[name] = comparison | {
            "after": pair.after,
            "before": pair.before,
            "condition": pair.drivers,
        }
        if "differences" in comparison:
            notes += _notes_on_pair(after, before, comparison["unmatched_vehicles"], population)
    seconds: dict[str, Any] = {
        "replays": {name: round(sum(run.seconds for run in each.runs), 3) for name, each in sets.items()}
    }
    if iterations := [row for each in sets.values() for row in each.iterations]:
        seconds["ue"] = round(sum(row["seconds"] for row in iterations), 3)
    figures = {
        "sumo_version": sumo_version(),
        "seeds": list(queue.seeds),
        "horizon_s": population.horizon_s,
        "jitter_s": queue.jitter_s,
        "verdict": next(iter(comparisons.values()))["verdict"],
        "comparisons": comparisons,
        "routes": routes,
        "notes": list(dict.fromkeys(notes)),
        "seconds": seconds,
    }
    return Findings(figures, {name: each.runs for name, each in sets.items()})


def _notes_on_sets(sets: Mapping[str, RouteSet], routes: Mapping[str, Any]) -> Iterator[str]:
    for name, each in sets.items():
        figures = routes[name]
        yield from each.notes
        if each.iterations and not figures["convergence"]["settled"]:
            yield _unsettled(figures["convergence"])
        yield from (f"{each.title}: {diagnosis}" for diagnosis in figures["gridlocks"][:1])
        if fates := [f"{count:,.1f} {fate}" for fate, count in figures["unserved"].items()]:
            yield (
                f"{each.title}: in a mean run, vehicles do not arrive: {', '.join(fates)}. They count until "
                "the horizon."
            )
        yield from (failure for run in each.runs for failure in run.guidance.get("failures", ())[-1:])
        if any(run.added for run in each.runs):
            yield "The vehicles that calibrators add depend on the routes, and are not counted."
        most = float(read_options(each.config).get("max-num-teleports", -1))
        if 0 <= most < max(run.teleports for run in each.runs):
            yield f"Plain sumo would stop after {most:g} teleports, by max-num-teleports. These runs went on."


def _notes_on_pair(
    after: RouteSet, before: RouteSet, unmatched: int, population: Population
) -> Iterator[str]:
    if unmatched:
        yield (
            f"{unmatched:,} vehicles a run drive only with {after.label}, or only with {before.label}. They "
            "come from persons, triggers or random flows, so each run decides on them."
        )
    if shifted := shifted_departures(after.runs[0], before.runs[0], population):
        yield f"With {before.label}, {shifted:,} vehicles are due at other times than with {after.label}."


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
