"""What changes a road's speed, capacity or permission, held against plain SUMO."""

import re
from copy import copy

import numpy as np
import pytest
from input_forms import scenario
from junctions import prepared
from toy_roads import plain_mean_s
from two_ways import cars, departures_on, network

from sumo_bisos import OptimizeOptions, optimize
from sumo_bisos._support.arrays import Ragged

PROGRAM = """<tlLogic id="{}" type="static" programID="{}" offset="0"><phase duration="{}" state="G"/>
<phase duration="3" state="y"/><phase duration="{}" state="r"/></tlLogic>"""
PLANS = "".join(
    PROGRAM.format(signal, plan, green_s, 57 - green_s)
    for signal, plan, green_s in (("N", "early", 50), ("N", "late", 6), ("F", "early", 8), ("F", "late", 50))
)
SWITCH = """<WAUT id="w" refTime="0" startProg="early"><wautSwitch time="{}" to="late"/></WAUT>
<wautJunction wautID="w" junctionID="N"/><wautJunction wautID="w" junctionID="F"/>"""
SIGN = '<variableSpeedSign id="s" lanes="near1_0 near2_0">{}</variableSpeedSign>'
CLOSING = '<rerouter id="r" edges="in"><interval begin="{}" end="{}">{}</interval></rerouter>'
SLOW_LORRIES = '<type id="lane"><restriction vClass="truck" speed="3"/></type>'
SLOW_TURN = '<variableSpeedSign id="s" lanes=":a_1_0">{}</variableSpeedSign>'
ACTUATED = """<tlLogic id="N" type="actuated" programID="p">{}<phase duration="60" state="G" minDur="60" {}/>
<phase duration="3" state="y"/><phase duration="120" state="r"/></tlLogic>"""
LORRY = '<vType id="lorry" vClass="truck"/>'

# The routes, the additional file, whether the ways have signals, and SUMO's options.
CASES = {
    "a soft closure": (
        cars(100, 3000),
        CLOSING.format(1500, 1800, '<closingReroute id="near2"/>'),
        False,
        {},
    ),
    "a hard closure": (
        cars(100, 3000),
        CLOSING.format(1500, 1800, '<closingReroute id="near2" allow="bus"/>'),
        False,
        {},
    ),
    "a closed lane": (
        cars(100, 3000),
        CLOSING.format(1500, 1800, '<closingLaneReroute id="near1_0"/>'),
        False,
        {},
    ),
    "a sign": (cars(100, 600), SIGN.format('<step time="0" speed="3"/>'), False, {}),
    "a sign for a time": (
        cars(100, 3000),
        SIGN.format('<step time="900" speed="3"/><step time="2100"/>'),
        False,
        {},
    ),
    "a sign inside a junction": (cars(30, 600), SLOW_TURN.format('<step time="0" speed="0.05"/>'), False, {}),
    "a calibrator's speed": (
        cars(60, 600),
        '<calibrator id="c" edge="near1" pos="0"><flow begin="0" end="9999" speed="2"/></calibrator>',
        False,
        {},
    ),
    "a limit for lorries": (LORRY + cars(40, 600, 'type="lorry"'), SLOW_LORRIES, False, {}),
    "a plan that has switched": (cars(120, 1500, begin_s=900), PLANS + SWITCH.format(600), True, {}),
    "signals that meso ignores": (cars(120, 600), PLANS + SWITCH.format(0), True, {"mesosim": "true"}),
}


def optimized(config, **options):
    return optimize(config, OptimizeOptions(**options), output_dir=config.parent / "out")


@pytest.mark.parametrize("refine", [0, None])
@pytest.mark.parametrize("case", CASES)
def test_the_routes_are_no_slower_than_those_that_sumo_finds(tmp_path, case, refine):
    routes, additional, signals, options = CASES[case]
    config = scenario(
        tmp_path,
        routes,
        additional,
        net=network(signals),
        options=options | {"ignore-route-errors": "true"} if "clos" in case else options,
    )
    result = optimized(config, refine=refine)
    assert plain_mean_s(result.directory / "optimized.sumocfg", 1) < 1.05 * plain_mean_s(config, 1)


@pytest.mark.parametrize("dynamic", [False, True])
@pytest.mark.parametrize("closing", ['<closingReroute id="near2" disallow="passenger"/>', None])
def test_a_closure_is_avoided_at_its_time_and_no_other(tmp_path, closing, dynamic):
    additional = (
        CLOSING.format(1500, 1800, closing) if closing else '<vaporizer id="near2" begin="1500" end="1800"/>'
    )
    result = optimized(
        scenario(tmp_path, cars(300, 3000), additional, net=network()), refine=0, dynamic=dynamic
    )
    far_s = departures_on(result, "far1")
    assert set(range(1440, 1800, 10)) <= set(far_s) and min(far_s) > 1200 and max(far_s) < 1800
    assert plain_mean_s(result.directory / "optimized.sumocfg", 1) < 130
    assert any("sets ignore-route-errors" in note for note in result.summary["notes"]) == bool(closing)


