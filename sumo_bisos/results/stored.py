"""The result of `optimize` in an output folder: whether it still holds, and its tables."""

import json
import math
from dataclasses import dataclass
from functools import cached_property
from importlib.metadata import version
from pathlib import Path
from typing import Any

from sumo_bisos._options import OptimizeOptions
from sumo_bisos._support.errors import InputError
from sumo_bisos.formats.sumocfg import Config, read_config
from sumo_bisos.results.settings import differing, from_json
from sumo_bisos.results.staleness import file_digests, option_files
from sumo_bisos.results.summary import SUMMARY_VERSION
from sumo_bisos.results.tables import read_table


@dataclass(frozen=True)
class StoredResult:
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
        same_files = self.summary.get("option_files_sha256", {}) == file_digests(option_files(options))
        return same_files and differing(self.options) == differing(options)

    @cached_property
    def vehicles(self) -> list[dict[str, Any]]:
        """Return the rows of vehicles.csv."""
        return read_table(self.directory / "vehicles.csv", "id", ("guided", "rerouted", "model_time_s"))

    @property
    def model_time_s(self) -> dict[str, float]:
        """Return the model's travel time of each vehicle for which it has one."""
        return {row["id"]: row["model_time_s"] for row in self.vehicles if 0 < row["model_time_s"] < math.inf}


def open_result(directory: Path, config: Config, digest: str) -> StoredResult | None:
    """Return the result in a folder, if it is whole and was made from the inputs that have this digest."""
    try:
        summary = json.loads((directory / "summary.json").read_bytes())
        if (summary["format_version"], summary["inputs_sha256"]) != (SUMMARY_VERSION, digest):
            return None
        others = summary.get("other_inputs_sha256", {})  # 0.1.0 did not record them
        if file_digests(map(Path, others)) != others:
            return None
        options = OptimizeOptions(**from_json(summary["parameters"]))
        optimized = read_config(directory / "optimized.sumocfg")
        whole = (directory / "vehicles.csv").is_file() and optimized.net_file.samefile(config.net_file)
    except (OSError, ValueError, KeyError, TypeError, AttributeError, InputError):
        return None
    return StoredResult(directory, summary, options, optimized) if whole else None
