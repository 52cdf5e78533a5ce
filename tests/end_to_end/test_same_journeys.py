"""Where no vehicle has a choice of route, the written demand takes as long in plain SUMO as the input.

Each seed draws a network, options, and a mix of the forms of demand. Drivers neither dawdle nor differ, since
SUMO hands out its random numbers in the order of loading. Flows have their first edge to themselves: of two
vehicles that are due in one step, SUMO inserts that of a flow last, but a written flow is single vehicles.
"""

import random
import tempfile
from functools import cache
from pathlib import Path

import pytest
from input_forms import call, generated, optimized, scenario
from lxml import etree

from sumo_bisos.formats.sumocfg import read_config
from sumo_bisos.simulator.run import Replay, simulate

CORNERS = [(0, 0), (400, 0), (470, 60), (450, 330), (90, 380), (-40, 300)]
EDGES = [f"e{at}" for at in range(len(CORNERS))]  # each is longer than 80 m
FLOWS_START, *OTHERS_START = EDGES
EXACT = 'sigma="0" speedDev="0"'
TYPES = f"""<vType id="DEFAULT_VEHTYPE" {EXACT}/><vType id="DEFAULT_BIKETYPE" vClass="bicycle" {EXACT}/>
<vType id="DEFAULT_PEDTYPE" vClass="pedestrian" speedDev="0"/>
<vType id="runner" vClass="pedestrian" speedDev="0" desiredMaxSpeed="6"/>
<vType id="van" length="7" accel="1.5" {EXACT}/><vType id="tractor" maxSpeed="3" {EXACT}/>
<vTypeDistribution id="mix"><vType id="red" color="red" {EXACT}/><vType id="blue" {EXACT}/>
</vTypeDistribution>"""
OPTIONS = [
    {"begin": 40},
    {"end": 420},
    {"step-length": 0.5},
    {"default.departspeed": "max"},
    {"default.departlane": "best"},
    {"persontrip.walkfactor": 3},
    {"persontrip.transfer.car-walk": "ptStops"},
    {"persontrip.transfer.car-walk": "allJunctions"},
]


@cache
def ring(crossings):
    """A one-way ring with sidewalks, on which a walk against the traffic may beat the drive."""
    nodes = "".join(f'<node id="n{at}" x="{x}" y="{y}"/>' for at, (x, y) in enumerate(CORNERS))
    edges = "".join(
        f'<edge id="{edge}" from="n{at}" to="n{(at + 1) % len(EDGES)}" sidewalkWidth="2"/>'
        for at, edge in enumerate(EDGES)
    )
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "n").write_text(f"<nodes>{nodes}</nodes>")
        Path(folder, "e").write_text(f"<edges>{edges}</edges>")
        more = ["--walkingareas"] * crossings
        return generated("-n", f"{folder}/n", "-e", f"{folder}/e", *more, program="netconvert")


