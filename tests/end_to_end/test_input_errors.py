"""Bad input gets one message that names the file, the line or id, and the remedy."""

import gzip
import subprocess
import sys

import pytest
from input_forms import ACROSS, GRID, drive, generated, optimized, scenario, with_lanes
from lxml import etree

from sumo_bisos import InputError

GOOD = f'<trip id="good" depart="0" {ACROSS}/>\n'
BAD_VEHICLES = {
    '<trip id="x" depart="1" from="nowhere" to="A0B0"/>': "unknown edge 'nowhere'",
    '<vehicle id="x" depart="1"><route edges="A0B0 nowhere"/></vehicle>': "unknown edge 'nowhere'",
    '<vehicle id="x" depart="1"><route edges="A0B0 C0D0"/></vehicle>': "no connection from 'A0B0' to 'C0D0'",
    '<vehicle id="x" depart="1"><route edges=""/></vehicle>': "without edges",
    '<vehicle id="x" depart="1" route="lost"/>': "unknown route 'lost'",
    '<vehicle id="x" depart="1"/>': "neither a route nor ends",
    f'<trip id="x" depart="1" type="lost" {ACROSS}/>': "unknown type 'lost'",
    f'<trip id="good" depart="1" {ACROSS}/>': "second time, after town.rou.xml, line 2",
    f'<trip id="x&lt;b&gt;" depart="1" {ACROSS}/>': "'<' in its id",
    f'<trip depart="1" {ACROSS}/>': "no id",
    f'<trip id="x" {ACROSS}/>': "no depart",
    f'<trip id="x" depart="-1" {ACROSS}/>': "depart='-1'",
    f'<trip id="x" depart="nan" {ACROSS}/>': "depart='nan'",
    f'<trip id="x" depart="1,5" {ACROSS}/>': "depart='1,5'",
    f'<trip id="x" depart="1" departPos="inf" {ACROSS}/>': "departPos='inf'",
    f'<trip id="x" depart="1" departSpeed="-3" {ACROSS}/>': "departSpeed='-3'",
    f'<trip id="x" depart="1" departLane="2" {ACROSS}/>': "departLane=2",
    '<trip id="x" depart="1" fromTaz="lost" to="A0B0"/>': "unknown zone 'lost'",
    '<trip id="x" depart="1" fromXY="9000,9000" to="A0B0"/>': "within 100 m",
    f'<trip id="x" depart="1" {ACROSS}><stop busStop="lost" duration="1"/></trip>': "unknown busStop 'lost'",
    f'<trip id="x" depart="1" {ACROSS}><stop lane="B0C0_7" duration="1"/></trip>': "unknown lane 'B0C0_7'",
    f'<trip id="x" depart="1" {ACROSS}><stop edge="B0C0" duration="-5"/></trip>': "duration='-5'",
    f'<trip id="x" depart="1" {ACROSS}><stop edge="B0C0" endPos="500"/></trip>': "endPos=500",
    '<vehicle id="x" depart="1"><route edges="A0B0"/><stop edge="C0D0"/></vehicle>': "not ahead on its way",
    f'<flow id="x" begin="1" end="9" number="-2" {ACROSS}/>': "number='-2'",
    f'<flow id="x" begin="1" end="9" vehsPerHour="inf" {ACROSS}/>': "vehsPerHour='inf'",
    f'<flow id="x" begin="1" end="9" period="0" {ACROSS}/>': "period='0'",
    f'<flow id="x" begin="1" end="9" probability="2" {ACROSS}/>': "probability='2'",
    f'<flow id="x" begin="9" end="1" number="2" {ACROSS}/>': "ends before it begins",
    f'<flow id="x" begin="1" end="9" {ACROSS}/>': "needs either number",
    '<person id="x" depart="1"><walk from="A0B0" to="nowhere"/></person>': "unknown edge 'nowhere'",
}
BAD_FILES = {
    '<vType id="k" length="-4"/>': "line 3: vType 'k' has length='-4'",
    '<vType id="k" vClass="lorry"/>': "line 3: vType 'k' names the unknown vehicle class 'lorry'",
    '<vType id="k"/><vType id="k"/>': "line 3: vType 'k' is defined twice",
    '<vTypeDistribution id="k" vTypes="lost"/>': "line 3: vTypeDistribution 'k' has the unknown type 'lost'",
    '<trip id="x" depart="1"': "line 4: broken XML",
    '<include href="lost.xml"/>': "line 3: there is no file",
    '<include href="town.rou.xml"/>': "line 3: .* includes itself",
    f'<flow id="x" begin="0" end="3600" number="1000000000" {ACROSS}/>': "line 3: .*limit of 10,000,000",
    f'<flow id="x" begin="0" end="1e9" period="exp(1)" {ACROSS}/>': "line 3: .*limit of 10,000,000",
}


