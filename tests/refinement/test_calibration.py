import numpy as np
import pytest
from junctions import crossing, flow, prepared

from sumo_bisos.refinement.calibration import calibrate


def test_a_lane_that_sumo_shows_to_be_slower_is_corrected_and_no_other(tmp_path):
    slow = '<vType id="slow" startupDelay="1.5"/>'  # which the lean loader does not model
    routes = slow + flow("we", 750, 'type="slow"') + flow("ns", 400)
    town = prepared(crossing(tmp_path, routes, kind="traffic_light"))
    runs = [(town.routes, town.sumo.load(town.edges, seed)) for seed in (1, 2)]
    friction = calibrate(town.model, town.problem(), runs).friction

    def mean_s(loader):
        return np.mean([loader.load(town.edges, seed).journey_s.mean() for seed in range(3, 8)])

    expected_s = mean_s(town.sumo)
    assert mean_s(town.lean) < 0.8 * expected_s
    assert mean_s(town.lean.with_friction(friction)) == pytest.approx(expected_s, rel=0.15)
    (corrected,) = np.flatnonzero(np.abs(friction) > 0.1)
    assert town.roads.edge_ids[town.roads.lane_edge[corrected]] == "wc"
