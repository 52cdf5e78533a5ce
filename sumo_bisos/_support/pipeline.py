"""Work that may run ahead on other threads while its results are used in order."""

import threading
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Future
from typing import TypeVar

Item = TypeVar("Item")
Result = TypeVar("Result")

LEAD = 4  # results that may wait for each thread


def ahead(task: Callable[[int, Item], Result], items: Sequence[Item], threads: int) -> Iterator[Result]:
    """Yield `task(worker, item)` in order. The caller is worker 0, and takes a task rather than wait."""
    results: dict[int, Future[Result]] = {number: Future() for number in range(len(items))}
    numbers, room = iter(range(len(items))), threading.Semaphore(LEAD * threads)

    def work_once(worker: int, wait: bool) -> bool:
        if not room.acquire(wait):
            return False
        number = next(numbers, None)
        if number is None:
            room.release()
            return False
        try:
            results[number].set_result(task(worker, items[number]))
        except Exception as error:
            results[number].set_exception(error)
        return True

    def work(worker: int) -> None:
        while work_once(worker, True):
            pass

    for worker in range(1, min(threads, len(items))):
        threading.Thread(target=work, args=(worker,), daemon=True).start()
    try:
        for number in range(len(items)):
            while not results[number].done() and work_once(0, False):
                pass
            yield results[number].result()
            del results[number]
            room.release()
    finally:
        for _ in numbers:  # leaves the others nothing to start
            pass
        room.release(threads)
