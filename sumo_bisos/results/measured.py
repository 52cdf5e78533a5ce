"""What SUMO measured, as tables by vehicle, road and turn, and as GeoJSON."""

import math
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from sumo_bisos._support.errors import InputError
from sumo_bisos.formats.geojson import write_lines
from sumo_bisos.formats.json_files import read_json
from sumo_bisos.formats.tables import as_text, from_text, write_table
from sumo_bisos.report.data import ReportData
from sumo_bisos.simulator.outcome import FATES
from sumo_bisos.validation.compare import flowing
from sumo_bisos.validation.road_traffic import road_traffic, turn_traffic

if TYPE_CHECKING:
    from pandas import DataFrame

_OF_VEHICLES = "depart_s", "journey_s", "wait_s", "time_loss_s", "distance_m", "co2_kg"
_HEADERS = {
    "vehicles": ("routes", "seed", "id", *_OF_VEHICLES, "fate"),
    "roads": (
        "routes",
        "seed",
        "edge",
        "name",
        "begin_s",
        "end_s",
        "vehicles",
        "present",
        "time_loss_s",
        "delay_s",
    ),
    "turns": ("routes", "seed", "from_edge", "to_edge", "vehicles", "mean_time_s"),
}
_TEXTS = "routes", "id", "edge", "name", "from_edge", "to_edge", "fate"


class ReportFiles(NamedTuple):
    """The names under which one command writes."""

    stem: str
    page: str
    geojson: str

    @property
    def figures(self) -> str:
        return f"{self.stem}.json"

    def table(self, kind: str) -> str:
        return f"{self.stem}_{kind}.csv"

    @property
    def names(self) -> tuple[str, ...]:
        return self.figures, self.page, self.geojson, *map(self.table, _HEADERS)


OF_VALIDATE = ReportFiles("validation", "report.html", "roads.geojson")
OF_COMPARE = ReportFiles("comparison", "comparison.html", "comparison_roads.geojson")
OF_ADVISE = ReportFiles("measures", "measures.html", "measures_roads.geojson")


def write_measured(directory: Path, files: ReportFiles, data: ReportData) -> None:
    for kind, rows in ("vehicles", _vehicles), ("roads", _roads), ("turns", _turns):
        write_table(directory / files.table(kind), _HEADERS[kind], rows(data))
    shapes_m = [each.shape for each in data.streets.values()]
    write_lines(directory / files.geojson, shapes_m, _properties(data), data.location)


def read_measured(directory: Path, stem: str, figures: dict[str, Any], kind: str) -> "DataFrame":
    """Return a table with the network's own ids, if the folder still holds the result with these figures."""
    import pandas  # slow to import

    files = next(each for each in (OF_VALIDATE, OF_COMPARE, OF_ADVISE) if each.stem == stem)
    path = directory / files.table(kind)
    if read_json(directory / files.figures) != figures or not path.is_file():
        raise InputError(f"{directory} holds no {path.name} of this result. Run its simulations again.")
    numbers = {name: float for name in _HEADERS[kind] if name.endswith(("_s", "_m", "_kg"))}
    return pandas.read_csv(
        path,
        converters=dict.fromkeys(_TEXTS, from_text),
        dtype=numbers,
        keep_default_na=False,
        na_values={"co2_kg": [""]},
    )


def _vehicles(data: ReportData) -> Iterator[tuple[Any, ...]]:
    for name, runs in data.runs.items():
        for run in flowing(runs):
            columns = (getattr(run, each).round(6).tolist() for each in _OF_VEHICLES)
            for vehicle, fate, *values, co2_kg in zip(run.ids, run.fate.tolist(), *columns, strict=True):
                measured = "" if math.isnan(co2_kg) else co2_kg
                yield as_text(name), run.seed, as_text(vehicle), *values, measured, FATES[fate]


def _roads(data: ReportData) -> Iterator[tuple[Any, ...]]:
    roads = [(as_text(edge), as_text(street.name)) for edge, street in data.streets.items()]
    for name, run in data.recorded.items():
        traffic = road_traffic(run, data.edge_index, run.slice_begin_s)
        edges, slices = used = np.nonzero(traffic.present + traffic.time_loss_s)
        counts = (each[used].astype(int).tolist() for each in (traffic.vehicles, traffic.present))
        times_s = (each[used].round(2).tolist() for each in (traffic.time_loss_s, traffic.delay_s))
        for edge, begin_s, *values in zip(
            edges, run.slice_begin_s[slices].tolist(), *counts, *times_s, strict=True
        ):
            yield as_text(name), run.seed, *roads[edge], begin_s, begin_s + run.slice_s, *values


def _turns(data: ReportData) -> Iterator[tuple[Any, ...]]:
    ids = list(map(as_text, data.streets))
    for name, run in data.recorded.items():
        for before, after, vehicles, time_s in zip(*turn_traffic(run, data.edge_index), strict=True):
            yield as_text(name), run.seed, ids[before], ids[after], vehicles, round(time_s, 2)


def _properties(data: ReportData) -> Iterator[dict[str, Any]]:
    columns: dict[str, Any] = {}
    for side, traffic in data.traffic.items():
        whole = traffic.whole_run
        columns[f"vehicles_{side}"] = whole.vehicles.astype(int)
        columns[f"time_loss_s_{side}"], columns[f"delay_s_{side}"] = whole.time_loss_s, whole.delay_s
    if "before" in data.traffic:
        columns["vehicles_added"] = columns["vehicles_after"] - columns["vehicles_before"]
        columns["time_saved_s"] = columns["time_loss_s_before"] - columns["time_loss_s_after"]
    rows = zip(*(each.round(2).tolist() for each in columns.values()), strict=True)
    for (edge, street), row in zip(data.streets.items(), rows, strict=True):
        yield {"edge": edge, "name": street.name, **dict(zip(columns, row, strict=True))}
