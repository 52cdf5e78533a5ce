"""`sumo-bisos sweep`."""

import json
from typing import Annotated, Any

from typer import Option

from sumo_bisos._options import ValidateOptions
from sumo_bisos._support.errors import InputError
from sumo_bisos.cli import arguments
from sumo_bisos.cli.terminal import listening
from sumo_bisos.results.settings import parse_settings, parse_value, split_setting


def command(
    config: arguments.ConfigArgument,
    vary: Annotated[list[str], Option(metavar="NAME=A,B", help="An option of optimize and its values.")],
    settings: arguments.Settings = None,
    output: arguments.Output = None,
    seeds: arguments.Seeds = arguments.SEEDS,
    baselines: arguments.BaselineNames = "ue",
    ue_iterations: arguments.Iterations = ValidateOptions.ue_iterations,
    jobs: arguments.Jobs = None,
    scheduler: arguments.Scheduler = None,
    jitter: arguments.Jitter = 0.0,
    as_json: arguments.Json = False,
) -> None:
    """Optimize and validate on a grid of options, into sweep.csv and sweep.png."""
    from sumo_bisos.workflows.sweep import sweep

    grid: dict[str, list[Any]] = {}
    for name, values in map(split_setting, vary):
        if name in grid:
            raise InputError(f"--vary names {name} twice. List all its values in one.")
        grid[name] = [parse_value(name, value) for value in arguments.listed(values)]
    options = ValidateOptions(
        seeds=arguments.parse_seeds(seeds),
        baselines=arguments.listed(baselines),
        ue_iterations=ue_iterations,
        jobs=jobs,
        scheduler=scheduler,
        jitter=jitter,
    )
    with listening():
        directory, rows = sweep(config, grid, parse_settings(settings or ()), options, output)
    if as_json:
        print(json.dumps({"format_version": 1, "rows": rows}, indent=2))
        return
    lines = [[*grid, "Baseline", "Journey (s)", "Baseline (s)", "Gain", "Verdict"]]
    for row in rows:
        forms = {"mean_journey_s": ".1f", "baseline_journey_s": ".1f", "gain": "+.1%"}
        figures = (format(row[name], form) if name in row else "" for name, form in forms.items())
        lines.append([*(str(row[name]) for name in grid), row["baseline"], *figures, row["verdict"]])
    print(arguments.table(lines))
    print(f"Written to {directory / 'sweep.csv'} and {directory / 'sweep.png'}")
