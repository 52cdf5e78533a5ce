"""What was released keeps working, and what it stored still opens.

`0.1.0/` is an output folder with its scenario in it, as commit 388d761 wrote it. `0.2.0/` is a scenario with
the folder that commit 37656ac wrote, but for its report and cache. Never edit or regenerate them: a later
release adds a folder of its own. `surface.txt` has the names that the last release's manual shows.
"""

import json
import re
import shutil
from pathlib import Path
from types import SimpleNamespace

import public_surface as surface
import pytest
from toy_roads import command_line, contents, plain_mean_s

from sumo_bisos import OptimizeOptions, OptimizeResult, ValidateOptions, optimize, validate

HERE = Path(__file__).parent
RELEASED = set((HERE / "surface.txt").read_text().splitlines())


def released(*kinds):
    lines = {line for line in RELEASED if line.split()[0] in kinds}
    assert lines
    return lines


@pytest.fixture(params=["0.1.0", "0.2.0"])
def stored(request, tmp_path):
    """Give a copy, which lies elsewhere than where it was written."""
    project = shutil.copytree(HERE / request.param, tmp_path / "stored")
    (summary,) = project.rglob("summary.json")
    return SimpleNamespace(project=project, config=project / "scenario.sumocfg", folder=summary.parent)


def test_names_and_signatures_stay_and_new_arguments_are_optional():
    today, names = set(surface.python_names()), {line.split()[1] for line in released("name")}
    assert released("name", "error", "argument") <= today
    added = [line for line in today - RELEASED if line.startswith("argument")]
    assert not [
        line for line in added if line.split()[1].split("(")[0] in names and line.endswith("required")
    ]


def test_flags_stay_and_new_ones_are_optional():
    today, commands = set(surface.flags()), {line.split()[1] for line in released("flag")}
    assert released("flag") <= today
    assert not [
        line for line in today - RELEASED if line.split()[1] in commands and line.endswith("required")
    ]


def test_output_files_and_fields_stay():
    today = set(surface.outputs(HERE / "0.1.0"))
    today |= {re.sub(r" is \w+$", " is null", line) for line in today}  # a null says nothing of the type
    assert sorted(released("file", "field", "column", "attribute") - today) == []


def test_a_stored_folder_is_validated_as_it_is(stored):
    before, earlier = contents(stored.project), json.loads((stored.folder / "validation.json").read_text())
    options = ValidateOptions(seeds=earlier["seeds"], baselines=["input", "navigation"])
    summary = validate(stored.config, options, output_dir=stored.folder).summary
    changed = {file.name for file, content in before.items() if file.read_bytes() != content}
    assert {name for name in changed if not name.startswith("navigation.")} == {"validation.json"}
    assert summary["verdict"] == earlier["comparisons"]["input"]["verdict"]
    for name, config in ("optimized", stored.folder / "relocated.sumocfg"), ("input", stored.config):
        journey_s = summary["routes"][name]["by_seed"][0]["mean_journey_s"]
        assert journey_s == pytest.approx(plain_mean_s(config, 1))
    assert summary["model"]["vehicles"] == 124, "every id of vehicles.csv must be read back"


def test_a_stored_expectation_checks_the_stored_routes(stored, capsys):
    before, expected = (stored.folder / "summary.json").read_bytes(), stored.project / "expected.json"
    done = command_line(capsys, "check", stored.config, "-o", stored.folder, "--expect", expected)
    assert done.status == 0 and "Passed." in done.out
    assert (stored.folder / "summary.json").read_bytes() == before


def test_a_stored_folder_gives_its_routes_and_starts_a_search(stored, tmp_path):
    summary = json.loads((stored.folder / "summary.json").read_text())
    result = OptimizeResult(stored.folder, summary)
    assert result.route("-2+3")[0] == "in" and result.edge_figures()["long"]["flow_vph"] > 0
    warm = optimize(
        stored.config, OptimizeOptions(refine=0, warm_start=stored.folder), output_dir=tmp_path / "warm"
    )
    assert warm.summary["moved_from_warm_start"] < summary["rerouted"] / 2


def test_a_stored_folder_guides_another_run(stored, tmp_path, capsys):
    done = command_line(
        capsys, "guide", stored.config, "--from", stored.folder, "-o", tmp_path / "live", "--json"
    )
    figures = json.loads(done.out)
    assert figures["guidance"]["routed"] > 0 and figures["guidance"]["failures"] == []
    assert figures["mean_journey_s"] < plain_mean_s(stored.config, 1)


def test_a_new_result_replaces_a_stored_one_and_nothing_else(stored):
    (stored.folder / "links.csv").write_text("mine")
    inputs = [stored.folder / "links.csv", stored.project / "demand.rou.xml", stored.config]
    before = [file.read_bytes() for file in inputs]
    optimize(stored.config, OptimizeOptions(refine=0), output_dir=stored.folder)
    assert [file.read_bytes() for file in inputs] == before
    assert not any((stored.folder / name).exists() for name in ("validation.json", "optimized.rou.xml.gz"))
