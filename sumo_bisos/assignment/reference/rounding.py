"""From shares of vehicles on routes to whole vehicles."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from sumo_bisos._support.arrays import Floats, Ints, Longs, Ragged, offsets
from sumo_bisos._support.kernels import kernel
from sumo_bisos.assignment.problem import Assignment
from sumo_bisos.assignment.reference.convergence import ConvergenceTracker
from sumo_bisos.costs.terms import Costs, delay_and_slope, term_loads
from sumo_bisos.scenario.routes import add_flows, fingerprints

# After the first placing, one vehicle of each route chooses again, this many times.
SECOND_THOUGHTS = 3
_SCATTER = np.uint64(0x9E3779B97F4A7C15)


class Shares(NamedTuple):
    """`volume[i]` vehicles of `pair[i]` take the i-th route."""

    pair: Ints
    volume: Floats
    arcs: Ragged


def merged_shares(parts: Iterable[Shares]) -> Shares:
    """Join the parts, with each route of a pair once. Only one part is in memory with its repeats."""
    keys, pair, volume = np.empty(0, np.uint64), np.empty(0, np.int32), np.empty(0)
    position = np.empty(0, np.int64)  # of each of the sorted keys, among the routes
    routes = []
    for part in parts:
        rows = np.flatnonzero(part.volume)
        part_keys = (
            fingerprints(part.arcs)[rows].view(np.uint64) + part.pair[rows].astype(np.uint64) * _SCATTER
        )
        part_keys, first, same = np.unique(part_keys, return_index=True, return_inverse=True)
        amount, at = np.bincount(same, part.volume[rows]), np.searchsorted(keys, part_keys)
        known = at < len(keys)
        known[known] = keys[at[known]] == part_keys[known]
        volume[position[at[known]]] += amount[known]
        new = rows[first[~known]]
        keys = np.insert(keys, at[~known], part_keys[~known])
        position = np.insert(position, at[~known], len(pair) + np.arange(len(new)))
        pair, volume = np.append(pair, part.pair[new]), np.append(volume, amount[~known])
        routes.append(part.arcs.take(new))
    return Shares(pair, volume, Ragged.stack(routes))


def as_shares(assignment: Assignment) -> Shares:
    return Shares(assignment.pair, assignment.vehicles.astype(np.float64), assignment.arcs)


def as_whole(shares: Shares) -> Assignment:
    """Return shares that are whole numbers already."""
    return Assignment(shares.pair, np.rint(shares.volume).astype(np.int64), shares.arcs)


def round_shares(tracker: ConvergenceTracker, shares: Shares) -> Assignment:
    """Pair by pair, put the vehicles that were split on the cheapest of the pair's routes."""
    costs, demand = tracker.problem.costs, tracker.problem.demand
    flow = np.zeros_like(costs.free_cost)
    add_flows(flow, shares.arcs, demand.vehicle_class[shares.pair], shares.volume)
    by_pair = Ragged(
        offsets(np.bincount(shares.pair, minlength=len(demand.vehicles))),
        np.argsort(shares.pair, kind="stable").astype(np.int32),
    )
    shares = shares._replace(volume=shares.volume.copy())
    load, externality_weight = term_loads(costs, flow), float(not tracker.selfish)
    _round(costs, load, shares, by_pair, demand.vehicle_class, demand.vehicles, externality_weight)
    used = np.flatnonzero(shares.volume > 0.5)
    return as_whole(Shares(shares.pair[used], shares.volume[used], shares.arcs.take(used)))


@kernel
def _add(costs: Costs, load: Floats, shares: Shares, route: int, class_index: int, vehicles: float) -> None:
    shares.volume[route] += vehicles
    for at in range(shares.arcs.first[route], shares.arcs.first[route + 1]):
        arc = shares.arcs.values[at]
        for use in range(costs.first_use[arc], costs.first_use[arc + 1]):
            load[costs.used[use]] += vehicles * costs.weight[class_index] * costs.share[use]


@kernel
def _place(
    costs: Costs, load: Floats, shares: Shares, routes: Ints, class_index: int, externality_weight: float
) -> None:
    """Add one vehicle to the route on which it adds least to the objective."""
    best, least = routes[0], np.inf
    for route in routes:
        price = 0.0
        for at in range(shares.arcs.first[route], shares.arcs.first[route + 1]):
            arc = shares.arcs.values[at]
            price += costs.free_cost[class_index, arc]
            for use in range(costs.first_use[arc], costs.first_use[arc + 1]):
                term, added = costs.used[use], costs.weight[class_index] * costs.share[use]
                delay, to_others = delay_and_slope(costs.curves, term, load[term] + 0.5 * added)
                price += added * (delay + externality_weight * to_others)
        if price < least:
            best, least = route, price
    _add(costs, load, shares, np.int64(best), class_index, 1.0)


@kernel
def _round(
    costs: Costs,
    load: Floats,
    shares: Shares,
    by_pair: Ragged,
    classes: Ints,
    vehicles: Longs,
    externality_weight: float,
) -> None:
    for turn in range(1 + SECOND_THOUGHTS):
        for pair in range(len(vehicles)):
            routes = by_pair.values[by_pair.first[pair] : by_pair.first[pair + 1]]
            class_index, left = np.int64(classes[pair]), vehicles[pair]
            if len(routes) < 2:
                continue
            for at in range(len(routes)):
                route = np.int64(routes[at])
                if turn == 0:
                    whole = np.floor(shares.volume[route])
                    _add(costs, load, shares, route, class_index, whole - shares.volume[route])
                    left -= int(whole)
                elif shares.volume[route] > 0.5:
                    _add(costs, load, shares, route, class_index, -1.0)
                    _place(costs, load, shares, routes, class_index, externality_weight)
            for _ in range(left if turn == 0 else 0):
                _place(costs, load, shares, routes, class_index, externality_weight)
