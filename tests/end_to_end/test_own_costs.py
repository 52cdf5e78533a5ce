"""The user's own limits and costs, held against duarouter and hand calculations."""

import re

import pytest
from input_forms import call, scenario
from toy_roads import command_line
from two_ways import cars, departures_on, network

from sumo_bisos import InputError, OptimizeOptions, optimize

FLEET = """<vType id="heavy" vClass="truck"><param key="weight" value="30"/></vType>
<vType id="light" vClass="truck"><param key="weight" value="7.5"/></vType>"""
STAGES = pytest.mark.parametrize("refine", [0, None])


def optimized(config, into="out", **options):
    return optimize(config, OptimizeOptions(**options), output_dir=config.parent / into)


def far_by_duarouter(config, *options):
    call(
        "duarouter", "-n", "town.net.xml", "-r", "town.rou.xml", "-o", "dua.xml", *options, cwd=config.parent
    )
    text = (config.parent / "dua.xml").read_text()
    return [float(each) for each in re.findall(r'depart="([\d.]+)"[^<]*<route edges="in far1 ', text)]


def edge_data(folder, attribute, value, begin=0, end=9999, edge="near1"):
    text = f"""<meandata>
    <interval begin="{begin}" end="{end}">
    <edge id="{edge}" {attribute}="{value}"/></interval></meandata>"""
    (folder / "data.xml").write_text(text)
    return folder / "data.xml"


@STAGES
def test_restrictions_are_those_of_duarouter(tmp_path, refine):
    routes = FLEET + cars(10, 600, 'type="heavy"') + cars(10, 605, 'type="light"', 5, "van")
    config = scenario(tmp_path, routes, net=network())
    expected = far_by_duarouter(config, "--restriction-params", "weight")
    assert len(expected) == 10
    assert departures_on(optimized(config, refine=refine, restriction_params=("weight",)), "far1") == expected
    assert not departures_on(optimized(config, refine=0), "far1")


def test_a_restriction_that_bars_every_way_or_names_nothing_is_refused(tmp_path):
    config = scenario(
        tmp_path, FLEET + '<trip id="t" type="heavy" depart="0" from="in" to="near2"/>', net=network()
    )
    with pytest.raises(InputError, match=r"'t'.*within its --restriction-params"):
        optimized(config, restriction_params="weight")
    with pytest.raises(InputError, match="has the parameter 'wieght'"):
        optimized(config, restriction_params="wieght")


@pytest.mark.parametrize("value", ["12,5", "12 t", "nan", ""])
def test_a_type_whose_restricted_value_is_no_number_is_refused(tmp_path, value):
    config = scenario(tmp_path, FLEET.replace("30", value) + cars(2, 60, 'type="heavy"'), net=network())
    with pytest.raises(InputError, match=f"town.rou.xml, line 2: .*value='{value}'"):
        optimized(config, restriction_params="weight")


@STAGES
def test_a_measured_time_makes_no_vehicle_faster_than_it_can_drive(tmp_path, refine):
    """Cars lose 100 s on near1 and leave it. Bicycles lose 60 s, and the far way costs them 130 s more."""
    bicycles = '<vType id="bike" vClass="bicycle"/>' + cars(4, 800, 'type="bike"', 50, "bike")
    config, data = scenario(tmp_path, cars(8, 800) + bicycles, net=network()), tmp_path / "measured.xml"
    times_s = {"near1": 130, "far1": 1, "far2": 1}
    edges = "".join(f'<edge id="{edge}" traveltime="{time_s}"/>' for edge, time_s in times_s.items())
    data.write_text(f'<meandata><interval begin="0" end="9999">{edges}</interval></meandata>')
    expected = far_by_duarouter(config, "--weight-files", data)
    assert expected == list(range(0, 800, 100))
    assert departures_on(optimized(config, refine=refine, weight_files=[data]), "far1") == expected


@STAGES
def test_measured_times_hold_in_their_interval_as_in_duarouter(tmp_path, refine):
    config, data = (
        scenario(tmp_path, cars(30, 3000), net=network()),
        edge_data(tmp_path, "slow", 400, 950, 1950),
    )
    expected = far_by_duarouter(config, "--weight-files", edge_data(tmp_path, "traveltime", 400, 950, 1950))
    assert len(expected) == 10
    edge_data(tmp_path, "slow", 400, 950, 1950)
    result = optimized(config, refine=refine, weight_files=[data], weight_attribute="slow")
    assert departures_on(result, "far1") == expected


