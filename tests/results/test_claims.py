"""What `optimize` says of its result."""

import csv
import subprocess

from input_forms import ACROSS, DETOUR
from input_forms import scenario as grid
from toy_roads import NET, command_line, scenario

from sumo_bisos import OptimizeOptions, ValidateOptions, optimize, validate
from sumo_bisos.simulator.install import sumo_binary, sumo_environment


def test_without_a_simulation_no_gain_is_claimed(tmp_path, capsys):
    done = command_line(capsys, "optimize", scenario(tmp_path), "-o", tmp_path / "out", "--refine", 0)
    assert done.out.splitlines()[0].endswith("no gain is shown yet")
    assert not any("%" in line for line in done.out.splitlines() if line.startswith("Model"))


def test_routes_that_pass_a_junction_twice_are_counted(tmp_path):
    net = tmp_path / "grid.net.xml"
    command = [sumo_binary("netgenerate"), "--grid", "--grid.number", "3", "-o", net]
    subprocess.run(command, env=sumo_environment(), check=True, capture_output=True)
    routes = {"round": "A0B0 B0B1 B1C1 C1C0 C0B0 B0A0", "turns": "A1B1 B1C1 C1B1 B1B2", "direct": "A0B0 B0C0"}
    vehicles = [f'<vehicle id="{k}" depart="0"><route edges="{v}"/></vehicle>' for k, v in routes.items()]
    config = scenario(tmp_path, "".join(vehicles), options={"net-file": net.name})
    result = optimize(config, OptimizeOptions(refine=0), output_dir=tmp_path / "out")
    assert result.summary["routes_with_loops"] == {"before": 2, "after": 0}


def test_ids_with_a_leading_minus_stay_text_and_are_read_back(tmp_path):
    config = scenario(tmp_path, '<flow id="-2+3" from="in" to="out" begin="0" end="160" number="160"/>')
    config.with_name("toy.net.xml").write_text(NET.read_text().replace('"short', '"-short'))
    result = optimize(config, OptimizeOptions(refine=0), output_dir=tmp_path / "out")
    with open(result.directory / "vehicles.csv") as file:
        assert list(csv.reader(file))[1][0] == "'-2+3.0"
    assert "'-short" in (result.directory / "tolls.csv").read_text()
    assert "-short" in result.route("-2+3.0")
    options = ValidateOptions(seeds=[1], baselines=["input"])
    assert validate(config, options, output_dir=result.directory).summary["model"]["vehicles"] == 160


def test_a_closing_names_a_road_or_turn_that_its_vehicles_avoid(tmp_path):
    routes = {"far": DETOUR, "looping": "A0B0 B0B1 B1B0 B0C0", "round": "B1B2 B2C2 C2C1 C1B1 B1B2 B2B3"}
    vehicles = [f'<vehicle id="{k}" depart="0"><route edges="{v}"/></vehicle>' for k, v in routes.items()]
    config = grid(tmp_path, "".join(vehicles) + f'<flow id="f" {ACROSS} end="150" number="200"/>')
    result = optimize(config, refine=0, dynamic=True, output_dir=tmp_path / "out")
    with open(result.directory / "closings.csv") as file:
        rows = list(csv.DictReader(file))
    assert sum(int(row["vehicles"]) for row in rows) > 20
    for row in rows:
        avoided = f" {row['from_edge']} {row['edge']} " if row["from_edge"] else f" {row['edge']} "
        assert not any(avoided in f" {' '.join(result.route(name))} " for name in row["vehicle_ids"].split())
    assert not any(row["time_saved_s"] for row in rows)
