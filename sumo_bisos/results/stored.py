"""The result of `optimize` in an output folder: whether it still holds, and its tables."""

import math
import os
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from importlib.metadata import version
from pathlib import Path
from typing import Any

from sumo_bisos._options import OptimizeOptions
from sumo_bisos._support.errors import InputError
from sumo_bisos._support.progress import log_notes
from sumo_bisos.formats.demand.records import DemandFiles
from sumo_bisos.formats.earlier_routes import driven_routes
from sumo_bisos.formats.publishing import publishing
from sumo_bisos.formats.sumo_options import INPUT_OPTIONS
from sumo_bisos.formats.sumocfg import Config, read_config, read_options, split_list
from sumo_bisos.formats.writing.scenario_files import write_relocated
from sumo_bisos.results.settings import FILE_OPTIONS, differing, from_json
from sumo_bisos.results.staleness import file_digests, option_files
from sumo_bisos.results.summary import SUMMARY_VERSION
from sumo_bisos.results.tables import read_table


@dataclass(frozen=True)
class StoredResult:
    directory: Path
    summary: dict[str, Any]
    options: OptimizeOptions
    demand: DemandFiles  # the scenario's, read with those options

    @property
    def is_input(self) -> bool:
        """Return whether `optimize` found nothing better than the input, and wrote that as it came."""
        return bool(driven_routes(self.directory))

    def made_with(self, options: OptimizeOptions) -> bool:
        """Return whether optimizing again with these options would give the same routes."""
        is_finished = self.summary["stopped"] != "interrupted"
        same_release = self.summary["versions"].get("sumo-bisos") == version("sumo-bisos")
        then, now = self.summary.get("option_files_sha256", {}), file_digests(option_files(options))
        same_files = list(then.values()) == list(now.values())
        return is_finished and same_release and same_files and _settings(self.options) == _settings(options)

    @cached_property
    def config(self) -> Config:
        """Return optimized.sumocfg, or its like on today's files if the scenario has moved or is a copy."""
        path = self.directory / "optimized.sumocfg"
        stored = read_options(path)
        if self._has_moved(stored):
            path = self.directory / "relocated.sumocfg"
            with publishing(self.directory) as draft:
                write_relocated(self.demand, stored, draft / path.name)
            log_notes([f"The scenario has moved, so {path} runs the optimized routes on it."])
        return read_config(path)

    def _has_moved(self, stored: dict[str, str]) -> bool:
        today = self.demand.config.options
        copy_prefix = os.path.abspath(self.directory / "optimized.")
        pairs = (
            pair
            for option in INPUT_OPTIONS & today.keys()
            for pair in zip(split_list(stored.get(option, "")), split_list(today[option]), strict=False)
        )
        inputs = set(map(os.path.abspath, self.demand.input_files))
        return not inputs.issuperset(self.summary.get("other_inputs_sha256", ())) or any(
            then != now and not then.startswith(copy_prefix) for then, now in pairs
        )

    @cached_property
    def vehicles(self) -> list[dict[str, Any]]:
        """Return the rows of vehicles.csv."""
        return read_table(self.directory / "vehicles.csv", "id", ("guided", "rerouted", "model_time_s"))

    @property
    def model_time_s(self) -> dict[str, float]:
        """Return the model's travel time of each vehicle for which it has one."""
        return {row["id"]: row["model_time_s"] for row in self.vehicles if 0 < row["model_time_s"] < math.inf}


def stored_options(summary: dict[str, Any]) -> OptimizeOptions | None:
    """Return the options of a result, or None if this release cannot read its summary."""
    with suppress(KeyError, TypeError, AttributeError, InputError):
        if summary["format_version"] == SUMMARY_VERSION:
            searched = {"dynamic": True} if "dynamic" in summary else {}
            return OptimizeOptions(**from_json(summary["parameters"] | searched))
    return None


def _settings(options: OptimizeOptions) -> dict[str, Any]:
    """Return the options that shape the routes, without the paths of files."""
    settings = differing(options)
    return settings | dict.fromkeys(settings.keys() & {*FILE_OPTIONS, "weight_files"})
