"""What the report is drawn from."""

from dataclasses import dataclass
from typing import Any, NamedTuple

from sumo_bisos._support.arrays import Floats


class EdgeTraffic(NamedTuple):
    """By edge, in the run with the first seed."""

    vehicles: Floats
    time_loss_s: Floats  # of all of them together


@dataclass(frozen=True)
class ReportData:
    name: str
    validation: dict[str, Any]  # the content of validation.json
    summary: dict[str, Any]  # the content of summary.json
    reference: str | None  # the baseline that stands for "before"; None if all of them gridlock
    edge_ids: list[str]
    edge_shapes: list[Floats]
    before: EdgeTraffic | None
    after: EdgeTraffic
    time_s: Floats
    under_way: dict[str, Floats]  # by routes: vehicles at each `time_s`, with those that wait to enter
    gain_s: Floats  # by vehicle, against the reference
    model_s: Floats  # by vehicle
    simulated_s: Floats
    closings: list[dict[str, Any]]  # the first rows of closings.csv
