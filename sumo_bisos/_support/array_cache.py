"""Arrays that are slow to compute, kept on disk under a hash of what they were computed from."""

import hashlib
import os
import uuid
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

import numpy as np
from platformdirs import user_cache_path

Arrays = dict[str, np.ndarray]
ArrayCache = Callable[[str, str, Callable[[], Arrays]], Arrays]  # such as `cached`

FORMAT_VERSION = 1
MAX_BYTES = 2 << 30
_STAMP = "_stamp"
_PREFIX = "arrays-"


def cache_folder() -> Path:
    """Return SUMO_BISOS_CACHE if it is set, and otherwise our folder in the user's cache directory."""
    return Path(os.environ.get("SUMO_BISOS_CACHE") or user_cache_path("sumo-bisos", False, opinion=False))


def cached(kind: str, key: str, build: Callable[[], Arrays]) -> Arrays:
    """Return what `build` returns, from disk if it was stored for this kind and key.

    The key must change with the input, and with the code that builds the arrays. An entry that cannot be
    read is built again, and one that cannot be written is not kept.
    """
    stamp = f"{FORMAT_VERSION} {kind} {key}"
    path = cache_folder() / f"{_PREFIX}{kind}-{hashlib.sha256(stamp.encode()).hexdigest()[:32]}.npz"
    arrays = _read(path, stamp)
    if arrays is None:
        arrays = build()
        with suppress(OSError):
            _write(path, arrays | {_STAMP: np.array(stamp)})
            _trim(path.parent)
    return arrays


def _read(path: Path, stamp: str) -> Arrays | None:
    try:
        with path.open("rb") as file, np.load(file, allow_pickle=False) as stored:
            arrays = dict(stored)  # each array's checksum is verified as it is read
        if arrays.pop(_STAMP).item() != stamp:
            return None
    except Exception:  # damage surfaces as almost any error of zipfile, zlib or numpy
        return None
    with suppress(OSError):
        os.utime(path)
    return arrays


def _write(path: Path, arrays: Arrays) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_suffix(f".{uuid.uuid4().hex[:8]}.npz")
    try:
        with draft.open("xb") as file:
            np.savez(file, **arrays)  # type: ignore[arg-type]
        os.replace(draft, path)
    finally:
        draft.unlink(missing_ok=True)


def _trim(folder: Path) -> None:
    """Delete the entries that were used longest ago, until the rest fits."""
    entries = [(path.stat(), path) for path in folder.glob(f"{_PREFIX}*.npz")]
    size = 0
    for status, path in sorted(entries, key=lambda entry: -entry[0].st_mtime_ns):
        size += status.st_size
        if size > MAX_BYTES:
            path.unlink()
