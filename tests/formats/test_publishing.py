import signal
import subprocess
import sys
from itertools import count

import pytest

from sumo_bisos import InputError
from sumo_bisos.formats.publishing import publishing
from sumo_bisos.results.folder import locked

OLD = {"summary.json": "old", "routes.xml": "old", "same.csv": "same", "report.html": "old"}
NEW = {"summary.json": "new", "routes.xml": "new", "same.csv": "same", "tolls.csv": "new"}
# Publishes NEW, and is killed just before its n-th change to the file system.
PUBLISHER = f"""
import os, signal, sys
from pathlib import Path
from sumo_bisos.formats.publishing import publishing

folder, left = Path(sys.argv[1]), int(sys.argv[2])

def watch(event, _):
    global left
    if event in ("os.rename", "os.remove", "os.rmdir"):
        left -= 1
        if left < 0:
            os.kill(os.getpid(), signal.SIGKILL)

with publishing(folder, ["report.html"]) as draft:
    for name, text in {NEW}.items():
        (draft / name).write_text(text)
    sys.addaudithook(watch)
"""


def visible(folder):
    return {file.name: file.read_text() for file in folder.glob("[!.]*")}


def publish(folder, files, outdated=()):
    with locked(folder), publishing(folder, outdated) as draft:
        for name, text in files.items():
            (draft / name).write_text(text)


def killed_at(step, folder):
    publish(folder, OLD)
    status = subprocess.run([sys.executable, "-c", PUBLISHER, folder, str(step)]).returncode
    assert status in (0, -signal.SIGKILL)
    return status != 0


def test_a_kill_at_any_step_leaves_one_whole_result(tmp_path):
    seen = []
    for step in count():
        folder = tmp_path / str(step)
        was_killed = killed_at(step, folder)
        left = visible(folder)
        assert left in (OLD, NEW) or "summary.json" not in left
        assert left.items() <= OLD.items() or left.items() <= NEW.items()
        with locked(folder):
            seen.append(visible(folder))
        assert seen[-1] in (OLD, NEW) and len(list(folder.iterdir())) == 5
        publish(folder, OLD)  # every file is still known as ours
        if not was_killed:
            break
    assert seen[0] == OLD and seen[-1] == NEW and len(seen) > 6


def test_a_file_that_is_edited_after_a_kill_is_kept(tmp_path):
    assert killed_at(1, tmp_path)
    (tmp_path / "routes.xml").write_text("mine")
    with pytest.raises(InputError, match=r"routes\.xml would be overwritten"), locked(tmp_path):
        pass
    (tmp_path / "routes.xml").rename(tmp_path / "mine.xml")
    with locked(tmp_path):
        assert visible(tmp_path) == NEW | {"mine.xml": "mine"}


@pytest.mark.parametrize("name", ["routes.xml", "tolls.csv"], ids=["edited", "added"])
def test_nothing_moves_if_a_file_of_the_users_is_in_the_way(tmp_path, name):
    publish(tmp_path, OLD)
    (tmp_path / name).write_text("own")
    with pytest.raises(InputError, match=f"{name} would be overwritten"):
        publish(tmp_path, NEW, ["report.html"])
    assert visible(tmp_path) == OLD | {name: "own"}


def test_an_outdated_file_stays_once_it_is_edited(tmp_path):
    publish(tmp_path, OLD)
    (tmp_path / "report.html").write_text("own")
    publish(tmp_path, NEW, ["report.html"])
    assert visible(tmp_path) == NEW | {"report.html": "own"}


@pytest.mark.parametrize("target", ["archive.xml", "nowhere"])
def test_a_link_is_the_users(tmp_path, target):
    publish(tmp_path, OLD)
    (tmp_path / "routes.xml").rename(tmp_path / "archive.xml")
    (tmp_path / "routes.xml").symlink_to(target)
    with pytest.raises(InputError, match="would be overwritten"):
        publish(tmp_path, NEW)
    assert (tmp_path / "routes.xml").is_symlink()
