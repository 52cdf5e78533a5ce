#!/usr/bin/env python3
"""Run every scenario of SUMO's tools/game through `optimize --refine 0`, and through SUMO again.

A scenario passes if SUMO runs the result and starts the same vehicles and persons as on the input; with
random flows, as many within three standard deviations. Those that headless SUMO cannot run are passed over.
"""

import argparse
import math
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import sumo_bisos
from sumo_bisos.formats.sumocfg import read_config
from sumo_bisos.formats.xml import read_elements
from sumo_bisos.simulator.install import sumo_binary, sumo_environment, sumo_tool


def travellers(config: Path, end_s: float, scratch: Path) -> set[str] | str:
    """Return the ids of all who depart or wait to before `end_s`, or SUMO's error."""
    trips = scratch / "trips.xml"
    command = [sumo_binary("sumo"), "-c", config, "--end", str(end_s), "--tripinfo-output", trips, "-W"]
    command += ["--tripinfo-output.write-unfinished", "--tripinfo-output.write-undeparted", "--no-step-log"]
    done = subprocess.run(
        list(map(str, command)), capture_output=True, text=True, env=sumo_environment(), cwd=scratch
    )
    if done.returncode:
        return done.stderr.strip().splitlines()[0]
    rows = [row.attributes for row in read_elements(trips) if row.tag in ("tripinfo", "personinfo")]
    return {row["id"] for row in rows if float(row["depart"]) >= 0 or float(row.get("departDelay", 0)) > 1}


def check(config: Path, seconds: float, scratch: Path) -> tuple[bool, str]:
    settings = read_config(config)
    end_s = min(settings.begin_s + seconds, settings.end_s or float("inf"))
    before = travellers(config, end_s, scratch)
    if isinstance(before, str):
        return True, f"passed over, since SUMO says: {before}"
    started = time.perf_counter()
    try:
        result = sumo_bisos.optimize(config, sumo_bisos.OptimizeOptions(refine=0), output_dir=scratch / "out")
    except Exception as error:  # one crash must not hide the other scenarios
        return False, repr(error)
    summary, took_s = result.summary, time.perf_counter() - started
    after = travellers(result.directory / "optimized.sumocfg", end_s, scratch)
    if isinstance(after, str):
        return False, after
    report = f"{summary['optimized']} of {summary['vehicles']} optimized in {took_s:.1f} s; "
    report += f"SUMO starts {len(before)} before and {len(after)} after; kept {summary['kept']}"
    if any("random flows" in note for note in summary["notes"]):
        return abs(len(before) - len(after)) <= 3 * math.sqrt(len(before) + len(after)), report
    return before == after, report + "".join(f"; {name} differs" for name in sorted(before ^ after)[:5])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", help="only these scenarios, such as cross or DRT")
    parser.add_argument("--seconds", type=float, default=120, help="simulated time of each SUMO run")
    arguments = parser.parse_args()
    failures = 0
    with tempfile.TemporaryDirectory() as folder:
        games = shutil.copytree(sumo_tool("game/runner.py").parent, Path(folder, "game"))
        for config in sorted(games.rglob("*.sumocfg")):
            if not arguments.names or config.stem in arguments.names:
                passed, report = check(config, arguments.seconds, Path(tempfile.mkdtemp(dir=folder)))
                failures += not passed
                print(f"{'ok  ' if passed else 'FAIL'} {config.relative_to(games)}: {report}", flush=True)
    sys.exit(failures > 0)


if __name__ == "__main__":
    main()
