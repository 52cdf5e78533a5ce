"""Configurations and files, however they are written and saved."""

import gzip
import re
import shutil

import pytest
from input_forms import ACROSS, DETOUR, call, drive, drives_the_same, optimized, promises, scenario

from sumo_bisos import InputError, OptimizeOptions, optimize

ROUTES = f"""<vType id="Käfer" length="4"/>
<!-- <trip id="gone" depart="0" {ACROSS}/> -->
<trip id="é1" type="Käfer" depart="0" {ACROSS}/>
<vehicle id="v" depart="0:00:07"><route edges="{DETOUR}"/><stop busStop="Süd" duration="2"/></vehicle>
<flow id="f" begin="8" end="40" number="3" from="A1B1" to="C2D2"/>"""
STOP = '<busStop id="Süd" lane="C0D0_0" startPos="10" endPos="50"/>'


def declared(text, encoding):
    return f'<?xml version="1.0" encoding="{encoding}"?>\n' + re.sub(r"^<\?xml.*\n", "", text)


SAVED = {
    "gzip under the same name": lambda text: gzip.compress(text.encode()),
    "byte-order mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16": lambda text: declared(text, "UTF-16").encode("utf-16"),
    "UTF-16 big-endian, packed": lambda text: gzip.compress(declared(text, "UTF-16").encode("utf-16-be")),
    "Latin-1": lambda text: declared(text, "ISO-8859-1").encode("latin-1"),
    "Windows-1252": lambda text: declared(text, "windows-1252").encode("cp1252"),
    "CRLF": lambda text: text.replace("\n", "\r\n").encode(),
    "single quotes": lambda text: text.replace('"', "'").encode(),
}


def written(config):
    return (optimized(config).directory / "optimized.rou.xml").read_text("utf-8")


@pytest.mark.parametrize("way", SAVED)
def test_every_file_saved_another_way_gives_the_same_routes(tmp_path, way):
    clean = written(scenario(tmp_path / "clean", ROUTES, STOP))
    config = scenario(tmp_path / "other", ROUTES, STOP)
    for file in config.parent.iterdir():
        file.write_bytes(SAVED[way](file.read_text("utf-8")))
    assert written(config) == clean
    assert set(drive(config.parent / "out" / "optimized.sumocfg")) == {"é1", "v", "f.0", "f.1", "f.2"}


def test_unsorted_departures_give_the_same_routes_as_sorted_ones(tmp_path):
    kind, _, *demand = ROUTES.splitlines()
    config = scenario(tmp_path / "other", "\n".join([*reversed(demand), kind]), STOP)
    assert written(config) == written(scenario(tmp_path / "clean", ROUTES, STOP))


def test_demand_spread_over_route_files_includes_and_additional_files(tmp_path):
    (tmp_path / "parts").mkdir()
    (tmp_path / "parts" / "a.xml").write_text('<routes><include href="b.xml.gz"/></routes>')
    inner = f'<routes><trip id="included" depart="3" type="van" {ACROSS}/></routes>'
    (tmp_path / "parts" / "b.xml.gz").write_bytes(gzip.compress(inner.encode()))
    (tmp_path / "more.rou.xml").write_text(f'<routes><trip id="second" depart="2" {ACROSS}/></routes>')
    additional = f'<vType id="van" vClass="delivery"/><trip id="added" depart="9" type="van" {ACROSS}/>'
    routes = f'<include href="parts/a.xml"/><trip id="first" depart="4" {ACROSS}/>'
    config = scenario(tmp_path, routes, additional, options={"route-files": "town.rou.xml , more.rou.xml"})
    after, summary = drives_the_same(config)
    assert set(after) == {"included", "second", "added", "first"}
    assert summary["optimized"] == 4


