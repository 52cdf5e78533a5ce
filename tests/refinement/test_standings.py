"""Routes are written only if they beat the input, and no gain is printed that chance could explain."""

import logging
import re
import signal

import numpy as np
import pytest
from fork import CARS, COMMUTERS, ROADWORKS, fork, refined
from toy_roads import command_line, plain_mean_s, plain_trips

NAVIGATION = {"device.rerouting.probability": "1", "device.rerouting.period": "10"}
FAR = '<route id="far" edges="in long out"/>' + CARS.format(220).replace('from="in" to="out"', 'route="far"')


def test_an_input_that_wins_is_written_with_its_trips_and_devices(tmp_path):
    config = fork(tmp_path, CARS.format(30), options=NAVIGATION)
    result = refined(config)
    assert (result.summary["refinement"]["chosen"], result.summary["rerouted"]) == ("input", 0)
    assert "<route " not in (result.directory / "optimized.rou.xml").read_text()
    trips = plain_trips(result.directory / "optimized.sumocfg", 1)
    assert len(trips) == 30 and all("routing" in trip.get("devices") for trip in trips.values())
    assert result.route("car.7") == ["in", "short1", "short2", "out"]
    assert (
        refined(config, "warm", refine=0, warm_start=result.directory).summary["moved_from_warm_start"] == 0
    )


def test_devices_that_pass_chance_obstacles_are_not_frozen(tmp_path):
    types = """<vTypeDistribution id="mix"><vType id="car" probability="0.95"/>
    <vType id="tractor" maxSpeed="1.5" probability="0.05"/></vTypeDistribution>"""
    config = fork(tmp_path, types + CARS.format(60).replace("<flow", '<flow type="mix"'), options=NAVIGATION)
    written = refined(config).directory / "optimized.sumocfg"
    before_s, after_s = ([plain_mean_s(each, seed) for seed in range(10)] for each in (config, written))
    assert np.mean(after_s) < 1.1 * np.mean(before_s)


def test_rerouted_counts_against_the_routes_that_sumo_drives(tmp_path):
    config, names = (
        fork(tmp_path, CARS.format(220), ROADWORKS, NAVIGATION),
        [f"car.{at}" for at in range(220)],
    )
    result, driven = refined(config), plain_trips(config, 1000)
    drove_long = [float(driven[name].get("routeLength")) > 1500 for name in names]
    written_long = ["long" in result.route(name) for name in names]
    assert sum(drove_long) > 20  # where on empty roads all would take the short way
    assert result.summary["rerouted"] == np.not_equal(drove_long, written_long).sum() > 0


def test_a_printed_percentage_holds_on_new_seeds_and_no_model_time_is_shown(tmp_path, capsys):
    config = fork(tmp_path, FAR)
    out = command_line(capsys, "optimize", config, "-o", tmp_path / "out").out
    percent = float(re.search(r"s after \((.*)%\)", out.splitlines()[0])[1])
    before_s, after_s = (
        np.mean([plain_mean_s(each, seed) for seed in range(1, 6)])
        for each in (config, tmp_path / "out/optimized.sumocfg")
    )
    assert percent == pytest.approx(100 * (after_s / before_s - 1), abs=5)
    assert "Model travel time" not in out


def test_single_runs_give_no_percentage(tmp_path, capsys):
    out = command_line(capsys, "optimize", fork(tmp_path, FAR), "-o", tmp_path / "out", "--refine", 2).out
    assert "%" not in out.splitlines()[0] and "validate" in out.splitlines()[0]


def test_a_toll_may_make_the_result_slower_and_the_table_says_by_how_much(tmp_path, capsys):
    config = fork(tmp_path, CARS.format(30))
    (tmp_path / "tolls.csv").write_text("edge,toll\nshort1,10\n")
    options = "--tolls", tmp_path / "tolls.csv", "--value-of-time", 20
    out = command_line(capsys, "optimize", config, "-o", tmp_path / "out", *options).out
    # The long way has 550 m more, at a little under 13.9 m/s.
    assert float(re.search(r"Slower than the input +by (.*) s", out)[1]) == pytest.approx(42, abs=6)


def test_an_interrupted_search_is_not_written_unconfirmed(tmp_path, caplog):
    def interrupt(record):
        if "step 5:" in record.getMessage():
            signal.raise_signal(signal.SIGINT)
        return True

    with caplog.at_level(logging.INFO, "sumo_bisos"):
        caplog.handler.addFilter(interrupt)
        try:
            result = refined(fork(tmp_path, COMMUTERS), threads=1)
        finally:
            caplog.handler.removeFilter(interrupt)
    assert (result.summary["stopped"], result.summary["refinement"]["chosen"]) == ("interrupted", "input")
