"""A street on which a few cars wait to turn left, and hold up all behind them. The next left turn is free."""

import tempfile
from functools import cache
from pathlib import Path

from input_forms import generated, scenario

NODES = {"w": (-400, 0), "b": (0, 0), "m": (120, 0), "c": (240, 0), "e": (400, 0)}
NODES |= {"s": (120, -300), "n": (0, 120), "z": (0, 300)}
EDGES = """<edge id="wb" from="w" to="b" priority="5" name="High Street"/>
<edge id="bw" from="b" to="w" priority="5"/>
<edge id="bm" from="b" to="m" priority="5"/><edge id="mb" from="m" to="b" priority="5"/>
<edge id="mc" from="m" to="c" priority="5"/><edge id="ce" from="c" to="e" priority="5"/>
<edge id="sm" from="s" to="m" priority="9" shape="120,-300 300,-300 300,60 180,60 120,0"/>
<edge id="bn" from="b" to="n" name="=Mill Lane"/><edge id="cn" from="c" to="n"/>
<edge id="nz" from="n" to="z"/>"""
BACK = '<edge id="nb" from="n" to="b"/>'
TRAFFIC = """<vType id="bus" vClass="bus"/><route id="left" edges="wb bn nz"/>
<flow id="through" from="wb" to="ce" end="400" number="110" departSpeed="max"/>
<flow id="oncoming" from="sm" to="bw" end="500" number="150" departSpeed="max"/>
<flow id="turning" route="left" end="400" number="20" departSpeed="max"/>
<vehicle id="bus" type="bus" route="left" depart="600"/>"""


@cache
def left_turn_net(turns=("nb bn",)):
    """With a way back and its U-turn, the lane stays within reach of those who may not turn left into it."""
    rows = "".join(f'<node id="{name}" x="{x}" y="{y}"/>' for name, (x, y) in NODES.items())
    connections = "".join(
        '<connection from="{}" to="{}" fromLane="0" toLane="0"/>'.format(*each.split()) for each in turns
    )
    files = {
        "n": f"<nodes>{rows}</nodes>",
        "e": f"<edges>{EDGES}{BACK * bool(turns)}</edges>",
        "x": f"<connections>{connections}</connections>",
    }
    with tempfile.TemporaryDirectory() as scratch:
        for flag, text in files.items():
            Path(scratch, flag).write_text(text)
        words = [word for flag in files for word in (f"-{flag}", Path(scratch, flag))]
        return generated(
            *words, "--no-turnarounds", "--default.connection.cont-pos", "0", program="netconvert"
        )


def left_turn(folder, traffic=TRAFFIC):
    return scenario(folder, traffic, net=left_turn_net())
