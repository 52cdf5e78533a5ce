import json
import signal
import subprocess
import sys

import pytest
import sumolib
from input_forms import ACROSS, drive, scenario
from toy_roads import command_line, contents

import sumo_bisos

FLOW = f'<flow id="car" {ACROSS} end="300" number="40"/>'


def test_the_table_names_the_figures_and_the_next_command(bundled, tmp_path, capsys, monkeypatch):
    monkeypatch.chdir(tmp_path)
    config = bundled / "two-routes/scenario.sumocfg"
    done = command_line(capsys, "optimize", config, "--cost", "bpr", "--refine", 0, "--gap", 1e-6)
    assert done.status == 0
    rows = [" ".join(line.split()) for line in done.out.splitlines()]
    assert rows[1:6] == [
        "Vehicles 2,000",
        "Rerouted 500",
        "Pass a junction twice 0 before, 0 after",
        "Model travel time before 88.0 h",
        "Model travel time after 84.9 h (an estimate, not a result)",
    ]
    assert rows[-1].startswith("Next sumo-bisos validate")
    assert (tmp_path / "scenario.bisos/optimized.sumocfg").exists()


def test_json_is_the_summary_with_the_promised_fields(tmp_path, capsys):
    scenario(tmp_path, FLOW)
    files = "-n", tmp_path / "town.net.xml", "-r", tmp_path / "town.rou.xml", "-o", tmp_path / "out"
    summary = json.loads(command_line(capsys, "optimize", *files, "--refine", 0, "--json").out)
    assert summary == json.loads((tmp_path / "out/summary.json").read_text())
    promised = (
        "format_version vehicles total_travel_time lower_bound gap route_computations searches simulations"
    )
    assert summary.keys() >= {*promised.split(), "parameters", "versions"}
    assert summary["seconds"].keys() == {"read", "solve", "refine", "write"}
    assert len(drive(tmp_path / "out/optimized.sumocfg")) == 40


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["--gap", "-1"], "--gap is -1"),
        (["--gap", "nan"], "--gap is nan"),
        (["--compliance", "2"], "a share from 0 to 1"),
        (["--method", "magic"], "one of bisos,"),
        (["--begin", "soon"], "h:m:s"),
        (["--begin", "9:00:00"], "no vehicle"),
        (["--alpha", "0.3"], "--cost bpr"),
        (["--warm-start", "nowhere"], "nowhere"),
    ],
)
def test_a_bad_option_gets_one_message_and_writes_nothing(tmp_path, capsys, arguments, message):
    done = command_line(capsys, "optimize", scenario(tmp_path, FLOW), "-o", tmp_path / "out", *arguments)
    assert done.status == 2
    assert message in done.err
    assert not (tmp_path / "out").exists()


def test_a_result_is_never_written_over_its_own_input(tmp_path, capsys):
    command_line(capsys, "optimize", scenario(tmp_path, FLOW), "-o", tmp_path / "out", "--refine", 0)
    before = contents(tmp_path)
    done = command_line(capsys, "optimize", tmp_path / "out/optimized.sumocfg", "-o", tmp_path / "out")
    assert (done.status, contents(tmp_path)) == (2, before)


def test_help_imports_nothing_heavy():
    command = [sys.executable, "-X", "importtime", "-m", "sumo_bisos", "--help"]
    done = subprocess.run(command, capture_output=True, text=True, check=True)
    imported = {line.split("|")[-1].strip() for line in done.stderr.splitlines()}
    assert "typer" in imported
    assert not imported & {"numpy", "numba", "sumolib", "lxml", "matplotlib", "scipy"}


def test_the_time_limit_still_writes_every_vehicle(bundled, tmp_path):
    options = sumo_bisos.OptimizeOptions(time_limit=0)
    summary = sumo_bisos.optimize(bundled / "city/scenario.sumocfg", options, output_dir=tmp_path).summary
    assert (summary["stopped"], summary["simulations"]) == ("time limit", 0)
    assert (tmp_path / "optimized.rou.xml").read_text().count("<route ") == summary["vehicles"] == 2600


@pytest.mark.skipif(sys.platform == "win32", reason="sends a POSIX signal")
def test_ctrl_c_writes_the_best_routes_so_far(bundled, tmp_path):
    command = [
        sys.executable,
        "-m",
        "sumo_bisos",
        "optimize",
        bundled / "city/scenario.sumocfg",
        "-o",
        tmp_path,
    ]
    with subprocess.Popen(command, stderr=subprocess.PIPE, stdout=subprocess.DEVNULL, text=True) as process:
        next(line for line in process.stderr if "Refining" in line)
        process.send_signal(signal.SIGINT)
        assert "best routes so far" in process.stderr.read()
    assert process.returncode == 0
    summary = json.loads((tmp_path / "summary.json").read_text())
    assert summary["stopped"] == "interrupted"
    assert summary["rerouted"] > 0


def test_the_api_takes_a_sumolib_net(bundled, tmp_path):
    folder, options = bundled / "two-routes", sumo_bisos.OptimizeOptions(cost="bpr", refine=0, gap=1e-6)
    net = sumolib.net.readNet(str(folder / "two-routes.net.xml"))
    alone = sumo_bisos.load(net, routes=folder / "demand.rou.xml")
    for loaded in alone, sumo_bisos.load(folder / "scenario.sumocfg", net=net):
        assert sumo_bisos.optimize(loaded, options, output_dir=tmp_path).summary["rerouted"] == 500
