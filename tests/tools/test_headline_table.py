import json
import subprocess
import sys
from statistics import fmean, stdev

from fork import COMMUTERS, fork

T_OF_FIVE_SEEDS = 2.776  # Student's t at 97.5%, with four degrees of freedom


def headline_table(bundled, folder, city):
    command = [
        sys.executable,
        bundled.parent / "tools/headline_table.py",
        folder,
        city,
        "--data",
        folder / "data",
    ]
    return subprocess.run([*command, "--ue-iterations", "3"], capture_output=True, text=True, timeout=600)


def test_a_row_gives_the_gain_and_its_interval_from_the_paired_seeds(bundled, tmp_path):
    fork(tmp_path / "data/fork", COMMUTERS).rename(tmp_path / "data/fork/scenario.sumocfg")
    done = headline_table(bundled, tmp_path, "fork")
    assert done.returncode == 0, done.stderr
    routes = json.loads((tmp_path / "fork/default/validation.json").read_text())["routes"]
    ours, ue = ([run["mean_journey_s"] for run in routes[name]["by_seed"]] for name in ("optimized", "ue"))
    gains = [(other - own) / fmean(ue) for own, other in zip(ours, ue, strict=True)]
    half = T_OF_FIVE_SEEDS * stdev(gains) / 5**0.5
    assert f"| {fmean(ours):.1f} s | {fmean(gains):.1%} ± {100 * half:.1f} |" in done.stdout
    assert f"| fork | {max(ours):.1f} s | {fmean(ue):.1f} s" in done.stdout


def test_a_city_that_cannot_be_had_is_named_with_the_remedy(bundled, tmp_path):
    done = headline_table(bundled, tmp_path, "luebeck")
    assert done.returncode == 1
    assert done.stderr == "luebeck cannot be fetched. Give --data a folder with luebeck/scenario.sumocfg.\n"
