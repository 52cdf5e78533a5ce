import subprocess
import sys

import pytest


def run(bundled, tool, *arguments):
    command = [sys.executable, bundled.parent / "tools" / tool, *arguments]
    return subprocess.run(command, capture_output=True, text=True, timeout=600)


def test_the_experiments_draw_four_figures_and_their_tables(bundled, tmp_path):
    city = bundled / "two-routes/scenario.sumocfg"
    done = run(bundled, "paper_experiments.py", "--networks", "metropolis", "--city", city, "-o", tmp_path)
    assert done.returncode == 0, done.stderr
    assert [path.read_bytes()[1:4] for path in tmp_path.iterdir()] == [b"PNG"] * 4
    # All on the short road is 316,960 s, and the optimum 305,498 s.
    assert "| metropolis | 3.7" in done.stdout
    assert done.stdout.count("### ") == 7


@pytest.mark.parametrize(("trips", "status"), [("1365.90", 0), ("9365.90", 1)])
def test_the_benchmark_passes_only_on_the_published_answer(bundled, shared, tmp_path, trips, status):
    (tmp_path / "Anaheim").mkdir()
    for path in (shared / "tntp/Anaheim").iterdir():
        (tmp_path / "Anaheim" / path.name).write_text(path.read_text().replace("1365.90", trips, 1))
    done = run(bundled, "benchmark_tntp.py", "--tntp", tmp_path, "--networks", "Anaheim", "--only", "exact")
    assert (done.returncode, "Missed:" in done.stderr) == (status, bool(status))
    assert "| Anaheim | " in done.stdout
