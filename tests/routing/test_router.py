"""Both engines against scipy, through the router."""

import subprocess
import sys

import numpy as np
import pytest
from scipy.sparse import csr_array
from scipy.sparse.csgraph import dijkstra

from sumo_bisos.routing import Router, hierarchy, labels
from sumo_bisos.routing import router as router_module
from sumo_bisos.scenario.graph import build_graph


@pytest.fixture(params=["dijkstra", "hierarchy"])
def engine(request, monkeypatch):
    """Make the router use one engine whatever the size, and share small trees out among threads."""
    monkeypatch.setattr(router_module, "FEWEST_NODES", 0 if request.param == "hierarchy" else 1 << 31)
    monkeypatch.setattr(router_module, "FEWEST_SOURCES", 0)
    monkeypatch.setattr(router_module, "ARCS_PER_PAIR", -1)
    monkeypatch.setattr(hierarchy, "SMALLEST_SUBTREE", 4)
    monkeypatch.setattr(hierarchy, "MOST_HEIGHT_PER_ROOT", 1000)
    return request.param


def graph_of(nodes, arcs):
    return build_graph(nodes, *np.array(arcs, int).reshape(-1, 2).T)[0]


def grid_arcs(side):
    at = np.arange(side * side).reshape(side, side)
    one, other = np.append(at[:-1], at[:, :-1]), np.append(at[1:], at[:, 1:])
    return np.append(one, other), np.append(other, one)


def grid(rng, side=24):
    return build_graph(side * side, *grid_arcs(side))[0]


def city(rng, side=12):
    """Turns between streets of one to four roads, some one-way, with departure nodes and two zones."""
    start, end = grid_arcs(side)
    kept = rng.random(len(start)) < 0.9
    start, end = start[kept], end[kept]
    last = np.cumsum(rng.integers(1, 5, len(start))) - 1
    first = np.append(0, last[:-1] + 1)
    roads = last[-1] + 1
    before, after = np.nonzero((end[:, None] == start) & (start[:, None] != end))
    arcs = [*zip(last[before], first[after], strict=True)]
    arcs += [(road, road + 1) for road in np.setdiff1d(np.arange(roads), last)]
    arcs += [(roads + 2 + door, road) for door, road in enumerate(rng.integers(roads, size=200))]
    arcs += [(roads, road) for road in rng.integers(roads, size=40)]
    arcs += [(road, roads + 1) for road in rng.integers(roads, size=40)]
    return graph_of(roads + 202, arcs)


def tangle(rng, nodes=150):
    """Random arcs, with loops, parallel arcs and lone nodes."""
    arcs = rng.integers(nodes, size=(rng.integers(nodes, 3 * nodes), 2))
    return graph_of(nodes + 3, [*arcs, *arcs[:30], *arcs[:20, [0, 0]]])


def rings(rng, nodes=300):
    """Two one-way rings, one with a way into the other, and a third on its own."""
    arcs = [
        (ring + node, ring + (node + 1) % nodes) for ring in (0, nodes, 2 * nodes) for node in range(nodes)
    ]
    return graph_of(3 * nodes, [*arcs, (5, nodes + 5)])


WEIGHTS = {
    "plain": lambda rng, arcs: rng.uniform(1, 100, arcs),
    "ties": lambda rng, arcs: np.ones(arcs),
    "all zero": lambda rng, arcs: np.zeros(arcs),
    "half zero": lambda rng, arcs: rng.random(arcs) * rng.integers(2, size=arcs),
    "forbidden": lambda rng, arcs: np.where(rng.random(arcs) < 0.1, np.inf, rng.random(arcs)),
    "wide": lambda rng, arcs: 10 ** rng.uniform(-8, 9, arcs),
    "walls": lambda rng, arcs: rng.choice([1e-8, 0.3, 1e9], arcs, p=[0.5, 0.2, 0.3]),
}


def true_distances(graph, weights, sources, targets):
    order = np.argsort(weights)
    order = order[np.isfinite(weights[order])]
    key = graph.tail[order].astype(int) * graph.nodes + graph.head[order]
    arcs = order[np.unique(key, return_index=True)[1]]  # scipy would add up parallel arcs
    matrix = csr_array((weights[arcs], (graph.tail[arcs], graph.head[arcs])), (graph.nodes, graph.nodes))
    distinct, index = np.unique(sources, return_inverse=True)
    return dijkstra(matrix, indices=distinct)[index, targets]


def check(graph, weights, metric, sources, targets):
    expected = true_distances(graph, weights, sources, targets)
    distances, paths = metric.paths(sources, targets)
    assert np.array_equal(metric.distances(sources, targets), distances)
    assert (distances <= expected).all()
    assert (distances >= expected * (1 - 1e-5)).all()

    driven = np.isfinite(expected) & (sources != targets)
    assert np.array_equal(paths.lengths > 0, driven)
    owner, tail, head = paths.owners().astype(int), graph.tail[paths.values], graph.head[paths.values]
    assert np.array_equal(tail[paths.first[:-1][driven]], sources[driven])
    assert np.array_equal(head[paths.first[1:][driven] - 1], targets[driven])
    assert (head[:-1] == tail[1:])[owner[:-1] == owner[1:]].all()
    assert np.diff(np.sort(owner * graph.nodes + head)).all() and (head != sources[owner]).all()
    lengths = np.bincount(owner, weights[paths.values], paths.rows)
    np.testing.assert_allclose(lengths[driven], expected[driven], rtol=1e-5)


