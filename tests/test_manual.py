"""The commands and the code of the documents, run as a reader would run them."""

import json
import os
import re
import shutil
import subprocess
import sys
from importlib.metadata import version
from pathlib import Path

import pytest
from fork import fork
from live_loop import NEAR, commuters
from toy_roads import plain_mean_s

ROOT = Path(__file__).parent.parent
BLOCK = re.compile(r"(<!-- not run -->\n)?```(sh|python)\n(.*?)```", re.DOTALL)

pytestmark = pytest.mark.skipif(not shutil.which("bash"), reason="the examples are for a Unix shell")


def follow(document, folder, first=""):
    """Run all blocks in one shell, on the package that is installed already, and return what they print."""
    blocks = BLOCK.findall((ROOT / document).read_text("utf-8"))
    steps = [
        code.removeprefix("pip install . && ").replace(" && ", "\n")
        if language == "sh"
        else f"python <<'END'\n{code}END"
        for skipped, language, code in blocks
        if not skipped
    ]
    assert steps
    path = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
    done = subprocess.run(
        ["bash", "-euc", "\n".join([first, *steps])],
        cwd=folder,
        env=os.environ | {"PATH": path},
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0 and "proj.db" not in done.stderr, done.stderr
    return done.stdout


def test_the_readme_gains_on_the_example(tmp_path):
    follow("README.md", tmp_path)
    result = tmp_path / "scenario.bisos"
    comparisons = json.loads((result / "validation.json").read_text())["comparisons"]
    assert {each["verdict"] for each in comparisons.values()} == {"better"}
    assert (result / "report.html").is_file()
    before_s, after_s = (
        plain_mean_s(config, 6, end_s=12 * 3600)
        for config in (tmp_path / "town/scenario.sumocfg", result / "optimized.sumocfg")
    )
    assert after_s < 0.95 * before_s


def test_the_tutorial_ends_with_a_gain(tmp_path):
    printed = follow("docs/tutorial.md", tmp_path)
    assert printed.splitlines()[-1].startswith("Journeys are") and "quicker" in printed.splitlines()[-1]
    assert "proj.db" not in printed


def test_the_python_page_prints_what_it_says(tmp_path):
    printed = follow("docs/how-to/python.md", tmp_path, "sumo-bisos example town")
    assert "than with the scenario as given" in printed and printed.endswith("1750.0 [50 50]\n")


def test_the_page_on_live_guidance_gives_a_verdict_and_reroutes(tmp_path):
    fork(tmp_path / "town", NEAR + commuters(400)).rename(tmp_path / "town/scenario.sumocfg")
    printed = follow("docs/how-to/guide-live.md", tmp_path)
    assert "navigation devices in all cars" in printed and "New route on setting off" in printed
    assert re.search(r"\n[1-9]\d* vehicles were rerouted on their way\n$", printed)


def test_the_citation_names_this_version():
    assert f"\nversion: {version('sumo-bisos')}\n" in (ROOT / "CITATION.cff").read_text()
