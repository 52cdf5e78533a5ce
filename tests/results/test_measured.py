"""The tables and the GeoJSON of `validate` and `compare`, held against the network and plain SUMO."""

import json
from collections import Counter
from itertools import pairwise

import pyogrio
import pytest
import sumolib
from input_forms import generated, scenario
from lxml import etree
from toy_roads import command_line, journey_s, plain_mean_s, plain_trips

from sumo_bisos import InputError, compare, optimize, validate

NODES = """<nodes><node id="a" x="13.400" y="52.5"/><node id="b" x="13.403" y="52.5"/>
<node id="m" x="13.406" y="52.503"/><node id="c" x="13.409" y="52.5"/>
<node id="d" x="13.412" y="52.5"/></nodes>"""
# Ids that a spreadsheet or pandas would take for a formula, a number or a missing value.
EDGES = """<edge id="-1" from="a" to="b" numLanes="2" name="=Große Straße"/><edge id="007" from="b" to="m"/>
<edge id="NA" from="m" to="c"/><edge id="1e3" from="c" to="d" numLanes="2"/>"""
BRIDGE = '<edge id="-5#2" from="b" to="c" name="Bridge" length="700"/>'
CARS = '<flow id="-f" from="-1" to="1e3" end="120" number="120" departLane="best"/>'


def town(folder, edges=EDGES + BRIDGE, projection="--proj.utm"):
    folder.mkdir()
    (folder / "n.xml").write_text(NODES)
    (folder / "e.xml").write_text(f"<edges>{edges}</edges>", "utf-8")
    net = generated("-n", folder / "n.xml", "-e", folder / "e.xml", projection, program="netconvert")
    return scenario(folder, CARS, net=net)


@pytest.fixture(scope="module")
def result(tmp_path_factory):
    config = town(tmp_path_factory.mktemp("measured") / "in")
    folder = optimize(config, refine=0, output_dir=config.parent / "out").directory
    return validate(config, baselines=["input"], seeds=[1, 2], output_dir=folder)


def test_every_id_joins_with_the_network(result):
    ids = {
        each.getID() for each in sumolib.net.readNet(str(result.directory.parent / "town.net.xml")).getEdges()
    }
    features = json.loads((result.directory / "roads.geojson").read_bytes())["features"]
    assert {each["properties"]["edge"] for each in features} == ids == set(result.roads.edge)
    assert set(result.turns.from_edge) | set(result.turns.to_edge) == ids
    assert set(result.vehicles.id) == {f"-f.{number}" for number in range(120)}
    assert set(result.roads.name) == {"=Große Straße", "Bridge", ""}
    assert ",'-1,'=Große Straße," in (result.directory / "validation_roads.csv").read_text("utf-8")


def test_the_tables_equal_the_summary_and_plain_sumo(result, tmp_path):
    means = result.vehicles.groupby("routes").mean(numeric_only=True)
    for name, routes in result.summary["routes"].items():
        for column in "journey_s", "wait_s", "time_loss_s":
            assert means[column][name] == pytest.approx(routes["mean"][f"mean_{column}"])
        outputs = "--edgedata-output", tmp_path / "edges.xml", "--vehroute-output", tmp_path / "routes.xml"
        trips = plain_trips(routes["config"], 1, *outputs)
        own = result.vehicles.query("routes == @name and seed == 1").set_index("id").journey_s
        assert own.to_dict() == pytest.approx({key: journey_s(trip) for key, trip in trips.items()})

        roads = result.roads.query("routes == @name").groupby("edge").sum(numeric_only=True)
        for edge in etree.parse(tmp_path / "edges.xml").xpath("//edge[@timeLoss]"):
            assert roads.vehicles[edge.get("id")] == int(edge.get("entered")) + int(edge.get("departed"))
            assert roads.time_loss_s[edge.get("id")] == pytest.approx(float(edge.get("timeLoss")), abs=0.1)
        driven = etree.parse(tmp_path / "routes.xml").xpath("//vehicle//route[last()]/@edges")
        turns = result.turns.query("routes == @name").set_index(["from_edge", "to_edge"]).vehicles
        assert turns.to_dict() == Counter(turn for edges in driven for turn in pairwise(edges.split()))


def test_gdal_reads_the_roads_in_degrees_with_their_figures(result):
    info = pyogrio.read_info(result.directory / "roads.geojson")
    assert (info["crs"], info["features"]) == ("EPSG:4326", 5)
    assert info["total_bounds"] == pytest.approx((13.400, 52.5, 13.412, 52.503), abs=2e-4)
    features = json.loads((result.directory / "roads.geojson").read_bytes())["features"]
    (bridge,) = (each["properties"] for each in features if each["properties"]["name"] == "Bridge")
    vehicles = result.roads.query("name == 'Bridge'").groupby("routes").vehicles.sum()
    assert (bridge["vehicles_before"], bridge["vehicles_after"]) == (vehicles["input"], vehicles["optimized"])


def test_two_variants_get_one_verdict_and_one_map(tmp_path, capsys):
    before, after = (
        town(tmp_path / "now", EDGES, "--simple-projection"),
        town(tmp_path / "planned", projection="--simple-projection"),
    )
    done = command_line(
        capsys,
        "compare",
        before,
        after,
        "-o",
        tmp_path / "out",
        "--seeds",
        "1,2",
        "--drivers",
        "input,optimized",
    )
    assert "quicker with planned/town.sumocfg than with now/town.sumocfg" in done.out
    figures = json.loads((tmp_path / "out/comparison.json").read_text())["comparisons"]
    expected_s = [(plain_mean_s(config, 1) + plain_mean_s(config, 2)) / 2 for config in (before, after)]
    journey = figures["input"]["differences"]["mean_journey_s"]
    assert [journey["baseline"], journey["optimized"]] == pytest.approx(expected_s)
    assert figures["optimized"]["verdict"] == "better"
    path = tmp_path / "out/comparison_roads.geojson"
    (bridge,) = (
        each for each in json.loads(path.read_bytes())["features"] if each["properties"]["name"] == "Bridge"
    )
    assert bridge["properties"]["vehicles_before"] == 0 < bridge["properties"]["vehicles_after"]
    assert bridge["geometry"]["coordinates"][0] == pytest.approx([13.403, 52.5], abs=4e-4)


def test_without_a_projection_gdal_takes_the_roads_for_metres_and_a_stale_table_is_refused(tmp_path):
    config = scenario(tmp_path, '<trip id="a" depart="0" from="A0B0" to="C3D3"/>')
    first = compare(config, config, seeds=[1], output_dir=tmp_path / "out")
    assert "metre" in pyogrio.read_info(first.directory / "comparison_roads.geojson")["crs"]
    compare(config, config, seeds=[2], output_dir=tmp_path / "out")
    with pytest.raises(InputError, match=r"no comparison_roads\.csv of this result"):
        _ = first.roads
    with pytest.raises(InputError, match=r"no option 'seed'\. Choose from: seeds"):
        validate(config, seed=1)
