"""Each form of demand: SUMO must drive the same vehicles on the output as on the input."""

import statistics
import subprocess
import sys
from itertools import pairwise

import pytest
from input_forms import (
    ACROSS,
    DETOUR,
    GRID,
    call,
    drive,
    drives_the_same,
    generated,
    optimized,
    promises,
    scenario,
    with_lanes,
)
from lxml import etree
from scipy.stats import ks_2samp

from sumo_bisos.simulator.install import sumo_environment, sumo_tool

CAR = f'<trip id="car" depart="0" {ACROSS}/>'
PLACES = """
<busStop id="bus1" lane="B0C0_0" startPos="50" endPos="90"/>
<busStop id="bus2" lane="D1D2_0" startPos="50" endPos="90"/>
<trainStop id="halt" lane="B2B1_0" startPos="50" endPos="90"/>
<parkingArea id="lot" lane="B1A1_0" startPos="20" endPos="80" roadsideCapacity="5"/>
<containerStop id="yard" lane="C1C2_0" startPos="20" endPos="80"/>
<chargingStation id="plug" lane="C2B2_0" startPos="20" endPos="80"/>
<taz id="west"><tazSource id="A0B0" weight="9"/><tazSource id="A1B1" weight="1"/>
    <tazSink id="B0A0" weight="1"/></taz>
<taz id="east" edges="C1D1"/>
"""


def trip(attributes, children=""):
    return f'<trip id="t" depart="5" {attributes}>{children}</trip>'


def vehicle(attributes="", children="", edges=DETOUR):
    return f'<vehicle id="t" depart="5" {attributes}><route edges="{edges}"/>{children}</vehicle>'


def stop(place, more='duration="3"'):
    return f"<stop {place} {more}/>"


