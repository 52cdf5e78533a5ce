"""Persons who drive, held against what SUMO makes of their plans."""

import numpy as np
import pytest
from input_forms import ACROSS, DETOUR, call, drive, drives_the_same, read, scenario
from lxml import etree
from toy_roads import command_line, plain_mean_s
from two_ways import network

from sumo_bisos import OptimizeOptions, ValidateOptions, optimize, validate
from sumo_bisos.formats.writing.routes import RouteWriter
from sumo_bisos.simulator.loader import SumoLoader

RUSH = """<personFlow id="p" begin="0" end="300" number="120">
<personTrip from="in" to="out" modes="car"/></personFlow>"""
SHORT_GREEN = """<tlLogic id="N" type="static" programID="x" offset="0"><phase duration="20" state="G"/>
<phase duration="3" state="y"/><phase duration="37" state="r"/></tlLogic>"""
PLANS = """<vType id="van" length="7"/>
<person id="errands" depart="0" departPos="30"><param key="age" value="40"/>
<personTrip from="in" to="near1" vTypes="van" arrivalPos="20"/><stop edge="near1" until="400" actType="work"/>
<personTrip to="out" modes="car"/></person>
<person id="walker" depart="5"><walk edges="far1" arrivalPos="30"/></person>
<person id="chooser" depart="9"><personTrip from="in" to="out" modes="car public"/></person>
<person id="strolls" depart="20"><walk edges="in" arrivalPos="15"/>
<personTrip to="far2" modes="car"/></person>"""


def stages(config):
    call("sumo", "-c", config, "--tripinfo-output", config.with_name("persons.xml"), "--end", "2000")
    return {
        person.get("id"): [
            person.get("depart"),
            *((each.tag, each.get("arrivalPos"), each.get("actType")) for each in person),
        ]
        for person in etree.parse(config.with_name("persons.xml")).iter("personinfo")
    }


def test_their_cars_are_optimized_and_validated(tmp_path):
    config = scenario(tmp_path, RUSH, SHORT_GREEN, net=network(True))
    result = optimize(config, output_dir=tmp_path / "out")
    assert (result.summary["optimized"], result.summary["passed_through"]) == (120, {})
    written = result.directory / "optimized.sumocfg"
    assert plain_mean_s(written, 1) < 0.9 * plain_mean_s(config, 1)
    assert stages(written) == stages(config)
    assert result.summary["refinement"]["input_journey_s"] == pytest.approx(
        plain_mean_s(config, 1000), rel=0.05
    )
    options = ValidateOptions(seeds=[1, 2], baselines=["input", "ue", "navigation"], ue_iterations=2)
    summary = validate(config, options, output_dir=tmp_path / "out").summary
    assert all(
        each["mean"]["served"] == 120 and each["mean"]["co2_kg"] > 10 for each in summary["routes"].values()
    )
    assert not any(each["unmatched_vehicles"] for each in summary["comparisons"].values())


def test_each_plan_keeps_its_stages_and_the_others_are_counted(tmp_path, capsys):
    config = scenario(tmp_path, PLANS, net=network())
    done = command_line(capsys, "optimize", config, "-o", tmp_path / "out", "--refine", "0")
    rows = dict(line.split("  ", 1) for line in done.out.splitlines())
    assert (rows["Vehicles"].strip(), rows["Passed through"].strip()) == ("3", "2 <person>")
    assert stages(tmp_path / "out/optimized.sumocfg") == stages(config) and len(stages(config)) == 4


def test_with_a_scale_they_pass_through(tmp_path):
    config = scenario(tmp_path, RUSH, net=network(), options={"scale": 2})
    summary = optimize(config, OptimizeOptions(refine=0), output_dir=tmp_path / "out").summary
    assert summary["passed_through"] == {"personFlow": 1}
    assert len(stages(tmp_path / "out/optimized.sumocfg")) == 240


def test_every_trip_of_a_person_counts_on_both_sides(tmp_path):
    config = scenario(tmp_path, PLANS, net=network())
    options = ValidateOptions(seeds=[1], baselines=["input"])
    summary = validate(config, options, output_dir=tmp_path / "out").summary
    assert [each["mean"]["served"] for each in summary["routes"].values()] == [4, 4]
    assert summary["verdict"] != "refused"


def own_car(name, leaves_s):
    """A morning as SUMO's import from MATSim writes it, on a route that is longer than need be."""
    return f"""<vehicle id="{name}_0" depart="triggered"><route edges="{DETOUR}"/></vehicle>
    <person id="{name}" depart="0"><stop edge="A0B0" until="{leaves_s}" actType="home"/>
    <ride lines="{name}_0" to="C3D3"/></person>"""


def test_a_car_that_waits_for_its_driver_is_optimized_for_the_time_of_the_ride(tmp_path):
    config = scenario(tmp_path, own_car("late", 900) + own_car("early", 200))
    fleet = read(config)[0].fleet
    assert (fleet.ids, fleet.depart_s.tolist()) == (["early_0", "late_0"], [200, 900])
    after, summary = drives_the_same(config)
    assert summary["rerouted"] == 2
    assert len(after["late_0"].edges) == len(drive(config)["late_0"].edges) - 2


def test_a_run_of_one_period_has_the_cars_of_those_who_were_at_home_before_it(tmp_path):
    trip = f'<stop edge="A0B0" until="950"/><personTrip {ACROSS} modes="car"/>'
    routes = own_car("late", 900) + own_car("early", 200) + f'<person id="p" depart="0">{trip}</person>'
    files, roads = read(scenario(tmp_path, routes + '<trip id="t" depart="920" from="D0D1" to="D1D2"/>'))
    loading = SumoLoader(RouteWriter(files, roads, np.zeros(4, bool), {}), (600, 1200)).load(None, 1)
    assert sorted(files.fleet.ids[at] for at in loading.vehicle) == ["late_0", "p_0", "t"]
    assert loading.journey_s.max() < 200


def test_neither_a_walker_nor_a_car_without_a_driver_counts_as_a_lost_vehicle(tmp_path):
    routes = f"""<trip id="t" depart="0" {ACROSS}/><trip id="idle" depart="triggered" {ACROSS}/>
    <person id="p" depart="0" departPos="5"><personTrip from="A0B0" to="A1A0" arrivalPos="180" modes="car"/>
    </person>"""
    config = scenario(tmp_path, routes, options={"pedestrian.model": "nonInteracting"})
    assert drive(config)["p"].edges == ["walk"]
    files, roads = read(config)
    assert files.passed_through == {"person": 1}
    loading = SumoLoader(RouteWriter(files, roads, np.zeros(2, bool), {})).load(None, 1)
    assert len(loading.journey_s) == 1 and loading.journey_s[0] < 200


def test_the_horizon_allows_for_a_long_stop_but_not_for_one_without_end(tmp_path):
    stop = '<stop edge="B1C1" duration="{}" parking="true"/>'
    routes = "".join(f'<trip id="t{s}" depart="0" {ACROSS}>{stop.format(s)}</trip>' for s in (15000, 10**7))
    files, roads = read(scenario(tmp_path, routes))
    loading = SumoLoader(RouteWriter(files, roads, np.zeros(2, bool), {})).load(None, 1)
    assert sorted(loading.journey_s) == [pytest.approx(15120, abs=60), 15000 + 7200]
