import numpy as np
import pytest

from sumo_bisos.simulator.outcome import Run
from sumo_bisos.simulator.population import Population
from sumo_bisos.validation import compare
from sumo_bisos.validation.statements import Sides, judge

SIDES = Sides("ours", "ue")
POPULATION = Population({}, {}, varying=frozenset({"bb"}), is_listed=False, horizon_s=9999)


def run(seed, gridlock=None, **journeys_s):
    times_s, none = np.array(list(journeys_s.values()), float), np.zeros(len(journeys_s))
    vehicles = (list(journeys_s), none, none, times_s, none, none + 1000, none + 0.2, none.astype(int))
    ends = [""] * len(none)
    return Run(*vehicles, ends, ends, seed, 0, 0.0, 0.0, gridlock)


def test_the_interval_is_students_on_paired_differences():
    # Differences -1, -2, -3: standard deviation 1, and t(0.975, 2) = 4.303 in the tables.
    result = compare.paired([99, 198, 297], [100, 200, 300])
    assert result["difference"] == -2
    assert (result["low"], result["high"]) == pytest.approx((-2 - 4.303 / 3**0.5, -2 + 4.303 / 3**0.5), 1e-3)


@pytest.mark.parametrize(
    ("after_s", "verdict", "words"),
    [
        (
            [90, 91, 89],
            "better",
            "10.0% quicker with ours than with ue: 90.0 s against 100.0 s (95% interval of the gain: +7.5%",
        ),
        ([110, 111, 109], "worse", "10.0% slower with ours than with ue"),
        ([90, 105, 95], "noise", "within noise"),
        ([100, 100, 100], "noise", "within noise"),
        ([50], "undecided", "One seed cannot tell"),
    ],
)
def test_the_verdict_is_plain(after_s, verdict, words):
    found, statement = judge(compare.paired(after_s, [100] * len(after_s)), SIDES)
    assert found == verdict and words in statement


def test_winners_losers_and_groups_are_matched_by_id():
    after = [run(1, a=60, b=130, c=105), run(2, a=80, b=110, c=95)]
    before = [run(1, a=100, b=100, bb=7, c=100), run(2, a=100, b=100, c=100)]
    result = compare.compare(after, before, SIDES, POPULATION, {"a", "b"})
    drivers = result["drivers"]
    assert (drivers["winners"], drivers["unchanged"], drivers["losers"]) == (1, 1, 1)
    assert (drivers["mean_gain_s"], drivers["mean_loss_s"]) == (30, 20)
    assert drivers["largest_losses"] == [{"id": "b", "loss_s": 20, "baseline_s": 100}]
    assert {name: each["difference"] for name, each in result["groups"].items()} == {
        "guided": -5,
        "unguided": 0,
    }
    assert result["unmatched_vehicles"] == 1


def test_a_gridlocked_baseline_gives_no_figure():
    after = [run(seed, a=90) for seed in (1, 2, 3)]
    result = compare.compare(
        after, [run(1, a=100), run(2, "stuck", a=9999), run(3, a=100)], SIDES, POPULATION, None
    )
    assert result["seeds"] == [1, 3] and result["differences"]["mean_journey_s"]["baseline"] == 100
    assert "Left out: 1 of 3 seeds" in result["statement"]
    assert (
        compare.compare(after[:1], [run(1, "stuck", a=9999)], SIDES, POPULATION, None)["verdict"]
        == "gridlock"
    )


@pytest.mark.parametrize(
    ("times_s", "settled"),
    [([900, 300, 301, 299, 302, 300], True), ([300, 360, 300, 360, 300], False), ([300, 300], False)],
)
def test_an_equilibrium_must_have_settled(times_s, settled):
    history = [{"mean_journey_s": each, "relative_gap": 0.01} for each in times_s]
    assert compare.convergence(history)["settled"] is settled
    assert not compare.convergence([row | {"relative_gap": 0.2} for row in history])["settled"]
