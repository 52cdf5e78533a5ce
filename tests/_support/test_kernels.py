from sumo_bisos._support import kernels


def test_a_kernel_that_cannot_be_kept_on_disk_still_runs_and_names_the_remedy(monkeypatch):
    monkeypatch.setattr(kernels, "_uncached", [])
    names = {}
    exec(compile("def double(x): return 2 * x", "<no file>", "exec"), names)  # Numba has nowhere to keep it
    assert kernels.lean_kernel(names["double"])(21) == 42
    assert "NUMBA_CACHE_DIR" in kernels.kernel_notes()[0]
