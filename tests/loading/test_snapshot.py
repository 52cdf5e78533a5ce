"""Loadings that start from a snapshot. Arms are about 290 m long, and the limit is 13.89 m/s."""

from dataclasses import replace

import numpy as np
import pytest
from junctions import crossing, prepared

from sumo_bisos.loading.snapshot import Snapshot, VehicleState

NOW_S, LIMIT_MPS = 1000.0, 13.89
CARS = '<vType id="exact" sigma="0" speedDev="0"/>' + "".join(
    f'<vehicle id="{at}" type="exact" depart="{at}" departSpeed="max"><route edges="wc ce"/></vehicle>'
    for at in range(3)
)
RED_THEN_GREEN = f"""<tlLogic id="c" type="static" programID="own" offset="0">
<phase duration="100" state="{"r" * 16}"/><phase duration="100" state="{"G" * 16}"/></tlLogic>"""


@pytest.fixture(scope="module")
def town(tmp_path_factory):
    folder = tmp_path_factory.mktemp("town")
    town = prepared(crossing(folder, CARS, kind="traffic_light", additional=RED_THEN_GREEN))
    roads = town.roads
    town.before, town.behind = (int(roads.edge_first_lane[roads.edge_index[name]]) for name in ("wc", "ce"))
    straight_on = (roads.connection_from == town.before) & (roads.connection_to == town.behind)
    lengths_m = roads.lane_length_m[[town.before, town.behind]]
    town.line_m, town.whole_m = lengths_m[0], lengths_m.sum() + roads.connection_length_m[straight_on][0]
    return town


def seconds_left(town, *vehicles, phase=1, spent_s=0.0, slow_mps=np.inf, loader=None):
    top_speed_mps = np.full(len(town.roads.lane_edge), np.inf)
    top_speed_mps[town.behind] = slow_mps
    snapshot = Snapshot(NOW_S, list(vehicles), np.array([phase]), np.array([spent_s]), top_speed_mps)
    return ((loader or town.lean).drive(town.edges, 0, start=snapshot).arrived_s - NOW_S).tolist()


def test_vehicles_go_on_from_a_lane_a_junction_and_the_line_to_enter(town):
    on_lane = VehicleState(0, town.before, position_m=100, speed_mps=LIMIT_MPS)
    in_junction = VehicleState(1, town.before, town.behind, town.line_m + 5, LIMIT_MPS)
    expected_s = (town.whole_m - np.array([100, town.line_m + 5, 0])) / LIMIT_MPS
    assert seconds_left(town, on_lane, in_junction, VehicleState(2)) == pytest.approx(expected_s, abs=1.5)


def test_a_signal_goes_on_in_its_phase_and_stops_nobody_who_is_past_it(town):
    at_line = VehicleState(0, town.before, position_m=town.line_m - 1)
    at_green_s = seconds_left(town, at_line)[0]
    assert seconds_left(town, at_line, phase=0, spent_s=70) == pytest.approx([at_green_s + 30], abs=1)
    assert seconds_left(town, at_line, phase=-1) == pytest.approx([at_green_s + 100], abs=1)  # 1000 % 200 = 0
    past_it = at_line._replace(next_lane=town.behind, position_m=town.line_m + 5)
    assert seconds_left(town, past_it, phase=0)[0] <= at_green_s


@pytest.mark.parametrize("is_parked", [False, True])
def test_one_who_stays_holds_up_the_lane_unless_it_is_parked(town, is_parked):
    stays = VehicleState(0, town.before, position_m=200, stays_s=50, is_parked=is_parked)
    first_s, second_s = seconds_left(town, stays, VehicleState(1, town.before, speed_mps=LIMIT_MPS))
    assert first_s == pytest.approx(50 + 2.5 + (town.whole_m - 200) / LIMIT_MPS, abs=2)
    assert second_s == pytest.approx(town.whole_m / LIMIT_MPS if is_parked else first_s + 2, abs=2)


def test_a_slow_lane_takes_its_length_over_its_speed(town):
    in_junction = VehicleState(0, town.before, town.behind, town.line_m + 10, 2.0)
    behind_m = town.roads.lane_length_m[town.behind]
    assert seconds_left(town, in_junction, slow_mps=2.0) == pytest.approx([behind_m / 2], abs=3)


def test_a_loader_for_another_fleet_leaves_the_first_as_it_was(town):
    later = replace(town.fleet, depart_s=town.fleet.depart_s + NOW_S + 10)
    other = town.lean.for_fleet(later, np.array([1.0, 0.0, 0.0]))
    assert seconds_left(town, loader=other) == pytest.approx([10 + town.whole_m / LIMIT_MPS], abs=1.5)
    assert seconds_left(town) == []