@pytest.mark.parametrize("bad", BAD_VEHICLES)
def test_a_bad_vehicle_is_named(tmp_path, bad):
    with pytest.raises(InputError) as error:
        optimized(scenario(tmp_path, GOOD + bad))
    assert "town.rou.xml, line 3: " in str(error.value)
    assert BAD_VEHICLES[bad] in str(error.value) and "--ignore-errors" in str(error.value)
    assert not (tmp_path / "out").exists()


@pytest.mark.parametrize("bad", BAD_FILES)
def test_a_bad_file_is_refused_even_when_ignoring_errors(tmp_path, bad):
    with pytest.raises(InputError, match="town.rou.xml, " + BAD_FILES[bad]):
        optimized(scenario(tmp_path, GOOD + bad), ignore_errors=True)


def test_ignoring_errors_lists_every_bad_vehicle_and_runs_the_rest(tmp_path):
    numbered = [bad.replace('id="x"', f'id="x{at}"') for at, bad in enumerate(BAD_VEHICLES)]
    result = optimized(scenario(tmp_path, GOOD + "\n".join(numbered)), ignore_errors=True)
    assert list(drive(result.directory / "optimized.sumocfg")) == ["good"]
    skipped = etree.parse(result.directory / "skipped.rou.xml")
    assert len(skipped.xpath("/routes/*")) == len(skipped.xpath("//comment()")) == len(BAD_VEHICLES)


def unreachable(folder, **options):
    routes = GOOD + '<trip id="u" depart="1" from="A0B0" to="B1C1"/><trip id="w" depart="2" from="B1C1"/>'
    return scenario(folder, routes, net=with_lanes(generated(*GRID), "B1C1", allow="bus"), options=options)


def test_unroutable_trips_are_listed_together(tmp_path):
    with pytest.raises(
        InputError, match=r"(?s)line 3: 'u'.*no lane for class passenger.*'w'.*--ignore-errors"
    ):
        optimized(unreachable(tmp_path))


def test_the_scenarios_ignore_route_errors_goes_on_without_them(tmp_path):
    result = optimized(unreachable(tmp_path, **{"ignore-route-errors": "true"}))
    assert list(drive(result.directory / "optimized.sumocfg")) == ["good"]
    skipped = etree.parse(result.directory / "skipped.rou.xml")
    assert [(trip.get("id"), trip.get("from")) for trip in skipped.iter("trip")] == [
        ("u", "A0B0"),
        ("w", "B1C1"),
    ]


def test_a_disconnected_route_that_sumo_would_drive_is_repaired(tmp_path):
    routes = '<vehicle id="v" depart="0"><route edges="A0B0 C0D0"/></vehicle>'
    result = optimized(scenario(tmp_path, routes, options={"ignore-route-errors": "true"}))
    assert drive(result.directory / "optimized.sumocfg")["v"].edges == ["A0B0", "B0C0", "C0D0"]


def test_a_fault_that_sumo_never_reaches_does_not_stop_us(tmp_path):
    routes = GOOD + '<vehicle id="late" depart="5000"><route edges="A0B0 C0D0"/></vehicle>'
    config = scenario(tmp_path, routes, options={"end": 300})
    assert list(drive(config)) == ["good"]
    assert etree.parse(optimized(config).directory / "skipped.rou.xml").find("vehicle").get("id") == "late"


def test_no_demand(tmp_path):
    with pytest.raises(InputError, match=r"no demand in .*town.rou.xml"):
        optimized(scenario(tmp_path, '<vType id="k"/>'))


@pytest.mark.parametrize("name", ["town.net.xml", "town.rou.xml", "town.add.xml", "town.sumocfg"])
@pytest.mark.parametrize("damage", ["missing", "empty", "truncated", "truncated gzip"])
def test_a_damaged_file_is_named(tmp_path, name, damage):
    config, file = scenario(tmp_path, GOOD), tmp_path / name
    content = gzip.compress(file.read_bytes()) if "gzip" in damage else file.read_bytes()
    file.write_bytes(b"" if damage == "empty" else content[: len(content) // 2])
    if damage == "missing":
        file.unlink()
    with pytest.raises(InputError, match=name):
        optimized(config)


def test_the_command_exits_with_2_and_prints_ids_as_text(tmp_path):
    config = scenario(tmp_path, '<trip id="[bold]x[/y]" depart="1" from="nowhere"/>')
    command = [sys.executable, "-c", "from sumo_bisos.cli import main; main()", "optimize", config]
    done = subprocess.run(command, capture_output=True, text=True, cwd=tmp_path)
    assert done.returncode == 2
    assert "[bold]x[/y]" in done.stderr and "Traceback" not in done.stderr
