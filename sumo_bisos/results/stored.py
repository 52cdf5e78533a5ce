"""The result of `optimize` in an output folder: whether it still holds, and what it was made from."""

import csv
import json
import math
from dataclasses import dataclass
from functools import cached_property
from importlib.metadata import version
from pathlib import Path
from typing import Any

from sumo_bisos._options import OptimizeOptions
from sumo_bisos._support.errors import InputError
from sumo_bisos.api.load import File, Scenario, load
from sumo_bisos.api.optimize import optimize_watched
from sumo_bisos.formats.demand import read_demand
from sumo_bisos.formats.sumocfg import Config, read_config
from sumo_bisos.formats.tables import from_text
from sumo_bisos.results.folder import default_directory, inputs_sha256
from sumo_bisos.results.settings import FILE_OPTIONS, differing, from_json
from sumo_bisos.results.summary import SUMMARY_VERSION, Watcher
from sumo_bisos.scenario.roads import Roads
from sumo_bisos.simulator.install import sumo_version
from sumo_bisos.validation.baselines import Baselines

_LONGEST_CELL = 2**31 - 1  # a closing lists all its vehicles


class Subject:
    """A SUMO scenario that is to be simulated, and its output folder."""

    def __init__(self, source: Scenario | File, output_dir: File | None, watcher: Watcher | None) -> None:
        self.tell: Watcher = watcher or (lambda *_: None)
        self.tell("read", "", None)
        self.scenario = source if isinstance(source, Scenario) else load(source)
        if self.scenario._city is None:
            raise InputError(
                f"{self.scenario._source} is a TNTP network, which SUMO cannot run. Give a .sumocfg."
            )
        sumo_version()
        self.config: Config = self.scenario._city[0]
        self.roads: Roads = self.scenario._city[1]
        self.directory = default_directory(self.scenario._source) if output_dir is None else Path(output_dir)
        self.digest = inputs_sha256(self.config)

    def stored(self, directory: Path) -> "StoredResult | None":
        """Return the result in a folder, if it is whole and was made from these inputs."""
        try:
            summary = json.loads((directory / "summary.json").read_bytes())
            if (summary["format_version"], summary["inputs_sha256"]) != (SUMMARY_VERSION, self.digest):
                return None
            options = OptimizeOptions(**from_json(summary["parameters"]))
            config = read_config(directory / "optimized.sumocfg")
            whole = (directory / "vehicles.csv").is_file() and config.net_file.samefile(self.config.net_file)
        except (OSError, ValueError, KeyError, TypeError, AttributeError, InputError):
            return None
        return StoredResult(self, directory, summary, options, config) if whole else None

    def optimize(self, options: OptimizeOptions, directory: Path) -> "StoredResult":
        summary = optimize_watched(self.scenario, options, directory, self.tell).summary
        if summary["stopped"] == "interrupted":
            raise KeyboardInterrupt
        return StoredResult(self, directory, summary, options, read_config(directory / "optimized.sumocfg"))

    def result(self) -> tuple["StoredResult", list[str]]:
        """Return the output folder's result, optimizing first if need be, and notes for the user."""
        if stored := self.stored(self.directory):
            return stored, []
        stale = (self.directory / "summary.json").exists()
        result = self.optimize(OptimizeOptions(), self.directory)
        note = (
            f"{self.directory} held a result for other inputs, so it was optimized anew with default options."
        )
        return result, [note] * stale + result.summary["notes"]


@dataclass(frozen=True)
class StoredResult:
    subject: Subject
    directory: Path
    summary: dict[str, Any]
    options: OptimizeOptions
    config: Config  # optimized.sumocfg

    def made_with(self, options: OptimizeOptions) -> bool:
        """Return whether optimizing again with these options would give the same routes."""
        if self.summary["stopped"] == "interrupted" or self.summary["versions"].get("sumo-bisos") != version(
            "sumo-bisos"
        ):
            return False
        wanted, written_s = differing(options), (self.directory / "summary.json").stat().st_mtime
        files = [Path(wanted[name]) for name in FILE_OPTIONS if name in wanted]
        unchanged = all(file.exists() and file.stat().st_mtime <= written_s for file in files)
        return unchanged and differing(self.options) == wanted

    @cached_property
    def vehicles(self) -> list[dict[str, Any]]:
        """Return the rows of vehicles.csv."""
        return self.table("vehicles.csv", "id", ("guided", "rerouted", "model_time_s"))

    @cached_property
    def baselines(self) -> Baselines:
        options, subject = self.options, self.subject
        demand = read_demand(
            subject.config,
            subject.roads,
            seed=options.seed,
            scale=options.scale,
            ignore_errors=options.ignore_errors,
        )
        routed = {row["id"] for row in self.vehicles}
        left_out = {
            at: "skipped by optimize" for at, name in enumerate(demand.fleet.ids) if name not in routed
        }
        if len(left_out) + len(demand.rejected) != self.summary["skipped"]:
            raise InputError(f"{self.directory / 'vehicles.csv'} lacks some vehicles. Run optimize again.")
        return Baselines(demand, subject.roads, left_out, options.scale != 1, self.directory / "baselines")

    @property
    def model_time_s(self) -> dict[str, float]:
        """Return the model's travel time of each vehicle for which it has one."""
        return {row["id"]: row["model_time_s"] for row in self.vehicles if 0 < row["model_time_s"] < math.inf}

    def table(
        self, name: str, key: str, numbers: tuple[str, ...], most: int | None = None
    ) -> list[dict[str, Any]]:
        """Return the first rows of one of the result's tables, with its key and these columns."""
        path, rows = self.directory / name, []
        csv.field_size_limit(_LONGEST_CELL)
        try:
            with path.open(encoding="utf-8-sig", newline="") as file:
                for row in csv.DictReader(file):
                    rows.append(
                        {key: from_text(row[key])} | {column: float(row[column]) for column in numbers}
                    )
                    if len(rows) == most:
                        break
        except (OSError, ValueError, KeyError, TypeError, AttributeError, csv.Error) as error:
            raise InputError(
                f"{path}, line {len(rows) + 2}: cannot be read ({error}). Run optimize again."
            ) from error
        return rows
