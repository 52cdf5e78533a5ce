"""`sumo-bisos guide`."""

import json
from pathlib import Path
from typing import Annotated, Any

from typer import Option

from sumo_bisos._options import LARGEST_SEED
from sumo_bisos._support.errors import SimulationError
from sumo_bisos.cli import arguments
from sumo_bisos.cli.terminal import listening

_LISTED_ROADS = 5


def command(
    config: arguments.ConfigArgument,
    earlier: Annotated[
        Path, Option("--from", metavar="DIR", help="The folder that optimize wrote for an earlier day.")
    ],
    output: arguments.Output = None,
    seed: Annotated[int, Option(metavar="N", min=0, max=LARGEST_SEED, help="SUMO's seed.")] = 1,
    gui: Annotated[bool, Option("--gui", help="Watch it, with rerouted vehicles coloured.")] = False,
    compliance: Annotated[
        float | None, Option(metavar="SHARE", help="Share of vehicles that are guided. Default: as in DIR.")
    ] = None,
    guided_types: Annotated[
        str | None, Option(metavar="A,B", help="Guide only these vehicle types. Default: as in DIR.")
    ] = None,
    max_detour: Annotated[
        float | None, Option(metavar="RATIO", help="Cap on a vehicle's detour. Default: as in DIR.")
    ] = None,
    no_loops: Annotated[
        bool, Option("--no-loops", help="No route passes a junction twice unless it must.")
    ] = False,
    as_json: arguments.Json = False,
) -> None:
    """Run a scenario under live guidance, which knows only an earlier day and the traffic so far."""
    from sumo_bisos.workflows.guide import guide

    choices = {
        "compliance": compliance,
        "guided_types": None if guided_types is None else tuple(arguments.listed(guided_types)),
        "max_detour": max_detour,
        "no_loops": no_loops or None,
    }
    with listening():
        directory, figures = guide(config, earlier, choices, seed, gui, output)
    print(json.dumps(figures, indent=2) if as_json else _text(figures, directory))
    if figures["gridlock"]:
        raise SimulationError(figures["gridlock"])


def _text(figures: dict[str, Any], directory: Path) -> str:
    guidance, roads = figures["guidance"], figures["guidance"]["surprises"]
    journey = f"{figures['mean_journey_s']:.1f} s with seed {figures['seed']}"
    rows = [
        ("Mean journey in SUMO", f"{journey}. `validate --live` measures the gain"),
        ("Vehicles", f"{figures['vehicles']:,}, of which {guidance['guided']:,} were guided"),
        ("New route on setting off", f"{guidance['routed']:,}"),
        ("Rerouted on the way", f"{guidance['rerouted']:,} ({guidance['rerouted_twice']:,} more than once)"),
    ]
    if figures["unfinished"]:
        rows.append(("Never arrived", f"{figures['unfinished']:,} (they count until the horizon)"))
    if figures["teleports"]:
        rows.append(("Teleports", f"{figures['teleports']:,}"))
    if roads:
        more = f" and {len(roads) - _LISTED_ROADS:,} more" * (len(roads) > _LISTED_ROADS)
        rows.append(("Slow or blocked roads", ", ".join(roads[:_LISTED_ROADS]) + more))
    return arguments.labelled([*rows, ("Written to", str(directory))])
