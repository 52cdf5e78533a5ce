"""The search of `advise`: what it works on."""

from collections.abc import Sequence
from dataclasses import replace
from difflib import get_close_matches
from unicodedata import normalize

import numpy as np

from sumo_bisos._options import AdviseOptions
from sumo_bisos._support.errors import InputError
from sumo_bisos._support.threads import Stop, core_count
from sumo_bisos.assignment.initial_routes import initial_routes
from sumo_bisos.costs.junction import JunctionModel
from sumo_bisos.formats.network.streets import Street
from sumo_bisos.measures.measure import Scope, is_bound
from sumo_bisos.measures.search import Advice, AdviceParams, Adviser
from sumo_bisos.results.stored import StoredResult
from sumo_bisos.scenario.roads import Roads
from sumo_bisos.simulator.runners import LocalRunner
from sumo_bisos.validation.baselines import Baselines
from sumo_bisos.validation.measure_runs import MeasureFiles, MeasureRuns
from sumo_bisos.workflows.lean import lean_loader
from sumo_bisos.workflows.preparation import cost_model, leg_router, select_vehicles, starting_routes
from sumo_bisos.workflows.refine import budget_for, dynamic_problem


def search_measures(
    town: Baselines,
    optimum: StoredResult,
    protected: set[int],
    options: AdviseOptions,
    runner: LocalRunner,
    stop: Stop,
) -> tuple[Advice, MeasureFiles]:
    files, roads, fleet = town.demand, town.roads, town.demand.fleet
    selfish = replace(optimum.options, objective="user", cost="junction", threads=1)
    model = cost_model(files, roads, selfish)
    assert isinstance(model, JunctionModel)
    legs, chains, router = leg_router(model.network, fleet, core_count())
    given = initial_routes(model, fleet, legs, chains, router, fleet.given)
    demand, _ = select_vehicles(files, model, legs, given, selfish)
    best = starting_routes(model, fleet, demand, chains, router, given.routes, optimum.directory)

    is_coarse = budget_for(model, demand, given.routes, 0).is_coarse
    loader = lean_loader(
        files, roads, lambda: model.network.edges_of(legs.joined(given.routes)), demand.driving, is_coarse
    )
    problem = replace(dynamic_problem(model, demand, loader, None, selfish, stop), threads=core_count())
    scope = Scope(model.network, demand, is_bound(fleet), problem.turns.allowed_s, given.routes, protected)
    written = MeasureFiles(town, scope)
    adviser = Adviser(model, problem, scope, MeasureRuns(written, runner), AdviceParams(options.measures))
    return adviser.advise(best), written


def require_junction_lanes(roads: Roads) -> None:
    if len(roads.connection_from) and not np.any(roads.connection_length_m):
        raise InputError(
            "SUMO can ban a turn for some vehicles only where it drives lanes inside junctions. Build and "
            "run the network without no-internal-links and mesosim."
        )


def protected_edges(names: Sequence[str], roads: Roads, streets: dict[str, Street]) -> set[int]:
    """Return the edges that have one of these ids, or else street names, in any letter case."""

    def plain(name: str) -> str:
        return normalize("NFC", " ".join(name.split()).casefold())

    by_street: dict[str, list[int]] = {}
    for edge, name in enumerate(roads.edge_ids):
        by_street.setdefault(plain(streets[name].name), []).append(edge)
    protected = set()
    for name in names:
        if name in roads.edge_index:
            protected.add(roads.edge_index[name])
        elif plain(name) and plain(name) in by_street:
            protected.update(by_street[plain(name)])
        else:
            known = {*roads.edge_ids, *(each.name for each in streets.values())}
            guess = "".join(f", such as '{each}'" for each in get_close_matches(name, known, 1))
            raise InputError(f"--protect names '{name}'. Give an edge or a street of the network{guess}.")
    return protected
