import numpy as np
import pytest
from numba import njit

from sumo_bisos._support.branchless import either
from sumo_bisos._support.kernels import narrow_kernel
from sumo_bisos._support.narrowing import NarrowCompiler

TENTH = 0.1


@narrow_kernel
def scaled(values, at):
    values[at] = either(values[at] > 0, 3 * values[at] * TENTH, -1.0)
    return values[at] / 7, (at + 2**40) // 2


def test_constants_take_single_precision_and_whole_numbers_stay_whole():
    values, call = np.array([0, 1], np.float32), njit(lambda values, at: scaled(values, at))
    expected = np.float32(3) * np.float32(0.1) / np.float32(7)

    assert call(values, 1) == (pytest.approx(float(expected), rel=2e-7), 2**39)
    assert call.nopython_signatures[0].return_type[0].bitwidth == 32
    call(values, 0)
    assert values[0] == -1


def test_a_bounds_check_finds_a_negative_index():
    entry = njit(pipeline_class=NarrowCompiler, boundscheck=True)(lambda values, at: values[at])

    assert entry(np.arange(3), 2) == 2
    with pytest.raises(IndexError):
        entry(np.arange(3), -1)