@pytest.mark.parametrize("kind", WEIGHTS)
@pytest.mark.parametrize("make", [grid, city, tangle, rings])
def test_paths_are_shortest_and_simple(engine, make, kind):
    rng = np.random.default_rng(list(WEIGHTS).index(kind))
    graph = make(rng)
    router = Router(graph, threads=2)
    for pairs in 3000, 5, 200:  # nearly every node labelled, none, and the top of the tree
        weights = WEIGHTS[kind](rng, graph.arcs)
        check(graph, weights, router.customize(weights), *rng.integers(graph.nodes, size=(2, pairs)))


def test_all_pairs_of_tiny_graphs(engine):
    rng = np.random.default_rng(0)
    for _ in range(150):
        nodes = rng.integers(1, 12)
        graph = graph_of(nodes, rng.integers(nodes, size=(rng.integers(3 * nodes), 2)))
        weights = rng.choice([0, 1, 2, np.inf], graph.arcs)
        check(graph, weights, Router(graph).customize(weights), *np.divmod(np.arange(nodes**2), nodes))


@pytest.mark.parametrize("kind", ["ties", "half zero"])
def test_threads_change_nothing(engine, kind):
    rng = np.random.default_rng(1)
    graph = city(rng)
    weights, pairs = WEIGHTS[kind](rng, graph.arcs), rng.integers(graph.nodes, size=(2, 4000))
    results = []
    for threads in 1, 2, 5:
        router = Router(graph, threads)
        distances, paths = router.customize(weights).paths(*pairs)
        results.append((distances.tobytes(), paths.first.tobytes(), paths.values.tobytes(), router.searches))
    assert results[0] == results[1] == results[2]


def test_searches_are_counted_by_source_or_by_pair(engine):
    router = Router(graph_of(4, [(0, 1), (1, 2), (2, 3)]))
    router.customize(np.ones(3)).distances(np.array([0, 0, 0, 1, 2]), np.array([1, 2, 3, 3, 2]))
    assert router.searches == {"dijkstra": 2, "hierarchy": 4}[engine]


def test_an_empty_batch(engine):
    distances, paths = Router(grid(None)).customize(np.ones(2208)).paths(np.empty(0, int), np.empty(0, int))
    assert len(distances) == paths.rows == len(paths.values) == 0


def test_metrics_keep_their_own_weights(engine):
    router, weights = Router(graph_of(3, [(0, 1), (0, 2), (1, 2)])), np.array([1.0, 5, 1])
    before = router.customize(weights)
    weights[0] = 9
    after = router.customize(weights)
    for metric, arcs in (before, [0, 2]), (after, [1]), (before, [0, 2]):
        assert metric.paths(np.array([0]), np.array([2]))[1].row(0).tolist() == arcs


def test_weights_beyond_single_precision_stay_passable_and_are_never_overrated(engine):
    metric = Router(graph_of(3, [(0, 1), (1, 2)])).customize(np.array([1e300, 1e-45]))
    distances, paths = metric.paths(np.array([0, 1]), np.array([2, 2]))
    assert paths.values.tolist() == [0, 1, 1]
    assert (distances <= [1e300, 1e-45]).all()


@pytest.mark.parametrize("label_bytes", [0, 20_000])
def test_labels_that_do_not_fit_are_left_out(monkeypatch, label_bytes):
    monkeypatch.setattr(labels, "LABEL_BYTES", label_bytes)
    rng = np.random.default_rng(2)
    graph = city(rng, side=18)
    router, weights = Router(graph), rng.random(graph.arcs)
    check(graph, weights, router.customize(weights), *rng.integers(graph.nodes, size=(2, 1000)))
    assert router._cch._labeller._labels.distance.nbytes <= label_bytes + 64


def test_the_engine_follows_from_the_batch():
    graph = grid(None, side=60)
    router, everyone = Router(graph), np.arange(graph.nodes)

    def searches(sources, targets):
        before = router.searches
        router.customize(np.ones(graph.arcs)).distances(sources, targets)
        return router.searches - before

    assert searches(np.repeat([0, 1], 3), everyone[-6:]) == 2
    assert searches(np.repeat(everyone[:10], graph.nodes), np.tile(everyone, 10)) == 10
    assert "_cch" not in vars(router)
    assert searches(np.repeat(everyone[:100], 3), everyone[-300:]) == 300


def test_a_graph_without_small_separators_is_left_to_dijkstra():
    rng = np.random.default_rng(3)
    graph = graph_of(3000, rng.integers(3000, size=(15_000, 2)))
    router, weights = Router(graph), rng.random(graph.arcs)
    check(graph, weights, router.customize(weights), np.repeat(np.arange(20), 2), np.arange(100, 140))
    assert router.searches == 2 * 20


def test_a_small_graph_does_not_load_the_hierarchy():
    script = """
import sys, numpy as np
from sumo_bisos.scenario.graph import build_graph
from sumo_bisos.routing import Router
nodes = np.arange(1000)
Router(build_graph(1000, nodes, np.roll(nodes, 1))[0]).customize(np.ones(1000)).paths(nodes, nodes[::-1])
assert not {"pymetis", "sumo_bisos.routing.cch"} & set(sys.modules)
"""
    subprocess.run([sys.executable, "-c", script], check=True)


@pytest.mark.parametrize("weights", [[1], [1, -1], [1, np.nan], [[1, 1]]])
def test_bad_weights_are_refused(weights):
    with pytest.raises(ValueError, match="weight"):
        Router(graph_of(3, [(0, 1), (1, 2)])).customize(np.array(weights))


@pytest.mark.parametrize(("sources", "targets"), [([0], [3]), ([-1], [0]), ([0, 1], [2]), ([1 << 32], [1])])
def test_bad_pairs_are_refused(sources, targets):
    metric = Router(graph_of(3, [(0, 1), (1, 2)])).customize(np.ones(2))
    with pytest.raises(ValueError, match="source"):
        metric.paths(np.array(sources), np.array(targets))
