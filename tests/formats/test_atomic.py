import gzip
import subprocess
import sys

import pytest

from sumo_bisos.formats.atomic import atomic_write


def test_an_interrupted_write_leaves_the_old_file_and_nothing_else(tmp_path):
    (tmp_path / "f").write_text("old")
    with pytest.raises(KeyboardInterrupt), atomic_write(tmp_path / "f") as file:
        file.write("new")
        raise KeyboardInterrupt
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == {"f": "old"}


def test_running_out_of_space_is_a_clear_error(tmp_path):
    pytest.importorskip("resource")
    (tmp_path / "f").write_text("old")
    script = """
import resource
from sumo_bisos.formats.atomic import atomic_write
resource.setrlimit(resource.RLIMIT_FSIZE, (1000, 1000))
with atomic_write("f") as file:
    file.write("x" * 2000)
"""
    done = subprocess.run([sys.executable, "-c", script], cwd=tmp_path, capture_output=True, text=True)
    assert "InputError: Cannot write f" in done.stderr
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == {"f": "old"}


def test_packed_files_do_not_depend_on_name_or_time(tmp_path):
    for name in "a.gz", "b.gz":
        with atomic_write(tmp_path / "new" / name, "wb") as file:
            file.write(b"content")
    first, second = (path.read_bytes() for path in (tmp_path / "new").iterdir())
    assert first == second and gzip.decompress(first) == b"content"
