import numpy as np

from sumo_bisos.validation.run_cache import cached_run


def test_values_are_computed_once_and_again_if_the_file_is_damaged(tmp_path):
    calls = []

    def compute():
        calls.append(1)
        return {"times": np.array([0.1, np.nan]), "routes": b"\0\xff", "ids": ["é"], "gridlock": None}

    first = cached_run(tmp_path, ["run", 1], compute)
    np.testing.assert_equal(cached_run(tmp_path, ["run", 1], compute), first)
    assert len(calls) == 1
    (file,) = tmp_path.iterdir()
    file.write_bytes(file.read_bytes()[:100])
    np.testing.assert_equal(cached_run(tmp_path, ["run", 1], compute), first)
    cached_run(tmp_path, ["run", 2], compute)
    assert len(calls) == 3
