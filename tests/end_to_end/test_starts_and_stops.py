"""Flying starts and drawn stop durations, held against plain SUMO."""

import pytest
from input_forms import read, scenario
from toy_roads import plain_trips
from two_ways import departures_on, network

from sumo_bisos import InputError, OptimizeOptions, optimize

FAR = '<route edges="in far1 far2 out"/>'


@pytest.mark.parametrize(
    ("kind", "start", "options"),
    [
        ("", 'departSpeed="13" departPos="-22"', {}),
        ('tau="3"', 'departSpeed="13" departPos="-45"', {}),
        ("", 'departSpeed="13" departPos="last"', {}),
        ("", 'departPos="-22"', {"default.departspeed": "13"}),
    ],
)
def test_no_vehicle_gets_a_turn_that_it_starts_too_fast_to_make(tmp_path, kind, start, options):
    """The near way leaves from the left lane alone. The car that starts early has time to get there."""
    routes = f"""<vType id="car" speedDev="0" {kind}/>
    <vehicle id="late" type="car" depart="0" departLane="0" {start}>{FAR}</vehicle>
    <vehicle id="early" type="car" depart="99" departLane="0" departSpeed="13">{FAR}</vehicle>"""
    config = scenario(tmp_path, routes, net=network(), options=options)
    result = optimize(config, OptimizeOptions(refine=0), output_dir=tmp_path / "out")
    assert departures_on(result, "near1") == [99]
    assert plain_trips(result.directory / "optimized.sumocfg", 1).keys() == plain_trips(config, 1).keys()


def stopping(folder, duration):
    trip = f'<trip id="a" depart="0" from="in" to="out"><stop edge="near1" duration="{duration}"/></trip>'
    return scenario(folder, trip, net=network())


@pytest.mark.parametrize(
    ("duration", "planned_s"),
    [("norm(60,10)", 60), ("norm(0:01:30, 5)", 90), ("normc(60,10,70,75)", 70), ("normc(60,0,70,75)", 60)],
)
def test_a_drawn_duration_is_planned_with_its_mean_and_left_to_sumo(tmp_path, duration, planned_s):
    config = stopping(tmp_path, duration)
    assert read(config)[0].fleet.dwell_s.tolist() == [planned_s]
    written = optimize(config, OptimizeOptions(refine=0), output_dir=tmp_path / "out").directory
    assert f'duration="{duration}"' in (written / "optimized.rou.xml").read_text()


def test_a_broken_distribution_is_refused(tmp_path):
    with pytest.raises(InputError, match=r"'a' has duration='norm\(sixty,10\)'"):
        read(stopping(tmp_path, "norm(sixty,10)"))