OPTIMIZED = {
    "flow by number": f'<flow id="f" begin="3" end="103" number="7" {ACROSS}/>',
    "flow by period": f'<flow id="f" begin="0:00:03" end="0:01:03" period="7.5" {ACROSS}/>',
    "flow by rate": f'<flow id="f" begin="0" end="100" vehsPerHour="333" {ACROSS}/>',
    "flow by perHour and number": f'<flow id="f" begin="0" number="4" perHour="700" {ACROSS}/>',
    "flow all at once": f'<flow id="f" begin="4" end="4" number="3" {ACROSS}/>',
    "flow that is certain": f'<flow id="f" begin="0.5" end="4" probability="1" {ACROSS}/>',
    "flow without vehicles": f'{CAR}<flow id="f" begin="0" end="9" number="0" {ACROSS}/>',
    "flows in an interval": f"""<interval begin="10" end="30"><flow id="f" number="4" period="10" {ACROSS}/>
        <flow id="g" number="3" from="A1B1" to="C1D1"/></interval>""",
    "flow with timed stops": f"""<flow id="f" begin="10" end="100" period="30" {ACROSS}>
        {stop('edge="B1C1"', 'until="90"')}</flow>""",
    "named route with timed stops": f"""<route id="r" edges="{DETOUR}" color="red">
        {stop('edge="C0D0"', 'until="90"')}</route><vehicle id="v" depart="20" route="r"/>
        <flow id="f" begin="30" end="100" period="40" route="r">
        {stop('edge="C3D3"', 'until="300"')}</flow>""",
    "stops inside a route": f"""<flow id="f" begin="10" number="2" period="50"><route edges="{DETOUR}">
        {stop('edge="C0D0"', 'until="90"')}<param key="k" value="v"/></route></flow>""",
    "alternatives from duarouter": f"""<vehicle id="v" depart="0"><routeDistribution last="1">
        <route cost="9" probability="0.3" edges="{DETOUR}"/>
        <route cost="8" probability="0.7" edges="A0B0 B0B1 B1B2 B2B3 B3C3 C3D3"/>
        </routeDistribution></vehicle>""",
    "distribution by reference": f"""<route id="r" edges="{DETOUR}"/><route id="never" edges="A1B1"/>
        <routeDistribution id="d"><route refId="r" probability="2"/><route refId="never" probability="0"/>
        </routeDistribution><flow id="f" begin="0" end="20" number="4" route="d"/>""",
    "type distribution": """<vTypeDistribution id="mix"><vType id="a" probability="0.5"/>
        <vType id="b" vClass="truck" probability="0.5"/></vTypeDistribution>"""
    + "".join(f'<trip id="v{n}" type="mix" depart="{n // 2 * 5}" {ACROSS}/>' for n in range(12)),
    "type that inherits": '<vType id="a" vClass="truck"/><vType id="b" refId="a" length="9"/>'
    + trip(f'type="b" {ACROSS}'),
    "default type redefined": f'<vType id="DEFAULT_VEHTYPE" maxSpeed="8"/>{CAR}',
    "bus without line or stops": '<vType id="b" vClass="bus"/>' + trip(f'type="b" {ACROSS}'),
    "zones": trip('fromTaz="west" toTaz="east"'),
    "one zone at both ends": trip('fromTaz="east" toTaz="east"'),
    "zones beside edges": trip(f'{ACROSS} fromTaz="west" toTaz="east"'),
    "zone and a stop": trip('fromTaz="east" toTaz="west"', stop('busStop="bus2"')),
    "coordinates": trip('fromXY="100,-2" viaXY="202,300" toXY="300,203"'),
    "via": trip(f'{ACROSS} via="D1C1 A2A3 "'),
    "via repeats the ends": trip(f'{ACROSS} via="A0B0 B0C0 B0C0 C3D3"'),
    "via and stops": trip(
        f'{ACROSS} via="B0C0 D1C1 B2B1"', stop('busStop="bus1"') + stop('trainStop="halt"')
    ),
    "via on a route": vehicle('via="C0D0"'),
    "stale via": vehicle('via="A2A3 demolished"'),
    "every kind of stop": trip(
        ACROSS,
        "".join(
            map(
                stop,
                [
                    'lane="C0C1_0"',
                    'edge="C1B1"',
                    'parkingArea="lot"',
                    'containerStop="yard"',
                    'chargingStation="plug"',
                    'busStop="bus2"',
                ],
            )
        ),
    ),
    "stops alone": trip("", stop('edge="B0C0"') + stop('edge="C2C3"')),
    "one edge": trip('from="A0B0"'),
    "stops on both ends": trip(ACROSS, stop('edge="A0B0" endPos="90"') + stop('edge="C3D3" endPos="90"')),
    "stop behind the start": trip(f'{ACROSS} departPos="120"', stop('edge="A0B0" endPos="50"')),
    "stop beyond the end": trip(f'{ACROSS} arrivalPos="20"', stop('edge="C3D3" endPos="50"')),
    "stops in reverse": trip(ACROSS, stop('edge="B1C1" endPos="90"') + stop('edge="B1C1" endPos="30"')),
    "end behind the start": trip('from="B1C1" to="B1C1" departPos="100" arrivalPos="50"'),
    "end ahead of the start": trip('from="B1C1" to="B1C1" departPos="50" arrivalPos="-10"'),
    "round trip by via": trip('from="B1C1" to="B1C1" via="C3B3"'),
    "departEdge and arrivalEdge": vehicle('departEdge="1" arrivalEdge="5"'),
    "lanes, speeds and parameters": vehicle(
        'departLane="1" departSpeed="max" departPos="random_free" arrivalLane="1" color="1,0,0"',
        '<param key="note" value="a &amp; b &lt; &quot;c&quot;"/>' + stop('edge="D0D1"'),
    ),
    "depart at begin": f'<trip id="t" depart="begin" {ACROSS}/>',
}


