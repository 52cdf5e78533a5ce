"""Refinement in real SUMO, on networks small enough to reason about."""

import re
from pathlib import Path

import numpy as np
import pytest
from fork import BUSES, CARS, COMMUTERS, ROADWORKS, ZONE_CARS, ZONES, fork, fork_net, mean_s, refined
from input_forms import scenario
from junctions import prepared
from toy_roads import command_line

from sumo_bisos import ValidateOptions, validate
from sumo_bisos.refinement import budget


def test_it_finds_a_bottleneck_that_the_static_model_cannot_see(tmp_path):
    config = fork(tmp_path, CARS.format(220), ROADWORKS)
    static, result = refined(config, "static", refine=0), refined(config)
    assert mean_s(result) < 0.75 * mean_s(static)
    summary = result.summary
    assert summary["simulations"] > 0
    assert min(summary["refinement"]["seeds"]) >= 1000
    assert summary["static"]["gap"] <= 0.001 < summary["gap"]
    assert summary["dynamic"]["loads"] > len(summary["dynamic"]["iterations"]) > 10
    assert summary["dynamic"]["loader_error"] is not None


@pytest.mark.parametrize("runs", [4, 5])
def test_threads_do_not_change_the_routes_and_the_budget_holds(tmp_path, runs):
    config = fork(tmp_path, CARS.format(220), ROADWORKS)
    one, three = (refined(config, str(threads), refine=runs, threads=threads) for threads in (1, 3))
    assert 0 < one.summary["simulations"] <= runs
    assert one.summary["rerouted"] > 0
    assert len({(each.directory / "optimized.rou.xml").read_bytes() for each in (one, three)}) == 1


def test_a_better_input_is_handed_back(tmp_path):
    cars = CARS.format(220).replace('from="in" to="out"', 'route="far"')
    config = fork(tmp_path, f'<route id="far" edges="in long out"/>{cars}', ROADWORKS)
    summary = refined(config, refine=2).summary
    assert (summary["refinement"]["chosen"], summary["rerouted"]) == ("input", 0)
    assert any("Nothing better than the input" in note for note in summary["notes"])


def test_a_run_that_is_far_behind_is_ended_early_and_gives_no_figure(tmp_path):
    """The cars may not leave their lane for the short way, so on it they stand until they are teleported."""
    net = fork_net().replace('<lane id="in_1"', '<lane changeRight="authority" id="in_1"')
    cars = '<route id="far" edges="in long out"/>'
    cars += '<flow id="car" route="far" end="600" number="20" departLane="1"/>'
    summary = refined(scenario(tmp_path, cars, net=net), refine=4).summary
    given, found, *_ = summary["refinement"]["candidates"]
    assert None not in given["journey_s"] and found["journey_s"] == [None, None]
    assert summary["refinement"]["chosen"] == "input" and summary["dynamic"]["loader_error"] is None


def test_the_table_says_so_when_the_routes_that_sumo_finds_win(tmp_path, capsys):
    config = fork(tmp_path, CARS.format(20))
    done = command_line(capsys, "optimize", config, "-o", tmp_path / "out")
    assert done.out.splitlines()[0].endswith(" s, on the input, which no other routes beat")


@pytest.mark.parametrize(
    "cars, additional, options",
    [
        (ZONE_CARS, ROADWORKS + ZONES, {}),
        (CARS, ROADWORKS, {"no-internal-links": "true"}),
        (CARS, "", {"mesosim": "true", "meso-tauff": "6", "meso-taufj": "6"}),  # one lane is too few
    ],
    ids=["zones", "no internal lanes", "mesoscopic"],
)
def test_it_learns_from_other_kinds_of_scenario(tmp_path, cars, additional, options):
    config = fork(tmp_path, cars.format(220), additional, options=options)
    assert mean_s(refined(config, refine=8)) < 0.9 * mean_s(refined(config, "static", refine=0))


def test_a_warm_start_keeps_the_refined_routes_between_zones(tmp_path):
    config = fork(tmp_path, ZONE_CARS.format(220), ROADWORKS + ZONES)
    earlier = refined(config, "earlier", refine=8)
    summary = refined(config, refine=4, warm_start=earlier.directory).summary
    assert summary["moved_from_warm_start"] < earlier.summary["rerouted"] / 2