class Demand:
    """Each form returns the text of one element, or of a few that belong together."""

    def __init__(self, seed):
        self.random = random.Random(seed)
        self.options = {"pedestrian.model": "nonInteracting", "end": 3000}  # SUMO strands a few for good
        for more in self.random.sample(OPTIONS, self.one(0, 1, 2)):
            self.options |= more
        self.additional = [TYPES]
        self.additional += [f'<busStop id="b{e}" lane="{e}_1" startPos="30" endPos="56"/>' for e in EDGES]
        self.additional += [f'<taz id="z{edge}" edges="{edge}"/>' for edge in EDGES]
        if self.random.random() < 0.3:
            self.additional.append('<parkingArea id="lot" lane="e1_1" endPos="40" roadsideCapacity="9"/>')

    def one(self, *choices):
        return self.random.choice(choices)

    def way(self, start=None):
        first = EDGES.index(start or self.one(*OTHERS_START))
        way = [EDGES[(first + at) % len(EDGES)] for at in range(self.random.randint(2, len(EDGES)))]
        return self.way(start) if way[-1] == FLOWS_START else way

    def details(self):
        return " ".join(
            [
                self.one("", 'type="van"', 'type="mix"', 'speedFactor="0.8"'),
                self.one("", 'departPos="20"', 'departSpeed="max"', 'departSpeed="5" departLane="best"'),
                self.one("", 'arrivalPos="70"', 'arrivalPos="-5" arrivalSpeed="2"'),
            ]
        )

    def stop(self, way, time):
        place = self.one(f'edge="{way[1]}" endPos="60"', f'busStop="b{way[1]}"')
        timing = self.one(
            'duration="20"', f'until="{time + 90}"', 'duration="30" parking="true"', 'speed="3"'
        )
        return self.one("", f"<stop {place} {timing}/>")

    def timing(self, time, per_hour="vehsPerHour"):
        return f'begin="{time}" ' + self.one(
            f'end="{time + 50}" number="3"',
            f'end="{time + 40}" period="13.5"',
            'number="2" period="25"',
            f'end="{time + 60}" {per_hour}="170"',
            f'end="{time + 2}" ' + ('period="1"' if "step-length" in self.options else 'probability="1"'),
        )

    def ends(self, way):
        return self.one(
            f'from="{way[0]}" to="{way[-1]}"',
            f'from="{way[0]}" to="{way[-1]}" via="{way[1]}"',
            f'fromTaz="z{way[0]}" toTaz="z{way[-1]}"',
        )

    def routed(self, tag, name, timing, time):
        way = self.way(FLOWS_START if tag == "flow" else None)
        edges, start = " ".join(way), f'<{tag} id="{name}" {timing} {self.details()}'
        never = f'<route edges="{" ".join(self.way())}" probability="0"/>'
        form = self.one("ends", "inline", "named", "distribution")
        if form == "ends":
            tag = tag.replace("vehicle", "trip")
            return f"{start.replace('<vehicle', '<trip')} {self.ends(way)}>{self.stop(way, time)}</{tag}>"
        if form == "inline":
            return f'{start}><route edges="{edges}"/>{self.stop(way, time)}</{tag}>'
        self.additional.append(
            f'<route id="r{name}" edges="{edges}">{self.stop(way, 0)}</route>'
            if form == "named"
            else f'<routeDistribution id="r{name}">{never}<route edges="{edges}"/></routeDistribution>'
        )
        return f'{start} route="r{name}"/>'

    def vehicle(self, name, time):
        return self.routed("vehicle", name, f'depart="{time}"', time)

    def flow(self, name, time):
        return self.routed("flow", name, self.timing(time), time)

    def interval(self, name, time):
        flow = f'<flow id="{name}" number="2" {self.ends(self.way(FLOWS_START))}/>'
        return f'<interval begin="{time}" end="{time + 30}">{flow}</interval>'

    def bus(self, name, time):
        way = self.way()
        stops = "".join(f'<stop busStop="b{edge}" duration="5"/>' for edge in way[1:])
        ride = f'<ride from="{way[1]}" busStop="b{way[-1]}" lines="{name}"/>' * (len(way) > 2)
        route = f'<route edges="{" ".join(way)}"/>'
        return f'<vehicle id="{name}" depart="{time}" line="{name}">{route}{stops}</vehicle>' + (
            ride and f'<person id="in{name}" depart="{time}" departPos="40">{ride}</person>'
        )

    def plan(self, time):
        here = self.one(*OTHERS_START)
        stages = [
            self.one("", "", f'<stop edge="{here}" duration="9"/>', f'<stop busStop="b{here}" until="99"/>')
        ]
        for _ in range(self.random.randint(1, 3)):
            there = self.way(here)[-1]
            ends = f'from="{here}" ' * (stages == [""]) + f'to="{there}" '
            ends += self.one("", "", 'arrivalPos="15"', 'arrivalPos="-10"', 'arrivalPos="max"')
            modes = self.one(
                *['modes="car"'] * 6,
                'vTypes="van"',
                'vTypes="mix"',
                'vTypes="tractor"',
                'modes="car public"',
                'modes="car" walkFactor="2"',
                'modes="car" departPos="33"',
                'modes="bicycle"',
            )
            pause = self.one(
                "",
                f'<stop edge="{there}" duration="15" actType="work"/>',
                f'<stop lane="{there}_0" endPos="50" until="{time + 200}"/>',
                f'<walk edges="{there}" arrivalPos="25"/>',
                f'<walk edges="{there}"/><stop edge="{there}" duration="3"/>',
                f'<walk busStop="b{there}"/>',
            )
            stages.append(f"<personTrip {ends} {modes}/>{pause}")
            here = there
        return self.one("", "", 'departPos="25"', 'type="runner"') + ">" + "".join(stages)

    def person(self, name, time):
        return f'<person id="{name}" depart="{time}" {self.plan(time)}</person>'

    def person_flow(self, name, time):
        return f'<personFlow id="{name}" {self.timing(time, "personsPerHour")} {self.plan(time)}</personFlow>'

    def own_cars(self, name, time):
        """A day as MATSim has it, or the same for a container."""
        who, trigger, ride = self.one(
            *[("person", "triggered", "ride")] * 3, ("container", "containerTriggered", "transport")
        )
        self.additional.append(f'<vType id="t{name}" containerCapacity="1" {EXACT}/>')
        out = self.way()
        cars, plan = "", f'<stop edge="{out[0]}" until="{time + 30}"/>'
        for at, way in enumerate([out, self.way(out[-1])]):
            car = f'id="{name}_{at}" type="t{name}" depart="{trigger}"'
            stop = self.stop(way, time) * (len(way) > 2)
            cars += self.one(
                f'<trip {car} from="{way[0]}" to="{way[-1]}"/>',
                f'<vehicle {car}><route edges="{" ".join(way)}"/>{stop}</vehicle>',
            )
            plan += f'<{ride} to="{way[-1]}" lines="{name}_{at}"/><stop edge="{way[-1]}" duration="40"/>'
        return f'{cars}<{who} id="{name}" depart="{time}">{plan}</{who}>'

    def write(self, folder):
        forms = [self.vehicle, self.flow] * 2 + [self.person] * 5
        forms += [self.interval, self.bus, self.person_flow, self.person_flow, self.own_cars]
        self.random.shuffle(forms)
        routes = "\n".join(form(f"{form.__name__}{at}", 23 * at) for at, form in enumerate(forms))
        net = ring(self.one(True, False))
        return scenario(folder, routes, "\n".join(self.additional), net=net, options=self.options)


