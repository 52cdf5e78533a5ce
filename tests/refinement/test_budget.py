import numpy as np
import pytest

from sumo_bisos.assignment.dynamic.windows import LONGEST_S, cut_into_windows, share_out
from sumo_bisos.refinement.budget import Workload, make_budget

HOUR_S = 3600


def day(vehicles):
    rng = np.random.default_rng(1)
    peaks = [rng.normal(hour * HOUR_S, 1500, vehicles // 4) for hour in (8, 17)]
    return np.concatenate([*peaks, rng.uniform(0, 24 * HOUR_S, vehicles // 2)])


def test_windows_hold_each_departure_once_and_keep_the_peaks_whole():
    depart_s = np.append(day(60_000), 90 * HOUR_S)
    windows = cut_into_windows(depart_s)
    assert (np.sum([each.holds(depart_s) for each in windows], axis=0) == 1).all()
    assert all(each.holds(depart_s).any() and each.end_s - each.begin_s <= LONGEST_S for each in windows)
    assert all(abs(each.begin_s - hour * HOUR_S) > 1800 for each in windows for hour in (8, 17))


def test_loads_go_where_the_external_costs_are():
    vehicle_s = np.array([1e6, 1e6, 2e6])
    assert share_out(10, vehicle_s, np.array([9, 1, 0]) * vehicle_s, 99) == pytest.approx(
        [30, 10, 0], abs=0.05
    )
    assert share_out(10, vehicle_s, np.array([9, 1, 0]) * vehicle_s, 15)[:2].tolist() == [15, 15]


def test_the_budget_follows_the_size_and_the_time_limit():
    def planned(vehicles, lanes, limit_s=np.inf, runs=None):
        return make_budget(
            Workload(day(vehicles), np.full(vehicles, 400.0), 55 * vehicles, 1.0, lanes), runs, limit_s
        )

    town, city, region = planned(4000, 1000), planned(60_000, 8000), planned(2_000_000, 300_000)
    assert [each.usual_rounds for each in (town, city, region)] == [3, 2, 0]
    assert [each.is_coarse for each in (town, city, region)] == [False, False, True]
    assert not planned(4000, 1000, limit_s=1).is_coarse
    assert town.period is None and any(city.period.holds(np.array([8, 17]) * HOUR_S))
    assert town.total_s < city.total_s < 500
    for limit_s in 60, 120, 300:
        assert 0.4 * limit_s < planned(60_000, 8000, limit_s).total_s < limit_s
    assert planned(60_000, 8000, runs=2)[:3] == (2, 1, None)
