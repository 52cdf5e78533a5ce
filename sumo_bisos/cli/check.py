"""`sumo-bisos check`."""

import json
from pathlib import Path
from typing import Annotated

from typer import Exit, Option

from sumo_bisos.cli import arguments
from sumo_bisos.cli.terminal import listening
from sumo_bisos.results.settings import parse_settings

_FAILURES = {
    "regressed": "regressed",
    "implausible": "fell further than better routes can explain. If that is right, use --update",
}


def command(
    config: arguments.ConfigArgument,
    expect: Annotated[Path, Option(metavar="FILE", help="The expected figures.")],
    update: Annotated[bool, Option("--update", help="Write today's figures to the file.")] = False,
    output: arguments.Output = None,
    settings: arguments.Settings = None,
    seeds: Annotated[str | None, Option(metavar="N,N", help="SUMO seeds. Default: the file's.")] = None,
    jobs: arguments.Jobs = None,
    as_json: arguments.Json = False,
) -> None:
    """Compare model and simulated figures with a file, and exit with 1 on a regression."""
    from sumo_bisos.workflows.check import check

    with listening():
        findings = check(
            config,
            expect,
            update=update,
            settings=parse_settings(settings or ()),
            seeds=None if seeds is None else arguments.parse_seeds(seeds),
            jobs=jobs,
            output_dir=output,
        )
    failures = [
        f"{names} {what}"
        for status, what in _FAILURES.items()
        if (names := ", ".join(each.figure for each in findings if each.status == status))
    ]
    if as_json:
        listed = [finding._asdict() for finding in findings]
        print(json.dumps({"format_version": 1, "passed": not failures, "findings": listed}, indent=2))
    else:
        rows = [["Figure", "Expected", "Actual", "Change", "Allowed", ""]]
        for name, expected, actual, allowed, status in findings:
            change = None if expected is None or actual is None else actual - expected
            rows.append(
                [name, _number(expected), _number(actual), _number(change, "+"), _number(allowed), status]
            )
        print(arguments.table(rows))
        print(f"Wrote {expect}." if update else f"Failed: {'; '.join(failures)}." if failures else "Passed.")
    if failures and not update:
        raise Exit(1)


def _number(value: float | None, sign: str = "") -> str:
    decimals = 0 if not value or value == round(value) else 4 if abs(value) < 1 else 1
    return "" if value is None else f"{value:{sign},.{decimals}f}"
