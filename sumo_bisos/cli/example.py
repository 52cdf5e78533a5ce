"""`sumo-bisos example`."""

from pathlib import Path
from typing import Annotated

from typer import Argument

from sumo_bisos._support.shell import shell_line


def command(directory: Annotated[Path, Argument(metavar="DIR", help="The folder to write.")]) -> None:
    """Write a small congested town to try, as DIR/scenario.sumocfg."""
    from sumo_bisos.workflows.example import PEAK_S, TRIPS, write_example

    config = write_example(directory)
    print(
        f"Wrote {config}: an invented town in which {TRIPS:,} vehicles set off within {PEAK_S // 60} minutes."
    )
    print("Next:", shell_line("sumo-bisos", "optimize", config))
