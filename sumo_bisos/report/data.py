"""What the report, its tables and its GeoJSON are drawn from."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from sumo_bisos._support.arrays import Floats, Ragged
from sumo_bisos.formats.network.streets import Street
from sumo_bisos.scenario.loops import has_loop
from sumo_bisos.simulator.outcome import Run
from sumo_bisos.validation import compare
from sumo_bisos.validation.road_traffic import RoadTraffic, driven_edges, road_traffic

LISTED_TRAVELLERS = 15  # of those who gain, and of those who lose
TIME_POINTS = 240


class Traveller(NamedTuple):
    """A vehicle whose journey changes much. Each pair is before and after."""

    id: str
    depart_s: float
    journey_s: tuple[float, float]  # means over the seeds
    routes: tuple[list[int], list[int]]  # edges, in the run with the first seed


@dataclass(frozen=True)
class ReportData:
    name: str
    figures: dict[str, Any]  # of `Findings`, with what the command adds
    runs: Mapping[str, list[Run]]  # by set of routes
    streets: Mapping[str, Street]  # by edge id, of all networks that were run
    location: Mapping[str, str]  # of the network
    summary: dict[str, Any] | None = None  # of `optimize`, if its routes are what is judged
    model_time_s: Mapping[str, float] | None = None  # likewise, by vehicle

    @cached_property
    def edge_index(self) -> dict[str, int]:
        return {name: edge for edge, name in enumerate(self.streets)}

    @cached_property
    def main(self) -> dict[str, Any] | None:
        """The comparison that says what "before" and "after" are: the first that has figures."""
        return next((each for each in self.figures["comparisons"].values() if "differences" in each), None)

    @cached_property
    def mapped(self) -> dict[str, str]:
        """The names of the sets of routes on the map, by side."""
        if self.main is None or self.figures["seeds"][0] not in self.main["seeds"]:
            return {"after": (self.main or next(iter(self.figures["comparisons"].values())))["after"]}
        return {side: self.main[side] for side in ("before", "after")}

    @cached_property
    def recorded(self) -> dict[str, Run]:
        """By set of routes: the run whose use of the roads is known."""
        return {name: runs[0] for name, runs in self.runs.items() if runs[0].slice_s}

    @property
    def slice_s(self) -> int:
        return self.recorded[self.mapped["after"]].slice_s

    @cached_property
    def slice_begin_s(self) -> Floats:
        return np.unique(np.concatenate([self.recorded[name].slice_begin_s for name in self.mapped.values()]))

    @cached_property
    def traffic(self) -> dict[str, RoadTraffic]:
        """By side."""
        return {
            side: road_traffic(self.recorded[name], self.edge_index, self.slice_begin_s)
            for side, name in self.mapped.items()
        }

    @cached_property
    def journeys(self) -> compare.Journeys | None:
        if self.main is None:
            return None
        return compare.matched(
            *compare.on_same_seeds(self.runs[self.main["after"]], self.runs[self.main["before"]])
        )

    @cached_property
    def travellers(self) -> list[Traveller]:
        """From the one that gains most to the one that loses most."""
        if (journeys := self.journeys) is None or "before" not in self.mapped:
            return []
        gain_s, after = journeys.gain_s, self.recorded[self.mapped["after"]]
        order = np.argsort(-gain_s, kind="stable")
        order = order[np.isfinite(journeys.after_s[0, order])]  # the map shows the first seed
        winners, losers = (order[sign * gain_s[order] > compare.NOTICEABLE_S] for sign in (1, -1))
        return [
            Traveller(
                name := journeys.ids[at],
                float(after.depart_s[after.ids.index(name)]),
                (float(np.nanmean(journeys.before_s[:, at])), float(np.nanmean(journeys.after_s[:, at]))),
                (self._routes["before"][name], self._routes["after"][name]),
            )
            for at in (*winners[:LISTED_TRAVELLERS], *losers[-LISTED_TRAVELLERS:])
        ]

    @cached_property
    def drawn_figures(self) -> dict[str, Any]:
        """The page's figures that neither `figures` nor a table holds."""
        junctions, routes = [each.end_junction for each in self.streets.values()], self._routes
        on_map = {"seed": self.figures["seeds"][0], **self.mapped}
        on_map["routes_with_loops"] = {
            side: sum(has_loop(junctions, each) for each in own.values()) for side, own in routes.items()
        }
        if "before" in routes:
            on_map["rerouted"] = sum(
                routes["before"].get(name, own) != own for name, own in routes["after"].items()
            )
        return {"map": on_map, "under_way": _under_way(self.runs)}

    @cached_property
    def _routes(self) -> dict[str, dict[str, list[int]]]:
        """By side and vehicle."""

        def by_vehicle(run: Run, edges: Ragged) -> dict[str, list[int]]:
            return {name: edges.row(row).tolist() for row, name in enumerate(run.ids)}

        runs = {side: self.recorded[name] for side, name in self.mapped.items()}
        return {side: by_vehicle(run, driven_edges(run, self.edge_index)) for side, run in runs.items()}


def _under_way(all_runs: Mapping[str, Sequence[Run]]) -> dict[str, Any]:
    """Return the mean number of vehicles on the road or waiting to enter it, over time."""
    runs = {name: flowing for name, each in all_runs.items() if (flowing := compare.flowing(each))}
    every = [run for each in runs.values() for run in each]
    first_s = min((run.depart_s.min() for run in every), default=0)
    last_s = max(((run.depart_s + run.journey_s).max() - 1 for run in every), default=0)
    time_s = np.linspace(first_s, last_s, TIME_POINTS).round(1)

    def count(run: Run) -> Floats:
        ends = run.depart_s, run.depart_s + run.journey_s
        return np.subtract(*(np.searchsorted(np.sort(each), time_s, "right") for each in ends))

    vehicles = {
        name: np.mean(list(map(count, each)), axis=0).round(2).tolist() for name, each in runs.items()
    }
    return {"time_s": time_s.tolist(), "vehicles": vehicles}
