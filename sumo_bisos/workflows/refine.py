"""The dynamic stage of `optimize`: whether there is one, what it works on, and what it has to say."""

import math
from collections.abc import Iterator

from sumo_bisos._options import OptimizeOptions
from sumo_bisos._support.arrays import Ragged
from sumo_bisos._support.progress import about
from sumo_bisos._support.threads import Stop, ThreadTeam
from sumo_bisos.assignment.dynamic.policies import policy_for
from sumo_bisos.assignment.dynamic.problem import DynamicProblem
from sumo_bisos.assignment.dynamic.proposals import Proposer
from sumo_bisos.assignment.guidance.detour_cap import DetourCap
from sumo_bisos.assignment.traps import SEARCH_SHARE, Traps
from sumo_bisos.costs.junction import JunctionModel
from sumo_bisos.costs.model import CostModel
from sumo_bisos.formats.sumocfg import Config
from sumo_bisos.loading.lean import LeanLoader
from sumo_bisos.pricing.turns import turns_of
from sumo_bisos.refinement.budget import Budget, Workload, make_budget
from sumo_bisos.refinement.refiner import Refinement
from sumo_bisos.scenario.demand import VehicleDemand
from sumo_bisos.simulator.install import sumo_notes
from sumo_bisos.workflows.stopping import thread_count

_NO_NET_FILE = "Refinement in SUMO was skipped: SUMO needs the network's file. Call load(file, net=the_net)."


def sumo_runs(config: Config, options: OptimizeOptions) -> tuple[int | None, list[str]]:
    """Return the most runs that SUMO may make, or None to choose by the scenario's size, and notes."""
    if options.refine == 0 or "net-file" in config.options:
        return options.refine, []
    return 0, [_NO_NET_FILE]


def budget_for(
    model: CostModel, demand: VehicleDemand, routes: Ragged, runs: int | None, limit_s: float = math.inf
) -> Budget:
    driving = demand.driving
    work = Workload(
        depart_s=demand.depart_s[driving],
        free_time_s=(demand.vehicle_sums(model.free_time, routes) + demand.dwell_s)[driving],
        arcs=int(demand.legs.joined(routes).lengths[driving].sum()),
        scale=demand.scale,
        lanes=len(model.network.roads.lane_edge),
    )
    return make_budget(work, runs, limit_s)


def dynamic_problem(
    model: JunctionModel,
    demand: VehicleDemand,
    loader: LeanLoader,
    cap: DetourCap | None,
    options: OptimizeOptions,
    stop: Stop,
) -> DynamicProblem:
    policy, workers = policy_for(demand), ThreadTeam(thread_count(options))
    return DynamicProblem(
        demand=demand,
        turns=turns_of(model, loader.links, policy.sees_cycles),
        loader=loader,
        policy=policy,
        traps=Traps(model, demand, options.no_loops, workers, SEARCH_SHARE),
        cap=cap,
        proposer=Proposer(model.network.graph, demand.legs, workers) if loader.is_coarse else None,
        threads=workers.threads,
        stop=stop,
    )


def refinement_notes(refinement: Refinement, demand: VehicleDemand, asked_runs: int | None) -> Iterator[str]:
    chosen, budget = refinement.chosen, refinement.budget
    if budget.is_coarse:
        yield "At this size the search takes each lane for a queue, which is less exact than following cars."
    if budget.runs:
        yield from sumo_notes()
    elif asked_runs is None:
        yield (
            f"SUMO has not confirmed these routes, since one run would take {about(budget.run_s)}. Check "
            "them with `validate`, or ask for runs with --refine 4."
        )
    if budget.period and refinement.runs:
        vehicles = (budget.period.holds(demand.depart_s) & demand.driving).sum()
        yield (
            f"SUMO ran only the busiest period: the {vehicles:,} of {demand.driving.sum():,} vehicles that "
            f"depart from {budget.period}, on roads without any others. `validate` runs them all."
        )
    if refinement.input_failure:
        yield f"The input as given could not be compared, since {refinement.input_failure}"
    if chosen.routes is None:
        yield "Nothing better than the input was found. It is written as it came, trips and devices too."
    if any(each.gridlock for each in chosen.scores):
        yield "Even the best routes gridlocked in SUMO. `validate` shows where; try a lower --scale."
