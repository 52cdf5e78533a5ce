"""What differs on Windows, as far as it can be staged on another system."""

import os
import pickle
import subprocess
import sys

import pytest
from toy_roads import plain_mean_s, scenario

from sumo_bisos import InputError, OptimizeOptions, optimize
from sumo_bisos.formats.atomic import atomic_write
from sumo_bisos.formats.publishing import publishing
from sumo_bisos.formats.sumocfg import is_file_name, read_config
from sumo_bisos.results.folder import locked
from sumo_bisos.simulator import gui, run
from sumo_bisos.simulator.packing import pack
from sumo_bisos.simulator.processes import Processes
from sumo_bisos.workflows.replay import replay


def test_a_child_finds_nothing_pending_on_its_standard_input(tmp_path):
    (tmp_path / "child.py").write_text("import os, stat\nprint(stat.S_ISFIFO(os.fstat(0).st_mode))")
    assert Processes().run([tmp_path / "child.py"], tmp_path, tmp_path / "log") == 0
    assert (tmp_path / "log").read_text() == "False\n"


def test_libsumo_may_find_its_own_libraries(tmp_path, monkeypatch):
    if not run.has_libsumo():
        pytest.skip("needs libsumo")
    (tmp_path / "driver.py").write_text(
        f"import os, runpy, sys\nos.add_dll_directory = print\n"
        f"runpy.run_path({str(run._DRIVER)!r}, None, '__main__')\n"
        "assert sys.modules['libsumo'].__version__  # set by the code that finds the DLLs"
    )
    monkeypatch.setattr(run, "_DRIVER", tmp_path / "driver.py")
    config = scenario(tmp_path / "in")
    found = run.simulate(run.Replay(read_config(config), 1, 14400))
    assert found.mean_journey_s == pytest.approx(plain_mean_s(config, 1))


def test_a_task_for_a_worker_holds_no_path(tmp_path):
    sent = pickle.dumps(pack(read_config(scenario(tmp_path))).portable)
    assert b"pathlib" not in sent and os.fsencode(tmp_path) not in sent


def test_a_drive_letter_is_no_host():
    assert is_file_name("C:\\runs\\1") and is_file_name("C:1") and not is_file_name("localhost:1")


def test_a_view_of_files_on_another_drive_names_no_output(tmp_path, monkeypatch):
    monkeypatch.setattr(gui, "_spans_drives", lambda _: True)
    monkeypatch.setenv("DISPLAY", ":0")  # nothing is shown
    config = scenario(tmp_path / "in", additional='<edgeData id="e" file="e.xml"/>')
    optimize(config, OptimizeOptions(refine=0), output_dir=tmp_path / "out")
    view = replay(config, "input", tmp_path / "out")
    assert plain_mean_s(view.config, 1) > 0 and not list(tmp_path.rglob("*e.xml"))


def refuse_to_replace(monkeypatch, name, times):
    replace, left = os.replace, iter(range(times))

    def refusing(source, target):
        if name in (source.name, target.name) and next(left, None) is not None:
            raise PermissionError(13, "Access is denied", str(source), None, str(target))
        replace(source, target)

    monkeypatch.setattr(os, "replace", refusing)


def test_a_file_that_is_open_for_a_moment_is_replaced(tmp_path, monkeypatch):
    refuse_to_replace(monkeypatch, "table.csv", 2)
    with atomic_write(tmp_path / "table.csv") as file:
        file.write("new")
    assert (tmp_path / "table.csv").read_text() == "new"


def test_a_file_that_stays_open_is_named_and_the_result_is_not_lost(tmp_path, monkeypatch):
    with publishing(tmp_path) as draft:
        (draft / "vehicles.csv").write_text("old")
    with monkeypatch.context() as patch, locked(tmp_path):
        refuse_to_replace(patch, "vehicles.csv", 99)
        message = r"Close any program that has vehicles\.csv open"
        with pytest.raises(InputError, match=message), publishing(tmp_path) as draft:
            for name in "vehicles.csv", "summary.json":
                (draft / name).write_text("new")
    assert not (tmp_path / "summary.json").exists()
    with locked(tmp_path):
        assert [(tmp_path / name).read_text() for name in ("vehicles.csv", "summary.json")] == ["new", "new"]


def test_letters_that_the_console_lacks_are_no_error(tmp_path):
    command = [sys.executable, "-m", "sumo_bisos", "example", tmp_path / "Łódź"]
    done = subprocess.run(command, env=os.environ | {"PYTHONIOENCODING": "cp1252"}, capture_output=True)
    assert done.returncode == 0 and b"\\u0141" in done.stdout