def test_an_input_that_sumo_fails_on_is_no_candidate(tmp_path):
    cars = CARS.format(9).replace('from="in" to="out"', 'route="near"')
    closing = """<rerouter id="r" edges="out"><interval begin="1" end="9999">
        <closingReroute id="short2" allow="bus"/></interval></rerouter>"""
    config = fork(tmp_path, f'<route id="near" edges="in short1 short2 out"/>{cars}', closing)
    result = refined(config)
    summary = result.summary
    assert (result.directory / "optimized.rou.xml").read_text().count('edges="in long out"') == 9
    assert summary["refinement"]["input_journey_s"] is None
    assert any("could not be compared" in note and "no valid route" in note for note in summary["notes"])


def moved_by_guidance(result):
    rows = [line.split(",")[1:3] for line in (result.directory / "vehicles.csv").read_text().splitlines()]
    return rows.count(["1", "1"]), rows.count(["0", "1"])


def test_without_sumo_the_loader_finds_what_the_static_model_misses(tmp_path, monkeypatch):
    config = fork(tmp_path, COMMUTERS)
    static = refined(config, "static", refine=0)
    with monkeypatch.context() as patch:
        patch.delattr("sumo_bisos.simulator.loader.simulate")
        result = refined(config, refine=0, dynamic=True)
    assert "dynamic" not in static.summary and result.summary["simulations"] == 0
    assert result.summary["dynamic"]["loader_error"] is None
    assert result.summary["dynamic"]["loader_journey_s"] == pytest.approx(mean_s(result), rel=0.05)
    assert mean_s(result) < 0.95 * mean_s(static)


def test_unguided_vehicles_react_unless_they_are_held(tmp_path):
    config, options = fork(tmp_path, COMMUTERS), {"refine": 0, "compliance": 0.1}
    static, dynamic = (moved_by_guidance(refined(config, dynamic=each, **options)) for each in (False, True))
    assert dynamic[1] > static[1] + 20
    guided, unguided = moved_by_guidance(refined(config, dynamic=True, hold_unguided=True, **options))
    assert guided > 0 == unguided


def test_the_cap_on_detours_holds(tmp_path):
    config = fork(tmp_path, BUSES + CARS.format(100))
    free, capped = (refined(config, refine=0, dynamic=True, max_detour=cap).summary for cap in (None, 1.05))
    assert free["rerouted"] > 0 == capped["rerouted"] == capped["max_detour"]["not_held"]


def test_progress_shows_the_best_mean_and_the_time_left(tmp_path, capsys):
    done = command_line(capsys, "optimize", fork(tmp_path, COMMUTERS), "-o", tmp_path / "out")
    assert re.search(r"step 10: [\d.]+ s in the loader; up to about \d+ s left", done.err)
    assert re.search(r"dynamic 1, seed 1000: [\d.]+ s; best in SUMO [\d.]+ s; up to about", done.err)
    assert re.search(r"the budget is about \d+ s on two cores, with up to 6 SUMO runs", done.err)


def a_day(folder):
    """Two peaks with the buses of `COMMUTERS`, and a few cars in between."""
    peaks = [
        COMMUTERS.partition("\n")[2]
        .replace('end="900"', f'begin="{begin_s}" end="{begin_s + 900}"')
        .replace('id="', f'id="{begin_s}')
        .replace('number="300"', f'number="{cars}"')
        for begin_s, cars in ((0, 280), (18_000, 320))
    ]
    between = '<flow id="late" route="near" begin="0" end="18000" period="300"/>'
    return fork(folder, BUSES.partition("\n")[0] + between + "".join(peaks))


def test_a_day_is_worked_in_windows_and_confirmed_on_its_busiest_period(tmp_path, monkeypatch):
    config = a_day(tmp_path)
    monkeypatch.setattr(budget, "SUMO_S", 1.5e-3)  # so that this town counts as large
    monkeypatch.setattr(budget, "FINE_STEP_S", 9.5e-5)
    result = refined(config)
    summary, windows = result.summary, result.summary["dynamic"]["windows_s"]
    steps = [
        sum(row["begin_s"] == begin_s for row in summary["dynamic"]["iterations"]) for begin_s, _ in windows
    ]
    assert len(windows) >= 3 and min(steps[0], steps[-1]) > 2 * steps[1]
    begin_s, end_s = summary["refinement"]["period_s"]
    assert 17_000 < begin_s < end_s < 20_000 and summary["simulations"] == 4
    assert any(
        re.search(r"only the busiest period: the \d+ of 690 vehicles", note) for note in summary["notes"]
    )
    assert mean_s(result) < 0.95 * mean_s(refined(config, "static", refine=0))


