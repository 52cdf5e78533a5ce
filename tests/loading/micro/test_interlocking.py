"""A main road with two side roads on opposite sides, so near each other that four cars fit between them."""

import pytest
from junctions import built, prepared

from sumo_bisos import OptimizeOptions, optimize

# The side roads are `bn` and `as`. Those who come from the east can also reach `s` by the longer `ds`.
NODES = {
    "w": (-400, 0),
    "a": (0, 0),
    "b": (32, 0),
    "d": (200, 0),
    "e": (400, 0),
    "n": (32, 200),
    "s": (0, -200),
    "t": (0, -300),
}
MAIN_ROAD = ["wa", "ab", "bd", "de", "ed", "db", "ba", "aw"]


def staggered(folder, from_the_east_per_hour):
    nodes = [f'<node id="{name}" x="{x}" y="{y}"/>' for name, (x, y) in NODES.items()]
    edges = [
        f'<edge id="{name}" from="{name[0]}" to="{name[1]}" priority="{1 + (name in MAIN_ROAD)}"'
        + ' length="900"' * (name == "ds")
        + "/>"
        for name in [*MAIN_ROAD, "bn", "as", "ds", "st"]
    ]
    streams = {
        "wa ab bd de": 600,
        "ed db ba aw": 600,
        "wa ab bn": 100,
        "ed db ba as st": from_the_east_per_hour,
    }
    routes = "".join(
        f'<flow id="{at}" end="1200" probability="{count / 3600}"><route edges="{route}"/></flow>'
        for at, (route, count) in enumerate(streams.items())
        if count
    )
    return built(folder, nodes, edges, routes, ["--no-turnarounds", "--default.junctions.radius", "1.5"])


def locks(town):
    return any(town.sumo.load(None, seed).teleports for seed in range(10))


@pytest.mark.parametrize("from_the_east_per_hour", [0, 100])
def test_the_loader_charges_for_a_lock_where_sumo_has_them(tmp_path, from_the_east_per_hour):
    town = prepared(staggered(tmp_path, from_the_east_per_hour))
    worst_s = min(town.lean.drive(town.edges, seed, is_damped=True).external_s.max() for seed in range(3))
    assert (worst_s > 10_000) == locks(town) == bool(from_the_east_per_hour)


def test_the_search_takes_a_detour_round_the_lock_without_having_seen_it_in_sumo(tmp_path):
    options = OptimizeOptions(refine=0, dynamic=True)
    result = optimize(staggered(tmp_path, 100), options, output_dir=tmp_path / "out")
    assert not locks(prepared(result.directory / "optimized.sumocfg"))
