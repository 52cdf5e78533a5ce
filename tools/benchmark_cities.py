"""Compare `sumo-bisos optimize` with SUMO's user equilibrium, in journey time and in time to compute.

    python tools/benchmark_cities.py WORK FOLDER [FOLDER ...] --referee REFEREE.py

Each folder has a scenario.sumocfg. Its equilibrium is the ue.sumocfg beside that if there is one, and else
20 iterations of duaIterate.py, which are run and timed in any case. The referee scores every set of routes
with plain `sumo` on seeds 1 to 5, and the default also on 20. Finished measurements are kept in WORK and not
repeated. Run it on an idle machine, after one run of `optimize` has compiled the kernels.

Some measurements are made only with --only. `equilibrium` holds `--objective user` against duaIterate.py, by
the regret.py beside the referee. `measures` times `advise` and scores navigation with and without its
measures, also on another day, and `tolls` scores selfish drivers who pay the default's tolls. `one_run` holds
the default's time against one SUMO run of the input, and `large` holds its routes against the input and the
static ones, where duaIterate.py would take too long.
"""

import argparse
import json
import shutil
import statistics
import subprocess
import sys
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

from scipy import stats

from sumo_bisos import ValidateOptions, advise, validate
from sumo_bisos.simulator.install import sumo_environment

PARTS = ("static", "dynamic", "optimize", "peer", "scores", "worst")
FURTHER_PARTS = ("equilibrium", "measures", "tolls", "one_run", "large")
MANY_SEEDS = 20
NAVIGATION = "--device.rerouting.probability", "1", "--device.rerouting.period", "60"


class CityBenchmark:
    def __init__(self, source: Path, work: Path, referee: Path, options: list[str]) -> None:
        """`options` are for the referee."""
        self.name, self._folder, self._referee = source.name, work / source.name, referee
        self._options = options
        self._config = self._folder / "input" / "scenario.sumocfg"
        if not self._config.exists():  # a copy, since SUMO writes beside some configurations
            self._config.parent.mkdir(parents=True, exist_ok=True)
            for file in filter(Path.is_file, source.iterdir()):
                shutil.copyfile(file, self._config.parent / file.name)

    def _kept(self, name: str, measure: Callable[[], dict[str, Any]]) -> dict[str, Any]:
        file = self._folder / f"{name}.json"
        if not file.exists():
            file.write_text(json.dumps(measure()))
        return json.loads(file.read_text())

    def _optimized(self, name: str, *options: str) -> dict[str, Any]:
        def measure() -> dict[str, Any]:
            command = [
                sys.executable,
                "-m",
                "sumo_bisos",
                "optimize",
                self._config,
                "-o",
                self._folder / name,
            ]
            started = time.perf_counter()
            summary = json.loads(
                subprocess.check_output([*command, *options, "--json"], stderr=subprocess.DEVNULL)
            )
            seconds = time.perf_counter() - started
            return {"seconds": seconds, "gap": summary["static"]["gap"], "runs": summary["simulations"]}

        return self._kept(name, measure)

    def static(self) -> dict[str, Any]:
        return self._optimized("static", "--refine", "0")

    def dynamic(self) -> dict[str, Any]:
        return self._optimized("dynamic", "--refine", "0", "--dynamic")

    def optimize(self) -> dict[str, Any]:
        return self._optimized("optimize")

    def peer(self) -> dict[str, Any]:
        """Return the time that duaIterate.py reports for its iterations, and its routes."""

        def measure() -> dict[str, Any]:
            self._optimized("peer-folder", "--refine", "0")
            options = ValidateOptions(baselines=["ue"], seeds=[1], jobs=1)
            summary = validate(self._config, options, output_dir=self._folder / "peer-folder").summary
            return {"seconds": summary["seconds"]["ue"], "config": summary["routes"]["ue"]["config"]}

        return self._kept("peer", measure)

    def _score(self, name: str, config: Path, *options: str) -> dict[str, Any]:
        command = [sys.executable, self._referee, config, *self._options, *options]
        return self._kept(
            f"{name}-score", lambda: json.loads(subprocess.check_output(command, env=sumo_environment()))
        )

    def scores(self) -> dict[str, dict[str, Any]]:
        published = self._config.with_name("ue.sumocfg")
        self.dynamic(), self.optimize()
        configs = {"ue": published if published.exists() else self.peer()["config"]}
        configs |= {name: self._folder / name / "optimized.sumocfg" for name in ("dynamic", "optimize")}
        return {name: self._score(name, config) for name, config in configs.items()}

    def equilibrium(self) -> dict[str, float]:
        seconds = self._optimized("equilibrium", "--objective", "user")["seconds"]
        published, regret = self._config.with_name("ue.sumocfg"), self._referee.with_name("regret.py")

        def gap(name: str, config: Path) -> float:
            command = [sys.executable, regret, config]
            return self._kept(
                name, lambda: json.loads(subprocess.check_output(command, env=sumo_environment()))
            )["gap"]

        return {
            "time_over_peer": seconds / self.peer()["seconds"],
            "gap": gap("equilibrium-gap", self._folder / "equilibrium" / "optimized.sumocfg"),
            "peer_gap": gap("ue-gap", published if published.exists() else self.peer()["config"]),
        }

    def measures(self) -> dict[str, Any]:
        folder = self._folder / "advise"
        found = self._kept("advise", lambda: advise(self._config, no_proof=True, output_dir=folder).summary)
        figures = {"measures": len(found["measures"]), "seconds": found["search"]["seconds"]}
        for side, config in ("without", self._config), ("with", folder / "measures.sumocfg"):
            day = self._folder / f"day-{side}"
            if not day.exists():
                script = self._referee.with_name("another_day.py")
                subprocess.check_output([sys.executable, script, config, day, "--seed", "2"])
            for name, each in (side, config), (day.name, day / "scenario.sumocfg"):
                figures[name] = self._score(name, each, *NAVIGATION)["journey_s"]
        return figures | {"time_over_peer": figures["seconds"] / self.peer()["seconds"]}

    def tolls(self) -> dict[str, Any]:
        self.optimize()
        self._optimized(
            "tolled", "--objective", "user", "--tolls", str(self._folder / "optimize" / "tolls.csv")
        )
        return self._score("tolled", self._folder / "tolled" / "optimized.sumocfg")

    def one_run(self) -> dict[str, Any]:
        """Return the score and the time of the input on seed 1, with nothing else running."""
        seconds = self.optimize()["seconds"]

        def measure() -> dict[str, Any]:
            started = time.perf_counter()
            score = self._score("first", self._config, "--seeds", "1")
            run_s = time.perf_counter() - started
            return score | {"seconds": run_s, "time_over_one_run": seconds / run_s}

        return self._kept("one-run", measure)

    def large(self) -> dict[str, Any]:
        ratio, _ = self.one_run()["time_over_one_run"], self.static()
        ours, static = (self._folder / name / "optimized.sumocfg" for name in ("optimize", "static"))
        return {
            "time_over_one_run": ratio,
            "optimize": self._score("optimize", ours)["by_seed"],
            "input": self._score("input", self._config)["by_seed"],
            "static": self._score("static", static)["by_seed"],
        }

    def worst(self) -> float:
        """Return the default's worst seed over its median one."""
        self.optimize()
        config, seeds = self._folder / "optimize" / "optimized.sumocfg", range(6, MANY_SEEDS + 1)
        more = self._score("more", config, "--seeds", ",".join(map(str, seeds)))
        journeys_s = self._score("optimize", config)["by_seed"] + more["by_seed"]
        return max(journeys_s) / statistics.median(journeys_s)


