"""Refinement in real SUMO, on networks small enough to reason about."""

import numpy as np
import pytest
from input_forms import generated, read, scenario
from toy_roads import plain_mean_s

from sumo_bisos import OptimizeOptions, optimize
from sumo_bisos.assignment.dynamic.calibration import capacity_factors
from sumo_bisos.assignment.dynamic.candidates import Candidate
from sumo_bisos.assignment.dynamic.delays import charged_delays
from sumo_bisos.assignment.initial_routes import initial_routes
from sumo_bisos.costs.signal_timing import BINS, SPREAD, SPREADS_S, STOP_LOSS_S, TIMING_DELAY, _table
from sumo_bisos.costs.terms import make_curves, term_delays
from sumo_bisos.formats.writing.routes import RouteWriter
from sumo_bisos.simulator.loader import SumoLoader
from sumo_bisos.workflows import refine
from sumo_bisos.workflows.preparation import cost_model, leg_router, select_vehicles

CARS = '<flow id="car" from="in" to="out" end="900" number="{}" departLane="best" departSpeed="max"/>'
# The static model does not read this sign, which leaves the short way a third of its capacity.
ROADWORKS = '<variableSpeedSign id="works" lanes="short2_0"><step time="0" speed="1.5"/></variableSpeedSign>'


@pytest.fixture(scope="module")
def fork(tmp_path_factory):
    """From `in` to `out` over `short1` and `short2`, or over `long`, which takes 40 s more."""
    folder = tmp_path_factory.mktemp("fork")
    nodes = {"s": (-400, 0), "a": (0, 0), "m": (500, 0), "b": (530, 0), "t": (800, 0)}
    (folder / "n.xml").write_text(
        "<nodes>" + "".join(f'<node id="{n}" x="{x}" y="{y}"/>' for n, (x, y) in nodes.items()) + "</nodes>"
    )
    (folder / "e.xml").write_text("""<edges>
        <edge id="in" from="s" to="a" numLanes="2"/><edge id="out" from="b" to="t" numLanes="2"/>
        <edge id="short1" from="a" to="m"/><edge id="short2" from="m" to="b"/>
        <edge id="long" from="a" to="b" shape="0,0 60,300 470,300 530,0" length="1080"/></edges>""")
    return generated("-n", folder / "n.xml", "-e", folder / "e.xml", program="netconvert")


def refined(config, into="out", **options):
    return optimize(config, OptimizeOptions(**options), output_dir=config.parent / into)


def mean_s(result):
    return np.mean([plain_mean_s(result.directory / "optimized.sumocfg", seed) for seed in range(1, 6)])


def test_it_finds_a_bottleneck_that_the_static_model_cannot_see(fork, tmp_path):
    config = scenario(tmp_path, CARS.format(220), ROADWORKS, net=fork)
    static, result = refined(config, "static", refine=0), refined(config)
    assert mean_s(result) < 0.75 * mean_s(static)
    summary = result.summary
    assert 0 < summary["simulations"] <= 14
    assert min(summary["refinement"]["seeds"]) >= 1000
    assert summary["static"]["gap"] <= 0.001 < summary["gap"]


def test_threads_do_not_change_the_routes_and_the_budget_holds(fork, tmp_path):
    config = scenario(tmp_path, CARS.format(220), ROADWORKS, net=fork)
    one, three = (refined(config, str(threads), refine=7, threads=threads) for threads in (1, 3))
    assert one.summary["simulations"] == 7
    assert one.summary["rerouted"] > 0
    assert len({(each.directory / "optimized.rou.xml").read_bytes() for each in (one, three)}) == 1


def test_a_better_input_is_handed_back(fork, tmp_path):
    cars = CARS.format(220).replace('from="in" to="out"', 'route="far"')
    config = scenario(tmp_path, f'<route id="far" edges="in long out"/>{cars}', ROADWORKS, net=fork)
    summary = refined(config, refine=2).summary
    assert (summary["refinement"]["chosen"], summary["rerouted"]) == ("input", 0)
    assert any("Nothing better than the input" in note for note in summary["notes"])


ZONES = '<taz id="home" edges="in"/><taz id="work" edges="out"/>'
ZONE_CARS = CARS.replace('from="in" to="out"', 'fromTaz="home" toTaz="work"')


@pytest.mark.parametrize(
    "cars, options",
    [(ZONE_CARS, {}), (CARS, {"no-internal-links": "true"}), (CARS, {"mesosim": "true"})],
    ids=["zones", "no internal lanes", "mesoscopic"],
)
def test_it_learns_from_other_kinds_of_scenario(fork, tmp_path, cars, options):
    config = scenario(tmp_path, cars.format(220), ROADWORKS + ZONES, net=fork, options=options)
    assert mean_s(refined(config, refine=8)) < 0.9 * mean_s(refined(config, "static", refine=0))


def test_a_warm_start_keeps_the_refined_routes_between_zones(fork, tmp_path):
    config = scenario(tmp_path, ZONE_CARS.format(220), ROADWORKS + ZONES, net=fork)
    earlier = refined(config, "earlier", refine=6)
    summary = refined(config, refine=4, warm_start=earlier.directory).summary
    assert (summary["refinement"]["chosen"], summary["moved_from_warm_start"]) == ("warm start", 0)
    assert summary["rerouted"] == earlier.summary["rerouted"] > 0


