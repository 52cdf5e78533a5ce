"""Who counts, and until when, held against plain `sumo`."""

import random
import statistics
import subprocess

import pytest
from toy_roads import ENTER, LONG, RUSH, SHORT, journey_s, plain_trips, scenario

from sumo_bisos import OptimizeOptions, ValidateOptions, optimize, validate
from sumo_bisos.formats.demand import read_demand
from sumo_bisos.simulator.install import sumo_binary, sumo_environment
from sumo_bisos.simulator.outcome import FATES
from sumo_bisos.simulator.population import population_of
from sumo_bisos.simulator.run import Replay, simulate
from sumo_bisos.workflows.load import load_input

HORIZON_S = 4 * 3600


def car(name, depart, attributes="", children="", edges=SHORT):
    return f'<vehicle id="{name}" depart="{depart}" {attributes}><route edges="{edges}"/>{children}</vehicle>'


def counted(config, seed=1):
    loaded = load_input(config)
    population = population_of(read_demand(loaded.config, loaded.roads), loaded.roads)
    return population.count(simulate(Replay(loaded.config, seed, population.horizon_s)))


def fates(run):
    return {name: FATES[fate] for name, fate in zip(run.ids, run.fate, strict=True)}


def test_vehicles_that_are_due_after_the_end_never_drive(tmp_path):
    early = "".join(car(f"early{n}", 5 * n) for n in range(10))
    late = car("at-end", 50) + '<flow id="late" from="in" to="out" begin="51" end="400" period="1"/>'
    run = counted(scenario(tmp_path / "all", early + late, options={"end": 50}))
    expected = plain_trips(scenario(tmp_path / "early", early), 1)
    assert dict(zip(run.ids, run.journey_s, strict=True)) == {k: journey_s(v) for k, v in expected.items()}


def test_persons_bring_no_cars_after_the_end(tmp_path):
    persons = """<personFlow id="p" begin="0" end="600" period="20">
    <personTrip from="in" to="out" modes="car"/></personFlow>"""
    config = scenario(tmp_path, car("own", 0) + persons, options={"end": 50})
    assert counted(config).ids == sorted(plain_trips(config, 1, end_s=50))


VANISHING = {
    "max-depart-delay": (
        car("block", 0, children='<stop lane="in_0" endPos="8" duration="100"/>') + car("gone", 5),
        "",
        {"max-depart-delay": 10},
        "discarded before entering",
    ),
    "vaporizer at the origin": (
        car("gone", 5),
        '<vaporizer id="in" begin="3" end="8"/>',
        {},
        "discarded before entering",
    ),
    "vaporizer on the way": (
        car("gone", 5, edges=LONG),
        '<vaporizer id="long" begin="0" end="999"/>',
        {},
        "removed on the way",
    ),
    "impossible departSpeed": (
        car("gone", 5, 'departPos="199" departSpeed="10"', '<stop lane="short_0" endPos="1" duration="1"/>'),
        "",
        {},
        "discarded before entering",
    ),
    "time-to-teleport.remove": (
        car("block", 0, children='<stop edge="long" endPos="900" duration="400"/>', edges=LONG)
        + car("gone", 5, edges=LONG),
        "",
        {"time-to-teleport": 20, "time-to-teleport.remove": "true"},
        "removed on the way",
    ),
    "collision.action": (
        car("block", 0, children='<stop edge="long" endPos="100" duration="400"/>', edges="long out")
        + car("gone", 60, 'departPos="99" insertionChecks="none"', edges="long out"),
        "",
        {"collision.action": "remove"},
        "removed on the way",
    ),
    "calibrator": (
        car("gone", 5, edges=LONG),
        """<route id="r" edges="long out"/><calibrator id="c" edge="long" pos="9">
        <flow begin="0" end="999" route="r" vehsPerHour="0"/></calibrator>""",
        {},
        "removed on the way",
    ),
}


@pytest.mark.parametrize(("routes", "additional", "options", "fate"), VANISHING.values(), ids=VANISHING)
def test_a_vehicle_that_is_not_served_counts_until_the_horizon(tmp_path, routes, additional, options, fate):
    run = counted(scenario(tmp_path, car("served", 0, edges="out") + routes, additional, options))
    assert (fates(run)["served"], fates(run)["gone"]) == ("arrived", fate)
    gone = run.ids.index("gone")
    assert run.journey_s[gone] == HORIZON_S - (60 if "collision.action" in options else 5)


def test_a_vehicle_that_a_rerouter_sends_elsewhere_is_not_served(tmp_path):
    loaded = load_input(scenario(tmp_path / "plain", car("v", 5)))
    population = population_of(read_demand(loaded.config, loaded.roads), loaded.roads)
    rerouter = """<rerouter id="r" edges="in"><interval begin="0" end="999"><destProbReroute id="long"/>
    </interval></rerouter>"""
    config = load_input(scenario(tmp_path / "redirected", car("v", 5), rerouter)).config
    run = population.count(simulate(Replay(config, 1, HORIZON_S)))
    assert fates(run) == {"v": "sent to another destination"} and run.mean_journey_s == HORIZON_S - 5


