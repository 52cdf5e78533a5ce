"""`sumo-bisos replay`."""

from pathlib import Path
from typing import Annotated

from typer import Option

from sumo_bisos._options import LARGEST_SEED
from sumo_bisos._support.errors import InputError
from sumo_bisos.cli import arguments
from sumo_bisos.cli.terminal import listening, say


def command(
    config: arguments.ConfigArgument,
    output: arguments.Output = None,
    routes: Annotated[str, Option(metavar="NAME", help="optimized, or a baseline such as ue.")] = "optimized",
    seed: Annotated[int, Option(metavar="N", min=0, max=LARGEST_SEED, help="SUMO's seed.")] = 1,
    screenshot: Annotated[Path | None, Option(metavar="FILE", help="Save a PNG picture and quit.")] = None,
    at: Annotated[str | None, Option(metavar="T", help="Its time. Default: the median departure.")] = None,
) -> None:
    """Open sumo-gui, with rerouted vehicles in blue and roads coloured by saturation."""
    from sumo_bisos.workflows.replay import replay

    if at is not None and screenshot is None:
        raise InputError("--at is the time of a picture. Add --screenshot FILE.")
    at_s = arguments.parse_seconds("at", at)
    with listening():
        view = replay(config, routes, output)
    say(f"Opening {view.config}. Rerouted vehicles are blue, and saturated roads red.")
    view.show(seed, screenshot, at_s)
