"""Where simulations run: in processes on this machine, or on the workers of a Dask cluster."""

import uuid
from collections import defaultdict
from collections.abc import Callable
from concurrent.futures import CancelledError, Executor, Future, ThreadPoolExecutor, wait
from contextlib import suppress
from typing import Any, Self, TypeVar

from sumo_bisos._support.errors import BisosError, InputError, SimulationError
from sumo_bisos._support.threads import core_count
from sumo_bisos.simulator.install import sumo_version
from sumo_bisos.simulator.packing import PackedScenario
from sumo_bisos.simulator.processes import Processes

Result = TypeVar("Result")

CONNECT_TIMEOUT_S = 10
MOST_REMOTE_TASKS = 256
_POLL_S = 0.2
# On a Dask worker: the processes that it runs for each client.
_PROCESSES_BY_CLIENT: defaultdict[str, Processes] = defaultdict(Processes)


class LocalRunner:
    """Runs tasks on this machine. Leaving the `with` block ends all that are still going."""

    def __init__(self, jobs: int | None = None) -> None:
        self._processes = Processes()
        self._pool = ThreadPoolExecutor(jobs or core_count())

    def start(self, job: Callable[[], Result]) -> Future[Result]:
        """Queue a job, which may `call` one task after another."""
        return self._pool.submit(job)

    def call(self, task: Callable[..., Result], scenario: PackedScenario, *arguments: Any) -> Result:
        """Return `task(processes, scenario, *arguments)`. A task may use no files but the scenario's."""
        return task(self._processes, scenario, *arguments)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._processes.cancel()
        self._pool.shutdown(cancel_futures=True)


class DaskRunner(LocalRunner):
    """Sends each task, with its files, to a cluster, which repeats the tasks of a worker that is lost."""

    def __init__(self, address: str, jobs: int | None = None) -> None:
        super().__init__(jobs or MOST_REMOTE_TASKS)
        try:
            from distributed import Client
        except ImportError:
            raise InputError("--scheduler needs Dask. Run `pip install 'dask[distributed]'`.") from None
        try:
            self._client = Client(address, timeout=CONNECT_TIMEOUT_S, set_as_default=False)
        except (OSError, ValueError) as error:
            raise InputError(
                f"No Dask scheduler answers at {address} ({error}). Start one with `dask scheduler`."
            ) from error
        self._executor: Executor = self._client.get_executor(pure=False)
        self._name, self._closed = uuid.uuid4().hex, False

    def call(self, task: Callable[..., Result], scenario: PackedScenario, *arguments: Any) -> Result:
        future = self._executor.submit(
            _on_worker, self._name, sumo_version(), task, scenario.portable, *arguments
        )
        while not wait([future], _POLL_S).done:
            if self._closed:
                raise CancelledError
        try:
            return future.result()
        except BisosError:
            raise
        except Exception as error:
            raise SimulationError(
                f"The Dask cluster failed: {error!r}. Check that it is up and that its workers have this "
                "version of sumo-bisos. Finished runs are kept."
            ) from error

    def __exit__(self, *_: object) -> None:
        self._closed = True
        super().__exit__()
        with suppress(Exception):  # the cluster may be what failed
            self._client.run(
                _cancel_on_worker, self._name, on_error="ignore", callback_timeout=CONNECT_TIMEOUT_S
            )
        self._client.close()


def open_runner(scheduler: str | None, jobs: int | None) -> LocalRunner:
    return DaskRunner(scheduler, jobs) if scheduler else LocalRunner(jobs)


def _on_worker(client: str, version: str, task: Callable[..., Result], *arguments: Any) -> Result:
    if sumo_version() != version:
        raise SimulationError(
            f"A Dask worker has SUMO {sumo_version()}. Install {version}, as on this machine."
        )
    return task(_PROCESSES_BY_CLIENT[client], *arguments)


def _cancel_on_worker(client: str) -> None:
    _PROCESSES_BY_CLIENT[client].cancel()
