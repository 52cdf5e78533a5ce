"""report.html: one file that needs no network."""

import base64
import hashlib
from pathlib import Path
from typing import Any

import numpy as np
from jinja2 import Environment, PackageLoader, StrictUndefined

from sumo_bisos.report import charts
from sumo_bisos.report.data import EdgeTraffic, ReportData
from sumo_bisos.report.map import map_scripts, packed_map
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
        loader=PackageLoader("sumo_bisos.report"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters |= {"number": _number, "percent": _percent, "clock": clock}
    before, after = (side and EdgeTraffic(*np.sum(side, axis=2)) for side in (data.before, data.after))
    assert after
    worst = [int(edge) for edge in np.argsort(-after.time_loss_s, kind="stable")[:LISTED_BOTTLENECKS]]
    worst = [edge for edge in worst if after.time_loss_s[edge] > 0]
    with plot_style():
        pictures = {name: data_uri(figure) for name, figure in _figures(data).items()}
    scripts = map_scripts()
    page = environment.get_template("report.html").render(
        data=data,
        v=data.validation,
        measures=MEASURES,
        pictures=pictures,
        worst=worst,
        before=before,
        after=after,
        map=packed_map(data, worst),
        scripts=scripts,
        allowed=map(_digest, scripts),
    )
    path.write_text(page, "utf-8", newline="")


def _digest(script: str) -> str:
    """Return the name by which the page's security policy lets this script run, and no other."""
    return (
        "sha256-" + base64.b64encode(hashlib.sha256(script.replace("\r\n", "\n").encode()).digest()).decode()
    )


def _figures(data: ReportData) -> dict[str, Any]:
    routes = data.validation["routes"]
    figures = {
        "seeds": charts.journeys_by_seed(routes),
        "over_time": charts.vehicles_over_time(data.time_s, data.under_way, routes),
    }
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


def _number(value: float, decimals: int = 0, sign: str = "") -> str:
    return f"{round(value, decimals) + 0.0:{sign},.{decimals}f}".replace("-", "\N{MINUS SIGN}")


def _percent(share: float, decimals: int = 1, sign: str = "") -> str:
    return _number(100 * share, decimals, sign) + "%"