def test_an_input_that_sumo_fails_on_is_no_candidate(fork, tmp_path):
    cars = CARS.format(9).replace('from="in" to="out"', 'route="near"')
    closing = """<rerouter id="r" edges="out"><interval begin="1" end="9999">
        <closingReroute id="short2" allow="bus"/></interval></rerouter>"""
    config = scenario(tmp_path, f'<route id="near" edges="in short1 short2 out"/>{cars}', closing, net=fork)
    result = refined(config)
    summary = result.summary
    assert (result.directory / "optimized.rou.xml").read_text().count('edges="in long out"') == 9
    assert summary["refinement"]["input_journey_s"] is None
    assert any("could not be compared" in note and "no valid route" in note for note in summary["notes"])


def test_light_traffic_is_left_alone_after_few_runs(fork, tmp_path):
    summary = refined(scenario(tmp_path, CARS.format(30), net=fork)).summary
    assert summary["rerouted"] == 0
    assert summary["simulations"] <= 4


def test_only_guided_vehicles_are_moved(fork, tmp_path):
    result = refined(scenario(tmp_path, CARS.format(220), ROADWORKS, net=fork), compliance=0.3, refine=6)
    rows = [line.split(",")[1:3] for line in (result.directory / "vehicles.csv").read_text().splitlines()]
    assert ["1", "1"] in rows
    assert ["0", "1"] not in rows


def test_above_the_size_limit_it_says_how_to_ask(fork, tmp_path, monkeypatch):
    monkeypatch.setattr(refine, "DEFAULT_UP_TO_VEHICLES", 20)
    config = scenario(tmp_path, CARS.format(30), net=fork)
    summary = refined(config).summary
    assert summary["simulations"] == 0
    assert any("--refine 14" in note for note in summary["notes"])
    assert refined(config, refine=1).summary["simulations"] == 1


def test_a_queue_is_charged_to_the_bottleneck_at_its_head(fork, tmp_path):
    cars = CARS.format(400).replace('from="in" to="out"', 'route="near"')
    demand, roads = read(
        scenario(tmp_path, f'<route id="near" edges="in short1 short2 out"/>{cars}', ROADWORKS, net=fork)
    )
    options, fleet = OptimizeOptions(), demand.fleet
    model = cost_model(roads, fleet, options)
    legs, chains, router = leg_router(model.network, fleet, 1)
    given = initial_routes(model, fleet, legs, chains, router, fleet.given)
    vehicles, selection = select_vehicles(demand, model, legs, given, options)
    loading = SumoLoader(RouteWriter(demand, roads, selection.unchanged, {})).load(None, 1)
    delays = charged_delays(model, vehicles, loading)

    wait_s = loading.entered_s[loading.edges.first[:-1]] - fleet.depart_s[loading.vehicle]
    assert wait_s.mean() > 30  # the queue reaches back beyond the start
    free_s = model.free_time[0, np.unique(delays.arc)].sum()
    assert delays.delay_s.sum() / 400 == pytest.approx(loading.journey_s.mean() - free_s, rel=0.03)
    at_head = model.network.arc_edge[delays.arc] == roads.edge_index["out"]
    assert delays.queueing_s[at_head].sum() > 0.8 * delays.queueing_s.sum()


def test_the_capacity_that_made_a_queue_is_recovered():
    curves, load = make_curves(np.full(4, 400.0), 0.0, 2.0, 450.0, 0.01), np.array([[230.0, 20], [260, 20]])
    queueing_s = term_delays(curves, (load / [0.6, 1]).ravel())[0].reshape(2, 2) * load
    factor = capacity_factors(curves, [(1.0, load, load, queueing_s)] * 3)
    assert factor[:, 0] == pytest.approx(0.6, rel=0.05)
    assert ((factor[:, 1] > 0.7) & (factor[:, 1] < 1)).all()  # of a nearly empty lane little is learnt


def test_the_wait_at_a_light_by_hand():
    table = _table(np.arange(BINS) < BINS / 2, 120.0, 0.0)  # 60 s of green, then 60 s of red
    sure, mid_green, mid_red = table[0], BINS // 4, 3 * BINS // 4
    assert sure[mid_red, TIMING_DELAY] - sure[mid_green, TIMING_DELAY] == pytest.approx(
        30 + STOP_LOSS_S, abs=0.1
    )
    assert sure[mid_green, SPREAD] == pytest.approx(SPREADS_S[0], rel=0.05)
    assert table[3, mid_red, SPREAD] < 0.2 * SPREADS_S[3]
    assert np.ptp(table[-1, :, TIMING_DELAY]) < 0.25 * np.ptp(sure[:, TIMING_DELAY])


def test_candidates_are_compared_on_common_seeds_only():
    one = Candidate("one", None, score_s={1: 100.0, 2: 300.0})
    assert one.ratio_to(Candidate("other", None, score_s={1: 125.0, 3: 10.0})) == 0.8


@pytest.mark.parametrize(
    "other_s, clear", [({1: 105, 2: 105}, True), ({1: 150, 2: 101}, False), ({1: 150, 3: 150}, False)]
)
def test_a_clear_lead_needs_two_seeds_that_agree(other_s, clear):
    one = Candidate("one", None, score_s={1: 100.0, 2: 100.0})
    assert one.clearly_beats(Candidate("other", None, score_s=other_s)) == clear
