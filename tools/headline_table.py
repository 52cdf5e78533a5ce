"""Measure the README's table of results, and the fuller one of docs/benchmarks.md.

    python tools/headline_table.py WORK [CITY ...] [--data FOLDER] [--write]

Cologne, Ingolstadt and Berlin are fetched. --data adds those other cities of public_cities.py for which it
has a folder with a scenario.sumocfg. Any other folder there is measured if it is named as a CITY.

Each city is first optimized with nothing else running. Then each core validates one city at a time. Where
over 3% of the vehicles were given a new loop, the city is also optimized with --no-loops. Finished
measurements are kept in WORK and not repeated. Run it on an idle machine.
"""

import argparse
import json
import re
import shutil
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

from public_cities import CITIES, City, prepare

from sumo_bisos._support.threads import core_count

ROOT = Path(__file__).parents[1]
LOOPING_SHARE = 0.03


def sumo_bisos(*arguments: object) -> None:
    done = subprocess.run([sys.executable, "-m", "sumo_bisos", *map(str, arguments)], capture_output=True)
    if done.returncode:
        raise SystemExit(done.stderr.decode(errors="replace"))


class Measurement:
    def __init__(self, name: str, work: Path, data: Path | None, ue_iterations: int | None) -> None:
        self.title, self._config = CITIES.get(name, City(name)).title, prepare(name, work, data)
        self._folder = work / name
        self._options = ["--jobs", 1, *(["--ue-iterations", ue_iterations] if ue_iterations else [])]

    def _read(self, file: str) -> Any:
        return json.loads((self._folder / file).read_bytes())

    def optimize(self) -> None:
        if not (self._folder / "seconds.json").exists():
            started = time.perf_counter()
            sumo_bisos("optimize", self._config, "-o", self._folder / "default")
            (self._folder / "seconds.json").write_text(json.dumps(time.perf_counter() - started))
        print(f"{self.title}: optimized in {self._read('seconds.json'):.0f} s", file=sys.stderr)

    def validate(self) -> None:
        default, plain = self._folder / "default", self._folder / "no-loops"
        if not (default / "validation.json").exists():
            sumo_bisos("validate", self._config, "-o", default, "--baseline", "ue,navigation", *self._options)
        if self._has_new_loops and not (plain / "validation.json").exists():
            sumo_bisos("optimize", self._config, "-o", plain, "--no-loops", "--threads", 1)
            shutil.copytree(default / "cache", plain / "cache", dirs_exist_ok=True)  # the baseline's runs
            sumo_bisos("validate", self._config, "-o", plain, "--baseline", "ue", *self._options)
        print(f"{self.title}: validated", file=sys.stderr)

    @property
    def _has_new_loops(self) -> bool:
        return self._looping_share > LOOPING_SHARE

    @property
    def _looping_share(self) -> float:
        summary = self._read("default/summary.json")
        loops = summary["routes_with_loops"]
        return max(loops["after"] - loops["before"], 0) / summary["vehicles"]

    def cells(self) -> dict[str, str]:
        summary, validation = self._read("default/summary.json"), self._read("default/validation.json")
        routes, seconds = validation["routes"], self._read("seconds.json")
        return {
            "City": self.title,
            "Vehicles": f"{summary['vehicles']:,}",
            "sumo-bisos": journey(routes["optimized"]),
            "Gain on `duaIterate.py`": gain(validation, "ue"),
            "The same without loops": gain(self._read("no-loops/validation.json"), "ue")
            if self._has_new_loops
            else f"few loops ({self._looping_share:.0%})",
            "Gain on navigation": gain(validation, "navigation"),
            "Time to compute": f"{seconds:.0f} s",
            "Worst seed": f"{max(run['mean_journey_s'] for run in routes['optimized']['by_seed']):.1f} s",
            "`duaIterate.py`": journey(routes["ue"]) + "*" * (not routes["ue"]["convergence"]["settled"]),
            "Navigation": journey(routes["navigation"]),
            "Loops before, after": "{before:,}, {after:,}".format_map(summary["routes_with_loops"]),
            "SUMO runs": str(summary["simulations"]),
            "Time over that of `duaIterate.py`": f"{seconds / validation['seconds']['ue']:.2f}",
        }


def journey(routes: dict[str, Any]) -> str:
    return f"{routes['mean']['mean_journey_s']:.1f} s" if routes["mean"] else "gridlock"


def gain(validation: dict[str, Any], baseline: str) -> str:
    """Return the share of the baseline's journey time that is saved, with its 95% interval."""
    comparison = validation["comparisons"][baseline]
    if "differences" not in comparison or len(comparison["seeds"]) < 2:
        return comparison["verdict"]
    change, locked = (
        comparison["differences"]["mean_journey_s"],
        len(validation["routes"][baseline]["gridlocks"]),
    )
    half = (change["high"] - change["difference"]) / change["baseline"]
    left_out = f" (it locks on {locked} more seeds)" * bool(locked)
    return f"{-change['difference'] / change['baseline']:.1%} ± {100 * half:.1f}{left_out}"


def tables(rows: list[dict[str, str]]) -> dict[str, str]:
    """Return the Markdown tables by the name of their place in the documents."""

    def table(columns: list[str]) -> str:
        lines = [columns, ["---"] * len(columns), *([row[name] for name in columns] for row in rows)]
        return "".join(f"| {' | '.join(line)} |\n" for line in lines)

    columns = list(rows[0])
    return {"headline": table(columns[:7]), "details": table([columns[0], *columns[7:]])}


def write_into(document: Path, tables: dict[str, str]) -> None:
    """Replace the lines between `<!-- NAME -->` and `<!-- end -->`."""
    text = re.sub(
        rf"<!-- ({'|'.join(tables)}) -->.*?<!-- end -->",
        lambda found: f"<!-- {found[1]} -->\n\n{tables[found[1]]}\n<!-- end -->",
        document.read_text("utf-8"),
        flags=re.DOTALL,
    )
    document.write_text(text, "utf-8", newline="\n")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("work", type=Path)
    parser.add_argument("cities", nargs="*", help="default: all that can be had")
    parser.add_argument("--data", type=Path, help="a folder of the cities that cannot be fetched")
    parser.add_argument("--ue-iterations", type=int, help="of duaIterate.py (default: those of validate)")
    parser.add_argument("--write", action="store_true", help="put the tables into the documents")
    args = parser.parse_intermixed_args()
    names = args.cities or [
        name for name, city in CITIES.items() if city.make or (args.data and (args.data / name).is_dir())
    ]
    cities = [Measurement(name, args.work.resolve(), args.data, args.ue_iterations) for name in names]
    with tempfile.TemporaryDirectory() as scratch:  # an untimed run compiles the kernels
        sumo_bisos("example", scratch)
        sumo_bisos(
            "optimize",
            Path(scratch, "scenario.sumocfg"),
            "-o",
            Path(scratch, "out"),
            "--dynamic",
            "--refine",
            0,
        )
    for city in cities:
        city.optimize()
    with ThreadPoolExecutor(core_count()) as pool:
        list(pool.map(Measurement.validate, cities))
    made = tables([city.cells() for city in cities])
    print(*made.values(), sep="\n")
    for document in ("README.md", "docs/benchmarks.md") if args.write else ():
        write_into(ROOT / document, made)


if __name__ == "__main__":
    main()
