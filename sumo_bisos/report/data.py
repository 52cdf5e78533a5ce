"""What the report is drawn from."""

from dataclasses import dataclass
from typing import Any, NamedTuple

from sumo_bisos._support.arrays import Floats
from sumo_bisos.formats.network.streets import Street


class EdgeTraffic(NamedTuple):
    """By edge and time slice, in the run with the first seed."""

    vehicles: Floats  # that came onto it
    time_loss_s: Floats  # of all of them together


class Traveller(NamedTuple):
    """A vehicle whose journey changes much. Each pair is before and after."""

    id: str
    depart_s: float
    journey_s: tuple[float, float]  # means over the seeds
    routes: tuple[list[int], list[int]]  # edges, in the run with the first seed


@dataclass(frozen=True)
class ReportData:
    name: str
    validation: dict[str, Any]  # the content of validation.json
    summary: dict[str, Any]  # the content of summary.json
    reference: str | None  # the baseline that stands for "before"; None if all of them gridlock
    edge_ids: list[str]
    streets: list[Street]
    slice_s: int
    slice_begin_s: Floats
    before: EdgeTraffic | None
    after: EdgeTraffic
    travellers: list[Traveller]  # from the one that gains most to the one that loses most
    time_s: Floats
    under_way: dict[str, Floats]  # by routes: vehicles at each `time_s`, with those that wait to enter
    gain_s: Floats  # by vehicle, against the reference
    model_s: Floats  # by vehicle
    simulated_s: Floats
    closings: list[dict[str, Any]]  # the first rows of closings.csv
