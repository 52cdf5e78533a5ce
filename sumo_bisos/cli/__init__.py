"""The command line: one thin module a command. Nothing heavy is imported until a command runs."""

import atexit
import gc
import io
import sys
from typing import Annotated

import typer

from sumo_bisos._support.errors import BisosError, InputError
from sumo_bisos.cli import advise, check, compare, example, guide, optimize, replay, sweep, validate
from sumo_bisos.cli.arguments import GroupedCommand
from sumo_bisos.cli.terminal import say

app = typer.Typer(
    add_completion=False, no_args_is_help=True, pretty_exceptions_enable=False, rich_markup_mode=None
)
for _module in example, optimize, validate, advise, compare, guide, replay, check, sweep:
    app.command(_module.__name__.rpartition(".")[2], cls=GroupedCommand)(_module.command)


def _show_version(asked: bool) -> None:
    if asked:
        from importlib.metadata import version

        print("sumo-bisos", version("sumo-bisos"))
        raise typer.Exit


@app.callback()
def _about(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version.")
    ] = False,
) -> None:
    """Give every vehicle of a SUMO scenario a route so that the total travel time is least."""


def main() -> None:
    atexit.register(gc.freeze)  # collecting Numba's objects would delay the end by half a second
    if isinstance(sys.stdout, io.TextIOWrapper):  # a pipe on Windows knows few of the letters in users' ids
        sys.stdout.reconfigure(errors="backslashreplace")
    try:
        app(prog_name="sumo-bisos")
    except BisosError as error:
        say(f"Error: {error}")
        sys.exit(2 if isinstance(error, InputError) else 1)
    except MemoryError:
        say("Error: The memory ran out. Use a machine with more, or a part of the network or of the day.")
        sys.exit(1)
