"""The external cost that a passage is charged, held against taking vehicles out of the loader."""

import numpy as np
import pytest
from junctions import crossing, flow, prepared

from sumo_bisos._support.arrays import Ragged
from sumo_bisos.assignment.dynamic.moves import price_legs
from sumo_bisos.assignment.dynamic.problem import Horizon
from sumo_bisos.pricing.estimate import PriceEstimate
from sumo_bisos.routing.timed.cycles import BINS, signal_timing
from sumo_bisos.routing.timed.prices import WAIT

LIGHT = {"kind": "traffic_light"}
SEEDS = range(60)


@pytest.mark.parametrize(
    ("routes", "junction", "stream"),
    [
        (flow("we", 1150), LIGHT, "we"),
        (flow("we", 700) + flow("ns", 650), {}, "ns"),
        (flow("we", 700) + flow("ns", 650), {}, "we"),
        (flow("wn", 250) + flow("we", 350) + flow("ew", 500), LIGHT, "wn"),
        (flow("we", 1300), LIGHT | {"arm_m": 60}, "we"),
    ],
    ids=[
        "a queue at a light",
        "a queue at a yield line",
        "the major stream",
        "a left turn",
        "spillback to the entry",
    ],
)
@pytest.mark.parametrize("is_coarse", [False, True], ids=["fine", "coarse"])
def test_the_external_cost_is_what_the_others_gain_without_the_vehicle(
    tmp_path, routes, junction, stream, is_coarse
):
    town, rng = prepared(crossing(tmp_path, routes, **junction), is_coarse), np.random.default_rng(0)
    members = np.flatnonzero([name.startswith(stream) for name in town.fleet.ids])
    charged_s = gained_s = 0.0
    for seed in SEEDS:
        gone = rng.choice(members, len(members) // 15, replace=False)
        everyone = town.lean.drive(town.edges, seed)
        fewer = town.lean.load(town.edges.replacing(gone, Ragged.empty(len(gone))), seed)
        is_gone = np.isin(everyone.vehicle, gone)
        gained_s += everyone.journey_s[~is_gone].sum() - fewer.journey_s.sum()
        charged_s += everyone.external_s[is_gone.repeat(np.diff(everyone.first))].sum()
    assert gained_s > 30 * len(SEEDS) * len(gone)
    assert 0.45 < charged_s / gained_s < 1.5


def estimated(town, end_s):
    estimate = PriceEstimate(town.problem().turns, 0, end_s, 900)
    for seed in range(8):
        estimate.update(town.demand, town.routes, [town.lean.drive(town.edges, seed)], 0.7)
    return estimate.prices


def by_slice(prices, arc):
    return prices.by_cell[prices.first_cell[arc] : prices.first_cell[arc + 1]]


def test_only_edges_with_queues_get_slices_and_these_stay_short(tmp_path):
    town = prepared(crossing(tmp_path, flow("we", 700) + flow("ns", 650)))
    prices, side = (
        estimated(town, 86_400),
        next(at for at, name in enumerate(town.fleet.ids) if name[0] == "n"),
    )
    waits_s = by_slice(prices, town.routes.row(side)[1])[:, WAIT]
    assert (prices.slice_s, len(waits_s)) == (150, 578)
    assert waits_s[4] > 30 > 3 * waits_s[100]
    unused = town.roads.edge_index["ec"]
    assert len(by_slice(prices, town.model.network.graph.first_out[unused])) == 1


def test_the_wait_for_green_by_hand_and_as_measured(tmp_path):
    program = """<tlLogic id="c" type="static" programID="own" offset="10">
    <phase duration="16" state="GGGGGGGGGGGGGGGG"/>
    <phase duration="48" state="rrrrrrrrrrrrrrrr"/></tlLogic>"""
    town = prepared(crossing(tmp_path, flow("we", 100, end_s=7200), additional=program, **LIGHT))
    timing, arc = signal_timing(town.model.network), town.routes.row(0)[1]
    light, middles_s = timing.of_arc[arc], 1 + 2 * np.arange(BINS)
    assert (timing.cycle_s[light], timing.offset_s[light]) == (64, 10)
    assert timing.red_s[light].tolist() == np.where(middles_s < 16, 0, 64 - middles_s).tolist()

    prices = estimated(town, 7200)
    wait_s = prices.by_cycle[light, :, WAIT] + by_slice(prices, arc)[:, WAIT].mean()
    assert wait_s[3] < 6 and wait_s[16] == pytest.approx(31 + 4, abs=4)  # 4 s to speed up again


@pytest.mark.parametrize(
    ("routes", "junction", "stream"),
    [
        (flow("we", 850), LIGHT, "we"),
        (flow("we", 1300), LIGHT, "we"),
        (flow("we", 700) + flow("ns", 450), {}, "ns"),
    ],
    ids=["at a light", "at an overloaded light", "at a yield line"],
)
def test_the_damped_price_is_what_the_total_falls_by(tmp_path, routes, junction, stream):
    charged_s, gained_s = damped_price_and_gain_s(prepared(crossing(tmp_path, routes, **junction)), stream)
    assert 0.6 < charged_s / gained_s < 1.4


def damped_price_and_gain_s(town, stream):
    """Return for a vehicle of the stream the search's price, and the fall of the total without it."""
    problem, rng = town.problem(), np.random.default_rng(0)
    estimate = PriceEstimate(problem.turns, 0, 3600)
    estimate.update(town.demand, town.routes, problem.load(town.routes, SEEDS, Horizon()), 0.0)
    members = np.flatnonzero([name.startswith(stream) for name in town.fleet.ids])
    price_s = price_legs(problem, town.routes, members, estimate.prices, rng).price_s[members]
    gains_s = []
    for seed in SEEDS:
        gone = rng.choice(members, len(members) // 15, replace=False)
        everyone = town.lean.load(town.edges, seed)
        fewer = town.lean.load(town.edges.replacing(gone, Ragged.empty(len(gone))), seed)
        gains_s.append((everyone.journey_s.sum() - fewer.journey_s.sum()) / len(gone))
    return price_s.mean(), np.mean(gains_s)
