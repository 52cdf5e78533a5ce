"""Hold live guidance against navigation, and against routes that knew the whole day.

    python tools/benchmark_live.py WORK FOLDER [FOLDER ...] --referee REFEREE.py [--level X] [--whole-day]

Each folder's scenario.sumocfg is the earlier day. The new day is its another-day.sumocfg if there is one
and the level is 1, and else one that another_day.py draws. That script and live_referee.py lie beside the
referee. Finished measurements are kept in WORK. Run it on an idle machine, after the kernels have been
compiled.
"""

import argparse
import json
import subprocess
import sys
from pathlib import Path
from typing import Any

import sumo_bisos
from sumo_bisos.simulator.install import sumo_environment


def optimized(config: Path, folder: Path) -> Path:
    if not (folder / "summary.json").exists():
        sumo_bisos.optimize(config, output_dir=folder)
    return folder


def new_day(town: Path, folder: Path, level: float, scripts: Path) -> Path:
    if level == 1 and (town / "another-day.sumocfg").exists():
        return town / "another-day.sumocfg"
    if not folder.exists():
        command = [sys.executable, scripts / "another_day.py", town / "scenario.sumocfg", folder]
        subprocess.run([*command, "--seed", "2", "--level", str(level)], check=True, capture_output=True)
    return folder / "scenario.sumocfg"


def score(kept: Path, script: Path, *arguments: str | Path) -> dict[str, Any]:
    if not kept.exists():
        command = [sys.executable, script, *arguments]
        kept.write_bytes(subprocess.check_output(command, env=sumo_environment(), stderr=subprocess.DEVNULL))
    return json.loads(kept.read_text())


def row(town: Path, args: argparse.Namespace) -> list[str]:
    work, scripts = args.work / town.name, args.referee.parent
    work.mkdir(parents=True, exist_ok=True)
    earlier = optimized(town / "scenario.sumocfg", work / "earlier")
    today = new_day(town, work / f"day-{args.level:g}", args.level, scripts)
    case = f"{args.level:g}{'-incident' * bool(args.incident)}"
    live = [scripts / "live_referee.py", today, *[f"--incident={args.incident}"] * bool(args.incident)]
    guided = score(work / f"guided-{case}.json", *live, "--guide", earlier)
    navigation = score(work / f"navigation-{case}.json", *live)
    over_whole_day = ""
    if args.whole_day:
        routes = optimized(today, work / f"whole-{args.level:g}") / "optimized.sumocfg"
        whole = score(work / f"whole-{args.level:g}.json", args.referee, routes)
        over_whole_day = f"{guided['journey_s'] / whole['journey_s']:.2f}"
    return [
        town.name,
        f"{guided['journey_s']:.1f} s",
        f"{max(guided['by_seed']):.1f} s",
        f"{guided['journey_s'] / navigation['journey_s']:.2f}",
        over_whole_day,
        f"{guided['wall_s'] / navigation['wall_s']:.1f}",
    ]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("work", type=Path)
    parser.add_argument("towns", type=Path, nargs="+")
    parser.add_argument("--referee", type=Path, required=True)
    parser.add_argument("--level", type=float, default=1.0, help="today's demand over the earlier day's")
    parser.add_argument("--incident", help="EDGE,BEGIN,END: a road that is slowed to 1 m/s without notice")
    parser.add_argument("--whole-day", action="store_true", help="also optimize the new day itself")
    args = parser.parse_args()
    print("| Town | Guided | Worst seed | Over navigation | Over the whole day's optimum | Wall time |")
    for town in args.towns:
        print("|", " | ".join(row(town, args)), "|", flush=True)


if __name__ == "__main__":
    main()
