"""A town with two ways, small enough to reason about."""

import tempfile
from functools import cache
from pathlib import Path

import numpy as np
from input_forms import generated, scenario
from toy_roads import plain_mean_s

from sumo_bisos import OptimizeOptions, optimize

CARS = '<flow id="car" from="in" to="out" end="900" number="{}" departLane="best" departSpeed="max"/>'
ZONES = '<taz id="home" edges="in"/><taz id="work" edges="out"/>'
ZONE_CARS = CARS.replace('from="in" to="out"', 'fromTaz="home" toTaz="work"')
# All crawl along `short2`, which leaves the short way a third of its capacity. Since no stage of ours follows
# a change of type, this stands for whatever SUMO does and we do not model.
ROADWORKS = """<vType id="crawling" maxSpeed="1.5"/><vType id="usual"/>
<calibrator id="works" edge="short2" pos="0"><flow begin="0" end="99999" type="crawling"/></calibrator>
<calibrator id="past" edge="out" pos="0"><flow begin="0" end="99999" type="usual"/></calibrator>"""
# Buses block the short way for half of the time, which the static model does not see.
BUSES = """<route id="near" edges="in short1 short2 out"/>
<flow id="bus" route="near" end="900" period="60" line="1">
<stop edge="short1" endPos="400" duration="45"/></flow>"""
COMMUTERS = BUSES + CARS.format(300).replace('from="in" to="out"', 'route="near"')


@cache
def fork_net():
    """From `in` to `out` over `short1` and `short2`, or over `long`, which takes 40 s more."""
    nodes = {"s": (-400, 0), "a": (0, 0), "m": (500, 0), "b": (530, 0), "t": (800, 0)}
    with tempfile.TemporaryDirectory() as scratch:
        node_file, edge_file = Path(scratch, "n.xml"), Path(scratch, "e.xml")
        rows = "".join(f'<node id="{name}" x="{x}" y="{y}"/>' for name, (x, y) in nodes.items())
        node_file.write_text(f"<nodes>{rows}</nodes>")
        edge_file.write_text("""<edges>
        <edge id="in" from="s" to="a" numLanes="2"/><edge id="out" from="b" to="t" numLanes="2"/>
        <edge id="short1" from="a" to="m"/><edge id="short2" from="m" to="b"/>
        <edge id="long" from="a" to="b" shape="0,0 60,300 470,300 530,0" length="1080"/></edges>""")
        return generated("-n", node_file, "-e", edge_file, program="netconvert")


def fork(folder, routes, additional="", options=None):
    return scenario(folder, routes, additional, net=fork_net(), options=options or {})


def refined(config, into="out", **options):
    return optimize(config, OptimizeOptions(**options), output_dir=config.parent / into)


def mean_s(result):
    return np.mean([plain_mean_s(result.directory / "optimized.sumocfg", seed) for seed in range(1, 6)])
