"""A folder whose result is its input, trips and all, serves wherever a result does."""

import shutil

import pytest
from toy_roads import LONG, SHORT, scenario

from sumo_bisos import OptimizeOptions, ValidateOptions, optimize, validate

FEW = '<flow id="f" end="60" number="3" from="in" to="out"/><trip id="t" depart="70" from="in" to="out"/>'


@pytest.fixture(scope="module")
def won(tmp_path_factory):
    config = scenario(tmp_path_factory.mktemp("won"), FEW)
    result = optimize(config, OptimizeOptions(refine=4, threads=1), output_dir=config.parent / "out")
    assert result.summary["refinement"]["chosen"] == "input"
    assert "<route " not in (result.directory / "optimized.rou.xml").read_text()
    return config, result


def test_it_gives_the_routes_that_sumo_drove(won):
    _, result = won
    assert result.route("f.2") == result.route("t") == SHORT.split()
    assert result.edge_figures() == result.edge_figures("before")


def test_it_does_not_differ_from_the_input(won):
    config, result = won
    options = ValidateOptions(seeds=[1, 2], baselines=["input"], jobs=1)
    comparison = validate(config, options, output_dir=result.directory).summary["comparisons"]["input"]
    assert comparison["verdict"] == "noise"
    assert [comparison["differences"]["mean_journey_s"][end] for end in ("low", "high")] == [0, 0]
    assert "is the input as it came" in (result.directory / "report.html").read_text("utf-8")


@pytest.mark.parametrize("name", ["", "optimized.rou.xml"])
def test_a_warm_start_begins_on_the_driven_routes(won, tmp_path, name):
    config, result = won
    driven = shutil.copytree(result.directory, tmp_path / "earlier") / "driven.rou.xml"
    driven.write_text(driven.read_text().replace(SHORT, LONG))
    options = OptimizeOptions(refine=0, warm_start=driven.parent / name)
    assert optimize(config, options, output_dir=tmp_path / "out").summary["moved_from_warm_start"] == 4


def test_a_users_file_of_that_name_is_not_taken_for_the_result(won, tmp_path):
    config, result = won
    optimize(config, OptimizeOptions(refine=0), output_dir=tmp_path)
    own = (result.directory / "driven.rou.xml").read_text().replace(SHORT, LONG)
    (tmp_path / "driven.rou.xml").write_text(own)
    again = optimize(config, OptimizeOptions(refine=0, warm_start=tmp_path), output_dir=tmp_path)
    assert again.summary["moved_from_warm_start"] == 0 and again.route("t") == SHORT.split()
    assert (tmp_path / "driven.rou.xml").read_text() == own