@STAGES
def test_a_toll_counts_by_the_value_of_time_and_takes_no_time(tmp_path, refine):
    config, toll = scenario(tmp_path, cars(20, 2000), net=network()), edge_data(tmp_path, "toll", 0.5)
    free, cheap = (
        optimized(config, refine=0).summary,
        optimized(config, refine=refine, tolls=toll, value_of_time=60),
    )
    assert not departures_on(cheap, "far1")  # 30 s
    assert cheap.summary["total_travel_time"] == pytest.approx(free["total_travel_time"])
    assert cheap.summary["total_cost"] == pytest.approx(free["total_travel_time"] + 20 * 30)
    assert cheap.summary["lower_bound"] == pytest.approx(cheap.summary["total_cost"], rel=0.01)
    assert (
        len(departures_on(optimized(config, refine=refine, tolls=toll, value_of_time=15), "far1")) == 20
    )  # 120 s


@pytest.mark.parametrize("name", ["tolls.xml", "tolls.csv"])
def test_our_own_tolls_lead_selfish_drivers_to_the_optimum(tmp_path, name):
    config = scenario(tmp_path, cars(500, 900), net=network())
    bpr = {"cost": "bpr", "refine": 0, "capacity": 1200, "value_of_time": 20}
    best, selfish = optimized(config, "best", **bpr), optimized(config, "selfish", objective="user", **bpr)
    tolled = optimized(config, objective="user", tolls=best.directory / name, **bpr)
    far = [len(departures_on(each, "far1")) for each in (best, selfish, tolled)]
    assert far[0] > far[1] + 30 and far[2] == pytest.approx(far[0], abs=10)


def test_a_toll_on_a_turn_spares_those_who_come_another_way(tmp_path):
    trips = '<trip id="a" depart="0" from="A0B0" to="C0D0"/><trip id="b" depart="0" from="B1B0" to="C0D0"/>'
    config, tolls = scenario(tmp_path, trips), tmp_path / "tolls.csv"
    tolls.write_text("From edge;Edge;toll_s\nA0B0;B0C0;500\n")
    for dynamic in False, True:
        result = optimized(config, refine=0, dynamic=dynamic, tolls=tolls)
        assert result.route("a")[1] != "B0C0" and result.route("b") == ["B1B0", "B0C0", "C0D0"]
    tolls.write_text("from_edge,edge,toll_s\nA0B0,C0D0,500\n")
    with pytest.raises(InputError, match="line 2: no turn leads from 'A0B0' to 'C0D0'"):
        optimized(config, refine=0, tolls=tolls)


def test_an_edge_has_a_capacity_in_the_junction_model(tmp_path):
    config = scenario(tmp_path, cars(400, 3600), net=network())
    result = optimized(config, refine=0, edge_parameters=edge_data(tmp_path, "capacity", 200))
    assert 100 < len(departures_on(result, "near1")) < 200
    assert len(departures_on(optimized(config, refine=0), "near1")) == 400


@pytest.mark.parametrize(
    ("data", "option", "message"),
    [
        (("traveltime", -1), "weight_files", "line 3: traveltime of edge 'near1' is '-1'"),
        (("traveltime", 1, 0, 9, "nowhere"), "weight_files", "line 3: the network has no edge 'nowhere'"),
        (("traveltime", 1, 9, 0), "weight_files", "line 2: '9' to '0' is no period"),
        (("speed", 1), "weight_files", "has no <edge .* traveltime="),
        (("toll", 1), "tolls", "--value-of-time"),
        (("alpha", 1), "edge_parameters", "--cost bpr"),
    ],
)
def test_a_bad_file_is_refused_by_name(tmp_path, data, option, message):
    with pytest.raises(InputError, match=f"data.xml.*{message}"):
        optimized(scenario(tmp_path, cars(3, 30), net=network()), **{option: edge_data(tmp_path, *data)})


def test_check_keeps_the_files_of_these_options_and_notices_a_change(tmp_path, capsys, monkeypatch):
    config, data = scenario(tmp_path, cars(10, 1000), net=network()), edge_data(tmp_path, "traveltime", 400)
    monkeypatch.chdir(tmp_path)
    check = "check", config, "--expect", "expected.json"
    assert not command_line(
        capsys, *check, "--update", "--set", f"weight-files={data}", "--set", "refine=0"
    ).status
    assert '"data.xml"' in (tmp_path / "expected.json").read_text()
    assert not command_line(capsys, *check).status
    edge_data(tmp_path, "traveltime", 20)
    assert command_line(capsys, *check).status == 1
