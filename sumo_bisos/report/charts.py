"""The report's charts."""

from collections.abc import Mapping, Sequence
from textwrap import fill
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator, MultipleLocator, PercentFormatter

from sumo_bisos._support.arrays import Floats
from sumo_bisos.assignment.dynamic.search import Step
from sumo_bisos.report.style import BAD, FAINT, GOOD, INK, OPTIMIZED, baseline_colour, clock

_HALF = (5.4, 3.3)  # inches
_TICK_MINUTES = (1, 2, 5, 10, 15, 30, 60, 120, 240, 720)


def _colours(routes: Mapping[str, Any]) -> dict[str, str]:
    return {name: baseline_colour(at - 1) if at else OPTIMIZED for at, name in enumerate(routes)}


def _title(figures: Mapping[str, Any]) -> str:
    return fill(figures["title"], 22, max_lines=2, placeholder="…")


def _chart(x: str, y: str) -> tuple[Figure, Axes]:
    figure = Figure(_HALF)
    return figure, figure.add_subplot(xlabel=x, ylabel=y)


def journeys_by_seed(routes: Mapping[str, Any]) -> Figure:
    figure, axes = _chart("mean journey time (s); one dot a seed", "")
    for row, (name, colour) in enumerate(_colours(routes).items()):
        times_s = [run["mean_journey_s"] for run in routes[name]["by_seed"]]
        if times_s:
            axes.barh(row, np.mean(times_s), 0.56, color=colour, alpha=0.3)
            axes.plot(
                times_s, np.full(len(times_s), row), "o", color=colour, markersize=5, markeredgecolor="white"
            )
        axes.annotate(
            f"{np.mean(times_s):,.1f} s" if times_s else "gridlock",
            (0, row),
            (6, 0),
            textcoords="offset points",
            va="center",
            weight="bold",
        )
    axes.set_yticks(range(len(routes)), [_title(each) for each in routes.values()], color=INK)
    axes.set_ylim(len(routes) - 0.5, -0.5)
    axes.grid(False, axis="y")
    return figure


def vehicles_over_time(
    time_s: Sequence[float], under_way: Mapping[str, Sequence[float]], routes: Mapping[str, Any]
) -> Figure:
    figure, axes = _chart("", "vehicles")
    colours = _colours(routes)
    lines = [
        axes.plot(time_s, vehicles, color=colours[name], linewidth=1.3 if at else 2.2, zorder=3 - bool(at))[0]
        for at, (name, vehicles) in enumerate(under_way.items())
    ]
    step = next((each for each in _TICK_MINUTES if each * 60 * 7 >= np.ptp(time_s)), np.ptp(time_s) / 360)
    axes.xaxis.set_major_locator(MultipleLocator(step * 60))
    axes.xaxis.set_major_formatter(clock)
    axes.set_ylim(bottom=0)
    axes.legend(lines, [_title(routes[name]) for name in under_way])
    return figure


def gains_and_losses(gain_s: Floats, threshold_s: float) -> Figure:
    figure, axes = _chart("time saved (s); the outer bars hold all beyond them", "vehicles")
    width_s = threshold_s * max(1, round(np.percentile(np.abs(gain_s), 99) / threshold_s / 20))
    low, high = np.percentile(gain_s, (0.5, 99.5)) / width_s
    bounds = np.arange(min(np.floor(low), -3), max(np.ceil(high), 3) + 1) * width_s
    counts, _ = np.histogram(np.clip(gain_s, bounds[0], bounds[-1]), bounds)
    middles = bounds[:-1] + width_s / 2
    colours = np.select([middles > threshold_s, middles < -threshold_s], [GOOD, BAD], "#aab3bc")
    axes.bar(middles, counts, width_s * 0.88, color=colours)
    return figure


def model_against_simulation(model_s: Floats, simulated_s: Floats) -> Figure:
    figure, axes = _chart("model travel time (s)", "simulated journey time (s)")
    opacity = float(np.clip(15 / np.sqrt(len(model_s)), 0.03, 0.8))
    axes.plot(
        model_s,
        simulated_s,
        ".",
        color=OPTIMIZED,
        alpha=opacity,
        markersize=5,
        markeredgewidth=0,
        rasterized=True,
    )
    axes.axline((0, 0), slope=1, color=FAINT, linewidth=1, linestyle="--")
    top_s = max(np.percentile(model_s, 99.5), np.percentile(simulated_s, 99.5), 1.0) * 1.1
    axes.set(xlim=(0, top_s), ylim=(0, top_s))
    return figure


