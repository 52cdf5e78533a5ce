"""The four figures of paper_experiments.py, each with a panel a network."""

from __future__ import annotations

from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import LogLocator

if TYPE_CHECKING:
    from paper_experiments import Study

    from sumo_bisos.assignment.interface import Progress

COLOURS = {
    "bisos-paper": "#0072b2",
    "bisos": "#009e73",
    "frank-wolfe": "#d55e00",
    "frank-wolfe-integer": "#cc79a7",
}
SHADES = ("#9ecae1", "#4292c6", "#08519c", "#000000")
MOST_POINTS = 500
COLUMNS = 3


def _points(study: Study, rows: list[Progress]) -> tuple[list[float], list[float]]:
    effort = [row.route_computations / study.vehicles for row in rows]
    return effort, [100 * study.excess(row) for row in rows]


def _curve(axes: Axes, study: Study, run: list[Progress], label: str, colour: str) -> None:
    rows = [*run[:: len(run) // MOST_POINTS + 1], run[-1]]
    style = "--" if label == "frank-wolfe-integer" else "-"
    axes.plot(*_points(study, rows), style, color=colour, label=label, marker="o", markevery=[-1], ms=4)


def _ends(axes: Axes, study: Study, option: str, symbol: str) -> None:
    runs = study.varied[option]
    effort, excess = _points(study, [run[-1] for run in runs.values()])
    axes.plot(effort, excess, "o-", color=COLOURS["bisos-paper"], label=f"bisos-paper, by {symbol}")
    for value, *point in zip(runs, effort, excess, strict=True):
        axes.annotate(f"{value:g}", (point[0], point[1]), xytext=(4, 4), textcoords="offset points", size=8)
    axes.margins(0.12)


def _logarithmic(axes: Axes) -> None:
    axes.set_xscale("symlog", linthresh=0.01, linscale=0.5)
    axes.set_yscale("log")
    axes.set_xlim(left=0)
    for axis in axes.xaxis, axes.yaxis:
        axis.set_major_formatter("{x:g}")
    axes.axhline(1, color="grey", linewidth=0.8, linestyle=":")
    low, high = axes.get_ylim()
    if high < 30 * low:
        axes.yaxis.set_major_locator(LogLocator(subs=(1, 2, 5)))
    axes.tick_params(which="minor", labelleft=False)
    axes.tick_params(labelsize=8)


def convergence(axes: Axes, study: Study) -> None:
    for method, colour in COLOURS.items():
        _curve(axes, study, study.methods[method], method, colour)
    _logarithmic(axes)


def thresholds(axes: Axes, study: Study) -> None:
    _ends(axes, study, "threshold", "TH")
    for method, marker in ("bisos", "D"), ("frank-wolfe", "s"), ("frank-wolfe-integer", "x"):
        axes.plot(*_points(study, study.methods[method][-1:]), marker, color=COLOURS[method], label=method)
    _logarithmic(axes)


def step_sizes(axes: Axes, study: Study) -> None:
    for (size, run), colour in zip(study.varied["step_size"].items(), SHADES, strict=True):
        _curve(axes, study, run, f"sigma = {size}", colour)
    _logarithmic(axes)


def failed_attempts(axes: Axes, study: Study) -> None:
    _ends(axes, study, "failed_attempts", "FAL")


FIGURES: dict[str, tuple[str, Callable[[Axes, Study], None]]] = {
    "convergence": ("Convergence against route computations", convergence),
    "threshold": ("Quality against effort, by threshold", thresholds),
    "step-size": ("Convergence of bisos-paper by step size", step_sizes),
    "failed-attempts": ("Quality against effort, by failed-attempts limit", failed_attempts),
}


def draw_figures(studies: list[Study], folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    for number, (name, (title, draw)) in enumerate(FIGURES.items(), 1):
        shown = [study for study in studies if study.varied or draw is convergence]
        if not shown:
            continue
        rows, columns = -(-len(shown) // COLUMNS), min(len(shown), COLUMNS)
        figure = Figure((2.8 * columns + 2.4, 2.6 * rows + 0.7), layout="constrained")
        for at, study in enumerate(shown):
            axes = figure.add_subplot(rows, columns, at + 1)
            draw(axes, study)
            axes.set_title(study.name, size=10)
            axes.spines[["top", "right"]].set_visible(False)
        figure.supylabel("Above the optimum (%)", size=10)
        figure.supxlabel("Route computations per vehicle", size=10)
        figure.suptitle(f"Figure {number}. {title}", size=11)
        figure.legend(*figure.axes[0].get_legend_handles_labels(), loc="outside right center", frameon=False)
        figure.savefig(folder / f"figure-{number}-{name}.png", dpi=100)
