"""Another day of a scenario: the same town and habits, but other trips."""

from collections.abc import Iterator
from pathlib import Path

import numpy as np

from sumo_bisos._support.arrays import Ragged
from sumo_bisos.formats.demand import read_demand
from sumo_bisos.formats.publishing import publishing
from sumo_bisos.formats.sumocfg import read_config
from sumo_bisos.formats.writing.departures import rewrite_departures
from sumo_bisos.formats.writing.scenario_files import write_scenario
from sumo_bisos.validation.baselines import Baselines

SPREAD_S = 300.0  # the standard deviation of a habitual trip's departure from day to day


def another_day(usual: Baselines, seed: int) -> Baselines:
    demand, folder = usual.demand, usual.folder.absolute() / f"day-{seed}"
    with publishing(folder) as draft:
        unrouted = Ragged.empty(len(demand.fleet))
        write_scenario(demand, usual.roads, unrouted, draft, stem="day", leave_out=usual.left_out)
        redraw_trips(usual, draft / "day.rou.xml", seed)
    drawn = read_demand(read_config(folder / "day.sumocfg"), usual.roads)
    return Baselines(drawn, usual.roads, {}, False, folder)


def redraw_trips(usual: Baselines, route_file: Path, seed: int) -> None:
    """Make each trip a Poisson number of times, with mean 1, at shifted times within the same period.

    Vehicles with stops or with a route that is not open to choice stay as they are. The file is one
    that we wrote for the usual day, and a seed draws the same day whichever routes it has.
    """
    demand, population = usual.demand, usual.population
    fleet, rng = demand.fleet, np.random.default_rng(seed)
    stopping = {
        name for name, at in zip(fleet.ids, fleet.details_index, strict=True) if fleet.details[at].stops
    }
    habitual = {name for name in population.ends.keys() - stopping if not population.may_vary(name)}
    times_s = [population.depart_s[name] for name in habitual]
    first_s, span_s = min(times_s, default=0.0), float(np.ptp(times_s or [0.0]))

    def departures(name: str, depart_s: float) -> Iterator[tuple[str, float]]:
        for number in range(rng.poisson()):
            later_s = (depart_s - first_s + rng.normal(0.0, SPREAD_S)) % (2 * span_s) if span_s else 0.0
            yield f"{name}#{number}", first_s + min(later_s, 2 * span_s - later_s)

    rewrite_departures(route_file, demand.config.begin_s, habitual, departures)
