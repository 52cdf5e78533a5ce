"""The arguments and tables that the commands which run SUMO share."""

from collections.abc import Sequence
from dataclasses import fields
from pathlib import Path
from typing import Annotated, Any

from typer import Argument, Context, Option
from typer.core import TyperCommand

from sumo_bisos._options import BASELINES, DEFAULT_BASELINES, SimulationOptions, ValidateOptions
from sumo_bisos._support.errors import InputError

SEEDS = ",".join(map(str, ValidateOptions.seeds))
USUAL_BASELINES = ",".join(DEFAULT_BASELINES)

ConfigArgument = Annotated[Path, Argument(metavar="CFG", help="The scenario's .sumocfg.")]
Output = Annotated[
    Path | None, Option("-o", "--output-dir", metavar="DIR", help="The output folder. Default: <name>.bisos.")
]
Seeds = Annotated[str, Option(metavar="N,N", help="SUMO seeds, the same for all routes.")]
BaselineNames = Annotated[
    str,
    Option("--baseline", metavar="NAMES", help=f"What to compare with: {', '.join(BASELINES)}, or files."),
]
Iterations = Annotated[int, Option(metavar="N", help="Iterations of duaIterate.py.")]
FullCo2 = Annotated[bool, Option("--full-co2", help="Measure every vehicle's CO2 in every run.")]
Jitter = Annotated[float, Option(metavar="SECONDS", help="Shift each departure by up to this, either way.")]
Jobs = Annotated[int | None, Option(metavar="N", help="Simulations at once. Default: one a core.")]
Scheduler = Annotated[str | None, Option(metavar="ADDRESS", help="Simulate on this Dask cluster.")]
Settings = Annotated[
    list[str] | None, Option("--set", metavar="NAME=VALUE", help="An option of optimize. May be repeated.")
]
Json = Annotated[bool, Option("--json", help="Print the result to stdout as JSON.")]


class GroupedCommand(TyperCommand):
    """Lists its options under the headings that their `rich_help_panel` names, also in plain text."""

    def format_options(self, ctx: Any, formatter: Any) -> None:
        groups: dict[str, list[tuple[str, str]]] = {}
        for each in self.get_params(ctx):
            usual = "Arguments" if each.param_type_name == "argument" else "Options"
            if record := each.get_help_record(ctx):
                groups.setdefault(getattr(each, "rich_help_panel", None) or usual, []).append(record)
        for heading, records in groups.items():
            with formatter.section(heading):
                formatter.write_dl(records)


def listed(text: str) -> list[str]:
    return [item.strip() for item in text.split(",") if item.strip()]


def parse_seeds(text: str) -> list[int]:
    try:
        return [int(item) for item in listed(text)]
    except ValueError:
        raise InputError(f"--seeds is '{text}'. Give whole numbers, such as 1,2,3.") from None


def simulation_options(context: Context) -> dict[str, Any]:
    """Return those of a command's values that are fields of `SimulationOptions`."""
    given = {each.name: context.params[each.name] for each in fields(SimulationOptions)}
    return given | {"seeds": parse_seeds(given["seeds"])}


def parse_seconds(name: str, text: str | None) -> float | None:
    from sumo_bisos.formats.xml import parse_time

    try:
        return None if text is None else parse_time(text)
    except ValueError:
        raise InputError(f"--{name} is '{text}'. Give seconds, or h:m:s.") from None


def labelled(rows: Sequence[tuple[str, str]]) -> str:
    width = max(len(label) for label, _ in rows)
    return "\n".join(f"{label:<{width}}  {value}" for label, value in rows)


def table(rows: Sequence[Sequence[str]]) -> str:
    """Return the rows in columns, all but the first aligned to the right."""
    first, *others = (max(map(len, column)) for column in zip(*rows, strict=True))
    lines = ([row[0].ljust(first), *map(str.rjust, row[1:], others)] for row in rows)
    return "\n".join("  ".join(line).rstrip() for line in lines)
