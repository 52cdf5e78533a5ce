import re

import numpy as np
import pytest
from input_forms import generated, scenario
from junctions import prepared
from scipy.sparse import csr_array
from scipy.sparse.csgraph import dijkstra

from sumo_bisos._support.threads import ThreadTeam
from sumo_bisos.routing.timed import shortest_path
from sumo_bisos.routing.timed.prices import timeless_prices
from sumo_bisos.routing.timed.route_price import requests_of
from sumo_bisos.routing.timed.shortest_path import Pathfinder
from sumo_bisos.scenario.solid_lines import drivable_graph


@pytest.mark.parametrize(
    ("fewest_nodes", "is_exact", "excess"), [(10**9, False, 0), (0, True, 0), (0, False, 0.05)]
)
def test_routes_cost_what_scipy_finds_with_potentials_or_without(
    tmp_path, monkeypatch, fewest_nodes, is_exact, excess
):
    monkeypatch.setattr(shortest_path, "FEWEST_NODES", fewest_nodes)
    rng, net = np.random.default_rng(0), generated("--rand", "--rand.iterations", "150", "--seed", "3")
    names = re.findall(r'<edge id="([^:"][^"]*)"', net)
    trips = (
        f'<trip id="{at}" depart="0" from="{one}" to="{other}"/>'
        for at, (one, other) in enumerate(rng.choice(names, (150, 2)))
    )
    town = prepared(scenario(tmp_path, "".join(trips), net=net))
    network, legs, workers = town.model.network, town.demand.legs, ThreadTeam(2)
    graph, count, cost = network.graph, town.routes.rows, rng.uniform(1, 30, network.graph.arcs)
    prices, requests = (
        timeless_prices(cost[None], np.zeros(graph.arcs)),
        requests_of(town.demand, town.routes, 0, rng),
    )
    found, gain_s = Pathfinder(network, drivable_graph(network, 0), workers).cheapest(
        prices, requests, np.arange(count), is_exact
    )
    least = dijkstra(csr_array((cost, graph.head, graph.first_out), (graph.nodes,) * 2))[
        legs.origin, legs.destination
    ]
    paid = np.array([cost[town.routes.row(leg)].sum() for leg in range(count)]) - gain_s
    assert (found.lengths > 0).sum() > 50
    assert (paid >= least - 1e-6).all() and (paid <= least * (1 + excess) + 1e-2).all()
