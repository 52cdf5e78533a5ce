from concurrent.futures import CancelledError, ThreadPoolExecutor

import numpy as np
import pytest
from input_forms import read
from junctions import crossing
from lxml import etree
from toy_roads import LONG, RUSH, SHORT, journey_s, plain_trips, scenario, simulations_of, until

from sumo_bisos._support.arrays import Ragged
from sumo_bisos.formats.writing.routes import RouteWriter
from sumo_bisos.simulator.loader import SumoLoader


def loader_of(config):
    files, roads = read(config)
    everyone = np.ones(len(files.fleet), np.bool_)
    return SumoLoader(RouteWriter(files, roads, ~everyone, {})), files.fleet, roads


def test_a_loading_has_plain_sumos_time_at_each_edge(tmp_path):
    loader, fleet, roads = loader_of(scenario(tmp_path / "in", RUSH.replace("160", "20")))
    long_way = [roads.edge_index[edge] for edge in LONG.split()]
    loading = loader.load(Ragged.of([long_way] * 20), 3)

    config = scenario(tmp_path / "plain", RUSH.replace("160", "20").replace(SHORT, LONG))
    output = "--vehroute-output", tmp_path / "exits.xml", "--vehroute-output.exit-times"
    trips = plain_trips(config, 3, *output, "--vehroute-output.internal")
    routes = {each.get("id"): each.find("route") for each in etree.parse(output[1]).iter("vehicle")}
    assert sorted(loading.journey_s) == sorted(map(journey_s, trips.values()))
    assert sorted(loading.vehicle) == list(range(20))
    for row, vehicle in enumerate(loading.vehicle):
        trip, route = trips[fleet.ids[vehicle]], routes[fleet.ids[vehicle]]
        times = [trip.get("depart"), *route.get("exitTimes").split()]
        entered_s = dict(zip(route.get("edges").split(), map(float, times), strict=False))
        assert loading.edges.row(row).tolist() == long_way
        assert loading.entered_s[3 * row : 3 * row + 3].tolist() == [entered_s[edge] for edge in LONG.split()]
        assert loading.arrived_s[row] == float(trip.get("arrival"))


def test_a_teleported_vehicle_keeps_its_times_at_each_edge(tmp_path):
    never_green = f"""<tlLogic id="c" type="static" programID="red" offset="0">
    <phase duration="999" state="{"r" * 16}"/></tlLogic>"""
    car = '<vehicle id="car" depart="0"><route edges="wc ce"/></vehicle>'
    config = crossing(tmp_path, car, kind="traffic_light", additional=never_green)
    loading, trip = loader_of(config)[0].load(None, 1), plain_trips(config, 1)["car"]
    assert loading.teleports == 1 and loading.arrived_s.tolist() == [float(trip.get("arrival"))]
    assert loading.entered_s.tolist() == pytest.approx([0, 300 + 27], abs=5)  # after 300 s at the red light


def test_cancelling_ends_running_and_queued_loadings(tmp_path):
    loader = loader_of(scenario(tmp_path, options={"step-length": 0.001}))[0]
    with ThreadPoolExecutor(1) as pool:
        futures = [pool.submit(loader.load, None, seed) for seed in (1, 2)]
        until(simulations_of)
        loader.cancel()
        for future in futures:
            with pytest.raises(CancelledError):
                future.result()
    assert not simulations_of()