def against(score: dict[str, Any], ue: dict[str, Any]) -> str:
    """Return the journey time and its ratio to the equilibrium's, with the 95% interval of paired seeds."""
    differences = [ours - other for ours, other in zip(score["by_seed"], ue["by_seed"], strict=True)]
    half = stats.t.ppf(0.975, len(differences) - 1) * stats.sem(differences) / ue["journey_s"]
    return f"{score['journey_s']} s, {score['journey_s'] / ue['journey_s']:.3f} ± {half:.3f}"


def print_tables(cities: list[CityBenchmark]) -> None:
    print("| City | Vehicles | UE | Without SUMO | Default | Worst seed | Teleports, UE / ours |")
    print("| --- " * 7 + "|")
    for city in cities:
        ue, dynamic, full = city.scores().values()
        cells = [
            city.name,
            f"{ue['vehicles']:,.0f}",
            f"{ue['journey_s']} s",
            against(dynamic, ue),
            against(full, ue),
        ]
        print(
            "|",
            " | ".join([*cells, f"{city.worst():.2f}", f"{ue['teleports']:g} / {full['teleports']:g}"]),
            "|",
        )
    means = [
        statistics.geometric_mean(
            city.scores()[name]["journey_s"] / city.scores()["ue"]["journey_s"] for city in cities
        )
        for name in ("dynamic", "optimize")
    ]
    print(f"| Geometric mean | | | {means[0]:.3f} | {means[1]:.3f} | | |\n")
    print("| City | Static | Without SUMO | Default | SUMO runs | 20 iterations of duaIterate.py | Ratio |")
    print("| --- " * 7 + "|")
    for city in cities:
        static, dynamic, full, peer_s = city.static(), city.dynamic(), city.optimize(), city.peer()["seconds"]
        print(
            f"| {city.name} | {static['seconds']:.1f} s | {dynamic['seconds']:.0f} s | {full['seconds']:.0f} "
            f"s | "
            f"{full['runs']} | {peer_s:.0f} s | {full['seconds'] / peer_s:.2f} |"
        )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("work", type=Path)
    parser.add_argument("folders", type=Path, nargs="+")
    parser.add_argument("--referee", type=Path, required=True)
    parser.add_argument(
        "--only", choices=PARTS + FURTHER_PARTS, help="make this measurement alone, and print it"
    )
    args, options = parser.parse_known_args()  # the others go to the referee, such as --hours 27
    cities = [
        CityBenchmark(folder.resolve(), args.work.resolve(), args.referee, options) for folder in args.folders
    ]
    for city in cities:
        for part in [args.only] if args.only else PARTS:
            print(city.name, part, getattr(city, part)(), file=sys.stderr)
    if not args.only:
        print_tables(cities)


if __name__ == "__main__":
    main()
