"""validation.json."""

import json
from pathlib import Path
from typing import Any

from sumo_bisos._options import ValidateOptions
from sumo_bisos.formats.atomic import atomic_write

VALIDATION_VERSION = 1


def write_validation(directory: Path, content: dict[str, Any]) -> dict[str, Any]:
    """Write the file, and return its content as a reader gets it."""
    text = json.dumps({"format_version": VALIDATION_VERSION, **content}, indent=2)
    with atomic_write(directory / "validation.json") as file:
        file.write(text + "\n")
    return json.loads(text)


def validated_iterations(directory: Path) -> int:
    """Return the iterations of duaIterate.py in the last validation, or else the default."""
    try:
        validation = json.loads((directory / "validation.json").read_bytes())
        return int(validation["routes"]["ue"]["convergence"]["iterations"])
    except (OSError, ValueError, KeyError, TypeError):
        return ValidateOptions.ue_iterations
