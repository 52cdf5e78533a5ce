"""Whom a rerouter is for, the roads that it opens, and the preferences of routers, against plain SUMO."""

import re

import pytest
from input_forms import call, read, scenario
from lxml import etree
from two_ways import cars, departures_on, network

from sumo_bisos import InputError, OptimizeOptions, optimize
from sumo_bisos.simulator import dua
from sumo_bisos.simulator.processes import Processes

TYPES = """<vType id="lorry" vClass="truck"/><vType id="van"/>
<vTypeDistribution id="goods" vTypes="lorry van"/>"""
MIXED = TYPES + "".join(cars(3, 90, f'type="{kind}"', name=kind) for kind in ("lorry", "van")) + cars(3, 90)
REROUTER = '<rerouter id="r{0}" edges="in" {3}><interval begin="{0}" end="{1}">{2}</interval></rerouter>'
SOFT = '<closingReroute id="near2"/>'
BUS_LANES = ":a_1_0", "near1_0", ":N_0_0"
OPENING = '<closingReroute id="near1" disallow="truck"/>'
OPEN_TURNS = '<closingLaneReroute id=":a_1_0" allow="all"/><closingLaneReroute id=":N_0_0" allow="all"/>'
AVOID = '<preference routingType="lane" priority="0.1" {}/>'
EVERYONE = {"car", "van", "lorry"}


def bus_road():
    return re.sub(f'<lane id="({"|".join(BUS_LANES)})"', r'\g<0> allow="bus"', network())


def minor_road():
    return re.sub(r'(<edge id="(?:far.|in|out)"[^>]*priority=)"-1"', r'\1"5"', network())


def minor_turn():
    return re.sub(r'(<connection from="near1"[^>]*state=)"M"', r'\1"m"', network())


def far_routing_type():
    return network().replace('<edge id="far', '<edge routingType="ring" id="far')


# The additional file, the network, SUMO's options, and the flows that take the far way.
CASES = {
    "a closure for a type": (REROUTER.format(0, 999, SOFT, 'vTypes="van"'), network, {}, {"van"}),
    "a closure for a distribution": (
        REROUTER.format(0, 999, SOFT, 'vTypes="goods"'),
        network,
        {},
        {"van", "lorry"},
    ),
    "permissions hold for all types": (
        REROUTER.format(0, 999, '<closingReroute id="near2" allow="truck"/>', 'vTypes="van"'),
        network,
        {},
        {"van", "car"},
    ),
    "a redirection for others": (
        REROUTER.format(0, 999, '<destProbReroute id="near2"/>', 'vTypes="bus"').replace('"in"', '"near1"'),
        network,
        {},
        set(),
    ),
    "an opened road": (REROUTER.format(0, 999, OPENING + OPEN_TURNS, ""), bus_road, {}, {"lorry"}),
    "an opened road behind closed turns": (REROUTER.format(0, 999, OPENING, ""), bus_road, {}, EVERYONE),
    "a class avoids": (AVOID.format('vClasses="truck"'), network, {}, {"lorry"}),
    "a type outranks all": (
        AVOID.format("") + AVOID.replace("0.1", "1").format('vTypes="van"'),
        network,
        {},
        {"car", "lorry"},
    ),
    "a type prefers": (
        '<preference routingType="ring" vTypes="van" priority="9"/>',
        far_routing_type,
        {},
        {"van"},
    ),
    "priorities": ("", minor_road, {"weights.priority-factor": "4"}, EVERYONE),
    "a penalty": ("", minor_turn, {"weights.minor-penalty": "300"}, EVERYONE),
}


def far_flows(config, folder):
    routes = folder / "driven.xml"
    call("sumo", "-c", config, "--vehroute-output", routes, "--vehroute-output.last-route")
    vehicles = etree.parse(routes).findall("vehicle")
    assert len(vehicles) == 9
    return {each.get("id").partition(".")[0] for each in vehicles if "far1" in each[0].get("edges")}


def optimized(config, **options):
    return optimize(config, OptimizeOptions(refine=0, **options), output_dir=config.parent / "out")


@pytest.mark.parametrize("case", CASES)
def test_each_stage_takes_the_way_that_sumo_takes(tmp_path, case):
    additional, net, options, far = CASES[case]
    config = scenario(tmp_path, MIXED, additional, net=net(), options=options)
    assert far_flows(config, tmp_path) == far
    for dynamic in False, True:
        result = optimized(config, dynamic=dynamic)
        assert len(departures_on(result, "far1")) == 3 * len(far)
        assert len(departures_on(result, "near1")) == 9 - 3 * len(far)
        assert far_flows(result.directory / "optimized.sumocfg", tmp_path) == far


@pytest.mark.parametrize("case", [name for name in CASES if "closure for" not in name])
def test_the_baselines_take_the_way_that_sumo_takes(tmp_path, case):
    additional, net, options, far = CASES[case]
    demand, roads = read(scenario(tmp_path, MIXED, additional, net=net(), options=options))
    packed = dua.route_once(Processes(), dua.pack_trips(demand, roads, [], tmp_path / "trips"))
    routes = dua.read_routes(packed, demand.fleet, roads)
    is_far = [roads.edge_index["far1"] in routes.row(at) for at in range(9)]
    assert routes.lengths.all() and is_far == [name.partition(".")[0] in far for name in demand.fleet.ids]


@pytest.mark.parametrize("dynamic", [False, True])
def test_an_opened_road_is_used_at_its_time_and_no_other(tmp_path, dynamic):
    additional = REROUTER.format(600, 1500, OPENING + OPEN_TURNS, "")
    additional += REROUTER.format(900, 1000, '<closingReroute id="near1" allow="bus"/>', "")
    result = optimized(scenario(tmp_path, cars(40, 2000), additional, net=bus_road()), dynamic=dynamic)
    near_s = set(departures_on(result, "near1"))
    assert {600, 700, 1000, 1300} <= near_s <= {*range(600, 900, 50), *range(1000, 1500, 50)}


def test_a_given_route_may_use_an_opened_road(tmp_path):
    vehicle = '<vehicle id="a" depart="0"><route edges="in near1 near2 out"/></vehicle>'
    additional = REROUTER.format(0, 999, OPENING + OPEN_TURNS, "")
    assert departures_on(optimized(scenario(tmp_path, vehicle, additional, net=bus_road())), "near1") == [0]


@pytest.mark.parametrize("faulty", ['priority="0"', 'priority="high"', 'priority="2" vClasses="lorry"'])
def test_a_faulty_preference_is_refused_with_its_line(tmp_path, faulty):
    config = scenario(tmp_path, cars(1, 9), f'<preference routingType="lane" {faulty}/>', net=network())
    with pytest.raises(InputError, match=r"town.add.xml, line \d+: .*<preference>"):
        read(config)