def solver_convergence(history: Sequence[Mapping[str, Any]]) -> Figure:
    figure, axes = _chart("route computations", "model travel time (h)")
    work = [row["route_computations"] for row in history]
    total_h = np.array([row["total_travel_time"] for row in history]) / 3600
    bound_h = np.array([row["lower_bound"] or np.nan for row in history]) / 3600
    marker = "o" if len(history) < 10 else ""
    axes.plot(work, total_h, color=OPTIMIZED, linewidth=2, marker=marker, label="routes")
    axes.plot(work, bound_h, color=FAINT, linestyle="--", marker=marker, label="lower bound")
    axes.set_ylim(bottom=max(axes.get_ylim()[0], total_h.min() - max(np.ptp(total_h), total_h.min() / 50)))
    axes.legend()
    return figure


def equilibrium_convergence(routes: Mapping[str, Any]) -> Figure:
    figure, axes = _chart("iteration of duaIterate.py", "mean journey time (s)")
    lines, colours = {}, _colours(routes)
    for name, each in routes.items():
        if history := each.get("convergence", {}).get("history"):
            steps, times_s = ([row[column] for row in history] for column in ("iteration", "mean_journey_s"))
            lines[_title(each)] = axes.plot(steps, times_s, "o-", color=colours[name], markersize=4)[0]
        elif name == "optimized":
            lines[_title(each)] = axes.axhline(each["mean"]["mean_journey_s"], color=OPTIMIZED, linewidth=2)
    axes.xaxis.set_major_locator(MaxNLocator(integer=True))
    axes.legend(lines.values(), lines.keys())
    return figure


def gap_by_iteration(steps: Sequence[Step]) -> Figure:
    """Plot the dynamic equilibrium's gap, with a line for each window of the day."""
    figure, axes = _chart("iteration", "relative gap in the lean loader")
    windows: dict[float, list[float]] = {}
    for step in steps:
        windows.setdefault(step.begin_s, []).append(step.relative_gap or 0.0)
    for at, (begin_s, gaps) in enumerate(windows.items()):
        axes.plot(
            gaps, ".-", color=baseline_colour(at - 1) if at else OPTIMIZED, label=f"from {clock(begin_s)}"
        )
    axes.set_ylim(bottom=0)
    axes.xaxis.set_major_locator(MaxNLocator(integer=True))
    axes.yaxis.set_major_formatter(PercentFormatter(1))
    if len(windows) > 1:
        axes.legend(ncols=len(windows) // 8 + 1, fontsize="small")
    return figure


def gain_against_option(rows: Sequence[Mapping[str, Any]], varied: Sequence[str]) -> Figure:
    """Plot a sweep: a panel for each baseline, and a line for each value of the options after the first."""
    baselines = list(dict.fromkeys(row["baseline"] for row in rows))
    figure = Figure((_HALF[0] * len(baselines) + 0.8, 3.9))
    panels = figure.subplots(1, len(baselines), sharey=True, squeeze=False)[0]
    numeric = all(type(row[varied[0]]) in (int, float) for row in rows)
    for axes, baseline in zip(panels, baselines, strict=True):
        lines: dict[str, list[Mapping[str, Any]]] = {}
        for row in (row for row in rows if row["baseline"] == baseline):
            lines.setdefault(", ".join(f"{name} {row[name]}" for name in varied[1:]), []).append(row)
        for at, (label, points) in enumerate(lines.items()):
            points = sorted(points, key=lambda row: row[varied[0]]) if numeric else points
            gain, high = (
                np.array([row.get(name) for row in points], np.float64) for name in ("gain", "gain_high")
            )
            x = [row[varied[0]] if numeric else str(row[varied[0]]).lower() for row in points]
            colour = baseline_colour(at - 1) if at else OPTIMIZED
            axes.errorbar(x, gain, np.nan_to_num(high - gain), fmt="o-", color=colour, capsize=3, label=label)
        axes.axhline(0, color=FAINT, linewidth=1)
        axes.yaxis.set_major_formatter(PercentFormatter(1))
        axes.set(title=f"Against {baseline}", xlabel=varied[0].replace("_", "-"))
    panels[0].set_ylabel("journey time saved, with 95% interval")
    if len(varied) > 1:
        panels[0].legend()
    return figure
