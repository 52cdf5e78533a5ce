"""A first run compiles the lean loader on a second core, while it compiles the rest on the first."""

import sys
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from pathlib import Path

from sumo_bisos._support.kernels import is_yet_to_be_kept
from sumo_bisos._support.threads import Stop, wait_for
from sumo_bisos.formats.atomic import scratch_folder
from sumo_bisos.loading.micro.stepping import drive
from sumo_bisos.simulator.processes import Processes

_SCRIPT = """
import sys
sys.path.insert(0, sys.argv[1])
from sumo_bisos.loading.micro.stepping import drive_nobody
drive_nobody()
"""


@contextmanager
def compiling_loader(is_wanted: bool, stop: Stop) -> Iterator[None]:
    """Within the block, the first loading waits for that. Should it fail, the loader is compiled here.

    Numba compiles one function at a time in a process, so this takes another, which leaves the code on disk.
    """
    if not (is_wanted and is_yet_to_be_kept(drive)):
        yield
        return
    processes, command = Processes(), [sys.executable, "-c", _SCRIPT, str(Path(__file__).parents[2])]
    with scratch_folder() as folder, ThreadPoolExecutor(1) as pool:
        compiled = pool.submit(processes.run, command, folder, folder / "log")
        load_or_compile = drive.compile

        def when_compiled(signature: object) -> object:
            wait_for([compiled], stop)
            return load_or_compile(signature)

        drive.compile = when_compiled
        try:
            yield
        finally:
            drive.compile = load_or_compile
            processes.cancel()