def test_short_names_variables_and_odd_paths(tmp_path, monkeypatch):
    folder = tmp_path / "Größe à 100 m"
    config = scenario(folder, f'<flow id="f" begin="1:00:00:00" end="86430" period="10" {ACROSS}/>')
    (folder / "sub").mkdir()
    (folder / "town.rou.xml").rename(folder / "my trips.xml")
    monkeypatch.setenv("TOWN", str(folder))
    config.write_text(
        """<sumoConfiguration><input><n v="${TOWN}/town.net.xml"/><routes value="sub/../my%20trips.xml"/>
        <additional value="town.add.xml"/></input><time><b value="1:00:00:05"/></time></sumoConfiguration>"""
    )
    assert set(drives_the_same(config)[0]) == {"f.0", "f.1"}


def test_a_mesoscopic_run(tmp_path):
    drives_the_same(scenario(tmp_path, ROUTES, STOP, options={"mesosim": "true", "step-length": "0.5"}))


def test_the_configurations_scale_stays_sumos(tmp_path):
    routes = "".join(f'<trip id="t{n}" depart="{9 * n}" {ACROSS}/>' for n in range(4))
    assert len(drives_the_same(scenario(tmp_path, routes, options={"scale": "2.5"}))[0]) == 10


@pytest.mark.parametrize(("scale", "begin"), [(2, 15), (0.5, 0), (1.4, 0), (2.7, 0)])
def test_the_configurations_scale_speeds_flows_up_as_in_sumo(tmp_path, scale, begin):
    routes = "".join(f'<trip id="t{n}" depart="20" from="A1B1" to="C1D1"/>' for n in range(7))
    routes += f"""<flow id="f" begin="20" end="70" period="10" {ACROSS}/>
        <flow id="g" begin="21" number="3" period="7" from="D3C3" to="B1A1"/>"""
    routes = (
        f'<flow id="e" begin="0" end="50" number="5" from="A2B2" to="C2D2"/>{routes}' if begin else routes
    )
    after, summary = drives_the_same(scenario(tmp_path, routes, options={"scale": scale, "begin": begin}))
    assert summary["vehicles"] == len(after)


def test_the_result_writes_only_in_its_own_folder_even_when_renamed(tmp_path):
    detectors = """<inductionLoop id="loop" lane="A0B0_0" pos="50" file="results/loop.xml"/>
        <edgeData id="all" file="edges.xml"/><variableSpeedSign id="sign" lanes="A0B0_0" file="sign.xml"/>"""
    outputs = {"tripinfo": "results/trips.xml", "summary": "trips.xml", "log": "run.log", "fcd-output": "NUL"}
    config = scenario(tmp_path / "in", ROUTES, STOP + detectors, options=outputs)
    (config.parent / "results").mkdir()
    (config.parent / "sign.xml").write_text('<vss><step time="0" speed="5"/></vss>')
    inputs = {file: file.read_bytes() for file in config.parent.rglob("*.*")}
    moved = shutil.move(optimized(config).directory, tmp_path / "renamed")
    ours = {file: file.read_bytes() for file in moved.iterdir()}
    call("sumo", "-c", moved / "optimized.sumocfg", cwd=tmp_path)
    assert {file: file.read_bytes() for file in config.parent.rglob("*.*")} == inputs
    assert all(file.read_bytes() == content for file, content in ours.items())
    assert {file.name.removeprefix("optimized.") for file in set(moved.iterdir()) - set(ours)} == {
        "loop.xml",
        "edges.xml",
        "trips.xml",
        "2.trips.xml",
        "run.log",
    }


def test_an_input_is_never_overwritten(tmp_path):
    result = optimized(scenario(tmp_path, ROUTES, STOP))
    before = promises(drive(result.directory / "optimized.sumocfg"))
    with pytest.raises(InputError, match="would be overwritten"):
        optimize(
            result.directory / "optimized.sumocfg", OptimizeOptions(refine=0), output_dir=result.directory
        )
    assert promises(drive(result.directory / "optimized.sumocfg")) == before
