import json
import subprocess
import sys

from toy_roads import scenario


def test_the_table_has_the_figures_of_validate(bundled, tmp_path):
    config = scenario(tmp_path / "data/toy")
    config.rename(config.with_name("scenario.sumocfg"))
    command = [sys.executable, bundled.parent / "tools/headline_table.py", tmp_path / "work", "toy"]
    done = subprocess.run([*command, "--data", tmp_path / "data"], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    routes = json.loads((tmp_path / "work/toy/default/validation.json").read_text())["routes"]
    ours_s, navigation_s = (routes[name]["mean"]["mean_journey_s"] for name in ("optimized", "navigation"))
    assert f"| toy | 160 | {ours_s:.1f} s | " in done.stdout
    assert f"| few loops | {1 - ours_s / navigation_s:.1%} ± " in done.stdout
