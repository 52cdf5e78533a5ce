import csv
import os
from concurrent.futures import ThreadPoolExecutor

import pytest
from toy_roads import ENTER, NET, command_line, contents, scenario

from sumo_bisos import InputError, OptimizeOptions, SimulationError, load, optimize
from sumo_bisos.formats.sumocfg import read_config
from sumo_bisos.results.folder import locked
from sumo_bisos.simulator.packing import pack

STATIC = OptimizeOptions(refine=0)


@pytest.mark.parametrize(
    "command",
    [
        ["optimize"],
        ["validate"],
        ["sweep", "--vary", "compliance=1"],
        ["check", "--expect", "e.json", "--update"],
    ],
)
def test_a_second_command_on_a_folder_is_refused(tmp_path, capsys, monkeypatch, command):
    monkeypatch.chdir(tmp_path)
    config, folder = scenario(tmp_path / "in"), tmp_path / "out"
    optimize(config, STATIC, output_dir=folder)
    before, lock = contents(folder), locked(folder)
    with ThreadPoolExecutor(1) as other:
        other.submit(lock.__enter__).result()
        done = command_line(capsys, command[0], config, "-o", folder, *command[1:])
        other.submit(lock.__exit__, None, None, None).result()
    assert done.status == 2 and "Another sumo-bisos command is working in" in done.err
    assert contents(folder) == before


def test_no_run_is_made_of_files_that_changed_after_they_were_hashed(tmp_path):
    config = scenario(tmp_path / "in")
    packed = pack(read_config(config))
    routes = config.with_name("toy.rou.xml")
    routes.write_text(routes.read_text().replace("short", "long"))
    (tmp_path / "scratch").mkdir()
    with pytest.raises((InputError, SimulationError), match=r"toy\.rou\.xml"):
        packed.unpack(tmp_path / "scratch")


def test_a_sweep_notices_a_replaced_file_that_keeps_its_time_stamp(tmp_path, capsys):
    config, parameters, rerouted = scenario(tmp_path / "in"), tmp_path / "p.xml", []
    for capacity in 999999, 100:
        edge = f'<edge id="short" capacity="{capacity:06}"/>'
        parameters.write_text(f'<meandata><interval begin="0" end="9999">{edge}</interval></meandata>')
        os.utime(parameters, (1e9, 1e9))
        arguments = ["--vary", "compliance=1", "--seeds", 1, "--baseline", "input", "--set", "refine=0"]
        arguments += ["--set", "cost=bpr", "--set", f"edge_parameters={parameters}"]
        assert command_line(capsys, "sweep", config, "-o", tmp_path / "out", *arguments).status == 0
        with open(tmp_path / "out/sweep.csv") as file:
            rerouted += [int(row["rerouted"]) for row in csv.DictReader(file)]
    assert rerouted[0] == 0 and rerouted[1] > 80


def test_a_loaded_scenario_follows_its_files(tmp_path):
    config = scenario(tmp_path / "in", f'<trip id="t" depart="0" from="in" to="out" {ENTER}/>')
    loaded = load(config)
    config.with_name("toy.net.xml").write_text(
        NET.read_text().replace('length="1027.00"', 'length="9027.00"')
    )
    assert optimize(loaded, STATIC, output_dir=tmp_path / "out").route("t") == ["in", "long", "out"]
