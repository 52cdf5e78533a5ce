"""The junction model against what SUMO does at one crossroads."""

from functools import cache

import numpy as np
import pytest
from input_forms import call, generated, read, scenario
from lxml import etree

from sumo_bisos.costs.junction import FRICTION, JunctionModel
from sumo_bisos.costs.terms import arc_marginals, arc_times, term_loads, total_time
from sumo_bisos.scenario.classes import classify
from sumo_bisos.scenario.own_costs import OwnCosts
from sumo_bisos.scenario.road_graph import build_road_graph

END_S, WARM_UP_S = 1500, 300


@pytest.fixture(scope="module")
def crossroads(tmp_path_factory):
    @cache
    def network(kind, speed=13.89):
        folder = tmp_path_factory.mktemp("crossroads")
        arms = {"w": (-300, 0), "e": (300, 0), "n": (0, 300), "s": (0, -300)}
        nodes = "".join(f'<node id="{arm}" x="{x}" y="{y}"/>' for arm, (x, y) in arms.items())
        (folder / "n.xml").write_text(f'<nodes><node id="c" x="0" y="0" type="{kind}"/>{nodes}</nodes>')
        edges = "".join(
            f'<edge id="{a}{b}" from="{a}" to="{b}" speed="{speed}" priority="{1 + (arm in "we")}"/>'
            for arm in arms
            for a, b in ((arm, "c"), ("c", arm))
        )
        (folder / "e.xml").write_text(f"<edges>{edges}</edges>")
        return generated(
            "-n", folder / "n.xml", "-e", folder / "e.xml", "--no-turnarounds", program="netconvert"
        )

    return network


def flow(name, turn, period):
    ends = f'from="{turn[0]}c" to="c{turn[1]}"'
    return f'<flow id="{name}" {ends} end="{END_S}" period="{period}" departSpeed="max"/>'


def simulated(config):
    """Return the trips of the flow `own` that ended after the warm-up."""
    output = config.with_name("trips.xml")
    call("sumo", "-c", config, "--end", END_S, "--tripinfo-output", output, "--max-depart-delay", 5, "-W")
    trips = etree.parse(output).iter("tripinfo")
    return [
        each for each in trips if each.get("id").startswith("own") and float(each.get("arrival")) > WARM_UP_S
    ]


def modelled(config):
    demand, roads = read(config)
    network = build_road_graph(roads, demand.fleet)
    model = JunctionModel(network, classify(network, demand.fleet, OwnCosts()))

    def movement(turn):
        tail, head = roads.edge_index[f"{turn[0]}c"], roads.edge_index[f"c{turn[1]}"]
        return np.flatnonzero((network.movement_from == tail) & (network.movement_to == head))[0]

    return model, movement


def capacity_vph(config, turn, opposing=None, opposing_vph=0):
    model, movement = modelled(config)
    rate_vps = np.zeros(len(model.network.movement_from))
    rate_vps[movement(turn)] = 0.1
    if opposing:
        rate_vps[movement(opposing)] = opposing_vph / 3600
    return (
        3600 * model.serve(rate_vps).capacity_vps[model.network.connection_movement == movement(turn)].sum()
    )


@pytest.mark.parametrize(
    ("kind", "speed", "vehicle", "turn", "opposing", "opposing_vph"),
    [
        ("traffic_light", 13.89, "", "we", None, 0),
        ("traffic_light", 8.33, "", "we", None, 0),
        ("traffic_light", 13.89, "", "ws", None, 0),
        ("traffic_light", 13.89, 'length="3" minGap="1"', "we", None, 0),
        ("traffic_light", 13.89, 'tau="2"', "we", None, 0),
        ("traffic_light", 13.89, 'accel="0.8"', "we", None, 0),
        ("traffic_light", 13.89, "", "wn", "ew", 300),
        ("priority", 13.89, "", "se", "we", 200),
        ("priority", 13.89, "", "wn", "ew", 500),
        ("priority", 8.33, "", "sn", "we", 500),
        ("right_before_left", 8.33, "", "we", "sn", 200),
        ("allway_stop", 8.33, "", "we", "sn", 200),
    ],
)
def test_capacity_is_near_to_what_sumo_lets_through(
    crossroads, tmp_path, kind, speed, vehicle, turn, opposing, opposing_vph
):
    routes = f'<vType id="DEFAULT_VEHTYPE" {vehicle}/>' + flow("own", turn, 1)
    if opposing:
        routes += flow("other", opposing, f"exp({opposing_vph / 3600})")
    config = scenario(tmp_path, routes, net=crossroads(kind, speed))
    served_vph = len(simulated(config)) * 3600 / (END_S - WARM_UP_S)
    tolerance = 0.25 if opposing else 0.12
    assert capacity_vph(config, turn, opposing, opposing_vph) / FRICTION == pytest.approx(
        served_vph, rel=tolerance
    )


@pytest.mark.parametrize(
    ("kind", "turn"), [("traffic_light", "we"), ("priority", "ws"), ("priority_stop", "sn")]
)
def test_a_lone_vehicle_takes_as_long_as_in_sumo(crossroads, tmp_path, kind, turn):
    config = scenario(tmp_path, flow("own", turn, 37), net=crossroads(kind))
    model, movement = modelled(config)
    network = model.network
    arcs = (network.arc_movement == movement(turn)) | network.is_departure
    expected_s = np.mean([float(trip.get("duration")) for trip in simulated(config)])
    assert model.free_time[0, arcs].sum() == pytest.approx(expected_s, rel=0.07)


def test_the_program_in_an_additional_file_is_the_one_that_is_priced(crossroads, tmp_path):
    def green_for(seconds):
        phases = f'<phase duration="{seconds}" state="{"G" * 12}"/>'
        phases += f'<phase duration="{90 - seconds}" state="{"r" * 12}"/>'
        program = f'<tlLogic id="c" type="static" programID="own">{phases}</tlLogic>'
        config = scenario(
            tmp_path / str(seconds), flow("own", "we", 9), program, net=crossroads("traffic_light")
        )
        return capacity_vph(config, "we")

    assert green_for(60) == pytest.approx(3 * green_for(20))


def test_a_waiting_left_turn_delays_the_traffic_behind_it(crossroads, tmp_path):
    model, movement = modelled(scenario(tmp_path, flow("own", "we", 9), net=crossroads("traffic_light")))
    arc = {
        turn: np.flatnonzero(model.network.arc_movement == movement(turn))[0]
        for turn in ("we", "wn", "ew", "ws")
    }

    def straight_on_s(turn):
        vehicles = np.zeros_like(model.free_time)
        vehicles[0, [arc["we"], arc["ew"], arc[turn]]] = 300, 600, 120
        costs = model.costs(vehicles, 3600)
        load, step = term_loads(costs, vehicles), np.zeros_like(vehicles)
        step[0, arc[turn]] = 1e-3
        difference = (total_time(costs, vehicles + step) - total_time(costs, vehicles - step)) / 2e-3
        assert arc_marginals(costs, load)[0, arc[turn]] == pytest.approx(difference, rel=1e-5)
        return arc_times(costs, load)[0, arc["we"]]

    assert straight_on_s("wn") > straight_on_s("ws") + 30
