"""A wide junction in SUMO's network of Berlin, where a left turn shares its lane with other traffic."""

import subprocess

import numpy as np
import pytest
from junctions import prepared
from toy_roads import scenario

from sumo_bisos.simulator.install import sumo_binary, sumo_environment, sumo_tool

STRAIGHT = ["-52081075#2", "-142575674#5"]
VEHICLES_PER_HOUR = {
    " ".join(STRAIGHT): 150,  # behind the left turn
    "142575674#3 52081075#0": 500,  # oncoming
    "670062907#6 -142575674#5": 150,  # left off the cross street
    "143308542#8 143308542#11": 300,  # which waits for these
}


@pytest.mark.parametrize("left_turns_per_hour", [0, 100])
def test_the_loader_charges_for_a_lock_where_sumo_has_them(tmp_path, left_turns_per_hour):
    streams = {"-52081075#2 143308542#11": left_turns_per_hour} | VEHICLES_PER_HOUR
    routes = "".join(
        f'<flow id="{at}" end="900" probability="{count / 3600}"><route edges="{edges}"/></flow>'
        for at, (edges, count) in enumerate(streams.items())
        if count
    )
    command = [sumo_binary("netconvert"), "-s", sumo_tool("game/DRT/osm.net.xml"), "-o", "cars.net.xml"]
    command += ["--keep-edges.by-vclass", "passenger"]
    subprocess.run(command, cwd=tmp_path, env=sumo_environment(), check=True, capture_output=True)
    town = prepared(scenario(tmp_path, routes, options={"net-file": "cars.net.xml"}))
    locks = any(town.sumo.load(None, seed).teleports for seed in range(4))
    assert locks == bool(left_turns_per_hour)

    # Those who go straight block nobody, so their damped harm stays small unless they clear late.
    is_straight = (
        np.array([town.roads.edge_ids[each] for each in town.edges.values]).reshape(-1, 2) == STRAIGHT
    )
    loadings = [town.lean.drive(town.edges, seed, is_damped=True) for seed in range(5)]
    worst_s = [
        each.external_s.reshape(-1, 2)[is_straight.all(axis=1)[each.vehicle]].max() for each in loadings
    ]
    assert (np.median(worst_s) > 1000) == locks
