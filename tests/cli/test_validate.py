import json
import re
import statistics

import pytest
from lxml import html
from toy_roads import BROKEN_DOWN, RUSH, command_line, contents, plain_mean_s, scenario, simulations_of

from sumo_bisos import OptimizeOptions, ValidateOptions, optimize, validate
from sumo_bisos.simulator.population import population_of
from sumo_bisos.workflows.load import load_input
from sumo_bisos.workflows.preparation import read_files
from sumo_bisos.workflows.stored import current_result
from sumo_bisos.workflows.validate import finish_experiment, open_queue, start_experiment

STATIC = OptimizeOptions(refine=0)


def figures(config, folder, **options):
    """Validate without drawing the report."""
    loaded, options = load_input(config), ValidateOptions(**options)
    with open_queue(folder, options) as queue:
        result = current_result(loaded, folder)[0]
        return finish_experiment(start_experiment(queue, loaded, result, options, result.directory), result)


def test_validate_agrees_with_plain_sumo_and_reports(tmp_path, capsys):
    config, folder = scenario(tmp_path / "<b>in&", options={"tripinfo": "trips.xml"}), tmp_path / "out"
    optimize(config, OptimizeOptions(refine=0, compliance=0.5), output_dir=folder)
    own = tmp_path / "$x^<img src=y onerror=z>$.rou.xml"
    own.write_bytes((folder / "optimized.rou.xml").read_bytes())
    before = contents(config.parent)
    arguments = ["validate", config, "-o", folder, "--seeds", "1,2", "--ue-iterations", 2]
    done = command_line(capsys, *arguments, "--baseline", f"input,ue,{own}")
    assert done.status == 0 and contents(config.parent) == before
    assert "quicker with the optimized routes than with the scenario as given" in done.out
    assert "It takes five iterations" in done.err and "selfish routing that has not settled" in done.out

    result = json.loads((folder / "validation.json").read_text())
    for name in "optimized", "input", "ue":
        expected_s = [plain_mean_s(result["routes"][name]["config"], seed) for seed in (1, 2)]
        assert [run["mean_journey_s"] for run in result["routes"][name]["by_seed"]] == pytest.approx(
            expected_s
        )
        assert result["routes"][name]["mean"]["total_journey_s"] == pytest.approx(
            160 * statistics.fmean(expected_s)
        )
    totals_s = [result["routes"][name]["mean"]["total_journey_s"] for name in ("ue", "optimized")]
    assert result["price_of_anarchy"] == pytest.approx(totals_s[0] / totals_s[1])
    assert result["comparisons"][own.name]["differences"]["mean_journey_s"]["difference"] == 0
    groups = result["comparisons"]["input"]["groups"]
    assert (groups["guided"]["vehicles"], groups["unguided"]["vehicles"]) == (80, 80)

    page = html.parse(folder / "report.html").getroot()
    assert re.search(
        r"Journeys are [\d.]+% quicker with the optimized routes than with the scenario as given",
        page.findtext(".//h1"),
    )
    assert own.name in page.text_content() and "<b>in&/toy.sumocfg" in page.text_content()
    assert not page.xpath("//link | //*[@href] | //*[@onerror]")
    assert [source[:11] for source in page.xpath("//@src")] == ["data:image/"] * 6
    assert {"Worst bottlenecks that remain", "Roads that gain and lose most"} <= set(
        page.xpath("//h2/text()")
    )


def test_baselines_skip_what_the_optimizer_skipped_and_its_seeds_are_flagged(tmp_path):
    config = scenario(tmp_path / "in", RUSH + '<trip id="lost" depart="170" from="out" to="in"/>')
    summary = optimize(
        config, OptimizeOptions(refine=0, scale=0.1, ignore_errors=True), output_dir=tmp_path
    ).summary
    (tmp_path / "summary.json").write_text(json.dumps(summary | {"refinement": {"seeds": [1000]}}))
    result = figures(config, tmp_path, seeds=[1000], baselines=["input", "duarouter"])
    assert {each["mean"]["vehicles"] for each in result["routes"].values()} == {summary["vehicles"]}
    assert summary["vehicles"] < 20
    assert len(result["notes"]) == 1 and "chose its routes on seeds 1000" in result["notes"][0]


def test_five_seeds_measure_the_co2_of_every_vehicle_once(tmp_path, monkeypatch):
    monkeypatch.setattr("sumo_bisos.validation.run_queue.CO2_OF_ALL_UP_TO", 0)
    config = scenario(tmp_path / "in", RUSH.replace('number="160"', 'number="40"'))
    loaded = load_input(config)
    with open_queue(tmp_path, ValidateOptions()) as queue:
        population = population_of(read_files(loaded, STATIC), loaded.roads)
        runs = queue.wait(queue.replays("input", loaded.config, population))
    assert sum(run.co2_kg > 0 for run in runs).tolist() == [1] * 40


def test_gridlock_on_the_optimized_routes_stops_with_a_diagnosis(tmp_path, capsys):
    config = scenario(tmp_path / "in", BROKEN_DOWN.format(99999) + RUSH, options={"time-to-teleport": -1})
    optimize(config, STATIC, output_dir=tmp_path)
    done = command_line(capsys, "validate", config, "-o", tmp_path, "--seeds", 1, "--baseline", "input")
    assert done.status == 1 and "Gridlock with seed 1" in done.err and "short (" in done.err
    assert not simulations_of()


def test_a_baseline_that_gridlocks_is_reported_as_such(tmp_path):
    config = scenario(tmp_path / "in")
    stuck = scenario(tmp_path / "stuck", BROKEN_DOWN.format(99999) + RUSH, options={"time-to-teleport": -1})
    optimize(config, STATIC, output_dir=tmp_path)
    result = validate(config, ValidateOptions(seeds=[1], baselines=[stuck]), output_dir=tmp_path)
    assert result.summary["verdict"] == "gridlock"
    assert "locks with toy.sumocfg" in (tmp_path / "report.html").read_text()


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["--seeds", "1,x"], "--seeds is '1,x'"),
        (["--seeds", "1,1"], "Give different whole numbers"),
        (["--baseline", "eu"], "--baseline names 'eu'"),
        (["--baseline", ""], "--baseline names ''"),
        (["--ue-iterations", "1"], "use --baseline duarouter"),
        (["--jobs", "0"], "--jobs is 0"),
    ],
)
def test_bad_options_are_refused_before_any_work(tmp_path, capsys, arguments, message):
    done = command_line(capsys, "validate", scenario(tmp_path), "-o", tmp_path / "out", *arguments)
    assert done.status == 2 and message in done.err
    assert not (tmp_path / "out").exists()
