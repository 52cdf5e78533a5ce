"""`Guide` in a user's own loop. The long way takes 40 s more than the short one."""

import shutil

import pytest
import traci
from fork import CARS, ROADWORKS, fork, refined
from input_forms import ACROSS, GRID, generated, scenario
from live_loop import ENTER, NEAR, commuters, drive, earlier_day, guided, running, unguided

from sumo_bisos import Guide, InputError
from sumo_bisos.simulator.install import has_libsumo, sumo_binary


@pytest.fixture(scope="module")
def yesterday(tmp_path_factory):
    return earlier_day(tmp_path_factory.mktemp("yesterday"))


@pytest.fixture
def rush(tmp_path):
    return fork(tmp_path, NEAR + commuters(440))


def test_a_rush_is_shared_out_between_the_two_ways(rush, yesterday):
    day = guided(rush, yesterday)
    assert day.mean_s < 0.85 * unguided(rush).mean_s
    assert 50 < len(day.far) < 250
    assert day.figures["vehicles"] == day.figures["guided"] == 440
    assert day.figures["rerouted_twice"] < 5


def test_on_a_quiet_day_yesterdays_detours_end(tmp_path, yesterday):
    day = guided(fork(tmp_path, NEAR + commuters(60)), yesterday)
    assert not {name for name in day.far if day.depart_s[name] > 300}  # by then it has seen how quiet it is


def test_two_days_that_are_alike_until_some_time_get_the_same_routes_until_then(tmp_path, yesterday):
    morning = NEAR + commuters(220, end_s=300)
    calm = guided(fork(tmp_path / "calm", morning + commuters(5, 301, name="late")), yesterday)
    busy = guided(fork(tmp_path / "busy", morning + commuters(400, 301, name="late")), yesterday)
    until_then = [[change for change in day.changes if change[0] <= 300] for day in (calm, busy)]
    assert until_then[0] == until_then[1] and any("long" in route for *_, route in until_then[0])


def test_todays_demand_file_is_not_read(tmp_path, rush, yesterday):
    with running(rush, "--route-steps", "0") as sumo:
        assert sumo.simulation.getMinExpectedNumber() == 440  # SUMO has loaded them all
        (tmp_path / "town.rou.xml").unlink()
        sumo.addStepListener(Guide(yesterday, sumo))
        assert drive(sumo).far


def slowed(sumo, now_s):
    if now_s in (200, 700):
        sumo.edge.setMaxSpeed("short1", 1.0 if now_s == 200 else 13.89)


def broken_down(sumo, now_s):
    if now_s == 200:
        victim = min(sumo.edge.getLastStepVehicleIDs("short1"), key=sumo.vehicle.getLanePosition)
        sumo.vehicle.setStop(victim, "short1", pos=450, duration=480)


@pytest.mark.parametrize("incident", [slowed, broken_down])
def test_a_surprise_is_avoided_and_the_road_is_used_again(tmp_path, incident):
    earlier = earlier_day(tmp_path / "earlier", NEAR + commuters(150, end_s=1500, name="old"))
    day = guided(fork(tmp_path / "today", NEAR + commuters(150, end_s=1500)), earlier, incident)
    during = {name for name, depart_s in day.depart_s.items() if 320 < depart_s < 560}
    after = {name for name, depart_s in day.depart_s.items() if depart_s > 1000}
    assert during and during <= day.far and not after & day.far
    assert day.figures["surprises"] == ["short1"]


def test_stops_via_edges_and_permissions_hold(tmp_path):
    net = generated(*GRID).replace('<lane id="B0C0_', '<lane disallow="truck" id="B0C0_')
    demand = f"""<vType id="lorry" vClass="truck"/>
    <flow id="car" {ACROSS} end="300" number="250" {ENTER}/>
    <flow id="lorry" type="lorry" from="A0B0" to="C0D0" end="300" number="10"/>
    <flow id="via" {ACROSS} via="A2A3" end="300" number="10"/>
    <flow id="stop" {ACROSS} end="300" number="10"><stop edge="D0D1" endPos="100" duration="20"/></flow>"""
    config = scenario(tmp_path, demand, net=net)
    earlier = refined(config, refine=0).directory
    stopped = set()
    day = guided(
        config, earlier, lambda sumo, _: stopped.update(sumo.simulation.getStopStartingVehiclesIDList())
    )
    assert day.figures["routed"] > 20 and len(day.routes) == 280
    for number in range(10):
        assert "B0C0" not in day.routes[f"lorry.{number}"] and "A2A3" in day.routes[f"via.{number}"]
        assert f"stop.{number}" in stopped


