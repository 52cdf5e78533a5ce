"""`sumo-bisos compare`."""

import json
from pathlib import Path
from typing import Annotated

from typer import Argument, Context, Option

from sumo_bisos._options import DRIVERS, CompareOptions
from sumo_bisos.api.verdicts import compare
from sumo_bisos.cli import arguments
from sumo_bisos.cli.findings import findings_text
from sumo_bisos.cli.terminal import listening


def command(
    context: Context,
    before: Annotated[Path, Argument(metavar="BEFORE", help="The .sumocfg of the scenario as it is.")],
    after: Annotated[Path, Argument(metavar="AFTER", help="That of the variant, with the same trips.")],
    output: arguments.Output = None,
    drivers: Annotated[
        str, Option(metavar="NAMES", help=f"How both sides choose routes: {', '.join(DRIVERS)}.")
    ] = ",".join(CompareOptions.drivers),
    seeds: arguments.Seeds = arguments.SEEDS,
    ue_iterations: arguments.Iterations = CompareOptions.ue_iterations,
    full_co2: arguments.FullCo2 = False,
    jobs: arguments.Jobs = None,
    scheduler: arguments.Scheduler = None,
    jitter: arguments.Jitter = 0.0,
    as_json: arguments.Json = False,
) -> None:
    """Compare two variants of a network in SUMO, and write a report."""
    options = CompareOptions(
        drivers=arguments.listed(drivers),
        **arguments.simulation_options(context),
    )
    with listening():
        result = compare(before, after, options, output_dir=output)
    lines = [*findings_text(result.summary), f"Report: {result.directory / 'comparison.html'}"]
    print(json.dumps(result.summary, indent=2) if as_json else "\n".join(lines))
