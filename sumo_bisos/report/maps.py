"""Maps of the network before, after, and their difference."""

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.colors import Colormap, LinearSegmentedColormap, Normalize
from matplotlib.figure import Figure

from sumo_bisos._support.arrays import Bools, Floats
from sumo_bisos.report.style import BAD, GOOD, INK, OPTIMIZED

FLOW = LinearSegmentedColormap.from_list("flow", ["#c4dcef", "#3f94d1", "#08306b"])
DELAY = LinearSegmentedColormap.from_list("delay", ["#f7e3b0", "#ef8a2c", "#8f1113"])
FLOW_CHANGE = LinearSegmentedColormap.from_list("flow change", ["#b36a00", "#e4e4e4", OPTIMIZED])
DELAY_CHANGE = LinearSegmentedColormap.from_list("delay change", [GOOD, "#e4e4e4", BAD])
_TOP_PERCENTILE = 98  # one extreme edge must not wash out the rest
_WIDTH_IN = 11.0


class NetworkMap:
    """Draws values by edge, framed on the edges that carry traffic."""

    def __init__(self, shapes: Sequence[Floats], used: Bools) -> None:
        self._edge = np.repeat(np.arange(len(shapes)), [max(len(shape) - 1, 0) for shape in shapes])
        starts, ends = np.concatenate([s[:-1] for s in shapes]), np.concatenate([s[1:] for s in shapes])
        self._used = used if used[self._edge].any() else np.ones_like(used)
        points = np.concatenate([starts[self._used[self._edge]], ends[self._used[self._edge]]])
        size_m = max(np.ptp(points, axis=0).max(), 1.0)
        self._low, self._high = points.min(axis=0) - size_m / 25, points.max(axis=0) + size_m / 25
        self._thickness = float(np.clip(22 / np.sqrt(self._used.sum()), 0.25, 1.0))
        along = ends - starts
        right = along[:, ::-1] * (1, -1) / np.maximum(np.hypot(*along.T), 1e-9)[:, None]
        # Moved to the right, so that the two directions of a road can be told apart.
        self._segments = np.stack([starts, ends], axis=1) + right[:, None] * size_m * self._thickness / 260
        self._middles = [(shape[(len(shape) - 1) // 2] + shape[len(shape) // 2]) / 2 for shape in shapes]

    def figure(
        self,
        before: Floats | None,
        after: Floats,
        unit: str,
        colours: tuple[Colormap, Colormap],
        marks: Sequence[int] = (),
    ) -> Figure:
        """Return the maps side by side. The edges of `marks` are numbered on the optimized one."""
        sides = {"Optimized": after} if before is None else {"Before": before, "Optimized": after}
        width_m, height_m = self._high - self._low
        figure = Figure((_WIDTH_IN, float(np.clip(_WIDTH_IN / 3 * height_m / width_m, 1.2, 5.0)) + 1.0))
        axes = figure.subplots(1, 1 if before is None else 3, squeeze=False)[0]
        scale = Normalize(0, self._top(*sides.values()))
        for panel, (title, values) in zip(axes, sides.items(), strict=False):
            lines = self._draw(panel, title, values, colours[0], scale)
        bars = [(lines, list(axes[: len(sides)]), unit, "max")]
        for number, edge in enumerate(marks, 1):
            panel.annotate(
                str(number), tuple(self._middles[edge]), (9, 9), textcoords="offset points",
                ha="center", va="center", color="white", size=7,
                bbox={"boxstyle": "circle,pad=0.2", "color": INK},
                arrowprops={"arrowstyle": "-", "color": INK, "linewidth": 0.6, "shrinkB": 0},
            )  # fmt: skip
        if before is not None:
            top = self._top(np.abs(after - before))
            lines = self._draw(axes[2], "Change", after - before, colours[1], Normalize(-top, top))
            bars.append((lines, [axes[2]], f"change in {unit}", "both"))
        for lines, panels, label, beyond in bars:
            bar = figure.colorbar(
                lines,
                ax=panels,
                location="bottom",
                shrink=0.8,
                aspect=30 * len(panels),
                extend=beyond,
                label=label,
            )
            bar.ax.set_frame_on(False)
        return figure

    def _top(self, *values: Floats) -> float:
        return max(1.0, *(float(np.percentile(each[self._used], _TOP_PERCENTILE)) for each in values))

    def _draw(
        self, axes: Axes, title: str, values: Floats, colours: Colormap, scale: Normalize
    ) -> LineCollection:
        used = self._used[self._edge]
        idle = LineCollection(list(self._segments[~used]), colors="#dde1e5", linewidths=0.7 * self._thickness)
        order = np.flatnonzero(used)[np.argsort(np.abs(values[self._edge[used]]))]
        shown = values[self._edge[order]]
        widths = self._thickness * (0.9 + 1.9 * np.minimum(np.abs(shown) / (scale.vmax or 1.0), 1))
        lines = LineCollection(
            list(self._segments[order]), linewidths=widths, cmap=colours, norm=scale, array=shown
        )
        for each in idle, lines:
            each.set(capstyle="round", rasterized=True)
            axes.add_collection(each, autolim=False)
        axes.set(
            xlim=(self._low[0], self._high[0]),
            ylim=(self._low[1], self._high[1]),
            aspect="equal",
            title=title,
        )
        axes.set_axis_off()
        return lines
