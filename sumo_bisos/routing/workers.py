"""A few threads that share out numbered tasks."""

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, wait
from typing import TypeVar

T = TypeVar("T")


class Workers:
    def __init__(self, threads: int) -> None:
        self.threads = max(1, threads)
        self._pool: ThreadPoolExecutor | None = None

    def run(self, task: Callable[[int, int], T], tasks: int) -> list[T]:
        """Return `task(worker, number)` for each number. Tasks that run at once have different workers.

        The calling thread is worker 0, so a single task costs no hand-over.
        """
        helpers = min(self.threads, tasks) - 1
        if helpers <= 0:
            return [task(0, number) for number in range(tasks)]
        if self._pool is None:
            self._pool = ThreadPoolExecutor(self.threads - 1, thread_name_prefix="routing")
        numbers = iter(range(tasks))
        results: dict[int, T] = {}

        def work(worker: int) -> None:
            for number in numbers:
                results[number] = task(worker, number)

        futures = [self._pool.submit(work, worker + 1) for worker in range(helpers)]
        try:
            work(0)
        finally:
            wait(futures)
        for future in futures:
            future.result()
        return [results[number] for number in range(tasks)]
