import shutil

import pytest
from input_forms import call, optimized

COUNTS = {
    "bologna-acosta": 8779,
    "bologna-joined": 11176,
    "cologne8-x2": 4092,
    "ingolstadt21": 4283,
    "wildau": 2502,
}


@pytest.mark.parametrize("name", COUNTS)
def test_a_real_city_is_optimized_and_sumo_runs_it(shared, tmp_path, name):
    folder = shutil.copytree(shared / "scenarios" / name, tmp_path / name, copy_function=shutil.copyfile)
    folder.chmod(0o755)
    result = optimized(folder / "scenario.sumocfg")
    summary = result.summary
    assert summary["vehicles"] == COUNTS[name]
    assert summary["lower_bound"] <= summary["total_travel_time"] <= summary["total_travel_time_before"]
    assert summary["static"]["gap"] <= 0.01
    if name != "wildau":  # whose routes leave the static optimum by more, to keep off turns that can lock
        assert summary["gap"] <= 0.01

    # The mesoscopic model is quick, and checks every route against the connections.
    totals = tmp_path / "totals.xml"
    options = "--mesosim", "--end", 100_000, "--statistic-output", totals, "--no-warnings", "--no-step-log"
    call("sumo", "-c", result.directory / "optimized.sumocfg", *options, cwd=tmp_path)
    assert f'<vehicles loaded="{COUNTS[name]}"' in totals.read_text()
    assert f'<persons loaded="{20 * (name == "wildau")}"' in totals.read_text()
