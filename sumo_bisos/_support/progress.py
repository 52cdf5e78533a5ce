"""Progress and notes, spoken through the logger `sumo_bisos`. The command line is one listener.

Progress is logged at INFO, with the record's attributes `phase`, `detail` and `share`. A note is a WARNING.
"""

import logging
import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager

LOGGER = logging.getLogger("sumo_bisos")
LOGGER.addHandler(logging.NullHandler())

PHASES = {
    "read": "Reading",
    "solve": "Solving",
    "refine": "Refining",
    "write": "Writing",
    "simulate": "Simulating",
    "report": "Writing the report",
    "sweep": "Sweeping",
}


def log_progress(phase: str, detail: str = "", share: float | None = None) -> None:
    """Say what is going on in a phase, and the share of it that is done if that is known."""
    extra = {"phase": phase, "detail": detail, "share": share}
    LOGGER.info("%s%s", PHASES[phase], detail and f": {detail}", extra=extra)


def log_notes(notes: Iterable[str]) -> None:
    for note in notes:
        LOGGER.warning("%s", note)


class Stopwatch:
    """Announces phases, and adds up the wall time of each."""

    def __init__(self, **seconds: float) -> None:
        self.seconds = seconds

    @contextmanager
    def phase(self, name: str, announce: bool = True) -> Iterator[None]:
        if announce:
            log_progress(name)
        started = time.perf_counter()
        yield
        self.seconds[name] += time.perf_counter() - started


def about(seconds: float) -> str:
    return f"about {seconds:.0f} s" if seconds < 120 else f"about {seconds / 60:.0f} min"
