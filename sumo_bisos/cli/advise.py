"""`sumo-bisos advise`."""

import json
from collections.abc import Iterator
from typing import Annotated

from typer import Context, Option

from sumo_bisos._options import AdviseOptions
from sumo_bisos.api.verdicts import AdviceResult, advise
from sumo_bisos.cli import arguments
from sumo_bisos.cli.terminal import listening, printable


def command(
    context: Context,
    config: arguments.ConfigArgument,
    output: arguments.Output = None,
    measures: Annotated[
        int, Option(metavar="N", help="The most measures to propose.")
    ] = AdviseOptions.measures,
    protect: Annotated[
        list[str] | None,
        Option(metavar="ROADS", help="Edge ids or street names that no measure may touch. May be repeated."),
    ] = None,
    time_limit: Annotated[
        float | None, Option(metavar="S", help="End after these seconds, with the measures found by then.")
    ] = None,
    drivers: Annotated[
        str, Option(metavar="NAMES", help="The selfish drivers of the proof: navigation, ue, or both.")
    ] = ",".join(AdviseOptions.drivers),
    no_proof: Annotated[bool, Option("--no-proof", help="Leave out the proof and its report.")] = False,
    ignore_errors: Annotated[
        bool, Option("--ignore-errors", help="Go on without unroutable vehicles.")
    ] = False,
    seeds: arguments.Seeds = arguments.SEEDS,
    ue_iterations: arguments.Iterations = AdviseOptions.ue_iterations,
    full_co2: arguments.FullCo2 = False,
    jobs: arguments.Jobs = None,
    scheduler: arguments.Scheduler = None,
    jitter: arguments.Jitter = 0.0,
    as_json: arguments.Json = False,
) -> None:
    """Propose a few turn bans and closings that make selfish drivers quicker."""
    options = AdviseOptions(
        measures=measures,
        protect=arguments.listed(",".join(protect or ())),
        time_limit=time_limit,
        drivers=arguments.listed(drivers),
        no_proof=no_proof,
        ignore_errors=ignore_errors,
        **arguments.simulation_options(context),
    )
    with listening():
        result = advise(config, options, output_dir=output)
    print(json.dumps(result.summary, indent=2) if as_json else printable("\n".join(_lines(result))))


def _lines(result: AdviceResult) -> Iterator[str]:
    summary, search = result.summary, result.summary["search"]
    effort = f"{search['screened']:,} candidates were screened, and SUMO made {search['runs']:,} runs"
    if not result.measures:
        finding = "No measure had passed in that time" if summary["stopped"] else "No measure helps here"
        yield f"{finding}: {effort}."
        return
    yield from (f"{number}. {each['description']}" for number, each in enumerate(result.measures, 1))
    yield ""
    for comparison in summary.get("comparisons", {}).values():
        share = comparison["share_of_optimum"]
        is_told = share is not None and comparison["verdict"] == "better"
        yield comparison["statement"] + (f" That is {share:.0%} of the optimum's gain." if is_told else "")
    yield f"Scenario with the measures: {result.directory / 'measures.sumocfg'}"
    if summary["verdict"]:
        yield f"Report: {result.directory / 'measures.html'}"
