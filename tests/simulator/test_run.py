import signal
import socket
import subprocess
import sys

import numpy as np
import pytest
from toy_roads import (
    BROKEN_DOWN,
    RUSH,
    contents,
    has_ended,
    journey_s,
    plain_trips,
    scenario,
    simulations_of,
    until,
)

from sumo_bisos import SimulationError
from sumo_bisos.formats.sumocfg import read_config
from sumo_bisos.simulator._driver import reserved_port
from sumo_bisos.simulator.run import Replay, horizon_s, simulate

ENDLESS = '<flow id="f" from="in" to="out" begin="0" end="9000000" period="3"/>'


def test_every_vehicle_has_the_figures_of_plain_sumo(tmp_path):
    config = scenario(tmp_path, options={"end": 170, "random": "false"})
    expected = plain_trips(config, 7, "--device.emissions.probability", "1", end_s=200)
    run = simulate(Replay(read_config(config), 7, 200, co2_of=["car.3"], slice_s=60))
    trips = [expected[name] for name in run.ids]
    assert len(trips) == 160
    assert run.finished.any() and (run.distance_m == 0).any(), "some must arrive and some never get in"
    assert run.journey_s.tolist() == [journey_s(trip) for trip in trips]
    assert run.finished.tolist() == [float(trip.get("arrival")) >= 0 for trip in trips]
    outside = [float(trip.get("depart")) < 0 for trip in trips]  # all their time is lost
    assert run.time_loss_s.tolist() == [
        journey_s(trip) if waits else float(trip.get("timeLoss"))
        for trip, waits in zip(trips, outside, strict=True)
    ]
    assert run.depart_s.tolist() == [int(name.removeprefix("car.")) for name in run.ids]
    assert np.nansum(run.co2_kg) == pytest.approx(float(expected["car.3"][0].get("CO2_abs")) / 1e6)
    entered_s = [float(trip.get("depart")) for trip in trips]
    assert run.slice_begin_s.tolist() == [0, 60, 120, 180]
    by_minute = np.histogram(entered_s, [0, 60, 120, 180, 240])[0]
    assert run.edge_vehicles[run.edge_ids.index("in")].tolist() == by_minute.tolist()
    assert [run.edge_ids[edge] for edge in run.route_edges[: run.route_first[1]]] == ["in", "short", "out"]


def test_no_output_of_the_user_is_written_or_changes_the_result(tmp_path):
    detectors = f"""<inductionLoop id="d" lane="short_0" pos="5" period="60" file="results/loop.xml"/>
        <edgeData id="e" file="{tmp_path}/edges.xml"/>"""
    options = {"tripinfo": "trips.xml", "log": "log.txt", "save-state.times": 10, "output-prefix": "x"}
    options |= {"human-readable-time": "true", "random": "true", "output.format": "csv"}
    config = scenario(tmp_path / "in", additional=detectors, options=options)
    (tmp_path / "in/results").mkdir()
    for name in "in/trips.xml", "in/results/loop.xml", "edges.xml":
        (tmp_path / name).write_text("precious")
    before = contents(tmp_path)
    more = {"vehroute-output": "own.xml"}
    run = simulate(Replay(read_config(config), 1, 14400, more, lambda to: (to / "own.xml").read_text()))
    assert contents(tmp_path) == before
    assert run.extra.count("<vehicle ") == 160
    bare = plain_trips(scenario(tmp_path / "bare"), 1)
    assert run.journey_s.tolist() == [journey_s(bare[name]) for name in run.ids]


def test_a_crash_shows_sumos_own_message(tmp_path):
    config = scenario(tmp_path, RUSH + '<trip id="late" depart="900" from="in" to="atlantis"/>')
    with pytest.raises(SimulationError, match="The edge 'atlantis' within the route for trip 'late'"):
        simulate(Replay(read_config(config), 1, 14400))


def test_gridlock_ends_the_run_with_a_diagnosis(tmp_path):
    config = scenario(tmp_path, BROKEN_DOWN.format(99999) + RUSH, options={"time-to-teleport": -1})
    run = simulate(Replay(read_config(config), 1, 14400))
    assert run.end_s < 1200
    assert "Most stand on in (" in run.gridlock and "short (" in run.gridlock
    expected = plain_trips(config, 1)
    assert run.journey_s.tolist() == [journey_s(expected[name]) for name in run.ids]


@pytest.mark.parametrize(
    "routes",
    [
        BROKEN_DOWN.format(450) + RUSH,
        '<flow id="f" from="in" to="out" begin="0" end="100" number="30">'
        '<stop edge="short" duration="2000" parking="true"/></flow>',
    ],
    ids=["a jam that clears", "parked vehicles"],
)
def test_standing_is_not_always_gridlock(tmp_path, routes):
    config = scenario(tmp_path, routes, options={"time-to-teleport": -1})
    run = simulate(Replay(read_config(config), 1, 14400))
    assert run.gridlock is None and run.finished.all()


def test_a_run_ends_early_only_once_its_journeys_are_longer_than_they_may_be(tmp_path):
    config = scenario(tmp_path, BROKEN_DOWN.format(450) + RUSH, options={"time-to-teleport": -1})
    trips = plain_trips(config, 1).values()
    total_s, last_s = sum(map(journey_s, trips)), max(float(trip.get("arrival")) for trip in trips)
    whole, cut = (
        simulate(Replay(read_config(config), 1, 14400, most_vehicle_s=share * total_s)) for share in (1, 0.3)
    )
    assert not whole.has_lost and whole.journey_s.sum() == total_s
    assert cut.has_lost and cut.gridlock is None and cut.end_s < 0.6 * last_s
    assert np.minimum(cut.journey_s, cut.end_s - cut.depart_s).sum() > 0.3 * total_s


def test_the_horizon_lies_past_the_last_departure(tmp_path):
    config = read_config(scenario(tmp_path, options={"begin": 100}))
    assert horizon_s(config, 3700) == 100 + 4 * 3600
    assert horizon_s(config, 86400) == 86400 + 2 * 3600


@pytest.mark.parametrize("how", [signal.SIGINT, signal.SIGKILL])
def test_no_sumo_outlives_its_parent(tmp_path, monkeypatch, how):
    monkeypatch.setenv("TMPDIR", str(tmp_path))
    script = f"""
import signal
from sumo_bisos.formats.sumocfg import read_config
from sumo_bisos.simulator import run
signal.signal(signal.SIGINT, signal.default_int_handler)
run.has_libsumo = lambda: False  # so that SUMO is a grandchild
run.simulate(run.Replay(read_config({str(scenario(tmp_path, ENDLESS))!r}), 1, 9e6))
"""
    with subprocess.Popen([sys.executable, "-c", script], stderr=subprocess.DEVNULL) as parent:
        try:
            until(lambda: len(simulations_of(parent.pid)) == 2)
            children = simulations_of(parent.pid)
        finally:
            parent.send_signal(how)
    assert until(lambda: all(map(has_ended, children)))


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux deals out ports at random")
def test_no_other_program_is_dealt_the_port_on_which_sumo_is_about_to_listen():
    def dealt():
        with socket.create_server(("localhost", 0)) as other:
            return other.getsockname()[1]

    with reserved_port() as port:
        assert port not in {dealt() for _ in range(30_000)}  # four times the ports that it deals from
