"""`optimize`: from a scenario to a folder of routes."""

from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

from sumo_bisos._options import OptimizeOptions, with_keywords
from sumo_bisos.api.load import File, Scenario, input_of


@dataclass(frozen=True)
class OptimizeResult:
    """What `optimize` wrote."""

    directory: Path  # the output folder
    summary: dict[str, Any]  # the content of summary.json

    def route(self, vehicle: str) -> list[str]:
        """Return the edges that a vehicle drives, in order.

        Args:
            vehicle: Its id in SUMO. The vehicles of the flow `f` are `f.0`, `f.1` and so on.
        """
        from sumo_bisos.results.lookup import route_of

        return route_of(vehicle, self._routes, self.directory)

    def edge_figures(self, when: str = "after") -> dict[str, dict[str, float]]:
        """Return the static model's figures by edge id.

        They are `flow_vph`, `saturation`, `travel_time_s`, `marginal_cost_s` and `toll_s`.

        Args:
            when: "after" for the optimized routes, or "before" for the input's.
        """
        from sumo_bisos.results.lookup import read_edge_figures

        return read_edge_figures(self.directory, self.summary, when)

    @cached_property
    def _routes(self) -> dict[str, list[str]]:
        from sumo_bisos.results.lookup import read_routes_by_vehicle

        return read_routes_by_vehicle(self.directory, self.summary)


def optimize(
    scenario: Scenario | File,
    options: OptimizeOptions | None = None,
    *,
    output_dir: File | None = None,
    **keywords: Any,
) -> OptimizeResult:
    """Give every vehicle a route so that the total travel time is least, and write the result.

    The time limit or a first Ctrl-C ends the search, and the best routes so far are written.

    Args:
        scenario: What `load` returned, or a file that it reads.
        options: How to optimize.
        output_dir: The folder to write. The default is `<name>.bisos` in the working directory.
        keywords: Single options, such as `no_loops=True`. They replace those of `options`.
    """
    from sumo_bisos.workflows.dispatch import optimize_input

    options = with_keywords(options or OptimizeOptions(), keywords)
    return OptimizeResult(*optimize_input(input_of(scenario), options, output_dir))
