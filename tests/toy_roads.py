"""Small scenarios on the bundled two-route network, and plain SUMO to hold results against."""

import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from types import SimpleNamespace

import psutil
import pytest
from lxml import etree

from sumo_bisos.simulator.install import sumo_binary, sumo_environment

NET = Path(__file__).parent.parent / "scenarios/two-routes/two-routes.net.xml"
SHORT, LONG = "in short out", "in long out"
ENTER = 'departLane="best" departSpeed="max"'
# Twice what the short road carries, so that sending some cars the long way round pays.
RUSH = f"""<route id="direct" edges="{SHORT}"/>
<flow id="car" route="direct" begin="0" end="160" number="160" {ENTER}/>"""
BROKEN_DOWN = f"""<vehicle id="wreck" depart="0" line="recovery"><route edges="{SHORT}"/>
<stop edge="short" endPos="100" duration="{{}}"/></vehicle>"""


def scenario(folder, routes=RUSH, additional="", options=None):
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "toy.net.xml").write_bytes(NET.read_bytes())
    (folder / "toy.rou.xml").write_text(f"<routes>\n{routes}\n</routes>\n")
    (folder / "toy.add.xml").write_text(f"<additional>\n{additional}\n</additional>\n")
    files = {"net-file": "toy.net.xml", "route-files": "toy.rou.xml", "additional-files": "toy.add.xml"}
    lines = [f'<{name} value="{value}"/>\n' for name, value in (files | (options or {})).items()]
    (folder / "toy.sumocfg").write_text(f"<configuration>\n{''.join(lines)}</configuration>\n")
    return folder / "toy.sumocfg"


def plain_trips(config, seed, *options, end_s=4 * 3600):
    """Return the tripinfo elements of plain `sumo`, by id."""
    with tempfile.TemporaryDirectory() as scratch:
        output = Path(scratch, "trips.xml")
        command = [sumo_binary("sumo"), "-c", config, "--seed", str(seed), "--end", str(end_s), *options]
        command += ["--tripinfo-output", output, "--tripinfo-output.write-unfinished"]
        command += ["--tripinfo-output.write-undeparted"]
        subprocess.run(command, env=sumo_environment(), check=True, capture_output=True)
        return {trip.get("id"): trip for trip in etree.parse(output).iter("tripinfo")}


def journey_s(trip):
    return float(trip.get("duration")) + float(trip.get("departDelay"))


def plain_mean_s(config, seed, end_s=4 * 3600):
    return statistics.fmean(map(journey_s, plain_trips(config, seed, end_s=end_s).values()))


def contents(folder):
    return {file: file.read_bytes() for file in folder.rglob("*") if file.is_file()}


def until(condition, patience_s=120):
    """Return the condition's first true value."""
    deadline = time.monotonic() + patience_s
    while not (value := condition()):
        assert time.monotonic() < deadline, "waited in vain"
        time.sleep(0.02)
    return value


def simulations_of(pid=None):
    """Return the processes that run SUMO on behalf of this one."""
    found = []
    for child in psutil.Process(pid).children(recursive=True):
        try:
            found += [child] * any(word.endswith("_run.sumocfg") for word in child.cmdline())
        except psutil.NoSuchProcess:
            continue
    return found


def has_ended(process):
    try:
        return process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


def command_line(capsys, *arguments):
    """Run sumo-bisos in this process."""
    from sumo_bisos.cli import main

    with pytest.MonkeyPatch.context() as patch, pytest.raises(SystemExit) as stop:
        patch.setattr(sys, "argv", ["sumo-bisos", *map(str, arguments)])
        main()
    out, err = capsys.readouterr()
    return SimpleNamespace(status=stop.value.code, out=out, err=err)
