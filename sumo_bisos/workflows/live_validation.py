"""`validate --live`: what guidance gains on days that it has not seen."""

from pathlib import Path
from statistics import fmean
from typing import Any

from sumo_bisos._options import ValidateOptions
from sumo_bisos.formats.demand import read_demand
from sumo_bisos.formats.sumocfg import read_config
from sumo_bisos.live.listener import Briefing
from sumo_bisos.results.stored import StoredResult
from sumo_bisos.validation.another_day import another_day
from sumo_bisos.validation.baselines import Baselines
from sumo_bisos.validation.experiment import DayUnderTest, Experiment
from sumo_bisos.validation.run_queue import RunQueue
from sumo_bisos.workflows.earlier_day import brief_for
from sumo_bisos.workflows.load import SumoInput, load_input, simulable
from sumo_bisos.workflows.stored import baselines_of

_COUNTS = ("guided", "routed", "rerouted", "rerouted_twice")


def live_experiment(
    queue: RunQueue, scenario: SumoInput, result: StoredResult, options: ValidateOptions
) -> tuple[Experiment, dict[str, Any]]:
    """Take the result for the earlier day. Return the finished experiment and its figures."""
    today = scenario if options.day is None else simulable(load_input(Path(options.day)))
    briefing = brief_for(today, result.directory, {})
    if options.day is None:
        usual = baselines_of(scenario, result)
        days = [_under_test([seed], another_day(usual, seed), briefing) for seed in queue.seeds]
        where = "on a day drawn anew for each seed"
    else:
        demand, folder = read_demand(today.config, today.roads), result.directory / "baselines" / "day"
        days = [_under_test(list(queue.seeds), Baselines(demand, today.roads, {}, False, folder), briefing)]
        where = f"on {options.day}"

    experiment = Experiment(
        queue, days, {str(name): str(name) for name in options.baselines}, options.ue_iterations
    )
    figures = experiment.finish(_guided(days, briefing), {})
    runs = experiment.runs["optimized"]
    figures["live"] = {
        "day": None if options.day is None else str(options.day),
        **{name: fmean(run.guidance[name] for run in runs) for name in _COUNTS},
        "longest_decision_s": max(run.guidance["longest_decision_s"] for run in runs),
    }
    figures["notes"].insert(0, f"The optimized routes are those that live guidance gave {where}.")
    return experiment, figures


def _under_test(seeds: list[int], day: Baselines, briefing: Briefing) -> DayUnderTest:
    return DayUnderTest(seeds, day, read_config(day.written_input("unguided")), briefing)


def _guided(days: list[DayUnderTest], briefing: Briefing) -> set[str] | None:
    """Return the vehicles that follow the guidance, unless all do."""
    fleets = [day.baselines.demand.fleet for day in days]
    follows = {
        name: kept < 0 and briefing.guidance.guides(name, fleet.types[kind])
        for fleet in fleets
        for name, kind, kept in zip(fleet.ids, fleet.type_index, fleet.kept, strict=True)
    }
    return None if all(follows.values()) else set(filter(follows.get, follows))
