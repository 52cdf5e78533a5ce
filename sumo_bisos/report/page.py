"""report.html: one file that needs no network and runs no script."""

from pathlib import Path
from typing import Any

import numpy as np
from jinja2 import Environment, PackageLoader, StrictUndefined

from sumo_bisos._support.arrays import Floats
from sumo_bisos.formats.atomic import atomic_write
from sumo_bisos.report import charts, maps
from sumo_bisos.report.data import EdgeTraffic, ReportData
from sumo_bisos.report.style import clock, data_uri, plot_style

LISTED_BOTTLENECKS = 8
# Name in validation.json, title, unit, factor to that unit, decimals.
MEASURES = (
    ("mean_journey_s", "Mean journey time", "s", 1, 1),
    ("total_journey_s", "Total journey time", "h", 1 / 3600, 1),
    ("mean_wait_s", "Mean wait to enter", "s", 1, 1),
    ("mean_time_loss_s", "Mean time loss on the road", "s", 1, 1),
    ("distance_km", "Distance", "km", 1, 0),
    ("co2_kg", "CO₂", "kg", 1, 0),
    ("teleports", "Teleports", "", 1, 1),
    ("unfinished", "Unfinished vehicles", "", 1, 1),
)


def write_report(path: Path, data: ReportData) -> None:
    environment = Environment(
        loader=PackageLoader("sumo_bisos.report"), autoescape=True, undefined=StrictUndefined,
        trim_blocks=True, lstrip_blocks=True,
    )  # fmt: skip
    environment.filters |= {"number": _number, "percent": _percent, "clock": clock}
    worst = [int(edge) for edge in np.argsort(-data.after.time_loss_s, kind="stable")[:LISTED_BOTTLENECKS]]
    worst = [edge for edge in worst if data.after.time_loss_s[edge] > 0]
    with plot_style():
        pictures = {name: data_uri(figure) for name, figure in _figures(data, worst).items()}
    page = environment.get_template("report.html").render(
        data=data, v=data.validation, measures=MEASURES, pictures=pictures, worst=worst
    )
    with atomic_write(path) as file:
        file.write(page)


def _figures(data: ReportData, worst: list[int]) -> dict[str, Any]:
    routes, before, after = data.validation["routes"], data.before, data.after
    network = maps.NetworkMap(data.edge_shapes, after.vehicles + (before.vehicles if before else 0) > 0)
    figures = {
        "seeds": charts.journeys_by_seed(routes),
        "over_time": charts.vehicles_over_time(data.time_s, data.under_way, routes),
        "flow": network.figure(
            before.vehicles if before else None, after.vehicles, "vehicles", (maps.FLOW, maps.FLOW_CHANGE)
        ),
        "delay": network.figure(
            _lost_min(before) if before else None, _lost_min(after), "minutes lost",
            (maps.DELAY, maps.DELAY_CHANGE), worst,
        ),
    }  # fmt: skip
    if len(data.gain_s):
        threshold_s = data.validation["comparisons"][data.reference]["drivers"]["threshold_s"]
        figures["gains"] = charts.gains_and_losses(data.gain_s, threshold_s)
    if len(data.model_s):
        figures["model"] = charts.model_against_simulation(data.model_s, data.simulated_s)
    if data.summary.get("history"):
        figures["solver"] = charts.solver_convergence(data.summary["history"])
    if "ue" in routes:
        figures["ue"] = charts.equilibrium_convergence(routes["ue"]["convergence"]["history"], routes)
    return figures


def _lost_min(traffic: EdgeTraffic) -> Floats:
    return traffic.time_loss_s / 60


def _number(value: float, decimals: int = 0, sign: str = "") -> str:
    return f"{round(value, decimals) + 0.0:{sign},.{decimals}f}".replace("-", "\N{MINUS SIGN}")


def _percent(share: float, decimals: int = 1, sign: str = "") -> str:
    return _number(100 * share, decimals, sign) + "%"
