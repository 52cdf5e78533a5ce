"""How a solve is steered and ended: its parameters, a time limit, and Ctrl-C."""

import math
import signal
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import fields

from sumo_bisos._options import OptimizeOptions
from sumo_bisos._support.progress import log_progress
from sumo_bisos._support.threads import core_count
from sumo_bisos.assignment.interface import Params, Progress, Solution, Stop


class EarlyStop:
    """Says whether the best routes so far must be written now, and why."""

    def __init__(self, time_limit_s: float | None = None) -> None:
        self._deadline = None if time_limit_s is None else time.monotonic() + time_limit_s
        self.reason: str | None = None

    def __call__(self) -> bool:
        if self.reason is None and self._deadline is not None and time.monotonic() >= self._deadline:
            self.reason = "time limit"
        return self.reason is not None

    @property
    def left_s(self) -> float:
        return math.inf if self._deadline is None else max(self._deadline - time.monotonic(), 0.0)

    def of_solve(self, target_gap: float) -> Stop:
        """Return this for a static solve, whose progress it also logs."""

        def stop(progress: Progress) -> bool:
            if progress.lower_bound > 0:
                share = (max(target_gap, 1e-6) / max(progress.gap, 1e-6)) ** 0.25
                log_progress("solve", f"gap {progress.gap:.2%}", min(share, 1.0))
            return self()

        return stop

    def notes(self, solution: Solution, options: OptimizeOptions, target_gap: float) -> list[str]:
        """Return what the user must know of how the solve ended."""
        gap = solution.final.gap
        if self.reason:
            return [f"Stopped early ({self.reason}): these are the best routes so far."]
        if gap > target_gap and options.max_detour is None and options.method == "bisos":
            return [f"The static solve ended at a gap of {gap:.2%}, since its steps no longer gained."]
        return []

    @contextmanager
    def on_interrupt(self) -> Iterator[None]:
        """Turn the first Ctrl-C into a stop. A second one interrupts as usual."""
        previous = signal.getsignal(signal.SIGINT)
        if threading.current_thread() is not threading.main_thread() or previous is None:
            yield
            return

        def interrupt(*_: object) -> None:
            self.reason = "interrupted"
            signal.signal(signal.SIGINT, previous)

        signal.signal(signal.SIGINT, interrupt)
        try:
            yield
        finally:
            signal.signal(signal.SIGINT, previous)


def solver_params(options: OptimizeOptions) -> Params:
    shared = {each.name: getattr(options, each.name) for each in fields(Params) if each.name != "warm"}
    return Params(**shared, warm=options.warm_start is not None)


def thread_count(options: OptimizeOptions) -> int:
    return options.threads or core_count()
