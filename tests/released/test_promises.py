"""What was released keeps working, and what it stored still opens.

`0.1.0/` is an output folder, with its scenario in it, exactly as commit 388d761 wrote it in `/study`.
Never edit or regenerate it, or `surface-0.1.0.txt`: a later release adds files of its own.
"""

import json
import shutil
from pathlib import Path

import public_surface as surface
import pytest
from toy_roads import command_line, contents, plain_mean_s

from sumo_bisos import OptimizeOptions, OptimizeResult, ValidateOptions, optimize, validate

HERE = Path(__file__).parent
RELEASED = set((HERE / "surface-0.1.0.txt").read_text().splitlines())


def released(*kinds):
    lines = {line for line in RELEASED if line.split()[0] in kinds}
    assert lines
    return lines


@pytest.fixture
def stored(tmp_path):
    folder = shutil.copytree(HERE / "0.1.0", tmp_path / "stored")
    config = folder / "optimized.sumocfg"  # it names the network by its absolute path
    config.write_text(config.read_text().replace("/study", str(folder)))
    return folder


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


def test_output_files_and_fields_stay(stored):
    assert not released("file", "field", "column", "attribute") - set(surface.outputs(stored))


def test_a_stored_folder_is_validated_as_it_is(stored):
    before, earlier = contents(stored), json.loads((stored / "validation.json").read_text())
    options = ValidateOptions(seeds=earlier["seeds"], baselines=["input"])
    summary = validate(stored / "scenario.sumocfg", options, output_dir=stored).summary
    assert {file.name for file, content in before.items() if file.read_bytes() != content} <= {
        "validation.json"
    }
    assert summary["verdict"] == earlier["comparisons"]["input"]["verdict"]
    for name, config in ("optimized", "optimized.sumocfg"), ("input", "scenario.sumocfg"):
        journey_s = summary["routes"][name]["by_seed"][0]["mean_journey_s"]
        assert journey_s == pytest.approx(plain_mean_s(stored / config, 1))
    assert summary["model"]["vehicles"] == 124, "every id of vehicles.csv must be read back"


def test_a_stored_expectation_checks_the_stored_routes(stored, capsys):
    before = (stored / "summary.json").read_bytes()
    done = command_line(
        capsys, "check", stored / "scenario.sumocfg", "-o", stored, "--expect", stored / "expected.json"
    )
    assert done.status == 0 and "Passed." in done.out
    assert (stored / "summary.json").read_bytes() == before


def test_a_stored_folder_gives_its_routes_and_starts_a_search(stored, tmp_path):
    summary = json.loads((stored / "summary.json").read_text())
    result = OptimizeResult(stored, summary)
    assert result.route("-2+3")[0] == "in" and result.edge_figures()["long"]["flow_vph"] > 0
    warm = optimize(
        stored / "scenario.sumocfg",
        OptimizeOptions(refine=0, warm_start=stored),
        output_dir=tmp_path / "warm",
    )
    assert warm.summary["moved_from_warm_start"] < summary["rerouted"] / 2
