import pytest
from input_forms import ACROSS, DETOUR, call, drive, promises, read, route_schema, scenario
from lxml import etree

from sumo_bisos._support.arrays import Ragged
from sumo_bisos.formats.writing.scenario_files import write_scenario, write_trips

ROUTES = f"""<vType id="van" vClass="delivery"/><route id="r" edges="{DETOUR}" color="red"/>
<trip id="t" type="van" depart="0:00:01" departLane="best" {ACROSS} via="C0D0">
<param key="k" value="&lt;"/></trip>
<vehicle id="v" depart="2" route="r"><stop edge="D1D2" duration="4"/></vehicle>
<vehicle id="bus" depart="3" route="r" line="7"/>
<person id="p" depart="4"><walk from="A0B0" to="B0C0"/></person>"""


@pytest.fixture
def town(tmp_path):
    config = scenario(tmp_path, ROUTES)
    demand, roads = read(config)
    return config, demand, roads, Ragged.of([[roads.edge_index[name] for name in DETOUR.split()]] * 3)


def test_attributes_and_children_are_kept(tmp_path, town):
    _, demand, roads, routes = town
    write_scenario(demand, roads, routes, tmp_path / "out")
    trip, vehicle, bus = etree.parse(tmp_path / "out" / "optimized.rou.xml").iter("vehicle")
    assert trip.attrib == {"id": "t", "type": "van", "depart": "0:00:01", "departLane": "best", "via": "C0D0"}
    assert [dict(child.attrib) for child in trip] == [{"edges": DETOUR}, {"key": "k", "value": "<"}]
    assert [dict(child.attrib) for child in vehicle] == [
        {"edges": DETOUR, "color": "red"},
        {"edge": "D1D2", "duration": "4"},
    ]
    assert (bus.get("route"), len(bus)) == ("r", 0)


def test_empty_rows_pass_everything_through(tmp_path, town):
    config, demand, roads, _ = town
    written = write_scenario(demand, roads, Ragged.of([[]] * 3), tmp_path / "out")
    route_schema().assertValid(etree.parse(tmp_path / "out" / "optimized.rou.xml"))
    assert drive(written) == drive(config)


def test_skipped_vehicles_stand_apart_and_routes_may_be_packed(tmp_path, town):
    _, demand, roads, routes = town
    written = write_scenario(
        demand, roads, routes, tmp_path / "out", compress=True, leave_out={1: "a -- b --->"}
    )
    assert set(drive(written)) == {"t", "bus", "p"} and written.with_name("optimized.rou.xml.gz").exists()
    assert etree.parse(tmp_path / "out" / "skipped.rou.xml").find("vehicle").get("id") == "v"


def test_a_written_route_is_not_replaced_by_a_rerouting_device(tmp_path):
    config = scenario(tmp_path, f'<trip id="t" depart="0" {ACROSS}/>', options={"device.rerouting.period": 5})
    demand, roads = read(config)
    routes = Ragged.of([[roads.edge_index[name] for name in DETOUR.split()]])
    assert drive(config)["t"].edges != DETOUR.split()
    assert drive(write_scenario(demand, roads, routes, tmp_path / "out"))["t"].edges == DETOUR.split()


def test_trips_can_be_routed_by_duarouter(tmp_path, town):
    config, demand, roads, _ = town
    trips, fixed, settings = write_trips(demand, roads, tmp_path / "out")
    assert [trip.get("id") for trip in etree.parse(trips).getroot()] == ["t", "v"]
    additional, routed = ",".join(map(str, settings.additional_files)), tmp_path / "routed.xml"
    call(
        "duarouter",
        "-n",
        settings.net_file,
        "-r",
        trips,
        "-a",
        additional,
        "-o",
        routed,
        "--vtype-output",
        "NUL",
    )
    tree = etree.parse(routed)
    (passing,) = tree.xpath("//stop[@speed]")  # stands for `via`
    passing.getparent().remove(passing)
    tree.write(routed)
    assert promises(drive(settings.path, "-r", f"{routed},{fixed}")) == promises(drive(config))
