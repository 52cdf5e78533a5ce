"""Files that appear whole or not at all, and folders that vanish."""

import gzip
import os
import tempfile
import time
import uuid
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO, Any, cast

from sumo_bisos._support.errors import InputError

_PAUSES_S = (0.05, 0.2, 0.75)


@contextmanager
def atomic_write(path: Path, mode: str = "w") -> Iterator[IO[Any]]:
    """Open a file for UTF-8 text ("w") or bytes ("wb") that replaces `path` when the block ends well.

    Missing folders are made. A name that ends in .gz is packed, and takes bytes only.
    """
    path = Path(path)
    draft = path.with_name(f".{path.name}.{uuid.uuid4().hex[:8]}.part")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        with open(draft, "xb") if "b" in mode else open(draft, "x", encoding="utf-8", newline="") as file:
            if path.suffix == ".gz":
                with gzip.GzipFile(
                    "", "wb", compresslevel=1, fileobj=cast(IO[bytes], file), mtime=0
                ) as packed:
                    yield cast(IO[bytes], packed)
            else:
                yield file
        replace_file(draft, path)
    except OSError as error:
        raise InputError(
            f"Cannot write {path}: {cause_and_remedy(error)}, or choose another folder."
        ) from error
    finally:
        with suppress(OSError):
            draft.unlink()


def replace_file(source: Path, target: Path) -> None:
    """Windows refuses while another program has either file open, as a virus scanner has for a moment."""
    for pause_s in _PAUSES_S:
        with suppress(PermissionError):
            return os.replace(source, target)
        time.sleep(pause_s)
    os.replace(source, target)


def cause_and_remedy(error: OSError) -> str:
    if isinstance(error, FileExistsError | NotADirectoryError):
        return f"a file is in the way of the folder {error.filename}. Rename it"
    if not isinstance(error, PermissionError):
        return f"{error.strerror or error}. Free some space"
    name = Path(error.filename2 or error.filename or "the file").name
    return f"{error.strerror or error}. Close any program that has {name} open, check your rights"


@contextmanager
def scratch_folder() -> Iterator[Path]:
    """On Windows, a process that was just killed may still hold a file in it. That is no error."""
    with tempfile.TemporaryDirectory(prefix="sumo-bisos-", ignore_cleanup_errors=True) as folder:
        yield Path(folder)
