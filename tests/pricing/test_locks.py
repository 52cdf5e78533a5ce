"""What SUMO's standstills teach, whatever their cause."""

import numpy as np
import pytest
from fork import CARS, fork, fork_net, mean_s, refined
from input_forms import GRID, generated, scenario, with_lanes
from junctions import crossing, prepared
from live_loop import guided
from toy_roads import plain_mean_s

from sumo_bisos.pricing.locks import learnt_risk_s
from sumo_bisos.pricing.standstills import Standstills, find_standstills

NEAR_CARS = CARS.format(12).replace('from="in" to="out"', 'route="r"')
# Whoever comes onto `short2` all but stops there. No stage of ours follows a change of type.
BLOCKED = """<vType id="still" maxSpeed="0.01"/><vType id="usual"/>
<calibrator id="trap" edge="short2" pos="0"><flow begin="0" end="99999" type="still"/></calibrator>
<calibrator id="free" edge="out" pos="0"><flow begin="0" end="99999" type="usual"/></calibrator>"""


def names(town, movements):
    network, ids = town.model.network, town.roads.edge_ids
    return {(ids[network.movement_from[at]], ids[network.movement_to[at]]) for at in movements}


def test_a_standstill_is_laid_at_its_head_and_not_at_the_queue_behind(tmp_path):
    town = prepared(fork(tmp_path, '<route id="r" edges="in short1 short2 out"/>' + NEAR_CARS, BLOCKED))
    seen = find_standstills(town.model, town.sumo.load(None, 1), town.demand.dwell_s > 0)
    assert names(town, seen.began_at) == {("short2", "out")}
    assert seen.lost_s > 200 * len(seen.began_at) and seen.passages.max() <= 12


def test_a_planned_stop_is_no_standstill(tmp_path):
    stop = '<vehicle id="v" depart="0"><route edges="wc ce"/><stop edge="wc" duration="280"/></vehicle>'
    town = prepared(crossing(tmp_path, stop))
    assert not len(find_standstills(town.model, town.sumo.load(None, 1), town.demand.dwell_s > 0).began_at)


def test_two_turns_that_lock_warn_of_their_like_and_one_does_not(tmp_path):
    town = prepared(
        scenario(tmp_path, '<trip id="a" depart="0" from="A0B0" to="C3D3"/>', net=generated(*GRID))
    )
    network = town.model.network
    minor = np.unique(network.connection_movement[town.roads.connection_yields_to.lengths > 0])
    passages = np.zeros(len(network.movement_from))
    passages[minor[:3]] = 100

    def risk_s(*began_at):
        return learnt_risk_s(
            town.model, [Standstills(passages, minor[[*began_at]], np.array([300.0]), 6000.0)]
        )

    # Two standstills cost 3,000 s each.
    assert risk_s(0, 0)[minor[:4]].tolist() == [60, 0, 0, 0]
    # Without the worst turn's, that is one in 300 passages, or one in 400 with 100 harmless ones of its own.
    assert risk_s(0, 1)[minor[:4]] == pytest.approx([30, 30, 7.5, 10])
    assert not np.delete(risk_s(0, 1), minor).any()


def test_a_turn_that_needs_a_forbidden_change_of_lanes_is_given_up_and_the_guide_knows(tmp_path):
    net = fork_net().replace('<lane id="in_0"', '<lane changeLeft="authority" id="in_0"')
    net = net.replace('<lane id="in_1"', '<lane changeRight="authority" id="in_1"')
    cars = '<flow id="car" route="far" end="600" number="20" departLane="1"/>'
    config = scenario(tmp_path, '<route id="far" edges="in long out"/>' + cars, net=net)
    result = refined(config)
    assert result.summary["refinement"]["candidates"][1]["teleports"][0] > 0
    assert mean_s(result) < 1.05 * plain_mean_s(config, 1)
    assert "in short1," in (result.directory / "lock_risks.csv").read_text()
    assert len(guided(config, result.directory).far) == 20


def test_cars_that_park_go_on_passing_the_sign_that_finds_them_a_space(tmp_path):
    places = """<parkingArea id="small" lane="out_0" startPos="20" endPos="40" roadsideCapacity="2"/>
    <parkingArea id="large" lane="out_0" startPos="60" endPos="250" roadsideCapacity="20"/>
    <rerouter id="sign" edges="long"><interval begin="0" end="9999">
    <parkingAreaReroute id="small" visible="true"/><parkingAreaReroute id="large" visible="true"/>
    </interval></rerouter>"""
    cars = """<route id="far" edges="in long out"/>
    <flow id="parks" route="far" end="200" number="8"><stop parkingArea="small" duration="500"/></flow>
    <flow id="passes" route="far" end="200" number="20"/>"""
    result = refined(fork(tmp_path, cars, places), refine=0)
    assert all("long" in result.route(f"parks.{at}") for at in range(8))
    assert not any("long" in result.route(f"passes.{at}") for at in range(20))


def test_of_two_streams_that_lock_on_one_edge_each_attempt_prices_another(tmp_path):
    town = prepared(fork(tmp_path, CARS.format(1)))
    off_in = np.flatnonzero(town.model.network.movement_from == town.roads.edge_index["in"])
    seen = Standstills(
        np.full(len(town.model.network.movement_from), 100.0), off_in, np.array([300.0]), 6000.0
    )
    priced = [learnt_risk_s(town.model, [seen], attempt)[off_in].tolist() for attempt in range(2)]
    assert priced == [[30, 0], [0, 30]]


def test_without_sumo_nobody_is_sent_to_yield_where_there_is_no_room_to_wait(tmp_path):
    nodes = {"s": (-400, 0), "a": (0, 0), "m": (500, 0), "b": (530, 0), "t": (800, 0)}
    rows = "".join(f'<node id="{name}" x="{x}" y="{y}"/>' for name, (x, y) in nodes.items())
    (tmp_path / "n.xml").write_text(f"<nodes>{rows}</nodes>")
    (tmp_path / "e.xml").write_text("""<edges><edge id="in" from="s" to="a"/>
    <edge id="short1" from="a" to="m"/><edge id="short2" from="m" to="b"/>
    <edge id="long" from="a" to="b" shape="0,0 60,300 470,300 530,0" length="1080" priority="5"/>
    <edge id="out" from="b" to="t" priority="5"/></edges>""")
    net = generated("-n", tmp_path / "n.xml", "-e", tmp_path / "e.xml", program="netconvert")

    def far_cars(length_m):
        config = scenario(
            tmp_path / length_m, CARS.format(20), net=with_lanes(net, "short2", length=length_m)
        )
        result = refined(config, refine=0)
        return sum("long" in result.route(f"car.{at}") for at in range(20))

    assert (far_cars("20"), far_cars("0.2")) == (0, 20)
