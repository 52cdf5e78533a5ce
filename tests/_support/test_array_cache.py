import os

import numpy as np
import pytest

from sumo_bisos._support import array_cache as cache


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.setenv("SUMO_BISOS_CACHE", str(tmp_path / "cache"))
    return tmp_path / "cache"


def was_built(key="key", kind="test"):
    calls = []
    arrays = cache.cached(kind, key, lambda: calls.append(1) or {"a": np.arange(1000), "b": np.array(2.5)})
    np.testing.assert_equal(arrays, {"a": np.arange(1000), "b": 2.5})
    return bool(calls)


def test_an_entry_serves_only_its_kind_key_and_version(folder, monkeypatch):
    assert [was_built(), was_built(), was_built("other"), was_built(kind="other")] == [
        True,
        False,
        True,
        True,
    ]
    monkeypatch.setattr(cache, "FORMAT_VERSION", cache.FORMAT_VERSION + 1)
    assert was_built()


@pytest.mark.parametrize(
    "damage", [lambda _: b"", lambda data: data[:-40], lambda data: data[:4000] + b"\xff" + data[4001:]]
)
def test_a_broken_entry_is_rebuilt(folder, damage):
    was_built()
    (entry,) = folder.iterdir()
    entry.write_bytes(damage(entry.read_bytes()))
    assert [was_built(), was_built()] == [True, False]


def test_an_entry_under_the_wrong_name_is_rebuilt(folder):
    was_built()
    (first,) = folder.iterdir()
    was_built("other")
    (second,) = set(folder.iterdir()) - {first}
    first.replace(second)
    assert was_built("other")


def test_a_folder_that_cannot_be_made_only_costs_time(folder):
    folder.write_text("a file")
    assert [was_built(), was_built()] == [True, True]


def test_the_entry_used_longest_ago_goes_first_and_other_files_stay(folder, monkeypatch):
    was_built("a"), was_built("b")
    monkeypatch.setattr(cache, "MAX_BYTES", sum(entry.stat().st_size for entry in folder.iterdir()))
    (folder / "own.npz").write_bytes(bytes(50_000))
    for entry in folder.iterdir():
        os.utime(entry, (0, 0))
    assert [was_built(key) for key in "acab"] == [False, True, False, True]
    assert (folder / "own.npz").exists()
