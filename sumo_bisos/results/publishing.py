"""Replacing several files of a folder at once, so that a kill leaves either all the old ones or all the new.

Each file is first swapped for a symbolic link through `.publishing/current`, which points at the old files.
One rename points that at the new files, and the links are then swapped for those. Where there are no links,
as on Windows, the files are moved one by one, and the next command finishes what a kill cut short.
"""

import os
import shutil
import sys
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from pathlib import Path

from sumo_bisos._support.errors import InputError
from sumo_bisos.formats.atomic import atomic_write, cause_and_remedy, replace_file

_STAGE = ".publishing"
_VOUCHER = "summary.json"  # a folder without it holds no result


@contextmanager
def publishing(directory: Path, outdated: Collection[str] = ()) -> Iterator[Path]:
    """Give a folder to write in, whose files then replace those of `directory`, which must be locked.

    The `outdated` files go in the same step.
    """
    stage = directory / _STAGE
    try:
        (stage / "new").mkdir(parents=True)
        yield stage / "new"
        names = sorted(
            {*os.listdir(stage / "new"), *(name for name in outdated if (directory / name).exists())}
        )
        if _link_old_files(directory, names):
            for name in names:
                _point(stage, directory / name, Path(_STAGE, "current", name))
            _point(stage, stage / "current", Path("new"))
        else:
            with atomic_write(stage / "to-remove") as file:
                file.write("\n".join(name for name in names if not (stage / "new" / name).exists()))
    except OSError as error:
        raise cannot_write(directory, error) from error
    finally:
        settle(directory)


def settle(directory: Path) -> None:
    """Turn whatever is being published into plain files: the new ones if it got that far, or else the old."""
    stage = directory / _STAGE
    if not stage.exists():
        return
    try:
        if (stage / "current").is_symlink():
            for file in directory.iterdir():
                if file.is_symlink() and file.readlink().parts[:1] == (_STAGE,):
                    if file.exists():
                        os.replace(directory / file.readlink(), file)
                    else:
                        file.unlink()
        elif (stage / "to-remove").exists():
            _move_one_by_one(stage, directory)
        shutil.rmtree(stage)
    except OSError as error:
        raise cannot_write(directory, error) from error


def cannot_write(directory: Path, error: OSError) -> InputError:
    return InputError(f"Cannot write in {directory}: {cause_and_remedy(error)}, or choose another with -o.")


def _link_old_files(directory: Path, names: list[str]) -> bool:
    """Make `current` show the present files. Return False if the file system cannot."""
    stage = directory / _STAGE
    (stage / "old").mkdir()
    for name in names:
        if (directory / name).is_dir():
            raise InputError(f"{directory / name} is a folder. Remove it, or choose another place with -o.")
    if sys.platform == "win32":  # even where it has links, it cannot rename one over a link to a folder
        return False
    try:
        for name in names:
            if (directory / name).exists():
                os.link((directory / name).resolve(), stage / "old" / name)
        _point(stage, stage / "current", Path("old"))
    except (OSError, NotImplementedError):
        return False
    return True


def _point(stage: Path, link: Path, target: Path) -> None:
    os.symlink(target, stage / "link", target_is_directory=link.parent == stage)
    os.replace(stage / "link", link)


def _move_one_by_one(stage: Path, directory: Path) -> None:
    new = sorted(stage.glob("new/*"), key=lambda file: file.name == _VOUCHER)
    unvouched = [file.name for file in new if file.name == _VOUCHER]
    for name in *unvouched, *(stage / "to-remove").read_text("utf-8").splitlines():
        (directory / name).unlink(missing_ok=True)
    for file in new:
        replace_file(file, directory / file.name)
