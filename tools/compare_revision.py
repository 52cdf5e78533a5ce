"""Hold `optimize` in this checkout against an earlier commit: the files that it writes, and its wall time.

    python tools/compare_revision.py 388d761 --repeats 7 -- CITY/scenario.sumocfg --refine 0

The two take turns, after one run each that compiles the kernels and fills the caches.
"""

import argparse
import filecmp
import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

CHECKOUT = Path(__file__).resolve().parents[1]


def timed_optimize(code: Path, arguments: list[str], output: Path) -> float:
    command = [sys.executable, "-P", "-m", "sumo_bisos", "optimize", *arguments, "-o", str(output)]
    started = time.perf_counter()
    done = subprocess.run(command, env=os.environ | {"PYTHONPATH": str(code)}, capture_output=True, text=True)
    if done.returncode:
        sys.exit(done.stderr)
    return time.perf_counter() - started


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("revision")
    parser.add_argument("arguments", nargs="+", help="of optimize, after --")
    parser.add_argument("--repeats", type=int, default=0, help="timed pairs of runs")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        old_code, old, new = (Path(scratch, name) for name in ("code", "old", "new"))
        subprocess.run(["git", "clone", "-q", "--no-checkout", CHECKOUT, old_code], check=True)
        subprocess.run(["git", "-C", old_code, "checkout", "-q", options.revision], check=True)
        pairs = [
            (
                timed_optimize(old_code, options.arguments, old),
                timed_optimize(CHECKOUT, options.arguments, new),
            )
            for _ in range(1 + options.repeats)
        ][1:]
        names = sorted(file.name for file in old.glob("[!.]*") if file.name != "summary.json")
        same, different, missing = filecmp.cmpfiles(old, new, names, shallow=False)
    print("Identical:", ", ".join(same) or "none")
    print("Different:", ", ".join(different + missing) or "none")
    if pairs:
        old_s, new_s = map(statistics.median, zip(*pairs, strict=True))
        ratios = [after / before for before, after in pairs]
        print(f"Median {new_s:.2f} s against {old_s:.2f} s: {new_s / old_s:.3f}", end=" ")
        print(f"(single pairs {min(ratios):.2f} to {max(ratios):.2f})")


if __name__ == "__main__":
    main()
