"""One command at a time in an output folder."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from filelock import FileLock, Timeout

from sumo_bisos._support.errors import InputError
from sumo_bisos.formats.publishing import cannot_write, settle

LOCK_FILE = ".sumo-bisos.lock"

_held: set[tuple[int, Path]] = set()  # by thread


@contextmanager
def locked(directory: Path) -> Iterator[None]:
    """Hold the folder, or refuse at once if another command does. A thread may nest this.

    The system frees the lock of a command that is killed, and what that command was publishing is settled
    here.
    """
    key = threading.get_ident(), directory.resolve()
    if key in _held:
        yield
        return
    created = not directory.exists()
    lock = _acquire(directory)
    _held.add(key)
    try:
        settle(directory)
        yield
    finally:
        _held.remove(key)
        with suppress(OSError):  # Windows does not delete an open file, and there `release` does it
            (directory / LOCK_FILE).unlink()
        lock.release()
        if created:
            with suppress(OSError):  # unless it now has content
                directory.rmdir()


def _acquire(directory: Path) -> FileLock:
    path = directory / LOCK_FILE
    while True:
        lock = FileLock(path)
        try:
            directory.mkdir(parents=True, exist_ok=True)
            path.touch()
            with suppress(FileNotFoundError):
                before = path.stat().st_ino
                lock.acquire(blocking=False)
                if path.stat().st_ino == before:
                    return lock
        except Timeout:
            raise InputError(
                f"Another sumo-bisos command is working in {directory}. Wait until it ends, or choose "
                "another folder with -o."
            ) from None
        except OSError as error:
            raise cannot_write(directory, error) from error
        lock.release()  # its holder deleted the file meanwhile, so this lock guards nothing
