"""A few threads that share out tasks."""

import os
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import CancelledError, Future, ThreadPoolExecutor, wait
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cached_property
from itertools import pairwise
from typing import TypeVar

Item = TypeVar("Item")
Result = TypeVar("Result")

Stop = Callable[[], bool]  # says whether work must end now

STOP_POLL_S = 0.1


class ThreadTeam:
    def __init__(self, threads: int) -> None:
        self.threads = max(1, threads)

    @cached_property
    def _pool(self) -> ThreadPoolExecutor:
        return ThreadPoolExecutor(self.threads - 1, thread_name_prefix="routing")

    def map(self, task: Callable[[int, Item], Result], items: Sequence[Item]) -> list[Result]:
        """Return `task(worker, item)` for each item. Tasks that run at once have different workers.

        The calling thread is worker 0, so a single task costs no hand-over.
        """
        helpers = min(self.threads, len(items)) - 1
        if helpers <= 0:
            return [task(0, item) for item in items]
        numbers = iter(range(len(items)))
        results: dict[int, Result] = {}

        def work(worker: int) -> None:
            for number in numbers:
                results[number] = task(worker, items[number])

        futures = [self._pool.submit(work, worker + 1) for worker in range(helpers)]
        try:
            work(0)
        finally:
            futures = [future for future in futures if not future.cancel()]  # those were busy elsewhere
            wait(futures)
        for future in futures:
            future.result()
        return [results[number] for number in range(len(items))]

    def beside(self, shared: Callable[[], object], task: Callable[[], Result]) -> Result:
        """Return `task()`, run on one thread while `shared()` maps on the others. It joins them when done."""
        if self.threads == 1:
            shared()
            return task()
        future = self._pool.submit(task)
        try:
            shared()
        finally:
            wait([future])
        return future.result()


VALUES_PER_TASK = 2_000_000
_FOR_PASSES: ContextVar[ThreadTeam | None] = ContextVar("workers", default=None)


@contextmanager
def passes_on(threads: int) -> Iterator[None]:
    """Give `pass_workers` and `in_parts` this many threads within the block."""
    token = _FOR_PASSES.set(ThreadTeam(threads))
    try:
        yield
    finally:
        _FOR_PASSES.reset(token)


def pass_workers() -> ThreadTeam:
    return _FOR_PASSES.get() or ThreadTeam(1)


def parts_for(values: int) -> int:
    return int(values) // VALUES_PER_TASK + 1


def in_parts(task: Callable[[int, int], object], rows: int, values: int) -> None:
    """Pass over rows that hold this many values, in calls of `task(low, high)` that may run at once."""
    parts = parts_for(values)
    spans = list(pairwise(rows * part // parts for part in range(parts + 1)))
    pass_workers().map(lambda _, span: task(*span), spans)


def core_count() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def side_by_side(
    tasks: Sequence[Callable[[], Result]], threads: int, stop: Stop, cancel: Callable[[], None]
) -> list[Result]:
    """Return the tasks' results. Once `stop` is true, end them by `cancel` and raise `CancelledError`."""
    if stop():
        raise CancelledError
    with ThreadPoolExecutor(threads) as pool:
        futures = [pool.submit(task) for task in tasks]
        try:
            wait_for(futures, stop)
        except BaseException:
            cancel()
            raise
    return [future.result() for future in futures]


def wait_for(futures: Sequence[Future[Result]], stop: Stop) -> None:
    """Wait in short spells, so as to notice Ctrl-C. Once `stop` is true, raise `CancelledError`."""
    while wait(futures, STOP_POLL_S).not_done:
        if stop():
            raise CancelledError
