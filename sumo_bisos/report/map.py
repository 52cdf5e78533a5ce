"""The report's map. Bokeh draws, pans and zooms it, and templates/map.js fills it from the packed data."""

import base64
import gzip
import json
from collections.abc import Sequence
from importlib.resources import files
from typing import Any

import numpy as np
from bokeh.embed import json_item
from bokeh.models import ColumnDataSource, PanTool, Plot, Range1d, WheelZoomTool, glyphs
from bokeh.resources import Resources

from sumo_bisos._support.arrays import Floats
from sumo_bisos.report.data import ReportData
from sumo_bisos.report.style import INK

MOST_CELLS = 600_000  # used roads times slices; beyond that slices are joined, so that the page stays light


def map_scripts() -> list[str]:
    own = files("sumo_bisos.report").joinpath("templates", "map.js").read_text("utf-8")
    return [*Resources(mode="inline", components=["bokeh"], log_level="warn").js_raw, own]


def packed_map(data: ReportData, bottlenecks: Sequence[int]) -> str:
    """Return all that the map shows as JSON, gzipped and in Base64, so that no name can be read as markup.

    The roads that carry traffic come first, and only they have names and figures.
    """
    sides = {"after": data.after} | ({"before": data.before} if data.before else {})
    is_used = np.any([table.any(axis=1) for side in sides.values() for table in side], axis=0)
    order, used = np.argsort(~is_used, kind="stable"), np.flatnonzero(is_used)
    place = np.argsort(order)
    slice_s = data.slice_s * max(-(-len(used) * len(data.slice_begin_s) // MOST_CELLS), 1)
    numbers, starts = np.unique(data.slice_begin_s // slice_s, return_index=True)
    points_dm = np.rint(10 * np.concatenate([data.streets[edge].shape for edge in order])).astype(np.int64)

    def by_slice(table: Floats) -> list[list[int]]:
        return np.rint(np.add.reduceat(table[used], starts, axis=1).T).astype(np.int64).tolist()

    content = {
        "plot": json_item(_plot()),
        "pointCounts": [len(data.streets[edge].shape) for edge in order],
        "stepsDm": np.diff(points_dm, axis=0, prepend=0).T.tolist(),  # which pack better than positions
        "ids": [data.edge_ids[edge] for edge in used],
        "names": [data.streets[edge].name for edge in used],
        "sliceS": slice_s,
        "beginsS": (numbers * slice_s).tolist(),
        "sides": {
            name: {"flow": by_slice(side.vehicles), "delay": by_slice(side.time_loss_s)}
            for name, side in sides.items()
        },
        "bottlenecks": place[list(bottlenecks)].tolist(),
        "routes": [[place[route].tolist() for route in each.routes] for each in data.travellers],
    }
    text = json.dumps(content, separators=(",", ":"))
    return base64.b64encode(gzip.compress(text.encode(), 6, mtime=0)).decode()


def _plot() -> Plot:
    """Return a bare plot with empty layers, which the script finds by their names."""
    zoom = WheelZoomTool(maintain_focus=False)
    plot = Plot(
        name="plot",
        x_range=Range1d(),
        y_range=Range1d(),
        toolbar_location=None,
        sizing_mode="stretch_both",
        min_border=0,
        outline_line_color=None,
        lod_threshold=None,
    )
    plot.add_tools(PanTool(), zoom)
    plot.toolbar.active_scroll = zoom
    stroke: dict[str, Any] = {"line_color": "colour", "line_width": "width", "line_join": "round"}
    for name in "network", "traffic", "routes":
        source = ColumnDataSource({column: [] for column in ("xs", "ys", "colour", "width")}, name=name)
        plot.add_glyph(source, glyphs.MultiLine(xs="xs", ys="ys", line_cap="round", **stroke))
    marks = ColumnDataSource({"x": [], "y": [], "text": []}, name="marks")
    plot.add_glyph(marks, glyphs.Scatter(x="x", y="y", size=17, fill_color=INK, line_color="white"))
    letters: dict[str, Any] = {"text_color": "white", "text_font_size": "11px", "text_font_style": "bold"}
    plot.add_glyph(marks, glyphs.Text(x="x", y="y", text="text", anchor="center", **letters))
    return plot
