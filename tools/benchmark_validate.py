#!/usr/bin/env python3
"""Measure `sumo-bisos validate`. Run it on an idle machine: some figures are wall times.

agreement  validate against the referee, on the same routes and seeds, for each shared scenario
cost       one replay against plain `sumo` on the same routes
ue         the `ue` baseline against the shared scenarios' reference equilibria
example    the bundled city, from nothing to its report
dask       the same figures from local processes and from two Dask workers on loopback
"""

import argparse
import json
import os
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np

from sumo_bisos import OptimizeOptions, ValidateOptions, optimize, validate
from sumo_bisos.formats.demand import read_demand
from sumo_bisos.formats.network import read_roads
from sumo_bisos.formats.sumocfg import read_config
from sumo_bisos.simulator.install import sumo_binary, sumo_environment
from sumo_bisos.simulator.population import population_of
from sumo_bisos.simulator.run import Replay, simulate
from sumo_bisos.simulator.runners import LocalRunner
from sumo_bisos.validation.run_queue import RunQueue

ROOT = Path(__file__).parent.parent
REFERENCE_UE_S = {"cologne8-x2": 275.3, "ingolstadt21": 255.8}  # from the shared folder's README
MOST_DISAGREEMENT, MOST_UE_ERROR, MOST_EXAMPLE_S = 0.001, 0.05, 300.0
MOST_COST, MOST_COST_WITHOUT_CO2 = 1.2, 1.15


