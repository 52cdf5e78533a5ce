"""Knowing our files where a folder has no record of them, as releases up to 0.2.0 kept none.

Such a file is ours if a file that we wrote with it vouches for it, both have the very form in which we write
them, and it is no younger than that file.
"""

import mmap
import re
from pathlib import Path

from sumo_bisos.formats.json_files import read_json

_LONGEST_WRITING_S = 60  # between the files of one result, or of one copy of it
_XML = rb'<\?xml version="1\.0" encoding="UTF-8"\?>\n'
_OPTION = rb'    <(?!net-file value="(?!/|\w:|\\))[\w.-]+ value="[^"]*"/>\n'  # the network by its whole path
_ROWS = rb"(?:[^,\n]*+,[^\n]*+\n)*+"
_FORMS = {
    "summary.json": rb'\{\n  "format_version": 1,\n.*\n    "sumo-bisos": ".*\n\}\n',
    "validation.json": rb'\{\n  "format_version": 1,\n.*\n  "comparisons": .*\n\}\n',
    "report.html": rb"\s*<!(?i:doctype) html>.*<footer>Made by sumo-bisos .*</html>\s*",
    "vehicles.csv": rb"id,guided,rerouted,model_time_before_s,model_time_s\n" + _ROWS,
    "closings.csv": rb"edge,begin_s,end_s,vehicles,time_saved_s,vehicle_ids(?:,from_edge)?\n" + _ROWS,
    "tolls.csv": rb"edge,toll_s(?:,toll_money)?(?:,from_edge,begin_s,end_s)?\n" + _ROWS,
    "routes.csv": rb"origin,destination,vehicles,nodes\n" + _ROWS,
    "links.csv": rb"init_node,term_node,flow,saturation,[\w,]+\n" + _ROWS,
    "sweep.csv": rb"[\w,]+,baseline,verdict,gain,[\w,]+\n" + _ROWS,
    ".sumocfg": _XML + rb"<configuration>\n(?:" + _OPTION + rb")++</configuration>\n",
    ".xml": _XML + rb"<(routes|additional|meandata|viewsettings)(?:/>|>\n.*</\1>)\n",
    ".gz": rb"\x1f\x8b\x08\0\0\0\0\0.*",  # packed without a name or a date
    ".png": rb"\x89PNG.{0,200}Matplotlib.*",
}
_VOUCHERS = {"report.html": "validation.json", "sweep.png": "sweep.csv"}
_VOUCH_FOR_THEMSELVES = ("summary.json", *_VOUCHERS.values())


def is_unrecorded_output(file: Path) -> bool:
    try:
        return _has_our_form(file) and any(
            _has_our_form(voucher) and file.stat().st_mtime < voucher.stat().st_mtime + _LONGEST_WRITING_S
            for voucher in _vouchers(file)
        )
    except (OSError, ValueError, KeyError, TypeError):  # of a voucher that is missing, empty or not ours
        return False


def _has_our_form(path: Path) -> bool:
    form = _FORMS.get(path.name) or _FORMS[path.suffix]
    with path.open("rb") as file, mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ) as content:
        return bool(re.fullmatch(form, content, re.DOTALL))


def _vouchers(file: Path) -> list[Path]:
    if file.name in (*_VOUCH_FOR_THEMSELVES, *_VOUCHERS):
        return [file.with_name(_VOUCHERS.get(file.name, file.name))]
    if file.suffix == ".sumocfg" and file.stem != "optimized":
        return [file]
    summary = file.with_name("summary.json")
    if summary.exists() and file.name in _files_of_result(summary):
        return [summary]
    # Our configurations name our own files by their bare names, and the user's by whole paths.
    named = re.compile(rb'-files? value="(?:[^"]*,)?' + re.escape(file.name.encode()) + rb'[,"]')
    configs = (
        file.with_name(f"{stem}.sumocfg") for stem in (file.name.split(".")[0], "trips", "own", "replay")
    )
    return [
        config
        for config in filter(Path.exists, configs)
        if file.name == f"{config.stem}.skipped.rou.xml" or named.search(config.read_bytes())
    ]


def _files_of_result(summary_file: Path) -> set[str]:
    """Return the files that were written with this summary, but for those that its configuration names."""
    summary = read_json(summary_file)
    if "inputs_sha256" not in summary:
        return {"routes.csv", "links.csv"}
    names = {"optimized.sumocfg", "edges.xml", "vehicles.csv", "closings.csv", "tolls.csv", "tolls.xml"}
    if summary["skipped"]:
        names.add("skipped.rou.xml")
    if (summary.get("dynamic") or {}).get("relative_gap") is not None:
        names.add("convergence.png")
    return names
