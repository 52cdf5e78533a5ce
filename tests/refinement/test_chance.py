import numpy as np
import pytest
from scipy import stats

from sumo_bisos.refinement.chance import change_of, is_surely_lower


def test_the_interval_is_students_on_logarithms():
    before_s, after_s = [310.0, 290.0, 305.0], [270.0, 262.0]
    expected = stats.ttest_ind(np.log(after_s), np.log(before_s)).confidence_interval(0.95)
    change = change_of(before_s, after_s)
    assert change.mean == pytest.approx(266 / (905 / 3) - 1)
    assert [change.bound(0.025), change.bound(0.975)] == pytest.approx(np.expm1(expected), abs=1e-3)


@pytest.mark.parametrize("runs", [2, 3, 5])
def test_equal_routes_seldom_seem_faster(runs):
    rng = np.random.default_rng(runs)
    wins = [is_surely_lower(*rng.lognormal(5, 0.1, (2, runs))) for _ in range(2000)]
    assert 0.03 < np.mean(wins) < 0.09


def test_one_lucky_seed_is_no_gain_and_one_lock_hides_none():
    assert not is_surely_lower([491.0, 480.0], [127.0, 894.0])
    assert is_surely_lower([180.0, 182.0, 900.0], [165.0, 166.0, 167.0])