def test_the_search_follows_a_plan_that_switches_while_the_demand_drives(tmp_path):
    config = scenario(tmp_path, cars(400, 2400), PLANS + SWITCH.format(1000), net=network(True))
    near_s = np.array(departures_on(optimized(config, refine=0, dynamic=True), "near1"))
    assert (near_s < 800).sum() > 0.9 * 800 / 6 and (near_s > 1000).sum() < 0.4 * 1400 / 6


@pytest.mark.parametrize(
    ("routes", "additional", "signals"),
    [
        (cars(60, 1200), SIGN.format('<step time="300" speed="4"/><step time="700" speed="-1"/>'), False),
        (cars(90, 1200), PLANS + SWITCH.format(500), True),
        (cars(90, 1200), PLANS + SWITCH.replace("late", "off").format(300), True),
        (LORRY + cars(20, 1200, 'type="lorry"'), SLOW_LORRIES, False),
        (
            cars(8, 40),
            CLOSING.replace('"in"', '"out"').format(45, 250, '<closingLaneReroute id="near2_0"/>'),
            False,
        ),
        (cars(12, 1200), SLOW_TURN.format('<step time="300" speed="0.3"/><step time="900"/>'), False),
    ],
    ids=["sign", "plan", "switched off", "class", "closure", "sign inside a junction"],
)
def test_the_loader_follows_each_change_at_its_time(tmp_path, routes, additional, signals):
    town = prepared(scenario(tmp_path, routes, additional, net=network(signals)))
    near = Ragged.of(
        [[town.roads.edge_index[name] for name in ("in", "near1", "near2", "out")]] * len(town.fleet)
    )

    def by_quarter_s(loader):
        runs = [loader.load(near, seed) for seed in range(3)]
        journeys_s = (
            np.mean([run.arrived_s[np.argsort(run.vehicle)] for run in runs], axis=0) - town.fleet.depart_s
        )
        return [part.mean() for part in np.array_split(journeys_s, 4)]

    assert by_quarter_s(town.lean) == pytest.approx(by_quarter_s(town.sumo), rel=0.15)


@pytest.mark.parametrize(
    ("parameter", "max_duration", "period_s", "stays_green"),
    [
        ("", "", 2, True),
        ("", 'maxDur="900"', 5, False),
        ('key="max-gap" value="8"', 'maxDur="900"', 5, True),
        ('key="max-gap:near1_0" value="8"', 'maxDur="900"', 5, True),
        ('key="near1_0" value="NO_DETECTOR"', "", 2, False),
    ],
)
def test_a_green_goes_on_as_in_sumo(tmp_path, parameter, max_duration, period_s, stays_green):
    routes = '<vType id="even" speedDev="0" sigma="0"/>' + cars(30, 30 * period_s, 'type="even"')
    program = ACTUATED.format(parameter and f"<param {parameter}/>", max_duration)
    town = prepared(scenario(tmp_path, routes, program, net=network(True)))
    near = Ragged.of([[town.roads.edge_index[name] for name in ("in", "near1", "near2", "out")]] * 30)
    coarse = copy(town.lean)
    coarse.is_coarse = True
    for loader in town.sumo, town.lean, coarse:
        assert (loader.load(near, 0).journey_s.max() < 150) == stays_green


def test_what_is_not_modelled_is_named_with_its_file(tmp_path):
    routes = '<vType id="keen" lcSpeedGain="5"/>' + cars(5, 50, 'type="keen"')
    additional = SIGN.format('<step time="0" friction="0.5"/>')
    net = network().replace('<lane id="in_0"', '<lane changeLeft="bus" id="in_0"')
    config = scenario(tmp_path, routes, additional, net=net, options={"step-length": "0.5"})
    (note,) = [each for each in optimized(config, refine=0).summary["notes"] if "does not model" in each]
    for what in (
        "step-length in town.sumocfg",
        "lcSpeedGain in town.rou.xml",
        "friction.* in town.add.xml",
        "changeLeft.* in town.net.xml",
    ):
        assert re.search(what, note)
    assert optimized(scenario(tmp_path, cars(5, 50), net=network()), refine=0).summary["notes"] == []


def test_cars_that_keep_a_light_green_are_not_sent_round_it(tmp_path):
    routes = '<vType id="even" speedDev="0" sigma="0"/>' + cars(60, 120, 'type="even"')
    config = scenario(tmp_path, routes, ACTUATED.format("", ""), net=network(True))
    assert not departures_on(optimized(config, refine=0, dynamic=True), "far1")
