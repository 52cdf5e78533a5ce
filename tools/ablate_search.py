"""Show what each rule of the dynamic search is worth, by switching it off.

    python tools/ablate_search.py CONFIG [CONFIG ...] [--seeds 3] [--rules memory,cycles]

For each seed, one search runs on the uncalibrated loader, and SUMO runs its routes on that seed. A cell gives
the change of the mean journey, with the wait to enter, from the search that has all rules.
"""

import argparse
from dataclasses import replace
from pathlib import Path
from statistics import fmean
from typing import NamedTuple

import numpy as np

from sumo_bisos import OptimizeOptions
from sumo_bisos._support.arrays import Ragged
from sumo_bisos.assignment.dynamic.day import new_day, search_day
from sumo_bisos.assignment.dynamic.moves import admissible
from sumo_bisos.assignment.dynamic.parameters import MoveParams, Schedule, SearchParams
from sumo_bisos.assignment.dynamic.policies import Optimum
from sumo_bisos.formats.writing.routes import RouteWriter
from sumo_bisos.loading.lean import EXACT
from sumo_bisos.pricing.turns import turns_of
from sumo_bisos.simulator.loader import SumoLoader
from sumo_bisos.workflows.lean import lean_loader
from sumo_bisos.workflows.load import load_input, simulable
from sumo_bisos.workflows.preparation import cost_model, read_files
from sumo_bisos.workflows.refine import dynamic_problem
from sumo_bisos.workflows.static_stage import solve_static
from sumo_bisos.workflows.stopping import EarlyStop

# As in the first search of `optimize`, beside which SUMO has the second core.
USUAL = SearchParams(loads_per_step=1)
EVEN_SHARE = float(Schedule().shares.mean())


class Variant(NamedTuple):
    params: SearchParams = USUAL
    sees_cycles: bool = True
    policy: Optimum = Optimum()


VARIANTS = {
    "shrinking": Variant(replace(USUAL, schedule=Schedule(first_share=EVEN_SHARE, last_share=EVEN_SHARE))),
    "memory": Variant(policy=Optimum(forgetting=np.inf)),
    "cycles": Variant(sees_cycles=False),
    "room": Variant(replace(USUAL, moves=MoveParams(most_rise=np.inf))),
    "variation": Variant(replace(USUAL, variation=EXACT)),
    "undo": Variant(policy=Optimum(tolerance=np.inf)),
}


class Town:
    def __init__(self, config: Path) -> None:
        scenario, options, stop = simulable(load_input(config)), OptimizeOptions(threads=1), EarlyStop()
        files = read_files(scenario, options)
        self.model = cost_model(files, scenario.roads, options)
        static = solve_static(files, self.model, options, True, stop)
        self.demand, selection = static.demand, static.selection
        lean = lean_loader(files, scenario.roads, lambda: files.fleet.given, self.demand.driving)
        self.problem = dynamic_problem(self.model, self.demand, lean, None, options, stop)
        self.start = admissible(self.problem, static.routes.static, every_loop=True)
        self.sumo = SumoLoader(RouteWriter(files, scenario.roads, selection.unchanged, selection.left_out))

    def routes(self, variant: Variant, seed: int) -> Ragged:
        turns = turns_of(self.model, self.problem.loader.links, variant.sees_cycles)
        problem, rng = replace(self.problem, turns=turns, policy=variant.policy), np.random.default_rng(seed)
        day = search_day(problem, new_day(problem, self.start, np.inf), variant.params, Schedule.steps, rng)
        return self.model.network.edges_of(self.demand.legs.joined(day.routes))

    def journey_s(self, variant: Variant, seeds: range) -> float:
        return fmean(self.sumo.load(self.routes(variant, seed), seed).journey_s.mean() for seed in seeds)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("configs", type=Path, nargs="+")
    parser.add_argument("--seeds", type=int, default=3)
    parser.add_argument("--rules", type=lambda text: text.split(","), default=list(VARIANTS))
    args = parser.parse_args()
    towns, seeds = [Town(config) for config in args.configs], range(1, args.seeds + 1)
    usual_s = np.array([town.journey_s(Variant(), seeds) for town in towns])
    print("| Without |", " | ".join(config.parent.name for config in args.configs), "| Mean |")
    print("| None |", " | ".join(f"{each:.1f} s" for each in usual_s), "| |", flush=True)
    for rule in args.rules:
        changes = [town.journey_s(VARIANTS[rule], seeds) for town in towns] / usual_s - 1
        cells = [f"{each:+.1%}" for each in (*changes, changes.mean())]
        print(f"| {rule} |", " | ".join(cells), "|", flush=True)


if __name__ == "__main__":
    main()
