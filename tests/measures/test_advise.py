import csv
import math

import pytest
from input_forms import scenario
from left_turn import TRAFFIC, left_turn, left_turn_net
from lxml import etree
from playwright.sync_api import expect
from toy_roads import command_line, contents, plain_mean_s, plain_trips

from sumo_bisos import advise, optimize
from sumo_bisos.measures.trials import Drivers, Evidence, Trial

VISITOR = '<trip id="visitor" depart="700" from="wb" to="bn"/>'


@pytest.fixture(scope="module")
def advised(tmp_path_factory):
    config = left_turn(tmp_path_factory.mktemp("advised") / "in")
    folder = optimize(config, output_dir=config.parent.with_name("out")).directory
    before = contents(config.parent) | contents(folder)
    result = advise(config, seeds=[1, 2, 3], ue_iterations=2, output_dir=folder)
    assert [file.name for file, content in before.items() if file.read_bytes() != content] == [
        ".sumo-bisos.json"
    ]
    return config, result


def test_it_bans_the_turn_that_holds_all_up_and_says_so_in_a_planners_words(advised):
    _, result = advised
    assert [each["description"] for each in result.measures] == [
        "No left turn from High Street, heading east, into =Mill Lane"
    ]
    with open(result.directory / "measures.csv", encoding="utf-8") as file:
        (row,) = csv.DictReader(file)
    assert (row["from_edge"], row["direction"], row["to_edge"], row["to_street"]) == (
        "wb",
        "left",
        "bn",
        "'=Mill Lane",
    )


def test_plain_sumo_runs_the_measures_and_exempts_the_bus(advised, tmp_path):
    config, result = advised
    measures, driven = result.directory / "measures.sumocfg", tmp_path / "routes.xml"
    trips = plain_trips(measures, 7, "--vehroute-output", driven, "--device.rerouting.probability", "1")
    assert len(trips) == 281 and all(float(trip.get("arrival")) > 0 for trip in trips.values())
    assert etree.parse(driven).xpath('//vehicle[.//route[contains(@edges, "wb bn")]]/@id') == ["bus"]
    assert plain_mean_s(measures, 7) < 0.9 * plain_mean_s(config, 7)


def test_the_proof_has_the_figures_of_plain_sumo(advised):
    _, result = advised
    summary = result.summary
    assert list(summary["comparisons"]) == ["navigation", "ue"] and summary["verdict"] == "better"
    assert not set(summary["seeds"]) & set(summary["search"]["seeds"])
    for routes in summary["routes"].values():
        assert routes["by_seed"][0]["mean_journey_s"] == pytest.approx(plain_mean_s(routes["config"], 1))
    navigation = summary["comparisons"]["navigation"]
    journey = navigation["differences"]["mean_journey_s"]
    assert summary["steps"] == [journey]
    optimum_s = sum(plain_mean_s(result.directory / "optimized.sumocfg", seed) for seed in (1, 2, 3)) / 3
    assert navigation["share_of_optimum"] == pytest.approx(
        journey["difference"] / (optimum_s - journey["baseline"])
    )
    turning = result.turns.query("from_edge == 'wb' and to_edge == 'bn'").set_index("routes").vehicles
    assert turning["after/navigation"] == turning["after/ue"] == 1 < turning["before/navigation"]


def test_the_page_shows_a_measure_on_the_map_and_the_streets_that_get_its_traffic(advised, open_page):
    page = open_page(advised[1].directory / "measures.html")
    page.locator("#measures button").click()
    expect(page.locator("#tip")).to_contain_text("High Street (wb)")
    expect(page.locator("#busier")).to_contain_text("cn")
    expect(page.locator("main")).to_contain_text("Share of the optimum's gain")


@pytest.mark.parametrize(
    ("traffic", "options"),
    [
        (TRAFFIC, ["--protect", "=mill  LANE"]),
        (TRAFFIC + '<vehicle id="tour" line="1" route="left" depart="700"/>', []),
        (TRAFFIC.replace('number="150"', 'number="1"'), []),
    ],
    ids=["a street is protected", "a fixed route needs the turn", "nobody waits"],
)
def test_no_measure_is_an_answer(tmp_path, capsys, traffic, options):
    config = left_turn(tmp_path / "in", traffic)
    done = command_line(capsys, "advise", config, "-o", tmp_path / "out", *options)
    assert done.status == 0 and done.out.startswith("No measure helps here")
    assert plain_trips(tmp_path / "out/measures.sumocfg", 1).keys() == plain_trips(config, 1).keys()
    assert not (tmp_path / "out/summary.json").exists()


def test_a_turn_without_a_way_round_is_never_banned(tmp_path):
    """Whoever is bound for the lane itself can get there in no other way. Today nobody is."""
    net = left_turn_net(turns=())
    assert not advise(
        scenario(tmp_path, TRAFFIC, net=net), no_proof=True, output_dir=tmp_path / "out"
    ).measures


def test_a_road_at_whose_end_one_can_turn_back_is_closed_to_through_traffic(tmp_path):
    config = scenario(
        tmp_path, TRAFFIC + VISITOR, net=left_turn_net(turns=("nb bn", "nb bm", "bn nb", "bn nz"))
    )
    result = advise(config, protect="wb", no_proof=True, output_dir=tmp_path / "out")
    assert [each["description"] for each in result.measures] == [
        "No through traffic on =Mill Lane, heading north"
    ]
    assert float(plain_trips(result.directory / "measures.sumocfg", 1)["visitor"].get("routeLength")) < 600


def test_a_time_limit_ends_it_without_a_claim(tmp_path, capsys):
    done = command_line(capsys, "advise", left_turn(tmp_path), "-o", tmp_path / "out", "--time-limit", 0)
    assert done.status == 0 and done.out.startswith("No measure had passed in that time")


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--protect", "High Stret"], "such as 'High Street'"),
        (["--measures", "0"], "--measures is 0"),
        (["--drivers", "input"], "Give any of navigation, ue"),
    ],
)
def test_bad_options_are_refused(tmp_path, capsys, options, message):
    done = command_line(capsys, "advise", left_turn(tmp_path), "-o", tmp_path / "out", *options)
    assert done.status == 2 and message in done.err and not (tmp_path / "out").exists()


@pytest.mark.parametrize(
    ("ratios", "passes"),
    [
        ([0.9, 0.92, 0.91, 0.9, 0.95, 0.96], True),
        ([0.3, 0.98, 0.99, 0.98, 0.99, 0.99], True),  # one run without the measure locked
        ([0.7, 0.72, 0.71, 0.7, 1.01, 1.0], False),  # settled drivers lose
        ([0.9, 1.06, 0.9, 1.07, 0.9, 1.08], False),  # chance
        ([0.995] * 6, False),  # too little to trouble a city
    ],
)
def test_a_measure_must_gain_for_all_drivers_and_beyond_chance(ratios, passes):
    trials = [Trial(drivers, seed) for drivers in Drivers for seed in (1, 2)]
    evidence = Evidence(dict(zip(trials, map(math.log, ratios), strict=True)))
    assert (evidence.is_promising and evidence.is_beyond_chance) == passes