def test_vehicles_that_a_scale_thins_out_do_not_count(tmp_path):
    config = scenario(tmp_path, "".join(car(n, 4 * n) for n in range(20)), options={"scale": 0.5})
    run = counted(config)
    assert run.ids == sorted(plain_trips(config, 1)) and len(run.ids) == 10 and run.finished.all()


def test_a_vehicle_counts_though_its_tripinfo_is_switched_off(tmp_path):
    off = '<param key="has.tripinfo.device" value="false"/>'
    run = counted(scenario(tmp_path / "off", car("a", 0) + car("b", 9, children=off)))
    expected = plain_trips(scenario(tmp_path / "on", car("a", 0) + car("b", 9)), 1)
    assert list(run.journey_s) == [journey_s(expected[name]) for name in "ab"]


def test_vehicles_that_a_calibrator_adds_do_not_count(tmp_path):
    calibrator = """<route id="r" edges="long out"/><calibrator id="c" edge="long" pos="9">
    <flow begin="0" end="60" route="r" vehsPerHour="600"/></calibrator>"""
    config = scenario(tmp_path, car("own", 0), calibrator)
    run = counted(config)
    assert run.ids == ["own"] and run.added == len(plain_trips(config, 1)) - 1 > 0


def test_a_saved_state_sets_the_clock_and_brings_its_vehicles(tmp_path):
    trips = "".join(f'<trip id="t{n}" depart="{10 * n + 5}" from="in" to="out"/>' for n in range(30))
    command = [sumo_binary("sumo"), "-c", scenario(tmp_path, trips), "--save-state.times", "200"]
    command += ["--save-state.files", tmp_path / "state.xml", "--route-steps", "1"]
    subprocess.run(command, env=sumo_environment(), check=True, capture_output=True)
    config = scenario(tmp_path, trips, options={"load-state": "state.xml"})
    assert counted(config).ids == sorted(plain_trips(config, 1))
    result = optimize(config, OptimizeOptions(refine=0), output_dir=tmp_path / "out")
    in_state = (tmp_path / "state.xml").read_text()
    later = [n for n in range(20, 30) if f'id="t{n}"' not in in_state]
    assert result.summary["optimized"] == len(later) >= 8


def test_the_search_and_the_verdict_put_served_vehicles_first(tmp_path):
    config = scenario(tmp_path, RUSH, options={"max-depart-delay": 15})
    result = optimize(config, output_dir=tmp_path / "out")
    before, after = (len(plain_trips(each, 1)) for each in (config, result.directory / "optimized.sumocfg"))
    assert before < after
    summary = validate(
        config, ValidateOptions(seeds=[1], baselines=["input"]), output_dir=result.directory
    ).summary
    assert summary["comparisons"]["input"]["statement"].startswith(
        f"Of 160 vehicles, {after} arrive with the optimized routes and {before} with"
    )


@pytest.mark.parametrize("seed", range(10))
def test_validate_has_the_count_and_the_mean_of_plain_sumo(tmp_path, seed):
    rng = random.Random(seed)
    choices = {
        "begin": [10, 25],
        "end": [40, 70],
        "max-depart-delay": [2, 10],
        "step-length": [0.5],
        "max-num-vehicles": [15],
        "eager-insert": ["true"],
        "route-steps": [5, 0],
        "keep-after-arrival": [50],
        "time-to-teleport": [15],
        "time-to-teleport.remove": ["true"],
        "device.tripinfo.probability": [1],
    }
    options = {name: rng.choice(values) for name, values in choices.items() if rng.random() < 0.45}
    additional = '<vaporizer id="long" begin="60" end="70"/>' * rng.randrange(2)
    departs = sorted(rng.randrange(90) for _ in range(rng.randrange(30, 90)))
    stop = '<stop edge="short" endPos="500" duration="60"/>'
    cars = [
        car(
            n,
            depart,
            rng.choice(["", ENTER]),
            *rng.choices([("", SHORT), ("", LONG), (stop, SHORT)], [9, 9, 1])[0],
        )
        for n, depart in enumerate(departs)
    ]
    config = scenario(tmp_path / "in", "".join(cars), additional, options)
    optimize(config, OptimizeOptions(refine=0), output_dir=tmp_path / "out")
    summary = validate(
        config, ValidateOptions(seeds=[3], baselines=["input"]), output_dir=tmp_path / "out"
    ).summary

    begin, end = options.get("begin", 0), options.get("end", 999)
    due = {str(n): depart for n, depart in enumerate(departs) if begin <= depart < end}
    assert plain_trips(config, 3, end_s=end).keys() <= due.keys() | {
        str(n) for n, t in enumerate(departs) if t == end
    }
    until_end = "".join(each for each, depart in zip(cars, departs, strict=True) if depart < end)
    trips = plain_trips(
        scenario(tmp_path / "due", until_end, additional, options), 3, end_s=begin + HORIZON_S
    )
    harmless = ("",) if "time-to-teleport.remove" in options else ("", "teleport")
    served = {name: journey_s(trip) for name, trip in trips.items() if trip.get("vaporized") in harmless}
    mean = summary["routes"]["input"]["mean"]
    assert (mean["vehicles"], mean["served"]) == (len(due), len(served))
    assert mean["mean_journey_s"] == pytest.approx(
        statistics.fmean(served.get(name, begin + HORIZON_S - depart) for name, depart in due.items())
    )
