"""No command replaces or deletes what is not its own."""

import json
import logging
import shlex
import shutil
import signal
from contextlib import contextmanager

import pytest
from toy_roads import RUSH, command_line, contents, plain_mean_s, scenario

from sumo_bisos import InputError, OptimizeOptions, ValidateOptions, optimize, validate
from sumo_bisos.workflows.replay import replay

STATIC = OptimizeOptions(refine=0, threads=1)
QUICK = ValidateOptions(seeds=[1], baselines=["input"], jobs=1)
FEW = RUSH.replace('number="160"', 'number="5"')
ZONES = '<taz id="a" edges="in"/><taz id="b" edges="out"/>'


@pytest.fixture(autouse=True)
def _in_a_folder_of_its_own(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def own_files(folder, *names):
    for name in names:
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text("mine\n")
    return contents(folder)


@contextmanager
def on_phase(phase, act):
    """Do something as a command announces a phase."""
    handler, logger = logging.Handler(), logging.getLogger("sumo_bisos")
    handler.emit = lambda record: record.getMessage() == phase and act()
    level = logger.level
    logger.setLevel(logging.INFO)
    logger.addHandler(handler)
    try:
        yield
    finally:
        logger.removeHandler(handler)
        logger.setLevel(level)


@pytest.mark.parametrize(
    ("command", "name"),
    [
        ("optimize", "edges.xml"),
        ("optimize", "summary.json"),
        ("validate", "report.html"),
        ("validate", "vehicles.csv"),
        ("sweep --vary compliance=1", "sweep.png"),
        ("check --expect e.json --update", "tolls.csv"),
    ],
)
def test_a_command_refuses_to_replace_a_file_of_the_users(tmp_path, capsys, command, name):
    before = own_files(tmp_path / "out", name)
    done = command_line(capsys, *command.split(), scenario(tmp_path / "in", FEW), "-o", "out")
    assert done.status == 2 and f"{name} would be overwritten" in done.err
    assert contents(tmp_path / "out") == before


def test_files_that_another_run_would_write_are_left_alone(tmp_path):
    names = (
        "links.csv",
        "routes.csv",
        "report.html",
        "convergence.png",
        "skipped.rou.xml",
        "optimized.x",
        ".lock",
    )
    config, before = scenario(tmp_path / "in", FEW), own_files(tmp_path / "out", *names)
    for compress in False, True:
        optimize(config, OptimizeOptions(refine=0, compress=compress), output_dir="out")
    assert before.items() <= contents(tmp_path / "out").items()
    assert not (tmp_path / "out/optimized.rou.xml").exists()


def test_a_tntp_result_keeps_to_its_own_files(tmp_path):
    (tmp_path / "a_net.tntp").write_text("<NUMBER OF NODES> 2\n<END OF METADATA>\n1 2 100 1 10 1 1 ;\n")
    (tmp_path / "a_trips.tntp").write_text("<END OF METADATA>\nOrigin 1\n2 : 100;\n")
    before = own_files(tmp_path / "out", "vehicles.csv")
    for _ in range(2):
        optimize("a_net.tntp", output_dir="out")
    before |= own_files(tmp_path / "out", "links.csv")
    with pytest.raises(InputError, match=r"links\.csv would be overwritten"):
        optimize("a_net.tntp", output_dir="out")
    assert contents(tmp_path / "out") == before and (tmp_path / "out/vehicles.csv").read_text() == "mine\n"


def test_baselines_and_views_keep_to_their_own_files(tmp_path, monkeypatch):
    monkeypatch.setenv("DISPLAY", ":0")  # nothing is shown
    config = scenario(tmp_path / "in", FEW)
    optimize(config, STATIC, output_dir="out")
    before = own_files(tmp_path / "out", "baselines/navigation.rou.xml", "replay/optimized/view.xml")
    with pytest.raises(InputError, match=r"navigation\.rou\.xml would be overwritten"):
        validate(config, ValidateOptions(seeds=[1], baselines=["navigation"]), output_dir="out")
    with pytest.raises(InputError, match=r"view\.xml would be overwritten"):
        replay(config, "optimized", "out")
    assert before.items() <= contents(tmp_path / "out").items()


def test_a_matrix_is_not_replaced_by_a_table_of_its_name(tmp_path, capsys):
    scenario(tmp_path, additional=ZONES)
    (tmp_path / "vehicles.csv").write_text("origin,destination,trips\na,b,5\n")
    before, words = contents(tmp_path), "-n toy.net.xml -a toy.add.xml --od-matrix vehicles.csv -o ."
    assert command_line(capsys, "optimize", *words.split()).status == 2
    assert contents(tmp_path) == before


def test_a_file_that_comes_during_the_run_costs_neither_it_nor_the_result(tmp_path):
    with (
        on_phase("Solving", lambda: own_files(tmp_path / "out", "tolls.csv")),
        pytest.raises(InputError, match="The new result is in"),
    ):
        optimize(scenario(tmp_path / "in", FEW), STATIC, output_dir="out")
    assert (tmp_path / "out/tolls.csv").read_text() == "mine\n"
    (config,) = tmp_path.glob("out/*/optimized.sumocfg")
    assert plain_mean_s(config, 1) > 0


def test_an_interrupted_result_stands_beside_a_finished_one(tmp_path):
    config = scenario(tmp_path / "in")

    def interrupted():
        with on_phase("Solving", lambda: signal.raise_signal(signal.SIGINT)):
            return optimize(config, STATIC, output_dir=tmp_path / "out")

    assert interrupted().directory == tmp_path / "out"
    assert optimize(config, STATIC, output_dir="out").summary["stopped"] is None
    before, result = contents(tmp_path / "out"), interrupted()
    assert before.items() <= contents(tmp_path / "out").items()
    assert result.directory == tmp_path / "out/interrupted" and result.route("car.0")


@pytest.mark.parametrize("change", ["demand", "included file", "lost table"])
def test_validate_refuses_with_the_command_that_renews_the_result(tmp_path, capsys, change):
    config = scenario(tmp_path / "my town", FEW, '<include href="types.xml"/>')
    config.with_name("types.xml").write_text('<additional><vType id="a"/></additional>')
    optimize(config, OptimizeOptions(refine=0, compliance=0.5, no_loops=True), output_dir="out")
    match change:
        case "demand":
            config.with_name("toy.rou.xml").write_text(f"<routes>{FEW.replace('160', '9')}</routes>")
        case "included file":
            config.with_name("types.xml").write_text('<additional><vType id="b"/></additional>')
        case "lost table":
            (tmp_path / "out/vehicles.csv").unlink()
    before = contents(tmp_path / "out")
    with pytest.raises(InputError, match="The result in out") as refusal:
        validate(config, QUICK, output_dir="out")
    assert contents(tmp_path / "out") == before
    assert command_line(capsys, *shlex.split(str(refusal.value).splitlines()[-1])[1:]).status == 0
    parameters = json.loads((tmp_path / "out/summary.json").read_text())["parameters"]
    assert (parameters["refine"], parameters["compliance"], parameters["no_loops"]) == (0, 0.5, True)


@pytest.mark.parametrize("is_copy", [False, True])
def test_the_result_of_a_moved_or_copied_project_is_used(tmp_path, capsys, is_copy):
    sign = '<vss><step time="0" speed="{}"/></vss>'
    additional = '<variableSpeedSign id="s" lanes="out_0" file="sign.xml"/><edgeData id="e" file="e.xml"/>'
    config = scenario(tmp_path / "p/in", FEW, additional, {"summary": "../steps.xml"})
    config.with_name("sign.xml").write_text(sign.format(9))
    (tmp_path / "p/tolls.csv").write_text("edge,toll_s\nshort,900\n")
    optimize(config, OptimizeOptions(refine=0, tolls=tmp_path / "p/tolls.csv"), output_dir="p/out")
    expected_s = plain_mean_s(tmp_path / "p/out/optimized.sumocfg", 1)
    shutil.copytree("p", "q")
    if is_copy:
        config.with_name("sign.xml").write_text(sign.format(1))
    else:
        shutil.rmtree("p")

    before = contents(tmp_path / "q/out")
    routes = validate("q/in/toy.sumocfg", QUICK, output_dir="q/out").summary["routes"]["optimized"]
    assert routes["mean"]["mean_journey_s"] == pytest.approx(expected_s)
    assert plain_mean_s(routes["config"], 1) == expected_s
    assert [file.name for file, content in before.items() if file.read_bytes() != content] == [
        ".sumo-bisos.json"
    ]
    words = "check q/in/toy.sumocfg -o q/out --expect q/e.json --update --seeds 1 --set tolls=q/tolls.csv"
    assert "Checking the routes in q/out." in command_line(capsys, *words.split()).err


def test_the_scenario_of_a_matrix_moves_with_its_project(tmp_path, capsys, monkeypatch):
    scenario(tmp_path / "p", additional=ZONES)
    (tmp_path / "p/od.csv").write_text("origin,destination,trips\na,b,5\n")
    monkeypatch.chdir("p")
    words = "optimize -n toy.net.xml -a toy.add.xml --od-matrix od.csv --refine 0 -o out"
    assert command_line(capsys, *words.split()).status == 0
    monkeypatch.chdir(tmp_path)
    shutil.move("p", "q")
    summary = validate("q/out/od.sumocfg", QUICK, output_dir="q/out").summary
    assert summary["routes"]["optimized"]["mean"]["vehicles"] == 5
