import sys

import pytest
from toy_roads import plain_mean_s, scenario

from sumo_bisos import OptimizeOptions, SimulationError, ValidateOptions, optimize, validate
from sumo_bisos.formats.sumocfg import read_config
from sumo_bisos.simulator.install import has_libsumo, sumo_binary, sumo_version
from sumo_bisos.simulator.run import Replay, simulate


def own_home(folder, monkeypatch, script):
    (folder / "bin").mkdir()
    (folder / "bin/sumo").write_text(f"#!/bin/sh\n{script}\n")
    (folder / "bin/sumo").chmod(0o755)
    monkeypatch.setenv("SUMO_HOME", str(folder))


def test_the_users_own_sumo_runs_through_traci(tmp_path, monkeypatch):
    config = scenario(tmp_path / "in", options={"xml-validation": "never"})
    expected_s = plain_mean_s(config, 3)
    own_home(tmp_path, monkeypatch, f'echo "$@" >> {tmp_path}/calls; exec {sumo_binary("sumo")} "$@"')
    assert not has_libsumo()
    assert simulate(Replay(read_config(config), 3, 14400)).mean_journey_s == pytest.approx(expected_s)
    assert "--remote-port" in (tmp_path / "calls").read_text()
    with pytest.raises(SimulationError, match="No option with the name 'colour'"):
        simulate(Replay(read_config(config), 3, 14400, {"colour": "red"}))


def test_neither_path_nor_a_home_with_binaries_is_needed(tmp_path, monkeypatch):
    monkeypatch.setenv("PATH", "")
    monkeypatch.setenv("SUMO_HOME", str(tmp_path))
    assert sumo_binary("duarouter").is_file()
    assert sumo_version().startswith("1.")


def test_a_missing_system_library_is_named_with_its_package(tmp_path, monkeypatch):
    loader = "sumo: error while loading shared libraries: libGL.so.1: cannot open shared object file"
    own_home(tmp_path, monkeypatch, f"echo '{loader}' >&2; exit 127")
    with pytest.raises(SimulationError, match=r"libGL\.so\.1, from the package libgl1\b"):
        sumo_version()


def test_an_older_sumo_gives_way_to_the_bundled_one_with_a_note(tmp_path, monkeypatch):
    own_home(tmp_path, monkeypatch, "echo 'Eclipse SUMO sumo Version 1.18.0'")
    options = ValidateOptions(seeds=[1], baselines=["ue"], ue_iterations=2)
    optimize(scenario(tmp_path / "in"), OptimizeOptions(refine=0), output_dir=tmp_path / "out")
    summary = validate(tmp_path / "in/toy.sumocfg", options, output_dir=tmp_path / "out").summary
    assert summary["sumo_version"] != "1.18.0" and summary["routes"]["ue"]["mean"]["served"] == 160
    assert any("SUMO_HOME holds SUMO 1.18.0" in note for note in summary["notes"])


def test_without_the_wheel_the_sumo_on_the_path_runs(tmp_path, monkeypatch):
    config, programs = scenario(tmp_path / "in"), sumo_binary("sumo").parent
    expected_s = plain_mean_s(config, 3)
    monkeypatch.setitem(sys.modules, "sumo", None)
    monkeypatch.delenv("SUMO_HOME", raising=False)
    monkeypatch.setenv("PATH", "")
    with pytest.raises(SimulationError, match=r"was not found.*set SUMO_HOME"):
        sumo_version()
    monkeypatch.setenv("PATH", str(programs))
    assert simulate(Replay(read_config(config), 3, 14400)).mean_journey_s == pytest.approx(expected_s)
