"""Messages and the progress bar, on stderr. Ids from users' files are never read as markup or controls."""

import logging
import re
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from typing import Any

from sumo_bisos._support.progress import LOGGER, PHASES

_CONTROLS = re.compile(r"[\x00-\x09\x0b-\x1f\x7f-\x9f]")


def printable(text: str) -> str:
    return _CONTROLS.sub(lambda match: repr(match[0])[1:-1], text)


def say(text: str) -> None:
    print(printable(text), file=sys.stderr, flush=True)


@contextmanager
def _compile_notice() -> Iterator[None]:
    """Say so, once, if a kernel has to be compiled."""
    from numba.core import event

    class Notice(event.Listener):
        given = False

        def on_start(self, _: Any) -> None:
            if not self.given:
                self.given = True
                say(
                    "Compiling parts of the solver for this computer, which takes up to a minute. They are "
                    "kept on disk. Another command or a much larger network may need a few more."
                )

        def on_end(self, _: Any) -> None:
            pass

    with event.install_listener("numba:compile", Notice()):
        yield


class _Listener(logging.Handler):
    """Prints each note once. Progress moves the bar, or without a terminal gives a line a step."""

    def __init__(self, bar: Any) -> None:
        super().__init__()
        self._bar, self._task = bar, bar and bar.add_task("", total=1, detail="")
        self._said: set[str] = set()

    def emit(self, record: logging.LogRecord) -> None:
        phase, detail, share = (getattr(record, name, None) for name in ("phase", "detail", "share"))
        if phase is None:
            self._say_once(f"Note: {record.getMessage()}")
        elif self._bar:
            self._bar.update(
                self._task, description=PHASES[phase], detail=detail, completed=min(share or 0, 0.99)
            )
        else:
            self._say_once(f"  {detail}" if detail and phase != "solve" else f"{PHASES[phase]} ...")

    def _say_once(self, line: str) -> None:
        if line not in self._said:
            self._said.add(line)
            say(line)


@contextmanager
def listening() -> Iterator[None]:
    """Show what the library logs within the block."""
    with ExitStack() as stack:
        listener = _Listener(stack.enter_context(_progress_bar()) if sys.stderr.isatty() else None)
        stack.callback(LOGGER.setLevel, LOGGER.level)
        stack.callback(LOGGER.removeHandler, listener)
        LOGGER.setLevel(logging.INFO)
        LOGGER.addHandler(listener)
        stack.enter_context(_compile_notice())
        yield


def _progress_bar() -> Any:
    from rich.console import Console
    from rich.progress import BarColumn, Progress, TextColumn, TimeElapsedColumn

    columns = TextColumn("{task.description}"), BarColumn(), TimeElapsedColumn()
    detail_column = TextColumn("{task.fields[detail]}", markup=False)
    return Progress(*columns, detail_column, console=Console(stderr=True), transient=True)
