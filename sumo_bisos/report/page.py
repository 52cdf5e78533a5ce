"""The report: one file that needs no network."""

import base64
import hashlib
import re
from collections.abc import Sequence
from importlib.metadata import version
from pathlib import Path
from typing import Any

import numpy as np
from jinja2 import Environment, PackageLoader, StrictUndefined

from sumo_bisos._support.arrays import Floats
from sumo_bisos.report import charts
from sumo_bisos.report.data import ReportData
from sumo_bisos.report.map import map_script, packed_map
from sumo_bisos.report.style import clock, data_uri, plot_style
from sumo_bisos.validation.compare import model_and_simulation

LISTED_ROADS = 6  # in each ranking
# Name in validation.json, title, unit, factor to that unit, decimals.
QUANTITIES = (
    ("mean_journey_s", "Mean journey time", "s", 1, 1),
    ("total_journey_s", "Total journey time", "h", 1 / 3600, 1),
    ("mean_wait_s", "Mean wait to enter", "s", 1, 1),
    ("mean_time_loss_s", "Mean time loss on the road", "s", 1, 1),
    ("distance_km", "Distance", "km", 1, 0),
    ("co2_kg", "CO₂", "kg", 1, 0),
    ("teleports", "Teleports", "", 1, 1),
    ("unfinished", "Unfinished vehicles", "", 1, 1),
)
_BEFORE_UNIT = re.compile(r"(?<=\d) (?=(s|min|h|km|kg|vehicles)\b)")


def write_report(path: Path, data: ReportData, file_names: Sequence[str]) -> None:
    """`file_names` are those of all files that hold its figures."""
    environment = Environment(
        loader=PackageLoader("sumo_bisos.report"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters |= {"number": _number, "percent": _percent, "clock": clock, "prose": _prose}
    whole = {side: traffic.whole_run for side, traffic in data.traffic.items()}
    before, after = whole.get("before"), whole["after"]
    ranked = {"worst": _largest(after.time_loss_s)}
    if before:
        saved_s, added = before.time_loss_s - after.time_loss_s, after.vehicles - before.vehicles
        ranked |= {"gained": _largest(saved_s), "lost": _largest(-saved_s)}
        ranked |= {"busier": _largest(added), "quieter": _largest(-added)}
    measured = [data.edge_index[each["from_edge"]] for each in data.figures.get("measures", ())]
    with plot_style():
        pictures = {name: data_uri(figure) for name, figure in _figures(data).items()}
    script = map_script()
    page = environment.get_template("report.html").render(
        data=data,
        v=data.figures | data.drawn_figures,
        main=data.main,
        quantities=QUANTITIES,
        pictures=pictures,
        roads=list(data.streets.items()),
        ranked=ranked,
        before=before,
        after=after,
        map=packed_map(data, measured),
        script=script,
        script_digest=_digest(script),
        file_names=[name for name in file_names if name != path.name],
        version=version("sumo-bisos"),
    )
    path.write_text(page, "utf-8", newline="")


def _largest(values: Floats) -> list[int]:
    return [int(edge) for edge in np.argsort(-values, kind="stable")[:LISTED_ROADS] if values[edge] > 0]


def _digest(script: str) -> str:
    """Return the name by which the page's security policy lets this script run, and no other."""
    return (
        "sha256-" + base64.b64encode(hashlib.sha256(script.replace("\r\n", "\n").encode()).digest()).decode()
    )


def _figures(data: ReportData) -> dict[str, Any]:
    routes = data.figures["routes"]
    figures = {"seeds": charts.journeys_by_seed(routes)}
    if (under_way := data.drawn_figures["under_way"])["vehicles"]:
        figures["over_time"] = charts.vehicles_over_time(under_way["time_s"], under_way["vehicles"], routes)
    if data.main and data.main["drivers"] and data.journeys:
        figures["gains"] = charts.gains_and_losses(data.journeys.gain_s, data.main["drivers"]["threshold_s"])
    if data.model_time_s:
        times_s = model_and_simulation(data.model_time_s, data.runs["optimized"])
        figures["model"] = charts.model_against_simulation(*times_s)
    if data.summary and data.summary.get("history"):
        figures["solver"] = charts.solver_convergence(data.summary["history"])
    if any("convergence" in each for each in routes.values()):
        figures["ue"] = charts.equilibrium_convergence(routes)
    return figures


def _number(value: float, decimals: int = 0, sign: str = "") -> str:
    return f"{round(value, decimals) + 0.0:{sign},.{decimals}f}".replace("-", "\N{MINUS SIGN}")


def _percent(share: float, decimals: int = 1, sign: str = "") -> str:
    return _number(100 * share, decimals, sign) + "%"


def _prose(text: str) -> str:
    """Keep each number on a line with its unit, and with its sign."""
    text = re.sub(r"(?<= )-(?=[\d.]+%)", "\N{MINUS SIGN}", text)
    return _BEFORE_UNIT.sub("\N{NO-BREAK SPACE}", text.replace("`", ""))
