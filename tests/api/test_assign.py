"""`assign`, against optima worked out by hand and against the same networks as TNTP files."""

import numpy as np
import pytest

from sumo_bisos import InputError, Network, OptimizeOptions, assign, optimize
from sumo_bisos._options import METHODS
from sumo_bisos.formats.tntp.text import read_links, read_trips

# The first link takes 10 + x / 10 and the second always 20.
PARALLEL = dict(tails=[0, 0], heads=[1, 1], free_time=[10, 20], capacity=[100, 100], alpha=[1, 0], beta=1)
TRIPS = dict(origins=[0], destinations=[1], trips=[100])


def test_the_optimum_evens_marginal_costs_and_the_equilibrium_times():
    best = assign(Network(**PARALLEL), **TRIPS, objective="system")
    assert (best.total_travel_time, best.total_cost, best.flows.tolist()) == (1750, 1750, [50, 50])
    assert best.travel_times.tolist() == [15, 20]
    assert sorted(best.routes) == [(0, 1, 50, (0,)), (0, 1, 50, (1,))]
    assert 1750 / 1.001 <= best.lower_bound <= 1750
    assert best.gap == pytest.approx(1750 / best.lower_bound - 1)
    selfish = assign(Network(**PARALLEL), **TRIPS, objective="user")
    assert (selfish.total_travel_time, selfish.flows.tolist()) == (2000, [100, 0])


@pytest.mark.parametrize("method", METHODS)
def test_a_toll_moves_traffic_and_takes_no_time(method):
    # The marginal costs 10 + x / 5 + 4.04 and 20 meet at x = 29.8.
    result = assign(
        Network(**PARALLEL, toll=[4.04, 0]), **TRIPS, method=method, threshold=0, step_size=1, gap=1e-6
    )
    assert result.flows.tolist() == [30, 70]
    assert result.total_travel_time == pytest.approx(30 * 13 + 70 * 20)
    assert result.total_cost == pytest.approx(result.total_travel_time + 30 * 4.04)
    assert result.lower_bound <= result.total_cost


def test_the_marginal_toll_makes_the_optimum_an_equilibrium():
    result = assign(Network(**PARALLEL, toll=[5, 0]), **TRIPS, objective="user", gap=1e-6)
    assert (result.flows.tolist(), result.total_travel_time) == ([50, 50], 1750)


def test_nodes_may_be_any_numbers_and_centroids_are_not_passed():
    a, b, c = 7_000_000_001, 42, 9_007_199_254_740_993
    links = dict(tails=np.array([b, a, a]), heads=(c, b, c), free_time=[1, 1, 5], capacity=1, alpha=0)
    trips = [a, a, b, a], [c, b, b, c], [2, 1, 4, 1]
    assert assign(Network(**links), *trips).flows.tolist() == [3, 4, 0]
    result = assign(Network(**links, centroids=[b]), *trips)
    assert result.routes == [(a, c, 2, (2,)), (a, b, 1, (1,)), (b, b, 4, ()), (a, c, 1, (2,))]
    assert result.total_travel_time == 16


def test_rounding_and_stopping_are_told(caplog):
    result = assign(Network(**PARALLEL), [0], [1], 99.6, time_limit=0)
    assert result.flows.sum() == 100
    assert result.notes == caplog.messages
    assert [note[:12] for note in result.notes] == ["Stopped earl", "Rounded 99.6"]


def test_a_large_network_touches_no_file(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("SUMO_BISOS_CACHE", str(tmp_path))
    node = np.arange(101 * 101).reshape(101, 101)
    tails, heads = np.append(node[:-1], node[:, :-1]), np.append(node[1:], node[:, 1:])
    result = assign(Network(tails, heads, 1.0, 1, alpha=0), node[0, :50], node[-1, 1:51], 1)
    assert result.total_travel_time == 50 * 101
    assert not list(tmp_path.iterdir())


def test_sioux_falls_as_arrays_is_sioux_falls_as_files(shared, tmp_path):
    net = shared / "tntp/SiouxFalls/SiouxFalls_net.tntp"
    links, trips = read_links(net), read_trips(net.with_name("SiouxFalls_trips.tntp"))
    network = Network(links.tail, links.head, links.free_time, links.capacity, links.b, links.power)
    result = assign(network, trips.origin, trips.destination, trips.volume, seed=4)
    summary = optimize(net, OptimizeOptions(seed=4), output_dir=tmp_path).summary
    assert result.total_travel_time == pytest.approx(summary["total_travel_time"], rel=1e-12)
    assert result.lower_bound <= 7_194_256 <= result.total_travel_time <= 7_194_256 * 1.001


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"tails": []}, "tails is empty"),
        ({"tails": [0, -1]}, r"tails\[1\] is -1"),
        ({"tails": [0, 0.5]}, r"tails\[1\] is 0.5"),
        ({"tails": ["a", "b"]}, "tails holds something other than numbers"),
        ({"heads": [1]}, "heads has 1 entries, and tails has 2"),
        ({"heads": 1}, "heads is a single number"),
        ({"free_time": [10, np.nan]}, r"free_time\[1\] is nan"),
        ({"free_time": [10, None]}, "free_time holds something other"),
        ({"free_time": np.ma.array([10.0, 20], mask=[0, 1])}, r"free_time\[1\] is nan"),
        ({"free_time": [[10, 20]]}, r"free_time has the shape \(1, 2\)"),
        ({"capacity": [100, [1, 2]]}, "capacity holds something other"),
        ({"capacity": [0, 0]}, r"capacity\[0\] is 0"),
        ({"alpha": -1}, "alpha is -1"),
        ({"beta": [1, 2, 3]}, "beta has 3 entries"),
        ({"beta": 900, "capacity": 1}, r"capacity\[0\] and beta\[0\]"),
        ({"toll": [np.inf, 0]}, r"toll\[0\] is inf"),
        ({"centroids": [5]}, r"centroids\[0\] is 5"),
        ({"origins": [2]}, r"origins\[0\] is 2"),
        ({"destinations": [1, 1]}, "destinations has 2 entries"),
        ({"origins": [1], "destinations": [0]}, r"No route leads from origins\[0\]"),
        ({"trips": [-5]}, r"trips\[0\] is -5"),
        ({"trips": [0]}, "trips add up to 0"),
        ({"time_limit": -1}, "^time_limit is -1"),
        ({"gap": "small"}, "^gap is small"),
        ({"seed": 1.5}, "^seed is 1.5"),
        ({"method": "magic"}, "^method is magic"),
    ],
)
def test_a_bad_argument_is_named(change, message):
    of_network = {name: each for name, each in change.items() if name in (*PARALLEL, "toll", "centroids")}
    others = {name: each for name, each in change.items() if name not in of_network}
    with pytest.raises(InputError, match=message):
        assign(Network(**PARALLEL | of_network), **TRIPS | others)
