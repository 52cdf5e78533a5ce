"""Finished simulations on disk, each under a digest of everything that went into it."""

import hashlib
import json
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np

from sumo_bisos.formats.atomic import atomic_write
from sumo_bisos.simulator.install import sumo_version

FORMAT_VERSION = 3


def cached_run(folder: Path, key: object, compute: Callable[[], dict[str, Any]]) -> dict[str, Any]:
    """Return the stored values, or compute and store them. Each is an array, bytes, or fit for JSON."""
    digest = hashlib.sha256(json.dumps([FORMAT_VERSION, sumo_version(), key]).encode()).hexdigest()
    path = folder / f"{digest[:32]}.npz"
    if (values := _read(path)) is None:
        values = compute()
        arrays: dict[str, Any] = {
            name: value for name, value in values.items() if isinstance(value, np.ndarray)
        }
        texts = {name: value for name, value in values.items() if isinstance(value, bytes)}
        rest = {name: value for name, value in values.items() if name not in arrays and name not in texts}
        texts["json"] = json.dumps(rest).encode()
        arrays |= {name: np.frombuffer(text, np.uint8) for name, text in texts.items()}
        with atomic_write(path, "wb") as file:
            np.savez_compressed(file, **arrays)
    return values


def _read(path: Path) -> dict[str, Any] | None:
    try:
        with path.open("rb") as file:
            stored = dict(np.load(file))
        values = {name: each.tobytes() if each.dtype == np.uint8 else each for name, each in stored.items()}
        rest = json.loads(values.pop("json"))
    except Exception:  # missing or damaged: zipfile, zlib, numpy and json each have their own errors
        return None
    return values | rest