@pytest.mark.parametrize("form", OPTIMIZED)
def test_is_optimized(tmp_path, form):
    _, summary = drives_the_same(scenario(tmp_path, OPTIMIZED[form], PLACES))
    written = etree.parse(tmp_path / "out" / "optimized.rou.xml")
    assert summary["kept"] == {}
    assert len(written.findall("vehicle/route")) == summary["vehicles"] > 0


RIDE = '<ride from="A0B0" to="C3D3" lines="t"/>'
KEPT = {
    "public transport": [
        vehicle('line="7"'),
        '<vType id="b" vClass="bus"/>' + vehicle('type="b"', stop('busStop="bus1"')),
        f"""<flow id="t" line="7" begin="5" end="200" period="90" {ACROSS}>
            {stop('busStop="bus1"', 'until="50"')}
            {stop('busStop="bus2"', 'until="130"')}</flow>""",
        f'<interval begin="5" end="99"><flow id="t" line="7" number="2" {ACROSS}/></interval>',
    ],
    "taxi": [
        trip(
            'from="A0B0" to="B0C0" type="cab"',
            '<param key="has.taxi.device" value="true"/><param key="device.taxi.end" value="200"/>',
        )
        + '<person id="p" depart="6"><ride from="B1C1" to="C3D3" lines="taxi"/></person>',
    ],
    "triggered departure": [
        f"""<trip id="t" depart="triggered" {ACROSS}/>
            <person id="p" depart="300">{RIDE.replace('lines="t"', 'lines="ANY"')}</person>""",
        f"""<trip id="t" depart="triggered" {ACROSS}><stop edge="B1C1" triggered="person"/></trip>
            <person id="p" depart="9"><ride from="A0B0" to="B1C1" lines="t"/><stop edge="B1C1" duration="9"/>
            <ride to="C3D3" lines="t"/></person>""",
    ],
    "carries persons or containers": [
        vehicle() + f'<person id="p" depart="triggered">{RIDE}</person>',
        f"""<flow id="t" begin="5" number="2" period="30" {ACROSS}>{stop('busStop="bus1"')}</flow>
            <person id="p" depart="6" departPos="60"><ride from="B0C0" to="C3D3" lines="t.1"/></person>""",
    ],
    "repeating route": [
        '<route id="r" edges="B1C1 C1C2 C2B2 B2B1" repeat="2"/><vehicle id="t" depart="5" route="r"/>'
    ],
    "round trip": [vehicle(edges="B1C1 C1D1 D1D2 D2C2 C2B2 B2B1 B1C1")],
    "jumps": [vehicle("", stop('edge="B0C0"', 'duration="1" jump="10"'), "A0B0 B0C0 C2C3 C3D3")],
    "stops ordered by index": [vehicle("", stop('edge="D0D1"') + stop('edge="B0C0" index="0"'))],
    "departEdge or arrivalEdge": [trip('from="A0B0" to="C0D0" departEdge="1"')],
    "place inside a junction": [vehicle("", stop('lane=":B0_7_0"'), "A0B0 B0C0")],
    "zone named as an edge": [trip('from="west-source" to="east-sink"')],
}


@pytest.mark.parametrize(("reason", "routes"), [(why, text) for why in KEPT for text in KEPT[why]])
def test_passes_through_with_its_reason(tmp_path, reason, routes):
    cab = '<vType id="cab" vClass="taxi" containerCapacity="1"/>'
    config = scenario(tmp_path, CAR + routes, PLACES + cab)
    after, summary = drives_the_same(config)
    assert list(summary["kept"]) == [reason]
    if "edges=" in routes:
        assert after["t"].edges == drive(config)["t"].edges


def test_a_detour_is_shortened_but_for_its_binding_places(tmp_path):
    routes = vehicle('via="C0D0"') + f'<vehicle id="free" depart="9"><route edges="{DETOUR}"/></vehicle>'
    after, _ = drives_the_same(scenario(tmp_path, routes))
    assert len(after["free"].edges) == 6
    assert "C0D0" in after["t"].edges


