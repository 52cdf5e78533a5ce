import json

import pytest
from toy_roads import LONG, SHORT, command_line, plain_mean_s, scenario

from sumo_bisos import OptimizeOptions, optimize


@pytest.fixture
def check(tmp_path, capsys):
    config = scenario(tmp_path / "in")
    arguments = ["check", config, "-o", tmp_path / "out", "--expect", tmp_path / "expected.json"]
    return lambda *more: command_line(capsys, *arguments, *more)


def test_check_passes_then_fails_on_spoiled_routes(tmp_path, check):
    assert check("--update", "--set", "refine=0", "--seeds", "4").status == 0
    expected = json.loads((tmp_path / "expected.json").read_text())
    assert (expected["options"], expected["seeds"]) == ({"refine": 0}, [4])
    journey_s = plain_mean_s(tmp_path / "out/optimized.sumocfg", 4)
    assert expected["figures"]["simulated.mean_journey_s"]["value"] == pytest.approx(journey_s)
    assert check().status == 0

    routes = tmp_path / "out/optimized.rou.xml"
    routes.write_text(routes.read_text().replace(LONG, SHORT))
    done = check()
    assert done.status == 1
    assert "Failed: simulated.mean_journey_s" in done.out


def test_a_gain_passes_a_lost_vehicle_fails_and_tolerances_survive_an_update(tmp_path, check):
    check("--update", "--set", "refine=0", "--seeds", "1")
    file = tmp_path / "expected.json"
    expected = json.loads(file.read_text())
    total = expected["figures"]["model.total_travel_time"]
    total |= {"value": 1.5 * total["value"], "relative": 0.123}
    file.write_text(json.dumps(expected))
    done = check()
    assert done.status == 0 and "improved" in done.out
    expected["figures"]["simulated.vehicles"]["value"] = 161
    file.write_text(json.dumps(expected))
    assert json.loads(check("--json").out)["passed"] is False
    assert check("--update").status == 0 and check().status == 0
    assert json.loads(file.read_text())["figures"]["model.total_travel_time"]["relative"] == 0.123


def test_a_result_with_other_options_is_left_alone(tmp_path, check):
    optimize(tmp_path / "in/toy.sumocfg", OptimizeOptions(refine=0, cost="bpr"), output_dir=tmp_path / "out")
    before = (tmp_path / "out/summary.json").read_bytes()
    check("--update", "--seeds", "1")
    assert json.loads((tmp_path / "expected.json").read_text())["options"] == {"cost": "bpr", "refine": 0}
    assert check("--set", "scale=0.5").status == 1
    assert (tmp_path / "out/summary.json").read_bytes() == before


GOOD = {"format_version": 1, "options": {}, "seeds": [1], "figures": {"model.gap": {"value": 0}}}


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (None, "To create it, add --update"),
        ("{", "not valid JSON"),
        (GOOD | {"format_version": 2}, "format_version 2"),
        (GOOD | {"figures": {}}, "expects no figure"),
        (GOOD | {"figures": {"speed": {"value": 1}}}, "no figure 'speed'"),
        (GOOD | {"figures": {"model.gap": {"value": float("nan")}}}, "Expected `float` >= 0.0"),
        (GOOD | {"options": {"refine": "many"}}, "refine is 'many'"),
        (GOOD | {"seeds": None}, "at `$.seeds`"),
    ],
)
def test_a_bad_expectation_file_is_named(tmp_path, check, content, message):
    if content:
        (tmp_path / "expected.json").write_text(content if isinstance(content, str) else json.dumps(content))
    done = check()
    assert done.status == 2 and message in done.err and "expected.json" in done.err


def test_a_fall_that_routes_cannot_explain_fails(tmp_path, check):
    check("--update", "--set", "refine=0", "--seeds", "1")
    file = tmp_path / "expected.json"
    expected = json.loads(file.read_text())
    expected["figures"]["simulated.co2_kg"]["value"] *= 1000
    file.write_text(json.dumps(expected))
    done = check()
    assert done.status == 1 and "simulated.co2_kg fell further than better routes can explain" in done.out


def test_a_stored_equilibrium_stays_static_and_a_new_one_stays_dynamic(tmp_path, check):
    scenario(tmp_path / "in", '<flow id="f" end="60" number="3" from="in" to="out"/>')
    file = tmp_path / "expected.json"
    file.write_text(json.dumps(GOOD | {"options": {"objective": "user"}}))
    assert check().status == 0
    assert "dynamic" not in json.loads((tmp_path / "out/summary.json").read_text())

    assert check("--update", "--set", "refine=2").status == 0
    assert "dynamic" in json.loads((tmp_path / "out/check/summary.json").read_text())
    assert f"Checking the routes in {tmp_path / 'out/check'}." in check().err