class Benchmark:
    def __init__(self, args: argparse.Namespace) -> None:
        self.args, self.missed = args, False

    def show(self, line: str, met: bool) -> None:
        self.missed |= not met
        print(f"{'met   ' if met else 'MISSED'} {line}", flush=True)

    def prepared(self, name: str) -> tuple[Path, Path]:
        """Return a copy of a shared scenario, and a folder with its statically optimized routes."""
        config, folder = (
            self.args.work / "scenarios" / name / "scenario.sumocfg",
            self.args.work / f"{name}.bisos",
        )
        if not config.exists():
            config.parent.mkdir(parents=True)
            for file in (self.args.shared / "scenarios" / name).iterdir():
                shutil.copyfile(file, config.parent / file.name)
        if not (folder / "summary.json").exists():
            optimize(config, OptimizeOptions(refine=0), output_dir=folder)
        return config, folder

    def validated(self, name: str, baseline: str) -> dict[str, Any]:
        config, folder = self.prepared(name)
        options = ValidateOptions(seeds=self.args.seeds, baselines=[baseline], jobs=self.args.jobs)
        return validate(config, options, output_dir=folder).summary

    def agreement(self) -> None:
        for name in self.args.scenarios:
            for routes, found in self.validated(name, "input")["routes"].items():
                command = [sys.executable, self.args.shared / "tools/referee.py", found["config"], "--jobs=1"]
                command.append("--seeds=" + ",".join(map(str, self.args.seeds)))
                theirs = json.loads(subprocess.check_output(command, env=sumo_environment()))
                ours = found["mean"]
                error = ours["mean_journey_s"] / theirs["journey_s"] - 1
                same = all(
                    round(ours[key], 1) == theirs[key] for key in ("vehicles", "unfinished", "teleports")
                )
                self.show(
                    f"{name}, {routes}: {ours['mean_journey_s']:.2f} s, "
                    f"referee {theirs['journey_s']} s ({error:+.3%})",
                    same and abs(error) <= MOST_DISAGREEMENT,
                )

    def cost(self) -> None:
        """Time the replays as they are stored, those without CO2, and plain runs. They take turns by seed."""
        for name in self.args.scenarios:
            config = read_config(self.prepared(name)[1] / "optimized.sumocfg")
            roads = read_roads(config.net_file, config.additional_files, config.options)
            population = population_of(read_demand(config, roads), roads)
            with tempfile.TemporaryDirectory() as scratch, LocalRunner(1) as runner:
                plain = [sumo_binary("sumo"), "-c", config.path, "--no-warnings", "--no-step-log"]
                plain += [f"--end={population.horizon_s}", f"--tripinfo-output={scratch}/trips.xml"]
                queue, times_s = RunQueue(runner, Path(scratch), self.args.seeds), []
                for seed in self.args.seeds:
                    marks_s = [self.clock()]
                    queue.on_seeds([seed]).replays(name, config, population)[0].result()
                    marks_s.append(self.clock())
                    simulate(Replay(config, seed, population.horizon_s))
                    marks_s.append(self.clock())
                    subprocess.check_output([*plain, f"--seed={seed}"], env=sumo_environment())
                    times_s.append(np.diff([*marks_s, self.clock()]))
            stored_s, lean_s, plain_s = np.median(times_s, axis=0)
            self.show(
                f"{name}: plain sumo takes {plain_s:.2f} s, a replay {stored_s / plain_s:.2f} times that, "
                f"and one without CO2 {lean_s / plain_s:.2f} times",
                stored_s <= MOST_COST * plain_s and lean_s <= MOST_COST_WITHOUT_CO2 * plain_s,
            )

    def clock(self) -> float:
        return sum(os.times()[:4]) if self.args.cpu else time.perf_counter()

    def ue(self) -> None:
        for name, reference_s in REFERENCE_UE_S.items():
            summary = self.validated(name, "ue")
            found_s = summary["routes"]["ue"]["mean"]["mean_journey_s"]
            self.show(
                f"{name}: ue {found_s:.1f} s, reference {reference_s} s ({found_s / reference_s - 1:+.1%}); "
                f"duaIterate.py took {summary['seconds']['ue']:.0f} s",
                abs(found_s / reference_s - 1) <= MOST_UE_ERROR,
            )

    def example(self) -> None:
        with tempfile.TemporaryDirectory() as scratch:
            started = self.clock()
            summary = validate(ROOT / "scenarios/city/scenario.sumocfg", output_dir=scratch).summary
            took_s = self.clock() - started
        self.show(
            f"city: {took_s:.0f} s. {summary['comparisons']['ue']['statement']}", took_s < MOST_EXAMPLE_S
        )

    def dask(self) -> None:
        from distributed import LocalCluster

        config, found = ROOT / "scenarios/two-routes/scenario.sumocfg", []
        loopback = {
            "host": "127.0.0.1",
            "dashboard_address": "127.0.0.1:0",
            "scheduler_kwargs": {"dashboard": False},
        }
        with LocalCluster(n_workers=2, threads_per_worker=1, **loopback) as cluster:
            for scheduler in None, cluster.scheduler_address:
                with tempfile.TemporaryDirectory() as scratch:
                    optimize(config, OptimizeOptions(refine=0), output_dir=scratch)
                    options = ValidateOptions(seeds=self.args.seeds, ue_iterations=3, scheduler=scheduler)
                    summary = validate(config, options, output_dir=scratch).summary
                    found.append(json.dumps(summary | {"seconds": None}).replace(scratch, ""))
        self.show("two-routes: validation.json is the same from Dask, timings aside", found[0] == found[1])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("parts", nargs="*", default=["agreement", "cost", "ue", "example", "dask"])
    parser.add_argument("--shared", type=Path, default=ROOT.parent / "shared")
    parser.add_argument("--work", type=Path, help="keep routes and simulations here for the next time")
    parser.add_argument("--scenarios", type=lambda text: text.split(","))
    parser.add_argument("--seeds", type=lambda text: list(map(int, text.split(","))), default=[1, 2, 3, 4, 5])
    parser.add_argument("--jobs", type=int)
    parser.add_argument("--cpu", action="store_true", help="time by processor seconds, for a busy machine")
    args = parser.parse_args()
    args.scenarios = args.scenarios or sorted(
        each.parent.name for each in args.shared.glob("scenarios/*/scenario.sumocfg")
    )
    with tempfile.TemporaryDirectory() as scratch:
        args.work = (args.work or Path(scratch)).absolute()
        benchmark = Benchmark(args)
        for part in args.parts:
            measure: Callable[[], None] = getattr(benchmark, part)
            measure()
    sys.exit(benchmark.missed)


if __name__ == "__main__":
    main()
