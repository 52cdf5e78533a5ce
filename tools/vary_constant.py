"""Show what one of the dynamic search's constants does to the mean journey in SUMO.

    python tools/vary_constant.py loading.micro.external_costs.QUEUE_KNEE_S 75,150,300 CONFIG [CONFIG ...]

Each value is tried in a process of its own, which compiles the kernels anew.
"""

import argparse
import ast
import importlib
import multiprocessing
import os
import tempfile
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path


def journeys_s(name: str, value: object, configs: list[Path]) -> list[float]:
    with tempfile.TemporaryDirectory() as scratch:
        os.environ["NUMBA_CACHE_DIR"] = scratch
        from sumo_bisos import ValidateOptions, validate

        module_name, _, constant = name.rpartition(".")
        module = importlib.import_module(f"sumo_bisos.{module_name}")
        getattr(module, constant)  # a misspelt name must fail
        setattr(module, constant, value)
        options = ValidateOptions(baselines=["input"])
        results = [
            validate(config, options, output_dir=Path(scratch, str(at))) for at, config in enumerate(configs)
        ]
        return [each.summary["routes"]["optimized"]["mean"]["mean_journey_s"] for each in results]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("name")
    parser.add_argument("values", type=lambda text: ast.literal_eval(f"[{text}]"))
    parser.add_argument("configs", type=Path, nargs="+")
    args = parser.parse_args()
    for value in args.values:
        with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
            means_s = pool.submit(journeys_s, args.name, value, args.configs).result()
        print(value, *(f"{each:.1f} s" for each in means_s), sep="\t", flush=True)


if __name__ == "__main__":
    main()
