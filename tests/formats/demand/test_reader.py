import numpy as np
import pytest
import traci
from input_forms import ACROSS, DETOUR, GRID, generated, read, scenario, with_lanes

from sumo_bisos.scenario.roads import VEHICLE_CLASSES, class_mask
from sumo_bisos.simulator.install import sumo_binary, sumo_version

FLOW = f'<flow id="f" begin="0" end="1000" number="100" {ACROSS}/>'


def names(roads, edges):
    return " ".join(roads.edge_ids[edge] for edge in edges)


def test_what_binds_a_route(tmp_path):
    routes = f"""<vehicle id="v" depart="10" via="C0D0"><route edges="{DETOUR}"/>
        <stop edge="D1D2" duration="20"/><stop edge="D1D2" until="100"/></vehicle>"""
    demand, roads = read(scenario(tmp_path, routes))
    assert names(roads, demand.fleet.waypoints.row(0)) == "A0B0 C0D0 D1D2 C3D3"
    assert names(roads, demand.fleet.given.row(0)) == DETOUR
    assert demand.fleet.dwell_s.tolist() == [90]
    assert demand.where(0) == f"{tmp_path / 'town.rou.xml'}, line 2"


def test_equal_departures_keep_sumos_order(tmp_path):
    routes = f'<flow id="f" begin="0" number="2" period="5" {ACROSS}/>'
    routes += "".join(f'<trip id="{name}" depart="5" {ACROSS}/>' for name in "zam")
    assert read(scenario(tmp_path, routes))[0].fleet.ids == ["f.0", "z", "a", "m", "f.1"]


def test_a_distribution_is_the_mean_of_its_types(tmp_path):
    routes = f"""<vType id="a" length="4"/><vType id="b" vClass="truck" length="12"
        speedFactor="normc(0.8,0.1,0,2)"/>
        <vTypeDistribution id="d" vTypes="a b" probabilities="3 1"/>
        <trip id="t" type="d" depart="0" {ACROSS}/>"""
    (kind,) = read(scenario(tmp_path, routes))[0].fleet.types
    assert (kind.members, kind.length_m, kind.speed_factor) == (("a", "b"), 6, pytest.approx(0.95))
    assert kind.needs == class_mask("passenger") | class_mask("truck")


def test_class_defaults_are_sumos(tmp_path):
    kinds = {name: f'vClass="{name}"' for name in VEHICLE_CLASSES}
    if sumo_version().startswith("1.28"):  # which takes a cable car for a car
        del kinds["cable_car"]
    kinds |= {"racer": 'vClass="bicycle" maxSpeed="9"', "keen": 'vClass="bicycle" desiredMaxSpeed="15"'}
    kinds |= {"quick": 'vClass="scooter" maxSpeed="9"', "calm": 'desiredMaxSpeed="9"'}
    routes = "".join(
        f'<vType id="{name}" {text} speedDev="0"/><trip id="{name}" type="{name}" depart="{at}" from="A0B0"/>'
        for at, (name, text) in enumerate(kinds.items())
    )
    config = scenario(tmp_path, routes, net=with_lanes(generated(*GRID), "A0B0", speed="200"))
    traci.start(
        [str(sumo_binary("sumo")), "-c", str(config), "-W", "--route-steps", "0"],
        label="defaults",
        doSwitch=False,
    )
    sumo = traci.getConnection("defaults")
    try:
        top_speed = {}
        while sumo.simulation.getMinExpectedNumber():
            sumo.simulationStep()
            for name in sumo.simulation.getDepartedIDList():
                top_speed[name] = sumo.vehicle.getAllowedSpeed(name)
                sumo.vehicle.remove(name)
        for kind in read(config)[0].fleet.types:
            theirs = [
                getattr(sumo.vehicletype, f"get{name}")(kind.id) for name in ("Length", "MinGap", "Accel")
            ]
            assert [kind.length_m, kind.min_gap_m, kind.accel_mps2] == pytest.approx(theirs), kind.id
            assert kind.max_speed_mps == pytest.approx(top_speed[kind.id], abs=0.01), kind.id
    finally:
        sumo.close()


def test_a_draw_depends_on_the_seed_and_not_on_other_flows(tmp_path):
    flow = f'<flow id="f" begin="0" end="500" probability="0.1" {ACROSS}/>'

    def departures(routes, seed):
        fleet = read(scenario(tmp_path, routes), seed=seed)[0].fleet
        return [time for name, time in zip(fleet.ids, fleet.depart_s, strict=True) if name.startswith("f.")]

    assert departures(flow, 1) == departures(flow.replace('"f"', '"e"') + flow, 1) != departures(flow, 2)


def test_scale_thins_and_clones_free_vehicles_only(tmp_path):
    config = scenario(tmp_path, f'{FLOW}<trip id="bus" line="7" depart="5" {ACROSS}/>')
    fleets = [read(config, scale=scale)[0].fleet for scale in (0.3, 0.8, 1, 2.5)]
    assert [len(set(fleet.ids)) for fleet in fleets] == [31, 81, 101, 251]
    assert set(fleets[0].ids) < set(fleets[1].ids) < set(fleets[2].ids) < set(fleets[3].ids)
    assert all((np.diff(fleet.depart_s) >= 0).all() and (fleet.kept >= 0).sum() == 1 for fleet in fleets)


def test_an_endless_flow_stops_four_hours_after_the_simulation(tmp_path):
    routes = f'<flow id="f" begin="0" end="1e9" period="100" {ACROSS}/>'
    demand, _ = read(scenario(tmp_path, routes, options={"end": 600}))
    assert demand.fleet.depart_s[-1] == 600 + 4 * 3600
    assert "outlast" in demand.notes[0]


def test_only_closures_that_shut_a_road_during_the_simulation_count(tmp_path):
    rerouter = """<rerouter id="r" edges="A0B0">
        <interval begin="0" end="50"><closingReroute id="A1B1"/></interval>
        <interval begin="200"><closingReroute id="B1C1" allow="bus"/>
        <closingLaneReroute id="C1D1_0"/></interval>
        </rerouter>"""
    demand, roads = read(scenario(tmp_path, FLOW, rerouter, options={"begin": 100}))
    assert demand.fleet.changes.closed_edges(roads) == [
        (roads.edge_index["B1C1"], 200, np.inf, class_mask("bus"), True, frozenset())
    ]
