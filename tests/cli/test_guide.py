"""`guide` and `validate --live`, held against plain SUMO and a loop of the user's own."""

import csv
import json

import pytest
from fork import fork
from live_loop import NEAR, commuters, drive, earlier_day, running
from lxml import etree
from toy_roads import command_line, contents, plain_mean_s, scenario

from sumo_bisos import Guide


@pytest.fixture
def yesterday(tmp_path):
    return earlier_day(tmp_path / "yesterday")


@pytest.fixture
def today(tmp_path):
    return fork(tmp_path / "today", NEAR + commuters(440), options={"summary-output": "steps.xml"})


def test_guide_writes_the_routes_driven_and_their_figures(tmp_path, capsys, today, yesterday):
    before, out = contents(today.parent), tmp_path / "out"
    done = command_line(capsys, "guide", today, "--from", yesterday, "-o", out, "--seed", 3)
    assert done.status == 0 and contents(today.parent) == before
    figures = json.loads((out / "guided.json").read_text())
    assert f"{figures['mean_journey_s']:.1f} s with seed 3" in done.out and figures["format_version"] == 1

    with running(today, "--seed", "3") as sumo:
        sumo.addStepListener(Guide(yesterday, sumo))
        own = drive(sumo)
    assert figures["mean_journey_s"] == pytest.approx(own.mean_s, abs=0.5)
    assert (
        set(etree.parse(out / "guided.rou.xml").xpath('//*[contains(route/@edges, "long")]/@id')) == own.far
    )
    assert plain_mean_s(out / "guided.sumocfg", 3) == pytest.approx(own.mean_s, rel=0.1)
    with (out / "guided.csv").open() as file:
        journeys_s = [float(row["journey_s"]) for row in csv.DictReader(file)]
    assert len(journeys_s) == 440 and sum(journeys_s) == pytest.approx(figures["total_journey_s"])


def test_guide_can_be_watched(tmp_path, capsys, monkeypatch, display, yesterday):
    monkeypatch.setenv("HOME", str(tmp_path))  # sumo-gui keeps its window's state there
    today = fork(tmp_path / "brief", NEAR + commuters(10, end_s=10))
    done = command_line(
        capsys, "guide", today, "--from", yesterday, "-o", tmp_path / "out", "--gui", "--json"
    )
    assert done.status == 0 and json.loads(done.out)["served"] == 10 and not json.loads(done.out)["notes"]


def test_guide_refuses_bad_input_before_it_runs(tmp_path, capsys, today, yesterday):
    out = tmp_path / "out"
    for config, options, message in [
        (scenario(tmp_path / "other"), [], "another network"),
        (today, ["--guided-types", "tram"], "which no vehicle has"),
        (today, ["--compliance", "2"], "a share from 0 to 1"),
    ]:
        done = command_line(capsys, "guide", config, "--from", yesterday, "-o", out, *options)
        assert done.status == 2 and message in done.err and not out.exists()
    out.mkdir()
    (out / "guided.csv").write_text("mine")
    assert command_line(capsys, "guide", today, "--from", yesterday, "-o", out).status == 2
    assert (out / "guided.csv").read_text() == "mine"


def validated(capsys, yesterday, *options):
    config = yesterday.parent / "town.sumocfg"
    done = command_line(capsys, "validate", config, "-o", yesterday, "--live", "--json", *options)
    assert done.status == 0, done.err
    return json.loads(done.out)


def test_validate_draws_another_day_for_each_seed(capsys, yesterday):
    summary = validated(capsys, yesterday, "--seeds", "1,2,3")
    assert list(summary["comparisons"]) == ["navigation"] and summary["verdict"] in ("better", "noise")
    ours, theirs = (summary["routes"][name]["by_seed"] for name in ("optimized", "navigation"))
    counts = [row["vehicles"] for row in ours]
    assert counts == [row["vehicles"] for row in theirs] and len(set(counts)) > 1
    assert counts == pytest.approx([400] * 3, abs=4 * 400**0.5)  # four deviations of a Poisson number
    plain_s = plain_mean_s(yesterday / "baselines/day-2/navigation.sumocfg", 2)
    assert theirs[1]["mean_journey_s"] == pytest.approx(plain_s)
    assert summary["live"]["routed"] > 20 and "guided live" in (yesterday / "report.html").read_text("utf-8")


def test_validate_takes_the_users_own_day(capsys, today, yesterday):
    summary = validated(capsys, yesterday, "--day", today, "--baseline", "input", "--seeds", "1,2,3")
    assert summary["verdict"] == "better" and summary["routes"]["optimized"]["mean"]["vehicles"] == 440
    assert summary["routes"]["input"]["by_seed"][0]["mean_journey_s"] == pytest.approx(plain_mean_s(today, 1))
