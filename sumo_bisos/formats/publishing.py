"""Putting several files into a folder as one, in place of none but those that we wrote.

A folder keeps a record of our files with their digests. A file that is not in it, or has changed since, is
the user's. New files are written into a draft folder, which one rename declares ready. Then the old files
go and the new ones come, and the next command finishes what a kill cut short.
"""

import hashlib
import os
import shutil
import threading
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path

from sumo_bisos._support.errors import InputError
from sumo_bisos.formats.atomic import cause_and_remedy, replace_file
from sumo_bisos.formats.json_files import read_json, write_json
from sumo_bisos.formats.unrecorded import is_unrecorded_output

RECORD, RECORD_VERSION = ".sumo-bisos.json", 1
_DRAFT, _READY = ".sumo-bisos.draft", ".sumo-bisos.ready"
_OLD = ".old"  # in the ready folder until the old files are gone: takes them, and has the record of them
_VOUCHER = "summary.json"  # goes first and comes last, since a folder without it holds no result

_turns: dict[Path, threading.Lock] = defaultdict(threading.Lock)  # of a command's threads, by folder


class ForeignFileError(InputError):
    pass


@contextmanager
def publishing(directory: Path, outdated: Iterable[str] = ()) -> Iterator[Path]:
    """Give a folder to write files in, which then move to `directory`: a locked folder, or one within it.

    Those of the `outdated` files that are ours go in the same step.
    """
    with drafting(directory) as draft:
        yield draft
        publish(draft, directory, outdated)


@contextmanager
def drafting(directory: Path) -> Iterator[Path]:
    """Give an empty folder, which vanishes unless it is published."""
    draft = directory / _DRAFT
    with _turns[directory.resolve()]:
        try:
            settle(directory)
            draft.mkdir(parents=True)
            yield draft
        except OSError as error:
            raise cannot_write(directory, error) from error
        finally:
            shutil.rmtree(draft, ignore_errors=True)


def publish(draft: Path, directory: Path, outdated: Iterable[str] = ()) -> None:
    """Move the draft's files to `directory`, or none of them if one would replace a file of the user's."""
    new = {file.name: file_sha256(file) for file in draft.iterdir()}
    replaced = _own_files(directory, {*new, *outdated})
    for name in sorted(new.keys() - replaced.keys()):
        _require_absent(directory / name)
    kept = {name: digest for name, digest in _read_record(directory / RECORD).items() if name not in replaced}
    _write_record(draft / RECORD, kept | new)
    (draft / _OLD).mkdir()
    _write_record(draft / _OLD / RECORD, replaced)
    replace_file(draft, directory / _READY)
    settle(directory)


def require_own(directory: Path, names: Iterable[str]) -> None:
    """Refuse before the work begins if a file of the user's has one of these names."""
    names = set(names)
    for name in sorted(names - _own_files(directory, names).keys()):
        _require_absent(directory / name)


def settle(directory: Path) -> None:
    """Put files that are ready in their place, and remove a draft that a killed command left."""
    ready = directory / _READY
    shutil.rmtree(directory / _DRAFT, ignore_errors=True)
    if not ready.exists():
        return
    try:
        replaced = _read_record(ready / _OLD / RECORD)
        for name in sorted(replaced, key=lambda name: name != _VOUCHER):
            if file_sha256(directory / name) == replaced[name]:
                replace_file(directory / name, ready / _OLD / name)
        if (ready / _OLD).exists():
            shutil.rmtree(ready / _OLD)
        for file in sorted(ready.iterdir(), key=lambda file: file.name == _VOUCHER):
            if file.name != RECORD:
                _require_absent(directory / file.name)
            replace_file(file, directory / file.name)
        ready.rmdir()
    except OSError as error:
        raise cannot_write(directory, error) from error


def file_sha256(path: Path) -> str | None:
    """Return the digest of a file's content, or None if there is no file to read."""
    if not (path.is_file() and os.access(path, os.R_OK)):
        return None
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def cannot_write(directory: Path, error: OSError) -> InputError:
    return InputError(f"Cannot write in {directory}: {cause_and_remedy(error)}, or choose another with -o.")


def _own_files(directory: Path, names: Iterable[str]) -> dict[str, str]:
    """Return the digests of those of these files that are as we wrote them. We write no links."""
    recorded, own = _read_record(directory / RECORD), {}
    for name in names:
        file = directory / name
        digest = None if file.is_symlink() else file_sha256(file)
        if digest and (digest == recorded[name] if name in recorded else is_unrecorded_output(file)):
            own[name] = digest
    return own


def _require_absent(path: Path) -> None:
    if os.path.lexists(path):
        raise ForeignFileError(
            f"{path} would be overwritten, but sumo-bisos did not write it, or it has changed since. "
            "Rename or remove it, or choose another folder with -o."
        )


def _read_record(path: Path) -> dict[str, str | None]:
    """Return the digests by name. A record that is missing or damaged claims no file."""
    return read_json(path).get("sha256", {})


def _write_record(path: Path, digests: Mapping[str, str | None]) -> None:
    write_json(path, {"format_version": RECORD_VERSION, "sha256": dict(sorted(digests.items()))})
