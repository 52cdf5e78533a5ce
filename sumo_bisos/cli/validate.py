"""`sumo-bisos validate`."""

import json
from pathlib import Path
from typing import Annotated

from typer import Context, Option

from sumo_bisos._options import DEFAULT_BASELINES, ValidateOptions
from sumo_bisos.api.verdicts import ValidationResult, validate
from sumo_bisos.cli import arguments
from sumo_bisos.cli.findings import findings_text
from sumo_bisos.cli.terminal import listening


def command(
    context: Context,
    config: arguments.ConfigArgument,
    output: arguments.Output = None,
    seeds: arguments.Seeds = arguments.SEEDS,
    baselines: arguments.BaselineNames = arguments.USUAL_BASELINES,
    live: Annotated[
        bool, Option("--live", help="Judge live guidance on other days, against navigation.")
    ] = False,
    day: Annotated[Path | None, Option(metavar="CFG", help="With --live: your own other day.")] = None,
    ue_iterations: arguments.Iterations = ValidateOptions.ue_iterations,
    full_co2: arguments.FullCo2 = False,
    jobs: arguments.Jobs = None,
    scheduler: arguments.Scheduler = None,
    jitter: arguments.Jitter = 0.0,
    as_json: arguments.Json = False,
) -> None:
    """Compare the optimized routes with baselines in SUMO, and write a report."""
    is_usual = getattr(context.get_parameter_source("baselines"), "name", "") == "DEFAULT"
    options = ValidateOptions(
        baselines=DEFAULT_BASELINES if is_usual else arguments.listed(baselines),
        live=live,
        day=day,
        **arguments.simulation_options(context),
    )
    with listening():
        result = validate(config, options, output_dir=output)
    print(json.dumps(result.summary, indent=2) if as_json else _text(result))


def _text(result: ValidationResult) -> str:
    summary = result.summary
    lines = list(findings_text(summary))
    if summary["price_of_anarchy"]:
        settling = summary["routes"]["ue"]["convergence"]
        lines.append(
            f"Price of anarchy: {summary['price_of_anarchy']:.3f}, the total time of ue over that of these "
            "routes. It includes what duaIterate.py falls short of a true equilibrium.\n"
            f"After {settling['iterations']} iterations, ue varies by {settling['deviation']:.1%} "
            f"and has a relative gap of {settling['relative_gap']:.1%}."
        )
    if model := summary["model"]:
        lines.append(
            f"Model {model['mean_model_s']:.1f} s a journey, SUMO {model['mean_simulated_s']:.1f} s."
        )
    return "\n".join([*lines, f"Report: {result.directory / 'report.html'}"])