def test_a_trip_that_ends_behind_its_start_goes_round(tmp_path):
    after, _ = drives_the_same(scenario(tmp_path, OPTIMIZED["end behind the start"]))
    assert len(after["t"].edges) >= 3


def test_junctions_as_ends_and_on_the_way(tmp_path):
    routes = trip('fromJunction="A1" toJunction="D1" viaJunctions="B3"')
    routes += '<trip id="u" depart="6" fromTaz="A0" toJunction="D0"/>'
    result = optimized(scenario(tmp_path, routes, options={"junction-taz": "true"}))
    after = drive(result.directory / "optimized.sumocfg")
    assert after["u"].edges == ["A0B0", "B0C0", "C0D0"]
    junctions = [after["t"].edges[0][:2], *(edge[2:] for edge in after["t"].edges)]
    assert (junctions[0], junctions[-1]) == ("A1", "D1") and "B3" in junctions


def test_with_taz_prefers_zones_to_edges(tmp_path):
    routes = OPTIMIZED["zones beside edges"]
    after, _ = drives_the_same(scenario(tmp_path, routes, PLACES, options={"with-taz": "true"}))
    assert after["t"].edges[-1] == "C1D1"


def test_longitude_and_latitude(tmp_path):
    nodes = "".join(f'<node id="{n}" x="{13.4 + 0.003 * at}" y="52.5"/>' for at, n in enumerate("ABCD"))
    pairs = "AB", "BC", "CD", "DC", "CB", "BA"
    edges = "".join(f'<edge id="{a}{b}" from="{a}" to="{b}"/>' for a, b in pairs)
    (tmp_path / "n.xml").write_text(f"<nodes>{nodes}</nodes>")
    (tmp_path / "e.xml").write_text(f"<edges>{edges}</edges>")
    net = generated("-n", tmp_path / "n.xml", "-e", tmp_path / "e.xml", "--proj.utm", program="netconvert")
    routes = trip('fromLonLat="13.4015,52.49997" toLonLat="13.4045,52.50003"')
    after, summary = drives_the_same(scenario(tmp_path, routes, net=net))
    assert (after["t"].edges[0], after["t"].edges[-1], summary["kept"]) == ("AB", "CB", {})


def test_persons_ride_the_line_that_they_plan_with(tmp_path):
    stops = stop('busStop="bus1"', 'until="60"') + stop('busStop="bus2"', 'until="130"')
    line = f'<flow id="line" type="b" line="7" begin="0" end="400" period="100" route="r">{stops}</flow>'
    additional = f'{PLACES}<vType id="b" vClass="bus"/><route id="r" edges="{DETOUR}"/>{line}'
    people = """<personFlow id="p" begin="0" number="2" period="9">
        <personTrip from="B0C0" to="D1D2" modes="public"/></personFlow>"""
    after, _ = drives_the_same(scenario(tmp_path, CAR + people, additional))
    assert "ride" in after["p.0"].edges


def test_persons_alone(tmp_path):
    drives_the_same(scenario(tmp_path, '<person id="p" depart="0"><walk from="A0B0" to="B0C0"/></person>'))


def test_flows_are_numbered_from_the_begin_and_last_until_the_end(tmp_path):
    routes = f'<trip id="early" depart="0" {ACROSS}/><flow id="f" begin="0" end="50" period="10" {ACROSS}/>'
    routes += '<flow id="g" number="3" from="A1B1" to="B1C1"/>'
    after, _ = drives_the_same(scenario(tmp_path, routes, options={"begin": 25, "end": 625}))
    departs = {name: float(journey.depart) for name, journey in after.items()}
    assert departs == {"f.0": 30, "f.1": 40, "g.0": 25, "g.1": 225, "g.2": 425}


