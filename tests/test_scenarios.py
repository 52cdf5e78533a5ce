import subprocess
import sys

import pytest
from toy_roads import command_line

from sumo_bisos.formats.xml import open_xml


@pytest.mark.parametrize("name", ["braess", "two-routes", "city"])
def test_the_bundled_scenarios_meet_their_expectations(bundled, tmp_path, capsys, name):
    folder = bundled / name
    done = command_line(
        capsys, "check", folder / "scenario.sumocfg", "--expect", folder / "expected.json", "-o", tmp_path
    )
    assert done.status == 0, done.out + done.err


def test_the_script_makes_the_bundled_demand(bundled, tmp_path):
    subprocess.run(
        [sys.executable, bundled.parent / "tools/make_scenarios.py", "--into", tmp_path], check=True
    )
    made = sorted(file.relative_to(tmp_path) for file in tmp_path.glob("*/*"))
    assert made == sorted(file.relative_to(bundled) for file in bundled.glob("*/*") if file.suffix != ".json")
    for name in (name for name in made if ".net." not in name.name):  # netconvert's output varies by version
        with open_xml(tmp_path / name) as new, open_xml(bundled / name) as old:
            assert new.read() == old.read(), name
