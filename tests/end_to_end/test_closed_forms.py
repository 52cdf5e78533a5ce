"""The bundled scenarios whose answers scenarios/README.md derives by hand."""

import csv
from collections import Counter

import pytest
from input_forms import call, scenario
from lxml import etree

from sumo_bisos import InputError, OptimizeOptions, optimize


@pytest.fixture
def solved(bundled, tmp_path):
    def run(config, **options):
        settings = OptimizeOptions(**{"cost": "bpr", "refine": 0, "gap": 1e-6} | options)
        return optimize(bundled / config, settings, output_dir=tmp_path / "out")

    return run


def routes(result):
    return Counter(
        each.get("edges")
        for each in etree.parse(result.directory / "optimized.rou.xml").iterfind("vehicle/route")
    )


def table(result, name):
    with open(result.directory / name) as file:
        return list(csv.DictReader(file))


def two_routes(bundled, folder, demand):
    return scenario(folder, demand, net=(bundled / "two-routes/two-routes.net.xml").read_text())


def total_s(on_long):
    short, long = 2000 - on_long, on_long
    roads = short * 102.7 * (1 + 0.15 * (short / 2000) ** 4) + long * 126.7 * (1 + 0.15 * (long / 2000) ** 4)
    return 2000 * 2 * 20.1875 + roads


def test_two_routes_reach_the_closed_form_optimum(solved):
    result = solved("two-routes/scenario.sumocfg")
    assert routes(result) == {"in short out": 1500, "in long out": 500}
    summary = result.summary
    assert summary["total_travel_time"] == pytest.approx(305_498.48, abs=0.01)
    assert summary["total_travel_time_before"] == pytest.approx(316_960)
    assert 305_490 < summary["lower_bound"] <= summary["total_travel_time"]
    assert summary["gap"] == pytest.approx(summary["total_travel_time"] / summary["lower_bound"] - 1)
    assert (summary["vehicles"], summary["rerouted"], summary["simulations"]) == (2000, 500, 0)


@pytest.mark.parametrize("hours", [1 / 3, 3])
def test_demand_is_priced_as_a_rate(bundled, tmp_path, solved, hours):
    demand = f'<flow id="car" from="in" to="out" end="{hours * 3600:.0f}" number="{round(2000 * hours)}"/>'
    result = solved(two_routes(bundled, tmp_path / "in", demand))
    assert routes(result)["in long out"] == pytest.approx(500 * hours, abs=1)


def test_buses_keep_their_route_and_load_it(bundled, tmp_path, solved):
    demand = """<vType id="bus" vClass="bus"/><route id="line" edges="in short out"/>
        <flow id="bus" type="bus" line="1" route="line" end="3600" number="1700"/>
        <flow id="car" from="in" to="out" end="3600" number="300"/>"""
    result = solved(two_routes(bundled, tmp_path / "in", demand))
    assert routes(result)["in long out"] == 300
    assert result.summary["kept"] == {"public transport": 1700}
    assert result.summary["total_travel_time"] == pytest.approx(total_s(300), rel=1e-3)


def test_a_slow_type_is_timed_at_its_top_speed(bundled, tmp_path, solved):
    def alone_s(top_mps):
        demand = f'<vType id="t" maxSpeed="{top_mps}"/><trip id="v" type="t" depart="0" from="in" to="out"/>'
        return solved(two_routes(bundled, tmp_path / "in", demand)).summary["total_travel_time"]

    assert alone_s(2) == pytest.approx(2 * alone_s(4), rel=1e-6)


def test_bpr_parameters_can_be_set_by_edge(solved, tmp_path):
    file = tmp_path / "edges.xml"
    file.write_text(
        '<edges><edge id="short" alpha="1" beta="1" capacity="1027"/><edge id="long" alpha="0"/></edges>'
    )
    # The marginal cost of `short` is 102.7 + 0.2 x, which is the 126.7 of `long` at x = 120.
    assert routes(solved("two-routes/scenario.sumocfg", edge_parameters=file))["in short out"] == 120
    file.write_text('<edges>\n<edge id="short" capacity="0"/></edges>')
    with pytest.raises(InputError, match="line 2: capacity of edge 'short'"):
        solved("two-routes/scenario.sumocfg", edge_parameters=file)


