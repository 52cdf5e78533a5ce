"""Optimize a scenario by the plan of a metropolis, so that SUMO can judge that plan on a town.

    python tools/as_a_metropolis.py CONFIG OUT

The budget is told that all work is far slower than it is. It then chooses what it would for a metropolis: the
coarse model, the fewest steps, and no SUMO run.
"""

import argparse
from pathlib import Path

import sumo_bisos
from sumo_bisos.refinement import budget


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("config", type=Path)
    parser.add_argument("out", type=Path)
    args = parser.parse_args()
    budget.SUMO_S = budget.FINE_STEP_S = budget.COARSE_STEP_S = 1.0
    summary = sumo_bisos.optimize(args.config, output_dir=args.out).summary
    steps, model = len(summary["dynamic"]["iterations"]), summary["dynamic"]["loader_model"]
    print(f"{steps} steps on the {model} model, {summary['simulations']} SUMO runs: {args.out}")


if __name__ == "__main__":
    main()
