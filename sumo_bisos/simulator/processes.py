"""Child processes that can all be ended at once, from any thread."""

import os
import signal
import subprocess
import sys
import threading
from collections.abc import Callable, Sequence
from concurrent.futures import CancelledError
from contextlib import suppress
from pathlib import Path

from sumo_bisos.simulator.install import sumo_environment

_LIFELINE = Path(__file__).with_name("_lifeline.py")
_POLL_S = 0.5  # on Windows, Ctrl-C cannot end an unbounded wait
# SUMO follows pointers all over its heap, and does so some 5% faster if glibc gives that large pages.
_HUGE_PAGES = {"GLIBC_TUNABLES": "glibc.malloc.hugetlb=1"}


class Processes:
    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._running: set[subprocess.Popen[bytes]] = set()
        self._cancelled = False

    def run(
        self,
        command: Sequence[str | Path],
        folder: Path,
        log: Path,
        meanwhile: Callable[[], None] | None = None,
    ) -> int:
        """Run a program or Python script in a folder and return its status. Call `meanwhile` now and then.

        Raise `CancelledError` if `cancel` is called before it ends.
        """
        with self._lock, log.open("wb") as output:
            if self._cancelled:
                raise CancelledError
            process = subprocess.Popen(
                [sys.executable, "-P", str(_LIFELINE), *map(str, command)],
                cwd=folder,
                env=_HUGE_PAGES | sumo_environment() | {"PYTHONUTF8": "1"},
                stdin=subprocess.PIPE,
                stdout=output,
                stderr=output,
                # In a group of its own, it does not get the Ctrl-C that asks us for the best routes so far.
                start_new_session=True,
                creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
            )
            self._running.add(process)
        try:
            while process.poll() is None:
                with suppress(subprocess.TimeoutExpired):
                    process.wait(_POLL_S if meanwhile or sys.platform == "win32" else None)
                if meanwhile:
                    meanwhile()
        finally:
            with self._lock:
                self._running.discard(process)
                _kill(process)
            process.wait()
        if self._cancelled:
            raise CancelledError
        return process.returncode

    def cancel(self) -> None:
        """End every running process with its children, and refuse new ones."""
        with self._lock:
            self._cancelled = True
            for process in self._running:
                _kill(process)


def _kill(process: subprocess.Popen[bytes]) -> None:
    if sys.platform != "win32":
        with suppress(ProcessLookupError, PermissionError):
            os.killpg(process.pid, signal.SIGKILL)
    if process.stdin:
        process.stdin.close()