def journeys(config):
    """Return the times of all vehicles, and of each stage of the persons and containers, that end."""
    file = config.with_name("journeys.xml")
    call("sumo", "-c", config, "--tripinfo-output", file)
    root = etree.parse(file).getroot()
    keys = "depart", "departDelay", "arrival", "routeLength"
    vehicles = sorted(tuple(float(trip.get(key)) for key in keys) for trip in root.iter("tripinfo"))
    travellers = {
        each.get("id"): [(stage.tag, stage.get("arrival"), stage.get("arrivalPos")) for stage in each]
        for each in root.iter("personinfo", "containerinfo")
    }
    return vehicles, travellers


@pytest.mark.parametrize("seed", range(12))
def test_every_journey_takes_as_long_as_on_the_input(tmp_path, seed):
    config = Demand(seed).write(tmp_path)
    result = optimized(config)
    written = result.directory / "optimized.sumocfg"
    vehicles, travellers = journeys(config)
    assert result.summary["optimized"] and vehicles and travellers
    assert journeys(written) == (vehicles, travellers)
    if seed < 4:  # and we count the same journeys on both sides
        before, after = (simulate(Replay(read_config(each), 1, 4000)) for each in (config, written))
        assert before.finished.all() and len(before.ids) >= len(vehicles)
        assert sorted(after.journey_s) == sorted(before.journey_s)
