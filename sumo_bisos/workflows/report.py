"""The files of a finished comparison: its figures, its tables and its page."""

from pathlib import Path
from typing import Any

from sumo_bisos._support.progress import log_progress
from sumo_bisos.formats.json_files import write_json
from sumo_bisos.report.data import ReportData
from sumo_bisos.results.measured import ReportFiles, write_measured


def write_findings(draft: Path, files: ReportFiles, data: ReportData) -> dict[str, Any]:
    """Return the content of the JSON file."""
    from sumo_bisos.report.page import write_report  # Matplotlib is slow to import

    log_progress("report")
    write_measured(draft, files, data)
    write_report(draft / files.page, data, files.names)
    return write_json(draft / files.figures, data.figures | data.drawn_figures)


def short_name(source: Path) -> str:
    source = source.absolute()
    return f"{source.parent.name}/{source.name}"
