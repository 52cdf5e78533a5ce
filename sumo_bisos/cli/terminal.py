"""Messages and the progress bar, on stderr. Ids from users' files are never read as markup or controls."""

import re
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

_CONTROLS = re.compile(r"[\x00-\x09\x0b-\x1f\x7f-\x9f]")
PHASES = {
    "read": "Reading",
    "solve": "Solving",
    "refine": "Refining in SUMO",
    "write": "Writing",
    "simulate": "Simulating",
    "report": "Writing the report",
    "sweep": "Sweeping",
}


def say(text: str) -> None:
    print(_CONTROLS.sub(lambda match: repr(match[0])[1:-1], text), file=sys.stderr, flush=True)


@contextmanager
def compile_notice() -> Iterator[None]:
    """Say so, once, if a kernel has to be compiled."""
    from numba.core import event

    class Notice(event.Listener):
        given = False

        def on_start(self, _: Any) -> None:
            if not self.given:
                self.given = True
                say("Compiling the kernels. This takes up to a minute, and only the first time.")

        def on_end(self, _: Any) -> None:
            pass

    with event.install_listener("numba:compile", Notice()):
        yield


@contextmanager
def progress_bar() -> Iterator[Callable[[str, str, float | None], None]]:
    """Give a function to be told the phase, a detail, and the share done. A log gets a line a step."""
    if not sys.stderr.isatty():
        said: set[str] = set()

        def log(phase: str, detail: str, _: float | None) -> None:
            line = (
                f"  {detail}"
                if phase in ("refine", "simulate", "sweep") and detail
                else f"{PHASES[phase]} ..."
            )
            if line not in said:
                said.add(line)
                say(line)

        yield log
        return

    from rich.console import Console
    from rich.progress import BarColumn, Progress, TextColumn, TimeElapsedColumn

    columns = TextColumn("{task.description}"), BarColumn(), TimeElapsedColumn()
    detail_column = TextColumn("{task.fields[detail]}", markup=False)
    with Progress(*columns, detail_column, console=Console(stderr=True), transient=True) as bar:
        task = bar.add_task("", total=1, detail="")

        def draw(phase: str, detail: str, share: float | None) -> None:
            bar.update(task, description=PHASES[phase], detail=detail, completed=min(share or 0, 0.99))

        yield draw
