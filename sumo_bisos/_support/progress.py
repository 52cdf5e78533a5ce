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
    "advise": "Seeking measures",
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


class Pace:
    """The time left, by the pace since the first mark. Before that mark, a first run compiles."""

    def __init__(self, started_s: float) -> None:
        self._marks = [(started_s, 0.0)]

    def mark(self, now_s: float, share: float) -> None:
        """Note the share of the work that is done by now."""
        if share > self._marks[-1][1]:
            self._marks.append((now_s, share))

    def left_s(self) -> float | None:
        marks = self._marks[1:] if len(self._marks) > 2 else self._marks
        if len(marks) == 1:
            return None
        (since_s, since), (now_s, share) = marks[0], marks[-1]
        return (now_s - since_s) / (share - since) * (1 - share)


def about(seconds: float) -> str:
    return f"about {seconds:.0f} s" if seconds < 120 else f"about {seconds / 60:.0f} min"
