import signal
import subprocess
import sys
from itertools import count

import pytest

from sumo_bisos.results.lock import locked

OLD = {"summary.json": "old", "routes.xml": "old", "report.html": "old"}
NEW = {"summary.json": "new", "routes.xml": "new", "tolls.csv": "new"}
# Publishes NEW, and is killed just before its n-th change to the file system.
PUBLISHER = f"""
import os, signal, sys
from pathlib import Path
from sumo_bisos.results.lock import locked
from sumo_bisos.results.publishing import publishing

folder, left, has_links = Path(sys.argv[1]), int(sys.argv[2]), sys.argv[3] == "True"

def watch(event, _):
    global left
    if event == "os.symlink" and not has_links:
        raise PermissionError
    if event in ("os.rename", "os.remove", "os.rmdir", "os.link", "os.symlink"):
        left -= 1
        if left < 0:
            os.kill(os.getpid(), signal.SIGKILL)

with locked(folder), publishing(folder, ["report.html"]) as draft:
    for name, text in {NEW}.items():
        (draft / name).write_text(text)
    sys.addaudithook(watch)
"""


def visible(folder):
    return {file.name: file.read_text() for file in folder.glob("[!.]*") if file.exists()}


@pytest.mark.parametrize("has_links", [True, False])
def test_a_kill_at_any_step_leaves_one_whole_result(tmp_path, has_links):
    seen = []
    for step in count():
        folder = tmp_path / str(step)
        folder.mkdir()
        for name, text in OLD.items():
            (folder / name).write_text(text)
        status = subprocess.run(
            [sys.executable, "-c", PUBLISHER, folder, str(step), str(has_links)]
        ).returncode
        assert status in (0, -signal.SIGKILL)
        left = visible(folder)
        assert left in (OLD, NEW) or not (has_links or "summary.json" in left)
        with locked(folder):
            seen.append(visible(folder))
        assert seen[-1] in (OLD, NEW) and len(list(folder.iterdir())) == 3
        assert not any(file.is_symlink() for file in folder.iterdir())
        if status == 0:
            break
    assert seen[0] == OLD and seen[-1] == NEW and len(seen) > 6
