import csv

import pytest
from toy_roads import BROKEN_DOWN, RUSH, command_line, plain_mean_s, scenario


def table(folder):
    with (folder / "sweep.csv").open() as file:
        return list(csv.DictReader(file))


def test_a_grid_gives_a_table_and_a_plot_and_resumes(tmp_path, capsys):
    config, folder = scenario(tmp_path / "in"), tmp_path / "out"
    arguments = ["sweep", config, "-o", folder, "--seeds", 1, "--baseline", "input", "--set", "refine=0"]
    arguments += ["--set", "hold-unguided=true", "--vary", "compliance=0.1,1"]
    assert command_line(capsys, *arguments, "--vary", "scale=1").status == 0
    files = [*folder.glob("cache/*"), *folder.glob("sweep/*/summary.json")]
    written = [file.stat().st_mtime_ns for file in files]
    assert len(files) == 3 + 2, "the two points share their baseline"

    assert command_line(capsys, *arguments, "--vary", "scale=0.5,1").status == 0
    assert [file.stat().st_mtime_ns for file in files] == written
    rows = table(folder)
    assert [(row["compliance"], row["scale"], row["vehicles"]) for row in rows] == [
        (compliance, *demand)
        for compliance in ("0.1", "1.0")
        for demand in (("0.5", "80.0"), ("1.0", "160.0"))
    ]
    few, everyone = rows[1], rows[3]
    gain = 1 - plain_mean_s(f"{everyone['directory']}/optimized.sumocfg", 1) / plain_mean_s(config, 1)
    assert float(everyone["gain"]) == pytest.approx(gain, abs=1e-6)
    assert float(few["gain"]) < gain and few["unguided_gain"] and not everyone["unguided_gain"]
    assert (folder / "sweep.png").read_bytes().startswith(b"\x89PNG")


def test_a_point_that_gridlocks_is_a_row_and_not_the_end(tmp_path, capsys):
    config = scenario(tmp_path / "in", BROKEN_DOWN.format(99999) + RUSH, options={"time-to-teleport": -1})
    arguments = ["--vary", "refine=0", "--seeds", 1, "--baseline", "input"]
    done = command_line(capsys, "sweep", config, "-o", tmp_path, *arguments)
    assert done.status == 0 and "Gridlock with seed 1" in done.err
    assert [(row["verdict"], row["gain"]) for row in table(tmp_path)] == [("optimized gridlock", "")]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["--vary", "scale"], "name=value"),
        (["--vary", "scale="], "Nothing is varied"),
        (["--vary", "size=1"], "no option 'size'"),
        (["--vary", "seed=1.5"], "whole number"),
        (["--vary", "compliance=0.5,2"], "share from 0 to 1"),
        (["--vary", "scale=1", "--set", "scale=2"], "both varied and set"),
        (["--vary", "scale=1", "--vary", "scale=2"], "twice"),
    ],
)
def test_a_bad_grid_is_refused_before_any_work(tmp_path, capsys, arguments, message):
    done = command_line(capsys, "sweep", scenario(tmp_path), "-o", tmp_path / "out", *arguments)
    assert done.status == 2 and message in done.err
    assert not (tmp_path / "out").exists()
