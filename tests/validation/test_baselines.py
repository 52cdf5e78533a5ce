import subprocess
import sys

import pytest
from lxml import etree
from toy_roads import ENTER, LONG, RUSH, SHORT, contents, plain_trips, scenario

from sumo_bisos import InputError
from sumo_bisos.formats.demand import read_demand
from sumo_bisos.formats.network import read_roads
from sumo_bisos.formats.sumocfg import read_config
from sumo_bisos.simulator.dua import iterate
from sumo_bisos.simulator.install import sumo_environment, sumo_tool
from sumo_bisos.simulator.runners import LocalRunner
from sumo_bisos.validation.baselines import Baselines
from sumo_bisos.validation.run_queue import RunQueue

BUS = f"""<vType id="bus" vClass="bus"/>
<vehicle id="bus" type="bus" depart="0" line="7"><route edges="{LONG}"/><stop busStop="halt" duration="30"/>
</vehicle>"""
HALT = '<busStop id="halt" lane="long_0" startPos="100" endPos="130"/>'


class CountingRunner(LocalRunner):
    calls = 0

    def call(self, task, *arguments):
        self.calls += task is iterate
        return super().call(task, *arguments)


def baseline(path, folder, source, iterations=2, scale=1.0):
    """Return the baseline, its run on seed 1, and the number of iterations that were not in the cache."""
    config = read_config(path)
    roads = read_roads(config.net_file, config.additional_files, config.options)
    baselines = Baselines(read_demand(config, roads, scale=scale), roads, {}, scale != 1, folder)
    with CountingRunner(1) as runner:
        queue = RunQueue(runner, folder / "cache", [1])
        (made,) = queue.wait([baselines.start(queue, "own" if "." in source else source, source, iterations)])
        return made, queue.wait(made.runs)[0], runner.calls


def routes(file):
    return {each.get("id"): each.find("route").get("edges") for each in etree.parse(file).iter("vehicle")}


def test_ue_resumed_is_what_duaiterate_gives_in_one_go(tmp_path):
    trips = "".join(f'<trip id="t{n}" depart="{n}" from="in" to="out" {ENTER}/>\n' for n in range(200))
    config = scenario(tmp_path, trips)
    assert baseline(config, tmp_path / "out", "ue", 2)[2] == 2
    made, _, calls = baseline(config, tmp_path / "out", "ue", 3)
    assert calls == 1
    command = [sys.executable, sumo_tool("assign/duaIterate.py"), "-n", "toy.net.xml", "-t", "toy.rou.xml"]
    subprocess.run(
        [*command, "-l", "3"], cwd=tmp_path, env=sumo_environment(), check=True, capture_output=True
    )
    expected = routes(str(tmp_path / "002/toy_002.rou.xml.gz"))
    assert set(expected.values()) == {SHORT, LONG}
    assert routes(tmp_path / "out/ue.rou.xml") == expected
    assert [row["iteration"] for row in made.iterations] == [1, 2, 3]
    assert all(row["seconds"] > 0 for row in made.iterations)


def test_ue_keeps_buses_types_zones_and_options(tmp_path):
    types = """<vTypeDistribution id="mix"><vType id="small" probability="1"/>
        <vType id="lorry" vClass="truck" probability="1"/></vTypeDistribution>"""
    more = """<taz id="west" edges="in"/><taz id="east" edges="out"/><edgeData id="e" file="edges.xml"/>
        <variableSpeedSign id="s" lanes="short_0"><step time="0" speed="2"/></variableSpeedSign>"""
    flow = '<flow id="f" type="mix" fromTaz="west" toTaz="east" begin="0" end="100" number="20"/>'
    options = {"step-length": 0.5, "time-to-teleport": 500, "summary": "summary.xml"}
    config = scenario(tmp_path / "in", types + BUS + flow, HALT + more, options)
    before = contents(tmp_path / "in")
    made, run, _ = baseline(config, tmp_path / "out", "ue")
    assert contents(tmp_path / "in") == before
    assert not made.notes and len(run.ids) == 21
    assert made.iterations[0]["mean_journey_s"] > 1027 / 2, "the sign must hold within duaIterate"
    assert LONG in [edges for name, edges in routes(tmp_path / "out/ue.rou.xml").items() if name != "bus"]
    trips = plain_trips(made.config, 1)
    assert {trip.get("vType") for trip in trips.values()} == {"small", "lorry", "bus"}
    assert trips["bus"].get("stopTime") == "30.00"
    assert read_config(made.config).options["step-length"] == "0.5"


def test_duarouter_takes_the_free_flow_route(tmp_path):
    config = scenario(tmp_path, BUS + RUSH.replace(SHORT, LONG), HALT)
    baseline(config, tmp_path / "out", "duarouter")
    assert routes(tmp_path / "out/duarouter.rou.xml") == {"bus": LONG} | {
        f"car.{n}": SHORT for n in range(160)
    }


@pytest.mark.parametrize(
    ("flow", "scale", "vehicles"),
    [('end="100" period="10"', 1, 10), ('end="100" period="10"', 2, 20), ('period="10"', 1, 30)],
    ids=["as given", "scaled", "a flow that ends with the simulation"],
)
def test_input_has_the_optimizers_demand(tmp_path, flow, scale, vehicles):
    config = scenario(tmp_path, f'<flow id="f" from="in" to="out" begin="0" {flow}/>', options={"end": 300})
    made, run, _ = baseline(config, tmp_path / "out", "input", scale=scale)
    assert len(run.ids) == vehicles
    assert (made.config == config) == (scale == 1)


def test_an_own_route_file_replaces_only_its_vehicles(tmp_path):
    config = scenario(tmp_path, BUS + RUSH.replace("160", "3"), HALT)
    cars = "".join(f'<vehicle id="car.{n}" depart="{n}"><route edges="{LONG}"/></vehicle>' for n in range(3))
    own = tmp_path / "mine.rou.xml"
    own.write_text(f'<routes><vType id="bus" vClass="bus"/>{cars}</routes>')
    made, run, _ = baseline(config, tmp_path / "out", str(own))
    assert run.ids == ["bus", "car.0", "car.1", "car.2"]
    assert (run.distance_m > 1267 + 380).all()
    assert made.notes[0].startswith("1 vehicles")
    own.write_text(f"<routes>{cars.replace('car.', 'other')}</routes>")
    with pytest.raises(InputError, match=r"mine\.rou\.xml has none of the scenario's vehicles"):
        baseline(config, tmp_path / "out", str(own))