def test_where_no_run_is_affordable_it_says_so_and_runs_can_be_asked_for(tmp_path, monkeypatch):
    config = fork(tmp_path, CARS.format(30))
    monkeypatch.setattr(budget, "SUMO_S", 1.0)
    summary = refined(config).summary
    assert summary["simulations"] == 0 < summary["dynamic"]["loads"]
    assert any("SUMO has not confirmed" in note for note in summary["notes"])
    assert refined(config, refine=1).summary["simulations"] == 1


@pytest.fixture
def as_a_metropolis(monkeypatch):
    monkeypatch.setattr(budget, "SUMO_S", 1.0)
    monkeypatch.setattr(budget, "FINE_STEP_S", 1.0)


@pytest.mark.parametrize("cars", [COMMUTERS, BUSES + ZONE_CARS.format(300)], ids=["routes", "zones"])
def test_the_coarse_search_gains_in_sumo_on_any_threads(tmp_path, as_a_metropolis, cars):
    config = fork(tmp_path, cars, ZONES)
    one, three = (refined(config, str(threads), threads=threads) for threads in (1, 3))
    assert len({(each.directory / "optimized.rou.xml").read_bytes() for each in (one, three)}) == 1
    assert one.summary["dynamic"]["loader_model"] == "coarse"
    assert mean_s(one) < 0.95 * mean_s(refined(config, "static", refine=0))


def test_before_a_coarse_search_the_static_solve_ends_early_unless_a_gap_is_given(tmp_path, as_a_metropolis):
    config = fork(tmp_path, CARS.format(30))
    for options, is_early in ({}, True), ({"gap": 0.002}, False), ({"refine": 0}, False):
        notes = refined(config, **options).summary["notes"]
        assert any("aimed at a gap of 1%" in note for note in notes) == is_early


def test_in_the_dynamic_equilibrium_both_ways_take_as_long(tmp_path):
    config = fork(tmp_path, COMMUTERS)
    # The search's seed moves the ratio by about 3%, so this takes the mean of three searches.
    results = [refined(config, str(seed), objective="user", seed=seed) for seed in range(3)]
    far_s, near_s = np.mean([far_and_near_s(result) for result in results], axis=0)
    assert 0.8 * far_s < near_s < 1.05 * far_s  # some find the short way free between two buses
    assert "dynamic" not in refined(config, "0", objective="user", refine=0).summary
    assert not (results[0].directory / "convergence.png").exists()


def far_and_near_s(result):
    """Check that the search has settled, and return the cars' mean journey in SUMO on either way."""
    gaps = [row["relative_gap"] for row in result.summary["dynamic"]["iterations"]]
    assert gaps[0] > 0.05 > 0.02 > gaps[-1] == result.summary["dynamic"]["relative_gap"]
    assert (result.directory / "convergence.png").read_bytes().startswith(b"\x89PNG")
    town = prepared(result.directory / "optimized.sumocfg")
    runs = [town.sumo.load(None, seed) for seed in range(1, 4)]
    is_car = np.array([name.startswith("car") for name in town.fleet.ids])
    return [
        np.mean(
            [
                (run.arrived_s - town.fleet.depart_s[run.vehicle])[
                    is_car[run.vehicle] & (run.edges.lengths == edges)
                ].mean()
                for run in runs
            ]
        )
        for edges in (3, 4)
    ]


def test_the_dynamic_equilibrium_is_a_baseline(tmp_path):
    config, options = (
        fork(tmp_path, COMMUTERS),
        ValidateOptions(baselines=["dynamic-ue", "input"], seeds=[1, 2]),
    )
    refined(config, refine=0)
    routes = validate(config, options, output_dir=tmp_path / "out").summary["routes"]
    assert routes["dynamic-ue"]["mean"]["mean_journey_s"] < 0.95 * routes["input"]["mean"]["mean_journey_s"]
    written = Path(routes["dynamic-ue"]["config"]).stat().st_mtime_ns
    validate(config, options, output_dir=tmp_path / "out")
    assert Path(routes["dynamic-ue"]["config"]).stat().st_mtime_ns == written
