"""The figures and verdicts of SUMO's runs, as text."""

from collections.abc import Iterator
from typing import Any

from sumo_bisos.cli import arguments


def findings_text(summary: dict[str, Any]) -> Iterator[str]:
    from sumo_bisos.report.page import QUANTITIES

    means = [routes["mean"] for routes in summary["routes"].values()]
    rows = [["", *summary["routes"]]]
    for key, title, unit, factor, decimals in QUANTITIES:
        cells = (f"{mean[key] * factor:,.{decimals}f}" if mean else "gridlock" for mean in means)
        rows.append([title.replace("₂", "2") + f" ({unit})" * bool(unit), *cells])
    yield from (arguments.table(rows), "")
    yield from (each["statement"] for each in summary["comparisons"].values())

    first = next(iter(summary["comparisons"].values()))
    if drivers := first.get("drivers"):
        yield (
            f"Against {summary['routes'][first['before']]['label']}, {drivers['winners']:,} vehicles gain "
            f"{drivers['mean_gain_s']:.0f} s on average and {drivers['losers']:,} lose "
            f"{drivers['mean_loss_s']:.0f} s."
        )
    for group, each in first.get("groups", {}).items():
        times = f"{each['optimized']:.1f} s against {each['baseline']:.1f} s"
        yield f"The {each['vehicles']:,} {group} vehicles take {times}."
