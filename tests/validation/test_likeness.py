"""Baselines drive the same trips under the same rules, or no verdict is given."""

import re

import pytest
from lxml import etree
from toy_roads import ENTER, LONG, RUSH, SHORT, plain_mean_s, plain_trips, scenario

from sumo_bisos import OptimizeOptions, ValidateOptions, optimize, validate
from sumo_bisos.formats.sumocfg import read_config
from sumo_bisos.simulator.jitter import shifted_s

TRIPS = "".join(f'<trip id="t{n}" depart="{n}" from="in" to="out" {ENTER}/>' for n in range(60))


def validated(config, *baselines, **options):
    folder = config.parent.with_name("out")
    optimize(config, OptimizeOptions(refine=0), output_dir=folder)
    options = ValidateOptions(**{"seeds": [1], "ue_iterations": 2} | options, baselines=baselines)
    return validate(config, options, output_dir=folder).summary


def routes_of(summary, name):
    file = read_config(summary["routes"][name]["config"]).route_files[0]
    return {each.get("id"): each.find("route").get("edges") for each in etree.parse(file).iter("vehicle")}


def test_ue_is_replayed_as_it_was_iterated_though_the_scenario_has_rerouting_devices(tmp_path):
    summary = validated(scenario(tmp_path / "in", RUSH, options={"device.rerouting.probability": 1}), "ue")
    trips = plain_trips(summary["routes"]["ue"]["config"], 1)
    assert {trip.get("rerouteNo") for trip in trips.values()} == {"0"}
    assert any("It takes five iterations" in note for note in summary["notes"])


@pytest.mark.parametrize("closing", ['disallow="all"', 'allow="bus"', ""])
def test_routed_baselines_avoid_a_closed_road(tmp_path, closing):
    rerouter = f"""<rerouter id="r" edges="in"><interval begin="0" end="9999">
    <closingReroute id="short" {closing}/></interval></rerouter>"""
    summary = validated(scenario(tmp_path / "in", TRIPS, rerouter), "ue", "duarouter")
    assert {*routes_of(summary, "ue").values(), *routes_of(summary, "duarouter").values()} == {LONG}


def test_ue_runs_in_a_folder_with_a_percent_sign(tmp_path):
    config = scenario(tmp_path / "50%" / "in", TRIPS, options={"weight-files": "w.xml"})
    (config.parent / "w.xml").write_text('<meandata><interval begin="0" end="9"/></meandata>')
    assert validated(config, "ue")["routes"]["ue"]["mean"]["served"] == 60


ZONES = '<taz id="a" edges="in"/><taz id="b" edges="out"/>'
MEANINGS = {
    "with-taz": (
        '<trip id="t" depart="0" from="short" to="short" fromTaz="a" toTaz="b"/>',
        {"device.rerouting.with-taz": "true"},
        SHORT,
    ),
    "junction-taz": (
        '<trip id="t" depart="0" fromJunction="start" toJunction="end"/>',
        {"junction-taz": "true"},
        SHORT,
    ),
    "via": ('<trip id="t" depart="0" from="in" to="out" via="long"/>', {}, LONG),
    "stop": ('<trip id="t" depart="0" from="in" to="out"><stop edge="long" duration="5"/></trip>', {}, LONG),
    "begin and end": (
        "".join(
            f'<trip id="{name}" depart="{at}" from="in" to="out"/>'
            for name, at in (("s", 0), ("t", 20), ("u", 99))
        ),
        {"begin": 10, "end": 50},
        SHORT,
    ),
}


@pytest.mark.parametrize(("trips", "options", "edges"), MEANINGS.values(), ids=MEANINGS)
def test_a_trip_means_the_same_in_every_baseline(tmp_path, trips, options, edges):
    summary = validated(scenario(tmp_path / "in", trips, ZONES, options), "ue", "duarouter", "input")
    assert {routes_of(summary, name)["t"] for name in ("optimized", "ue", "duarouter")} == {edges}
    assert {each["mean"]["vehicles"] for each in summary["routes"].values()} == {1}
    assert "refused" not in {each["verdict"] for each in summary["comparisons"].values()}


@pytest.mark.parametrize(
    ("pattern", "replacement", "cause"),
    [
        ('<trip id="t7"[^>]*>', "", "it lacks 1 vehicles, such as 't7'"),
        ('(id="t7"[^>]*)to="out"', r'\1to="short"', "'t7' ends on 'short'"),
        ('(id="t7"[^>]*)from="in"', r'\1from="short"', "'t7' starts on 'short'"),
    ],
)
def test_no_verdict_is_given_against_other_trips(tmp_path, pattern, replacement, cause):
    other = scenario(tmp_path / "other", re.sub(pattern, replacement, TRIPS))
    summary = validated(scenario(tmp_path / "in", TRIPS), str(other))
    (comparison,) = summary["comparisons"].values()
    assert summary["verdict"] == "refused" and cause in comparison["statement"]
    assert "differences" not in comparison


def test_navigation_is_the_input_with_a_device_in_every_car(tmp_path):
    config = scenario(tmp_path / "in", RUSH)
    summary = validated(config, "navigation")
    devices = {"device.rerouting.probability": 1, "device.rerouting.period": 60}
    own = scenario(tmp_path / "own", RUSH, options=devices)
    assert summary["routes"]["navigation"]["mean"]["mean_journey_s"] == pytest.approx(plain_mean_s(own, 1))
    assert plain_mean_s(own, 1) != plain_mean_s(config, 1)


def test_jitter_shifts_each_departure_alike_on_all_sides(tmp_path):
    config = scenario(tmp_path / "in", TRIPS)
    summary = validated(config, "input", jitter=20)
    departs = sorted((shifted_s(f"t{n}", n, 1, 20, read_config(config)), n) for n in range(60))
    shifts = [depart - n for depart, n in departs]
    assert -20 <= min(shifts) < -10 and 10 < max(shifts) <= 20
    shifted = "".join(f'<trip id="t{n}" depart="{at}" from="in" to="out" {ENTER}/>' for at, n in departs)
    expected_s = plain_mean_s(scenario(tmp_path / "shifted", shifted), 1)
    assert summary["routes"]["input"]["mean"]["mean_journey_s"] == pytest.approx(expected_s)
    assert summary["jitter_s"] == 20 and not any("other times" in note for note in summary["notes"])
