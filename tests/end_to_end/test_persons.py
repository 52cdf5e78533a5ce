"""Persons who drive, held against what SUMO makes of their plans."""

import pytest
from input_forms import call, scenario
from lxml import etree
from toy_roads import command_line, plain_mean_s
from two_ways import network

from sumo_bisos import OptimizeOptions, ValidateOptions, optimize, validate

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
