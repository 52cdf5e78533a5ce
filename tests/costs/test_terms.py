import numpy as np
import pytest
from tiny_problems import random_problem

from sumo_bisos.costs.terms import arc_marginals, make_curves, term_delays, term_loads, total_time
from sumo_bisos.scenario.period import demand_period_s, peak_factors


def test_the_bpr_curve_by_hand():
    delay, marginal = term_delays(make_curves([2000.0], 0.15 * 100, 4.0), np.array([4000.0]))
    assert (delay[0], marginal[0]) == pytest.approx((240, 1200))


def test_a_queue_without_randomness_is_the_triangle_between_arrivals_and_departures():
    # 1,500 vehicles in an hour at 1,000 an hour: the last waits half an hour, the mean one a quarter.
    delay, _ = term_delays(make_curves([1000.0, 1000.0], 0.0, 2.0, 3600 / 4, 0.0), np.array([1500.0, 900.0]))
    assert delay == pytest.approx([900, 0], abs=1e-6)


@pytest.mark.parametrize("seed", range(5))
def test_marginal_costs_are_the_finite_differences_of_the_total(seed):
    costs = random_problem(seed).costs
    flow = np.random.default_rng(seed).uniform(0.1, 2, costs.free_time.shape)
    marginal = arc_marginals(costs, term_loads(costs, flow))
    for at in np.ndindex(flow.shape):
        step = np.zeros_like(flow)
        step[at] = 1e-5
        difference = (total_time(costs, flow + step) - total_time(costs, flow - step)) / 2e-5
        assert marginal[at] == pytest.approx(difference, rel=1e-6)


@pytest.mark.parametrize("seed", range(5))
def test_marginal_costs_never_fall_with_the_load(seed):
    curves = random_problem(seed).costs.curves
    marginal = np.array(
        [term_delays(curves, np.full(len(curves), load))[1] for load in np.linspace(0, 9, 200)]
    )
    assert (np.diff(marginal, axis=0) >= -1e-12).all()


@pytest.mark.parametrize("span_s", [1200, 3600, 10800])
def test_steady_departures_last_their_span(span_s):
    assert demand_period_s(25200 + np.arange(600) * span_s / 600) == pytest.approx(span_s)


def test_stragglers_do_not_dilute_a_peak():
    assert demand_period_s(np.append(np.arange(0, 1800.0), [9000, 40000])) == pytest.approx(1800, rel=0.01)


def test_an_edge_that_is_busy_for_half_the_time_meets_twice_its_mean_rate():
    counts = np.array([[1000.0, 2000], [1000, 2000], [1000, 0], [1000, 0]])
    assert peak_factors(counts, 1200) == pytest.approx([1, 2], abs=0.01)