def test_only_the_chosen_part_of_the_fleet_is_guided(tmp_path, rush, yesterday):
    assert not guided(rush, yesterday, compliance=0).far
    assert guided(rush, yesterday, compliance=0.3).figures["guided"] == pytest.approx(132, abs=30)
    vans = commuters(100, 1, 200, name="van", more='type="van"')
    lines = sorted(
        [*vans.split("\n"), *commuters(440).split("\n")], key=lambda line: float(line.split('"')[5])
    )
    mixed = fork(tmp_path / "mixed", '<vType id="van"/>' + NEAR + "\n".join(lines))
    far = guided(mixed, yesterday, guided_types=["van"]).far
    assert far and all(name.startswith("van") for name in far)


def test_a_cap_keeps_drivers_from_a_detour_for_the_sake_of_others(rush, yesterday):
    assert len(guided(rush, yesterday, max_detour=1.0).far) < len(guided(rush, yesterday).far)


def test_the_callers_subscriptions_and_listeners_are_left_alone(rush, yesterday):
    class Counter(traci.StepListener):
        steps = 0

        def step(self, t):
            self.steps += 1
            return True

    with running(rush) as sumo:
        sumo.addStepListener(counter := Counter())
        sumo.addStepListener(Guide(yesterday, sumo.getLabel()))
        sumo.simulation.subscribe([traci.constants.VAR_TIME])
        sumo.simulationStep()
        sumo.vehicle.subscribe("car0", [traci.constants.VAR_SPEED])
        for _ in range(69):
            sumo.simulationStep()
        assert sumo.simulation.getSubscriptionResults() == {traci.constants.VAR_TIME: 70}
        results = sumo.vehicle.getAllSubscriptionResults()
        assert {name: list(each) for name, each in results.items()} == {"car0": [traci.constants.VAR_SPEED]}
        assert counter.steps == 70


def test_it_works_beside_a_script_that_sets_the_signals(tmp_path):
    net = generated(*GRID, "--default-junction-type", "traffic_light")
    config = scenario(tmp_path, f'<flow id="car" {ACROSS} end="400" number="300" {ENTER}/>', net=net)
    earlier = refined(config, refine=0).directory

    def script(sumo, now_s):
        for light in sumo.trafficlight.getIDList() if now_s % 20 == 0 else ():
            usual = next(
                each for each in sumo.trafficlight.getAllProgramLogics(light) if each.programID == "0"
            )
            greens = [phase.state for phase in usual.phases if "y" not in phase.state]
            sumo.trafficlight.setRedYellowGreenState(light, greens[int(now_s // 20) % len(greens)])

    assert guided(config, earlier, script).mean_s < unguided(config, script).mean_s


def test_a_folder_for_another_network_is_refused_by_name(tmp_path, yesterday):
    with running(scenario(tmp_path, f'<trip id="a" depart="0" {ACROSS}/>')) as sumo:
        with pytest.raises(InputError, match="another network than") as refusal:
            Guide(yesterday, sumo)
        with pytest.raises(InputError, match="holds no optimized SUMO scenario"):
            Guide(tmp_path, sumo)
    assert str(yesterday) in str(refusal.value) and "town.net.xml" in str(refusal.value)


def test_a_folder_serves_after_its_scenario_has_gone(tmp_path, rush):
    shutil.copytree(earlier_day(tmp_path / "gone"), tmp_path / "kept")
    shutil.rmtree(tmp_path / "gone")
    assert guided(rush, tmp_path / "kept").far


def test_a_folder_whose_result_is_its_input_serves(tmp_path, rush):
    result = refined(fork(tmp_path / "quiet", '<flow id="old" from="in" to="out" end="600" number="20"/>'))
    assert result.summary["refinement"]["chosen"] == "input"
    assert guided(rush, result.directory).mean_s < 0.9 * unguided(rush).mean_s


def test_the_earlier_days_calibration_is_used(tmp_path):
    earlier = refined(fork(tmp_path / "earlier", CARS.format(220), ROADWORKS)).directory
    today = fork(tmp_path / "today", CARS.format(220), ROADWORKS)
    calibrated_s = guided(today, earlier).mean_s
    (earlier / "friction.csv").unlink()
    assert calibrated_s < guided(today, earlier).mean_s


def test_libsumo_gets_the_routes_that_traci_gets(rush, yesterday):
    if not has_libsumo():
        pytest.skip("needs the libsumo of this SUMO")
    import libsumo

    libsumo.start([str(sumo_binary("sumo")), "-c", str(rush), "--no-step-log", "--no-warnings"])
    try:
        libsumo.addStepListener(Guide(yesterday, libsumo))
        routes = drive(libsumo).routes
    finally:
        libsumo.close()
    assert routes == guided(rush, yesterday).routes
