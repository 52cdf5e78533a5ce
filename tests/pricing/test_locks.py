import re

import numpy as np
import pytest
from junctions import crossing, prepared

from sumo_bisos.pricing.locks import locked_turns, locking_turn_risk_s

STANDS = '<vehicle id="{0}" depart="0"><route edges="{0}c c{1}"/><stop lane="{2}" duration="280"/></vehicle>'


@pytest.mark.parametrize(
    ("inside", "ahead", "is_lock"),
    [(["we", "ew"], [], True), (["we"], [], False), (["we", "ew"], ["ne"], False)],
    ids=["two from different roads", "one alone", "one has a queue before it"],
)
def test_a_lock_is_told_from_other_standstills(tmp_path, inside, ahead, is_lock):
    net = crossing(tmp_path, "").with_name("own.net.xml").read_text()
    lanes = {ends: re.search(rf'from="{ends[0]}c" to="c{ends[1]}".* via="(.*?)"', net)[1] for ends in inside}
    lanes |= {ends: f"c{ends[1]}_0" for ends in ahead}
    vehicles = [STANDS.format(*ends, lane) for ends, lane in lanes.items()]
    later = [each.replace('depart="0"', 'depart="20"') for each in vehicles[: len(inside)]]
    town = prepared(crossing(tmp_path, "".join(vehicles[len(inside) :] + later)))
    turns = np.array(town.roads.edge_ids)[locked_turns(town.sumo.load(None, 1), town.roads)]
    assert sorted(turns.tolist()) == [["ec", "cw"], ["wc", "ce"]] * is_lock


@pytest.mark.parametrize(("options", "far_side"), [((), "cn"), (("--lefthand",), "cs")])
def test_only_turns_across_oncoming_traffic_are_avoided(tmp_path, options, far_side):
    town = prepared(crossing(tmp_path, '<trip id="a" depart="0" from="wc" to="ce"/>', options=options))
    roads, network = town.roads, town.model.network
    turns = np.array([[roads.edge_index["wc"], roads.edge_index[f"c{arm}"]] for arm in "nesw"])
    priced = network.arc_movement[np.flatnonzero(locking_turn_risk_s(network, turns))]
    from_the_west = priced[network.movement_from[priced] == roads.edge_index["wc"]]
    assert {roads.edge_ids[edge] for edge in network.movement_to[from_the_west]} == {far_side, "cw"}
    assert len(priced) == 2