@pytest.mark.parametrize("rate", ['probability="0.2"', 'period="exp(0.2)"'])
def test_random_flows_keep_their_distribution(tmp_path, rate):
    routes = f'<flow id="f" begin="0" end="3000" {rate} from="A0B0" to="B0C0" departLane="free"/>'
    config = scenario(tmp_path, routes)
    gaps = []
    for journeys in drive(config), drive(optimized(config).directory / "optimized.sumocfg"):
        departs = [float(journeys[f"f.{index}"].depart) for index in range(len(journeys))]
        gaps.append([later - earlier for earlier, later in pairwise(departs)])
    assert ks_2samp(*gaps).pvalue > 0.01
    assert statistics.fmean(gaps[1]) == pytest.approx(5, rel=0.15)


def test_a_route_distribution_keeps_its_shares(tmp_path):
    routes = """<route id="a" edges="A0B0 B0C0"/><route id="b" edges="A1B1 B1C1"/>
        <routeDistribution id="d" routes="a b" probabilities="3 1"/>
        <flow id="f" begin="0" period="3" number="400" route="d"/>"""
    after = drive(optimized(scenario(tmp_path, routes)).directory / "optimized.sumocfg")
    assert sum(journey.edges[0] == "A0B0" for journey in after.values()) == pytest.approx(300, abs=26)


def test_cars_and_bicycles_of_one_distribution_each_get_their_own_road(tmp_path):
    net = with_lanes(generated(*GRID), "B1C1", allow="bicycle")
    routes = """<vTypeDistribution id="mix"><vType id="car"/><vType id="bike" vClass="bicycle"/>
        </vTypeDistribution>
        <flow id="f" type="mix" begin="0" period="9" number="20" from="A1B1" to="C1D1"/>"""
    after = drive(optimized(scenario(tmp_path, routes, net=net)).directory / "optimized.sumocfg")
    assert {(journey.type, "B1C1" in journey.edges) for journey in after.values()} == {
        ("car", False),
        ("bike", True),
    }


def test_a_flying_start_keeps_the_turn_that_it_can_make(tmp_path):
    fast = 'departLane="1" departPos="-3" departSpeed="13"'
    routes = vehicle(fast, edges="A0B0 B0C0 C0C1 C1B1 B1B2")
    after, _ = drives_the_same(scenario(tmp_path, routes))
    assert after["t"].edges[:2] == ["A0B0", "B0C0"]


SWITCHES = {
    "probability": ("", "", {"device.rerouting.probability": 1}),
    "name": ("", "", {"device.rerouting.explicit": "t,bus"}),
    "type": ('<param key="has.rerouting.device" value="true"/>', "", {}),
    "type's probability": ('<param key="device.rerouting.probability" value="1"/>', "", {}),
    "vehicle": ("", '<param key="has.rerouting.device" value="true"/>', {}),
}


@pytest.mark.parametrize("switch", SWITCHES)
def test_the_rerouting_device_is_off_for_optimized_vehicles_only(tmp_path, switch):
    of_type, own, options = SWITCHES[switch]
    routes = f'<vType id="k">{of_type}</vType>' + vehicle('type="k"', own)
    routes += vehicle('type="k" line="7"', own).replace('id="t"', 'id="bus"')
    result = optimized(scenario(tmp_path, routes, options=options))
    call("sumo", "-c", result.directory / "optimized.sumocfg", "--tripinfo-output", tmp_path / "trips.xml")
    trips = etree.parse(tmp_path / "trips.xml").iter("tripinfo")
    assert {row.get("id"): "routing" in row.get("devices") for row in trips} == {"t": False, "bus": True}
    assert any("switched off" in note for note in result.summary["notes"])


