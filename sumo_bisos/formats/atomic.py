"""Files that appear whole or not at all."""

import gzip
import os
import uuid
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO, Any, cast

from sumo_bisos._support.errors import InputError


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
        os.replace(draft, path)
    except OSError as error:
        raise InputError(
            f"Cannot write {path}: {error.strerror or error}. Free some space, or choose another folder."
        ) from error
    finally:
        with suppress(OSError):
            draft.unlink()
