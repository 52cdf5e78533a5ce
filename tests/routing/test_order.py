import numpy as np

from sumo_bisos._support.array_cache import cached
from sumo_bisos.routing import order
from sumo_bisos.routing.hierarchy import build_hierarchy
from sumo_bisos.scenario.graph import build_graph


def two_way_road(nodes):
    one, other = np.arange(nodes - 1), np.arange(1, nodes)
    return build_graph(nodes, np.append(one, other), np.append(other, one))[0]


def test_the_order_is_cached_by_graph_and_rebuilt_when_damaged(tmp_path, monkeypatch):
    monkeypatch.setenv("SUMO_BISOS_CACHE", str(tmp_path))
    graph = two_way_road(order.FEWEST_NODES_CACHED)
    first = order.contraction_order(graph, cached)
    assert sorted(first) == list(range(graph.nodes))
    with monkeypatch.context() as patch:
        patch.delattr(order, "_find_order")
        assert np.array_equal(order.contraction_order(graph, cached), first)

    (entry,) = tmp_path.iterdir()
    entry.write_bytes(entry.read_bytes()[:1000])
    assert np.array_equal(order.contraction_order(graph, cached), first)
    order.contraction_order(graph._replace(head=graph.head[::-1]), cached)
    assert len(list(tmp_path.iterdir())) == 2


def test_two_towns_are_parted_at_their_bridges_and_a_grid_along_a_line():
    side = 30
    place = np.arange(2 * side * side).reshape(2, side, side)
    bridges = place[0, [4, 15, 25], -1], place[1, [4, 15, 25], 0]
    one = np.concatenate([place[:, :-1].ravel(), place[:, :, :-1].ravel(), bridges[0]])
    other = np.concatenate([place[:, 1:].ravel(), place[:, :, 1:].ravel(), bridges[1]])
    graph = build_graph(place.size, np.append(one, other), np.append(other, one))[0]
    found = order.contraction_order(graph)
    assert sorted(found) == list(range(place.size))
    assert set(found[-3:]) <= set(np.concatenate(bridges))
    by_straight_cuts = 3 + 3 * side  # the bridges, then side * (1 + 1/2 + 1/2 + 1/4 + 1/4 + ...)
    assert build_hierarchy(graph, found).height < 1.1 * by_straight_cuts


def test_a_long_one_way_chain_makes_a_shallow_tree():
    graph = build_graph(5000, np.arange(4999), np.arange(1, 5000))[0]
    assert build_hierarchy(graph, order.contraction_order(graph, cached)).height < 4 * np.log2(5000)


def test_shortcuts_that_no_weights_make_finite_are_left_out():
    # Contracting node 0 of 1 -> 0, 2 -> 0, 0 -> 3 needs 1 -> 3 and 2 -> 3, but nothing between 1 and 2.
    graph = build_graph(4, np.array([1, 2, 0]), np.array([0, 0, 3]))[0]
    assert len(build_hierarchy(graph, np.arange(4, dtype=np.int32)).shortcuts.upper) == 3 + 2