@pytest.mark.parametrize(
    "closing",
    [
        '<closingReroute id="B1C1"/>',
        '<closingReroute id="B1C1" allow="bus"/>',
        '<closingReroute id="B1C1" disallow="passenger"/>',
        '<closingLaneReroute id="B1C1_0"/><closingLaneReroute id="B1C1_1"/>',
    ],
)
def test_routes_avoid_a_closed_road(tmp_path, closing):
    rerouter = f'<rerouter id="r" edges="A1B1"><interval begin="1" end="999">{closing}</interval></rerouter>'
    result = optimized(scenario(tmp_path, vehicle(edges="A1B1 B1C1 C1D1"), rerouter))
    route = etree.parse(result.directory / "optimized.rou.xml").find("vehicle/route")
    assert "B1C1" not in route.get("edges")
    assert drive(result.directory / "optimized.sumocfg")["t"].arrived


def test_a_rerouter_redirects_the_same_vehicles(tmp_path):
    rerouter = """<rerouter id="r" edges="B1C1"><interval begin="0" end="999"><destProbReroute id="C2C3"/>
        </interval></rerouter>"""
    routes = trip('from="A1B1" to="C1D1"') + vehicle(edges="A1B1 B1B0 B0C0 C0C1 C1D1").replace('"t"', '"u"')
    after, summary = drives_the_same(scenario(tmp_path, routes, rerouter))
    assert (after["t"].edges[-1], after["u"].edges[-1]) == ("C2C3", "C1D1")
    assert summary["kept"] == {"redirected by a rerouter": 1}


def test_a_saved_state_goes_on(tmp_path):
    routes = f'<flow id="f" begin="0" end="100" period="10" {ACROSS}/><trip id="late" depart="300" {ACROSS}/>'
    call(
        "sumo",
        "-c",
        scenario(tmp_path, routes),
        "--save-state.times",
        45,
        "--save-state.files",
        tmp_path / "s.xml",
    )
    drives_the_same(scenario(tmp_path, routes, options={"load-state": "s.xml", "begin": 45}))


@pytest.mark.parametrize(
    "form", ["stop behind the start", "stop beyond the end", "stops in reverse", "via and stops", "zones"]
)
def test_the_output_can_be_optimized_again(tmp_path, form):
    config = scenario(tmp_path, OPTIMIZED[form], PLACES)
    twice = optimized(optimized(config).directory / "optimized.sumocfg")
    assert promises(drive(twice.directory / "optimized.sumocfg")) == promises(drive(config))


@pytest.mark.parametrize(
    "options",
    [
        ["--intermediate", 2, "--trip-attributes", 'departLane="best" departSpeed="max"'],
        ["--flows", 3, "--vehicle-class", "truck", "--random-departpos", "--random-arrivalpos"],
    ],
)
def test_what_random_trips_and_duarouter_write(tmp_path, options):
    config = scenario(tmp_path, "")
    command = [sys.executable, sumo_tool("randomTrips.py"), "-n", "town.net.xml", "-o", "town.rou.xml"]
    command += ["-e", 40, "-p", 4, "--seed", 1, "--no-validate", *options]
    subprocess.run(list(map(str, command)), cwd=tmp_path, env=sumo_environment(), check=True)
    drives_the_same(config)
    call("duarouter", "-n", "town.net.xml", "-r", "town.rou.xml", "-o", "dua.rou.xml", cwd=tmp_path)
    drives_the_same(scenario(tmp_path, "", options={"route-files": "dua.rou.alt.xml"}))


def test_what_od2trips_writes(tmp_path):
    config = scenario(tmp_path, "", PLACES)
    (tmp_path / "od.txt").write_text("$OR;D2\n0.00 0.05\n1.00\nwest east 12\neast west 5\n")
    call("od2trips", "-n", "town.add.xml", "-d", "od.txt", "-o", "town.rou.xml", cwd=tmp_path)
    assert len(drives_the_same(config)[0]) == 17


def test_what_sumo_itself_logged(tmp_path):
    config = scenario(tmp_path, OPTIMIZED["via and stops"], PLACES)
    call("sumo", "-c", config, "--vehroute-output", tmp_path / "log.xml", "--vehroute-output.exit-times")
    drives_the_same(scenario(tmp_path, "", PLACES, options={"route-files": "log.xml"}))
