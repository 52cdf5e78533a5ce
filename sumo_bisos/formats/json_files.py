"""The JSON files of an output folder."""

import json
import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any


def read_json(path: Path) -> dict[str, Any]:
    """Return the file's content, which is empty if it is missing or damaged."""
    try:
        return dict(json.loads(path.read_bytes()))
    except (OSError, ValueError, TypeError):
        return {}


def write_json(path: Path, content: Mapping[str, Any]) -> dict[str, Any]:
    """Write a file of a draft, and return its content as a reader gets it."""
    text = json.dumps(content, indent=2, default=_plain)
    path.write_text(text + "\n", "utf-8", newline="")
    return json.loads(text)


def _plain(value: Any) -> Any:
    return os.fspath(value) if isinstance(value, os.PathLike) else value.item()