def test_braess_paradox(solved):
    def mean_s(config, objective):
        return solved(f"braess/{config}.sumocfg", objective=objective).summary["total_travel_time"] / 1200

    assert mean_s("scenario", "user") == pytest.approx(336.48, abs=0.01)
    assert mean_s("no-shortcut", "user") == pytest.approx(308.29, abs=0.01)
    assert mean_s("scenario", "system") == pytest.approx(302.64, abs=0.01)


@pytest.mark.parametrize(("compliance", "on_long"), [(0, 0), (0.1, 200), (0.6, 500)])
def test_only_guided_vehicles_take_the_long_route(solved, compliance, on_long):
    result = solved("two-routes/scenario.sumocfg", compliance=compliance)
    assert result.summary["total_travel_time"] == pytest.approx(total_s(on_long))
    vehicles = Counter((row["guided"], row["rerouted"]) for row in table(result, "vehicles.csv"))
    assert (vehicles["1", "1"], vehicles["0", "1"]) == (on_long, 0)
    assert result.summary["guided"] == 2000 * compliance


def test_unguided_vehicles_react_unless_they_are_held(bundled, tmp_path, solved):
    demand = """<vType id="cav"/><route id="far" edges="in long out"/>
        <flow id="own" route="far" end="3600" number="1800"/>
        <flow id="cav" type="cav" route="far" end="3600" number="200"/>"""
    config = two_routes(bundled, tmp_path / "in", demand)
    assert routes(solved(config, guided_types=("cav",)))["in long out"] == 200
    assert routes(solved(config, guided_types=("cav",), hold_unguided=True))["in long out"] == 1800
    with pytest.raises(InputError, match="'robot', which no vehicle has"):
        solved(config, guided_types=("robot",))


@pytest.mark.parametrize("cap", [1.03, 1.1, 1.2])
def test_the_cap_on_detours_is_held_and_costs_little_more_than_it_must(solved, cap):
    def ratio(on_long):
        short_s = 102.7 * (1 + 0.15 * (1 - on_long / 2000) ** 4)
        return (40.375 + 126.7 * (1 + 0.15 * (on_long / 2000) ** 4)) / (40.375 + short_s)

    result = solved("two-routes/scenario.sumocfg", max_detour=cap)
    on_long, most = routes(result)["in long out"], max(n for n in range(501) if n == 0 or ratio(n) <= cap)
    assert 0.7 * most <= on_long <= most
    figures = result.summary["max_detour"]
    assert figures["not_held"] == 0
    assert figures["cost"] == pytest.approx(total_s(on_long) / total_s(500) - 1, abs=1e-6)


def test_closings_account_for_the_whole_gain(solved):
    rows = table(solved("two-routes/scenario.sumocfg"), "closings.csv")
    assert {row["edge"] for row in rows} == {"short"}
    assert len({name for row in rows for name in row["vehicle_ids"].split()}) == 500
    assert sum(float(row["time_saved_s"]) for row in rows) == pytest.approx(
        total_s(0) - total_s(500), abs=0.1
    )
    assert [int(row["vehicles"]) for row in rows if row["begin_s"] == "900.0"] == [125]


def test_tolls_are_the_delay_given_to_others_and_duarouter_reads_them(bundled, tmp_path, solved):
    result = solved("two-routes/scenario.sumocfg", value_of_time=18)
    toll = next(row for row in table(result, "tolls.csv") if row["edge"] == "short")
    assert float(toll["toll_s"]) == pytest.approx(102.7 * 0.6 * 0.75**4, abs=1e-3)
    assert float(toll["toll_money"]) == pytest.approx(102.7 * 0.6 * 0.75**4 / 200, abs=1e-3)
    config = two_routes(bundled, tmp_path / "in", '<trip id="v" depart="0" from="in" to="out"/>').parent
    files = "-n", config / "town.net.xml", "-r", config / "town.rou.xml", "-o", tmp_path / "tolled.xml"
    call("duarouter", *files, "--weight-files", result.directory / "tolls.xml", "--write-costs")
    cost_s = float(etree.parse(tmp_path / "tolled.xml").find(".//route").get("cost"))
    assert cost_s == pytest.approx(2 * 20 * (1 + 0.75 / 16) + 102.7 * 1267 / 1024, abs=0.05)
